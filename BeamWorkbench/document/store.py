"""A model's settings JSON, spread over the objects of its document."""

from __future__ import annotations

import json
from collections.abc import Collection, Iterable, Mapping
from typing import Any

from ..engine.base.errors import InputError
from ..framing.model import Solid
from ..framing.settings.model_settings import Settings
from ..framing.settings.names import DELETED, Index, Rename, renamed
from . import migration, objects
from .objects import AREA_LOAD, CORRECTION, REPORT

Json = dict[str, Any]


def read_settings(doc: Any) -> Json:
    """Not yet judged: `Settings` does that."""
    objects.refuse_newer(doc)
    project = objects.project_of(doc)
    rename = _renamer(doc)
    data = {"format": 1, **(_parse(project, "Settings") if project else {})}
    by_name: Json = {key: data[key] for key in ("members", "uses") if key in data}
    if not all(isinstance(each, dict) for each in by_name.values()):
        raise _damaged(project, "Settings")
    data |= renamed(by_name, rename)
    members = dict(data.pop("members", {}))
    for key, holder in holders(doc).items():
        if holder.Keys:
            members[key] = migration.entry_renamed(own_keys(holder), rename)
    if members:
        data["members"] = members
    if loads := objects.find(doc, AREA_LOAD):
        data["area_loads"] = [area_load_of(obj, rename) for obj in loads]
    return data


def _renamer(doc: Any) -> Rename:
    """FreeCAD gives a deleted object's name to a new one. What was saved does not go with it."""
    project = objects.project_of(doc)
    ids = _parse(project, "NamedObjects") if hasattr(project, "NamedObjects") else {}
    reused = set()
    if ids and ids.get(project.Name) == project.ID:  # in another document, all are numbered anew
        found = ((doc.getObject(name), number) for name, number in ids.items())
        reused = {obj.Name for obj, number in found if obj is not None and number != obj.ID}
    return lambda names: [n + DELETED if n.partition(".")[0] in reused else n for n in names]


def _names_in(data: Mapping[str, Any]) -> list[str]:
    found: list[str] = []

    def note(names: list[str]) -> list[str]:
        found.extend(names)
        return names

    renamed(data, note)
    return found


def _note_objects(project: Any, named: Iterable[str]) -> None:
    before, ids = _parse(project, "NamedObjects"), {project.Name: project.ID}
    for name in dict.fromkeys(each.partition(".")[0] for each in named):
        if (obj := project.Document.getObject(name)) is not None or name in before:
            ids[name] = before[name] if obj is None else obj.ID
    objects.assign(project, NamedObjects=dump(ids))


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
    _note_objects(project, _names_in(data))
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


def area_load_of(obj: Any, rename: Rename | None = None) -> Json:
    on = (rename or _renamer(obj.Document))(list(obj.On))
    return {**_parse(obj, "Load"), "name": obj.Label, "on": on}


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
        raise _damaged(obj, prop)
    return data


def _damaged(obj: Any, prop: str) -> InputError:
    return InputError(
        f'The property {prop} of "{obj.Label}" is damaged. Undo the change, or delete that '
        "object and enter its settings again."
    )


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
    names = [entry.get("name") for entry in entries]
    # Where a load is dropped, its own object goes: FreeCAD would number a label that moved up.
    for obj in old[:]:
        place = old.index(obj)
        moves_up = place < len(names) and any(o.Label == names[place] for o in old[place + 1 :])
        if place >= len(names) or (moves_up and obj.Label != names[place]):
            old.remove(obj)
            doc.removeObject(obj.Name)
    new = [objects.create(doc, AREA_LOAD, "BeamAreaLoad", "Area load") for _ in entries[len(old) :]]
    for obj, entry in zip(old + new, entries, strict=False):
        load = {key: value for key, value in entry.items() if key not in ("name", "on")}
        name = entry.get("name") or f"{entry.get('use', 'area').capitalize()} load"
        objects.assign(obj, Label=name, Load=dump(load), On=list(entry["on"]))
    return new
