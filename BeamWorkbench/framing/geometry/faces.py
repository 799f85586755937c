"""Measures of a block's own faces, and of what lies inside it."""

from __future__ import annotations

import numpy as np

from ..model import Solid, Vector
from .block import Block, Point
from .mesh import Mask, area_vectors, dot

_BATCH = 200_000  # pairs of a point and a triangle


def _areas(block: Block) -> tuple[Vector, Vector]:
    shape = block.shapes[0]
    vectors = area_vectors(shape.vertices, shape.triangles)
    return vectors, np.sqrt(dot(vectors, vectors))


def mean_thickness(block: Block) -> float:
    """That of a plate with the same volume and surface."""
    return 2 * block.volume / float(_areas(block)[1].sum())


def upward_area(block: Block) -> tuple[float, float]:
    """The area that faces up, and the whole surface."""
    vectors, areas = _areas(block)
    return float(areas[vectors[:, 2] > 0.25 * areas].sum()), float(areas.sum())


def ledges(block: Block, least_area: float) -> list[float]:
    """The heights of the level faces on top of it."""
    shape = block.shapes[0]
    if not shape.likeness:
        return []
    vectors, areas = _areas(block)
    level = (vectors[:, 2] > 0.999 * areas) & (areas > least_area)
    return shape.vertices[shape.triangles[level, 0], 2].tolist()


def contains(block: Block, points: Vector, margin: float) -> Mask:
    """Which points are inside its first solid, and at least `margin` inside its stock."""
    shape = block.shapes[0]
    local = np.abs((points - shape.center) @ shape.axes.T)
    inside: Mask = (local - shape.size / 2).max(axis=1) < -margin
    rows = np.flatnonzero(inside)
    if shape.likeness and len(rows):
        corners = shape.vertices[shape.triangles.T][:, None]
        for part in np.array_split(rows, 1 + len(rows) * len(shape.triangles) // _BATCH):
            a, b, c = arms = corners - points[part, None]
            ra, rb, rc = np.sqrt(dot(arms, arms))
            spread = ra * rb * rc + dot(a, b) * rc + dot(b, c) * ra + dot(c, a) * rb
            inside[part] = np.arctan2(dot(a, np.cross(b, c)), spread).sum(axis=1) > 1.5 * np.pi
    return inside


def plan_area(solid: Solid, up: Point) -> float:
    """Of its faces that look up."""
    upward = area_vectors(solid.vertices, solid.triangles) @ up
    return float(upward[upward > 0].sum())
