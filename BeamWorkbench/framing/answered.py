"""What the user told the program that the solids do not show, as assumptions to print."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any

from ..engine.base.messages import listed
from .loads.structure import Structure, name_of
from .result import FrameResult

# By key, and then by value.
_SENTENCES: dict[str, dict[object, str]] = {
    "bears": {
        True: "Bears the load of the framing on it.",
        False: "Bears no load: the framing spans without it.",
    },
    "grounded": {
        True: "Stands on a footing or a foundation that is not drawn.",
        False: "Does not stand on the ground.",
    },
    "exclude": {True: "Is no part of the structure, and is left out with its weight."},
    "by_others": {True: "Is designed by others. Its load is passed on, and it is not checked."},
    "held_down": {True: "Is held down by a strap or a hanger that is made for the uplift."},
    "accept_cuts": {True: "Has holes or cuts that were checked by other means."},
    "idle": {True: "Brings no load beyond its own weight and what the area loads allow for."},
    "loads_complete": {True: "Carries the loads typed for it, and no others."},
    "rough": {True: "Is rough-sawn, and as large as it is drawn."},
    "joint": {
        "braced": "Is held sideways at its joint, by a floor, a beam or bracing that is not drawn.",
        "spliced": "Is spliced to the next upright, so that the two act as one.",
    },
    "uncut": {
        True: "Is not cut where another solid overlaps it.",
        False: "Is cut where another solid overlaps it.",
    },
    "covered": {
        True: "Is covered by a roof that stands on its own, and takes no snow.",
        False: "Is open to the sky, and takes snow.",
    },
    "adds": {
        True: "Has loads that were given more than once, and they add up.",
        False: "Has loads that were given more than once, and one stands for the other.",
    },
    "carries": {
        "roof": "Carries a roof whose framing is not drawn.",
        "floor": "Carries a floor whose framing is not drawn.",
        "nothing": "Carries no roof or floor that is not drawn.",
    },
}
_OF_CARRIERS = {
    "supported_by": "Is carried by {}.",
    "not_supported_by": "Is not carried by {}.",
    "spans_onto": "Spans onto {}.",
}


def answered(result: FrameResult) -> Iterator[tuple[str, str]]:
    """Each is a piece's mark or label, and a sentence about it."""
    if result.memory is None:
        return
    structure: Structure = result.memory.structure
    names, pieces = structure.names, result.frame.pieces.values()
    called = {solid.key: name_of(piece) for piece in pieces for solid in piece.solids}
    called |= {solid.key: solid.label for solid in result.frame.unread}

    def spell(given: Iterable[str]) -> list[str]:
        return list(dict.fromkeys(called[k] for n in given for k in names.keys(n) if k in called))

    for key in (key for key in names.with_entries if key in called):
        yield from ((called[key], s) for s in _said(names.own_keys([names.solids[key]]), spell))
    for key, own in structure.own.items():
        if own.correction.by_others and (lean := structure.pieces[key].lean) and not lean.ties:
            yield called[key], "Is tied as others design it, so that no thrust reaches its wall."
    for name, use in structure.settings.uses.items():
        yield from ((each, f"Is part of a {use}.") for each in spell([name]))
    for name, meant in structure.settings.aliases.items():
        means = f"mean {listed(spell([meant]) or [meant], 'and')}" if meant else "are left unused"
        yield "Model", f'The settings for "{name}" {means}.'
    if structure.settings.up != "z":
        yield "Model", f"The {structure.settings.up.upper()} axis is up."


def _said(keys: Mapping[str, Any], spell: Callable[[Iterable[str]], list[str]]) -> Iterator[str]:
    """A malformed value is passed over here: it leaves its member unchecked, with the reason."""
    for key, value in keys.items():
        if isinstance(value, bool | str) and value in _SENTENCES.get(key, {}):
            yield _SENTENCES[key][value]
        elif key in _OF_CARRIERS and isinstance(value, list | tuple):
            if others := spell(map(str, value)):
                yield _OF_CARRIERS[key].format(listed(others, "and"))
        elif key == "role":
            yield "Is not a timber member." if value == "other" else f"Has the role of {value}."
        elif key == "add_supports" and value:
            yield "Has supports that are not drawn."
        elif key in ("wall", "weight"):
            cases = value.items() if isinstance(value, Mapping) else [("D", value)]
            parts = [f"{_amount(load)} ({case})" for case, load in cases]
            loads = listed(parts or ["nothing"], "and")
            yield f"Brings a load of {loads}{' per area of its face' * (key == 'wall')}."


def _amount(load: object) -> str:
    """As it was typed, or by the names of its layers."""
    if not isinstance(load, list | tuple):
        return str(load)
    return " + ".join(str(x.get("material") if isinstance(x, Mapping) else x) for x in load)
