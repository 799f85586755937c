"""The keys of the members being edited. Only what is set here is ever written."""

from __future__ import annotations

import copy
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from ....engine.base.display import exact_length, exact_slope
from ....engine.base.errors import InputError
from ....engine.materials.catalog import Catalog
from ....engine.model import Beam, LateralLoad, Post
from ....engine.spec.loads import case_named
from ....engine.spec.members import check_keys
from ....framing.loads.axis import is_upright
from ....framing.model import Piece
from ....framing.result import CheckedMember, FrameResult
from ....framing.settings.corrections import FRAME_KEYS, MEASURED_KEYS, confirmed
from ..common.inputs import MIXED, common
from ..common.quantities import AREA_LOAD

Keys = Mapping[str, Any]

CORRECTIONS = (
    *MEASURED_KEYS, "add_supports", "accept_cuts", "supported_by", "not_supported_by", "role",
    "rough", "roll", "stringer",
)  # fmt: skip
_INFERRED = ({"top": "braced"}, {"weak": "braced"})
_UNIFORM = ({"case", "line"}, {"case", "area", "width"}, {"case", "area"})


def is_uniform(load: Keys) -> bool:
    """Over the whole member, and so fit for a member of any length."""
    return set(load) in _UNIFORM


def remembered(keys: Keys) -> dict[str, Any]:
    """What the next member starts with: material and uniform loads. Nothing raises capacity."""
    loads = [dict(load) for load in keys.get("loads", ()) if is_uniform(load)]
    found = {"material": keys.get("material"), "loads": loads}
    return {key: value for key, value in found.items() if value}


def _listed(value: Any) -> list[Any]:
    """A list of entries from a file can hold anything; the check says what is wrong with it."""
    return [e for e in value if isinstance(e, Mapping)] if isinstance(value, (list, tuple)) else []


@dataclass
class Edited:
    """One piece: its own keys as they now stand, over those in force at the last check."""

    piece: Piece
    own: dict[str, Any]
    checked: CheckedMember | None = None
    stale: tuple[str, ...] = ()
    corrected: bool = False
    inherited: Keys = field(default_factory=dict)

    @property
    def kind(self) -> str:
        if self.checked is None:
            return "skipped"
        return "post" if is_upright(self.piece) else "beam"

    @property
    def beam(self) -> Beam | None:
        """As it was last checked."""
        member = self.checked.named.result.member if self.checked else None
        return member if isinstance(member, Beam) else None

    @property
    def lateral(self) -> tuple[LateralLoad, ...]:
        """The loads across a post, as it was last checked."""
        member = self.checked.named.result.member if self.checked else None
        return member.lateral if isinstance(member, Post) else ()

    def has_set(self, path: str) -> bool:
        name, _, part = path.partition(".")
        if path == "repetitive.factor":
            return name in self.own and self.get(path) is not None
        return part in self._parts(name, self.own) if part else name in self.own

    @property
    def carries_others(self) -> bool:
        checked = self.checked
        return bool(checked and (checked.traced or checked.loaded_by or not checked.complete))

    def get(self, path: str) -> Any:
        name, _, part = path.partition(".")
        if name == "repetitive":
            value = self.own.get(name, self.inherited.get(name))
            factor = None if isinstance(value, bool) else value
            return factor if part else value and (factor is None or factor != 1)
        if not part:
            return self.own.get(name, self.inherited.get(name))
        return self._parts(name, self.own).get(part, self._parts(name, self.inherited).get(part))

    def set(self, path: str, value: Any) -> None:
        name, _, part = path.partition(".")
        if path == "repetitive.factor":
            value = False if value == 1 else value  # 1 equals True, and would pass as no change
        elif part:
            # What is inferred stays inferred, so that it lapses when the sheathing is removed.
            inherits = name not in self.own and self.inherited.get(name) not in _INFERRED
            parts = {**self._parts(name, self.inherited if inherits else self.own), part: value}
            value = {key: each for key, each in parts.items() if each is not None} or None
        if value is None:
            self.own.pop(name, None)
        else:
            self.own[name] = copy.deepcopy(value)
        self.corrected |= name in CORRECTIONS

    def entries(self, name: str) -> list[Any]:
        return _listed(self.get(name))

    def uniform(self, case: str) -> Keys | None:
        loads = filter(is_uniform, self.entries("loads"))
        return next((load for load in loads if case_named(load["case"]) == case), None)

    def saved(self) -> dict[str, Any]:
        # A new correction must not confirm, in passing, one that was made for another solid.
        stamp = self.corrected and not self.stale
        return copy.deepcopy(confirmed(self.own, self.piece) if stamp else self.own)

    def inherit(self, in_force: Keys) -> None:
        """Its own keys are left out, so that blanking a field does not bring its value back."""
        found = {name: value for name, value in in_force.items() if name not in self.own}
        if "bracing" in self.own:
            own, sides = self._parts("bracing", self.own), self._parts("bracing", in_force)
            found["bracing"] = {side: value for side, value in sides.items() if side not in own}
        if (beam := self.beam) and beam.roll and "roll" not in self.own:
            found["roll"] = exact_slope(beam.roll)
        if beam and beam.stringer and "stringer" not in self.own:
            rise, run = map(exact_length, beam.stringer)
            found["stringer"] = {"rise": rise, "run": run}
        self.inherited = {**found, "role": self.piece.role}

    def _parts(self, name: str, keys: Keys) -> dict[str, Any]:
        value = keys.get(name)
        if value is None:
            return {}
        if name == "bracing":
            sides = ("strong", "weak") if self.kind == "post" else ("top", "bottom")
            given = value if isinstance(value, Mapping) else dict.fromkeys(sides, value)
            return {side: given[side] for side in sides if side in given}
        if name == "load_duration":
            given = value if isinstance(value, Mapping) else {"L": value}
            return {case_named(case) or case: factor for case, factor in given.items()}
        return dict(value) if isinstance(value, Mapping) else {}


