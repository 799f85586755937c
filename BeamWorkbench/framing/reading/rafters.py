"""Rafters that meet at their tops, and the ties that hold their feet together."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from .body import NEAR, Body, Link, Pairing, Point, Trust

_STAGGER = 25.0  # along a ridge, between the two rafters of a pair
_BOARD = 2.1  # the thickest ridge board
_MOST_TIES = 4  # in a chain of lapped joists


def pair_rafters(bodies: Sequence[Body]) -> None:
    rafters = [body for body in bodies if body.on_edge and body.sloped and body.role is None]
    ridges: dict[Body, list[tuple[Body, Link]]] = defaultdict(list)
    for rafter in rafters:
        for each in (*rafter.laps, *rafter.links):
            if each.by is None or not at_top(rafter, each):
                continue
            if _opposed(rafter, each.by):
                rafter.pairing = Pairing(each.by, None, each.point)
            elif each.kind == "hanger" and each.by.form != "mass" and not each.by.sloped:
                ridges[each.by].append((rafter, each))
    for ridge, met in ridges.items():
        _pair_across(ridge, met)
    for rafter in rafters:
        if rafter.pairing:
            _tie(rafter, rafter.pairing)
    for ridge, met in ridges.items():
        if _is_board(ridge, [rafter for rafter, _ in met]):
            ridge.links = [each for each in ridge.links if each.trust == Trust.HUNG]


def at_top(rafter: Body, link: Link) -> bool:
    reach = min(NEAR, rafter.length / 3)
    return link.high > rafter.length - reach if rafter.slope > 0 else link.low < reach


def _opposed(rafter: Body, other: Body) -> bool:
    facing = rafter.slope * other.slope * rafter.alignment(other) < 0
    return other.on_edge and other.sloped and rafter.parallel(other) and facing


def _pair_across(ridge: Body, met: list[tuple[Body, Link]]) -> None:
    places = np.array([ridge.along(each.point) for _, each in met])
    for (rafter, each), place in zip(met, places, strict=True):
        apart = np.abs(places - place)
        near = np.flatnonzero(apart < _STAGGER)
        others = (met[i][0] for i in near[np.argsort(apart[near], kind="stable")])
        if opposite := next((other for other in others if _opposed(rafter, other)), None):
            rafter.pairing = Pairing(opposite, ridge, each.point)


def _tie(rafter: Body, pairing: Pairing) -> None:
    """Find the lowest level piece, or chain of lapped ones, that is fixed to both rafters."""
    ends = {tie for tie, _ in _fixed_to(pairing.opposite)}
    for first, point in sorted(_fixed_to(rafter), key=lambda each: each[1][2]):
        chains = [[first]]
        for chain in chains:
            if chain[-1] in ends:
                pairing.ties, pairing.tie_point = chain, point
                return
            if len(chain) < _MOST_TIES:
                lapped = (each.by for each in chain[-1].laps if each.kind == "side")
                chains += [
                    [*chain, tie] for tie in lapped if tie and _is_tie(tie) and tie not in chain
                ]


def _fixed_to(rafter: Body) -> Iterator[tuple[Body, Point]]:
    seats = (each for each in rafter.links if each.kind == "bearing")
    for each in (*rafter.laps, *seats):
        if each.by and _is_tie(each.by) and rafter.parallel(each.by):
            yield each.by, each.point
    for other, each in rafter.offers:
        if _is_tie(other) and rafter.parallel(other):
            yield other, each.point


def _is_tie(body: Body) -> bool:
    return body.on_edge and not body.sloped and body.role is None


def _is_board(ridge: Body, rafters: list[Body]) -> bool:
    """A thin ridge between tied rafters is no beam, even if its ends rest in the gables."""
    if ridge.b > _BOARD or ridge.correction.role or ridge.correction.add_supports:
        return False
    if any(e.by and e.by.form == "upright" and e.by.b > 2.9 for e in ridge.links):
        return False
    return sum(_tied_low(rafter) for rafter in rafters) > len(rafters) / 2


def _tied_low(rafter: Body) -> bool:
    if rafter.pairing is None or rafter.pairing.tie_point is None:
        return False
    rise = rafter.length * math.tan(math.radians(abs(rafter.slope)))
    return rafter.pairing.point[2] - rafter.pairing.tie_point[2] > rise / 2
