"""Push faces of one body along a direction, and find the parts of other bodies' faces they meet.

All pairs are clipped together, as arrays of convex polygons padded by repeating a vertex.
"""

from __future__ import annotations

from dataclasses import dataclass, fields
from typing import TypeVar

import numpy as np

from ..model import Vector
from .index import bounds_of, overlapping
from .mesh import Indices, Mask, dot, unit

_FACING = -0.25  # the most that the cosine between a probe and a face it meets may be
_Rows = TypeVar("_Rows", bound="Faces")


@dataclass(frozen=True)
class Faces:
    corners: Vector  # (n, 4, 3), wound outward; a triangle repeats its last corner
    normals: Vector
    owners: Indices

    def where(self: _Rows, keep: Mask | Indices) -> _Rows:
        return type(self)(*(getattr(self, each.name)[keep] for each in fields(self)))


@dataclass(frozen=True)
class Probes(Faces):
    directions: Vector
    reach: Vector  # how far out from the face to look
    depth: Vector  # how far back into the body
    kinds: Indices


@dataclass(frozen=True)
class Patches:
    """Parts of faces that probes met."""

    probes: Indices
    faces: Indices
    corners: Vector
    areas: Vector  # as the probe sees them
    centers: Vector
    nearest: Vector  # distance from the probe's face; negative inside its body


def meet(probes: Probes, faces: Faces, grid: Vector, band: float = np.inf) -> Patches:
    """Of a face that slopes away from its probe, only `band` beyond the nearest point counts."""
    out = (probes.directions * probes.reach[:, None])[:, None]
    back = (probes.directions * probes.depth[:, None])[:, None]
    swept = np.concatenate([probes.corners + out, probes.corners - back], axis=1)
    i, j = overlapping(bounds_of(swept, grid), bounds_of(faces.corners, grid))
    keep = probes.owners[i] != faces.owners[j]
    keep &= dot(probes.directions[i], faces.normals[j]) < _FACING
    i, j = i[keep], j[keep]

    normals, offsets = _planes(probes)
    inside = faces.corners[j] @ normals[i].transpose(0, 2, 1) - offsets[i][:, None]
    keep = (inside > 1e-6).any(axis=1).all(axis=1)
    i, j = i[keep], j[keep]
    corners = faces.corners[j]
    for plane in range(6):
        inside = dot(corners, normals[i, plane][:, None]) - offsets[i, plane][:, None]
        corners = _clip(corners, inside)

    def distances() -> Vector:
        return dot(corners, normals[i, 4][:, None]) - (offsets[i, 4] + probes.depth[i])[:, None]

    gaps = distances()
    corners = _clip(corners, np.maximum(gaps.min(axis=1) + band, 0)[:, None] + 1e-6 - gaps)
    gaps = distances()
    areas, centers = _measure(corners, probes.directions[i])
    keep = areas > 1e-4
    nearest = gaps[keep].min(axis=1)
    return Patches(i[keep], j[keep], corners[keep], areas[keep], centers[keep], nearest)


def _planes(probes: Probes) -> tuple[Vector, Vector]:
    """The four sides, the back and the front of each probe's sweep. Inside, normal . p > offset."""
    edges = np.roll(probes.corners, -1, axis=1) - probes.corners
    sides = unit(np.cross(probes.directions[:, None], edges))
    side_offsets = np.where(dot(edges, edges) > 1e-12, dot(sides, probes.corners), -1.0)
    forward = probes.normals / dot(probes.normals, probes.directions)[:, None]
    start = dot(forward, probes.corners[:, 0])
    normals = np.concatenate([sides, forward[:, None], -forward[:, None]], axis=1)
    return normals, np.column_stack([side_offsets, start - probes.depth, -start - probes.reach])


def _clip(corners: Vector, inside: Vector) -> Vector:
    """The part of each polygon where `inside`, given at its corners, is not negative."""
    cut = np.flatnonzero((inside < -1e-9).any(axis=1))
    if not len(cut):
        return corners
    here, height = corners[cut], inside[cut]
    there, next_height = np.roll(here, -1, axis=1), np.roll(height, -1, axis=1)
    kept = height >= -1e-9
    crosses = kept != np.roll(kept, -1, axis=1)
    share = np.clip(height / np.where(crosses, height - next_height, 1.0), 0, 1)
    points = np.stack([here, here + share[..., None] * (there - here)], axis=2)
    kept &= (here != there).any(axis=2)
    used = np.stack([kept, crosses], axis=2).reshape(len(cut), -1)
    counts = used.sum(axis=1)
    width = max(int(counts.max()), corners.shape[1])
    rows = np.arange(len(cut))[:, None]
    slots = np.minimum(np.arange(width), np.maximum(counts - 1, 0)[:, None])
    order = np.argsort(~used, axis=1, kind="stable")[rows, slots]
    clipped = corners[:, np.minimum(np.arange(width), corners.shape[1] - 1)]
    clipped[cut] = points.reshape(len(cut), -1, 3)[rows, order]
    return clipped


def _measure(corners: Vector, directions: Vector) -> tuple[Vector, Vector]:
    arms = corners[:, 1:] - corners[:, :1]
    fan = np.abs(dot(np.cross(arms[:, :-1], arms[:, 1:]), directions[:, None])) / 2
    areas = fan.sum(axis=1)
    moments = (fan[..., None] * (arms[:, :-1] + arms[:, 1:])).sum(axis=1) / 3
    return areas, corners[:, 0] + moments / np.maximum(areas, 1e-12)[:, None]
