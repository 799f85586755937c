"""The tops of walls and beams that a roof or a floor which is not drawn may span onto."""

from __future__ import annotations

from collections.abc import Container, Iterator, Sequence

import numpy as np

from ..model import Piece
from ..thresholds import GUARD_HEIGHT, HALF_STORY, NEAR
from .axis import Axis, Point, dot, is_upright, moved
from .one_way import ACROSS
from .sky import Sky
from .structure import Structure
from .tributary import Tributaries
from .walls import Walls

_WIDEST = 480.0  # in, between two walls of one building
NARROWEST = 48.0
_TRUSS_SPACING = 24.0  # in


def faces(first: Piece, second: Piece, structure: Structure) -> bool:
    a, b = structure.axes[first], structure.axes[second]
    if a.width > NARROWEST:  # walls that are drawn as one solid face themselves
        return first is second
    low, high = sorted(a.x(b.at(x)) for x in (0.0, b.length))
    abreast = min(high, a.length) - max(low, 0.0) > NEAR
    return abreast and abs(dot(a.u, b.u)) > ACROSS and NARROWEST < abs(a.across(b.origin)) < _WIDEST


def directions_of(bearers: Sequence[Piece], structure: Structure) -> tuple[str, ...]:
    """One bearer for each way that a span could run: the longest of those that face another."""
    found: list[Piece] = []
    for piece in sorted(bearers, key=lambda piece: (-round(piece.length, 1), piece.key)):
        axis = structure.axes[piece]
        new = all(abs(dot(axis.u, structure.axes[other].u)) < ACROSS for other in found)
        if new and axis.width <= NARROWEST and any(faces(piece, e, structure) for e in bearers):
            found.append(piece)
    return tuple(piece.key for piece in found)


def open_tops(
    structure: Structure,
    walls: Walls,
    tributaries: Tributaries,
    covering: Container[str],
    loaded: Container[str],
    solids: Sequence[Piece],
) -> list[Piece]:
    """The tops of walls, and bare beams, that no roof or floor is over."""
    tops: dict[Piece, None] = {}
    for plate, (height, _) in walls.items():
        caps = [each for each in structure.carried(plate) if each.flat and not is_upright(each)]
        tops.update(
            dict.fromkeys((caps or [plate]) if height > GUARD_HEIGHT or plate.slope else ())
        )
    for piece in structure.pieces.values():
        if piece.role == "wall" and piece.volume and (piece.contacts or tops):
            tops.update(
                dict.fromkeys([piece] if structure.axes[piece].depth > GUARD_HEIGHT else ())
            )
        elif piece.role == "beam" and not (piece.slight or structure.carried(piece)):
            tops.update(dict.fromkeys([] if piece.key in loaded else [piece]))
    found = [
        piece
        for piece in tops
        if not piece.said & {"partition", "non-bearing", "veneer"}
        and not any(p.role in ("wall", "stud", "plate") for p in structure.carried(piece))
    ]
    if not found:
        return []
    lines = [line for key, line in tributaries.lines.items() if key in covering]
    lines = [line for line in lines if not (line.piece.role == "joist" and line.piece.slope)]
    sky = Sky(lines, tributaries, solids, structure)
    axes = [structure.axes[piece] for piece in found]
    points = [axis.on_top(axis.length * share) for axis in axes for share in (0.2, 0.5, 0.8)]
    exposed = np.isinf(sky.headroom(points, -NEAR))
    for truss in (structure.axes[piece] for piece in solids if "truss" in piece.said):
        # Its roof reaches on to the next one.
        exposed &= [
            truss.apart(point) > _TRUSS_SPACING
            or truss.top(truss.x(point)) < dot(point, truss.up) - NEAR
            for point in points
        ]
    bare = exposed.reshape(-1, 3).sum(axis=1) > 1
    return [piece for piece, is_bare in zip(found, bare, strict=True) if is_bare]


def outlines_of(tops: list[Piece], structure: Structure) -> Iterator[list[Piece]]:
    """Those at about one height that meet or face each other."""

    def joined(a: Piece, b: Piece) -> bool:
        first, second = structure.axes[a], structure.axes[b]
        if abs(first.top(first.length / 2) - second.top(second.length / 2)) > HALF_STORY:
            return False
        ends = (
            e.apart(o.at(x)) for e, o in ((first, second), (second, first)) for x in (0, o.length)
        )
        return min(ends) < NEAR or faces(a, b, structure)

    left = sorted(tops, key=lambda piece: piece.key)
    while left:
        group = [left.pop(0)]
        for piece in group:
            near = [other for other in left if joined(piece, other)]
            left = [other for other in left if other not in near]
            group += near
        yield group


def headroom_within(outline: Sequence[Piece], point: Point, structure: Structure) -> float:
    """Up to the lowest of the nearest tops on all four sides. Infinite if a side is open."""
    axes = [structure.axes[piece] for piece in outline]
    lowest = np.inf
    for way in (axes[0].u, axes[0].v):
        met = [each for axis in axes if (each := _met(axis, point, way))]
        for sign in (-1, 1):
            ahead = [(sign * apart, top) for apart, top in met if sign * apart > 0]
            if not ahead:
                return np.inf
            lowest = min(lowest, min(ahead)[1])
    return lowest - dot(point, structure.up)


def _met(axis: Axis, point: Point, way: Point) -> tuple[float, float] | None:
    """How far a level line runs to cross a top, and how high that is."""
    if abs(slant := dot(way, axis.v)) < 0.1:
        return None
    apart = -axis.across(point) / slant
    x = axis.x(moved(point, way, apart))
    return (apart, axis.top(x)) if -NEAR < x < axis.length + NEAR else None
