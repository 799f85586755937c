"""How much of its stock's section a solid has, along its length."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from ..model import Vector
from ..thresholds import UNROLLED
from .block import Block, Shape
from .mesh import Indices, area_vectors, unit

_MOST_STRETCHES = 1000


@dataclass(frozen=True)
class Profile:
    """Sections at the two ends of each stretch between vertices, as arrays of (stretches, 2)."""

    at: Vector  # from the solid's left end, in plan; along an upright
    bottom: Vector  # depth that is missing, normal to the member
    top: Vector
    fill: Vector  # the share of the full width, over the depth that is left, that is wood
    # A hole right through its sides: its clear distances from the two edges. Else negative.
    under: Vector
    over: Vector


def profile_of(body: Block, shape: Shape) -> Profile | None:
    """A sloped member is sliced plumb, so that plumb cuts take nothing from any section.

    None for a shape that is too intricate: to sample it could miss a notch.
    """
    along, _, depth = np.abs(body.axes @ shape.axes.T) @ shape.size
    width = shape.size.prod() / along / depth
    x, y = body.heading
    upright = body.upright
    frame = np.array([(x, y, 0), (-y, x, 0), (0, 0, 1)])
    if body.roll > UNROLLED:
        if abs(body.slope) > UNROLLED:
            return None
        frame = body.axes
    elif upright:
        frame = body.axes
    local = (shape.vertices - shape.center) @ frame.T
    knots = np.unique(np.round(local[:, 0], 4))
    at = np.column_stack([knots[:-1], knots[1:]])[np.diff(knots) > 2e-3]
    if not 0 < len(at) <= _MOST_STRETCHES:
        return None
    # A section through a vertex is ambiguous: slice within each stretch, and extend to its ends.
    inner = at @ np.array([(0.75, 0.25), (0.25, 0.75)])
    area, low, high, lowest, highest = (
        each.reshape(-1, 2) for each in _slices(local, shape.triangles, inner.ravel())
    )
    outward = np.array([(1.5, -0.5), (-0.5, 1.5)])

    angle = 0.0 if upright else math.radians(body.slope)
    cos, sin = math.cos(angle), math.sin(angle)
    floor, ceiling = (inner * sin - depth / 2) / cos, (inner * sin + depth / 2) / cos
    if abs(sin) > 1e-4:  # the stock's own ends are square
        ends = (-along / 2 - inner * cos) / sin, (along / 2 - inner * cos) / sin
        floor, ceiling = (
            np.maximum(floor, np.minimum(*ends)),
            np.minimum(ceiling, np.maximum(*ends)),
        )
    fill = area / np.maximum(width * (high - low), 1e-9)
    bored = np.abs(area + width * (highest - lowest) - width * (high - low)) < 0.02 * area
    return Profile(
        at - knots[0],
        np.clip((low - floor) @ outward * cos, 0, depth),
        np.clip((ceiling - high) @ outward * cos, 0, depth),
        np.clip(fill @ outward, 0, 1),
        np.where(bored, (lowest - low) * cos, -1.0),
        np.where(bored, (high - highest) * cos, -1.0),
    )


def _slices(local: Vector, triangles: Indices, stations: Vector) -> Vector:
    """Of the section at each station: its area, its lowest and highest points, and the lowest and
    highest of the faces within it that look up or down."""
    normals = unit(area_vectors(local, triangles))
    flat = (np.abs(normals[:, 1]) < 0.1)[:, None]
    tails, heads = local[triangles], local[np.roll(triangles, -1, axis=1)]
    found = []
    for chunk in np.array_split(stations, 1 + len(stations) * len(triangles) // 100_000):
        before, after = tails[..., 0] - chunk[:, None, None], heads[..., 0] - chunk[:, None, None]
        rising, falling = (before < 0) & (after >= 0), (before >= 0) & (after < 0)
        crosses = rising | falling
        share = before / np.where(crosses, before - after, 1.0)
        points = tails[..., 1:] + share[..., None] * (heads - tails)[..., 1:]
        a, b = ((points * way[..., None]).sum(axis=2) for way in (rising, falling))
        area = np.abs((a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]).sum(axis=1)) / 2
        low = points[..., 1].min(axis=(1, 2), where=crosses, initial=1e6)
        high = points[..., 1].max(axis=(1, 2), where=crosses, initial=-1e6)
        z = points[..., 1]
        inner = crosses & flat & (z > low[:, None, None] + 0.02) & (z < high[:, None, None] - 0.02)
        lowest = z.min(axis=(1, 2), where=inner, initial=1e6)
        found.append((area, low, high, lowest, z.max(axis=(1, 2), where=inner, initial=-1e6)))
    return np.concatenate(found, axis=1)
