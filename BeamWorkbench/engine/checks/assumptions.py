"""What a beam's result takes for granted and what it leaves to others, in words."""

from __future__ import annotations

from collections.abc import Iterator

from ..base.display import feet_inches, rounded
from ..base.messages import listed
from ..result import Reaction
from ..statics.combinations import in_order
from ..statics.loading import is_normal
from ..statics.solver import DEFLECTION
from .axial import is_apart
from .bending_search import Bending
from .deflection import dead_factor, lifting
from .design import Design
from .rolled import is_rolled, roll_assumptions, sliding
from .stringer import stringer_assumptions

_KILONEWTONS = 0.0044482216152605  # in a pound
LEAST_UPLIFT = 0.5  # lb: less would print as none


def force(pounds: float) -> str:
    return f"{rounded(pounds, 0)} lb ({rounded(pounds * _KILONEWTONS, 2)} kN)"


def distance(inches: float) -> str:
    return f"{feet_inches(inches)} ({rounded(inches * 25.4, 0)} mm)"


def blocking_places(bending: Bending) -> str:
    places = sorted(at * bending.design.cos for _, at in bending.blocked.values())
    return f"{listed(map(distance, places), 'and')} from the left end"


def uplift_warnings(reactions: tuple[Reaction, ...]) -> Iterator[str]:
    for number, reaction in enumerate(reactions, 1):
        if reaction.uplift >= LEAST_UPLIFT:
            yield (
                f"Uplift at support {number}: the member must be held down against "
                f"{force(reaction.uplift)} under {reaction.min_combination}."
            )


def connections(design: Design, reactions: tuple[Reaction, ...]) -> Iterator[str]:
    for number, reaction in enumerate(reactions, 1):
        carries = f"must carry {force(max(0.0, reaction.max))} under {reaction.max_combination}"
        if reaction.support.kind == "hanger":
            yield f"The hanger at support {number} {carries}."
        elif reaction.support.kind == "side":
            yield (
                f"The side connection at support {number} {carries}. If it is bolted, shear at "
                "the bolts (NDS 3.4.3.3) remains to be checked."
            )
    yield from uplift_warnings(reactions)
    if is_rolled(design.beam):
        most = max(sliding(design.beam), key=lambda reaction: reaction.max)
        yield (
            "Each support must keep the member from tipping, and from sliding down the slope with "
            f"up to {force(max(0.0, most.max))} under {most.max_combination}."
        )
    if (design.cos != 1 or design.beam.roll) and any(map(is_normal, design.loads)):
        yield (
            "Wind acts perpendicular to the slope: the supports must take its horizontal part as "
            "well."
        )


def assumptions(design: Design, bending: Bending) -> Iterator[str]:
    beam = design.beam
    yield from of_spans()
    yield from roll_assumptions(beam) if beam.roll else ()
    yield from stringer_assumptions(beam) if beam.stringer else ()
    yield from _bracing(design, bending)
    if beam.section.plies > 1:
        yield "The plies are fastened together so that they share the load equally" + (
            "; each may buckle on its own." if beam.one_ply_stability else " and buckle as one."
        )
    yield from of_layout(design)
    if beam.shear_at != "support" and any(s.kind == "bearing" for s in beam.supports):
        origin = "center" if beam.shear_at == "d_from_center" else "face"
        yield (
            f"Load on top within the depth d of a plain bearing's {origin} is reduced for shear "
            "(NDS 3.4.3.1)."
        )
    yield from of_deflection(design)
    if not beam.self_weight:
        yield "Self weight is not added."


def of_spans() -> Iterator[str]:
    yield "Spans run between the centers of bearings, and to the carrying face at a hanger."
    yield "Supports do not settle, and they keep the member from rolling."


def of_layout(design: Design) -> Iterator[str]:
    beam = design.beam
    if len(design.bays) > 1:
        yield "The member is one piece over its supports. " + (
            "Live loads (L and Lr) are on or off span by span, and snow (S) is full or half."
            if beam.patterns
            else "Load patterns are switched off: every span is fully loaded."
        )
    if beam.slope:
        yield (
            "On the slope, dead load acts on the sloped length, live load and snow on the "
            "horizontal length, and wind perpendicular to the member. Reactions are vertical, "
            "and shear and deflection are perpendicular to the member."
        )
    if beam.axial and is_apart(beam):
        yield (
            "Axial force and bending are checked separately, because the IRC's span tables cover "
            "this kind of roof and do not combine them."
        )
    elif beam.axial:
        yield "The greatest axial force is assumed to act where the bending is worst."
    elif beam.slope:
        yield "The axial force that comes from the member's slope is not checked."


def _bracing(design: Design, bending: Bending) -> Iterator[str]:
    beam = design.beam
    if design.d <= bending.b:
        return
    for name, edge, sign in (("top", beam.top, 1), ("bottom", beam.bottom, -1)):
        if sign not in bending.signs:
            continue
        if bending.given_length(sign) is not None:
            yield (
                f"The {name} edge's effective length was entered by the user, in place of NDS "
                "Table 3.3.3."
            )
        elif edge.spacing == 0:
            yield f"The {name} edge is held sideways along its whole length."
        elif edge.points or edge.spacing < max(bay.length for bay in design.bays):
            yield f"The {name} edge is held sideways by braces no farther apart than given."
    if bending.blocked:
        yield (
            "Under negative moment, the bottom edge is taken as unbraced from the support to the "
            "point of zero moment only. Full-depth blocking is required at both: at "
            f"{blocking_places(bending)}."
        )


def of_deflection(design: Design) -> Iterator[str]:
    creep = dead_factor(design)
    yield (
        "Total deflection has no allowance for creep."
        if creep == 1
        else f"Total deflection takes {creep:g} times the dead load."
    )
    if design.beam.dead_deflection_factor is None:
        yield (
            "That allows for creep (NDS 3.5.2). Where the deflection is greater before creep, "
            "the greater value is checked."
        )
    if design.values.shear_free_E:
        yield "Deflection includes shear deformation, which the manufacturer's E leaves out."
    for bay in design.bays:
        if bay.overhang:
            rows = design.combinations
            rise = max(design.analysis.peak(DEFLECTION, -1, bay, r.terms).value for r in rows)
            rise /= design.EI
            text = f"The deflection limit of {bay.name} is based on twice its length."
            if lifts := lifting(design, bay):
                text += (
                    f" The limit also applies upward, where {listed(in_order(lifts))} lifts the "
                    "overhang."
                )
            if rise >= 0.005:
                size = f"{rounded(rise, 2)} in ({rounded(rise * 25.4, 1)} mm)"
                text += f" Its tip rises by up to {size}."
                text += " A rise that comes from load on the spans alone is not limited."
            yield text
