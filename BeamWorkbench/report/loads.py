"""A member's table of loads, each with its source."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from ..engine.base.display import Units
from ..engine.model import WINDS, AxialLoad, Beam, LineLoad, Load, PointLoad, Post
from . import phrases
from .typesetting.content import Block, Heading, Paragraph, Table, muted, pruned
from .typesetting.metrics import shortened

_GIVEN = "Given"  # the source of a load that was typed in
_SAME_PLACE = 0.02  # in


def _about(load: Load | AxialLoad, units: Units) -> tuple[str, str]:
    """Its kind and its place."""
    if isinstance(load, AxialLoad):
        arms = (("d", load.eccentricity), ("b", load.eccentricity_weak))
        off = [f"{units.dimension(arm)} along {side}" for side, arm in arms if arm]
        return "Axial", f"off center by {' and '.join(off)}" if off else "centered"
    hung = ", on the side" * load.side + ", vertical" * (load.vertical and load.case in WINDS)
    if isinstance(load, PointLoad):
        return f"Point{hung}", f"at {units.length(load.at)}"
    kind = "Uniform" if load.w_start == load.w_end else "Tapered"
    if load.area:
        kind = f"Area, {units.length(load.area[1])} wide"
    return kind + hung, f"{units.length(load.start)} to {units.length(load.end)}"


def _amount(load: Load | AxialLoad, units: Units) -> str:
    if isinstance(load, LineLoad):
        first, last = units.line_load(load.w_start), units.line_load(load.w_end)
        line = first if first == last else f"{first.split()[0]} to {last}"
        return f"{units.area_load(load.area[0])}: {line}" if load.area else line
    force = units.quantity(load.force, "lb", 1 if abs(load.force) < 1 else 0)
    if load.extremes:
        least, most = load.extremes
        if most > max(load.force, 0) + 0.5 or least < min(load.force, 0) - 0.5:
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


def _entries(member: Beam | Post, units: Units) -> list[_Entry]:
    found: dict[tuple[str, str, str], _Entry] = {}
    for load in member.loads:
        key = (load.source or _GIVEN, *_about(load, units))
        entry = found.setdefault(
            key, _Entry(*key, load.at if isinstance(load, PointLoad) else None)
        )
        entry.amounts.setdefault(load.case, []).append(_amount(load, units))
    return sorted(found.values(), key=_order)


def _order(entry: _Entry) -> tuple[float, str]:
    """Point loads come last, from left to right."""
    return (-1.0, "") if entry.at is None else (round(entry.at, 2), _by_number(entry.source))


def _by_number(name: str) -> str:
    """Sorts R2 before R15."""
    return re.sub(r"[0-9]+", lambda number: number[0].zfill(9), name)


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
        return " and ".join(entry.place for entry in run)
    first, last = units.length(ats[0]), units.length(ats[-1])
    return f"{len(ats)} loads, every {units.length(ats[1] - ats[0])} from {first} to {last}"


def load_sources(member: Beam | Post | None) -> list[Block]:
    """For a sheet that has no room for the table."""
    sources = {load.source for load in member.loads if load.source} if member else ()
    if not sources:
        return []
    text = shortened(phrases.names(sorted(sources, key=_by_number)), 1400, 7.5)
    return [Heading("Sources of the loads"), Paragraph(f"{text}.", 7.5)]


def load_table(member: Beam | Post | None, units: Units) -> list[Block]:
    if member is None or not member.loads:
        return []
    entries = _entries(member, units)
    cases = phrases.cases_in(entry.amounts for entry in entries)
    sourced = any(load.source for load in member.loads)
    rows = [
        (
            phrases.names(dict.fromkeys(entry.source for entry in run)) * sourced,
            run[0].kind + ", each" * (len(run) > 1),
            _place(run, units),
            *(" + ".join(run[0].amounts.get(case, ())) for case in cases),
        )
        for run in _runs(entries)
    ]
    head = ("Source", "Kind", "Place", *(f"{case}, {phrases.CASE_NAMES[case]}" for case in cases))
    aside = "Unfactored, without self weight. Down is positive"
    if isinstance(member, Beam):
        aside += ". Distances are from the left end"
    blocks: list[Block] = [
        Heading("Loads", aside),
        pruned(Table(head, rows, "lll" + "r" * len(cases))),
    ]
    if any(")" in cell for row in rows for cell in row[3:]):
        note = "Brackets give the least and greatest load from another member. Both are checked."
        blocks.append(Paragraph(muted(note), 6.8, follows=True))
    return blocks
