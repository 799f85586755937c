"""The adjustment factors that follow from material, size and service alone."""

from __future__ import annotations

import math
from collections.abc import Mapping
from functools import lru_cache

from ..base.errors import OutOfScopeError
from ..materials.material import DesignValues
from ..model import Section, Service

NAMES = ("Fb", "Ft", "Fv", "Fc", "Fc_perp", "E")  # Emin is adjusted as E is

# By design value, then by factor. A factor that the NDS does not apply to a value is absent.
Factors = Mapping[str, Mapping[str, float]]

_WET = {  # footnotes of the Supplement's tables, in the order of NAMES
    "dimension": (0.85, 1.0, 0.97, 0.8, 0.67, 0.9),
    "timber": (1.0, 1.0, 1.0, 0.91, 0.67, 1.0),
    "glulam": (0.8, 0.8, 0.875, 0.73, 0.53, 0.833),
}
_INCISED = (0.8, 0.8, 0.8, 0.8, 1.0, 0.95)  # Table 4.3.8

# Table 4A, up to a nominal width: Fb 2 and 3 thick, Fb 4 thick, Ft, Fc.
_SIZE = {
    4: (1.5, 1.5, 1.5, 1.15),
    5: (1.4, 1.4, 1.4, 1.1),
    6: (1.3, 1.3, 1.3, 1.1),
    8: (1.2, 1.3, 1.2, 1.05),
    10: (1.1, 1.2, 1.1, 1.0),
    12: (1.0, 1.1, 1.0, 1.0),
    math.inf: (0.9, 1.0, 0.9, 0.9),
}
# From a nominal width: 2 and 3 thick, 4 thick.
_FLAT = {10: (1.2, 1.1), 6: (1.15, 1.05), 5: (1.1, 1.05), 4: (1.1, 1.0), 0: (1.0, 1.0)}
# Table 5A, up to a width of lamination.
_FLAT_GLULAM = {2.5: 1.19, 3.125: 1.16, 5.125: 1.1, 6.75: 1.07, 8.75: 1.04, 10.75: 1.01}
# Table 4D, Beams and Stringers loaded on the wide face: Fb, E.
_WIDE_FACE = {"Select Structural": (0.86, 1.0), "No.1": (0.74, 0.9), "No.2": (1.0, 1.0)}

_REPETITIVE = {"dimension": 1.15, "scl": 1.04}  # 4.3.9, 8.3.7


@lru_cache(maxsize=4096)
def adjustments(values: DesignValues, section: Section, service: Service) -> Factors:
    """Tables 4.3.1, 5.3.1 and 8.3.1, less the factors that depend on load or length."""
    _refuse_uncovered(values, service)
    size = _size(values, section)
    wet = _wet(values, size) if service.wet else {}
    factors = {}
    for name, incised in zip(NAMES, _INCISED, strict=True):
        row = {"CM": wet.get(name, 1.0), "Ct": _temperature(name, service)}
        if name in size:
            row["CF"] = size[name]
        if values.kind in ("dimension", "timber"):
            row["Ci"] = incised if service.incised else 1.0
        factors[name] = row
    if section.flat and values.kind in ("dimension", "glulam"):
        factors["Fb"]["Cfu"] = flat_use_factor(values, section)
    if values.kind in _REPETITIVE:
        factors["Fb"]["Cr"] = repetitive_factor(values, service)
    return factors


def repetitive_factor(values: DesignValues, service: Service) -> float:
    """The user's own is never taken above that of the NDS for the material."""
    most = _REPETITIVE.get(values.kind, 1.0) if service.repetitive else 1.0
    return min(most, service.Cr or most)


def _refuse_uncovered(values: DesignValues, service: Service) -> None:
    if service.temperature > 150:
        raise OutOfScopeError("NDS 2.3.3 covers sustained temperatures up to 150 F only.")
    if service.wet and values.kind == "scl":
        raise OutOfScopeError(
            f"The values of {values.material} are for dry service only. "
            "Choose sawn lumber or glulam, or turn wet service off."
        )
    if service.incised and values.kind in ("glulam", "scl"):
        raise OutOfScopeError(
            f"The NDS gives incising factors for sawn lumber only, not for {values.material}. "
            "Turn incising off, or enter the manufacturer's values for the treated product."
        )


def _temperature(name: str, service: Service) -> float:
    """Table 2.3.3."""
    return 0.9 if name in ("Ft", "E") and service.temperature > 100 else service.Ct


def _wet(values: DesignValues, size: Mapping[str, float]) -> dict[str, float]:
    """4.3.3 and 5.3.3."""
    if values.tabulated_wet:
        return {}
    wet = dict(zip(NAMES, _WET[values.kind], strict=True))
    if values.kind == "dimension":
        if round(values.Fb * size["Fb"], 6) <= 1150:
            wet["Fb"] = 1.0
        if round(values.Fc * (1.0 if values.table == "4B" else size["Fc"]), 6) <= 750:
            wet["Fc"] = 1.0
    return wet


def _nominal(section: Section) -> tuple[int, int]:
    if section.nominal is None:
        raise OutOfScopeError(f"{section.name} is not a size of sawn lumber.")
    return section.nominal


def _size(values: DesignValues, section: Section) -> dict[str, float]:
    """4.3.6."""
    if values.kind == "timber":
        return _timber_size(values, section)
    if values.kind != "dimension":
        return {}
    thickness, width = _nominal(section)
    grade = values.size_grade
    if values.table == "4B" or not grade:  # the size is in the values, up to 12 wide
        bonus = 1.1 if values.table == "4B" and width >= 8 else 1.0
        row = (0.9,) * 4 if width > 12 else (1.0, bonus, 1.0, 1.0)
    elif grade == "Stud":
        row = (1.1, 1.1, 1.1, 1.05) if width <= 4 else (1.0,) * 4
    elif grade == "Utility" and width < 4:
        row = (0.4, 0.4, 0.4, 0.6)
    elif grade in ("Construction", "Standard", "Utility"):
        row = (1.0,) * 4
    else:
        row = next(row for widest, row in _SIZE.items() if width <= widest)
    return {"Fb": row[1] if thickness >= 4 else row[0], "Ft": row[2], "Fc": row[3]}


def _timber_size(values: DesignValues, section: Section) -> dict[str, float]:
    size = {"Fb": min(1.0, (12 / section.d) ** (1 / 9)), "Ft": 1.0, "Fc": 1.0}
    thickness, width = _nominal(section)
    if section.flat and width > thickness + 2:
        grade = next((grade for grade in _WIDE_FACE if grade in values.grade), None)
        if grade is None:
            raise OutOfScopeError(f"{values.material} has no factor for load on its wide face.")
        size["Fb"] *= _WIDE_FACE[grade][0]
        size["E"] = _WIDE_FACE[grade][1]
    return size


def flat_use_factor(values: DesignValues, section: Section) -> float:
    """4.3.7 and 5.3.7: what Fb takes when the member lies flat."""
    if values.kind == "glulam":
        return next((f for most, f in _FLAT_GLULAM.items() if section.thickness <= most), 1.0)
    if values.kind != "dimension":
        return 1.0
    thickness, width = _nominal(section)
    return next(row for least, row in _FLAT.items() if width >= least)[thickness >= 4]


def product(factors: Mapping[str, float]) -> float:
    return math.prod(factors.values())
