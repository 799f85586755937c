"""What a change of the model did to its contacts."""

from __future__ import annotations

from .model import Contact, Frame, Piece
from .thresholds import SLIVER

_KINDS = {"bearing": "bears on", "hanger": "hangs on", "side": "is fixed to the side of"}


def broken_contacts(before: Frame, after: Frame) -> list[str]:
    """A sentence for each support that is gone, or no longer meets its piece as it did."""
    now = {solid.key: piece for piece in after.pieces.values() for solid in piece.solids}
    found = []
    for old in before.pieces.values():
        new = now.get(old.key)
        if new is None:
            continue
        contacts = [part for each in new.supports for part in each.parts or (each,)]
        for was in (part for each in old.supports for part in each.parts or (each,) if part.by):
            carrier = now.get(was.by)
            contact = _nearest(
                was, [each for each in contacts if carrier and each.by == carrier.key]
            )
            name, other = _name(new), _name(carrier or before.pieces[was.by])
            if contact is None:
                found.append(f"{name} no longer {_KINDS[was.kind]} {other}.")
            elif contact.kind != was.kind:
                found.append(f"{name} now {_KINDS[contact.kind]} {other}.")
            elif abs(contact.gap) > abs(was.gap) + SLIVER:
                how = (
                    f"is now {contact.gap:.2f} in clear of" if contact.gap > 0 else "now runs into"
                )
                found.append(f"{name} {how} {other}.")
    return list(dict.fromkeys(found))


def _nearest(was: Contact, contacts: list[Contact]) -> Contact | None:
    return min(contacts, key=lambda each: abs(each.at - was.at), default=None)


def _name(piece: Piece) -> str:
    return piece.mark or piece.label
