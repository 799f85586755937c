"""Exact peaks of shear, moment and deflection over every pattern of load.

Each case is solved once for what always acts, and once for what can be switched on in each bay.
The worst pattern at a point switches on just the parts that are adverse there, so between the
parts' roots the envelope is one polynomial.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from operator import add, neg
from typing import NamedTuple

from ..model import Beam, LineLoad, Load
from .combinations import PATTERNED, Combination, Terms, in_order
from .loading import Layout
from .polynomial import Poly, crossings, evaluate, greatest, greatest_of_quadratic
from .solver import MOMENT, SAME_PLACE, SHEAR, Bay, Response, solve

Pattern = frozenset[tuple[str, int]]  # the (case, bay) that are on
Lines = Mapping[int, Sequence[tuple[float, float]]]  # by sign and bay, a straight line's two ends


class Cell(NamedTuple):
    """A stretch on which each case's envelope, times the sign asked for, is one polynomial."""

    segment: int
    origin: float
    start: float  # from the origin
    end: float
    by_case: Mapping[str, Poly]


class Extreme(NamedTuple):
    value: float  # times the sign asked for
    at: float
    quantity: int
    sign: int
    bay: Bay
    terms: Terms
    cell: Cell


def superpose(terms: Terms, by_case: Mapping[str, Poly]) -> Poly:
    case, factor = terms[0]
    total = by_case[case] if factor == 1.0 else [factor * x for x in by_case[case]]
    for case, factor in terms[1:]:
        total = [x + factor * y for x, y in zip(total, by_case[case])]  # noqa: B905 - hot path
    return total


def moment_of(acting: Sequence[tuple[float, Response]], bay: Bay) -> list[Poly]:
    """By segment, under some solved parts with their load factors."""
    polys: list[Poly] = []
    for segment in range(len(bay.knots) - 1):
        a = b = c = d = 0.0
        for factor, part in acting:
            p, q, r, s = part.curves[bay.index][segment][MOMENT]
            a += factor * p
            b += factor * q
            c += factor * r
            d += factor * s
        polys.append((a, b, c, d))
    return polys


