"""Whether the plates between two tiers of studs hold that hinge, as a beam between cross walls."""

from __future__ import annotations

import math
from itertools import pairwise

from ..model import Piece
from ..thresholds import CLOSE_SPACING, LEVEL, NEAR, PARALLEL, SIX_BY
from .axis import Axis, dot, is_upright, moved
from .structure import Structure


def steady_load(stud: Piece, structure: Structure) -> float:
    """The load on each stud at which its wall would fold at a joint, by E_min.

    Studs of heights a and b under P push a joint that is out of line by P (1/a + 1/b) for each
    inch. Against n of them, plates that span L give π⁴ EI / L³.
    """
    axis, found = structure.axes[stud], []
    for beyond in (structure.below, structure.carried):
        plates, others, todo = list[Piece](), list[Piece](), [stud]
        for piece in todo:
            for each in beyond(piece):
                near = structure.axes[each].apart(axis.origin) < CLOSE_SPACING / 2
                if near and is_upright(each) and each.hinge:
                    others.append(each)
                elif near and each.role == "plate" and each not in plates:
                    plates.append(each)
                    todo.append(each)
        if others:
            push = 1 / stud.length + 1 / min(each.length for each in others)
            found.append(_stiffness(stud, plates, structure) / push)
    return round(min(found, default=0.0), 3)


def _stiffness(stud: Piece, plates: list[Piece], structure: Structure) -> float:
    """lb/in for each stud. A plate that is spliced between the cross walls is no beam."""
    total, center = 0.0, stud.box.center.tolist()
    for plate in plates:
        axis, timber = structure.axes[plate], structure.timber(plate)
        x, held = axis.x(center), structure.answer((_cross_walls, (plate,)))
        spans = [b - a for a, b in pairwise(held) if a - NEAR <= x <= b + NEAR]
        if timber and max(spans, default=0) > NEAR:
            EI = timber[0].Emin * axis.depth * axis.width**3 / 12
            total += math.pi**4 * EI / max(spans) ** 4
    return total * _spacing(stud, plates, structure) if total else 0.0


def _spacing(stud: Piece, plates: list[Piece], structure: Structure) -> float:
    """The mean, along its tier."""
    beside = structure.carried if plates[0] in structure.below(stud) else structure.below
    return plates[0].length / max(sum(map(is_upright, beside(plates[0]))), 1)


def _cross_walls(plate: Piece, structure: Structure) -> list[float]:
    """Where a wall, or level framing, runs into it."""
    axis = structure.axes[plate]
    found = (
        _meets(axis, structure.axes[each])
        for each in structure.pieces.values()
        if each.role in ("plate", "wall", "beam", "joist", "rim")
    )
    return sorted({round(x) for x in found if x is not None})


def _meets(plate: Axis, other: Axis) -> float | None:
    if abs(dot(plate.u, other.u)) > PARALLEL:
        return None
    along = -plate.across(other.origin) / dot(other.u, plate.v)
    x, top = plate.x(moved(other.origin, other.u, along)), other.top(along)
    reach = plate.width / 2 + LEVEL
    meets = -reach <= along <= other.length + reach
    meets &= -other.width / 2 - LEVEL <= x <= plate.length + other.width / 2 + LEVEL
    return x if meets and top - other.depth - SIX_BY < plate.top(x) < top + SIX_BY else None
