"""Find each shape of a document once, through containers, links and arrays, with its placement."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import FreeCAD

from .solids_sewing import encloses

# The properties through which an object builds its own shape out of others.
_OPERANDS = (
    "Base", "Tool", "Tools", "Shapes", "Links", "Objects", "Source", "Additions", "Subtractions",
    "Subvolume", "HiRes", "Components",
)  # fmt: skip
_IFC_CONTAINERS = (
    "IfcProject", "IfcSite", "IfcBuilding", "IfcBuildingStorey", "IfcElementAssembly",
)  # fmt: skip
_MAX_DEPTH = 50


@dataclass(frozen=True)
class Node:
    """An object at one of the places where the document shows it."""

    top: Any
    subname: str  # the way down from `top`
    source: Any  # what is shown there, once links are followed
    matrix: Any  # takes the source's own coordinates to the world's
    key: str  # empty while only containers have been passed
    object: str  # the object of this document that stands for it
    label: str
    hidden: bool
    linked: bool = False  # a link shows it here
    broken: bool = False  # it is an element of an array whose original is missing
    suppressed: bool = False  # it is no part of the model, unlike one that is hidden


class Claims(NamedTuple):
    """Names of the objects that one object keeps from being read on their own."""

    consumed: tuple[str, ...] = ()
    held: tuple[str, ...] = ()  # a plain group holds only itself: its members stand alone


def claims_of(obj: Any) -> Claims:
    own = (obj.Name,) if _is_group(obj) else ()
    if not obj.OutList:
        return Claims((), own)
    doc = obj.Document
    consumed, held = (
        tuple(each.Name for each in found if each.Document is doc)
        for found in (operands(obj), _held(obj))
    )
    return Claims(consumed, own + held)


def consumed_in(doc: Any) -> set[str]:
    return {name for obj in doc.Objects for name in claims_of(obj).consumed}


def outdated(objects: list[Any]) -> set[str]:
    """Full names of the objects that await a recompute, for their own edit or an operand's."""
    todo = [obj for obj in objects if "Touched" in obj.State and hasattr(obj, "Placement")]
    found = {obj.FullName for obj in todo}
    while todo:
        for user in todo.pop().InList:
            if user.FullName not in found and user.isDerivedFrom("Part::Feature"):
                found.add(user.FullName)
                todo.append(user)
    return found


def root_node(obj: Any) -> Node:
    source, matrix = obj.getLinkedObject(True, obj.getSubObject("", 4) or FreeCAD.Matrix(), False)
    linked = source is not obj or is_link_array(obj)
    key = obj.Name if linked or not is_container(obj) else ""
    return Node(obj, "", source, matrix, key, obj.Name, obj.Label, not obj.Visibility, linked)


def way_to(obj: Any) -> tuple[Any, str]:
    """The outermost object that holds this one, and the subname that leads down from it."""
    subname = ""
    for _ in range(_MAX_DEPTH):
        lists = (user for user in obj.InList if obj in getattr(user, "ElementList", ()))
        holder = obj.getParentGeoFeatureGroup() or next(lists, None)
        if holder is None:
            break
        obj, subname = holder, f"{obj.Name}.{subname}"
    return obj, subname


def follow(top: Any, subname: str) -> Node:
    """The node that a subname leads to, or the last on its way that holds no others."""
    node = root_node(top)
    for name in subname.split(".")[:-1]:
        source = node.source
        if not is_container(source):
            break
        shown = [obj.Name for obj in getattr(source, "ElementList", ())]
        if is_link_array(source):
            if name.isdigit() or name in shown:
                node = _element(node, int(name) if name.isdigit() else shown.index(name))
        elif obj := source.getSubObject(f"{name}.", 1) or source.Document.getObject(name):
            node = _member(node, obj)
    return node


def compound_of(obj: Any) -> Any:
    """The outermost compound that an object was gathered into; of several, the oldest."""
    found = None
    for _ in range(_MAX_DEPTH):
        users = (user for user in obj.InList if user.TypeId == "Part::Compound")
        obj = min(users, key=lambda user: user.ID, default=None)
        if obj is None:
            break
        found = obj
    return found


def is_consumed(obj: Any) -> bool:
    return any(obj in operands(user) for user in obj.InList if user.Document is obj.Document)


