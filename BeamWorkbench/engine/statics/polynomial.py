"""Polynomials as coefficients of 1, t, t², ..., with their exact roots and peaks."""

from __future__ import annotations

import math
from collections.abc import Sequence

Poly = Sequence[float]

_EDGE = 1e-7  # of the interval: a root this near an end is that end


def evaluate(poly: Poly, t: float) -> float:
    if len(poly) == 4:  # a moment's and a shear's, written out
        return poly[0] + t * (poly[1] + t * (poly[2] + t * poly[3]))
    if len(poly) == 3:
        return poly[0] + t * (poly[1] + t * poly[2])
    value = 0.0
    for coefficient in reversed(poly):
        value = value * t + coefficient
    return value


def derivative(poly: Poly) -> Poly:
    return [power * poly[power] for power in range(1, len(poly))]


def crossings(poly: Poly, start: float, end: float, falling: bool = False) -> list[float]:
    """Where it changes sign strictly inside the interval, in order.

    With `falling`, those at which it rises may be left out.
    """
    degree = len(poly) - 1
    while degree > 0 and poly[degree] == 0.0:
        degree -= 1
    if degree <= 0:
        return []
    margin = _EDGE * (end - start)
    low, high = start + margin, end - margin
    if degree == 1:
        root = -poly[0] / poly[1]
        return [root] if low < root < high else []
    if degree == 2:
        c, b, a = poly[0], poly[1], poly[2]
        discriminant = b * b - 4.0 * a * c
        if discriminant <= 0.0:
            return []
        q = -0.5 * (b + math.copysign(math.sqrt(discriminant), b))  # no cancellation
        first, second = q / a, c / q
        if low < first < high:
            return sorted((first, second)) if low < second < high else [first]
        return [second] if low < second < high else []

    # Between its turning points it is monotonic, so each stretch holds at most one root.
    poly, found = poly[: degree + 1], []
    left, at_left = low, evaluate(poly, low)
    for right in (*crossings(derivative(poly), low, high), high):
        at_right = evaluate(poly, right)
        if (at_left < 0.0) != (at_right < 0.0) and not (falling and at_left < 0.0):
            found.append(_root(poly, left, right, at_left, at_right))
        left, at_left = right, at_right
    return found


def _root(poly: Poly, left: float, right: float, at_left: float, at_right: float) -> float:
    """Newton's method, kept inside the bracket."""
    tolerance = 1e-9 * (right - left)
    t = left + (right - left) * at_left / (at_left - at_right)
    backward = poly[::-1]
    for _ in range(60):
        value = gradient = 0.0
        for coefficient in backward:
            gradient = gradient * t + value
            value = value * t + coefficient
        if (value < 0.0) == (at_left < 0.0):
            left = t
        else:
            right = t
        step = value / gradient if gradient else math.inf
        if abs(step) <= tolerance:
            return t - step
        t = t - step if left < t - step < right else 0.5 * (left + right)
    return t


def greatest(poly: Poly, start: float, end: float) -> tuple[float, float]:
    """The greatest value on the closed interval, and where it is."""
    if not any(poly[3:]):
        return greatest_of_quadratic(poly[0], poly[1], poly[2], start, end)
    if not any(poly[4:]):
        poly = poly[:4]
    best, where = evaluate(poly, start) if start else poly[0], start
    for t in (*crossings(derivative(poly), start, end, True), end):
        value = evaluate(poly, t)
        if value > best:
            best, where = value, t
    return best, where


def greatest_of_quadratic(
    c: float, b: float, a: float, start: float, end: float
) -> tuple[float, float]:
    """Most shear and moment curves are these, and the search spends its time here."""
    if a < 0.0:
        t = -b / (2.0 * a)
        t = start if t < start else end if t > end else t
    else:
        t = end if b + a * (start + end) > 0.0 else start
    return c + t * (b + t * a), t
