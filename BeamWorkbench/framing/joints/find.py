"""All the joints of a frame. Those of an unchanged piece are kept from the last check."""

from __future__ import annotations

import logging
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from ...engine.joint import Joint
from ...engine.joints.demand import Demand
from ...engine.joints.schedule import Found, Schedule, schedule, unused_choices
from ..loads.structure import Structure, name_of
from ..loads.takedown import Steps
from ..result import CheckedMember, FrameResult
from .footings import footing_joints
from .view import View
from .walls import WallLoad, wall_loads_of

Members = Mapping[str, CheckedMember]


class _Kept(NamedTuple):
    found: tuple[Found, ...]
    seen: frozenset[str]  # keys of the pieces that they depend on
    warnings: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class Joints:
    joints: tuple[Joint, ...]
    members: tuple[CheckedMember, ...]  # each with its joints, and any failure at one
    warnings: tuple[str, ...]
    structure: Structure
    runs: Sequence[Steps]
    plain: Members  # as they came
    kept: Mapping[str, _Kept]
    shared: object  # what every joint depends on

    @cached_property
    def walls(self) -> tuple[WallLoad, ...]:
        return tuple(wall_loads_of(View(self.structure, self.runs[0], self.plain), self.runs))


def wall_loads(result: FrameResult) -> tuple[WallLoad, ...]:
    """The line load on each wall's foundation, worked out when it is first asked for."""
    return result.memory.joints.walls if hasattr(result.memory, "joints") else ()


def find_joints(
    structure: Structure, runs: Sequence[Steps], members: Members, previous: Joints | None
) -> Joints:
    """`runs` are the cautious take-downs, one for each arrangement of the snow."""
    settings, steps = structure.settings, runs[0]
    borrowers = [p for p in structure.pieces.values() if p.lean and p.lean.borrowed]
    shared = settings.joints, settings.site, settings.project.display, borrowers, len(runs)
    old = previous if previous and previous.shared == shared else None
    changed = _changed(old, runs, members) if old else set()
    kept = {}
    for key in steps:
        before = old.kept.get(key) if old else None
        if before is None or not before.seen.isdisjoint(changed):
            before = _of_piece(key, [View(structure, run, members, borrowers) for run in runs])
        kept[key] = before
    found = [each for key in dict.fromkeys((*members, *kept)) for each in kept[key].found]
    listed = schedule(found, settings.project.display)
    warnings = tuple(warning for each in kept.values() for warning in each.warnings)
    return Joints(
        listed.joints, tuple(_with_joints(members, listed, old)), warnings, structure, runs,
        members, kept, shared,
    )  # fmt: skip


def _changed(old: Joints, runs: Sequence[Steps], members: Members) -> set[str]:
    changed = {k for k in (*members, *old.plain) if members.get(k) is not old.plain.get(k)}
    for steps, before in zip(runs, old.runs, strict=True):
        changed.update(key for key, step in before.items() if steps.get(key) is not step)
    return changed


def _in_one_run(key: str, view: View) -> Iterator[Found]:
    """Each rule is imported when a frame first needs it."""
    node, step = view.step(key)
    piece = node.piece
    if step.grounded:
        yield from footing_joints(view, node, step)
    if piece.role == "ledger" or (piece.role == "rim" and piece.skipped):
        from .ledgers import ledger_joints, rim_joints

        yield from (ledger_joints if piece.role == "ledger" else rim_joints)(view, node, step)
        return
    if piece.skipped:
        return
    forces = [*(force for _, force in step.sent), *step.grounded]
    if node.own.keys or any(force.joint.side or min(force.least) < 0 for force in forces):
        from .supports import support_joints

        yield from support_joints(view, node, step)
    if step.thrust:
        from .heels import heel_joints

        yield from heel_joints(view, node, step)
    if piece.plies > 1 or piece.shared or node.own.resized:
        from .plies import ply_joints

        yield from ply_joints(view, node)


def _of_piece(key: str, views: Sequence[View]) -> _Kept:
    node, warnings = views[0].step(key)[0], []
    found: dict[object, Found] = {}
    try:
        for each in (each for view in views for each in _in_one_run(key, view)):
            place = each.kind, each.members, each.slots, each.on, type(each.case)
            found[place] = _enveloped(found[place], each) if place in found else each
    except Exception as error:  # a fault of ours must not stop the frame, nor pass in silence
        logging.getLogger(__name__).debug("joints failed", exc_info=True)
        said = f"{type(error).__name__}: {error}"
        found, warnings = {}, [f"The joints of {name_of(node.piece)} could not be found ({said})."]
    # A post's footing is found with the solid that it stands on, and a ply's nails with its team.
    elsewhere = {"footing"} if node.piece.role in ("post", "beam") else set()
    elsewhere |= {"plies"} if node.piece.shared else set()
    if chosen := node.own.joints.keys() - elsewhere:
        warnings += unused_choices(name_of(node.piece), chosen, found.values())
    seen = frozenset().union(*(view.seen for view in views))
    return _Kept(tuple(found.values()), seen, tuple(sorted(warnings)))


def _enveloped(first: Found, second: Found) -> Found:
    """One joint under two arrangements of the snow, which differ only in their loads."""

    def worse(a: Any, b: Any) -> Any:
        if isinstance(a, Demand):
            return a.enveloped(b)
        return max(a, b) if isinstance(a, float) else a or b

    cases: Any = first.case, second.case
    case = type(cases[0])(*map(worse, *cases))
    return first._replace(case=case, doubt=first.doubt or second.doubt)


def _with_joints(members: Members, listed: Schedule, old: Joints | None) -> Iterator[CheckedMember]:
    """A member that has not changed stays the same object, so that a window need not redraw it."""
    before = dict(zip(old.plain, old.members, strict=True)) if old else {}
    for key, member in members.items():
        if not (joints := listed.by_member.get(member.named.name)):
            yield member
        elif old and old.plain.get(key) is member and before[key].named.joints == tuple(joints):
            yield before[key]
        else:
            yield replace(member, named=listed.added_to(member.named))
