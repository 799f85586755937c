"""Every material that a member can name: the bundled tables, and the user's own rows."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from typing import Any

from ..base import fields, limits
from ..base.errors import InputError
from ..base.messages import listed, nearest, shown
from .products import Composite, Glulam, Material, Sawn
from .tables import table
from .trade_names import grade_spellings, species_spellings, squashed
from .user_materials import UserMaterial

__all__ = ["Catalog", "Material"]

_LONGEST_NAME = 9  # words


class Catalog:
    """`rows` are the user's materials, as the key `materials` of a job or settings holds them."""

    def __init__(self, rows: Sequence[Mapping[str, Any]] = ()) -> None:
        self._own: dict[str, UserMaterial] = {}
        self._advice: dict[str, str] = {}
        for index, row in enumerate(fields.sequence(rows, limits.MATERIALS, "rows", "materials")):
            material = UserMaterial(row, f"materials[{index}]")
            key = _own_key(material.name)
            if key in self._own or _bundled_named(material.name):
                raise InputError(
                    f"{shown(material.name)} already names a material. Give it another name.",
                    f"materials[{index}].name",
                )
            self._own[key] = material

    @property
    def rows(self) -> list[dict[str, Any]]:
        """The user's materials, fit to save."""
        return [dict(material.row) for material in self._own.values()]

    def find(self, name: object) -> Material:
        """By its name or a usual abbreviation, in any letter case."""
        text = fields.text(name, "material")
        found = (self._own and self._own.get(_own_key(text))) or _bundled_named(text)
        if not found:
            if text not in self._advice:  # slow, and one slip is often in every member
                self._advice[text] = self._unknown(text)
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

    def hint(self, text: str) -> str | None:
        """The material that a label names somewhere in it, if any."""
        for phrase in _phrases(text) if self._own else ():
            if _own_key(phrase) in self._own:
                return self._own[_own_key(phrase)].name
        return _bundled_hint(text)

    def _unknown(self, text: str) -> str:
        key = squashed(text)
        several = [material.name for material in _spellings().get(key, ())]
        if several:
            return f"{shown(text)} could be {listed(several)}. Give the full name."
        for kind in ("LVL", "LSL", "PSL"):
            if kind.lower() in key:
                names = [material.name for material in self.materials(kind)]
                return (
                    f'Unknown material {shown(text)}. The nearest is "{nearest(text, names)}". The '
                    f"{kind}s are {listed(names, 'and')}. Add any other as a material of your own."
                )
        species = _species_starting(key)
        if species:
            grades = [material.grade for material in self.materials("Sawn lumber", species[0])]
            near = nearest(species[1], grades, 0.5) or nearest("No.2", grades)
            return (
                f'{shown(text)} names no grade of {species[0]}. Did you mean "{species[0]} {near}"?'
                f" Its grades are {listed(grades, 'and')}."
            )
        slip = None if self._own else nearest(key, _spellings(), 0.85)
        names = [material.name for material in (_spellings()[slip] if slip else self.materials())]
        return f'Unknown material {shown(text)}. The nearest is "{nearest(text, names)}".'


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


@lru_cache(maxsize=4096)
def _bundled_named(text: str) -> Material | None:
    if text in _bundled():
        return _bundled()[text]
    key = squashed(text)
    found = _spellings().get(key) or _spellings().get(re.sub(r"(?<=\D)([123])$", r"no\1", key), [])
    return found[0] if len(found) == 1 else None


def _species_starting(key: str) -> tuple[str, str] | None:
    """The species with the longest spelling that starts the text, and the rest of the text."""
    found = [
        (len(spelling), material.species)
        for material in _bundled().values()
        if material.kind == "sawn"
        for spelling in species_spellings(material.species)
        if key.startswith(spelling)
        and (len(spelling) > 3 or len(key) <= len(spelling) + 4)
        and not re.match(r"o\d", key[len(spelling) :])  # "DF No.4" is not "DF-N o4"
    ]
    return (max(found)[1], key[max(found)[0] :]) if found else None


def _phrases(text: str) -> Iterator[str]:
    """Runs of a label's words, longest first."""
    words = re.findall(r"#?[^\s_,;#]+", text[: limits.NAME])
    for count in range(min(len(words), _LONGEST_NAME), 0, -1):
        for start in range(len(words) - count + 1):
            yield " ".join(words[start : start + count])


@lru_cache(maxsize=4096)
def _bundled_hint(text: str) -> str | None:
    # FreeCAD numbers a copy's label by adding three digits.
    for label in dict.fromkeys((text, re.sub(r"\d{3}$", "", text))):
        for phrase in _phrases(label):
            found = _spellings().get(squashed(phrase), [])
            if len(found) == 1:
                return found[0].name
    return None
