"""The take-down: each piece in turn, from the top, with the forces of those above it."""

from __future__ import annotations

import logging
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping

from ...engine.base.messages import listed
from ...engine.result import Result
from ..model import Piece
from . import member
from .axis import is_upright
from .beams import BeamStep
from .forces import Force, Node, Step, total
from .keys import Remarks
from .passing import PassingStep
from .planes import Planes
from .posts import post_step
from .rafters import rafter_step
from .structure import Structure, name_of
from .walls import gable_faces, wall_heights

Progress = Callable[[int, int], object]
Steps = dict[str, tuple[Node, Step]]

_NAMED_IN_CIRCLE = 6


def take_down(
    structure: Structure,
    planes: Planes,
    errors: Mapping[str, str],
    previous: Steps,
    progress: Progress | None,
) -> Steps:
    """A piece whose node equals its previous one keeps its step."""
    pieces, own = structure.pieces, structure.own
    heights, pairs = wall_heights(structure) | structure.spliced(), _pairs(pieces)
    faces = gable_faces(structure)
    order, circles = _from_the_top(structure, pairs)
    incoming: dict[str, list[Force]] = defaultdict(list)

    def node_of(key: str, opposite: Node | None = None) -> Node:
        below = tuple([(pieces[each], own.get(each)) for each in structure.carriers[key]])
        return Node(
            pieces[key], own.get(key, {}), errors.get(key, ""), planes.areas.get(key),
            heights.get(key, 0.0), tuple(incoming[key]), below, circles.get(key, ""), opposite,
            faces.get(key, 0.0),
        )  # fmt: skip

    steps: Steps = {}
    for done, key in enumerate(order):
        node = node_of(key, node_of(pairs[key]) if key in pairs else None)
        before = previous.get(key)
        if before and before[0] == node:
            steps[key] = before
        else:
            if progress:
                progress(done, len(order))
            steps[key] = node, _step(node, structure)
        for carrier, force in steps[key][1].sent:
            incoming[carrier].append(force)
    if progress:
        progress(len(order), len(order))
    return steps


def _step(node: Node, structure: Structure) -> Step:
    piece = node.piece
    try:
        if piece.skipped:
            return PassingStep(node, structure).finish()
        if is_upright(piece):
            return post_step(node, structure)
        return rafter_step(node, structure) if piece.lean else BeamStep(node, structure).finish()
    except Exception as error:  # a fault of ours must gray this load path, not stop the frame
        logging.getLogger(__name__).debug("step failed", exc_info=True)
        return _failed(node, structure, f"{type(error).__name__}: {error}")


def _failed(node: Node, structure: Structure, error: str) -> Step:
    piece, reason = node.piece, f"Tracing its load failed ({error}). Check its settings."
    step = Step(unresolved=total(force.full for force in node.incoming))
    step.warnings.append(f"{name_of(piece)}: {reason}")
    member.cast_doubt(step, piece, member.unpassed(piece, "", True), structure)
    if not piece.skipped:
        step.member = member.checked_member(
            node, structure, Result(None, reason), {}, Remarks(), (), reason
        )
    return step


def _pairs(pieces: Mapping[str, Piece]) -> dict[str, str]:
    """Tied rafters that lean on each other. One without such a partner has its own mirror image."""
    leans = {key: piece.lean for key, piece in pieces.items() if piece.lean and piece.lean.ties}
    return {
        key: lean.opposite
        for key, lean in leans.items()
        if lean.opposite in leans and leans[lean.opposite].opposite == key
    }


def _from_the_top(structure: Structure, pairs: dict[str, str]) -> tuple[list[str], dict[str, str]]:
    """Each piece after all that load it; and for those on a circular path, its pieces in words."""
    below = structure.carriers
    if pairs:  # a rafter waits for what loads its partner, too
        below = {
            key: [*keys, *(pairs[k] for k in keys if k in pairs and pairs[k] != key)]
            for key, keys in below.items()
        }
    order = _sorted(below)
    if len(order) == len(below):
        return order, {}
    rest = below.keys() - set(order)
    circles: dict[str, str] = {}
    reach = {key: _reached(key, below) for key in below if key in rest}
    for key, reached in reach.items():
        if key in reached:
            names = sorted(name_of(structure.pieces[k]) for k in reached if key in reach[k])
            more = ["others"] if len(names) > _NAMED_IN_CIRCLE else []
            circles[key] = listed([*names[:_NAMED_IN_CIRCLE], *more], "and")
    # A piece on a circle passes on nothing but doubt, so the others on it need not wait for it.
    opened = {
        key: [k for k in keys if not (k in circles and key in reach[k])]
        for key, keys in below.items()
    }
    return _sorted(opened), circles


def _sorted(below: Mapping[str, list[str]]) -> list[str]:
    waiting = Counter(key for keys in below.values() for key in keys)
    order = [key for key in below if key not in waiting]
    for key in order:
        for carrier in below[key]:
            waiting[carrier] -= 1
            if not waiting[carrier]:
                order.append(carrier)
    return order


def _reached(start: str, below: Mapping[str, list[str]]) -> set[str]:
    found, stack = set(), [start]
    while stack:
        for key in below[stack.pop()]:
            if key not in found:
                found.add(key)
                stack.append(key)
    return found
