"""From the size that a member is drawn to the size that it is checked at."""

from __future__ import annotations

from functools import lru_cache

from ...engine.base.errors import OutOfScopeError
from ...engine.materials import sizes
from ...engine.materials.catalog import Material
from ...engine.materials.sizes import TOLERANCE
from ...engine.model import Section
from ..model import Piece
from .products import joist_section, steel_section

# Sides that I-joists, composite lumber and glulam have, and sawn lumber has not.
_MADE_THICKNESSES = (1.75, 2.0625, 2.3125, 3.125, 5.125, 5.25, 6.75, 8.75)
_MADE_DEPTHS = (9.5, 11.875, 14.0, 16.0, 18.0)
_EXACT = 0.02  # tells 1 3/4 in from 44 and 45 mm

ENGINEERED_SIZE = "a size of I-joists, composite lumber or glulam"


def design_section(
    piece: Piece, material: Material, rough: bool = False
) -> tuple[Section, tuple[str, ...]]:
    """The section to check, and what to say where it is not the one drawn.

    `rough` sawn lumber is as large as it is drawn. Raises OutOfScopeError where the material does
    not come in such a size.
    """
    b, d = piece.drawn
    flat = b > d + 1e-3
    drawn = round(min(b, d), 4), round(max(b, d), 4)
    if material.kind == "steel":
        return steel_section(piece, material)
    if "ijoist" in (material.kind, piece.form):
        return joist_section(piece, material)
    if material.kind != "sawn":
        return material.section(_stock_size(drawn, material.stock_sizes()), piece.plies, flat), ()
    name = sizes.actual_name(*drawn)
    if rough:
        section = material.section(drawn, piece.plies, flat)
        return section, (f"It is rough-sawn, and is checked at the full {name} in drawn.",)
    if _looks_engineered(*drawn):
        raise OutOfScopeError(
            f"It is drawn {name} in, {ENGINEERED_SIZE}. Name its "
            "material, or its real size if it is sawn."
        )
    nominal = sizes.nominal_of(*drawn, flat)
    dressed = sizes.dressed(*nominal)
    thickness, width = (
        full if side >= full - TOLERANCE else side
        for side, full in zip(drawn, dressed, strict=True)
    )
    section = material.section((thickness, width), piece.plies, flat)
    used, called = sizes.actual_name(thickness, width), sizes.actual_name(*nominal)
    if (thickness, width) != dressed:
        return section, (
            f"It is drawn {name} in, short of a dressed {called}, and is checked at {used} in with "
            f"the values of a {called}. Name its real size if it is another.",
        )
    if max(drawn[0] - thickness, drawn[1] - width) > TOLERANCE:
        return section, (
            f"It is drawn {name} in, and is checked as a dressed {called}, {used} in. Declare the "
            "size rough-sawn if it is as drawn.",
        )
    return section, ()


@lru_cache(maxsize=1024)
def _stock_size(drawn: tuple[float, float], stock: tuple[str, ...]) -> tuple[float, float]:
    for size in stock:
        thickness, width, _ = sizes.read_sides(size)
        if max(abs(thickness - drawn[0]), abs(width - drawn[1])) <= TOLERANCE:
            return thickness, width
    return drawn


def _looks_engineered(thickness: float, width: float) -> bool:
    def among(side: float, choices: tuple[float, ...], tolerance: float) -> bool:
        return any(abs(side - choice) <= tolerance for choice in choices)

    if width < 5.4:
        return False
    if among(width, (11.875,), 0.04) or among(thickness, _MADE_THICKNESSES, _EXACT / 2):
        return True
    made = among(thickness, (*_MADE_THICKNESSES, 2.5, 3.5), TOLERANCE)
    return made and among(width, _MADE_DEPTHS, TOLERANCE)
