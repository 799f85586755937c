"""Shear, with the reduction near supports and the rules for notches (NDS 3.4)."""

from __future__ import annotations

import math
from collections.abc import Iterator
from operator import attrgetter
from typing import NamedTuple

from ..base.working import Expr, Number, Step, Working, given
from ..model import Notch, PointLoad
from ..result import Check
from ..statics.analysis import Extreme, Pattern
from ..statics.combinations import Combination, combine, pattern_range
from ..statics.loading import FLUSH
from ..statics.polynomial import evaluate
from ..statics.solver import SHEAR, Bay, BayLoads, Response
from . import clauses
from .design import Combinations, Design
from .factors import product
from .notches import bearings_of, in_tension, is_tail, past_face
from .symbols import adjusted, digits_of, factor_table, inches, total_breadth

GLULAM_SHEAR_REDUCTION = 0.72  # C_vr, 5.3.10
_IMPACT = 2.0
_SLICES = 8  # of one step of a beveled end
_NO_SHEAR = 1e-3  # lb: below this is rounding
_GAUSS = ((-0.7745966692414834, 5 / 9), (0.0, 8 / 9), (0.7745966692414834, 5 / 9))


class Force(NamedTuple):
    """A shear to design for."""

    value: float
    at: float
    combination: Combination
    cause: Extreme | Pattern
    title: str = "Shear"
    left_out: float = 0.0  # the length from the support over which load is left out
    connection: bool = False
    notch: Notch | None = None
    past_face: float | None = None  # of a notch on the compression face


class Face:
    """One side of a support, where NDS 3.4.3.1 may leave load out. Its sign is gravity's shear."""

    def __init__(self, design: Design, bay: Bay, sign: int, index: int) -> None:
        self.design, self.bay, self.sign, self.index = design, bay, sign, index
        support = design.beam.supports[index]
        self.origin = bay.start if sign > 0 else bay.end
        from_face = design.beam.shear_at == "d_from_face"
        self.offset = support.bearing / 2 / design.cos if from_face else 0.0
        self.reach = self.offset + design.d
        self.allowed = (
            design.beam.shear_at != "support"
            and support.kind == "bearing"
            and not any(index in bearings_of(design, notch) for notch in design.beam.notches)
        )
        # By case, in the pattern that is worst for the reduced shear.
        self.shear: dict[str, float] = {}
        self.reaction: dict[str, float] = {}
        self.on: set[tuple[str, int]] = set()
        for case in design.analysis.cases if self.allowed else ():
            fixed = design.analysis.fixed[case]
            self.shear[case], self.reaction[case] = self._reduced(fixed), fixed.reactions[index]
            for on, part in design.analysis.switched[case].items():
                if (shear := self._reduced(part)) > 0:
                    self.shear[case] += shear
                    self.reaction[case] += part.reactions[index]
                    self.on.add((case, on))

    def _distance(self, at: float) -> float:
        return self.sign * (at - self.origin)

    def _share(self, distance: float) -> float:
        """No more than the part of a load that this support takes."""
        if self.bay.overhang:
            return 1.0
        xi = distance / self.bay.length
        far = self.bay.right if self.sign > 0 else self.bay.left
        continuous = far not in (0, len(self.design.beam.supports) - 1)
        return 1 - 1.5 * xi + 0.5 * xi**3 if continuous else 1 - xi

    def _reduced(self, part: Response) -> float:
        curves, knots = part.curves[self.bay.index], self.bay.knots
        if self.sign > 0:
            shear = curves[0][SHEAR][0]
        else:
            shear = -evaluate(curves[-1][SHEAR], knots[-1] - knots[-2])
        loads = part.loads.get(self.bay.index)
        return shear if loads is None else shear - self._left_out(loads)

    def _left_out(self, loads: BayLoads) -> float:
        """Only what presses on top is reduced. Upward load here is not counted on for relief."""
        total = 0.0
        for at, force, side in loads.points:
            if (x := self._distance(at)) >= self.reach:
                continue
            if force < 0:
                total += force
            elif not side:
                kept = max(0.0, x - self.offset) / self.design.d
                total += force * (1 - kept) * self._share(x)
        for start, end, w_start, w_end, side in loads.lines:
            (near, w), (far, w_far) = sorted(
                ((self._distance(start), w_start), (self._distance(end), w_end))
            )
            if near >= self.reach:
                continue
            rise, inside = (w_far - w) / (far - near), min(far, self.reach) - near
            within = inside * (w + rise * inside / 2)
            if side or min(w, w_far) < 0:
                total += min(0.0, within)
                continue
            half = (far - near) / 2
            # Never more than the load gave: a load near the support must not help.
            gave = half * sum(
                weight * (w + rise * half * (1 + t)) * self._share(near + half * (1 + t))
                for t, weight in _GAUSS
            )
            total += min(gave, within)
        return total

    def force(self, row: Combination, whole: Extreme) -> Force:
        bears = self.allowed and combine(row.terms, self.reaction) > 0  # uplift does not
        reduced = combine(row.terms, self.shear)
        if not bears or reduced >= whole.value - _NO_SHEAR:
            return Force(whole.value, whole.at, row, whole)
        bay, edge = self.bay, self.origin
        if self.reach <= bay.length:
            edge += self.sign * self.reach
            stretch = (edge, bay.end) if self.sign > 0 else (bay.start, edge)
            beyond = self.design.analysis.peak_between(SHEAR, self.sign, bay, row.terms, *stretch)
            if beyond.value > reduced + _NO_SHEAR:
                return Force(beyond.value, beyond.at, row, beyond)
        title = "Shear, less the load near the support"
        return Force(reduced, edge, row, frozenset(self.on), title, self.reach)


