"""How wide a member could bear on its supports, if it were wider than it is."""

from __future__ import annotations

from dataclasses import replace

from ...engine.model import Beam, Post, Support
from ..loads.span import breadth_of
from ..model import Frame
from ..result import CheckedMember


def on_its_seats(frame: Frame, member: CheckedMember, moved: bool = False) -> Beam | Post:
    """As it was checked, but a wider section bears on no more than the width of what is under it.

    With `moved`, it may also come to bear on more of a support that it now lies partly off.
    """
    checked, piece = member.named.result.member, member.piece
    assert checked is not None
    if isinstance(checked, Post) or not piece.supports or "supports" in member.own:
        return checked

    def seated(support: Support) -> Support:
        contact = min(piece.supports, key=lambda each: abs(each.at - support.at))
        under = [frame.pieces[part.by] for part in contact.parts or (contact,) if part.by]
        if support.kind != "bearing" or not under or (support.width and not moved):
            return support
        return replace(support, width=breadth_of(under, piece))

    return replace(checked, supports=tuple(map(seated, checked.supports)))
