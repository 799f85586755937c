"""A material, and its reference design values for one size."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

Kind = Literal["dimension", "timber", "glulam", "scl", "ijoist", "steel"]
# A design value, and those that stand for it on the other face or axis.
TWINS = {"Fb": ("Fb_neg", "Fb_weak"), "Fc_perp": ("Fc_perp_top",), "Emin": ("Emin_strong",)}

STEEL_E = 29e6  # psi


class Joist(NamedTuple):
    """A maker's values for one I-joist, in inches and pounds. None is a blank in the table."""

    depth: float
    EI: float
    M: float
    V: float
    K: float  # a simple span deflects 8M/K in shear
    flange_width: float | None = None
    weight: float | None = None  # lb/in
    # Two lengths of bearing at an end and two between spans, and the reaction that each takes
    # without web stiffeners and with them.
    end_short: float | None = None
    R_end_short: float | None = None
    R_end_short_stiff: float | None = None
    end_long: float | None = None
    R_end_long: float | None = None
    R_end_long_stiff: float | None = None
    int_short: float = 3.5
    R_int_short: float | None = None
    R_int_short_stiff: float | None = None
    int_long: float = 5.25
    R_int_long: float | None = None
    R_int_long_stiff: float | None = None
    interpolate: bool = False  # the maker allows it between the two lengths

    def as_rectangle(self, b: float) -> dict[str, Any]:
        # No maker's Fc⊥ is on file. The flange is known to take the stress of its own reactions.
        ends = (self.R_end_short_stiff or self.R_end_short or 0.0) / (self.end_short or 1.0)
        return _rectangle(b, self.depth, self.EI, self.M, self.V, (ends or self.V / 5.25) / b)


class Shape(NamedTuple):
    """A W shape, with the symbols of AISC 360, in inches and psi."""

    name: str
    weight: float  # plf
    A: float
    d: float
    bf: float
    tw: float
    tf: float
    kdes: float
    Ix: float
    Zx: float
    Sx: float
    ry: float
    J: float
    rts: float
    ho: float
    bf_2tf: float
    h_tw: float
    Fy: float

    def as_rectangle(self) -> dict[str, Any]:
        M, V = 0.7 * self.Fy * self.Sx / 1.67, 0.6 * self.Fy * self.d * self.tw / 1.67
        return _rectangle(self.bf, self.d, STEEL_E * self.Ix, M, V, self.Fy / 2)


def _rectangle(b: float, d: float, EI: float, M: float, V: float, bearing: float) -> dict[str, Any]:
    E, Fb = 12 * EI / (b * d**3), 6 * M / (b * d**2)
    return {
        "Fb": Fb, "Fb_neg": Fb, "Ft": None, "Fv": 1.5 * V / (b * d), "Fc_perp": bearing,
        "Fc_perp_top": bearing, "Fc": bearing, "E": E, "Emin": E / 2, "Emin_strong": E / 2,
    }  # fmt: skip


@dataclass(frozen=True)
class DesignValues:
    """Reference values in psi, for one size and for the axis that the member is bent about.

    An I-joist is checked by its `joist`, and steel by its `shape`. Their stresses and moduli are
    those of a solid rectangle as stiff and as strong, for sharing out load, and are never printed.
    """

    material: str  # full name, as a job spells it
    kind: Kind
    species: str
    grade: str
    table: str  # "4A", "4B", "4D", "5A"; empty for a maker's or a user's values
    source: str  # printed: the table or evaluation report, and the size class
    evidence: str  # printed: how well the row is confirmed
    Fb: float  # bottom in tension
    Fb_neg: float  # top in tension
    Ft: float | None
    Fv: float
    Fc_perp: float  # on the bottom face
    Fc_perp_top: float
    Fc: float
    E: float
    Emin: float  # the one for beam stability: Eymin for glulam
    Emin_strong: float  # for a post that buckles about its strong axis
    Fb_weak: float | None = None  # of glulam on edge, for a post bent about its weak axis
    Fv_weak: float | None = None  # these three likewise
    E_weak: float | None = None
    Fc_perp_weak: float | None = None
    G: float | None = None
    density: float | None = None  # pcf, where the maker gives it
    size_class: str = ""  # Table 4D: "Beams and Stringers", "Posts and Timbers", "5x5 and larger"
    size_grade: str = ""  # the grade whose Table 4A size factors apply: No.3 for a wide Stud
    tabulated_wet: bool = False  # the values already hold for wet service
    volume_exponent: float = 0.0  # glulam: 1/10 or 1/20; SCL: the maker's depth exponent
    volume_cap: float = 1.0  # the most that C_V of SCL may be
    shear_free_E: bool = False  # E leaves shear deflection out
    replaced: tuple[str, ...] = ()  # values that the user's `design_values` replaced
    notes: tuple[str, ...] = ()  # printed with the values
    warnings: tuple[str, ...] = ()
    joist: Joist | None = None
    shape: Shape | None = None
    G_side: float | None = None  # of glulam, for fasteners in its side, where the core shows
