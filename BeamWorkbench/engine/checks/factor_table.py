"""Section properties and the table of adjustment factors, for beams and posts alike."""

from __future__ import annotations

from collections.abc import Mapping

from ..base.working import Step, Working
from ..model import Beam, Post, Section
from ..result import Check, FactorRow
from . import clauses
from .factors import NAMES, adjustments, flat_use_factor
from .symbols import FACTOR_SYMBOLS, inches

_VALUE_OF_CHECK = {
    "bending": "Fb", "tension": "Ft", "shear": "Fv", "compression": "Fc", "bearing": "Fc_perp",
}  # fmt: skip

# Title, then the clause for sawn lumber, glulam and composite lumber; None where it has no such.
_FACTORS = {
    "CD": ("Load duration", "2.3.2", "2.3.2", "2.3.2"),
    "CM": ("Wet service", "4.3.3", "5.3.3", "8.3.3"),
    "Ct": ("Temperature", "2.3.3", "2.3.3", "2.3.3"),
    "CL": ("Beam stability", "3.3.3", "3.3.3", "3.3.3"),
    "CF": ("Size", "4.3.6", None, None),
    "CV": ("Volume", None, "5.3.6", "8.3.6"),
    "Cfu": ("Flat use", "4.3.7", "5.3.7", None),
    "Ci": ("Incising", "4.3.8", None, None),
    "Cr": ("Repetitive member", "4.3.9", None, "8.3.7"),
    "Cvr": ("Shear reduction", None, "5.3.10", None),
    "CP": ("Column stability", "3.7.1", "3.7.1", "3.7.1"),
    "Cb": ("Bearing area", "3.10.4", "3.10.4", "3.10.4"),
}
_COLUMN = {"dimension": 1, "timber": 1, "glulam": 2, "scl": 3}


def section_steps(section: Section) -> tuple[Step, ...]:
    working = Working()
    b, d = inches("b", section.b), inches("d", section.d)
    working.derive("Area", "A", b * d, "in2")
    working.derive("Section modulus", "S_x", clauses.section_modulus(b, d), "in3")
    working.derive("Section modulus, sideways", "S_y", clauses.section_modulus(d, b), "in3")
    working.derive("Moment of inertia", "I_x", clauses.moment_of_inertia(b, d), "in4")
    working.derive("Moment of inertia, sideways", "I_y", clauses.moment_of_inertia(d, b), "in4")
    return tuple(working.steps)


def factor_rows(member: Beam | Post, checks: tuple[Check, ...]) -> tuple[FactorRow, ...]:
    """Each value's factors as its own check used them."""
    values, section = member.values, member.section
    table = {k: dict(v) for k, v in adjustments(values, section, member.service).items()}
    for check in checks:
        if check.name in _VALUE_OF_CHECK:
            used = _VALUE_OF_CHECK[check.name]
            table[used].update((k, v) for k, v in check.factors.items() if k in _FACTORS)
    duration = table["Fb" if isinstance(member, Beam) else "Fc"]["CD"]
    for name in ("Fb", "Ft", "Fv", "Fc"):
        table[name].setdefault("CD", duration)
    if values.kind == "dimension":
        table["Fb"].setdefault("Cfu", flat_use_factor(values, section))

    rows = []
    for name, about in _FACTORS.items():
        cells = tuple(table[value].get(name) for value in NAMES)
        clause = about[_COLUMN[values.kind]]
        if clause and any(cell is not None for cell in cells):
            note = _footnote(name, member, table)
            rows.append(FactorRow(FACTOR_SYMBOLS[name], about[0], f"NDS {clause}", cells, note))
    return tuple(rows)


def _footnote(name: str, member: Beam | Post, table: Mapping[str, Mapping[str, float]]) -> str:
    values, service = member.values, member.service
    if name == "CD":
        return "Each check takes the factor of the combination that governs it."
    if name == "CM" and service.wet and values.tabulated_wet:
        return "The reference values are already those for wet service."
    if name == "CM" and service.wet and values.kind == "dimension":
        return (
            "Bending takes 1.0 up to 1,150 psi and compression up to 750 psi, by the table's notes."
        )
    if name == "CF" and values.table == "4B":
        return (
            "Table 4B's values already include the size factor, except for its notes on wide 4 "
            "in lumber."
        )
    if name == "CV":
        both = table["Fb"]["CV"] > 1
        return (
            "A volume factor above 1.0 applies together with the beam stability factor."
            if both
            else ("Only the lesser of the volume and beam stability factors applies.")
        )
    if name == "Cfu" and isinstance(member, Post):
        return "This factor applies only to bending about the weak axis."
    if name == "Cfu" and isinstance(member, Beam) and member.roll and not member.held_by_deck:
        return "This factor applies only to bending about the weak axis."
    if name == "Cfu" and not member.section.flat:
        return "Listed only, and not applied: the member stands on edge."
    if name == "Ci" and service.incised and values.kind == "timber":
        return "Given for dimension lumber, and applied to this timber to be safe."
    if name == "Cr" and service.Cr is not None and service.Cr == table["Fb"]["Cr"] != 1:
        return (
            "Given by the user. The NDS gives its own factor for three or more members at 24 in "
            "or less."
        )
    if name == "Cr" and service.repetitive:
        return "For three or more members at 24 in or less, joined so that they share load."
    if name == "Cb":
        return "For a bearing under 6 in long and 3 in or more from the member's end."
    return ""
