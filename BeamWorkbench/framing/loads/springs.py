"""An inner support that is itself a spanning member gives under its load."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ...engine.model import WINDS, PointLoad
from ...engine.result import Reaction
from ...engine.statics.solver import DEFLECTION, BayLoads, Point, lay_out, solve
from ..model import Contact, Piece
from ..thresholds import LONG_CONTACT
from .axis import dot, is_upright, point_of
from .structure import Structure
from .thrusts import is_strut, sag_of

_AS_RIGID = 0.1  # a spring that sheds no more of a rigid support's load is taken as rigid


def springs_of(piece: Piece, structure: Structure) -> tuple[float, ...]:
    """At each support, the inches that it sags for a pound from this member and each like it."""
    inner = [_sag(piece, each, structure) for each in piece.supports[1:-1]]
    if not any(inner):
        return ()
    # Beside a firm inner support, the ends are taken as firm too.
    ends = [_sag(piece, piece.supports[i], structure) * all(inner) for i in (0, -1)]
    return ends[0], *inner, ends[1]


def soft_of(springs: Sequence[float]) -> list[int]:
    return [index for index in range(1, len(springs) - 1) if springs[index]]


def _sag(piece: Piece, contact: Contact, structure: Structure) -> float:
    rider, carrier = piece, structure.pieces.get(contact.receiver)
    if carrier and is_strut(carrier) and len(carrier.contacts) == 1:
        post = structure.pieces.get(carrier.contacts[0].receiver)
        if post and is_upright(post):
            return round(sag_of(carrier, post, structure), 12)
    while carrier and (is_upright(carrier) or carrier.flat) and len(carrier.contacts) == 1:
        rider, contact = carrier, carrier.contacts[0]  # a post or a sill only passes it down
        carrier = structure.pieces.get(contact.receiver)
    if carrier is None or carrier.skipped or is_upright(carrier) or len(carrier.supports) < 2:
        return 0.0
    axis, along = structure.axes[carrier], structure.axes[rider].u
    x = axis.x(point_of(contact))
    runs = (each.run for each in carrier.supports if not each.doubt)
    if any(low <= x <= high for low, high in runs if high - low > LONG_CONTACT):
        return 0.0  # it is bedded there, and neither spans nor overhangs
    mates = {key for shared in carrier.shared for key in shared.others}
    stiff = [
        structure.stiffness(each) for each in (carrier, *map(structure.pieces.__getitem__, mates))
    ]
    if not stiff[0]:
        return 0.0
    beside = max((len(shared.others) for shared in carrier.shared), default=0)
    EI = sum(sorted(filter(None, stiff))[: beside + 1])
    places = [
        axis.x(point_of(each))
        for other in structure.carried(carrier)
        if other.role == rider.role and abs(dot(structure.axes[other].u, along)) > 0.9
        if other is not rider and not is_upright(other)
        for each in other.contacts
        if each.by == carrier.key
    ]
    supports = [each.at for each in carrier.supports if not each.doubt] or [0.0, axis.length]
    return round(sum(_influence(supports, x, at) for at in (x, *places)) / EI, 12)


def _influence(supports: Sequence[float], x: float, at: float) -> float:
    """EI times the sag at x for a unit load, with each span taken as simple."""
    bay = bisect_left(supports, x)
    if bay != bisect_left(supports, at) or len(supports) < 2:
        return 0.0
    if bay in (0, len(supports)):
        root, back = (supports[0], supports[1]) if bay == 0 else (supports[-1], supports[-2])
        near, far = sorted((abs(x - root), abs(at - root)))
        return near * far * abs(root - back) / 3 + near**2 * (3 * far - near) / 6
    length, (near, far) = supports[bay] - supports[bay - 1], sorted((x, at))
    a, b = near - supports[bay - 1], supports[bay] - far
    return a * b * (length**2 - a * a - b * b) / (6 * length)


def props_of(
    reactions: Sequence[Reaction], springs: Sequence[float], EI: float, cos: float
) -> tuple[PointLoad, ...]:
    """What the springs push up with, by compatibility. Nothing where they are as good as rigid."""
    soft = soft_of(springs)
    places = [reactions[i].support.at for i in soft]
    rigid = [each.support.at for i, each in enumerate(reactions) if i not in soft]
    bays = lay_out(rigid, rigid[0], rigid[-1], places)
    flex = np.empty((len(soft), len(soft)))
    for column, at in enumerate(places):
        loads: dict[int, BayLoads] = defaultdict(BayLoads)
        loads[next(bay.index for bay in bays if at <= bay.end)].points.append(Point(at, 1.0, False))
        curves = solve(bays, loads).curves
        for row, x in enumerate(places):
            bay = next(bay for bay in bays if x <= bay.end)
            segment = min(range(len(bay.knots) - 1), key=lambda i: abs(bay.knots[i] - x))
            flex[row, column] = curves[bay.index][segment][DEFLECTION][0] / (EI * cos)
    cases = list(dict.fromkeys(case for each in reactions for case in each.by_case))
    firm = np.array([[each.by_case.get(case, 0.0) for case in cases] for each in reactions])
    # The ends sag too, under their own reactions and under what the inner supports shed.
    share = (np.array(places) - rigid[0]) / (rigid[-1] - rigid[0])
    chord, ends = np.transpose([1 - share, share]), np.diag([springs[0], springs[-1]])
    inner = np.diag([springs[i] for i in soft])
    shed = np.linalg.solve(
        flex + inner + chord @ ends @ chord.T, inner @ firm[soft] - chord @ ends @ firm[[0, -1]]
    )
    if (np.abs(shed).sum(axis=1) <= _AS_RIGID * np.abs(firm[soft]).sum(axis=1)).all():
        return ()
    found = []
    for case, forces in zip(cases, (firm[soft] - shed).T, strict=True):
        for i, force in zip(soft, forces.tolist(), strict=True):
            support = reactions[i].support
            source = f"Held up by {support.label}, which sags"
            found.append(
                PointLoad(case, support.at, -round(force, 4), source=source, vertical=case in WINDS)
            )
    return tuple(found)
