"""What a document says of a solid beside its shape: hints, and why the shape is not to be had."""

from __future__ import annotations

import re
from typing import Any

from .solids_mesh import Mesh
from .solids_tree import is_link

STALE = (
    "FreeCAD marks this solid for a recompute, so its last shape was read. Recompute if you "
    "edited it."
)
FAILED = "This solid's last recompute failed, so its shape is out of date. Repair it and recompute."
NO_TARGET = "This object is a link to an object that is missing. Restore the linked file or object."
SURFACE = (
    "This object is a surface that is not closed. Make it a solid if it is part of the structure."
)
INVALID = "This object's shape is not a valid solid. Repair it: Part > Check Geometry shows where."
HINTS = "BeamHints"  # the property in which an imported object keeps its type and materials
_NO_BODY = (
    "This mesh has too many facets to be read as framing, or none with an area. Split it into its "
    "members if it is part of the structure."
)
_AUTOMATIC = re.compile(r"((Path|Point|Polar|Circular)?Array|Link|Clone|Box|Cube|Body)\d*(_i\d+)?")


def all_hints(source: Any, meshes: list[Mesh]) -> list[tuple[str, ...]]:
    origins = {id(mesh.origin): mesh.origin for mesh in meshes}
    hints = {key: _hints(source, origin) for key, origin in origins.items()}
    return [hints[id(mesh.origin)] for mesh in meshes]


def all_titles(source: Any, meshes: list[Mesh]) -> list[str]:
    """The label that the user gave to what each solid repeats."""
    origins = {id(mesh.origin): mesh.origin for mesh in meshes}
    titles = {key: _given_label(source) or _given_label(each) for key, each in origins.items()}
    return [titles[id(mesh.origin)] for mesh in meshes]


def title_of(label: str, repeated: str) -> str:
    return repeated if repeated and _AUTOMATIC.fullmatch(label) else ""


def _given_label(obj: Any) -> str:
    return "" if _AUTOMATIC.fullmatch(obj.Label) else obj.Label


def own_hints(source: Any, label: str) -> tuple[str, ...]:
    return tuple(hint for hint in _hints(source, source) if hint != label)


def problems_of(mesh: Mesh) -> tuple[str, ...]:
    return (SURFACE,) if mesh.is_surface else () if mesh.valid else (INVALID,)


def _hints(source: Any, origin: Any) -> tuple[str, ...]:
    """Material names, IFC types, and the labels of what a link or an array repeats."""
    hints = []
    for obj in (source,) if origin is source else (source, origin):
        material = getattr(obj, "Material", None)
        hints.append(getattr(material, "Label", ""))
        hints.append(getattr(getattr(obj, "ShapeMaterial", None), "Name", ""))
        kind = getattr(obj, "Class", "") if hasattr(obj, "StepId") else getattr(obj, "IfcType", "")
        if kind == "Railing" and hasattr(obj, "BasePoint"):
            kind = ""  # every Arch frame starts as one, whatever it is
        hints.append(kind and "Ifc" + str(kind).removeprefix("Ifc").replace(" ", ""))
        hints += (obj.Label, *getattr(obj, HINTS, ()))
    return tuple(dict.fromkeys(hint for hint in hints if hint and hint != "Default"))


def why_no_solid(obj: Any) -> str:
    """Why an object that ought to give solids gives none. Empty for drawings and the like."""
    if is_link(obj):
        return NO_TARGET
    if hasattr(obj, "StepId") and getattr(obj, "ShapeMode", "Shape") != "Shape":
        return "This IFC object's shape is not loaded. Right-click it and load the shape."
    if obj.isDerivedFrom("Mesh::Feature"):
        return _NO_BODY if obj.Mesh.CountFacets else "This mesh is empty."
    if not obj.isDerivedFrom("Part::Feature") or obj.isDerivedFrom("Part::Part2DObject"):
        return ""
    if "Invalid" in obj.State:
        return FAILED
    if obj.Shape.isNull() and "Touched" in obj.State:
        return "This object has no shape yet. Recompute the document."
    return ""
