"""A member's `design_values`, where it is an I-joist or of steel."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..base.errors import InputError
from ..base.messages import listed, shown
from ..base.units import parse_stress
from ..model import Section
from .ijoists import consistent
from .joist_values import QUANTITIES, joist_value
from .material import DesignValues

JOIST_KEYS = tuple(name for name in QUANTITIES if name != "depth")
PRODUCT_KEYS = (*JOIST_KEYS, "Fy")
OF_EVERY_SIZE = ("flange_width", "Fy")
# Above 50 ksi, some webs on file would need the rules for buckling in shear.
_YIELD_RANGE = (30_000.0, 50_000.0)


def product_value(name: str, value: object, field: str) -> float:
    if name != "Fy":
        return joist_value(name, value, field)
    stress = parse_stress(value, field)
    if not _YIELD_RANGE[0] <= stress <= _YIELD_RANGE[1]:
        raise InputError(
            f"{shown(value)} is outside 30 to 50 ksi, the steel that is checked.", field
        )
    return stress


def with_product_values(
    values: DesignValues, section: Section, given: Mapping[str, Any]
) -> tuple[Section, DesignValues]:
    known = JOIST_KEYS if values.joist else ("Fy",)
    for name in given:
        if name not in known:
            raise InputError(
                f"{values.material} has no value {name}. Use {listed(known)}.",
                f"design_values.{name}",
            )
    changes: dict[str, Any] = {"replaced": tuple(given)}
    if values.joist:
        joist = consistent(values.joist._replace(**given), "design_values")
        section = replace(section, thickness=joist.flange_width or section.thickness)
        changes.update(joist.as_rectangle(section.thickness), joist=joist)
    elif values.shape:
        shape = values.shape._replace(**given)
        changes.update(shape.as_rectangle(), shape=shape)
    return section, replace(values, **changes)


def carried_over(values: DesignValues, old: DesignValues) -> dict[str, float]:
    """What the user replaced in `old` that holds for another size of the same product too."""
    if values.material != old.material:
        return {}
    same_depth = old.joist and values.joist and old.joist.depth == values.joist.depth
    return {
        name: getattr(old.joist or old.shape, name)
        for name in old.replaced
        if same_depth or name in OF_EVERY_SIZE
    }