def leaves(node: Node, consumed: set[str], depth: int = 0) -> Iterator[Node]:
    """The nodes at or under this one that hold no others."""
    if depth > _MAX_DEPTH or node.broken or not is_container(node.source):
        yield node
        return
    for child in children(node, consumed):
        yield from leaves(child, consumed, depth + 1)


def children(node: Node, consumed: set[str]) -> list[Node]:
    source = node.source
    if is_link_array(source):
        return [_element(node, index) for index in range(_element_count(source))]
    members = members_of(source)
    if source.Document is not node.top.Document or (node.linked and _is_group(source)):
        consumed = {each.Name for obj in members for each in operands(obj)}
    return [_member(node, obj) for obj in members if obj.Name not in consumed]


def members_of(container: Any) -> list[Any]:
    """What a container holds, with the contents of plain groups in place of those groups."""
    found: dict[str, Any] = {}
    for obj in getattr(container, "Group", ()) or getattr(container, "ElementList", ()):
        for each in members_of(obj) if _is_group(obj) else [obj]:
            found[each.FullName] = each
    return list(found.values())


def operands(obj: Any) -> list[Any]:
    """The objects that this one consumes. A clone or a mirror image consumes none."""
    if copy_of(obj) is not None and not hasattr(obj, "CloneOf"):
        return []
    found = [each for name in _OPERANDS for each in _objects(getattr(obj, name, None))]
    if obj.TypeId == "Part::Thickness":
        found += _objects(obj.Faces)
    elif obj.TypeId == "PartDesign::Body":  # a feature's own is the original of a clone
        found += _objects(obj.BaseFeature)
    found = [each for each in found if not _shown_again(obj, each)]
    if found and not (is_link_array(obj) or _has_solid(obj)):
        # A surface takes the place of the surfaces that it is made of, and never of a solid.
        found = [each for each in found if _is_surface(obj) and _is_surface(each)]
    return [each for used in found for each in (members_of(used) if _is_group(used) else [used])]


def _shown_again(obj: Any, operand: Any) -> bool:
    """Whether a member served to cut another, and is still there: a plate cuts a birdsmouth.

    FreeCAD hides the base and the tool of a cut alike, so a tool that shows was shown on purpose.
    """
    tools = [obj.Tool] if obj.TypeId == "Part::Cut" else getattr(obj, "Subtractions", ())
    base = getattr(obj, "Base", None)
    member = getattr(operand, "IfcType", "") in ("Beam", "Column", "Member")
    return (
        operand in tools and operand.Visibility and (member or bool(base and not base.Visibility))
    )


def copy_of(obj: Any) -> Any:
    """The original of an Arch clone, a Draft clone or a mirror image; else None."""
    if obj.TypeId == "Part::Mirroring":
        return obj.Source
    if obj.TypeId == "Part::Box":
        return None
    if hasattr(obj, "Scale") and getattr(obj, "Objects", None):
        return next(iter(_objects(obj.Objects)), None)
    return next(iter(_objects(getattr(obj, "CloneOf", None))), None)


def is_drawing(obj: Any) -> bool:
    """A sketch or a Draft outline may be filled, and is still no part of the building."""
    drafted = type(getattr(obj, "Proxy", None)).__module__.startswith("draftobjects")
    flat = drafted and not hasattr(obj, "ArrayType") and copy_of(obj) is None
    return flat or obj.isDerivedFrom("Part::Part2DObject") or obj.isDerivedFrom("Part::Datum")


def is_container(obj: Any) -> bool:
    if obj.TypeId.startswith("Part::") and "Python" not in obj.TypeId:
        return is_link_array(obj)  # Part::LinkArray and its kinds, from FreeCAD 26.3
    return obj.TypeId == "App::LinkGroup" or is_link_array(obj) or _is_group(obj) or _is_part(obj)


def is_link(obj: Any) -> bool:
    return bool(obj.hasExtension("App::LinkBaseExtension") and obj.TypeId != "App::LinkGroup")


def is_link_array(obj: Any) -> bool:
    return obj.hasExtension("App::LinkBaseExtension") and _element_count(obj) > 0


def _is_suppressed(obj: Any) -> bool:
    """A link also answers for the properties of its original, whose shape already shows them."""
    said = getattr(obj, "Suppressed", False)
    return bool(said) and is_link(obj) and "Suppressed" in obj.PropertiesList


