"""What the user chose for joints, read from settings or a job."""

from __future__ import annotations

import re
from collections.abc import Collection, Mapping
from typing import Any, NamedTuple

from ..base import fields, limits
from ..base.display import exact_length
from ..base.errors import InputError
from ..base.messages import shown, suggestion
from ..base.units import parse_force
from .dowels import Fastener, fasteners
from .hardware import Hanger, hangers, ties

KEYS = {
    "hanger": ("model",),
    "ledger": ("fastener", "spacing"),
    "heel": ("fastener", "count"),
    "uplift": ("model",),
    "plies": ("fastener", "rows", "spacing"),
    "side": ("fastener", "length", "count"),
    "footing": ("side", "thickness"),
}
_BOLTS = tuple(f"{size} bolt" for size in ("3/8", "1/2", "5/8", "3/4"))
FASTENERS = {
    "ledger": ("1/2 lag", "1/2 bolt"),
    "heel": ("10d", "16d", *_BOLTS),
    "plies": ("10d", "16d", "20d", "30d", "40d", "50d", "60d", *_BOLTS),
    "side": ("10d", "16d", *_BOLTS, *(each.replace("bolt", "lag") for each in _BOLTS)),
}
_HANGER_KEYS = (
    "model", "width", "height", "floor", "snow", "roof", "uplift", "species", "carries",
    "concealed", "sloped", "skewed", "source",
)  # fmt: skip
_MOST = {"count": 60, "rows": 6, "spacing": 48.0, "length": 12.0, "side": 144.0, "thickness": 72.0}
_MOST_HANGERS = 1000
_MOST_LOAD = 100_000.0  # lb
_AT_SUPPORT = re.compile(r"((?:hanger|uplift|side)_[1-9]\d?)")


class Choice(NamedTuple):
    """What is left out is proposed."""

    model: str = ""
    fastener: str = ""  # one of FASTENERS
    count: int = 0  # type: ignore[assignment]
    rows: int = 0
    spacing: float = 0.0
    length: float = 0.0
    side: float = 0.0
    thickness: float = 0.0

    @property
    def dowel(self) -> Fastener | None:
        size, _, kind = self.fastener.partition(" ")
        return fasteners(kind or "nail")[size] if size else None

    def to_dict(self) -> dict[str, Any]:
        return {
            key: exact_length(value) if isinstance(value, float) else value
            for key, value in self._asdict().items()
            if value
        }


NO_CHOICE = Choice()
Choices = Mapping[str, Choice]  # by kind, or as "hanger_2" for the second support


class JointSettings(NamedTuple):
    hangers: tuple[Hanger, ...] = ()  # the user's own
    choices: Choices = {}  # for every joint of a kind


def chosen(kind: str, number: int, own: Choices, settings: JointSettings) -> Choice:
    """For one support of a member, else for the member, else for all."""
    found = own.get(f"{kind}_{number}") or own.get(kind) or settings.choices.get(kind)
    return found or NO_CHOICE


def spelled(fastener: Fastener) -> str:
    """As a choice names it."""
    return fastener.size if fastener.type == "nail" else f"{fastener.size} {fastener.type}"


def read_joints(value: object) -> JointSettings:
    """The top key `joints`."""
    keys = fields.mapping({} if value is None else value, (*KEYS, "hangers"), "joints")
    rows = fields.sequence(keys.pop("hangers", ()), _MOST_HANGERS, "hangers", "joints.hangers")
    own = tuple(read_hanger(row, f"joints.hangers[{index}]") for index, row in enumerate(rows))
    seen = set()
    for index, hanger in enumerate(own):
        if (name := (hanger.model.lower(), hanger.group)) in seen:
            message = f"{shown(hanger.model)} is listed twice."
            raise InputError(message, f"joints.hangers[{index}].model")
        seen.add(name)
    return JointSettings(own, read_choices(keys, own))


