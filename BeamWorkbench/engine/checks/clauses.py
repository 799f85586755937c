"""The equations of the NDS (2015 numbering, ASD), one function each. Inches, pounds and psi.

Each takes floats, or `Expr`s to give the formula for a report as well.
"""

from __future__ import annotations

from ..base.working import Number, lesser

MAX_SLENDERNESS = 50.0  # of R_B (3.3.3.7) and of l_e/d (3.7.1.4)
WIDEST_LAMINATION = 10.75  # of b in C_V (5.3.6)


def density(G: Number, moisture: Number) -> Number:
    """Supplement 3.1.3: pcf, at a moisture content in percent."""
    return 62.4 * (G / (1 + 0.009 * G * moisture)) * (1 + moisture / 100)


def section_modulus(b: Number, d: Number) -> Number:
    """3.3.2."""
    return b * d**2 / 6


def moment_of_inertia(b: Number, d: Number) -> Number:
    """3.3.2."""
    return b * d**3 / 12


def beam_slenderness(le: Number, d: Number, b: Number) -> Number:
    """3.3.3.6: R_B."""
    return (le * d / b**2) ** 0.5


def beam_buckling_value(Emin: Number, RB: Number) -> Number:
    """3.3.3.8: F_bE."""
    return 1.2 * Emin / RB**2


def beam_stability_factor(ratio: Number) -> Number:
    """3.3.3.8: C_L, from F_bE / F_b*."""
    return (1 + ratio) / 1.9 - (((1 + ratio) / 1.9) ** 2 - ratio / 0.95) ** 0.5


def glulam_volume_factor(feet: Number, d: Number, b: Number, exponent: float) -> Number:
    """5.3.6: C_V, with the length between points of zero moment in feet and b at most 10.75."""
    return lesser(((21 / feet) * (12 / d) * (5.125 / b)) ** exponent, 1.0)


def composite_volume_factor(d: Number, exponent: float, cap: float) -> Number:
    """8.3.6: C_V, with the maker's exponent and cap."""
    return lesser((12 / d) ** exponent, cap)


def shear_stress(V: Number, b: Number, d: Number) -> Number:
    """3.4.2."""
    return 3 * V / (2 * b * d)


def tension_notch_shear_stress(V: Number, b: Number, d: Number, dn: Number) -> Number:
    """3.4.3.2(a), as the stress to hold against F_v'. `dn` is the depth left."""
    return 3 * V / (2 * b * dn) * (d / dn) ** 2


def compression_notch_depth(d: Number, dn: Number, e: Number) -> Number:
    """3.4.3.2(e): the depth that resists shear, the notch running e <= dn past the support."""
    return d - (d - dn) / dn * e


def bearing_area_factor(length: Number) -> Number:
    """3.10.4: C_b, for a bearing under 6 in long and 3 in or more from the member's end."""
    return (length + 0.375) / length


def column_buckling_value(Emin: Number, slenderness: Number) -> Number:
    """3.7.1.5: F_cE."""
    return 0.822 * Emin / slenderness**2


def column_stability_factor(ratio: Number, c: Number) -> Number:
    """3.7.1.5: C_P, from F_cE / F_c*."""
    return (1 + ratio) / (2 * c) - (((1 + ratio) / (2 * c)) ** 2 - ratio / c) ** 0.5


def compression_with_bending(
    fc: Number,
    Fc: Number,
    strong: tuple[Number, Number] | None,
    weak: tuple[Number, Number] | None,
    FcE1: Number | None,
    FcE2: Number | None,
    twist: Number | None,
) -> Number:
    """Equation 3.9-3. `strong` and `weak` are (f_b, F_b'); `twist` is (f_b1/F_bE)².

    It and the buckling values are None where bracing rules them out.
    """
    total = (fc / Fc) ** 2
    if strong is not None:
        fb, Fb = strong
        total = total + fb / (Fb if FcE1 is None else Fb * (1 - fc / FcE1))
    if weak is not None:
        fb, Fb = weak
        margin = None if FcE2 is None else 1 - fc / FcE2
        if twist is not None:
            margin = 1 - twist if margin is None else margin - twist
        total = total + fb / (Fb if margin is None else Fb * margin)
    return total


def eccentric_bending_stress(
    fb: Number, fc: Number, FcE: Number | None, twist: Number | None = None
) -> Number:
    """Equation 15.4-1: what stands in 3.9-3 for `fb`, which is f_c (6e/d) of a load off center.

    `FcE` is of the same axis, and None if that is braced. The weak axis has `twist`, (f_b1/F_bE)².
    """
    growth = [0.234 * x for x in (None if FcE is None else fc / FcE, twist) if x is not None]
    return fb * sum(growth[1:], 1 + growth[0]) if growth else fb
