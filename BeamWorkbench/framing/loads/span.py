"""A beam's length, slope, supports and notches: as read, or as the user corrected them."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...engine.base.display import exact_length, exact_slope
from ...engine.base.errors import InputError
from ...engine.model import Notch, Support
from ...engine.spec.loads import cut_short
from ..model import Contact, Piece
from ..settings.member_keys import MemberKeys, Remarks
from ..thresholds import LONG_CONTACT
from .structure import Structure, name_of

_NEAR = 12.0  # in: a typed support this near a drawn one is that one
_LONG = LONG_CONTACT + 1e-6
_BEVELED = 3.5  # in: a beveled plate is cut from a 2x4

UNTIED = (
    "It leans on the opposite rafter, with no tie between them and no ridge beam under them. "
    "Draw ceiling joists, rafter ties or a supported ridge."
)


@dataclass
class Span:
    length: float
    slope: float
    scale: float  # from the drawn length to this one
    seats: list[tuple[Support, Contact | None]]  # with no contact, a support is not drawn
    notches: tuple[Notch, ...]
    lacking: str = ""  # why its supports do not hold it
    apex: Support | None = None  # where it leans on the opposite rafter

    @property
    def cos(self) -> float:
        return math.cos(math.radians(self.slope))

    @property
    def supports(self) -> tuple[Support, ...]:
        return tuple(support for support, _ in self.seats)

    def place(self, drawn_at: float) -> float:
        return min(max(round(drawn_at * self.scale, 5), 0.0), self.length)

    def bedded(self) -> list[tuple[float, float, Contact]]:
        """The stretches of long contacts beside their bearings, where load goes straight in."""
        found: list[tuple[float, float, Contact]] = []
        for support, contact in self.seats:
            if contact is None or contact.run[1] - contact.run[0] <= _LONG:
                continue
            if abs(support.at - contact.at) > 1e-6 or not contact.by:
                continue  # the user has moved it
            start, end = contact.run
            if found and found[-1][2].run == contact.run:
                start = found.pop()[0]
            found.append((start, support.at - support.bearing / 2, contact))
            found.append((support.at + support.bearing / 2, min(end, self.length), contact))
        return [each for each in found if each[1] - each[0] > 0.01]

    def keys(self) -> dict[str, Any]:
        found: dict[str, Any] = {"length": exact_length(self.length)}
        if self.slope:
            found["slope"] = exact_slope(self.slope)
        if self.seats:
            found["supports"] = [_support_keys(support) for support in self.supports]
        if self.notches:
            found["notches"] = [_notch_keys(notch) for notch in self.notches]
        return found


def _support_keys(support: Support) -> dict[str, str]:
    keys = {"at": exact_length(support.at), "kind": support.kind}
    if support.bearing:
        keys["bearing"] = exact_length(support.bearing)
    return keys


def _notch_keys(notch: Notch) -> dict[str, str]:
    lengths = zip(("from", "to", "depth"), (notch.start, notch.end, notch.depth), strict=True)
    return {**{key: exact_length(value) for key, value in lengths}, "face": notch.face}


def drawn_span(piece: Piece) -> Span:
    """For a member whose keys cannot be used."""
    seats: list[tuple[Support, Contact | None]] = [
        (Support(c.at, c.length, c.kind), c) for c in piece.supports
    ]
    return Span(piece.length, piece.slope, 1.0, seats, piece.notches, piece.unsupported)


def span_of(piece: Piece, keys: MemberKeys, structure: Structure, remarks: Remarks) -> Span:
    """Raises InputError for a wrong correction."""
    length, slope, supports, notches, at_seats = keys.corrected()
    span = Span(length, slope, length / piece.length, [], ())

    def kept(at: float) -> float:
        """A place keeps its distance from the nearer end."""
        return at if at < piece.length / 2 or span.scale == 1 else at + length - piece.length

    if notches is None:
        notches = tuple(replace(n, start=kept(n.start), end=kept(n.end)) for n in piece.notches)
    span.notches = notches + at_seats
    if supports is not None:
        remarks.warnings += cut_short(supports, length)
        span.seats = [(support, _drawn_at(support, piece, kept)) for support in supports]
    else:
        span.seats = [(Support(kept(c.at), c.length, c.kind), c) for c in piece.supports]
        span.lacking = piece.unsupported
    if span.lacking and (ends := keys.end_bearings(length)):
        _add_end_bearings(span, ends, remarks)
    if piece.slope and supports is None and keys.material and keys.material.kind == "ijoist":
        span.seats = [(_beveled(s, c, piece, structure, remarks), c) for s, c in span.seats]
    span.seats = [(_on_carrier(s, c, piece, structure, keys.wet), c) for s, c in span.seats]
    _lean(span, piece)
    if any(contact is None and s is not span.apex for s, contact in span.seats):
        remarks.assumptions.append(
            "A support that is given but not drawn is taken to reach the ground."
        )
    return span


def _drawn_at(support: Support, piece: Piece, kept: Callable[[float], float]) -> Contact | None:
    def apart(contact: Contact) -> float:
        return max(kept(contact.run[0]) - support.at, support.at - kept(contact.run[1]), 0.0)

    nearest = min(piece.supports, key=lambda c: (apart(c), abs(c.at - support.at)), default=None)
    return nearest if nearest and apart(nearest) <= _NEAR else None


def _add_end_bearings(span: Span, ends: Sequence[Support], remarks: Remarks) -> None:
    left, right = ends
    if not span.seats or span.seats[0][0].at > span.length / 3:
        span.seats.insert(0, (left, None))
    if span.seats[-1][0].at < span.length * 2 / 3:
        span.seats.append((right, None))
    span.lacking = ""
    remarks.warnings.append(
        "Not all of its supports are drawn. It is taken to bear at its ends, on the bearing given."
    )


def _beveled(
    support: Support, contact: Contact | None, piece: Piece, structure: Structure, remarks: Remarks
) -> Support:
    """A sloped I-joist that meets a plate at its edge is set on a beveled plate, up from there."""
    if not (contact and contact.by and contact.askew and contact.kind == "bearing"):
        return support
    axis, (low, high) = structure.axes[piece], contact.run
    solids = structure.pieces[contact.by].solids
    under = (np.vstack([solid.vertices for solid in solids]) - axis.origin) @ np.array(axis.u)
    room = min(under.max(), piece.length) - low if piece.slope > 0 else high - max(under.min(), 0)
    length = round(min(float(room), _BEVELED), 4)
    if length <= support.bearing:
        return support
    remarks.assumptions.append(
        "Where it is drawn on an edge, it must be set on a beveled plate or a sloped seat."
    )
    shift = math.copysign(length - support.bearing, piece.slope) / 2
    return replace(support, at=round(support.at + shift, 5), bearing=length)


def _on_carrier(
    support: Support, contact: Contact | None, piece: Piece, structure: Structure, wet: bool
) -> Support:
    """With the name of what is under it, the width that touches and that timber's strength."""
    if contact is None or not contact.by:
        return support
    below = [structure.pieces[part.by] for part in contact.parts or (contact,) if part.by]
    label = support.label or " and ".join(dict.fromkeys(map(name_of, below)))
    if support.kind != "bearing" or contact.kind != "bearing":
        return replace(support, label=label)
    values = (structure.crushing_value(each, wet) for each in below)
    partial = contact.width < piece.drawn[0] * piece.plies - 0.01
    width = support.width or (contact.width if partial else None)
    if width is None and structure.own_of(piece).resized:  # it may be wider than what is under it
        width = breadth_of(below, piece)
    weakest = min(filter(None, values), default=None)
    return Support(support.at, support.bearing, support.kind, width, weakest, label)


def breadth_of(carriers: Sequence[Piece], piece: Piece) -> float:
    """Across the piece that they carry."""
    points = np.vstack([solid.vertices for each in carriers for solid in each.solids])
    return float(np.ptp(points @ piece.box.axes[1]))


def _lean(span: Span, piece: Piece) -> None:
    lean = piece.lean
    if lean is None:
        return
    at = span.place(lean.at)
    if lean.ties:  # a panel gives the apex back as a hanger
        span.seats = [(s, c) for s, c in span.seats if c or s.bearing or abs(s.at - at) > _NEAR]
    if any(abs(support.at - at) <= _NEAR for support in span.supports):
        return
    if not lean.ties:
        span.lacking = UNTIED
    elif not span.seats:
        raise InputError("Give the support at its foot.", "supports")
    else:
        span.apex = Support(at, 0.0, "hanger", label="the opposite rafter")
        span.seats.insert(len(span.seats) if lean.at else 0, (span.apex, None))
