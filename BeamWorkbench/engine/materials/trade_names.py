"""Species and grades as the trade abbreviates them."""

from __future__ import annotations

import re
from functools import cache

_DOUGLAS_FIR = "DF, DF-L, D Fir, D Fir-L, Doug Fir, Doug Fir-L, Doug Fir-Larch, Douglas Fir"
_SPECIES = {
    "Douglas Fir-Larch": _DOUGLAS_FIR,
    "Douglas Fir-Larch (North)": "DF-N, DF-L (N), DF-L North, D Fir-L (N), Douglas Fir North",
    "Douglas Fir-South": "DF-S, DF South, Doug Fir South",
    "Hem-Fir": "HF, Hemlock-Fir",
    "Hem-Fir (North)": "HF-N, HF North",
    "Spruce-Pine-Fir": "SPF",
    "Spruce-Pine-Fir (South)": "SPF-S, SPF South",
    "Southern Pine": "SP, SYP, So. Pine, Southern Yellow Pine",
    "Mixed Southern Pine": "MSP, Mixed SP, Mixed SYP",
    "Western Cedars": "Western Cedar, Western Red Cedar, WRC",
    "Eastern White Pine": "EWP",
}
_SELECT = "Select Structural, SS, Sel Str, Sel Struct, Select Struct"
_GRADES = {
    "Select Structural": _SELECT,
    "Dense Select Structural": "DSS, Dense SS, Dense Sel Str",
    "Non-Dense Select Structural": "NDSS, Non-Dense SS",
    "No.1 & Btr": "No.1 & Better, No.1 and Better, No.1 and Btr",
    # Where two grades are sold together, the lower one governs.
    "No.2": "No.1/No.2, No.2 & Btr, No.2 & Better, No.2 and Better, No.2 and Btr, No.2 or Better",
    "No.1 Dense": "Dense No.1, No.1D",
    "Dense No.1": "No.1 Dense, No.1D",
    "No.2 Dense": "Dense No.2, No.2D",
    "No.1 Non-Dense": "Non-Dense No.1, No.1 ND, No.1N",
    "No.2 Non-Dense": "Non-Dense No.2, No.2 ND, No.2N",
    "Construction": "Const",
    "Standard": "Stand, Std, Standard & Btr",
    "Utility": "Util",
}


def squashed(text: str) -> str:
    """Only letters and digits, in lower case, with "#2" and "Number 2" as "no2"."""
    text = re.sub(r"(?:#|№|number)\s*(?=\d)", "no", text.casefold())
    return re.sub(r"[\W_]+", "", text)


def _spellings(name: str, others: dict[str, str]) -> frozenset[str]:
    return frozenset(map(squashed, (name, *others.get(name, name).split(","))))


@cache
def species_spellings(species: str) -> frozenset[str]:
    short = species.replace("(North)", "(N)").replace("(South)", "(S)")
    return _spellings(species, _SPECIES) | {squashed(short)}


@cache
def grade_spellings(grade: str) -> frozenset[str]:
    return _spellings(grade, _GRADES)
