"""Where load enters and leaves a post: how far off center, and what it crushes there."""

from __future__ import annotations

from collections.abc import Iterator

from ...engine.check import bearing_value
from ...engine.model import Post, Seat
from ..model import Piece
from ..settings.member_keys import Remarks
from ..thresholds import END_DISTANCE
from .axis import dot, is_upright, moved
from .forces import (
    Force,
)
from .step import Node
from .structure import Structure, end_grain, name_of


def foot_offset(piece: Piece, structure: Structure, remarks: Remarks) -> tuple[float, float]:
    """Where it bears, along d and along b, if that is outside the middle third of its foot."""
    seats = [each for each in piece.contacts if each.kind == "bearing" and each.length]
    area = sum(each.length * each.width for each in seats)
    if not area:
        return 0.0, 0.0
    point = sum(each.point * (each.length * each.width / area) for each in seats) - piece.box.center
    _, b, d = piece.box.size.tolist()
    _, along_b, along_d = (piece.box.axes @ point).tolist()
    found = [
        round(x, 4) if abs(x) > side / 6 + 0.02 else 0.0 for x, side in ((along_d, d), (along_b, b))
    ]
    if any(found):
        remarks.assumptions.append("Only one side of its foot bears, which bends it.")
    return found[0], found[1]


def arms_of(piece: Piece, force: Force) -> tuple[float, float]:
    """A load's distance from the post's axis, along d and along b.

    A member fixed to a side acts at its own center, and a hung one at the face. A load on top is
    central unless it bears outside the middle third.
    """
    if not (force.joint.side or force.source.alone) or (
        piece.role == "stud" and not force.joint.side
    ):
        return 0.0, 0.0
    _, along_b, along_d = piece.box.axes.tolist()
    _, b, d = piece.box.size.tolist()
    arm = moved(force.at(0.5), piece.box.center.tolist(), -1.0)
    shares = [
        max(-1.0, min(1.0, 2 * dot(arm, axis) / side))
        for axis, side in ((along_d, d), (along_b, b))
    ]
    arms = [
        share * side / 2 if abs(share) > 1 / 3 else 0.0
        for share, side in zip(shares, (d, b), strict=True)
    ]
    if force.joint.side:
        face = int(abs(shares[1]) > abs(shares[0]))
        arms[face] = ((d, b)[face] / 2 + force.joint.offset) * (1 if shares[face] > 0 else -1)
    return round(arms[0], 4), round(arms[1], 4)


def seats_of(node: Node, post: Post, structure: Structure, remarks: Remarks) -> Iterator[Seat]:
    """A timber of no known material is taken to be of the post's."""
    own = bearing_value(post.values, post.section, post.service)
    most = post.section.b * post.section.d * post.section.plies
    above = {f.joint.by: f.joint.seat for f in node.incoming if f.joint.seat}
    # A beam's own bearing check covers it, where the post's load is not all from the top.
    if any(force.source.loaded and not force.joint.seat for force in node.incoming):
        above = {key: seat for key, seat in above.items() if structure.pieces[key].skipped}
    for seats in (list(above.values()), list(_seats_below(node, post, structure))):
        if seats:
            if not all(seat.Fc_perp for seat in seats):
                remarks.assumptions.append(
                    "The timber at its end is taken to be of the same material."
                )
            yield Seat(
                " and ".join(dict.fromkeys(seat.label for seat in seats)),
                min(most, round(sum(seat.area for seat in seats), 4)),
                min(seat.Fc_perp or own for seat in seats),
                seats[0].length if len(seats) == 1 else 0.0,
            )


def _seats_below(node: Node, post: Post, structure: Structure) -> Iterator[Seat]:
    _, b, d = node.piece.box.size.tolist()
    whole = sum(each.length * each.width for each in node.piece.contacts) > 0.9 * b * d
    for contact in node.piece.contacts:
        if contact.kind != "bearing" or not contact.by or contact.floor:
            continue
        piece = structure.pieces[contact.by]
        axis = structure.axes[piece]
        hard = not piece.timber or is_upright(piece) or structure.is_steel(piece)
        if hard and piece.role != "decking":
            if not whole:  # its own end grain bears on less than its section (NDS 3.10.1)
                value = end_grain(post.values, post.section, post.service)
                yield Seat(name_of(piece), contact.length * contact.width, value)
            continue
        value = structure.crushing_value(piece, post.service.wet) or 0.0
        box = node.piece.box
        length = round(float(abs(box.axes[1:] @ axis.u) @ box.size[1:]), 4)
        at = axis.x(box.center.tolist())
        clear = min(at, axis.length - at) - length / 2 >= END_DISTANCE and piece.timber
        yield Seat(name_of(piece), contact.length * contact.width, value, length * clear)
