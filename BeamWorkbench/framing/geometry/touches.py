"""Where bodies touch: under them, at their ends and along their sides."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from ..model import Vector
from ..thresholds import CLADDING, SLIVER
from .block import Block, Point
from .mesh import BOX_FACES, Indices, area_vectors, box_corners, dot, unit
from .probes import Faces, Patches, Probes, meet

# A face is met under the body, or where another body begins or ends along it, or at a side.
UNDER, BEGINS, ENDS, SIDE, FAR_SIDE = range(5)
_DOWN = (0.0, 0.0, -1.0)


class Touch(NamedTuple):
    other: int  # its place among the blocks that were probed
    kind: int
    low: float  # along the body, in plan
    high: float
    width: float  # across it
    area: float
    nearest: float  # gap; negative for an overlap
    point: Point
    askew: bool  # the two faces are not parallel, so they meet at an edge
    bottom: float
    top: float


class Surfaces:
    """The faces of all bodies, to be probed."""

    def __init__(self, bodies: Sequence[Block], grid: Vector) -> None:
        self.bodies, self.grid = bodies, grid
        faces = _faces(bodies)
        rise = faces.normals[:, 2]
        self.tops = faces.where(rise > 0.25)
        self.undersides = faces.where(rise < -0.25)
        self.flanks = faces.where(np.abs(rise) < 0.8)
        self.headings = np.array([body.heading for body in bodies]).reshape(-1, 2)
        self.starts = np.array([body.start for body in bodies])

    def touches(
        self, sinking: Mapping[int, float], lying: Sequence[int], gap: float
    ) -> dict[int, list[Touch]]:
        """What is under the blocks of `sinking`, or run into them by as much as it gives, and what
        is at the ends and sides of the `lying` ones."""
        found: dict[int, list[Touch]] = defaultdict(list)
        if sinking:
            probes = self._downward(sinking, gap + 1e-4)
            self._gather(found, probes, self.tops, meet(probes, self.tops, self.grid, band=gap))
        if lying:
            probes = self._outward(np.array(lying, np.intp), gap)
            self._gather(found, probes, self.flanks, meet(probes, self.flanks, self.grid))
        return found

    def below(self, sinking: Mapping[int, float]) -> dict[int, list[Touch]]:
        """All that lies under some of the blocks, however far."""
        probes = self._downward(sinking, 1e5)
        found: dict[int, list[Touch]] = defaultdict(list)
        self._gather(found, probes, self.tops, meet(probes, self.tops, self.grid))
        return found

    def _downward(self, sinking: Mapping[int, float], reach: float) -> Probes:
        wanted, depth = np.zeros(len(self.bodies), bool), np.zeros(len(self.bodies))
        wanted[list(sinking)], depth[list(sinking)] = True, list(sinking.values())
        faces = self.undersides.where(wanted[self.undersides.owners])
        count = len(faces.owners)
        return Probes(
            faces.corners, faces.normals, faces.owners,
            np.tile(_DOWN, (count, 1)), np.full(count, reach), depth[faces.owners],
            np.full(count, UNDER),
        )  # fmt: skip

    def _outward(self, owners: Indices, gap: float) -> Probes:
        """The ends and the sides of lying lumber. An end looks back through the whole length."""
        lying = [self.bodies[i] for i in owners.tolist()]
        sizes = np.array([body.size for body in lying]).reshape(-1, 3)
        axes = np.array([body.axes for body in lying]).reshape(-1, 3, 3)
        centers = np.array([body.center for body in lying]).reshape(-1, 3)
        corners, normals = _box_faces(centers, axes, sizes)
        # A square end on a slope meets a plumb face at one edge, and leans away from it.
        ends = gap + 1e-4 + sizes[:, 2] * np.minimum(np.tan(np.arcsin(np.abs(axes[:, 0, 2]))), 4)
        sides = np.full(len(lying), CLADDING)
        reach = np.column_stack([ends, ends, sides, sides]).ravel()
        depth = (sizes[:, [0, 0, 1, 1]] * (1, 1, 0.5, 0.5) - SLIVER).ravel()
        normals = normals[:, :4].reshape(-1, 3)
        kinds = np.tile([ENDS, BEGINS, SIDE, FAR_SIDE], len(lying))
        corners = corners[:, :4].reshape(-1, 4, 3)
        return Probes(corners, normals, owners.repeat(4), normals, reach, depth, kinds)

    def _gather(
        self, found: dict[int, list[Touch]], probes: Probes, faces: Faces, patches: Patches
    ) -> None:
        """Join the patches that one body makes on another where they adjoin along it."""
        if not len(patches.areas):
            return
        own, other = probes.owners[patches.probes], faces.owners[patches.faces]
        kinds = probes.kinds[patches.probes]
        headings = self.headings[own][:, None]
        along = dot(patches.corners[..., :2], headings) - self.starts[own][:, None]
        across = dot(patches.corners[..., :2], headings[..., ::-1] * (-1, 1))
        low, high = along.min(axis=1), along.max(axis=1)
        askew = dot(probes.normals[patches.probes], faces.normals[patches.faces]) > -0.99995
        fit = np.where(askew, 2, np.abs(patches.nearest) > SLIVER) * (kinds == UNDER)
        pair = ((own * len(self.bodies) + other) * 5 + kinds) * 3 + fit
        order, firsts = _runs(pair, low, high)

        def least(values: Vector) -> Vector:
            return np.minimum.reduceat(values[order], firsts)

        areas = np.add.reduceat(patches.areas[order], firsts)
        moments = np.add.reduceat((patches.centers * patches.areas[:, None])[order], firsts)
        widths = -least(-across.max(axis=1)) - least(across.min(axis=1))
        numbers = [least(low), -least(-high), widths, areas, least(patches.nearest)]
        heights = patches.corners[..., 2]
        numbers += [least(heights.min(axis=1)), -least(-heights.max(axis=1))]
        names = np.column_stack([own, other, kinds, askew])[order[firsts]]
        points = map(tuple, (moments / areas[:, None]).tolist())
        rows = zip(names.tolist(), np.round(numbers, 6).T.tolist(), points, strict=True)
        for (a, b, kind, skew), (start, end, width, area, gap, under, over), point in rows:
            found[a].append(
                Touch(b, kind, start, end, width, area, gap, point, skew > 0, under, over)
            )


def _runs(pair: Indices, low: Vector, high: Vector) -> tuple[Indices, Indices]:
    """An order of intervals, and where in it each run of adjoining ones of one pair starts."""
    order = np.lexsort((low, pair))
    apart = np.cumsum(np.diff(pair[order], prepend=pair[order[0]]) != 0)
    shift = apart * (high.max() - low.min() + 1)
    reached = np.maximum.accumulate(high[order] + shift)
    starts = (low[order] + shift)[1:] > reached[:-1] + 2 * SLIVER
    return order, np.flatnonzero(np.concatenate([[True], starts]))


def _faces(bodies: Sequence[Block]) -> Faces:
    shapes = [(i, s) for i, body in enumerate(bodies) for s in body.shapes]
    boxes = [(i, shape) for i, shape in shapes if not shape.likeness]
    corners, normals = _box_faces(
        np.array([shape.center for _, shape in boxes]).reshape(-1, 3),
        np.array([shape.axes for _, shape in boxes]).reshape(-1, 3, 3),
        np.array([shape.size for _, shape in boxes]).reshape(-1, 3),
    )
    all_corners, all_normals = [corners.reshape(-1, 4, 3)], [normals.reshape(-1, 3)]
    owners = [np.array([i for i, _ in boxes], np.intp).repeat(6)]
    known: dict[bytes, Vector] = {}
    for i, shape in shapes:
        if shape.likeness:
            if shape.likeness not in known:
                known[shape.likeness] = unit(area_vectors(shape.vertices, shape.triangles))
            all_corners.append(shape.vertices[shape.triangles[:, [0, 1, 2, 2]]])
            all_normals.append(known[shape.likeness])
            owners.append(np.full(len(shape.triangles), i))
    return Faces(np.concatenate(all_corners), np.concatenate(all_normals), np.concatenate(owners))


def _box_faces(centers: Vector, axes: Vector, sizes: Vector) -> tuple[Vector, Vector]:
    corners = box_corners(centers, axes, sizes)
    return corners[:, BOX_FACES], axes.repeat(2, axis=1) * np.array([-1, 1] * 3)[:, None]
