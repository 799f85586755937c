"""How the triangles of a mesh hang together."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..framing.geometry.mesh import Indices, Mask, area_vectors, dot
from ..framing.model import Vector

_FLAT = 1e-5  # of its extent: a closed surface that is thinner encloses nothing


class Edges(NamedTuple):
    """Side i of triangle t is row 3t + i."""

    number: Indices  # the same for all sides that join the same two vertices
    forward: Mask  # it runs from the lower vertex to the higher
    shared: Indices  # by how many triangles


class Patches(NamedTuple):
    """Triangles that are joined over edges which no third one shares."""

    number: Indices  # of each triangle's patch
    wound: Indices  # the triangles, each turned the way that most of its patch is
    closed: Mask  # whether each triangle's patch has no rim


def edges_of(triangles: Indices) -> Edges:
    start, end = triangles.ravel().astype(np.int64), triangles[:, [1, 2, 0]].ravel()
    names = np.minimum(start, end) << 32 | np.maximum(start, end)
    _, number, counts = np.unique(names, return_inverse=True, return_counts=True)
    return Edges(number, start < end, counts[number])


def connected(count: int, first: Indices, second: Indices) -> Indices:
    """For each of so many things, the least one that these pairs join it to."""
    least = np.arange(count)
    while (apart := least[first] != least[second]).any():
        first, second = first[apart], second[apart]
        a, b = least[first], least[second]
        least[np.maximum(a, b)] = np.minimum(a, b)
        while not np.array_equal(least, further := least[least]):
            least = further
    return least


def grouped(numbers: Indices) -> list[Indices]:
    """The rows of each number, in their order."""
    order = np.argsort(numbers, kind="stable")
    return np.split(order, np.flatnonzero(np.diff(numbers[order])) + 1) if len(order) else []


def clumps(triangles: Indices) -> list[Indices]:
    """The rows of the triangles that hang together by any edges."""
    number = edges_of(triangles).number
    order = np.argsort(number)
    same = np.diff(number[order]) == 0
    return grouped(connected(len(triangles), order[:-1][same] // 3, order[1:][same] // 3))


def patches_of(triangles: Indices) -> Patches:
    count, edges = len(triangles), edges_of(triangles)
    sides = np.flatnonzero(edges.shared == 2)
    a, b = sides[np.argsort(edges.number[sides])].reshape(-1, 2).T
    # The front of triangle t is 2t and its back 2t + 1. Two wound apart join front to back.
    front, other = a // 3 * 2, b // 3 * 2 + (edges.forward[a] == edges.forward[b])
    faces = connected(2 * count, np.r_[front, front + 1], np.r_[other, other ^ 1]).reshape(-1, 2)
    number, turned = faces.min(axis=1) // 2, faces[:, 0] > faces[:, 1]
    turned ^= (2 * np.bincount(number, turned) > np.bincount(number))[number]
    names = np.repeat(number, 3).astype(np.int64) << 32 | edges.number
    _, within, counts = np.unique(names, return_inverse=True, return_counts=True)
    faulty = (counts[within] != 2).reshape(-1, 3).any(axis=1) | (faces[:, 0] == faces[:, 1])
    wound = np.where(turned[:, None], triangles[:, ::-1], triangles)
    return Patches(number, wound, np.bincount(number, faulty)[number] == 0)


def volumes(vertices: Vector, triangles: Indices, number: Indices) -> Vector:
    """What the closed surface of each number encloses: negative if wound inward, 0 if flat."""
    origins = np.zeros((number.max(initial=0) + 1, 3))
    origins[number] = vertices[triangles[:, 0]]
    areas = area_vectors(vertices, triangles)
    found = np.bincount(number, dot(areas, vertices[triangles[:, 0]] - origins[number])) / 3
    surfaces = np.bincount(number, np.sqrt(dot(areas, areas)))
    return np.where(np.abs(found) > _FLAT * surfaces**1.5, found, 0.0)


def welded(vertices: Vector, tolerance: float) -> Indices:
    """For each vertex, the first that lies in the same place."""
    names = np.zeros(len(vertices), np.int64)
    for values in vertices.T:
        order, places = np.argsort(values), np.zeros(len(values), np.int64)
        places[order[1:]] = np.cumsum(np.diff(values[order]) > tolerance)
        _, first, names = np.unique(names << 32 | places, return_index=True, return_inverse=True)
    return first[names]


def runs(triangles: Indices) -> Iterator[int]:
    """The row after each place where all edges so far have found their partners."""
    unpaired: set[int] = set()
    for row, sides in enumerate(edges_of(triangles).number.reshape(-1, 3).tolist(), 1):
        unpaired.symmetric_difference_update(sides)
        if not unpaired:
            yield row


def compact(vertices: Vector, triangles: Indices) -> tuple[Vector, Indices]:
    """Without the vertices that no triangle uses."""
    used, renumbered = np.unique(triangles.ravel(), return_inverse=True)
    return vertices[used], renumbered.reshape(-1, 3).astype(np.intp)
