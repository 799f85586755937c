"""The ties of leaning rafters, checked in tension together with their bending."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace

from ...engine.check import check
from ...engine.model import CASES, AxialLoad, Beam
from . import member
from .forces import Force, doubts_in, total
from .rafters import in_words
from .step import Node, Step

_NO_CEILING = "No ceiling hangs on it. If one does, put an area load on it."
_COLLAR = "As a collar tie, it takes no thrust. Its pull under wind uplift is not checked."


def with_thrust(steps: Mapping[str, tuple[Node, Step]]) -> dict[str, Step]:
    """The steps of the members. A tie may hang on its rafters, so its thrust is known only now."""
    found = {key: step for key, (_, step) in steps.items() if step.member}
    pairs: dict[str, dict[frozenset[str], list[Step]]] = defaultdict(lambda: defaultdict(list))
    for key, (node, step) in steps.items():
        if step.thrust and node.piece.lean:
            for tie in node.piece.lean.ties:
                pairs[tie][frozenset((key, node.piece.lean.opposite))].append(step)
    for key, step in found.items():
        assert step.member is not None
        if key in pairs:
            found[key] = _tied(step, list(pairs[key].values()))
        elif (
            step.member.piece.role == "tie" and member.ONLY_ITSELF in step.member.named.assumptions
        ):
            found[key] = member.remarked(step, _COLLAR)
    return found


def _tied(step: Step, pairs: list[list[Step]]) -> Step:
    assert step.member is not None
    named, rafters = step.member.named, [each for pair in pairs for each in pair]
    beam = named.result.member
    thrusts = [
        max((e.thrust for e in pair if e.thrust), key=lambda f: sum(f.most)) for pair in pairs
    ]
    if not isinstance(beam, Beam) or named.result.reason or not thrusts[0].source.loaded:
        return step
    full, least, most = (total(values) for values in zip(*(f[3:6] for f in thrusts), strict=True))
    thrust: Force = thrusts[0]._replace(full=full, least=least, most=most)
    source = f"Thrust of {' and '.join(each.source.name for each in thrusts)}"
    loads = tuple(
        AxialLoad(case, -whole, source=source, extremes=(-high, -low))
        for case, whole, low, high in zip(CASES, full, least, most, strict=True)
        if whole
    )
    members = (each.member.named.result.member for each in rafters if each.member)
    conventional = all(isinstance(each, Beam) and each.conventional for each in members)
    result = check(replace(beam, axial=loads, conventional=conventional))
    joints = f"It ties rafters: its joints and laps must carry {in_words(thrust)}."
    others = [c for c in named.result.checks if c.name.endswith(("_lifted", "_sagging", "_cut"))]
    if not result.reason:
        result = replace(
            result, checks=(*result.checks, *others), connections=(*result.connections, joints)
        )
    said = tuple(_NO_CEILING if each == member.ONLY_ITSELF else each for each in named.assumptions)
    loaded_by = tuple(dict.fromkeys((*step.member.loaded_by, *(f.source.key for f in thrusts))))
    unknown, doubts = doubts_in(each.thrust for each in rafters if each.thrust)
    if step.strut and any(each.name == "compression" for each in result.checks):
        doubts |= {step.strut}
    return replace(
        step,
        member=replace(
            step.member, named=replace(named, result=result, assumptions=said), loaded_by=loaded_by
        ),
        unknown=step.unknown | unknown,
        doubts=step.doubts | doubts,
    )
