"""A model with fixes made to a copy of its solids and settings, and checked whole."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from ...engine.materials.catalog import Catalog
from ...engine.materials.joist_values import spelled
from ...engine.materials.replacing import OF_EVERY_SIZE
from ...engine.sizing.options import Option
from ..check import check_frame
from ..loads.structure import name_of
from ..model import Piece, Solid
from ..result import CheckedMember, FrameResult
from ..settings.corrections import confirmed
from ..settings.model_settings import Settings
from ..settings.names import Index, Names
from .additions import add_jacks, add_plies, respace
from .edit import CannotDraw, Edit, Host, Targets, pieces_by_solid
from .following import follow
from .sections import resize

_OF_OLD_SIZE = ("size", "plies", "rough")
_OF_ONE_SOLID = ("loads", "weight", "reading", "loads_complete")  # a copy does not take these
_BOX = 0.75  # of its bounding box, which an I fills less of

Updates = dict[Piece, dict[str, Any]]  # of own keys; None takes one away


@dataclass(frozen=True)
class Fix:
    """What to do to some members. It holds no geometry, so it can be made after any other."""

    keys: tuple[str, ...]  # of a solid of each member
    option: Option | None = None
    face: str = "top"  # that stays in place
    drawn: bool = True  # else the option is only checked, and is still to be drawn
    jacks: bool = False  # one more jack stud under each end
    spacing: float = 0.0  # for the members, which are a whole row
    stiffeners: bool = False  # in the webs of I-joists, at their supports


@dataclass(frozen=True, eq=False)
class Trial:
    """`result` is that of `solids` under `settings`. With no `host`, nothing can be drawn."""

    result: FrameResult
    settings: Settings
    assume_uses: bool = True
    host: Host | None = None
    moved: Targets = field(default_factory=dict)  # of the host's solids, by all fixes so far
    added: tuple[str, ...] = ()  # provisional keys, likewise
    last: Edit | None = None

    @cached_property
    def solids(self) -> list[Solid]:
        frame = self.result.frame
        return [*(s for piece in frame.pieces.values() for s in piece.solids), *frame.unread]

    @cached_property
    def members(self) -> dict[str, CheckedMember]:
        """By the key of each of their solids."""
        return {s.key: member for member in self.result.members for s in member.piece.solids}

    def group(self, keys: Iterable[str]) -> list[CheckedMember]:
        return list(dict.fromkeys(self.members[key] for key in keys if key in self.members))

    def passes(self, keys: Sequence[str]) -> bool:
        return all(k in self.members and self.members[k].named.result.status == "OK" for k in keys)

    def copies(self, key: str) -> Sequence[str]:
        return self.host.copies(key) if self.host and key not in self.added else [key]

    def refusal(self, targets: Targets) -> str:
        if self.host is None:
            return "There is no document to draw in"
        return self.host.refusal(self._with(targets))

    def _with(self, targets: Targets) -> Targets:
        return {**self.moved, **{k: to for k, to in targets.items() if k not in self.added}}

    def edit_for(self, fix: Fix) -> Edit:
        """The change of the solids alone, which takes no check. Raises CannotDraw."""
        edit, group = Edit(self.result.frame, self), self.group(fix.keys)
        if fix.option and fix.drawn:
            _refuse_product(group, fix.option, self.settings.catalog)
            _draw_size(edit, group, fix.option, fix.face)
        for member in group if fix.jacks else ():
            add_jacks(edit, member.piece)
        if fix.spacing:
            if any(member.own.get("loads") for member in group):
                raise CannotDraw("A member of the row has loads typed on it")
            respace(edit, [member.piece for member in group], fix.spacing)
        return edit

    def after(self, fix: Fix) -> Trial:
        """Raises CannotDraw."""
        edit = self.edit_for(fix)
        solids, updates = edit.applied_to(self.solids), self._updates(fix, edit)
        settings = _updated(self.settings, updates, self.solids)
        settings = _repeated(settings, edit, solids, whole=bool(fix.spacing))
        result = self._check(solids, settings)
        # Only the section changed, so the member's other corrections still hold.
        now = pieces_by_solid(result.frame)
        kept: Updates = {
            now[piece.key]: {"reading": confirmed(own, now[piece.key]).get("reading")}
            for piece in updates
            if fix.drawn and "reading" in (own := Names(solids, settings).own_keys(piece.solids))
            if not self.members[piece.key].stale
        }
        if kept:
            settings = _updated(settings, kept, solids)
            result = self._check(solids, settings)
        added = (*self.added, *(solid.key for solid in edit.added))
        moved = self._with(edit.moved)
        return replace(self, result=result, settings=settings, moved=moved, added=added, last=edit)

    def _check(self, solids: Sequence[Solid], settings: Settings) -> FrameResult:
        marks = {key: piece.mark for key, piece in self.result.frame.pieces.items() if piece.mark}
        return check_frame(
            solids, settings, marks=marks, assume_uses=self.assume_uses, previous=self.result
        )

    def _updates(self, fix: Fix, edit: Edit) -> Updates:
        if fix.option is None:
            return {m.piece: {"stiffeners": True} for m in self.group(fix.keys) if fix.stiffeners}
        option, group, found = fix.option, self.group(fix.keys), Updates()
        regrade = any(material_of(member) != option.material for member in group)
        # Copies take a new material along with the size.
        for member in self.group([*fix.keys, *(piece.key for piece in edit.resized)]):
            keys: dict[str, Any] = {}
            if regrade and material_of(member) != option.material:
                checked = member.named.result.member
                of_role = checked and checked.values.replaced and "design_values" not in member.own
                keys |= {"material": option.material, "design_values": {} if of_role else None}
            elif not has_sides(member, option):
                keys |= _values_left(member)
            if member.piece in edit.resized:
                keys |= dict.fromkeys(_OF_OLD_SIZE if member in group else ("size", "rough"))
            elif fix.drawn:
                keys["plies"] = None
            elif not has_section(member, option):
                keys |= {"size": option.size, "plies": option.plies, "rough": None}
                keys["reading"] = confirmed({"size": option.size}, member.piece)["reading"]
            found[member.piece] = keys
        return found


def _values_left(member: CheckedMember) -> dict[str, Any]:
    """The maker's figures that were typed for one depth of I-joist do not hold for another."""
    values = member.named.result.member.values if member.named.result.member else None
    if not (values and values.joist and set(values.replaced) - set(OF_EVERY_SIZE)):
        return {}
    width = values.joist.flange_width if "flange_width" in values.replaced else None
    # Even when empty, it takes the place of those of the member's role.
    return {"design_values": {"flange_width": spelled("flange_width", width)} if width else {}}


