"""Load across a post or a stud: its moments, shear, deflection and end reactions."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import NamedTuple

from ..base.working import Expr, Number, Step, Working, given
from ..model import WINDS, LateralLoad, Post
from ..result import Check
from ..statics.combinations import Combination, Terms, combine, describe
from . import clauses
from .assumptions import force
from .column import is_free_at_top, moment
from .factors import adjustments, product
from .symbols import adjusted, factor_table, inches
from .weak_axis import weak_values

WIND_FOR_DEFLECTION = 0.7  # of the ASD pressure: IRC Table R301.7 and IBC Table 1604.3, notes
NO_WEAK_VALUES = "Turn the post so that the load bends its strong axis, or choose sawn lumber."


def _shear(post: Post, w: Number, length: Number) -> Number:
    return w * length if is_free_at_top(post) else w * length / 2


class _Way(NamedTuple):
    """The load on one axis, and the section that takes it. Plies bend sideways each on its own."""

    weak: bool
    by_case: dict[str, float]
    b: float
    d: float
    Fv: float
    E: float
    factors: dict[str, dict[str, float]]


def acting(loads: Iterable[LateralLoad]) -> float:
    """Pressure and suction of one case do not act together, so neither relieves the other."""
    amounts = [load.w for load in loads]
    return max(sum(max(0.0, sign * w) for w in amounts) for sign in (1, -1))


def _way(post: Post, weak: bool) -> _Way | None:
    loads = [load for load in post.lateral if load.w and load.weak == weak]
    if not loads:
        return None
    by_case = {
        case: acting(load for load in loads if load.case == case)
        for case in {load.case for load in loads}
    }
    values = weak_values(post.values, NO_WEAK_VALUES) if weak else post.values
    section = replace(post.section, flat=weak)
    factors = {k: dict(v) for k, v in adjustments(values, section, post.service).items()}
    return _Way(weak, by_case, section.plies * section.b, section.d, values.Fv, values.E, factors)


class Lateral:
    """Each load may act either way, so it is always taken to add to the others."""

    def __init__(self, post: Post) -> None:
        self.post = post
        self.ways = [way for weak in (False, True) if (way := _way(post, weak))]

    def loads(self, terms: Terms) -> tuple[float, float]:
        """lb/in, bending the strong axis and the weak."""
        found = {way.weak: combine(terms, way.by_case) for way in self.ways}
        return found.get(False, 0.0), found.get(True, 0.0)

    def greatest_shear(self, rows: tuple[Combination, ...]) -> float:
        most = max(max(self.loads(row.terms)) for row in rows)
        return _shear(self.post, most, self.post.length)

    def checks(self, row: Combination) -> Iterator[Check]:
        if ways := [way for way in self.ways if combine(row.terms, way.by_case)]:
            yield self._shear_check(ways, row)
            yield self._deflection_check(ways, row)

    def _shear_check(self, ways: list[_Way], row: Combination) -> Check:
        post = self.post
        factors = [{"CD": row.CD, **way.factors["Fv"]} for way in ways]
        pairs = [
            (
                clauses.shear_stress(
                    _shear(post, combine(row.terms, way.by_case), post.length), way.b, way.d
                ),
                way.Fv * product(each),
            )
            for way, each in zip(ways, factors, strict=True)
        ]

        def explain() -> list[Step]:
            working, ratios = Working(), []
            for way, each in zip(ways, factors, strict=True):
                n, which = _marks(way, ways)
                w = given("w" + _sub(n), combine(row.terms, way.by_case), "lb/in", 3)
                working.state(f"Load across the post{which}", w)
                formula = _shear(post, w, inches("L", post.length))
                V = working.derive(f"Shear{which}", "V" + _sub(n), formula, "lb")
                formula = clauses.shear_stress(V, *self._sides(way))
                fv = working.derive("Shear stress", f"f_{{v{n}}}", formula, "psi", 2, "NDS 3.4.2")
                formula, table = adjusted("F_v", way.Fv, each), factor_table(post.values)
                Fv = working.derive(
                    "Adjusted shear value", f"F_{{v{n}}}'", formula, "psi", 2, table
                )
                ratios.append(fv / Fv)
            if len(ratios) == 2:
                working.derive("Both axes together", "Σ", ratios[0] + ratios[1], "", 3)
            return working.steps

        check = Check(
            "shear", "Shear", "NDS 3.4", *pairs[0], "psi", row.name, factors=factors[0],
            symbols=("f_{v}", "F_{v}'"), explain=explain,
        )  # fmt: skip
        if len(pairs) == 1:
            return check
        total = sum(fv / Fv for fv, Fv in pairs)
        return replace(check, demand=total, capacity=1.0, unit="", symbols=("Σ", "1"))

    def _sides(self, way: _Way) -> tuple[Expr, Expr]:
        """Across the load, and along it."""
        section = replace(self.post.section, flat=False)
        b, d = inches("b", section.b), inches("d", section.d)
        across, along = (d, b) if way.weak else (b, d)
        if section.plies > 1:
            across = given("n", section.plies, digits=0) * across
        return across, along

    def _sway(self, w: Number, L: Number, E: Number, I: Number, area: Number) -> Number:  # noqa: E741
        post = self.post
        sway = w * L**4 / (8 * E * I) if is_free_at_top(post) else 5 * w * L**4 / (384 * E * I)
        return sway + 19.2 * moment(post, w, L) / (E * area) if post.values.shear_free_E else sway

    def _deflection_check(self, ways: list[_Way], row: Combination) -> Check:
        post = self.post
        terms = tuple(
            (case, round(factor * (WIND_FOR_DEFLECTION if case in WINDS else 1.0), 6))
            for case, factor in row.terms
            if any(case in way.by_case for way in ways)
        )
        parts = (
            self._sway(
                combine(terms, way.by_case),
                post.length,
                way.E * product(way.factors["E"]),
                clauses.moment_of_inertia(way.b, way.d),
                way.b * way.d,
            )
            for way in ways
        )
        sway = sum(part**2 for part in parts) ** 0.5
        span = post.length * (2 if is_free_at_top(post) else 1)
        windy = all(case in WINDS for case, _ in terms)
        return Check(
            "deflection_live", "Wind deflection" if windy else "Sideways deflection",
            "IBC 1604.3, IRC R301.7", sway, span / post.sway_limit, "in", describe(terms),
            factors=ways[0].factors["E"], symbols=("Δ", "Δ_{max}"), span_ratio=span / sway,
            explain=lambda: self._explain_deflection(ways, terms),
        )  # fmt: skip

    def _explain_deflection(self, ways: list[_Way], terms: Terms) -> list[Step]:
        post, working, parts = self.post, Working(), []
        L, table = inches("L", post.length), factor_table(post.values)
        windy = ", with 0.7 of the ASD wind" * any(case in WINDS for case, _ in terms)
        for way in ways:
            n, which = _marks(way, ways)
            w = given("w" + _sub(n), combine(terms, way.by_case), "lb/in", 3)
            working.state(f"Load{which}{windy}", w, "IBC Table 1604.3" * bool(windy))
            formula = adjusted("E", way.E, way.factors["E"])
            E = working.derive("Adjusted modulus", f"E{_sub(n)}'", formula, "psi", 0, table)
            b, d = self._sides(way)
            formula = clauses.moment_of_inertia(b, d)
            inertia = working.derive("Moment of inertia", "I" + _sub(n), formula, "in4")
            formula = self._sway(w, L, E, inertia, b * d)
            parts.append(working.derive(f"Deflection{which}", "Δ" + _sub(n), formula, "in", 3))
        if len(parts) == 2:
            working.derive("Resultant", "Δ", (parts[0] ** 2 + parts[1] ** 2) ** 0.5, "in", 3)
        free = is_free_at_top(post)
        title, allowed = ("Limit, on twice the height", 2 * L) if free else ("Limit", L)
        working.derive(title, "Δ_{max}", allowed / post.sway_limit, "in", 3, "IBC Table 1604.3")
        return working.steps

    def connections(self, rows: tuple[Combination, ...]) -> Iterator[str]:
        post = self.post
        for way in self.ways:
            row = max(rows, key=lambda row: combine(row.terms, way.by_case))
            w = combine(row.terms, way.by_case)
            push = force(_shear(post, w, post.length))
            across = f"either way along its {'thickness' if way.weak else 'depth'}"
            if is_free_at_top(post):
                turning = moment(post, w, post.length) / 12
                yield (
                    f"The fixed end must carry {push} horizontally, {across}, and a moment of "
                    f"{turning:.0f} lb-ft ({turning * 0.00135582:.2f} kN·m) under {row.name}."
                )
            else:
                yield f"Each end must carry {push} horizontally, {across}, under {row.name}."

    def assumptions(self) -> Iterator[str]:
        post = self.post
        how = "as a cantilever" if is_free_at_top(post) else "from end to end"
        yield (
            f"The load across it may act either way. It spans its full height {how}, with no help "
            "from braces or sheathing."
        )
        if post.service.repetitive and post.values.kind == "dimension":
            yield "The higher wall stud factor of SDPWS 3.1.1.1 is not used."


def _marks(way: _Way, ways: list[_Way]) -> tuple[str, str]:
    """A subscript and a few words, which tell the axes apart where both are loaded."""
    which = ", weak axis" if way.weak else ", strong axis" if len(ways) == 2 else ""
    return ("2" if way.weak else "1") * (len(ways) == 2), which


def _sub(mark: str) -> str:
    return f"_{mark}" if mark else ""
