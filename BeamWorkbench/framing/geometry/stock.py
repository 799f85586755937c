"""Each solid's stock: the box that it was cut from, and how that box is set."""

from __future__ import annotations

from collections.abc import Sequence
from hashlib import blake2b
from typing import NamedTuple

import numpy as np

from ..model import Solid, Vector
from ..thresholds import HARDWARE
from .block import Block, Shape, Stock
from .mesh import (
    BOX_TRIANGLES,
    Indices,
    Mask,
    box_corners,
    dot,
    exact_boxes,
    is_eased_box,
    stock_box,
    unit,
    volume,
)

_UPRIGHT = 0.966  # sine of 75 degrees
# Members point this way from their left end. It is oblique so that no usual direction is a tie.
_RIGHTWARD = (0.7955, 0.606, 0.0)


class Fit(NamedTuple):
    volume: float
    center: Vector  # from the first vertex
    axes: Vector
    size: Vector
    boxed: bool  # it is read as its box: lumber with rounded edges, a screw or a nail


def measure(solids: Sequence[Solid], turn: Vector, known: dict[bytes, Fit]) -> list[Block]:
    """A block for each solid, set as lumber would be. `turn` brings the model's up to Z.

    `known` holds the stock of the shapes met so far.
    """
    plain = np.array_equal(turn, np.eye(3))
    meshes = [solid.vertices if plain else solid.vertices @ turn.T for solid in solids]
    count = len(solids)
    centers, axes, sizes = np.empty((count, 3)), np.empty((count, 3, 3)), np.empty((count, 3))
    exact = np.zeros(count, bool)
    eight = [i for i, mesh in enumerate(meshes) if len(mesh) == 8]
    if eight:
        found = exact_boxes(np.array([meshes[i] for i in eight]))
        exact[eight], centers[eight], axes[eight], sizes[eight] = found
    volumes = sizes.prod(axis=1, where=exact[:, None])
    likeness = [b""] * count
    for i in np.flatnonzero(~exact).tolist():
        vertices, triangles = meshes[i] - meshes[i][0], solids[i].triangles
        form = np.rint(vertices * 1e6).astype(np.int64).tobytes() + triangles.tobytes()
        likeness[i] = blake2b(form, digest_size=16).digest()
        if likeness[i] not in known:
            known[likeness[i]] = _fit_of(vertices, triangles)
        volumes[i], centers[i], axes[i], sizes[i], boxed = known[likeness[i]]
        centers[i] += meshes[i][0]
        if boxed:
            likeness[i], meshes[i] = b"", box_corners(centers[[i]], axes[[i]], sizes[[i]])[0]

    axes, sizes = _as_lumber(axes, sizes)
    stocks = []
    boxes = zip(centers, axes, sizes, strict=True)
    for i, (box, bulk) in enumerate(zip(boxes, volumes.tolist(), strict=True)):
        triangles = solids[i].triangles if likeness[i] else BOX_TRIANGLES
        shape = Shape(meshes[i], triangles, *box, likeness[i])
        stocks.append(Stock((solids[i],), (shape,), *box, bulk))
    return located(stocks)


def _fit_of(vertices: Vector, triangles: Indices) -> Fit:
    center, axes, size = stock_box(vertices, triangles)
    # What is this thin neither carries nor cuts, and its many faces would each be probed.
    fastener = sorted(size.tolist())[1] < HARDWARE / 2
    boxed = fastener or is_eased_box((vertices - center) @ axes.T, triangles, size)
    return Fit(volume(vertices, triangles), center, axes, size, boxed)


