"""The user's own materials: plain rows that travel in jobs, settings and documents."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from ..base import fields
from ..base.display import exact_stress
from ..base.errors import InputError, OutOfScopeError
from ..base.messages import shown
from ..base.units import parse_density, parse_stress
from ..model import Section
from . import sizes
from .material import DesignValues, Kind
from .products import Material

# What wood can be, in psi. A value outside is in the wrong unit or has a slipped digit.
STRESS_RANGES = {
    "Fb": (100.0, 6000.0),
    "Fb_neg": (100.0, 6000.0),
    "Ft": (50.0, 5000.0),
    "Fv": (25.0, 900.0),
    "Fc_perp": (100.0, 3000.0),
    "Fc": (50.0, 6000.0),
    "E": (200_000.0, 4_000_000.0),
    "Emin": (70_000.0, 2_100_000.0),
}
NUMBER_RANGES = {"G": (0.25, 1.2), "depth_exponent": (0.0, 0.5), "Cv_max": (1.0, 1.5)}
DENSITY_RANGE = (15.0, 90.0)
FLAGS = ("size_factors", "shear_free_E")
COLUMNS = ("name", "type", *STRESS_RANGES, *NUMBER_RANGES, "density", *FLAGS, "source")
REQUIRED = ("name", "type", "Fb", "Fv", "Fc_perp", "Fc", "E", "Emin")

# By the word in the row: the catalog's type, and the engine's kind.
_TYPES: dict[str, tuple[str, Kind]] = {
    "dimension": ("Sawn lumber", "dimension"),
    "timber": ("Sawn lumber", "timber"),
    "glulam": ("Glulam", "glulam"),
    **{name: (name, "scl") for name in ("LVL", "LSL", "PSL")},
}
_ALSO_REQUIRED = {"glulam": ("Fb_neg",), "scl": ("depth_exponent",)}


def design_value(name: str, value: object, field: str, unit: str = "") -> float:
    stress = parse_stress(value, field, unit)
    least, most = STRESS_RANGES[name]
    if not least <= stress <= most:
        raise InputError(
            f"{shown(value)} is outside {least:,.0f} to {most:,.0f} psi, the range of {name} "
            "for wood. Check its unit and its digits.",
            field,
        )
    return stress


def read_cell(column: str, value: object, field: str) -> Any:
    if column in STRESS_RANGES:
        return design_value(column, value, field, "psi")
    if column in NUMBER_RANGES:
        return fields.number(value, *NUMBER_RANGES[column], field)
    if column == "density":
        return fields.number(parse_density(value, field, "pcf"), *DENSITY_RANGE, field)
    if column in FLAGS:
        return fields.flag(value, field)
    if column == "type":
        return fields.choice(value, (*_TYPES, "ijoist"), field)
    return fields.text(value, field).strip()


class UserMaterial(Material):
    custom = True

    def __init__(self, row: Mapping[str, Any], field: str = "") -> None:
        keys = fields.mapping(row, COLUMNS, field)
        cells = {key: read_cell(key, keys[key], fields.inside(field, key)) for key in keys}
        self._cells = cells = {key: cells[key] for key in COLUMNS if cells.get(key, "") != ""}
        product_type, self._kind = _TYPES[fields.required(cells, "type", field)]
        for column in (*REQUIRED, *_ALSO_REQUIRED.get(self._kind, ())):
            if column not in cells:
                raise InputError(
                    f"This value is required for a material of type {cells['type']}.",
                    fields.inside(field, column),
                )
        if cells["Emin"] > 0.6 * cells["E"]:
            raise InputError(
                "Emin is over 0.6 E. Emin is about 0.37 E for sawn lumber and 0.52 E for the rest.",
                fields.inside(field, "Emin"),
            )
        super().__init__(cells["name"], "Your materials", cells["name"], product_type)
        self.kind = "glulam" if self._kind == "glulam" else "scl" if self._kind == "scl" else "sawn"
        self.row = {k: exact_stress(v) if k in STRESS_RANGES else v for k, v in cells.items()}
        if "density" in cells:
            self.row["density"] = f"{cells['density']!r} pcf"
        self.rows = [self.row]  # an I-joist has one for each depth

    def _sizes(self) -> tuple[str, ...]:
        if self.kind == "sawn":
            return sizes.sawn_sizes()
        return sizes.composite_sizes(self.type) if self.kind == "scl" else sizes.glulam_sizes(False)

    def made_sizes(self) -> tuple[str, ...]:
        return self._sizes() + (sizes.glulam_sizes(True) if self.kind == "glulam" else ())

    def _values(self, section: Section, edition: str) -> DesignValues:
        cells, kind = self._cells, self._kind
        if self.kind != "sawn":
            self._refuse_flat(section)
        elif (self._nominal(section)[0] > 4) != (kind == "timber"):
            covers = "5x5 and larger" if kind == "timber" else "2 to 4 in thick"
            raise OutOfScopeError(f"{self.name} is for sizes {covers}, not {section.name}.", "size")
        source = f": {cells['source']}" if "source" in cells else ""
        return DesignValues(
            self.name,
            kind,
            self.name,
            "",
            "",
            f"The user's own table{source}",
            "Given by the user, and not checked.",
            **{name: cells[name] for name in ("Fb", "Fv", "Fc_perp", "Fc", "E", "Emin")},
            Fb_neg=cells.get("Fb_neg", cells["Fb"]),
            Ft=cells.get("Ft"),
            Fc_perp_top=cells["Fc_perp"],
            Emin_strong=cells["Emin"],
            G=cells.get("G"),
            density=cells.get("density"),
            # Select Structural to No.3 share one set of size factors.
            size_grade="No.2" if kind == "dimension" and cells.get("size_factors") else "",
            volume_exponent=cells.get("depth_exponent", 0.1) if self.kind != "sawn" else 0.0,
            volume_cap=cells.get("Cv_max", 1.0) if kind == "scl" else 1.0,
            shear_free_E=cells.get("shear_free_E", kind == "scl"),
        )
