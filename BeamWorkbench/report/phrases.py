"""The phrases that the reports, the figures and the schedule share."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable

from ..engine.base.display import Units, rounded, trimmed
from ..engine.checks.assumptions import LEAST_UPLIFT
from ..engine.joint import Joint
from ..engine.model import CASES, Beam, Bracing, Post, Section, Support
from ..engine.result import Check, NamedResult, Reaction
from ..engine.spec.project import Project

CASE_NAMES = {
    "D": "dead", "L": "live", "Lr": "roof live", "S": "snow", "W": "wind", "W2": "second wind",
}  # fmt: skip
CSI = "CSI (combined stress index) is demand over capacity. Above 1 it is NG (not good)."
# How the engine's lines on the force at a support start.
REACTIONS = ("The hanger at support", "Uplift at support", "The side connection at support")
SUPPORT_KINDS = {"bearing": "bearing", "hanger": "hanger", "side": "side connection"}

# How an assumption that was read from the model starts, and the engine's that only repeats it.
_REPEATED = {
    "Its top edge is taken as braced": "The top edge is held sideways",
    "As a wall stud, it is taken as braced": "It is held against buckling about its weak axis",
}
# How the engine's line on a connection starts, by the kind of joint that takes its place.
_JOINT_KINDS = {
    "hanger": re.compile(r"The hanger at support (\d+)"),
    "side": re.compile(r"The side connection at support (\d+)"),
    "uplift": re.compile(r"Uplift(?: at support (\d+))?:"),
}
_BESIDE_THE_HEEL = {
    "its joints with the tie and at the ridge": "its joint at the ridge",
    "its joints and laps": "any lap in it",
}
_CALLED_UP_BY = {"2015": "The 2015 IBC refers to", "2018": "The 2018 and 2021 IBC refer to"}
_BOTH = re.compile(r"(-?\d[\d.]* (?:lb|in)|(?:\d+'-)?(?:\d+ )?[\d/]+\") \((-?[\d.]+ (?:kN|mm))\)")
_MARK = re.compile(r"([A-Za-z]+)([1-9][0-9]{0,8})")


def size(section: Section) -> str:
    name = section.name if section.plies == 1 else f"({section.plies}) {section.name}"
    return f"{name} flat" if section.flat else name


def actual_size(section: Section, units: Units) -> str:
    return f"{units.dimension(section.b).split()[0]} × {units.dimension(section.d)}"


def slope(degrees: float) -> str:
    rise = trimmed(12 * math.tan(math.radians(abs(degrees))), 2)
    return f"{rise}:12 ({trimmed(abs(degrees), 1)}°)"


def bracing(braces: Bracing, units: Units) -> str:
    if braces.spacing == 0:
        return "braced throughout"
    parts = [f"every {units.length(braces.spacing)}"] if braces.spacing < math.inf else []
    if len(braces.points) > 6:
        parts.append(f"at {len(braces.points)} points")
    elif braces.points:
        parts.append(f"at {', '.join(map(units.length, braces.points))}")
    return f"braced {' and '.join(parts)}" if parts else "unbraced"


def spans(lengths: Iterable[float], units: Units, most: int = 4) -> str:
    found = list(lengths)
    if len(found) > most:
        return f"{len(found)} spans, longest {units.length(max(found))}"
    return " + ".join(map(units.length, found))


def in_a_sentence(title: str) -> str:
    """A title may hold a mark, which keeps its capital."""
    return title[:1].lower() + title[1:]


def code(edition: str) -> str:
    return f"NDS {edition}, allowable stress design"


def standard(member: Beam | Post) -> str:
    """What the member itself is checked to."""
    if member.values.kind == "steel":
        return "AISC 360, allowable strength design"
    if isinstance(member, Beam) and member.stringer:
        return f"accepted practice, with the values of NDS {member.edition}"
    return code(member.edition)


def building_code(project: Project, edition: str) -> str:
    """Where none was named, what the check does rest on."""
    return project.code or (
        f"none named. Loads are as given, and combined by ASCE 7 (2.4.1). {_CALLED_UP_BY[edition]} "
        f"NDS {edition}"
    )


def by_number(name: str) -> str:
    """Sorts R2 before R15."""
    return re.sub(r"[0-9]+", lambda number: number[0].zfill(9), name)


def moment(pound_inches: float, units: Units) -> str:
    """In both of the US units that are in use."""
    text = units.quantity(pound_inches, "lb-in", 0)
    return text if units.si else f"{text} ({units.quantity(pound_inches / 12, 'lb-ft', 0)})"


def open_connections(named: NamedResult) -> list[str]:
    """Those that none of the member's joints covers."""
    own = [joint for joint in named.joints if joint.members[:1] == (named.name,)]
    member, texts = named.result.member, named.result.connections
    supports = member.supports if isinstance(member, Beam) else ()

    def is_covered(text: str) -> bool:
        for kind, start in _JOINT_KINDS.items():
            if not (found := start.match(text)):
                continue
            at = supports[int(found[1]) - 1 : int(found[1])] if found[1] else ()
            if kind == "uplift" and at and at[0].kind != "bearing":  # a hanger holds it down too
                return any(_is_at(j, at[0]) and j.kind == at[0].kind and j.uplift for j in own)
            joints = [joint for joint in own if joint.kind == kind]
            every = len(joints) >= sum(bool(start.match(each)) for each in texts)
            return every or any(_is_at(joint, support) for support in at for joint in joints)
        return False

    left = [text for text in texts if not is_covered(text)]
    if any(joint.kind == "heel" for joint in named.joints):
        for whole, rest in _BESIDE_THE_HEEL.items():
            left = [text.replace(whole, rest) for text in left]
    return left


