"""The equations for connections and footings, one function each. Inches, pounds and psi.

Each takes floats, or `Expr`s to give the formula for a report as well. Clauses are of the NDS 2018.
In the yield equations m is the main member, s the side member and l a bearing length.
"""

from __future__ import annotations

from ..base.working import Number, lesser

PLAIN_CONCRETE_PHI = 0.6  # ACI 318-19 21.2.1


def nail_bearing(G: Number) -> Number:
    """12.3.3: F_e under a dowel thinner than 1/4 in, at any angle."""
    return 16600 * G**1.84


def bearing_along(G: Number) -> Number:
    """12.3.3."""
    return 11200 * G


def bearing_across(G: Number, D: Number) -> Number:
    """12.3.3."""
    return 6100 * G**1.45 / D**0.5


def bearing_at_angle(along: Number, across: Number, sin2: Number) -> Number:
    """12.3.4, with the square of the sine of the angle of load to grain."""
    return along * across / (along * sin2 + across * (1 - sin2))


def k1(Re: Number, Rt: Number) -> Number:
    """Table 12.3.1A, as are the next six."""
    return ((Re + 2 * Re**2 * (1 + Rt + Rt**2) + Rt**2 * Re**3) ** 0.5 - Re * (1 + Rt)) / (1 + Re)


def k2(Re: Number, Fyb: Number, D: Number, Fem: Number, lm: Number) -> Number:
    return (2 * (1 + Re) + 2 * Fyb * (1 + 2 * Re) * D**2 / (3 * Fem * lm**2)) ** 0.5 - 1


def k3(Re: Number, Fyb: Number, D: Number, Fem: Number, ls: Number) -> Number:
    return (2 * (1 + Re) / Re + 2 * Fyb * (2 + Re) * D**2 / (3 * Fem * ls**2)) ** 0.5 - 1


def crushing(D: Number, length: Number, Fe: Number, Rd: Number) -> Number:
    """Modes Im and Is; and times k_1, mode II."""
    return D * length * Fe / Rd


def hinge_in_side(k: Number, D: Number, lm: Number, Fem: Number, Re: Number, Rd: Number) -> Number:
    """Mode IIIm."""
    return k * D * lm * Fem / ((1 + 2 * Re) * Rd)


def hinge_in_main(k: Number, D: Number, ls: Number, Fem: Number, Re: Number, Rd: Number) -> Number:
    """Mode IIIs."""
    return k * D * ls * Fem / ((2 + Re) * Rd)


def two_hinges(D: Number, Fem: Number, Fyb: Number, Re: Number, Rd: Number) -> Number:
    """Mode IV."""
    return D**2 / Rd * (2 * Fem * Fyb / (3 * (1 + Re))) ** 0.5


def group_action(
    n: int, D: float, s: float, main: float, side: float, steel: bool = False
) -> float:
    """11.3.6: C_g for a row of n at spacing s. `main` and `side` are EA."""
    R = min(main, side) / max(main, side)
    u = 1 + (270000 if steel else 180000) * D**1.5 * s / 2 * (1 / main + 1 / side)
    m = u - (u**2 - 1) ** 0.5
    below = n * ((1 + R * m**n) * (1 + m) - 1 + m ** (2 * n)) * (1 - m)
    return float(m * (1 - m ** (2 * n)) * (1 + R) / below) if n > 1 else 1.0


def shear_at_connection(Fv: Number, b: Number, de: Number, d: Number | None) -> Number:
    """3.4.3.3: V_r'. `d` is the full depth within 5d of the member's end, and None further in."""
    plain = 2 * Fv * b * de / 3
    return plain if d is None else plain * (de / d) ** 2


def net_section(Ft: Number, t: Number, width: Number, holes: Number) -> Number:
    """E.2."""
    return Ft * t * (width - holes)


def row_tear_out(n: Number, Fv: Number, t: Number, end: Number, spacing: Number) -> Number:
    """E.3."""
    return n * Fv * t * lesser(end, spacing)


def side_load(rows: Number, Z: Number, spacing: Number, share: Number) -> Number:
    """plf on one face of a built-up beam, whose first joint passes this share of it."""
    return rows * Z * (12 / spacing) / share


def plain_moment(fc: Number, b: Number, h: Number) -> Number:
    """ACI 318-19 14.5.2: φM_n."""
    return PLAIN_CONCRETE_PHI * 5 * fc**0.5 * b * h**2 / 6


def plain_shear(fc: Number, b: Number, h: Number) -> Number:
    """ACI 318-19 14.5.5: φV_n, one way."""
    return PLAIN_CONCRETE_PHI * 4 * fc**0.5 * b * h / 3


def plain_punching(fc: Number, perimeter: Number, h: Number, beta: Number) -> Number:
    """ACI 318-19 14.5.5: φV_n, two ways. `beta` is the post's long side over its short."""
    return PLAIN_CONCRETE_PHI * lesser((4 + 8 / beta) / 3, 2.66) * fc**0.5 * perimeter * h