class Analysis:
    def __init__(self, beam: Beam, loads: Sequence[Load], shear_flex: float = 0.0) -> None:
        # An I-joist's thin web shears so much that its makers count it in the forces too.
        joist = beam.values.joist
        self._shear = (8 * joist.EI / joist.K, True) if joist else (shear_flex, False)
        self.layout = Layout(beam, loads)
        self.bays = bays = self.layout.bays
        cases = self.layout.by_case(loads, beam.patterns)
        self.cases = in_order({"D", *cases})
        self.fixed = {case: solve(bays, cases[case].fixed, *self._shear) for case in self.cases}
        self.switched: dict[str, dict[int, Response]] = {
            case: {
                index: solve(bays, {index: part}, *self._shear)
                for index, part in sorted(cases[case].switched.items())
            }
            for case in self.cases
        }
        parts = [part for case in self.switched.values() for part in case.items()]
        self._shapes = [_shapes(bay, parts) for bay in bays]
        self._tapered = any(isinstance(x, LineLoad) and x.w_start != x.w_end for x in loads)
        self._cells: dict[tuple[int, int], dict[int, list[Cell]]] = {}
        self._peaks: dict[tuple[int, int, int, Terms], Extreme] = {}
        self._lines: dict[tuple[str, int], Lines] = {}
        # The worst live deflection under some combinations, which no dead load changes.
        self.worst_live: dict[tuple[Combination, ...], Extreme | None] = {}

    def forget(self) -> None:
        """Drops what can be found again, which is most of a result's memory."""
        self._cells, self._peaks, self._lines, self.worst_live = {}, {}, {}, {}

    def vertical_reactions(self, loads: Sequence[Load]) -> list[float]:
        """With every span loaded."""
        flex, eases = self._shear
        return solve(self.bays, self.layout.vertical(loads), flex * eases, eases).reactions

    def cells(self, quantity: int, sign: int, bay: Bay) -> list[Cell]:
        found = self._cells.get((quantity, bay.index))
        if found is None:
            found = self._cells[quantity, bay.index] = self._envelope(quantity, bay)
        return found[sign]

    def _envelope(self, quantity: int, bay: Bay) -> dict[int, list[Cell]]:
        cells: dict[int, list[Cell]] = {1: [], -1: []}
        index, shapes = bay.index, self._shapes[bay.index]
        for segment, (origin, end) in enumerate(pairwise(bay.knots)):
            length, cuts = end - origin, [0.0]
            roots: list[float] = []
            for part in shapes:
                roots += crossings(part.curves[index][segment][quantity], 0.0, length)
            for root in sorted(roots):
                if root > cuts[-1] + SAME_PLACE:
                    cuts.append(root)
            cuts.append(length)
            for start, stop in pairwise(cuts):
                upper, negated, middle = {}, {}, inside(start, stop)
                for case, fixed in self.fixed.items():
                    high = low = fixed.curves[index][segment][quantity]
                    for part in self.switched[case].values():
                        poly = part.curves[index][segment][quantity]
                        if evaluate(poly, middle) > 0.0:
                            high = tuple(map(add, high, poly))
                        else:
                            low = tuple(map(add, low, poly))
                    upper[case], negated[case] = high, tuple(map(neg, low))
                cells[1].append(Cell(segment, origin, start, stop, upper))
                cells[-1].append(Cell(segment, origin, start, stop, negated))
        return cells

    def peak(self, quantity: int, sign: int, bay: Bay, terms: Terms) -> Extreme:
        """The greatest of sign times the quantity in a bay, over all patterns."""
        key = (quantity, sign, bay.index, terms)
        found = self._peaks.get(key)
        if found is None:
            found = self._peaks[key] = self._search(quantity, sign, bay, terms, -math.inf, math.inf)
        return found

    def ceiling(self, quantity: int, sign: int, bay: Bay, case: str) -> float:
        """One case's own peak. Summed over a combination, these bound its peak from above."""
        return self.peak(quantity, sign, bay, ((case, 1.0),)).value

    def peak_between(
        self, quantity: int, sign: int, bay: Bay, terms: Terms, start: float, end: float
    ) -> Extreme:
        """Likewise on a stretch, which must meet the bay."""
        if start <= bay.start and end >= bay.end:
            return self.peak(quantity, sign, bay, terms)
        return self._search(quantity, sign, bay, terms, start - SAME_PLACE, end + SAME_PLACE)

    def _search(
        self, quantity: int, sign: int, bay: Bay, terms: Terms, start: float, end: float
    ) -> Extreme:
        cells = self.cells(quantity, sign, bay)
        best, where, holder = -math.inf, bay.start, cells[0]
        quadratic = quantity == SHEAR or (quantity == MOMENT and not self._tapered)
        for cell in cells:
            _, origin, low, high, by_case = cell
            if origin + low < start:
                low = start - origin
            if origin + high > end:
                high = end - origin
            if low > high:
                continue
            if quadratic:  # most are, and need no lists
                c = b = a = 0.0
                for case, factor in terms:
                    poly = by_case[case]
                    c += factor * poly[0]
                    b += factor * poly[1]
                    a += factor * poly[2]
                if a == 0.0:
                    t = high if b > 0.0 else low
                    value = c + t * b
                else:
                    value, t = greatest_of_quadratic(c, b, a, low, high)
            else:
                value, t = greatest(superpose(terms, by_case), low, high)
            if value > best:
                best, where, holder = value, origin + t, cell
        return Extreme(best, where, quantity, sign, bay, terms, holder)

    def pattern(self, extreme: Extreme) -> Pattern:
        cell, index = extreme.cell, extreme.bay.index
        middle = inside(cell.start, cell.end)
        return frozenset(
            (case, on)
            for case, _ in extreme.terms
            for on, part in self.switched[case].items()
            if extreme.sign * evaluate(part.curves[index][cell.segment][extreme.quantity], middle)
            > 0.0
        )

    def at_most(self, case: str, on: int) -> Lines:
        """What lies above all that one switched part adds to sign times the moment."""
        if (case, on) not in self._lines:
            self._lines[case, on] = _lines_above(self.switched[case][on], on, self.bays)
        return self._lines[case, on]

    def acting(self, terms: Terms, pattern: Pattern) -> Iterator[tuple[float, Response]]:
        """The solved parts of one combination in one pattern, each with its load factor."""
        for case, factor in terms:
            yield factor, self.fixed[case]
            for on, part in self.switched[case].items():
                if (case, on) in pattern:
                    yield factor, part

    def moment(self, bay: Bay, terms: Terms, pattern: Pattern) -> list[Poly]:
        """By segment."""
        return moment_of(list(self.acting(terms, pattern)), bay)

    def uniform_load(self, terms: Terms, pattern: Pattern) -> float | None:
        """Its magnitude, where the beam is a simple span under nothing else."""
        bay = self.bays[0]
        if len(self.bays) > 1 or len(bay.knots) > 2:
            return None
        (poly,) = self.moment(bay, terms, pattern)
        return abs(2 * poly[2]) if poly[3] == 0.0 and poly[2] else None

    def describe(self, terms: Terms, pattern: Pattern) -> str:
        """A pattern in words; empty for a single span that is fully loaded."""
        phrases = []
        for case, _ in terms:
            loaded = self.switched[case]
            on = [self.bays[index] for index in loaded if (case, index) in pattern]
            if not loaded or len(on) == len(self.bays) == 1:
                continue
            half = PATTERNED[case] > 0
            if len(on) == len(loaded):
                phrases.append(f"{case} on all spans")
            elif not on:
                phrases.append(f"{case} at half" if half else f"{case} off")
            else:
                where = _listed(on)
                phrases.append(
                    f"{case} full on {where}, half elsewhere" if half else f"{case} on {where}"
                )
        return "; ".join(phrases)


