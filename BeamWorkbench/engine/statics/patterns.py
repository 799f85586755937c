"""Where the moment keeps its sign, in one pattern or in any of a set of patterns.

C_L and C_V depend on those lengths, so a smaller moment can govern where it runs farther. A set is
split part by part, and bounded meanwhile, so that few of its 2^n patterns are ever looked at.
"""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain, pairwise
from typing import NamedTuple

from .analysis import NO_MOMENT, Analysis, Extreme, Lines, Pattern, inside, moment_of, superpose
from .combinations import Terms
from .polynomial import Poly, crossings, derivative, evaluate, greatest
from .solver import MOMENT, SAME_PLACE, Bay, Response

_TOO_FAR = 1e-4  # of the peak: parts that together give less stay as they are at the peak

_Stretch = tuple[float, float, float, Poly]  # an origin, a start and an end from it, and the moment


class Zone(NamedTuple):
    """A stretch of one bay on which moment keeps its sign."""

    start: float
    end: float
    peak: float  # magnitude
    at: float

    def starts(self, bay: Bay) -> bool:
        return self.start - bay.start <= SAME_PLACE

    def ends(self, bay: Bay) -> bool:
        return bay.end - self.end <= SAME_PLACE


KnownZones = dict[tuple[int, Terms], dict[int, list[Zone]]]  # by sign and combination, then bay


class Part(NamedTuple):
    """One case in one bay, which a pattern switches."""

    key: tuple[str, int]
    factor: float
    response: Response
    at_most: Lines


class _Sum:
    """The moment under one pattern, added up for a bay when it is first asked for."""

    def __init__(self, analysis: Analysis, terms: Terms, on: Pattern) -> None:
        self._parts = analysis.acting(terms, on)
        self._acting: list[tuple[float, Response]] = []
        self._moments: dict[int, list[Poly]] = {}

    def moment(self, bay: Bay) -> list[Poly]:
        if bay.index not in self._moments:
            self._acting = self._acting or list(self._parts)
            self._moments[bay.index] = moment_of(self._acting, bay)
        return self._moments[bay.index]


class Patterns:
    """Those of a peak's combination that have `on` on, with the `free` parts on or off.

    Moments are times the peak's sign. With parts still free, they and their zones are upper bounds.
    """

    def __init__(
        self, analysis: Analysis, peak: Extreme, on: Pattern, free: tuple[Part, ...] = ()
    ) -> None:
        self.analysis, self.peak, self.on, self.free = analysis, peak, on, free
        self._moments: dict[int, list[Poly]] = {}
        self._sum = _Sum(analysis, peak.terms, on)
        self._slacks: dict[tuple[int, int, int], tuple[float, float]] = {}

    def widened(self, reach: int) -> Patterns:
        """With each part free that matters within `reach` bays of the peak, the greatest first."""
        analysis, index = self.analysis, self.peak.bay.index
        near = slice(max(0, index - reach), index + reach + 1)
        parts = [
            Part((case, on), factor, response, analysis.at_most(case, on))
            for case, factor in self.peak.terms
            for on, response in analysis.switched[case].items()
        ]
        sizes = {
            key: factor * max(chain(*at_most[1][near], *at_most[-1][near]))
            for key, factor, _, at_most in parts
        }
        parts.sort(key=lambda part: (part.key[1] != index, -sizes[part.key]))
        left_out = 0.0
        while parts and (left_out := left_out + sizes[parts[-1].key]) < _TOO_FAR * self.peak.value:
            parts.pop()
        on = self.on - {part.key for part in parts}
        return Patterns(analysis, self.peak, on, tuple(parts))

    def halves(self) -> list[Patterns]:
        """With the greatest free part on, and with it off."""
        states = (self.on | {self.free[0].key}, self.on)
        on, off = (Patterns(self.analysis, self.peak, each, self.free[1:]) for each in states)
        on._slacks = off._slacks = self._slacks  # sets of one depth have the same parts free
        off._sum = self._sum
        return [on, off]

    def at_support(self, index: int) -> Patterns:
        """The one with the greatest moment over a support."""
        sign = self.peak.sign
        adverse = {p.key for p in self.free if sign * p.response.support_moments[index] > 0}
        return Patterns(self.analysis, self.peak, self.on | adverse)

    def _slack(self, sign: int, bay: Bay) -> tuple[float, float]:
        key = len(self.free), sign, bay.index
        if key not in self._slacks:
            left = right = 0.0
            for _, factor, _, at_most in self.free:
                at_left, at_right = at_most[sign][bay.index]
                left, right = left + factor * at_left, right + factor * at_right
            self._slacks[key] = left, right
        return self._slacks[key]

    def _with_line(self, bay: Bay, left: float, right: float) -> list[Poly]:
        sign, rise = self.peak.sign, (right - left) / bay.length
        polys = self._sum.moment(bay)
        return [
            (sign * a + left + rise * (knot - bay.start), sign * b + rise, sign * c, sign * d)
            for knot, (a, b, c, d) in zip(bay.knots, polys, strict=False)
        ]

    def _moment(self, bay: Bay) -> list[Poly]:
        if bay.index not in self._moments:
            self._moments[bay.index] = self._with_line(bay, *self._slack(self.peak.sign, bay))
        return self._moments[bay.index]

    def zones(self, bay: Bay) -> list[Zone]:
        return _zones(_by_segment(bay, self._moment(bay)))

    def greatest_in(self, zone: Zone, start: float, end: float) -> tuple[float, float]:
        """The moment and its place, where a stretch meets a zone of the peak's bay."""
        if start <= zone.at <= end:
            return zone.peak, zone.at
        bay, best = self.peak.bay, (0.0, start)
        for (origin, stop), poly in zip(pairwise(bay.knots), self._moment(bay), strict=True):
            low, high = max(start, zone.start, origin), min(end, zone.end, stop)
            if low <= high:
                value, t = greatest(poly, low - origin, high - origin)
                best = max(best, (value, origin + t))
        return best

    def between_zero_moments(self, zone: Zone) -> float:
        """The length of a zone in the peak's bay, followed on over the supports that it reaches."""
        bays, index = self.analysis.bays, self.peak.bay.index
        start, end = zone.start, zone.end
        for before in reversed(bays[:index]):
            last = self.zones(before)[-1:] if start - before.end <= SAME_PLACE else []
            if not (last and last[0].ends(before)):
                break
            start = last[0].start
        for after in bays[index + 1 :]:
            first = self.zones(after)[:1] if after.start - end <= SAME_PLACE else []
            if not (first and first[0].starts(after)):
                break
            end = first[0].end
        return end - start

    def away_from_supports(self) -> float:
        """A bound on the moment in any zone that reaches neither end of the peak's bay."""
        bay, sign = self.peak.bay, self.peak.sign
        if self.free[0].key[1] != bay.index and _convex(bay, self._moment(bay)):
            return 0.0
        left, right = self._slack(-sign, bay)
        sure = _zones(_by_segment(bay, self._with_line(bay, -left, -right)))
        loose = [zone.peak for zone in sure if not (zone.starts(bay) or zone.ends(bay))]
        return max(loose, default=0.0) + max(left, right) + max(self._slack(sign, bay))


