"""Readers of single JSON values. Each raises an InputError that names its field."""

from __future__ import annotations

from collections.abc import Collection, Mapping, Sequence
from typing import Any, TypeVar

from . import limits
from .display import feet_inches, trimmed
from .errors import InputError
from .messages import shown, suggestion
from .units import parse_length, parse_number

FORMAT = 1  # of jobs, settings and results
_SLACK = 0.005  # in, for a position that was typed in other units than the length

Word = TypeVar("Word", bound=str)


def inside(field: str, key: str) -> str:
    return f"{field}.{key}" if field else key


def mapping(value: object, known: Collection[str], field: str = "") -> dict[str, Any]:
    """An object with none but the known keys. A key that is null counts as left out."""
    if not isinstance(value, Mapping):
        raise InputError(f"Expected an object of keys and values, not {shown(value)}.", field)
    for key in value:
        if key not in known:
            message = f"Unknown key {shown(key)}. {suggestion(key, known)}"
            raise InputError(message, inside(field, shown(key).strip('"')))
    return {key: item for key, item in value.items() if item is not None}


def required(keys: Mapping[str, Any], key: str, field: str = "") -> Any:
    if key not in keys:
        raise InputError("This value is required.", inside(field, key))
    return keys[key]


def sequence(value: object, limit: int, things: str, field: str) -> Sequence[Any]:
    if not isinstance(value, (list, tuple)):
        raise InputError(f"Expected a list of {things} in [ ], not {shown(value)}.", field)
    limits.at_most(len(value), limit, things, field)
    return value


def flag(value: object, field: str) -> bool:
    if not isinstance(value, bool):
        raise InputError(f"{shown(value)} is not true or false (without quotes).", field)
    return value


def text(value: object, field: str, limit: int = limits.NAME) -> str:
    """Free text. A whole number, such as a job number, is taken as its digits."""
    if isinstance(value, int) and not isinstance(value, bool) and abs(value) < 10**18:
        return str(value)
    if not isinstance(value, str):
        raise InputError(f"Expected text in quotes, not {shown(value)}.", field)
    limits.at_most(len(value), limit, "characters", field)
    return value.encode("utf-8", "replace").decode()  # JSON can spell half a surrogate pair


def choice(value: object, choices: Collection[Word], field: str) -> Word:
    """One of the words, in any letter case."""
    if isinstance(value, str):
        typed = "_".join(value.lower().split())
        for word in choices:
            if typed == word.lower():
                return word
    raise InputError(f"{shown(value)} is not a choice. {suggestion(value, choices)}", field)


def number(value: object, least: float, most: float, field: str) -> float:
    found = parse_number(value, field)
    if not least <= found <= most:
        slips = (abs(found) * scale for scale in (1, 0.1, 0.01))  # of the sign or the point
        near = next((x for x in slips if least <= x <= most), min(max(found, least), most))
        raise InputError(
            f"{shown(value)} is outside {least:g} to {most:g}. Did you mean {trimmed(near)}?", field
        )
    return found


def whole(value: object, least: int, most: int, field: str) -> int:
    found = parse_number(value, field)
    if found != int(found) or not least <= found <= most:
        near = min(max(round(found), least), most)
        raise InputError(
            f"{shown(value)} is not a whole number from {least} to {most}. The nearest is {near}.",
            field,
        )
    return int(found)


def distance(value: object, field: str, most: float = limits.LENGTH) -> float:
    """A length above zero."""
    found = parse_length(value, field)
    if found < 0.01:
        advice = f" Did you mean {feet_inches(-found)}?" if -most <= found < -0.05 else ""
        raise InputError(f"{shown(value)} must be more than zero.{advice}", field)
    if found > most:
        raise InputError(f"{shown(value)} is more than the limit of {feet_inches(most)}.", field)
    return found


def position(value: object, length: float, field: str) -> float:
    """A place on a member, from its left end."""
    found = parse_length(value, field)
    near = min(max(found, 0.0), length)
    if abs(found - near) > _SLACK:
        raise InputError(
            f"{shown(value)} is off the member. The nearest place on it is {feet_inches(near)}.",
            field,
        )
    return near


def check_format(value: object, field: str = "format") -> None:
    if parse_number(value, field) > FORMAT:
        raise InputError(
            f"Format {shown(value)} is newer than format {FORMAT}, which this version reads. "
            "Update Beam Workbench.",
            field,
        )
    if parse_number(value, field) != FORMAT:
        raise InputError(f"There is no format {shown(value)}. Use {FORMAT}.", field)
