"""Analyses of one beam in many sections, between which little but the self weight differs."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from ..model import Beam, Load
from .analysis import Analysis, Cell, Extreme
from .combinations import Terms
from .solver import Bay, solve


@dataclass(frozen=True)
class _Problem:
    key: Hashable  # all that its analysis depends on, but for the size of the self weight
    beam: Beam = field(compare=False)
    loads: Sequence[Load] = field(compare=False)
    shear_flex: float


def reused_analysis(beam: Beam, loads: Sequence[Load], shear_flex: float) -> Analysis:
    """In place of `Analysis`, for a beam's own loads and its self weight. Not for an I-joist."""
    key = beam.length, beam.slope, beam.supports, beam.loads, beam.patterns, beam.self_weight
    dead = tuple(load for load in loads if load.case == "D")
    return _under(_Problem(key, beam, loads, shear_flex), dead)


@lru_cache(maxsize=128)  # the grades of a species weigh the same
def _under(problem: _Problem, dead: tuple[Load, ...]) -> Analysis:
    return _Reweighed(_first(problem), dead)


@lru_cache(maxsize=32)
def _first(problem: _Problem) -> Analysis:
    return Analysis(problem.beam, problem.loads, problem.shear_flex)


class _Reweighed(Analysis):
    """Another analysis, under other dead loads at the same places."""

    def __init__(self, first: Analysis, dead: Sequence[Load]) -> None:
        vars(self).update(vars(first))
        self._first, self._cells, self._peaks = first, {}, {}
        loads = self.layout.by_case(dead, patterns=False)["D"].fixed
        self.fixed = {**first.fixed, "D": solve(self.bays, loads, *self._shear)}

    def _envelope(self, quantity: int, bay: Bay) -> dict[int, list[Cell]]:
        curves = self.fixed["D"].curves[bay.index]
        cells: dict[int, list[Cell]] = {}
        for sign in (1, -1):
            dead = [[sign * x for x in segment[quantity]] for segment in curves]
            cells[sign] = [
                Cell(segment, origin, start, end, {**by_case, "D": dead[segment]})
                for segment, origin, start, end, by_case in self._first.cells(quantity, sign, bay)
            ]
        return cells

    def peak(self, quantity: int, sign: int, bay: Bay, terms: Terms) -> Extreme:
        dead = terms[0][0] == "D"  # it comes first where it acts
        return Analysis.peak(self if dead else self._first, quantity, sign, bay, terms)
