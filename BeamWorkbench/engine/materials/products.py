"""Sawn lumber, glulam and composite lumber: which row of the tables a size takes."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import Any, Literal

from ..base.errors import OutOfScopeError
from ..base.messages import listed, shown
from ..model import EDITIONS, Section
from . import sizes
from .material import DesignValues
from .tables import Row, evidence, optional

MaterialKind = Literal["sawn", "glulam", "scl", "ijoist", "steel"]


class Material:
    """One grade of one species or product, in every size that it comes in."""

    kind: MaterialKind
    custom = False  # from the user's own table

    def __init__(self, name: str, species: str, grade: str, product_type: str) -> None:
        self.name = name  # as a job spells it
        self.species = species
        self.grade = grade
        self.type = product_type  # "Sawn lumber", "Glulam", "LVL", "LSL", "PSL", "I-joist", "Steel"
        self._sections: dict[tuple[Any, int, bool], Section] = {}
        self._found: dict[tuple[Section, str], DesignValues] = {}

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name}>"

    def section(self, size: sizes.Size, plies: int = 1, flat: bool = False) -> Section:
        """From a job's `size`, or from (thickness, width) in actual inches.

        Plies that are written in the size, as in "(2) 2x10", take the place of `plies`.
        """
        size = shown(size) if isinstance(size, (int, float)) else size  # a depth, as JSON has it
        key = (size if isinstance(size, (str, tuple)) else sizes.read_sides(size)[:2], plies, flat)
        if key not in self._sections:
            self._sections[key] = self._section(*key)
        return self._sections[key]

    def _section(self, size: sizes.Size, plies: int, flat: bool) -> Section:
        written, one = sizes.split_plies(size)
        sides, plies = sizes.read_sides(one), written or plies
        if self.kind == "sawn":
            return sizes.sawn_section(sides, plies, flat)
        return sizes.engineered_section(sides, plies, flat, self.made_sizes())

    def values(self, section: Section, edition: str = "2015") -> DesignValues:
        """Reference values, with no C factor. Raises OutOfScopeError for a size not covered."""
        if (section, edition) not in self._found:
            self._found[section, edition] = self._values(section, edition)
        return self._found[section, edition]

    def stock_sizes(self) -> tuple[str, ...]:
        """The standard sizes that it covers in some edition, as a job spells them."""
        return self._stock

    def made_sizes(self) -> tuple[str, ...]:
        """The standard sizes of its kind of product, covered or not."""
        return self._sizes()

    @cached_property
    def _stock(self) -> tuple[str, ...]:
        return tuple(size for size in self._sizes() if any(self._covering_editions(size)))

    def _covering_editions(self, size: str) -> Iterator[str]:
        for edition in EDITIONS:
            try:
                self.values(self.section(size), edition)
            except OutOfScopeError:
                continue
            yield edition

    def _values(self, section: Section, edition: str) -> DesignValues:
        raise NotImplementedError

    def _sizes(self) -> tuple[str, ...]:
        raise NotImplementedError

    def _nominal(self, section: Section) -> tuple[int, int]:
        return section.nominal or sizes.nominal_of(section.thickness, section.width, section.flat)

    def _refuse_flat(self, section: Section) -> None:
        if section.flat or (self.kind == "scl" and section.thickness > section.width):
            raise OutOfScopeError(
                f"The values of {self.name} are for use on edge only, and this piece lies flat.",
                "flat",
            )


def _same_on_both_faces(row: Row) -> dict[str, Any]:
    values: dict[str, Any] = {k: float(row[k]) for k in ("Fb", "Fv", "Fc_perp", "Fc", "E", "Emin")}
    values.update(Fb_neg=values["Fb"], Fc_perp_top=values["Fc_perp"], Emin_strong=values["Emin"])
    return {**values, "Ft": optional(row, "Ft")}


def _warnings(row: Row) -> tuple[str, ...]:
    return (row["warning"],) if row["warning"] else ()


class Sawn(Material):
    """Tables 4A, 4B and 4D."""

    kind = "sawn"

    def __init__(self, species: str, grade: str) -> None:
        super().__init__(f"{species} {grade}", species, grade, "Sawn lumber")
        self.rows: dict[tuple[str, str], Row] = {}  # by table, then size class or widths
        self.siblings: dict[str, Sawn] = {}  # the species' grades

    def _sizes(self) -> tuple[str, ...]:
        return sizes.sawn_sizes()

    def _values(self, section: Section, edition: str) -> DesignValues:
        thickness, width = self._nominal(section)
        keys = _timber_keys(thickness, width) if thickness > 4 else _dimension_keys(width)
        rows, notes = self.rows, []
        key = next((key for key in keys if key in rows), None)
        if key is None:
            raise OutOfScopeError(self._not_covered(f"{thickness}x{width}", keys), "size")
        table, size_class = key
        if table == "4A" and self.grade == "Stud" and width >= 8:
            rows = self.siblings["No.3"].rows
            notes.append("Stud grade 8 in and wider takes the values and size factors of No.3.")
        if table == "4B" and width > 12:
            notes.append("Lumber wider than 12 in takes the values of 12 in wide.")
        row = rows[key]
        if edition not in row["editions"]:
            raise OutOfScopeError(
                f"{self.name} in {thickness}x{width} has design values on file for NDS "
                f"{row['editions']} only. Choose that edition, or another material.",
                "edition",
            )
        if self.species == "Redwood" and edition == "2015" and row["for_2015"] == "no":
            notes.append("Redwood takes the lower values of NDS 2018 in every edition.")
        described = f"{size_class} in wide" if table == "4B" else size_class
        described = described.replace("2 and", "2 in and").replace("4 wide", "4 in wide")
        return DesignValues(
            self.name,
            "timber" if table == "4D" else "dimension",
            self.species,
            self.grade,
            table,
            f"NDS Supplement Table {table}, {described}",
            evidence(row),
            **_same_on_both_faces(row),
            G=float(row["G"]),
            size_class=size_class if table == "4D" else "",
            size_grade=row["grade"] if table == "4A" else "",
            tabulated_wet=row.get("wet_values") == "yes",
            notes=tuple(notes),
            warnings=_warnings(row),
        )

    def _not_covered(self, size: str, keys: list[tuple[str, str]]) -> str:
        grades = [g for g, other in self.siblings.items() if any(k in other.rows for k in keys)]
        if grades:
            advice = f"In that size {self.species} comes as {listed(grades)}."
        else:
            what = "timbers" if keys[0][0] == "4D" else "lumber 2 to 4 in thick"
            advice = f"The tables have no {what} of this species: choose another."
        return f"{self.name} is not graded in {size}. {advice}"


def _timber_keys(thickness: int, width: int) -> list[tuple[str, str]]:
    """NDS 4.1.3."""
    size_class = "Beams and Stringers" if width > thickness + 2 else "Posts and Timbers"
    return [("4D", size_class), ("4D", "5x5 and larger")]


def _dimension_keys(width: int) -> list[tuple[str, str]]:
    if width <= 4:
        return [("4A", "2 and wider"), ("4A", "2-4 wide"), ("4B", "2-4"), ("4B", str(width))]
    return [("4A", "2 and wider"), ("4B", "5-6" if width <= 6 else str(min(width, 12)))]


class Glulam(Material):
    """Table 5A: a combination, or a stress class."""

    kind = "glulam"

    def __init__(self, row: Row) -> None:
        self.row = row
        self.is_class = "stress_class" in row
        if self.is_class:
            super().__init__(row["stress_class"], "Stress class", row["stress_class"], "Glulam")
        else:
            combination, species = row["combination"], row["species"]
            super().__init__(f"{combination} {species}", species, combination, "Glulam")
        self.southern_pine = self.name.endswith((" SP", " SP/SP"))

    def _sizes(self) -> tuple[str, ...]:
        return sizes.glulam_sizes(self.southern_pine)

    def made_sizes(self) -> tuple[str, ...]:
        if self.is_class and not self.southern_pine:  # it is made of any species
            return sizes.glulam_sizes(False) + sizes.glulam_sizes(True)
        return self._sizes()

    def _values(self, section: Section, edition: str) -> DesignValues:
        row = self.row
        lamination = 1.375 if self.southern_pine else 1.5
        if section.width < 4 * lamination - sizes.TOLERANCE:
            raise OutOfScopeError(
                f"Table 5A is for four or more laminations, which is {4 * lamination:g} in, "
                f"and {section.name} has fewer.",
                "size",
            )
        if section.thickness > (optional(row, "max_width") or section.thickness) + sizes.TOLERANCE:
            raise OutOfScopeError(
                f"{self.name} is limited to 6 in nominal width, unless its manufacturer has "
                "qualified it wider. Choose a narrower size or another combination.",
                "size",
            )
        deep = bool(row["Ex_over_15"]) and section.width > 15 * lamination + sizes.TOLERANCE
        axis = "y-y" if section.flat else "x-x"
        return DesignValues(
            self.name,
            "glulam",
            self.species,
            self.grade,
            "5A",
            f"NDS Supplement Table 5A{'' if self.is_class else ' Expanded'}, bent about {axis}",
            evidence(row),
            **(self._about_y() if section.flat else self._about_x(deep)),
            Ft=float(row["Ft"]),
            Fc=float(row["Fc"]),
            Emin=float(row["Eymin"]),
            G=float(row["G" if self.is_class else "G_top_bottom"]),
            G_side=float(row["G" if self.is_class else "G_side"]),
        )

    def _about_x(self, deep: bool) -> dict[str, Any]:
        row, notes = self.row, []
        if row["Fbx_neg"] != row["Fbx_pos"]:
            notes.append("The layup is unbalanced: set the face marked TOP up.")
        if deep:
            notes.append("With more than 15 laminations, E and Emin about x-x are the lower ones.")
        return {
            "Fb": float(row["Fbx_pos"]),
            "Fb_neg": float(row["Fbx_neg"]),
            "Fb_weak": float(row["Fby"]),
            "Fv_weak": float(row["Fvy"]),
            "E_weak": float(row["Ey"]),
            "Fc_perp_weak": float(row["Fc_perp_y"]),
            "Fv": float(row["Fvx"]),
            "Fc_perp": float(row.get("Fc_perp_x") or row["Fc_perp_x_tension_face"]),
            "Fc_perp_top": float(row.get("Fc_perp_x") or row["Fc_perp_x_compression_face"]),
            "E": float(row["Ex_over_15" if deep else "Ex"]),
            "Emin_strong": float(row["Exmin_over_15" if deep else "Exmin"]),
            "volume_exponent": 1 / 20 if self.southern_pine else 1 / 10,
            "notes": tuple(notes),
            "warnings": _warnings(row),
        }

    def _about_y(self) -> dict[str, Any]:
        columns = {
            "Fb": "Fby", "Fb_neg": "Fby", "Fb_weak": "Fby", "Fv": "Fvy", "Fc_perp": "Fc_perp_y",
            "Fc_perp_top": "Fc_perp_y", "E": "Ey", "Emin_strong": "Eymin",
        }  # fmt: skip
        glued = (
            "Each lamination is taken as one piece, or edge-glued. If not, Fv about y-y takes 0.4 "
            "with 5, 7 or 9 laminations and 0.5 with others: lower Fv."
        )
        values = {name: float(self.row[column]) for name, column in columns.items()}
        return {**values, "warnings": (glued, *_warnings(self.row))}


class Composite(Material):
    """A maker's LVL, LSL or PSL, on edge."""

    kind = "scl"

    def __init__(self, row: Row) -> None:
        self.row = row
        product, grade = row["product"], row["grade"]
        super().__init__(f"{product} {grade}", product, grade, row["type"])

    def _sizes(self) -> tuple[str, ...]:
        return sizes.composite_sizes(self.type)

    def _values(self, section: Section, edition: str) -> DesignValues:
        row = self.row
        self._refuse_flat(section)
        if (
            row["max_thickness"]
            and section.thickness > float(row["max_thickness"]) + sizes.TOLERANCE
        ):
            raise OutOfScopeError(
                f"The values of {self.name} apply to members up to {row['max_thickness']} in "
                "thick.",
                "size",
            )
        values, notes = _same_on_both_faces(row), []
        if row["deep_over"] and section.width > float(row["deep_over"]):
            values["Fv"] = float(row["Fv_deep"])
            notes.append(f"Fv is the value for depths over {row['deep_over']} in.")
        if row["thin_under"] and section.thickness < float(row["thin_under"]):
            values["Fb"] = values["Fb_neg"] = values["Fb"] * float(row["Fb_thin_factor"])
            notes.append(
                f"Fb holds {row['Fb_thin_factor']} for under {row['thin_under']} in thick."
            )
        return DesignValues(
            self.name,
            "scl",
            self.species,
            self.grade,
            "",
            f"{row['maker']} {row['type']} on edge, {row['report']}",
            evidence(row),
            **values,
            density=optional(row, "density_pcf"),
            volume_exponent=float(row["depth_exponent"]),
            volume_cap=optional(row, "Cv_max") or 1.0,
            shear_free_E=True,
            notes=tuple(notes),
        )