class Draft:
    def __init__(self, result: FrameResult, own: Mapping[str, Keys]) -> None:
        self._stored = {key: copy.deepcopy(dict(keys)) for key, keys in own.items()}
        self.members = {
            key: Edited(result.frame.pieces[key], copy.deepcopy(keys))
            for key, keys in self._stored.items()
        }
        self.follow(result)
        for member in self:
            member.stale = member.checked.stale if member.checked else ()

    def __iter__(self) -> Iterator[Edited]:
        return iter(self.members.values())

    def __len__(self) -> int:
        return len(self.members)

    @property
    def kinds(self) -> set[str]:
        return {member.kind for member in self}

    def follow(self, result: FrameResult) -> None:
        """Takes what is in force from a check."""
        self.frame = result.frame
        checked = {m.piece.key: m for m in result.members if m.piece.key in self.members}
        for key, member in self.members.items():
            member.piece = result.frame.pieces.get(key, member.piece)
            member.checked = checked.get(key)
            member.inherit(member.checked.keys if member.checked else {})

    def edited(self) -> dict[str, dict[str, Any]]:
        return {key: member.saved() for key, member in self.members.items()}

    def get(self, path: str, default: Any = None) -> Any:
        values = (member.get(path) for member in self)
        return common(default if value is None else value for value in values)

    def set(self, path: str, value: Any) -> None:
        """None gives the key back to the defaults. MIXED gives each member its own back."""
        for key, member in self.members.items():
            before = self._before(key)
            if value is MIXED and path.startswith("repetitive"):  # two fields share this key
                member.set("repetitive", before.own.get("repetitive"))
            else:
                member.set(path, before.get(path) if value is MIXED else value)

    def entries(self, name: str) -> list[Any]:
        """Those of a list that every member has."""
        first, *rest = (member.entries(name) for member in self)
        shared: list[Any] = []
        for entry in first:
            if all(others.count(entry) > shared.count(entry) for others in rest):
                shared.append(entry)
        return shared

    def set_entries(self, name: str, before: Sequence[Any], after: Sequence[Any]) -> None:
        """Replaces the shared entries. Each member keeps its others, after them."""
        for member in self:
            others = member.entries(name)
            for entry in before:
                if entry in others:
                    others.remove(entry)
            entries = [*after, *others]
            # An empty list is kept where it overrides something, such as a notch that was read.
            member.set(name, entries if entries or name in MEASURED_KEYS else None)

    def uniform(self, case: str) -> Any:
        loads = (member.uniform(case) or {} for member in self)
        return common(load.get("line", load.get("area")) for load in loads)

    def widths(self) -> list[Any]:
        """The tributary width of each uniform load that is given per area."""
        loads = (load for member in self for load in member.entries("loads"))
        return [load.get("width") for load in loads if is_uniform(load) and "area" in load]

    def set_uniform(self, case: str, value: Any, width: Any = None) -> None:
        for key, member in self.members.items():
            old, new = member.uniform(case), None
            if value is MIXED:
                new = self._before(key).uniform(case)
            elif value is not None and AREA_LOAD.accepts(value):
                own_width = (old or {}).get("width") if width in (None, MIXED) else width
                new = {"case": case, "area": value, **({"width": own_width} if own_width else {})}
            elif value is not None:
                new = {"case": case, "line": value}
            loads = member.entries("loads")
            place = loads.index(old) if old else len(loads)
            loads[place : place + 1] = [new] if new else []
            member.set("loads", loads or None)

    def set_width(self, width: Any) -> None:
        for member in self if width is not MIXED else ():
            loads = [dict(load) for load in member.entries("loads")]
            for load in loads:
                if is_uniform(load) and "area" in load:
                    load.pop("width", None)
                    load.update({"width": width} if width else {})
            member.set("loads", loads or None)

    def prefill(self, keys: Keys, catalog: Catalog) -> bool:
        """Gives remembered keys to the members that have none. Says whether any took them."""
        try:
            keys = remembered(keys)
            check_keys(keys, catalog)
        except (InputError, TypeError):  # another document's material, or a damaged preference
            return False
        before = self.edited()
        for member in self:
            if member.checked and not member.get("material"):
                member.set("material", keys.get("material"))
            if member.kind == "beam" and not member.get("loads") and not _area_loaded(member):
                member.set("loads", keys.get("loads"))
        return self.edited() != before

    def is_changed(self, name: str) -> bool:
        return any(
            m.own.get(name) != self._stored[key].get(name) for key, m in self.members.items()
        )

    def settle_stale(self, keep: bool) -> None:
        for member in self:
            for name in () if keep else member.stale:
                member.set(name, None)
            member.corrected |= bool(member.stale)
            member.stale = ()

    def drop_corrections(self) -> None:
        for member in self:
            for name in (*CORRECTIONS, "exclude"):
                member.set(name, None)
            member.stale = ()

    def error(self, catalog: Catalog) -> InputError | None:
        """The first thing wrong in what was typed, as far as can be told without a check."""
        for member in self:
            length = {"length": member.get("length")} if member.kind == "beam" else {}
            try:
                check_keys({**member.own, **length}, catalog, FRAME_KEYS)
            except InputError as error:
                if error.field != "length" or "length" in member.own:  # else it was measured
                    return error
        return None

    def _before(self, key: str) -> Edited:
        member = self.members[key]
        return Edited(member.piece, self._stored[key], member.checked)


def _area_loaded(member: Edited) -> bool:
    return bool(member.checked and any(load.case != "D" for load in member.checked.traced))