class Shear:
    def __init__(self, design: Design) -> None:
        self.design = design
        self._faces: dict[tuple[int, int], Face] = {}
        self._Fv = design.values.Fv * product(design.factors["Fv"])

    def unreduced(self, rows: Combinations) -> Check:
        peaks = ((row, max(self._peaks_of(row), key=attrgetter("value"))) for row in rows)
        forces = (Force(peak.value, peak.at, row, peak) for row, peak in peaks)
        return self._check("shear_unreduced", "Shear, unreduced", max(forces, key=self._ratio))

    def check(self, rows: Combinations, low: float = 0.0) -> Check:
        """Of a ratio under `low`, the search finds out no more than that."""
        special = (*self._at_notches(rows), *self._at_connections(rows))
        worst = max(special, key=self._ratio, default=None)
        # The unreduced shear bounds the reduced, so most faces need no second look.
        struck = self.design.values.kind == "glulam" and any(row.CD >= _IMPACT for row in rows)
        weakest = GLULAM_SHEAR_REDUCTION if struck else 1.0
        for row, peak in sorted(self._peaks(rows), key=lambda p: -p[1].value / p[0].CD):
            stress = clauses.shear_stress(peak.value, self.design.b, self.design.d)
            if worst and stress / (self._Fv * row.CD * weakest) <= max(low, self._ratio(worst)):
                break
            force = self._designed(row, peak)
            worst = force if worst is None else max(worst, force, key=self._ratio)
        assert worst is not None
        return self._check("shear", "Shear at the notch" if worst.notch else "Shear", worst)

    def _peaks(self, rows: Combinations) -> list[tuple[Combination, Extreme]]:
        return [(row, peak) for row in rows for peak in self._peaks_of(row)]

    def _peaks_of(self, row: Combination) -> list[Extreme]:
        peak, bays = self.design.analysis.peak, self.design.bays
        return [peak(SHEAR, sign, bay, row.terms) for sign in (1, -1) for bay in bays]

    def _designed(self, row: Combination, peak: Extreme) -> Force:
        bay, sign = peak.bay, peak.sign
        index = bay.left if sign > 0 else bay.right
        if index is None:
            return Force(peak.value, peak.at, row, peak)
        if (bay.index, sign) not in self._faces:
            self._faces[bay.index, sign] = Face(self.design, bay, sign, index)
        return self._faces[bay.index, sign].force(row, peak)

    def _at_connections(self, rows: Combinations) -> Iterator[Force]:
        """Within d of a side connection, where glulam takes C_vr."""
        design, analysis = self.design, self.design.analysis
        if design.values.kind != "glulam" or all(s.kind != "side" for s in design.beam.supports):
            return
        for row, whole in self._peaks(rows):
            for index, at in ((whole.bay.left, whole.bay.start), (whole.bay.right, whole.bay.end)):
                if index is not None and design.beam.supports[index].kind == "side":
                    near = (at - design.d, at + design.d)
                    peak = analysis.peak_between(SHEAR, whole.sign, whole.bay, row.terms, *near)
                    yield Force(peak.value, peak.at, row, peak, connection=True)

    def _at_notches(self, rows: Combinations) -> Iterator[Force]:
        design, analysis = self.design, self.design.analysis
        for notch in (part for each in design.notches for part in _slices(design, each)):
            bearings = bearings_of(design, notch)
            seats = [analysis.layout.supports[index] for index in bearings]
            start = min([notch.start / design.cos, *seats])
            end = max([notch.end / design.cos, *seats])
            compressed = not bearings and not in_tension(design, notch)
            for row, whole in self._peaks(rows):
                bay, sign = whole.bay, whole.sign
                if start > bay.end or end < bay.start:
                    continue
                peak = analysis.peak_between(SHEAR, sign, bay, row.terms, start, end)
                force = Force(peak.value, peak.at, row, peak, notch=notch)
                index = bay.left if sign > 0 else bay.right
                outermost = bay.index == (0 if sign > 0 else len(design.bays) - 1)
                if index in bearings and index is not None and outermost:
                    force = self._at_end(force, peak, notch, index)
                elif compressed or (
                    is_tail(design, notch) and notch.face == "bottom" and index is not None
                ):
                    force = force._replace(past_face=math.inf)  # the net section
                yield force

    def _at_end(self, force: Force, peak: Extreme, notch: Notch, index: int) -> Force:
        """A notch at the member's end, pressed onto its support."""
        if notch.face == "top":
            return force._replace(past_face=past_face(self.design, notch, index, peak.bay))
        analysis = self.design.analysis
        pattern = analysis.pattern(peak) | {
            (case, on)
            for case, parts in analysis.switched.items()
            for on, part in parts.items()
            if part.reactions[index] > 0
        }
        reaction = sum(
            f * part.reactions[index] for f, part in analysis.acting(peak.terms, pattern)
        )
        at = self.design.beam.supports[index].at
        reaction -= self.design.cos * sum(
            dict(peak.terms).get(load.case, 0.0)
            * max(pattern_range(load.case, load.force, load.extremes))
            for load in self.design.loads
            if isinstance(load, PointLoad) and load.seated and load.at == at
        )
        if reaction <= force.value:
            return force
        return force._replace(value=reaction, cause=pattern, title="Full reaction")

    def _factors(self, force: Force) -> dict[str, float]:
        factors = {"CD": force.combination.CD, **self.design.factors["Fv"]}
        if self.design.values.kind == "glulam":
            reduced = force.notch or force.connection or force.combination.CD >= _IMPACT
            factors["Cvr"] = GLULAM_SHEAR_REDUCTION if reduced else 1.0
        return factors

    def _stress(self, force: Force) -> float:
        design, V = self.design, max(0.0, force.value)
        if force.notch is None:
            return clauses.shear_stress(V, design.b, design.d)
        left = design.d - force.notch.depth
        return _notch_stress(V, design.b, design.d, left, force.past_face, left)

    def _ratio(self, force: Force) -> float:
        return self._stress(force) / (self.design.values.Fv * product(self._factors(force)))

    def _check(self, name: str, title: str, force: Force) -> Check:
        design, factors = self.design, self._factors(force)
        cause = force.cause
        pattern = design.analysis.pattern(cause) if isinstance(cause, Extreme) else cause
        return Check(
            name,
            title,
            "NDS 3.4.3.2" if force.notch else "NDS 3.4",
            self._stress(force),
            design.values.Fv * product(factors),
            "psi",
            force.combination.name,
            design.analysis.describe(force.combination.terms, pattern),
            force.at * design.cos,
            factors,
            symbols=("f_v", "F_v'"),
            explain=lambda: self._explain(force, pattern),
        )

    def _explain(self, force: Force, pattern: Pattern) -> list[Step]:
        design, working = self.design, Working()
        V = self._explain_force(working, force, pattern)
        b, d = total_breadth(working, design.section), inches("d", design.d)
        if force.notch is None:
            formula, clause = clauses.shear_stress(V, b, d), "NDS 3.4.2"
        else:
            left = d - inches("h", force.notch.depth)
            dn = working.derive("Depth at the notch", "d_n", left, "in", digits_of(left.value))
            e = None if force.past_face is None else given("e", force.past_face, "in", 3)
            if e is not None and e.value < math.inf:
                working.state("Notch past the support's face", e)
            formula, clause = _notch_stress(V, b, d, dn, e, dn.value), "NDS 3.4.3.2"
        working.derive("Shear stress", "f_v", formula, "psi", 2, clause)
        formula = adjusted("F_v", design.values.Fv, self._factors(force))
        table = factor_table(design.values)
        working.derive("Adjusted shear value", "F_v'", formula, "psi", 2, table)
        return working.steps

    def _explain_force(self, working: Working, force: Force, pattern: Pattern) -> Expr:
        clause = "NDS 3.4.3.1" if force.left_out else ""
        w = self.design.analysis.uniform_load(force.combination.terms, pattern)
        span = self.design.bays[0].length
        if w is None or abs(w * (span / 2 - force.left_out) - force.value) > 1e-6 * force.value:
            V = given("V", max(0.0, force.value), "lb")
            return working.state(f"{force.title}, from the analysis", V, clause)
        load, L = given("w", w, "lb/in", 4), inches("L", span)
        if not force.left_out:
            return working.derive(force.title, "V", load * L / 2, "lb")
        at_d = abs(force.left_out - self.design.d) < FLUSH
        x = inches("d" if at_d else "x", force.left_out)
        return working.derive(force.title, "V", load * (L / 2 - x), "lb", 2, clause)


def _slices(design: Design, notch: Notch) -> Iterator[Notch]:
    """The rule for a notch goes with the cube of the depth left, so a bevel is taken finely."""
    if not (notch.taper and is_tail(design, notch)):
        yield notch
        return
    left = notch.start < design.beam.supports[0].at
    length = (notch.end - notch.start) / _SLICES
    for i in range(_SLICES):
        start = notch.start + length * (i if left else _SLICES - 1 - i)
        depth = round(notch.depth - notch.taper * i / _SLICES, 4)
        yield Notch(start, start + length, depth, notch.face, tail=True)


def _notch_stress(
    V: Number, b: Number, d: Number, dn: Number, e: Number | None, left: float
) -> Number:
    """`e` is given for a notch on the compression face; `left` is the value of `dn`."""
    if e is None:
        return clauses.tension_notch_shear_stress(V, b, d, dn)
    short = (e.value if isinstance(e, Expr) else e) <= left
    return clauses.shear_stress(V, b, clauses.compression_notch_depth(d, dn, e) if short else dn)