def located(bodies: Sequence[Stock]) -> list[Block]:
    """With each one's place in plan and in height, from its box and its vertices."""
    if not bodies:
        return []
    axes = np.array([body.axes for body in bodies])
    sizes = np.array([body.size for body in bodies])
    upright = np.abs(axes[:, 0, 2]) > _UPRIGHT
    headings = unit(np.where(upright[:, None], axes[:, 2], axes[:, 0])[:, :2])
    slopes = np.degrees(np.arcsin(np.clip(axes[:, 0, 2], -1, 1)))
    slopes[np.abs(slopes) < 1e-3] = 0.0
    rolls = np.where(upright, 0, np.degrees(np.arctan2(np.abs(axes[:, 1, 2]), axes[:, 2, 2])))

    counts = [sum(len(shape.vertices) for shape in body.shapes) for body in bodies]
    firsts = np.cumsum([0, *counts[:-1]])
    vertices = np.concatenate([shape.vertices for body in bodies for shape in body.shapes])
    places = np.column_stack([dot(vertices[:, :2], headings.repeat(counts, 0)), vertices[:, 2]])
    low, high = np.minimum.reduceat(places, firsts), np.maximum.reduceat(places, firsts)
    lengths = np.where(upright, sizes[:, 0], high[:, 0] - low[:, 0])
    # Rounded so that the same member, turned or moved, is equal and shares one result.
    rounded = np.round(np.column_stack([lengths, slopes, rolls, sizes[:, 1:]]), 6)
    table = np.column_stack([headings, low, high[:, 1], rounded]).tolist()
    return [
        Block(*body, standing, (row[0], row[1]), *row[2:])
        for body, standing, row in zip(bodies, upright.tolist(), table, strict=True)
    ]


def reoriented(block: Block, up: int, standing: bool = False) -> Block:
    """With axis `up` as its depth, or as its length if it is `standing`."""
    narrow, wide = sorted(  # the sides of a square are told apart by the way that they run
        (i for i in range(3) if i != up),
        key=lambda i: (round(float(block.size[i]), 3), abs(block.axes[i] @ _RIGHTWARD)),
    )
    order = [up, narrow, wide] if standing else [wide, narrow, up]
    if order == [0, 1, 2]:
        return block
    axes = _pointed(block.axes[order][None], np.array([standing]))[0]
    stock = Stock(block.solids, block.shapes, block.center, axes, block.size[order], block.volume)
    return located([stock])[0]


def joined(parts: Sequence[Block]) -> Stock:
    """The box around blocks that lie along each other, set as the first is."""
    first = parts[0]
    local = np.array([part.center - first.center for part in parts]) @ first.axes.T
    halves = np.array([part.size @ np.abs(part.axes @ first.axes.T) for part in parts]) / 2
    low, high = (local - halves).min(axis=0), (local + halves).max(axis=0)
    return Stock(
        tuple(solid for part in parts for solid in part.solids),
        tuple(shape for part in parts for shape in part.shapes),
        first.center + (low + high) / 2 @ first.axes,
        first.axes,
        high - low,
        sum(part.volume for part in parts),
    )


def _as_lumber(axes: Vector, sizes: Vector) -> tuple[Vector, Vector]:
    rows = np.arange(len(axes))[:, None]
    order = np.argsort(np.round(sizes, 4), axis=1, kind="stable")[:, [2, 0, 1]]
    rise = np.abs(axes[rows, order, 2])
    upright = rise[:, 0] > _UPRIGHT
    swap = ~upright & (rise[:, 1] > rise[:, 2] + 1e-6)
    order[swap] = order[swap][:, [0, 2, 1]]
    return _pointed(axes[rows, order], upright), sizes[rows, order]


def _pointed(axes: Vector, upright: Mask) -> Vector:
    """The same axes as right-handed sets that point rightward and up."""
    along, depth = axes[:, 0], axes[:, 2]
    along = along * np.where(np.where(upright, along[:, 2], along @ _RIGHTWARD) < 0, -1, 1)[:, None]
    depth = depth * np.where(np.where(upright, depth @ _RIGHTWARD, depth[:, 2]) < 0, -1, 1)[:, None]
    return np.stack([along, np.cross(depth, along), depth], axis=1)
