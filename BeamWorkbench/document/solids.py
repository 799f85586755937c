"""Read a document's solids, and relate them to what the user selects. Nothing is recomputed."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import FreeCAD
import numpy as np

from ..framing.geometry.mesh import distance_to
from ..framing.model import Solid, Vector
from . import solids_notes as notes
from . import solids_tree as tree
from .solids_mesh import MM, NO_TRIANGLES, Mesh, Tessellations, meshes_of, points_of
from .solids_tree import Node


@dataclass
class SolidCache:
    """What was read from one document, so that an edit reads only the objects that it changed."""

    shapes: dict[str, tuple[Any, list[Mesh]]] = field(default_factory=dict)
    placed: dict[str, tuple[tuple[Any, ...], list[Solid]]] = field(default_factory=dict)
    claims: dict[str, tree.Claims] = field(default_factory=dict)
    tops: dict[str, _Top] = field(default_factory=dict)
    outdated: set[str] = field(default_factory=set)


@dataclass(frozen=True)
class Located:
    """A solid, with the place in the document that it was read from."""

    solid: Solid
    node: Node
    mesh: Mesh | None


class _Top(NamedTuple):
    """What was found under an object that no other holds or consumes."""

    nodes: list[Node]
    copies: set[str]  # names of the objects that its links and clones repeat
    found: list[Located]
    lasting: bool  # it cannot change unless its own document does


class _Marks(NamedTuple):
    """What is known of an object's solids beside their shapes."""

    copied: bool
    problems: tuple[str, ...]
    warnings: tuple[str, ...]
    hints: list[tuple[str, ...]]  # for each solid
    titles: list[str]  # likewise


def read_solids(
    doc: Any, cache: SolidCache | None = None, changed: Collection[str] | None = None
) -> list[Solid]:
    """Every solid once, in inches and world coordinates.

    An object that should give solids but cannot comes back with a problem and no triangles.
    Its vertices say where it lies, if that is known.
    A caller that observes the document may name all objects that `changed` in any property, or
    were deleted, since this cache was last given here. Then the rest are not looked at.
    """
    return [each.solid for each in locate(doc, cache, changed)]


def locate(
    doc: Any, cache: SolidCache | None = None, changed: Collection[str] | None = None
) -> list[Located]:
    reader, listed = _Reader(cache), doc.Objects
    old, new = reader.old, reader.new
    objects = {obj.Name: obj for obj in listed}
    new.outdated = tree.outdated(listed)
    stale = _stale(objects, changed, old, new.outdated)
    new.claims = {
        name: tree.claims_of(obj) if name in stale else old.claims[name]
        for name, obj in objects.items()
    }
    consumed = {name for claims in new.claims.values() for name in claims.consumed}
    taken = consumed.union(*(claims.held for claims in new.claims.values()))
    if consumed != {name for claims in old.claims.values() for name in claims.consumed}:
        stale = objects.keys()
    for name in (name for name in objects if name not in taken):
        known = None if name in stale else old.tops.get(name)
        new.tops[name] = known if known and known.lasting else _walk(objects[name], consumed)
    reader.copied = _copied(new.tops)
    same = reader.copied == _copied(old.tops)
    for name, top in new.tops.items():
        if not (same and top is old.tops.get(name)):
            found = [each for node in top.nodes for each in reader.read(node)]
            new.tops[name] = top._replace(found=found)
    if cache is not None:
        if len(stale) < len(objects):
            new.shapes, new.placed = old.shapes | new.shapes, old.placed | new.placed
        vars(cache).update(vars(new))
    return _unique([each for top in new.tops.values() for each in top.found])


def _stale(
    objects: dict[str, Any], changed: Collection[str] | None, old: SolidCache, outdated: set[str]
) -> Collection[str]:
    """Names of the objects that must be looked at again."""
    if changed is None or not old.claims.keys() <= objects.keys():
        return objects.keys()
    # A recompute changes an object's state, and tells no observer of that.
    awaiting = (name.rpartition("#")[2] for name in outdated | old.outdated)
    names = objects.keys() & {*changed, *awaiting} | objects.keys() - old.claims.keys()
    if len(names) > len(objects) / 4:
        return objects.keys()
    todo = list(names)
    while todo:
        users = objects.keys() & {user.Name for user in objects[todo.pop()].InList} - names
        names |= users
        todo += users
    return names


