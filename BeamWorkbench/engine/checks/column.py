"""A post under one combination: compression, tension and bending together (NDS 3.9, 15.4)."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from ..base.errors import OutOfScopeError
from ..base.working import Expr, Number, Step, Working, given, lesser
from ..model import Bracing, Post
from ..result import Check
from ..statics.combinations import Combination
from . import clauses
from .factors import adjustments
from .stability import GENERAL, UNIFORM
from .symbols import adjusted, breadth, factor_table, inches
from .weak_axis import weak_values

BUILT_UP = {False: 0.6, True: 0.75}  # K_f of 15.3.2: nailed, bolted
_NO_FORCE = 1e-6  # lb, lb-in


class Forces(NamedTuple):
    """Each at its own worst pattern."""

    compression: float
    tension: float
    strong: float  # moments
    weak: float
    eccentric: bool = False  # the moments come from the axial load's being off center
    across: tuple[float, float] = (0.0, 0.0)  # lb/in that bends the strong and the weak axis too

    def shared(self, plies: int) -> Forces:
        """What one of the plies takes."""
        compression, tension, strong, weak = (x / plies for x in self[:4])
        across = (self.across[0] / plies, self.across[1] / plies)
        return Forces(compression, tension, strong, weak, self.eccentric, across)

    def bends(self, axis: int) -> bool:
        """About axis 1, the strong one, or 2."""
        return (self.strong, self.weak)[axis - 1] > _NO_FORCE or self.across[axis - 1] > 0


class Axis(NamedTuple):
    """Buckling one way."""

    slenderness: Expr
    FcE: Expr


class Compression(NamedTuple):
    Fc: Expr  # adjusted
    factors: Mapping[str, float]
    axes: Mapping[bool, Axis]  # by whether it is the strong one; a braced one is absent
    steps: tuple[Step, ...]


def is_free_at_top(post: Post) -> bool:
    """A buckling length over the post's own says that one end can sway."""
    return post.Ke > 1


def moment(post: Post, w: Number, length: Number) -> Number:
    """Of a load across the post."""
    return w * length**2 / (2 if is_free_at_top(post) else 8)


def unbraced_length(bracing: Bracing, length: float) -> float:
    held = (0.0, *sorted(x for x in bracing.points if 0 < x < length), length)
    return min(bracing.spacing, max(high - low for low, high in pairwise(held)))


def _Emin(working: Working, post: Post, strong: bool) -> Expr:
    values = post.values
    # A timber's factor for load on its wide face lowers E.
    section = replace(post.section, flat=not strong and values.kind == "timber")
    factors = adjustments(values, section, post.service)["E"]
    formula = adjusted("E_{min}", values.Emin_strong if strong else values.Emin, factors)
    table = factor_table(values)
    return working.derive("Modulus for stability", "E_{min}'", formula, "psi", 0, table)


@lru_cache(maxsize=1024)
def _compression_value(post: Post, CD: float) -> Compression:
    """Of a post without its loads, which the studs of a wall share."""
    working, values, clause = Working(), post.values, "NDS 3.7.1.5"
    section = replace(post.section, flat=False)
    factors = {"CD": CD, **adjustments(values, section, post.service)["Fc"]}
    formula = adjusted("F_c", values.Fc, factors)
    starred = working.derive(
        "Value before the stability factor", "F_c^*", formula, "psi", 1, clause
    )
    c = given("c", 0.8 if values.kind in ("dimension", "timber") else 0.9, digits=1)
    by_axis, axes = [], {}
    sides = ((True, post.strong, inches("d", section.d)), (False, post.weak, breadth(section)))
    for strong, bracing, side in sides:
        length = unbraced_length(bracing, post.length)
        if length == 0:
            continue
        n, name = (1, "strong") if strong else (2, "weak")
        formula = given("K_e", post.Ke) * inches(f"l_{n}", length) / side
        ratio = working.derive(f"Slenderness, {name} axis", f"λ_{n}", formula, "", 2)
        formula = clauses.column_buckling_value(_Emin(working, post, strong), ratio)
        FcE = working.derive("Buckling value", f"F_{{cE{n}}}", formula, "psi", 1, clause)
        axes[strong] = Axis(ratio, FcE)
        alpha = working.derive("Its ratio", f"α_{n}", FcE / starred, digits=4)
        formula, where = clauses.column_stability_factor(alpha, c), clause
        if not strong and section.plies > 1:
            formula, where = given("K_f", BUILT_UP[post.bolted]) * formula, "NDS 15.3.2"
        title = f"Column stability, {name} axis"
        by_axis.append(working.derive(title, f"C_{{P{n}}}", formula, "", 3, where))
    if len(by_axis) == 2:
        CP = working.derive("Column stability factor", "C_P", lesser(*by_axis), "", 3, clause)
    elif by_axis:
        CP = by_axis[0]
    else:
        CP = working.state("Braced both ways", given("C_P", 1.0), "NDS 3.7.1.1")
    Fc = working.derive(
        "Adjusted compression value", "F_c'", starred * CP, "psi", 1, factor_table(values)
    )
    return Compression(Fc, {**factors, "CP": CP.value}, axes, tuple(working.steps))


