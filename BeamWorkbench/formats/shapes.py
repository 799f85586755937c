"""From a file's meshes to solids: one for each closed body, with a key that lasts."""

from __future__ import annotations

import re
import zlib
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ..framing.geometry.mesh import BOX_TRIANGLES, Indices, area_vectors, box_corners, stock_box
from ..framing.model import Solid, Vector
from . import limits
from .bodies import Body, bodies_of
from .scene import Item, Mesh, Scene, given, in_range

OPEN = (
    "This mesh is a surface that is not closed. Close it if it is part of the structure: a face "
    "may be missing."
)
NO_TRIANGLES: Indices = np.empty((0, 3), np.intp)
_PAINT = re.compile(r"fire.?brick|brick.?red|steel.?(blue|gr[ae]y)|colou?r", re.IGNORECASE)
_ROUNDING = 3e-4  # in
_ON_FACE = 1e-3  # in
_MOST_BOX_TRIANGLES = 2000


class Shape(NamedTuple):
    """One body of an item, at its place in the file."""

    item: Item
    vertices: Vector
    triangles: Indices
    closed: bool
    material: str = ""


def shapes_of(scene: Scene) -> list[Shape]:
    known: dict[Mesh, list[tuple[Body, str]]] = {}
    found = []
    for item in scene.items:
        mesh = item.mesh
        if mesh not in known:
            bodies = bodies_of(mesh.vertices, mesh.triangles)
            known[mesh] = [(body, _material(mesh, body)) for body in bodies]
        found += [_placed(item, *each) for each in known[mesh]]
        if not known[mesh]:
            found.append(Shape(item, mesh.vertices[:0], NO_TRIANGLES, False))
        limits.at_most(len(found), limits.SOLIDS, "solids")
    return _with_scattered(found)


def _placed(item: Item, body: Body, material: str) -> Shape:
    vertices, triangles = body.vertices, body.triangles
    if (matrix := item.matrix) is not None:
        vertices = in_range(vertices @ matrix[:3, :3].T + matrix[:3, 3])
        triangles = triangles[:, ::-1] if np.linalg.det(matrix[:3, :3]) < 0 else triangles
    return Shape(item, vertices, triangles, body.closed, material)


def _material(mesh: Mesh, body: Body) -> str:
    """The one that covers most of it: a beam with one face painted as brick is no masonry."""
    if mesh.painted is None or not any(mesh.materials):
        return ""
    areas = np.linalg.norm(area_vectors(mesh.vertices, mesh.triangles[body.rows]), axis=1)
    covered = Counter[str]()
    for index, area in enumerate(np.bincount(mesh.painted[body.rows], areas).tolist()):
        covered[mesh.materials[index]] += area
    name, area = covered.most_common(1)[0]
    return name if area > areas.sum() / 2 and not _PAINT.search(name) else ""


def _with_scattered(shapes: list[Shape]) -> list[Shape]:
    """Some exporters make an object of each face or material, so open ones are tried together."""
    loose = [s for s in shapes if len(s.triangles) and not (s.closed or s.item.id)]
    if len({id(shape.item) for shape in loose}) < 2:
        return shapes
    starts = np.cumsum([0, *(len(shape.vertices) for shape in loose)])
    triangles = np.vstack([s.triangles + start for s, start in zip(loose, starts, strict=False)])
    owners = np.repeat(np.arange(len(loose)), [len(shape.triangles) for shape in loose])
    bodies = bodies_of(np.vstack([shape.vertices for shape in loose]), triangles)
    if not any(body.closed for body in bodies):
        return shapes
    taken = set(map(id, loose))
    return [shape for shape in shapes if id(shape) not in taken] + [
        loose[np.bincount(owners[body.rows]).argmax()]._replace(
            vertices=body.vertices, triangles=body.triangles, closed=body.closed
        )
        for body in bodies
    ]


def solids_of(shapes: Sequence[Shape], unit: float, turn: Vector) -> list[Solid]:
    """`unit` is in inches, and `turn` takes the file's axes to the solids'."""
    found = []
    for item, vertices, triangles, closed, material in shapes:
        vertices = vertices @ turn.T * unit
        vertices, triangles = as_drawn(vertices, triangles) if closed else (vertices, NO_TRIANGLES)
        label = item.name or "Solid"  # never the file's name, for a label is evidence
        found.append(
            Solid(
                key=item.id or label,
                object=item.id or item.group,
                label=label,
                vertices=vertices,
                triangles=triangles,
                hints=tuple(dict.fromkeys(filter(None, (*item.hints, material)))),
                hidden=item.hidden,
                problems=() if closed else (item.problem or OPEN,),
                title="" if item.id or given(item.name) else item.group,
            )
        )
    return list(_keyed(found))


def _keyed(solids: list[Solid]) -> Iterator[Solid]:
    """Solids of one name are known by where they lie, as their order changes with each export."""
    counts, groups = Counter(solid.key for solid in solids), {s.object for s in solids}
    taken = {key for key, count in counts.items() if count == 1}
    for solid in solids:
        key = solid.key
        if counts[key] > 1 or (key in groups and key != solid.object):
            key = first = key + place_name(solid.vertices)
            number = 1
            while key in taken:
                number = counts[first] = max(counts[first], 1) + 1
                key = f"{first}.{number}"
            taken.add(key)
        yield replace(solid, key=key, object=solid.object or key)


def place_name(vertices: Vector) -> str:
    if not len(vertices):
        return "@"
    center = (vertices.min(axis=0) + vertices.max(axis=0)) / 2
    cell = np.floor(center * 4 + 0.3183).astype(int)  # offset, to keep round figures off the edges
    return f"@{zlib.crc32(str(cell.tolist()).encode()):08x}"


def as_drawn(vertices: Vector, triangles: Indices) -> tuple[Vector, Indices]:
    """A closed body in inches, without what meshing and 32-bit numbers have done to it."""
    exact = np.round(vertices * 32) / 32
    rounded = (np.abs(vertices - exact) < _ROUNDING).all(axis=0)
    return _as_box(np.where(rounded, exact, vertices), triangles)


def _as_box(vertices: Vector, triangles: Indices) -> tuple[Vector, Indices]:
    """A box whose faces are divided, as where other members meet it, is still a plain box."""
    if len(vertices) > 8 and len(triangles) <= _MOST_BOX_TRIANGLES:
        center, axes, size = stock_box(vertices - vertices[0], triangles)
        local = ((vertices - vertices[0] - center) @ axes.T)[triangles]
        on_face = [(np.abs(local - side * size / 2) < _ON_FACE).all(axis=1) for side in (-1, 1)]
        if (on_face[0] | on_face[1]).any(axis=1).all():
            corners = box_corners((center + vertices[0])[None], axes[None], size[None])[0]
            return corners, BOX_TRIANGLES
    return vertices, triangles
