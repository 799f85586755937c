"""A brace that bears on a post pushes it sideways, as a strut does."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...engine.checks.assumptions import force as pounds
from ...engine.model import CASES, PER_SLOPED_LENGTH, AxialLoad, Post
from ...engine.statics.combinations import extremes
from ..model import Piece
from ..thresholds import LEVEL
from .axis import dot, moved
from .forces import Force, by_case, total
from .structure import Structure

_FLATTEST = 0.1  # the sine of a brace's slope, as its own screen takes it


class Thrust(NamedTuple):
    """Of one brace on one post, for each pound that the brace carries."""

    label: str
    height: float  # above the post's foot
    along: tuple[float, float]  # the level force, along the post's d and along its b


def is_strut(piece: Piece | None) -> bool:
    return piece is not None and piece.role == "brace" and not piece.truss


def thrust_of(key: str, post: Piece, structure: Structure) -> Thrust:
    brace, up = structure.pieces[key], structure.up
    point = next(each for each in brace.contacts if each.receiver == post.key).point.tolist()
    direction = brace.box.axes[0].tolist()
    sine = dot(direction, up)
    level = moved(direction, up, -sine)
    _, along_b, along_d = post.box.axes.tolist()
    d, b = (
        round(dot(level, axis) / math.copysign(max(abs(sine), _FLATTEST), sine), 4)
        for axis in (along_d, along_b)
    )
    height = dot(point, up) - dot(post.box.center.tolist(), up) + post.length / 2
    return Thrust(brace.label, round(min(max(height, 0.0), post.length), 4), (d, b))


def sag_of(brace: Piece, post: Piece, structure: Structure) -> float:
    """The inches that the brace's top sinks for a pound, as the post bends under it."""
    thrust = thrust_of(brace.key, post, structure)
    others = (thrust_of(e.key, post, structure) for e in structure.carried(post) if is_strut(e))
    opposed = any(
        abs(each.height - thrust.height) <= LEVEL
        and each.along[0] * thrust.along[0] + each.along[1] * thrust.along[1] < -0.1
        for each in others
    )
    if opposed or not (timber := structure.timber(post)):
        return 0.0
    values, section, _ = timber
    _, b, d = post.box.size.tolist()
    axis, a = structure.axes[brace], thrust.height
    length = min(post.length, a + abs(axis.rise) * axis.length)  # the beam holds it at that height
    inertias = b * d**3 / 12, d * b**3 / 12 / section.plies**2
    bends = sum(push**2 / I for push, I in zip(thrust.along, inertias, strict=True))  # noqa: E741
    return bends * a**2 * (length - a) ** 2 / (3 * values.E * max(length, LEVEL))


def braced_loads(
    piece: Piece,
    post: Post | None,
    forces: Sequence[Force],
    others: Sequence[AxialLoad],
    structure: Structure,
    said: list[str],
) -> Iterator[AxialLoad]:
    """Each brace's load, as far off center as gives the moment of its thrust.

    Thrusts at one height may balance. Those at different heights are taken to add, to each other
    and to the moment of the `others`.
    """
    groups: dict[Thrust, list[Force]] = defaultdict(list)
    for force in forces:
        groups[structure.look(thrust_of, force.joint.by, piece)].append(force)
    sums = {
        thrust: [total(values) for values in zip(*(f[3:6] for f in group), strict=True)]
        for thrust, group in groups.items()
    }
    _, b, d = piece.box.size.tolist()
    bent = (
        sum(each.force * each.eccentricity for each in others),
        sum(each.force * each.eccentricity_weak for each in others),
    )
    for thrust, (full, least, most) in sums.items():
        a, length = thrust.height, piece.length
        lever, shear = a * (length - a) / length, max(a, length - a) / length
        if piece.hinge:  # it may span over the whole stack
            lever, shear = max(lever, piece.stack_height / 4), 1.0
        if post and post.Ke > 1:  # its top may sway, so the brace and the beam make a couple
            lever, shear = max(lever, length - a), 1.0
        arms, shears = [], []
        for i, (push, side) in enumerate(zip(thrust.along, (d, b), strict=True)):
            beside = (each for each in sums if abs(each.height - a) <= LEVEL)
            net = sum(each.along[i] * sum(sums[each][0]) for each in beside)
            push *= -1 if (net < -1e-6) != (bent[i] < 0) else 1
            face = side / 2 * push / math.hypot(*thrust.along) if push else 0.0
            arms.append(round(push * lever + face, 4))
            shears.append(round(push * shear + face / length, 4))
        level = extremes(by_case(least), by_case(most))[1] * math.hypot(*thrust.along)
        said.append(
            f"{thrust.label} pushes it sideways with up to {pounds(level)}, which the brace's "
            "joints and the post's ends must hold. The brace's load is shown as far off center as "
            "gives that moment."
        )
        for case, whole, low, high in zip(CASES, full, least, most, strict=True):
            if whole or low or high:
                yield AxialLoad(
                    case, whole, arms[0], arms[1], thrust.label,
                    None if case in PER_SLOPED_LENGTH else (low, high), (shears[0], shears[1]),
                )  # fmt: skip
