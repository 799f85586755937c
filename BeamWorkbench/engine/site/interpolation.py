"""Reading between the rows of a table."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import pairwise


def interpolated(rows: Iterable[tuple[float, float]], x: float) -> float:
    """On straight lines, with the first and the last value held beyond the ends."""
    points = sorted(rows)
    for (a, first), (b, second) in pairwise(points):
        if x <= b:
            return first + (second - first) * max(x - a, 0.0) / (b - a)
    return points[-1][1]
