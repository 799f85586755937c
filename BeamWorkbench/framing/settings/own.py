"""A piece's entries in `members`, read once into a typed record."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

from ...engine.base import fields, limits
from ...engine.base.errors import InputError
from ...engine.base.units import parse_force
from ...engine.joints.choices import Choices, read_choices
from ...engine.model import CASES, WINDS
from ...engine.spec.loads import read_supports
from ..model import Correction, Solid
from .corrections import MEMBER_KEYS
from .model_settings import ROLES, Keys, read_wall
from .names import Names
from .uses import by_cases, read_names

Carried = Literal["roof", "floor", "nothing"]
JointHeld = Literal["braced", "spliced"]
_CARRIED: tuple[Carried, ...] = ("roof", "floor", "nothing")
_JOINTS: tuple[JointHeld, ...] = ("braced", "spliced")


@dataclass(frozen=True)
class Own:
    """What the user said of one piece."""

    keys: Keys = field(default_factory=dict)  # as typed: for a panel, and for `MemberKeys`
    error: str = ""  # what is wrong with them
    correction: Correction = Correction()
    resized: bool = False  # its section is typed
    has_loads: bool = False
    has_supports: bool = False
    loads_complete: bool = False
    repeated_loads: Sequence[Any] = ()  # typed alike on further plies, so perhaps meant once
    rough: bool | None = None
    wall: float | None = None  # psi of its face
    weight: Mapping[str, float] | None = None  # pounds by case
    idle: bool = False
    held_down: bool = False
    uncut: bool | None = None
    joint: JointHeld | None = None
    covered: bool | None = None
    carries: Carried | None = None
    spans_onto: tuple[str, ...] = ()
    adds: bool | None = None
    exterior: bool | None = None  # whether wind blows on the wall that it stands in
    joints: Choices = field(default_factory=dict)

    @property
    def weighed(self) -> bool:
        """Whether its own weight is given. A weight of another case does not stand for that."""
        return "D" in (self.weight or ())

    @property
    def brings_load(self) -> bool:
        return bool(self.has_loads or self.weight or self.wall)


NOTHING_SAID = Own()


def read_own(solids: Sequence[Solid], names: Names) -> Own:
    """For one solid, or the plies of a member. Loads that are typed on several plies add up."""
    keys, repeated = names.own_keys(solids), []
    typed = [names.own_keys([solid]).get("loads") for solid in solids] if len(solids) > 1 else []
    lists = list({id(each): each for each in typed if isinstance(each, list | tuple)}.values())
    if len(lists) > 1:
        keys["loads"] = [x for i, each in enumerate(lists) if each not in lists[:i] for x in each]
        repeated = [x for i, each in enumerate(lists) if each in lists[:i] for x in each]
    try:
        return _read(keys, repeated, names)
    except InputError as error:
        return Own(keys, str(error))


def _read(keys: Keys, repeated: Sequence[Any], names: Names) -> Own:
    fields.mapping(keys, MEMBER_KEYS)

    def flag(key: str) -> bool | None:
        return fields.flag(keys[key], key) if key in keys else None

    def pieces(key: str) -> tuple[str, ...]:
        return tuple(k for name in read_names(keys.get(key, ()), key) for k in names.keys(name))

    try:
        added, _ = read_supports(keys.get("add_supports", ()), limits.LENGTH, keys.get("bearing"))
    except InputError as error:
        raise InputError(error.message, f"add_{error.field}") from None
    correction = Correction(
        role=fields.choice(keys["role"], ROLES, "role") if "role" in keys else None,
        exclude=bool(flag("exclude")),
        add_supports=tuple((support.at, support.bearing, support.kind) for support in added),
        supported_by=pieces("supported_by"),
        not_supported_by=pieces("not_supported_by"),
        supports_given="supports" in keys or "bearing" in keys,
        accept_cuts=bool(flag("accept_cuts")),
        size_given="size" in keys,
        bears=flag("bears"),
        grounded=flag("grounded"),
        loaded=bool(keys.get("loads") or keys.get("weight")),
        material=str(keys.get("material", "")),
        by_others=bool(flag("by_others")),
    )
    return Own(
        keys,
        correction=correction,
        resized=not keys.keys().isdisjoint(("size", "plies", "flat")),
        has_loads=bool(keys.get("loads")),
        has_supports="supports" in keys,
        loads_complete=bool(flag("loads_complete")),
        repeated_loads=repeated,
        rough=flag("rough"),
        wall=read_wall(keys["wall"]) if "wall" in keys else None,
        weight=_weight(keys["weight"]) if "weight" in keys else None,
        idle=bool(flag("idle")),
        held_down=bool(flag("held_down")),
        uncut=flag("uncut"),
        joint=fields.choice(keys["joint"], _JOINTS, "joint") if "joint" in keys else None,
        covered=flag("covered"),
        carries=fields.choice(keys["carries"], _CARRIED, "carries") if "carries" in keys else None,
        spans_onto=pieces("spans_onto"),
        adds=flag("adds"),
        exterior=flag("exterior"),
        joints=read_choices(keys.get("joints", {}), names.hangers),
    )


def _weight(typed: object) -> dict[str, float]:
    typed = {"D": typed} if isinstance(typed, str) else by_cases(typed, "weight")
    keys = fields.mapping(typed, CASES, "weight")
    found = {case: parse_force(value, f"weight.{case}") for case, value in keys.items()}
    if not found or any(value < 0 for case, value in found.items() if case not in WINDS):
        raise InputError('Give it by case, as {"D": "4000 lb"}. Only wind acts upward.', "weight")
    return found
