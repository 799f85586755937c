"""A member's tables of supports, reactions, spans and notches."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence

from ..engine.base.display import Units
from ..engine.base.messages import listed
from ..engine.model import Beam, Post, Support
from ..engine.result import Reaction, Result
from . import phrases
from .typesetting.content import Block, Heading, Inline, Paragraph, Styled, Table, muted, pruned

_LISTED_SPANS = 4  # more go in a table of their own
_OPPOSITE = "the opposite rafter"  # it is checked as a hanger, but none is built
PATTERN_NOTE = (
    "Each case is in its worst pattern of loaded spans. Of two figures, the first enters the "
    "greatest reaction and the second the least."
)


def case_cells(by_case: Mapping[str, float], cases: Iterable[str], units: Units) -> list[str]:
    return [units.number(by_case[case], "lb", 0) if case in by_case else "" for case in cases]


def reaction_cells(reaction: Reaction, cases: Sequence[str], units: Units) -> list[str]:
    """Each case as it enters the greatest reaction, and the least where that differs."""
    in_least = re.findall(r"[A-Z]\w*", reaction.min_combination)
    most, least = (
        case_cells(x, cases, units) for x in (reaction.max_by_case, reaction.min_by_case)
    )
    return [
        f"{high} / {low}" if case in in_least and low != high else high
        for case, high, low in zip(cases, most, least, strict=True)
    ]


def uplift_cell(pounds: float, units: Units) -> Styled:
    return Styled(f"UPLIFT {units.number(pounds, 'lb', 0)}", bold=True, color="ng")


def extreme_cells(reaction: Reaction, units: Units, tight: bool = False) -> list[Inline]:
    least = units.number(reaction.min, "lb", 0)
    names = (reaction.max_combination, reaction.min_combination)
    high, low = (muted(f"{name.replace(' ', '') if tight else name}: ") for name in names)
    return [
        (high, Styled(units.number(reaction.max, "lb", 0), True)),
        (
            low,
            uplift_cell(reaction.uplift, units) if phrases.lifts(reaction) else least,
        ),
    ]


def support_text(support: Support, units: Units) -> str:
    if support.label == _OPPOSITE:
        return "leans on it"
    if support.kind != "bearing" and not support.bearing:
        return phrases.SUPPORT_KINDS[support.kind]
    wide = f" × {units.dimension(support.width)}" if support.width else ""
    return f"{units.dimension(support.bearing)}{wide} {phrases.SUPPORT_KINDS[support.kind]}"


def _carriers(support: Support) -> str:
    """The plies of a girder are named as a run of marks."""
    marks = support.label.split(" and ")
    if len(marks) > 2 and all(re.fullmatch(r"[A-Z]\d+", mark) for mark in marks):
        return phrases.names(sorted(marks, key=phrases.by_number))
    return support.label


def reactions(result: Result, units: Units, drifted: bool = False) -> list[Block]:
    """If `drifted`, they also cover snow that lies otherwise than among the loads."""
    member = result.member
    if result.reason or not result.reactions:
        return _supports(member.supports, units) if isinstance(member, Beam) else []
    cases = phrases.cases_in(reaction.by_case for reaction in result.reactions)
    rows: list[list[Inline]] = []
    patterned, tight = False, len(cases) > 4 and isinstance(member, Beam)
    for number, reaction in enumerate(result.reactions, 1):
        support = reaction.support
        about = ["Foot", "", "", ""]
        if isinstance(member, Beam):
            needs = units.quantity(reaction.bearing_required, "in")
            needs = needs if reaction.bearing_required else ""
            about = [str(number), _carriers(support), support_text(support, units), needs]
            about[2] = about[2].removesuffix(" bearing") if tight else about[2]
        cells = reaction_cells(reaction, cases, units)
        patterned |= cells != case_cells(reaction.by_case, cases, units)
        rows.append([*about, *cells, *extreme_cells(reaction, units, tight)])
    first = ("Support", "On", "Bearing") if tight else ("Support", "On", "Kind")
    head = (*first, "Min. bearing", *cases, "Greatest", "Least")
    aside = f"In {units.label('lb')}. Each case is unfactored"
    if isinstance(member, Beam):
        aside += ". Min. bearing is the length that avoids crushing"
    table = pruned(Table(head, rows, "lllr" + "r" * (len(cases) + 2)))
    paired = any(" / " in cell for row in rows for cell in row if isinstance(cell, str))
    said = PATTERN_NOTE if paired else PATTERN_NOTE.partition(" Of two")[0]
    said += " S is the worse of even and uneven snow." * drifted
    note = Paragraph(muted(said), 6.8, follows=True)
    return [Heading("Reactions", aside), table, *[note] * (patterned or drifted)]


def by_reference(connections: Sequence[str]) -> list[str]:
    """Several lines that only repeat the table of reactions become one that points to it."""
    repeats = [text for text in connections if text.startswith(phrases.REACTIONS)]
    if len(repeats) <= 2:
        return list(connections)
    numbers = sorted({int(re.findall(r"\d+", text)[0]) for text in repeats})
    said = (
        f"The connection{'s at supports' if len(numbers) > 1 else ' at support'} "
        f"{listed(map(str, numbers), 'and')} must carry the reactions above, with any uplift."
    )
    bolted = dict.fromkeys(text.partition(". ")[2] for text in repeats)
    return [" ".join(filter(None, (said, *bolted))), *(x for x in connections if x not in repeats)]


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
    cases = phrases.cases_in(
        [case]
        for r in found
        for case, full in r.by_case.items()
        if r.max_by_case[case] > max(full, 0) + 0.5 or r.min_by_case[case] < min(full, 0) - 0.5
    )
    if not cases:
        return []
    rows = [
        [
            str(number) if isinstance(result.member, Beam) else "Foot",
            *(
                units.number(by_case.get(case, 0.0), "lb", 0)
                for case in cases
                for by_case in (reaction.by_case, reaction.max_by_case, reaction.min_by_case)
            ),
        ]
        for number, reaction in enumerate(found, 1)
    ]
    patterns = ("all on", "greatest", "least")
    head = ["Support", *(f"{case}, {which}" for case in cases for which in patterns)]
    return [
        Heading("Reactions over load patterns", f"In {units.label('lb')}. Negative is uplift"),
        Table(head, rows, "l" + "rrr" * len(cases)),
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
