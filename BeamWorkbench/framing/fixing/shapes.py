"""Move the faces of a solid, and measure how two solids overlap."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..model import Solid, Vector
from .edit import CannotDraw

CLOSE = 1e-3  # inches
MOST_VERTICES = 400  # of a solid that is reshaped or repeated


def _normals(vertices: Vector, solid: Solid) -> Vector:
    a, b, c = vertices[solid.triangles].transpose(1, 0, 2)
    found: Vector = np.cross(b - a, c - a)
    return found / np.maximum(np.linalg.norm(found, axis=1), 1e-12)[:, None]


def offset(solid: Solid, vertices: Vector, moves: Sequence[tuple[Vector, float]]) -> Vector:
    """Its vertices, once the outermost face in each direction has moved out by a distance.

    All other faces stay in their planes, so a plumb cut stays plumb and a seat stays level.
    """
    moves = [(direction, by) for direction, by in moves if abs(by) > CLOSE]
    if not moves:
        return vertices
    if len(vertices) > MOST_VERTICES:
        raise CannotDraw(f"{solid.label} has too many cuts to be redrawn")
    normals = _normals(vertices, solid)
    wanted = np.zeros(len(normals))
    for direction, by in moves:
        reach = vertices @ direction
        outermost = (reach[solid.triangles] > reach.max() - 0.02).all(axis=1)
        if not outermost.any():
            raise CannotDraw(f"{solid.label} has no flat face to move")
        wanted[outermost] = by
    moved = vertices.copy()
    for index in np.unique(solid.triangles[wanted != 0]):
        around = (solid.triangles == index).any(axis=1)
        step = np.linalg.lstsq(normals[around], wanted[around], rcond=1e-3)[0]
        moved[index] += step
    # A face that turns, or is turned inside out, means that a cut has outgrown the timber.
    if ((_normals(moved, solid) * normals).sum(axis=1) < 0.9999).any():
        raise CannotDraw(f"The cuts of {solid.label} do not fit that size")
    return moved


def overlap(points: Vector, others: Vector, axes: Vector) -> Vector:
    """Along each axis, how far the extents of two sets of points overlap. A gap is negative."""
    a, b = points @ axes.T, others @ axes.T
    found: Vector = np.minimum(a.max(0), b.max(0)) - np.maximum(a.min(0), b.min(0))
    return found
