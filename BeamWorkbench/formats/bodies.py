"""The closed bodies among a mesh's triangles, however they are welded, ordered and wound.

It works in any unit. What encloses nothing is given back too, since it may still be framing.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..framing.geometry.mesh import Indices, distance_to, dot, volume
from ..framing.model import Vector
from .cells import cells_of
from .topology import clumps, compact, edges_of, grouped, patches_of, runs, volumes, welded

_ROUNDING = 1e-6  # of the largest coordinate: a few steps of a 32-bit number
_WIDEST_SEAM = 2e-5  # of the mesh's extent, however far from the origin it lies
_MOST_TANGLED = 200_000  # triangles that are welded into one clump; more are a scan
_MOST_RIM = 2000  # edges with no partner, among which corners on other edges are looked for
_MOST_PEELS = 20
_MOST_SURFACES = 200  # that are named one by one


class Body(NamedTuple):
    vertices: Vector
    triangles: Indices  # wound outward, if it is closed
    rows: Indices  # of the mesh's triangles that it is made of
    closed: bool = True


class _Shell(NamedTuple):
    rows: Indices
    triangles: Indices  # wound outward
    inverted: bool = False  # it was given wound inward


def bodies_of(vertices: Vector, triangles: Indices) -> list[Body]:
    """The closed bodies in the order of their triangles, and then the open surfaces."""
    if not len(triangles):
        return []
    vertices, given = compact(vertices, triangles)
    extent = float(np.ptp(vertices, axis=0).max())
    tolerance = min(_ROUNDING * max(float(np.abs(vertices).max()), extent), _WIDEST_SEAM * extent)
    joined = welded(vertices, tolerance)[given]
    rows = np.flatnonzero((joined != joined[:, [1, 2, 0]]).all(axis=1))
    shells, rest = _shells(vertices, joined[rows], given[rows], joined, rows)
    if len(rest) and (mended := _without_tees(vertices, joined[rest], 4 * tolerance)):
        cut, origin = mended[0], rest[mended[1]]
        more, left = _shells(vertices, cut, cut, cut, np.arange(len(cut)))
        shells += [shell._replace(rows=origin[shell.rows]) for shell in more]
        rest = np.unique(origin[left])
    distinct = {np.unique(shell.triangles).tobytes(): shell for shell in shells[::-1]}
    shells = _with_cavities(vertices, sorted(distinct.values(), key=lambda s: s.rows.min()))
    found = [Body(*compact(vertices, shell.triangles), shell.rows) for shell in shells]
    surfaces = [rest[each] for each in clumps(joined[rest])] if len(rest) else []
    for each in surfaces if len(surfaces) <= _MOST_SURFACES else [rest]:
        found.append(Body(*compact(vertices, joined[each]), each, closed=False))
    return found


def _shells(
    vertices: Vector, triangles: Indices, given: Indices, joined: Indices, rows: Indices
) -> tuple[list[_Shell], Indices]:
    """`triangles` are these `rows` of `joined`, and `given` the same before welding."""
    if not len(rows):
        return [], rows
    if (edges_of(triangles).shared <= 2).all():
        return _closed_patches(vertices, triangles, rows)
    if found := _as_given(vertices, triangles, given, rows):
        return found, rows[:0]
    shells, left = [], []
    for clump in clumps(triangles):
        own = rows[clump]
        found = _as_given(vertices, triangles[clump], given[clump], own)
        if found is None:
            found, rest = _untangled(vertices, joined, own)
            left.append(rest)
        shells += found
    return shells, np.sort(np.concatenate([rows[:0], *left]))


def _closed_patches(
    vertices: Vector, triangles: Indices, rows: Indices, apart: Indices | None = None
) -> tuple[list[_Shell], Indices]:
    """`apart` is the same triangles by other vertex numbers, which say what is joined."""
    patches = patches_of(triangles if apart is None else apart)
    wound = patches.wound
    if apart is not None:
        wound = np.where((wound == apart).all(axis=1)[:, None], triangles, triangles[:, ::-1])
    size = volumes(vertices, wound, patches.number)[patches.number] * patches.closed
    wound, solid = np.where(size[:, None] < 0, wound[:, ::-1], wound), np.flatnonzero(size)
    found = (solid[each] for each in grouped(patches.number[solid]))
    return [_Shell(rows[e], wound[e], bool(size[e[0]] < 0)) for e in found], rows[size == 0]


def _as_given(
    vertices: Vector, triangles: Indices, given: Indices, rows: Indices
) -> list[_Shell] | None:
    """Most exporters keep each body's vertices to itself, or write one body after another.

    Either counts only if it leaves nothing over: a face left inside would be a joint unseen.
    """

    def numberings() -> Iterator[Indices]:
        yield given
        if len(triangles) <= _MOST_TANGLED:
            run = np.searchsorted(list(runs(triangles)), np.arange(len(triangles)), side="right")
            names = run[:, None].astype(np.int64) << 32 | triangles
            yield np.unique(names.ravel(), return_inverse=True)[1].reshape(-1, 3)

    for apart in numberings():
        shells, rest = _closed_patches(vertices, triangles, rows, apart)
        if not len(rest):
            return shells
    return None


def _untangled(vertices: Vector, joined: Indices, rows: Indices) -> tuple[list[_Shell], Indices]:
    """Bodies that only share edges come off whole. The rest are told apart by their cells."""
    triangles = joined[rows]
    _, first, same = np.unique(np.sort(triangles), axis=0, return_index=True, return_inverse=True)
    rising = (triangles < triangles[:, [1, 2, 0]]).sum(axis=1) == 2
    both = np.bincount(same.ravel(), rising) % np.bincount(same.ravel()) > 0
    two_sided, rows, shells = rows[first[both]], rows[np.sort(first)], list[_Shell]()
    for _ in range(_MOST_PEELS):
        found, rows = _closed_patches(vertices, joined[rows], rows)
        shells += found
        if not (found and len(rows)):
            break
    if 0 < len(rows) <= _MOST_TANGLED:
        cells, rest = cells_of(vertices, joined[rows], np.isin(rows, two_sided))
        shells, rows = shells + [_Shell(rows[own], wound) for own, wound in cells], rows[rest]
    return shells, rows


def _without_tees(
    vertices: Vector, triangles: Indices, tolerance: float
) -> tuple[Indices, Indices] | None:
    """The triangles, cut where a corner lies on an open edge, and the row that each is from."""
    rim = np.flatnonzero(edges_of(triangles).shared == 1)
    if len(rim) > _MOST_RIM:
        return None
    starts, ends = triangles.ravel()[rim], triangles[:, [1, 2, 0]].ravel()[rim]
    corners, tees = np.unique(np.r_[starts, ends]), {}
    for start, end in zip(starts.tolist(), ends.tolist(), strict=True):
        edge, arms = vertices[end] - vertices[start], vertices[corners] - vertices[start]
        along = arms @ edge / (edge @ edge)
        off = arms - along[:, None] * edge
        on = (dot(off, off) < tolerance**2) & (along > 0) & (along < 1) & (corners != end)
        if on.any():
            tees[start, end] = corners[on][np.argsort(along[on])].tolist()
    cut, todo = [], [(*each, row) for row, each in enumerate(triangles.tolist())] if tees else []
    while todo:
        a, b, c, row = todo.pop()
        turns = (each for each in ((a, b, c), (b, c, a), (c, a, b)) if each[:2] in tees)
        if turn := next(turns, None):
            chain = [turn[0], *(v for v in tees.pop(turn[:2]) if v != turn[2]), turn[1]]
            todo += [(p, q, turn[2], row) for p, q in zip(chain, chain[1:], strict=False)]
        else:
            cut.append((a, b, c, row))
    return (np.array(cut[::-1])[:, :3], np.array(cut[::-1])[:, 3]) if cut else None


def _with_cavities(vertices: Vector, shells: list[_Shell]) -> list[_Shell]:
    """A shell within another, and wound against it, is a hollow: a box beam is no solid timber."""
    if len({shell.inverted for shell in shells}) < 2:
        return shells
    corners = [vertices[shell.triangles.ravel()] for shell in shells]
    low, high = (
        np.array([c.min(axis=0) for c in corners]),
        np.array([c.max(axis=0) for c in corners]),
    )
    inverted, found = np.array([shell.inverted for shell in shells]), dict(enumerate(shells))
    for i, inner in enumerate(shells):
        around = (low < low[i]).all(axis=1) & (high > high[i]).all(axis=1)
        for j in np.flatnonzero(around & (inverted != inner.inverted)).tolist():
            outer = found.get(j)
            points = np.unique(corners[i], axis=0)[:32]
            if outer and not any(distance_to(vertices, shells[j].triangles, p) for p in points):
                both = np.vstack([outer.triangles, inner.triangles[:, ::-1]])
                if volume(vertices, both) > 0:
                    found[j] = outer._replace(rows=np.r_[outer.rows, inner.rows], triangles=both)
                    del found[i]
                    break
    return list(found.values())
