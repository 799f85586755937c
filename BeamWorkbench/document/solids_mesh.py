"""The solids of one object's stored shape as meshes, each with a name that lasts."""

from __future__ import annotations

import zlib
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import FreeCAD
import numpy as np
import Part

from ..framing.geometry.mesh import (
    BOX_CORNERS,
    BOX_TRIANGLES,
    Indices,
    box_corners,
    exact_boxes,
    volume,
)
from ..framing.model import Vector
from .solids_sewing import contents_of
from .solids_tree import copy_of, element_name, is_drawing

MM = 25.4  # in an inch
_CHORD = 0.5  # mm that a mesh may stray from a curved face
_ANGLE = 1.0  # radians, likewise
# FreeCAD 0.20 overrates how far a cone's mesh strays, and would mesh it again, finely.
_ANY_CHORD = 1e5
_MAX_CHECKED_FACES = 200  # larger solids are no timbers, and slow to check
_MOST_POINTS = 2000  # of what cannot be read; with more, the corners around it will do
NO_TRIANGLES: Indices = np.empty((0, 3), np.intp)

# Meshes from their first corner, by their corners and edge length: copies are tessellated once.
Tessellations = dict[tuple[bytes, float], tuple[Vector, Indices, bool]]


@dataclass(frozen=True, eq=False)
class Mesh:
    """In inches, in the object's own coordinates."""

    name: str  # empty for the only solid of an object
    origin: Any  # the object that first drew it, inside any arrays and compounds
    vertices: Vector
    triangles: Indices
    valid: bool = True
    element: str = ""  # what selects it within its object, as "Solid2", where FreeCAD can
    is_surface: bool = False  # faces that enclose nothing: it has vertices, and no triangles


def meshes_of(obj: Any, shape: Any, known: Tessellations) -> list[Mesh]:
    shape = Part.Shape(shape)  # a handle of our own, whose placement can be dropped
    shape.Placement = FreeCAD.Placement()
    if obj.TypeId == "Part::Box":
        return [Mesh("", obj, _corners(shape.BoundBox) / MM, BOX_TRIANGLES)]
    solids, (shells, sewn, loose) = shape.Solids, contents_of(shape)
    # The first kind that it has goes by the object's own names, whatever else lies beside it.
    first = solids or shells or sewn
    found = _triangulate([*solids, *shells, *sewn], known)
    names = _names(obj, len(first), first is sewn) if first else []
    names += [(_place_name(mesh[0]), obj) for mesh in found[len(names) :]]
    meshes = [
        Mesh(name, origin, *mesh, element=f"Solid{number}" if number <= len(solids) else "")
        for number, ((name, origin), mesh) in enumerate(zip(names, found, strict=True), 1)
    ]
    if loose and not is_drawing(obj):
        points = _outline(Part.makeCompound(loose)) / MM
        meshes.append(Mesh("surface" if meshes else "", obj, points, NO_TRIANGLES, is_surface=True))
    return meshes


def points_of(obj: Any) -> Vector:
    """Where a mesh or a shape that cannot be read lies: inches, in the object's own coordinates."""
    if obj.isDerivedFrom("Mesh::Feature"):
        mesh = obj.Mesh.copy()
        mesh.Placement = FreeCAD.Placement()
        if mesh.CountPoints > _MOST_POINTS:
            return _corners(mesh.BoundBox) / MM
        return np.array([point.Vector for point in mesh.Points], float).reshape(-1, 3) / MM
    with suppress(Exception):  # Open CASCADE's errors have no narrower base
        shape = Part.Shape(obj.Shape)
        shape.Placement = FreeCAD.Placement()
        return _corners(shape.BoundBox) / MM
    return np.empty((0, 3))


def _outline(shape: Any) -> Vector:
    """Points around all of a shape. Its vertices alone would leave out a curve's bulge."""
    few = shape.countElement("Vertex") <= _MOST_POINTS
    if few and all(face.Surface.TypeId == "Part::GeomPlane" for face in shape.Faces):
        with suppress(TypeError):  # an edge of no known kind
            if all(edge.Curve.TypeId == "Part::GeomLine" for edge in shape.Edges):
                points = np.array([vertex.Point for vertex in shape.Vertexes], float)
                return np.unique(points.reshape(-1, 3).round(6), axis=0)
    return _corners(shape.copy().BoundBox)  # a copy has no mesh of the 3D view to go by


def _corners(box: Any) -> Vector:
    if not box.isValid():
        return np.empty((0, 3))
    low, high = (box.XMin, box.YMin, box.ZMin), (box.XMax, box.YMax, box.ZMax)
    return np.where(BOX_CORNERS, high, low)


