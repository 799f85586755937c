"""A member's table of loads, each with its source."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ..engine.base.display import Units
from ..engine.model import WINDS, AxialLoad, Beam, LateralLoad, LineLoad, Load, PointLoad, Post
from ..engine.result import Result
from . import phrases
from .load_sums import AND, added, gathered, small_loads, weight
from .typesetting.content import Block, Heading, Node, Paragraph, Table, muted, pruned, strong

_GIVEN = "Given"  # the source of a load that was typed in
_PULL = "Pull of the tie"  # the source of what a rafter pair's thrust does to a rafter
_SAME_PLACE = 0.02  # in

_Any = Load | AxialLoad | LateralLoad


def _about(load: _Any, units: Units) -> tuple[str, str]:
    """Its kind and its place."""
    if isinstance(load, LateralLoad):
        wide = f", {units.length(load.area[1])} wide" if load.area else ""
        return f"Across, {'weak' if load.weak else 'strong'} axis{wide}", "full height, either way"
    if isinstance(load, AxialLoad):
        arms = (("d", load.eccentricity), ("b", load.eccentricity_weak))
        off = [f"{units.dimension(arm)} along {side}" for side, arm in arms if arm]
        return "Axial", f"off center by {' and '.join(off)}" if off else "centered"
    hung = ", on the side" * load.side
    if isinstance(load, PointLoad):
        return f"Point{hung}", f"at {units.length(load.at)}"
    kind = "Uniform" if load.w_start == load.w_end else "Tapered"
    if load.area:
        kind = f"Area, {units.length(load.area[1])} wide"
    return kind + hung, f"{units.length(load.start)} to {units.length(load.end)}"


def _amount(load: _Any, units: Units) -> str:
    if isinstance(load, LineLoad | LateralLoad):
        ends = (load.w_start, load.w_end) if isinstance(load, LineLoad) else (load.w, load.w)
        first, last = map(units.line_load, ends)
        line = first if first == last else f"{first.split()[0]} to {last}"
        return f"{units.area_load(load.area[0])}: {line}" if load.area else line
    force = units.quantity(load.force, "lb", 1 if abs(load.force) < 1 else 0)
    if load.extremes:
        least, most = load.extremes
        # The least of an upward load enters the greatest reaction, so it is needed too.
        eased = load.force < -0.5 and most > load.force + 0.5
        if eased or most > max(load.force, 0) + 0.5 or least < min(load.force, 0) - 0.5:
            return f"{force} ({' to '.join(units.number(x, 'lb', 0) for x in load.extremes)})"
    return force


@dataclass(eq=False)
class _Entry:
    """The cases of one source at one place."""

    source: str
    kind: str
    place: str
    at: float | None  # of a point load
    amounts: dict[str, list[str]] = field(default_factory=dict)


def _is_plumb(load: _Any, member: Beam | Post) -> bool:
    """Whether it is wind that acts vertically, on a member where wind otherwise does not."""
    tilted = isinstance(member, Beam) and bool(member.slope or member.roll)
    return tilted and isinstance(load, Load) and load.vertical and load.case in WINDS


def _summed(loads: Sequence[_Any], member: Beam | Post, units: Units) -> list[_Any]:
    """The forces of one source and case at one place become one."""
    found: dict[object, _Any] = {}
    for index, load in enumerate(loads):
        if isinstance(load, LineLoad | LateralLoad) or not load.source:
            found[index] = load
            continue
        key = (load.source, load.case, _is_plumb(load, member), *_about(load, units))
        before = found.get(key)
        found[key] = added(before, load) if isinstance(before, PointLoad | AxialLoad) else load
    return list(found.values())


def _entries(result: Result, units: Units, brief: bool) -> list[_Entry]:
    """If `brief`, small dead loads share one entry, and so do all of a kind at one place."""
    member = result.member
    if member is None:
        return []
    found: dict[tuple[str, str, str], _Entry] = {}
    small = small_loads(member) if brief else []
    loads: list[_Any] = [load for load in member.loads if not any(load is x for x in small)]
    loads += member.lateral if isinstance(member, Post) else ()
    if brief:
        loads = gathered(loads, lambda load: _about(load, units))
    for load in _summed(loads, member, units):
        key = (load.source or _GIVEN, *_about(load, units))
        entry = found.setdefault(
            key, _Entry(*key, load.at if isinstance(load, PointLoad) else None)
        )
        amount = _amount(load, units) + " vertical" * _is_plumb(load, member)
        entry.amounts.setdefault(load.case, []).append(amount)
    entries = sorted(found.values(), key=_order)
    if small:
        total = units.force(sum(map(weight, small)))
        where = "along its length" if isinstance(member, Beam) else "at the top"
        entries.append(_Entry(f"{len(small)} small weights", "Sum", where, None, {"D": [total]}))
    return entries + _thrust(member, units)


def _thrust(member: Beam | Post, units: Units) -> list[_Entry]:
    """The force along a leaning rafter or its tie."""
    if not (isinstance(member, Beam) and member.axial):
        return []
    forces = {
        case: sum(load.force for load in member.axial if load.case == case)
        for case in phrases.cases_in([(load.case for load in member.axial)])
    }
    sign, kind = (1, "Compression") if next(iter(forces.values())) >= 0 else (-1, "Tension")
    amounts = {case: [units.force(sign * force)] for case, force in forces.items()}
    return [_Entry("Roof thrust", kind, "along its axis", None, amounts)]


def _order(entry: _Entry) -> tuple[float, str]:
    """Point loads come last, from left to right."""
    return (-1.0, "") if entry.at is None else (round(entry.at, 2), phrases.by_number(entry.source))


def _run(first: _Entry, others: Sequence[_Entry]) -> list[_Entry]:
    """With the most point loads like it that follow it at an even spacing."""
    start = first.at
    if start is None:
        return [first]
    alike = [
        (entry.at - start, entry)
        for entry in others
        if (entry.kind, entry.amounts) == (first.kind, first.amounts)
        and entry.at is not None
        and entry.at > start + _SAME_PLACE
    ]
    runs = [[first]]
    for step, _ in alike[:4]:  # lapped joists make two rows, one within the other
        runs.append(run := [first])
        for distance, entry in alike:
            if abs(distance - step * len(run)) < _SAME_PLACE:
                run.append(entry)
    return max(runs, key=len)


def _runs(entries: list[_Entry]) -> Iterator[list[_Entry]]:
    while entries:
        yield (run := _run(entries[0], entries))
        entries = [entry for entry in entries if entry not in run]


def _place(run: Sequence[_Entry], units: Units) -> str:
    ats = [entry.at for entry in run if entry.at is not None]
    if len(ats) < 3:
        return " and ".join(entry.place for entry in run).replace(" and at ", " and ")
    first, last = units.length(ats[0]), units.length(ats[-1])
    return f"{len(ats)} loads, every {units.length(ats[1] - ats[0])} from {first} to {last}"


def load_table(result: Result, units: Units, brief: bool = False) -> list[Block]:
    member = result.member
    if member is None or not (entries := _entries(result, units, brief)):
        return []
    sourced = any(entry.source != _GIVEN for entry in entries)
    entries += _own_weight(result, units)
    cases = phrases.cases_in(entry.amounts for entry in entries)
    rows = [
        (
            _sources(run) * sourced,
            run[0].kind + ", each" * (len(run) > 1),
            _place(run, units),
            *(" + ".join(run[0].amounts.get(case, ())) for case in cases),
        )
        for run in _runs(entries)
    ]
    named = [f"{case}, {phrases.CASE_NAMES[case]}" for case in cases]
    head = ("Source", "Kind", "Place", *(cases if brief and len(cases) > 4 else named))
    table = pruned(Table(head, rows, "lll" + "r" * len(cases)))
    return [_heading(member), table, *_notes(entries)]


def load_list(result: Result, units: Units) -> list[Block]:
    """All that the brief table has, run together for a sheet with no room for it."""
    member = result.member
    if member is None or not (entries := _entries(result, units, brief=True)):
        return []
    said: list[Node] = []
    for run in _runs(entries + _own_weight(result, units)):
        first = run[0]
        cases = phrases.cases_in([first.amounts])
        amounts = ", ".join(f"{case} {' + '.join(first.amounts[case])}" for case in cases)
        kind = first.kind.removeprefix("Point").removeprefix("Axial").lstrip(", ").lower()
        about = ", ".join(filter(None, (_sources(run) * (first.source != _GIVEN), kind)))
        lead = _place(run, units)
        said += (
            strong(lead[:1].upper() + lead[1:]),
            f" ({about})" * bool(about) + f": {amounts}. ",
        )
    return [_heading(member), Paragraph(tuple(said), 6.8), *_notes(entries)]


def _sources(run: Sequence[_Entry]) -> str:
    each = dict.fromkeys(name for entry in run for name in entry.source.split(AND) if name)
    return phrases.names(sorted(each, key=phrases.by_number) if len(run) > 1 else each)


def _own_weight(result: Result, units: Units) -> list[_Entry]:
    """So that the loads add up to the reactions."""
    member, w = result.member, result.self_weight
    if not (member and w):
        return []
    amount = units.line_load(w) if isinstance(member, Beam) else units.force(w * member.length)
    return [_Entry("", "Self weight", "whole length", None, {"D": [amount]})]


def _heading(member: Beam | Post) -> Heading:
    aside = "Unfactored. Down is positive"
    if isinstance(member, Beam):
        aside += ". Distances are from the left end"
    return Heading("Loads", aside)


def _notes(entries: Sequence[_Entry]) -> list[Block]:
    said = []
    if any(")" in x for entry in entries for each in entry.amounts.values() for x in each):
        said.append(
            "Brackets give the least and greatest load from another member. Both are checked."
        )
    if any(_PULL in entry.source for entry in entries):
        said.append("An equal lift at the ridge cancels the tie's pull in the reactions.")
    return [Paragraph(muted(" ".join(said)), 6.8, follows=True)] if said else []
