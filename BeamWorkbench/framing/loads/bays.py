"""How a piece of decking lies on what holds it up, whatever that is. Geometry alone."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..geometry.mesh import area_vectors
from ..model import Piece, Vector
from ..thresholds import CLOSE_SPACING, SHAPED, WIDEST_PLANK
from .axis import Axis, dot
from .footprint import BROAD
from .overhangs import FREE, corners_of
from .structure import Structure

STEEPEST = 0.26  # the cosine of 75 degrees: what is steeper is a wall
_ALIGNED = 0.997
_CELL = 1.5  # in, or larger where there would be too many
_MOST_CELLS = 4096
_BESIDE = 3.0  # in: the widest gap between the boards of one surface
_INSIDE = 0.75  # in from a support's face, where the load is taken to press on it


class Cells(NamedTuple):
    """A piece in plan, cell by cell. Each bears on the nearest support."""

    span: float  # the widest, clear between two supports
    areas: Vector
    points: Vector
    nearest: NDArray[np.intp]
    along: Vector  # where each bears on that support, in its coordinates
    across: Vector
    spans: Vector  # clear; 0 on a support or an overhang


def is_close(decking: Piece, below: Sequence[Piece], structure: Structure) -> bool:
    """Whether members cross all of it at close spacing, as in most floors and roofs."""
    axes = [structure.axes[each] for each in below if not each.skipped]
    if not axes:
        return False
    lead, corners = axes[len(axes) // 2], list(corners_of(decking))
    xs, vs = [lead.x(each) for each in corners], [lead.across(each) for each in corners]
    start, end, places = min(xs) + FREE, max(xs) - FREE, [min(vs) - FREE, max(vs) + FREE]
    for axis in axes:
        way, x = dot(axis.u, lead.u), lead.x(axis.origin)
        ends = x, x + way * axis.length
        if abs(way) > 0.999 and min(ends) <= start and max(ends) >= end:
            places.append(lead.across(axis.origin))
    return len(places) > 2 and all(b - a <= CLOSE_SPACING for a, b in pairwise(sorted(places)))


def cells_of(decking: Piece, below: Sequence[Piece], structure: Structure) -> Cells | None:
    points, area, size = _grid(decking, structure.axes[decking])
    filled = np.array([_fills_its_box(each, structure.axes[each]) for each in below])
    if not (len(points) and filled.any()):
        return None
    axes = [structure.axes[each] for each in below]
    u, v = np.array([a.u for a in axes]), np.array([a.v for a in axes])
    origins = np.array([a.origin for a in axes])
    length, half = np.array([(a.length, a.width / 2) for a in axes]).T
    x, y = points @ u.T - (origins * u).sum(axis=1), points @ v.T - (origins * v).sum(axis=1)
    dx, dy = x - np.clip(x, 0.0, length), y - np.clip(y, -half, half)
    apart = np.where(filled, np.round(np.hypot(dx, dy), 4), np.inf)
    rows, nearest = np.arange(len(points)), apart.argmin(axis=1)
    near = apart[rows, nearest]
    away = u[nearest] * dx[rows, nearest, None] + v[nearest] * dy[rows, nearest, None]
    facing = dx * (away @ u.T) + dy * (away @ v.T) < -0.5 * np.hypot(dx, dy) * near[:, None]
    opposite = np.where(facing & (near > 0)[:, None], apart, np.inf)
    far = opposite.min(axis=1)
    spans = np.where(np.isfinite(far), near + far, 0.0)
    # It spans the short way: only a cell that is midway between two supports tells how far.
    span = float(np.where(far - near <= 1.5 * size, spans, 0.0).max())
    over = np.maximum(0.5 - (far - near) / (2 * size), 0.0)  # of a cell, past the middle of its bay
    split = np.flatnonzero(over)
    rows = np.concatenate([rows, split])
    nearest = np.concatenate([nearest, opposite[split].argmin(axis=1)])
    inside = np.minimum(_INSIDE, np.minimum(half, length / 2))[nearest]
    return Cells(
        round(span, 3),
        area * np.concatenate([1 - over, over[split]]),
        points[rows],
        nearest,
        np.clip(x[rows, nearest], inside, length[nearest] - inside),
        np.clip(y[rows, nearest], inside - half[nearest], half[nearest] - inside),
        np.minimum(spans, span)[rows],
    )


def _fills_its_box(piece: Piece, axis: Axis) -> bool:
    """Walls with corners do not hold up the room within them."""
    narrow = min(axis.width, axis.length) <= BROAD or piece.role == "decking"
    return narrow or piece.volume > SHAPED * axis.length * axis.width * axis.depth


def _grid(piece: Piece, axis: Axis) -> tuple[Vector, float, float]:
    """Points on its underside, the plan area of each, and the longer side of that."""
    up, frame = np.array(axis.up), np.transpose((axis.u, axis.v))
    faces = np.vstack(
        [
            solid.vertices[solid.triangles[area_vectors(solid.vertices, solid.triangles) @ up < -1]]
            for solid in piece.solids
        ]
    )
    if not len(faces):
        return np.empty((0, 3)), 0.0, 0.0
    plan = faces @ frame
    low, size = plan.min(axis=(0, 1)), np.ptp(plan, axis=(0, 1))
    side = max(_CELL, math.sqrt(size.prod() / _MOST_CELLS))
    counts = [math.ceil(each / side - 0.05) or 1 for each in size.tolist()]
    cell = size / counts
    grid = low + (np.indices(counts).reshape(2, -1).T + 0.5) * cell
    heights = np.full(len(grid), np.inf)
    for corners, zs in zip(plan, faces @ up, strict=True):
        shares = np.linalg.solve(
            np.vstack([corners.T, np.ones(3)]), np.vstack([grid.T, np.ones(len(grid))])
        )
        heights = np.where((shares > -1e-6).all(axis=0), np.minimum(heights, zs @ shares), heights)
    kept = np.isfinite(heights)
    points = grid[kept] @ frame.T + np.outer(heights[kept], up)
    return points, float(cell.prod()), float(cell.max())


class Layers:
    """Decking, for what lies on other decking or beside it. The reading joins neither."""

    def __init__(self, pieces: Sequence[Piece], structure: Structure) -> None:
        self._axes = structure.axes
        self._pieces = [p for p in pieces if abs(p.box.axes[2] @ structure.up) > STEEPEST]
        self._lying = set(self._pieces)
        boxes = [piece.box for piece in self._pieces]
        self._normals = np.array([box.axes[2] for box in boxes]).reshape(-1, 3)
        self._centers = np.array([box.center for box in boxes]).reshape(-1, 3)
        self._sides = np.array([box.axes * box.size[:, None] / 2 for box in boxes]).reshape(
            -1, 3, 3
        )
        self._gap = structure.settings.gap

    def under(self, piece: Piece) -> list[Piece]:
        """Those that it is lapped onto."""
        if piece not in self._lying:
            return []
        clear, above = self._apart(piece)
        lapped = (clear[:, :2] < -0.25).all(axis=1) & (np.abs(clear[:, 2]) <= self._gap) & ~above
        return [p for row in np.flatnonzero(lapped) if (p := self._pieces[row]) is not piece]

    def is_alone(self, piece: Piece) -> bool:
        """One board, such as the cap of a rail, is no floor."""
        if abs(piece.box.axes[2] @ self._axes.up) <= _ALIGNED or piece.box.size[1] > WIDEST_PLANK:
            return False
        clear, _ = self._apart(piece)
        return bool(((clear < (-FREE, _BESIDE, -0.1)).all(axis=1)).sum() < 2)

    def _apart(self, piece: Piece) -> tuple[Vector, NDArray[np.bool_]]:
        """The gap to each along this one's axes, if they are parallel, and whether it is above."""
        box = piece.box
        away = self._centers - box.center
        reach = np.abs(self._sides @ box.axes.T).sum(axis=1) + box.size / 2
        normal = box.axes[2] * np.sign(box.axes[2] @ self._axes.up)
        parallel = np.abs(self._normals @ normal)[:, None] > _ALIGNED
        return np.where(parallel, np.abs(away @ box.axes.T) - reach, np.inf), away @ normal > 0
