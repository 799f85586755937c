"""Results as a table for people."""

from __future__ import annotations

import json
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from ..engine.base.display import US, Units, ratio
from ..engine.base.messages import printable
from ..engine.model import Post
from ..engine.result import Check, NamedResult

_WIDTH = 100
_OPTIONS_SHOWN = 8
_NAMES_SHOWN = 12
_STATES = ("lifted", "sagging", "cut")
_BALANCE = ("applied", "grounded", "unresolved")


def _aligned(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """The first row is the heading. A column with nothing under it is left out."""
    columns = [
        list(map(printable, column)) for column in zip(*rows, strict=True) if any(column[1:])
    ]
    widths = [min(max(map(len, column)), 44) for column in columns]
    for row in zip(*columns, strict=True):
        yield "  ".join(map(str.ljust, row, widths)).rstrip()


def _size(size: str, plies: int) -> str:
    return size if plies == 1 else f"({plies}) {size}"


def _governs(check: Check) -> str:
    """A check of a member in another state has that state in its title: "lifted off B2"."""
    name, _, state = check.name.rpartition("_")
    if state in _STATES:
        return f"{name.replace('_', ' ')},{check.title.rpartition(',')[2]}"
    return check.name.replace("_", " ")


def _row(named: NamedResult, units: Units) -> tuple[str, ...]:
    result, member = named.result, named.result.member
    spans = [member.length] if isinstance(member, Post) else result.spans
    span = " + ".join(map(units.length, spans))
    if len(spans) > 2:
        span = f"{len(spans)} spans, longest {units.length(max(spans))}"
    return (
        named.name,
        result.status,
        "" if result.csi is None else ratio(result.csi),
        _governs(result.governing) if result.governing else "",
        _size(member.section.name, member.section.plies) if member else "",
        span,
        member.values.material if member else "",
        named.label,
        ", ".join(need.name for need in result.needs) if result.status == "OK" else "",
    )


def paragraph(text: str) -> str:
    return textwrap.fill(
        printable(text),
        _WIDTH,
        initial_indent="  ",
        subsequent_indent="    ",
        break_on_hyphens=False,
    )


def _remarks(title: str, pairs: Iterable[tuple[str, str]]) -> Iterator[str]:
    """Each remark once, after the members that it is about."""
    names: dict[str, list[str]] = {}
    for name, remark in pairs:
        names.setdefault(remark, []).append(name)
    if names:
        yield f"\n{title}"
    for remark, of in names.items():
        yield paragraph(f"{_some(of)}: {remark}")


def _some(names: Sequence[str]) -> str:
    more = f" and {len(names) - _NAMES_SHOWN} more" if len(names) > _NAMES_SHOWN else ""
    return ", ".join(names[:_NAMES_SHOWN]) + more


def format_table(members: Sequence[NamedResult], units: Units = US) -> str:
    heading = ("Member", "Status", "CSI", "Governs", "Size", "Span", "Material", "Label", "Needs")
    reasons = ((m.name, m.result.reason) for m in members if m.result.reason)
    warnings = (
        (m.name, w) for m in members for w in dict.fromkeys((*m.warnings, *m.result.warnings))
    )
    counts = Counter(named.result.status for named in members)
    lines = (
        *_aligned([heading, *(_row(named, units) for named in members)]),
        *_remarks("Unchecked", reasons),
        *_remarks("Warnings", warnings),
        f"\n{counts['OK']} OK, {counts['NG']} NG, {counts['UNCHECKED']} unchecked",
    )
    return "\n".join(lines)


def format_frame(result: Mapping[str, Any], units: Units) -> str:
    """What a model's result holds beyond its members."""
    lines = [f"{len(result['skipped'])} solids need no check: --json lists each, with the reason."]
    rows = [
        (case, *(units.force(balance[f"{key}_lb"]) for key in _BALANCE))
        for case, balance in result["balance"].items()
    ]
    if rows:
        lines += ("", *_aligned([("Case", "Applied", "Grounded", "Unresolved"), *rows]))
    if result["warnings"]:
        lines += ("\nThe model", *map(paragraph, result["warnings"]))
    for number, question in enumerate(result["questions"], 1):
        lines += (f"\nQuestion {number}", *_question(question))
    if result["questions"]:
        lines.append("\nTo answer, add the settings under your answer to the --settings file.")
    return "\n".join(lines)


def _question(question: Mapping[str, Any]) -> Iterator[str]:
    yield paragraph(question["text"])
    if question["members"]:
        yield paragraph(f"Members waiting for the answer: {_some(question['members'])}")
    for answer in question["answers"]:
        yield paragraph(f"- {answer['text']}")
        if "settings" in answer:
            typed = printable(json.dumps(answer["settings"], ensure_ascii=False))
            yield f"      {typed if len(typed) <= 3 * _WIDTH else '(--json has these settings)'}"


def format_options(members: Iterable[Mapping[str, Any]]) -> str:
    """The first options of each member that `size` could check."""
    lines = []
    for member in members:
        if member["status"] == "UNCHECKED":
            continue
        options = member["options"]
        found = (
            "passes in these sizes, lightest first:"
            if options
            else "has no passing size among those tried."
        )
        lines.append(f"\n{printable(member['name'])} {found}")
        rows = [(_size(o["size"], o["plies"]), o["material"], ratio(o["csi"])) for o in options]
        lines += (f"  {x}" for x in _aligned([("Size", "Material", "CSI"), *rows[:_OPTIONS_SHOWN]]))
        if len(options) > _OPTIONS_SHOWN:
            lines.append(f"  and {len(options) - _OPTIONS_SHOWN} more, which --json lists")
        lines += (
            paragraph(f"Space the row at {s['spacing_in']:g} in on center: CSI {ratio(s['csi'])}.")
            for s in member["spacings"]
        )
        lines += map(paragraph, member["cures"])
    return "\n".join(lines)
