"""Every material that a member can name: the bundled tables, and the user's own rows."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from typing import Any

from ..base import fields, limits
from ..base.errors import InputError
from ..base.messages import shown
from . import ijoists, steel
from .advice import unknown_material
from .ijoists import BundledSeries, Series, UserSeries
from .least import Least
from .products import Composite, Glulam, Material, Sawn
from .tables import Row, table
from .trade_names import grade_spellings, species_spellings, squashed
from .user_materials import UserMaterial

__all__ = ["Catalog", "Material"]

_LONGEST_NAME = 9  # words
# Beside a name in a label, these may mean a weaker material: "DF No.1 or No.2", "SPF #2 (S)".
_GRADE = r"(?:(?:no\.?|#) ?[123]\b|non\W?dense)"
_LESSER_BEFORE = re.compile(rf"(?:{_GRADE}|\bnon)\W*(?:or|and|to)?$", re.IGNORECASE)
_LESSER_AFTER = re.compile(
    rf"\((?:n|s|north|south)\)|[^\w#]*(?:(?:or|and|to) )?{_GRADE}", re.IGNORECASE
)


class Catalog:
    """`rows` are the user's materials, as the key `materials` of a job or settings holds them."""

    def __init__(self, rows: Sequence[Mapping[str, Any]] = ()) -> None:
        self._own: dict[str, UserMaterial | UserSeries] = {}
        self._advice: dict[str, str] = {}
        for index, row in enumerate(fields.sequence(rows, limits.MATERIALS, "rows", "materials")):
            material = own_material(row, f"materials[{index}]")
            key = _own_key(material.name)
            if isinstance(series := self._own.get(key), UserSeries) and isinstance(
                material, UserSeries
            ):
                series.extend(material, f"materials[{index}]")
                continue
            # Rows that were saved before I-joists and steel were on file keep their names.
            taken = [m for m in _rows_named(material.name) if m.kind not in ("ijoist", "steel")]
            if key in self._own or len(taken) == 1:
                raise InputError(
                    f"{shown(material.name)} already names a material. Give it another name.",
                    f"materials[{index}].name",
                )
            self._own[key] = material

    @property
    def rows(self) -> list[dict[str, Any]]:
        """The user's materials, fit to save."""
        return [dict(row) for material in self._own.values() for row in material.rows]

    def find(self, name: object) -> Material:
        """By its name or a usual abbreviation, in any letter case.

        A name that fits several rows of the tables gives the least of their values.
        """
        text = fields.text(name, "material")
        found = (self._own and self._own.get(_own_key(text))) or _bundled_named(text)
        if not found:
            if text not in self._advice:  # slow, and one slip is often in every member
                self._advice[text] = unknown_material(text, self.materials(), _spellings())
            raise InputError(self._advice[text], "material")
        return found

    def materials(self, product_type: str = "", species: str = "") -> list[Material]:
        return [
            material
            for material in (*_bundled().values(), *self._own.values())
            if product_type in ("", material.type) and species in ("", material.species)
        ]

    def types(self) -> list[str]:
        return _unique(material.type for material in self.materials())

    def species(self, product_type: str) -> list[str]:
        return _unique(material.species for material in self.materials(product_type))

    def grades(self, product_type: str, species: str) -> list[Material]:
        return self.materials(product_type, species)

    def joists_fitting(self, flange_width: float, depth: float) -> tuple[str, ...]:
        """The series of I-joists that come in a size."""
        series = [each for each in self.materials(ijoists.TYPE) if isinstance(each, Series)]
        return tuple(dict.fromkeys(ijoists.fitting(series, flange_width, depth)))

    def hint(self, text: str) -> str | None:
        """The material that a label names somewhere in it, if any."""
        for phrase, _ in _phrases(text) if self._own else ():
            if _own_key(phrase) in self._own:
                return self._own[_own_key(phrase)].name
        return _bundled_hint(text)


def own_material(row: Mapping[str, Any], field: str = "") -> UserMaterial | UserSeries:
    return (UserSeries if ijoists.is_joist_row(row) else UserMaterial)(row, field)


