"""What heads a member's report: its verdict, its data, each check and the sketch."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ..engine.base.display import Units, ratio, rounded
from ..engine.base.messages import listed
from ..engine.checks.stringer import throat_depth
from ..engine.checks.symbols import digits_of
from ..engine.model import Beam, Post, Service
from ..engine.result import Check, NamedResult, Result
from ..engine.spec.project import Project
from . import phrases
from .figures.sketch import sketch
from .groups import identical, mirror_images
from .joints import joint_name
from .typesetting.content import (
    Badge,
    Banner,
    Block,
    Figure,
    Heading,
    Inline,
    Meter,
    Node,
    Paragraph,
    Styled,
    Symbol,
    Table,
    facts,
    muted,
    row_of,
    strong,
)
from .typesetting.metrics import shortened

Fact = tuple[str, Inline]


def summary(group: Sequence[NamedResult], project: Project) -> list[Block]:
    """`group` is one member, or like ones with the worst first."""
    result, units = group[0].result, project.display
    same = len(group) == 1 or len(identical(group)) == 1
    blocks: list[Block] = [_banner(group, same), *([] if same else [_the_others(group, units)])]
    if failing := dict.fromkeys(joint_name(joint) for joint in group[0].joints if joint.fails):
        fail = "fails" if len(failing) == 1 else "fail"
        said = f"{listed(failing, 'and')} {fail}. The verdict above is for the member alone."
        blocks.append(Paragraph(Styled(said, True, "ng")))
    if member := result.member:
        code = phrases.building_code(project, member.edition)
        said = f"Building code: {code}. Checked to: {phrases.standard(member)}."
        blocks.append(Paragraph(said, 7.0))
    if reason := phrases.reason_of(group[0]):
        return [
            *blocks,
            Heading("Why this member is unchecked"),
            Paragraph(strong(reason), 8.5),
            Paragraph("Nothing in this report shows that the member is adequate."),
        ]
    return [*blocks, Heading("Summary of checks"), *_checks(result, units)]


def sketch_blocks(result: Result, units: Units, width: float, small: bool = False) -> list[Block]:
    drawing = sketch(result, units, width, small)
    if drawing is None:
        return []
    figure = Figure(drawing, "The member, its loads and reactions")
    if small:
        return [figure]  # it goes under the heading of the loads
    aside = "Not to scale"
    if not result.reason:
        aside += ". Loads at one point are added together, and maximum reactions are shown"
    return [Heading("Sketch", aside), figure]


def member_data(
    result: Result, units: Units, brief: bool = False, placed: bool = False
) -> list[Block]:
    """`brief` runs the facts together, and `placed` adds the supports, for want of a sketch."""
    member = result.member
    if member is None:
        return []
    if isinstance(member, Beam):
        heading, found = Heading("Beam data"), list(_beam_facts(member, result, units, placed))
    else:
        heading, found = Heading("Post data"), list(_post_facts(member, result, units))
    if not brief:
        return [heading, facts(found)]
    said: list[Node] = []
    for label, value in found:
        *first, last = row_of(value)
        # The period is part of the last word, or it could start a line.
        ending = (f"{last}. ",) if isinstance(last, str) else (last, ". ")
        said += (muted(f"{label}: "), *first, *ending)
    return [heading, Paragraph(tuple(said), 6.8)]


def _banner(group: Sequence[NamedResult], same: bool) -> Banner:
    named, result = group[0], group[0].result
    parts = [named.role.capitalize()]
    if result.member:
        parts.append(f"{phrases.size(result.member.section)} {result.member.values.material}")
    if same and len(group) > 1:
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
    if not same:
        title = (
            f"{shortened(named.name, 1500, 10, bold=True)}, the worst of {len(group)} like members"
        )
    return Banner(title, " · ".join(filter(None, parts)), result.status, verdict)


def _the_others(group: Sequence[NamedResult], units: Units) -> Paragraph:
    others = group[1:]
    names = phrases.names(sorted((each.name for each in others), key=phrases.by_number))
    each_one = "were each checked under their own loads"
    said = f"The others ({names}) {each_one}"
    if shortened(names, 420, 7.0) != names:
        said = f"The other {len(others)}, in the member schedule, {each_one}"
    if len(others) == 1:
        said = f"The other, {shortened(names, 1100, 7.0)}, was checked under its own loads"
    if ratios := [csi for each in others if (csi := each.result.csi) is not None]:
        lengths = [each.result.member.length for each in others if each.result.member]
        between = " to ".join(dict.fromkeys(map(ratio, (min(ratios), max(ratios)))))
        long = " to ".join(dict.fromkeys(map(units.length, (min(lengths), max(lengths)))))
        said += f": CSI {between}, {long} long"
    return Paragraph(f"{said}. The figures here are those of {group[0].name} alone.", 7.0)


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
    if check.unit == "lb-in" and not units.si:
        figures = [
            f"{figure} ({units.quantity(x / 12, 'lb-ft', 0)})"
            for figure, x in zip(figures, (check.demand, check.capacity), strict=True)
        ]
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
    otherwise = "among the loads" if phrases.lists_its_weight(member) else "not added"
    yield "Self weight", f"{weight}added to D" if member.self_weight else otherwise
    moments = [x for x in (result.moment_max, result.moment_min) if abs(x) >= 0.5]
    if moments and not result.reason:
        yield "Greatest moment", "; ".join(phrases.moment(x, units) for x in moments)
    if result.shear_max and not result.reason:
        yield "Greatest shear", units.force(result.shear_max)


def _beam_facts(beam: Beam, result: Result, units: Units, placed: bool) -> Iterator[Fact]:
    yield from _stock(beam, units)
    yield "Length in plan" if beam.slope else "Total length", _length(beam.length, units)
    if placed:
        yield "Supports at", ", ".join(units.length(each.at) for each in beam.supports)
    if result.spans:
        yield _spans("Design span", result.spans, units, in_inches=True)
    if not result.reason and result.details and result.details.clear_spans:
        yield _spans("Clear span", result.details.clear_spans, units)
    if beam.slope:
        yield "Slope", f"{phrases.slope(beam.slope)}; spans are horizontal"
        if result.spans:
            along = [span / math.cos(math.radians(beam.slope)) for span in result.spans]
            yield _spans("Sloped span", along, units, in_inches=True)
    if beam.roll:
        held = "; the deck carries the load down the slope" * beam.held_by_deck
        yield "Roll", f"{phrases.slope(beam.roll)}{held}"
    if beam.stringer:
        left = max(0.0, throat_depth(beam.section.d, *beam.stringer))
        rise, run, throat = map(units.dimension, (*beam.stringer, left))
        yield "Steps", f"{rise} rise, {run} run; throat {throat}"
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
    if post.lateral:
        yield "Deflection limit", f"L/{post.sway_limit:g}"
    yield from _closing(post, result, units)
