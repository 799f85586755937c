"""The package's tables of forces, and of the solids that are no members."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING

from ...engine.base.display import Units, rounded
from ...engine.checks.assumptions import LEAST_UPLIFT
from ...engine.model import Beam, Service
from ...engine.result import NamedResult, Reaction
from ...engine.statics.combinations import combinations, combine
from .. import phrases, shorthand, supports
from ..supports import PATTERN_NOTE, extreme_cells
from ..typesetting.content import Inline, Paragraph, Table, muted, pruned, row_of, strong
from .joints import CONNECTIONS, open_reactions
from .parts import Part, part

if TYPE_CHECKING:  # a job needs no numpy
    from ...framing.result import FrameResult

BALANCE = "Load balance"
_LABELS_SHOWN = 3
_GROUND = {"wall": "Wall", "plate": "Plate", "ledger": "Ledger"}  # by role
_LISTED_CONNECTIONS, _MOST_COLUMNS = 12, 9
_PATTERNED = (
    "Each case has every span loaded, and Combined is their greatest sum. Greatest and Least "
    "also take load span by span, and drifted or unbalanced snow. Design for these."
)


def forces(
    members: Sequence[NamedResult], units: Units, frame: FrameResult | None
) -> Iterator[Part]:
    yield from _connections(members, units)
    if frame:
        yield from _foundations(frame, units)
        yield from _balance(frame, units)
    else:
        table = _support_table(members, units, connected=False)
        yield from part("Reactions", [table], _in_units(units), PATTERN_NOTE)


def _greatest(by_case: Mapping[str, float]) -> tuple[float, str]:
    rows = combinations(frozenset(by_case) | {"D"}, Service())
    return max(((combine(row.terms, by_case), row.name) for row in rows), key=lambda x: x[0])


def combined_cells(
    by_case: Mapping[str, float], cases: Sequence[str], unit: str, units: Units
) -> list[Inline]:
    """Each case, and the greatest sum of the figures as they are printed."""
    cells = {case: units.number(by_case[case], unit, 0) for case in cases if case in by_case}
    total, name = _greatest({case: float(cell) for case, cell in cells.items()})
    name = name.replace(" ", "") if len(cases) > 5 else name  # or each row takes two lines
    return [*(cells.get(c, "") for c in cases), (muted(f"{name}: "), rounded(total, 2 * units.si))]


def _force_cells(
    by_case: Mapping[str, float], most: float, least: float, cases: Sequence[str], units: Units
) -> list[Inline]:
    cells = combined_cells(by_case, cases, "lb", units)
    same = abs(most - _greatest(by_case)[0]) < 0.5  # then they are printed alike too
    lifts = least <= -LEAST_UPLIFT
    return [
        *cells,
        strong(str(row_of(cells[-1])[-1]) if same else units.number(most, "lb", 0)),
        supports.uplift_cell(-least, units) if lifts else units.number(least, "lb", 0),
    ]


def _support_table(members: Sequence[NamedResult], units: Units, connected: bool) -> Table:
    """Members with the same forces on the same support share a row."""
    found = [
        (named, number, reaction)
        for named in members
        if not named.result.reason
        for number, reaction in (
            open_reactions(named) if connected else enumerate(named.result.reactions, 1)
        )
    ]
    cases = phrases.cases_in(reaction.by_case for _, _, reaction in found)
    marks: dict[tuple[Inline, ...], list[str]] = defaultdict(list)
    for named, number, reaction in found:
        cells = *supports.reaction_cells(reaction, cases, units), *extreme_cells(reaction, units)
        marks[(*_support_cells(named, number, reaction), *cells)].append(named.name)
    rows = [(phrases.names(names), *row) for row, names in marks.items()]
    head = ("Members", "Support", "Kind", "On", *cases, "Greatest", "Least")
    return pruned(Table(head, rows, "llll" + "r" * (len(cases) + 2)))


def _support_cells(named: NamedResult, number: int, reaction: Reaction) -> tuple[str, str, str]:
    if isinstance(named.result.member, Beam):
        return str(number), phrases.SUPPORT_KINDS[reaction.support.kind], reaction.support.label
    return "Foot", "post", reaction.support.label


def _in_units(units: Units) -> str:
    return f"In {units.label('lb')}. Each case is unfactored"


def _connections(members: Sequence[NamedResult], units: Units) -> Iterator[Part]:
    """Those that are not in the joint schedule. Many are given by their greatest forces."""
    table, note = (
        _support_table(members, units, connected=True),
        "Each is to be designed by others.",
    )
    if len(table.rows) <= _LISTED_CONNECTIONS and len(table.align) <= _MOST_COLUMNS:
        note += f" Supports are numbered from the left. {PATTERN_NOTE}"
        return part(CONNECTIONS, [table], _in_units(units), note)
    alike: dict[tuple[str, str], list[tuple[str, Reaction]]] = defaultdict(list)
    for named in (each for each in members if not each.result.reason):
        for _, reaction in open_reactions(named):
            alike[named.role, reaction.support.kind].append((named.name, reaction))
    rows: list[Sequence[Inline]] = []
    for (_, kind), found in alike.items():
        down, up = max(r.max for _, r in found), max(r.uplift for _, r in found)
        rows.append(
            (
                shorthand.members((name for name, _ in found), members),
                "hold-down" if kind == "bearing" else phrases.SUPPORT_KINDS[kind],
                "" if kind == "bearing" else strong(units.force(max(down, 0.0))),
                strong(units.force(up)) if up >= LEAST_UPLIFT else "",
            )
        )
    head = ("Members", "Kind", "Greatest load", "Greatest uplift")
    note += " A member's report gives the force at each of its supports."
    table = Table(head, rows, "llrr", (0.56, 0.16, 0.14, 0.14))
    return part(CONNECTIONS, [table if any(row[2] for row in rows) else pruned(table)], note=note)


def _foundations(frame: FrameResult, units: Units) -> Iterator[Part]:
    cases = phrases.cases_in(each.by_case for each in frame.foundations)
    up = int(abs(frame.frame.up).argmax())
    level = [axis for axis in range(3) if axis != up]
    roles = {piece.label: piece.role for piece in frame.skipped}

    def place(label: str) -> str:
        """What it is says more than a name that FreeCAD made up."""
        unnamed = label in roles and shorthand.is_unnamed(label)
        return _GROUND.get(roles[label], "Foundation") if unnamed else label

    rows: list[Sequence[Inline]] = [
        (
            (place(each.label), strong(" (incomplete)" * (not each.complete))),
            *(units.length(each.point[axis]) for axis in level),
            *_force_cells(each.by_case, each.max, each.min, cases, units),
        )
        for each in sorted(frame.foundations, key=lambda each: shorthand.mark_order(each.label))
    ]
    head = ("Place", *("XYZ"[axis] for axis in level), *cases, "Combined", "Greatest", "Least")
    note = (
        f"Coordinates are the model's. {_PATTERNED} The row for a plate, ledger, wall or slab "
        "gives the total load on it, except from members that have their own row."
    )
    if not all(each.complete for each in frame.foundations):
        note += (
            " Incomplete: some load from above could not be traced, so the true load is greater."
        )
    title = "Reactions at foundations"
    if not rows:
        return part(title, [Paragraph("No load reaches the ground.")])
    return part(title, [Table(head, rows, "l" + "r" * (len(head) - 1))], _in_units(units), note)


def _balance(frame: FrameResult, units: Units) -> Iterator[Part]:
    def rows() -> Iterator[Sequence[Inline]]:
        for case, each in frame.balance.items():
            applied, unresolved = (
                units.number(x, "lb", 0) for x in (each.applied, each.unresolved)
            )
            grounded = units.number(each.grounded, "lb", 0)
            left = strong(unresolved) if float(unresolved) else unresolved
            yield f"{case}, {phrases.CASE_NAMES[case]}", applied, grounded, left

    table = Table(("Case", "Applied", "Reaches the ground", "Unresolved"), list(rows()), "lrrr")
    twice = any(abs(each.twice) >= 0.5 for each in frame.balance.values())
    note = "Load that may go either of two ways counts once here, and at both foundations."
    return part(BALANCE, [table], _in_units(units), note * twice)


def skipped(frame: FrameResult) -> Iterator[Part]:
    """Reasons that name another solid are counted together."""
    pieces = frame.frame.pieces.values()
    names = sorted({solid.label for piece in pieces for solid in piece.solids}, key=len)
    general: dict[str, str] = {}
    labels: dict[str, list[str]] = defaultdict(list)
    for piece in frame.skipped:
        reason = piece.skipped
        if reason not in general:
            named = (n for n in reversed(names) if f" {n}, " in reason)
            name = next(named, None)
            general[reason] = reason.replace(f" {name}, ", " another piece, ") if name else reason
        labels[general[reason]].append(piece.label)
    rows = [
        (reason, str(len(found)), shorthand.labels(found, _LABELS_SHOWN) or "Not named")
        for reason, found in labels.items()
    ]
    table = Table(("Reason", "Count", "Labels"), rows, "lcl", (0.55, 0.07, 0.38))
    if all(row[2] == "Not named" for row in rows):
        table = Table(("Reason", "Count"), [row[:2] for row in rows], "lr")
    return part("Solids that were not checked as members", [table])
