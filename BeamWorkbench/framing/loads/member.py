"""What beams and posts have in common on the way from a node to a checked member."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from ...engine.base.display import Units
from ...engine.model import CASES, AxialLoad, Load
from ...engine.result import NamedResult, Result
from ..model import Contact, Piece, Vector
from ..result import CheckedMember
from ..settings.corrections import stale_keys
from .axis import Point, point_of
from .footprint import BROAD, footprint
from .forces import Force, Joint, Node, Source, Step, Values, times, total
from .keys import Remarks, material_hint, stale_reason
from .structure import Structure, name_of

NO_LOAD = "It carries no load. Give it one, or load what it carries."


def blocked(node: Node) -> str:
    """Why nothing can be said of where its load goes."""
    if node.circle:
        return (
            f"Its load path is circular: {node.circle} carry each other. Give one of them a "
            "support of its own, or remove one."
        )
    return node.error or stale_reason(node.piece, node.own)


def carried(node: Node) -> tuple[Force, ...]:
    """The forces that it is checked for."""
    return () if node.own.get("loads_complete") is True else node.incoming


def doubt_in(forces: Sequence[Force]) -> str:
    return next((force.source.doubt for force in forces if force.source.doubt), "")


def verdict(result: Result, reason: str, doubt: str, remarks: Remarks) -> Result:
    """With part of its load unknown, a member can still fail, but it cannot pass."""
    if doubt and not reason and result.status == "NG":
        remarks.warnings.append(f"It fails under the loads that are known, and has more. {doubt}")
    elif doubt and not reason:
        reason = f"Not all of its load is known. {doubt}"
    return Result(result.member, reason, spans=result.spans) if reason else result


def superseded(node: Node, typed: Values, area: Values, units: Units, remarks: Remarks) -> Values:
    """With `loads_complete`, the load from above that the typed loads take the place of."""
    if node.own.get("loads_complete") is not True:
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


def pass_on(step: Step, contact: Contact, force: Force, joint: Joint) -> None:
    """A reaction, shared by the pieces that make the support."""
    parts = contact.parts or (contact,)
    areas = [max(part.length * part.width, 1e-9) for part in parts]
    for part, area in zip(parts, areas, strict=True):
        point, share = point_of(part), area / sum(areas)
        seat = joint.seat and replace(joint.seat, area=joint.seat.area * share)
        entry = joint._replace(side=part.kind != "bearing", seat=seat)
        step.send(part.by, force.part(share, point, point, entry))


def cast_doubt(step: Step, piece: Piece, doubt: str, structure: Structure) -> None:
    """On everything that the piece rests on, or would land on."""
    source, axis = Source(piece.key, name_of(piece), False, doubt), structure.axes[piece]
    touched = set()
    for part in (part for contact in piece.supports for part in contact.parts or (contact,)):
        ends: list[Point] = [point_of(part)] * 2
        if not axis.standing:
            ends = [axis.on_contact(part, x) for x in part.run]
        if part.by:
            touched.add(part.by)
            step.send(part.by, Force(source, ends[0], ends[1]))
    for key in structure.carriers[piece.key]:
        if key not in touched:
            step.send(key, Force(source, axis.at(0.0), axis.at(axis.length)))
    # Decking and plates pass doubt on only where it lies.
    passing = [structure.pieces[key] for key in structure.carriers[piece.key]]
    passing = [below for below in passing if below.skipped and structure.carriers[below.key]]
    for point, _ in footprint(piece, axis) if passing and axis.width > BROAD else ():
        for below in passing:
            if structure.axes[below].apart(point) <= BROAD:
                step.send(below.key, Force(source, point, point))


def unpassed(piece: Piece, doubt: str, loaded: bool) -> str:
    """What the members below an unchecked one are told."""
    if doubt:
        return doubt
    if loaded:
        return f"{name_of(piece)} above it is unchecked, and its load could not be passed on."
    return f"{name_of(piece)} above it has no load. Load it, or exclude it."


def checked_member(
    node: Node,
    structure: Structure,
    result: Result,
    keys: dict[str, Any],
    remarks: Remarks,
    traced: Sequence[Load | AxialLoad],
    doubt: str,
    tributary: tuple[Vector, ...] = (),
) -> CheckedMember:
    piece, notes = node.piece, keys.get("notes", "")
    hint = material_hint(piece, keys, structure.settings)
    if hint:
        remarks.warnings.append(
            f"Its label or material suggests {hint}, which is not applied unless you choose it."
        )
    named = NamedResult(
        piece.mark,
        result,
        piece.label,
        piece.role,
        notes if isinstance(notes, str) else "",
        tuple(dict.fromkeys((*piece.assumptions, *remarks.assumptions))),
        tuple(dict.fromkeys((*piece.warnings, *remarks.warnings))),
    )
    loaded_by = tuple(dict.fromkeys(force.source.key for force in node.incoming))
    stale = stale_keys(node.own, piece)
    return CheckedMember(
        piece, named, keys, tributary, loaded_by, node.own, tuple(traced), hint, stale, not doubt
    )
