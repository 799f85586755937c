"""How a beam's load enters what carries it."""

from __future__ import annotations

from typing import NamedTuple

from ...engine.model import Load, PointLoad, Seat, Support
from ...engine.result import Reaction
from ..model import Contact, Piece
from ..thresholds import END_DISTANCE
from . import beam_loads, member
from .axis import Axis, is_upright
from .forces import Force, Joint, Source, force_of, values_of
from .pressure import Patch
from .span import Span
from .step import Step
from .structure import Structure, end_grain, name_of


class Handoff(NamedTuple):
    piece: Piece
    axis: Axis
    span: Span
    structure: Structure
    area: tuple[Patch, ...]  # its own share of a floor or a roof
    wet: bool

    def reactions(self, step: Step, source: Source, reactions: tuple[Reaction, ...]) -> None:
        for (support, contact), reaction in zip(self.span.seats, reactions, strict=True):
            if support is self.span.apex:
                continue  # the tie turns it into thrust, and the foot has it all
            point = self.axis.at(support.at / self.span.scale)
            found = (reaction.by_case, reaction.min_by_case, reaction.max_by_case)
            full, least, most = map(values_of, found)
            force = Force(source, point, point, full, least, most)
            if contact:
                member.pass_on(step, contact, force, self._joint(support, contact))
            else:
                step.grounded.append(force)

    def _joint(self, support: Support, contact: Contact) -> Joint:
        piece, seat = self.piece, None
        on_post = contact.by and is_upright(self.structure.pieces[contact.by])
        if on_post and contact.kind == "bearing" and self.structure.is_steel(piece):
            post = self.structure.timber(self.structure.pieces[contact.by], self.wet)
            seat = post and Seat(name_of(piece), contact.length * contact.width, end_grain(*post))
        elif on_post and contact.kind == "bearing" and piece.timber:
            value = self.structure.crushing_value(piece, self.wet)
            clear = min(support.at, self.span.length - support.at) - contact.length / 2
            length = contact.length if clear >= END_DISTANCE else 0.0
            seat = Seat(name_of(piece), contact.length * contact.width, value or 0.0, length)
        sheathed = bool(self.area)
        flush = None
        if sheathed and contact.kind == "hanger":
            at = min(
                self.area, key=lambda p: max(p.strip.start - contact.at, contact.at - p.strip.end)
            )
            flush = at.pressure
        offset = self.axis.width / 2 if contact.kind == "side" else 0.0
        width = contact.length and min(contact.length, self.axis.width)
        return Joint(piece.key, False, offset, seat, sheathed, flush, width=width)

    def straight(self, step: Step, source: Source, loads: tuple[Load, ...]) -> None:
        for load, contact in beam_loads.split_off(loads, self.span.bedded())[1]:
            xs = (load.at, load.at) if isinstance(load, PointLoad) else (load.start, load.end)
            start, end = (self.axis.on_contact(contact, x) for x in xs)
            force = force_of(load, self.span.cos, source._replace(alone=False), start, end)
            parts = contact.parts or (contact,)
            widths = sum(part.width for part in parts)
            for part in parts:
                joint = Joint(self.piece.key, part.kind != "bearing")
                step.send(part.receiver, force.part(part.width / widths, start, end, joint))
