"""Blocks as horizontal strips. A page may end between any two strips that are not tied."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from ..drawing import Drawing, Shape, Text, rectangle
from .boxes import Box, equation_lines, widths, wrapped
from .content import (
    Banner,
    Block,
    Equation,
    Figure,
    Heading,
    Inline,
    PageBreak,
    Paragraph,
    Space,
    Table,
    muted,
    row_of,
    status_color,
    strong,
)
from .metrics import one_line, shortened, text_width

_TABLE, _MATH = 7.5, 7.8  # font sizes
_LEADING, _BASELINE = 1.28, 0.95  # of the font size
_PAD = 4.0  # beside a cell's text
_TITLES, _REMARKS = 126.0, 72.0  # the columns beside an equation


@dataclass
class Strip:
    drawing: Drawing
    before: float = 0.0  # space above it, except at the top of a page
    tied: bool = False  # to the next strip
    repeat: Sequence[Strip] = ()  # what goes above it when it starts a page
    breaks: bool = False  # it only ends the page


def strips(blocks: Iterable[Block], width: float) -> list[Strip]:
    found: list[Strip] = []
    continued: Sequence[Strip] = ()
    for block in blocks:
        new = _block(block, width)
        if isinstance(block, Heading):
            continued = _heading(Heading(f"{block.text}, continued", minor=block.minor), width)
        else:
            for strip in new:
                strip.repeat = (*continued, *strip.repeat)
        closes = isinstance(block, Equation) and block.closing
        if found and (closes or (isinstance(block, Paragraph) and block.follows)):
            found[-1].tied = True
        found += new
    return found


def _block(block: Block, width: float) -> list[Strip]:
    match block:
        case Heading():
            return _heading(block, width)
        case Paragraph():
            return _paragraph(block, width)
        case Banner():
            return [Strip(banner(block, width), tied=True)]
        case Table():
            return _table(block, width)
        case Equation():
            return [Strip(_equation(block, width))]
        case Figure():
            return [Strip(block.drawing, 3.0, tied=block.leads)]
        case Space():
            return [Strip(Drawing(width, block.height))]
        case PageBreak():
            return [Strip(Drawing(width), breaks=True)]


def _indent(line: Box, width: float, align: str) -> float:
    return (width - line.width) * "lcr".index(align) / 2


def stacked(lines: Sequence[Box], width: float, size: float, align: str = "l") -> Drawing:
    drawing = Drawing(width, len(lines) * size * _LEADING)
    for index, line in enumerate(lines):
        drawing.place(
            line.drawing, _indent(line, width, align), (index * _LEADING + _BASELINE) * size
        )
    return drawing


def _heading(heading: Heading, width: float) -> list[Strip]:
    size = 8.5 if heading.minor else 9.5
    drawing = Drawing(width, size + 5)
    text = Text(0, size, shortened(one_line(heading.text), width, size, True), size, bold=True)
    drawing.add(text)
    if aside := one_line(heading.aside):
        aside = shortened(aside, width - text.width - 12, 7)
        drawing.add(Text(width, size, aside, 7, "muted", "end"))
    color, weight = ("rule", 0.5) if heading.minor else ("ink", 0.7)
    drawing.line((0, size + 3), (width, size + 3), color=color, weight=weight)
    return [Strip(drawing, 6.0 if heading.minor else 9.0, tied=True)]


def _tie_ends(found: list[Strip]) -> None:
    """The first and the last are never alone on a page."""
    if len(found) > 1:
        found[0].tied = found[-2].tied = True


def _paragraph(paragraph: Paragraph, width: float) -> list[Strip]:
    size, indent = paragraph.size, 10.0 if paragraph.marker else 0.0
    found = []
    for line in wrapped(paragraph.text, width - indent, size):
        drawing = Drawing(width, size * _LEADING)
        drawing.place(stacked([line], width - indent, size), indent, 0)
        found.append(Strip(drawing))
    if paragraph.marker:
        found[0].drawing.add(Text(1, _BASELINE * size, paragraph.marker, size, "muted"))
    _tie_ends(found)
    found[0].before, found[-1].tied = 1.5, paragraph.leads
    return found


def banner(block: Banner, width: float) -> Drawing:
    color, solid = status_color(block.status), block.status == "NG"
    box = max(text_width(block.verdict, 7.5, True) + 20, 124.0)
    room, size = width - box - 12, 16.0 if len(block.title) < 40 else 10.0
    title = stacked(wrapped(strong(block.title), room, size), room, size)
    subtitle = stacked(wrapped(block.subtitle, room, 8.5), room, 8.5)
    drawing = Drawing(width, max(42.0, title.height + subtitle.height + 4))
    drawing.place(title, 0, 0)
    drawing.place(subtitle, 0, title.height + 1)
    fill = {"OK": "ok_tint", "NG": "ng"}.get(block.status, "tint")
    outline = rectangle(width - box, 1, box, 37)
    drawing.add(Shape(outline, color, fill, 1.0, block.status == "UNCHECKED"))
    x, ink = width - box / 2, "paper" if solid else color
    drawing.add(
        Text(x, 19.5, block.status, 15, ink, "middle", bold=True),
        Text(x, 31.5, block.verdict, 7.5, ink, "middle", bold=True),
    )
    return drawing


def _columns(table: Table, head: Sequence[Inline], width: float) -> list[float]:
    if table.shares:
        return [share * width for share in table.shares]
    rows = [row for row in (head, *table.rows) if len(row) == len(table.align)]
    measured = [[widths(cell, _TABLE) for cell in column] for column in zip(*rows, strict=True)]
    most = [max(whole for _, whole in column) + 2 * _PAD for column in measured]
    if sum(most) <= width:
        return [each + (width - sum(most)) / len(most) for each in most]
    # Short cells stay on one line, and long ones share what is left.
    least = [min(max(word for word, _ in column), width / 5) + 2 * _PAD for column in measured]
    if sum(least) >= width:
        return [each * width / sum(least) for each in least]
    low, high = 0.0, width
    for _ in range(30):
        cap = (low + high) / 2
        fits = sum(max(a, min(b, cap)) for a, b in zip(least, most, strict=True)) <= width
        low, high = (cap, high) if fits else (low, cap)
    return [max(a, min(b, low)) for a, b in zip(least, most, strict=True)]


def _row(
    cells: Sequence[Inline], columns: list[float], align: str, head: bool, ruled: bool = True
) -> list[Strip]:
    """A strip a line, so that even a row higher than a page can be set."""
    if len(cells) < len(columns):
        cells, columns, align = ("", *cells), [columns[0], sum(columns[1:])], "ll"
    inner = [column - 2 * _PAD for column in columns]
    lines = [wrapped(cell, room, _TABLE) for cell, room in zip(cells, inner, strict=True)]
    count, width, found = max(map(len, lines)), sum(columns), []
    for index in range(count):
        top, last = 1.2 if index == 0 else 0.0, index == count - 1
        drawing = Drawing(width, top + _TABLE * _LEADING + (1.2 if last else 0.0))
        if head:
            drawing.polygon(rectangle(0, 0, width, drawing.height + (0 if last else 0.3)), "tint")
        if last and ruled:
            y = drawing.height
            drawing.line((0, y), (width, y), color="rule", weight=0.35)
        x = _PAD
        for cell, room, letter in zip(lines, inner, align, strict=True):
            if index < len(cell):
                indent = _indent(cell[index], room, letter)
                drawing.place(cell[index].drawing, x + indent, top + _BASELINE * _TABLE)
            x += room + 2 * _PAD
        found.append(Strip(drawing, tied=head or not last))
    return found


def _table(table: Table, width: float) -> list[Strip]:
    head = [
        tuple(strong(node) if isinstance(node, str) else node for node in row_of(cell))
        for cell in table.head
    ]
    if not table.rows:
        return []
    columns = _columns(table, head, width)
    heads = _row(head, columns, table.align, head=True) if head else []
    found = list(heads)
    for index, cells in enumerate(table.rows):
        last = len(table.rows) - 1
        goes_on = index < last and len(table.rows[index + 1]) < len(columns)
        row = _row(cells, columns, table.align, head=False, ruled=not goes_on)
        for strip in row:
            strip.repeat = heads
        # A short table is not broken, and a long one leaves two rows together.
        row[-1].tied = goes_on or (index < last and (last < 8 or index in (0, last - 1)))
        found += row
    found[0].before = 1.0
    return found


@lru_cache(maxsize=1024)
def _equation(equation: Equation, width: float) -> Drawing:
    room = width - _TITLES - _REMARKS
    lines = equation_lines(equation.sides, room, _MATH)
    drawing, y = Drawing(width), 1.7
    for indent, line in lines:
        drawing.place(line.drawing, _TITLES + indent, y + line.ascent)
        y += line.ascent + line.descent + 1.7
    drawing.height = y
    top = 1.7 + lines[0][1].ascent - _BASELINE * _TABLE
    title = strong(equation.title) if equation.closing else equation.title
    remark = muted(equation.remark) if isinstance(equation.remark, str) else equation.remark
    for inline, x, column, align in (
        (title, _PAD, _TITLES - 3 * _PAD, "l"),
        (remark, width - _REMARKS, _REMARKS - _PAD, "r"),
    ):
        text = stacked(wrapped(inline, column, _TABLE - 0.3), column, _TABLE, align)
        drawing.place(text, x, top)
        drawing.height = max(drawing.height, top + text.height)
    if equation.closing:
        drawing.polygon(rectangle(0, 0, width, drawing.height), "tint")
    return drawing
