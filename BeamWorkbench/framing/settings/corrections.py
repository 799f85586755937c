"""What the user said of one piece over its reading, and whether that still holds."""

from __future__ import annotations

from typing import Any

from ...engine.base.errors import InputError
from ...engine.materials import sizes
from ...engine.spec.members import BEAM_KEYS, POST_KEYS
from ..model import Piece
from .model_settings import Keys

# Job keys that the solid gives. Typed for a member, they correct its reading.
MEASURED_KEYS = ("size", "plies", "flat", "length", "slope", "supports", "notches")
FRAME_KEYS = (
    "role", "exclude", "add_supports", "supported_by", "not_supported_by", "accept_cuts",
    "rough", "loads_complete", "reading", "wall", "weight", "bears", "grounded", "by_others",
    "idle", "held_down", "joint", "covered", "carries", "spans_onto", "adds", "uncut",
    "exterior", "joints",
)  # fmt: skip
MEMBER_KEYS = dict.fromkeys((*BEAM_KEYS, *POST_KEYS, *FRAME_KEYS))

_OF_SOLID = (*MEASURED_KEYS, "add_supports", "accept_cuts")
_OF_CONTACTS = ("length", "slope", "supports", "add_supports")
_OF_SECTION = ("size", "plies")
_SAME = 0.02  # in, or degrees
_FULL = 0.82  # of its stock: a timber with cuts fills more, and a round one 0.79


def fingerprint(piece: Piece) -> str:
    """The reading in figures: the solid, then its contacts."""
    mean_area = piece.volume / piece.box.size[0]  # changes with a notch or a hole
    solid = (*piece.drawn, piece.plies, piece.length, piece.slope, mean_area)
    contacts = [x for c in piece.supports if c.by for x in (c.at, c.length, c.width)]
    return " | ".join(" ".join(f"{x:.3f}" for x in part) for part in (solid, contacts))


def confirmed(keys: Keys, piece: Piece) -> dict[str, Any]:
    """A member's keys, to save once the user has typed or confirmed them for this reading."""
    found = {key: value for key, value in keys.items() if key != "reading"}
    measured = any(found.get(key) is not None for key in MEASURED_KEYS)  # "no notches" is one too
    if measured or any(found.get(key) for key in _OF_SOLID):
        found["reading"] = fingerprint(piece)
    return found


def stale_keys(keys: Keys, piece: Piece) -> tuple[str, ...]:
    """The corrections that were made for another reading than this one."""
    if "reading" not in keys:
        return ()
    solid, _, contacts = str(keys["reading"]).partition("|")
    solid_now, _, contacts_now = fingerprint(piece).partition("|")
    if not _same(solid, solid_now):
        met = _OF_SECTION if _drawn_as_typed(keys, piece) else ()
        return tuple(key for key in _OF_SOLID if key in keys and key not in met)
    if not _same(contacts, contacts_now):
        return tuple(key for key in _OF_CONTACTS if key in keys)
    return ()


def _drawn_as_typed(keys: Keys, piece: Piece) -> bool:
    """Whether the solid has been redrawn at the size and the plies that were typed for it."""
    try:
        plies, size = sizes.split_plies(keys.get("size", piece.drawn))
        sides = sizes.read_sides(size)
    except InputError:
        return False
    if (plies or keys.get("plies", piece.plies)) != piece.plies:
        return False
    if "size" not in keys:
        return True
    # A typed size also vouches for a section that is no rectangle, which needs a fresh look.
    stock = piece.drawn[0] * piece.drawn[1] * piece.plies * piece.box.size[0]
    if "i-joist" in piece.said or piece.volume < _FULL * stock:
        return False
    thickness, width = sorted(sides[:2])
    meant = [(thickness, width)]
    if not sides.actual and (thickness, width) in sizes.nominal_sizes():
        meant.append(sizes.dressed(int(thickness), int(width)))
    drawn = sorted(piece.drawn)
    return any(
        all(abs(a - b) <= sizes.TOLERANCE for a, b in zip(each, drawn, strict=True))
        for each in meant
    )


def _same(saved: str, now: str) -> bool:
    try:
        pairs = zip(saved.split(), now.split(), strict=True)
        return all(abs(float(a) - float(b)) <= _SAME for a, b in pairs)
    except ValueError:
        return False
