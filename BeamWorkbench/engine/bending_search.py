"""The search for the worst bending: both edges, each unbraced segment, each notch (NDS 3.3)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from . import clauses
from .analysis import NO_MOMENT, Extreme, Pattern, Zone
from .combinations import Combination
from .design import Combinations, Design
from .factors import product
from .model import Notch
from .polynomial import greatest
from .stability import Row, Segment, hogging_patterns, segments, table_row
from .statics import MOMENT, SAME_PLACE, Bay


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


class Bending:
    """The worst place under some combinations."""

    def __init__(self, design: Design, rows: Combinations) -> None:
        self.design, self.beam, self.analysis = design, design.beam, design.analysis
        self.b = design.section.b if self.beam.one_ply_stability else design.b
        self.Emin = design.values.Emin * product(design.factors["E"])
        self.by_volume = design.values.kind == "glulam" and not design.section.flat
        self.blocked: set[int] = set()  # bays that count on blocking at zero moment
        self.slenderest: Capacity | None = None
        self.worst: Candidate | None = None
        # Worst first, by a bound that needs no pattern: most places then need no more.
        for place in sorted(self._places(rows), key=lambda place: -place[0]):
            self._examine(*place)
        if self.worst is None:  # every load stands on a support
            bay = next(bay for bay in design.bays if not bay.overhang)
            lu = min(bay.length, self.beam.top.spacing)
            capacity = self._capacity(rows[0], 1, bay, lu, bay.length)
            self._offer(0.0, bay.start, 1, bay, rows[0], frozenset(), capacity, None)

    def _places(
        self, rows: Combinations
    ) -> Iterator[tuple[float, Combination, Extreme, Segment, Notch | None, Capacity]]:
        design = self.design
        whole = design.bays[-1].end - design.bays[0].start
        for bay in design.bays:
            cuts = [(n, reach) for n in self.beam.notches if (reach := design.reach(n, bay))]
            for sign, edge in ((1, self.beam.top), (-1, self.beam.bottom)):
                for segment in segments(edge, bay, design.cos):
                    for row in rows:
                        least = None
                        for notch, (start, end) in ((None, segment[:2]), *cuts):
                            start, end = max(start, segment.start), min(end, segment.end)
                            if start > end:
                                continue
                            peak = self.analysis.peak_between(
                                MOMENT, sign, bay, row.terms, start, end
                            )
                            if peak.value > NO_MOMENT:
                                least = least or self._capacity(row, sign, bay, segment.lu, whole)
                                bound = peak.value / self._modulus(notch) / least.Fb
                                yield bound, row, peak, segment, notch, least

    def _examine(
        self,
        bound: float,
        row: Combination,
        peak: Extreme,
        segment: Segment,
        notch: Notch | None,
        least: Capacity,
    ) -> None:
        sign, bay = peak.sign, peak.bay
        if self._settled(bound, least):
            self._note_slenderness(least)
            return
        at_peak = self.analysis.pattern(peak)
        shortens = (
            sign < 0
            and least.row is not None
            and self.beam.top.spacing == 0
            and not (self.beam.hogging_full_span or bay.overhang)
        )
        if not (shortens or self.by_volume):
            self._offer(peak.value, peak.at, sign, bay, row, at_peak, least, notch)
            return
        start, end = segment.start, segment.end
        if notch and (reach := self.design.reach(notch, bay)):
            start, end = max(start, reach[0]), min(end, reach[1])
        patterns = [(peak.value, at_peak)]
        if sign < 0:
            patterns = hogging_patterns(self.analysis, bay, row.terms, at_peak)
        for most, pattern in patterns:
            if self._settled(most / self._modulus(notch) / least.Fb, least):
                break
            for zone in self.analysis.zones(sign, bay, row.terms, pattern):
                moment, at = self._peak_in(zone, sign, bay, row, pattern, start, end)
                if moment <= NO_MOMENT:
                    continue
                lu = segment.lu
                at_support = min(zone.start - bay.start, bay.end - zone.end) <= SAME_PLACE
                if shortens and at_support and zone.end - zone.start < lu - SAME_PLACE:
                    lu = zone.end - zone.start
                    self.blocked.add(bay.index)
                length = least.length
                if self.by_volume:
                    length = self.analysis.between_zero_moments(zone, sign, bay, row.terms, pattern)
                capacity = self._capacity(row, sign, bay, lu, length)
                self._offer(moment, at, sign, bay, row, pattern, capacity, notch)

    def _settled(self, bound: float, least: Capacity) -> bool:
        """Whether a place can neither govern nor be too slender, even at its least capacity."""
        slender = least.RB > clauses.MAX_SLENDERNESS
        return self.worst is not None and bound <= self.worst.ratio and not slender

    def _peak_in(
        self,
        zone: Zone,
        sign: int,
        bay: Bay,
        row: Combination,
        pattern: Pattern,
        start: float,
        end: float,
    ) -> tuple[float, float]:
        if start <= zone.at <= end:
            return zone.peak, zone.at
        best = (0.0, start)
        polys = self.analysis.moment(bay, row.terms, pattern)
        for origin, stop, poly in zip(bay.knots, bay.knots[1:], polys, strict=False):
            low, high = max(start, zone.start, origin), min(end, zone.end, stop)
            if low <= high:
                value, t = greatest([sign * x for x in poly], low - origin, high - origin)
                best = max(best, (value, origin + t))
        return best

    def _modulus(self, notch: Notch | None) -> float:
        return clauses.section_modulus(self.design.b, self.design.d - (notch.depth if notch else 0))

    def _offer(
        self,
        moment: float,
        at: float,
        sign: int,
        bay: Bay,
        row: Combination,
        pattern: Pattern,
        capacity: Capacity,
        notch: Notch | None,
    ) -> None:
        self._note_slenderness(capacity)
        ratio = moment / self._modulus(notch) / capacity.Fb
        if self.worst is None or ratio > self.worst.ratio:
            self.worst = Candidate(ratio, moment, at, sign, bay, row, pattern, capacity, notch)

    def _note_slenderness(self, capacity: Capacity) -> None:
        if (self.slenderest.RB if self.slenderest else 0.0) < capacity.RB:
            self.slenderest = capacity

    def starred(self, row: Combination) -> dict[str, float]:
        """The factors of F_b*."""
        factors = {"CD": row.CD, **self.design.factors["Fb"]}
        factors.pop("Cfu", None)
        return factors

    def _capacity(
        self, combination: Combination, sign: int, bay: Bay, lu: float, length: float
    ) -> Capacity:
        values, d = self.design.values, self.design.d
        starred = (values.Fb if sign > 0 else values.Fb_neg) * product(self.starred(combination))
        CL, CV, RB, row = 1.0, 1.0, 0.0, None
        le = self.beam.effective_length
        if d > self.b and (lu > 0 or le is not None):
            if le is None:
                edge = self.beam.top if sign > 0 else self.beam.bottom
                row = table_row(self.design, bay, combination.terms, lu, edge)
                le = row.effective_length(lu, d, lu / d)
            RB = clauses.beam_slenderness(le, d, self.b)
            CL = clauses.beam_stability_factor(clauses.beam_buckling_value(self.Emin, RB) / starred)
        if self.by_volume:
            b = min(self.design.section.b, clauses.WIDEST_LAMINATION)
            CV = clauses.glulam_volume_factor(length / 12, d, b, values.volume_exponent)
        elif values.kind == "scl":
            CV = clauses.composite_volume_factor(d, values.volume_exponent, values.volume_cap)
        Fb = starred * (CL * CV if CV > 1 else min(CL, CV))
        Fb *= self.design.factors["Fb"].get("Cfu", 1.0)
        return Capacity(Fb, CL, CV, lu, le or 0.0, row, RB, length)
