"""The force on a joint, by load combination."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import NamedTuple

from ..checks.assumptions import LEAST_UPLIFT
from ..model import Service
from ..statics.combinations import combinations, combine

WIND_CD = 1.6  # at which the makers list uplift
_LONGEST_CD = 1.6  # for a connection (NDS 11.3.2)
_USUAL = Service()


class Row(NamedTuple):
    name: str
    CD: float
    most: float  # over patterns; down is positive
    least: float


class Worst(NamedTuple):
    force: float
    capacity: float
    combination: str
    CD: float

    @property
    def ratio(self) -> float:
        if not self.force:
            return 0.0
        return self.force / self.capacity if self.capacity > 0 else float("inf")


class Demand(NamedTuple):
    rows: tuple[Row, ...]

    @property
    def down(self) -> float:
        return max(0.0, *(row.most for row in self.rows))

    @property
    def up(self) -> float:
        pull = -min(row.least for row in self.rows)
        return pull if pull >= LEAST_UPLIFT else 0.0

    def pressing(self, capacity: Callable[[float], float]) -> Worst:
        """The combination that comes nearest to a capacity, which is given for its C_D."""
        return _worst([Worst(max(r.most, 0.0), capacity(r.CD), r.name, r.CD) for r in self.rows])

    def lifting(self, capacity: Callable[[float], float]) -> Worst:
        pulls = ((r, -r.least if -r.least >= LEAST_UPLIFT else 0.0) for r in self.rows)
        return _worst([Worst(pull, capacity(r.CD), r.name, r.CD) for r, pull in pulls])

    def either_way(self, capacity: Callable[[float], float]) -> Worst:
        return _worst([self.pressing(capacity), self.lifting(capacity)])

    @property
    def lifted(self) -> Demand:
        """Its uplift alone."""
        return Demand(tuple(row._replace(most=min(row.most, 0.0)) for row in self.rows))

    def enveloped(self, other: Demand) -> Demand:
        rows = {row.name: row for row in self.rows}
        for row in other.rows:
            had = rows.get(row.name, row)
            most, least = max(row.most, had.most), min(row.least, had.least)
            rows[row.name] = row._replace(most=most, least=least)
        return Demand(tuple(rows.values()))

    def scaled(self, factor: float) -> Demand:
        rows = (r._replace(most=r.most * factor, least=r.least * factor) for r in self.rows)
        return Demand(tuple(rows))


def _worst(found: list[Worst]) -> Worst:
    return max(found, key=lambda each: (each.ratio, each.force))


def demand_of(
    least: Mapping[str, float], most: Mapping[str, float], service: Service = _USUAL
) -> Demand:
    """From each case's least and greatest force."""
    acting = frozenset(case for case in (*least, *most) if least.get(case) or most.get(case))
    return Demand(
        tuple(
            Row(
                row.name,
                min(row.CD, _LONGEST_CD),
                round(combine(row.terms, most), 3),
                round(combine(row.terms, least), 3),
            )
            for row in combinations(acting, service)
        )
    )