def _refuse_product(group: Sequence[CheckedMember], option: Option, catalog: Catalog) -> None:
    """Where an I-joist or a steel beam would have to be drawn, and cannot be."""
    material = catalog.find(option.material)
    joist = material.values(option.section).joist if material.kind == "ijoist" else None
    for member in (each for each in group if not has_section(each, option)):
        if material.kind == "steel" or is_steel(member):
            raise CannotDraw("A steel beam is not redrawn")
        if member.piece.form and member.piece.volume < _BOX * float(member.piece.box.size.prod()):
            raise CannotDraw(f"{name_of(member.piece)} is drawn as an I, which is not redrawn")
        if joist and joist.flange_width is None:
            raise CannotDraw(f"The flange width of {option.material} is not on file")


def is_steel(member: CheckedMember) -> bool:
    checked = member.named.result.member
    return bool(checked and checked.values.shape)


def material_of(member: CheckedMember) -> str:
    checked = member.named.result.member
    return checked.values.material if checked else ""


def has_sides(member: CheckedMember, option: Option) -> bool:
    checked = member.named.result.member
    sides = option.section.b, option.section.d
    return checked is not None and (checked.section.b, checked.section.d) == sides


def has_section(member: CheckedMember, option: Option) -> bool:
    checked = member.named.result.member
    return bool(checked and has_sides(member, option) and checked.section.plies == option.plies)


def _draw_size(edit: Edit, group: Sequence[CheckedMember], option: Option, face: str) -> None:
    for member in group:
        if member.piece.plies > option.plies:
            raise CannotDraw(f"A ply of {name_of(member.piece)} would have to be deleted")
    # A size that was typed is not the one drawn, whatever it is.
    if others := [m.piece for m in group if "size" in m.own or not has_sides(m, option)]:
        resize(edit, others, option.section, face)
        follow(edit)
    for member in group:
        if more := option.plies - member.piece.plies:
            add_plies(edit, member.piece, more)


def _updated(settings: Settings, updates: Updates, solids: Sequence[Solid]) -> Settings:
    """Under each piece's key, which wins over the other names that it may have an entry by."""
    if not any(updates.values()):
        return settings
    index, members = Index(solids), dict(settings.members)
    for piece, keys in updates.items():
        name = index.pinned(piece.key)
        entry = {**members.get(name, {}), **keys}
        members[name] = {k: v for k, v in entry.items() if v is not None or k not in keys}
    names = Names(solids, Settings({**settings.to_dict(), "members": members}))
    for piece, keys in updates.items():
        # An entry for a whole array stays for its other elements, so a null must cancel it here.
        left = names.own_keys(piece.solids)
        nulls = {key: None for key, value in keys.items() if value is None and key in left}
        members[index.pinned(piece.key)] |= nulls
        # Plies of different materials are no one member.
        for solid in piece.solids[1:] if "material" in keys else ():
            if names.own_keys([solid]).get("material", keys["material"]) != keys["material"]:
                ply = index.pinned(solid.key)
                members[ply] = {**members.get(ply, {}), "material": keys["material"]}
    return Settings({**settings.to_dict(), "members": {n: e for n, e in members.items() if e}})


def _repeated(settings: Settings, edit: Edit, solids: Sequence[Solid], whole: bool) -> Settings:
    """A new ply has the role and the material of the old. A `whole` new member has all its keys.

    Either is under the same area loads.
    """
    if not edit.added:
        return settings
    data, names = settings.to_dict(), Names(solids, settings)
    members: dict[str, Mapping[str, Any]] = data.setdefault("members", {})
    for new, old in edit.added.items():
        own = names.own_keys([names.solids[old]])
        taken = own.keys() - set(_OF_ONE_SOLID) if whole else own.keys() & {"role", "material"}
        if taken:
            members[new.key] = {key: value for key, value in own.items() if key in taken}
        for load in data.get("area_loads", ()):
            if any(old in names.keys(name) for name in load["on"]):
                load["on"] = [*load["on"], new.key]
    return Settings(data)
