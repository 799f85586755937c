"""The ASD load combinations of ASCE 7-10 and 7-16 (2.4.1), and their load duration."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from ..model import CASES, WINDS, Service

# NDS Table 2.3.2. Roof live load customarily takes the factor of construction load.
LOAD_DURATION = {"D": 0.9, "L": 1.0, "Lr": 1.25, "S": 1.15, "W": 1.6, "W2": 1.6}
TREATED_DURATION_LIMIT = 1.6

# The share of a patterned case that stays on a span where it is off.
PATTERNED = {"L": 0.0, "Lr": 0.0, "S": 0.5}

Terms = tuple[tuple[str, float], ...]

_ASD: tuple[Mapping[str, float], ...] = (
    {"D": 1.0},
    {"D": 1.0, "L": 1.0},
    {"D": 1.0, "Lr": 1.0},
    {"D": 1.0, "S": 1.0},
    {"D": 1.0, "L": 0.75, "Lr": 0.75},
    {"D": 1.0, "L": 0.75, "S": 0.75},
    *(
        row
        for wind in WINDS
        for row in (
            {"D": 1.0, wind: 0.6},
            {"D": 1.0, "L": 0.75, wind: 0.45, "Lr": 0.75},
            {"D": 1.0, "L": 0.75, wind: 0.45, "S": 0.75},
            {"D": 0.6, wind: 0.6},
        )
    ),
)


class Combination(NamedTuple):
    name: str
    terms: Terms  # (case, factor), of the cases that act
    CD: float


def describe(terms: Terms) -> str:
    return " + ".join(case if factor == 1 else f"{factor:g}{case}" for case, factor in terms)


def load_duration(case: str, service: Service) -> float:
    """W2 is wind too, so it takes what was given for W unless it has its own."""
    given = dict(service.durations)
    factor = given.get(case, given.get("W" if case in WINDS else case, LOAD_DURATION[case]))
    return min(factor, TREATED_DURATION_LIMIT) if service.incised else factor


@lru_cache(maxsize=256)
def combinations(cases: frozenset[str], service: Service) -> tuple[Combination, ...]:
    """Those that the acting cases leave distinct. Dead load alone is always the first."""
    found: dict[Terms, Combination] = {}
    for row in _ASD:
        terms = tuple(term for term in row.items() if term[0] == "D" or term[0] in cases)
        # With one variable load left of several, another row has that load in full.
        if len(terms) < len(row) and len(terms) <= 2:
            continue
        duration = max(load_duration(case, service) for case, _ in terms)
        found[terms] = Combination(describe(terms), terms, duration)
    return tuple(found.values())


def combine(terms: Terms, by_case: Mapping[str, float]) -> float:
    total = 0.0
    for case, factor in terms:
        total += factor * by_case.get(case, 0.0)
    return total


def extremes(least: Mapping[str, float], greatest: Mapping[str, float]) -> tuple[float, float]:
    """The least and greatest force over the combinations, from each case's least and greatest."""
    acting = frozenset(case for case in CASES if least.get(case) or greatest.get(case))
    rows = combinations(acting, Service())
    return (
        min(combine(row.terms, least) for row in rows),
        max(combine(row.terms, greatest) for row in rows),
    )


def pattern_range(
    case: str, force: float, carried: tuple[float, float] | None, patterns: bool = True
) -> tuple[float, float]:
    """What a force is where its case is off, and where it is on."""
    if case not in PATTERNED:
        return force, force
    if carried is not None:
        return carried
    return (PATTERNED[case] * force if patterns else force), force


def in_order(cases: Iterable[str]) -> list[str]:
    return sorted(cases, key=CASES.index)
