"""A member's tables of supports, reactions, loads and notches."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from ..engine.display import Units
from ..engine.model import AxialLoad, Beam, LineLoad, Load, PointLoad, Post, Support
from ..engine.result import Reaction, Result
from . import words
from .typesetting.content import Block, Heading, Inline, Paragraph, Styled, Table, muted, pruned

_LISTED_SPANS = 4  # more go in a table of their own


def case_cells(by_case: Mapping[str, float], cases: Iterable[str], units: Units) -> list[str]:
    return [units.number(by_case[case], "lb", 0) if case in by_case else "" for case in cases]


def uplift_cell(pounds: float, units: Units) -> Styled:
    return Styled(f"UPLIFT {units.number(pounds, 'lb', 0)}", bold=True, color="ng")


def extreme_cells(reaction: Reaction, units: Units) -> list[Inline]:
    least = units.number(reaction.min, "lb", 0)
    return [
        (muted(f"{reaction.max_combination}: "), Styled(units.number(reaction.max, "lb", 0), True)),
        (
            muted(f"{reaction.min_combination}: "),
            uplift_cell(reaction.uplift, units) if words.lifts(reaction) else least,
        ),
    ]


def support_text(support: Support, units: Units) -> str:
    if support.kind != "bearing" and not support.bearing:
        return words.SUPPORT_KINDS[support.kind]
    wide = f" × {units.dimension(support.width)}" if support.width else ""
    return f"{units.dimension(support.bearing)}{wide} {words.SUPPORT_KINDS[support.kind]}"


def reactions(result: Result, units: Units) -> list[Block]:
    member = result.member
    if result.reason or not result.reactions:
        return _supports(member.supports, units) if isinstance(member, Beam) else []
    cases = words.cases_in(reaction.by_case for reaction in result.reactions)
    rows: list[list[Inline]] = []
    for number, reaction in enumerate(result.reactions, 1):
        support = reaction.support
        about = ["Foot", "", "", ""]
        if isinstance(member, Beam):
            needs = units.quantity(reaction.bearing_required, "in")
            needs = needs if reaction.bearing_required else ""
            about = [f"R{number}", support.label, support_text(support, units), needs]
        rows.append(
            [*about, *case_cells(reaction.by_case, cases, units), *extreme_cells(reaction, units)]
        )
    head = ("", "On", "Support", "Needs", *cases, "Greatest", "Least")
    aside = f"In {units.label('lb')}. Each case is unfactored"
    if isinstance(member, Beam):
        aside += ", with every span loaded. Needs: the bearing length required"
    return [Heading("Reactions", aside), pruned(Table(head, rows, "lllr" + "r" * (len(cases) + 2)))]


def _supports(supports: Sequence[Support], units: Units) -> list[Block]:
    rows = [
        (str(number), units.length(support.at), support_text(support, units), support.label)
        for number, support in enumerate(supports, 1)
    ]
    table = pruned(Table(("Support", "At", "Kind", "On"), rows, "llll"))
    return [Heading("Supports"), table] if rows else []


def patterned_reactions(result: Result, units: Units) -> list[Block]:
    """Only where some pattern gives more than every span loaded does, or the other sign."""
    found = result.reactions
    cases = words.cases_in(
        [case]
        for r in found
        for case, full in r.by_case.items()
        if r.max_by_case[case] > max(full, 0) + 0.5 or r.min_by_case[case] < min(full, 0) - 0.5
    )
    if not cases:
        return []
    rows = [
        [
            f"R{number}" if isinstance(result.member, Beam) else "Foot",
            *(
                units.number(by_case.get(case, 0.0), "lb", 0)
                for case in cases
                for by_case in (reaction.max_by_case, reaction.min_by_case)
            ),
        ]
        for number, reaction in enumerate(found, 1)
    ]
    head = ["", *(f"{case}, {which}" for case in cases for which in ("greatest", "least"))]
    return [
        Heading("Reactions over load patterns", f"In {units.label('lb')}. Negative is uplift"),
        Table(head, rows, "l" + "rr" * len(cases)),
    ]


def spans(result: Result, units: Units) -> list[Block]:
    if len(result.spans) <= _LISTED_SPANS:
        return []
    details = None if result.reason else result.details
    clear = [units.length(x) for x in details.clear_spans] if details else [""] * len(result.spans)
    rows = [
        (str(number), units.length(span), between)
        for number, (span, between) in enumerate(zip(result.spans, clear, strict=True), 1)
    ]
    return [Heading("Spans"), pruned(Table(("Span", "Design span", "Clear span"), rows, "lrr"))]


def notches(member: Beam | Post | None, units: Units) -> list[Block]:
    if not isinstance(member, Beam) or not member.notches:
        return []
    rows = [
        (
            "Trimmed end" if notch.tail else "Notch",
            notch.face,
            units.length(notch.start),
            units.length(notch.end),
            units.dimension(notch.depth),
        )
        for notch in member.notches
    ]
    return [Heading("Notches"), Table(("Cut", "Face", "From", "To", "Depth"), rows, "llrrr")]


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
    force = units.force(load.force)
    if load.extremes:
        least, most = load.extremes
        if most > max(load.force, 0) + 0.5 or least < min(load.force, 0) - 0.5:
            return f"{force} ({' to '.join(units.number(x, 'lb', 0) for x in load.extremes)})"
    return force


def loads(member: Beam | Post | None, units: Units) -> list[Block]:
    """The cases of one source at one place share a row."""
    if member is None or not member.loads:
        return []
    grouped: dict[tuple[str, ...], dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for load in member.loads:
        grouped[(load.source, *_about(load, units))][load.case].append(_amount(load, units))
    cases = words.cases_in(grouped.values())
    sourced = any(load.source for load in member.loads)
    rows = [
        (source or "Given" * sourced, kind, place, *(" + ".join(amounts[case]) for case in cases))
        for (source, kind, place), amounts in grouped.items()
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
