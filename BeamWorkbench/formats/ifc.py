"""IFC, through IfcOpenShell. An element's type and materials are hints, as they are in FreeCAD."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from ..engine.base.errors import InputError
from ..framing.labels import said_of
from ..framing.model import Solid
from . import limits
from .apart import read_apart
from .libraries import advice, library, missing
from .scene import Item, Mesh, Scene, cleaned, mesh_of, read_as

_NOT_BUILT = (
    "IfcFeatureElement", "IfcSpace", "IfcSpatialZone", "IfcAnnotation", "IfcGrid",
    "IfcVirtualElement", "IfcStructuralItem", "IfcStructuralActivity", "IfcPort",
)  # fmt: skip
_NO_BODY = ("Axis", "FootPrint", "Box", "Annotation", "Profile", "Clearance", "CoG", "Lighting")
_HARMLESS = (
    "IfcOwnerHistory", "IfcPerson", "IfcApplication", "IfcStyled", "IfcPresentation",
    "IfcSurfaceStyle", "IfcProperty", "IfcElementQuantity", "IfcRelDefinesByProperties",
)  # fmt: skip
_NO_SHAPE = "IfcOpenShell could not make its shape. Export it again, or draw it."
_EMPTY = mesh_of([])


def read_ifc(data: bytes) -> Scene:
    if b"ISO-10303-21" not in data[:4096]:
        raise InputError("The file is damaged, or it is not an IFC file.")
    if b"END-ISO-10303-21" not in data[-4096:]:  # IfcOpenShell would give the part that is there
        raise InputError("The file is cut short.")
    if lacking := missing(".ifc"):
        raise InputError(advice(lacking))
    items, unit = read_apart(_elements, data, "IfcOpenShell")
    scene = Scene(unit=unit, up="z", certain=True)
    for item in items:
        scene.add(item)
    return scene


def _elements(data: bytes) -> tuple[list[Item], float | None]:
    """With their unit, in inches, if the file has one."""
    ifc, geom = library("ifcopenshell"), library("ifcopenshell.geom")
    if re.match(r"v?0\.[5-7]\.", str(ifc.version)):
        raise InputError(advice(["ifcopenshell"], "in version 0.8 or later"))
    with read_as("an IFC"):
        ifc.get_log()  # which empties it
        file = ifc.file.from_string(data.decode("utf-8", "replace"))
        for line in ifc.get_log().splitlines():
            if "[error]" in line.lower() and _may_lose_a_shape(file, line):
                raise ValueError(line.rpartition("] ")[2].partition(" while ")[0])
        # With no unit of length, IfcOpenShell leaves the numbers as they are.
        units = (unit for each in file.by_type("IfcUnitAssignment") for unit in each.Units)
        stated = any(getattr(unit, "UnitType", "") == "LENGTHUNIT" for unit in units)
        built = [each for each in file.by_type("IfcProduct") if _bodies(each)]
        limits.at_most(len(built), limits.SOLIDS, "elements")
        meshes, items = _meshes(geom, file, built), []
        for element in built:
            mesh = meshes.get(element.id(), _EMPTY)
            hints = tuple(dict.fromkeys(filter(None, map(cleaned, _hints(element)))))
            items.append(
                Item(
                    mesh, cleaned(element.Name) or element.is_a()[3:], group=_group(element),
                    hints=hints[: limits.HINTS], id=cleaned(element.GlobalId),
                    problem="" if len(mesh.triangles) else _NO_SHAPE,
                )
            )  # fmt: skip
    return items, 1 / 0.0254 if stated else None


def _may_lose_a_shape(file: Any, error: str) -> bool:
    """Many files refer to an author, a color or a property that they lack, which does no harm."""
    lost = re.search(r"used by instance #(\d+) at attribute index (\d+)", error)
    if lost is None:
        return True
    user = file.by_id(int(lost[1]))
    is_author = user.is_a("IfcRoot") and lost[2] == "1"
    return not (is_author or user.is_a().startswith(_HARMLESS))


def _meshes(geom: Any, file: Any, built: list[Any]) -> dict[int, Mesh]:
    """In meters and world coordinates, with their openings cut."""
    settings, found, count = geom.settings(), {}, 0
    settings.set("use-world-coords", True)
    settings.set("weld-vertices", False)

    def add(shape: Any) -> None:
        nonlocal count
        found[shape.id] = mesh = mesh_of([(shape.geometry.verts, shape.geometry.faces, "")])
        count += len(mesh.triangles)
        limits.at_most(count, limits.TRIANGLES, "triangles")

    # The iterator is much the quicker, but makes its own choice among several representations.
    plain = [each for each in built if len(_bodies(each)) == 1]
    for shape in geom.iterate(settings, file, include=plain) if plain else ():
        add(shape)
    for element in (each for each in built if each.id() not in found):
        with suppress(RuntimeError):
            add(geom.create_shape(settings, element, _bodies(element)[0]))
    return found


def _bodies(element: Any) -> list[Any]:
    """The representations that show it as built, the best first."""
    if not element.Representation or any(map(element.is_a, _NOT_BUILT)):
        return []
    shown = element.Representation.Representations
    found = (each for each in shown if each.RepresentationIdentifier not in _NO_BODY)
    return sorted(found, key=lambda each: each.RepresentationIdentifier != "Body")


def _related(element: Any, inverse: str, kind: str, attribute: str) -> list[Any]:
    relations = getattr(element, inverse, None) or ()
    return [getattr(each, attribute) for each in relations if each.is_a(kind)]


def _group(element: Any) -> str:
    wholes = _related(element, "Decomposes", "IfcRelAggregates", "RelatingObject")
    kind = "IfcRelContainedInSpatialStructure"
    wholes += _related(element, "ContainedInStructure", kind, "RelatingStructure")
    return cleaned(wholes[0].Name) if wholes else ""


def _hints(element: Any) -> Iterator[str]:
    types = [
        each
        for inverse in ("IsTypedBy", "IsDefinedBy")  # in IFC4, and in IFC2X3
        for each in _related(element, inverse, "IfcRelDefinesByType", "RelatingType")
    ]
    yield element.is_a()
    for owner in (element, *types):
        given = _related(owner, "HasAssociations", "IfcRelAssociatesMaterial", "RelatingMaterial")
        if names := [name for each in given for name in _materials(each)]:
            # A wall with drywall on it is no finish.
            yield from [name for name in names if not _is_finish(name)] or names
            break
    yield from (each.Name for each in types)
    if getattr(element, "PredefinedType", None) in ("JOIST", "LINTEL", "RAFTER", "BRACE", "POST"):
        yield element.PredefinedType.capitalize()
    upright = element.is_a("IfcWall") or element.is_a("IfcColumn")
    if upright and _load_bearing(element, types) is False:
        yield "Non-bearing"


def _materials(material: Any) -> Iterator[str]:
    """The names in a material, or in a list, a set of layers or a profile."""
    if material.is_a("IfcMaterial"):
        yield material.Name
        return
    for attribute in (
        "ForLayerSet", "ForProfileSet", "MaterialLayers", "MaterialProfiles",
        "MaterialConstituents", "Materials", "Material",
    ):  # fmt: skip
        inner = getattr(material, attribute, None) or ()
        for each in inner if isinstance(inner, tuple) else [inner]:
            yield from _materials(each)


def _is_finish(name: str) -> bool:
    return "finish" in said_of(Solid("", "", name or "", _EMPTY.vertices, _EMPTY.triangles))


def _load_bearing(element: Any, types: list[Any]) -> bool | None:
    kind = "IfcRelDefinesByProperties"
    sets = _related(element, "IsDefinedBy", kind, "RelatingPropertyDefinition")
    sets += (each for owner in types for each in owner.HasPropertySets or ())
    for each in (p for own in sets for p in getattr(own, "HasProperties", None) or ()):
        if each.Name == "LoadBearing" and getattr(each, "NominalValue", None) is not None:
            return bool(each.NominalValue.wrappedValue)
    return None
