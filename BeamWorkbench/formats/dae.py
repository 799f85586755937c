"""COLLADA, through pycollada itself: trimesh's use of it drops the names and the up axis."""

from __future__ import annotations

import io
import warnings
from typing import Any

import numpy as np

from ..engine.base.errors import InputError
from ..engine.base.messages import shown
from . import limits
from .libraries import library
from .polygons import triangulated
from .scene import Mesh, Node, Scene, add_tree, mesh_of, read_as

_FACES = ("triangles", "polylist", "polygons", "tristrips", "trifans")
_PLACED = ("node", "instance_node", "instance_geometry", "instance_controller")


def read_dae(data: bytes) -> Scene:
    collada = library("collada")
    if data.startswith(b"PK"):
        raise InputError("The file is a zip archive. Unpack it, and check the .dae file inside.")
    if b"<!ENTITY" in data.replace(b"\0", b""):
        raise InputError("The file declares XML entities, which no COLLADA model needs.")
    with read_as("a COLLADA"), warnings.catch_warnings():
        warnings.simplefilter("ignore")
        # A broken texture or light does no harm. `_Tree` notices geometry that was passed over.
        file = collada.Collada(io.BytesIO(data), ignore=[collada.common.DaeError])
        if file.scene is None:
            raise ValueError(file.errors[0] if file.errors else "it has no scene")
        meters, up = file.assetInfo.unitmeter, file.xmlnode.find("{*}asset/{*}up_axis")
        scene = Scene(
            unit=meters / 0.0254 if meters and 1e-9 < meters < 1e9 else None,
            up=None if up is None else file.assetInfo.upaxis[0].lower(),
            single=True,
        )
        tree = _Tree(collada.scene, file.errors)
        add_tree(scene, tree.node(file.scene, file.scene.nodes, 0).children)
    return scene


def _count(element: Any, tags: tuple[str, ...]) -> int:
    return sum(str(child.tag).rpartition("}")[2] in tags for child in element)


class _Tree:
    """Each component is read once, however many instances it has."""

    def __init__(self, kinds: Any, errors: list[Exception]) -> None:
        self.kinds, self.errors = kinds, errors
        self.nodes: dict[int, Node] = {}
        self.meshes: dict[tuple[Any, ...], Mesh] = {}

    def node(self, source: Any, children: list[Any], depth: int) -> Node:
        limits.at_most(depth, limits.NESTING, "levels of groups")
        kinds, name = self.kinds, source.xmlnode.get("name") or source.id or ""
        shapes = [each for each in children if isinstance(each, kinds.GeometryNode)]
        inner = [each for each in children if isinstance(each, kinds.Node)]
        if len(shapes) + len(inner) < _count(source.xmlnode, _PLACED):
            raise self._unread(name)
        found = Node(name, np.array(getattr(source, "matrix", np.eye(4)), float))
        for each in (getattr(child, "node", child) for child in inner):
            if id(each) not in self.nodes:
                self.nodes[id(each)] = self.node(each, each.children, depth + 1)
            found.children.append(self.nodes[id(each)])
        if shapes:
            found.mesh = self._mesh(shapes, name)
            found.mesh_name = shapes[0].geometry.name if len(shapes) == 1 else ""
        return found

    def _mesh(self, shapes: list[Any], name: str) -> Mesh:
        """SketchUp writes the faces of one group as several geometries, by their materials."""
        paints = [{m.symbol: m.target.name for m in shape.materials} for shape in shapes]
        key = (*(id(shape.geometry) for shape in shapes), str(paints))
        if key not in self.meshes:
            parts = []
            for shape, paint in zip(shapes, paints, strict=True):
                faces = [p for p in shape.geometry.primitives if type(p).__name__ != "LineSet"]
                mesh = shape.geometry.xmlnode.find("{*}mesh")
                if len(faces) < _count(mesh, _FACES) or mesh.find("{*}polygons/{*}ph") is not None:
                    raise self._unread(name)
                if any(map(_has_no_number, faces)):
                    raise ValueError("a coordinate is not a number")
                parts += [(p.vertex, _triangles(p), paint.get(p.material)) for p in faces if len(p)]
            self.meshes[key] = mesh_of(parts)
        return self.meshes[key]

    def _unread(self, name: str) -> InputError:
        cause = f" ({self.errors[0]})" if self.errors else ""
        return InputError(
            f"A part of {shown(name)} cannot be read{cause}. Export the model again, with its "
            "faces triangulated and without textures."
        )


def _has_no_number(faces: Any) -> bool:
    """pycollada would read it as 0."""
    positions = (source[4].xmlnode for source in faces.sources["VERTEX"])
    return any("nan" in "".join(each.itertext()).lower() for each in positions)


def _triangles(faces: Any) -> Any:
    if not hasattr(faces, "vcounts"):
        return faces.vertex_index
    corners = faces.vertex_index.tolist()
    return triangulated(faces.vertex, (corners[a:b] for a, b in faces.polyindex.tolist()))
