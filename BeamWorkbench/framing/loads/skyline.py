"""The higher walls and roofs beside a roof or a deck, found in plumb sections through the model."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..geometry.mesh import area_vectors
from ..model import Piece, Vector
from ..thresholds import HALF_STORY, NEAR
from .axis import Axis, Point, dot
from .slopes import rounded_way
from .structure import Structure
from .tributary import Line, Tributaries
from .walls import top_plates
from .weather import Wall

_GAP = 24.0  # in: a wall this far beyond an edge is still beside it
_APART = 144.0  # in: the tail of its drift may cross a gap this wide
_OVERHANG = 48.0  # in: a higher roof that reaches this far over an edge is beside it
_RISES = 6.0  # in, at least
_PARAPET = 48.0  # in: a lower wall that stands on a roof has no other roof behind it
_WIDEST = 960.0  # in, of a house whose roof is not drawn
_EAVES = 48.0  # in, of such a roof on both sides together
_UNDER_EAVE = 36.0  # in below the top of a roof's edge: clear of its framing, and over any guard
UNDRAWN_WALL = 20.0  # ft: enough for any drift


class _Section(NamedTuple):
    """The tops that a plumb plane cuts, each from `start` to `end` along it."""

    start: Vector
    end: Vector
    first: Vector  # heights
    last: Vector
    owner: Vector
    base: Vector  # of a wall or a solid; infinite for framing, which is open below

    def turned(self) -> _Section:
        return _Section(-self.end, -self.start, self.last, self.first, self.owner, self.base)

    def heights(self, place: float) -> Vector:
        """Of each, at its nearest to that place."""
        share = np.clip((place - self.start) / (self.end - self.start), 0.0, 1.0)
        return self.first + (self.last - self.first) * share

    def reach(self, chosen: Vector, place: float) -> tuple[float, float]:
        """How far the chosen tops run on from a place, both ways, with no real gap."""
        runs = sorted(zip(self.start[chosen].tolist(), self.end[chosen].tolist(), strict=True))
        low = high = place
        for start, end in runs:
            high = max(high, end) if start <= high + _GAP else high
        for start, end in sorted(runs, key=lambda run: -run[1]):
            low = min(low, start) if end >= low - _GAP else low
        return low, high


class Skyline:
    def __init__(
        self,
        owners: Mapping[Line, str],
        tributaries: Tributaries,
        solids: Sequence[Piece],
        structure: Structure,
    ) -> None:
        """`owners` names the roof or the floor that each member is part of."""
        self._up, self._numbers = np.array(structure.up), dict[str, int]()
        self._parts: list[tuple[Vector, int, float]] = []
        for line, owner in owners.items():
            for strip in tributaries.found[line.piece.key].strips:
                sides = min(strip.low), max(strip.high)
                self._add(_top(line.axis, strip[:2], sides), owner, np.inf)
        for plate, (height, _) in top_plates(structure).items():
            axis = structure.axes[plate]
            corners = _top(axis, (0.0, axis.length), (-axis.width / 2, axis.width / 2))
            self._add(corners, plate.key, axis.top(axis.length / 2) - height)
        walls = [
            p for p in structure.pieces.values() if p.volume and (p.role == "wall" or _is_truss(p))
        ]
        for piece in dict.fromkeys((*walls, *solids)):
            for solid in piece.solids:
                vectors = area_vectors(solid.vertices, solid.triangles)
                upward = vectors @ self._up > 0.1 * np.linalg.norm(vectors, axis=1)
                base = float((solid.vertices @ self._up).min())
                self._add(solid.vertices[solid.triangles[upward]], owner_of(piece, structure), base)
        self._triangles = np.vstack([np.empty((0, 3, 3)), *(part[0] for part in self._parts)])
        counts = [len(part[0]) for part in self._parts]
        self._owner = np.repeat([part[1] for part in self._parts], counts)
        self._base = np.repeat([part[2] for part in self._parts], counts)
        self._heights = self._triangles @ self._up
        self._sections: dict[tuple[Point, float], _Section] = {}

    def _add(self, triangles: Vector, owner: str, base: float) -> None:
        self._parts.append((triangles, self._numbers.setdefault(owner, len(self._numbers)), base))

    def is_highest(self, owner: str, height: float) -> bool:
        """Whether nothing else rises above this height."""
        return not (self._heights[self._owner != self._numbers.get(owner, -1)] > height).any()

    def covers(self, point: Point, way: Point, owner: str) -> bool:
        cut, place = self._section(point, way), dot(point, way)
        over = (cut.start <= place) & (cut.end >= place) & (cut.owner != self._numbers.get(owner))
        return bool((cut.heights(place)[over] > point @ self._up + _RISES).any())

    @property
    def has_walls(self) -> bool:
        """Whether any wall or solid is as tall as a room."""
        return bool((self._heights.max(axis=1) - self._base > HALF_STORY).any())

    def is_indoors(self, point: Point, ways: Sequence[Point], eave: float) -> bool:
        """Whether walls stand on both sides of it under its roof's eave, each way that has any.

        So a house that is drawn without its end walls is closed, and a recessed porch is not.
        """
        level, closed = eave - _UNDER_EAVE, []
        for way in ways:
            cut, place = self._section(point, way), dot(point, way)
            walls = (cut.base < level) & (np.maximum(cut.first, cut.last) > level)
            if walls.any():
                low, high = cut.start[walls].min(), cut.end[walls].max()
                closed.append(low - _GAP < place < high + _GAP and high - low > 2 * _GAP)
        return bool(closed) and all(closed)

    def falls_beyond(self, peak: Point, down: Point, owner: str) -> bool:
        """Whether another roof starts at this ridge, and slopes the other way."""
        cut, place = self._section(peak, down), dot(peak, down)
        meets = (np.abs(cut.end - place) < NEAR) & (np.abs(cut.last - peak @ self._up) < NEAR)
        other = cut.owner != self._numbers.get(owner)
        return bool((meets & other & (cut.last > cut.first + _RISES)).any())

    def walls(self, point: Point, way: Point, owner: str) -> Iterator[Wall]:
        """The steps up from a point of a surface, along a level line through it, both ways."""
        cut, own = self._section(point, way), self._numbers.get(owner, -1)
        for section, sign in ((cut, 1), (cut.turned(), -1)):
            if found := _step(section, sign * dot(point, way), own):
                at, *sizes = found
                height, lower, upper = (x and round(x / 12, 2) for x in sizes)
                away = rounded_way([-sign * x for x in way])
                yield Wall(away, round(-at, 4), height or 0.0, lower or 0.0, upper)

    def _section(self, point: Point, way: Point) -> _Section:
        normal = np.cross(self._up, way)
        offset = round(float(normal @ point), 2) + 0.00137  # off any corner
        if (way, offset) not in self._sections:
            apart = self._triangles @ normal - offset
            rows = np.flatnonzero((apart.min(axis=1) < 0) & (apart.max(axis=1) > 0))
            a = apart[rows]
            b = np.roll(a, 1, axis=1)
            crossed = a * b < 0
            share = a[crossed] / (a - b)[crossed]
            along, heights = (
                (x[crossed] + (np.roll(x, 1, axis=1) - x)[crossed] * share).reshape(-1, 2)
                for x in (self._triangles[rows] @ way, self._heights[rows])
            )
            order = along.argsort(axis=1)
            along, heights = (np.take_along_axis(x, order, 1) for x in (along, heights))
            found = (*along.T, *heights.T, self._owner[rows], self._base[rows])
            long = along[:, 1] - along[:, 0] > 1e-9
            self._sections[way, offset] = _Section(*(each[long] for each in found))
        return self._sections[way, offset]


def _is_truss(piece: Piece) -> bool:
    return "truss" in piece.said and not piece.timber


def owner_of(solid: Piece, structure: Structure) -> str:
    """Fused trusses of one height are one roof."""
    height = solid.box.center @ structure.up
    return f"trusses {height / NEAR:.0f}" if _is_truss(solid) else solid.key


def _top(axis: Axis, ends: Sequence[float], sides: Sequence[float]) -> Vector:
    a, b, c, d = (axis.on_top(x, v) for x in ends for v in sides)
    return np.array([(a, b, c), (b, c, d)])


def _step(cut: _Section, place: float, own: int) -> tuple[float, float, float, float | None] | None:
    """The first ahead: where it is, its height, and the lengths of the lower and the upper roof."""
    mine = cut.owner == own
    if not mine.any():
        return None
    back, edge = cut.reach(mine, place)

    def surface(at: float) -> float:
        apart = np.where(mine, np.maximum(cut.start - at, at - cut.end), np.inf)
        return float(cut.heights(at)[apart.argmin()])

    def highest(start: float, end: float) -> float:
        near = ~mine & (cut.start <= end) & (cut.end >= start)
        return float(np.maximum(cut.heights(start), cut.heights(end))[near].max(initial=-np.inf))

    found = []  # walls beside it come first, then roofs on posts, then walls that stand apart
    for owner in set(cut.owner[~mine & (cut.end > place) & (cut.start < edge + _APART)].tolist()):
        its = (cut.owner == owner) & (cut.end > place)
        at, base = float(cut.start[its].min()), float(cut.base[its].min())
        level, top = surface(at), cut.first[its & (cut.start < at + 1)].max()
        if at > place and base < level + _PARAPET and top > level + _RISES:
            found.append((0 if at < edge + _GAP else 2, at, base))
        elif edge - _OVERHANG < at < edge + _GAP and top > level + NEAR:
            found.append((1, max(at, edge), -np.inf))
    if not found:
        return None
    _, at, base = min(found)
    level, outside = surface(at), max(at - _OVERHANG - NEAR, back + 1)
    if highest(outside, outside) > surface(outside) + 2 * NEAR:
        return None  # that is the inside of a wall
    height = highest(at, at + NEAR) - level
    higher = ~mine & (np.maximum(cut.first, cut.last) > level + _RISES)
    low, high = cut.reach(higher, at)
    upper: float | None = high - low
    if high - at < _OVERHANG:
        beyond = cut.end[higher & (cut.start > high) & (cut.end < at + _WIDEST)]
        parapet = height < _PARAPET and base > level - 2 * NEAR
        upper = float(beyond.max()) - at + _EAVES if len(beyond) else 0.0 if parapet else None
    return at, height, at - back, upper