def _triangulate(solids: list[Any], known: Tessellations) -> list[tuple[Vector, Indices, bool]]:
    points = [np.array([v.Point for v in solid.Vertexes], float).reshape(-1, 3) for solid in solids]
    boxes = _boxes(solids, points)
    found = []
    for index, (solid, corners) in enumerate(zip(solids, points, strict=True)):
        if index in boxes:
            found.append((boxes[index], BOX_TRIANGLES, True))
            continue
        start = corners[0] if len(corners) else np.zeros(3)
        # A round post has its two corners on one side, so they do not tell where its axis is.
        places = np.vstack([corners, tuple(solid.BoundBox.Center)]) - start
        form = (np.rint(places * 1e3).astype(int).tobytes(), round(solid.Length, 3))
        if form not in known:
            vertices, triangles, valid = _tessellate(solid)
            known[form] = (vertices - start, triangles, valid)
        vertices, triangles, valid = known[form]
        found.append(((vertices + start) / MM, triangles, valid))
    return found


def _boxes(solids: list[Any], points: list[Vector]) -> dict[int, Vector]:
    """The corners, in order, of the solids that are plain boxes. They need no tessellating."""
    indexes = [i for i, corners in enumerate(points) if len(corners) == 8]
    if not indexes:
        return {}
    fits, centers, axes, sizes = exact_boxes(np.array([points[i] for i in indexes]) / MM)
    corners = box_corners(centers, axes, sizes)
    edges = 4 * MM * sizes.sum(axis=1)  # an arched beam has a box's corners, but longer edges
    return {
        i: corners[row]
        for row, i in enumerate(indexes)
        if fits[row] and abs(sum(edge.Length for edge in solids[i].Edges) - edges[row]) < 0.01
    }


def _tessellate(solid: Any) -> tuple[Vector, Indices, bool]:
    # On a copy, or the mesh that the 3D view shows would be replaced.
    copy = solid.copy()
    curved = any(face.Surface.TypeId != "Part::GeomPlane" for face in copy.Faces)
    points, faces = copy.tessellate(_ANY_CHORD if curved and _mesh_coarsely(copy) else 2 * _CHORD)
    vertices = np.array(points, float).reshape(-1, 3)
    triangles = np.array(faces, np.intp).reshape(-1, 3)
    if len(triangles) < 4:
        return _corners(copy.BoundBox), NO_TRIANGLES, False
    if volume(vertices, triangles) < 0:
        triangles = triangles[:, ::-1]
    return vertices, triangles, solid.countElement("Face") > _MAX_CHECKED_FACES or solid.isValid()


def _mesh_coarsely(solid: Any) -> bool:
    """Left to itself, `tessellate` gives a board with rounded edges 9,000 triangles, not 200.

    It keeps a mesh that the solid already has, and gives its points in full precision.
    """
    with suppress(ImportError):  # FreeCAD can be built without it
        import MeshPart

        MeshPart.meshFromShape(Shape=solid, LinearDeflection=_CHORD, AngularDeflection=_ANGLE)
        return True
    return False


def _names(obj: Any, count: int, sewn: bool) -> list[tuple[str, Any]]:
    """A name and an origin for each of an object's solids, where the way it is made gives them."""
    names: list[tuple[str, Any]] = []
    if obj.TypeId == "Part::Compound":
        for part in obj.Links:
            inner = _inner_names(part, sewn)
            nested = part.TypeId == "Part::Compound" and not any("@" in name for name, _ in inner)
            names += inner if nested else [(_join(part.Name, name), of) for name, of in inner]
    elif getattr(obj, "ArrayType", "") and obj.Base and not getattr(obj, "Fuse", False):
        inner = _inner_names(obj.Base, sewn)
        for index in range(count // len(inner) if inner else 0):
            names += [(_join(element_name(obj, index), name), origin) for name, origin in inner]
    elif count > 1 and (original := copy_of(obj) or _wrapped(obj)):
        names = _inner_names(original, sewn)
    elif count == 1:
        return [("", obj)]
    return names if len(names) == count else []


def _inner_names(obj: Any, sewn: bool) -> list[tuple[str, Any]]:
    source = obj.getLinkedObject(True)
    shape = getattr(source, "Shape", None)
    if shape is None or shape.isNull():
        return []
    count = len(contents_of(shape).sewn) if sewn else shape.countElement("Solid")
    return _names(source, count, sewn)


def _wrapped(obj: Any) -> Any:
    """The base of a BIM object that only gives that base a type and a material."""
    plain = hasattr(obj, "CloneOf") and not obj.Additions and not obj.Subtractions
    return obj.Base if plain else None


def _place_name(vertices: Vector) -> str:
    """A solid with no name of its own is known by where it lies in its object.

    Its index would pass to a neighbor when another solid is added or removed.
    """
    if not len(vertices):
        return "@"
    center = (vertices.min(axis=0) + vertices.max(axis=0)) / 2
    cell = np.floor(center * 4 + 0.3183).astype(int)  # offset, to keep round figures off the edges
    return f"@{zlib.crc32(str(cell.tolist()).encode()):08x}"


def _join(outer: str, inner: str) -> str:
    return f"{outer}.{inner}" if inner else outer
