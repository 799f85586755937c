"""Tributary widths: half the way to each neighbor, and to the member's own face at an edge."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..model import Contact, Piece
from ..thresholds import NEAR
from .axis import Axis, dot

CLOSE = 48.5  # in: a gap up to this between centers is always floored, unless it is an opening
WIDEST = 144.5  # and a gap beyond this never is
TWIN = 10.0  # members closer than this are doubled or lapped, and set no spacing
_BREAK = 2.5  # a wide gap of this many times the spacing on both sides parts two floors
_SKEW = math.tan(math.radians(30))
_SLIVER = 0.1
_ROOF = 0.08  # rise over run
_SPACER = 1.6  # a pair with no more than this between them is one member in all but name


class Duty(NamedTuple):
    spans: bool  # as a joist does; flush beams and rims take area load only beside one that spans
    pitch: float = 0.0  # of the roof across a purlin, as rise over run
    purlins: tuple[tuple[str, float], ...] = ()  # the keys and places of those on a rafter


class Line:
    """A piece that may take area load."""

    def __init__(self, piece: Piece, axis: Axis, duty: Duty, beds: tuple[Line, ...] = ()) -> None:
        self.beds = beds  # the members that a strip lies along the top of
        self.piece, self.axis, self.duty, self.spans = piece, axis, duty, duty.spans
        self.ends = axis.at(0.0), axis.at(axis.length)
        self.bounds = (*map(min, *self.ends), *map(max, *self.ends))


class Beside(NamedTuple):
    """The nearest neighbor on one side, over a stretch."""

    start: float
    end: float
    gap_start: float  # between centers
    gap_end: float
    line: Line

    @property
    def gap(self) -> float:
        return (self.gap_start + self.gap_end) / 2

    def gap_at(self, x: float) -> float:
        share = (x - self.start) / (self.end - self.start)
        return self.gap_start + (self.gap_end - self.gap_start) * share

    def part(self, start: float, end: float) -> Beside:
        return Beside(start, end, self.gap_at(start), self.gap_at(end), self.line)


class Strip(NamedTuple):
    """A trapezoid in plan. Its sides are measured across the member, from its center line."""

    start: float
    end: float
    low: tuple[float, float]  # at its start and its end
    high: tuple[float, float]

    @property
    def widths(self) -> tuple[float, float]:
        return self.high[0] - self.low[0], self.high[1] - self.low[1]

    @property
    def area(self) -> float:
        start, end, (a, b), (c, d) = self
        return (c - a + d - b) / 2 * (end - start)


class Tributary(NamedTuple):
    strips: tuple[Strip, ...]  # none for a member that stands alone
    neighbors: tuple[str, ...]
    spacing: float  # the widest gap that it shares, between the nearest plies
    opening: bool  # it borders one
    parted: float  # the least gap to a neighbor that is taken as not floored; 0 if none
    overhung: bool = False  # it has decking that is drawn past an edge
    walled: bool = False  # or its floor reaches on to a wall


Sides = tuple[list[Beside], list[Beside]]


class Tributaries:
    """Of every line. Those far from any change are taken from the previous ones."""

    def __init__(
        self, lines: dict[str, Line], pieces: Mapping[str, Piece], previous: Tributaries | None
    ) -> None:
        self.lines, self._pieces = lines, pieces
        self._list = list(lines.values())
        self._ends = np.array([line.ends for line in self._list]).reshape(-1, 2, 3)
        # The least corners, then the greatest ones negated: one comparison tests all six.
        self._bounds = np.vstack([self._ends.min(axis=1).T, -self._ends.max(axis=1).T]).copy()
        self._sides: dict[str, Sides] = dict(previous._sides) if previous else {}
        self._sight: dict[str, float] = dict(previous._sight) if previous else {}
        self.found: dict[str, Tributary] = dict(previous.found) if previous else {}
        old = previous.lines if previous else {}
        changed = [line for key, line in lines.items() if old.get(key) is not line]
        gone = [line for key, line in old.items() if lines.get(key) is not line]
        for line in gone:
            del self._sides[line.piece.key], self._sight[line.piece.key], self.found[line.piece.key]
        if previous and len(changed) + len(gone) < len(lines) / 4:
            seeing = (near for line in changed + gone for near in self._in_sight_of(line))
            changed = list(dict.fromkeys((*changed, *seeing)))
        else:
            changed = self._list
        for line in changed:
            self._sides[line.piece.key] = self._look(line)
        # Whether a gap is floored depends on the spacing beyond the neighbor as well.
        beside = (b.line for line in changed for side in self._sides[line.piece.key] for b in side)
        for line in dict.fromkeys((*changed, *beside)):
            self.found[line.piece.key] = self._tributary(line)

    def near(self, line: Line, reach: float, above: float = 0.0, below: float = 0.0) -> list[Line]:
        """Those within `reach` in plan: at its height, or up to `above` or `below` it."""
        return [self._list[i] for i in self._near(line, reach, above, below).tolist()]

    def _in_sight_of(self, line: Line) -> Iterator[Line]:
        """Those from which no nearer neighbor hides it."""
        level = [i for i, up in enumerate(line.axis.up) if not up]
        for other in self.near(line, WIDEST):
            a, b = line.bounds, other.bounds
            apart = max(max(a[i] - b[i + 3], b[i] - a[i + 3]) for i in level)
            if apart <= self._sight.get(other.piece.key, math.inf) + _SLIVER:
                yield other

    def _near(
        self, line: Line, reach: float, above: float = 0.0, below: float = 0.0
    ) -> NDArray[np.intp]:
        upward, rise = line.axis.up, 24.0 + line.duty.pitch * reach
        high = [
            x + (rise + above if up else reach)
            for x, up in zip(line.bounds[3:], upward, strict=True)
        ]
        low = [
            (rise + below if up else reach) - x
            for x, up in zip(line.bounds[:3], upward, strict=True)
        ]
        return np.flatnonzero((self._bounds <= np.array(high + low)[:, None]).all(axis=0))

    def _look(self, line: Line) -> Sides:
        """Outward on each side, until a neighbor runs beside all of it."""
        axis, near = line.axis, self._near(line, WIDEST)
        local = (self._ends[near] - axis.origin) @ np.transpose((axis.u, axis.v))
        x, v = local[..., 0], local[..., 1]
        along = (x.max(axis=1) > _SLIVER) & (x.min(axis=1) < axis.length - _SLIVER)
        least = np.where(v[:, 0] * v[:, 1] > 0, np.abs(v).min(axis=1), 0.0)
        rows = zip(least[along].tolist(), near[along].tolist(), v[along, 0].tolist(), strict=True)
        sides: Sides = ([], [])
        hidden = [math.inf, math.inf]  # beyond this, on each side
        for apart, index, offset in sorted(rows):
            other = self._list[index]
            if (
                other is not line
                and apart <= hidden[offset > 0]
                and (found := _beside(line, other))
            ):
                side, each = found
                sides[side].append(each)
                if each.end - each.start > axis.length - _SLIVER:
                    hidden[side] = min(hidden[side], max(each.gap_start, each.gap_end))
        self._sight[line.piece.key] = max(hidden)
        return _nearest(sides[0], line.axis.length), _nearest(sides[1], line.axis.length)

    def _tributary(self, line: Line) -> Tributary:
        kept: list[list[Beside]] = []
        opening, parted = False, math.inf
        for side in self._sides[line.piece.key]:
            floored = [each for each in side if not self._borders_opening(line, each, side)]
            if abs(line.axis.rise) > _ROOF:  # snow lies on a skylight too
                floored = side
            opening = opening or len(floored) < len(side)
            kept.append([each for each in floored if self._is_floored(line, each)])
            apart = (e.gap for e in floored if e not in kept[-1] and e.line.spans and line.spans)
            parted = min(parted, min(apart, default=math.inf))
        shared = [each for side in kept for each in side]
        kept = [_closed(line, side, self._pieces) for side in kept]
        strips = _beyond_purlins(line, kept) if line.duty.purlins else _strips(line, *kept)
        alone = all(
            each.gap < (line.axis.width + each.line.axis.width) / 2 + _SPACER
            and self._spacing(each.line, 0.0) == math.inf
            for each in shared
        )
        return Tributary(
            () if alone else strips,
            tuple(dict.fromkeys(each.line.piece.key for each in shared)),
            max((_between_plies(line, each) for each in shared), default=0.0),
            opening,
            0.0 if parted == math.inf else parted,
        )

    def openings(self, line: Line, tributary: Tributary) -> Iterator[Strip]:
        """What its tributary leaves out of its halves of the framed openings beside it."""
        for sign, side in zip((-1, 1), self._sides[line.piece.key], strict=True):
            for each in (e for e in side if self._borders_opening(line, e, side)):
                for strip in tributary.strips:
                    start, end = max(strip.start, each.start), min(strip.end, each.end)
                    a, b = (round(sign * each.gap_at(x) / 2, 5) for x in (start, end))
                    edge = strip.high if sign > 0 else strip.low
                    if end - start > _SLIVER and sign * (a + b - sum(edge)) > 2 * _SPACER:
                        yield Strip(start, end, *sorted((edge, (a, b))))

    def _is_floored(self, line: Line, beside: Beside) -> bool:
        gap, pair = beside.gap, (line, beside.line)
        if not (line.spans or beside.line.spans):
            return gap < TWIN
        skylight = abs(line.axis.rise) > _ROOF and gap <= 2 * CLOSE
        return (
            gap <= CLOSE
            or (skylight and self._is_framed(line, beside))
            or any(each.spans and gap <= _BREAK * self._spacing(each, gap) for each in pair)
        )

    def _is_framed(self, line: Line, beside: Beside) -> bool:
        sides = self._sides[line.piece.key]
        return any(beside in side and self._borders_opening(line, beside, side) for side in sides)

    def _spacing(self, line: Line, but: float) -> float:
        """The least gap to its neighbors that is not the given one."""
        gaps = (each.gap for side in self._sides[line.piece.key] for each in side)
        return min((g for g in gaps if g >= TWIN and abs(g - but) > 1), default=math.inf)

    def _borders_opening(self, line: Line, beside: Beside, side: list[Beside]) -> bool:
        """Whether the last nearer neighbor, either way, is a tail joist that ends at a header."""
        index = side.index(beside)
        for others, toward in ((side[:index][::-1], 1), (side[index + 1 :], -1)):
            tail = next((each for each in others if each.gap < beside.gap - 3), None)
            end = tail and _end_support(line, tail.line, toward)
            header = self._pieces.get(end.by) if end else None
            if (
                header
                and not header.skipped
                and all(c.by != header.key for c in line.piece.supports)
            ):
                trimmers = (line.piece.key, beside.line.piece.key)
                hung = any(c.by in trimmers for c in header.supports)
                if hung or (header.role == "header" and end and end.kind == "hanger"):
                    return True
        return False


def _between_plies(line: Line, beside: Beside) -> float:
    """A joist that is doubled on its far side leaves the spacing as it was."""
    further = sum(e.axis.width * (1 - 1 / e.piece.plies) / 2 for e in (line, beside.line))
    return max(beside.gap_start, beside.gap_end) - further


def _beside(line: Line, other: Line) -> tuple[int, Beside] | None:
    """The side that another line is on, if it runs along this one in the same plane."""
    axis, (a, b) = line.axis, other.ends
    if abs(line.duty.pitch - other.duty.pitch) > 0.05:
        return None
    x0, x1 = axis.x(a), axis.x(b)
    if x0 > x1:
        a, b, x0, x1 = b, a, x1, x0
    start, end = max(x0, 0.0), min(x1, axis.length)
    if end - start < _SLIVER:
        return None
    v0, z0 = axis.across(a), dot(a, axis.up)
    skew, rise = (axis.across(b) - v0) / (x1 - x0), (dot(b, axis.up) - z0) / (x1 - x0)
    if abs(skew) > _SKEW or abs(rise - axis.rise) > 0.05:
        return None
    middle, deeper = (start + end) / 2, (other.axis.depth - axis.depth) / 2
    higher = z0 + rise * (middle - x0) - axis.top(middle) + axis.depth / 2  # at mid-depth
    if line.duty.pitch:  # up or down the roof: a ridge purlin has a slope on both sides
        higher -= math.copysign(line.duty.pitch * (v0 + skew * (middle - x0)), higher)
    if abs(higher + deeper) > 2.1 and min(abs(higher), abs(higher - deeper)) > 0.5:
        return None
    sunk = line if higher + deeper > 0 else other
    if abs(higher + deeper) > 2.1 and not sunk.spans:
        return None  # the floor passes over it
    first, last = v0 + skew * (start - x0), v0 + skew * (end - x0)
    sign = 1 if first + last > 0 else -1
    if not 0.5 < sign * (first + last) / 2 <= WIDEST:
        return None
    if (line.beds or other.beds) and any(
        mine is theirs or _beside(mine, theirs)
        for mine in line.beds or (line,)
        for theirs in other.beds or (other,)
    ):
        return None  # a strip and the member under it are one line, which is loaded once
    return sign > 0, Beside(start, end, max(0.0, sign * first), max(0.0, sign * last), other)


def _nearest(found: list[Beside], length: float) -> list[Beside]:
    """What is seen of them from the member, left to right."""
    seen: list[Beside] = []
    bare = [(0.0, length)]
    for each in sorted(found, key=lambda each: each.gap):
        rest = []
        for low, high in bare:
            start, end = max(low, each.start), min(high, each.end)
            if end - start < _SLIVER:
                rest.append((low, high))
                continue
            start, end = (
                low if start - low < _SLIVER else start,
                high if high - end < _SLIVER else end,
            )
            seen.append(each.part(start, end))
            rest += [(a, b) for a, b in ((low, start), (end, high)) if b > a]
        if not (bare := rest):
            break
    return sorted(seen, key=lambda each: each.start)


def _end_support(line: Line, other: Line, toward: int) -> Contact | None:
    """The other's last support toward this line's right end (1) or left end (-1)."""
    if not other.piece.supports:
        return None
    return other.piece.supports[-1 if toward * dot(line.axis.u, other.axis.u) > 0 else 0]


def _closed(line: Line, side: list[Beside], pieces: Mapping[str, Piece]) -> list[Beside]:
    """Where a skewed beam or a hip cuts the neighbor short, the corner between them is floored."""
    side = list(side)
    for index, toward, tip in ((0, -1, 0.0), (-1, 1, line.axis.length)) if side else ():
        each = side[index]
        short = tip - each.end if toward > 0 else each.start
        own, other = _end_support(line, line, toward), _end_support(line, each.line, toward)
        if short <= 0 or not other or other.by not in pieces:
            continue
        shared = own is not None and own.by == other.by
        if shared or _is_hip_to(pieces[other.by], line, tip):
            at = own.at if own and shared else tip
            behind = at - line.axis.x(each.line.axis.at(other.at))
            if toward * behind > short / 2:
                side[index] = each._replace(end=tip) if toward > 0 else each._replace(start=tip)
    return side


def _is_hip_to(carrier: Piece, line: Line, tip: float) -> bool:
    """Whether it is a hip that runs up to this end of a common rafter."""
    if carrier.role != "beam" or not carrier.slope or abs(line.axis.rise) <= _ROOF:
        return False
    box = carrier.box
    ends = (box.center + way * box.axes[0] * box.size[0] / 2 for way in (-1, 1))
    return min(math.dist(end, line.axis.at(tip)) for end in ends) < NEAR


def _beyond_purlins(line: Line, sides: list[list[Beside]]) -> tuple[Strip, ...]:
    """Where purlins span to the neighbor, they carry all that lies on and between the rafters."""
    kept: Sides = ([], [])
    bridged = []
    for side, rest in zip(sides, kept, strict=True):
        for each in side:
            shared = dict(each.line.duty.purlins)
            places = sorted(at for key, at in line.duty.purlins if key in shared)
            if len(places) < 2 or max(b - a for a, b in pairwise(places)) > CLOSE:
                rest.append(each)
                continue
            low, high = (min(max(x, each.start), each.end) for x in (places[0], places[-1]))
            bridged.append((low, high))
            rest += (each.part(a, b) for a, b in ((each.start, low), (high, each.end)) if b > a)
    return tuple(
        strip
        for strip in _strips(line, *kept)
        if max(strip.widths) > line.axis.width + 0.01
        or not any(low < (strip.start + strip.end) / 2 < high for low, high in bridged)
    )


def _strips(line: Line, low: list[Beside], high: list[Beside]) -> tuple[Strip, ...]:
    places = {round(x, 5) for each in (*low, *high) for x in (each.start, each.end)}
    inner = sorted(x for x in places if _SLIVER / 2 < x < line.axis.length - _SLIVER / 2)

    def reach(side: list[Beside], start: float, end: float) -> Iterator[float]:
        each = next((e for e in side if e.start <= (start + end) / 2 <= e.end), None)
        return (round((each.gap_at(x) if each else line.axis.width) / 2, 5) for x in (start, end))

    strips: list[Strip] = []
    for start, end in pairwise((0.0, *inner, line.axis.length)):
        (a, b), (c, d) = reach(low, start, end), reach(high, start, end)
        strip = Strip(start, end, (-a, -b), (c, d))
        if strips and a == b and c == d and strips[-1][2:] == strip[2:]:
            strip = strip._replace(start=strips.pop().start)
        strips.append(strip)
    return tuple(strips)
