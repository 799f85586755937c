"""What a take-down adds up to: its members, balance, foundations and design criteria."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from ...engine.model import CASES
from ...engine.spec.members import read_deflection_limits
from ...engine.statics.combinations import extremes
from ..model import Piece
from ..result import Balance, CheckedMember, Foundation, Plane
from ..settings.model_settings import Settings
from ..settings.uses import USE_LIMITS, AreaLoad
from .forces import Force, by_case, total
from .rafters import collar, tied
from .structure import name_of
from .takedown import Steps


def members(steps: Steps) -> tuple[CheckedMember, ...]:
    """In the order of their marks."""
    found = {key: step.member for key, (_, step) in steps.items() if step.member}
    thrusts: dict[str, list[Force]] = defaultdict(list)
    for node, step in steps.values():
        if step.thrust and node.piece.lean:
            for key in node.piece.lean.ties:
                thrusts[key].append(step.thrust)
    for key, each in found.items():
        if key in thrusts:
            found[key] = tied(each, thrusts[key], [found[t.source.key] for t in thrusts[key]])
        elif each.piece.role == "tie":
            found[key] = collar(each, [found[c.by] for c in each.piece.supports if c.by in found])
    return tuple(sorted(found.values(), key=_by_mark))


def _by_mark(member: CheckedMember) -> tuple[str, int, str]:
    mark = member.piece.mark
    return mark.rstrip("0123456789"), len(mark), mark


def balance(steps: Steps) -> dict[str, Balance]:
    """The load applied is summed from areas, typed loads and weights, never from reactions."""
    done = [step for _, step in steps.values()]
    applied = total([step.applied for step in done])
    grounded = total([force.full for step in done for force in step.grounded])
    unresolved = total([step.unresolved for step in done])
    rows = zip(CASES, applied, grounded, unresolved, strict=True)
    return {case: Balance(*row) for case, *row in rows if any(abs(x) > 1e-6 for x in row)}


def foundations(steps: Steps) -> Iterator[Foundation]:
    for node, step in steps.values():
        if step.foundations is None:
            step.foundations = tuple(_foundations(node.piece, step.grounded))
        yield from step.foundations


def _foundations(piece: Piece, forces: Sequence[Force]) -> Iterator[Foundation]:
    """A post or a beam has its own. The rest is summed by the sill or the wall that it comes to."""
    places: dict[tuple[object, ...], list[Force]] = defaultdict(list)
    for force in forces:
        if not piece.skipped:
            places[piece.mark, force.start].append(force)
        elif force.source.alone:
            places[force.source.name, tuple(round(x / 24) for x in force.start)].append(force)
        elif force.joint.sill and piece.role != "plate":
            places[force.joint.sill, force.joint.by].append(force)
        else:
            places[name_of(piece), None].append(force)
    for (label, _), group in places.items():
        full, least, most = (by_case(total(v)) for v in zip(*(f[3:6] for f in group), strict=True))
        if not full:
            continue
        point = np.mean([force.at(0.5) for force in group], axis=0)
        low, high = extremes(least, most)
        complete = not any(force.source.doubt for force in group)
        yield Foundation(str(label), point, full, high, low, complete)


def criteria(settings: Settings, planes: Sequence[Plane]) -> Iterator[str]:
    units = settings.project.display
    in_use = {plane.use for plane in planes if plane.loaded}

    def described(load: AreaLoad) -> str:
        of_use = settings.use_loads.get(load.use)
        typed = settings.defaults.get("deflection_limits")
        usual = USE_LIMITS[load.use] if typed is None else read_deflection_limits(typed)
        pair = load.limits or (of_use and of_use.limits) or usual
        live, whole = (f"L/{limit:g}" if limit else "no limit" for limit in pair)
        wet = "; wet service" if load.use == "deck" else ""
        return f"{load.name}: {load.describe(units)}; deflection {live} live, {whole} total{wet}."

    yield from (described(load) for use, load in settings.use_loads.items() if use in in_use)
    yield from map(described, settings.area_loads)
    if settings.wall is not None:
        yield f"Walls: D {units.area_load(settings.wall)} of wall area."
    if settings.span_tables:
        yield (
            "Repetitive joists and rafters are checked as the IRC's span tables take them, with "
            "their own weight in the dead load and no limit on total deflection."
        )
    yield (
        "The weight of members, plates, rims and ledgers is added. That of decking, blocking and "
        "trim is part of the dead area load."
    )
