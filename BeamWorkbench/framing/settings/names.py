"""Which solids the names in settings mean.

A plain name is a label, an object's name or a solid's key. "id:Box" is only a key or an object's
name, and "label:Box" only a label. What a document saves is identities with no prefix.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ...engine.base.errors import InputError
from ...engine.base.messages import listed, shown
from ...engine.spec.members import BEAM_KEYS, POST_KEYS
from ..model import Solid
from .model_settings import Keys, Settings

ID, LABEL = "id:", "label:"
DELETED = " (deleted)"  # ends a saved name that a new object has taken over
CARRIER_KEYS = ("supported_by", "not_supported_by", "spans_onto")

_ABOUT_STRENGTH = {*BEAM_KEYS, *POST_KEYS, "wall", "weight"} - {"name", "notes"}

Rename = Callable[[list[str]], list[str]]


class Mention(NamedTuple):
    """A name, and where the settings have it."""

    name: str
    field: str  # "members", "members.Beam.supported_by", "uses", "area_loads[0].on"
    where: str  # the same, to start a sentence


class Index:
    """The solids of a model, by all that they may be called."""

    def __init__(self, solids: Iterable[Solid]) -> None:
        self.solids = {solid.key: solid for solid in solids}
        self._objects: dict[str, list[str]] = defaultdict(list)
        self._labels: dict[str, list[str]] = defaultdict(list)
        for key, solid in self.solids.items():
            self._objects[solid.object].append(key)
            self._labels[solid.label].append(key)

    def identified(self, name: str) -> list[str]:
        """The solid with this key, or else those of the object with this name."""
        return [name] if name in self.solids else self._objects.get(name, [])

    def readings(self, name: str) -> list[list[str]]:
        """What a name could mean, as lists of keys. With more than one, it is ambiguous."""
        if name.startswith(ID) and (found := self.identified(name[len(ID) :])):
            return [found]
        if name.startswith(LABEL) and (found := self._labels.get(name[len(LABEL) :], [])):
            return [found]
        identified, labeled = self.identified(name), self._labels.get(name, [])
        # Many solids may share a label, and FreeCAD names the first of them after it.
        if all(self.solids[key].label == name for key in identified):
            return [labeled] if labeled else []
        return [identified, labeled] if labeled else [identified]

    def keys(self, name: str) -> list[str]:
        """Of the solids that a name means. None for an ambiguous name."""
        readings = self.readings(name)
        return readings[0] if len(readings) == 1 else []

    def name_of(self, solid: Solid) -> str:
        """A name that means this solid and no other: its plain key, wherever that does."""
        return self.pinned(solid.key)

    def pinned(self, identity: str) -> str:
        """A key or an object's name, in a form that cannot be taken for a label."""
        meant = self.identified(identity)
        return identity if self.readings(identity) == ([meant] if meant else []) else ID + identity

    def identities(self, keys: Sequence[str]) -> list[str]:
        """A whole array goes by its object's name, which covers elements added later too."""
        chosen = set(keys)
        objects = {self.solids[key].object for key in keys}
        whole = {name for name in objects if set(self.identified(name)) <= chosen}
        whole = {name for name in whole if self.identified(name) == self._objects[name]}
        of_each = ((self.solids[key].object, key) for key in keys)
        return list(dict.fromkeys(name if name in whole else key for name, key in of_each))

    def ambiguity(self, name: str) -> str:
        """Why an ambiguous name cannot be used, and what to write instead."""
        named, labeled = (self.solids[keys[0]] for keys in self.readings(name))
        return (
            f"{shown(name)} is ambiguous: it is the label of {shown(labeled.object)}, and also "
            f"the internal name of {shown(named.label)}. Write {shown(LABEL + name)} for the "
            f"first, or {shown(ID + name)} for the second."
        )


class Names(Index):
    """The names in one model's settings."""

    def __init__(self, solids: Iterable[Solid], settings: Settings) -> None:
        super().__init__(solids)
        self._members, self._aliases = settings.members, settings.aliases
        self.hangers = settings.joints.hangers  # the user's own, which a member may name
        self._entries: dict[str, list[str]] = defaultdict(list)
        for name in settings.members:
            for key in self.keys(name):
                self._entries[key].append(name)
        self._mentions = list(_mentions(settings))
        counted = [(each, len(self.readings(each.name))) for each in self._mentions]
        dropped = {name for name, meant in settings.aliases.items() if not meant}
        self.missing = [e for e, readings in counted if not readings and e.name not in dropped]
        self.ambiguous = [each for each, readings in counted if readings > 1]

    def readings(self, name: str) -> list[list[str]]:
        """A name that matches nothing means what `aliases` says it does."""
        found = super().readings(name)
        return (
            super().readings(self._aliases[name]) if not found and name in self._aliases else found
        )

    def matters(self, name: str, field: str) -> bool:
        """Whether a member could pass wrongly for want of what was typed under a missing name."""
        if field != "members":
            return not field.startswith("members")
        return not _ABOUT_STRENGTH.isdisjoint(_merged([self._members[name]]))

    def beside(self, field: str) -> list[str]:
        """The other names that the same area load lies on."""
        listed = field.startswith("area_loads")
        return [each.name for each in self._mentions if listed and each.field == field]

    @property
    def with_entries(self) -> list[str]:
        """Keys of the solids that `members` names."""
        return list(self._entries)

    def own_keys(self, solids: Sequence[Solid]) -> dict[str, Any]:
        """The entries of `members` for one piece, not yet judged.

        A key wins over a label, and that over an object's name. So does an earlier ply.
        """
        ranked = [
            (_rank(name, solid), -ply, name)
            for ply, solid in enumerate(solids)
            for name in self._entries.get(solid.key, ())
        ]
        return _in_force(self._members[name] for *_, name in sorted(ranked))

    def doubts(self) -> dict[str, str]:
        """By key, why a solid cannot be checked: an ambiguous entry of `members` may be its own.

        Raises InputError for an ambiguous name elsewhere, as its load may reach any member.
        """
        found: dict[str, str] = {}
        for name, field, _ in self.ambiguous:
            if not field.startswith("members"):
                raise InputError(self.ambiguity(name), field)
            owner = name if field == "members" else field.partition(".")[2].rpartition(".")[0]
            for keys in self.readings(owner):
                found.update(dict.fromkeys(keys, f"{field}: {self.ambiguity(name)}"))
        return found

    def warnings(self) -> Iterator[str]:
        for name, _, where in self.ambiguous:
            yield f"{where} has a name that cannot be used. {self.ambiguity(name)}"
        missing = defaultdict(list)
        for name, _, where in self.missing:
            missing[where].append(shown(name.removeprefix(ID)))
        for where, names in missing.items():
            some = listed(names[:5] + ["others"] * (len(names) > 5), "and")
            yield f"{where} names {some}, which the model does not have."


