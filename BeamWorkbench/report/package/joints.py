"""The schedule of hangers, ledgers, ties, fastenings and footings."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ...engine.base.display import Units
from ...engine.base.messages import listed
from ...engine.joint import Joint
from ...engine.result import NamedResult
from .. import phrases, shorthand
from ..typesetting.content import Badge, Inline, Table, muted, strong
from .parts import Part, part

CONNECTIONS = "Reactions at connections"
# How the engine's lines on the force at a support start.
REACTIONS = ("The hanger at support", "Uplift at support", "The side connection at support")
# By kind: what one is called, and where it stands in the list of what must be built.
_KINDS = {
    "hanger": ("Hanger", "Hardware"),
    "ledger": ("Ledger fastening", "Hardware"),
    "heel": ("Heel joint", "Nailing"),
    "uplift": ("Tie", "Hardware"),
    "plies": ("Ply fastening", "Nailing"),
    "side": ("Side connection", "Hardware"),
    "footing": ("Footing", "Footings"),
}


def open_reactions(named: NamedResult) -> list[str]:
    """What its hangers, side connections and hold-downs must carry, where no joint says so."""
    return [text for text in phrases.open_connections(named) if text.startswith(REACTIONS)]


def joints_of(members: Sequence[NamedResult]) -> list[Joint]:
    return list({id(joint): joint for named in members for joint in named.joints}.values())


def status_of(joint: Joint) -> str:
    """One that could not be proposed is left to others, and fails nothing."""
    return "UNCHECKED" if joint.status == "NG" and not joint.fails else joint.status


def summary(members: Sequence[NamedResult], heading: str) -> Iterator[tuple[list[str], str]]:
    """For each kind under this heading: the members, and the marks of their joints."""
    joints = joints_of(members)
    for kind, (name, under) in _KINDS.items():
        found = [joint for joint in joints if joint.kind == kind] if under == heading else []
        if found:
            marks = sorted({joint.mark for joint in found} - {""}, key=shorthand.mark_order)
            text = f"{name}{'s' * (len(marks) != 1)} {listed(marks, 'and') if marks else ''}"
            yield [joint.members[0] for joint in found if joint.members], text.strip()


def joint_schedule(members: Sequence[NamedResult], units: Units) -> Iterator[Part]:
    """Like joints share a row, under the greatest force."""
    alike: dict[tuple[str, str, str], list[Joint]] = defaultdict(list)
    for joint in joints_of(members):
        alike[joint.kind, joint.mark or joint.text, joint.status].append(joint)
    order = list(_KINDS)
    rows: list[Sequence[Inline]] = []
    sources: dict[str, int] = {}
    for key in sorted(alike, key=lambda k: (order.index(k[0]), shorthand.mark_order(k[1]))):
        joints = alike[key]
        worst = max(joints, key=lambda joint: (joint.ratio or 0.0, joint.demand))
        source = sources.setdefault(worst.source, len(sources) + 1) if worst.source else ""
        unit = "plf" if f" {units.label('plf')}" in worst.text.partition(":")[0] else "lb"
        rows.append(
            (
                strong(worst.mark),
                shorthand.members((name for j in joints for name in j.members[:1]), members),
                strong(units.quantity(worst.demand, unit, 0)),
                (worst.text, muted(f" [{source}]" if source else "")),
                "" if worst.capacity is None else units.quantity(worst.capacity, unit, 0),
                "By others" if status_of(worst) == "UNCHECKED" else Badge(worst.status),
            )
        )
    head = ("Mark", "Members", "Required", "To build", "Capacity", "Status")
    table = Table(head, rows, "llrlrc", (0.06, 0.16, 0.085, 0.525, 0.085, 0.085))
    note = " ".join(f"[{number}] {source.rstrip('.')}." for source, number in sources.items())
    aside = "Required is the force on the worst joint of that mark"
    return part(shorthand.JOINTS, [table], aside, note)
