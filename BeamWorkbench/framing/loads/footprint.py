"""How the weight of a solid lies in plan: a hot tub, walls with corners, a gable."""

from __future__ import annotations

import numpy as np

from ..geometry.mesh import area_vectors
from ..model import Piece
from .axis import Axis, Point

BROAD = 24.0  # in: a solid that is wider does not act along a line
_CELL = 8.0  # in, or larger where there would be too many
_SLICES = 16
_MOST_CELLS = 30  # each way


def footprint(piece: Piece, axis: Axis) -> list[tuple[Point, float]]:
    """Points at the level of its top, each with its share of the area that faces down."""
    cell = max(_CELL, axis.length / _MOST_CELLS, axis.width / _MOST_CELLS)
    solid = piece.solids[0]
    areas = -area_vectors(solid.vertices, solid.triangles) @ axis.up
    down = areas > 1e-6
    corners = ((solid.vertices - axis.origin) @ np.transpose((axis.u, axis.v)))[
        solid.triangles[down]
    ]
    areas = areas[down]
    while True:  # halve each long triangle across its longest side
        sides = np.linalg.norm(np.roll(corners, -1, axis=1) - corners, axis=2)
        long = sides.max(axis=1) > cell / 2
        if not long.any():
            break
        order = (sides[long].argmax(axis=1)[:, None] + np.arange(3)) % 3
        a, b, c = np.take_along_axis(corners[long], order[..., None], axis=1).transpose(1, 0, 2)
        halves = (np.stack((end, (a + b) / 2, c), axis=1) for end in (a, b))
        corners = np.concatenate((corners[~long], *halves))
        areas = np.concatenate((areas[~long], areas[long] / 2, areas[long] / 2))
    centers = corners.mean(axis=1)
    cells = np.unique(np.floor(centers / cell) @ (1000, 1), return_inverse=True)[1]
    weights = np.bincount(cells, areas)
    x, v = (np.bincount(cells, areas * each) / weights for each in centers.T)
    places = np.outer(x, axis.u) + np.outer(v, axis.v) + axis.origin
    places += np.multiply(axis.up, axis.depth / 2)
    shares = (weights / weights.sum()).tolist()
    return [((x, y, z), share) for (x, y, z), share in zip(places.tolist(), shares, strict=True)]


def along(piece: Piece, axis: Axis) -> list[tuple[float, float, float]]:
    """Stretches of a narrow solid, with their shares of its volume, as a gable needs."""
    if piece.volume > 0.99 * axis.length * axis.width * axis.depth or "truss" in piece.said:
        return [(0.0, axis.length, 1.0)]
    solid = piece.solids[0]
    a = ((solid.vertices - axis.origin) @ np.transpose((axis.u, axis.v, axis.up)))[solid.triangles]
    b, facing = (
        np.roll(a, 1, axis=1),
        np.sign(area_vectors(solid.vertices, solid.triangles) @ axis.up),
    )
    cuts, sections = np.linspace(0.0, axis.length, _SLICES + 1), []
    for x in (cuts[:-1] + cuts[1:]) / 2:
        crossed = (a[..., 0] <= x) != (b[..., 0] <= x)
        first, second = a[crossed], b[crossed]
        share = (x - first[:, :1]) / (second[:, :1] - first[:, :1])
        _, v, z = (first + (second - first) * share).reshape(-1, 2, 3).T
        sections.append(float(np.abs(v[0] - v[1]) * z.mean(axis=0) @ facing[crossed.any(axis=1)]))
    if sum(sections) <= 0:
        return [(0.0, axis.length, 1.0)]
    shares = (each / sum(sections) for each in sections)
    return list(zip(cuts[:-1].tolist(), cuts[1:].tolist(), shares, strict=True))
