"""Text and mathematics as boxes that stand on a baseline, and lines of them."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from ..drawing import Drawing, Shape, Text, rectangle
from .content import (
    Badge,
    Brackets,
    Fraction,
    Inline,
    Meter,
    Node,
    Operator,
    Power,
    Root,
    Row,
    Styled,
    Symbol,
    row_of,
    status_color,
)
from .metrics import one_line, text_width

_ASCENT, _DESCENT = 0.78, 0.24  # of the font size
_AXIS = 0.3  # the height of a fraction's bar
_SCRIPT = 0.74
# Where a line may break: not before a fraction of an inch, a unit, or the ratio after a mark.
_SPACE = re.compile(r'( )(?!\d+/\d+"|(?<=\d )(?:\d\.\d\d|lb|kN|mm|in|ft|p[sl]f|psi|[kM]Pa)\b)')
_REMEMBERED = 4096  # reports repeat one another, and a box is never changed


@dataclass(frozen=True)
class Box:
    drawing: Drawing  # with its baseline at y = 0
    ascent: float
    descent: float

    @property
    def width(self) -> float:
        return self.drawing.width


def joined(boxes: Sequence[Box], size: float) -> Box:
    drawing = Drawing(0.0)
    for box in boxes:
        drawing.place(box.drawing, drawing.width, 0.0)
        drawing.width += box.width
    return Box(
        drawing,
        max((box.ascent for box in boxes), default=_ASCENT * size),
        max((box.descent for box in boxes), default=_DESCENT * size),
    )


def row_box(row: Row, size: float) -> Box:
    return joined([node_box(node, size) for node in row], size)


@lru_cache(maxsize=_REMEMBERED)
def node_box(node: Node, size: float) -> Box:
    match node:
        case str():
            return _words(Styled(node), size)
        case Styled():
            return _words(node, size)
        case Symbol():
            return _symbol(node, size)
        case Operator():
            return _operator(node.sign, size)
        case Fraction():
            return _fraction(row_box(node.top, size), row_box(node.bottom, size), size)
        case Root():
            return _root(row_box(node.inside, size), size)
        case Brackets():
            return _brackets(row_box(node.inside, size), size)
        case Power():
            return _power(node, size)
        case Badge():
            return _badge(node.status, size)
        case Meter():
            return _meter(node.share, size)


def _words(styled: Styled, size: float) -> Box:
    drawing = Drawing(text_width(styled.text, size, styled.bold))
    if words := styled.text.strip(" "):
        indent = text_width(styled.text[: styled.text.index(words)], size)
        drawing.add(Text(indent, 0, words, size, styled.color, bold=styled.bold, link=styled.link))
    return Box(drawing, _ASCENT * size, _DESCENT * size)


def _operator(sign: str, size: float) -> Box:
    drawing = Drawing((1.2 if sign else 0.22) * size)
    if sign:
        drawing.add(Text(drawing.width / 2, 0, sign, size, anchor="middle"))
    return Box(drawing, _ASCENT * size, _DESCENT * size)


def _symbol(symbol: Symbol, size: float) -> Box:
    base = Text(0, 0, symbol.base, size, italic=symbol.base.isalpha())
    x, small = base.width + 0.04 * size, _SCRIPT * size
    scripts = []
    if symbol.sub:
        scripts.append(Text(x, 0.2 * size, symbol.sub, small))
    if symbol.sup in ("′", "*"):  # these stand high by themselves
        scripts.append(Text(x + 0.1 * size, -0.16 * size, symbol.sup, size))
    elif symbol.sup:
        scripts.append(Text(x + 0.08 * size, -0.43 * size, symbol.sup, small))
    width = max((script.bounds[2] for script in scripts), default=x)
    ascent, descent = 0.97 if symbol.sup else _ASCENT, 0.34 if symbol.sub else _DESCENT
    return Box(Drawing(width, items=[base, *scripts]), ascent * size, descent * size)


def _power(power: Power, size: float) -> Box:
    if isinstance(power.base, Symbol) and not power.base.sup:
        return _symbol(replace(power.base, sup=power.exponent), size)
    base, small = node_box(power.base, size), _SCRIPT * size
    exponent = Text(base.width + 0.3, 0.42 * size - base.ascent, power.exponent, small)
    drawing = Drawing(exponent.bounds[2], items=[exponent], parts=[(0, 0, base.drawing)])
    return Box(drawing, -exponent.bounds[1], base.descent)


def _fraction(top: Box, bottom: Box, size: float) -> Box:
    width, bar, gap = max(top.width, bottom.width) + 0.5 * size, -_AXIS * size, 0.1 * size
    above, below = bar - gap / 2 - top.descent, bar + 1.5 * gap + bottom.ascent
    drawing = Drawing(width)
    drawing.line((0.1 * size, bar), (width - 0.1 * size, bar), weight=0.45)
    drawing.place(top.drawing, (width - top.width) / 2, above)
    drawing.place(bottom.drawing, (width - bottom.width) / 2, below)
    return Box(drawing, top.ascent - above, below + bottom.descent)


def _root(inside: Box, size: float) -> Box:
    top, bottom, sign = -inside.ascent - 0.16 * size, inside.descent, 0.85 * size
    hook = bottom - min(0.45 * (bottom - top), 0.9 * size)
    drawing = Drawing(sign + inside.width + 0.2 * size)
    drawing.line(
        (0.3, hook + 0.8), (0.2 * sign, hook), (0.5 * sign, bottom), (0.9 * sign, top),
        (drawing.width - 0.5, top), weight=0.5,
    )  # fmt: skip
    drawing.place(inside.drawing, sign, 0)
    return Box(drawing, 0.5 - top, bottom)


def _brackets(inside: Box, size: float) -> Box:
    height = inside.ascent + inside.descent
    if height < 1.4 * size:
        return joined([node_box("(", size), inside, node_box(")", size)], size)
    side = 0.5 * size
    drawing = Drawing(inside.width + 2 * side)
    arc = [
        (side * (0.25 + 0.65 * abs(i / 6 - 1) ** 2.4), i / 12 * height - inside.ascent)
        for i in range(13)
    ]
    drawing.line(*arc, weight=0.55)
    drawing.line(*((drawing.width - x, y) for x, y in arc), weight=0.55)
    drawing.place(inside.drawing, side, 0)
    return Box(drawing, inside.ascent, inside.descent)


def _badge(status: str, size: float) -> Box:
    color, solid = status_color(status), status == "NG"
    word = Text(0, 0, status, 0.92 * size, "paper" if solid else color, "middle", bold=True)
    width = max(word.width + 0.7 * size, 2.4 * size)
    outline = rectangle(0, -0.9 * size, width, 1.14 * size)
    frame = Shape(outline, color, color if solid else "paper", 0.6, status == "UNCHECKED")
    drawing = Drawing(width, items=[frame, replace(word, x=width / 2)])
    return Box(drawing, _ASCENT * size, _DESCENT * size)


def _meter(share: float, size: float) -> Box:
    drawing, top, height = Drawing(5 * size), -0.62 * size, 0.54 * size
    drawing.polygon(rectangle(0, top, drawing.width, height), "paper", "rule", 0.4)
    filled = drawing.width * max(0.0, min(1.0, share))
    drawing.polygon(rectangle(0, top, filled, height), "ok" if share <= 1 else "ng")
    return Box(drawing, _ASCENT * size, _DESCENT * size)


def _tokens(inline: Inline) -> Iterator[Node]:
    """Words, single spaces and whatever cannot be broken."""
    for node in row_of(inline):
        if not isinstance(node, (str, Styled)):
            yield node
            continue
        style = Styled(node) if isinstance(node, str) else node
        for word in _SPACE.split(one_line(f"|{style.text}|")[1:-1]):
            if word:
                yield Styled(word, style.bold, style.color, style.link)


def _width(node: Node, size: float) -> float:
    if isinstance(node, Styled):
        return text_width(node.text, size, node.bold)
    return node_box(node, size).width


def _is_space(node: Node) -> bool:
    return isinstance(node, Styled) and node.text == " "


@lru_cache(maxsize=_REMEMBERED)
def widths(inline: Inline, size: float) -> tuple[float, float]:
    """Of its longest word, and of all of it on one line."""
    found = [_width(token, size) for token in _tokens(inline)]
    return max(found, default=0.0), sum(found)


def _pieces(node: Node, width: float, size: float) -> Iterator[Node]:
    """A word that is longer than a line is cut."""
    if not isinstance(node, Styled) or _width(node, size) <= width:
        yield node
        return
    piece, used = "", 0.0
    for character in node.text:
        advance = text_width(character, size, node.bold)
        if piece and used + advance > width:
            yield replace(node, text=piece)
            piece, used = "", 0.0
        piece, used = piece + character, used + advance
    yield replace(node, text=piece)


def _line(tokens: list[Node], size: float) -> Box:
    """Words of one style become one run, so that the text can be selected and searched."""
    runs: list[Node] = []
    for token in tokens[:-1] if tokens and _is_space(tokens[-1]) else tokens:
        last = runs[-1] if runs else None
        if (
            isinstance(last, Styled)
            and isinstance(token, Styled)
            and (last.bold, last.color, last.link) == (token.bold, token.color, token.link)
        ):
            runs[-1] = Styled(last.text + token.text, last.bold, last.color, last.link)
        else:
            runs.append(token)
    return row_box(tuple(runs), size)


@lru_cache(maxsize=_REMEMBERED)
def wrapped(inline: Inline, width: float, size: float) -> list[Box]:
    """One line at least."""
    lines: list[list[Node]] = [[]]
    used, width = 0.0, width + 0.01
    for token in _tokens(inline):
        for piece in _pieces(token, width, size):
            advance = _width(piece, size)
            if lines[-1] and used + advance > width and not _is_space(piece):
                lines.append([])
                used = 0.0
            if lines[-1] or not _is_space(piece):
                lines[-1].append(piece)
                used += advance
    return [_line(line, size) for line in lines]


def _terms(side: Row, width: float, size: float) -> list[Box]:
    """A side whole if it fits a line, else cut before its operators."""
    if (whole := row_box(side, size)).width <= width:
        return [whole]
    groups: list[list[Node]] = []
    for node in side:
        if not groups or isinstance(node, Operator):
            groups.append([])
        groups[-1].append(node)
    boxes = [row_box(tuple(group), size) for group in groups]
    return [
        box if box.width <= width else row_box(tuple(group), 0.97 * size * width / box.width)
        for group, box in zip(groups, boxes, strict=True)
    ]


def equation_lines(sides: Sequence[Row], width: float, size: float) -> list[tuple[float, Box]]:
    """Each line with its indent. Later lines start under the first equals sign."""
    first = row_box(sides[0], size)
    indent = min(first.width, width / 4)
    lines, used = [[first]], first.width
    for side in sides[1:]:
        for term in _terms((Operator("="), *side), width - indent, size):
            if used + term.width > width + 0.01:
                lines.append([])
                used = indent
            lines[-1].append(term)
            used += term.width
    return [(indent if index else 0.0, joined(line, size)) for index, line in enumerate(lines)]
