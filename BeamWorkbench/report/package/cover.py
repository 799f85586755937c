"""The package's first page: the project, the outcome, the design criteria and room for a seal."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ...engine.base.messages import listed
from ...engine.result import NamedResult
from .. import phrases
from ..drawing import Drawing, Text, rectangle
from ..sheet import Sheet, title_fields
from ..typesetting.boxes import wrapped
from ..typesetting.content import (
    Badge,
    Block,
    Figure,
    Heading,
    Inline,
    Paragraph,
    Space,
    Table,
    bullets,
    muted,
    strong,
)
from ..typesetting.layout import stacked, strips
from ..typesetting.metrics import shortened
from ..typesetting.pages import height_of
from . import open_items

if TYPE_CHECKING:  # a job needs no numpy
    from ...framing.result import FrameResult

_SEAL = 170.0  # a seal is 2 in across at most
_MEANINGS = {
    "OK": "pass every check",
    "NG": "fail a check, and must not be built as shown",
    "UNCHECKED": "have no result, and must be checked by other means",
}


def cover(
    members: Sequence[NamedResult], sheet: Sheet, frame: FrameResult | None, total: int
) -> list[Block]:
    """`total` counts the members of the job or the model, of which these may be a part."""
    project = sheet.project
    part = f"{len(members)} of {total} members" if len(members) < total else ""
    firm = {"Company": project.company, "Address": ", ".join(project.company_address.splitlines())}
    fields = {**title_fields(project), **firm, "Subject": ""}
    about = [(muted(label), value) for label, value in fields.items() if value]
    blocks: list[Block] = [
        Figure(_title(project.subject, part, sheet.width), "Title"),
        Heading("Project"),
        Table((), about, "ll", (0.2, 0.8)),
        Heading(f"Outcome for {part}" if part else "Outcome"),
        Table((), list(_outcome(members)), "lrl", (0.14, 0.06, 0.8)),
    ]
    blocks.append(Space(3.0))
    blocks += (Paragraph(strong(text), follows=True) for text in _cautions(members, frame, total))
    blocks += bullets("Design criteria", list(_criteria(members, sheet, frame)), 8.0)
    seal = Figure(_seal(sheet.width), "Room for a seal and a signature")
    room = sheet.height - height_of(strips([*blocks, seal], sheet.width)) - 1
    return [*blocks, *[Space(room)] * (room > 0), seal]


def _title(subject: str, part: str, width: float) -> Drawing:
    size = 24.0 if len(subject) < 70 else 13.0
    lines = stacked(wrapped(strong(subject or "Timber members"), width, size), width, size)
    kind = Text(0, 30, "Structural calculations" + f", in part: {part}" * bool(part), 13, "muted")
    return Drawing(width, lines.height + 46, [kind], [(0, 36, lines)])


def _outcome(members: Sequence[NamedResult]) -> Iterator[Sequence[Inline]]:
    counts: Counter[str] = Counter(named.result.status for named in members)
    for status, meaning in _MEANINGS.items():
        count = counts[status]
        marks = phrases.names(named.name for named in members if named.result.status == status)
        which = f": {shortened(marks, 900, 7.5)}" if marks and status != "OK" else ""
        if count:
            yield Badge(status), strong(str(count)), f"Members that {meaning}{which}"


def _left_out(members: Sequence[NamedResult], frame: FrameResult) -> Iterator[str]:
    taken = {named.name for named in members}
    others = [member.named for member in frame.members if member.named.name not in taken]
    for status, words in (("NG", "failing a check"), ("UNCHECKED", "without a result")):
        if marks := phrases.names(each.name for each in others if each.result.status == status):
            yield f"Left out, and {words}: {shortened(marks, 900, 7.5)}."


def _cautions(
    members: Sequence[NamedResult], frame: FrameResult | None, total: int
) -> Iterator[str]:
    if len(members) < total:
        whole = "model" if frame else "job"
        yield f"This package has only {len(members)} of the {whole}'s {total} members."
        yield from _left_out(members, frame) if frame else ()
    if frame and (undrawn := open_items.undrawn(members, frame)):
        marks = shortened(phrases.names(member.named.name for member in undrawn), 500, 7.5)
        yield f"Checked at a different size than is drawn: {marks}. See {open_items.TO_DRAW}."
    if frame and (count := len(frame.questions)):
        some = "One question about the model is" if count == 1 else f"{count} questions are"
        yield f"{some} not answered: see {open_items.QUESTIONS}."
    if frame and any(abs(each.unresolved) >= 0.5 for each in frame.balance.values()):
        yield "Some load could not be traced to the ground: see Load balance."
    if (frame and frame.warnings) or any(map(phrases.other_warnings, members)):
        yield "There are warnings: see Warnings."


def _criteria(
    members: Sequence[NamedResult], sheet: Sheet, frame: FrameResult | None
) -> Iterator[str]:
    known = [named.result.member for named in members if named.result.member]
    editions = sorted({member.edition for member in known}) or [sheet.project.edition]
    yield (
        f"Code: {phrases.code(listed(editions, 'and'))}, with the load combinations of "
        "ASCE 7-10 and 7-16, section 2.4.1."
    )
    if cases := phrases.cases_in((load.case for load in member.loads) for member in known):
        named_cases = listed((f"{case} ({phrases.CASE_NAMES[case]})" for case in cases), "and")
        yield f"Load cases: {named_cases}. No other load is taken into account."
    yield from frame.criteria if frame else ["Each member's report gives its loads and limits."]
    users: dict[str, list[str]] = defaultdict(list)
    for named in members:
        if named.result.member:
            users[named.result.member.values.material].append(named.name)
    for material, marks in users.items():
        yield f"Material: {material} for {shortened(phrases.names(marks), 700, 8)}."


def _seal(width: float) -> Drawing:
    drawing, left = Drawing(width, _SEAL + 8), width - _SEAL
    outline = rectangle(left, 6, _SEAL, _SEAL)
    drawing.line(*outline, outline[0], color="muted", dashed=True)
    drawing.add(Text(left + 6, 16, "Seal", 7, "muted"))
    for row, label in enumerate(("Reviewed by", "License number", "Signature and date")):
        y = _SEAL - 72 + 34 * row
        drawing.line((0, y), (left - 40, y), color="muted")
        drawing.add(Text(0, y + 9, label, 7, "muted"))
    return drawing
