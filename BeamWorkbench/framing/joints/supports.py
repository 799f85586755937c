"""The joints at a member's supports: hangers, side connections and hold-downs."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

from ...engine.joint import JointKind
from ...engine.joints.demand import Demand
from ...engine.joints.design import Case, Outside
from ...engine.joints.dowels import TOUCHING
from ...engine.joints.hangers import SQUARE, HangerCase
from ...engine.joints.laps import LapCase
from ...engine.joints.schedule import Found
from ...engine.joints.sides import NAME as SIDE
from ...engine.joints.sides import SideCase
from ...engine.joints.uplift import NAMES, UpliftCase
from ...engine.joints.wood import Wood
from ...engine.model import Beam, SupportKind
from ..loads.axis import Point, dot, is_upright, moved, point_of
from ..loads.forces import Force
from ..loads.step import Node, Step
from ..model import Contact, Piece
from ..thresholds import END_DISTANCE, LONG_CONTACT, NEAR, SLIVER
from .bands import is_ledger_ply
from .view import View

_FLANGE = 1.0  # in beside a member, that a hanger's flange needs
_TOE_NAILED = 25.0  # lb: less uplift needs no hardware
_NO_WOOD = "it is fixed to something that is not known to be wood"
_BY_OTHERS = "its member is designed by others"
_AT_A_STUD = "Strap at each end of a stud"
_ROD = "Rod or strap"
_NO_STRAPS = "no strap is listed"


class Seat(NamedTuple):
    """One support, with all that goes into it."""

    number: int
    kind: SupportKind
    at: float
    point: Point
    contact: Contact | None
    forces: list[Force]


def support_joints(view: View, node: Node, step: Step) -> Iterator[Found]:
    piece = node.piece
    if is_upright(piece):
        yield from _at_foot(view, piece, [*(force for _, force in step.sent), *step.grounded])
        return
    for seat in _seats(view, node, step):
        by = seat.contact.by if seat.contact else ""
        carrier = view.piece(by) if by else None
        rod = seat.kind == "side" and carrier and _is_overhead(view, piece, seat, carrier)
        if carrier and carrier.lean and piece.key in carrier.lean.ties and not rod:
            continue  # the heel joint has it
        demand, wet = view.demand(piece.key, seat.forces), any(f.source.wet for f in seat.forces)
        kind: JointKind = "uplift" if seat.kind == "bearing" else seat.kind
        if kind == "uplift" and demand.up < _TOE_NAILED:
            continue
        wood, other = view.wood(piece, wet), view.wood(carrier, wet) if carrier else None
        if kind == "uplift":
            case = _held_down(view, piece, seat, demand, wood, carrier, other)
        elif rod:
            case = Outside(_ROD, demand, "its member hangs clear below its carrier")
        elif wood and kind == "side" and not other:
            case = _side(view, piece, seat, demand, wood, None, wood)
        elif (
            isinstance(beam := view.checked_as(piece.key), Beam) and beam.roll and kind == "hanger"
        ):
            case = Outside("Hanger", demand, "its member is tilted sideways")
        elif not (wood and carrier and other):
            name = "Hanger" if kind == "hanger" else SIDE
            case = Outside(name, demand, _NO_WOOD if wood else "its member is unchecked")
        elif kind == "hanger":
            case = _hanger(view, piece, seat, demand, wood, carrier, other)
        else:
            case = _side(view, piece, seat, demand, wood, carrier, other)
        doubt = view.doubt([piece.key], seat.forces) if view.member(piece.key) else _BY_OTHERS
        if carrier and carrier.faults and not doubt:
            doubt = "its carrier is unchecked"
        on = carrier.label if carrier and not view.member(by) else ""
        found = view.found(kind, case, piece, [by], seat.point, doubt, seat.number, on)
        yield found._replace(at=seat.at)


def _seats(view: View, node: Node, step: Step) -> list[Seat]:
    """A doubtful support that takes load counts, though the member was checked without it."""
    piece, axis, beam = node.piece, view.axis(node.piece), view.checked_as(node.piece.key)
    given = beam.supports if isinstance(beam, Beam) else ()
    places: dict[object, tuple[Contact | None, list[Force]]] = {}
    for key, force in (*step.sent, *(("", each) for each in step.grounded)):
        x = axis.x(force.at(0.5))
        mine = (
            each
            for each in piece.supports
            if key and any(part.receiver == key for part in each.parts or (each,))
        )
        contact = min(mine, key=lambda each: abs(each.at - x), default=None)
        if key and not contact:  # a connection that takes over from a seat which lifts
            idle = (each for each in piece.contacts if each.by == key and each.kind == "side")
            contact = next(idle, None)
        places.setdefault(contact or round(x), (contact, []))[1].append(force)
    found = []
    for contact, forces in places.values():
        point = point_of(contact) if contact else forces[0].at(0.5)
        at = contact.at if contact else axis.x(point)
        kind: SupportKind = contact.kind if contact else "bearing"
        typed = min(given, key=lambda each: abs(each.at - at), default=None)
        if typed and (not contact or node.own.has_supports) and abs(typed.at - at) <= NEAR:
            kind = typed.kind
        found.append(Seat(0, kind, at, point, contact, forces))
    found.sort(key=lambda seat: seat.at)
    return [seat._replace(number=number) for number, seat in enumerate(found, 1)]


def _is_overhead(view: View, piece: Piece, seat: Seat, carrier: Piece) -> bool:
    """Whether the carrier is wholly above the member there, so that no bolt can join the two."""
    theirs = view.axis(carrier)
    x = min(max(theirs.x(seat.point), 0.0), theirs.length)
    return theirs.top(x) - theirs.depth > view.axis(piece).top(seat.at) - SLIVER


def _face(view: View, post: Piece, wood: Wood, normal: Point) -> tuple[float, float, float]:
    """A post's thickness and width at the face nearest this normal, and the angle to it."""
    _, along_b, along_d = (abs(dot(each, normal)) for each in post.box.axes.tolist())
    angle = math.degrees(math.acos(min(1.0, max(along_b, along_d))))
    return (wood.b, wood.d, angle) if along_b > along_d else (wood.d, wood.b, angle)


