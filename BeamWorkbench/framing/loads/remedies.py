"""What would be built to make a member pass is a question or a stated need, and no bare failure."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from ...engine.check import check
from ...engine.model import WINDS, Beam, LineLoad, PointLoad, Support
from ...engine.result import Need, Result
from ..doubts import NO_DOUBT, Cause, Doubt, Doubts
from ..model import Piece
from ..settings.member_keys import MemberKeys
from ..thresholds import SAME_SIZE
from .axis import point_of
from .step import Node, Step
from .structure import Structure, name_of

_Keys = dict[str, tuple[Any, str]]

UNDERSIDE, STRUT, DECK, STIFFENERS = "underside", "strut", "deck", "stiffeners"
_FLANGE: Cause = "flange", ""
_BESIDE = 3.0  # in, from a joist's bearing to the rim or the block that stands with it


def steel_bracing(node: Node, keys: MemberKeys, structure: Structure) -> tuple[_Keys, Doubts]:
    """No rule says when joists hold a steel flange, so that takes the user's word."""
    piece = node.piece
    if "top" in keys.typed_edges or not structure.look(_is_under_any, piece):
        return {}, NO_DOUBT
    reason = f"Whether the top flange of {name_of(piece)} is held sideways is not known."
    held = {"bracing": ({"top": "braced"}, "Its top flange is taken as braced.")}
    return held if _FLANGE in node.granted else {}, frozenset({Doubt(*_FLANGE, piece.key, reason)})


def _is_under_any(piece: Piece, structure: Structure) -> bool:
    return bool(structure.carried(piece))


def under_uplift(node: Node, keys: MemberKeys) -> Doubt | None:
    """The doubt of an edge that only wind compresses. Where it is granted, `keys` brace it."""
    piece, edges, typed = node.piece, keys.edges, keys.typed_edges
    if "bottom" in typed or edges.get("bottom") == "braced":
        return None
    strut = node.ties and not typed and edges.get("top") != "braced"
    what = "the bottom edge of " * (not strut) + name_of(piece)
    reason = f"Wind uplift compresses {what}, and what holds it sideways is not known."
    doubt = Doubt("build", STRUT if strut else UNDERSIDE, piece.key, reason)
    if doubt.cause in node.granted:
        keys.brace(("top", "bottom") if strut else ("bottom",))
    return doubt


def is_lifted(beam: Beam) -> bool:
    return any(
        load.case in WINDS and (load.w_start if isinstance(load, LineLoad) else load.force) < 0
        for load in beam.loads
    )


def remedied(
    step: Step, node: Node, keys: MemberKeys, uplift: Doubt | None, structure: Structure
) -> Step:
    assert step.member is not None
    named = step.member.named
    beam = named.result.member
    if not isinstance(beam, Beam):
        return step
    if uplift and node.ties:  # its thrust is known only later
        step.local, step.strut = step.local | {uplift.cause}, uplift
    if step.status == "OK":
        return step
    if uplift and step.status == "NG" and is_lifted(beam):
        step.local, step.doubts = step.local | {uplift.cause}, step.doubts | {uplift}
    failed_joist = beam.values.kind == "ijoist" and step.status == "NG"
    if failed_joist and (relieved := _past_its_web(named.result, beam, node, structure)):
        step.member = replace(step.member, named=replace(named, result=relieved))
        return step
    reason = named.result.reason
    offers = frozenset(_offers(beam, node.piece, keys))
    if offers and (not reason or reason == check(beam).reason):
        step.asks = offers | {each for each in step.asks if each.reason != reason}
    return step


def _offers(beam: Beam, piece: Piece, keys: MemberKeys) -> Iterator[Doubt]:
    """What is not said to be built, and would make it pass."""
    if piece.faults:
        return
    plain = beam.values.kind == "ijoist" and not keys.has("stiffeners")
    if plain and check(replace(beam, stiffeners=True)).status == "OK":
        reason = f"{name_of(piece)} passes only with web stiffeners."
        yield Doubt("build", STIFFENERS, piece.key, reason)
    rolled = beam.roll and not keys.has("held_by_deck")
    if rolled and check(replace(beam, held_by_deck=True)).status == "OK":
        reason = f"{name_of(piece)} passes only if the deck takes the load down the slope."
        yield Doubt("build", DECK, piece.key, reason)


def _past_its_web(result: Result, beam: Beam, node: Node, structure: Structure) -> Result | None:
    """A wall over an I-joist's bearing goes down the rim board or the blocking that is drawn there.

    A post does not: it takes squash blocks of its own. The plate is still crushed by it all.
    """
    if any(not each.ok for each in result.checks if each.name != "bearing"):
        return None
    walls = {f.source.name for f in node.incoming if not (f.source.alone or f.joint.side)}
    closed = [each for each in beam.supports if structure.look(_is_closed, each, node.piece)]
    over = [
        (load, support)
        for load in beam.loads
        if isinstance(load, PointLoad) and load.source in walls and not load.side
        for support in closed
        if abs(load.at - support.at) <= support.bearing / 2
    ]
    passed = [load for load, _ in over]
    other = check(replace(beam, loads=tuple(x for x in beam.loads if x not in passed)))
    if not over or other.status != "OK":
        return None
    units = structure.settings.project.display
    most = max(sum(max(x.force, 0.0) for x, s in over if s is each) for each in closed)
    need = Need(
        "rim or blocking bears",
        "The wall over its bearing is too heavy for its web. The rim board or the blocking there "
        f"must be as deep as the joist, and be rated to carry {units.force(most)} at each joist.",
    )
    checks = (*other.checks, *(each for each in result.checks if each.name == "crushing"))
    return replace(
        other, checks=tuple({each.name: each for each in checks}.values()),
        reactions=result.reactions, connections=result.connections,
        needs=(need, *other.needs), warnings=(need.text, *other.warnings),
    )  # fmt: skip


def _is_closed(support: Support, joist: Piece, structure: Structure) -> bool:
    """Whether a rim or a block of the joist's depth stands across it, on the same bearing."""
    seats = (c for c in joist.supports if c.by and c.kind == "bearing")
    seat = next((c for c in seats if abs(c.at - support.at) < _BESIDE), None)
    if seat is None:
        return False
    axis = structure.axes[joist]
    for each in structure.carried(structure.pieces[seat.by]):
        other = structure.axes[each]
        if (
            each.role in ("rim", "blocking")
            and other.depth > axis.depth - SAME_SIZE
            and other.apart(point_of(seat)) < support.bearing / 2 + _BESIDE
            and abs(axis.across(other.at(0.0)) - axis.across(other.at(other.length))) > _BESIDE
        ):
            return True
    return False
