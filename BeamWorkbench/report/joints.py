"""A member's joints: what to build, and its working."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from ..engine.base.display import Units, ratio
from ..engine.joint import Joint
from ..engine.result import NamedResult
from . import phrases
from .formulas import equation
from .strip_footings import is_strip
from .typesetting.content import (
    Badge,
    Block,
    Equation,
    Fraction,
    Heading,
    Inline,
    Paragraph,
    Table,
    muted,
    pruned,
    strong,
)
from .typesetting.metrics import shortened

KINDS = {
    "hanger": "Hanger", "ledger": "Ledger", "heel": "Rafter heel", "uplift": "Uplift tie",
    "plies": "Plies", "side": "Side connection", "footing": "Footing",
}  # fmt: skip
_POUNDS = re.compile(r"(\d[\d,]*(?:\.\d+)?) lb\b(?![-/])")


class Like(NamedTuple):
    """Joints that are built alike."""

    worst: Joint
    number: int
    others: tuple[str, ...]  # the members that they join this one to


def like_joints(named: NamedResult) -> list[Like]:
    """Failures first, and then the member's own before those that it carries."""
    groups: dict[tuple[str, str, str], list[Joint]] = {}
    for joint in named.joints:
        groups.setdefault((joint.kind, joint.mark or joint.text, joint.status), []).append(joint)
    found = [
        Like(
            max(group, key=severity),
            len(group),
            tuple(dict.fromkeys(x for joint in group for x in _joined(joint, named.name))),
        )
        for group in groups.values()
    ]
    return sorted(
        found, key=lambda x: (x.worst.status != "NG", x.worst.members[:1] != (named.name,))
    )


def _joined(joint: Joint, name: str) -> list[str]:
    """All that load a ledger or a wall's footing share its joint, and are not joined by it."""
    shared = joint.on and joint.kind in ("ledger", "footing") and joint.on != name
    marked = joint.kind == "side" and len(joint.members) > 1  # a rim that is checked has a mark
    found = (joint.on,) if shared else (*joint.members, joint.on * (not marked))
    return [x for x in found if x and x != name]


def severity(joint: Joint) -> tuple[float, float, float]:
    """Of those that carry nothing, the weakest is the worst."""
    return joint.ratio or 0.0, joint.demand, -(joint.capacity or 0.0)


def what_to_build(joint: Joint, units: Units) -> str:
    """Its forces take the report's units. Hardware keeps the sizes that it is sold by."""
    if not units.si:
        return joint.text
    return _POUNDS.sub(lambda found: units.force(float(found[1].replace(",", ""))), joint.text)


def joint_name(joint: Joint) -> str:
    return " ".join(filter(None, (KINDS.get(joint.kind, joint.kind), joint.mark)))


def _is_by_the_foot(joint: Joint) -> bool:
    """A wall's footing is designed so, and plies unless all their load is that of a hung beam."""
    if joint.kind != "plies":
        return is_strip(joint)
    if steps := joint.explain():
        return any(step.result.unit == "plf" for step in steps)
    return joint.status != "UNCHECKED" or not _POUNDS.search(joint.text.partition(":")[0])


def joint_force(joint: Joint, pounds: float | None, units: Units) -> str:
    """Its demand or its capacity, in the unit that it is designed in."""
    if not pounds:
        return ""
    return units.quantity(pounds, "plf", 0) if _is_by_the_foot(joint) else units.force(pounds)


def joint_table(
    named: NamedResult, units: Units, brief: bool = False, carried: bool = True
) -> list[Block]:
    """Unless they fail, a wall's footing is left to the schedule if `brief`, and the joints of
    other members with this one if not `carried`."""
    rows: list[list[Inline]] = []
    aside = ""
    for joint, number, others in like_joints(named):
        theirs = joint.kind in ("hanger", "uplift", "side") and joint.members[0] != named.name
        if ((brief and is_strip(joint)) or (theirs and not carried)) and not joint.fails:
            continue
        checked = joint.status != "UNCHECKED"
        aside = aside or "Of like joints, the worst is shown" * (number > 1)
        rows.append(
            [
                joint_name(joint) + f" ({number})" * (number > 1),
                phrases.names(sorted(others, key=phrases.by_number)),
                what_to_build(joint, units),
                joint_force(joint, joint.demand, units)
                + " in all" * (joint.kind == "ledger" and joint.demand > 0),
                joint_force(joint, joint.capacity, units) if checked else "",
                Badge(joint.status) if checked else muted("by others"),
            ]
        )
    head = ("Joint", "With", "What to build", "Load", "Capacity", "")
    return [Heading("Joints", aside), pruned(Table(head, rows, "lllrrc"))] if rows else []


def worked_joints(named: NamedResult, units: Units) -> Iterator[list[Block]]:
    for joint, _, _ in like_joints(named):
        if joint.status == "UNCHECKED" or not (steps := joint.explain()):
            continue
        chosen = "As specified" if joint.specified else "Proposed"
        between = phrases.names(_joined(joint, named.name))
        blocks: list[Block] = [
            Heading(
                f"Joint: {phrases.in_a_sentence(joint_name(joint))}", shortened(between, 250, 7.0)
            ),
            Paragraph(f"{chosen}: {what_to_build(joint, units)}", 7.2, leads=True),
        ]
        said = [f"Under {joint.combination}."] * bool(joint.combination)
        said += [f"Source: {joint.source}"] * bool(joint.source)
        blocks += [Paragraph(muted(" ".join(said)), 6.8, leads=True)] * bool(said)
        blocks += (equation(step, units) for step in steps)
        if joint.capacity and (use := joint.ratio) is not None:
            load, capacity = (joint_force(joint, x, units) for x in (joint.demand, joint.capacity))
            sides = (
                ("Ratio",),
                (Fraction((load or "0",), (capacity,)),),
                (strong(ratio(use)), " ≤ 1" if use <= 1 else " > 1"),
            )
            blocks.append(Equation("Load over capacity", sides, Badge(joint.status), closing=True))
        yield blocks
