"""The package's first page: the verdict, the design criteria, the project and room for a seal."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from ...engine.base.messages import listed
from ...engine.model import Beam
from ...engine.result import NamedResult
from .. import phrases, shorthand
from ..drawing import Drawing, Text, rectangle
from ..sheet import Sheet, title_fields
from ..typesetting.boxes import wrapped
from ..typesetting.content import (
    Block,
    Figure,
    Heading,
    Inline,
    Paragraph,
    Space,
    Table,
    bullets,
    facts,
    muted,
    strong,
)
from ..typesetting.layout import stacked, strips
from ..typesetting.metrics import one_line, shortened
from ..typesetting.pages import height_of
from . import open_items, remarks
from .joints import failing_elsewhere, joints_of, status_of
from .parts import counted, link
from .schedules import FAILURES
from .tables import BALANCE
from .to_build import TO_BUILD
from .verdict import is_untraced, verdict, verdict_box

if TYPE_CHECKING:  # a job needs no numpy
    from ...framing.result import FrameResult

_SEAL = 150.0  # a seal is 2 in across at most
_IN_TITLE_BLOCK = 60  # characters
_ASKED = 2  # questions or warnings that the cover spells out


def cover(
    members: Sequence[NamedResult], sheet: Sheet, frame: FrameResult | None, total: int
) -> list[Block]:
    """`total` counts the members of the job or the model, of which these may be a part."""
    project = sheet.project
    part = f"{len(members)} of {total} members" if len(members) < total else ""
    firm = {"Company": project.company, "Address": ", ".join(project.company_address.splitlines())}
    fields = {**title_fields(project), **firm, "Subject": ""}
    found = verdict(members, frame, total)
    blocks: list[Block] = [
        Figure(_title(project.subject or _untitled(frame), part, sheet.width), "Title"),
        Figure(verdict_box(found, sheet.width), f"{found.headline} {found.detail}"),
        Space(3.0),
        *(Paragraph(text, 8.0, "•") for text in _cautions(members, frame, total)),
        *bullets("Not checked", frame.not_checked if frame else ()),
        Heading("Design criteria"),
        _labeled(_criteria(members, sheet, frame)),
    ]
    about = [(label, value) for label, value in fields.items() if value]
    seal = Figure(_seal(sheet.width), "Room for a seal and a signature")

    def room() -> float:
        return sheet.height - height_of(strips([*blocks, seal], sheet.width)) - 1

    # A warning about the whole model, as of snow below the site's, is spelled out if it fits.
    after = next(i for i, block in enumerate(blocks) if isinstance(block, Heading))
    for text in frame.warnings[:_ASKED] if frame else ():
        blocks.insert(after, Paragraph(f"Warning: {text}", 8.0, "•"))
        if room() < 0:
            del blocks[after]
            break
        after += 1
    if len(about) > 1:
        blocks += [Heading("Project"), facts(about)]
        # The title block has all of it too, unless it had to cut something short.
        if room() < 0 and all(len(value) <= _IN_TITLE_BLOCK for _, value in about):
            del blocks[-2:]
    return [*blocks, *[Space(room())] * (room() > 0), seal]


def _untitled(frame: FrameResult | None) -> str:
    return "Framing" if frame else "Beams and posts"


def _labeled(rows: Iterable[tuple[str, Inline]]) -> Table:
    return Table((), [(muted(label), text) for label, text in rows], "ll", (0.16, 0.84))


def _title(subject: str, part: str, width: float) -> Drawing:
    size = 24.0 if len(subject) < 70 else 13.0
    lines = stacked(wrapped(strong(subject), width, size), width, size)
    kind = Text(0, 16, "Structural calculations" + f", in part: {part}" * bool(part), 13, "muted")
    return Drawing(width, lines.height + 26, [kind], [(0, 20, lines)])


def _marks(members: Iterable[NamedResult], status: str) -> str:
    marks = phrases.names(named.name for named in members if named.result.status == status)
    return shortened(marks, 700, 7.5)


def _see(text: str, title: str) -> Inline:
    return strong(text), " See ", link(title, title), "."


def _cautions(
    members: Sequence[NamedResult], frame: FrameResult | None, total: int
) -> Iterator[Inline]:
    if marks := _marks(members, "NG"):
        yield _see(f"These fail a check, and must not be built as shown: {marks}.", FAILURES)
    if failing := {joint.mark for joint in joints_of(members) if joint.fails}:
        yield _see(f"Joints that fail: {', '.join(sorted(failing))}.", shorthand.JOINTS)
    if left := {j.mark for j in joints_of(members) if j.mark and status_of(j) == "UNCHECKED"}:
        marks = shortened(phrases.names(sorted(left, key=shorthand.mark_order)), 300, 7.5)
        yield _see(f"Joints to be designed by others: {marks}.", shorthand.JOINTS)
    if marks := _marks(members, "UNCHECKED"):
        yield _see(f"These have no result: {marks}.", remarks.UNCHECKED)
    if len(members) < total:
        whole = "model" if frame else "job"
        yield strong(f"This package has only {len(members)} of the {whole}'s {total} members.")
        taken = {named.name for named in members}
        others = [m.named for m in frame.members if m.named.name not in taken] if frame else []
        for status, words in (("NG", "failing a check"), ("UNCHECKED", "without a result")):
            if marks := _marks(others, status):
                yield strong(f"Left out, and {words}: {marks}.")
        if frame and (count := failing_elsewhere(members, frame.joints)):
            yield strong(f"Left out, and failing: {counted(count, 'joint')}.")
    for question in frame.questions[:_ASKED] if frame else ():
        text = shortened(one_line(question.text), 900, 8, bold=True)
        yield _see(f"Not answered: {text}", open_items.QUESTIONS)
    if frame and (more := len(frame.questions) - _ASKED) > 0:
        yield _see(f"Not answered: {counted(more, 'more question')}.", open_items.QUESTIONS)
    if frame and (undrawn := open_items.undrawn(members, frame)):
        marks = shortened(phrases.names(member.named.name for member in undrawn), 500, 7.5)
        yield _see(f"Checked at a different size than is drawn: {marks}.", open_items.TO_DRAW)
    if frame and is_untraced(frame):
        yield _see("Some load could not be traced to the ground.", BALANCE)
    if (frame and frame.warnings) or any(map(remarks.warnings_of, members)):
        yield _see("There are warnings.", remarks.WARNINGS)
    if any(named.result.checks for named in members):
        yield "The results hold only with all that is in ", link(TO_BUILD, TO_BUILD), "."


def _criteria(
    members: Sequence[NamedResult], sheet: Sheet, frame: FrameResult | None
) -> Iterator[tuple[str, Inline]]:
    known = [named.result.member for named in members if named.result.member]
    editions = sorted({member.edition for member in known}) or [sheet.project.edition]
    wood = phrases.code(listed(editions, "and"))
    if sheet.project.code:
        yield "Building code", sheet.project.code
        yield "Design", f"{wood}."
    else:
        yield "Building code", "Not given. The loads are as entered."
        yield "Design", f"{wood}, with the load combinations of ASCE 7-10 and 7-16, section 2.4.1."
    if any(member.values.kind == "steel" for member in known):
        yield "", "Steel beams: AISC 360, allowable strength design."
    if any(member.values.kind == "ijoist" for member in known):
        yield "", "I-joists are designed bare, with no help from a glued deck."
    if cases := phrases.cases_in(member.cases for member in known):
        named_cases = listed((f"{case} ({phrases.CASE_NAMES[case]})" for case in cases), "and")
        yield "Load cases", f"{named_cases}. No other load is taken into account."
    if frame and frame.site:
        from .site import site_rows

        yield from site_rows(frame)
    said = frame.criteria if frame else ["Each member's report gives its loads and limits."]
    yield from (("" if index else "Loads", text) for index, text in enumerate(said))
    yield from (("", text) for text in (_other_limits(members, said) if frame else ()))
    users: dict[str, list[str]] = defaultdict(list)
    for named in members:
        if named.result.member:
            users[named.result.member.values.material].append(named.name)
    most = max(users, key=lambda material: len(users[material]), default="")
    others = [
        f"{material} for {shortened(phrases.names(marks), 300, 7.5)}"
        for material, marks in users.items()
        if material != most
    ]
    if most:
        yield "Materials", f"{most}{', except ' * bool(others)}{'; '.join(others)}."


def _other_limits(members: Sequence[NamedResult], criteria: Sequence[str]) -> Iterator[str]:
    """Limits of deflection that are looser than any that the criteria name."""
    named_limits = [float(n) for text in criteria for n in re.findall(r"L/([\d.]+) live", text)]
    users: dict[str, list[str]] = defaultdict(list)
    for named in members if named_limits else ():
        beam = named.result.member
        if isinstance(beam, Beam) and (beam.deflection_limits[0] or 0) < min(named_limits):
            live, total = (f"L/{n:g}" if n else "none for" for n in beam.deflection_limits)
            users[f"{live} live, {total} total"].append(named.name)
    if users:
        each = (f"{x} for {shorthand.members(m, members, brief=True)}" for x, m in users.items())
        yield f"Other deflection limits: {'; '.join(each).replace('for All', 'for all')}."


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
