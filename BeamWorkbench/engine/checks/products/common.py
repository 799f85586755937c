"""What the checks of an I-joist and of a steel beam share."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...base.errors import OutOfScopeError
from ...base.working import Expr, Step, Working, given
from ...model import Beam, Support
from ...result import Check, CombinationRow, Details, Need, Reaction, Result
from ...statics.analysis import Extreme
from ...statics.combinations import Combination, combine, describe
from ...statics.loading import FLUSH
from ...statics.solver import DEFLECTION, MOMENT, SHEAR
from .. import assumptions, diagrams
from ..beam import spans_of
from ..deflection import deflection_check, limit_span, limit_step, total_terms
from ..design import Combinations, Design
from ..symbols import inches
from ..warnings import member_warnings


class Stiffness(NamedTuple):
    """How a product's deflection is worked in a report."""

    clause: str
    title: str
    # The deflection of a simple span from its uniform load and its length, after any steps.
    formula: Callable[[Working, Expr, Expr], Expr]


def refuse_other_actions(beam: Beam, what: str) -> None:
    """`what` starts a sentence: "An I-joist"."""
    if beam.roll:
        raise OutOfScopeError(
            f"{what} is checked with its web upright only, and this one is rolled. Set it plumb, "
            "or choose lumber."
        )
    if beam.stringer:
        raise OutOfScopeError(f"{what} cannot be cut as a stair stringer. Choose lumber.")
    if any(load.force or any(load.extremes or ()) for load in beam.axial):
        raise OutOfScopeError(
            f"{what} is not checked for a force along its length, such as the thrust of tied "
            "rafters. Carry the rafters on a ridge beam, or have an engineer check it."
        )


def times_plies(design: Design, one: Expr) -> Expr:
    plies = design.section.plies
    return one if plies == 1 else given("n", plies, digits=0) * one


def pattern_at(design: Design, peak: Extreme) -> str:
    return design.analysis.describe(peak.terms, design.analysis.pattern(peak))


def pattern_on(design: Design, row: Combination, index: int) -> str:
    """That of a support's greatest reaction."""
    on = frozenset(
        (case, bay)
        for case, parts in design.analysis.switched.items()
        for bay, part in parts.items()
        if part.reactions[index] > 0
    )
    return design.analysis.describe(row.terms, on)


def pressing(reaction: Reaction, row: Combination) -> float:
    return max(0.0, combine(row.terms, reaction.max_by_case))


def worst(checks: Iterable[Check]) -> list[Check]:
    """One, or none."""
    found = max(checks, key=lambda check: check.csi, default=None)
    return [found] if found else []


def contact_width(design: Design, support: Support) -> float:
    return min(design.b, support.width or design.b)


def crushing_length(design: Design, reaction: Reaction) -> float:
    """The bearing that the wood below needs."""
    support = reaction.support
    if support.Fc_perp is None:
        return 0.0
    return max(0.0, reaction.max) / (contact_width(design, support) * support.Fc_perp)


def crushing(design: Design, found: Sequence[Reaction], rows: Combinations) -> list[Check]:
    """Of the wood under the flange, where it is known."""
    return worst(
        _crushing(design, index, reaction, max(rows, key=lambda row: pressing(reaction, row)))
        for index, reaction in enumerate(found)
        if reaction.support.kind == "bearing" and reaction.support.Fc_perp is not None
    )


def _crushing(design: Design, index: int, reaction: Reaction, row: Combination) -> Check:
    support, force = reaction.support, pressing(reaction, row)
    width, value = contact_width(design, support), support.Fc_perp or 0.0

    def explain() -> list[Step]:
        working = Working()
        R = working.state(f"Reaction at support {index + 1}", given("R", force, "lb", 0))
        contact = inches("b_c", width) * inches("l_b", support.bearing)
        area = working.derive("Contact area under the flange", "A_b", contact, "in2")
        working.derive("Bearing stress", "f_{c⊥}", R / area, "psi", 1, "NDS 3.10.2")
        working.state("Bearing value of the support", given("F_{c⊥,s}'", value, "psi", 1))
        return working.steps

    return Check(
        "crushing", "Crushing of the wood below", "NDS 3.10.2", force / (width * support.bearing),
        value, "psi", row.name, pattern_on(design, row, index), support.at,
        symbols=("f_{c⊥}", "F_{c⊥,s}'"), explain=explain,
    )  # fmt: skip


def deflections(design: Design, rows: Combinations, stiffness: Stiffness) -> Iterator[Check]:
    for live in (True, False):
        if check := deflection_check(design, rows, live):
            yield _reworked(design, rows, live, check, stiffness)


