"""A beam's loads, turned normal to the member and dealt out to its bays by case."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ..model import PER_SLOPED_LENGTH, WINDS, Beam, LineLoad, Load, PointLoad
from .combinations import pattern_range
from .solver import SAME_PLACE, Bay, BayLoads, Line, Point, lay_out

# An end that passes its bearing by less than a saw cut is no overhang.
FLUSH = 1 / 32

LoadSet = dict[int, BayLoads]


@dataclass
class CaseLoads:
    """One case: what always acts, and what a pattern adds bay by bay."""

    fixed: LoadSet = field(default_factory=lambda: defaultdict(BayLoads))
    switched: LoadSet = field(default_factory=lambda: defaultdict(BayLoads))


def acts(load: Load) -> bool:
    if isinstance(load, LineLoad):
        return load.end > load.start and bool(load.w_start or load.w_end)
    return bool(load.force or any(load.extremes or ()))


def is_normal(load: Load) -> bool:
    return load.case in WINDS and not load.vertical


def places(load: Load) -> tuple[float, ...]:
    return (load.start, load.end) if isinstance(load, LineLoad) else (load.at,)


class Layout:
    """The beam along its own axis."""

    def __init__(self, beam: Beam, loads: Sequence[Load]) -> None:
        self.cos = cos = math.cos(math.radians(beam.slope))
        self.supports = [support.at / cos for support in beam.supports]
        first, last = beam.supports[0], beam.supports[-1]
        overhangs_left = first.at > first.bearing / 2 + FLUSH
        overhangs_right = beam.length - last.at > last.bearing / 2 + FLUSH
        self.bays = lay_out(
            self.supports,
            0.0 if overhangs_left else self.supports[0],
            beam.length / cos if overhangs_right else self.supports[-1],
            (x / cos for load in loads for x in places(load)),
        )

    def by_case(self, loads: Iterable[Load], patterns: bool) -> dict[str, CaseLoads]:
        cases: dict[str, CaseLoads] = defaultdict(CaseLoads)
        for load in loads:
            if isinstance(load, PointLoad):
                off, on = pattern_range(load.case, load.force, load.extremes, patterns)
            else:
                off, on = pattern_range(load.case, 1.0, None, patterns)
            case = cases[load.case]
            if off:
                self._add(case.fixed, load, off)
            if on != off:
                self._add(case.switched, load, on - off)
        return cases

    def vertical(self, loads: Iterable[Load]) -> LoadSet:
        """Every span loaded, scaled so that the solver's reactions are the vertical ones."""
        load_set: LoadSet = defaultdict(BayLoads)
        for load in loads:
            scale = self.cos if is_normal(load) else 1 / self.cos
            self._add(load_set, load, scale * (load.force if isinstance(load, PointLoad) else 1))
        return load_set

    def _add(self, load_set: LoadSet, load: Load, amount: float) -> None:
        """`amount` is a point load's force, or a line load's multiplier."""
        if not is_normal(load):
            amount *= self.cos
        if isinstance(load, PointLoad):
            self._add_point(load_set, load.at / self.cos, amount, load.side)
            return
        if load.case not in PER_SLOPED_LENGTH:
            amount *= self.cos  # given per plan length
        start, end = load.start / self.cos, load.end / self.cos
        w = amount * load.w_start
        rise = amount * (load.w_end - load.w_start) / (end - start)

        def clipped(low: float, high: float) -> tuple[float, float, float, float]:
            low, high = max(low, start), min(high, end)
            return low, high, w + rise * (low - start), w + rise * (high - start)

        for bay in self.bays:
            if min(end, bay.end) - max(start, bay.start) > SAME_PLACE:
                load_set[bay.index].lines.append(Line(*clipped(bay.start, bay.end), load.side))
        # Load on the outer half of an end bearing goes straight into that support.
        for bay, support, (low, high, w_low, w_high) in (
            (self.bays[0], 0, clipped(start, self.bays[0].start)),
            (self.bays[-1], len(self.supports) - 1, clipped(self.bays[-1].end, end)),
        ):
            if high > low:
                load_set[bay.index].direct.append((support, (high - low) * (w_low + w_high) / 2))

    def _add_point(self, load_set: LoadSet, at: float, force: float, side: bool) -> None:
        at = min(max(at, self.bays[0].start), self.bays[-1].end)
        bay = self.bay_at(at)
        for support in (bay.left, bay.right):
            if support is not None and abs(at - self.supports[support]) <= 2 * SAME_PLACE:
                load_set[bay.index].direct.append((support, force))
                return
        load_set[bay.index].points.append(Point(at, force, side))

    def bay_at(self, at: float) -> Bay:
        return next((bay for bay in self.bays if at <= bay.end), self.bays[-1])