def _walk(obj: Any, consumed: set[str]) -> _Top:
    try:
        nodes = list(tree.leaves(tree.root_node(obj), consumed))
        lasting = not any(node.linked for node in nodes) or (
            not any(node.broken or tree.is_link(node.source) for node in nodes)
            and all(each.Document is obj.Document for each in obj.OutListRecursive)
        )
    except Exception:  # FreeCAD raises many kinds for links that lead nowhere, or in a circle
        name = obj.Name
        node = Node(obj, "", obj, FreeCAD.Matrix(), name, name, obj.Label, False, broken=True)
        return _Top([node], set(), [], False)
    originals = (node.source if node.linked else tree.copy_of(node.source) for node in nodes)
    return _Top(nodes, {each.Name for each in originals if each is not None}, [], lasting)


def _copied(tops: dict[str, _Top]) -> set[str]:
    return set().union(*(top.copies for top in tops.values()))


def keys_of(
    doc: Any, obj: Any, subname: str = "", point: Any = None, cache: SolidCache | None = None
) -> list[str]:
    """Keys of the solids that a selection means: all of an object, or the one that was clicked.

    `obj` is an object or its name, and `point` is the picked point, in millimeters.
    """
    obj = doc.getObject(obj) if isinstance(obj, str) else obj
    if obj is None:
        return []
    top, way = tree.way_to(obj)
    node = tree.follow(top, way + subname)
    if not node.linked and tree.is_consumed(node.source):
        return [
            each.solid.key
            for each in locate(doc, cache)
            if each.mesh and each.mesh.origin is node.source
        ]
    reader = _Reader(cache)
    consumed = tree.consumed_in(doc) if tree.is_container(node.source) else set()
    found = [each for leaf in tree.leaves(node, consumed) for each in reader.read(leaf)]
    solids = [each.solid for each in _unique(found) if len(each.solid.vertices)]
    solids = [solid for solid in solids if len(solid.triangles)] or solids
    spots = _picked(top, way + subname, point) if len(solids) > 1 else []
    if spots:
        solids = [min(solids, key=lambda solid: _remoteness(solid, spots))]
    return [solid.key for solid in solids]


def selection_of(doc: Any, key: str, cache: SolidCache | None = None) -> tuple[Any, str] | None:
    """The top object and subname that select a solid; None if the document has it no longer."""
    first = doc.getObject(key.partition(".")[0])
    if first is None:
        return None
    shown = tree.compound_of(first) or first
    for node in tree.leaves(tree.follow(*tree.way_to(shown)), set()):
        if shown is not first or f"{key}.".startswith(f"{node.key}."):
            found = _unique(_Reader(cache).read(node))
            for each in (each for each in found if each.solid.key == key):
                element = each.mesh.element if each.mesh and len(found) > 1 else ""
                return node.top, node.subname + element
    return None


class _Reader:
    """One pass over a document. What it does not meet again drops out of the cache."""

    def __init__(self, cache: SolidCache | None) -> None:
        self.old = cache or SolidCache()
        self.new = SolidCache()
        self.tessellations: Tessellations = {}
        self.copied: set[str] = set()

    def read(self, node: Node) -> list[Located]:
        if node.suppressed:
            return []
        try:
            return self._read(node)
        except Exception as error:  # Open CASCADE's errors have no narrower base
            return [_unread(node, f"The shape could not be read ({error}). Repair or redraw it.")]

    def _read(self, node: Node) -> list[Located]:
        source = node.source
        meshes = [] if node.broken else self._meshes(source)
        if not meshes:
            reason = notes.NO_TARGET if node.broken else notes.why_no_solid(source)
            return [_unread(node, reason)] if reason else []
        failed = "Invalid" in source.State
        marks = _Marks(
            copied=node.hidden and not node.linked and source.Name in self.copied,
            problems=(notes.FAILED,) if failed else (),
            warnings=(notes.STALE,) if source.FullName in self.new.outdated and not failed else (),
            hints=notes.all_hints(source, meshes),
            titles=notes.all_titles(source, meshes),
        )
        state = (meshes, node.matrix.A, node.object, node.label, node.hidden, marks)
        known = self.old.placed.get(node.key)
        if known is None or known[0] != state:
            known = state, _place(node, meshes, marks)
        self.new.placed[node.key] = known
        pairs = zip(known[1], meshes, strict=True)
        return [Located(solid, node, None if mesh.is_surface else mesh) for solid, mesh in pairs]

    def _meshes(self, obj: Any) -> list[Mesh]:
        name = obj.FullName
        if name not in self.new.shapes and obj.isDerivedFrom("Mesh::Feature"):
            from .solids_facets import facets_of  # most documents have no mesh

            self.new.shapes[name] = facets_of(obj, self.old.shapes.get(name))
        if name not in self.new.shapes:
            shape = getattr(obj, "Shape", None) if obj.isDerivedFrom("Part::Feature") else None
            if shape is None or shape.isNull():
                return []
            known = self.old.shapes.get(name)
            if not (known and hasattr(known[0], "isPartner") and shape.isPartner(known[0])):
                known = shape, meshes_of(obj, shape, self.tessellations)
            self.new.shapes[name] = known
        return self.new.shapes[name][1]


