"""Decking or roofing that is drawn past the ends of its joists or rafters."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..model import Piece
from .axis import Point
from .edges import NOSING
from .forces import Source, direct, weight_on
from .placed import Placed
from .planes import Planes
from .pressure import Patch, drifts_on, even_patches
from .structure import Structure
from .tributary import Strip


def past_the_ends(structure: Structure, planes: Planes) -> Iterator[Placed]:
    """Each member takes its own width of it, at its tip."""
    reaches: dict[tuple[str, int], float] = {}
    for key in dict.fromkeys(key for plane in planes.planes for key in plane.decking):
        sheet, below = structure.pieces[key], structure.below(structure.pieces[key])
        framing = [p for p in below if p.key in planes.areas and p.role in ("joist", "rafter")]
        if not framing:
            continue
        way = structure.axes[framing[0]].u
        drawn, held = _extent([sheet], way), _extent(below, way)
        for end, sign in ((0, -1), (1, 1)):
            for piece in framing if sign * (drawn[end] - held[end]) > NOSING else ():
                tip = _extent([piece], way)[end]
                if sign * (held[end] - tip) <= NOSING:
                    turned = np.dot(structure.axes[piece].u, way) < 0
                    place = piece.key, int(end != turned)
                    reaches[place] = max(reaches.get(place, 0.0), sign * (drawn[end] - tip))
    for (key, end), reach in reaches.items():
        area, axis = planes.areas[key], structure.axes[structure.pieces[key]]
        found = even_patches(area.tributary.strips, area.cover, axis)
        if found:
            width = max(each.strip.widths[end] for each in found)
            pressure, point = found[-end].pressure, axis.on_top(axis.length * end)
            patch = Patch(Strip(0.0, round(reach, 4), (0.0, 0.0), (width, width)), pressure)
            start = axis.length if end else -reach
            past = Strip(start, start + reach, (-width / 2,) * 2, (width / 2,) * 2)
            drifts = drifts_on(past, pressure, axis)
            weight = weight_on([patch, *drifts], (1 + axis.rise**2) ** -0.5)
            name = f"{pressure.name}, past its end"
            source = Source("", name, doubts=area.cover.doubts, limits=pressure.limits)
            yield Placed(key, direct(source, point, point, weight))


def _extent(pieces: list[Piece], way: Point) -> tuple[float, float]:
    along = np.concatenate([solid.vertices for each in pieces for solid in each.solids]) @ way
    return float(along.min()), float(along.max())
