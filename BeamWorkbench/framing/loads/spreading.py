"""How a piece that is not checked shares a force among its supports: by the lever rule."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from ..model import Contact, Vector
from .axis import Axis, Point, dot, moved, point_of
from .forces import Force
from .structure import Structure

Share = tuple[Contact, float, Point, Point]  # of a force, and where it lands

_SHORT = 6.0  # in: a contact up to this long is a point
_OVERHANG = 24.0  # in: farther beyond the last support, a force levers on it
_BIT = 8.0  # in: a line load is cut this fine where it crosses its supports


class Along:
    """For a plate, a ledger, a rim or a wall, whose supports stand in a row."""

    def __init__(self, axis: Axis, contacts: Sequence[Contact], levers: bool = False) -> None:
        """With `levers`, even a force just beyond the last support lifts the one before."""
        self._axis, self._overhang = axis, 0.0 if levers else _OVERHANG
        self._runs = sorted(
            ((c.run if c.run[1] - c.run[0] > _SHORT else (c.at, c.at), c) for c in contacts),
            key=lambda each: each[0],
        )
        self._edges = sorted({round(x, 3) for run, _ in self._runs for x in run})
        self._over: dict[float, list[Contact]] = {}

    def shares(self, force: Force) -> Iterator[Share]:
        start, end = sorted(round(self._axis.x(point), 5) for point in force[1:3])
        if end - start < 1e-3:
            yield from self._stretch(start, start, 1.0)
            return
        inner = self._edges[
            bisect_right(self._edges, start) : bisect_right(self._edges, end - 1e-3)
        ]
        for low, high in pairwise((start, *inner, end)):
            yield from self._stretch(low, high, (high - low) / (end - start))

    def _stretch(self, low: float, high: float, share: float) -> Iterator[Share]:
        x, edges = (low + high) / 2, self._edges
        if self._under(x):
            yield from self._into(x, low, high, share)
            return
        index = min(max(bisect_right(edges, x), 1), len(edges) - 1)
        left, right = edges[index - 1], edges[index]
        beyond = max(left - x, x - right)
        if (
            left == right
            or 0 < beyond <= self._overhang
            or (beyond > 0 and self._under((left + right) / 2))
        ):
            nearest = min(max(x, edges[0]), edges[-1])
            yield from self._into(nearest, nearest, nearest, share)
            return
        lever = (x - left) / (right - left)
        yield from self._into(left, left, left, share * (1 - lever))
        yield from self._into(right, right, right, share * lever)

    def _under(self, x: float) -> list[Contact]:
        if x not in self._over:
            self._over[x] = [c for (low, high), c in self._runs if low - 1e-3 <= x <= high + 1e-3]
        return self._over[x]

    def _into(self, x: float, low: float, high: float, share: float) -> Iterator[Share]:
        contacts, on = self._under(x), self._axis.on_contact
        widths = sum(max(contact.width, 1e-6) for contact in contacts)
        for contact in contacts:
            part = share * max(contact.width, 1e-6) / widths
            yield contact, part, on(contact, low), on(contact, high)


class Across:
    """For decking, a slab or a wall with corners, whose supports lie anywhere under it."""

    def __init__(self, contacts: Sequence[Contact], structure: Structure) -> None:
        axes = [structure.axes[structure.pieces[contact.by]] for contact in contacts]
        self._contacts, self._axes, self._up = contacts, axes, structure.up
        self._u, self._v = np.array([a.u for a in axes]), np.array([a.v for a in axes])
        self._start = np.array([(-a.x((0, 0, 0)), -a.across((0, 0, 0))) for a in axes]).T
        self._length, self._half = np.array([(a.length, a.width / 2) for a in axes]).T

    def shares(self, force: Force, reach: float = math.inf) -> Iterator[Share]:
        """With a `reach`, only what lies above a support and that near it is shared."""
        half = force.joint.width / 2
        posted = force.joint.size and not force.joint.sill and reach == math.inf
        if posted and len(under := self._under_foot(force.start, force.joint.size / 2)) > 1:
            yield from (self._share(i, share, force.start, force.end) for i, share in under)
            return
        first = self._at(force.start, reach, half)
        last = first if force.end == force.start else self._at(force.end, reach, half)
        length = math.dist(force.start, force.end)
        if length < 1e-3 or (
            first and _alike(first, last) and _alike(first, self._at(force.at(0.5), reach, half))
        ):
            for index, share in first:
                yield self._share(index, share, force.start, force.end)
            return
        count = math.ceil(length / _BIT)
        for point in (force.at((i + 0.5) / count) for i in range(count)):
            for index, share in self._at(point, reach, half):
                yield self._share(index, share / count, point, point)

    def _share(self, index: int, share: float, start: Point, end: Point) -> Share:
        contact, axis, up = self._contacts[index], self._axes[index], self._up
        if axis.standing:
            return contact, share, point_of(contact), point_of(contact)
        height = dot(point_of(contact), up)
        start, end = (moved(point, up, height - dot(point, up)) for point in (start, end))
        return contact, share, start, end

    def bay(self, point: Point, half: float) -> tuple[int, int, float, float] | None:
        """For a point that is over no support: those on either side, and the way to their faces."""
        away, apart = self._away(point)
        near = int(apart.argmin())
        opposite = away @ away[near] < -0.5 * apart * apart[near]
        if apart[near] < half + 0.01 or not opposite.any():
            return None
        far = int(np.where(opposite, apart, np.inf).argmin())
        return near, far, float(apart[near]), float(apart[far])

    def nearest(self, point: Point) -> int:
        return int(self._away(point)[1].argmin())

    def crosses(self, axis: Axis, index: int) -> bool:
        """Whether a piece runs across the support of this index."""
        return abs(dot(axis.u, self._axes[index].u)) < 0.5

    def _under_foot(self, point: Point, half: float) -> list[tuple[int, float]]:
        """A post bears through the subfloor on a joist and on the squash blocks beside it."""
        apart = self._away(point)[1]
        under = np.flatnonzero(apart < half)
        covered = np.minimum(
            np.where(apart[under], half - apart[under], half), 2 * self._half[under]
        )
        return list(zip(under.tolist(), (covered / covered.sum()).tolist(), strict=True))

    def _away(self, point: Point) -> tuple[Vector, Vector]:
        x, v = self._u @ point - self._start[0], self._v @ point - self._start[1]
        x -= np.clip(x, 0.0, self._length)
        off = v - np.clip(v, -self._half, self._half)
        return self._u * x[:, None] + self._v * off[:, None], np.round(np.hypot(x, off), 4)

    def _at(self, point: Point, reach: float, half: float) -> list[tuple[int, float]]:
        """`half` is half the width of what presses there."""
        apart = self._away(point)[1]
        near = int(apart.argmin())
        if reach < math.inf:
            above = dot(point, self._up) > dot(point_of(self._contacts[near]), self._up) - 0.5
            return [(near, 1.0)] if above and apart[near] <= reach else []
        if apart[near] < half:  # it bears right through, on all that is under its foot
            under = np.flatnonzero(apart < (half if apart[near] else 0.01))
            covered = np.minimum(half - apart[under], 2 * self._half[under])
            return list(zip(under.tolist(), (covered / covered.sum()).tolist(), strict=True))
        if not (bay := self.bay(point, 0.0)):
            return [(near, 1.0)]
        a, b = (float(apart[i] + min(self._half[i], 3.0)) for i in bay[:2])
        return [(bay[0], b / (a + b)), (bay[1], a / (a + b))]


def _alike(first: list[tuple[int, float]], second: list[tuple[int, float]]) -> bool:
    rounded = ({index: round(share, 2) for index, share in each} for each in (first, second))
    return next(rounded) == next(rounded)
