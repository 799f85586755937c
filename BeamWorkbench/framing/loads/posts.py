"""A post's or a stud's step: its axial loads, what it crushes, and the load at its foot."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from ...engine.base import fields
from ...engine.base.display import exact_length
from ...engine.base.errors import InputError
from ...engine.check import bearing_value, check, self_weight
from ...engine.model import CASES, AxialLoad, Post, Seat
from ...engine.result import Result
from ...engine.spec.loads import read_axial_loads
from ...engine.spec.members import read_post
from ...engine.statics.combinations import pattern_range
from ..model import Piece
from ..settings.corrections import MEASURED_KEYS
from ..settings.model_settings import Settings
from . import member
from .axis import dot, moved
from .forces import TIMBER_DENSITY, Force, Joint, Node, Source, Step, total, values_of
from .keys import Remarks, crushing_value, keys_in_force, note_corrections, section_of
from .landing import OnFloor
from .spreading import Across
from .structure import Structure, name_of

_END_DISTANCE = 3.0  # in: C_b applies from this far from a member's end
_SHEATHED = {
    "bracing": (
        {"weak": "braced"},
        "As a wall stud, it is taken as braced about its weak axis by sheathing.",
    )
}
_SPLICED = (
    "It stands end on end with another post, and nothing holds the joint. It buckles over their "
    "whole height, and the splice must be as stiff as the post."
)


def post_step(node: Node, structure: Structure) -> Step:
    piece, settings, remarks = node.piece, structure.settings, Remarks()
    forces, stud = member.carried(node), piece.role == "stud"
    wet = not stud and any(force.source.wet for force in node.incoming)
    inferred: dict[str, tuple[Any, str]] = {**_SHEATHED} if stud else {}
    if node.height:
        inferred["Ke"] = round(node.height / piece.length, 4), _SPLICED
    keys = keys_in_force(piece, node.own, settings, inferred, (frozenset(), wet), remarks)
    note_corrections(node.own, remarks)
    wall = _wall_load(node, settings)
    from_model = bool(wall) or any(force.source.loaded for force in forces)
    if from_model and "loads" not in node.own and keys.pop("loads", None):
        remarks.warnings.append(
            "It has load from above, so the default loads are not on it. To add them, give it "
            "loads of its own."
        )
    blocked, typed = member.blocked(node), tuple[AxialLoad, ...]()
    try:
        typed = read_axial_loads(keys.get("loads", ()))
    except InputError as error:
        blocked = blocked or str(error)
    traced = (*_axial_loads(piece, forces, remarks), *wall)
    loaded, doubt = from_model or any(load.force for load in typed), member.doubt_in(forces)
    # Where the frame has its loads, a stud that none of them reaches is simply not load-bearing.
    idle = stud and bool(traced) and not (loaded or doubt) and settings.has_area_loads
    if idle:
        remarks.assumptions.append("Nothing that is drawn loads it but the framing of its wall.")
    result = _result(node, structure, keys, traced, (loaded or idle) and not blocked, remarks)

    weight = _weight(piece, result.member)
    given = total(values_of({load.case: load.force}) for load in typed)
    replaced = member.superseded(node, given, total(()), settings.project.display, remarks)
    dead = values_of({"D": weight + sum(load.force for load in wall)})
    step = Step(applied=total((given, dead, replaced)))
    if blocked or piece.unsupported:
        step.unresolved = total((step.applied, *(force.full for force in node.incoming)))
        if loaded or doubt or blocked:
            member.cast_doubt(step, piece, member.unpassed(piece, doubt, True), structure)
    else:
        limits = frozenset().union(*(force.source.limits for force in forces))
        source = Source(piece.key, piece.mark, loaded, doubt, limits, wet, not stud)
        _pass_down(step, piece, source, (*typed, *traced, AxialLoad("D", weight)), structure)

    reason = blocked or " ".join(piece.problems) or piece.unsupported
    reason = reason or ("" if doubt and result.reason == member.NO_LOAD else result.reason)
    result = member.verdict(result, reason, doubt, remarks)
    keys.setdefault("length", exact_length(piece.length))
    step.member = member.checked_member(node, structure, result, keys, remarks, traced, doubt)
    return step


def _wall_load(node: Node, settings: Settings) -> tuple[AxialLoad, ...]:
    if not (node.face and settings.wall) or node.own.get("loads_complete") is True:
        return ()
    return (AxialLoad("D", settings.wall * node.face, source="Its share of the wall"),)


def _result(
    node: Node,
    structure: Structure,
    keys: dict[str, Any],
    traced: tuple[AxialLoad, ...],
    usable: bool,
    remarks: Remarks,
) -> Result:
    piece, settings = node.piece, structure.settings
    try:
        typed = {key: value for key, value in keys.items() if key not in MEASURED_KEYS}
        length = fields.distance(keys["length"], "length") if "length" in keys else piece.length
        section = section_of(piece, node.own, typed, settings, remarks)
        keys.update(size=section.name, plies=section.plies, flat=section.flat)
        post = read_post(typed, settings.catalog, section=section, length=length, loads=traced)
        post = replace(post, seats=tuple(_seats(node, post, structure, remarks)))
    except InputError as error:
        return Result(None, str(error))
    return check(post) if usable else Result(post, member.NO_LOAD)


def _weight(piece: Piece, post: object) -> float:
    if not isinstance(post, Post):
        return TIMBER_DENSITY * piece.volume
    weight = self_weight(post.values, post.section, post.service) * post.length
    return weight if post.self_weight else 0.0


def _axial_loads(piece: Piece, forces: Sequence[Force], remarks: Remarks) -> Iterator[AxialLoad]:
    merged: dict[tuple[str, float, float], list[Force]] = {}
    for force in forces:
        merged.setdefault((force.source.name, *_arms(piece, force)), []).append(force)
    for (name, along_d, along_b), group in merged.items():
        sums = [total(values) for values in zip(*(f[3:6] for f in group), strict=True)]
        if group[0].joint.side and group[0].source.loaded:
            remarks.assumptions.append(f"{name} is fixed to its side, and bends it.")
        for case, full, least, most in zip(CASES, *sums, strict=True):
            if full or least or most:
                extremes = None if case in ("D", "W") else (least, most)
                yield AxialLoad(case, full, along_d, along_b, name, extremes)


def _arms(piece: Piece, force: Force) -> tuple[float, float]:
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


def _seats(node: Node, post: Post, structure: Structure, remarks: Remarks) -> Iterator[Seat]:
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
    for contact in (part for c in node.piece.supports for part in c.parts or (c,)):
        if contact.kind != "bearing" or not contact.by or isinstance(contact, OnFloor):
            continue
        piece = structure.pieces[contact.by]
        axis = structure.axes[piece]
        if piece.role != "decking" and (not piece.timber or axis.standing):
            continue
        value = crushing_value(piece, structure, post.service.wet)
        box = node.piece.box
        length = round(float(abs(box.axes[1:] @ axis.u) @ box.size[1:]), 4)
        at = axis.x(box.center.tolist())
        clear = min(at, axis.length - at) - length / 2 >= _END_DISTANCE and piece.timber
        yield Seat(name_of(piece), contact.length * contact.width, value or 0.0, length * clear)


def _pass_down(
    step: Step, piece: Piece, source: Source, loads: Sequence[AxialLoad], structure: Structure
) -> None:
    ranges = [sorted(pattern_range(load.case, load.force, load.extremes)) for load in loads]
    full = total(values_of({load.case: load.force}) for load in loads)
    least, most = (
        total(values_of({load.case: each[i]}) for load, each in zip(loads, ranges, strict=True))
        for i in (0, 1)
    )
    foot = moved(piece.box.center.tolist(), structure.up, -piece.length / 2)
    force = Force(source, foot, foot, full, least, most)
    parts = tuple(part for contact in piece.supports for part in contact.parts or (contact,))
    if piece.grounded or not parts:
        step.grounded.append(force)
    elif isinstance(parts[0], OnFloor):
        for contact, share, start, end in Across(parts, structure).shares(force):
            step.send(contact.by, force.part(share, start, end, Joint(piece.key)))
    else:
        member.pass_on(step, replace(parts[0], parts=parts), force, Joint(piece.key))