def _ends(view: View, post: Piece, above: float) -> tuple[float, float]:
    """The heights of its foot and its top."""
    middle = view.height(post.box.center.tolist()) - above
    return round(middle - post.length / 2, 2), round(middle + post.length / 2, 2)


def _hanger(
    view: View, piece: Piece, seat: Seat, demand: Demand, wood: Wood, carrier: Piece, other: Wood
) -> Case:
    axis, theirs = view.axis(piece), view.axis(carrier)
    underside = axis.top(seat.at) - axis.depth
    case = HangerCase(
        demand, wood, other, other.b, slope=round(abs(piece.slope), 1),
        own=view.settings.joints.hangers,
    )  # fmt: skip
    if is_upright(carrier):
        thickness, width, skew = _face(view, carrier, other, axis.u)
        top = _ends(view, carrier, underside)[1]
        return case._replace(thickness=thickness, face=(width, top), skew=round(skew, 1))
    x = theirs.x(seat.point)
    top = round(theirs.top(x) - underside, 2)
    return case._replace(
        thickness=other.t if is_ledger_ply(view, carrier, seat.point) else other.b,
        face=(math.inf, top),
        below=round(top - theirs.depth, 2),
        skew=round(math.degrees(math.asin(min(1.0, abs(dot(axis.u, theirs.u))))), 1),
        at_end=min(x, theirs.length - x) < axis.width / 2 + _FLANGE,
    )


