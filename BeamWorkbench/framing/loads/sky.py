"""What is over a place: framing, a broad solid, or the open sky."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..geometry.index import overlapping
from ..model import Piece, Vector
from .axis import Point
from .structure import Structure
from .tributary import Line, Tributaries

BROAD = 48.0  # in, each way, of a solid that is a roof or a floor
_BEYOND = 12.0  # in: a roof or a floor covers this far past its last member


def is_broad(piece: Piece) -> bool:
    other = piece.role in ("other", "decking") and bool(piece.volume) and not piece.timber
    return other and min(piece.box.size[:2].tolist()) >= BROAD


class Sky:
    def __init__(
        self,
        lines: Sequence[Line],
        tributaries: Tributaries,
        solids: Sequence[Piece],
        structure: Structure,
    ) -> None:
        up = np.array(structure.up)
        level = np.array([each for each in np.eye(3) if not each @ up])
        self._frame = np.vstack([level, up]).T
        corners = []
        for line in lines:
            reach = tributaries.found[line.piece.key].spacing / 2 + _BEYOND
            ends = (-_BEYOND, line.axis.length + _BEYOND)
            a, b, c, d = (line.axis.on_top(x, v) for x in ends for v in (-reach, reach))
            corners += [(a, b, c), (b, c, d)]
        meshes = [s.vertices[s.triangles] for piece in solids for s in piece.solids]
        triangles = np.vstack([np.array(corners).reshape(-1, 3, 3), *meshes]) @ self._frame
        sides = triangles[:, 1:, :2] - triangles[:, :1, :2]
        areas = sides[:, 0, 0] * sides[:, 1, 1] - sides[:, 0, 1] * sides[:, 1, 0]
        self._triangles = triangles[np.abs(areas) > 1.0]

    def headroom(self, points: Sequence[Point], least: float) -> Vector:
        """From each point to the lowest cover that is at least so far up, or infinite."""
        local, triangles = np.array(points).reshape(-1, 3) @ self._frame, self._triangles
        low, high = np.add(local, (0, 0, least)), np.add(local, (0, 0, np.inf))
        rows, found = overlapping((low, high), (triangles.min(axis=1), triangles.max(axis=1)))
        corners = triangles[found] - local[rows, None]
        a, b = np.roll(corners, 1, axis=1), np.roll(corners, 2, axis=1)
        shares = a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]  # barycentric, unscaled
        areas = shares.sum(axis=1)
        heights = (shares * corners[..., 2]).sum(axis=1) / areas
        hit = (shares * areas[:, None] >= 0).all(axis=1) & (heights >= least)
        headroom = np.full(len(local), np.inf)
        np.minimum.at(headroom, rows[hit], heights[hit])
        return headroom
