"""Which studs stand in an exterior wall, and how much of that wall each holds against the wind."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..geometry.mesh import Indices
from ..model import Piece, Vector
from ..thresholds import GUARD_HEIGHT, NEAR, STUD_SPACING
from .axis import Axis, is_upright
from .sky import is_broad
from .structure import Structure

_SHORTEST = 24.0  # in: wind does nothing to a shorter stud
_PACK = 3.6  # in: studs this near are nailed together, through any blocks
_SHORTER = 6.0  # in: a stud that ends this far below another is a jack or a cripple
_IN_LINE = 3.0  # in, between the middles of studs of one wall
_OUTSIDE = 36.0  # in from a wall, where what covers it shows which side is indoors
_ASLANT = (-70.0, -45.0, 45.0, 70.0)  # degrees from square to the wall


class Exposure(NamedTuple):
    width: float  # of wall that it holds, after sharing with those that it is nailed to
    whole: float  # before sharing
    weak: bool  # it is turned flat in its wall
    sure: bool  # nothing stands in front of it. Else it faces a court, or an open-ended room
    wall: str  # key of a plate or a girt of its wall


def exposures(structure: Structure) -> dict[str, Exposure]:
    """By key. The user's word settles whether a wall is exterior."""
    standing = [p for p in structure.pieces.values() if is_upright(p) and not p.skipped]
    lines = {piece: line for piece in standing if (line := _line_of(piece, structure))}
    if not lines:
        return {}
    plan = _Plan(structure, lines)
    found = {}
    for row, piece in enumerate(lines):
        said = structure.own_of(piece).exterior
        if said is False or piece.length <= _SHORTEST:
            continue
        sure = said or plan.is_exposed(row)
        if sure is not None and (held := plan.held_by(row)):
            in_wall = piece.role == "stud" or plan.is_among_studs(row)
            found[piece.key] = Exposure(*held, bool(said or (sure and in_wall)), lines[piece].key)
    return found


def _line_of(upright: Piece, structure: Structure) -> Piece | None:
    """The plate, the header or the girt that shows which way its wall runs."""
    axes = structure.axes
    ends = [
        p for p in (*structure.below(upright), *structure.carried(upright)) if _lies(p, structure)
    ]
    if upright.role == "stud":
        along = sorted(ends, key=lambda p: (-_studs_at(p, structure), p.key))
        return along[0] if along else None
    if walled := [p for p in ends if p.flat and _studs_at(p, structure) > 1]:
        return walled[0]
    top = axes[upright].top(0.0)
    girts = [
        piece
        for piece in ends
        if piece.skipped and piece.role != "brace" and not piece.slope
        if top - upright.length + GUARD_HEIGHT < axes[piece].top(0.0) < top - NEAR
    ]
    return max(girts, key=lambda piece: piece.length, default=None)


def _lies(piece: Piece, structure: Structure) -> bool:
    return (piece.timber or piece.role == "wall") and not structure.axes[piece].standing


def _studs_at(piece: Piece, structure: Structure) -> int:
    return sum(p.role == "stud" for p in (*structure.below(piece), *structure.carried(piece)))


