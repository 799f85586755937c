"""A load that is put on a piece from outside the frame's own path, such as a wall's weight."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterable
from typing import NamedTuple

from ..doubts import Cause, Doubt
from ..model import Piece
from .forces import Force, Values, total, unknown_on
from .structure import Structure


class Placed(NamedTuple):
    key: str  # of the piece that takes it
    force: Force
    doubt: Doubt | None = None  # on whose kind reading it is not there
    twice: bool = False  # it is counted elsewhere too


class Placing(NamedTuple):
    forces: dict[str, list[Force]]
    applied: Values
    excess: Values


def placing(loads: Iterable[Placed], granted: Container[Cause]) -> Placing:
    forces: dict[str, list[Force]] = defaultdict(list)
    sums: dict[bool, list[Values]] = {False: [], True: []}
    for key, force, doubt, twice in loads:
        if doubt and doubt.cause in granted:
            continue
        if doubt:
            force = force._replace(
                source=force.source._replace(doubts=force.source.doubts | {doubt})
            )
        forces[key].append(force)
        sums[twice].append(force.full)
    return Placing(forces, total(sums[False]), total(sums[True]))


def unknown_all_over(piece: Piece, doubt: Doubt, structure: Structure, source: str = "") -> Placed:
    axis = structure.axes[piece]
    return Placed(
        piece.key,
        unknown_on(source, frozenset({doubt}), axis.on_top(0.0), axis.on_top(axis.length)),
    )
