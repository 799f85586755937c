"""The answers that the user picked, each with what it changed, so that it can be taken back.

The settings alone decide every result. This record only says which of them came from an answer.
"""

from __future__ import annotations

import copy
import json
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ..framing.settings.model_settings import Settings, put
from ..framing.settings.names import ID, Index, to_saved
from . import objects
from .store import Json

_PROPERTY = "Answers"
_LOADS = "area_loads"
_OUTPUT, _HIDDEN = 8, 3


class Change(NamedTuple):
    path: list[str]
    before: Any  # None where there was no such key
    after: Any  # for an area load, the entry that was added


class Given(NamedTuple):
    question: str
    answer: str
    members: list[str]  # keys of the checked members that it was about
    changes: list[Change]


def read(doc: Any) -> list[Given]:
    """Oldest first. A damaged record is an empty one, since no result depends on it."""
    try:
        entries = json.loads(getattr(objects.project_of(doc), _PROPERTY, "") or "[]")
        return [
            Given(
                str(question),
                str(answer),
                list(map(str, members)),
                [Change([str(first), *map(str, rest)], *values) for (first, *rest), *values in did],
            )
            for question, answer, members, did in entries
        ]
    except (ValueError, TypeError, RecursionError):
        return []


def write(doc: Any, given: Sequence[Given]) -> None:
    project = objects.ensure_project(doc)
    if _PROPERTY not in project.PropertiesList:
        project.addProperty("App::PropertyString", _PROPERTY, "Beam", "", _OUTPUT)
        project.setEditorMode(_PROPERTY, _HIDDEN)
    setattr(project, _PROPERTY, json.dumps(given, separators=(",", ":")))


def changes_of(settings: Mapping[str, Any], saved: Json, index: Index) -> list[Change]:
    """What an answer's settings do to the saved ones, with identities for names."""
    patch = to_saved(Settings(settings), index)
    del patch["format"]
    for name, meant in patch.get("aliases", {}).items():
        if len(found := index.identities(index.keys(meant))) == 1:
            patch["aliases"][name] = ID + found[0]
    added = [Change([_LOADS], None, load) for load in patch.pop(_LOADS, ())]
    return [*(c for c in _leaves(patch, saved, []) if c.before != c.after), *added]


def applied(saved: Json, changes: Sequence[Change]) -> Json:
    data = copy.deepcopy(saved)
    for path, _, after in changes:
        put(data, path, [*data.get(_LOADS, ()), after] if path == [_LOADS] else after)
    return data


def in_force(given: Given, saved: Json) -> bool:
    """False once all that it set was changed in other ways."""
    return any(_holds(change, saved) for change in given.changes)


def taken_back(saved: Json, given: Given) -> Json:
    """What the user has changed since then stays."""
    data = copy.deepcopy(saved)
    for change in (each for each in given.changes if _holds(each, saved)):
        if change.path == [_LOADS]:
            alike = [load for load in data[_LOADS] if _same_load(load, change.after)]
            data[_LOADS] = [load for load in data[_LOADS] if not alike or load is not alike[-1]]
        else:
            put(data, change.path, change.before)
    return data


def _leaves(patch: Json, saved: Json, path: list[str]) -> Iterator[Change]:
    for key, value in patch.items():
        before = saved.get(key)
        if isinstance(value, dict) and (before is None or isinstance(before, dict)):
            yield from _leaves(value, before or {}, [*path, key])
        else:
            yield Change([*path, key], before, value)


def _same_load(load: Json, other: object) -> bool:
    """FreeCAD may have numbered its name."""
    return isinstance(other, dict) and {**load, "name": ""} == {**other, "name": ""}


def _holds(change: Change, saved: Json) -> bool:
    if change.path == [_LOADS]:
        return any(_same_load(load, change.after) for load in saved.get(_LOADS, ()))
    value: Any = saved
    for key in change.path:
        value = value.get(key) if isinstance(value, dict) else None
    return bool(value == change.after)
