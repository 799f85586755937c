"""The search for the worst bending: both edges, each unbraced segment, each notch (NDS 3.3)."""

from __future__ import annotations

import copy
import math
from collections.abc import Iterator
from heapq import heappop, heappush
from itertools import count
from operator import attrgetter
from typing import NamedTuple

from ..model import Notch
from ..statics.analysis import NO_MOMENT, Extreme, Pattern
from ..statics.combinations import Combination
from ..statics.patterns import Envelope, KnownZones, Patterns, Zone
from ..statics.solver import MOMENT, SAME_PLACE, Bay
from . import clauses
from .design import Combinations, Design
from .factors import product
from .stability import Row, segments, table_row

# A stub past a bearing hogs a little, and must not fail a beam as too slender on that edge.
_NEGLIGIBLE = 0.01  # of the greatest moment of the other sign
_MOST_SPLITS = 400  # of a set of patterns; only many like spans need more
_SAME = 1 + 1e-12  # ratios that differ by rounding
_CLEARLY = 1 + 1e-9


class Capacity(NamedTuple):
    Fb: float  # adjusted
    CL: float
    CV: float
    lu: float
    le: float
    row: Row | None  # None where the user gave the effective length
    RB: float  # 0 where stability does not enter
    length: float  # between points of zero moment


class Candidate(NamedTuple):
    ratio: float
    moment: float
    at: float
    sign: int
    bay: Bay
    combination: Combination
    pattern: Pattern
    capacity: Capacity
    notch: Notch | None


class Slender(NamedTuple):
    capacity: Capacity
    combination: Combination
    at: float


class Place(NamedTuple):
    """One edge on one unbraced segment, or on a notch in it, under one combination."""

    bound: float  # on its ratio
    row: Combination
    peak: Extreme
    start: float
    end: float
    notch: Notch | None
    least: Capacity  # with the whole segment unbraced, and the whole beam between zero moments


