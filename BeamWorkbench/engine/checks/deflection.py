"""Live and total deflection (NDS 3.5, IBC 1604.3)."""

from __future__ import annotations

from collections.abc import Iterator
from operator import itemgetter

from ..base.working import Step, Working, given
from ..model import WINDS
from ..result import Check
from ..statics.analysis import NO_MOMENT, Extreme
from ..statics.combinations import Combination, Terms, combine, describe
from ..statics.solver import DEFLECTION, MOMENT, Bay
from . import clauses
from .design import Combinations, Design
from .symbols import adjusted, factor_table, inches, total_breadth


def dead_factor(design: Design) -> float:
    """The user's factor, or K_cr of NDS 3.5.2. Timbers are sawn green."""
    if design.beam.dead_deflection_factor is not None:
        return design.beam.dead_deflection_factor
    return 2.0 if design.beam.service.wet or design.values.kind == "timber" else 1.5


def total_terms(design: Design, row: Combination) -> list[Terms]:
    """Creep takes years, so with K_cr the new beam is tried too: dead load may hold it back."""
    crept = (("D", row.terms[0][1] * dead_factor(design)), *row.terms[1:])
    return [crept, row.terms] if design.beam.dead_deflection_factor is None else [crept]


def limit_span(bay: Bay) -> float:
    return 2 * bay.length if bay.overhang else bay.length


def lifting(design: Design, bay: Bay) -> set[str]:
    """The variable cases whose own load on an overhang lifts it, as wind under an eave does.

    An overhang's moment comes from its own loads alone. A tip that only rises as the span behind
    it sags is not limited.
    """
    ceiling = design.analysis.ceiling
    return {
        case
        for case in design.analysis.cases[1:]
        if (up := ceiling(MOMENT, 1, bay, case)) > 1e3 * NO_MOMENT
        and (case in WINDS or up > ceiling(MOMENT, -1, bay, case))
    }


def limited(design: Design, rows: Combinations, live: bool) -> Iterator[tuple[Terms, int, Bay]]:
    """Each load, direction and bay that the limit applies to."""
    for loads, sign, bay in _limited_by_bay(design, rows, live):
        for terms in loads:
            yield terms, sign, bay


def _limited_by_bay(
    design: Design, rows: Combinations, live: bool
) -> Iterator[tuple[list[Terms], int, Bay]]:
    tried = [t for row in rows for t in ([row.terms[1:]] if live else total_terms(design, row))]
    tried = [terms for terms in tried if terms]
    for bay in design.bays:
        upward = tried
        if bay.overhang:
            lifts = lifting(design, bay)
            upward = [t for t in tried if (acting := dict(t).keys() - {"D"}) and acting <= lifts]
        for sign, loads in ((1, tried), (-1, upward)):
            if loads:
                yield loads, sign, bay


def _worst(design: Design, rows: Combinations, live: bool) -> Extreme | None:
    analysis = design.analysis

    def places() -> Iterator[tuple[float, Terms, int, Bay]]:
        for loads, sign, bay in _limited_by_bay(design, rows, live):
            span = limit_span(bay)
            by_case = {case: analysis.ceiling(DEFLECTION, sign, bay, case) for case in cases}
            for terms in loads:
                yield combine(terms, by_case) / span, terms, sign, bay

    cases = analysis.cases[1:] if live else analysis.cases
    worst, ratio = None, 0.0
    for bound, terms, sign, bay in sorted(places(), key=itemgetter(0), reverse=True):
        if bound <= ratio:
            break
        peak = analysis.peak(DEFLECTION, sign, bay, terms)
        if peak.value / limit_span(bay) > ratio:
            worst, ratio = peak, peak.value / limit_span(bay)
    return worst


def _worst_live(design: Design, rows: Combinations) -> Extreme | None:
    known, key = design.analysis.worst_live, tuple(rows)
    if key not in known:
        known[key] = _worst(design, rows, live=True)
    return known[key]


def deflection_check(design: Design, rows: Combinations, live: bool) -> Check | None:
    limit = design.beam.deflection_limits[0 if live else 1]
    if limit is None:
        return None
    name, title = (
        ("deflection_live", "Live load deflection")
        if live
        else ("deflection_total", "Total deflection")
    )
    clause, symbols = "NDS 3.5, IBC 1604.3", ("Δ", "Δ_{max}")
    peak = _worst_live(design, rows) if live else _worst(design, rows, live)
    if peak is None:  # nothing bends it
        bay = max(design.bays, key=lambda bay: bay.length)
        return Check(
            name, title, clause, 0.0, limit_span(bay) / limit, "in", rows[0].name,
            at=bay.start * design.cos, factors=design.factors["E"], symbols=symbols,
            explain=lambda: _explain(design, None, bay, limit),
        )  # fmt: skip
    demand, span = peak.value / design.EI, limit_span(peak.bay)
    return Check(
        name,
        title + (", upward" if peak.sign < 0 else ""),
        clause,
        demand,
        span / limit,
        "in",
        describe(peak.terms),
        design.analysis.describe(peak.terms, design.analysis.pattern(peak)),
        peak.at * design.cos,
        design.factors["E"],
        symbols=symbols,
        span_ratio=span / demand,
        explain=lambda: _explain(design, peak, peak.bay, limit),
    )


def _explain(design: Design, peak: Extreme | None, bay: Bay, limit: float) -> list[Step]:
    working, values, L = Working(), design.values, inches("L", bay.length)
    if peak is None:
        working.state("No load of this kind", given("Δ", 0.0, "in", 3))
    else:
        formula = adjusted("E", values.E, design.factors["E"])
        E = working.derive("Adjusted modulus", "E'", formula, "psi", 0, factor_table(values))
        b, d = total_breadth(working, design.section), inches("d", design.d)
        inertia = working.derive("Moment of inertia", "I", clauses.moment_of_inertia(b, d), "in4")
        title = "Deflection, including shear" if values.shear_free_E else "Deflection"
        w = design.analysis.uniform_load(peak.terms, design.analysis.pattern(peak))
        if w is None:
            sag = given("Δ", peak.value / design.EI, "in", 3)
            working.state(f"{title}, from the analysis", sag, "NDS 3.5.1")
        else:
            load = working.state("Uniform load", given("w", w, "lb/in", 3))
            formula = 5 * load * L**4 / (384 * E * inertia)
            if values.shear_free_E:
                formula = formula + 19.2 * (load * L**2 / 8) / (E * b * d)
            working.derive(title, "Δ", formula, "in", 3, "NDS 3.5.1")
    limit_step(working, bay, limit)
    return working.steps


def limit_step(working: Working, bay: Bay, limit: float) -> None:
    L = inches("L", bay.length)
    title = "Limit, on twice the overhang" if bay.overhang else "Limit"
    allowed = (2 * L if bay.overhang else L) / limit
    working.derive(title, "Δ_{max}", allowed, "in", 3, "IBC Table 1604.3")
