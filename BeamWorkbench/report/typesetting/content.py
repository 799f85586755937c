"""What a report says, apart from how it is set. A plain string is always literal text."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from ..drawing import Drawing


@dataclass(frozen=True)
class Symbol:
    base: str
    sub: str = ""
    sup: str = ""


@dataclass(frozen=True)
class Styled:
    text: str
    bold: bool = False
    color: str = "ink"
    link: str = ""  # as a drawn Text has it


@dataclass(frozen=True)
class Badge:
    """A status. NG is white on solid and OK an outline, so they differ without color."""

    status: str


@dataclass(frozen=True)
class Meter:
    """A ratio as a bar."""

    share: float


@dataclass(frozen=True)
class Operator:
    """A long line may break before it. An empty one is a product by juxtaposition."""

    sign: str


@dataclass(frozen=True)
class Fraction:
    top: Row
    bottom: Row


@dataclass(frozen=True)
class Root:
    inside: Row


@dataclass(frozen=True)
class Brackets:
    inside: Row


@dataclass(frozen=True)
class Power:
    base: Node
    exponent: str


Node = str | Symbol | Styled | Badge | Meter | Operator | Fraction | Root | Brackets | Power
Row = tuple[Node, ...]
Inline = Node | Row


def row_of(inline: Inline) -> Row:
    return inline if isinstance(inline, tuple) else (inline,)


def strong(text: str) -> Styled:
    return Styled(text, bold=True)


def muted(text: str) -> Styled:
    return Styled(text, color="muted")


def status_color(status: str) -> str:
    return {"OK": "ok", "NG": "ng"}.get(status, "muted")


@dataclass(frozen=True)
class Heading:
    text: str
    aside: str = ""  # at the right
    minor: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: Inline
    size: float = 8.0
    marker: str = ""  # a bullet or a footnote's number
    leads: bool = False  # stays on the page of what follows
    follows: bool = False  # stays on the page of what precedes


@dataclass(frozen=True)
class Banner:
    """A member's name and verdict."""

    title: str
    subtitle: str
    status: str
    verdict: str


@dataclass(frozen=True)
class Table:
    head: Sequence[Inline]  # empty for none
    rows: Sequence[Sequence[Inline]]  # a row of one cell runs across, and adds to the one above
    align: str  # a letter a column: l, c or r
    shares: Sequence[float] = ()  # of the width; else by the content


@dataclass(frozen=True)
class Equation:
    title: str
    sides: tuple[Row, ...]  # joined by equals signs
    remark: Inline = ""  # at the right: a clause, or the verdict
    closing: bool = False  # the last of a check


@dataclass(frozen=True)
class Figure:
    drawing: Drawing
    description: str  # for those who cannot see it
    leads: bool = False  # stays on the page of what follows


@dataclass(frozen=True)
class Space:
    height: float


@dataclass(frozen=True)
class PageBreak:
    pass


Block = Heading | Paragraph | Banner | Table | Equation | Figure | Space | PageBreak


def pruned(table: Table) -> Table:
    """Without the columns that have nothing in them."""
    kept = [i for i in range(len(table.align)) if any(row[i] for row in table.rows)]
    head, *rows = ([row[i] for i in kept] for row in (table.head, *table.rows))
    return Table(head, rows, "".join(table.align[i] for i in kept))


def facts(pairs: Sequence[tuple[str, Inline]]) -> Table:
    """Labeled values, down one column and then down a second."""
    half = (len(pairs) + 1) // 2
    cells: list[tuple[Inline, Inline]] = [(muted(label), value) for label, value in pairs]
    cells.append(("", ""))
    rows = [(*cells[i], *cells[i + half]) for i in range(half)]
    return Table((), rows, "llll", (0.16, 0.34, 0.16, 0.34))


def bullets(heading: str, texts: Sequence[Inline], size: float = 7.5) -> list[Block]:
    """Nothing at all, where there is nothing to list."""
    return [Heading(heading), *(Paragraph(text, size, "•") for text in texts)] if texts else []
