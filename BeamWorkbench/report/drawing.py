"""Vector drawings, which become SVG or are painted by Qt. Points, with y running down."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Literal

from .typesetting.metrics import text_width

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]
Palette = Mapping[str, str]

# A drawing names its colors by their use.
LIGHT: Palette = {
    "paper": "#ffffff", "ink": "#16191d", "muted": "#596069", "rule": "#c4c9cf",
    "tint": "#f1f3f5", "wood": "#f0e0c0", "load": "#005a8f", "load_tint": "#dcecf6",
    "ok": "#00694d", "ok_tint": "#e0f3ec", "ng": "#a83f00", "ng_tint": "#fbe7da",
}  # fmt: skip
DARK: Palette = {
    "paper": "#24272b", "ink": "#eceef0", "muted": "#aab1b9", "rule": "#565c64",
    "tint": "#33373c", "wood": "#6b5835", "load": "#7cc4ee", "load_tint": "#274457",
    "ok": "#52d1a8", "ok_tint": "#1f4439", "ng": "#ff9656", "ng_tint": "#55321c",
}  # fmt: skip

ANCHOR_SHARE = {"start": 0.0, "middle": 0.5, "end": 1.0}


@dataclass(frozen=True)
class Text:
    x: float
    y: float  # of the baseline
    text: str
    size: float = 7.0
    color: str = "ink"
    anchor: Anchor = "start"
    bold: bool = False
    italic: bool = False
    upright: bool = False  # reads from the bottom up
    link: str = ""  # the name of the place in a PDF that it leads to

    @property
    def width(self) -> float:
        return text_width(self.text, self.size, self.bold)

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """Left, top, right and bottom."""
        width = self.width
        start = -width * ANCHOR_SHARE[self.anchor]
        above, below = 0.76 * self.size, 0.2 * self.size
        if self.upright:
            return self.x - above, self.y - start - width, self.x + below, self.y - start
        return self.x + start, self.y - above, self.x + start + width, self.y + below


@dataclass(frozen=True)
class Shape:
    points: tuple[Point, ...]
    stroke: str | None = "ink"
    fill: str | None = None  # a filled shape is closed
    weight: float = 0.5
    dashed: bool = False


@dataclass(frozen=True)
class Image:
    """PNG or JPEG, fitted into its box with its proportions kept."""

    x: float
    y: float
    width: float
    height: float
    data: bytes = field(repr=False)


Item = Text | Shape | Image


@dataclass
class Drawing:
    width: float
    height: float = 0.0
    items: list[Item] = field(default_factory=list)
    parts: list[tuple[float, float, Drawing]] = field(default_factory=list)  # drawn over the items

    def add(self, *items: Item) -> None:
        self.items.extend(items)

    def place(self, part: Drawing, x: float, y: float) -> None:
        self.parts.append((x, y, part))

    def line(
        self, *points: Point, color: str = "ink", weight: float = 0.5, dashed: bool = False
    ) -> None:
        self.add(Shape(points, color, None, weight, dashed))

    def polygon(
        self, points: Iterable[Point], fill: str, stroke: str | None = None, weight: float = 0.5
    ) -> None:
        self.add(Shape(tuple(points), stroke, fill, weight))

    def arrow(self, tail: Point, tip: Point, color: str, weight: float = 0.7) -> None:
        dx, dy = tip[0] - tail[0], tip[1] - tail[1]
        length = max((dx * dx + dy * dy) ** 0.5, 1e-9)
        head = min(length, 2.0 + 3.0 * weight)
        dx, dy = dx / length * head, dy / length * head
        x, y = tip[0] - dx, tip[1] - dy
        self.line(tail, (x, y), color=color, weight=weight)
        self.polygon((tip, (x - 0.4 * dy, y + 0.4 * dx), (x + 0.4 * dy, y - 0.4 * dx)), color)

    def walk(self) -> Iterator[tuple[float, float, Item]]:
        """Every item in the order of painting, with the origin that it is placed at."""
        waiting = [(0.0, 0.0, self)]
        while waiting:
            x, y, drawing = waiting.pop()
            for item in drawing.items:
                yield x, y, item
            for dx, dy, part in reversed(drawing.parts):
                waiting.append((x + dx, y + dy, part))


def rectangle(x: float, y: float, width: float, height: float) -> tuple[Point, ...]:
    return (x, y), (x + width, y), (x + width, y + height), (x, y + height)


def cropped(drawing: Drawing, margin: float = 3.0) -> Drawing:
    """The same drawing, just as high as what it holds."""
    ys: list[float] = []
    for _, y, item in drawing.walk():
        if isinstance(item, Shape):
            ys += (y + point[1] for point in item.points)
        elif isinstance(item, Text):
            ys += (y + edge for edge in item.bounds[1::2])
    top, bottom = min(ys, default=0.0), max(ys, default=0.0)
    return Drawing(drawing.width, bottom - top + 2 * margin, parts=[(0, margin - top, drawing)])