def _to_world(node: Node) -> tuple[Vector, Vector]:
    """The turn and the shift, in inches."""
    matrix = np.array(node.matrix.A).reshape(4, 4)
    return matrix[:3, :3].T, matrix[:3, 3] / MM


def _place(node: Node, meshes: list[Mesh], marks: _Marks) -> list[Solid]:
    turn, shift = _to_world(node)
    mirrored = node.matrix.determinant() < 0
    compound = node.source.TypeId == "Part::Compound"
    return [
        Solid(
            key=_key(node, mesh),
            object=node.object,
            label=mesh.origin.Label if compound else node.label,
            vertices=mesh.vertices @ turn + shift,
            triangles=mesh.triangles[:, ::-1] if mirrored else mesh.triangles,
            hints=tuple(hint for hint in own if hint != node.label),
            hidden=node.hidden,
            copied=marks.copied,
            problems=marks.problems + notes.problems_of(mesh),
            warnings=marks.warnings,
            title="" if compound else notes.title_of(node.label, title),
        )
        for mesh, own, title in zip(meshes, marks.hints, marks.titles, strict=True)
    ]


def _key(node: Node, mesh: Mesh) -> str:
    """What is gathered into a compound keeps its key, as it does in a part."""
    if not mesh.name:
        return node.key
    if node.source.TypeId == "Part::Compound" and not node.linked:
        part = node.source.Document.getObject(mesh.name.partition(".")[0])
        if part is not None and tree.compound_of(part) is node.source:
            return mesh.name
    return f"{node.key}.{mesh.name}"


def _unread(node: Node, reason: str) -> Located:
    turn, shift = _to_world(node)
    points = np.empty((0, 3)) if node.broken else points_of(node.source)
    solid = Solid(
        node.key, node.object, node.label, points @ turn + shift, NO_TRIANGLES,
        hints=() if node.broken else notes.own_hints(node.source, node.label),
        hidden=node.hidden, problems=(reason,),
    )  # fmt: skip
    return Located(solid, node, None)


def _unique(found: list[Located]) -> list[Located]:
    """Number the keys of solids that lie at the same place in one object."""
    seen: dict[str, int] = {}
    for index, each in enumerate(found):
        key = each.solid.key
        seen[key] = seen.get(key, 0) + 1
        if seen[key] > 1:
            found[index] = replace(each, solid=replace(each.solid, key=f"{key}.{seen[key]}"))
    return found


def _picked(top: Any, subname: str, point: Any) -> list[Vector]:
    """Points, in inches, that lie on the solid that was picked; none if a whole object was."""
    spots = []
    if subname.rpartition(".")[2]:
        element = top.getSubObject(subname)
        spots = [vertex.Point for vertex in getattr(element, "Vertexes", ())][:12]
        if getattr(element, "ShapeType", "") == "Face":  # two solids can share a face, not its back
            inward = element.normalAt(0, 0) * -1.0
            spots.append(element.CenterOfMass + inward)
    if point is not None and not spots:
        spots = [point]
    return [np.array(tuple(spot)) / MM for spot in spots]


def _remoteness(solid: Solid, spots: list[Vector]) -> float:
    points = np.array(spots)
    low, high = solid.vertices.min(axis=0), solid.vertices.max(axis=0)
    outside = float(np.maximum(low - points, points - high).max())
    if outside > 1 or not len(solid.triangles):
        return 1e6 + outside
    return sum(distance_to(solid.vertices, solid.triangles, spot) for spot in spots)
