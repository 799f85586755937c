"""Reasons, warnings and assumptions: each once, with the members that it is about."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from ...engine.result import NamedResult
from .. import phrases, shorthand
from ..typesetting.content import Paragraph, Table
from .parts import Part, part

if TYPE_CHECKING:  # a job needs no numpy
    from ...framing.result import FrameResult

UNCHECKED, WARNINGS = "Unchecked members", "Warnings"
_FIGURE = re.compile(r"(?<![\w.])\d[\d.]*(?= ?(?:lb|kN|in|mm|%)(?!\w))|(?<=fails, at )\d+\.\d+")
_A_MARK = re.compile(r"^[A-Z]\d+(?= is fixed to its side)")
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
        if len(variants) > 1:
            text += f" (Figures of {variants[text][0]}, the greatest.)"
        found.append((marks, text))
    return sorted(found, key=lambda pair: -len(pair[0]))


def _number(figure: str) -> float:
    return float(".".join(figure.split(".")[:2]))


def _table(what: str, rows: Iterable[tuple[str, str]]) -> Table:
    return Table(("Members", what), list(rows), "ll", (0.2, 0.8))


def _listed(
    members: Sequence[NamedResult], remarks: Callable[[NamedResult], Iterable[str]]
) -> Iterator[tuple[str, str]]:
    return (
        (shorthand.members(marks, members), text) for marks, text in by_remark(members, remarks)
    )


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


def warnings(members: Sequence[NamedResult], frame: FrameResult | None) -> Iterator[Part]:
    model = [Paragraph(text, 7.5, "•") for text in frame.warnings] if frame else []
    return part(WARNINGS, [*model, _table("Warning", _listed(members, warnings_of))])


def is_requirement(assumption: str) -> bool:
    return " must be " in assumption or " is required" in assumption


def assumptions(members: Sequence[NamedResult]) -> Iterator[Part]:
    """Those about the same members share a row."""

    def general(named: NamedResult) -> Iterator[str]:
        found = phrases.assumptions_of(named)
        found = [_A_MARK.sub("A member", text) for text in found]
        return (t for t in found if not t.startswith(_ON_ITS_SHEET) and not is_requirement(t))

    rows: dict[tuple[str, frozenset[str]], list[str]] = defaultdict(list)
    for marks, text in by_remark(members, general):
        rows[shorthand.members(marks, members, brief=True), frozenset(marks)].append(text)
    table = _table("Assumption", ((who, " ".join(texts)) for (who, _), texts in rows.items()))
    return part("Assumptions", [table], "A member's full report has all of its own")
