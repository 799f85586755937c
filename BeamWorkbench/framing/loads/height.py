"""How high a building stands, for its wind."""

from __future__ import annotations

import numpy as np

from ..thresholds import NEAR
from .structure import Structure

_UNDRAWN_ROOF = 60.0  # in from the top of the walls to the middle of a roof that is not drawn


def mean_roof_height(structure: Structure) -> float:
    """Inches from the model's lowest point to halfway up its highest roof, or what was given."""
    site = structure.settings.site
    if site and site.mean_roof_height:
        return site.mean_roof_height
    pieces = [piece for piece in structure.pieces.values() if piece.volume]
    if not pieces:
        return 0.0
    up = np.array(structure.up)
    middles = np.array([piece.box.center for piece in pieces]) @ up
    halves = (
        np.abs(np.array([p.box.axes for p in pieces]) @ up) * [p.box.size for p in pieces]
    ) / 2
    ground = float((middles - halves.sum(axis=1)).min())
    axes = [structure.axes[piece] for piece in pieces if piece.role == "rafter"]
    ends = [sorted((axis.top(0.0), axis.top(axis.length))) for axis in axes]
    tops = middles + halves.sum(axis=1)
    ridge = max((high for _, high in ends), default=ground)
    # A chimney may pass the ridge, but framing that does is a higher part of the building.
    framed = [top for p, top in zip(pieces, tops, strict=True) if p.role in ("joist", "plate")]
    if ends and ridge > max(framed, default=ground) - NEAR:
        eave = min(low for low, high in ends if high > ridge - NEAR)
        return round((ridge + eave) / 2 - ground, 2)
    highest = pieces[int(tops.argmax())]
    open_top = highest.role in ("plate", "wall", "stud")
    return round(float(tops.max()) + _UNDRAWN_ROOF * open_top - ground, 2)
