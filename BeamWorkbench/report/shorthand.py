"""The short forms that plans and schedules use for stock, marks and labels."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from fractions import Fraction

from ..engine.result import NamedResult
from . import phrases

# Parts of the package that a plan's marks lead to.
SCHEDULE, WALLS, JOINTS = "Member schedule", "Wall schedule", "Joint schedule"
WALL_LOADS = "Loads on foundation walls"

SPECIES = {
    "Douglas Fir-Larch": "DF-L", "Southern Pine": "SP", "Spruce-Pine-Fir": "SPF", "Hem-Fir": "HF",
}  # fmt: skip
_LONGEST_LIST = 48  # characters of marks in a narrow column
_NUMBERED = re.compile(r"(.*?)(\d{0,9})", re.DOTALL)
_COUNTER = re.compile(r"(?:[ _.-]+[A-Z]?[\d.]*|\d{3})+$")
# The names that FreeCAD and its importers give to what the user has not named.
_UNNAMED = re.compile(
    r"(array|body|box|clone|component|compound|cube|cut|extrude|extrusion|feature|fusion|link|"
    r"mesh|pad|part|shape|solid|structure)[\d _.-]*",
    re.IGNORECASE,
)


def material(name: str) -> str:
    for species, short in SPECIES.items():
        if name.startswith(f"{species} "):
            return short + name[len(species) :]
    return name


def size(named: NamedResult) -> str:
    """An I-joist's depth says little without its series: "11-7/8 in TJI 230"."""
    member = named.result.member
    if member is None:
        return ""
    if member.values.kind != "ijoist":
        return phrases.size(member.section)
    whole, part = divmod(Fraction(member.section.width).limit_denominator(16), 1)
    depth = f"{whole}-{part} in" if part else f"{whole} in"
    return f"{phrases.size(replace(member.section, name=depth))} {member.values.material}"


def stock(named: NamedResult) -> str:
    """As it is ordered: "2x10 DF-L No.2"."""
    member = named.result.member
    if member is None:
        return named.role
    if member.values.kind == "ijoist":
        return size(named)
    return f"{size(named)} {material(member.values.material)}"


def abbreviations(members: Iterable[NamedResult]) -> str:
    """A sentence on those that these members need, or nothing."""
    names = {each.result.member.values.material for each in members if each.result.member}
    used = [
        f"{short} is {species}"
        for species, short in SPECIES.items()
        if any(name.startswith(f"{species} ") for name in names)
    ]
    return f"{'; '.join(used)}." if used else ""


def mark_order(mark: str) -> tuple[str, int]:
    parts = _NUMBERED.fullmatch(mark)
    assert parts
    return parts[1], int(parts[2] or 0)


def worst(members: Iterable[NamedResult]) -> NamedResult:
    """The first of those whose ratios differ by no more than the noise of measuring."""
    return max(members, key=lambda n: (n.result.status == "NG", round(n.result.csi or 0.0, 6)))


def is_unnamed(label: str) -> bool:
    return bool(_UNNAMED.fullmatch(label))


def stems(found: Sequence[str]) -> list[str]:
    """The user's own labels. Those of several solids lose their counters."""
    own = [label for label in found if label and not is_unnamed(label)]
    if len(set(own)) < 2:
        return own
    return [label[: m.start()] or label if (m := _counter(label)) else label for label in own]


def labels(found: Sequence[str], most: int = 2) -> str:
    """In the order given."""
    distinct = list(dict.fromkeys(stems(found)))
    return ", ".join(distinct[:most]) + " and others" * (len(distinct) > most)


def _counter(label: str) -> re.Match[str] | None:
    return _COUNTER.search(label, max(0, len(label) - 12))


def members(marks: Iterable[str], everyone: Sequence[NamedResult], brief: bool = False) -> str:
    """A role that is there in full is named. If `brief`, many marks are only counted."""
    wanted = set(marks)
    elsewhere = wanted.difference(named.name for named in everyone)  # of a package of a part
    if len(wanted) == len(everyone) > 3 and not elsewhere:
        return "All"
    counts = Counter(named.role for named in everyone)
    taken = Counter(named.role for named in everyone if named.name in wanted)
    whole = [role for role, count in taken.items() if count == counts[role] > 3]
    rest = [n.name for n in everyone if n.name in wanted and n.role not in whole]
    parts = [f"all {role}s" for role in whole]
    listed = phrases.names([*rest, *sorted(elsewhere, key=mark_order)])
    if brief and len(listed) > _LONGEST_LIST and not elsewhere:
        others = ((role, count) for role, count in taken.items() if role not in whole)
        listed = ", ".join(f"{n} {role or 'member'}{'s' * (n > 1)}" for role, n in others)
    text = ", ".join(filter(None, (*parts, listed)))
    return f"A{text[1:]}" if whole else text
