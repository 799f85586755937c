"""What to say of a material's name that is not known.

A guess is offered only for a slip of spelling, and keeps the grade that was typed. The nearest
name by its letters is often a stronger material: "No.4" is near "No.1", and "1.8E" near "1.9E".
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence

from ..base.messages import listed, nearest, shown
from .least import Least
from .products import Material
from .steel import shape_in
from .trade_names import grade_spellings, species_spellings, squashed

_SLIP = 0.85  # the likeness of two spellings of one name
_MARKS = re.compile(r"\d+|non|n?dens|btr|better|nort|sout|(?<=\d)[ev](?=\d)")


def unknown_material(
    text: str, materials: Sequence[Material], spellings: Mapping[str, Sequence[Material]]
) -> str:
    key, unknown = squashed(text), f"Unknown material {shown(text)}."
    if shape := shape_in(text):
        return f'{shown(text)} is a size. Give the material as "A992", and the size as "{shape}".'
    own = {squashed(m.name): m.name for m in materials if m.custom}
    if slip := _slip(key, own):
        return f'{unknown} Did you mean "{own[slip]}"?'
    sawn = [m for m in materials if m.kind == "sawn" and not m.custom]
    named = _species_starting(key, sawn)
    if guess := _sawn_slip(key, sawn, named):
        return f'{unknown} Did you mean "{guess}"?'
    if named:
        species, rest = named
        grades = [m.grade for m in sawn if m.species == species]
        example = f' Write it as "{species} No.2".' * (not rest and "No.2" in grades)
        return (
            f"{shown(text)} names no grade of {species}. "
            f"Its grades are {listed(grades, 'and')}.{example}"
        )
    made = (spelling for spelling, rows in spellings.items() if rows[0].kind != "sawn")
    if slip := _slip(key, made):
        rows = spellings[slip]
        return f'{unknown} Did you mean "{(rows[0] if len(rows) == 1 else Least(rows)).name}"?'
    return f"{unknown} {_choices(key, materials)} Add any other as a material of your own."


def _slip(key: str, spellings: Iterable[str]) -> str | None:
    """The nearest with the same figures, and the same words that raise or lower a grade.

    A letter changed at either end, or in an abbreviation, makes another name and not a slip:
    "Eastern" and "Western", "Douglas Fir (S)" and "Douglas Fir-L", "No.2 ND" and "No.2D".
    """

    def marks(spelling: str) -> list[str]:
        return [spelling[:1], *_MARKS.findall(spelling), spelling[-1:]]

    typed = marks(key)
    return nearest(key, (s for s in spellings if len(s) > 5 and marks(s) == typed), _SLIP)


def _sawn_slip(key: str, sawn: Sequence[Material], named: tuple[str, str] | None) -> str | None:
    """A slip in the grade of a known species, or in the species of a known grade."""
    if named:
        grades = {g: m for m in sawn if m.species == named[0] for g in grade_spellings(m.grade)}
        if slip := _slip(named[1], grades):
            return grades[slip].name
    for grade in sorted({g for m in sawn for g in grade_spellings(m.grade)}, key=len, reverse=True):
        if key.endswith(grade) or key.startswith(grade):
            rest = key.removesuffix(grade) if key.endswith(grade) else key.removeprefix(grade)
            graded = (m for m in sawn if grade in grade_spellings(m.grade))
            species = {s: m for m in graded for s in species_spellings(m.species)}
            slip = _slip(rest, species)
            return species[slip].name if slip else None
    return None


def _species_starting(key: str, sawn: Sequence[Material]) -> tuple[str, str] | None:
    """The species with the longest spelling that starts the text, and the rest of the text."""
    found = [
        (len(spelling), species)
        for species in {material.species for material in sawn}
        for spelling in species_spellings(species)
        if key.startswith(spelling)
        and (len(spelling) > 3 or len(key) <= len(spelling) + 4)
        and not re.match(r"o\d", key[len(spelling) :])  # "DF No.4" is not "DF-N o4"
    ]
    return (max(found)[1], key[max(found)[0] :]) if found else None


def _choices(key: str, materials: Sequence[Material]) -> str:
    joists = [m for m in materials if m.kind == "ijoist" and not m.custom]
    if rows := [m for m in joists if m.species.lower() in key] or ("joist" in key and joists):
        return f"The I-joists on file are {listed((m.name for m in rows), 'and')}."
    composites = [m for m in materials if m.kind == "scl"]
    if rows := [m for m in composites if squashed(m.species) in key]:
        return f"{rows[0].species} comes as {listed((m.grade for m in rows), 'and')}."
    for kind in ("LVL", "LSL", "PSL"):
        if kind.lower() in key:
            names = (m.name for m in composites if m.type == kind)
            return f"The {kind}s are {listed(names, 'and')}."
    stress = re.search(r"\d\df", key)
    glulams = (m for m in materials if m.kind == "glulam")
    if stress and (rows := [m for m in glulams if squashed(m.name).startswith(stress[0])]):
        return f"The {stress[0].upper()} glulams are {listed(sorted(m.name for m in rows), 'and')}."
    return (
        'Name a species and its grade, as "Hem-Fir No.2", a glulam, as "24F-V4 DF/DF", '
        'or a brand, as "Microllam 1.9E".'
    )
