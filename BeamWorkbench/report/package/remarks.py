"""Reasons, warnings and assumptions: each once, with the members that it is about."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from ...engine.base.display import Units
from ...engine.result import NamedResult
from .. import phrases, shorthand
from ..typesetting.content import Paragraph, Table
from .parts import Part, part

if TYPE_CHECKING:  # a job needs no numpy
    from ...framing.result import FrameResult

UNCHECKED, WARNINGS = "Unchecked members", "Warnings"
_FIGURE = re.compile(r"(?<![\w.])\d[\d.]*(?= ?(?:lb|kN|in|mm|%)(?!\w))|(?<=fails, at )\d+\.\d+")
_A_FORCE = re.compile(r"(?<![\w.-])\d[\d.]* (?:lb|kN)\b")
_AT_AN_EDGE = re.compile(r"It touches (.+) at an edge only")
_A_MARK = re.compile(r"^[A-Z]\d+(?= is fixed to its side)")
# These open several assumptions, and are said once.
_SHARED_START = re.compile(r"(?:(?<=against sway\.)|(?<=sheathing that it carries\.)) ")
# How these start. They give a member's measures, which its loads show, or how it was recognized.
_ON_ITS_SHEET = ("Its tributary width is", "It is taken as part of", "The deflection limit of")


def by_remark(
    members: Sequence[NamedResult],
    remarks: Callable[[NamedResult], Iterable[str]],
    merged: bool = True,
) -> list[tuple[list[str], str]]:
    """The most general first. Those that differ only in their figures are `merged`."""
    about: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for named in members:
        for remark in remarks(named):
            about[_FIGURE.sub("#", remark) if merged else remark][remark].append(named.name)
    found = []
    for variants in about.values():
        text = max(variants, key=lambda each: [_number(x) for x in _FIGURE.findall(each)])
        marks = list(dict.fromkeys(mark for each in variants.values() for mark in each))
        found.append((marks, _as_greatest(text, variants[text][0]) if len(variants) > 1 else text))
    return sorted(found, key=lambda pair: -len(pair[0]))


def _as_greatest(text: str, mark: str) -> str:
    """So that it is true of members with lesser figures too."""
    if len(_FIGURE.findall(text)) == 1:
        if "at most" in text or "up to" in text:
            return text
        if force := _A_FORCE.search(text):
            return f"{text[: force.start()]}up to {text[force.start() :]}"
    return f"{text} These figures are for {mark}, where they are greatest."


def _number(figure: str) -> float:
    return float(".".join(figure.split(".")[:2]))


def _table(what: str, rows: Iterable[tuple[str, str]]) -> Table:
    return Table(("Members", what), list(rows), "ll", (0.2, 0.8))


def unchecked(members: Sequence[NamedResult]) -> Iterator[Part]:
    labels = {named.name: named.label for named in members if named.label != named.name}
    rows = []
    for marks, text in by_remark(members, lambda named: filter(None, [phrases.reason_of(named)])):
        known = shorthand.labels([labels.get(mark, "") for mark in marks], 1)
        rows.append((phrases.names(marks) + f" ({known})" * bool(known), text))
    return part(UNCHECKED, [_table("Reason", rows)], "These must be checked by other means")


def warnings_of(named: NamedResult) -> list[str]:
    """Without what is to be built, which has a list of its own."""
    needs = {need.text for need in named.result.needs}
    return [text for text in phrases.other_warnings(named) if text not in needs]


def warnings(
    members: Sequence[NamedResult], frame: FrameResult | None, units: Units | None = None
) -> Iterator[Part]:
    edges = {m[1] for n in members for x in warnings_of(n) if (m := _AT_AN_EDGE.match(x))}

    def general(named: NamedResult) -> Iterator[str]:
        for text in warnings_of(named):
            if len(edges) > 1:  # a row for each plate would say the same
                text = _AT_AN_EDGE.sub("It touches a support at an edge only", text)
            yield phrases.in_units(text, units) if units else text

    rows = ((shorthand.members(m, members), text) for m, text in by_remark(members, general))
    model = [Paragraph(text, 7.5, "•") for text in frame.warnings] if frame else []
    return part(WARNINGS, [*model, _table("Warning", rows)])


def is_requirement(assumption: str) -> bool:
    return " must be " in assumption or " is required" in assumption


def assumptions(members: Sequence[NamedResult], units: Units) -> Iterator[Part]:
    """Those about the same members share a row."""

    def general(named: NamedResult) -> Iterator[str]:
        found = phrases.assumptions_of(named)
        for text in (_A_MARK.sub("A member", phrases.in_units(each, units)) for each in found):
            if not text.startswith(_ON_ITS_SHEET) and not is_requirement(text):
                yield from _SHARED_START.split(text)

    rows: dict[tuple[str, frozenset[str]], list[str]] = defaultdict(list)
    for marks, text in by_remark(members, general):
        rows[shorthand.members(marks, members, brief=True), frozenset(marks)].append(text)
    table = _table("Assumption", ((who, " ".join(texts)) for (who, _), texts in rows.items()))
    return part("Assumptions", [table], "A member's full report has all of its own")
