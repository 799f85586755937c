"""A dead load that is built up from its layers: shingles, sheathing, gypsum board."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from functools import cache
from typing import NamedTuple

from ..base import fields
from ..base.display import Units
from ..base.errors import InputError
from ..base.messages import shown, suggestion
from ..base.units import NUMBER, parse_area_load, plain
from ..materials.tables import table

_MOST_LAYERS = 50
_THICKEST = 24.0  # in
_THICKNESS = rf'({NUMBER} ?(?:in\b\.?|"|mm\b|cm\b))'


class Material(NamedTuple):
    name: str
    psi: float
    per_inch: bool  # of its thickness


class Layer(NamedTuple):
    name: str
    psi: float
    thickness: float | None = None

    def describe(self, units: Units) -> str:
        thick = "" if self.thickness is None else f", {units.dimension(self.thickness)}"
        return f"{self.name}{thick} ({units.area_load(self.psi)})"


@cache
def materials() -> dict[str, Material]:
    """By name, in the table's order."""
    rows = table("dead_loads")
    found = (Material(r["material"], float(r["psf"]) / 144, bool(r["per_inch"])) for r in rows)
    return {each.name: each for each in found}


def _key(name: str) -> str:
    return plain(name).replace(",", "").replace('"', " in")


def _find(name: str) -> Material | None:
    return next((each for each in materials().values() if _key(each.name) == _key(name)), None)


def read_layers(value: object, field: str) -> tuple[Layer, ...]:
    entries = fields.sequence(value, _MOST_LAYERS, "layers", field)
    if not entries:
        raise InputError('Give at least one layer, such as "Asphalt shingles".', field)
    return tuple(read_layer(entry, f"{field}[{index}]") for index, entry in enumerate(entries))


def read_layer(value: object, field: str) -> Layer:
    """A material's name, with its thickness where it is weighed by that; or a name and a weight."""
    typed = value if isinstance(value, Mapping) else dict(_spelled(fields.text(value, field)))
    keys = fields.mapping(typed, ("material", "thickness", "weight"), field)
    name = fields.text(fields.required(keys, "material", field), f"{field}.material")
    thickness = None
    if "thickness" in keys:
        thickness = fields.distance(keys["thickness"], f"{field}.thickness", _THICKEST)
    if "weight" in keys:
        psi = parse_area_load(keys["weight"], f"{field}.weight")
        if psi < 0:
            raise InputError("A layer's weight cannot be negative.", f"{field}.weight")
        return Layer(name, psi, thickness)
    if not (material := _find(name)):
        if "weight" in typed:
            raise InputError("Give the layer's weight.", f"{field}.weight")
        advice = suggestion(name, materials())
        message = f"{shown(name)} is not in the table of layers, so give its weight. {advice}"
        raise InputError(message, field)
    if material.per_inch and thickness is None:
        raise InputError(f'{material.name} needs its thickness, such as "1/2 in".', field)
    if thickness is not None and not material.per_inch:
        raise InputError(f"{material.name} is not weighed by its thickness. Leave that out.", field)
    return Layer(material.name, material.psi * (thickness or 1.0), thickness)


def _spelled(text: str) -> Iterator[tuple[str, str]]:
    """As "Plywood, 1/2 in" or "1/2 in plywood"."""
    match = None if _find(text) else re.search(_THICKNESS, plain(text), re.ASCII)
    if match is None:
        yield "material", text
    else:
        yield "material", plain(text).replace(match[1], "").strip(" ,")
        yield "thickness", match[1]
