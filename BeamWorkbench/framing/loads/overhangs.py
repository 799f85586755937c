"""How far decking, or a load on it, reaches beyond all that holds it up."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

import numpy as np

from ..model import Piece, Vector
from ..thresholds import CLOSE_SPACING
from .axis import Axis, Point, moved
from .structure import Structure

# in: it bends as a span of twice its length does, and one of close spacing is not screened
FREE = CLOSE_SPACING / 2
_CORNER = 3**-0.5  # a load that tapers to a corner has a third of the moment
_ANGLES = np.radians(np.arange(0, 360, 15))


def is_stub(piece: Piece) -> bool:
    """Unchecked lumber that is held at one place. Nails or a hanger take no moment there."""
    if not (piece.skipped and piece.timber) or piece.grounded:
        return False
    low = min((each.run[0] for each in piece.contacts), default=0.0)
    high = max((each.run[1] for each in piece.contacts), default=0.0)
    return high - low < max(low, piece.length - high)


def beyond(points: Vector, carriers: Sequence[Piece], structure: Structure) -> Vector:
    """From each point to the outline around the carriers, in plan. Negative within it."""
    axes = [structure.axes[each] for each in carriers]
    square = np.array(list({way for each in axes for way in (each.u, each.v)}))
    fan = np.outer(np.cos(_ANGLES), axes[0].u) + np.outer(np.sin(_ANGLES), axes[0].v)
    ways = np.vstack([square, -square, fan * _CORNER]).T
    held = np.vstack([solid.vertices for each in carriers for solid in each.solids])
    found: Vector = (points @ ways - (held @ ways).max(axis=0)).max(axis=1)
    return found


def overhangs(
    decking: Piece, below: Sequence[Piece], structure: Structure
) -> Iterator[tuple[Piece, float]]:
    """The decking and the stubs under it, each with the overhang that it answers for."""
    firm = [each for each in below if not is_stub(each)]
    axes = [structure.axes[each] for each in (*firm[:1], *firm[::-1])]
    if not firm or all(_is_near(corner, axes) for corner in corners_of(decking)):
        return
    outline = _outline(decking)
    bare, whole = (round(float(beyond(outline, e, structure).max()), 2) for e in (firm, below))
    stubs = [each for each in below if each not in firm] if bare > max(whole, FREE) else []
    stubs = [each for each in stubs if beyond(_outline(each), firm, structure).max() > FREE / 4]
    yield from ((each, bare) for each in stubs)
    if (reach := whole if stubs else bare) > FREE:
        yield decking, reach


def _outline(piece: Piece) -> Vector:
    return np.vstack([solid.vertices for solid in piece.solids])


def corners_of(piece: Piece) -> Iterator[Point]:
    box = piece.box
    center, axes, size = box.center.tolist(), box.axes.tolist(), box.size.tolist()
    for a in (-0.5, 0.5):
        for b in (-0.5, 0.5):
            yield moved(moved(center, axes[0], a * size[0]), axes[1], b * size[1])


def _is_near(point: Point, axes: Sequence[Axis]) -> bool:
    return any(each.apart(point) <= FREE for each in axes)
