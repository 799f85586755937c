"""How a plan draws each thing, for the plan itself and for its legend."""

from __future__ import annotations

import math
from collections.abc import Sequence

from ..drawing import Drawing, Point, Shape
from .view import Bar, between

_INKS = {"OK": "ink", "NG": "ng", "UNCHECKED": "muted"}
LOAD_RADIUS = 3.2


def _closed(bar: Bar) -> tuple[Point, ...]:
    return (*bar.corners, bar.corners[0])


def wall(drawing: Drawing, bar: Bar) -> None:
    drawing.polygon(bar.corners, "rule", "muted", 0.25)


def context(drawing: Drawing, bar: Bar) -> None:
    drawing.line(*_closed(bar), color="muted", weight=0.25)


def overhead(drawing: Drawing, bar: Bar) -> None:
    drawing.line(*_closed(bar), color="load", weight=0.5, dashed=True)


def joist(drawing: Drawing, bar: Bar, status: str = "OK") -> None:
    color, weight = ("ng", 1.5) if status == "NG" else ("muted", 0.45 if status == "OK" else 0.9)
    drawing.line(bar.start, bar.end, color=color, weight=weight, dashed=status == "UNCHECKED")


def beam(drawing: Drawing, bar: Bar, status: str = "OK") -> None:
    fill = {"OK": "muted", "NG": "ng"}.get(status, "tint")
    drawing.add(Shape(bar.corners, _INKS[status], fill, 0.6, status == "UNCHECKED"))


def post(drawing: Drawing, bar: Bar, status: str = "OK") -> None:
    halo = Bar(
        between(bar.start, bar.end, -0.15), between(bar.start, bar.end, 1.15), 1.3 * bar.width
    )
    drawing.polygon(halo.corners, "paper")
    fill = "paper" if status == "UNCHECKED" else _INKS[status]
    drawing.add(Shape(bar.corners, _INKS[status], fill, 0.6, status == "UNCHECKED"))


def footing(drawing: Drawing, outline: Sequence[Point]) -> None:
    drawing.line(*outline, outline[0], weight=0.5, dashed=True)


def hanger(drawing: Drawing, point: Point, toward: Point, width: float) -> None:
    """A stirrup that opens toward the member that it carries."""
    length = math.dist(point, toward) or 1.0
    dx, dy = (toward[0] - point[0]) / length, (toward[1] - point[1]) / length
    half = width / 2 + 1.0
    steps = (3.5, -half), (0.4, -half), (0.4, half), (3.5, half)
    drawing.line(*((point[0] + a * dx - b * dy, point[1] + a * dy + b * dx) for a, b in steps))


def _circle(center: Point, radius: float) -> list[Point]:
    turns = (step * math.pi / 8 for step in range(16))
    return [(center[0] + radius * math.cos(t), center[1] + radius * math.sin(t)) for t in turns]


def point_load(drawing: Drawing, point: Point) -> None:
    ring = _circle(point, LOAD_RADIUS)
    drawing.polygon(ring, "paper", "load", 0.7)
    for first in (2, 6):
        drawing.line(ring[first], ring[first + 8], color="load", weight=0.7)


def span(drawing: Drawing, start: Point, end: Point) -> None:
    middle = between(start, end, 0.5)
    for tip in (start, end):
        drawing.arrow(middle, tip, "ink", 0.8)


def reach(drawing: Drawing, start: Point, end: Point) -> None:
    """Across a row, from its first member to its last."""
    drawing.line(start, end, weight=0.3)
    for point in (start, end):
        drawing.polygon(_circle(point, 1.3), "ink")
