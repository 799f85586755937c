"""The shape of roofs: which members make one slope, and which slopes meet at a ridge or a hip."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..thresholds import NEAR
from .axis import Point, dot
from .groups import Groups
from .structure import Structure
from .tributary import Line, Tributaries
from .weather import Side

_LEVEL = 0.005  # rise over run
_SAME_WAY = 0.95  # the least cosine between the members of one slope
_SAME_PITCH = 0.04
_MEETS = 30.0  # in, in plan, between the tops of rafters that meet, which may be staggered


class Slope(NamedTuple):
    """What a member is part of."""

    roof: str  # the same for all slopes that meet
    run: float  # ft from eave to ridge; the longer, where the other side's is
    side: Side | None  # None on a shed roof
    hipped: bool


def rounded_way(way: Sequence[float]) -> Point:
    return round(way[0], 9) + 0.0, round(way[1], 9) + 0.0, round(way[2], 9) + 0.0


def slopes_of(
    lines: Sequence[Line], tributaries: Tributaries, structure: Structure
) -> dict[str, Slope]:
    """By key, for those of these roof members that slope, and for purlins."""
    purlins = {line.piece.key for line in lines if line.duty.pitch}
    hosts = [e for e in tributaries.lines.values() if any(k in purlins for k, _ in e.duty.purlins)]
    rafters = [line for line in dict.fromkeys((*lines, *hosts)) if abs(line.axis.rise) > _LEVEL]
    if not rafters:
        return {}
    keys = [line.piece.key for line in rafters]
    down = np.array([np.multiply(e.axis.u, -np.sign(e.axis.rise)) for e in rafters])
    tops, feet = (
        np.array([e.axis.on_top(e.axis.length * (e.axis.rise * sign > 0)) for e in rafters])
        for sign in (1, -1)
    )
    slopes, tiered, meeting = _joined(rafters, down, tops, tributaries, structure)
    members: dict[str, list[int]] = defaultdict(list)
    for index, key in enumerate(keys):
        members[slopes.root(key)].append(index)
    ridges = {root: float((tops[rows] @ down[rows[0]]).min()) for root, rows in members.items()}
    runs = {
        root: float((feet[rows] @ down[rows[0]]).max()) - ridges[root]
        for root, rows in members.items()
    }
    roofs, met, hips, upwind = Groups(), set(), set(), dict(runs)
    for first, second in meeting:
        a, b = slopes.root(keys[first]), slopes.root(keys[second])
        roofs.join(a, b)
        met.add(a)
        if down[first] @ down[second] < -_SAME_WAY:
            upwind[a] = max(upwind[a], runs[b])
        else:
            hips.add(a)
    hipped, found = {roofs.root(root) for root in hips}, {}
    for root, rows in members.items():
        way, roof = rounded_way(down[rows[0]].tolist()), roofs.root(root)
        for index in rows:
            line = rafters[index]
            simple = index not in tiered and _spans_once(line)
            side = Side(way, round(ridges[root], 4), simple) if root in met else None
            slope = Slope(roof, round(upwind[root] / 12, 2), side, roof in hipped)
            found[keys[index]] = slope
            found.update((key, slope) for key, _ in line.duty.purlins)
    return found


def _spans_once(line: Line) -> bool:
    piece = line.piece
    places = sorted(each.at for each in piece.supports if not each.doubt)
    if piece.lean and all(abs(piece.lean.at - at) > NEAR for at in places):
        places.append(piece.lean.at)
    return len(places) <= 2 and not (piece.truss or line.duty.purlins)


def _joined(
    rafters: Sequence[Line],
    down: np.ndarray,
    tops: np.ndarray,
    tributaries: Tributaries,
    structure: Structure,
) -> tuple[Groups, set[int], list[list[int]]]:
    """The slopes; the rafters that another continues; and the pairs that meet at their tops."""
    keys, slopes, up = [line.piece.key for line in rafters], Groups(), np.array(structure.up)
    place = {key: index for index, key in enumerate(keys)}
    for index, line in enumerate(rafters):
        for other in tributaries.found[keys[index]].neighbors:
            if other in place and dot(down[index], down[place[other]]) > _SAME_WAY:
                slopes.join(keys[index], other)
        for purlin, _ in line.duty.purlins:
            slopes.join(keys[index], purlin)
    pitch = np.array([abs(line.axis.rise) for line in rafters])
    length = np.array([line.axis.length for line in rafters])
    # From the top of each rafter (a row) to that of every other (a column).
    apart = tops[None] - tops[:, None]
    drop, along, facing = -(apart @ up), (apart * down[:, None]).sum(axis=2), down @ down.T
    plan = np.sqrt(np.maximum((apart**2).sum(axis=2) - drop**2, 0.0))
    continues = (
        (facing > _SAME_WAY)
        & (np.abs(pitch[:, None] - pitch) < _SAME_PITCH)
        & (np.abs(drop - along * pitch[:, None]) < NEAR / 2)
        & (np.abs(along - length[:, None]) < np.minimum(3 * NEAR, length[:, None] / 2))
        & (plan**2 - along**2 < NEAR**2)
    )
    tiers = np.argwhere(continues).tolist()
    for first, second in tiers:
        slopes.join(keys[first], keys[second])
    meeting = np.argwhere((facing < 0.7) & (plan < _MEETS) & (np.abs(drop) < 1.5 * NEAR)).tolist()
    return slopes, {index for pair in tiers for index in pair}, meeting
