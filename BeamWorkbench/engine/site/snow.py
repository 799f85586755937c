"""Snow on roofs (ASCE 7-16 and 7-22, chapter 7), in psf, ft and degrees.

Each equation takes floats, or `Expr`s to give the formula for a report as well. The loads below
them keep their working, and are at ASD level: a strength-level result is multiplied by 0.7, which
is what the combinations of ASCE 7-22 do with it.
"""

from __future__ import annotations

import math
from functools import lru_cache
from typing import NamedTuple

from ..base.working import Expr, Number, Step, Working, given, lesser
from ..materials.tables import table
from .interpolation import interpolated

# Table 7.3-1, by exposure: fully exposed, partially exposed and sheltered.
EXPOSURE_FACTORS = {"B": (0.9, 1.0, 1.2), "C": (0.9, 1.0, 1.1), "D": (0.8, 0.9, 1.0)}
UNHEATED = 1.2  # Table 7.3-2: C_t of an unheated or open structure
WINTER_WINDS = (0.25, 0.65)  # the range of W_2 outside Alaska
# By risk category: I_s of 7-16 (Table 1.5-2), and the cap on p_m of 7-22 (Table 7.3-4).
RISKS = {"I": (0.8, 25.0), "II": (1.0, 30.0), "III": (1.1, 35.0), "IV": (1.2, 40.0)}
STRENGTH_TO_ASD = 0.7  # ASCE 7-22, 2.4.1
UNBALANCED_SLOPES = (2.38, 30.2)
SIMPLE_RAFTERS = 20.0  # ft from eave to ridge, at most
WINDWARD_SHARE = 0.3
_LOW_SLOPE = 15.0
_LEAST_FETCH = 20.0


class Snow(NamedTuple):
    asce7: str
    pg: float
    Ce: float
    Ct: float
    W2: float = WINTER_WINDS[1]
    risk: str = "II"
    strength: bool = False  # pg is at strength level

    @property
    def is_22(self) -> bool:
        return self.asce7 == "7-22"

    def clause(self, number: str) -> str:
        return f"ASCE {'7-22' if self.is_22 else '7-16'} {number}"


def flat_roof_load(Ce: Number, Ct: Number, pg: Number) -> Number:
    """7.3: p_f. In 7-16, `pg` is times I_s."""
    return 0.7 * Ce * Ct * pg


def slope_factor(slope: Number, knee: float) -> Number:
    """7.4: C_s, from its knee to 70 degrees."""
    return (70 - slope) / (70 - knee)


def density(pg: Number) -> Number:
    """7.7.1: γ, in pcf."""
    return lesser(0.13 * pg + 14, 30.0)


def drift_height_16(lu: Number, pg: Number) -> Number:
    """Figure 7.6-1 of 7-16, before the root of I_s."""
    return 0.43 * lu ** (1 / 3) * (pg + 10) ** 0.25 - 1.5


def short_fetch_limit(lu: Number, pg: Number, gamma: Number) -> Number:
    """The same figure: no more snow drifts than lies upwind. `pg` is times I_s."""
    return (pg * lu / (4 * gamma)) ** 0.5


def drift_height_22(lu: Number, pg: Number, W2: Number, gamma: Number) -> Number:
    """7.6-1 of 7-22."""
    return 1.5 * (pg**0.74 * lu**0.7 * W2**1.7 / gamma) ** 0.5


def ridge_surcharge(hd: Number, gamma: Number, run: Number) -> Number:
    """7.6.1, with the run for a rise of one."""
    return hd * gamma / run**0.5


def ridge_extent(hd: Number, run: Number) -> Number:
    """7.6.1."""
    return 8 * hd * run**0.5 / 3


def heated_thermal_factor(R: float, pg: float) -> float:
    """Table 7.3-3 of 7-22: C_t of a heated building's unventilated roof."""
    if R > 50:
        return UNHEATED
    rows = [(float(r["R"]), float(r["pg_psf"]), float(r["Ct"])) for r in table("snow_thermal")]
    by_R = (
        (each, interpolated((row[1:] for row in rows if row[0] == each), pg))
        for each in {row[0] for row in rows}
    )
    return interpolated(by_R, R)


