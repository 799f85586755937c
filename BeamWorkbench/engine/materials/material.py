"""A material, and its reference design values for one size."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

Kind = Literal["dimension", "timber", "glulam", "scl"]


@dataclass(frozen=True)
class DesignValues:
    """Reference values in psi, for one size and for the axis that the member is bent about."""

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
