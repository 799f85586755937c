"""A member's way to the ground: what takes most of its load, and the force at each support."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from ...engine.base.display import Units
from ...engine.result import Reaction
from ...framing.loads.axis import Axis, is_upright
from ...framing.model import Contact, Frame, Piece, Vector
from ...framing.result import CheckedMember, FrameResult
from ...report import colors
from ..qt import translate
from .nodes import box_edges, cased, lines
from .tags import Tag

_ARROW = 9.0  # in
_MOST_TAGS = 20
_LEAST_SHARE = 0.15  # of a reaction, for a side branch to be followed
_AT_A_SUPPORT = 6.0  # in, between a reaction and the contact that it is of


class _Step(NamedTuple):
    member: CheckedMember
    point: Vector
    reaction: Reaction | None  # None where the member has no result
    grounded: bool


def load_path(member: CheckedMember, result: FrameResult, units: Units) -> list[Any]:
    """Nodes and tags. A force is all that its support carries, and not this member's share."""
    frame = result.frame
    steps = _way_down(member, result)
    below = {step.member for step in steps} - {member}
    edges = [edge for each in below for edge in box_edges(each.piece.box)]
    arrows = [path for step in steps for path in _arrow(step, frame)]
    tags = [Tag(step.point, _text(step, units), colors.AMBER, aside=True) for step in steps]
    outlines = [lines(edges, colors.AMBER, 1.5)] if edges else []
    return [*outlines, *cased(arrows, colors.AMBER, 3), *tags[:_MOST_TAGS]]


def _way_down(member: CheckedMember, result: FrameResult) -> list[_Step]:
    """From each of its supports. Every branch in a house would be half of its studs."""
    frame, under = result.frame, defaultdict(list)
    for each in result.members:
        for key in each.loaded_by:
            under[key].append(each)
    todo = [(step, 1.0) for step in _steps(member, frame)]
    found: dict[tuple[str, bytes], _Step] = {}
    while todo:
        step, share = todo.pop(0)
        key = step.member.piece.key
        if found.setdefault((key, step.point.tobytes()), step) is not step or step.grounded:
            continue
        carriers = (each for each in under[key] if not _is_tie(each.piece, step))
        if carrier := min(carriers, key=lambda m: _distance(m.piece, step.point), default=None):
            parts = _shares(list(_steps(carrier, frame)), step.point, frame)
            main = max((part for _, part in parts), default=0.0)
            todo += [(e, share * p) for e, p in parts if p == main or share * p >= _LEAST_SHARE]
    return list(found.values())


def _is_tie(piece: Piece, step: _Step) -> bool:
    """A rafter's tie takes its thrust, and none of its weight."""
    lean = step.member.piece.lean
    return bool(lean and piece.key in lean.ties)


def _distance(piece: Piece, point: Vector) -> float:
    beyond = np.abs(piece.box.axes @ (point - piece.box.center)) - piece.box.size / 2
    return float(np.linalg.norm(np.maximum(beyond, 0.0)))


def _shares(steps: list[_Step], point: Vector, frame: Frame) -> list[tuple[_Step, float]]:
    """The supports on either side of where a load lands, by the lever rule."""
    if len(steps) < 2:
        return [(step, 1.0) for step in steps]
    axis = Axis(steps[0].member.piece, tuple(frame.up.tolist()))
    x = axis.x(tuple(point.tolist()))
    for left, right in pairwise(steps):
        start, end = (axis.x(tuple(each.point.tolist())) for each in (left, right))
        if x <= end or right is steps[-1]:
            part = min(1.0, max(0.0, (x - start) / max(end - start, 1e-6)))
            break
    return [(left, 1 - part), (right, part)]


def _steps(member: CheckedMember, frame: Frame) -> Iterator[_Step]:
    piece, result = member.piece, member.named.result
    reactions = () if result.reason else result.reactions
    if is_upright(piece):
        along = piece.box.axes[0] * np.sign(piece.box.axes[0] @ frame.up)
        foot = piece.box.center - along * piece.box.size[0] / 2
        grounded = _is_grounded(piece, piece.supports, frame)
        yield _Step(member, foot, next(iter(reactions), None), grounded)
        return
    axis = Axis(piece, tuple(frame.up.tolist()))
    places: list[tuple[float, Reaction | None]] = [(each.support.at, each) for each in reactions]
    for at, reaction in places or [(each.at, None) for each in piece.supports]:
        if reaction and max(reaction.max, reaction.uplift) < 0.5:  # a rafter's lean on its opposite
            continue
        near = tuple(each for each in piece.supports if abs(each.at - at) < _AT_A_SUPPORT)
        point = np.array(axis.at(at)) - frame.up * axis.depth / 2
        yield _Step(member, point, reaction, _is_grounded(piece, near, frame))


def _is_grounded(piece: Piece, contacts: tuple[Contact, ...], frame: Frame) -> bool:
    """Whether nothing but plates, walls and footings lies between these contacts and the ground."""
    seen = {piece.key}
    todo = [part for each in contacts for part in each.parts or (each,)]
    reached = piece.grounded
    while todo:
        key = todo.pop().receiver
        if not key or frame.pieces[key].grounded:
            reached = True
        elif key not in seen:
            seen.add(key)
            below = frame.pieces[key]
            if not (below.skipped and below.supports):
                return False
            todo += [part for each in below.supports for part in each.parts or (each,)]
    return reached


def _arrow(step: _Step, frame: Frame) -> Iterator[Vector]:
    """With a head of two planes, so that it shows from any side."""
    tip = step.point - frame.up * _ARROW
    yield np.array([step.point, tip])
    for side in np.roll(frame.up, 1), np.roll(frame.up, 2):
        barbs = [tip + (frame.up + side * way) * _ARROW / 3 for way in (-0.7, 0.7)]
        yield np.array([barbs[0], tip, barbs[1]])


def _text(step: _Step, units: Units) -> str:
    force = translate("BeamWorkbench", "not known")
    if reaction := step.reaction:
        force = units.force(reaction.max)
        if not step.member.complete:
            force = translate("BeamWorkbench", "at least {force}").format(force=force)
        if step.grounded:
            force = translate("BeamWorkbench", "{force} to ground").format(force=force)
        if reaction.uplift >= 0.5:
            text = translate("BeamWorkbench", "{force}, uplift {uplift}")
            force = text.format(force=force, uplift=units.force(reaction.uplift))
    return f"{step.member.piece.mark}: {force}"
