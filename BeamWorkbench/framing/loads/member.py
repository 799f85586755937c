"""What beams, posts and passing pieces have in common on the way from a node to its step."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from ...engine.base.display import Units
from ...engine.model import CASES, DEFLECTION_PRESETS, AxialLoad, Load
from ...engine.result import NamedResult, Result
from ..doubts import Doubt, Doubts
from ..model import Contact, Piece, Vector
from ..result import CheckedMember
from ..settings.corrections import stale_keys
from ..settings.member_keys import NO_MATERIAL, LimitSet, MemberKeys, Remarks, stale_reason
from ..settings.products import NO_SERIES, NO_SHAPE
from ..settings.section import ENGINEERED_SIZE
from .axis import Point, point_of
from .footprint import BROAD, footprint
from .forces import Force, Joint, Values, times, total, unknown_on
from .remedies import DECK
from .step import Node, Step
from .structure import Structure, name_of

NO_LOAD = "It carries no load. Give it one, or load what it carries."
ONLY_ITSELF = "Nothing that is drawn loads it, so it is checked for its own weight."
TYPED_LIMITS: LimitSet = frozenset({(DEFLECTION_PRESETS["floor"], False)})


def blocked(node: Node) -> str:
    """Why its own keys cannot be used."""
    return node.own.error or stale_reason(node.piece, node.own)


def carried(node: Node, usual: bool = False) -> tuple[Force, ...]:
    """The forces that it is checked for. The `usual` loads stand in for those that are imposed."""
    if node.own.loads_complete:
        return ()
    return tuple(f for f in node.incoming if not f.source.imposed) if usual else node.incoming


def superseded(node: Node, typed: Values, area: Values, units: Units, remarks: Remarks) -> Values:
    """With `loads_complete`, the load from above that the typed loads take the place of."""
    if not node.own.loads_complete:
        return total(())
    remarks.assumptions.append("The loads that you gave are all that it carries.")
    found = total((area, *(force.full for force in node.incoming if force.source.loaded)))
    for case, model, given in zip(CASES, found, typed, strict=True):
        if abs(model) > 1.02 * abs(given) + 1:
            remarks.warnings.append(
                f"The model brings it {units.force(model)} of case {case}, but it is checked for "
                f"the {units.force(given)} that you gave."
            )
    return times(total(force.full for force in node.incoming), -1)


def repeated_loads(node: Node) -> Iterator[Doubt]:
    if node.own.repeated_loads and node.own.adds is None:
        piece = node.piece
        reason = f"The same loads are typed on more than one ply of {name_of(piece)}."
        doubt = Doubt("replaces", piece.key, piece.key, reason)
        if doubt.cause not in node.granted:
            yield doubt


def pass_on(step: Step, contact: Contact, force: Force, joint: Joint) -> None:
    """A reaction, shared by the pieces that make the support."""
    parts = contact.parts or (contact,)
    areas = [max(part.length * part.width, 1e-9) for part in parts]
    for part, area in zip(parts, areas, strict=True):
        point, share = point_of(part), area / sum(areas)
        seat = joint.seat and replace(joint.seat, area=joint.seat.area * share)
        entry = joint._replace(side=part.kind != "bearing", seat=seat)
        step.send(part.receiver, force.part(share, point, point, entry))


def cast_unknown(step: Step, piece: Piece, unknown: Doubts, structure: Structure) -> None:
    """On everything that the piece rests on."""
    axis = structure.axes[piece]
    for part in piece.contacts:
        ends: list[Point] = [point_of(part)] * 2
        if not axis.standing and not part.floor:
            ends = [axis.on_contact(part, x) for x in part.run]
        if part.receiver:
            step.send(part.receiver, unknown_on(piece.key, unknown, ends[0], ends[1]))
    # Decking and plates pass it on only where it lies.
    passing = [e for e in structure.below(piece) if e.skipped and structure.carriers[e.key]]
    for point, _ in footprint(piece, axis) if passing and axis.width > BROAD else ():
        for below in passing:
            if structure.axes[below].apart(point) <= BROAD:
                step.send(below.key, unknown_on(piece.key, unknown, point, point))


def lacks_support(piece: Piece) -> Doubt:
    reason = f"{name_of(piece)} above it lacks a support, so its load could not be passed on."
    return Doubt("unsupported", "", piece.key, reason)


def cannot_check(piece: Piece, reason: str, keys: MemberKeys) -> Doubt:
    """For a member that the engine, or the reading of its keys, refused."""
    if reason == NO_MATERIAL:
        return Doubt("material", "", piece.key, reason)
    spans = "joists" if piece.role in ("joist", "rafter") else "beams"
    drawn = " x ".join(f"{side:.4g}" for side in sorted(piece.drawn))
    if ENGINEERED_SIZE in reason:
        hints = tuple(filter(None, [keys.hint()]))
        return Doubt("size", f"{drawn} {spans}", piece.key, reason, hints)
    if NO_SERIES in reason:
        return Doubt("series", drawn, piece.key, reason)
    if NO_SHAPE in reason:
        return Doubt("shape", reason, piece.key, reason)
    if piece.roll and keys.material and keys.material.kind == "scl" and "weak axis" in reason:
        if keys.has("held_by_deck"):
            return Doubt("scope", "rolled members of engineered wood", piece.key, reason)
        return Doubt("build", DECK, piece.key, reason)
    return Doubt("settings", reason, piece.key, reason)


def drilled(piece: Piece, keys: MemberKeys, remarks: Remarks) -> Iterator[Doubt]:
    if not piece.drilled or not keys.material:
        return
    if keys.material.kind == "sawn":
        remarks.assumptions.append("Its holes are within the IRC's limits, and are not deducted.")
    else:
        reason = "It has holes, and only its maker can allow those in engineered wood."
        yield Doubt("cuts", "", piece.key, reason)


def checked_member(
    node: Node,
    result: Result,
    keys: MemberKeys,
    shown: dict[str, Any],
    remarks: Remarks,
    traced: Sequence[Load | AxialLoad],
    tributary: tuple[Vector, ...] = (),
) -> CheckedMember:
    piece = node.piece
    named = NamedResult(
        piece.mark,
        result,
        piece.label,
        piece.role,
        keys.notes,
        tuple(dict.fromkeys((*piece.assumptions, *remarks.assumptions))),
        tuple(dict.fromkeys((*piece.warnings, *remarks.warnings, *keys.unused(result.member)))),
    )
    loaded_by = tuple(dict.fromkeys(f.source.key for f in node.incoming if f.source.key))
    stale = stale_keys(node.own.keys, piece)
    return CheckedMember(
        piece, named, shown, tributary, loaded_by, node.own.keys, tuple(traced), keys.hint(), stale
    )


def remarked(step: Step, assumption: str) -> Step:
    assert step.member is not None
    named = step.member.named
    named = replace(named, assumptions=tuple(dict.fromkeys((*named.assumptions, assumption))))
    return replace(step, member=replace(step.member, named=named))
