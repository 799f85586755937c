"""What heads a member's report: its verdict, its data, each check and the sketch."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..engine.base.display import Units, ratio, rounded
from ..engine.base.messages import listed
from ..engine.checks.symbols import digits_of
from ..engine.model import Beam, Post, Service
from ..engine.result import Check, NamedResult, Result
from . import phrases
from .figures.sketch import sketch
from .groups import mirror_images
from .typesetting.content import (
    Badge,
    Banner,
    Block,
    Figure,
    Heading,
    Inline,
    Meter,
    Paragraph,
    Symbol,
    Table,
    facts,
    muted,
    strong,
)
from .typesetting.metrics import shortened

Fact = tuple[str, Inline]


def summary(group: Sequence[NamedResult], units: Units, width: float) -> list[Block]:
    """`group` is one member, or identical ones."""
    result = group[0].result
    blocks: list[Block] = [_banner(group)]
    if reason := phrases.reason_of(group[0]):
        blocks += [
            Heading("Why this member is unchecked"),
            Paragraph(strong(reason), 8.5),
            Paragraph("Nothing in this report shows that the member is adequate."),
        ]
    else:
        blocks += [Heading("Summary of checks"), *_checks(result, units)]
    if drawing := sketch(result, units, width):
        aside = "Not to scale" + (
            ""
            if reason
            else ". Loads at one point are added together, and maximum reactions are shown"
        )
        blocks += [Heading("Sketch", aside), Figure(drawing, "The member, its loads and reactions")]
    return blocks


def member_data(result: Result, units: Units) -> list[Block]:
    if isinstance(result.member, Beam):
        return [Heading("Beam data"), facts(list(_beam_facts(result.member, result, units)))]
    if result.member:
        return [Heading("Post data"), facts(list(_post_facts(result.member, result, units)))]
    return []


def _banner(group: Sequence[NamedResult]) -> Banner:
    named, result = group[0], group[0].result
    parts = [named.role.capitalize()]
    if result.member:
        parts.append(f"{phrases.size(result.member.section)} {result.member.values.material}")
    if len(group) > 1:
        sourced = result.member and any(load.source for load in result.member.loads)
        whose = f", shown for {named.name}" if sourced else ""
        parts.append(f"{len(group)} identical members{whose}")
        if mirrored := shortened(phrases.names(mirror_images(group)), 700, 8.5):
            parts.append(f"Mirrored, so that left and right change places: {mirrored}")
    elif named.label != named.name:
        parts.append(shortened(named.label, 1500, 8.5))
    check = result.governing
    verdict = (
        f"CSI {ratio(check.csi)}, {phrases.in_a_sentence(check.title)}" if check else "No result"
    )
    title = shortened(phrases.names(each.name for each in group), 2000, 10, bold=True)
    return Banner(title, " · ".join(filter(None, parts)), result.status, verdict)


def _checks(result: Result, units: Units) -> Iterator[Block]:
    checks = sorted(result.checks, key=lambda check: check.limit)
    placed = any(check.at is not None for check in checks)
    head = ["Check", "Demand", "Capacity", "Combination", *["At"] * placed, "CSI", "", ""]
    rows = [_check_row(check, check is result.governing, placed, units) for check in checks]
    yield Table(head, rows, "lrrc" + "r" * placed + "rlc")
    patterns: dict[str, list[str]] = defaultdict(list)
    for check in checks:
        if check.pattern:
            patterns[check.pattern].append(phrases.in_a_sentence(check.title))
    if notes := [f"For {listed(titles, 'and')}: {each}." for each, titles in patterns.items()]:
        yield Paragraph(muted(f"Load patterns. {' '.join(notes)}"), 6.8, follows=True)
    note = phrases.CSI
    if any(check.limit and check.ok for check in checks):
        note += " Limits in brackets count only when exceeded."
    yield Paragraph(muted(note), 6.8, follows=True)


def _check_row(check: Check, governs: bool, placed: bool, units: Units) -> list[Inline]:
    label = units.label(check.unit)
    figures = [f"{number} {label}".rstrip() for number in phrases.demand_and_capacity(check, units)]
    if ratios := phrases.span_ratios(check):
        figures = [f"{figure} ({n})" for figure, n in zip(figures, ratios, strict=True)]
    counts = not (check.limit and check.ok)
    csi = ratio(check.csi) if counts else f"({ratio(check.csi)})"
    return [
        strong(check.title) if governs else check.title,
        *figures,
        check.combination,
        *["" if check.at is None else units.length(check.at)] * placed,
        strong(csi) if governs else csi,
        Meter(check.csi) if counts else "",
        Badge("OK" if check.ok else "NG"),
    ]


def _length(inches: float, units: Units, in_inches: bool = False) -> str:
    if units.si:
        return units.length(inches)
    text = f"{units.length(inches)} = {rounded(inches / 12, 2)} ft"
    return f"{text} = {rounded(inches, 2)} in" if in_inches else text


def _spans(label: str, spans: Sequence[float], units: Units, in_inches: bool = False) -> Fact:
    if len(spans) == 1:
        return label, _length(spans[0], units, in_inches)
    return f"{label}s", phrases.spans(spans, units)


def _stock(member: Beam | Post, units: Units) -> Iterator[Fact]:
    section = member.section
    plies = f"{section.plies} plies of " * (section.plies > 1)
    yield "Material", member.values.material
    flat = ", used flat" * section.flat
    name = f"{section.name}, " if section.nominal or member.values.shape else ""  # else the size
    if joist := member.values.joist:
        wide = f", with flanges {units.dimension(section.b)} wide" * bool(joist.flange_width)
        yield "Section", f"{plies}I-joist, {units.dimension(section.d)} deep{wide}"
        return
    yield "Section", f"{name}{plies}{phrases.actual_size(section, units)}{flat}"


def _service(service: Service, units: Units) -> Iterator[Fact]:
    given = f" (factor given as {rounded(service.Cr, digits_of(service.Cr))})" if service.Cr else ""
    conditions = (
        "wet" if service.wet else "dry",
        f"up to {units.quantity(service.temperature, 'F', 0)}",
        "incised" if service.incised else "not incised",
        *[f"repetitive{given}"] * service.repetitive,
    )
    yield "Service", ", ".join(conditions)
    changed = ", ".join(
        f"{rounded(value, digits_of(value))} for {case}" for case, value in service.durations
    )
    yield "Load duration", f"{changed}; other cases by the NDS" if changed else "by NDS Table 2.3.2"


def _closing(member: Beam | Post, result: Result, units: Units) -> Iterator[Fact]:
    weight = f"{units.quantity(result.self_weight * 12, 'plf')}, " if result.self_weight else ""
    yield "Self weight", f"{weight}added to D" if member.self_weight else "not added"
    steel = "AISC 360, allowable strength design"
    yield "Code", steel if member.values.shape else phrases.code(member.edition)


def _beam_facts(beam: Beam, result: Result, units: Units) -> Iterator[Fact]:
    yield from _stock(beam, units)
    yield "Length in plan" if beam.slope else "Total length", _length(beam.length, units)
    if result.spans:
        yield _spans("Design span", result.spans, units, in_inches=True)
    if not result.reason and result.details and result.details.clear_spans:
        yield _spans("Clear span", result.details.clear_spans, units)
    if beam.slope:
        yield "Slope", f"{phrases.slope(beam.slope)}; spans are horizontal"
        if result.spans:
            along = [span / math.cos(math.radians(beam.slope)) for span in result.spans]
            yield _spans("Sloped span", along, units, in_inches=True)
    top, bottom = (phrases.bracing(edge, units) for edge in (beam.top, beam.bottom))
    yield "Bracing", f"both edges {top}" if top == bottom else f"top {top}; bottom {bottom}"
    if beam.effective_length is not None:
        yield "Effective length", f"{units.length(beam.effective_length)}, as given"
    if beam.values.joist:
        yield "Web stiffeners", "at the supports" if beam.stiffeners else "none"
    yield from () if beam.values.shape else _service(beam.service, units)
    live, total = (f"L/{n:g}" if n else "none for" for n in beam.deflection_limits)
    yield "Deflection limits", f"{live} live, {total} total"
    yield from _closing(beam, result, units)


def _post_facts(post: Post, result: Result, units: Units) -> Iterator[Fact]:
    yield from _stock(post, units)
    yield "Length", _length(post.length, units, in_inches=True)
    yield "Strong axis", phrases.bracing(post.strong, units)
    yield "Weak axis", phrases.bracing(post.weak, units)
    yield "Effective length factor", (Symbol("K", "e"), f" = {rounded(post.Ke, 2)}")
    if post.section.plies > 1:
        yield "Plies", "bolted" if post.bolted else "nailed"
    yield from _service(post.service, units)
    yield from _closing(post, result, units)
