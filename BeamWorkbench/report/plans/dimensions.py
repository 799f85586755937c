"""A plan's strings of dimensions: along its top, and down its left side."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise

from ...engine.base.display import Units
from ..drawing import Drawing, Point, Text
from ..typesetting.metrics import text_width
from .view import Bar

_SIZE = 6.2
_SAME = 6.0  # in: a support that is nearer to another shares its dimension
STEP = 12.0  # points between strings


def stations(
    axis: int, walls: Sequence[Bar], beams: Sequence[Bar], posts: Sequence[Bar]
) -> Iterator[float]:
    """The places of supports, those that matter most first."""
    square = [bar for bar in walls if abs(bar.heading[axis]) < 0.02]
    square.sort(key=lambda bar: bar.center[axis])
    if len(square) > 1 and square[-1].center[axis] - square[0].center[axis] > _SAME:
        yield square[0].center[axis] - square[0].width / 2
        yield square[-1].center[axis] + square[-1].width / 2
    yield from (bar.center[axis] for bar in posts)
    lines = [*square, *(bar for bar in beams if abs(bar.heading[axis]) < 0.02)]
    yield from (bar.center[axis] for bar in sorted(lines, key=lambda bar: -bar.length))


def strings(
    drawing: Drawing,
    axis: int,
    ends: tuple[float, float],
    supports: Iterable[float],
    on_page: Callable[[float], float],
    line: float,
    units: Units,
) -> None:
    """From support to support at `line`, and the whole outside it. The parts add up to that."""
    grid = 1 / 25.4 if units.si else 1 / 8
    chain = [ends[0], ends[0] + round((ends[1] - ends[0]) / grid) * grid]

    def fits(start: float, end: float) -> bool:
        return text_width(units.length(end - start), _SIZE) + 3 < on_page(end) - on_page(start)

    for support in supports:
        place = ends[0] + round((support - ends[0]) / grid) * grid
        if min(abs(place - other) for other in chain) < _SAME or not chain[0] < place < chain[-1]:
            continue
        before, after = max(x for x in chain if x < place), min(x for x in chain if x > place)
        # The figure of a short part at either end stands beyond that end.
        if (before == chain[0] or fits(before, place)) and (
            after == chain[-1] or fits(place, after)
        ):
            chain = sorted((*chain, place))

    def at(along: float, across: float) -> Point:
        return (across, along) if axis else (along, across)

    for row, places in enumerate([chain, [chain[0], chain[-1]]][: 1 + (len(chain) > 2)]):
        y = line - row * STEP
        drawing.line(at(on_page(chain[0]) - 3, y), at(on_page(chain[-1]) + 3, y), weight=0.3)
        for x in map(on_page, places):
            drawing.line(at(x, y - 3), at(x, y + (STEP if row else 14)), weight=0.25)
            drawing.line(at(x - 1.8, y + 1.8), at(x + 1.8, y - 1.8), weight=0.7)
        for start, end in pairwise(places):
            words, x = units.length(end - start), on_page((start + end) / 2)
            if not fits(start, end):
                out = text_width(words, _SIZE) / 2 + 4
                x = on_page(start) - out if start == chain[0] else on_page(end) + out
            drawing.add(Text(*at(x, y - 2.4), words, _SIZE, anchor="middle", upright=bool(axis)))
