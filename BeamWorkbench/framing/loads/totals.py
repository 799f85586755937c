"""What a take-down adds up to: its balance, foundations and design criteria."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from ...engine.base.messages import listed
from ...engine.model import CASES
from ...engine.spec.members import read_deflection_limits
from ...engine.statics.combinations import extremes
from ..model import Piece
from ..result import Balance, Foundation
from ..settings.model_settings import Settings
from ..settings.uses import USE_LIMITS, AreaLoad
from .forces import Force, by_case, total
from .placed import Placed, Placing
from .structure import name_of
from .takedown import Steps
from .unframed import EAVE, PITCH, UNDRAWN_ROOF
from .walls import HEAVIEST_STUD_WALL


def balance(steps: Steps, placing: Placing) -> dict[str, Balance]:
    """The load applied is summed from areas, typed loads and weights, never from reactions."""
    done = [step for _, step in steps.values()]
    applied = total([placing.applied, *[step.applied for step in done]])
    grounded = total([force.full for step in done for force in step.grounded])
    unresolved = total([step.unresolved for step in done])
    # Load that may go either of two ways is sent down both, and is counted once.
    excess = total([placing.excess, *[step.excess for step in done]])
    found = {}
    for case, whole, down, lost, twice in zip(
        CASES, applied, grounded, unresolved, excess, strict=True
    ):
        once = min(twice, down, key=abs) if twice * down > 0 else 0.0
        if max(abs(whole), abs(down), abs(lost)) > 1e-6:
            found[case] = Balance(whole, down - once, lost - (twice - once), once)
    return found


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
        complete = not any(force.source.unknown for force in group)
        yield Foundation(str(label), point, full, high, low, complete)


def criteria(settings: Settings, in_use: set[str], placed: Sequence[Placed]) -> Iterator[str]:
    units = settings.project.display

    def described(load: AreaLoad) -> str:
        of_use = settings.use_loads.get(load.use)
        typed = settings.defaults.get("deflection_limits")
        usual = USE_LIMITS[load.use] if typed is None else read_deflection_limits(typed)
        pair = load.limits or (of_use and of_use.limits) or usual
        live, whole = (f"L/{limit:g}" if limit else "no limit" for limit in pair)
        wet = "; wet service" if load.use == "deck" else ""
        derived = dict(() if of_use and of_use is not load else load.from_site)
        kinds = [kind for case, kind in (("S", "snow"), ("W", "wind")) if case in derived]
        site = f", with the site's {listed(kinds, 'and')}" if kinds else ""
        limits = f"deflection {live} live, {whole} total"
        text = f"{load.name}: {load.describe(units)}{site}; {limits}{wet}."
        layers = "; ".join(layer.describe(units) for layer in load.layers)
        return f"{text} D is the sum of: {layers}." if layers else text

    yield from (described(load) for use, load in settings.use_loads.items() if use in in_use)
    yield from map(described, settings.area_loads)
    if settings.wall is not None:
        yield f"Walls: D {units.area_load(settings.wall)} of wall area."
    elif any(each.doubt and each.doubt.kind == "wall" for each in placed):
        heavy = units.area_load(HEAVIEST_STUD_WALL / 144)
        yield f"Walls: not given, and taken as heavy: D {heavy}."
    if any(each.force.source.name == UNDRAWN_ROOF for each in placed):
        yield (
            f"A roof that is not drawn is taken to overhang its walls by {units.length(EAVE)}, and "
            f"to slope {PITCH} in 12 for its dead load."
        )
    if settings.span_tables:
        yield (
            "Repetitive joists and rafters are checked as the IRC's span tables take them, with "
            "their own weight in the dead load and no limit on total deflection."
        )
    yield (
        "The weight of members, plates, rims and ledgers is added. That of decking, blocking and "
        "trim is part of the dead area load."
    )
