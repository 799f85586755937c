"""Triangles for a file's polygons. The libraries fan each out, which would fill in a birdsmouth."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

import numpy as np

from ..framing.geometry.mesh import Indices
from ..framing.model import Vector
from . import limits


def triangulated(vertices: Vector, polygons: Iterable[list[int]]) -> Indices:
    """In the polygons' order, and wound as they are."""
    points, found = vertices.tolist(), []
    for polygon in polygons:
        if len(polygon) == 3:
            found.append(polygon)
        elif len(polygon) > 3:
            limits.at_most(len(polygon), limits.CORNERS, "corners of one face")
            found += ([polygon[i] for i in ear] for ear in _ears([points[i] for i in polygon]))
    return np.array(found, np.intp).reshape(-1, 3)


def _ears(corners: list[list[float]]) -> Iterator[tuple[int, int, int]]:
    arms = [[a - b for a, b in zip(each, corners[0], strict=True)] for each in corners]
    sides = list(zip(arms, arms[1:], strict=False))
    areas = {
        (i, j): sum(p[i] * q[j] - p[j] * q[i] for p, q in sides)
        for i, j in ((0, 1), (1, 2), (2, 0))
    }
    (x, y), area = max(areas.items(), key=lambda each: abs(each[1]))
    flat = [(p[x], p[y]) if area > 0 else (p[y], p[x]) for p in arms]
    slack, left = abs(area) * 1e-7, list(range(len(flat)))

    def turn(a: int, b: int, c: int) -> float:
        (ax, ay), (bx, by), (cx, cy) = flat[a], flat[b], flat[c]
        return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)

    def is_ear(at: int) -> bool:
        a, b, c = left[at - 2], left[at - 1], left[at]
        own = flat[a], flat[b], flat[c]
        return turn(a, b, c) > slack and not any(
            min(turn(a, b, p), turn(b, c, p), turn(c, a, p)) >= -slack
            for p in hollows
            if flat[p] not in own
        )

    while len(left) > 3:
        hollows = [
            left[i - 1] for i, c in enumerate(left) if turn(left[i - 2], left[i - 1], c) <= slack
        ]
        at = next(filter(is_ear, range(len(left))), 0)  # one with no area has no ear
        yield left[at - 2], left[at - 1], left[at]
        del left[at - 1]
    yield left[0], left[1], left[2]