def element_name(array: Any, index: int) -> str:
    """An array's element is named for its place in the grid, which other rows do not shift."""
    if getattr(array, "ArrayType", "") == "ortho":
        rest, z = divmod(index, max(array.NumberZ, 1))
        x, y = divmod(rest, max(array.NumberY, 1))
        return f"{x}-{y}-{z}"
    return str(index)


def _element_count(obj: Any) -> int:
    return int(getattr(obj, "ElementCount", 0) or getattr(obj, "Count", 0))


def _element(array: Node, index: int) -> Node:
    source = array.source
    name = element_name(source, index)
    shown = getattr(source, "ElementList", ())
    # Deleting an element shifts the indexes of the later ones, but their objects keep their names.
    if index < len(shown) and not hasattr(source, "ArrayType"):
        number = re.search(r"_i(\d+)$", shown[index].Name)
        name = number[1] if number else shown[index].Name
    if index < len(shown) and _is_suppressed(shown[index]):
        original, subname = shown[index].getLinkedObject(True), f"{array.subname}{index}."
        return replace(array, subname=subname, source=original, suppressed=True)
    hidden = array.hidden or source.isElementVisible(str(index)) == 0
    return replace(_step(array, f"{index}."), key=f"{array.key}.{name}", hidden=hidden)


def _member(parent: Node, obj: Any) -> Node:
    node = _step(parent, f"{obj.Name}.")
    linked = node.source is not obj or is_link_array(obj)
    named = linked or not is_container(obj)
    shown = parent.source.isElementVisible(obj.Name)
    return replace(
        node,
        key=f"{parent.key}.{obj.Name}".lstrip(".") if named else parent.key,
        object=parent.object if parent.linked else obj.Name,
        label=obj.Label,
        hidden=parent.hidden or (shown == 0 if shown >= 0 else not obj.Visibility),
        linked=parent.linked or linked,
        suppressed=parent.suppressed or (linked and _is_suppressed(obj)),
    )


def _step(parent: Node, name: str) -> Node:
    obj, matrix = parent.source.getSubObject(name, 1, parent.matrix, False) or (None, None)
    if obj is None:  # an object in a group within a group, or an array of something missing
        obj = parent.source.Document.getObject(name[:-1])
        if obj is None:
            return replace(parent, subname=parent.subname + name, broken=True)
        matrix = obj.getSubObject("", 4, parent.matrix) or parent.matrix
    source, matrix = obj.getLinkedObject(True, matrix, False)
    return replace(parent, subname=parent.subname + name, source=source, matrix=matrix)


def _held(obj: Any) -> list[Any]:
    """The objects that take their placement from this one, or are steps of its shape."""
    if obj.hasExtension("App::GeoFeatureGroupExtension"):
        return members_of(obj)
    if obj.TypeId == "App::LinkGroup" or is_link_array(obj):
        return list(getattr(obj, "ElementList", ()))
    return []


def _is_part(obj: Any) -> bool:
    return obj.hasExtension("App::GeoFeatureGroupExtension") and not obj.isDerivedFrom(
        "Part::Feature"
    )


def _is_group(obj: Any) -> bool:
    """A group, a level or a building: it neither places its members nor has a shape of its own."""
    if hasattr(obj, "StepId"):  # native IFC, where any element can have a group of openings
        return getattr(obj, "Class", "") in _IFC_CONTAINERS and bool(getattr(obj, "Group", ()))
    return (
        obj.hasExtension("App::GroupExtension")
        and not obj.hasExtension("App::GeoFeatureGroupExtension")
        and not obj.hasExtension("App::LinkBaseExtension")
    )


def _has_solid(obj: Any) -> bool:
    shape = getattr(obj, "Shape", None)
    if shape is None or not hasattr(shape, "countElement") or shape.isNull():
        return False
    return encloses(shape)


def _is_surface(obj: Any) -> bool:
    shape = getattr(obj, "Shape", None) if obj.isDerivedFrom("Part::Feature") else None
    if shape is None or shape.isNull() or is_drawing(obj):
        return False
    return shape.countElement("Face") > 0 and not encloses(shape)


def _objects(value: Any) -> list[Any]:
    """The objects in the value of any kind of link property."""
    if isinstance(value, list | tuple):
        return [each for item in value for each in _objects(item)]
    return [value] if hasattr(value, "OutList") else []
