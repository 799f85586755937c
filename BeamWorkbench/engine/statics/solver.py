"""A prismatic beam on any number of simple supports, by the three-moment equation.

Positions run along the member and loads are normal to it. Loads and deflection are positive
downward, moment is positive sagging, and shear is its slope. Deflection is given times EI.
"""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from .polynomial import Poly

SAME_PLACE = 1e-6  # in

SHEAR, MOMENT, DEFLECTION = range(3)


@dataclass(frozen=True)
class Bay:
    """A span or an overhang, cut at `knots` into segments on which every curve is a polynomial."""

    index: int
    knots: tuple[float, ...]
    left: int | None  # the support at its start; None at a free tip
    right: int | None
    start: float
    end: float
    length: float
    overhang: bool

    @property
    def name(self) -> str:
        if self.left is None or self.right is None:
            return "the left overhang" if self.left is None else "the right overhang"
        return f"span {self.right}"


class Line(NamedTuple):
    start: float
    end: float
    w_start: float
    w_end: float
    side: bool  # hung on the member's side


class Point(NamedTuple):
    at: float
    force: float
    side: bool


@dataclass
class BayLoads:
    """Loads on one bay. Their ends are among its knots."""

    lines: list[Line] = field(default_factory=list)
    points: list[Point] = field(default_factory=list)
    direct: list[tuple[int, float]] = field(default_factory=list)  # support, force straight into it


class Response(NamedTuple):
    loads: Mapping[int, BayLoads]
    reactions: list[float]
    support_moments: list[float]
    # By bay, segment and quantity; each polynomial is in the distance from its segment's start.
    curves: list[list[tuple[Poly, Poly, Poly]]]


class _Free(NamedTuple):
    """A bay's loads, integrated from rest at its start."""

    segments: Sequence[tuple[float, float, float, float, float, float]]  # w, w', V, M, y', y
    shear: float  # these four at its end
    moment: float
    slope: float
    deflection: float


def lay_out(
    supports: Sequence[float], start: float, end: float, cuts: Iterable[float]
) -> list[Bay]:
    """The bays from `start` to `end`, which are the end supports unless there is an overhang."""
    ends: list[tuple[float, int | None]] = [(at, i) for i, at in enumerate(supports)]
    if start < supports[0]:
        ends.insert(0, (start, None))
    if end > supports[-1]:
        ends.append((end, None))
    cuts = sorted(cuts)
    bays = []
    for index, ((low, left), (high, right)) in enumerate(pairwise(ends)):
        knots = [low]
        for cut in cuts[bisect_left(cuts, low) : bisect_left(cuts, high - SAME_PLACE)]:
            if cut > knots[-1] + SAME_PLACE:
                knots.append(cut)
        overhang = left is None or right is None
        bays.append(Bay(index, (*knots, high), left, right, low, high, high - low, overhang))
    return bays


def _integrate(bay: Bay, loads: BayLoads | None) -> _Free:
    knots = bay.knots
    if loads is None:
        return _Free([(0.0,) * 6] * (len(knots) - 1), 0.0, 0.0, 0.0, 0.0)
    forces = [0.0] * len(knots)
    for at, force, _ in loads.points:
        forces[min(bisect_left(knots, at - 2 * SAME_PLACE), len(knots) - 1)] += force
    segments = []
    v = m = slope = y = 0.0
    for (low, high), force in zip(pairwise(knots), forces, strict=False):
        v -= force
        w = k = 0.0
        h = high - low
        for start, end, w_start, w_end, _ in loads.lines:
            if start < low + h / 2 < end:
                rise = (w_end - w_start) / (end - start)
                w += w_start + rise * (low - start)
                k += rise
        segments.append((w, k, v, m, slope, y))
        y += h * (slope - h * (m / 2 + h * (v / 6 - h * (w / 24 + h * k / 120))))
        slope -= h * (m + h * (v / 2 - h * (w / 6 + h * k / 24)))
        m += h * (v - h * (w / 2 + h * k / 6))
        v -= h * (w + h * k / 2)
    return _Free(segments, v - forces[-1], m, slope, y)


def _simple_slopes(length: float, free: _Free) -> tuple[float, float]:
    """Slopes at both ends of a span that is simply supported."""
    left = -free.deflection / length - free.moment * length / 6
    return left, left + free.slope + free.moment * length / 2


