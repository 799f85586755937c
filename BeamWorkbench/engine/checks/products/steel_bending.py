"""Yielding and buckling of a W shape in bending (AISC 360 F1, F2 and F3)."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise, product
from typing import NamedTuple

from ...base.working import Expr, Number, Step, Working, given, lesser
from ...materials.material import STEEL_E, Shape
from ...model import Bracing
from ...result import Check
from ...statics.analysis import NO_MOMENT, Extreme, Pattern
from ...statics.combinations import Combination
from ...statics.polynomial import Poly, evaluate, greatest
from ...statics.solver import MOMENT, Bay
from ..design import Combinations, Design
from ..stability import segments
from ..symbols import inches
from . import common

OMEGA = 1.67
_EVEN = 0.25  # in: a spacing this near a whole fraction of the span sets the braces evenly
_FLANGES = {1: "top", -1: "bottom"}  # in compression, by the sign of the moment


def gradient_factor(most: Number, a: Number, b: Number, c: Number) -> Number:
    """F1-1."""
    return 12.5 * most / (2.5 * most + 3 * a + 4 * b + 3 * c)


class Strength:
    """Of one shape. The working is small enough to be the calculation itself."""

    def __init__(self, shape: Shape) -> None:
        self.shape, working = shape, Working()
        self.E, self.Fy = E, Fy = given("E", STEEL_E, "psi", 0), given("F_y", shape.Fy, "psi", 0)
        self.Sx, self.rts = given("S_x", shape.Sx, "in3"), inches("r_{ts}", shape.rts)
        plastic, elastic = Fy * given("Z_x", shape.Zx, "in3"), 0.7 * Fy * self.Sx
        self.Mp = working.derive("Plastic moment", "M_p", plastic, "lb-in", 0, "AISC 360 F2.1")
        self.Mr = working.derive("Moment at first yield", "M_r", elastic, "lb-in", 0)
        limit = 1.76 * inches("r_y", shape.ry) * (E / Fy) ** 0.5
        self.Lp = working.derive("Longest length for yielding", "L_p", limit, "in", 1)
        torsion = given("J", shape.J, "in4", 4) / (self.Sx * inches("h_o", shape.ho))
        self.j = j = working.derive("Torsion ratio", "j", torsion, "", 6)
        root = (j + (j**2 + 6.76 * (0.7 * Fy / E) ** 2) ** 0.5) ** 0.5
        limit = 1.95 * self.rts * (E / (0.7 * Fy)) * root
        self.Lr = working.derive("Where elastic buckling starts", "L_r", limit, "in", 1)
        self._steps = {step.result.symbol: step for step in working.steps}
        self.compact = shape.bf_2tf <= 0.38 * math.sqrt(STEEL_E / shape.Fy)
        self.most = self.Mp.value if self.compact else self._flange(Working()).value
        self._uniform: dict[float, float] = {}

    def nominal(self, Lb: float, Cb: float = 1.0) -> float:
        if Lb <= self.Lp.value:
            return self.most
        if Lb not in self._uniform:
            self._uniform[Lb] = self._buckling(inches("L_b", Lb), given("C_b", 1.0)).value
        return min(self.most, Cb * self._uniform[Lb])

    def _buckling(self, Lb: Expr, Cb: Expr) -> Expr:
        if Lb.value <= self.Lr.value:
            return Cb * (self.Mp - (self.Mp - self.Mr) * (Lb - self.Lp) / (self.Lr - self.Lp))
        slender = (Lb / self.rts) ** 2
        euler = Cb * given("π", math.pi, "", 4) ** 2 * self.E * self.Sx / slender
        return euler * (1 + 0.078 * self.j * slender) ** 0.5

    def _flange(self, working: Working) -> Expr:
        ratio = working.state("Flange slenderness", given("λ", self.shape.bf_2tf))
        root = (self.E / self.Fy) ** 0.5
        compact = working.derive("Limit for a compact flange", "λ_p", 0.38 * root)
        slender = working.derive("Limit for a noncompact flange", "λ_r", root)
        formula = self.Mp - (self.Mp - self.Mr) * (ratio - compact) / (slender - compact)
        title = "Flange local buckling"
        return working.derive(title, "M_{flb}", formula, "lb-in", 0, "AISC 360 F3.2")

    def work(self, working: Working, Lb: Expr, Cb: Expr) -> Expr:
        buckles = Lb.value > self.Lp.value
        shown = ["M_p", *["M_r"] * (not self.compact or self.Lp.value < Lb.value <= self.Lr.value)]
        shown += ["L_p"] * (Lb.value > 0) + ["j", "L_r"] * buckles
        working.steps += (self._steps[symbol] for symbol in shown)
        least = self.Mp if self.compact else self._flange(working)
        if buckles:
            title, formula = "Lateral-torsional buckling", self._buckling(Lb, Cb)
            lateral = working.derive(title, "M_{ltb}", formula, "lb-in", 0, "AISC 360 F2.2")
            least = lesser(least, lateral)
        return working.derive("Nominal strength", "M_n", least, "lb-in", 0)


class Stretch(NamedTuple):
    """A part of one flange between braces."""

    bay: Bay
    sign: int
    start: float
    end: float
    Lb: float
    placed: bool  # both of its ends are known to be braces, so C_b applies


class Case(NamedTuple):
    ratio: float
    moment: float
    at: float
    row: Combination
    pattern: Pattern
    stretch: Stretch
    gradient: tuple[float, float, float, float] | None = None  # M_max, M_A, M_B and M_C


def _stretches(bracing: Bracing, bay: Bay, sign: int, cos: float) -> Iterator[Stretch]:
    for start, end, Lb in segments(bracing, bay, cos):
        free = (bay.left is None and start == bay.start) or (bay.right is None and end == bay.end)
        tip = bay.start if bay.left is None else bay.end
        count = round((end - start) / Lb) if Lb else 0
        if free and Lb == end - start and all(abs(x / cos - tip) > _EVEN for x in bracing.points):
            yield Stretch(bay, sign, start, end, 2 * Lb, False)  # nothing holds its tip
        elif not free and 0 < count <= 6 and abs((end - start) / count - Lb) <= _EVEN:
            step = (end - start) / count
            for n in range(count):
                yield Stretch(bay, sign, start + n * step, start + (n + 1) * step, step, True)
        else:
            yield Stretch(bay, sign, start, end, Lb, False)


def _at(bay: Bay, polys: Sequence[Poly], x: float) -> float:
    index = next((i for i, end in enumerate(bay.knots[1:]) if x <= end), len(polys) - 1)
    return evaluate(polys[index], x - bay.knots[index])


def _peak(stretch: Stretch, polys: Sequence[Poly], sign: int) -> tuple[float, float]:
    best = (0.0, stretch.start)
    for (origin, stop), poly in zip(pairwise(stretch.bay.knots), polys, strict=True):
        low, high = max(stretch.start, origin), min(stretch.end, stop)
        if low <= high:
            value, t = greatest([sign * c for c in poly], low - origin, high - origin)
            best = max(best, (value, origin + t))
    return best


def _quarters(stretch: Stretch) -> list[float]:
    return [stretch.start + (stretch.end - stretch.start) * n / 4 for n in (1, 2, 3)]


class Flexure:
    def __init__(self, design: Design, shape: Shape) -> None:
        self.design, self.strength = design, Strength(shape)
        self.stretches = [
            stretch
            for sign, edge in ((1, design.beam.top), (-1, design.beam.bottom))
            for bay in design.bays
            for stretch in _stretches(edge, bay, sign, design.cos)
        ]

    def _allowable(self, Lb: float, Cb: float = 1.0) -> float:
        return self.design.section.plies * self.strength.nominal(Lb, Cb) / OMEGA

    def _worst(self, rows: Combinations) -> Case:
        """C_b is never under 1, so a peak with none bounds every pattern of its stretch."""
        analysis, bounds = self.design.analysis, []
        for row, each in product(rows, self.stretches):
            peak = analysis.peak_between(
                MOMENT, each.sign, each.bay, row.terms, each.start, each.end
            )
            bounds.append((max(0.0, peak.value) / self._allowable(each.Lb), row, each, peak))
        worst: Case | None = None
        for bound, row, each, peak in sorted(bounds, key=lambda found: -found[0]):
            if worst and bound <= worst.ratio:
                break
            if each.placed and each.Lb > self.strength.Lp.value and peak.value > NO_MOMENT:
                found = self._search(row, each, peak)
            else:
                moment = max(0.0, peak.value)
                found = Case(bound, moment, peak.at, row, analysis.pattern(peak), each)
            worst = found if worst is None or found.ratio > worst.ratio else worst
        assert worst is not None
        return worst

    def _search(self, row: Combination, stretch: Stretch, peak: Extreme) -> Case:
        """A smaller moment governs where it is flatter, since C_b is then less.

        M / C_b is a sum of four magnitudes, so for each choice of their signs one pattern makes it
        greatest. From the worst of those, parts are switched for as long as that is worse.
        """
        analysis, bay = self.design.analysis, stretch.bay
        places = (peak.at, *_quarters(stretch))
        parts = {
            (case, on): [_at(bay, [c[MOMENT] for c in part.curves[bay.index]], x) for x in places]
            for case, _ in row.terms
            for on, part in analysis.switched[case].items()
        }
        tried: dict[Pattern, Case] = {}

        def worst_of(patterns: Sequence[Pattern]) -> Case:
            tried.update({p: self._case(row, stretch, p) for p in patterns if p not in tried})
            return max(tried.values(), key=lambda case: case.ratio)

        starts = [
            frozenset(
                key
                for key, (top, a, b, c) in parts.items()
                if 2.5 * stretch.sign * top + 3 * i * a + 4 * j * b + 3 * k * c > 0
            )
            for i, j, k in product((1, -1), repeat=3)
        ]
        worst = worst_of([analysis.pattern(peak), *starts])
        while (near := worst_of([worst.pattern ^ {key} for key in parts])) is not worst:
            worst = near
        return worst

    def _case(self, row: Combination, stretch: Stretch, pattern: Pattern) -> Case:
        polys = self.design.analysis.moment(stretch.bay, row.terms, pattern)
        moment, at = _peak(stretch, polys, stretch.sign)
        most = max(moment, _peak(stretch, polys, -stretch.sign)[0], NO_MOMENT)
        a, b, c = (abs(_at(stretch.bay, polys, x)) for x in _quarters(stretch))
        ratio = moment / self._allowable(stretch.Lb, gradient_factor(most, a, b, c))
        return Case(ratio, moment, at, row, pattern, stretch, (most, a, b, c))

    def check(self, rows: Combinations) -> Check:
        case, design = self._worst(rows), self.design
        Cb = gradient_factor(*case.gradient) if case.gradient else 1.0
        return Check(
            "bending", "Bending", f"AISC 360 {'F2' if self.strength.compact else 'F3'}",
            case.moment, self._allowable(case.stretch.Lb, Cb), "lb-in", case.row.name,
            design.analysis.describe(case.row.terms, case.pattern), case.at * design.cos,
            {"Cb": Cb}, symbols=("M", "M_a"), explain=lambda: self._explain(case),
        )  # fmt: skip

    def _explain(self, case: Case) -> list[Step]:
        working, stretch = Working(), case.stretch
        title = "Positive moment" if stretch.sign > 0 else "Negative moment"
        working.state(f"{title}, from the analysis", given("M", case.moment, "lb-in", 0))
        title = f"Unbraced length of the {_FLANGES[stretch.sign]} flange"
        Lb, Cb = working.state(title, given("L_b", stretch.Lb, "in", 1)), given("C_b", 1.0)
        if case.gradient:
            where = ("Greatest in that length", *(f"At {n}/4 of it" for n in (1, 2, 3)))
            named = zip(where, ("M_{max}", "M_A", "M_B", "M_C"), case.gradient, strict=True)
            moments = [working.state(t, given(s, x, "lb-in", 0)) for t, s, x in named]
            formula = gradient_factor(*moments)
            Cb = working.derive("Moment gradient factor", "C_b", formula, "", 3, "AISC 360 F1")
        elif stretch.Lb > self.strength.Lp.value:
            working.state("Moment gradient factor, at its least", Cb, "AISC 360 F1")
        nominal = common.times_plies(self.design, self.strength.work(working, Lb, Cb))
        working.derive("Allowable strength", "M_a", nominal / given("Ω_b", OMEGA), "lb-in", 0)
        return working.steps

    def assumptions(self) -> Iterator[str]:
        design = self.design
        for sign, edge in ((1, design.beam.top), (-1, design.beam.bottom)):
            if design.greatest(MOMENT, sign) <= NO_MOMENT:
                continue
            flange = f"The {_FLANGES[sign]} flange is held sideways"
            own = [each for each in self.stretches if each.sign == sign]
            if edge.spacing == 0:
                yield f"{flange} along its whole length."
            elif edge.spacing < max(bay.length for bay in design.bays):
                even = any(each.placed and abs(each.Lb - edge.spacing) <= _EVEN for each in own)
                yield f"{flange} by braces no farther apart than given" + (
                    ", set evenly where that spacing divides a span." if even else "."
                )
            elif edge.points:
                yield f"{flange} at the supports and at the braces that are given."
            else:
                yield f"{flange} at the supports only. Joists on it are not counted as bracing."
            if any(each.Lb > each.end - each.start + _EVEN for each in own) and sign < 0:
                yield "An overhang whose tip is free is taken as unbraced over twice its length."
