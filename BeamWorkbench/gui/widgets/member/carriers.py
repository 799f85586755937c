"""Corrections of what rests on what, by naming the piece. They suit members of any length."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from typing import Any

from ....framing.model import Piece
from ...qt import QtWidgets, Signal, translate
from ..common.controls import Notice, Text, column
from ..common.inputs import ChoiceInput
from .draft import Draft, Edited

_TOUCHING = 0.5  # in
_MOST_SAID = 3


def _bounds(piece: Piece) -> tuple[Any, Any]:
    half = abs(piece.box.axes).T @ piece.box.size / 2
    return piece.box.center - half, piece.box.center + half


def _carriers(member: Edited) -> list[str]:
    contacts = member.piece.supports
    return [part.by for contact in contacts for part in contact.parts or (contact,) if part.by]


def _name(piece: Piece) -> str:
    return f"{piece.mark} {piece.label}".strip()


def _outcome(rests: bool, taken: bool) -> str:
    if taken and rests:
        return translate("BeamWorkbench", "{member} rests on {other}, as you said.")
    if taken:
        return translate("BeamWorkbench", "{member} does not rest on {other}, as you said.")
    if rests:
        return translate(
            "BeamWorkbench",
            "{other} cannot carry {member} as the two are drawn, so nothing has changed. Move "
            "them until one bears on the other, or add a support in the table above.",
        )
    return translate(
        "BeamWorkbench",
        "{member} is still taken to rest on {other}. Remove that support in the table above.",
    )


class Carriers(QtWidgets.QWidget):
    edited = Signal()

    def __init__(self, draft: Draft) -> None:
        super().__init__()
        self._draft = draft
        self.rests_on = ChoiceInput(blank=translate("BeamWorkbench", "Also rests on…"))
        self.not_on = ChoiceInput(blank=translate("BeamWorkbench", "Does not rest on…"))
        self.rests_on.edited.connect(partial(self._chosen, True))
        self.not_on.edited.connect(partial(self._chosen, False))
        self.said, self.refused = Text(), Notice()
        self.setLayout(column(self.rests_on, self.not_on, self.said, self.refused))

    def show_outcome(self) -> None:
        """What the last check made of the corrections."""
        done: dict[str, None] = {}
        refused: dict[str, None] = {}
        for member in self._draft:
            for said, rests in (("supported_by", True), ("not_supported_by", False)):
                for piece in self._named(member, said):
                    taken = (piece.key in _carriers(member)) == rests
                    text = _outcome(rests, taken).format(
                        member=_name(member.piece), other=_name(piece)
                    )
                    (done if taken else refused)[text] = None
        self.said.say(*list(done)[:_MOST_SAID], "…" * (len(done) > _MOST_SAID))
        self.refused.say(*list(refused)[:_MOST_SAID], "…" * (len(refused) > _MOST_SAID))

    def _named(self, member: Edited, key: str) -> list[Piece]:
        names = member.own.get(key)
        if not isinstance(names, list | tuple):
            return []
        pieces = self._draft.frame.pieces.values()
        return [p for p in pieces if any(s.key in names or s.object in names for s in p.solids)]

    def showEvent(self, event: Any) -> None:
        self.refresh()

    def refresh(self) -> None:
        if not self.isVisible():
            return
        draft = self._draft
        # Supports that were typed stand whatever is under them.
        as_drawn = not any("supports" in member.own for member in draft)
        under = [key for member in draft for key in _carriers(member)]
        beside = [key for key in self._neighbors() if key not in under] if as_drawn else []
        # What was named in vain is offered too, so that it can be taken back.
        named = [piece.key for member in draft for piece in self._named(member, "supported_by")]
        under = [*under, *named] if as_drawn else []
        for choice, keys in ((self.rests_on, beside), (self.not_on, under)):
            pieces = (draft.frame.pieces[key] for key in keys)
            choice.set_choices({p.key: _name(p) for p in pieces}, None)
            choice.setVisible(bool(keys))

    def _neighbors(self) -> Iterator[str]:
        """The pieces at the bounds of the members, taken together."""
        lows, highs = zip(*(_bounds(member.piece) for member in self._draft), strict=True)
        low, high = (
            list(map(min, zip(*lows, strict=True))),
            list(map(max, zip(*highs, strict=True))),
        )
        for key, piece in self._draft.frame.pieces.items():
            start, end = _bounds(piece)
            if key not in self._draft.members and max(*(start - high), *(low - end)) < _TOUCHING:
                yield key

    def _chosen(self, rests: bool) -> None:
        key = (self.rests_on if rests else self.not_on).value()
        names = ("supported_by", "not_supported_by")
        wanted, contrary = names if rests else reversed(names)
        for member in self._draft if key else ():
            said = list(member.own.get(contrary, ()))
            if key in said:  # taking a correction back leaves it as it was read
                member.set(contrary, [each for each in said if each != key] or None)
            elif rests or key in _carriers(member):
                member.set(wanted, list(dict.fromkeys((*member.own.get(wanted, ()), key))))
        if key:
            self.edited.emit()
