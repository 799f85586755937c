"""A piece's own coordinates in plan, in plain floats, which are faster than small arrays."""

from __future__ import annotations

import math
from copy import copy

from ..model import Contact, Frame, Piece

Point = tuple[float, float, float]


def dot(a: Point, b: Point) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def moved(point: Point, direction: Point, distance: float) -> Point:
    x, y, z = point
    return x + direction[0] * distance, y + direction[1] * distance, z + direction[2] * distance


def between(a: Point, b: Point, share: float) -> Point:
    return moved(a, (b[0] - a[0], b[1] - a[1], b[2] - a[2]), share)


def point_of(contact: Contact) -> Point:
    x, y, z = contact.point.tolist()
    return x, y, z


def is_upright(piece: Piece) -> bool:
    return piece.role in ("post", "stud")


class Axis:
    """x runs level from the piece's left end, and v level across it from its center line."""

    length: float
    width: float
    depth: float

    def __init__(self, piece: Piece, up: Point) -> None:
        self.up = up
        axes, size = piece.box.axes.tolist(), piece.box.size.tolist()
        self.standing = abs(dot(axes[0], up)) > 0.97
        along = axes[1] if self.standing else axes[0]
        level = moved(along, up, -dot(along, up))
        cos = math.sqrt(dot(level, level))
        self.u = u = (level[0] / cos, level[1] / cos, level[2] / cos)
        self.v = (
            up[1] * u[2] - up[2] * u[1], up[2] * u[0] - up[0] * u[2], up[0] * u[1] - up[1] * u[0],
        )  # fmt: skip
        center = piece.box.center.tolist()
        self.length, self.width, self.depth = (
            (size[1], size[2], size[0]) if self.standing else (piece.length, size[1], size[2] / cos)
        )  # the depth is plumb
        self.rise = 0.0 if self.standing else dot(along, up) / cos
        self.step = moved(u, up, self.rise)  # along the piece, for each inch in plan
        middle = self.length / 2
        if abs(self.rise) > 1e-6:  # the cuts at its two ends need not match
            reach = [x for solid in piece.solids for x in (solid.vertices @ u).tolist()]
            middle += dot(center, u) - (min(reach) + max(reach)) / 2
        self.origin = moved(center, self.step, -middle)  # at mid-depth
        self._x, self._v = dot(self.origin, u), dot(self.origin, self.v)
        self._top = dot(self.origin, up) + self.depth / 2

    def raised(self, by: float) -> Axis:
        """Moved up by so much, measured normal to it."""
        found, plumb = copy(self), by * math.hypot(1, self.rise)
        found.origin, found._top = moved(self.origin, self.up, plumb), self._top + plumb
        return found

    def x(self, point: Point) -> float:
        return dot(point, self.u) - self._x

    def across(self, point: Point) -> float:
        return dot(point, self.v) - self._v

    def apart(self, point: Point) -> float:
        """From its outline, in plan."""
        x = self.x(point)
        return math.hypot(
            max(-x, x - self.length, 0.0), max(abs(self.across(point)) - self.width / 2, 0.0)
        )

    def at(self, x: float) -> Point:
        return moved(self.origin, self.step, x)

    def top(self, x: float) -> float:
        return self._top + self.rise * x

    def on_top(self, x: float, v: float = 0.0) -> Point:
        return moved(moved(self.at(x), self.v, v), self.up, self.depth / 2)

    def on_contact(self, contact: Contact, x: float) -> Point:
        return moved(point_of(contact), self.step, x - contact.at)


class Axes(dict[Piece, Axis]):
    """Each piece's axis, made when it is first asked for."""

    def __init__(self, frame: Frame, previous: Axes | None) -> None:
        x, y, z = frame.up.tolist()
        self.up: Point = x, y, z
        old = previous if previous is not None and previous.up == self.up else {}
        super().__init__({piece: old[piece] for piece in frame.pieces.values() if piece in old})

    def __missing__(self, piece: Piece) -> Axis:
        self[piece] = found = Axis(piece, self.up)
        return found
