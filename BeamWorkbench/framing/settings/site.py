"""The setting `site`: the building code, and the snow, wind and soil where the building stands."""

from __future__ import annotations

import re
from collections.abc import Container
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from ...engine.base import fields
from ...engine.base.errors import InputError
from ...engine.base.messages import shown
from ...engine.base.units import (
    NUMBER,
    parse_area_load,
    parse_length,
    parse_stress,
    plain,
    to_number,
)
from ...engine.base.working import Step
from ...engine.site import snow, wind
from ...engine.site.codes import Code, read_code

KEYS = (
    "code", "ground_snow", "snow_level", "winter_wind", "Ce", "Ct", "wind_speed", "exposure",
    "soil", "risk_category", "mean_roof_height", "upper_roof", "heated_porch",
)  # fmt: skip
SNOW_LEVELS = ("asd", "strength")
USUAL_CODE = Code("IRC", 2021)  # for loads, where none is chosen
LONGEST_HOUSE = 720.0  # in, of a higher roof that is not drawn

_SPEEDS = {"mph": 1.0, "km/h": 1 / 1.609344, "kph": 1 / 1.609344, "m/s": 1 / 0.44704}
_SPEED_RANGE = (70.0, 250.0)  # mph
_SOIL_RANGE = (100.0, 50_000.0)  # psf


class WallWind(NamedTuple):
    psi: float  # case W, which acts either way
    steps: tuple[Step, ...]


@dataclass(frozen=True)
class Site:
    """As it was given. What is left out is None, and the methods take its cautious value."""

    code: Code | None = None
    ground_snow: float | None = None  # psi
    snow_level: str | None = None
    winter_wind: float | None = None
    Ce: float | None = None
    Ct: float | None = None
    wind_speed: float | None = None  # mph
    exposure: str | None = None
    soil: float | None = None  # psi
    risk_category: str = "II"
    mean_roof_height: float | None = None  # in, in place of the model's
    upper_roof: float | None = None  # in: the length of a higher roof that is not drawn
    heated_porch: bool | None = None  # whether a roof over no walled room has the building's Ct

    @property
    def has_loads(self) -> bool:
        return self.ground_snow is not None or self.wind_speed is not None

    @property
    def load_code(self) -> Code:
        return self.code or USUAL_CODE

    def snow(self, unheated: bool = False) -> snow.Snow:
        code, thermal = self.load_code, self.Ct or snow.UNHEATED
        return snow.Snow(
            code.asce7,
            round((self.ground_snow or 0.0) * 144, 9),
            self.Ce or snow.EXPOSURE_FACTORS[self.exposure or "B"][-1],
            max(thermal, snow.UNHEATED) if unheated else thermal,
            self.winter_wind or snow.WINTER_WINDS[1],
            self.risk_category,
            code.asce7 == "7-22" and self.snow_level == "strength",
        )

    def wind(self, height_in: float) -> wind.Wind:
        height = round((self.mean_roof_height or height_in) / 12, 2)
        return wind.Wind(self.load_code, self.wind_speed or 0.0, self.exposure or "D", height)

    def wall_wind(self, area_in2: float, height_in: float) -> WallWind | None:
        """In the worst zone, for an effective area and a mean roof height. None with no speed."""
        if self.wind_speed is None:
            return None
        found = wind.on_wall(self.wind(height_in), round(area_in2 / 144, 2))
        return WallWind(max(found.inward, found.outward) / 144, found.steps)

    def kindly(self, keys: Container[str]) -> Site:
        """With the kindest value for each of these keys that is left out."""
        cautious = self.snow()
        kind: dict[str, Any] = {
            "snow_level": "strength",
            "winter_wind": snow.WINTER_WINDS[0],
            "Ce": snow.EXPOSURE_FACTORS[self.exposure or "D"][0],
            "Ct": snow.heated_thermal_factor(0.0, cautious.pg) if cautious.is_22 else 1.0,
            "exposure": "B",
            "upper_roof": 0.0,
            "heated_porch": True,
        }
        left_out = (key for key in kind if key in keys and getattr(self, key) is None)
        return replace(self, **{key: kind[key] for key in left_out})


def read_site(value: object) -> Site:
    found: dict[str, Any] = {}
    for key, item in fields.mapping(value, KEYS, "site").items():
        found[key] = _read(key, item, f"site.{key}")
    return Site(**found)


def _read(key: str, value: object, field: str) -> object:
    choices = {"snow_level": SNOW_LEVELS, "exposure": wind.EXPOSURES, "risk_category": snow.RISKS}
    ranges = {"Ce": (0.7, 1.3), "Ct": (0.85, 1.3), "winter_wind": (0.1, 0.95)}
    if key in choices:
        return fields.choice(value, tuple(choices[key]), field)
    if key in ranges:
        return fields.number(value, *ranges[key], field)
    if key == "heated_porch":
        return fields.flag(value, field)
    if key == "code":
        return read_code(value, field)
    if key == "wind_speed":
        return read_speed(value, field)
    if key == "mean_roof_height":
        return fields.distance(value, field)
    if key == "soil":
        found = parse_stress(value, field)
        if not _SOIL_RANGE[0] <= found * 144 <= _SOIL_RANGE[1]:
            raise InputError(
                f"{shown(value)} is outside {_SOIL_RANGE[0]:,.0f} to {_SOIL_RANGE[1]:,.0f} psf. "
                'Give the allowable bearing pressure, such as "1500 psf".',
                field,
            )
        return found
    found = parse_length(value, field) if key == "upper_roof" else parse_area_load(value, field)
    if found < 0:
        raise InputError(f"{shown(value)} cannot be negative.", field)
    return found


def read_speed(value: object, field: str, unit: str = "") -> float:
    """mph. `unit` is that of a bare number."""
    text = plain(value[:40]) if isinstance(value, str) else ""
    match = re.fullmatch(rf"({NUMBER}) ?([a-z/]*)", text, re.ASCII)
    if not match or (match[2] or unit) not in _SPEEDS:
        raise InputError(
            f'{shown(value)} is not a speed. Give it in mph, km/h or m/s, such as "115 mph".', field
        )
    try:
        found = to_number(match[1]) * _SPEEDS[match[2] or unit]
    except InputError as error:
        raise InputError(error.message, field) from None
    if not _SPEED_RANGE[0] <= found <= _SPEED_RANGE[1]:
        raise InputError(
            f"{shown(value)} is outside {_SPEED_RANGE[0]:g} to {_SPEED_RANGE[1]:g} mph. Give the "
            'ultimate design wind speed, such as "115 mph".',
            field,
        )
    return found
