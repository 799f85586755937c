"""Bending of continuous beams braced on top, against every pattern worked out one by one.

The bottom edge is free from a support to the point of zero moment. So the worst pattern is often
not that of the greatest moment, but one that just makes a whole span hog.
"""

import random
from itertools import accumulate, product

import numpy as np
import pytest
from support.members import checked, line, supports

B, D, FB, EMIN = 1.5, 11.25, 900, 580e3  # a 2x12 of Douglas Fir-Larch No.2
LIVE, SNOW = 5.0, 7.0  # lb/in
COMBINATIONS = [(0, 0, 0.9), (1, 0, 1.0), (0, 1, 1.15), (0.75, 0.75, 1.15)]  # on L, on S; C_D


def support_moments(spans, w):
    """Clapeyron's equation, for each row of uniform loads."""
    count = len(spans) + 1
    matrix, loads = np.eye(count), np.zeros((count, len(w)))
    for i in range(1, count - 1):
        a, b = spans[i - 1 : i + 1]
        matrix[i, i - 1 : i + 2] = a, 2 * (a + b), b
        loads[i] = -(w[:, i - 1] * a**3 + w[:, i] * b**3) / 4
    return np.linalg.solve(matrix, loads).T


def stability(lu, Fb):
    le = np.select([lu < 7 * D, lu <= 14.3 * D], [2.06 * lu, 1.63 * lu + 3 * D], 1.84 * lu)
    a = 1.2 * EMIN * B**2 / (le * D) / Fb
    return (1 + a) / 1.9 - np.sqrt(((1 + a) / 1.9) ** 2 - a / 0.95)


def worst_ratio(spans, dead):
    on = np.array(list(product((0, 1), repeat=2 * len(spans))))
    live, snow = np.split(on, 2, axis=1)
    worst = 0.0
    for of_live, of_snow, CD in COMBINATIONS:
        w = dead + of_live * LIVE * live + of_snow * SNOW * (1 + snow) / 2
        moments = support_moments(spans, w)
        left, right = moments[:, :-1], moments[:, 1:]
        vertex = spans / 2 + (right - left) / (w * spans)
        peak = left + w * vertex**2 / 2
        sags = (peak > 0) & (vertex > 0) & (vertex < spans)
        half = np.sqrt(2 * np.maximum(peak, 0) / w)  # from the vertex to zero moment
        worst = max(worst, np.max(peak * sags) / CD, moments.max() / CD)
        for moment, reach in ((left, vertex - half), (right, spans - vertex - half)):
            lu = np.where((peak > 0) & (reach > 1e-6) & (reach < spans), reach, spans)
            worst = max(worst, np.max(-moment / CD / stability(lu, FB * CD)))
    return worst / FB / (B * D**2 / 6)


@pytest.mark.parametrize("seed", range(40))
def test_the_worst_pattern_is_found(seed):
    rng = random.Random(seed)
    spans = [rng.choice([80, rng.randint(140, 240), rng.randint(140, 240)]) for _ in range(7)]
    spans = spans[: rng.choice([3, 6, 7])]
    at, dead = list(accumulate(spans, initial=1.5)), rng.uniform(0.5, 3)
    result = checked(
        size="2x12",
        length=f"{at[-1] + 1.5} in",
        supports=supports(*at),
        bracing={"top": "braced"},
        loads=[line("D", 12 * dead), line("L", 12 * LIVE), line("S", 12 * SNOW)],
    )
    expected = worst_ratio(np.array(spans), dead)
    assert result.check("bending").csi == pytest.approx(expected, rel=2e-4)
