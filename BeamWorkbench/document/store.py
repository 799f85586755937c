"""A model's settings JSON, spread over the objects of its document."""

from __future__ import annotations

import json
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from ..engine.base.errors import InputError
from ..framing.model import Solid
from ..framing.settings.model_settings import Settings
from ..framing.settings.names import Index
from . import migration, objects
from .objects import AREA_LOAD, CORRECTION, REPORT

Json = dict[str, Any]


def read_settings(doc: Any) -> Json:
    """Not yet judged: `Settings` does that."""
    objects.refuse_newer(doc)
    project = objects.project_of(doc)
    data = {"format": 1, **(_parse(project, "Settings") if project else {})}
    members = dict(data.pop("members", {}))
    for key, holder in holders(doc).items():
        if holder.Keys:
            members[key] = own_keys(holder)
    if members:
        data["members"] = members
    if loads := objects.find(doc, AREA_LOAD):
        data["area_loads"] = [area_load_of(obj) for obj in loads]
    return data


def saved_settings(doc: Any, solids: Iterable[Solid]) -> Settings:
    """Every name in them is a solid's key or an object's name, and never a label."""
    return Settings(_with_identities(doc, solids) if has_labels(doc) else read_settings(doc))


def _with_identities(doc: Any, solids: Iterable[Solid]) -> Json:
    held = {key for key, holder in holders(doc).items() if holder.Keys}
    return migration.with_identities(read_settings(doc), held, Index(solids))


def has_labels(doc: Any) -> bool:
    """Whether an earlier release wrote the settings, so that a name in them may be a label."""
    project = objects.project_of(doc)
    return project is not None and not getattr(project, "ByIdentity", False)


def migrate(doc: Any, solids: Collection[Solid]) -> None:
    if has_labels(doc):
        write_settings(doc, _with_identities(doc, solids), solids)


def write_settings(doc: Any, data: Mapping[str, Any], solids: Iterable[Solid]) -> None:
    """Replace all that is stored. Names are identities. One solid's entry goes with that solid."""
    objects.refuse_newer(doc)
    labels = {solid.key: solid.label for solid in solids}
    rest = {key: value for key, value in data.items() if key not in ("members", "area_loads")}
    own, shared = _split(data.get("members", {}), labels.keys() | holders(doc).keys())
    project = objects.ensure_project(doc)
    objects.add_properties(project, objects.PROJECT)
    objects.assign(project, ByIdentity=True)
    objects.assign(project, Settings=dump(rest | ({"members": shared} if shared else {})))
    new = _write_area_loads(doc, data.get("area_loads", [])) + _write_members(doc, own, labels)
    objects.adopt(doc, new)


def holders(doc: Any) -> dict[str, Any]:
    """Reports and corrections by solid key. Of two for one solid, the older counts."""
    found: dict[str, Any] = {}
    for holder in objects.find(doc, REPORT, CORRECTION):
        found.setdefault(objects.key_of(holder), holder)
    found.pop("", None)
    return found


def read_marks(doc: Any) -> dict[str, str]:
    project = objects.project_of(doc)
    marks = _parse(project, "Marks") if project else {}
    return {key: mark for key, mark in marks.items() if isinstance(mark, str)}


def area_load_of(obj: Any) -> Json:
    return {**_parse(obj, "Load"), "name": obj.Label, "on": list(obj.On)}


def new_correction(doc: Any, key: str, label: str, keys: str) -> Any:
    holder = objects.create(doc, CORRECTION, "BeamCorrection", f"Settings of {label}")
    objects.bind(holder, key)
    holder.Keys = keys
    return holder


def dump(data: Mapping[str, Any]) -> str:
    return json.dumps(data, separators=(",", ":")) if data else ""


def _parse(obj: Any, prop: str) -> Json:
    try:
        data = json.loads(getattr(obj, prop) or "{}")
    except (ValueError, RecursionError):
        data = None
    if not isinstance(data, dict):
        raise InputError(
            f'The property {prop} of "{obj.Label}" is damaged. Undo the change, or delete that '
            "object and enter its settings again."
        )
    return data


def own_keys(holder: Any) -> Json:
    try:
        return _parse(holder, "Keys")
    except InputError:
        return {"damaged settings": ""}  # an unknown key leaves this one member unchecked


def _split(members: Mapping[str, Any], keys: Collection[str]) -> tuple[Json, Json]:
    """The entries for one solid, and those for a whole object or for nothing."""
    own = {name: e for name, e in members.items() if name in keys and isinstance(e, Mapping)}
    return own, {name: entry for name, entry in members.items() if name not in own}


def _write_members(doc: Any, own: Json, labels: Mapping[str, str]) -> list[Any]:
    held = holders(doc)
    for key, holder in held.items():
        if own.get(key) or objects.kind_of(holder) == REPORT:
            objects.assign(holder, Keys=dump(own.get(key, {})))
        else:
            doc.removeObject(holder.Name)
    return [
        new_correction(doc, key, labels[key], dump(keys))
        for key, keys in own.items()
        if keys and key not in held
    ]


def _write_area_loads(doc: Any, entries: list[Json]) -> list[Any]:
    old = objects.find(doc, AREA_LOAD)
    for obj in old[len(entries) :]:
        doc.removeObject(obj.Name)
    new = [objects.create(doc, AREA_LOAD, "BeamAreaLoad", "Area load") for _ in entries[len(old) :]]
    for obj, entry in zip(old + new, entries, strict=False):
        load = {key: value for key, value in entry.items() if key not in ("name", "on")}
        name = entry.get("name") or f"{entry.get('use', 'area').capitalize()} load"
        objects.assign(obj, Label=name, Load=dump(load), On=list(entry["on"]))
    return new
