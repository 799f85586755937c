"""How each kind of quantity is shown in a field, and what a bare number typed there means."""

from __future__ import annotations

import math
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from ....engine.base import units as parse
from ....engine.base.display import Units, feet_inches, trimmed
from ....engine.base.errors import InputError


@dataclass(frozen=True)
class Quantity:
    parser: Callable[[object, str, str], float]
    us: str
    si: str
    shown: Callable[[float, Units], str]

    def unit(self, units: Units) -> str:
        return self.si if units.si else self.us

    def read(self, value: object) -> float:
        return self.parser(value, "", "")

    def accepts(self, value: object) -> bool:
        try:
            self.read(value)
        except InputError:
            return False
        return True

    def spelled(self, typed: str, units: Units) -> str:
        """The user's own digits, with the unit if they left it out."""
        bare = re.fullmatch(rf"[-+]? ?{parse.NUMBER}", parse.plain(typed))
        return f"{typed} {self.unit(units)}" if bare else typed

    def text(self, value: object, units: Units) -> str:
        """For the eye only: it is rounded, and never read back."""
        with suppress(InputError):
            return self.shown(self.read(value), units)
        return str(value)


def _in(unit: str, scale: float = 1.0, digits: int = 3) -> Callable[[float, Units], str]:
    def shown(value: float, units: Units) -> str:
        number = trimmed(units.convert(value * scale, unit), digits if units.si else 2)
        return f"{number} {units.label(unit)}"

    return shown


def _length(inches: float, units: Units) -> str:
    return _in("ft", 1 / 12)(inches, units) if units.si else feet_inches(inches)


def _slope(degrees: float, units: Units) -> str:
    if units.si or not degrees:
        return f"{trimmed(degrees, 2)}°"
    return f"{trimmed(12 * math.tan(math.radians(degrees)), 2)}:12"


# A bare length takes the large unit: a bracing of "1.2" read as millimeters would pass anything.
LENGTH = Quantity(parse.parse_length, "ft", "m", _length)
DIMENSION = Quantity(parse.parse_length, "in", "mm", lambda value, units: units.dimension(value))
FORCE = Quantity(parse.parse_force, "lb", "kN", _in("lb"))
LINE_LOAD = Quantity(parse.parse_line_load, "plf", "kN/m", _in("plf", 12))
AREA_LOAD = Quantity(parse.parse_area_load, "psf", "kPa", _in("psf", 144))
STRESS = Quantity(parse.parse_stress, "psi", "MPa", _in("psi"))
TEMPERATURE = Quantity(parse.parse_temperature, "F", "C", _in("F", digits=1))
SLOPE = Quantity(parse.parse_slope, "deg", "deg", _slope)


def _degrees(value: object, field: str, unit: str) -> float:
    """A roll may be a bare number, and may be steeper than a slope."""
    found = re.fullmatch(rf"([-+]?{parse.NUMBER}) ?(?:°|deg|degrees?)?", str(value).strip())
    return parse.parse_number(found[1]) if found else parse.parse_slope(value, field, unit)


ROLL = Quantity(_degrees, "deg", "deg", lambda degrees, units: f"{trimmed(degrees, 2)}°")
