"""Rafters that meet at their tops, and the ties that hold their feet together."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from .. import thresholds as T
from ..geometry.block import Point
from .body import Body, Link, Touching


class Pairing(NamedTuple):
    """Two rafters that meet at their tops, as one of them sees it."""

    opposite: Body
    ridge: Body | None
    point: Point
    ties: tuple[Body, ...] = ()
    tie_point: Point | None = None
    borrowed: bool = False


Pairings = Mapping[Body, Pairing]


def pair_rafters(bodies: Sequence[Body], touching: Touching, others: Container[Body]) -> Pairings:
    """`others` have duties of their own."""
    found: dict[Body, Pairing] = {}
    ridges: dict[Body, list[tuple[Body, Link]]] = defaultdict(list)
    for rafter in (b for b in bodies if b.sloped and b.on_edge and b not in others):
        for each in (*touching.laps[rafter], *touching.links[rafter]):
            if each.by is None or not at_top(rafter, each):
                continue
            if opposed(rafter, each.by):
                found[rafter] = Pairing(each.by, None, each.point)
            elif each.kind == "hanger" and each.by.form != "mass" and not each.by.sloped:
                ridges[each.by].append((rafter, each))
    for ridge, met in ridges.items():
        found.update(_across(ridge, met))
    tied = {rafter: _tied(rafter, pairing, touching) for rafter, pairing in found.items()}
    return {
        rafter: pairing if pairing.ties else _borrowed(rafter, pairing, tied, touching)
        for rafter, pairing in tied.items()
    }


def at_top(rafter: Body, link: Link) -> bool:
    reach = min(T.NEAR, rafter.length / 3)
    return link.high > rafter.length - reach if rafter.slope > 0 else link.low < reach


def apex_of(rafter: Body) -> Point:
    return rafter.point_at(rafter.length if rafter.slope > 0 else 0.0)


def opposed(rafter: Body, other: Body) -> bool:
    facing = rafter.slope * other.slope * rafter.alignment(other) < 0
    return other.on_edge and other.sloped and rafter.parallel(other) and facing


def _across(ridge: Body, met: list[tuple[Body, Link]]) -> Iterator[tuple[Body, Pairing]]:
    places = np.array([ridge.along(each.point) for _, each in met])
    for (rafter, each), place in zip(met, places, strict=True):
        apart = np.abs(places - place)
        near = np.flatnonzero(apart < T.RIDGE_STAGGER)
        others = (met[i][0] for i in near[np.argsort(apart[near], kind="stable")])
        if opposite := next((other for other in others if opposed(rafter, other)), None):
            yield rafter, Pairing(opposite, ridge, each.point)


def _tied(rafter: Body, pairing: Pairing, touching: Touching) -> Pairing:
    """With the lowest level piece, or chain of lapped ones, that is fixed to both rafters."""
    ends = {tie for tie, _ in _fixed_to(pairing.opposite, touching)}
    for first, point in sorted(_fixed_to(rafter, touching), key=lambda each: each[1][2]):
        chains: list[tuple[Body, ...]] = [(first,)]
        for chain in chains:
            if chain[-1] in ends:
                return pairing._replace(ties=chain, tie_point=point)
            if len(chain) < T.MOST_TIES:
                lapped = (e.by for e in touching.laps[chain[-1]] if _is_splice(e, touching))
                chains += [(*chain, t) for t in lapped if t and _is_tie(t) and t not in chain]
    return pairing


def _is_splice(joint: Link, touching: Touching) -> bool:
    """A lap with room for nails, or a butt joint with a gusset or a strap across it."""
    if joint.kind == "side":
        return joint.high - joint.low >= T.LEAST_LAP
    assert joint.by is not None
    return any(
        T.NEAR / 2 < plate.along(joint.point) < plate.length - T.NEAR / 2
        and plate.apart(joint.point) < joint.by.b / 2 + T.FACE_GAP
        and joint.by.bottom - T.LEVEL < plate.bottom < plate.top < joint.by.top + T.LEVEL
        for plate in touching.links
        if plate.form in ("loose", "mass") and "finish" not in plate.said
        if min(plate.b, plate.d) < T.HARDWARE < max(plate.b, plate.d)  # no cable or pipe
    )


def _borrowed(rafter: Body, pairing: Pairing, tied: Pairings, touching: Touching) -> Pairing:
    """The wall's plate and the sheathing lead an untied pair's thrust to the next tie."""
    x, y, z = rafter.center.tolist()
    near = [
        (round(apart, 1), other.key, other)
        for other in touching.rows[rafter]
        if other in tied and _tied_low(other, tied[other], 0.85)
        if (apart := abs(other.across((x, y, z)))) <= T.TIE_SPACING
    ]
    if not near:
        return pairing
    other = tied[min(near)[2]]
    return pairing._replace(ties=other.ties, tie_point=other.tie_point, borrowed=True)


def _fixed_to(rafter: Body, touching: Touching) -> Iterator[tuple[Body, Point]]:
    seats = (each for each in touching.links[rafter] if each.kind == "bearing")
    for each in (*touching.laps[rafter], *seats):
        if each.by and _is_tie(each.by) and rafter.parallel(each.by) and each.gap <= T.SPACER:
            yield each.by, each.point
    for other, each in touching.offers[rafter]:
        if _is_tie(other) and rafter.parallel(other) and each.gap <= T.SPACER:
            yield other, each.point


def _is_tie(body: Body) -> bool:
    return body.on_edge and not body.sloped and body.correction.role != "blocking"


def ridge_boards(pairings: Pairings, touching: Touching) -> set[Body]:
    """A thin ridge between tied rafters is no beam, even if its ends rest in the gables."""
    tied: dict[Body, list[bool]] = defaultdict(list)
    for rafter, pairing in pairings.items():
        if pairing.ridge:
            tied[pairing.ridge].append(_tied_low(rafter, pairing, 0.5))
    return {
        ridge
        for ridge, low in tied.items()
        if sum(low) > len(low) / 2 and ridge.b <= T.TWO_BY
        if not (ridge.correction.role or ridge.correction.add_supports)
        if not any(e.by and e.by.upright and e.by.b > T.TWO_BY for e in touching.links[ridge])
    }


def _tied_low(rafter: Body, pairing: Pairing, share: float) -> bool:
    """Whether its tie is at least this share of the way down from the top."""
    if pairing.tie_point is None:
        return False
    fall = abs(rafter.along(pairing.point) - rafter.along(pairing.tie_point))
    tail = min(T.CLOSE_SPACING, rafter.length / 5)
    return fall > share * (rafter.length - tail)