def _reworked(
    design: Design, rows: Combinations, live: bool, check: Check, stiffness: Stiffness
) -> Check:
    def explain() -> list[Step]:
        working, limit = Working(), design.beam.deflection_limits[0 if live else 1] or 1.0
        at = (check.at or 0.0) / design.cos
        near = (bay for bay in design.bays if bay.start - FLUSH <= at <= bay.end + FLUSH)
        bay = min(near, key=lambda bay: abs(limit_span(bay) - check.capacity * limit))
        L, sag = inches("L", bay.length), given("Δ", check.demand, "in", 3)
        if not check.demand:
            working.state("No load of this kind", sag)
        elif (w := _uniform_load(design, rows, live, check)) is None:
            working.state(f"{stiffness.title}, from the analysis", sag)
        else:
            load = working.state("Uniform load", given("w", w, "lb/in", 3))
            working.derive(stiffness.title, "Δ", stiffness.formula(working, load, L), "in", 3)
        limit_step(working, bay, limit)
        return working.steps

    return replace(check, clause=stiffness.clause, factors={}, explain=explain)


def _uniform_load(design: Design, rows: Combinations, live: bool, check: Check) -> float | None:
    analysis, bay = design.analysis, design.bays[0]
    tried = [t for row in rows for t in ([row.terms[1:]] if live else total_terms(design, row))]
    terms = next(terms for terms in tried if describe(terms) == check.combination)
    peak = max((analysis.peak(DEFLECTION, s, bay, terms) for s in (1, -1)), key=lambda e: e.value)
    return analysis.uniform_load(terms, analysis.pattern(peak))


def general_assumptions(design: Design, found: Sequence[Reaction]) -> Iterator[str]:
    beam = design.beam
    yield from assumptions.of_spans()
    if any(r.support.kind == "bearing" and r.support.Fc_perp is None for r in found):
        yield "Crushing of what it rests on is checked only where that is known to be wood."
    if beam.section.plies > 1:
        yield "The members side by side are fastened together so that they share the load equally."
    yield from assumptions.of_layout(design)
    yield from assumptions.of_deflection(design)
    if not beam.self_weight:
        yield "Self weight is not added."


def _weight(design: Design, one: float | None) -> tuple[Step, ...]:
    if one is None:
        return ()
    working = Working()
    w = working.state("Weight, as tabulated", given("w_s", one * 12, "plf"))
    length = given("L_t", design.beam.length / design.cos / 12, "ft", 3)
    working.derive("Total weight", "W", times_plies(design, w) * length, "lb", 1)
    return tuple(working.steps)


def gather(
    beam: Beam,
    design: Design,
    found: tuple[Reaction, ...],
    checks: Sequence[Check],
    *,
    under: Callable[[Combinations], Iterable[Check]],
    weight: float | None,
    assumed: Callable[[], Iterable[str]],
    warnings: Iterable[str],
    needs: Sequence[Need],
    reason: str = "",
) -> Result:
    """`under` gives the checks of some combinations, and `weight` is that of one ply."""

    def row_of(row: Combination) -> CombinationRow:
        ratios = {check.name: check.csi for check in under([row]) if not check.limit}
        if len(row.terms) == 1:
            ratios.pop("deflection_live", None)
        return CombinationRow(row.name, 1.0 if beam.values.shape else row.CD, ratios)

    def details() -> Details:
        return Details(
            section=(),
            weight=_weight(design, weight),
            factors=(),
            combinations=tuple(map(row_of, design.combinations)),
            assumptions=(*assumed(), *general_assumptions(design, found)),
            clear_spans=diagrams.clear_spans(design),
            shear=diagrams.diagram(design, SHEAR),
            moment=diagrams.diagram(design, MOMENT),
            deflection=diagrams.diagram(design, DEFLECTION),
            moment_equation=diagrams.moment_equation(design),
        )

    needs = needs if not reason and all(check.ok for check in checks) else ()
    said = (*warnings, *member_warnings(design.beam), *assumptions.uplift_warnings(found))
    return Result(
        beam,
        reason,
        warnings=() if reason else (*(need.text for need in needs), *said),
        checks=() if reason else tuple(checks),
        reactions=found,
        connections=tuple(assumptions.connections(design, found)),
        spans=spans_of(beam),
        self_weight=design.self_weight,
        moment_max=design.greatest(MOMENT, 1),
        moment_min=0.0 - design.greatest(MOMENT, -1),
        shear_max=max(design.greatest(SHEAR, 1), design.greatest(SHEAR, -1)),
        describe=None if reason else details,
        needs=tuple(needs),
    )
