"""Numbers and quantities as people read them."""

from __future__ import annotations

import math
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal

from .units import NEWTONS, parse_length

_WIDE = Context(prec=400)  # any float, with its decimals
_MPA = NEWTONS / 25.4**2  # in a psi

# By the engine's unit: the SI unit, how many of it that is, and the decimals that it adds.
_SI = {
    "in": ("mm", 25.4, -1),
    "ft": ("m", 0.3048, 1),
    "in2": ("mm²", 25.4**2, -2),
    "ft2": ("m²", 0.3048**2, 1),
    "in3": ("mm³", 25.4**3, -4),
    "in4": ("mm⁴", 25.4**4, -5),
    "lb": ("kN", NEWTONS / 1000, 2),
    "lb-in": ("kN·m", NEWTONS * 0.0254 / 1000, 3),
    "lb-ft": ("kN·m", NEWTONS * 0.3048 / 1000, 3),
    "lb-in2": ("kN·m²", NEWTONS * 0.0254**2 / 1000, 1),
    "lb/in": ("kN/m", NEWTONS / 25.4, 1),
    "plf": ("kN/m", NEWTONS / 304.8, 2),
    "psi": ("MPa", _MPA, 2),
    "psf": ("kPa", _MPA * 1000 / 144, 2),
    "pcf": ("kg/m³", 0.45359237 / 0.3048**3, -1),
}
_US_LABELS = {"in2": "in²", "ft2": "ft²", "in3": "in³", "in4": "in⁴", "lb-in2": "lb-in²", "F": "°F"}


def rounded(value: float, digits: int = 0, group: bool = False) -> str:
    """Half up, as by hand. `group` adds thousands separators."""
    if not math.isfinite(value):
        return str(value)
    # Twelve figures drop the binary noise that would turn 0.125 * 3 / 3 into 0.12.
    number = Decimal(f"{value:.12g}").quantize(Decimal(1).scaleb(-digits), ROUND_HALF_UP, _WIDE)
    return format(number if number else abs(number), ",f" if group else "f")


def trimmed(value: float, digits: int = 3, group: bool = False) -> str:
    """Likewise, without trailing zeros."""
    text = rounded(value, digits, group)
    return text.rstrip("0").rstrip(".") if "." in text else text


def ratio(csi: float, digits: int = 2) -> str:
    """A stress ratio, with as many more digits as it takes for an NG not to read as 1.00."""
    for places in range(digits, 12):
        text = rounded(csi, places)
        if not csi > 1 or float(text) > 1:
            return text
    return repr(csi)


def _whole_and_fraction(parts: int, denominator: int) -> str:
    whole, rest = divmod(parts, denominator)
    if not rest:
        return str(whole)
    common = math.gcd(rest, denominator)
    fraction = f"{rest // common}/{denominator // common}"
    return f"{whole} {fraction}" if whole else fraction


def feet_inches(inches: float, denominator: int = 16) -> str:
    """12'-6 1/2", to the nearest fraction. Under a foot, inches alone."""
    if not math.isfinite(inches):
        return str(inches)
    parts = math.floor(abs(inches) * denominator + 0.5)
    sign = "-" if inches < 0 and parts else ""
    feet, rest = divmod(parts, 12 * denominator)
    text = _whole_and_fraction(rest, denominator)
    if not feet:
        return f'{sign}{text}"'
    return f"{sign}{feet}'-{'0 ' if 0 < rest < denominator else ''}{text}\""


@dataclass(frozen=True)
class Units:
    """US or SI display. Values come in the engine's units, named as `Expr.unit` names them."""

    system: str = "US"

    @property
    def si(self) -> bool:
        return self.system == "SI"

    def label(self, unit: str) -> str:
        if self.si and unit == "F":
            return "°C"
        return _SI[unit][0] if self.si and unit in _SI else _US_LABELS.get(unit, unit)

    def convert(self, value: float, unit: str) -> float:
        if self.si and unit == "F":
            return (value - 32) / 1.8
        return value * _SI[unit][1] if self.si and unit in _SI else value

    def number(self, value: float, unit: str, digits: int = 2, group: bool = False) -> str:
        """`digits` are the decimals in US units; SI takes those that say about as much."""
        if self.si and unit in _SI:
            digits = max(0, digits + _SI[unit][2])
        return rounded(self.convert(value, unit), digits, group)

    def quantity(self, value: float, unit: str, digits: int = 2, group: bool = False) -> str:
        return f"{self.number(value, unit, digits, group)} {self.label(unit)}".rstrip()

    def length(self, inches: float) -> str:
        """A span or a position."""
        return f"{rounded(inches * 25.4)} mm" if self.si else feet_inches(inches)

    def dimension(self, inches: float) -> str:
        """A side of a section, a bearing or a notch."""
        return f"{trimmed(inches * 25.4, 1)} mm" if self.si else f"{trimmed(inches)} in"

    def line_load(self, pounds_per_inch: float) -> str:
        return self.quantity(pounds_per_inch * 12, "plf", 1)

    def area_load(self, psi: float) -> str:
        return self.quantity(psi * 144, "psf", 1)

    def force(self, pounds: float) -> str:
        return self.quantity(pounds, "lb", 0)


US, SI = Units("US"), Units("SI")


def _exact(value: float) -> str:
    return repr(float(value)).removesuffix(".0")


def exact_length(inches: float) -> str:
    """This and the next two give a job's string that parses back to the very same float."""
    text = feet_inches(inches)
    return text if parse_length(text) == inches else f"{_exact(inches)} in"


def exact_stress(psi: float) -> str:
    return f"{_exact(psi)} psi"


def exact_slope(degrees: float) -> str:
    return f"{_exact(degrees)} deg"
