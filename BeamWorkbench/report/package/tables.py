"""The package's tables of all members."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from ...engine.base.display import Units
from ...engine.checks.assumptions import LEAST_UPLIFT
from ...engine.model import Beam
from ...engine.result import NamedResult
from .. import phrases, supports
from ..schedule import schedule_entries
from ..typesetting.content import (
    Badge,
    Block,
    Heading,
    Inline,
    Paragraph,
    Table,
    muted,
    pruned,
    strong,
)
from . import open_items

if TYPE_CHECKING:  # a job needs no numpy
    from ...framing.result import FrameResult

Part = tuple[str, list[Block]]  # with its title in the contents

_LABELS_SHOWN = 8
_IN_THE_TABLE = ("The hanger at support", "Uplift at support")  # these only give a reaction


def _part(title: str, blocks: Iterable[Block], otherwise: str = "None.", aside: str = "") -> Part:
    found = [block for block in blocks if not isinstance(block, Table) or block.rows]
    return title, [Heading(title, aside if found else ""), *(found or [Paragraph(otherwise)])]


def schedule(
    members: Sequence[NamedResult],
    units: Units,
    frame: FrameResult | None,
    pages: Mapping[str, int],
) -> Part:
    rows: list[Sequence[Inline]] = []
    for named, entry in zip(members, schedule_entries(members, units, frame), strict=True):
        result, member = named.result, named.result.member
        rows.append(
            (
                strong(named.name),
                named.label or named.role,
                phrases.size(member.section) if member else entry["Size"],
                entry["Material"],
                phrases.spans(result.spans, units, 2) or entry["Length"],
                entry["Governs"],
                entry["CSI"],
                Badge(result.status),
                str(pages[named.name]),
            )
        )
    head = (
        "Mark",
        "Label" if frame else "Role",
        "Size",
        "Material",
        "Span, height",
        "Governs",
        "CSI",
        "Status",
        "Page",
    )
    shares = (0.065, 0.19, 0.09, 0.17, 0.115, 0.145, 0.055, 0.115, 0.055)
    if not frame:  # a job's names are its labels
        shares = (0.18, 0.075, *shares[2:])
    note = [Paragraph(muted(phrases.CSI), 6.8, follows=True)] if rows else []
    return _part("Member schedule", [Table(head, rows, "llllllrcr", shares), *note])


def lists(members: Sequence[NamedResult], units: Units, frame: FrameResult | None) -> list[Part]:
    """Those that follow the schedule."""
    parts: list[Part] = []
    if frame:
        parts += (*open_items.to_draw(members, frame, units), *open_items.questions(frame))
    parts.append(_foundations(frame, units) if frame else _reactions(members, units))
    parts.append(_connections(members, units))
    if frame:
        parts.append(_balance(frame, units))
    unchecked = _by_remark(
        members, lambda named: filter(None, [phrases.reason_of(named)]), "Reason"
    )
    model = [Paragraph(text, 7.5, "•") for text in frame.warnings] if frame else []
    parts += [
        _part("Unchecked members", [unchecked], "None: every member in this package has a result."),
        _part("Warnings", [*model, _by_remark(members, phrases.other_warnings, "Warning")]),
        *(open_items.answers(frame) if frame else ()),
        _part("Assumptions", [_by_remark(members, phrases.assumptions_of, "Assumption")]),
    ]
    return [*parts, _skipped(frame)] if frame and frame.skipped else parts


def _by_remark(
    members: Sequence[NamedResult], remarks: Callable[[NamedResult], Iterable[str]], what: str
) -> Table:
    """Each remark once, with the members that it is about. The most general come first."""
    about: dict[str, list[str]] = defaultdict(list)
    for named in members:
        for remark in remarks(named):
            about[remark].append(named.name)
    rows = [
        ("All" if len(marks) == len(members) > 3 else phrases.names(marks), remark)
        for remark, marks in sorted(about.items(), key=lambda item: -len(item[1]))
    ]
    return Table(("Members", what), rows, "ll", (0.25, 0.75))


def _support_table(members: Sequence[NamedResult], units: Units, connected: bool) -> Table:
    """Members with the same forces on the same support share a row."""
    found = [
        (named, number, reaction)
        for named in members
        if not named.result.reason
        for number, reaction in enumerate(named.result.reactions, 1)
        if not connected or reaction.support.kind != "bearing" or phrases.lifts(reaction)
    ]
    cases = phrases.cases_in(reaction.by_case for _, _, reaction in found)
    marks: dict[tuple[Inline, ...], list[str]] = defaultdict(list)
    for named, number, reaction in found:
        where, kind = "Foot", "post"
        if isinstance(named.result.member, Beam):
            where, kind = str(number), phrases.SUPPORT_KINDS[reaction.support.kind]
        cells = supports.case_cells(reaction.by_case, cases, units)
        row = (
            where,
            kind,
            reaction.support.label,
            *cells,
            *supports.extreme_cells(reaction, units),
        )
        marks[row].append(named.name)
    rows = [(phrases.names(names), *row) for row, names in marks.items()]
    head = ("Members", "Support", "Kind", "On", *cases, "Greatest", "Least")
    return pruned(Table(head, rows, "llll" + "r" * (len(cases) + 2)))


def _in_units(units: Units) -> str:
    return f"In {units.label('lb')}. Each case is unfactored, with every span loaded"


def _reactions(members: Sequence[NamedResult], units: Units) -> Part:
    table = _support_table(members, units, connected=False)
    return _part("Reactions", [table], aside=_in_units(units))


def _connections(members: Sequence[NamedResult], units: Units) -> Part:
    def further(named: NamedResult) -> list[str]:
        return [text for text in named.result.connections if not text.startswith(_IN_THE_TABLE)]

    table = _support_table(members, units, connected=True)
    needs = _by_remark(members, further, "Requirement")
    note = (
        "Each is to be designed by others, for its greatest force and any uplift. Supports are "
        "numbered from the member's left end."
    )
    blocks: list[Block] = [table, Paragraph(muted(note), 6.8, follows=True)] if table.rows else []
    if needs.rows:
        blocks += [Heading("Further requirements", minor=True), needs]
    nothing = "No checked member has a hanger, a side connection or uplift."
    return _part("Reactions at connections", blocks, nothing, _in_units(units))


def _foundations(frame: FrameResult, units: Units) -> Part:
    cases = phrases.cases_in(each.by_case for each in frame.foundations)
    up = int(abs(frame.frame.up).argmax())
    level = [axis for axis in range(3) if axis != up]
    rows: list[Sequence[Inline]] = [
        (
            each.label if each.complete else (each.label, " ", strong("(incomplete)")),
            *(units.length(each.point[axis]) for axis in level),
            *supports.case_cells(each.by_case, cases, units),
            strong(units.number(each.max, "lb", 0)),
            supports.uplift_cell(-each.min, units)
            if each.min <= -LEAST_UPLIFT
            else units.number(each.min, "lb", 0),
        )
        for each in frame.foundations
    ]
    head = ("Place", *("XYZ"[axis] for axis in level), *cases, "Greatest", "Least")
    note = (
        "Coordinates are the model's. Greatest and least are over all combinations and patterns. "
        "The row for a plate, ledger, wall or slab gives the total load on it, except from "
        "members that have their own row."
    )
    if not all(each.complete for each in frame.foundations):
        note += (
            " Incomplete: some load from above could not be traced, so the true load is greater."
        )
    table = Table(head, rows, "l" + "r" * (len(head) - 1))
    blocks: list[Block] = [table, Paragraph(muted(note), 6.8, follows=True)] if rows else []
    return _part(
        "Reactions at foundations", blocks, "No load reaches the ground.", _in_units(units)
    )


def _balance(frame: FrameResult, units: Units) -> Part:
    def rows() -> Iterator[Sequence[Inline]]:
        for case, each in frame.balance.items():
            applied, grounded, unresolved = (
                units.number(x, "lb", 0) for x in (each.applied, each.grounded, each.unresolved)
            )
            left = strong(unresolved) if float(unresolved) else unresolved
            yield f"{case}, {phrases.CASE_NAMES[case]}", applied, grounded, left

    table = Table(("Case", "Applied", "Reaches the ground", "Unresolved"), list(rows()), "lrrr")
    return _part("Load balance", [table], "No load is applied.", _in_units(units))


def _skipped(frame: FrameResult) -> Part:
    labels: dict[str, list[str]] = defaultdict(list)
    for piece in frame.skipped:
        labels[piece.skipped].append(piece.label)
    rows = []
    for reason, found in labels.items():
        distinct = list(dict.fromkeys(found))
        more = " and others" * (len(distinct) > _LABELS_SHOWN)
        rows.append((reason, str(len(found)), ", ".join(distinct[:_LABELS_SHOWN]) + more))
    table = Table(("Reason", "Count", "Labels"), rows, "lcl", (0.42, 0.08, 0.5))
    return _part("Solids that were not checked as members", [table])
