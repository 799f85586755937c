"""An I-joist's values as a user types them, in a row of materials or in `design_values`."""

from __future__ import annotations

import re
from typing import NamedTuple

from ..base import limits
from ..base.errors import InputError
from ..base.messages import listed, shown
from ..base.units import NEWTONS, NUMBER, plain, to_number


class Quantity(NamedTuple):
    """A bare number is in the first of `units`, which gives each in inches and pounds."""

    units: dict[str, float]
    least: float  # in the first unit. A value outside is in the wrong unit or has a slipped digit
    most: float
    millions: bool = False  # makers print it in millions

    @property
    def unit(self) -> str:
        return next(iter(self.units))


_N, _MM = 1 / NEWTONS, 1 / 25.4
_LENGTH = {"in": 1.0, '"': 1.0, "mm": _MM}
_FORCE = {"lb": 1.0, "lbs": 1.0, "kip": 1e3, "N": _N, "kN": 1e3 * _N}
_MOMENT = {"lb-ft": 12.0, "ft-lb": 12.0, "lb-in": 1.0, "kip-ft": 12e3, "kN-m": 1e6 * _N * _MM}
_STIFFNESS = {"lb-in2": 1.0, "in2-lb": 1.0, "N-mm2": _N * _MM**2, "kN-m2": 1e9 * _N * _MM**2}
_WEIGHT = {"plf": 1 / 12, "lb/ft": 1 / 12, "kN/m": _N / _MM, "kg/m": 0.0254 / 0.45359237}

REACTIONS = tuple(
    f"R_{place}_{length}{stiffened}"
    for place in ("end", "int")
    for length in ("short", "long")
    for stiffened in ("", "_stiff")
)
QUANTITIES = {
    "depth": Quantity(_LENGTH, 5.0, 40.0),
    "flange_width": Quantity(_LENGTH, 1.25, 5.5),
    "weight": Quantity(_WEIGHT, 1.0, 15.0),
    "EI": Quantity(_STIFFNESS, 2e7, 1.5e10, True),
    "M": Quantity(_MOMENT, 500.0, 50_000.0),
    "V": Quantity(_FORCE, 300.0, 8000.0),
    "K": Quantity(_FORCE, 1e6, 4e7, True),
    **dict.fromkeys(("end_short", "end_long"), Quantity(_LENGTH, 1.0, 8.0)),
    **dict.fromkeys(("int_short", "int_long"), Quantity(_LENGTH, 2.5, 12.0)),
    **dict.fromkeys(REACTIONS, Quantity(_FORCE, 300.0, 12_000.0)),
}


def _letters(unit: str) -> str:
    return re.sub(r"[-·*^. ]", "", unit.lower())


def joist_value(name: str, value: object, field: str) -> float:
    """In inches and pounds."""
    quantity = QUANTITIES[name]
    scales = {_letters(unit): scale for unit, scale in quantity.units.items()}
    usual = quantity.units[quantity.unit]
    typed = str(value)[: limits.NAME] if isinstance(value, (str, float)) else shown(value)
    match = re.fullmatch(rf"({NUMBER}) ?(\D.*)?", plain(typed), re.ASCII)
    if not match or (match[2] and _letters(match[2]) not in scales):
        raise InputError(f"{shown(value)} is not a number in {listed(quantity.units)}.", field)
    try:
        found = to_number(match[1]) * (scales[_letters(match[2])] if match[2] else usual)
    except InputError as error:
        raise InputError(error.message, field) from None
    if quantity.millions and not match[2] and found < quantity.least:
        found *= 1e6
    if not quantity.least <= round(found / usual, 9) <= quantity.most:
        raise InputError(
            f"{shown(value)} is outside {quantity.least:,.10g} to {quantity.most:,.11g} "
            f"{quantity.unit}, the range of {name} for an I-joist. Check its unit and its digits.",
            field,
        )
    return found


def spelled(name: str, value: float) -> str:
    """As a job gives it."""
    quantity = QUANTITIES[name]
    return f"{value / quantity.units[quantity.unit]:.12g} {quantity.unit}"
