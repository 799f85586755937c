"""The take-down: each piece in turn, from the top, with the forces of those above it."""

from __future__ import annotations

import logging
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...engine.result import Result
from ..doubts import Cause, Doubt
from ..model import Piece
from ..settings.member_keys import MemberKeys, Remarks
from ..settings.own import NOTHING_SAID
from ..supports import as_supports
from . import member
from .envelope import enveloped
from .forces import Force, total
from .passing import is_tied_by_others, passing_step
from .placed import Placed, Placing, placing
from .planes import Planes
from .springs import springs_of
from .step import Node, Step
from .structure import Structure
from .surfaces import Bay
from .trials import member_step
from .wall_wind import WallWind

Progress = Callable[[int, int], object]
Steps = dict[str, tuple[Node, Step]]


class Pass(NamedTuple):
    """The frame under one reading of its doubts."""

    steps: Steps
    placing: Placing


class TakeDown:
    def __init__(
        self,
        structure: Structure,
        planes: Planes,
        placed: Sequence[Placed],
        slabs: Mapping[str, Doubt | None],
        winds: Mapping[str, WallWind],
        bays: Mapping[str, Bay],
    ) -> None:
        self._winds, self._bays = winds, bays
        self._structure, self._planes, self._placed, self._slabs = structure, planes, placed, slabs
        self._order, self._partners = _from_the_top(structure)

    def run(
        self,
        known: Sequence[Steps],
        granted: frozenset[Cause] = frozenset(),
        progress: Progress | None = None,
        only: Collection[str] | None = None,
    ) -> Pass:
        """With the kind reading of what is `granted`, for which `known` starts with the cautious
        steps. A piece whose node equals a known one keeps that step. With `only`, it goes no
        further down than those pieces."""
        structure, planes = self._structure, self._planes
        pieces, own = structure.pieces, structure.own
        put = placing(self._placed, granted)
        incoming: dict[str, list[Force]] = defaultdict(
            list, {k: list(v) for k, v in put.forces.items()}
        )

        def node_of(key: str) -> Node:
            piece, area, kindly = pieces[key], planes.areas.get(key), granted
            if granted:
                area = area and area._replace(cover=area.cover.granting(granted))
                doubted = {each.doubt.cause for each in piece.contacts if each.doubt}
                kindly = granted & (known[0][key][1].local | doubted)
            near = [(pieces[each], own.get(each)) for each in structure.carriers[key]]
            if piece.stacked:
                near += [(pieces[each], own.get(each)) for each in piece.stacked]
            springs = (
                springs_of(piece, structure)
                if len(piece.supports) > 2 and not piece.skipped
                else ()
            )
            return Node(
                piece, own.get(key, NOTHING_SAID), area, tuple(incoming[key]), tuple(near), kindly,
                None, (), springs, self._bays.get(key), key in structure.ties,
                key in self._slabs or (piece.heavy and planes.allows_for(piece)),
                self._winds.get(key), self._slabs.get(key),
            )  # fmt: skip

        def with_partners(key: str, leaning: bool = True) -> Node:
            opposite, team = self._partners[key]
            return node_of(key)._replace(
                opposite=(with_partners(opposite, False) if opposite and leaning else None),
                team=tuple(map(node_of, team)),
            )

        steps: Steps = {}
        needed = None if only is None else _above(only, structure)
        for done, key in enumerate(self._order):
            if needed is not None and key not in needed:
                continue
            node = with_partners(key) if key in self._partners else node_of(key)
            for each in known:
                before = each.get(key)
                if before and before[0] == node and _sees_the_same(before[1], structure):
                    steps[key] = before
                    break
            else:
                if progress:
                    progress(done, len(self._order))
                steps[key] = node, _step(node, structure)
            for carrier, force in steps[key][1].sent:
                incoming[carrier].append(force)
        if progress:
            progress(len(self._order), len(self._order))
        return Pass(steps, put)


def _sees_the_same(step: Step, structure: Structure) -> bool:
    return not step.looks or all(structure.answer(look) == seen for look, seen in step.looks)


def _step(node: Node, structure: Structure) -> Step:
    structure.looks.clear()
    step = _taken(node, structure)
    step.looks = tuple(structure.looks.items())
    return _gray(node, step, node.spanning, structure) if node.spanning else step


