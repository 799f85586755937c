"""A beam that is rolled with its roof, as a purlin is, and so bends about both axes (NDS 3.9.2).

Gravity splits by the roll. Wind is normal to the roof, and bends it that way alone.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from ..base.display import trimmed
from ..base.errors import OutOfScopeError
from ..base.working import Expr, Step, Working, given
from ..model import UNBRACED, Beam, Notch
from ..result import Check, Reaction
from ..statics.analysis import NO_MOMENT
from ..statics.combinations import Combination, Terms, describe
from ..statics.loading import is_normal
from ..statics.solver import DEFLECTION, MOMENT, SHEAR, Bay
from . import clauses
from .bearing import bearing_check, reactions
from .bending import bending_check
from .bending_search import Bending, Candidate
from .deflection import limit_span, limit_step, limited
from .design import Combinations, Design
from .factors import product
from .shear import Shear
from .symbols import adjusted, factor_table, inches
from .weak_axis import weak_values

_REMEDY = "Let the deck carry the load down the slope, or choose sawn lumber or glulam."
_ON_ITS_SIDE = 45.0  # degrees


def is_rolled(beam: Beam) -> bool:
    """Whether it bends down the slope as well."""
    return bool(beam.roll) and not beam.held_by_deck


def normal_design(beam: Beam) -> Design:
    """Under the part of each load that is normal to the roof."""
    if not abs(beam.roll) <= 90:
        raise OutOfScopeError("The roll must be between -90 and 90 degrees.")
    # Never quite none, so that the search still visits every place of a beam on its side.
    return Design(beam, (max(1e-6, math.cos(math.radians(beam.roll))), 1.0))


class Supported:
    """What the supports take. Reactions are vertical, and bearing takes each load in full."""

    def __init__(self, beam: Beam) -> None:
        if abs(beam.roll) > _ON_ITS_SIDE and beam.values.Fb_weak is not None:
            crushing = weak_values(beam.values, _REMEDY).Fc_perp
            beam = replace(beam, values=replace(beam.values, Fc_perp=crushing))
        self._design = Design(beam)
        self.reactions = self._pressed = reactions(self._design)
        if any(map(is_normal, beam.loads)):
            vertical = reactions(Design(beam, (1.0, math.cos(math.radians(beam.roll)))))
            self.reactions = tuple(
                replace(each, bearing_required=pressed.bearing_required)
                for each, pressed in zip(vertical, self._pressed, strict=True)
            )

    def bearing(self, rows: Combinations) -> Check | None:
        return bearing_check(self._design, self._pressed, rows)


def sliding(beam: Beam) -> tuple[Reaction, ...]:
    """The reactions down the slope."""
    return reactions(Design(beam, (abs(math.sin(math.radians(beam.roll))), 0.0)))


class _Sum(NamedTuple):
    """Both axes at one place."""

    total: float
    strong: Candidate
    moment: float  # about the weak axis
    Fb: float
    FbE: float | None


class Rolled:
    """The checks that the load down the slope adds to those of `design`, which is normal to it."""

    def __init__(self, design: Design) -> None:
        self.design, beam = design, design.beam
        if beam.section.flat and beam.values.kind == "glulam":
            raise OutOfScopeError(
                "A glulam that lies flat on a slope is not checked. Stand it on edge, or let the "
                "deck carry the load down the slope."
            )
        # Plies bend this way each on its own, and nothing is counted on to brace a plank's edge.
        turned = replace(
            beam,
            values=beam.values if beam.section.flat else weak_values(beam.values, _REMEDY),
            section=replace(beam.section, flat=not beam.section.flat),
            notches=(),
            top=UNBRACED,
            bottom=UNBRACED,
            effective_length=None,
            one_ply_stability=True,
            shear_at="support",
        )
        self.side = Design(turned, (abs(math.sin(math.radians(beam.roll))), 0.0))

    def checks(self, bending: Bending, shear: Shear, rows: Combinations) -> list[Check]:
        sideways = Bending(self.side, rows)
        found = (
            self._normal_bending(bending),
            self._bending(sideways),
            self.interaction(bending, sideways),
            self._shear(shear, rows),
            self._deflection(rows, live=True),
            self._deflection(rows, live=False),
        )
        return [check for check in found if check]

    def _normal_bending(self, bending: Bending) -> Check:
        check = bending_check(bending)
        share = Step("Share of gravity normal to the roof", self._share("cos", math.cos), None)
        return replace(check, explain=lambda: [share, *check.working])

    def _bending(self, sideways: Bending) -> Check:
        check = bending_check(sideways)

        def explain() -> list[Step]:
            working = Working()
            working.state("Share of gravity down the slope", self._share("sin", math.sin))
            working.state("Breadth across this load, of one ply", inches("b", self.side.section.b))
            working.state("Depth along this load", inches("d", self.side.d))
            return [*working.steps, *check.working]

        return replace(check, name="bending_weak", title="Bending down the slope", explain=explain)

    def _share(self, name: str, of: Callable[[float], float]) -> Expr:
        return given(f"{name} θ", abs(of(math.radians(self.design.beam.roll))), digits=4)

    def _net(self, notch: Notch | None) -> float:
        """What a notch raises the stresses down the slope by."""
        return self.design.d / (self.design.d - notch.depth) if notch else 1.0

    def greatest_moment(self, terms: Terms) -> float:
        """Down the slope, as it would be on the full section for the same stress."""
        peak, deepest = self.side.analysis.peak, max(map(self._net, (None, *self.design.notches)))
        return deepest * max(
            peak(MOMENT, sign, bay, terms).value for bay in self.side.bays for sign in (1, -1)
        )

    def _beside(
        self, other: Design, found: Candidate, start: float, end: float, Emin: float
    ) -> tuple[float, float | None]:
        """The other axis's greatest moment on a stretch, and this one's buckling value."""
        terms = found.combination.terms
        # Under gravity alone the two moments have one shape. Wind may turn one against the other.
        windy = any(is_normal(load) and load.case in dict(terms) for load in self.design.loads)
        bay, peak = other.bays[found.bay.index], other.analysis.peak_between
        signs = (1, -1) if windy else (found.sign,)
        moment = max(0.0, *(peak(MOMENT, sign, bay, terms, start, end).value for sign in signs))
        RB = found.capacity.RB
        return moment, clauses.beam_buckling_value(Emin, RB) if RB else None

    def _weak_value(self, weak: Design, row: Combination) -> Expr:
        return adjusted("F_b", weak.values.Fb, {"CD": row.CD, **weak.factors["Fb"]})

    def interaction(self, bending: Bending, sideways: Bending | None = None) -> Check | None:
        """None where nothing bends the strong axis."""
        flat = self.design.section.flat
        weak = self.design if flat else self.side
        if flat:
            bending = sideways or Bending(self.side, self.side.combinations)
        sums = []
        for found, start, end in bending.at_each_place():
            moment, FbE = self._beside(weak, found, start, end, bending.Emin)
            notch = found.notch or (self._deepest(found.bay, start, end) if flat else None)
            net = self._net(notch)
            if flat:  # the search knew of no notch, and one thins a plank both ways
                found, net = found._replace(ratio=found.ratio * net), net**2
            margin = 1 - (found.ratio * found.capacity.Fb / FbE) ** 2 if FbE else 1.0
            if margin <= 0:  # it has buckled, and the strong axis's ratio alone is over 1
                margin, FbE = 1.0, None
            Fb = self._weak_value(weak, found.combination).value
            stress = net * moment / clauses.section_modulus(weak.b, weak.d)
            total = found.ratio + stress / (Fb * margin)
            sums.append(_Sum(total, found, net * moment, Fb, FbE))
        if not sums:
            return None
        worst = max(sums, key=lambda each: each.total)
        found, row = worst.strong, worst.strong.combination
        return Check(
            "combined_bending", "Bending about both axes", "NDS 3.9.2", worst.total, 1.0, "",
            row.name, bending.analysis.describe(row.terms, found.pattern),
            found.at * self.design.cos,
            {"CD": row.CD, **weak.factors["Fb"], "CL": found.capacity.CL},
            symbols=("Σ", "1"), explain=lambda: self._explain_interaction(weak, worst),
        )  # fmt: skip

    def _deepest(self, bay: Bay, start: float, end: float) -> Notch | None:
        design = self.design
        on = (
            notch
            for notch in design.notches
            if (reach := design.reach(notch, bay)) and reach[0] <= end and reach[1] >= start
        )
        return max(on, key=lambda notch: notch.depth, default=None)

    def _explain_interaction(self, weak: Design, worst: _Sum) -> list[Step]:
        working, found = Working(), worst.strong
        value = found.capacity.Fb
        fb1 = working.state("Stress, strong axis", given("f_{b1}", found.ratio * value, "psi", 1))
        Fb1 = working.state("Its adjusted value", given("F_{b1}'", value, "psi", 1))
        title = "Moment, weak axis" + ", raised for the notch" * bool(found.notch)
        M = working.state(title, given("M_2", worst.moment, "lb-in", 0))
        S = working.state(
            "Section modulus, weak axis",
            given("S_2", clauses.section_modulus(weak.b, weak.d), "in3", 3),
        )
        fb2 = working.derive("Stress, weak axis", "f_{b2}", M / S, "psi", 1, "NDS 3.3.2")
        formula, table = self._weak_value(weak, found.combination), factor_table(weak.values)
        Fb2 = working.derive("Its adjusted value", "F_{b2}'", formula, "psi", 1, table)
        if worst.FbE:
            FbE = working.state("Buckling value", given("F_{bE}", worst.FbE, "psi", 1))
            Fb2 = Fb2 * (1 - (fb1 / FbE) ** 2)
        working.derive("Interaction", "Σ", fb1 / Fb1 + fb2 / Fb2, "", 3, "NDS Eq. 3.9-3")
        return working.steps

    def _shear(self, shear: Shear, rows: Combinations) -> Check:
        """The two ratios are added, each at its own greatest."""
        side, net = self.side, max(map(self._net, (None, *self.design.notches)))

        def both(row: Combination) -> tuple[float, Check, float, dict[str, float]]:
            normal, peak = shear.check([row]), side.analysis.peak
            V = max(peak(SHEAR, s, bay, row.terms).value for bay in side.bays for s in (1, -1))
            factors = {"CD": row.CD, **side.factors["Fv"]}
            factors.update((k, v) for k, v in normal.factors.items() if k == "Cvr")
            stress = net * clauses.shear_stress(max(0.0, V), side.b, side.d)
            return normal.csi + stress / (side.values.Fv * product(factors)), normal, V, factors

        total, normal, force, factors = max(map(both, rows), key=lambda each: each[0])

        def explain() -> list[Step]:
            working, table = Working(), factor_table(side.values)
            fv1 = given("f_{v1}", normal.demand, "psi", 2)
            working.state("Stress, normal to the roof", fv1)
            Fv1 = working.state("Its adjusted value", given("F_{v1}'", normal.capacity, "psi", 2))
            V = working.state("Shear down the slope", given("V_2", max(0.0, force), "lb"))
            title = "Area" if net == 1 else "Area at the deepest notch"
            A = working.state(title, given("A", side.b * side.d / net, "in2", 3))
            fv2 = working.derive("Its stress", "f_{v2}", 3 * V / (2 * A), "psi", 2, "NDS 3.4.2")
            formula = adjusted("F_v", side.values.Fv, factors)
            Fv2 = working.derive("Its adjusted value", "F_{v2}'", formula, "psi", 2, table)
            working.derive("Both axes together", "Σ", fv1 / Fv1 + fv2 / Fv2, "", 3)
            return working.steps

        return replace(
            normal, name="combined_shear", title="Shear along both axes", demand=total,
            capacity=1.0, unit="", symbols=("Σ", "1"), explain=explain,
        )  # fmt: skip

    def _deflection(self, rows: Combinations, live: bool) -> Check | None:
        """The resultant of each axis's greatest in a bay."""
        design, side = self.design, self.side
        limit = design.beam.deflection_limits[0 if live else 1]
        if limit is None:
            return None
        found = []
        for terms, sign, bay in limited(design, rows, live):
            peak = design.analysis.peak(DEFLECTION, sign, bay, terms)
            signs = (1,) if bay.overhang else (1, -1)
            slid = max(
                side.analysis.peak(DEFLECTION, s, side.bays[bay.index], terms).value for s in signs
            )
            parts = (max(0.0, peak.value) / design.EI, max(0.0, slid) / side.EI)
            found.append((math.hypot(*parts) / limit_span(bay), peak, parts))
        if not found or max(each[0] for each in found) <= NO_MOMENT**2:
            return None
        _, peak, parts = max(found, key=lambda each: each[0])
        span, demand = limit_span(peak.bay), math.hypot(*parts)

        def explain() -> list[Step]:
            working, sags = Working(), []
            ways = ((design, "normal to the roof"), (side, "down the slope"))
            for n, ((way, name), part) in enumerate(zip(ways, parts, strict=True), 1):
                formula = adjusted("E", way.values.E, way.factors["E"])
                table = factor_table(way.values)
                working.derive(f"Modulus, {name}", f"E_{n}'", formula, "psi", 0, table)
                inertia = given(f"I_{n}", clauses.moment_of_inertia(way.b, way.d), "in4")
                working.state("Moment of inertia", inertia)
                title = f"Deflection {name}, from the analysis"
                sags.append(working.state(title, given(f"Δ_{n}", part, "in", 3), "NDS 3.5.1"))
            working.derive("Resultant", "Δ", (sags[0] ** 2 + sags[1] ** 2) ** 0.5, "in", 3)
            limit_step(working, peak.bay, limit)
            return working.steps

        return Check(
            "deflection_live" if live else "deflection_total",
            "Live load deflection" if live else "Total deflection",
            "NDS 3.5, IBC 1604.3", demand, span / limit, "in", describe(peak.terms),
            design.analysis.describe(peak.terms, design.analysis.pattern(peak)),
            peak.at * design.cos, design.factors["E"], symbols=("Δ", "Δ_{max}"),
            span_ratio=span / demand, explain=explain,
        )  # fmt: skip


def roll_assumptions(beam: Beam) -> Iterator[str]:
    yield (
        f"The member is rolled {trimmed(abs(beam.roll), 1)}°. Gravity splits into a part normal to "
        "the roof and a part down its slope, and wind acts normal to the roof. Reactions are "
        "vertical. The diagrams show the part normal to the roof."
    )
    if not beam.held_by_deck:
        yield (
            "Down the slope it spans between the same supports, with no help from the deck, "
            "blocking or sag rods. Deflection is the resultant of both ways."
            + " That way each ply bends on its own."
            * (beam.section.plies > 1)
        )
