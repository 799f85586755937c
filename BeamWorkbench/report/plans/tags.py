"""Puts a plan's callouts where they hide least, and never on one another."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..drawing import Drawing, Point, Shape, Text, rectangle
from ..figures.labels import Bounds, Occupied, grown
from .view import Bar, between, bounds_of

_LEADING = 1.16
_SHARES = (0.5, 0.35, 0.65, 0.2, 0.8)  # of a member's length
_AROUND = ((1, -1), (1, 1), (-1, -1), (-1, 1), (1, 0), (-1, 0), (0, -1), (0, 1))


class Tag(NamedTuple):
    lines: Sequence[Text]  # each at the origin
    frame: str = ""  # the color of a box around it

    @property
    def size(self) -> tuple[float, float]:
        width = max(line.width for line in self.lines)
        return width + 3, sum(line.size * _LEADING for line in self.lines) + 1


class Spot(NamedTuple):
    center: Point
    upright: bool
    leader: Point | None = None  # what it names, if it does not lie against that


def _box(tag: Tag, spot: Spot) -> Bounds:
    width, height = tag.size[::-1] if spot.upright else tag.size
    return grown((*spot.center, *spot.center), width / 2, height / 2)


def beside(tag: Tag, bar: Bar) -> Iterator[Spot]:
    """Along a member or an arrow, and then farther off with a leader."""
    (dx, dy), (width, height) = bar.heading, tag.size
    upright = abs(dy) > abs(dx)
    # The box is square to the page, so it stands off a skewed member by more.
    reach = (max(abs(dx), abs(dy)) * height + min(abs(dx), abs(dy)) * width + bar.width) / 2 + 1.6
    for gap in (0.0, 9.0, 19.0):
        for share in _SHARES:
            at = between(bar.start, bar.end, share)
            for far in (reach + gap, -reach - gap):
                far *= -1 if upright else 1
                center = at[0] + far * dy, at[1] - far * dx
                yield Spot(center, upright, at if gap or min(abs(dx), abs(dy)) > 0.1 else None)
    yield from around(tag, bar.center, bar.width / 2)


def around(tag: Tag, point: Point, radius: float) -> Iterator[Spot]:
    for gap in (3.0, 10.0, 20.0, 34.0, 52.0):
        for upright in (False, True):
            width, height = tag.size[::-1] if upright else tag.size
            for i, j in _AROUND:
                x, y = i * (radius + gap + width / 2), j * (radius + gap + height / 2)
                yield Spot((point[0] + x, point[1] + y), upright, point)


class Tags:
    def __init__(self, width: float, height: float) -> None:
        self.drawing, self.leaders = Drawing(width, height), Drawing(width, height)
        self.taken = Occupied()  # never covered
        self._lines = Occupied()  # covered only for want of room

    def avoid(self, bar: Bar) -> None:
        """A skewed one is taken in steps, since its bounds hold much that is free."""
        steps = 1 if min(map(abs, bar.heading)) < 0.02 else math.ceil(bar.length / 8)
        for step in range(steps):
            ends = (between(bar.start, bar.end, n / steps) for n in (step, step + 1))
            self._lines.add(bounds_of(Bar(next(ends), next(ends), bar.width).corners))

    def put(self, tag: Tag, spots: Iterable[Spot]) -> bool:
        best: tuple[float, Spot] | None = None
        for rank, spot in enumerate(spots):
            if best and best[0] <= rank:
                break
            box = _box(tag, spot)
            if min(box) < 0 or box[2] > self.drawing.width or box[3] > self.drawing.height:
                continue
            if self.taken.under(grown(box, 0.8, 0.8)):
                continue
            cost = rank + 45 * min(len(self._lines.under(box)), 3)
            if spot.leader:
                way = bounds_of((between(spot.leader, _edge(box, spot.leader), 0.5), spot.center))
                cost += 30 * len(self.taken.under(way))
            if best is None or cost < best[0]:
                best = cost, spot
        if best:
            self._draw(tag, best[1])
        return best is not None

    def _draw(self, tag: Tag, spot: Spot) -> None:
        left, top, right, bottom = box = _box(tag, spot)
        self.taken.add(box)
        if spot.leader:
            end = _edge(box, spot.leader)
            self.leaders.line(spot.leader, end, weight=0.35)
            self.avoid(Bar(spot.leader, end, 0.5))
        outline = rectangle(left, top, right - left, bottom - top)
        self.drawing.add(Shape(outline, tag.frame or None, "paper", 0.4))
        at = (left if spot.upright else top) + 0.5
        for line in tag.lines:
            base = at + 0.9 * line.size
            x, y = (base, spot.center[1]) if spot.upright else (spot.center[0], base)
            self.drawing.add(replace(line, x=x, y=y, anchor="middle", upright=spot.upright))
            at += line.size * _LEADING


def _edge(box: Bounds, point: Point) -> Point:
    return min(max(point[0], box[0]), box[2]), min(max(point[1], box[1]), box[3])
