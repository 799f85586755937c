"""A member's table of loads, each with its source."""

from __future__ import annotations

from dataclasses import dataclass, field

from ..engine.display import Units
from ..engine.model import AxialLoad, Beam, LineLoad, Load, PointLoad, Post
from . import words
from .typesetting.content import Block, Heading, Paragraph, Table, muted, pruned

_GIVEN = "Given"  # the source of a load that was typed in


def _about(load: Load | AxialLoad, units: Units) -> tuple[str, str]:
    """Its kind and its place."""
    if isinstance(load, AxialLoad):
        arms = (("d", load.eccentricity), ("b", load.eccentricity_weak))
        off = [f"{units.dimension(arm)} along {side}" for side, arm in arms if arm]
        return "Axial", f"off center by {' and '.join(off)}" if off else "centered"
    hung = ", on the side" * load.side + ", vertical" * (load.vertical and load.case == "W")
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


@dataclass
class _Entry:
    """The cases of one source at one place, or of several alike at an even spacing."""

    sources: list[str]
    kind: str
    place: str
    ats: list[float]  # of point loads
    amounts: dict[str, list[str]] = field(default_factory=dict)

    def goes_on_with(self, other: _Entry) -> bool:
        if (self.kind, self.amounts) != (other.kind, other.amounts) or not other.ats:
            return False
        step, first = other.ats[0] - self.ats[-1], self.ats[:2]
        return step > 0 and (len(first) == 1 or abs(step - first[1] + first[0]) < 0.01)

    def where(self, units: Units) -> str:
        places = [units.length(at) for at in self.ats]
        if len(places) < 3:
            return f"at {' and '.join(places)}" if places else self.place
        spacing = units.length(self.ats[1] - self.ats[0])
        return f"{len(places)} at {spacing} from {places[0]} to {places[-1]}"


def _entries(member: Beam | Post, units: Units) -> list[_Entry]:
    single: dict[tuple[str, str, str], _Entry] = {}
    for load in member.loads:
        key = (load.source, *_about(load, units))
        ats = [load.at] if isinstance(load, PointLoad) else []
        entry = single.setdefault(key, _Entry([load.source or _GIVEN], *key[1:], ats))
        entry.amounts.setdefault(load.case, []).append(_amount(load, units))
    found: list[_Entry] = []
    for entry in single.values():
        if row := next((row for row in found if row.goes_on_with(entry)), None):
            row.sources += entry.sources
            row.ats += entry.ats
        else:
            found.append(entry)
    return found


def load_table(member: Beam | Post | None, units: Units) -> list[Block]:
    if member is None or not member.loads:
        return []
    entries = _entries(member, units)
    cases = words.cases_in(entry.amounts for entry in entries)
    sourced = any(load.source for load in member.loads)
    rows = [
        (
            words.names(dict.fromkeys(entry.sources)) * sourced,
            entry.kind + ", each" * (len(entry.ats) > 1),
            entry.where(units),
            *(" + ".join(entry.amounts.get(case, ())) for case in cases),
        )
        for entry in entries
    ]
    head = ("Source", "Kind", "Place", *(f"{case}, {words.CASE_NAMES[case]}" for case in cases))
    aside = "Unfactored, without self weight. Down is positive"
    if isinstance(member, Beam):
        aside += ". Places are from the left end"
    blocks: list[Block] = [
        Heading("Loads", aside),
        pruned(Table(head, rows, "lll" + "r" * len(cases))),
    ]
    if any(")" in cell for row in rows for cell in row[3:]):
        note = "In brackets: a carried reaction's range over load patterns, which the checks use."
        blocks.append(Paragraph(muted(note), 6.8, follows=True))
    return blocks
