"""Results as a table for people."""

from __future__ import annotations

import json
import textwrap
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, get_args

from ..engine.base.display import US, Units, ratio
from ..engine.base.messages import printable
from ..engine.joint import Joint, JointKind
from ..engine.model import WINDS, Post
from ..engine.result import Check, NamedResult
from ..report.phrases import open_connections, warnings_of

_WIDTH = 100
_OPTIONS_SHOWN = 8
_UPLIFTS_SHOWN = 6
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


def _some(names: Sequence[str], shown: int = _NAMES_SHOWN) -> str:
    more = f" and {len(names) - shown} more" if len(names) > shown else ""
    return ", ".join(names[:shown]) + more


def _warnings(members: Sequence[NamedResult], units: Units) -> Iterator[tuple[str, str]]:
    """Uplift is said once for those that a joint holds, and once for many that none does."""
    held: list[str] = []
    loose: list[tuple[NamedResult, str]] = []
    for named in members:
        left = open_connections(named)
        for text in warnings_of(named):
            if not (text.startswith("Uplift") and text in named.result.connections):
                yield named.name, text
            elif text in left:
                loose.append((named, text))
            else:
                held.append(named.name)
    said = "Uplift: the joints above give what holds each down."
    yield from ((name, said) for name in dict.fromkeys(held))
    if len(loose) <= _UPLIFTS_SHOWN:
        yield from ((named.name, text) for named, text in loose)
        return
    most = max(_loose_uplift(text) for _, text in loose)
    said = (
        f"Uplift with no joint listed: hold each down for up to {units.force(most)}. "
        "--json gives the force at each support."
    )
    yield from ((name, said) for name in dict.fromkeys(named.name for named, _ in loose))


def _loose_uplift(warning: str) -> float:
    return float(warning.partition(" against ")[2].split()[0])


def format_table(members: Sequence[NamedResult], units: Units = US) -> str:
    heading = ("Member", "Status", "CSI", "Governs", "Size", "Span", "Material", "Label", "Needs")
    reasons = ((m.name, m.result.reason) for m in members if m.result.reason)
    counts = Counter(named.result.status for named in members)
    lines = (
        *_aligned([heading, *(_row(named, units) for named in members)]),
        *_joints(members),
        *_remarks("Unchecked", reasons),
        *_remarks("Warnings", _warnings(members, units)),
        f"\n{counts['OK']} OK, {counts['NG']} NG, {counts['UNCHECKED']} unchecked"
        + ". For gravity loads only: no member has wind on it." * gravity_only(members),
    )
    return "\n".join(lines)


def gravity_only(members: Iterable[NamedResult]) -> bool:
    return not any(
        named.result.member and not named.result.member.cases.isdisjoint(WINDS) for named in members
    )


def _joints(members: Sequence[NamedResult]) -> Iterator[str]:
    """Each mark once. Only a joint that the user specified can fail."""
    marks: dict[str, dict[int, Joint]] = {}
    for joint in (joint for named in members for joint in named.joints):
        marks.setdefault(joint.mark, {})[id(joint)] = joint
    if marks:
        yield "\nJoints"
    rows = [list(group.values()) for group in marks.values()]
    kinds = get_args(JointKind)
    rows.sort(key=lambda row: (kinds.index(row[0].kind), len(row[0].mark), row[0].mark))
    for row in rows:
        first, names = row[0], list(dict.fromkeys(joint.members[0] for joint in row))
        status = "proposed" if first.status == "OK" and not first.specified else first.status
        at = first.on if first.kind == "ledger" else _some(names, 4)
        yield paragraph(f"{first.mark} ({status}) at {at}. {first.text}")


def format_frame(result: Mapping[str, Any], units: Units, unread: int = 0) -> str:
    """What a model's result holds beyond its members. The `unread` solids are among its skipped."""
    skipped = len(result["skipped"]) - unread
    need = "1 solid needs" if skipped == 1 else f"{skipped} solids need"
    said = [f"{need} no check"] * bool(skipped)
    said += [f"{unread} solid{'s' * (unread > 1)} could not be read"] * bool(unread)
    lines = [f"{', and '.join(said)}: --json lists each, with the reason."] * bool(said)
    rows = [
        (case, *(units.force(balance[f"{key}_lb"]) for key in _BALANCE))
        for case, balance in result["balance"].items()
    ]
    if rows:
        lines += ("", *_aligned([("Case", "Applied", "Grounded", "Unresolved"), *rows]))
    walls = [
        (
            w["mark"],
            w["label"] + " (more is not known)" * (not w["complete"]),
            *(units.quantity(w[f"{key}_plf"], "plf", 0) for key in ("mean", "max", "min")),
            units.dimension(w["footing_width_in"]) if w["complete"] else "",
        )
        for w in result["wall_loads"]
    ]
    if walls:
        heading = ("Wall", "At", "Mean", "Greatest", "Least", "Footing width")
        lines += ("", *_aligned([heading, *walls]))
    if result["not_checked"]:
        lines += ("\nNot checked", *map(paragraph, result["not_checked"]))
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