def _taken(node: Node, structure: Structure) -> Step:
    piece = node.piece
    try:
        if not (piece.skipped or piece.truss or is_tied_by_others(node)):
            return member_step(node, structure)
        step = passing_step(node, structure)
        return _as_member(node, step, structure) if _works(node, step) else step
    except Exception as error:  # a fault of ours must gray this load path, not stop the frame
        logging.getLogger(__name__).debug("step failed", exc_info=True)
        reason = f"Tracing its load failed ({type(error).__name__}: {error}). Check its settings."
        doubt = Doubt("settings", reason, piece.key, reason)
        step = Step(unresolved=total(force.full for force in node.incoming))
        step.warnings.append(f"{piece.label}: {reason}")
        member.cast_unknown(step, piece, frozenset({doubt}), structure)
        return _gray(node, step, doubt, structure)


def _works(node: Node, step: Step) -> bool:
    """Whether a rim or a ledger does real work: it hangs on others, under a post or a beam."""
    piece = node.piece
    if piece.role not in ("rim", "ledger") or piece.flat or step.asks or len(piece.contacts) < 2:
        return False
    hung = all(c.kind != "bearing" and c.run[0] == c.run[1] for c in piece.contacts)
    return hung and any(f.source.alone and f.source.imposed for f in node.incoming)


def _as_member(node: Node, passed: Step, structure: Structure) -> Step:
    """It is checked as a beam. What it hangs on may be soft or firm, so each support takes the
    greater of its share by the lever rule and the beam's reaction."""
    old = node.piece
    piece: Piece = replace(old, skipped="", supports=as_supports(old.contacts, old.box, old.length))
    structure.axes[piece] = structure.axes[old]
    step = member_step(node._replace(piece=piece), structure)
    if step.status != "UNCHECKED":
        passed = enveloped(passed, step, whole=True)
    return replace(
        passed, member=step.member, asks=step.asks, unknown=step.unknown, doubts=step.doubts
    )


def _gray(node: Node, step: Step, doubt: Doubt, structure: Structure) -> Step:
    keys = MemberKeys(node.piece, node.own, structure.settings)
    shown = member.checked_member(node, Result(None, doubt.reason), keys, {}, Remarks(), ())
    return replace(step, member=shown, asks=step.asks | {doubt})


def _above(keys: Collection[str], structure: Structure) -> set[str]:
    """These, and all that their loads depend on."""
    pieces, found = structure.pieces, set[str]()
    todo = [*keys, *(k for k, p in pieces.items() if p.lean and set(p.lean.ties) & set(keys))]
    while todo:
        if (key := todo.pop()) not in found:
            found.add(key)
            piece = pieces[key]
            todo += (each.key for each in structure.carried(piece))
            todo += (other for shared in piece.shared for other in shared.others)
            todo += [piece.lean.opposite] if piece.lean else []
    return found


def _from_the_top(structure: Structure) -> tuple[list[str], dict[str, tuple[str, tuple[str, ...]]]]:
    """Each piece after all that load it; and the rafter that each leans on, and its team.

    A member waits for what loads its partners too. Those that cannot wait so go without them.
    """
    pieces, below = structure.pieces, structure.carriers
    partners = {}
    for key, piece in pieces.items():
        if piece.lean or piece.shared:
            lean = piece.lean
            other = pieces[lean.opposite].lean if lean and lean.ties else None
            opposite = (
                lean.opposite if lean and other and other.ties and other.opposite == key else ""
            )
            team = tuple(sorted({each for shared in piece.shared for each in shared.others}))
            if opposite or team:
                partners[key] = opposite, team
    while partners:
        waits: dict[str, list[str]] = defaultdict(list)
        for key, (opposite, team) in partners.items():
            for each in (*team, *([opposite, *partners[opposite][1]] if opposite else ())):
                waits[each].append(key)
        order = _sorted(
            {
                k: [*keys, *(w for e in keys for w in waits.get(e, ()) if w != k)]
                for k, keys in below.items()
            }
        )
        if len(order) == len(below):
            return order, partners
        done = set(order)
        stuck = {key for key in partners if key not in done}
        partners = {
            key: found
            for key, found in partners.items()
            if key not in stuck and stuck.isdisjoint((found[0], *found[1]))
        }
    return _sorted(below), {}


def _sorted(below: Mapping[str, list[str]]) -> list[str]:
    waiting = Counter(key for keys in below.values() for key in keys)
    order = [key for key in below if key not in waiting]
    for key in order:
        for carrier in below[key]:
            waiting[carrier] -= 1
            if not waiting[carrier]:
                order.append(carrier)
    return order
