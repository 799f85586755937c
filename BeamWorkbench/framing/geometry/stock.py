"""Each solid's stock: the box that it was cut from, and how that box is set."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..model import Correction, Solid, Vector
from ..reading.body import Body, Shape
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


class Stock(NamedTuple):
    volume: float
    center: Vector  # from the first vertex
    axes: Vector
    size: Vector
    eased: bool  # it is a box with rounded edges, and is read as a plain one


def measure(solids: Sequence[Solid], turn: Vector, known: dict[bytes, Stock]) -> list[Body]:
    """A body for each solid, taken to be lumber. `turn` brings the model's up to Z.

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
        likeness[i] = np.rint(vertices * 1e6).astype(np.int64).tobytes() + triangles.tobytes()
        if likeness[i] not in known:
            known[likeness[i]] = _stock_of(vertices, triangles)
        volumes[i], centers[i], axes[i], sizes[i], eased = known[likeness[i]]
        centers[i] += meshes[i][0]
        if eased:
            likeness[i], meshes[i] = b"", box_corners(centers[[i]], axes[[i]], sizes[[i]])[0]

    axes, sizes, upright = _as_lumber(axes, sizes)
    bodies, as_drawn = [], Correction()
    boxes = zip(centers, axes, sizes, strict=True)
    for i, (box, bulk) in enumerate(zip(boxes, volumes.tolist(), strict=True)):
        triangles = solids[i].triangles if likeness[i] else BOX_TRIANGLES
        shape = Shape(meshes[i], triangles, *box, likeness[i])
        bodies.append(Body([solids[i]], [shape], *box, bulk, as_drawn))
    for i in np.flatnonzero(upright).tolist():
        bodies[i].form = "upright"
    locate(bodies)
    return bodies


def afresh(body: Body) -> Body:
    """A copy of a body that is measured and classified, for one reading to work on."""
    return Body(
        body.solids, body.shapes, body.center, body.axes, body.size, body.volume, body.correction,
        body.heading, body.start, body.length, body.slope, body.roll, body.bottom, body.top,
        body.b, body.d, body.form, body.said, body.role, body.skipped, body.heavy, body.ignored,
    )  # fmt: skip


def _stock_of(vertices: Vector, triangles: Indices) -> Stock:
    center, axes, size = stock_box(vertices, triangles)
    eased = is_eased_box((vertices - center) @ axes.T, triangles, size)
    return Stock(volume(vertices, triangles), center, axes, size, eased)


def locate(bodies: Sequence[Body]) -> None:
    """Work out each body's place in plan and in height from its box and its vertices."""
    if not bodies:
        return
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
    for body, row in zip(bodies, table, strict=True):
        body.heading = row[0], row[1]
        body.start, body.bottom, body.top, body.length, body.slope, body.roll = row[2:8]
        body.b, body.d = row[8:]


def set_axes(body: Body, up: int, standing: bool = False) -> None:
    """Reorder a body's axes so that axis `up` is its depth, or its length if it is `standing`."""
    narrow, wide = sorted((i for i in range(3) if i != up), key=lambda i: body.size[i])
    order = [up, narrow, wide] if standing else [wide, narrow, up]
    if order != [0, 1, 2]:
        body.axes = _pointed(body.axes[order][None], np.array([standing]))[0]
        body.size = body.size[order]
        locate([body])


def _as_lumber(axes: Vector, sizes: Vector) -> tuple[Vector, Vector, Mask]:
    rows = np.arange(len(axes))[:, None]
    order = np.argsort(np.round(sizes, 4), axis=1, kind="stable")[:, [2, 0, 1]]
    rise = np.abs(axes[rows, order, 2])
    upright = rise[:, 0] > _UPRIGHT
    swap = ~upright & (rise[:, 1] > rise[:, 2] + 1e-6)
    order[swap] = order[swap][:, [0, 2, 1]]
    return _pointed(axes[rows, order], upright), sizes[rows, order], upright


def _pointed(axes: Vector, upright: Mask) -> Vector:
    """The same axes as right-handed sets that point rightward and up."""
    along, depth = axes[:, 0], axes[:, 2]
    along = along * np.where(np.where(upright, along[:, 2], along @ _RIGHTWARD) < 0, -1, 1)[:, None]
    depth = depth * np.where(np.where(upright, depth @ _RIGHTWARD, depth[:, 2]) < 0, -1, 1)[:, None]
    return np.stack([along, np.cross(depth, along), depth], axis=1)