def knee(snow: Snow) -> float:
    """Figure 7.4-1, for a surface that is not slippery. Between two curves, the higher."""
    if snow.is_22:
        return 30.0 if snow.Ct <= 1.1 else 37.5 if snow.Ct < 1.2 else 45.0
    return 30.0 if snow.Ct <= 1.0 else 37.5 if snow.Ct <= 1.1 else 45.0


class Uniform(NamedTuple):
    balanced: float  # what a drift lies on
    greatest: float  # of that with rain on it, and the minimum
    name: str  # of the one that governs
    steps: tuple[Step, ...]


class Unbalanced(NamedTuple):
    windward: float
    leeward: float
    surcharge: float
    extent: float  # from the ridge
    steps: tuple[Step, ...]


class Drift(NamedTuple):
    peak: float
    width: float
    steps: tuple[Step, ...]


class _Sheet(Working):
    """The working of one load, with the quantities that several loads share."""

    def __init__(self, snow: Snow) -> None:
        super().__init__()
        self.snow, self.pg = snow, given("p_g", snow.pg, "psf", 1)
        self.Is = given("I_s", RISKS[snow.risk][0])

    def add(self, title: str, symbol: str, formula: Expr, unit: str, clause: str = "") -> Expr:
        digits = 1 if unit in ("psf", "pcf") else 2
        source = self.snow.clause(clause) if clause else ""
        return self.derive(title, symbol, formula, unit, digits, source, True)

    def important(self, load: Expr) -> Expr:
        return load if self.snow.is_22 else self.Is * load

    def asd(self, title: str, load: Expr) -> float:
        if not self.snow.strength:
            return load.value
        return self.add(f"{title}, at ASD level", "S", STRENGTH_TO_ASD * load, "psf", "2.4.1").value

    def balanced(self, slope: float) -> Expr:
        snow = self.snow
        formula = flat_roof_load(
            given("C_e", snow.Ce), given("C_t", snow.Ct), self.important(self.pg)
        )
        flat = self.add("Flat roof snow", "p_f", formula, "psf", "7.3")
        if slope <= knee(snow):
            return self.state("Balanced snow, Cs = 1", given("p_s", flat.value, "psf", 1))
        factor = slope_factor(given("θ", min(slope, 70.0), "deg", 1), knee(snow))
        Cs = self.add("Slope factor", "C_s", factor, "", "7.4")
        return self.add("Balanced snow", "p_s", Cs * flat, "psf", "7.4")

    def gamma(self) -> Expr:
        return self.add("Snow density", "γ", density(self.pg), "pcf", "7.7.1")

    def drift_height(self, fetch: float, gamma: Expr, limited: bool) -> Expr:
        snow, lu = self.snow, given("l_u", fetch, "ft", 1)
        if snow.is_22:
            formula = drift_height_22(lu, self.pg, given("W_2", snow.W2), gamma)
        else:
            least = given("l_u", max(fetch, _LEAST_FETCH), "ft", 1)
            formula = drift_height_16(least, self.pg)
            formula = formula if self.Is.value == 1 else self.Is**0.5 * formula
            # The limit is confirmed for 7-16 alone.
            if limited and fetch < _LEAST_FETCH and snow.asce7 == "7-16":
                short = given("l_{u,true}", fetch, "ft", 1)
                formula = lesser(formula, short_fetch_limit(short, self.important(self.pg), gamma))
        return self.add("Drift height", "h_d", formula, "ft", "7.6.1")


def _balanced(snow: Snow, slope: float) -> Expr:
    return _Sheet(snow).balanced(slope)