class Column:
    """A post's sums are short, so the working is made along with the numbers."""

    def __init__(self, post: Post, row: Combination, forces: Forces) -> None:
        self.post, self.row, self.forces = post, row, forces
        self.values, self.table = post.values, factor_table(post.values)
        self.section = section = replace(post.section, flat=False)
        self.factors = adjustments(post.values, section, post.service)
        self.b, self.d = breadth(section), inches("d", section.d)
        self.compression = _compression_value(replace(post, loads=(), seats=(), lateral=()), row.CD)
        # By axis, where a load across the post and one off center both bend it: each one's stress.
        self._parts: dict[int, tuple[Expr, Expr]] = {}
        self._stability: dict[str, float] = {}

    def checks(self) -> Iterator[Check]:
        working = Working()
        fc = self._axial_stress(working, "Axial load", "P", self.forces.compression, "f_c")
        Fc, factors, axes, steps = self.compression
        working.steps += steps
        yield self._check("compression", "Compression", "NDS 3.7", fc, Fc, working, factors)
        if axes:
            ratio = max((axis.slenderness for axis in axes.values()), key=lambda x: x.value)
            shown = Working()
            shown.steps += [step for step in working.steps if step.result is ratio]
            most = given("λ_{max}", clauses.MAX_SLENDERNESS)
            check = self._check("slenderness", "Slenderness", "NDS 3.7.1.4", ratio, most, shown)
            yield replace(check, limit=True, combination="")
        yield from self._bending()
        if self.forces.bends(1) or self.forces.bends(2):
            yield from self._with_bending(fc)
        if self.forces.tension > _NO_FORCE:
            yield from self._tension()

    def _check(
        self,
        name: str,
        title: str,
        clause: str,
        demand: Expr,
        capacity: Expr | None,
        working: Working,
        factors: Mapping[str, float] | None = None,
    ) -> Check:
        """With no capacity, the demand is a sum of ratios that must not pass 1."""
        steps = list(working.steps)
        return Check(
            name,
            title,
            clause,
            demand.value,
            capacity.value if capacity else 1.0,
            demand.unit,
            self.row.name,
            factors=factors or {"CD": self.row.CD},
            symbols=(demand.symbol, capacity.symbol if capacity else "1"),
            explain=lambda: steps,
        )

    def _axial_stress(
        self, working: Working, title: str, symbol: str, force: float, stress: str
    ) -> Expr:
        P = working.state(title, given(symbol, force, "lb"))
        A = working.derive("Area", "A", self.b * self.d, "in2")
        return working.derive("Axial stress", stress, P / A, "psi", 1)

    def _bending(self) -> Iterator[Check]:
        """Under a load across the post, and without the axial force."""
        if self.forces.across[0]:
            fb, _, Fb, _ = self._strong_bending(working := Working())
            factors = {"CD": self.row.CD, **self.factors["Fb"], **self._stability}
            yield self._check("bending", "Bending", "NDS 3.3", fb, Fb, working, factors)
        if self.forces.across[1]:
            fb, Fb = self._weak_bending(working := Working())
            title, factors = "Bending, weak axis", self._weak_factors()
            yield self._check("bending_weak", title, "NDS 3.3", fb, Fb, working, factors)

    def _bending_stress(self, working: Working, axis: int, S: Expr) -> Expr:
        name, symbol = "strong" if axis == 1 else "weak", f"f_{{b{axis}}}"
        stated, w = (self.forces.strong, self.forces.weak)[axis - 1], self.forces.across[axis - 1]
        if not w:
            M = working.state(f"Moment, {name} axis", given(f"M_{axis}", stated, "lb-in", 0))
            return working.derive("Bending stress", symbol, M / S, "psi", 1, "NDS 3.3.2")
        load = working.state("Load across the post", given(f"w_{axis}", w, "lb/in", 3))
        formula = moment(self.post, load, inches("L", self.post.length))
        M = working.derive(f"Moment, {name} axis", f"M_{axis}", formula, "lb-in", 0)
        if stated <= _NO_FORCE:
            return working.derive("Bending stress", symbol, M / S, "psi", 1, "NDS 3.3.2")
        across = working.derive("Its stress", f"f_{{w{axis}}}", M / S, "psi", 1, "NDS 3.3.2")
        M = working.state(
            "Moment of the load off center", given(f"M_{{p{axis}}}", stated, "lb-in", 0)
        )
        off = working.derive("Its stress", f"f_{{p{axis}}}", M / S, "psi", 1, "NDS 3.3.2")
        self._parts[axis] = (across, off)
        return working.derive("Bending stress", symbol, across + off, "psi", 1)

    def _amplified(
        self, working: Working, axis: int, fb: Expr, fc: Expr, FcE: Expr | None, twist: Expr | None
    ) -> Expr:
        """Only the part that comes from the load off center grows."""
        if (self.forces.strong, self.forces.weak)[axis - 1] <= _NO_FORCE:
            return fb
        across, off = self._parts.get(axis, (None, fb))
        formula = clauses.eccentric_bending_stress(off, fc, FcE, twist)
        if formula is off:
            return fb
        title = f"Amplified for the load off center, {'strong' if axis == 1 else 'weak'} axis"
        formula = formula if across is None else across + formula
        return working.derive(title, f"f_{{e{axis}}}", formula, "psi", 1, "NDS Eq. 15.4-1")

    def _strong_bending(self, working: Working) -> tuple[Expr, Expr, Expr, Expr | None]:
        """f_b1, F_b*, F_b1' and F_bE."""
        values, d = self.values, self.d
        fb = self._bending_stress(working, 1, clauses.section_modulus(self.b, d))
        factors = {"CD": self.row.CD, **self.factors["Fb"]}
        formula = adjusted("F_b", min(values.Fb, values.Fb_neg), factors)
        starred = working.derive(
            "Value before the stability factor", "F_b^*", formula, "psi", 1, self.table
        )
        lu, FbE = unbraced_length(self.post.weak, self.post.length), None
        CL = given("C_L", 1.0)
        if lu > 0 and d.value > self.b.value:
            uniform = self.forces.strong <= _NO_FORCE and not is_free_at_top(self.post)
            row = UNIFORM if uniform and lu == self.post.length else GENERAL
            formula = row.effective_length(inches("l_u", lu), d, lu / d.value)
            le = working.derive("Effective length", "l_e", formula, "in", 2, "NDS Table 3.3.3")
            RB = working.derive("Beam slenderness", "R_B", clauses.beam_slenderness(le, d, self.b))
            formula = clauses.beam_buckling_value(_Emin(working, self.post, False), RB)
            FbE = working.derive("Buckling value", "F_{bE}", formula, "psi", 1, "NDS 3.3.3.8")
            alpha = working.derive("Its ratio", "α", FbE / starred, digits=4)
            formula = clauses.beam_stability_factor(alpha)
            CL = working.derive("Beam stability factor", "C_L", formula, "", 3, "NDS 3.3.3.8")
        volume = self._volume_factor()
        formula = starred * CL
        self._stability = {"CL": CL.value, **({} if volume is None else {"CV": volume.value})}
        if volume is not None:
            CV = working.derive("Volume factor", "C_V", volume, "", 3, customary=True)
            formula, starred = starred * lesser(CL, CV), starred * CV
        Fb = working.derive("Adjusted bending value", "F_{b1}'", formula, "psi", 1, self.table)
        return fb, starred, Fb, FbE

    def _volume_factor(self) -> Expr | None:
        exponent = self.values.volume_exponent
        if self.values.kind == "glulam":
            feet = given("L", self.post.length / 12, "ft")
            b = inches("b", min(self.section.b, clauses.WIDEST_LAMINATION))
            return clauses.glulam_volume_factor(feet, self.d, b, exponent)
        if self.values.kind == "scl":
            return clauses.composite_volume_factor(self.d, exponent, 1.0)
        return None

    def _weak_bending(self, working: Working) -> tuple[Expr, Expr]:
        """f_b2 and F_b2'. Plies bend each on its own."""
        remedy = "Turn the post, or bear the load on top of it, or choose sawn lumber or glulam."
        reference = weak_values(self.values, remedy).Fb
        S = clauses.section_modulus(self.d, inches("b", self.section.b))
        if self.section.plies > 1:
            S = given("n", self.section.plies, digits=0) * S
        fb = self._bending_stress(working, 2, S)
        formula = adjusted("F_b", reference, self._weak_factors())
        return fb, working.derive(
            "Adjusted bending value", "F_{b2}'", formula, "psi", 1, self.table
        )

    def _weak_factors(self) -> dict[str, float]:
        flat = adjustments(self.values, replace(self.section, flat=True), self.post.service)
        return {"CD": self.row.CD, **flat["Fb"]}

    def _with_bending(self, fc: Expr) -> Iterator[Check]:
        working, (Fc, factors, axes, _) = Working(), self.compression
        working.state("Axial stress", fc)
        working.state("Adjusted compression value", Fc)
        for axis in axes.values():
            working.state("Buckling value", axis.FcE)
        FcE1, FcE2 = (axes[k].FcE if k in axes else None for k in (True, False))
        strong = weak = FbE = None
        if self.forces.bends(1):
            fb, _, Fb, FbE = self._strong_bending(working)
            strong = (fb, Fb)
        if self.forces.bends(2):
            weak = self._weak_bending(working)

        buckling = None if FcE2 is None else fc / FcE2
        if strong and FbE and buckling:
            buckling = buckling + (strong[0] / FbE) ** 2
            shown = Working()
            shown.steps += working.steps
            total = shown.derive("Buckling sum", "Σ", buckling, "", 3, "NDS Eq. 3.9-4")
            title = "Buckling under compression and bending"
            check = self._check("combined_buckling", title, "NDS 3.9.2", total, None, shown)
            yield replace(check, limit=True)
        # Past a buckling value a denominator turns negative, and the checks above have failed.
        if (FcE1 and fc.value >= FcE1.value) or (weak and buckling and buckling.value >= 1):
            return
        twist = (strong[0] / FbE) ** 2 if strong and FbE else None
        if weak and twist and twist.value >= 1:
            return
        clause, equation = "NDS 3.9.2", "NDS Eq. 3.9-3"
        if self.forces.eccentric and max(self.forces.strong, self.forces.weak) > _NO_FORCE:
            clause, equation = "NDS 15.4.1", "NDS Eq. 15.4-1"
            strong = strong and (self._amplified(working, 1, strong[0], fc, FcE1, None), strong[1])
            weak = weak and (self._amplified(working, 2, weak[0], fc, FcE2, twist), weak[1])
        formula = clauses.compression_with_bending(fc, Fc, strong, weak, FcE1, FcE2, twist)
        total = working.derive("Interaction", "Σ", formula, "", 3, equation)
        title = "Compression and bending"
        yield self._check("combined", title, clause, total, None, working, factors)

    def _tension(self) -> Iterator[Check]:
        if self.values.Ft is None:
            raise OutOfScopeError(
                f"The member is in tension, and {self.values.material} has no tension value (Ft) "
                "on file. Enter one among the member's design values."
            )
        working = Working()
        ft = self._axial_stress(working, "Axial pull", "T", self.forces.tension, "f_t")
        factors = {"CD": self.row.CD, **self.factors["Ft"]}
        formula = adjusted("F_t", self.values.Ft, factors)
        Ft = working.derive("Adjusted tension value", "F_t'", formula, "psi", 1, self.table)
        yield self._check("tension", "Tension", "NDS 3.8.1", ft, Ft, working, factors)
        if not (self.forces.bends(1) or self.forces.bends(2)):
            return
        # Equation 3.9-2 needs no check of its own: 3.9-3 holds the same moment with no relief.
        formula = ft / Ft
        if self.forces.bends(1):
            fb, starred, _, _ = self._strong_bending(working)
            formula = formula + fb / starred
        if self.forces.bends(2):
            fb, Fb = self._weak_bending(working)
            formula = formula + fb / Fb
        total = working.derive("Interaction", "Σ", formula, "", 3, "NDS Eq. 3.9-1")
        title = "Tension and bending"
        yield self._check("combined_tension", title, "NDS 3.9.1", total, None, working, factors)
