"""A frame seen from above. Inches, with y running down the page."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from ...framing.model import Piece, Vector
from ...framing.result import FrameResult
from ..drawing import Point
from ..figures.labels import Bounds


class Bar(NamedTuple):
    """A rectangle, by its center line and its width."""

    start: Point
    end: Point
    width: float

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def center(self) -> Point:
        return between(self.start, self.end, 0.5)

    @property
    def heading(self) -> Point:
        """Rightward, or down the page, whichever way it was drawn."""
        dx, dy = self.end[0] - self.start[0], self.end[1] - self.start[1]
        length = math.copysign(self.length, dx + 0.9 * dy)
        return (dx / length, dy / length) if length else (1.0, 0.0)

    @property
    def corners(self) -> tuple[Point, ...]:
        (dx, dy), half = self.heading, self.width / 2
        ends = (self.start, 1), (self.end, 1), (self.end, -1), (self.start, -1)
        return tuple((x - side * half * dy, y + side * half * dx) for (x, y), side in ends)

    def run(self, heading: Point) -> tuple[float, float]:
        """From where to where it reaches in this direction."""
        found = [along(corner, heading) for corner in self.corners]
        return min(found), max(found)


def between(first: Point, second: Point, share: float) -> Point:
    return first[0] + (second[0] - first[0]) * share, first[1] + (second[1] - first[1]) * share


def along(point: Point, heading: Point) -> float:
    return point[0] * heading[0] + point[1] * heading[1]


def across(point: Point, heading: Point) -> float:
    return point[1] * heading[0] - point[0] * heading[1]


def point_at(heading: Point, distance: float, offset: float) -> Point:
    """The point that is so far `along` and `across`."""
    dx, dy = heading
    return distance * dx - offset * dy, distance * dy + offset * dx


def parallel(first: Point, second: Point) -> bool:
    return abs(across(first, second)) < 0.02


def bounds_of(points: Iterable[Point]) -> Bounds:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def extent(bars: Iterable[Bar]) -> Bounds:
    return bounds_of(corner for bar in bars for corner in bar.corners)


class PlanView:
    """Turned so that most of the frame is square to the page. `quarter` turns it once more."""

    def __init__(self, frame: FrameResult, quarter: bool = False) -> None:
        self.up = frame.frame.up
        axis = 1 if abs(self.up[0]) > 0.9 else 0
        east = np.eye(3)[axis]
        north = np.cross(self.up, east)
        pieces = [member.piece for member in frame.members]
        ways = [piece.box.axes[int(self.stands(piece))] for piece in pieces]
        angles = [math.degrees(math.atan2(way @ north, way @ east)) for way in ways]
        counts = Counter(round(angle, 3) % 90 for angle in angles)
        usual = counts.most_common(1)[0][0] if counts else 0.0
        turn = math.radians((usual + 45) % 90 - 45 - 90 * quarter)
        right = math.cos(turn) * east + math.sin(turn) * north
        self._page = np.array([right, np.cross(right, self.up)])
        self.axis = "XY"[axis], self.point(east)
        self._bars: dict[str, Bar] = {}

    def point(self, place: Vector | Sequence[float]) -> Point:
        x, y = (self._page @ np.asarray(place)).tolist()
        return x, y

    def stands(self, piece: Piece) -> bool:
        return piece.role in ("post", "stud") or abs(piece.box.axes[0] @ self.up) > 0.99

    def heights(self, piece: Piece) -> tuple[float, float]:
        middle = float(piece.box.center @ self.up)
        half = float(abs(piece.box.axes @ self.up) @ piece.box.size) / 2
        return middle - half, middle + half

    def _corners(self, piece: Piece) -> Vector:
        return np.vstack([solid.vertices for solid in piece.solids]) @ self._page.T

    def outline(self, piece: Piece) -> tuple[Point, ...]:
        """Its convex hull, so that a round pier is round."""
        points = sorted({(x, y) for x, y in self._corners(piece).round(2).tolist()})
        hull: list[Point] = []
        for side in (points, points[::-1]):
            kept: list[Point] = []
            for x, y in side:
                while len(kept) > 1:
                    (x0, y0), (x1, y1) = kept[-2:]
                    if (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0):
                        break
                    kept.pop()
                kept.append((x, y))
            hull += kept[:-1]
        return tuple(hull)

    def bar(self, piece: Piece) -> Bar:
        """From its left end. An upright's runs the way that its plies are stacked."""
        if piece.key not in self._bars:
            box, first = piece.box, int(self.stands(piece))
            half = box.axes[first] * box.size[first] / 2
            ends = self.point(box.center - half), self.point(box.center + half)
            if piece.slope and not first:  # its box does not end at its plumb cuts
                heading, middle = Bar(*ends, 0.0).heading, self.point(box.center)
                run = self._corners(piece) @ heading
                low, high = (
                    point_at(heading, float(x), across(middle, heading))
                    for x in (run.min(), run.max())
                )
                forward = along(ends[0], heading) < along(ends[1], heading)
                ends = (low, high) if forward else (high, low)
            self._bars[piece.key] = Bar(*ends, float(box.size[first + 1]))
        return self._bars[piece.key]
