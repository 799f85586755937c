"""Make and find our objects in a document. docs/document-format.md describes them."""

from __future__ import annotations

from typing import Any

import FreeCAD

from ..engine.base.errors import InputError
from . import proxies

FORMAT = 1
PROJECT, AREA_LOAD, REPORT, CORRECTION = "Project", "AreaLoad", "Report", "Correction"
SCHEDULE = "Schedule"

_GROUP, _FEATURE = "App::DocumentObjectGroupPython", "App::FeaturePython"
_OUTPUT = 8  # changing such a property asks for no recompute
_READ_ONLY, _HIDDEN = 1, 3
_STAMP = {"BeamKind": ("String", _HIDDEN), "BeamFormat": ("Integer", _HIDDEN)}
# A hidden link follows a copy and an undone deletion, yet does not make the model depend on us.
_OF_SOLID = {
    "Member": ("LinkHidden", _READ_ONLY),
    "Element": ("String", _HIDDEN),
    "Keys": ("String", _READ_ONLY),
}
_PROPERTIES = {
    PROJECT: {
        "Settings": ("String", _HIDDEN),
        "Marks": ("String", _HIDDEN),
        "AllMembers": ("Bool", _HIDDEN),
        "ByIdentity": ("Bool", _HIDDEN),
        "NamedObjects": ("String", _HIDDEN),
        "Digest": ("String", _HIDDEN),
    },
    AREA_LOAD: {"Load": ("String", _READ_ONLY), "On": ("StringList", _READ_ONLY)},
    REPORT: {
        **_OF_SOLID,
        "Mark": ("String", _READ_ONLY),
        "Status": ("String", _READ_ONLY),
        "CSI": ("Float", _READ_ONLY),
        "Summary": ("String", _READ_ONLY),
    },
    CORRECTION: _OF_SOLID,
    SCHEDULE: {"Digest": ("String", _HIDDEN), "Part": ("String", _HIDDEN)},
}


class NewerFormatError(InputError):
    """The document was saved by a later release, whose data we must not touch."""


def kind_of(obj: Any) -> str:
    # A link to one of our objects passes its attributes through.
    ours = obj.TypeId in (_FEATURE, _GROUP, "Spreadsheet::Sheet")
    return str(getattr(obj, "BeamKind", "")) if ours else ""


def find(doc: Any, *kinds: str) -> list[Any]:
    """Our objects of these kinds, oldest first, so that an original comes before its copies."""
    objects = doc.findObjects(_GROUP) if kinds == (PROJECT,) else doc.Objects
    return sorted((obj for obj in objects if kind_of(obj) in kinds), key=lambda obj: obj.ID)


def project_of(doc: Any) -> Any:
    """None where the workbench was never used."""
    return next(iter(find(doc, PROJECT)), None)


def is_used(doc: Any) -> bool:
    return any(map(kind_of, doc.Objects))


def _newest_format(doc: Any) -> int:
    return int(max((obj.BeamFormat for obj in doc.Objects if kind_of(obj)), default=FORMAT))


def is_newer(doc: Any) -> bool:
    return _newest_format(doc) > FORMAT


def refuse_newer(doc: Any) -> None:
    if (newest := _newest_format(doc)) > FORMAT:
        raise NewerFormatError(
            f"{doc.Label} was saved by a newer Beam Workbench (format {newest}; this one reads "
            f"{FORMAT}). Its settings and reports are left untouched. Update the add-on to use it."
        )


def ensure_project(doc: Any) -> Any:
    project = project_of(doc)
    if project is None:
        project = create(doc, PROJECT, "BeamChecks", "Beam checks")
        project.ByIdentity = True
    return project


def create(doc: Any, kind: str, name: str, label: str) -> Any:
    types = {PROJECT: _GROUP, SCHEDULE: "Spreadsheet::Sheet"}
    obj = doc.addObject(types.get(kind, _FEATURE), name)
    add_properties(obj, kind)
    obj.BeamKind, obj.BeamFormat, obj.Label = kind, FORMAT, label
    attach_proxies(obj)
    obj.purgeTouched()
    return obj


def add_properties(obj: Any, kind: str) -> None:
    """Those that it lacks: an earlier release's object has fewer."""
    for prop, (holds, mode) in (_STAMP | _PROPERTIES[kind]).items():
        if prop not in obj.PropertiesList:
            obj.addProperty(f"App::Property{holds}", prop, "Beam", "", _OUTPUT)
            obj.setEditorMode(prop, mode)


def adopt(doc: Any, new: list[Any]) -> None:
    """Put objects into the project's group, all at once: one by one takes quadratic time."""
    project = ensure_project(doc)
    if new:
        held = [*project.Group, *new]
        project.Group = sorted(held, key=lambda obj: kind_of(obj) == REPORT)
    project.purgeTouched()


def attach_proxies(obj: Any) -> None:
    """Also for an object that was saved without the add-on, or without FreeCAD's window."""
    kind = kind_of(obj)
    if kind not in (PROJECT, AREA_LOAD, REPORT, CORRECTION):
        return
    proxy = getattr(proxies, kind)
    if not isinstance(obj.Proxy, proxy):
        obj.Proxy = proxy()
        obj.purgeTouched()
    if FreeCAD.GuiUp and obj.ViewObject is not None:
        for attach in VIEW_ATTACHERS:
            attach(obj)


VIEW_ATTACHERS: list[Any] = []  # the GUI adds its own, so that this layer need not know of it


def assign(obj: Any, **values: Any) -> bool:
    """Set only what differs, so that an unchanged document stays unmodified."""
    changed = {name: value for name, value in values.items() if getattr(obj, name) != value}
    for name, value in changed.items():
        setattr(obj, name, value)
    return bool(changed)


def key_of(holder: Any) -> str:
    """The solid key of a report or a correction; empty once its object is deleted."""
    member = holder.Member
    if member is None:
        return ""
    return f"{member.Name}.{holder.Element}" if holder.Element else str(member.Name)


def bind(holder: Any, key: str) -> None:
    name, _, element = key.partition(".")
    assign(holder, Member=holder.Document.getObject(name), Element=element)
