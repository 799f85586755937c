"""Quantities as people type them, to inches, pounds, psi and degrees.

Each parser takes the value, the field to name in an error, and optionally the unit that a bare
number has: a panel knows it, while a job must spell it out.
"""

from __future__ import annotations

import math
import re
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from . import limits
from .errors import InputError
from .messages import listed, shown

NEWTONS = 4.4482216152605  # in a pound

_FRACTIONS = {"¼": "1/4", "½": "1/2", "¾": "3/4", "⅛": "1/8", "⅜": "3/8", "⅝": "5/8", "⅞": "7/8"}
_PLAIN = str.maketrans(
    {
        **dict.fromkeys("’‘′´`ʹ", "'"),
        **dict.fromkeys("”“″ʺ", '"'),
        **dict.fromkeys("−–—‐‑", "-"),
        **dict.fromkeys("\u200b\u200e\u200f\ufeff", ""),
        **{sign: f" {fraction}" for sign, fraction in _FRACTIONS.items()},
        "×": "x",
        "✕": "x",
        "⁄": "/",
        "²": "2",
        "³": "3",
        "º": "°",
    }
)

_DECIMAL = (
    r"(?:[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?(?![\d,])"  # 1,200.5
    r"|[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?(?![\d/])"  # 1 200,5
    r"|[1-9]\d{0,2}(?:\.\d{3})+,\d+"  # 1.200,5
    r"|\d+,\d+|\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"
)
NUMBER = rf"(?:(?:\d+(?: ?- ?| ))?\d+/\d+|{_DECIMAL})"
_GROUPED = re.compile(r"[1-9]\d{0,2}(?:,\d{3})+(?:\.\d*)?(?:e.*)?")
_QUANTITY = re.compile(rf"([-+]?) ?({NUMBER}) ?(\D.*)?", re.ASCII)
_FEET_INCHES = re.compile(
    rf"([-+]?) ?({NUMBER}) ?(?:'|ft\.?|feet|foot) ?[-,]? ?({NUMBER}) ?(?:\"|in\.?|inch|inches)?",
    re.ASCII,
)
_PITCH = re.compile(rf"([-+]?) ?({NUMBER}) ?\"? ?(?::|/|in|on) ?({_DECIMAL}) ?\"?", re.ASCII)


class _Kind(NamedTuple):
    noun: str
    usual: tuple[str, ...]
    units: Mapping[str, tuple[float, float]]  # multiply by, then divide by


def _kind(noun: str, usual: str, units: Mapping[str, tuple[float, float]]) -> _Kind:
    spelled = {name: scale for names, scale in units.items() for name in names.split()}
    return _Kind(noun, tuple(usual.split()), spelled)


_PRESSURES = {
    "psi lb/in2": (1, 1),
    "ksi": (1000, 1),
    "psf lb/ft2 lbs/ft2 lb/sqft lbs/sqft lb/sf": (1, 144),
    "ksf": (1000, 144),
    "pa n/m2": (25.4**2, NEWTONS * 1e6),
    "kpa kn/m2": (25.4**2, NEWTONS * 1e3),
    "mpa n/mm2": (25.4**2, NEWTONS),
    "gpa": (25.4**2 * 1e3, NEWTONS),
}
_KINDS = {
    "length": _kind("a length", "ft in mm m", {
        'in inch inches "': (1, 1),
        "ft foot feet '": (12, 1),
        "mm": (1, 25.4),
        "cm": (10, 25.4),
        "m meter meters metre metres": (1000, 25.4),
    }),
    "force": _kind("a force", "lb kip kN", {
        "lb lbs lbf pound pounds #": (1, 1),
        "k kip kips": (1000, 1),
        "n": (1, NEWTONS),
        "kn": (1000, NEWTONS),
    }),
    "line": _kind("a line load", "plf klf kN/m", {
        "plf lb/ft lbs/ft lbf/ft #/ft": (1, 12),
        "klf k/ft kip/ft kips/ft": (1000, 12),
        "pli lb/in lbs/in lbf/in": (1, 1),
        "n/m": (25.4, NEWTONS * 1000),
        "kn/m n/mm": (25.4, NEWTONS),
    }),
    "area": _kind("an area load", "psf kPa", _PRESSURES),
    "stress": _kind("a stress", "psi ksi MPa", _PRESSURES),
    "density": _kind("a density", "pcf kg/m3", {
        "pcf lb/ft3": (1, 1),
        "kg/m3": (0.3048**3, 0.45359237),
    }),
    "angle": _kind("a slope", "deg", {"deg degree degrees °": (1, 1)}),
    "temperature": _kind("a temperature", "F C", {"f °f degf": (1, 1), "c °c degc": (1.8, 1)}),
}  # fmt: skip


def plain(text: str) -> str:
    """Lower case, with single spaces and the keyboard's own quotes, dashes and fractions."""
    return " ".join(text.translate(_PLAIN).lower().replace("''", '"').split())


