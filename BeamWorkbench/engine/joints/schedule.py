"""From the joints that were found to their schedule: like joints share a mark and a text."""

from __future__ import annotations

import logging
import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple

from ..base.display import Units
from ..joint import Joint, JointKind
from ..result import Check, NamedResult
from .choices import NO_CHOICE, Choice
from .design import Case, Design

_MARKS: dict[JointKind, str] = {
    "hanger": "HG", "ledger": "LG", "heel": "HL", "uplift": "UP", "plies": "PL", "side": "SC",
    "footing": "F",
}  # fmt: skip
_ALIKE = 1.35  # a joint up to this much more loaded than the usual one sets the size for all
_ROUND_TO = 50.0  # lb or plf
UNKNOWN = "not all of its load is known"


class Found(NamedTuple):
    """One joint, where it is."""

    kind: JointKind
    case: Case
    members: tuple[str, ...]
    choice: Choice = NO_CHOICE
    doubt: str = ""  # why its force is not to be relied on
    drawn: bool = False  # the user specified it by drawing it
    point: tuple[float, float, float] | None = None
    on: str = ""
    slots: tuple[tuple[str, str], ...] = ()
    at: float | None = None  # along the carried member


class Schedule(NamedTuple):
    joints: tuple[Joint, ...]
    by_member: Mapping[str, Sequence[Joint]]  # by name, as is the next
    failures: Mapping[str, Check]  # of members that fail at a joint

    def added_to(self, named: NamedResult) -> NamedResult:
        """The member with its joints, and with its own failure at one among its checks."""
        if named.name not in self.by_member:
            return named
        result, failure = named.result, self.failures.get(named.name)
        if failure and not result.reason:
            result = replace(result, checks=(*result.checks, failure), needs=())
        return replace(named, result=result, joints=tuple(self.by_member[named.name]))


@lru_cache(maxsize=4096, typed=True)
def _designed(case: Case, choice: Choice, units: Units, doubt: str) -> Design:
    try:
        design = case.design(choice, units)
    except Exception as error:  # a fault of ours must leave one joint unchecked, not stop the frame
        logging.getLogger(__name__).debug("joint failed", exc_info=True)
        build = f"by others, since its calculation failed ({type(error).__name__}: {error})"
        return Design("Joint", build, "UNCHECKED", 0.0)
    if not doubt:
        return design
    return Design(
        design.name, f"by others, since {doubt}", "UNCHECKED", design.demand, None,
        design.combination, design.down, design.up, design.unit, fits=design.fits,
    )  # fmt: skip


def schedule(found: Sequence[Found], units: Units) -> Schedule:
    designs = [_designed(each.case, each.choice, units, each.doubt) for each in found]
    _make_alike(found, designs, units)
    groups: dict[Hashable, list[int]] = defaultdict(list)
    for index, (each, design) in enumerate(zip(found, designs, strict=True)):
        specified = each.drawn or any(each.choice)
        groups[each.kind, specified, design[:3]].append(index)
    joints: list[Joint] = []
    numbers = Counter[str]()
    order = list(_MARKS)
    for indexes in sorted(groups.values(), key=lambda group: order.index(found[group[0]].kind)):
        prefix = _MARKS[found[indexes[0]].kind]
        numbers[prefix] += 1
        mark, text = f"{prefix}{numbers[prefix]}", _text([designs[i] for i in indexes], units)
        joints += (_joint(found[i], designs[i], mark, text) for i in indexes)
    failures: dict[str, Check] = {}
    for each, design in zip(found, designs, strict=True):
        name, check = each.members[0], design.failure
        if check and (name not in failures or check.csi > failures[name].csi):
            failures[name] = replace(check, at=each.at)
    by_member: dict[str, list[Joint]] = {}
    for joint in joints:
        for name in joint.members:
            by_member.setdefault(name, []).append(joint)
    return Schedule(tuple(joints), by_member, failures)


def _make_alike(found: Sequence[Found], designs: list[Design], units: Units) -> None:
    """The lighter joints of a row are built as its usual ones are."""
    families: dict[Hashable, list[int]] = defaultdict(list)
    for index, each in enumerate(found):
        if designs[index].status == "OK" and not any(each.choice) and each.case.family:
            families[each.case.family].append(index)
    for indexes in families.values():
        if len({designs[i].choice for i in indexes}) == 1:
            continue
        indexes.sort(key=lambda i: designs[i].demand)
        limit = _ALIKE * designs[indexes[len(indexes) // 2]].demand
        usual = [i for i in indexes if designs[i].demand <= limit]
        choice = designs[usual[-1]].choice
        for index in usual:
            if designs[index].choice != choice:
                other = _designed(found[index].case, choice, units, "")
                designs[index] = other if other.status == "OK" else designs[index]


def _text(group: Sequence[Design], units: Units) -> str:
    """The capacity that the most loaded of them needs, and then what to build."""

    def most(way: str) -> str:
        found = []
        for unit in ("plf", "lb"):
            value = max((getattr(each, way) for each in group if each.unit == unit), default=0.0)
            if value > 0:
                value = math.ceil(value / _ROUND_TO - 1e-9) * _ROUND_TO
                found.append(units.quantity(value, unit, 0, True))
        return " or ".join(found)

    down, up = most("down"), most("up")
    needs = " and ".join(filter(None, (down, up and f"{up} uplift")))
    name, build = group[0][:2]
    return f"{name}{f' for {needs}' if needs else ''}: {build.removesuffix('.')}."


@lru_cache(maxsize=256)
def _typed(choice: Choice) -> Mapping[str, Any]:
    return choice.to_dict()


def _joint(found: Found, design: Design, mark: str, text: str) -> Joint:
    return Joint(
        found.kind, found.members, text, design.status, design.demand, design.capacity,
        found.drawn or any(found.choice), design.model, design.spacing, design.count, design.side,
        mark, design.source, found.point, design.combination,
        design.up if design.unit == "lb" else 0.0, found.on, found.slots,
        _typed(design.choice if any(design.choice) else found.choice), design.fits,
        design.suits, design.explain,
    )  # fmt: skip


def unused_choices(name: str, chosen: Iterable[str], found: Iterable[Found]) -> Iterator[str]:
    """Warnings of a member's choices that none of its joints takes."""
    slots = {slot for each in found for _, slot in each.slots}
    for slot in sorted(set(chosen) - slots - {slot.partition("_")[0] for slot in slots}):
        what = slot.replace("_", " at support ")
        yield f"A joint is chosen for {name} that it does not have: {what}."
