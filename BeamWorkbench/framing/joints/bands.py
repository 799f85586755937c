"""What a ledger is fixed to: its band joist, and the sheathing between the two."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from ..loads.axis import Point, is_upright, point_of
from ..model import Piece
from ..thresholds import SLIVER, THINNEST_WALL
from .view import View

_HOLDS_BOTH_ROWS = 5.0  # in of a ledger's depth: what laps less is not its band joist


class Band(NamedTuple):
    sheathing: float = 0.0
    edges: tuple[float, float] = (-math.inf, math.inf)  # its top and bottom, under the ledger's top
    outside: str = ""  # why the IRC's table does not cover it


def band_behind(view: View, ledger: Piece) -> Band:
    """A ledger may also lap the sill, the plates or the studs next to its band joist."""
    axis = view.axis(ledger)
    carriers = [view.piece(key) for key in dict.fromkeys(e.by for e in ledger.contacts if e.by)]
    edges = {}
    for each in carriers:
        if each.timber and not (is_upright(each) or each.flat):
            top = axis.top(0.0) - view.axis(each).top(0.0)
            bottom = top + view.axis(each).depth
            if min(bottom, axis.depth) - max(top, 0.0) >= _HOLDS_BOTH_ROWS:
                edges[each] = round(top, 2), round(bottom, 2)
    keys = {each.key for each in edges}
    runs = [each.run for each in ledger.contacts if each.by in keys]
    held = [
        each
        for each in carriers
        if each in edges
        or not all(_within(e.run, runs) for e in ledger.contacts if e.by == each.key)
    ]
    gaps = (0.0, *(_behind(view, ledger, each) for each in held))
    tops, bottoms = zip((-math.inf, math.inf), *edges.values(), strict=True)
    outside = next(filter(None, map(_no_band, held)), "")
    return Band(round(max(gaps), 2), (max(tops), min(bottoms)), outside)


def _within(run: tuple[float, float], runs: list[tuple[float, float]]) -> bool:
    low, high = run
    return sum(max(min(high, b) - max(low, a), 0.0) for a, b in runs) >= 0.95 * (high - low) > 0


def _no_band(carrier: Piece) -> str:
    if is_upright(carrier):
        return "the IRC's table is for a band joist, not for studs or posts"
    if not carrier.timber:
        wood = not (carrier.heavy or carrier.said & {"masonry", "veneer", "footing", "steel"})
        return "" if wood else "the IRC's table is for a wood band joist"
    if carrier.flat or not carrier.skipped:
        return "the IRC's table is for a band joist that is supported all along"
    if carrier.contacts and all(each.kind != "bearing" for each in carrier.contacts):
        return "its band joist hangs on the ends of joists"
    return ""


def _behind(view: View, ledger: Piece, carrier: Piece) -> float:
    """From the ledger's back to the carrier's face, since a contact has no gap through panels."""
    axis = view.axis(ledger)
    corners = np.vstack([solid.vertices[solid.triangles] for solid in carrier.solids])
    x, v, z = np.moveaxis((corners - axis.origin) @ np.array([axis.u, axis.v, axis.up]).T, -1, 0)
    facing = np.ptp(v, axis=1) <= SLIVER
    facing &= (x.max(axis=1) > SLIVER) & (x.min(axis=1) < axis.length - SLIVER)
    facing &= (z.max(axis=1) > -axis.depth / 2) & (z.min(axis=1) < axis.depth / 2)
    gap = max(each.gap for each in ledger.contacts if each.by == carrier.key)
    if not facing.any():
        return gap
    faces = np.abs(v[facing].mean(axis=1)) - axis.width / 2
    # A "wall" too thin to hold a band joist is only its sheathing.
    panel = not carrier.timber and np.ptp(faces) < THINNEST_WALL and faces.min() > -SLIVER
    return max(gap, float(faces.max() if panel else faces.min()))


def is_ledger_ply(view: View, rim: Piece, point: Point) -> bool:
    """Whether the ply toward this point stands clear of what the rim bears on.

    A ledger of the size and length of its band joist is read as a ply of it.
    """
    if rim.role != "rim" or not rim.skipped or len(rim.solids) < 2:
        return False
    axis = view.axis(rim)
    side = math.copysign(1, axis.across(point))
    reach = [
        side * axis.across(point_of(each)) + each.width / 2
        for each in rim.contacts
        if each.kind == "bearing"
    ]
    return bool(reach) and max(reach) < axis.width / 2 - rim.drawn[0] / 2 - SLIVER
