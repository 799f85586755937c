"""The floor beyond a member at an edge: decking that is drawn there, or the way to a wall."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from ..model import Piece, Vector
from .axis import Axis, dot, is_upright
from .structure import Structure
from .tributary import CLOSE, Line, Strip, Tributary

NOSING = 4.0  # in: decking may pass a face by this much and add nothing
_JOINT = 1.0  # in, between boards or sheets
_ABREAST = 24.0  # in: a support this near along the member shares the decking with it


class Edges:
    """Remembers each answer with all that it came from, for the check after an edit."""

    def __init__(self, structure: Structure, previous: Edges | None) -> None:
        self._structure = structure
        self._before = previous._known if previous else {}
        self._known: dict[Line, tuple[object, Tributary]] = {}
        self._below: dict[Piece, list[Piece]] = {}
        self.at_walls: list[tuple[Line, Piece, Strip]] = []  # the halves that those walls take

    def widened(self, line: Line, tributary: Tributary) -> Tributary:
        if not any(_at_edge(s, line.axis) for s in tributary.strips):
            return tributary
        decking = [p for p in self._structure.carried(line.piece) if p.role == "decking"]
        if not decking:
            return self._to_walls(line, tributary) if line.spans and self._walls else tributary
        given = tributary, decking, [self._carriers(piece) for piece in decking]
        known = self._before.get(line)
        if known is None or known[0] != given:
            below = {self._structure.axes[piece] for pieces in given[2] for piece in pieces}
            known = given, _widened(line.axis, tributary, decking, below)
        self._known[line] = known
        return known[1]

    def _to_walls(self, line: Line, tributary: Tributary) -> Tributary:
        """A floor or a roof that is not drawn runs on to a wall that is one bay away."""
        axis, strips, face = line.axis, [], round(line.axis.width / 2, 5)
        for strip in tributary.strips:
            for sign, side in ((-1, "low"), (1, "high")):
                bare = (
                    getattr(strip, side) == (sign * face,) * 2 and strip.end - strip.start > NOSING
                )
                near = min(self._beside(axis, strip, sign), default=None) if bare else None
                if near and face + NOSING < near[0] <= min(CLOSE, 1.3 * tributary.spacing):
                    half, whole = (round(sign * near[0] * x, 4) for x in (0.5, 1))
                    low, high = sorted((half, whole))
                    rest = strip._replace(low=(low, low), high=(high, high))
                    self.at_walls.append((line, self._structure.pieces[near[1]], rest))
                    edge = half, half
                    strip = strip._replace(low=edge) if sign < 0 else strip._replace(high=edge)
            strips.append(strip)
        walled = tuple(strips) != tributary.strips
        return tributary._replace(strips=tuple(strips), walled=True) if walled else tributary

    def _beside(self, axis: Axis, strip: Strip, sign: int) -> Iterator[tuple[float, str]]:
        """The walls that run along a strip at its level, by the way to their faces."""
        x = (strip.start + strip.end) / 2
        point, top = axis.at(x), axis.top(x)
        for key, wall in self._walls:
            apart = sign * axis.across(wall.origin) - wall.width / 2
            if (
                0 < apart <= CLOSE
                and abs(dot(axis.u, wall.u)) > 0.98
                and 0 < wall.x(point) < wall.length
            ):
                crest = wall.top(wall.x(point))
                if crest > top - axis.depth - NOSING and crest - wall.depth < top - axis.depth:
                    yield round(apart, 4), key

    @cached_property
    def _walls(self) -> list[tuple[str, Axis]]:
        structure = self._structure
        return [
            (key, structure.axes[piece])
            for key, piece in structure.pieces.items()
            if piece.role == "wall"
            or (piece.role == "plate" and not any(map(is_upright, structure.carried(piece))))
        ]

    def _carriers(self, decking: Piece) -> list[Piece]:
        if decking not in self._below:
            keys = self._structure.carriers[decking.key]
            self._below[decking] = [self._structure.pieces[key] for key in keys]
        return self._below[decking]


def _at_edge(strip: Strip, axis: Axis) -> bool:
    face = round(axis.width / 2, 5)
    own = strip.low == (-face, -face) or strip.high == (face, face)
    return own and strip.end - strip.start > NOSING


def _widened(axis: Axis, tributary: Tributary, decking: list[Piece], below: set[Axis]) -> Tributary:
    face = round(axis.width / 2, 5)
    solids = [solid for piece in decking for solid in piece.solids]
    corners = np.vstack([solid.vertices[solid.triangles] for solid in solids])
    triangles = (corners - axis.origin) @ np.transpose((axis.u, axis.v))

    def side(strip: Strip, now: tuple[float, float], sign: int) -> tuple[float, float]:
        if now != (sign * face, sign * face) or not _at_edge(strip, axis):
            return now
        reach = face
        for share in (0.17, 0.5, 0.83):
            x = strip.start + (strip.end - strip.start) * share
            covered = _covered(triangles * (1, sign), x, face)
            if covered > face + NOSING:
                reach = max(reach, _share(axis, x, sign, covered, below))
        return (sign * round(reach, 4),) * 2 if reach > face + _JOINT else now

    strips = tuple(
        strip._replace(low=side(strip, strip.low, -1), high=side(strip, strip.high, 1))
        for strip in tributary.strips
    )
    return tributary._replace(strips=strips, overhung=strips != tributary.strips)


def _covered(triangles: Vector, x: float, start: float) -> float:
    """How far across they reach without a break, at x."""
    a, b = triangles, np.roll(triangles, 1, axis=1)
    cut = (a[..., 0] <= x) != (b[..., 0] <= x)
    run = np.where(cut, b[..., 0] - a[..., 0], 1.0)
    across = a[..., 1] + (b[..., 1] - a[..., 1]) * (x - a[..., 0]) / run
    for low, high in sorted(np.sort(across[cut].reshape(-1, 2)).tolist()):
        if low <= start + _JOINT:
            start = max(start, high)
    return start


def _share(axis: Axis, x: float, sign: int, covered: float, below: set[Axis]) -> float:
    """Half the way to the next support that runs alongside, or all the way to any other."""
    reach = math.inf
    for other in below:
        ends = other.at(0.0), other.at(other.length)
        low, high = sorted(map(axis.x, ends))
        apart = min(sign * axis.across(end) for end in ends)
        abreast = low - _ABREAST < x < high + _ABREAST
        joisted = other.width < NOSING and abs(dot(axis.u, other.u)) < 0.8 and abreast
        if (
            joisted
            and apart < axis.width / 2 + _JOINT < max(sign * axis.across(e) for e in ends) - CLOSE
        ):
            return 0.0  # joists start here, and carry that side
        if abreast and axis.width / 2 < apart < covered + other.width:
            reach = min(reach, apart / 2 if abs(dot(axis.u, other.u)) > 0.8 else apart)
    return min(reach, covered)
