"""How a piece that lacks a support stands to what is near it, which decides what it is asked."""

from __future__ import annotations

import math

import numpy as np

from ..loads.axis import dot, is_upright
from ..loads.structure import Structure
from ..model import Piece
from ..thresholds import LEVEL, LOWEST_WALL, NEAR, PARALLEL

WIDEST_GAP = 3.0  # in: the most that the setting `gap` takes
_WIDEST_OPENING = 216.0  # in: a garage door


def missed(piece: Piece, structure: Structure) -> list[Piece]:
    """What it does not reach, and would land on."""
    keys = (key for key in piece.misses if key not in piece.could_rest_on)
    return [each for each in structure.of_solids(keys) if each not in structure.carried(piece)]


def is_over_framing(piece: Piece, structure: Structure) -> bool:
    """Ground there would take its load away from what is to carry it."""
    near = missed(piece, structure)
    if any(each.timber for each in near) and gap_to(piece, structure) <= WIDEST_GAP:
        return True
    # A ledger on a wall that is not drawn may well pass a post or a rim.
    under = [each for each in near if each.role == "stud" or _is_under(each, piece, structure)]
    for each in under:
        if each.timber or not each.skipped:
            return True
        under += (other for other in structure.below(each) if other not in under)
    return is_over_opening(piece, structure)


def is_over_opening(piece: Piece, structure: Structure) -> bool:
    """An upright that ends high in a wall: over the rest of its stud, or between longer studs."""
    if not is_upright(piece) or piece.contacts:
        return False
    axis, foot = structure.axes[piece], _foot(piece, structure)
    studs = (structure.axes[each] for each in missed(piece, structure) if each.role == "stud")
    if any(each.top(0.0) < foot - NEAR for each in studs):
        return True
    sides = set()
    for stud in (each for each in structure.pieces.values() if each.role == "stud"):
        other = structure.axes[stud]
        if other.top(0.0) - other.depth + LOWEST_WALL < foot < other.top(0.0):
            x = axis.x(other.origin)
            if abs(axis.across(other.origin)) < axis.width / 2 and abs(x) < _WIDEST_OPENING:
                sides.add(x > 0)
    return len(sides) == 2


def is_above(other: Piece, piece: Piece, structure: Structure) -> bool:
    """Whether the other's underside is above the piece's middle, where the two are nearest."""
    own, axis = structure.axes[piece], structure.axes[other]
    point = min((own.at(own.length * step / 8) for step in range(9)), key=axis.apart)
    x = min(max(axis.x(point), 0.0), axis.length)
    return axis.top(x) - axis.depth > dot(point, structure.up)


def _is_under(other: Piece, piece: Piece, structure: Structure) -> bool:
    own, axis = structure.axes[piece], structure.axes[other]
    x = min(max(own.x(axis.at(axis.length / 2)), 0.0), own.length)
    top = axis.top(min(max(axis.x(own.at(x)), 0.0), axis.length))
    return top < own.top(x) - own.depth / 2


def gap_to(piece: Piece, structure: Structure) -> float:
    """To the nearest that it misses and those as near, up to a sixteenth. Infinite for none."""
    gaps = [_gap(piece, each, structure) for each in missed(piece, structure)]
    gaps = [gap for gap in gaps if structure.settings.gap < gap < math.inf]
    if not gaps:
        return math.inf
    return math.ceil(16 * max(gap for gap in gaps if gap < min(gaps) + LEVEL) - 1e-3) / 16


def _gap(piece: Piece, other: Piece, structure: Structure) -> float:
    """Under it or at its end. The setting closes no gap at its side."""
    ways = np.vstack([piece.box.axes, other.box.axes])
    own, theirs = (np.vstack([s.vertices for s in e.solids]) @ ways.T for e in (piece, other))
    apart = np.maximum(own.min(axis=0) - theirs.max(axis=0), theirs.min(axis=0) - own.max(axis=0))
    way, gap = ways[apart.argmax()], float(apart.max())
    if (rise := abs(float(way @ structure.up))) > 0.5:
        return gap / rise
    endways = not is_upright(piece) and abs(way @ structure.axes[piece].u) > PARALLEL
    return gap if endways else math.inf


def _foot(piece: Piece, structure: Structure) -> float:
    axis = structure.axes[piece]
    return axis.top(0.0) - axis.depth