def _is_at(joint: Joint, support: Support) -> bool:
    return bool(support.label) and support.label in (*joint.members[1:], joint.on)


def cases_in(mappings: Iterable[Iterable[str]]) -> list[str]:
    found = {case for mapping in mappings for case in mapping}
    return [case for case in CASES if case in found]


def lifts(reaction: Reaction) -> bool:
    return reaction.uplift >= LEAST_UPLIFT


def warnings_of(named: NamedResult) -> list[str]:
    return list(dict.fromkeys((*named.warnings, *named.result.warnings)))


def other_warnings(named: NamedResult) -> list[str]:
    """Without those of uplift, which are among the connections too."""
    return [text for text in warnings_of(named) if text not in named.result.connections]


def assumptions_of(named: NamedResult) -> list[str]:
    details = None if named.result.reason else named.result.details
    read = named.assumptions
    said = tuple(v for k, v in _REPEATED.items() if any(text.startswith(k) for text in read))
    if named.result.member and lists_its_weight(named.result.member):
        said += ("Self weight is not added",)
    others = [text for text in details.assumptions if not text.startswith(said)] if details else []
    return list(dict.fromkeys((*read, *others)))


def lists_its_weight(member: Beam | Post) -> bool:
    return any(load.source == "Its own weight" for load in member.loads)


def in_units(text: str, units: Units) -> str:
    """The engine's sentences give a force or a distance in both systems."""
    return _BOTH.sub(r"\2" if units.si else r"\1", text)


def reason_of(named: NamedResult) -> str:
    if named.result.status != "UNCHECKED":
        return ""
    return named.result.reason or "No check could be made."


def names(marks: Iterable[str]) -> str:
    """In the order given, with three or more marks in a row as "J2–J11"."""
    runs: list[list[str]] = []
    for mark in marks:
        last = _MARK.fullmatch(runs[-1][-1]) if runs else None
        if last and mark == f"{last[1]}{int(last[2]) + 1}":
            runs[-1].append(mark)
        else:
            runs.append([mark])
    return ", ".join(f"{run[0]}–{run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)


def _apart(ok: bool, printed: Callable[[int], tuple[str, str]]) -> tuple[str, str]:
    """With as many more digits as it takes for a failing pair not to read as equal."""
    for extra in range(10):
        first, second = printed(extra)
        if ok or float(first) != float(second):
            break
    return first, second


def demand_and_capacity(check: Check, units: Units) -> tuple[str, str]:
    """Without their unit, and to the digits of the check's own working."""
    digits = {step.result.symbol: step.result.digits for step in check.working}
    of_demand = digits.get(check.symbols[0], 2)
    of_capacity = digits.get(check.symbols[1], of_demand)

    def printed(extra: int) -> tuple[str, str]:
        return (
            units.number(check.demand, check.unit, of_demand + extra),
            units.number(check.capacity, check.unit, of_capacity + extra),
        )

    demand, capacity = printed(0)
    if (float(demand) > float(capacity)) == check.ok:  # unequal rounding has turned them around
        of_demand = of_capacity = max(of_demand, of_capacity)
    return _apart(check.ok, printed)


def span_ratios(check: Check) -> tuple[str, str] | None:
    """A deflection and its limit as "L/n"."""
    n = check.span_ratio
    if n is None or not n < 1e5:
        return None
    found = _apart(check.ok, lambda extra: (rounded(n, extra), trimmed(n * check.csi, extra)))
    return f"L/{found[0]}", f"L/{found[1]}"


def drawable(member: Beam | Post | None) -> bool:
    """An unchecked member may have been refused for its very geometry."""
    return member is not None and 0 < member.length < math.inf
