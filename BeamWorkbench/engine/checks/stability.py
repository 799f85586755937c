"""Unbraced lengths, and the effective length of NDS Table 3.3.3."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import NamedTuple

from ..base.working import Number
from ..model import Bracing
from ..statics.combinations import Terms
from ..statics.loading import FLUSH
from ..statics.solver import Bay
from .design import Design

_NEAR = 0.25  # in: a load this near a place is at it


class Row(NamedTuple):
    """l_e is `short` l_u below l_u/d = 7, then `long` l_u + 3d, and `slender` l_u past 14.3."""

    name: str
    short: float
    long: float | None = None
    slender: float | None = None

    def effective_length(self, lu: Number, d: Number, ratio: float) -> Number:
        if self.long is None or ratio < 7:
            return self.short * lu
        if self.slender is not None and ratio > 14.3:
            return self.slender * lu
        return self.long * lu + 3 * d


GENERAL = Row("any other loading, note 1", 2.06, 1.63, 1.84)
UNIFORM = Row("single span, uniform load", 2.06, 1.63)
_CENTER = Row("single span, center load", 1.8, 1.37)
_CANTILEVER_UNIFORM = Row("cantilever, uniform load", 1.33, 0.9)
_CANTILEVER_TIP = Row("cantilever, load at the tip", 1.87, 1.44)
_BRACED_AT_LOADS = (1.11, 1.68, 1.54, 1.68, 1.73, 1.78, 1.84)  # by the number of equal loads


class Segment(NamedTuple):
    """A stretch of one edge, and the longest it goes unbraced there."""

    start: float
    end: float
    lu: float


def segments(bracing: Bracing, bay: Bay, cos: float) -> list[Segment]:
    """Supports hold both edges. Braces known only by their spacing may stand anywhere."""
    held = [bay.start]
    for at in sorted(x / cos for x in bracing.points):
        if held[-1] + FLUSH < at < bay.end - FLUSH:  # a sliver would lose C_L to rounding
            held.append(at)
    return [
        Segment(start, end, min(end - start, bracing.spacing))
        for start, end in pairwise((*held, bay.end))
    ]


def table_row(design: Design, bay: Bay, terms: Terms, lu: float, bracing: Bracing) -> Row:
    """The row that the loading of one combination matches."""
    if len(design.bays) > 1 and not bay.overhang:
        return GENERAL
    analysis = design.analysis
    parts = [
        (factor, part.loads[bay.index])
        for case, factor in terms
        for part in (analysis.fixed[case], *analysis.switched[case].values())
        if bay.index in part.loads
    ]
    lines = [line for _, loads in parts for line in loads.lines]
    points: dict[float, float] = {}
    for factor, loads in parts:
        for at, force, _ in loads.points:
            points[at] = points.get(at, 0.0) + factor * force
    unbraced = lu >= bay.length - _NEAR

    if lines:
        uniform = not points and all(
            w_start == w_end and end - start >= bay.length - _NEAR
            for start, end, w_start, w_end, _ in lines
        )
        if bay.overhang:
            return _CANTILEVER_UNIFORM if uniform and unbraced else GENERAL
        return UNIFORM if uniform else GENERAL
    if bay.overhang:
        tip = bay.start if bay.left is None else bay.end
        at_tip = all(abs(at - tip) <= _NEAR for at in points)
        return _CANTILEVER_TIP if at_tip and unbraced else GENERAL
    return _point_row(bay, points, lu, [x / design.cos for x in bracing.points])


def _point_row(bay: Bay, points: dict[float, float], lu: float, braces: list[float]) -> Row:
    count = len(points)
    step = bay.length / (count + 1)
    forces = list(points.values())
    even = count > 0 and all(
        abs(at - bay.start - step * n) <= _NEAR
        and math.isclose(points[at], forces[0], rel_tol=1e-3)
        for n, at in enumerate(sorted(points), 1)
    )
    if even and count == 1 and lu >= bay.length - _NEAR:
        return _CENTER
    braced_at_each = all(any(abs(at - x) <= _NEAR for x in braces) for at in points)
    if even and abs(lu - step) <= _NEAR and (braced_at_each or not braces):
        loads = "a center load" if count == 1 else f"{count} equal loads"
        return Row(f"single span, braced at {loads}", _BRACED_AT_LOADS[min(count, 7) - 1])
    return GENERAL
