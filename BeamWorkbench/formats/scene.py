"""What a file holds, in its own unit and axes: named meshes, each at its places."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..engine.base.errors import InputError
from ..engine.base.limits import NAME
from ..engine.base.messages import printable
from ..framing.geometry.mesh import Indices
from ..framing.model import Vector
from . import limits

# What SketchUp, Blender and the libraries call a thing that the user did not name.
_AUTOMATIC = re.compile(
    r"(SketchUp|Model|Scene|world|Root(Node)?|Geom3D|Assembly|geometry|Mesh|node|instance|group"
    r"|Component|Object|Cube|Empty|ID|default|off|\(null\))?[ _#.-]*[\d.]*(-mesh)?",
    re.IGNORECASE,
)


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: Vector
    triangles: Indices
    materials: tuple[str, ...] = ()
    painted: Indices | None = None  # each triangle's place in `materials`


@dataclass(frozen=True, eq=False)
class Item:
    """A mesh at one place. Instances share their mesh."""

    mesh: Mesh
    name: str
    matrix: Vector | None = None  # 4 by 4
    group: str = ""
    hints: tuple[str, ...] = ()
    id: str = ""  # where the file has ids of its own
    hidden: bool = False
    problem: str = ""  # why it has no triangles


@dataclass
class Scene:
    """`unit` is in inches. It and `up` are what the file or its format says, which may be wrong."""

    items: list[Item] = field(default_factory=list)
    unit: float | None = None
    up: str | None = None
    certain: bool = False  # of the two, so that the lumber is not asked
    single: bool = False  # its coordinates are 32-bit numbers
    triangles: int = 0

    def add(self, item: Item) -> None:
        """Counts as it goes, since a few nested instances can stand for billions."""
        self.items.append(item)
        self.triangles += len(item.mesh.triangles)
        limits.at_most(len(self.items), limits.SOLIDS, "objects")
        limits.at_most(self.triangles, limits.TRIANGLES, "triangles")


@dataclass
class Node:
    """A group, an instance or an object in a file's tree. A node may be in several others."""

    name: str = ""
    matrix: Vector = field(default_factory=lambda: np.eye(4))
    mesh: Mesh | None = None
    mesh_name: str = ""
    children: list[Node] = field(default_factory=list)


def mesh_of(parts: Sequence[tuple[Any, Any, str | None]]) -> Mesh:
    """One mesh of several (vertices, triangles, material)."""
    vertices, triangles, count = [np.empty((0, 3))], [np.empty((0, 3), np.intp)], 0
    for points, faces, _ in parts:
        vertices.append(np.asarray(points, float).reshape(-1, 3))
        faces = np.asarray(faces).astype(np.intp).reshape(-1, 3)
        if len(faces) and not 0 <= faces.min() <= faces.max() < len(vertices[-1]):
            raise InputError("The file is damaged: a face uses a vertex that is not there.")
        triangles.append(faces + count)
        count += len(vertices[-1])
    painted = np.repeat(np.arange(len(parts)), [len(each) for each in triangles[1:]])
    materials = tuple(given(material) for *_, material in parts)
    return Mesh(in_range(np.vstack(vertices)), np.vstack(triangles), materials, painted)


def in_range(numbers: Vector) -> Vector:
    if not (np.abs(numbers) <= limits.COORDINATE).all():
        raise InputError(
            f"The file is damaged: a coordinate is not a number within {limits.COORDINATE:g}."
        )
    return numbers


def cleaned(name: object) -> str:
    text = "" if name is None else str(name).encode("utf-8", "replace").decode()
    return " ".join(printable(" ".join(text.split())).split())[: NAME - 20]  # room for its place


def given(name: object) -> str:
    """A name that the user gave, or nothing."""
    text = cleaned(name).removeprefix("Geom3D_")
    return "" if _AUTOMATIC.fullmatch(text) else text


def add_tree(scene: Scene, roots: Sequence[Node]) -> None:
    """A mesh takes the outermost name that is its alone. One that it shares is its group's."""
    todo: list[tuple[Node, Vector, tuple[str, ...], str, int]]
    todo, visits = [(node, np.eye(4), (), "", 0) for node in reversed(roots)], 0
    while todo:
        node, matrix, names, group, depth = todo.pop()
        visits += 1
        limits.at_most(depth, limits.NESTING, "levels of groups")
        limits.at_most(visits, 10 * limits.SOLIDS, "groups and instances")
        matrix, names = in_range(matrix @ node.matrix), (*names, cleaned(node.name))
        if node.mesh is not None and len(node.mesh.triangles):
            own = list(dict.fromkeys(filter(None, map(given, (*names, node.mesh_name)))))
            name = own[0] if own else next(filter(None, names[::-1]), "")
            scene.add(Item(node.mesh, name, matrix, group, tuple(own[1:])))
        if len(node.children) > 1 or node.mesh is not None:
            names, group = (), next(filter(None, map(given, names)), group)
        todo += ((child, matrix, names, group, depth + 1) for child in reversed(node.children))


@contextmanager
def read_as(kind: str) -> Iterator[None]:
    """The libraries raise whatever a damaged file happens to lead to."""
    try:
        with np.errstate(all="ignore"):
            yield
    except InputError:
        raise
    except Exception as error:
        cause = cleaned(error) or type(error).__name__
        raise InputError(f"The file is damaged, or it is not {kind} file ({cause}).") from None
