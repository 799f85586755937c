"""The bending and slenderness checks, and their working."""

from __future__ import annotations

from ..base.working import Expr, Step, Working, given, lesser
from ..result import Check
from . import clauses
from .bending_search import Bending, Candidate, Capacity
from .symbols import adjusted, digits_of, factor, factor_table, inches, total_breadth


def bending_check(bending: Bending) -> Check:
    worst, design = bending.worst, bending.design
    assert worst is not None
    factors = {"CD": worst.combination.CD, **design.factors["Fb"], "CL": worst.capacity.CL}
    if bending.by_volume or design.values.kind == "scl":
        factors["CV"] = worst.capacity.CV
    return Check(
        "bending",
        "Bending at the notch" if worst.notch else "Bending",
        "NDS 3.3",
        worst.ratio * worst.capacity.Fb,
        worst.capacity.Fb,
        "psi",
        worst.combination.name,
        design.analysis.describe(worst.combination.terms, worst.pattern),
        worst.at * design.cos,
        factors,
        symbols=("f_b", "F_b'"),
        explain=lambda: _explain(bending, worst),
    )


def slenderness_check(bending: Bending) -> Check | None:
    if bending.slenderest is None:
        return None
    capacity, combination, at = bending.slenderest

    def explain() -> list[Step]:
        working = Working()
        _slenderness(working, bending, capacity)
        return working.steps

    return Check(
        "slenderness",
        "Beam slenderness",
        "NDS 3.3.3.7",
        capacity.RB,
        clauses.MAX_SLENDERNESS,
        "",
        combination.name,
        at=at * bending.design.cos,
        limit=True,
        symbols=("R_B", "R_{B,max}"),
        explain=explain,
    )


def _explain(bending: Bending, worst: Candidate) -> list[Step]:
    design, working = bending.design, Working()
    title = "Positive moment" if worst.sign > 0 else "Negative moment"
    w = design.analysis.uniform_load(worst.combination.terms, worst.pattern)
    if w is None or abs(worst.at - worst.bay.start - worst.bay.length / 2) > 1e-3:
        M = working.state(f"{title}, from the analysis", given("M", worst.moment, "lb-in", 0))
    else:
        load = working.state("Uniform load", given("w", w, "lb/in", 3))
        M = working.derive(title, "M", load * inches("L", worst.bay.length) ** 2 / 8, "lb-in", 0)

    b, d = total_breadth(working, design.section), inches("d", design.d)
    title = "Section modulus"
    if worst.notch:
        left = d - inches("h", worst.notch.depth)
        d = working.derive("Depth at the notch", "d_n", left, "in", digits_of(left.value))
        title = "Net section modulus"
    S = working.derive(title, "S", clauses.section_modulus(b, d), "in3", 2, "NDS 3.3.2")
    working.derive("Bending stress", "f_b", M / S, "psi", 1, "NDS 3.3.2")
    _capacity(working, bending, worst)
    return working.steps


def _capacity(working: Working, bending: Bending, worst: Candidate) -> None:
    design, capacity = bending.design, worst.capacity
    values, table = design.values, factor_table(design.values)
    reference = values.Fb if worst.sign > 0 else values.Fb_neg
    symbol = "F_b" if values.Fb == values.Fb_neg else "F_{bx+}" if worst.sign > 0 else "F_{bx−}"
    Fb = adjusted(symbol, reference, bending.starred(worst.combination))
    CV = _volume_factor(working, bending, capacity)
    if CV is not None and CV.value > 1:
        Fb, CV = Fb * CV, None
    if capacity.RB:
        RB = _slenderness(working, bending, capacity)
        formula = adjusted("E_{min}", values.Emin, design.factors["E"])
        Emin = working.derive("Modulus for stability", "E_{min}'", formula, "psi", 0, table)
        formula = clauses.beam_buckling_value(Emin, RB)
        FbE = working.derive("Buckling value", "F_{bE}", formula, "psi", 2, "NDS 3.3.3.8")
        Fb = working.derive(
            "Value before the stability factor", "F_b^*", Fb, "psi", 2, "NDS 3.3.3.8"
        )
        ratio = working.derive("Buckling over bending value", "α", FbE / Fb, digits=4)
        formula = clauses.beam_stability_factor(ratio)
        CL = working.derive("Beam stability factor", "C_L", formula, "", 3, "NDS 3.3.3.8")
    elif design.d <= bending.b:
        CL = working.state("No deeper than wide", given("C_L", 1.0, digits=3), "NDS 3.3.3.1")
    else:
        CL = working.state("Compression edge braced", given("C_L", 1.0, digits=3), "NDS 3.3.3.3")

    Fb = Fb * (CL if CV is None else lesser(CL, CV))
    if "Cfu" in design.factors["Fb"]:
        Fb = Fb * factor("Cfu", design.factors["Fb"]["Cfu"])
    working.derive("Adjusted bending value", "F_b'", Fb, "psi", 1, table)


def _slenderness(working: Working, bending: Bending, capacity: Capacity) -> Expr:
    design = bending.design
    d = inches("d", design.d)
    if capacity.row is None:
        le = working.state("Effective length, as given", inches("l_e", capacity.le))
    else:
        lu = working.state("Unbraced length", given("l_u", capacity.lu, "in"))
        ratio = working.derive("Unbraced length over depth", "λ", lu / d)
        formula = capacity.row.effective_length(lu, d, ratio.value)
        title = f"Effective length: {capacity.row.name}"
        le = working.derive(title, "l_e", formula, "in", 2, "NDS Table 3.3.3")
    b = inches("b" if bending.b == design.section.b else "b_n", bending.b)
    formula = clauses.beam_slenderness(le, d, b)
    return working.derive("Slenderness ratio", "R_B", formula, "", 2, "NDS 3.3.3.6")


def _volume_factor(working: Working, bending: Bending, capacity: Capacity) -> Expr | None:
    design = bending.design
    values, d = design.values, inches("d", design.d)
    if bending.by_volume:
        feet = given("L_0", capacity.length / 12, "ft", 3)
        working.state("Length between points of zero moment", feet)
        b = inches("b", min(design.section.b, clauses.WIDEST_LAMINATION))
        formula, clause = clauses.glulam_volume_factor(feet, d, b, values.volume_exponent), "5.3.6"
    elif values.kind == "scl":
        formula = clauses.composite_volume_factor(d, values.volume_exponent, values.volume_cap)
        clause = "8.3.6"
    else:
        return None
    return working.derive("Volume factor", "C_V", formula, "", 3, f"NDS {clause}", customary=True)
