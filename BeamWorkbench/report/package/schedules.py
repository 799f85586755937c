"""The schedules of members and of walls, and the list of those that fail."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from ...engine.base.display import Units, ratio
from ...engine.result import NamedResult
from .. import phrases, shorthand
from ..groups import alike
from ..schedule import schedule_entries
from ..typesetting.content import Badge, Block, Heading, Inline, Row, Styled, Table, pruned
from .choice import Entry, failing_checks
from .parts import Part, link, part

if TYPE_CHECKING:  # a job needs no numpy
    from ...framing.result import CheckedMember, FrameResult
    from ..plans.levels import Level
    from ..plans.walls import Wall

FAILURES = "Members that fail"


def _mark(named: NamedResult) -> Styled:
    return link(named.name, named.name, bold=True)


def _ratio(named: NamedResult) -> str:
    return "" if named.result.csi is None else ratio(named.result.csi)


def _label(group: Sequence[NamedResult]) -> str:
    own = [n.label for n in group if n.label != n.name]
    return shorthand.labels(own, 1) or group[0].role.capitalize()


def _each_ratio(group: Sequence[NamedResult], color: str = "muted") -> Row:
    ordered = sorted(group, key=lambda named: shorthand.mark_order(named.name))
    said = (f"{named.name} {_ratio(named)}".strip() for named in ordered)
    return (Styled(", ".join(said), color=color),)


def member_schedule(
    entries: Sequence[Entry], units: Units, frame: FrameResult | None, pages: Mapping[str, int]
) -> Iterator[Part]:
    rows: list[Sequence[Inline]] = []
    cells = schedule_entries([entry.first for entry in entries], units, frame)
    for entry, cell in zip(entries, cells, strict=True):
        first, page = entry.first, pages.get(entry.first.name)
        rows.append(
            (
                _mark(first),
                _label(entry.group),
                shorthand.stock(first) if first.result.member else cell["Size"].capitalize(),
                phrases.spans(first.result.spans, units, 2) or cell["Length"],
                cell["Governs"],
                cell["CSI"],
                Badge(first.result.status),
                "–" if page is None else link(str(page), first.name),
            )
        )
        if len(entry.group) > 1:
            rows.append([_each_ratio(entry.group)])
    head = ("Mark", "Label" if frame else "Role", "Size and material", "Span, height", "Governs")
    shares = (0.06, 0.22, 0.175, 0.13, 0.19, 0.055, 0.115, 0.055)
    if not frame:  # a job's names are its labels
        shares = (0.2, 0.08, *shares[2:])
    table = Table((*head, "CSI", "Status", "Page"), rows, "lllllrcr", shares)
    note = [phrases.CSI, shorthand.abbreviations(entry.first for entry in entries)]
    if any(len(entry.group) > 1 for entry in entries):
        note.append("A group's row is that of its worst member. Under it is each member's own CSI.")
    if any(not entry.printed and entry.first.result.status == "OK" for entry in entries):
        note.append("A group with no page was checked in the same way; its sheet is left out.")
    return part(shorthand.SCHEDULE, [table], note=" ".join(note))


def failures(members: Sequence[NamedResult]) -> Iterator[Part]:
    """Every one, the worst first. Like members that fail the same checks share a row."""
    failing = [named for named in members if named.result.status == "NG"]
    groups = alike(failing, {named.name: failing_checks(named) for named in failing})
    rows: list[Sequence[Inline]] = []
    for group in sorted(groups, key=lambda each: -(each[0].result.csi or 0.0)):
        first = group[0]
        checks = sorted((c for c in first.result.checks if not c.ok), key=lambda c: -c.csi)
        said = Styled("; ".join(f"{c.title} {ratio(c.csi)}" for c in checks), True, "ng")
        rows.append((_mark(first), _label(group), shorthand.stock(first), said))
        rows += [[_each_ratio(group, "ng")]] * (len(group) > 1)
    head = ("Mark", "Label", "Size and material", "Checks that fail, with their CSI")
    table = Table(head, rows, "llll", (0.09, 0.25, 0.2, 0.46))
    note = "Under a row are all like members that fail the same checks, each with its CSI."
    grouped = len(rows) > len(groups)
    return part(FAILURES, [table], "These must not be built as shown", note * grouped)


def _status(members: Sequence[NamedResult]) -> Badge:
    found = {named.result.status for named in members}
    return Badge(next(status for status in ("NG", "UNCHECKED", "OK") if status in found))


def wall_schedule(levels: Sequence[Level], units: Units) -> Iterator[Part]:
    walls = [(level, wall) for level in levels for wall in level.walls]
    head = ("Wall", "Label", "Level", "Studs", "Height", "Worst", "CSI", "Status")
    shares = (0.06, 0.16, 0.17, 0.285, 0.09, 0.065, 0.055, 0.115)
    rows = [_wall_row(level, wall, units) for level, wall in walls]
    table = Table(head, rows, "llllllrc", shares)
    blocks: list[Block] = [table if any(row[1] for row in rows) else pruned(table)]
    headers = [_header_row(h, wall, units) for _, wall in walls for h in wall.headers]
    if headers:
        head = ("Header", "Label", "Wall", "Size and material", "Span", "Jacks", "CSI", "Status")
        shares = (0.07, 0.2, 0.06, 0.22, 0.09, 0.19, 0.055, 0.115)
        headers.sort(key=lambda row: shorthand.mark_order(row[0]))
        table = Table(head, [row[1] for row in headers], "llllllrc", shares)
        blocks += [Heading("Headers", minor=True), table]
    return part(shorthand.WALLS, blocks)


def _wall_row(level: Level, wall: Wall, units: Units) -> Sequence[Inline]:
    from ..plans.callouts import on_center

    studs = [stud.named for stud in wall.studs]
    usual = Counter(map(shorthand.stock, studs)).most_common(1)[0][0]
    others: dict[str, list[str]] = defaultdict(list)
    for named in sorted(studs, key=lambda each: shorthand.mark_order(each.name)):
        if shorthand.stock(named) != usual:
            others[shorthand.size(named) or "others"].append(named.name)
    said = [usual + on_center(wall.spacing, units)]
    said += (f"{size} at {phrases.names(marks)}" for size, marks in others.items())
    worst = shorthand.worst(sorted(studs, key=lambda each: shorthand.mark_order(each.name)))
    usual_label = Counter(shorthand.stems([named.label for named in studs])).most_common(1)
    return (
        Styled(wall.mark, True),
        usual_label[0][0] if usual_label else "",
        f"{'On' if wall.above else 'Under'} {level.name}",
        "; ".join(said),
        units.length(max(stud.piece.length for stud in wall.studs)),
        _mark(worst),
        _ratio(worst),
        _status(studs),
    )


def _header_row(header: CheckedMember, wall: Wall, units: Units) -> tuple[str, Sequence[Inline]]:
    named = header.named
    ends: dict[str, list[str]] = defaultdict(list)
    for jack in sorted(wall.jacks[header], key=lambda each: shorthand.mark_order(each.named.name)):
        ends[shorthand.size(jack.named)].append(jack.named.name)
    return named.name, (
        _mark(named),
        _label([named]),
        wall.mark,
        shorthand.stock(named),
        phrases.spans(named.result.spans, units, 2),
        "; ".join(f"{size} at {phrases.names(marks)}" for size, marks in ends.items()),
        _ratio(named),
        Badge(named.result.status),
    )