def _mentions(settings: Settings) -> Iterator[Mention]:
    for name, entry in settings.members.items():
        yield Mention(name, "members", "A setting for a member")
        for key, names in _carriers(entry).items():
            field, where = f"members.{name}.{key}", f"`{key}` of {shown(name.removeprefix(ID))}"
            yield from (Mention(each, field, where) for each in names)
    yield from (Mention(name, "uses", "The use of a plane") for name in settings.uses)
    for index, load in enumerate(settings.area_loads):
        field, where = f"area_loads[{index}].on", f"The area load {shown(load.name)}"
        yield from (Mention(name, field, where) for name in load.on)


def _carriers(entry: object) -> dict[str, list[str]]:
    """The lists of names in a member's entry. What is malformed is reported with the member."""
    lists = {key: entry.get(key) for key in CARRIER_KEYS} if isinstance(entry, Mapping) else {}
    return {
        key: list(names)
        for key, names in lists.items()
        if isinstance(names, list | tuple) and all(isinstance(name, str) for name in names)
    }


def _rank(name: str, solid: Solid) -> int:
    names = (solid.label, LABEL + solid.label, solid.key, ID + solid.key)
    return max((rank for rank, each in enumerate(names, 1) if each == name), default=0)


def _merged(entries: Iterable[object]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for entry in entries:
        found.update(entry if isinstance(entry, Mapping) else {str(entry): ""})
    return found


def _in_force(entries: Iterable[object]) -> dict[str, Any]:
    return {key: value for key, value in _merged(entries).items() if value is not None}


def saved_keys(solids: Sequence[Solid], members: Keys) -> dict[str, Any]:
    """`Names.own_keys` for the `members` that a document saved."""
    names = [*(s.object for s in solids[::-1]), *(s.key for s in solids[::-1])]
    return _in_force(members[name] for name in names if name in members)


def renamed(data: Keys, rename: Rename) -> dict[str, Any]:
    """Valid settings with other names. Where two entries get one name, the later wins."""
    found = dict(data)
    if "members" in data:
        members = found["members"] = {}
        for old, entry in data["members"].items():
            if carriers := _carriers(entry):
                entry = {**entry, **{key: rename(names) for key, names in carriers.items()}}
            for name in rename([old]):
                members[name] = _merged([members[name], entry]) if name in members else entry
    if "uses" in data:
        found["uses"] = {name: use for old, use in data["uses"].items() for name in rename([old])}
    if "area_loads" in data:
        found["area_loads"] = [{**e, "on": rename(list(e["on"]))} for e in data["area_loads"]]
    return found


def from_saved(saved: Settings, index: Index) -> Settings:
    """A document's settings, ready to check or to layer: no name in them can mean a label."""
    if all(index.pinned(each.name) == each.name for each in _mentions(saved)):
        return saved
    return Settings(renamed(saved.to_dict(), lambda names: list(map(index.pinned, names))))


def to_saved(settings: Settings, index: Index) -> dict[str, Any]:
    """Settings for a document to keep, with identities for names. Refuses an ambiguous name."""
    for name, field, _ in _mentions(settings):
        if len(index.readings(name)) > 1:
            raise InputError(index.ambiguity(name), field)

    def identities(name: str) -> list[str]:
        bare, keys = name.removeprefix(ID), index.keys(name)
        return [bare] if keys == index.identified(bare) or not keys else index.identities(keys)

    def rank(name: str) -> int:
        return min((_rank(name, index.solids[key]) for key in index.keys(name)), default=0)

    data = settings.to_dict()
    if "members" in data:
        data["members"] = {
            name: data["members"][name] for name in sorted(settings.members, key=rank)
        }
    return renamed(data, lambda names: list({each: 0 for n in names for each in identities(n)}))


def over(given: Settings, saved: Settings, index: Index) -> Settings:
    """`given` over `from_saved`'s settings. It wins by whichever name it calls a solid."""
    data = saved.to_dict()
    said: dict[str, set[str]] = defaultdict(set)
    for name, entry in given.members.items():
        for key in index.keys(name):
            said[key].update(_merged([entry]))
    for name, entry in saved.members.items():
        if isinstance(entry, Mapping) and (keys := index.keys(name)):
            replaced = set.intersection(*(said[key] for key in keys))
            data["members"][name] = {k: v for k, v in entry.items() if k not in replaced}
    used = {key for name in given.uses for key in index.keys(name)}
    for name in saved.uses:
        if (keys := index.keys(name)) and used.issuperset(keys):
            del data["uses"][name]
    return given.over(Settings(data))