class _Plan:
    """The uprights, the walls and what is overhead, seen from above."""

    def __init__(self, structure: Structure, lines: dict[Piece, Piece]) -> None:
        self._structure, self._pieces = structure, list(lines)
        self._up = up = np.array(structure.up)
        self._level = level = np.array([each for each in np.eye(3) if not each @ up]).T
        centers = np.array([piece.box.center for piece in lines])
        heights = np.array([piece.length for piece in lines])
        self._at = centers @ level
        self._along = np.array([structure.axes[line].u for line in lines.values()]) @ level
        self._bottom, self._top = centers @ up - heights / 2, centers @ up + heights / 2
        self._is_stud = np.array([piece.role == "stud" for piece in lines])
        self._runs = np.array(list(self._stud_walls())).reshape(-1, 6)
        self._screens = np.array([*self._runs, *self._solid_walls(), *self._roofs()]).reshape(-1, 6)
        self._covers = np.array(list(self._overhead())).reshape(-1, 6)

    def _segment(self, axis: Axis, bottom: float, top: float) -> Sequence[float]:
        ends = np.array([axis.at(0.0), axis.at(axis.length)]) @ self._level
        return [*ends.ravel().tolist(), bottom, top]

    def _stud_walls(self) -> Iterator[Sequence[float]]:
        """Each plate, header and girt stands for the wall beside the uprights that it meets."""
        structure, rows = self._structure, dict[Piece, list[int]]()
        for row, upright in enumerate(self._pieces):
            for piece in (*structure.below(upright), *structure.carried(upright)):
                if piece.timber and _lies(piece, structure):
                    u = np.array(structure.axes[piece].u) @ self._level
                    if abs(u @ self._along[row]) > 0.98:
                        rows.setdefault(piece, []).append(row)
        for piece, met in rows.items():
            yield self._segment(
                structure.axes[piece], self._bottom[met].min(), self._top[met].max()
            )

    def _solid_walls(self) -> Iterator[Sequence[float]]:
        for piece in (p for p in self._structure.pieces.values() if p.role == "wall" and p.volume):
            for solid in piece.solids:
                heights, corners = solid.vertices @ self._up, solid.vertices @ self._level
                edges = corners[solid.triangles[:, [0, 1, 1, 2]]].reshape(-1, 4)
                for edge in np.unique(
                    edges[np.abs(edges[:, :2] - edges[:, 2:]).max(1) > 1], axis=0
                ):
                    yield [*edge.tolist(), heights.min(), heights.max()]

    def _roofs(self) -> Iterator[Sequence[float]]:
        """A rafter shuts in what is under it, half the way to the next one."""
        for piece in (p for p in self._structure.pieces.values() if p.role == "rafter"):
            axis = self._structure.axes[piece]
            count = int(abs(axis.rise) * axis.length // NEAR) + 1
            for step in range(count):
                start, end = (axis.length * (step + share) / count for share in (0, 1))
                low, high = sorted((axis.top(start), axis.top(end)))
                ends = [axis.on_top((start + end) / 2, v * STUD_SPACING / 2) for v in (-1, 1)]
                yield [*(np.array(ends) @ self._level).ravel().tolist(), low, high]

    def _overhead(self) -> Iterator[Sequence[float]]:
        """Each as a line, with how far to the side it covers, and its highest point."""
        for piece in self._structure.pieces.values():
            if piece.role in ("joist", "rafter", "tie") or is_broad(piece):
                axis = self._structure.axes[piece]
                top = max(axis.top(0.0), axis.top(axis.length))
                yield self._segment(axis, max(axis.width, STUD_SPACING) / 2, top)

    def is_exposed(self, row: int) -> bool | None:
        """True for sure, False perhaps, and None for an interior wall."""
        x, y = self._along[row]
        angles = np.radians([0.0, *_ASLANT]) + math.atan2(x, -y)
        rays = np.column_stack([np.cos(angles), np.sin(angles)])
        free = self._escape(row, np.vstack([rays, -rays])).reshape(2, -1)
        if free[:, 0].any():
            return True
        covered = {self._is_covered(row, side * rays[0]) for side in (1, -1)}
        return False if free.any() or len(covered) > 1 else None

    def _escape(self, row: int, rays: Vector) -> Vector:
        """Which rays meet nothing, from its middle or from near its top."""
        screens = self._screens
        start, run = screens[:, :2] - self._at[row], screens[:, 2:4] - screens[:, :2]
        with np.errstate(divide="ignore", invalid="ignore"):
            cross = np.outer(rays[:, 0], run[:, 1]) - np.outer(rays[:, 1], run[:, 0])
            far = (start[:, 0] * run[:, 1] - start[:, 1] * run[:, 0]) / cross
            share = (np.outer(rays[:, 1], start[:, 0]) - np.outer(rays[:, 0], start[:, 1])) / cross
            slack = _PACK / np.hypot(*run.T)  # plates stop short of the wall that they meet
        # Its own siding, veneer or second row of studs shelters it from nothing.
        square = np.abs(rays @ (self._along[row][::-1] * (1, -1)))
        meets = (far * square[:, None] > NEAR) | ((far > 0) & self._crosses(row, run))
        meets &= (share > -slack) & (share < 1 + slack)
        free = np.zeros(len(rays), bool)
        for part in (0.5, 0.9):
            z = self._bottom[row] + part * (self._top[row] - self._bottom[row])
            free |= ~(meets & (screens[:, 4] <= z) & (z <= screens[:, 5])).any(axis=1)
        return free

    def _crosses(self, row: int, run: Vector) -> Vector:
        lengths = np.hypot(*run.T)
        crossing: Vector = (np.abs(run @ self._along[row]) < 0.5 * lengths) & (lengths > NEAR)
        return crossing

    def _is_covered(self, row: int, way: Vector) -> bool:
        covers = self._covers[self._covers[:, 5] > self._top[row] - NEAR]
        return bool((_apart(self._at[row] + way * _OUTSIDE, covers) <= covers[:, 4]).any())

    def _in_line(self, row: int) -> tuple[Indices, Vector]:
        """The rows of the uprights of its wall, and their places along it from this one."""
        (x, y), offsets = self._along[row], self._at - self._at[row]
        same = (np.abs(offsets @ (-y, x)) < _IN_LINE) & (self._bottom < self._bottom[row] + NEAR)
        rows = np.flatnonzero(same & (self._top > self._bottom[row] + NEAR))
        return rows, offsets[rows] @ (x, y)

    def is_among_studs(self, row: int) -> bool:
        return bool(self._is_stud[self._in_line(row)[0]].any())

    def held_by(self, row: int) -> tuple[float, float, bool] | None:
        """Half the way to the next upright that is as tall, so a king stud has half of its opening.

        None for a jack, which its king holds.
        """
        piece, axes = self._pieces[row], self._structure.axes
        rows, places = self._in_line(row)
        rake = max((abs(axes[p].rise) for p in self._structure.carried(piece)), default=0.0)
        taller, slack = self._top[rows] - self._top[row], _SHORTER + rake * np.abs(places)
        if ((taller > slack) & (np.abs(places) < _PACK)).any():
            return None
        tall = sorted(
            zip(places[taller > -slack].tolist(), rows[taller > -slack].tolist(), strict=True)
        )
        first = last = [each for _, each in tall].index(row)
        while first and tall[first][0] - tall[first - 1][0] < _PACK:
            first -= 1
        while last < len(tall) - 1 and tall[last + 1][0] - tall[last][0] < _PACK:
            last += 1
        low = self._reach(row, tall[first][0], tall[first - 1][0] if first else None, -1)
        high = self._reach(
            row, tall[last][0], tall[last + 1][0] if last + 1 < len(tall) else None, 1
        )
        stiffness = {each: self._inertia(each, row) for _, each in tall[first : last + 1]}
        share = stiffness[row][0] / sum(inertia for inertia, _ in stiffness.values())
        return round(share * (high - low), 2), round(high - low, 2), stiffness[row][1]

    def _reach(self, row: int, place: float, beyond: float | None, way: int) -> float:
        """To the middle of the next bay if the wall runs on through it, or else to its own face."""
        if beyond is not None:
            middle, z = (place + beyond) / 2, self._bottom[row] + NEAR
            runs = self._runs[(self._runs[:, 4] < z) & (z < self._runs[:, 5])]
            if (_apart(self._at[row] + self._along[row] * middle, runs) < NEAR / 2).any():
                return middle
        return place + way * float(self._pieces[row].box.size[1]) / 2

    def _inertia(self, row: int, of_wall: int) -> tuple[float, bool]:
        """Against the wind, and whether that is about its weak axis."""
        box = self._pieces[row].box
        _, b, d = box.size.tolist()
        weak = bool(abs(box.axes[2] @ self._level @ self._along[of_wall]) > 0.7)
        return d * b**3 if weak else b * d**3, weak


def _apart(point: Vector, segments: Vector) -> Vector:
    start, run = point - segments[:, :2], segments[:, 2:4] - segments[:, :2]
    share = np.clip((start * run).sum(axis=1) / np.maximum((run * run).sum(axis=1), 1e-9), 0, 1)
    found: Vector = np.hypot(*(start - share[:, None] * run).T)
    return found
