"""Draw the solids of another program's file in a document, as ordinary objects."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

import FreeCAD
import Mesh

from ..formats.model import Model
from ..framing.geometry.mesh import Indices, volume
from ..framing.model import Solid
from ..framing.settings.model_settings import Settings
from ..framing.settings.names import Index, renamed
from .drawing import draw
from .solids_mesh import MM
from .solids_notes import HINTS

_MOST_SEWN = 300  # triangles; more are no timber, and are slow to sew


def draw_model(
    doc: Any, model: Model, label: str, progress: Callable[[int, int], None] | None = None
) -> dict[str, str]:
    """In a group of its own. Gives the name of each solid's object, by its key."""
    drawn: dict[str, Any] = {}
    groups: dict[str, list[Any]] = {"": []}
    with _labels_kept():
        for done, solid in enumerate(model.solids):
            if progress:
                progress(done, len(model.solids))
            triangles = model.surfaces.get(solid.key, solid.triangles)
            if len(triangles):
                drawn[solid.key] = obj = _solid(doc, solid) or _mesh(doc, solid, triangles)
                _describe(obj, solid)
                grouped = not solid.key.startswith(solid.object)
                groups.setdefault(solid.object if grouped else "", []).append(obj)
        loose = groups.pop("")
        _group(doc, label, [*(_group(doc, *each) for each in groups.items()), *loose])
    return {key: obj.Name for key, obj in drawn.items()}


def imported(model: Model, label: str) -> tuple[Any, dict[str, str]]:
    """A new document of the model, and what `draw_model` gives."""
    doc = FreeCAD.newDocument("Model", label)
    return doc, draw_model(doc, model, label)


def settings_for(model: Model, names: dict[str, str]) -> Settings:
    """The model's settings, by the names of the objects that `draw_model` made."""
    index = Index(model.solids)

    def objects(given: list[str]) -> list[str]:
        meant = ([names[k] for k in index.keys(name) if k in names] or [name] for name in given)
        return [name for each in meant for name in each]

    data = {key: value for key, value in model.settings.to_dict().items() if key != "unit"}
    if "members" in data:  # what is said of one solid wins over what is said of its group
        entries = sorted(data["members"].items(), key=lambda e: -len(index.keys(e[0])))
        data["members"] = dict(entries)
    if "aliases" in data:
        data["aliases"] = {
            name: meant and objects([meant])[0] for name, meant in data["aliases"].items()
        }
    return Settings(renamed(data, objects))


def _solid(doc: Any, solid: Solid) -> Any:
    """A Part object, which fixes can resize, if one can be made that is true to the mesh."""
    if not 0 < len(solid.triangles) <= _MOST_SEWN:
        return None
    bulk, before = volume(solid.vertices, solid.triangles) * MM**3, doc.ActiveObject
    with suppress(Exception):  # Open CASCADE's errors have no narrower base
        obj = draw(doc, solid, "Solid")
        if obj.Shape.isValid() and abs(obj.Shape.Volume - bulk) < 2e-3 * bulk:
            return obj
    if doc.ActiveObject is not before:
        doc.removeObject(doc.ActiveObject.Name)
    return None


def _mesh(doc: Any, solid: Solid, triangles: Indices) -> Any:
    """About its own corner, since a mesh has only 32 bits for a coordinate."""
    corner = solid.vertices.min(axis=0)
    obj = doc.addObject("Mesh::Feature", "Mesh")
    obj.Mesh = Mesh.Mesh(((solid.vertices - corner) * MM)[triangles].reshape(-1, 3).tolist())
    obj.Placement = FreeCAD.Placement(FreeCAD.Vector(*corner * MM), FreeCAD.Rotation())
    obj.Label = solid.label
    return obj


def _describe(obj: Any, solid: Solid) -> None:
    if solid.hints:
        tip = "Its type and materials in the file that it came from, which are read as hints"
        obj.addProperty("App::PropertyStringList", HINTS, "Beam", tip)
        setattr(obj, HINTS, list(solid.hints))
    obj.Visibility = not solid.hidden
    obj.purgeTouched()


def _group(doc: Any, label: str, objects: list[Any]) -> Any:
    group = doc.addObject("App::DocumentObjectGroup", "Group")
    group.Label, group.Group = label, objects
    group.purgeTouched()
    return group


@contextmanager
def _labels_kept() -> Iterator[None]:
    """FreeCAD would number the second "2x10" as "2x001", and the label is evidence."""
    preferences, key = (
        FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Document"),
        "DuplicateLabels",
    )
    was_set, before = key in preferences.GetBools(), preferences.GetBool(key)
    preferences.SetBool(key, True)
    try:
        yield
    finally:
        if was_set:
            preferences.SetBool(key, before)
        else:
            preferences.RemBool(key)
