"""Measures of a closed triangle mesh, and the box of stock that it was cut from."""

from __future__ import annotations

import numpy as np
from numpy.typing import NDArray

from ..model import Vector

Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

# Corner i of the unit box has the bits of i as its coordinates. Faces are wound outward.
BOX_CORNERS = np.array([(i & 1, i >> 1 & 1, i >> 2) for i in range(8)], float)
BOX_FACES = np.array(
    [(0, 4, 6, 2), (1, 3, 7, 5), (0, 1, 5, 4), (2, 6, 7, 3), (0, 2, 3, 1), (4, 5, 7, 6)], np.intp
)
BOX_TRIANGLES = np.vstack([BOX_FACES[:, [0, 1, 2]], BOX_FACES[:, [0, 2, 3]]])

_SQUARE = 2e-3  # how far a vertex may be from the corner of a box
_EASING = 0.2  # the radius that a planer leaves on lumber, with room to spare
_BATCH = 5000  # vertices, so that a terrain takes little memory
_DIRECTIONS = 8  # the largest faces, which are tried as sides of the stock


def dot(a: Vector, b: Vector) -> Vector:
    return np.einsum("...i,...i->...", a, b)


def unit(vectors: Vector) -> Vector:
    return vectors / np.maximum(np.sqrt(dot(vectors, vectors)), 1e-12)[..., None]


def area_vectors(vertices: Vector, triangles: Indices) -> Vector:
    """Each triangle's outward normal times its area."""
    a, b, c = vertices[triangles.T]
    return np.cross(b - a, c - a) / 2


def volume(vertices: Vector, triangles: Indices) -> float:
    """Negative where the mesh is wound inward."""
    arms = vertices[triangles[:, 0]] - vertices[0]
    return float(dot(area_vectors(vertices, triangles), arms).sum() / 3)


def distance_to(vertices: Vector, triangles: Indices, point: Vector) -> float:
    """From a point to the solid: 0 on it or inside it."""
    a, b, c = arms = vertices[triangles.T] - point
    ra, rb, rc = np.sqrt(dot(arms, arms))
    spread = ra * rb * rc + dot(a, b) * rc + dot(b, c) * ra + dot(c, a) * rb
    if np.arctan2(dot(a, np.cross(b, c)), spread).sum() > 1.5 * np.pi:  # it is seen all around
        return 0.0
    edges = np.roll(arms, -1, axis=0) - arms
    along = np.clip(-dot(arms, edges) / np.maximum(dot(edges, edges), 1e-12), 0, 1)
    to_edges = np.linalg.norm(arms + along[..., None] * edges, axis=2).min(axis=0)
    normals = unit(np.cross(b - a, c - a))
    over_face = (dot(np.cross(arms, edges), normals) > 0).all(axis=0)
    return float(np.where(over_face, np.abs(dot(a, normals)), to_edges).min())


def box_corners(centers: Vector, axes: Vector, sizes: Vector) -> Vector:
    """Of n boxes, as (n, 8, 3)."""
    return centers[:, None] + ((BOX_CORNERS - 0.5) * sizes[:, None]) @ axes


def exact_boxes(corners: Vector) -> tuple[Mask, Vector, Vector, Vector]:
    """Of sets of 8 points, (n, 8, 3): which are boxes, and their centers, axes and sizes."""
    rows = np.arange(len(corners))
    arms = corners[:, 1:] - corners[:, :1]
    lengths = dot(arms, arms)
    first = unit(arms[rows, lengths.argmin(axis=1)])
    square = np.abs(dot(arms, first[:, None])) < _SQUARE + 1e-4 * np.sqrt(lengths)
    second = unit(arms[rows, np.where(square, lengths, np.inf).argmin(axis=1)])
    third = unit(np.cross(first, second))
    axes = np.stack([np.cross(second, third), second, third], axis=1)
    centers = corners.mean(axis=1)
    reach = np.abs((corners - centers[:, None]) @ axes.transpose(0, 2, 1))
    halves = reach.max(axis=1)
    fits = (halves - reach.min(axis=1) < _SQUARE) & (halves > _SQUARE)
    return fits.all(axis=1), centers, axes, 2 * halves


def stock_box(vertices: Vector, triangles: Indices) -> tuple[Vector, Vector, Vector]:
    """Center, axes and size of the least box that lies along the mesh's main faces. Z is up."""
    directions = _main_directions(vertices, triangles)
    i, j = np.nonzero(np.abs(directions @ directions.T) < 0.99)
    first = directions[i]
    third = unit(np.cross(first, directions[j]))
    frames = np.stack([first, np.cross(third, first), third], axis=1)
    low, high = np.full((len(frames), 3), np.inf), np.full((len(frames), 3), -np.inf)
    for start in range(0, len(vertices), _BATCH):
        local = frames @ vertices[start : start + _BATCH].T
        low, high = np.minimum(low, local.min(axis=2)), np.maximum(high, local.max(axis=2))
    sizes = high - low
    # A gable wall fits a tilted box about as well as a plumb one, but no timber is that wide.
    favor = np.where(np.median(sizes, axis=1) > 30, 0.75, 0.999)
    plumb = np.abs(frames[:, :, 2]).max(axis=1) > 1 - 1e-9
    best = (sizes.prod(axis=1) * np.where(plumb, favor, 1.0)).argmin()
    return (low[best] + high[best]) / 2 @ frames[best], frames[best], sizes[best]


def is_eased_box(local: Vector, triangles: Indices, size: Vector) -> bool:
    """Whether a mesh about its stock's center and axes is that stock, but for rounded edges."""
    if size.min() < 4 * _EASING or (size / 2 - np.abs(local) > _EASING).any():
        return False
    corners = local[triangles]
    areas = np.abs(area_vectors(local, triangles))
    inner = size - 2 * _EASING
    for side in (-1, 1):
        on_face = (np.abs(side * corners - size / 2) < _SQUARE).all(axis=1)
        if ((areas * on_face).sum(axis=0) < inner.prod() / inner).any():
            return False
    return True


def _main_directions(vertices: Vector, triangles: Indices) -> Vector:
    """Normals of the largest faces, the longest edge of the mesh, and the world's axes."""
    vectors = area_vectors(vertices, triangles)
    areas = np.sqrt(dot(vectors, vectors))
    normals = unit(vectors)
    lines = np.round(normals * np.sign(normals @ (0.8191, 0.4733, 0.3241))[:, None] * 20_000)
    _, group = np.unique(lines @ (1.0, 1e5, 1e10), return_inverse=True)
    largest = np.argsort(-np.bincount(group, areas))[:_DIRECTIONS]
    faces = [normals[np.where(group == each, areas, -1).argmax()] for each in largest]
    edges = (vertices[triangles] - vertices[np.roll(triangles, 1, axis=1)]).reshape(-1, 3)
    found = np.vstack([*faces, unit(edges[dot(edges, edges).argmax()]), np.eye(3)])
    return found[dot(found, found) > 0.5]