def to_number(text: str) -> float:
    """Of text that matches NUMBER. A comma before three digits separates thousands."""
    if "/" in text:
        *whole, top, bottom = map(float, re.findall(r"\d+", text))
        if not bottom or (whole and top >= bottom):
            raise InputError(f"{shown(text)} is not a proper fraction.")
        return sum(whole) + top / bottom
    if _GROUPED.fullmatch(text):
        return float(text.replace(",", ""))
    if "," in text:
        text = text.replace(".", "").replace(",", ".")
    return float(text.replace(" ", ""))


def _signed(sign: str, value: float, typed: str) -> float:
    if not math.isfinite(value):
        raise InputError(f"{shown(typed)} is not a finite number.")
    return 0.0 - value if sign == "-" else value


@lru_cache(maxsize=16384)
def _read(typed: str, name: str, bare: str) -> float:
    kind, text = _KINDS[name], plain(typed)
    if name == "length" and (match := _FEET_INCHES.fullmatch(text)):
        feet, inches = to_number(match[2]), to_number(match[3])
        if inches >= 12 and feet:
            raise InputError(f"{shown(typed)} has 12 or more inches after its feet.")
        return _signed(match[1], feet * 12 + inches, typed)
    if name == "angle" and (match := _PITCH.fullmatch(text)):
        rise, run = to_number(match[2]), to_number(match[3])
        return _signed(match[1], math.degrees(math.atan2(rise, run)), typed)
    match = _QUANTITY.fullmatch(text)
    unit = re.sub(r"[ .^]", "", match[3] or bare.lower().translate(_PLAIN)) if match else ""
    if not match or unit not in kind.units:
        raise InputError(_why_not(typed, kind, match[2] if match else "", unit))
    times, over = kind.units[unit]
    value = _signed(match[1], to_number(match[2]) * times / over, typed)
    return value + 32 if name == "temperature" and unit.endswith("c") else value


def _why_not(typed: object, kind: _Kind, number: str, unit: str) -> str:
    example = f'"{number or 12} {kind.usual[0]}"'
    if kind is _KINDS["angle"]:
        advice = 'Give a pitch such as "6:12", or degrees such as "30 deg".'
    else:
        advice = f"Give {kind.noun} in {listed(kind.usual)}, such as {example}."
    if number and not unit:
        return f"{shown(typed)} has no unit. {advice}"
    other = next((other for other in _KINDS.values() if unit in other.units), None)
    if other:
        return f"{shown(typed)} is {other.noun}, not {kind.noun}. {advice}"
    return f"{shown(typed)} is not {kind.noun}. {advice}"


def _parse(value: object, name: str, field: str, bare: str) -> float:
    if isinstance(value, (int, float)) and not isinstance(value, bool) and abs(value) < 1e15:
        if not bare:
            raise InputError(_why_not(value, _KINDS[name], str(value), ""), field)
        value = repr(value)
    if not isinstance(value, str) or len(value) > limits.NAME:
        raise InputError(_why_not(value, _KINDS[name], "", ""), field)
    try:
        return _read(value, name, bare)
    except InputError as error:
        raise InputError(error.message, field) from None


def parse_length(value: object, field: str = "", unit: str = "") -> float:
    """Inches."""
    return _parse(value, "length", field, unit)


def parse_force(value: object, field: str = "", unit: str = "") -> float:
    """Pounds."""
    return _parse(value, "force", field, unit)


def parse_line_load(value: object, field: str = "", unit: str = "") -> float:
    """lb/in."""
    return _parse(value, "line", field, unit)


def parse_area_load(value: object, field: str = "", unit: str = "") -> float:
    """psi. Refuses what no floor or roof carries, which catches psi typed for psf."""
    load = _parse(value, "area", field, unit)
    if abs(load) > limits.AREA_LOAD:
        most = f"{limits.AREA_LOAD * 144:,.0f} psf"
        raise InputError(f"{shown(value)} is more than the limit of {most}.", field)
    return load


def parse_stress(value: object, field: str = "", unit: str = "") -> float:
    """psi."""
    return _parse(value, "stress", field, unit)


def parse_density(value: object, field: str = "", unit: str = "") -> float:
    """pcf."""
    return _parse(value, "density", field, unit)


def parse_temperature(value: object, field: str = "", unit: str = "") -> float:
    """Degrees Fahrenheit."""
    return round(_parse(value, "temperature", field, unit), 9)


def parse_slope(value: object, field: str = "", unit: str = "") -> float:
    """Degrees, from a pitch or an angle."""
    if value is not False and value in (0, "0", "level"):
        return 0.0
    degrees = _parse(value, "angle", field, unit)
    if abs(degrees) >= 90:
        raise InputError(
            f"{shown(value)} is not under 90 degrees. Check the member as a post.", field
        )
    return degrees


def parse_number(value: object, field: str = "") -> float:
    """A pure number, or the text of one."""
    if isinstance(value, (int, float)) and not isinstance(value, bool) and abs(value) < 1e15:
        return float(value)
    text = plain(value) if isinstance(value, str) and len(value) <= limits.NAME else ""
    match = _QUANTITY.fullmatch(text)
    if not match or match[3]:
        raise InputError(f"{shown(value)} is not a finite number.", field)
    try:
        return _signed(match[1], to_number(match[2]), text)
    except InputError as error:
        raise InputError(error.message, field) from None
