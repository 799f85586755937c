"""Area loads: the uses of a plane of framing, and presets of their loads."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from ...engine.base import fields, limits
from ...engine.base.display import Units
from ...engine.base.errors import InputError
from ...engine.base.units import parse_area_load
from ...engine.model import CASES, DEFLECTION_PRESETS
from ...engine.site.layers import Layer, read_layers
from ...engine.spec.loads import case_named
from ...engine.spec.members import read_deflection_limits
from .site import Site

Limits = tuple[float | None, float | None]
FromSite = tuple[tuple[str, int], ...]  # the cases that the site gives, each with its sign

USES = ("floor", "deck", "ceiling", "roof")
USE_LIMITS: dict[str, Limits] = {
    "floor": DEFLECTION_PRESETS["floor"],
    "deck": DEFLECTION_PRESETS["floor"],
    "ceiling": DEFLECTION_PRESETS["roof_other_ceiling"],
    "roof": DEFLECTION_PRESETS["roof_other_ceiling"],
}
WALL_PRESET = "10 psf"  # offered for a stud wall with light siding and drywall


class Preset(NamedTuple):
    """A starting point. Live loads are the IRC's least; snow and wind depend on the site."""

    title: str
    use: str
    loads: Mapping[str, str]
    deflection_limits: str


# The first of each use is the one proposed.
PRESETS = {
    "floor": Preset("Floor, living areas", "floor", {"D": "10 psf", "L": "40 psf"}, "floor"),
    "floor_sleeping": Preset(
        "Floor, sleeping rooms", "floor", {"D": "10 psf", "L": "30 psf"}, "floor"
    ),
    "floor_tile": Preset("Floor, tiled", "floor", {"D": "20 psf", "L": "40 psf"}, "floor"),
    "deck": Preset("Deck", "deck", {"D": "10 psf", "L": "40 psf"}, "floor"),
    "deck_heavy": Preset("Deck, 60 psf live", "deck", {"D": "10 psf", "L": "60 psf"}, "floor"),
    "ceiling": Preset(
        "Ceiling, limited attic storage", "ceiling", {"D": "10 psf", "L": "20 psf"},
        "roof_other_ceiling",
    ),
    "ceiling_no_storage": Preset(
        "Ceiling, no attic storage", "ceiling", {"D": "5 psf", "L": "10 psf"}, "roof_other_ceiling"
    ),
    "roof": Preset(
        "Roof, with snow", "roof", {"D": "15 psf", "Lr": "20 psf", "S": "25 psf"},
        "roof_other_ceiling",
    ),
    "roof_no_snow": Preset(
        "Roof, no snow", "roof", {"D": "15 psf", "Lr": "20 psf"}, "roof_other_ceiling"
    ),
    "roof_open": Preset(
        "Roof, with snow and no ceiling", "roof", {"D": "10 psf", "Lr": "20 psf", "S": "25 psf"},
        "roof_no_ceiling",
    ),
}  # fmt: skip

_LOAD_KEYS = (*CASES, "preset", "deflection_limits")
# These take preservative without incising, or are used untreated.
_NOT_INCISED = ("southern pine", "redwood", "cedar", "juniper", "cypress", "ponderosa", "red pine")


@dataclass(frozen=True)
class AreaLoad:
    name: str
    use: str
    values: tuple[tuple[str, float], ...]  # (case, psi)
    limits: Limits | None = None  # None takes the use's
    on: tuple[str, ...] = ()  # keys or labels of members and decking
    layers: tuple[Layer, ...] = ()  # that its dead load is built up from
    from_site: FromSite = ()

    def describe(self, units: Units) -> str:
        return ", ".join(f"{case} {units.area_load(psi)}" for case, psi in self.values)


def needs_incising(species: str) -> bool:
    return not any(word in species.lower() for word in _NOT_INCISED)


def strictest(found: list[Limits]) -> Limits:
    live, total = (max(filter(None, each), default=None) for each in zip(*found, strict=True))
    return live, total


def by_cases(value: object, field: str) -> object:
    """With "DL", "LL" and the like under the symbols of their cases."""
    if not isinstance(value, Mapping):
        return value
    found = {case_named(key) or key: each for key, each in value.items()}
    if len(found) < len(value):
        raise InputError("It gives one load case twice, under two names.", field)
    return found


def read_use(use: str, value: object, site: Site | None = None) -> AreaLoad:
    """The setting `floor`, `deck`, `ceiling` or `roof`: its keys, or a preset's name."""
    typed = {"preset": value} if isinstance(value, str) else by_cases(value, use)
    keys = fields.mapping(typed, _LOAD_KEYS, use)
    return _area_load(use.capitalize(), use, keys, use, (), site)


def read_area_load(value: object, field: str, site: Site | None = None) -> AreaLoad:
    keys = fields.mapping(by_cases(value, field), (*_LOAD_KEYS, "name", "use", "on"), field)
    if "use" in keys or "preset" not in keys:
        use = fields.choice(fields.required(keys, "use", field), USES, f"{field}.use")
    else:
        use = PRESETS[fields.choice(keys["preset"], PRESETS, f"{field}.preset")].use
    name = fields.text(keys.get("name", use.capitalize()), f"{field}.name")
    on = read_names(fields.required(keys, "on", field), f"{field}.on")
    return _area_load(name, use, keys, field, on, site)


def read_names(value: object, field: str) -> tuple[str, ...]:
    names = fields.sequence(value, limits.MEMBERS, "keys or labels", field)
    return tuple(fields.text(name, field, limits.NOTES) for name in names)


def read_pressure(value: object, field: str, upward: bool = False) -> float:
    psi = parse_area_load(value, field)
    if psi < 0 and not upward:
        raise InputError("It cannot be negative: down is positive, and only W acts upward.", field)
    return psi


def _area_load(
    name: str, use: str, keys: Mapping[str, Any], field: str, on: tuple[str, ...], site: Site | None
) -> AreaLoad:
    if "preset" in keys:
        preset = PRESETS[fields.choice(keys["preset"], PRESETS, f"{field}.preset")]
        loads = preset_loads(preset, site is not None and site.ground_snow is not None)
        keys = {**loads, "deflection_limits": preset.deflection_limits, **keys}
    built = isinstance(keys.get("D"), list | tuple)
    layers = read_layers(keys["D"], f"{field}.D") if built else ()
    values = tuple(
        (case, sum(layer.psi for layer in layers))
        if case == "D" and built
        else (case, read_pressure(keys[case], f"{field}.{case}", case in ("W", "W2")))
        for case in CASES
        if case in keys
    )
    if not values:
        raise InputError('Give its loads by case, such as {"D": "10 psf", "L": "40 psf"}.', field)
    typed = keys.get("deflection_limits")
    found = None if typed is None else read_deflection_limits(typed, f"{field}.deflection_limits")
    derived = _from_site(site, dict(values)) if site and use == "roof" else ()
    return AreaLoad(name, use, values, found, on, layers, derived)


def preset_loads(preset: Preset, site_snow: bool) -> dict[str, str]:
    """A preset's snow is a placeholder, which gives way to the site's."""
    return {case: load for case, load in preset.loads.items() if not (site_snow and case == "S")}


def _from_site(site: Site, own: Mapping[str, float]) -> FromSite:
    """W presses and W2 lifts. A roof's own W replaces both, and its own W2 the one of its sign."""
    found = [("S", 1)] if site.ground_snow is not None and "S" not in own else []
    if site.wind_speed is not None and "W" not in own:
        found += [("W", 1 if own["W2"] <= 0 else -1)] if "W2" in own else [("W", 1), ("W2", -1)]
    return tuple(found)
