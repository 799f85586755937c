"""Solids without FreeCAD, in inches. The key is also the object's name and the label."""

import math
from dataclasses import replace

import numpy as np

from BeamWorkbench.framing.geometry.mesh import BOX_CORNERS, BOX_TRIANGLES, volume
from BeamWorkbench.framing.model import Solid


def box(key, x, y, z, **fields):
    """A box between the (low, high) pairs x, y and z."""
    low, high = np.sort(np.array([x, y, z], float)).T
    return _solid(key, low + BOX_CORNERS * (high - low), BOX_TRIANGLES, fields)


def prism(key, outline, across, along="x", **fields):
    """An outline of (along, z) points, drawn out over the (low, high) pair `across`."""
    count = len(outline)
    vertices = np.array([(u, v, z) for v in across for u, z in outline], float)
    cap = _ears(list(outline))
    triangles = cap + [(c + count, b + count, a + count) for a, b, c in cap]
    for i in range(count):
        j = (i + 1) % count
        triangles += [(j, i, i + count), (j, i + count, j + count)]
    if along == "y":
        vertices = vertices[:, [1, 0, 2]]
    return _solid(key, vertices, np.array(triangles), fields)


def rafter(key, run, across, z, pitch, depth, along="x", seat=None, **fields):
    """A plumb-cut rafter over `run` = (foot, top), rising `pitch` in 12.

    Its lower edge is at height z at the foot. With `seat` = (heel, toe), a birdsmouth is cut
    there instead, and z is the height of that level cut.
    """
    foot, top = run
    plumb = depth * math.hypot(12, pitch) / 12

    def under(u):
        return z + (abs(u - foot) - (abs(seat[1] - foot) if seat else 0)) * pitch / 12

    outline = [(foot, under(foot))]
    if seat:
        heel, toe = seat
        outline = [*outline, (heel, under(heel))] if heel != foot else []
        outline += [(heel, z), (toe, z)]
    outline += [(top, under(top)), (top, under(top) + plumb), (foot, under(foot) + plumb)]
    return prism(key, outline, across, along, **fields)


def fused(key, solids, **fields):
    """Several solids that do not overlap, as one."""
    starts = np.cumsum([0] + [len(solid.vertices) for solid in solids])
    triangles = np.vstack([solid.triangles + starts[i] for i, solid in enumerate(solids)])
    return _solid(key, np.vstack([solid.vertices for solid in solids]), triangles, fields)


def turned(solids, degrees, axis="z", about=(0, 0, 0), shift=(0, 0, 0)):
    """The solids turned about an axis through a point, and then moved."""
    i, j = {"x": (1, 2), "y": (2, 0), "z": (0, 1)}[axis]
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    turn = np.eye(3)
    turn[[i, i, j, j], [i, j, i, j]] = cos, -sin, sin, cos
    return [replace(s, vertices=(s.vertices - about) @ turn.T + about + shift) for s in solids]


def _solid(key, vertices, triangles, fields):
    if volume(vertices, triangles) < 0:
        triangles = triangles[:, ::-1]
    return Solid(key, key, fields.pop("label", key), vertices, triangles, **fields)


def _ears(points):
    """Triangles of a simple polygon, wound as it is."""

    def turn(a, b, c):
        (ax, ay), (bx, by), (cx, cy) = points[a], points[b], points[c]
        return (bx - ax) * (cy - ay) - (by - ay) * (cx - ax)

    left = list(range(len(points)))
    sign = math.copysign(1, sum(turn(0, i, i + 1) for i in left[1:-1]))
    triangles = []
    while len(left) > 2:
        for i, b in enumerate(left):
            a, c = left[i - 1], left[(i + 1) % len(left)]
            covered = any(
                min(sign * turn(a, b, p), sign * turn(b, c, p), sign * turn(c, a, p)) > -1e-9
                for p in left
                if p not in (a, b, c)
            )
            if len(left) == 3 or (sign * turn(a, b, c) > 1e-9 and not covered):
                triangles.append((a, b, c))
                left.remove(b)
                break
        else:
            raise ValueError("the outline crosses itself")
    return triangles