def _side(
    view: View,
    piece: Piece,
    seat: Seat,
    demand: Demand,
    wood: Wood,
    carrier: Piece | None,
    other: Wood,
) -> Case:
    """With no `carrier` of wood, the member's own shear is still checked."""
    axis, contact, member = view.axis(piece), seat.contact, view.member(piece.key)
    lapped = piece.role == "tie" and contact is not None and contact.gap <= TOUCHING
    if lapped and carrier and not is_upright(carrier):
        return LapCase(demand, wood, other, round(abs(carrier.slope - piece.slope), 1), heel=False)
    shear = member.named.result.shear_max if member else 0.0
    from_end = round(max(min(seat.at, axis.length - seat.at), 0.0), 2)
    case = SideCase(demand, wood, other, other.b, other.d, from_end, shear or math.inf)
    if contact and contact.run[1] - contact.run[0] > LONG_CONTACT:
        return Outside(SIDE, demand, "it is fixed along its length")
    if not (carrier and contact):
        return case._replace(outside=_NO_WOOD)
    if not is_upright(carrier):
        return case._replace(outside="it is fixed to a member that is not upright")
    thickness, width, skew = _face(view, carrier, other, axis.v)
    x = axis.x(carrier.box.center.tolist())
    lap = min(x + width / 2, axis.length) - max(x - width / 2, 0.0)
    bottom, top = _ends(view, carrier, axis.top(seat.at) - axis.depth)
    opposite = any(
        f.joint.side
        and f.joint.by != piece.key
        and abs(view.height(f.start) - view.height(seat.point)) < axis.depth
        and axis.across(f.start) * axis.across(seat.point) > 0
        and abs(axis.across(f.start)) > abs(axis.across(seat.point)) + thickness * 0.9
        for f in view.step(carrier.key)[0].incoming
    )
    outside = ""
    if contact.gap > TOUCHING or skew > SQUARE:
        outside = "the two faces do not touch"
    elif contact.gap < -0.25:
        outside = "the two are drawn let into each other"
    return case._replace(
        thickness=thickness / (1 + opposite), width=round(lap, 2), top=top, bottom=bottom,
        flush=min(x, axis.length - x) < width / 2 + END_DISTANCE, outside=outside,
        deck=piece.role == "beam" and any(force.source.wet for force in seat.forces),
    )  # fmt: skip


def _held_down(
    view: View,
    piece: Piece,
    seat: Seat,
    demand: Demand,
    wood: Wood | None,
    carrier: Piece | None,
    other: Wood | None,
) -> Case:
    on_post = carrier is not None and carrier.role == "post"
    name = NAMES["cap" if on_post else "tie"]
    framed = carrier and carrier.role == "wall" and not (carrier.heavy or "footing" in carrier.said)
    other = other or (wood if framed else None)  # a wall drawn as a solid has a top plate
    if not (wood and carrier and other):
        return Outside(name, demand.lifted, _NO_WOOD if wood else "its member is unchecked")
    if carrier.role == "stud":
        return Outside(_AT_A_STUD, demand.lifted, _NO_STRAPS)
    if not on_post:
        return UpliftCase(demand, "tie", wood, other)
    if sum(not each.skipped for each in view.carried(carrier) if _bears_on(each, carrier)) > 1:
        return Outside(name, demand.lifted, "no listed cap takes two beams")
    axis = view.axis(piece)
    across, along, _ = _face(view, carrier, other, axis.v)
    through = min(seat.at, axis.length - seat.at) >= along / 2 + END_DISTANCE
    return UpliftCase(demand, "cap", wood, other, across, through)


def _bears_on(piece: Piece, post: Piece) -> bool:
    return any(each.by == post.key and each.kind == "bearing" for each in piece.contacts)


def _at_foot(view: View, piece: Piece, forces: list[Force]) -> Iterator[Found]:
    demand, wood = view.demand(piece.key, forces), view.wood(piece)
    below = [view.piece(each.by) for each in piece.contacts if each.by]
    foot = moved(piece.box.center.tolist(), view.structure.up, -piece.length / 2)
    doubt, keys = view.doubt([piece.key], forces), [each.key for each in below]
    case: Case
    if any(force.joint.side and force.source.imposed for force in forces):
        case = Outside(SIDE, demand, "a post that hangs on its side is not checked")
        yield view.found("side", case, piece, keys, foot, doubt)
    elif demand.up >= _TOE_NAILED and not any(force.joint.side for force in forces):
        if piece.role == "stud":
            case = Outside(_AT_A_STUD, demand.lifted, _NO_STRAPS)
        elif any(each.timber or each.role == "decking" for each in below):
            case = Outside("Strap at a post's foot", demand.lifted, _NO_STRAPS)
        elif wood is None:
            case = Outside(NAMES["base"], demand.lifted, "its member is unchecked")
        else:
            case = UpliftCase(demand, "base", wood, wood)
        yield view.found("uplift", case, piece, keys, foot, doubt)
