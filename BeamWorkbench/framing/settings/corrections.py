"""What the user said of one piece over its reading, and whether that still holds."""

from __future__ import annotations

from typing import Any

from ...engine.spec.members import BEAM_KEYS, POST_KEYS
from ..model import Piece
from .model_settings import Keys

# Job keys that the solid gives. Typed for a member, they correct its reading.
MEASURED_KEYS = ("size", "plies", "flat", "length", "slope", "supports", "notches")
FRAME_KEYS = (
    "role", "exclude", "add_supports", "supported_by", "not_supported_by", "accept_cuts",
    "rough", "loads_complete", "reading", "wall", "weight", "bears", "grounded", "by_others",
    "idle", "held_down", "joint", "covered", "carries", "spans_onto", "adds", "uncut",
)  # fmt: skip
MEMBER_KEYS = dict.fromkeys((*BEAM_KEYS, *POST_KEYS, *FRAME_KEYS))

_OF_SOLID = (*MEASURED_KEYS, "add_supports", "accept_cuts")
_OF_CONTACTS = ("length", "slope", "supports", "add_supports")
_SAME = 0.02  # in, or degrees


def fingerprint(piece: Piece) -> str:
    """The reading in figures: the solid, then its contacts."""
    mean_area = piece.volume / piece.box.size[0]  # changes with a notch or a hole
    solid = (*piece.drawn, piece.plies, piece.length, piece.slope, mean_area)
    contacts = [x for c in piece.supports if c.by for x in (c.at, c.length, c.width)]
    return " | ".join(" ".join(f"{x:.3f}" for x in part) for part in (solid, contacts))


def confirmed(keys: Keys, piece: Piece) -> dict[str, Any]:
    """A member's keys, to save once the user has typed or confirmed them for this reading."""
    found = {key: value for key, value in keys.items() if key != "reading"}
    if any(found.get(key) for key in _OF_SOLID) or "flat" in found:
        found["reading"] = fingerprint(piece)
    return found


def stale_keys(keys: Keys, piece: Piece) -> tuple[str, ...]:
    """The corrections that were made for another reading than this one."""
    if "reading" not in keys:
        return ()
    solid, _, contacts = str(keys["reading"]).partition("|")
    solid_now, _, contacts_now = fingerprint(piece).partition("|")
    if not _same(solid, solid_now):
        return tuple(key for key in _OF_SOLID if key in keys)
    if not _same(contacts, contacts_now):
        return tuple(key for key in _OF_CONTACTS if key in keys)
    return ()


def _same(saved: str, now: str) -> bool:
    try:
        pairs = zip(saved.split(), now.split(), strict=True)
        return all(abs(float(a) - float(b)) <= _SAME for a, b in pairs)
    except ValueError:
        return False