def _support_moments(bays: Sequence[Bay], frees: Sequence[_Free], flex: float) -> list[float]:
    spans = [(bay.length, free) for bay, free in zip(bays, frees, strict=True) if not bay.overhang]
    moments = [0.0] * (len(spans) + 1)
    if bays[0].overhang:
        moments[0] = frees[0].moment
    if bays[-1].overhang:
        moments[-1] = frees[-1].shear * bays[-1].length - frees[-1].moment
    # Tridiagonal: sweep right, keeping each moment as constant + factor * the next one.
    sweep = [(moments[0], 0.0)]
    for (a, free_a), (b, free_b) in pairwise(spans):
        kink = _simple_slopes(a, free_a)[1] - _simple_slopes(b, free_b)[0]
        constant, factor = sweep[-1]
        before, after = a - 6 * flex / a, b - 6 * flex / b
        pivot = 2 * (a + b) + 6 * flex * (1 / a + 1 / b) + before * factor
        sweep.append(((6 * kink - before * constant) / pivot, -after / pivot))
    for i in range(len(spans) - 1, 0, -1):
        moments[i] = sweep[i][0] + sweep[i][1] * moments[i + 1]
    return moments


def solve(
    bays: Sequence[Bay], loads: Mapping[int, BayLoads], shear_flex: float = 0.0, eases: bool = False
) -> Response:
    """`shear_flex` is EI over the shear stiffness. It adds deflection, and if it `eases`, moves
    forces too."""
    if not loads:
        return _at_rest(bays)
    frees = [_integrate(bay, loads.get(bay.index)) for bay in bays]
    moments = _support_moments(bays, frees, shear_flex if eases else 0.0)
    forces = _respond(bays, loads, frees, moments, shear_flex)
    if eases or not shear_flex or len(moments) == 2:
        return forces
    # Shear eases the moments over inner supports, so that the spans sag further still.
    eased = _respond(bays, loads, frees, _support_moments(bays, frees, shear_flex), shear_flex)
    curves = [
        [(V, M, y) for (V, M, _), (_, _, y) in zip(*pair, strict=True)]
        for pair in zip(forces.curves, eased.curves, strict=True)
    ]
    return forces._replace(curves=curves)


def _at_rest(bays: Sequence[Bay]) -> Response:
    none = [0.0] * (1 + sum(not bay.overhang for bay in bays))
    flat: tuple[Poly, Poly, Poly] = ((0.0,) * 3, (0.0,) * 4, (0.0,) * 6)
    return Response({}, none, none, [[flat] * (len(bay.knots) - 1) for bay in bays])


def _respond(
    bays: Sequence[Bay],
    loads: Mapping[int, BayLoads],
    frees: Sequence[_Free],
    moments: list[float],
    shear_flex: float,
) -> Response:
    reactions = [0.0] * len(moments)
    for bay_loads in loads.values():
        for support, force in bay_loads.direct:
            reactions[support] += force

    # What each bay starts with: shear, moment, the section's rotation, deflection.
    starts = [(0.0, 0.0, 0.0, 0.0)] * len(bays)
    rotation = 0.0
    for bay, free in zip(bays, frees, strict=True):
        length = bay.length
        if bay.left is None:
            reactions[0] -= free.shear
            continue
        m = moments[bay.left]
        if bay.right is None:
            v = -free.shear
        else:
            rise = moments[bay.right] - m
            v = (rise - free.moment) / length
            rotation = length * (m / 2 + v * length / 6)
            rotation -= (free.deflection + shear_flex * rise) / length
            reactions[bay.right] -= v + free.shear
        reactions[bay.left] += v
        starts[bay.index] = (v, m, rotation, -shear_flex * m)
        rotation += free.slope - length * (m + v * length / 2)
    if bays[0].left is None:
        tip = starts[1][2] - frees[0].slope
        sag = tip * bays[0].length + frees[0].deflection + shear_flex * frees[0].moment
        starts[0] = (0.0, 0.0, tip, -sag)

    curves = [
        _curves(bay, free, start, shear_flex)
        for bay, free, start in zip(bays, frees, starts, strict=True)
    ]
    return Response(loads, reactions, moments, curves)


def _curves(
    bay: Bay, free: _Free, start: tuple[float, float, float, float], flex: float
) -> list[tuple[Poly, Poly, Poly]]:
    v0, m0, slope0, y0 = start
    origin = bay.start
    curves: list[tuple[Poly, Poly, Poly]] = []
    for knot, (w, k, v, m, slope, y) in zip(bay.knots, free.segments, strict=False):
        u = knot - origin
        v += v0
        m += m0 + v0 * u
        slope += slope0 - u * (m0 + v0 * u / 2)
        y += y0 + u * (slope0 - u * (m0 / 2 + v0 * u / 6))
        deflection = (
            y + flex * m, slope + flex * v, -(m + flex * w) / 2, -(v + flex * k) / 6,
            w / 24, k / 120,
        )  # fmt: skip
        curves.append(((v, -w, -k / 2), (m, v, -w / 2, -k / 6), deflection))
    return curves
