"""Envelope diagrams of a beam, as points to draw and exact peaks to label."""

from __future__ import annotations

import math
from itertools import pairwise

from ..result import Diagram, Peak
from ..statics.analysis import Extreme, superpose
from ..statics.combinations import Terms
from ..statics.polynomial import evaluate
from ..statics.solver import DEFLECTION, MOMENT
from .deflection import total_terms
from .design import Design

_POINTS = 96  # along the whole beam
_WORTH_A_LABEL = 0.02  # of the greatest peak


def diagram(design: Design, quantity: int) -> Diagram:
    scale = 1 / design.EI if quantity == DEFLECTION else 1.0
    lines, peaks = [], []
    rows = [
        terms
        for row in design.combinations
        for terms in (total_terms(design, row) if quantity == DEFLECTION else [row.terms])
    ]
    for sign in (1, -1):
        extremes = [
            max((design.analysis.peak(quantity, sign, bay, t) for t in rows), key=lambda e: e.value)
            for bay in design.bays
        ]
        points = [point for e in extremes for point in _trace(design, e, rows)]
        lines.append(tuple((at * design.cos, sign * scale * value) for at, value in points))
        peaks += [Peak(e.at * design.cos, sign * scale * e.value) for e in extremes if e.value > 0]

    peaks.sort(key=lambda peak: -abs(peak.value))
    labeled: list[Peak] = []
    for peak in peaks:
        twin = any(
            abs(peak.at - other.at) < 1e-3 and peak.value * other.value > 0 for other in labeled
        )  # both bays beside a support find its moment
        if not twin and abs(peak.value) >= max(_WORTH_A_LABEL * abs(peaks[0].value), 1e-6):
            labeled.append(peak)
    return Diagram(lines[0], lines[1], tuple(labeled))


def _trace(design: Design, peak: Extreme, rows: list[Terms]) -> list[tuple[float, float]]:
    """The envelope across the bay of `peak`, passing through it."""
    step = (design.bays[-1].end - design.bays[0].start) / _POINTS
    points = []
    for cell in design.analysis.cells(peak.quantity, peak.sign, peak.bay):
        polys = [superpose(terms, cell.by_case) for terms in rows]
        count = math.ceil((cell.end - cell.start) / step)
        ts = [cell.start + (cell.end - cell.start) * i / count for i in range(count + 1)]
        if cell is peak.cell:
            ts = sorted((*ts, peak.at - cell.origin))
        points += [(cell.origin + t, max(evaluate(poly, t) for poly in polys)) for t in ts]
    return points


def moment_equation(design: Design) -> tuple[str, tuple[float, ...]] | None:
    """That of the combination with the greatest moment, where it is a single polynomial."""
    if [len(bay.knots) for bay in design.bays] != [2]:
        return None
    (bay,), analysis = design.bays, design.analysis
    row, peak = max(
        (
            (row, analysis.peak(MOMENT, sign, bay, row.terms))
            for row in design.combinations
            for sign in (1, -1)
        ),
        key=lambda pair: pair[1].value,
    )
    (poly,) = analysis.moment(bay, row.terms, analysis.pattern(peak))
    return row.name, tuple(poly)


def clear_spans(design: Design) -> tuple[float, ...]:
    return tuple(
        right.at - left.at - (left.bearing + right.bearing) / 2
        for left, right in pairwise(design.beam.supports)
    )
