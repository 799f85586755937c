"""Symbols and steps that the working of several checks shares."""

from __future__ import annotations

from collections.abc import Mapping

from ..base.working import Expr, Working, given
from ..materials.material import DesignValues
from ..model import Section

FACTOR_SYMBOLS = {
    "CD": "C_D", "CM": "C_M", "Ct": "C_t", "CL": "C_L", "CF": "C_F", "CV": "C_V", "Cfu": "C_{fu}",
    "Ci": "C_i", "Cr": "C_r", "Cvr": "C_{vr}", "Cb": "C_b", "CP": "C_P",
}  # fmt: skip

_FACTOR_TABLES = {"dimension": "4.3.1", "timber": "4.3.1", "glulam": "5.3.1", "scl": "8.3.1"}


def digits_of(value: float, least: int = 2, most: int = 3) -> int:
    """Enough decimals to print a tabulated figure whole."""
    return next((n for n in range(least, most) if abs(round(value, n) - value) < 1e-9), most)


def inches(symbol: str, value: float) -> Expr:
    return given(symbol, value, "in", digits_of(value))


def factor(name: str, value: float) -> Expr:
    return given(FACTOR_SYMBOLS[name], value, digits=digits_of(value))


def factor_table(values: DesignValues) -> str:
    return f"NDS Table {_FACTOR_TABLES[values.kind]}"


def adjusted(symbol: str, reference: float, factors: Mapping[str, float]) -> Expr:
    """A reference value times its factors, in the order of the NDS tables."""
    formula = given(symbol, reference, "psi", 0)
    for name in FACTOR_SYMBOLS:
        if name in factors:
            formula = formula * factor(name, factors[name])
    return formula


def breadth(section: Section, one_ply: bool = False) -> Expr:
    b = inches("b", section.b)
    return b if one_ply or section.plies == 1 else given("n", section.plies, digits=0) * b


def total_breadth(working: Working, section: Section) -> Expr:
    if section.plies == 1:
        return inches("b", section.b)
    width = breadth(section)
    return working.derive("Width of all plies", "b_n", width, "in", digits_of(width.value))