def read_choices(value: object, own: Collection[Hanger]) -> dict[str, Choice]:
    """A member's key `joints`."""
    named = value if isinstance(value, Mapping) else ()
    numbered = [key for key in named if _AT_SUPPORT.fullmatch(str(key))]
    keys = fields.mapping(value, (*KEYS, *numbered), "joints")
    return {
        key: _choice(key.partition("_")[0], entry, own, f"joints.{key}")
        for key, entry in keys.items()
    }


def _choice(kind: str, value: object, own: Collection[Hanger], field: str) -> Choice:
    if isinstance(value, str):
        value = {KEYS[kind][0]: value}
    found: dict[str, Any] = {}
    for key, item in fields.mapping(value, KEYS[kind], field).items():
        where = f"{field}.{key}"
        if key == "model":
            rows = (*own, *hangers()) if kind == "hanger" else ties()
            found[key] = _model(item, [row.model for row in rows], where)
        elif key == "fastener":
            found[key] = _fastener(item, FASTENERS[kind], where)
        elif key in ("count", "rows"):
            found[key] = fields.whole(item, 1, int(_MOST[key]), where)
        else:
            found[key] = float(fields.distance(item, where, _MOST[key]))
    if "length" in found and not found.get("fastener", "").endswith("lag"):
        raise InputError("Only a lag has a length to choose.", f"{field}.length")
    return Choice(**found)


def _model(value: object, models: list[str], field: str) -> str:
    typed = fields.text(value, field).strip()
    for model in models:
        if model.lower() == typed.lower():
            return model
    raise InputError(f"There is no model {shown(typed)}. {suggestion(typed, models)}", field)


def _fastener(value: object, allowed: tuple[str, ...], field: str) -> str:
    """ "16d common nails", "1/2 in bolts" and a bare "lag" are all understood."""
    typed = fields.text(value, field).lower().replace('"', " ")
    words = [w.removesuffix("s") for w in typed.split()]
    name = " ".join(w for w in words if w not in ("in", "common", "nail", "screw"))
    name = f"1/2 {name}" if name in ("bolt", "lag") else name
    if name not in allowed:
        raise InputError(f"{shown(value)} is not a choice. {suggestion(name, allowed)}", field)
    return name


def read_hanger(value: object, field: str = "") -> Hanger:
    keys = fields.mapping(value, _HANGER_KEYS, field)

    def at(key: str) -> str:
        return fields.inside(field, key)

    def load(key: str, default: float) -> float:
        found = parse_force(keys[key], at(key)) if key in keys else default
        if not 0 <= found <= _MOST_LOAD:
            raise InputError(f"It must be from 0 to {_MOST_LOAD:,.0f} lb.", at(key))
        return found

    def size(key: str) -> float:
        return fields.distance(fields.required(keys, key, field), at(key), 48.0)

    def word(key: str, words: tuple[str, ...]) -> str:
        return fields.choice(keys[key], words, at(key)) if key in keys else ""

    model = fields.text(fields.required(keys, "model", field), at("model")).strip()
    if not model:
        raise InputError("Give the hanger's name.", at("model"))
    fields.required(keys, "floor", field)
    if not (floor := load("floor", 0.0)):
        raise InputError("It must be more than zero.", at("floor"))
    snow = load("snow", floor)
    concealed, sloped, skewed = (
        fields.flag(keys.get(key, False), at(key)) for key in ("concealed", "sloped", "skewed")
    )
    source = fields.text(keys.get("source", ""), at("source"), limits.NOTES)
    return Hanger(
        model, size("width"), size("height"), floor, snow, load("roof", snow), load("uplift", 0.0),
        f"{source}, as you entered it" if source else "The loads that you entered",
        word("species", ("DF/SP", "SPF/HF")), word("carries", ("ijoist", "steel")),
        concealed=concealed, sloped=sloped, skewed=skewed, own=True,
    )  # fmt: skip
