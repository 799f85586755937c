"""A solid, or the plies of one member, as a measured box. Z is up."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

from ..model import Solid, Vector
from .mesh import Indices

Point = tuple[float, float, float]


@dataclass(frozen=True, eq=False, slots=True)
class Shape:
    """One solid's mesh and stock."""

    vertices: Vector
    triangles: Indices
    center: Vector
    axes: Vector
    size: Vector
    likeness: bytes  # shared by solids that differ only by a move; empty for a plain box


class Stock(NamedTuple):
    """All of a block but its place."""

    solids: tuple[Solid, ...]
    shapes: tuple[Shape, ...]
    center: Vector
    axes: Vector
    size: Vector
    volume: float


@dataclass(frozen=True, eq=False, slots=True)
class Block:
    solids: tuple[Solid, ...]
    shapes: tuple[Shape, ...]
    center: Vector
    axes: Vector  # along, across and up; for an upright: up, along b and along d
    size: Vector
    volume: float
    upright: bool
    heading: tuple[float, float]  # in plan, toward the right end
    start: float  # the left end's distance along the heading
    bottom: float
    top: float
    length: float  # in plan; along an upright
    slope: float
    roll: float
    b: float  # of all plies
    d: float

    @property
    def key(self) -> str:
        return self.solids[0].key

    @property
    def label(self) -> str:
        return self.solids[0].title or self.solids[0].label

    def along(self, point: Point) -> float:
        """A point's distance from the left end, in plan."""
        return point[0] * self.heading[0] + point[1] * self.heading[1] - self.start

    def across(self, point: Point) -> float:
        """A point's distance from the center line, in plan."""
        x, y, _ = self.center.tolist()
        return (point[1] - y) * self.heading[0] - (point[0] - x) * self.heading[1]

    def apart(self, point: Point) -> float:
        """A point's distance from the outline, in plan."""
        x, length = self.along(point), self.d if self.upright else self.length
        beyond, beside = max(-x, x - length, 0.0), max(abs(self.across(point)) - self.b / 2, 0.0)
        return (beyond * beyond + beside * beside) ** 0.5

    def point_at(self, at: float) -> Point:
        """The point of the axis at a distance from the left end, in plan."""
        x, y, z = self.center.tolist()
        dx, dy, dz = self.axes[0].tolist()
        step = (at - self.along((x, y, z))) / max((dx * dx + dy * dy) ** 0.5, 1e-9)
        return x + step * dx, y + step * dy, z + step * dz

    def alignment(self, other: Block) -> float:
        """The cosine between two headings."""
        return self.heading[0] * other.heading[0] + self.heading[1] * other.heading[1]