class Bending:
    """The worst place under some combinations."""

    def __init__(
        self,
        design: Design,
        rows: Combinations,
        low: float = 0.0,
        high: float = math.inf,
        sagging: bool = True,
    ) -> None:
        """Of a ratio under `low` or over `high`, the search finds out no more than that.
        With a `high`, it does not list all the blocking.

        It leaves out positive moment unless `sagging`.
        """
        self._low, self._whole = low, high == math.inf
        self.design, self.beam, self.analysis = design, design.beam, design.analysis
        self.b = design.section.b if self.beam.one_ply_stability else design.b
        self.Emin = design.values.Emin * product(design.factors["E"])
        self._known: dict[tuple[float, int, float], Capacity] = {}
        self._zones: KnownZones = {}
        self._starred = {row.CD: product(self.starred(row)) for row in rows}
        self.by_volume = design.values.kind == "glulam" and not design.section.flat
        # By bay and the support beside it: the greatest moment, and where it falls to zero.
        self.blocked: dict[tuple[int, int | None], tuple[float, float]] = {}
        self.slenderest: Slender | None = None
        self.worst: Candidate | None = None
        # The signs of moment that put an edge in compression to speak of.
        most = {sign: design.greatest(MOMENT, sign) for sign in (1, -1)}
        self.signs = [s for s in most if most[s] > _NEGLIGIBLE * most[-s] + NO_MOMENT] or [1]
        # Worst first, by a bound that needs no pattern: most places then need no more.
        self._tried = sorted(self._places(rows, sagging), key=attrgetter("bound"), reverse=True)
        for place in self._tried:
            self._examine(place)
            if self.worst and self.worst.ratio > high:
                break
        if self.worst is None:  # every load stands on a support
            bay = next(bay for bay in design.bays if not bay.overhang)
            lu = min(bay.length, self.beam.top.spacing)
            capacity = self._capacity(rows[0], 1, bay, lu, bay.length)
            self._offer(
                Candidate(0.0, 0.0, bay.start, 1, bay, rows[0], frozenset(), capacity, None)
            )

    @property
    def passes(self) -> bool:
        strong = self.worst is not None and self.worst.ratio <= 1
        return strong and self._RB <= clauses.MAX_SLENDERNESS

    def forget(self) -> None:
        """Keeps only what was found. No place can be looked at again."""
        self._tried, self._zones = [], {}
        self.analysis.forget()

    def may_need_blocking(self, above: float = 1.0) -> bool:
        """False where no length that ends at zero moment has a ratio above this over its span."""
        return any(
            (place.bound > above or place.least.RB > clauses.MAX_SLENDERNESS)
            and self._shortens(place)
            for place in self._tried
        )

    def at_each_place(self) -> Iterator[tuple[Candidate, float, float]]:
        """The worst of every edge, segment, notch and combination, with its start and end."""
        for place in self._tried:
            alone = copy.copy(self)
            alone.worst, alone.blocked = None, {}
            alone._examine(place)
            if alone.worst is not None:
                yield alone.worst, place.start, place.end

    def given_length(self, sign: int) -> float | None:
        """The user's effective length. Of a braced edge and a free one, it is the free one's."""
        edge, other = (self.beam.top, self.beam.bottom)[::sign]
        return None if edge.spacing == 0 < other.spacing else self.beam.effective_length

    def _places(self, rows: Combinations, sagging: bool) -> Iterator[Place]:
        design, peak_between = self.design, self.analysis.peak_between
        whole = design.bays[-1].end - design.bays[0].start
        edges = (1, self.beam.top), (-1, self.beam.bottom)
        for bay in design.bays:
            cuts = [(n, reach) for n in design.notches if (reach := design.reach(n, bay))]
            for sign, edge in edges if sagging else edges[1:]:
                for first, last, lu in segments(edge, bay, design.cos):
                    parts = [
                        (notch, max(start, first), min(end, last), self._modulus(notch))
                        for notch, (start, end) in ((None, (first, last)), *cuts)
                        if start <= last and end >= first
                    ]
                    for row in rows:
                        for notch, start, end, S in parts:
                            peak = peak_between(MOMENT, sign, bay, row.terms, start, end)
                            if peak.value > NO_MOMENT:
                                least = self._least(row, sign, bay, lu, whole)
                                bound = peak.value / S / least.Fb
                                yield Place(bound, row, peak, start, end, notch, least)

    def _least(self, row: Combination, sign: int, bay: Bay, lu: float, whole: float) -> Capacity:
        """The loading matters only to an unbraced edge of a single span or an overhang."""
        if lu and (bay.overhang or len(self.design.bays) == 1):
            return self._capacity(row, sign, bay, lu, whole)
        found = self._known.get(key := (row.CD, sign, lu))
        if found is None:
            found = self._known[key] = self._capacity(row, sign, bay, lu, whole)
        return found

    def _examine(self, place: Place) -> None:
        peak, least = place.peak, place.least
        if self._settled(place.bound, least, peak.sign):
            self._note_slenderness(least, peak.sign, place.row, peak.at)
            return
        bound, shortens = place.bound, self._shortens(place)
        if not shortens and (not self.by_volume or bound <= self._low):
            adverse = self.analysis.pattern(peak)
            self._offer(self._candidate(place, peak.value, peak.at, adverse, least))
            return
        if not shortens and self.worst and least.RB <= self._RB:
            bound = self._by_envelope(place)
            if bound * _CLEARLY < self.worst.ratio:
                return
        adverse = self.analysis.pattern(peak)
        at_peak = Patterns(self.analysis, peak, adverse)
        self._try(place, at_peak)
        if bound == place.bound and not shortens and not self._settled(bound, least, peak.sign):
            bound = self._by_envelope(place)
        if self._settled(bound, least, peak.sign):
            return
        every = at_peak.widened(1 if self.by_volume else 0)
        if shortens and self._whole:  # each end's blocking is listed, whichever of them governs
            for support in (peak.bay.left, peak.bay.right):
                assert support is not None
                self._try(place, every.at_support(support))
        self._split(place, every, adverse)

    def _by_envelope(self, place: Place) -> float:
        """A closer bound, with the C_V of the longest that any pattern's zone can be."""
        found = self._by_zone(place, Envelope(self.analysis, place.peak, self._zones))
        return max((candidate.ratio for _, candidate in found), default=place.bound)

    def _split(self, place: Place, every: Patterns, adverse: Pattern) -> None:
        """Branch and bound, the greatest bound first."""
        pending: list[tuple[float, int, Patterns, list[Candidate]]] = []
        order = count()

        def add(patterns: Patterns) -> None:
            if not patterns.free:
                self._try(place, patterns)
            elif bounds := self._unsettled(self._bounds(place, patterns)):
                most = max(found.ratio for found in bounds)
                heappush(pending, (-most, next(order), patterns, bounds))

        # Unless it shortens, the whole set was bounded more closely by its envelope.
        for patterns in every.halves() if every.free and not self._shortens(place) else [every]:
            add(patterns)
        for _ in range(_MOST_SPLITS):
            while pending and not self._unsettled(pending[0][3]):
                heappop(pending)
            if not pending:
                return
            for half in heappop(pending)[2].halves():
                add(half)
        for _, _, patterns, bounds in pending:  # a bound is on the safe side, and by now close
            nearest = patterns.on | {part.key for part in patterns.free if part.key in adverse}
            for found in self._unsettled(bounds):
                self._offer(found._replace(pattern=nearest))

    def _shortens(self, place: Place) -> bool:
        """Whether the unbraced length ends at the point of zero moment."""
        return (
            place.peak.sign < 0
            and place.least.row is not None
            and self.beam.top.spacing == 0
            and not (self.beam.hogging_full_span or place.peak.bay.overhang)
        )

    def _by_zone(
        self, place: Place, patterns: Patterns, bounding: bool = False
    ) -> Iterator[tuple[Zone, Candidate]]:
        """In `bounding`, a zone is left out whose moment is too small even for the least C_V."""
        bay, sign, least = place.peak.bay, place.peak.sign, place.least
        for zone in patterns.zones(bay):
            moment, at = patterns.greatest_in(zone, place.start, place.end)
            if moment <= NO_MOMENT:
                continue
            lu = least.lu
            if self._shortens(place) and (zone.starts(bay) or zone.ends(bay)):
                lu = min(lu, zone.end - zone.start)
            if bounding and self.by_volume:
                low = self._capacity(place.row, sign, bay, lu, least.length) if lu else least
                if self._settled(moment / self._modulus(place.notch) / low.Fb, low, sign):
                    continue
            length = patterns.between_zero_moments(zone) if self.by_volume else least.length
            capacity = self._capacity(place.row, sign, bay, lu, length)
            moment = min(moment, place.peak.value)
            yield zone, self._candidate(place, moment, at, patterns.on, capacity)

    def _try(self, place: Place, pattern: Patterns) -> None:
        bay = place.peak.bay
        for zone, found in self._by_zone(place, pattern):
            self._offer(found)
            if found.capacity.lu < place.least.lu - SAME_PLACE:
                support, zero = (
                    (bay.left, zone.end) if zone.starts(bay) else (bay.right, zone.start)
                )
                key, blocking = (bay.index, support), (found.moment, zero)
                self.blocked[key] = max(self.blocked.get(key, blocking), blocking)

    def _bounds(self, place: Place, patterns: Patterns) -> list[Candidate]:
        peak = place.peak
        bounds = [found for _, found in self._by_zone(place, patterns, bounding=True)]
        # Uplift can make it hog in the middle alone, where no blocking is counted on.
        middle = min(patterns.away_from_supports(), peak.value) if self._shortens(place) else 0.0
        if middle > _NEGLIGIBLE * peak.value:
            bounds.append(self._candidate(place, middle, peak.at, patterns.on, place.least))
        return bounds

    def _unsettled(self, bounds: list[Candidate]) -> list[Candidate]:
        return [
            found for found in bounds if not self._settled(found.ratio, found.capacity, found.sign)
        ]

    def _settled(self, bound: float, capacity: Capacity, sign: int) -> bool:
        """Whether it can neither govern nor be the most beyond the limit on slenderness."""
        if self.worst is None or (bound > self.worst.ratio * _SAME and bound > self._low):
            return False
        RB = capacity.RB
        return RB <= clauses.MAX_SLENDERNESS or RB <= self._RB or sign not in self.signs

    def _modulus(self, notch: Notch | None) -> float:
        return clauses.section_modulus(self.design.b, self.design.d - (notch.depth if notch else 0))

    def _candidate(
        self, place: Place, moment: float, at: float, pattern: Pattern, capacity: Capacity
    ) -> Candidate:
        ratio, peak = moment / self._modulus(place.notch) / capacity.Fb, place.peak
        return Candidate(
            ratio, moment, at, peak.sign, peak.bay, place.row, pattern, capacity, place.notch
        )

    def _offer(self, found: Candidate) -> None:
        self._note_slenderness(found.capacity, found.sign, found.combination, found.at)
        if self.worst is None or found.ratio > self.worst.ratio:
            self.worst = found

    @property
    def _RB(self) -> float:
        return self.slenderest.capacity.RB if self.slenderest else 0.0

    def _note_slenderness(self, capacity: Capacity, sign: int, row: Combination, at: float) -> None:
        if capacity.RB and sign in self.signs and self._RB < capacity.RB:
            self.slenderest = Slender(capacity, row, at)

    def starred(self, row: Combination) -> dict[str, float]:
        """The factors of F_b*, but for a C_V above 1."""
        factors = {"CD": row.CD, **self.design.factors["Fb"]}
        factors.pop("Cfu", None)
        return factors

    def _capacity(
        self, combination: Combination, sign: int, bay: Bay, lu: float, length: float
    ) -> Capacity:
        values, d = self.design.values, self.design.d
        starred = (values.Fb if sign > 0 else values.Fb_neg) * self._starred[combination.CD]
        CL, CV, RB, row = 1.0, 1.0, 0.0, None
        if self.by_volume:
            b = min(self.design.section.b, clauses.WIDEST_LAMINATION)
            CV = clauses.glulam_volume_factor(length / 12, d, b, values.volume_exponent)
        elif values.kind == "scl":
            CV = clauses.composite_volume_factor(d, values.volume_exponent, values.volume_cap)
        if CV > 1:  # it then belongs in F_b* (AWC's FAQ on beam stability)
            starred *= CV
        le = self.given_length(sign)
        if d > self.b and (lu > 0 or le is not None):
            if le is None:
                edge = self.beam.top if sign > 0 else self.beam.bottom
                row = table_row(self.design, bay, combination.terms, lu, edge)
                le = row.effective_length(lu, d, lu / d)
            RB = clauses.beam_slenderness(le, d, self.b)
            CL = clauses.beam_stability_factor(clauses.beam_buckling_value(self.Emin, RB) / starred)
        Fb = starred * min(CL, CV) * self.design.factors["Fb"].get("Cfu", 1.0)
        return Capacity(Fb, CL, CV, lu, le or 0.0, row, RB, length)
