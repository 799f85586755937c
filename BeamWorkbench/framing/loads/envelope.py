"""Two ways in which one member may act, made into one step that is cautious for all below it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from ...engine.model import CASES, WINDS
from ...engine.statics.combinations import PATTERNED
from ..doubts import NO_DOUBT, Doubt, Doubts
from . import member
from .forces import NOTHING, Force, Values, total
from .step import Step

_WORTH_SENDING = 0.5  # lb


def enveloped(
    base: Step, other: Step, doubts: Doubts = NO_DOUBT, pattern: bool = False, whole: bool = False
) -> Step:
    """`base`, with what `other` would send beyond it to any support.

    For a `pattern` of live load, only the greatest values rise, and not those of a full load.
    With `whole`, all that goes to one carrier is compared, wherever it enters.
    """
    step = replace(base, sent=list(base.sent), grounded=list(base.grounded))
    have, extras = _by_place(base, whole), []
    for place, forces in _by_place(other, whole).items():
        most, had = (total([f.most for f in each]) for each in (forces, have.get(place, ())))
        more = tuple(_beyond(*each, pattern) for each in zip(CASES, most, had, strict=True))
        force = max(forces, key=lambda each: sum(each.most))
        if force.source.unknown - frozenset().union(
            *(f.source.unknown for f in have.get(place, ()))
        ):
            step.send(place[0], Force(force.source, force.start, force.end))
        if max(map(abs, more)) > _WORTH_SENDING:
            least = tuple(x * (case not in PATTERNED) for case, x in zip(CASES, more, strict=True))
            full = NOTHING if pattern else more
            source = force.source._replace(doubts=force.source.doubts | doubts)
            step.send(
                place[0], Force(source, force.start, force.end, full, least, more, force.joint)
            )
            extras.append(full)
    step.excess = total((base.excess, *extras))
    return step


def _beyond(case: str, other: float, base: float, pattern: bool) -> float:
    if pattern and case not in PATTERNED:
        return 0.0
    if case in WINDS:
        return other - base if abs(other) > abs(base) else 0.0
    return max(other - base, 0.0)


def _by_place(step: Step, whole: bool) -> dict[tuple[str, Values], list[Force]]:
    found: dict[tuple[str, Values], list[Force]] = defaultdict(list)
    for key, force in _all(step):
        ends = () if whole and key else (*force.start, *force.end)
        found[key, tuple(round(x, 1) for x in ends)].append(force)
    return found


def _all(step: Step) -> Iterator[tuple[str, Force]]:
    yield from step.sent
    yield from (("", force) for force in step.grounded)


def governed(base: Step, other: Step, name: str, when: str) -> Step:
    """`base`, with the verdict of `other` where that is worse. `when` says how it then acts."""
    if not (base.member and other.member) or base.status == "UNCHECKED":
        return base
    if (why := other.member.named.result.reason) not in ("", member.NO_LOAD):
        reason = f"It could not be checked {when}. {why}"
        doubt = Doubt("settings", reason, base.member.piece.key, reason)
        return replace(base, asks=base.asks | {doubt})
    if other.csi <= base.csi:
        return base
    if other.status == "NG":
        shown = replace(other.member, piece=base.member.piece, keys=base.member.keys)
        return member.remarked(replace(base, member=shown), f"It is checked {when}.")
    result, worst = base.member.named.result, other.member.named.result.governing
    assert worst is not None
    added = replace(worst, name=f"{worst.name}_{name}", title=f"{worst.title}, {when}")
    result = replace(result, checks=(*result.checks, added))
    return replace(
        base, member=replace(base.member, named=replace(base.member.named, result=result))
    )
