"""Nails, bolts and lag screws in shear (NDS 12.3)."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from ..base.working import Expr, Step, Working, given
from ..materials.tables import table
from . import clauses
from .wood import Wood

TOUCHING = 1 / 16 + 1e-6  # in: the yield equations are for faces in contact
_SMALL = 0.25  # in: a thinner dowel is a nail
_LEAST_PENETRATION = {"nail": 6.0, "lag": 4.0, "bolt": 0.0}  # diameters (12.1)


class Fastener(NamedTuple):
    type: str  # "nail", "bolt" or "lag"
    size: str  # "16d", "1/2"
    D: float
    root: float  # what enters the yield equations
    Fyb: float
    length: float = math.inf  # a bolt goes through
    tip: float = 0.0

    @property
    def name(self) -> str:
        """In the plural."""
        if self.type == "nail":
            return f"{self.size} common nails"
        long = f" x {self.length:g}" if self.length < math.inf else ""
        return f"{self.size}{long} in {self.type}s"


@cache
def fasteners(kind: str) -> Mapping[str, Fastener]:
    """By size, the thinnest first."""
    return {
        row["size"]: Fastener(
            kind, row["size"], float(row["D"]), float(row["root"] or row["D"]), float(row["Fyb"]),
            float(row["length"] or math.inf), float(row["tip"] or 0.0),
        )
        for row in table("fasteners")
        if row["type"] == kind
    }  # fmt: skip


class Lateral(NamedTuple):
    """The reference value of one fastener."""

    Z: float
    modes: Mapping[str, float]
    steps: tuple[Step, ...]


def bearing_strength(G: float, D: float, angle: float) -> float:
    """12.3.3, to the nearest 50 psi as it is tabulated. The angle is of load to grain."""

    def tabulated(value: float) -> float:
        return 50.0 * round(value / 50)

    if D < _SMALL:
        return tabulated(clauses.nail_bearing(G))
    along, across = tabulated(clauses.bearing_along(G)), tabulated(clauses.bearing_across(G, D))
    return clauses.bearing_at_angle(along, across, math.sin(math.radians(angle)) ** 2)


def _reductions(fastener: Fastener, angle: float) -> tuple[float, float, float]:
    """Table 12.3.1B: R_d of modes I, II, and III and IV."""
    K = 1 + angle / 360
    if fastener.root >= _SMALL:
        return 4 * K, 3.6 * K, 3.2 * K
    KD = max(2.2, 10 * fastener.root + 0.5) * (K if fastener.D >= _SMALL else 1.0)
    return KD, KD, KD


@lru_cache(maxsize=512)
def yield_limit(
    fastener: Fastener,
    side: tuple[float, float],
    main: tuple[float, float],
    angle: float,
    double: bool = False,
) -> Lateral:
    """12.3.1. `side` and `main` are (bearing length, F_e); `angle` is the greater one to grain."""
    working, clause = Working(), "NDS 12.3.1"
    D = working.state(f"Diameter of the {fastener.name}", given("D", fastener.root, "in", 3))
    Fyb = working.state("Bending yield strength", given("F_{yb}", fastener.Fyb, "psi", 0))
    ls, lm = given("l_s", side[0], "in"), given("l_m", main[0], "in")
    Fes, Fem = given("F_{es}", side[1], "psi", 0), given("F_{em}", main[1], "psi", 0)
    for which, length, Fe in (("side", ls, Fes), ("main", lm, Fem)):
        working.state(f"Bearing length in the {which} member", length)
        working.state(f"Dowel bearing strength of the {which} member", Fe, "NDS 12.3.3")
    Re = working.derive("Ratio of bearing strengths", "R_e", Fem / Fes, "", 3)
    one, two, rest = (given("R_d", each) for each in _reductions(fastener, angle))
    k1 = given("k_1", clauses.k1(Re.value, lm.value / ls.value), "", 3)
    k2 = given("k_2", clauses.k2(Re, Fyb, D, Fem, lm).value, "", 3)
    k3 = given("k_3", clauses.k3(Re, Fyb, D, Fem, ls).value, "", 3)
    modes = {
        "Im": clauses.crushing(D, lm, Fem, one),
        "Is": clauses.crushing(D, ls, Fes, one),
        "II": k1 * clauses.crushing(D, ls, Fes, two),
        "IIIm": clauses.hinge_in_side(k2, D, lm, Fem, Re, rest),
        "IIIs": clauses.hinge_in_main(k3, D, ls, Fem, Re, rest),
        "IV": clauses.two_hinges(D, Fem, Fyb, Re, rest),
    }
    if double:
        modes = {"Im": modes["Im"], **{name: 2 * modes[name] for name in ("Is", "IIIs", "IV")}}
    least = min(modes, key=lambda name: modes[name].value)
    title = f"Least of the {len(modes)} yield modes, which is mode {least}"
    Z = working.derive(title, "Z", modes[least], "lb", 0, clause, True)
    return Lateral(Z.value, {name: each.value for name, each in modes.items()}, (*working.steps,))


def lateral(
    fastener: Fastener,
    side: Wood,
    main: Wood,
    thickness: tuple[float, float],
    angles: tuple[float, float] = (90.0, 90.0),
    spacer: float = 0.0,
) -> Lateral | None:
    """In single shear; the pairs are (side, main). None where it does not go deep enough."""
    ls, lm = thickness
    reach = fastener.length - ls - spacer
    held = min(lm, reach - (fastener.tip if fastener.type == "lag" else 0.0))
    if held < _LEAST_PENETRATION[fastener.type] * fastener.D - 1e-9:
        return None
    Fes, Fem = (
        bearing_strength(wood.G, fastener.D, angle)
        for wood, angle in zip((side, main), angles, strict=True)
    )
    return yield_limit(fastener, (ls, Fes), (min(lm, reach - fastener.tip / 2), Fem), max(angles))


def adjusted(working: Working, value: Lateral, CD: float, factors: Mapping[str, float]) -> Expr:
    """Z', after the steps that give Z."""
    working.steps += value.steps
    formula = given("Z", value.Z, "lb", 0) * given("C_D", CD)
    for symbol, factor in factors.items():
        formula = formula * given(symbol, factor)
    return working.derive("Adjusted value of one fastener", "Z'", formula, "lb", 0, "NDS 11.3.1")
