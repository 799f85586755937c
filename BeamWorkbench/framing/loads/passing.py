"""The step of a piece that is not checked: a plate, a ledger, a rim, decking, a wall, a truss."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...engine.base.errors import InputError
from ...engine.joints.footings import CONCRETE
from ...engine.model import PointLoad, Seat
from ...engine.result import Result
from ..doubts import BY_NAME, Doubt
from ..model import Contact, Piece
from ..settings.member_keys import NO_MATERIAL, MemberKeys, Remarks
from ..thresholds import END_DISTANCE, NEAR, THICKEST_SHEET
from . import member, screen
from .axis import dot, is_upright, moved, point_of
from .envelope import enveloped
from .footprint import BROAD, along, footprint
from .forces import (
    TIMBER_DENSITY,
    Force,
    Joint,
    Source,
    Values,
    direct,
    doubts_in,
    force_of,
    times,
    total,
    values_of,
    weight_on,
)
from .pressure import Patch, patches, polygon
from .spreading import Across, Along, Share
from .step import Node, Step
from .structure import Structure
from .walls import face_area

_WEIGHED = ("plate", "ledger", "rim")  # blocking, decking and trim are part of the area load
_OVER_LINTEL = 8.0  # in: load on a wall this near a lintel goes to it


def is_tied_by_others(node: Node) -> bool:
    """A rafter with no tie drawn, in a roof that others design. Its whole load goes to its wall."""
    lean = node.piece.lean
    return bool(lean and not lean.ties and node.own.correction.by_others)


def passing_step(node: Node, structure: Structure) -> Step:
    """A truss may span clear over a doubtful support, or rest on it."""
    piece = node.piece
    inner = [each for each in piece.contacts if each.doubt] if piece.truss else []
    clear = [each for each in piece.contacts if each not in inner]
    step = PassingStep(node, structure, clear).finish()
    doubts = frozenset(e.doubt for e in inner if e.doubt and e.doubt.choices != BY_NAME)
    step.local |= {each.cause for each in doubts}
    if left := frozenset(each for each in doubts if each.cause not in node.granted):
        resting = [each for each in piece.contacts if not each.doubt or each.doubt in left]
        return enveloped(step, PassingStep(node, structure, resting).finish(), left)
    return step


def _is_relieved(piece: Piece, structure: Structure) -> bool:
    above = (each for each in structure.carried(piece) if piece.key in each.stacked)
    return any(contact.by == piece.key for each in above for contact in each.contacts)


class PassingStep:
    def __init__(self, node: Node, structure: Structure, contacts: Sequence[Contact]) -> None:
        self.node, self.structure, self.piece = node, structure, node.piece
        self.axis, self.step = structure.axes[node.piece], Step()
        self.contacts = contacts
        self.trussed = self.piece.truss or is_tied_by_others(node)
        self.source = Source(self.piece.key, self.piece.mark or self.piece.label)
        self.keys = MemberKeys(self.piece, node.own, structure.settings)
        self._joints: dict[Contact, Joint] = {}

    def finish(self) -> Step:
        node, step, piece = self.node, self.step, self.piece
        blocked = member.blocked(node)
        try:
            own = list(self._own_forces())
        except InputError as error:
            own, blocked = [], blocked or str(error)
        unknown, asks = set(self._unknown_weight()), set[Doubt]()
        if unknown and self._is_topping():
            own += self._as_concrete(unknown.pop())
        if blocked:
            reason = f"{piece.label} cannot pass its load on. {blocked}"
            asks = {Doubt("settings", blocked, piece.key, reason)}
            unknown |= asks
        given, remarks = total(force.full for force in own), Remarks()
        units = self.structure.settings.project.display
        step.applied = total((given, member.superseded(node, given, total(()), units, remarks)))
        step.warnings += (f"{piece.label}: {warning}" for warning in remarks.warnings)
        forces = [*member.carried(node), *own]
        imposed = any(force.source.imposed for force in forces)
        if self.contacts or piece.grounded:
            asks.update(self._pass(forces, imposed))
            asks.update(piece.needs if imposed else ())
        else:
            step.unresolved = total(force.full for force in forces)
            if not imposed and (reason := self._under_area_load()):  # it is lapped onto decking
                asks.add(Doubt("screen", f"{piece.role} {reason[:8]}", piece.key, reason))
            elif imposed:
                reason = f"{piece.label} carries load, but rests on nothing."
                asks.add(Doubt("unsupported", "", piece.key, reason))
        if unknown:
            member.cast_unknown(step, piece, frozenset(unknown), self.structure)
        if asks or not piece.skipped:
            self._gray(frozenset((*asks, *(() if piece.skipped else piece.faults))), forces)
        return step

    def _gray(self, asks: frozenset[Doubt], forces: Sequence[Force]) -> None:
        node, step = self.node, self.step
        step.asks, step.doubts = asks, doubts_in(forces)[1]
        strips = node.area.tributary.strips if node.area else ()
        shapes = tuple(polygon(strip, self.axis) for strip in strips)
        result = Result(None, " ".join(dict.fromkeys(each.reason for each in sorted(asks))))
        shown = self.keys.for_panel(self.keys.has_own_loads, {})
        step.member = member.checked_member(node, result, self.keys, shown, Remarks(), (), shapes)

    def _is_topping(self) -> bool:
        piece = self.piece
        thin = "masonry" in piece.said and self.axis.depth < THICKEST_SHEET
        return (thin or piece.role == "decking") and bool(self.contacts) and not piece.grounded

    def _as_concrete(self, doubt: Doubt) -> Iterator[Force]:
        """That bounds its weight, which is then a question only where it fails a member."""
        self.step.local |= {doubt.cause}
        if doubt.cause not in self.node.granted:
            name = f"{self.piece.label}, taken as concrete"
            source = self.source._replace(name=name, doubts=frozenset({doubt}))
            yield from self._whole(source, values_of({"D": CONCRETE * self.piece.volume}))

    def _unknown_weight(self) -> Iterator[Doubt]:
        piece, own, area = self.piece, self.node.own, self.node.area
        if area and area.unknown and self.trussed:
            yield area.unknown
        given = own.weighed if piece.role == "wall" else own.weight
        if given or own.loads_complete or own.idle or own.spans_onto or not piece.volume:
            return
        if piece.role == "wall" and self._wall_pressure is None:
            if piece.heavy:
                reason = f"The wall {piece.label} above it may be masonry, and has no weight given."
                yield Doubt("wall", "masonry", piece.key, reason)
            else:
                yield Doubt(
                    "wall", "", piece.key, f"The wall {piece.label} above it has no weight."
                )
        elif piece.heavy and piece.role != "wall" and not self.node.in_area_load:
            reason = f"The weight of {piece.label} above it is not known."
            paver = piece.box.size.min() < THICKEST_SHEET  # a field of them is one question
            topic = piece.label.rstrip("0123456789 ") if paver else ""
            yield Doubt("weight", topic or piece.key, piece.key, reason)

    @property
    def _wall_pressure(self) -> float | None:
        """psi of face. The setting for all walls does not hold for masonry."""
        if self.node.own.wall is not None:
            return self.node.own.wall
        return None if self.piece.heavy else self.structure.settings.wall

    def _own_forces(self) -> Iterator[Force]:
        node, piece, axis = self.node, self.piece, self.axis
        cos = (1 + axis.rise**2) ** -0.5
        framing = piece.role in _WEIGHED and "finish" not in piece.said
        if (framing or self.trussed) and self.contacts and not piece.grounded:
            source = self.source._replace(loaded=False, imposed=False)
            weight = values_of({"D": TIMBER_DENSITY * piece.volume})
            yield direct(source, axis.at(0.0), axis.at(axis.length), weight)
        typed = self.source._replace(limits=member.TYPED_LIMITS)
        if node.own.weight:
            yield from self._whole(typed, values_of(node.own.weight))
        if piece.role == "wall" and self._wall_pressure and not node.own.weighed:
            yield from self._wall_weight(self._wall_pressure)
        for load in self.keys.loads(axis.length) if not is_upright(piece) else ():
            xs = (load.at, load.at) if isinstance(load, PointLoad) else (load.start, load.end)
            source = typed._replace(name=load.source or piece.label)
            yield force_of(load, cos, source, axis.on_top(xs[0]), axis.on_top(xs[1]))
        if area := node.area:
            for strip, load_on in patches(area.tributary.strips, area.cover, axis):
                source = self.source._replace(
                    doubts=area.cover.doubts, limits=load_on.limits, wet=load_on.wet
                )
                weight = weight_on([Patch(strip, load_on)], cos)
                yield direct(source, axis.on_top(strip.start), axis.on_top(strip.end), weight)

    @property
    def _lintels(self) -> list[Contact]:
        """What is in a wall's openings, above its foot."""
        if self.piece.role != "wall" and not self.piece.grounded:
            return []
        foot = self.axis.top(0.0) - self.axis.depth + (0.0 if self.piece.grounded else NEAR)
        return [c for c in self.contacts if c.by and dot(point_of(c), self.axis.up) > foot - 0.5]

    def _wall_weight(self, pressure: float) -> Iterator[Force]:
        """Of a wall that stands on the ground, only what is over its lintels."""
        axis, piece = self.axis, self.piece
        source, rest = self.source._replace(imposed=piece.heavy), face_area(piece)
        for contact in self._lintels:
            height = axis.top(contact.at) - dot(point_of(contact), axis.up)
            face = height * (contact.run[1] - contact.run[0])
            start, end = (axis.on_contact(contact, x) for x in contact.run)
            yield direct(source, start, end, values_of({"D": pressure * face}))
            rest -= face
        if not piece.grounded and rest > 0:
            yield from self._whole(source, values_of({"D": pressure * rest}), self._lintels != [])

    def _whole(self, source: Source, weight: Values, at_foot: bool = False) -> Iterator[Force]:
        """Its own load, where that lies."""
        axis = self.axis
        if axis.width <= BROAD:
            parts = [(0.0, axis.length, 1.0)] if self.piece.timber else along(self.piece, axis)
            forces = [
                direct(source, axis.on_top(a), axis.on_top(b), times(weight, s))
                for a, b, s in parts
            ]
        else:
            forces = [
                direct(source, p, p, times(weight, s)) for p, s in footprint(self.piece, axis)
            ]
        for force in forces:
            if at_foot:
                start, end = (moved(each, axis.up, -axis.depth) for each in force[1:3])
                force = force._replace(start=start, end=end)
            yield force

    def _is_slender(self) -> bool:
        axis, piece = self.axis, self.piece
        narrow = axis.width <= BROAD and axis.length > 2 * axis.width
        return piece.truss or (
            not axis.standing and piece.role != "decking" and (piece.timber or narrow)
        )

    def _pass(self, forces: Sequence[Force], imposed: bool) -> Iterator[Doubt]:
        """Sends each force on, and gives what the screen finds."""
        piece, structure, lintels = self.piece, self.structure, self._lintels
        feet = [each for each in self.contacts if each not in lintels]
        drawn = [each for each in feet if each.by]
        spread: Along | Across | None = None
        if drawn and forces and not piece.grounded:
            if self._is_slender() and not drawn[0].floor:
                lever = piece.role == "blocking" and len({each.run for each in feet}) == 2
                spread = Along(self.axis, feet, piece.truss or lever)
            else:
                spread = Across(drawn, structure)
        over = Across(lintels, structure) if lintels and forces else None
        for force in forces:
            rest = self._send(force, over.shares(force, _OVER_LINTEL)) if over else 1.0
            if rest > 1e-9:
                force = (
                    force if rest == 1 else force.part(rest, force.start, force.end, force.joint)
                )
                if spread:
                    self._send(force, spread.shares(force))
                else:
                    self.step.grounded.append(force)
        reason = self._screen(forces, spread) if imposed and not self.trussed else ""
        if reason and piece.timber and piece.role != "decking" and not self.keys.has("material"):
            yield member.cannot_check(piece, NO_MATERIAL, self.keys)  # a weak one stood in
        elif reason := reason or self._under_area_load():
            topic = f"{piece.role} {reason[:8]}"
            yield Doubt("screen", topic, piece.key, reason)

    def _under_area_load(self) -> str:
        return screen.decking(self.piece, self.node.bay) if self.node.bay else ""

    def _screen(self, forces: Sequence[Force], spread: Along | Across | None) -> str:
        piece, structure = self.piece, self.structure
        imposed = [force for force in forces if force.source.imposed]
        if piece.role == "decking":
            return (
                screen.sheet(piece, forces, spread, structure) if isinstance(spread, Across) else ""
            )
        if not piece.timber:
            solid = piece.role == "wall" or (
                isinstance(spread, Along) and "stair" not in piece.said
            )
            others = [force for force in imposed if force.source.key != piece.key]
            reason = screen.mass(piece, others, structure) if solid and others else ""
            return reason or (screen.column(self.axis) if others else "")
        if not isinstance(spread, Along):
            return ""
        if piece.role == "brace":
            return screen.brace(piece, forces, structure)
        relieved = structure.look(_is_relieved, piece)
        return screen.lumber(piece, imposed if relieved else forces, structure)

    def _send(self, force: Force, shares: Iterator[Share]) -> float:
        """Returns the share that no support took."""
        rest, layer = 1.0, self.piece.flat or self.piece.role == "decking"
        for contact, share, start, end in shares:
            rest -= share
            if abs(share) > 1e-9:
                joint = self._joint(contact)
                if layer and force.joint.size:  # a post's foot spreads through what lies flat
                    size = force.joint.size + 2 * self.axis.depth
                    joint = joint._replace(size=size, width=max(joint.width, force.joint.width))
                if force.joint.flush and self._packs(contact):  # the floor runs on over the beam
                    joint = joint._replace(flush=force.joint.flush)
                self.step.send(contact.receiver, force.part(share, start, end, joint))
        return rest

    def _packs(self, contact: Contact) -> bool:
        """Whether it lies between the flanges of the steel beam that carries it."""
        beam = self.structure.pieces.get(contact.by)
        if beam is None or beam.form != "steel" or is_upright(beam):
            return False
        return self.axis.top(0.0) < self.structure.axes[beam].top(0.0)

    def _joint(self, contact: Contact) -> Joint:
        if contact not in self._joints:
            piece, seat = self.piece, None
            on_post = contact.by and is_upright(self.structure.pieces[contact.by])
            if on_post and piece.timber and contact.kind == "bearing" and not self.axis.standing:
                value = self.structure.crushing_value(piece, False)
                clear = min(contact.run[0], piece.length - contact.run[1]) >= END_DISTANCE
                area = contact.length * contact.width
                seat = Seat(piece.label, area, value or 0.0, contact.length * clear)
            offset = self.axis.width / 2 if contact.kind == "side" and piece.timber else 0.0
            sill = piece.label if piece.role in ("plate", "wall", "ledger") else ""
            width = self.axis.width if self.axis.width <= NEAR else 0.0
            self._joints[contact] = Joint(
                piece.key, contact.kind != "bearing", offset, seat, piece.truss, None, sill, width
            )
        return self._joints[contact]
