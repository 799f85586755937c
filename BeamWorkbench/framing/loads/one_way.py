"""An area load that spans one way onto walls and beams, with no framing to carry it there."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from ..doubts import Doubt
from ..model import Piece
from ..thresholds import HALF_STORY, NEAR
from .axis import Axis, Point, dot, moved
from .forces import Source, Values, direct, times, total, values_of, weight_on
from .placed import Placed
from .pressure import Pressure, drifts_on
from .structure import Structure
from .tributary import Strip

ACROSS = 0.7  # the least cosine between two bearers of one span
_CELL = 12.0  # in: a drift is summed in cells of this size


def one_way(
    lead: Axis,
    pieces: Sequence[Piece],
    bounds: tuple[Sequence[float], Sequence[float]],
    pressure: Pressure,
    source: Source,
    structure: Structure,
    eave: float | None = None,
) -> Iterator[Placed]:
    """Strip by strip across `lead`, over `bounds` or to an `eave` past the last bearers."""
    (start, near), (end, far) = bounds
    bearers = {}
    for piece in pieces:
        axis = structure.axes[piece]
        if abs(dot(axis.u, lead.u)) > ACROSS:
            bearers[piece] = sorted(lead.x(axis.at(x)) for x in (0.0, axis.length))
    cuts = {start, end, *(x for run in bearers.values() for x in run if start < x < end)}
    if any(abs(dot(band.way, lead.u)) > 0.01 for band in pressure.bands):
        cuts.update(_cells(start, end))
    for low, high in (each for each in pairwise(sorted(cuts)) if each[1] - each[0] > 0.01):
        middle = (low + high) / 2
        apart = {p: max(run[0] - middle, middle - run[1], 0.0) for p, run in bearers.items()}
        under = [
            piece
            for piece in bearers
            if apart[piece] <= min(apart.values()) + (NEAR if min(apart.values()) else 0)
        ]
        if len(under) < 2:
            under = [piece for piece in bearers if apart[piece] <= HALF_STORY]
        row = sorted((lead.across(_on(p, lead, middle, structure)), p.key) for p in under)
        if not row:
            continue
        edges = (near, far) if eave is None else (row[0][0] - eave, row[-1][0] + eave)
        drifted = _drifted(lead, (low, high), row, edges, pressure, structure)
        for key, width, doubt, twice in _widths(row, edges, structure):
            piece = structure.pieces[key]
            weight = values_of({c: psi * width * (high - low) for c, psi in pressure.values})
            weight = total([weight, *drifted.get(key, ())])
            first, last = (_on(piece, lead, x, structure) for x in (low, high))
            force = direct(source, first, last, weight)
            yield Placed(
                key, force._replace(joint=force.joint._replace(sheathed=True)), doubt, twice
            )


def _cells(start: float, end: float) -> list[float]:
    count = max(1, math.ceil((end - start) / _CELL))
    return [start + (end - start) * index / count for index in range(count + 1)]


def _drifted(
    lead: Axis,
    along: tuple[float, float],
    row: list[tuple[float, str]],
    edges: tuple[float, float],
    pressure: Pressure,
    structure: Structure,
) -> dict[str, list[Values]]:
    """Each bearer's shares of what lies on only part of a strip."""
    found: dict[str, list[Values]] = {}
    for near, far in pairwise(_cells(*edges) if pressure.bands else ()):
        weight = weight_on(drifts_on(Strip(*along, (near, near), (far, far)), pressure, lead), 1.0)
        for key, width, _, _ in _widths(row, (near, far), structure) if any(weight) else ():
            found.setdefault(key, []).append(times(weight, width / (far - near)))
    return found


def _on(piece: Piece, lead: Axis, x: float, structure: Structure) -> Point:
    axis = structure.axes[piece]
    at = (x - lead.x(axis.origin)) / dot(axis.u, lead.u)
    return moved(axis.at(min(max(at, 0.0), axis.length)), axis.up, axis.depth / 2)


def _widths(
    row: list[tuple[float, str]], edges: tuple[float, float], structure: Structure
) -> Iterator[tuple[str, float, Doubt | None, bool]]:
    """Each bearer's width. Over an inner one it may rest, or span clear as trusses do."""
    pieces = structure.pieces

    def bears(key: str) -> bool | None:
        said = structure.own_of(pieces[key]).correction.bears
        return False if said is None and pieces[key].said & {"partition", "non-bearing"} else said

    inner = [each for each in row[1:-1] if bears(each[1]) is not False]
    sure = _lever([row[0], *(e for e in inner if bears(e[1])), *row[1:][-1:]], edges)
    yield from ((key, width, None, False) for key, width in sure.items())
    for key, width in _lever([row[0], *inner, *row[1:][-1:]], edges).items():
        if key not in sure:
            reason = f"{pieces[key].label} is under a roof or a floor that may span clear over it."
            yield key, 1.25 * width, Doubt("bearing", key, key, reason), True


def _lever(row: list[tuple[float, str]], edges: tuple[float, float]) -> dict[str, float]:
    """The reactions of simple spans under a unit load, with the overhangs at their ends."""
    if row[-1][0] - row[0][0] < NEAR:
        return {key: (edges[1] - edges[0]) / len(row) for _, key in row}
    found = dict.fromkeys((key for _, key in row), 0.0)
    for index, ((a, left), (b, right)) in enumerate(pairwise(row)):
        low = edges[0] if index == 0 else max(a, edges[0])
        high = edges[1] if index == len(row) - 2 else min(b, edges[1])
        if high > low:
            share = ((low + high) / 2 - a) / (b - a) if b - a > NEAR else 0.5
            found[left] += (high - low) * (1 - share)
            found[right] += (high - low) * share
    return found
