"""A frame that was fused into one body, in which no member can be measured."""

from __future__ import annotations

import numpy as np

from ..geometry.mesh import Indices, area_vectors, stock_box, volume
from ..model import Vector

FUSED = (
    "The frame is fused into one solid, so its members cannot be told apart. Keep each member a "
    "separate solid, group or component, and do not join them with a union."
)
_FEWEST_TRIANGLES = 20  # those of two sticks in an L


def is_fused(vertices: Vector, triangles: Indices) -> bool:
    """Whether a body is mostly air between thin sticks. It holds in any unit."""
    if len(triangles) < _FEWEST_TRIANGLES:
        return False
    _, wide, long = size = np.sort(stock_box(vertices - vertices[0], triangles)[2])
    bulk = volume(vertices, triangles)
    thickness = 2 * bulk / np.linalg.norm(area_vectors(vertices, triangles), axis=1).sum()
    return bool(bulk < 0.6 * size.prod() and wide > 10 * thickness and long < 8 * wide)
