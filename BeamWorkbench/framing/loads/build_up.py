"""The layers that rows of joists or rafters carry. They are part of those rows, and cover none."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..geometry.mesh import area_vectors
from ..model import Piece
from ..thresholds import NEAR
from .axis import is_upright
from .sky import Sky
from .structure import Structure
from .tributary import Line, Tributaries

_THICKEST = 24.0  # in, of one layer: what is taller is a pier or a wall


def free_of(
    rows: Sequence[Line], solids: Sequence[Piece], tributaries: Tributaries, structure: Structure
) -> list[Piece]:
    """Those of the solids that are no such layer."""
    found = [each for each in solids if not _rests_on_row(each, tributaries, structure)]
    if all(each.grounded for each in found):
        return found
    # The reading joins nothing to foam or a finish, so what lies on those is found by its place.
    sheets = [
        piece
        for piece in structure.pieces.values()
        if piece.role in ("other", "decking") and piece.volume
        if not (piece.timber or piece.grounded)
    ]
    layers = {each for each in sheets if _rests_on_row(each, tributaries, structure)}
    bed = Sky(rows, tributaries, [each for each in sheets if each in layers], structure)
    while laid := [p for p in sheets if p not in layers and _lies_on(p, bed, structure)]:
        layers.update(laid)
        bed = Sky([], tributaries, laid, structure)
    return [each for each in found if each not in layers]


def _rests_on_row(solid: Piece, tributaries: Tributaries, structure: Structure) -> bool:
    """Directly, or through decking, sleepers and strips."""
    lines, layers = tributaries.lines, [solid]
    for layer in layers:
        for piece in structure.below(layer) if layer is solid else structure.seats(layer):
            if piece.role == "decking" or (piece.key in lines and lines[piece.key].spans):
                return True
            lies = piece.skipped and piece.role != "wall" and not is_upright(piece)
            if lies and structure.axes[piece].depth <= _THICKEST and piece not in layers:
                layers.append(piece)
    return False


def _lies_on(piece: Piece, bed: Sky, structure: Structure) -> bool:
    """With most of its underside. One that bears on nothing may lie on what is not drawn."""
    up, gap = np.array(structure.up), structure.settings.gap
    reach = gap if any(each.kind == "bearing" for each in piece.contacts) else NEAR
    areas = -np.concatenate([area_vectors(s.vertices, s.triangles) @ up for s in piece.solids])
    faces = np.vstack([s.vertices[s.triangles] for s in piece.solids])[areas > 1]
    areas = areas[areas > 1]
    near = bed.headroom((faces.mean(axis=1) - reach * up).tolist(), 0.0) <= reach + gap
    return bool(areas[near].sum() > 0.6 * areas.sum())
