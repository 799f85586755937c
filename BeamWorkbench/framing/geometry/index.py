"""A spatial index: a balanced tree of bounding boxes, built and searched a level at a time."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np

from ..model import Vector
from .mesh import Indices

_FEW = 40  # queries, for which building the tree would take longer than comparing with every item


def overlapping(
    queries: tuple[Vector, Vector], items: tuple[Vector, Vector]
) -> tuple[Indices, Indices]:
    """Every (query, item) whose boxes overlap. Each argument is (low corners, high corners)."""
    if not len(queries[0]) or not len(items[0]):
        return np.empty(0, np.intp), np.empty(0, np.intp)
    if len(queries[0]) <= _FEW:
        hits = (items[0].T[:, None] <= queries[1].T[..., None]).all(axis=0)
        hits &= (items[1].T[:, None] >= queries[0].T[..., None]).all(axis=0)
        rows, columns = np.nonzero(hits)
        return rows, columns
    order, levels = _tree(*items)
    # With the high corner negated, overlap is six comparisons of one kind.
    limits = np.ascontiguousarray(np.hstack([queries[1], -queries[0]]).T)
    query = np.arange(len(queries[0]))
    node = np.zeros(len(query), np.intp)
    for depth, bounds in enumerate(levels):
        if depth:
            query, node = np.concatenate([query, query]), np.concatenate([2 * node, 2 * node + 1])
        hit = bounds[0][node] <= limits[0][query]
        for side in range(1, 6):
            hit &= bounds[side][node] <= limits[side][query]
        query, node = query[hit], node[hit]
    return query, order[node]


class Pairs(NamedTuple):
    """The overlaps among some things, each of which is both a query and an item."""

    rows: dict[Hashable, int]
    query: Indices
    item: Indices


def pairs_among(
    things: Sequence[Hashable],
    queries: tuple[Vector, Vector],
    items: tuple[Vector, Vector],
    earlier: Pairs | None,
) -> Pairs:
    """Only the things that are new since `earlier` are searched for."""
    rows = {thing: row for row, thing in enumerate(things)}
    new = np.array(
        [row for thing, row in rows.items() if not earlier or thing not in earlier.rows], np.intp
    )
    if earlier is None or len(new) > _FEW:
        return Pairs(rows, *overlapping(queries, items))
    now = np.array([rows.get(thing, -1) for thing in earlier.rows], np.intp)
    kept = np.stack([now[earlier.query], now[earlier.item]])
    asking, found = overlapping((queries[0][new], queries[1][new]), items)
    met, asked = overlapping((items[0][new], items[1][new]), queries)
    added = np.stack([asked, new[met]])[:, ~np.isin(asked, new)]
    query, item = np.hstack([kept[:, (kept >= 0).all(axis=0)], [new[asking], found], added])
    return Pairs(rows, query, item)


def _tree(low: Vector, high: Vector) -> tuple[Indices, list[Vector]]:
    """The item at each leaf, and the bounds of each level from the root down, as (6, nodes)."""
    depth = (len(low) - 1).bit_length()
    bounds = np.full((2**depth, 6), np.inf)
    bounds[: len(low)] = np.hstack([low, -high])
    # Splitting by faces, not centers, parts a slab or a long wall early from the small things.
    places = np.vstack([bounds[: len(low)], np.tile(bounds[0], (2**depth - len(low), 1))])
    order = np.arange(2**depth)
    for level in range(depth):
        nodes = np.ascontiguousarray(places[order].reshape(2**level, -1, 6).transpose(0, 2, 1))
        rows = np.arange(2**level)
        widest = (nodes.max(axis=2) - nodes.min(axis=2)).argmax(axis=1)
        halves = np.argpartition(nodes[rows, widest], nodes.shape[2] // 2, axis=1)
        order = order.reshape(2**level, -1)[rows[:, None], halves].ravel()
    levels = [np.ascontiguousarray(bounds[order].T)]
    for _ in range(depth):
        levels.append(np.minimum(levels[-1][:, 0::2], levels[-1][:, 1::2]))
    return order, levels[::-1]


def bounds_of(points: Vector, grid: Vector) -> tuple[Vector, Vector]:
    """Corners of the boxes around sets of points, (n, k, 3), along the axes of `grid`."""
    local = np.ascontiguousarray((points @ grid.T).transpose(1, 0, 2))
    return local.min(axis=0), local.max(axis=0)


def main_grid(headings: Vector, lengths: Vector) -> Vector:
    """The axes that most of the framing follows, along which its bounding boxes are tight."""
    turns = 4 * np.arctan2(headings[:, 1], headings[:, 0])
    angle = np.arctan2((lengths * np.sin(turns)).sum(), (lengths * np.cos(turns)).sum()) / 4
    cos, sin = np.cos(angle), np.sin(angle)
    return np.array([(cos, sin, 0), (-sin, cos, 0), (0, 0, 1)])