def _unique(words: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(words))


def _own_key(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).casefold().split())


@cache
def _bundled() -> dict[str, Material]:
    by_species: dict[str, dict[str, Sawn]] = {}
    for name, column in (("4A", "size_class"), ("4B", "nominal_width"), ("4D", "size_class")):
        for row in table(f"table_{name.lower()}"):
            grades = by_species.setdefault(row["species"], {})
            if row["grade"] not in grades:
                grades[row["grade"]] = Sawn(row["species"], row["grade"])
                grades[row["grade"]].siblings = grades
            grades[row["grade"]].rows[name, row[column]] = row
    materials: list[Material] = [m for _, each in sorted(by_species.items()) for m in each.values()]
    materials += map(Glulam, (*table("table_5a_combinations"), *table("table_5a_stress_classes")))
    materials += map(Composite, table("scl"))
    series: dict[str, list[Row]] = {}
    for row in table("ijoists"):
        series.setdefault(row["series"], []).append(row)
    materials += (*(BundledSeries(*each) for each in series.items()), steel.Steel())
    return {material.name: material for material in materials}


def _spellings_of(material: Material) -> set[str]:
    if isinstance(material, Sawn):
        species, grades = species_spellings(material.species), grade_spellings(material.grade)
        return {name for s in species for g in grades for name in (s + g, g + s)}
    if isinstance(material, Composite):
        product, grade = material.species, material.grade
        makers = ("", material.row["maker"], material.row["maker"].split()[0])
        names = (f"{product} {{}}", f"{product} {material.type} {{}}", f"{{}} {product}")
        return {
            squashed(maker + name.format(short) + after)
            for short in (grade, grade.removesuffix(" WS"), re.split("[- ]", grade)[0])
            for name in names
            for maker in makers
            for after in ("", material.type)
        }
    if isinstance(material, BundledSeries):
        return material.spellings()
    if material.kind == "steel":
        return {"a992", "astma992", "a992steel", "steela992", "steel"}
    outer = material.species.split("/")[0]
    short = (material.name, material.grade.removesuffix(" SP"), f"{material.grade} {outer}")
    return {squashed(form.format(n)) for n in short for form in ("{}", "glulam {}", "{} glulam")}


@cache
def _spellings() -> dict[str, list[Material]]:
    spellings: dict[str, list[Material]] = {}
    for material in _bundled().values():
        for spelling in _spellings_of(material):
            spellings.setdefault(spelling, []).append(material)
    return spellings


def _rows_named(text: str) -> list[Material]:
    if text in _bundled():
        return [_bundled()[text]]
    key = squashed(text)
    return _spellings().get(key) or _spellings().get(re.sub(r"(?<=\D)([123])$", r"no\1", key), [])


@lru_cache(maxsize=4096)
def _bundled_named(text: str) -> Material | None:
    rows = _rows_named(text)
    return _least_of(*rows) if rows else None


@cache
def _least_of(*rows: Material) -> Material:
    return rows[0] if len(rows) == 1 else Least(rows)


def _phrases(text: str) -> Iterator[tuple[str, tuple[str, str]]]:
    """Runs of a label's words, longest first, each with what stands before and after it."""
    words = re.findall(r"#?[^\s_,;#]+", text[: limits.NAME])
    for count in range(min(len(words), _LONGEST_NAME), 0, -1):
        for start in range(len(words) - count + 1):
            end = start + count
            yield " ".join(words[start:end]), (" ".join(words[:start]), " ".join(words[end:]))


@lru_cache(maxsize=4096)
def _bundled_hint(text: str) -> str | None:
    # FreeCAD numbers a copy's label by adding three digits.
    for label in dict.fromkeys((text, re.sub(r"\d{3}$", "", text))):
        for phrase, (before, after) in _phrases(label):
            # A label's "steel" is as often a strap's or a roof's.
            if (found := _spellings().get(key := squashed(phrase))) and key != "steel":
                lessened = _LESSER_BEFORE.search(before) or _LESSER_AFTER.match(after)
                return None if lessened else _least_of(*found).name
    return steel.NAME if steel.designation_in(text) else None
