"""Whether something is over a flat plane, so that it cannot be a roof."""

from __future__ import annotations

import math
from functools import cached_property

import numpy as np

from ..model import Piece, Vector
from .axis import Point, dot
from .structure import Structure
from .tributary import Line, Tributaries

_HEADROOM = 12.0  # in: framing this far above a plane covers it
_STORY = 60.0  # in: and so does a solid this far above it
_BROAD = 48.0  # in, each way, of such a solid
_MOST_EDITS = 40  # of lines, beyond which it is quicker to look again from all


class Shelter:
    def __init__(
        self, structure: Structure, tributaries: Tributaries, previous: Shelter | None
    ) -> None:
        self._tributaries = tributaries
        self._solids = [piece for piece in structure.pieces.values() if _could_cover(piece)]
        self._known: dict[Line, bool] = {}
        same = previous and previous._solids == self._solids
        if previous and previous._known and same and len(tributaries.changed) < _MOST_EDITS:
            lines = tributaries.lines.values()
            self._known = {e: previous._known[e] for e in lines if e in previous._known}
            for line in tributaries.changed:
                for under in tributaries.near(line, 48.0, below=math.inf):
                    self._known.pop(under, None)

    def covers(self, line: Line) -> bool:
        """Both of its quarter points."""
        if line not in self._known:
            axis = line.axis
            over = []
            if min(axis.top(0.0), axis.top(axis.length)) + _HEADROOM <= self._highest:
                over = [e for e in self._tributaries.near(line, 48.0, math.inf) if e.spans]
            self._known[line] = all(
                any(self._is_over(other, point) for other in over)
                or any(_roofs(piece, point, line) for piece in self._solids)
                for point in (axis.on_top(axis.length * share) for share in (0.25, 0.75))
            )
        return self._known[line]

    @cached_property
    def _highest(self) -> float:
        axes = [line.axis for line in self._tributaries.lines.values()]
        return max(axis.top(axis.length * (axis.rise > 0)) for axis in axes)

    def _is_over(self, line: Line, point: Point) -> bool:
        axis = line.axis
        x = axis.x(point)
        if not -12 <= x <= axis.length + 12 or axis.top(x) < dot(point, axis.up) + _HEADROOM:
            return False
        tributary = self._tributaries.found[line.piece.key]
        return bool(tributary.strips) and abs(axis.across(point)) <= tributary.spacing / 2 + 6


def _could_cover(piece: Piece) -> bool:
    """A roof or a floor that is drawn as one solid."""
    other = piece.role in ("other", "decking") and bool(piece.volume)
    return other and sorted(piece.box.size.tolist())[1] >= _BROAD


def _roofs(piece: Piece, point: Point, line: Line) -> bool:
    """Whether it is over the point, and all of it there is a story up."""
    axis, solid = line.axis, piece.solids[0]
    local = (solid.vertices - point) @ np.transpose((axis.u, axis.v, axis.up))
    corners: Vector = local[solid.triangles]
    a, b = np.roll(corners, 1, axis=1), np.roll(corners, 2, axis=1)
    shares = a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]  # barycentric, unscaled
    areas = shares.sum(axis=1)
    hit = (np.abs(areas) > 1.0) & (shares * areas[:, None] >= 0).all(axis=1)
    heights = (shares * corners[..., 2]).sum(axis=1)[hit] / areas[hit]
    return bool(len(heights)) and float(heights.min()) >= _STORY