@lru_cache(maxsize=256)
def uniform(snow: Snow, slope: float, W: float) -> Uniform:
    """`W` is the plan distance from eave to ridge."""
    work = _Sheet(snow)
    balanced = work.balanced(slope)
    cap, rain = (RISKS[snow.risk][1], 8) if snow.is_22 else (20.0, 5)
    loads = {"balanced snow": balanced}
    if 0 < snow.pg <= cap and slope < W / 50:
        loads["rain on snow"] = work.add("With rain on snow", "p_r", balanced + rain, "psf", "7.10")
    if slope < _LOW_SLOPE:
        formula, clause = work.important(lesser(work.pg, cap)), "7.3.3" if snow.is_22 else "7.3.4"
        loads["minimum snow"] = work.add("Minimum snow", "p_m", formula, "psf", clause)
    name = max(loads, key=lambda each: loads[each].value)
    greatest = work.asd(name.capitalize(), loads[name])
    level = STRENGTH_TO_ASD if snow.strength else 1.0
    return Uniform(balanced.value * level, greatest, name, tuple(work.steps))


@lru_cache(maxsize=256)
def unbalanced(snow: Snow, slope: float, W: float, simple: bool) -> Unbalanced | None:
    """Of a hip or a gable. `simple` rafters span from ridge to eave with no support between."""
    if not UNBALANCED_SLOPES[0] <= slope <= UNBALANCED_SLOPES[1] + 0.06:  # 7 in 12 is 30.26
        return None
    work = _Sheet(snow)
    if simple and W <= SIMPLE_RAFTERS:
        title = "Leeward; none windward"
        leeward = work.add(title, "p_l", work.important(work.pg), "psf", "7.6.1")
        return Unbalanced(0.0, work.asd("Leeward side", leeward), 0.0, 0.0, tuple(work.steps))
    ps, run = _balanced(snow, slope), given("S_r", 1 / math.tan(math.radians(slope)))
    windward = work.add("Windward side", "p_w", WINDWARD_SHARE * ps, "psf", "7.6.1")
    work.state("Run for a rise of one", run)
    gamma = work.gamma()
    hd = work.drift_height(W, gamma, False)
    extra = work.add("Leeward surcharge", "p_d", ridge_surcharge(hd, gamma, run), "psf", "7.6.1")
    extent = work.add("Its extent from the ridge", "x", ridge_extent(hd, run), "ft", "7.6.1")
    sides = work.asd("Windward side", windward), work.asd("Leeward side", ps)
    return Unbalanced(*sides, work.asd("Surcharge", extra), extent.value, tuple(work.steps))


@lru_cache(maxsize=1024)
def drift(
    snow: Snow, slope: float, step: float, lower: float, upper: float | None = None
) -> Drift | None:
    """At a wall `step` high, on a roof `lower` long. It is a leeward drift, from the `upper` roof,
    or else a windward one."""
    work = _Sheet(snow)
    gamma = work.gamma()
    hb = work.add("Depth of balanced snow", "h_b", _balanced(snow, slope) / gamma, "ft", "7.7.1")
    hc = work.add("Clear height above it", "h_c", given("h", step, "ft") - hb, "ft", "7.7.1")
    if hc.value <= 0 or hc.value < 0.2 * hb.value or not snow.pg:
        return None
    height = work.drift_height(lower if upper is None else upper, gamma, True)
    if upper is None:
        height = work.add("Windward drift", "h_d'", 0.75 * height, "ft", "7.7.1")
    elif height.value > 0.6 * lower:
        most = 0.6 * given("l_l", lower, "ft", 1)
        height = work.add("Limit on a short roof", "h_d'", most, "ft", "7.7.1")
    long = snow.is_22 and upper is None
    if height.value <= hc.value:
        formula = (8 if long else 4) * height
    else:
        formula = 8 * height**2 / hc if long else lesser(4 * height**2 / hc, 8 * hc)
    width = work.add("Drift width", "w", formula, "ft", "7.7.1")
    peak = work.add("Surcharge at the wall", "p_d", gamma * lesser(height, hc), "psf", "7.7.1")
    found = work.asd("Surcharge", peak)
    return Drift(found, width.value, tuple(work.steps)) if found > 0 else None
