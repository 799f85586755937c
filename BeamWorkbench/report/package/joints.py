"""The schedule of hangers, ledgers, ties, fastenings and footings."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ...engine.base.display import Units
from ...engine.checks.assumptions import LEAST_UPLIFT
from ...engine.joint import Joint
from ...engine.result import NamedResult, Reaction
from .. import phrases, shorthand
from ..joints import joint_force, severity, what_to_build
from ..strip_footings import is_strip, wall_over
from ..typesetting.content import Badge, Inline, Table, muted, strong
from .parts import Part, part

if TYPE_CHECKING:  # a job needs no numpy
    from ...framing.joints.walls import WallLoad

CONNECTIONS = "Reactions at connections"
# By kind: what one is called, and where it stands in the list of what must be built.
_KINDS = {
    "hanger": ("Hanger", "Hardware"),
    "ledger": ("Ledger fastening", "Hardware"),
    "heel": ("Heel joint", "Nailing"),
    "uplift": ("Uplift tie", "Hardware"),
    "plies": ("Ply fastening", "Nailing"),
    "side": ("Side connection", "Hardware"),
    "footing": ("Footing", "Footings"),
}


def open_reactions(named: NamedResult) -> list[tuple[int, Reaction]]:
    """By their number: at hangers, side connections and hold-downs that no joint covers."""
    texts = [text for text in phrases.open_connections(named) if text.startswith(phrases.REACTIONS)]
    tied = [j.uplift for j in named.joints if j.kind == "uplift" and j.members[0] == named.name]
    return [
        (number, reaction)
        for number, reaction in enumerate(named.result.reactions if texts else (), 1)
        if max(reaction.max, reaction.uplift) >= LEAST_UPLIFT
        and not (
            reaction.support.kind == "bearing" and any(abs(x - reaction.uplift) < 1 for x in tied)
        )
        and any(f" at support {number}{end}" in text for text in texts for end in " :")
    ]


def joints_of(members: Sequence[NamedResult]) -> list[Joint]:
    return list({id(joint): joint for named in members for joint in named.joints}.values())


def failing_elsewhere(members: Sequence[NamedResult], joints: Sequence[Joint]) -> int:
    """How many of a frame's `joints` fail, and belong to none of these members."""
    return sum(joint.fails for joint in joints) - sum(joint.fails for joint in joints_of(members))


def status_of(joint: Joint) -> str:
    """One that could not be proposed is left to others, and fails nothing."""
    return "UNCHECKED" if joint.status == "NG" and not joint.fails else joint.status


def _carried(joints: Sequence[Joint]) -> list[str]:
    """The members that they are for. A wall's footing has too many to name."""
    shared = ("ledger", "plies")
    own = (j.members[: None if j.kind in shared else 1] for j in joints if not is_strip(j))
    return [name for names in own for name in names]


def summary(members: Sequence[NamedResult], heading: str) -> Iterator[tuple[str, str, str]]:
    """For each kind under this heading: the members, their joints, and those that fail."""
    joints = joints_of(members)
    for kind, (name, under) in _KINDS.items():
        if found := [joint for joint in joints if joint.kind == kind and under == heading]:
            marks = sorted({joint.mark for joint in found} - {""}, key=shorthand.mark_order)
            where = [shorthand.members(_carried(found), members, brief=True)]
            where += ["walls"] * any(map(is_strip, found))
            text = f"{name}{'s' * (len(marks) != 1)} {phrases.names(marks)}"
            failing = sorted({j.mark for j in found if j.fails}, key=shorthand.mark_order)
            yield ", ".join(filter(None, where)), text.strip(), phrases.names(failing)


def joint_schedule(
    members: Sequence[NamedResult], units: Units, walls: Sequence[WallLoad] = ()
) -> Iterator[Part]:
    """Like joints share a row, under the greatest force."""
    alike: dict[tuple[str, str, str], list[Joint]] = defaultdict(list)
    for joint in joints_of(members):
        alike[joint.kind, joint.mark or joint.text, joint.status].append(joint)
    order = list(_KINDS)
    rows: list[Sequence[Inline]] = []
    sources: dict[str, int] = {}
    for key in sorted(alike, key=lambda k: (order.index(k[0]), shorthand.mark_order(k[1]))):
        joints = alike[key]
        worst = max(joints, key=severity)
        source = sources.setdefault(worst.source, len(sources) + 1) if worst.source else ""
        marks = shorthand.members(_carried(joints), members)
        brief = shorthand.members(_carried(joints), members, brief=True)
        over = sorted({wall_over(joint, walls) or joint.on for joint in joints if is_strip(joint)})
        rows.append(
            (
                strong(worst.mark),
                ", ".join(filter(None, (brief, *over))),
                strong(joint_force(worst, worst.demand, units) or "Minimum"),
                (what_to_build(worst, units), muted(f" [{source}]" if source else "")),
                joint_force(worst, worst.capacity, units),
                "By others" if status_of(worst) == "UNCHECKED" else Badge(worst.status),
            )
        )
        rows += [[muted(marks)]] * (brief != marks)
    head = ("Mark", "Members", "Required", "To build", "Capacity", "Status")
    table = Table(head, rows, "llrlrc", (0.06, 0.16, 0.085, 0.525, 0.085, 0.085))
    note = " ".join(f"[{number}] {source.rstrip('.')}." for source, number in sources.items())
    kinds = {joint.kind for joints in alike.values() for joint in joints}
    notes = ["A ledger's figures are for its whole length."] * ("ledger" in kinds)
    if any(map(is_strip, joints_of(members))):
        notes.append("A wall footing's load includes the foundation wall that is drawn on it.")
    aside = "Required is the force that governs the worst joint of that mark"
    return part(shorthand.JOINTS, [table], aside, " ".join((*notes, note)).strip())
