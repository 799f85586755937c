"""The bodies of a mesh in which members are welded to each other, and may share their faces.

The faces divide space into cells. Around an edge, each face looks into the same cell as the next.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from ..framing.geometry.mesh import Indices, Mask, area_vectors, dot, unit
from ..framing.model import Vector
from .topology import connected, edges_of, grouped, patches_of, volumes

_SAME_PLANE = 2e-3  # radians between two faces that lie on each other


def cells_of(
    vertices: Vector, triangles: Indices, two_sided: Mask
) -> tuple[list[tuple[Indices, Indices]], Indices]:
    """Each body as its rows and its triangles wound outward, and the rows that are of no body.

    A triangle that is `two_sided` was given both ways round.
    """
    patches = patches_of(triangles)
    triangles = patches.wound
    cell = connected(2 * len(triangles), *_facing(vertices, triangles, patches.number))
    beyond = cell.reshape(-1, 2)[:, ::-1].ravel()
    sides = np.flatnonzero(cell != beyond)  # a flap has the same cell on both of its sides
    if not len(sides):
        return [], np.arange(len(triangles))
    rows, backs = sides // 2, sides % 2 == 1
    outward = np.where(backs[:, None], triangles[rows], triangles[rows, ::-1])
    cell, beyond = cell[sides], beyond[sides]
    size = volumes(vertices, outward, cell)
    areas = np.linalg.norm(area_vectors(vertices, outward), axis=1)
    outside = size < 0
    outside[cell[outside[beyond] & (size[cell] == 0)]] = True  # between a face and its own back
    bodies, used, unsure = [], np.zeros(len(triangles), bool), np.zeros(len(triangles), bool)
    for own in grouped(cell):
        if size[cell[own[0]]] <= 0:
            continue
        if not outside[beyond[own]].any():
            # Shut in on all sides, it may be the air of a joist bay. Only its winding tells.
            if two_sided.mean() > 0.9:
                unsure[rows[own]] = True
                continue
            if areas[own] @ (backs[own] | two_sided[rows[own]]) < areas[own].sum() / 4:
                continue
        bodies.append((rows[own], outward[own]))
        used[rows[own]] = True
    films = np.unique(cell[used[rows] & (size[cell] == 0)])
    used[rows[np.isin(cell, films)]] = True
    return bodies, np.flatnonzero(~used | unsure)


def _facing(vertices: Vector, triangles: Indices, patch: Indices) -> tuple[Indices, Indices]:
    """Pairs of sides that look into one cell. The front of triangle t is 2t, its back 2t + 1."""
    edges = edges_of(triangles)
    start, end, far = (vertices[np.roll(triangles, -i, axis=1).ravel()] for i in range(3))
    along = unit(end - start) * np.where(edges.forward, 1, -1)[:, None]
    across = far - start - along * dot(far - start, along)[:, None]
    any_side = np.zeros(edges.number.max() + 1, np.intp)
    any_side[edges.number] = np.arange(len(across))
    zero = across[any_side[edges.number]]
    angles = np.arctan2(dot(np.cross(zero, across), along), dot(zero, across)).tolist()
    # Of faces that lie on each other, each is drawn back a little into the body that it bounds.
    nudges = (np.where(edges.forward, -1, 1) * (1 + np.repeat(patch, 3))).tolist()
    ahead = (np.arange(len(across)) // 3 * 2 + ~edges.forward).tolist()
    pairs = []
    for sides in grouped(edges.number):
        ring = sides.tolist()
        if len(ring) > 2:
            planes = _planes([angles[side] for side in ring])
            ring = [e[2] for e in sorted(zip(planes, (nudges[s] for s in ring), ring, strict=True))]
        pairs += [(ahead[ring[i - 1]], ahead[side] ^ 1) for i, side in enumerate(ring)]
    first, second = np.array(pairs).T
    return first, second


def _planes(angles: list[float]) -> Iterator[float]:
    """The angles, with those that differ only by rounding made equal."""
    known: dict[int, float] = {}
    steps = round(math.tau / _SAME_PLANE)
    for angle in angles:
        step = round(angle / math.tau * steps)
        near = (known[s % steps] for s in (step, step - 1, step + 1) if s % steps in known)
        yield known.setdefault(step % steps, next(near, angle))
