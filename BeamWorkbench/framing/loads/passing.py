"""The step of a piece that is not checked: a plate, a ledger, a rim, decking, a wall, a footing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...engine.base.errors import InputError
from ...engine.model import PointLoad, Seat
from ...engine.spec.members import read_loads
from ..model import Contact
from . import member
from .axis import dot, is_upright, point_of
from .footprint import BROAD, footprint
from .forces import (
    TIMBER_DENSITY,
    Force,
    Joint,
    Node,
    Source,
    Step,
    Values,
    direct,
    force_of,
    times,
    total,
    values_of,
    weight_on,
)
from .keys import TYPED_LIMITS, Remarks, crushing_value
from .landing import OnFloor
from .pressure import Patch, patches
from .spreading import Across, Along, Share
from .structure import Structure
from .walls import face_area, given_weight, wall_pressure

_WEIGHED = ("plate", "ledger", "rim")  # blocking, decking and trim are part of the area load
_OVER_LINTEL = 8.0  # in: load on a wall this near a lintel goes to it
_END_DISTANCE = 3.0  # in: C_b applies from this far from a member's end


class PassingStep:
    def __init__(self, node: Node, structure: Structure) -> None:
        self.node, self.structure, self.piece = node, structure, node.piece
        self.axis, self.step = structure.axes[node.piece], Step()
        self.contacts = [part for c in self.piece.supports for part in c.parts or (c,)]
        self.source = Source(self.piece.key, self.piece.label)
        self._joints: dict[Contact, Joint] = {}

    def finish(self) -> Step:
        node, step, piece = self.node, self.step, self.piece
        blocked = member.blocked(node)
        try:
            own, doubt = list(self._own_forces()), self._unknown_weight()
        except InputError as error:
            own, doubt, blocked = [], "", blocked or str(error)
        if blocked:
            doubt = f"{piece.label} cannot pass its load on. {blocked}"
            if not node.circle or any(force.source.loaded for force in node.incoming):
                step.warnings.append(doubt)
        given, remarks = total(force.full for force in own), Remarks()
        units = self.structure.settings.project.display
        step.applied = total((given, member.superseded(node, given, total(()), units, remarks)))
        step.warnings += (f"{piece.label}: {warning}" for warning in remarks.warnings)
        forces = [*member.carried(node), *own]
        if node.circle or not (self.contacts or piece.grounded):
            step.unresolved = total(force.full for force in forces)
            if any(force.source.loaded for force in forces):
                said = f"{piece.label} carries load, but rests on nothing."
                step.warnings += [] if node.circle else [said]
                doubt = doubt or said
            doubt = doubt or member.doubt_in(forces)
        else:
            self._pass(forces)
        if doubt:
            member.cast_doubt(step, piece, doubt, self.structure)
        return step

    def _unknown_weight(self) -> str:
        piece, own = self.piece, self.node.own
        if "weight" in own or own.get("loads_complete") is True or not piece.volume:
            return ""
        if piece.role == "wall":
            if wall_pressure(piece, own, self.structure.settings) is not None:
                return ""
            if piece.heavy:
                return (
                    f"The wall {piece.label} above it may be masonry, so the weight for all walls "
                    "does not hold for it. Give it a `wall` of its own, under `members`."
                )
            return f"The wall {piece.label} above it has no weight. Give it one with `wall`."
        if piece.heavy and not own.get("loads"):
            return f"The load of {piece.label} above it is not known. Give it its `weight`."
        return ""

    def _own_forces(self) -> Iterator[Force]:
        node, piece, axis, settings = self.node, self.piece, self.axis, self.structure.settings
        start, end = axis.at(0.0), axis.at(axis.length)
        cos = (1 + axis.rise**2) ** -0.5
        pressure = wall_pressure(piece, node.own, settings)
        if piece.role in _WEIGHED and self.contacts and not piece.grounded:
            # Under a window, a sill's weight is all the wall's weight that its studs get.
            source = self.source._replace(loaded=piece.role == "plate" and self._is_walled())
            yield direct(source, start, end, values_of({"D": TIMBER_DENSITY * piece.volume}))
        if node.height and pressure:
            weight = values_of({"D": pressure * node.height * axis.length})
            yield direct(
                self.source._replace(name=f"Wall weight at {piece.label}"), start, end, weight
            )
        if (given := given_weight(node.own)) is not None:
            yield from self._whole(self.source._replace(limits=TYPED_LIMITS), given)
        elif piece.role == "wall" and pressure:
            yield from self._wall_weight(pressure)
        for load in read_loads(node.own.get("loads", ()), axis.length):
            xs = (load.at, load.at) if isinstance(load, PointLoad) else (load.start, load.end)
            source = self.source._replace(name=load.source or piece.label, limits=TYPED_LIMITS)
            yield force_of(load, cos, source, axis.on_top(xs[0]), axis.on_top(xs[1]))
        area = node.area
        for strip, load_on in patches(area.tributary.strips, area.cover, axis) if area else ():
            source = self.source._replace(limits=load_on.limits, wet=load_on.wet)
            weight = weight_on([Patch(strip, load_on)], cos)
            yield direct(source, axis.on_top(strip.start), axis.on_top(strip.end), weight)

    def _is_walled(self) -> bool:
        on_studs = any(piece.role == "stud" for piece, _ in self.node.carriers)
        return on_studs and bool(self.structure.settings.wall)

    def _wall_weight(self, pressure: float) -> Iterator[Force]:
        """Of a wall that stands on the ground, only what is over its lintels."""
        axis = self.axis
        if not self.piece.grounded:
            weight = values_of({"D": pressure * face_area(self.piece)})
            yield from self._whole(self.source, weight)
            return
        for contact in self.contacts:
            height = axis.top(contact.at) - dot(point_of(contact), axis.up)
            weight = values_of({"D": pressure * height * (contact.run[1] - contact.run[0])})
            start, end = (axis.on_contact(contact, x) for x in contact.run)
            yield direct(self.source, start, end, weight)

    def _whole(self, source: Source, weight: Values) -> Iterator[Force]:
        """Its own load, where that lies."""
        axis = self.axis
        if axis.width <= BROAD:
            yield direct(source, axis.on_top(0.0), axis.on_top(axis.length), weight)
            return
        for point, share in footprint(self.piece, axis):
            yield direct(source, point, point, times(weight, share))

    def _is_slender(self) -> bool:
        axis = self.axis
        narrow = axis.width <= BROAD and axis.length > 2 * axis.width
        return not axis.standing and self.piece.role != "decking" and (self.piece.timber or narrow)

    def _pass(self, forces: Sequence[Force]) -> None:
        drawn = [contact for contact in self.contacts if contact.by]
        if not forces:
            return
        if self.piece.grounded or not drawn:
            lintels = Across(drawn, self.structure) if drawn else None
            for force in forces:
                self._send(force, lintels.shares(force, _OVER_LINTEL) if lintels else iter(()))
            return
        in_a_row = self._is_slender() and not isinstance(drawn[0], OnFloor)
        spread = Along(self.axis, self.contacts) if in_a_row else Across(drawn, self.structure)
        for force in forces:
            self._send(force, spread.shares(force))
        self._warn_of_bays(forces)

    def _send(self, force: Force, shares: Iterator[Share]) -> None:
        """What no support takes, a piece that is ground takes itself."""
        rest = 1.0
        for contact, share, start, end in shares:
            rest -= share
            if abs(share) > 1e-9:
                self.step.send(contact.by, force.part(share, start, end, self._joint(contact)))
        if rest > 1e-9:
            self.step.grounded.append(force.part(rest, force.start, force.end, force.joint))

    def _joint(self, contact: Contact) -> Joint:
        if contact not in self._joints:
            piece, seat = self.piece, None
            on_post = contact.by and is_upright(self.structure.pieces[contact.by])
            if on_post and piece.timber and contact.kind == "bearing" and not self.axis.standing:
                value = crushing_value(piece, self.structure, False)
                clear = min(contact.run[0], piece.length - contact.run[1]) >= _END_DISTANCE
                area = contact.length * contact.width
                seat = Seat(piece.label, area, value or 0.0, contact.length * clear)
            offset = self.axis.width / 2 if contact.kind == "side" and piece.timber else 0.0
            sill = piece.label if piece.role in ("plate", "wall", "ledger") else ""
            side = contact.kind != "bearing"
            self._joints[contact] = Joint(piece.key, side, offset, seat, sill=sill)
        return self._joints[contact]

    def _warn_of_bays(self, forces: Sequence[Force]) -> None:
        """A post or a beam between its supports bends it, and it is not checked."""
        if self.piece.role not in ("plate", "rim", "decking"):
            return
        axes = [self.structure.axes[self.structure.pieces[c.by]] for c in self.contacts if c.by]
        for force in (f for f in forces if f.source.alone and f.source.loaded):
            if min(axis.apart(force.at(0.5)) for axis in axes) > _END_DISTANCE:
                self.step.warnings.append(
                    f"{force.source.name} bears on {self.piece.label} between its supports. The "
                    f"{self.piece.role}'s bending is not checked: put framing under that place."
                )