NO_MOMENT = 1e-6  # lb-in: below this is rounding


def _shapes(bay: Bay, parts: Sequence[tuple[int, Response]]) -> list[Response]:
    """Some of the parts, each given with its own bay, that have all their roots in this one.

    Whatever acts beyond one end of a bay bends it to one shape, so the greatest stands for all.
    """
    index, left, right = bay.index, bay.left, bay.right
    shapes = [part for on, part in parts if on == index]
    if left is not None and right is not None:
        if before := [part for on, part in parts if on < index]:
            shapes.append(max(before, key=lambda part: abs(part.support_moments[left])))
        if after := [part for on, part in parts if on > index]:
            shapes.append(max(after, key=lambda part: abs(part.support_moments[right])))
    return shapes


def _lines_above(part: Response, on: int, bays: Sequence[Bay]) -> Lines:
    found, loads = {}, part.loads[on]
    left_tip, right_tip = [0.0] * bays[0].overhang, [0.0] * bays[-1].overhang
    for sign in (1, -1):
        moments = [sign * m if sign * m > 0.0 else 0.0 for m in part.support_moments]
        found[sign] = lines = list(pairwise(left_tip + moments + right_tip))
        bulge = 0.0
        for point in loads.points:
            bulge += max(0.0, sign * point.force)
        for start, end, w_start, w_end, _ in loads.lines:
            bulge += max(0.0, sign * w_start, sign * w_end) * (end - start)
        bulge *= bays[on].length / 4
        lines[on] = lines[on][0] + bulge, lines[on][1] + bulge
    return found


def inside(start: float, end: float) -> float:
    """A point to read a sign at: off center, where a symmetric curve may touch zero."""
    return start + 0.4571 * (end - start)


def _listed(bays: Sequence[Bay]) -> str:
    numbers = [str(bay.right) for bay in bays if not bay.overhang]
    names = [bay.name for bay in bays if bay.overhang]
    if numbers:
        names.insert(0, ("span " if len(numbers) == 1 else "spans ") + ", ".join(numbers))
    return f"{names[0]} and both overhangs" if len(names) == 3 else " and ".join(names)