class Envelope(Patterns):
    """Every pattern of a peak's combination. Each one's zones lie within these, and under them."""

    def __init__(self, analysis: Analysis, peak: Extreme, known: KnownZones) -> None:
        super().__init__(analysis, peak, frozenset())
        self._zones = known.setdefault((peak.sign, peak.terms), {})

    def zones(self, bay: Bay) -> list[Zone]:
        if bay.index not in self._zones:
            self._zones[bay.index] = _zones(
                (cell.origin, cell.start, cell.end, superpose(self.peak.terms, cell.by_case))
                for cell in self.analysis.cells(MOMENT, self.peak.sign, bay)
            )
        return self._zones[bay.index]

    def greatest_in(self, zone: Zone, start: float, end: float) -> tuple[float, float]:
        return zone.peak, zone.at


def _convex(bay: Bay, polys: list[Poly]) -> bool:
    slopes = []
    for (start, end), poly in zip(pairwise(bay.knots), polys, strict=True):
        slope = derivative(poly)
        turns = crossings(derivative(slope), 0.0, end - start)
        slopes += [evaluate(slope, t) for t in (0.0, *turns, end - start)]
    return all(after >= before - NO_MOMENT for before, after in pairwise(slopes))


def _by_segment(bay: Bay, polys: list[Poly]) -> list[_Stretch]:
    ends = zip(pairwise(bay.knots), polys, strict=True)
    return [(origin, 0.0, end - origin, poly) for (origin, end), poly in ends]


def _zones(stretches: Iterable[_Stretch]) -> list[Zone]:
    zones: list[Zone] = []
    for origin, start, end, poly in stretches:
        for low, high in pairwise((start, *crossings(poly, start, end), end)):
            if evaluate(poly, inside(low, high)) <= NO_MOMENT:
                continue
            peak, t = greatest(poly, low, high)
            zone = Zone(origin + low, origin + high, peak, origin + t)
            if zones and zone.start - zones[-1].end <= SAME_PLACE:
                before = zones.pop()
                higher = zone if zone.peak > before.peak else before
                zone = Zone(before.start, zone.end, higher.peak, higher.at)
            zones.append(zone)
    return zones
