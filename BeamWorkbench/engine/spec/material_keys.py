"""The keys that give design values: a member's own, and those of the wood that it bears on."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..base import fields
from ..base.errors import InputError
from ..base.messages import listed
from ..materials.catalog import Catalog
from ..materials.material import TWINS, DesignValues
from ..materials.replacing import PRODUCT_KEYS, product_value, with_product_values
from ..materials.user_materials import STRESS_RANGES, design_value
from ..model import EDITIONS, Section, Service

_WET_BEARING = {"sawn": 0.67, "glulam": 0.53, "scl": 0.53}  # C_M on F_c⊥


def read_design_values(value: object, field: str) -> dict[str, float]:
    keys = fields.mapping(value, (*STRESS_RANGES, *PRODUCT_KEYS), field)
    return {
        name: (design_value if name in STRESS_RANGES else product_value)(name, x, f"{field}.{name}")
        for name, x in keys.items()
    }


def with_design_values(
    values: DesignValues, section: Section, given: Mapping[str, float]
) -> tuple[Section, DesignValues]:
    if values.joist or values.shape:
        return with_product_values(values, section, given)
    return section, _replaced(values, given)


def _replaced(values: DesignValues, given: Mapping[str, float]) -> DesignValues:
    """A value stands for its twins on the other face or axis too, but never raises a glulam's."""
    changes: dict[str, Any] = {}
    for name, value in given.items():
        if name not in STRESS_RANGES:
            raise InputError(
                f"{values.material} has no value {name}. Use {listed(STRESS_RANGES)}.",
                f"design_values.{name}",
            )
        for twin in TWINS.get(name, ()):
            old = getattr(values, twin)
            if old is not None:
                distinct = values.kind == "glulam" or old != getattr(values, name)
                changes[twin] = min(old, value) if distinct else value
    changes.update(given)
    if "E" in given and "Emin" not in given and given["E"] < values.E:
        scale = given["E"] / values.E
        note = "Emin is lowered in proportion to the E that was given."
        changes.update(Emin=values.Emin * scale, Emin_strong=values.Emin_strong * scale)
        changes.update(notes=(*values.notes, note))
    if changes.get("Emin", 0.0) >= changes.get("E", values.E):
        raise InputError("Emin must be less than E: about 0.37 E to 0.52 E.", "design_values.Emin")
    return replace(values, replaced=tuple(given), **changes)


def bearing_value_of(text: str, catalog: Catalog, service: Service) -> float:
    """Of `bears_on`: an adjusted stress, or the material of a plate, pressed across its grain."""
    if re.fullmatch(r"[\d\s.,]+(?:[a-z]{1,3}|n/mm[2²])?\s*", text, re.IGNORECASE):
        return design_value("Fc_perp", text, "bears_on")
    try:
        material = catalog.find(text)
        if material.kind not in _WET_BEARING:
            raise InputError("Name the lumber that it bears on, or leave this out.")
        values = material.values(material.section(material.stock_sizes()[0]), EDITIONS[-1])
    except InputError as error:
        raise InputError(error.message, "bears_on") from None
    CM = _WET_BEARING[material.kind] if service.wet else 1.0
    return min(values.Fc_perp, values.Fc_perp_top) * CM * service.Ct
