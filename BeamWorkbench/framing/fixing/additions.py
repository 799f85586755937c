"""Fixes that add lumber: plies, jack studs and more joists. They work on any kind of solid."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

import numpy as np

from ..loads.axis import is_upright
from ..loads.structure import name_of
from ..model import Piece, Solid, Vector
from .edit import CannotDraw, Edit
from .shapes import CLOSE, MOST_VERTICES, offset, overlap

_TOUCH = 0.05  # in: a smaller overlap is none
_SEAT = 0.4  # in: a new ply that is this near a support is on it
_CENTERED = ("beam", "header", "post")  # these stay on their center line, if they can be moved


def _points(edit: Edit, piece: Piece) -> Vector:
    return np.vstack([edit.vertices(solid) for solid in piece.solids])


def _near(edit: Edit, points: Vector, margin: float) -> Iterator[Piece]:
    for piece in edit.frame.pieces.values():
        if piece.timber and piece.volume:
            reach = np.abs(piece.box.axes.T) @ piece.box.size / 2 + margin
            center = piece.box.center
            if (points.min(0) < center + reach).all() and (points.max(0) > center - reach).all():
                yield piece


def _copyable(piece: Piece) -> None:
    if any(len(solid.vertices) > MOST_VERTICES for solid in piece.solids):
        raise CannotDraw(f"{name_of(piece)} has too many cuts to be copied")


def add_plies(edit: Edit, piece: Piece, count: int) -> None:
    """Copies of an outer ply, where they are least in the way and still on the supports."""
    _copyable(piece)
    across = piece.box.axes[1]
    middles = {solid: float(edit.vertices(solid).mean(0) @ across) for solid in piece.solids}
    thick = float(np.ptp(edit.vertices(piece.solids[0]) @ across))
    # A ply that is spliced has several solids.
    low, high = (
        [solid for solid, middle in middles.items() if abs(middle - end) < thick / 2]
        for end in (min(middles.values()), max(middles.values()))
    )
    near = [p for p in _near(edit, _points(edit, piece), thick * count + 4) if p is not piece]
    centered = piece.role in _CENTERED

    def copies(before: int, shift: float) -> list[tuple[Solid, Vector]]:
        sides = ((low, -thick, before), (high, thick, count - before))
        return [
            (solid, (step * n + shift) * across)
            for solids, step, plies in sides
            for n in range(1, plies + 1)
            for solid in solids
        ]

    def cost(way: tuple[int, float]) -> tuple[float, ...]:
        new = [edit.vertices(solid) + step for solid, step in copies(*way)]
        aside = abs((count - 2 * way[0]) * thick / 2 + way[1])
        unseated = sum(_unseated(edit, piece, points) for points in new)
        clash = sum(_clash(edit, piece, points, near) for points in new)
        return unseated, round(clash), round(aside, 2) * centered, abs(way[1]), way[0]

    ways = [(before, 0.0) for before in range(count + 1)]
    ways += [(count // 2, -thick / 2)] if centered and count % 2 else []
    for before, shift in sorted(ways, key=cost):
        shifted = {solid.key: edit.vertices(solid) + shift * across for solid in piece.solids}
        if not shift or edit.attempt(shifted):
            for solid, step in copies(before, 0.0):
                _make_room(edit, edit.repeat(solid, step, f"{piece.label} added ply"), piece)
            return


def _clash(edit: Edit, piece: Piece, points: Vector, near: Sequence[Piece]) -> float:
    others = [*(_points(edit, other) for other in near), *(new.vertices for new in edit.added)]
    shared = (overlap(points, other, piece.box.axes) for other in others)
    return sum(float(each.prod()) for each in shared if each.min() > _TOUCH)


def _unseated(edit: Edit, piece: Piece, points: Vector) -> int:
    carriers = (edit.frame.pieces[contact.by] for contact in piece.contacts if contact.by)
    across = piece.box.axes[1:2]
    return sum(bool(overlap(points, _points(edit, each), across)[0] < _SEAT) for each in carriers)


def _make_room(edit: Edit, new: Solid, beside: Piece) -> None:
    """Cuts back the blocking, sills and joists whose ends the new solid takes the place of."""
    for other in _near(edit, new.vertices, 0.0):
        if other is beside or other.role == "decking" or is_upright(other):
            continue
        points, along = _points(edit, other), other.box.axes[0]
        shared = overlap(new.vertices, points, other.box.axes)
        if min(*shared, *overlap(new.vertices, points, beside.box.axes)) < _TOUCH:
            continue
        for end in (along, -along):
            cut = float((points @ end).max() - (new.vertices @ end).min())
            if cut < min(shared[0] + _TOUCH, other.box.size[0] / 3) and shared[0] < 6:
                with suppress(CannotDraw):
                    move = [(end, -cut)]
                    if edit.attempt(
                        {s.key: offset(s, edit.vertices(s), move) for s in other.solids}
                    ):
                        edit.followers[other] = "shortened"


def jacks_of(pieces: Mapping[str, Piece], header: Piece) -> list[Piece]:
    """The stud under each end of a header that is nearest its opening. Empty if one is missing."""
    if is_upright(header) or len(header.supports) != 2:
        return []
    found = []
    for support, inward in zip(header.supports, (1, -1), strict=True):
        parts = [part for part in support.parts or (support,) if part.kind == "bearing"]
        studs = [pieces[part.by] for part in parts if part.by]
        studs = [stud for stud in studs if is_upright(stud) and min(stud.drawn) <= 2 + CLOSE]
        if not studs:
            return []
        found.append(max(studs, key=lambda s: inward * float(s.box.center @ header.box.axes[0])))
    return found


def add_jacks(edit: Edit, header: Piece) -> None:
    """One more under each end, inside the opening."""
    jacks = jacks_of(edit.frame.pieces, header)
    if not jacks:
        raise CannotDraw(f"{name_of(header)} does not rest on jack studs")
    for jack, inward in zip(jacks, (header.box.axes[0], -header.box.axes[0]), strict=True):
        _copyable(jack)
        solid = max(jack.solids, key=lambda each: float(each.vertices.mean(0) @ inward))
        step = np.ptp(solid.vertices @ inward) * inward
        _make_room(edit, edit.repeat(solid, step, f"{jack.label} added jack"), jack)


def respace(edit: Edit, row: Sequence[Piece], spacing: float) -> None:
    """The first and the last of a row stay. The others move, and more are added."""
    across = row[0].box.axes[1]
    first, *inner, last = sorted(row, key=lambda piece: float(piece.box.center @ across))
    start, end = (float(piece.box.center @ across) for piece in (first, last))
    count = math.ceil((end - start - CLOSE) / spacing)
    places = [start + n * spacing for n in range(1, count)]
    if places and end - places[-1] < 3 * first.box.size[1]:  # it would all but touch the last
        places[-1] = end - spacing / 2
    if not inner or len(places) <= len(inner):
        raise CannotDraw("The row has no room for more members")
    _copyable(inner[0])
    targets: dict[str, Vector] = {}
    for piece in inner:
        now = float(piece.box.center @ across)
        places.remove(place := min(places, key=lambda each: abs(each - now)))
        targets |= {s.key: s.vertices + (place - now) * across for s in piece.solids}
    for place in places:
        for solid in inner[0].solids:
            step = (place - float(inner[0].box.center @ across)) * across
            edit.repeat(solid, step, f"{inner[0].label} added")
    edit.require(targets)
