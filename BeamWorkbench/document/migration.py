"""Brings the names in an earlier release's document to identities.

Those releases saved the names of a settings file as typed, so some are labels.
"""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from ..framing.settings.model_settings import Settings
from ..framing.settings.names import Index, Rename, renamed


def entry_renamed(entry: dict[str, Any], rename: Rename) -> dict[str, Any]:
    """A member's own keys, with other names for what does or does not carry it."""
    (found,) = renamed({"members": {"": entry}}, rename)["members"].values()
    return dict(found)


def with_identities(data: dict[str, Any], held: Collection[str], index: Index) -> dict[str, Any]:
    """The entries of `members` that are `held` are by key already."""
    # Only these are judged: the others may be wrong, and the user is yet to mend them.
    Settings({key: data[key] for key in ("members", "uses", "area_loads") if key in data})

    def as_typed(names: list[str]) -> list[str]:
        """Each name keeps all the solids that it has reached until now."""
        found: list[str] = []
        for name in names:
            keys = [key for reading in index.readings(name) for key in reading]
            found += index.identities(keys) if keys != index.identified(name) else [name]
        return list(dict.fromkeys(found))

    def of_list(names: list[str]) -> list[str]:
        """The workbench's own lists hold nothing but identities."""
        shared_label = len(names) == 1 and len(index.keys(names[0])) > 1
        return names if all(map(index.identified, names)) and not shared_label else as_typed(names)

    members = data.get("members", {})
    loose = sorted(members.keys() - set(held), key=lambda name: (not index.identified(name), name))
    typed = {"members": {name: members[name] for name in loose}, "uses": data.get("uses", {})}
    typed = renamed(typed, as_typed)
    for key in (key for key in members if key in held):
        entry = entry_renamed(members[key], of_list)
        under = typed["members"].get(key)
        typed["members"][key] = under | entry if isinstance(under, dict) else entry
    typed |= renamed({"area_loads": data.get("area_loads", [])}, of_list)
    return {key: typed.get(key, value) for key, value in data.items()}
