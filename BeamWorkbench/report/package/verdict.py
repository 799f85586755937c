"""The one verdict on a frame or a job, for the cover."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from typing import TYPE_CHECKING, NamedTuple

from ...engine.base.messages import listed
from ...engine.model import WINDS
from ...engine.result import NamedResult
from ..drawing import Drawing, Shape, rectangle
from ..typesetting.boxes import wrapped
from ..typesetting.content import Styled, status_color
from ..typesetting.layout import stacked
from .joints import joints_of, status_of
from .parts import counted

if TYPE_CHECKING:  # a job needs no numpy
    from ...framing.result import FrameResult


class Verdict(NamedTuple):
    status: str
    headline: str
    detail: str


def is_untraced(frame: FrameResult) -> bool:
    return any(abs(each.unresolved) >= 0.5 for each in frame.balance.values())


def verdict(members: Sequence[NamedResult], frame: FrameResult | None, total: int) -> Verdict:
    counts = Counter(named.result.status for named in members)
    joints = Counter(map(status_of, joints_of(members)))
    questions, whole = len(frame.questions) if frame else 0, len(members) >= total
    cases = {case for n in members if n.result.member for case in n.result.member.cases}
    scope = (
        "for gravity loads only" if cases.isdisjoint(WINDS) else "for gravity and wind on members"
    )
    subject = "The frame" if frame and whole else "This job" if whole else "This part"

    failing = [counted(counts["NG"], "member")] * bool(counts["NG"])
    failing += [counted(joints["NG"], "joint")] * bool(joints["NG"])
    if failing:
        fail = "fails" if counts["NG"] + joints["NG"] == 1 else "fail"
        status, headline = "NG", f"{subject} does not pass: {listed(failing, 'and')} {fail}."
    elif not members:
        status, headline = "UNCHECKED", "No member was checked."
    elif counts["UNCHECKED"] or (frame and whole and (questions or is_untraced(frame))):
        why = "some load could not be traced"
        if counts["UNCHECKED"]:
            have = "has" if counts["UNCHECKED"] == 1 else "have"
            why = f"{counted(counts['UNCHECKED'], 'member')} {have} no result"
        elif questions:
            why = f"{counted(questions, 'question')} {'is' if questions == 1 else 'are'} open"
        status, headline = "UNCHECKED", f"{subject} has no verdict yet: {why}."
    else:
        status, headline = "OK", f"{subject} passes, {scope}."

    tally = [f"Members: {len(members)}. Passing: {counts['OK']}"]
    if frame:
        tally += [f"Open questions: {questions}", f"Joints that fail: {joints['NG']}"]
        tally += [f"Joints left to others: {joints['UNCHECKED']}"] * bool(joints["UNCHECKED"])
        tally += [f"Items not checked, below: {len(frame.not_checked)}"] * bool(frame.not_checked)
    checked = f"Checked {scope}. " * (status != "OK" and bool(members))
    lateral = " Lateral bracing against wind and earthquake is not checked."
    return Verdict(status, headline, f"{checked}{'. '.join(tally)}.{lateral}")


def verdict_box(found: Verdict, width: float) -> Drawing:
    """NG is white on solid, and no verdict is dashed, as a member's is."""
    color, room = status_color(found.status), width - 20
    ink = "paper" if found.status == "NG" else "ink"
    headline = stacked(wrapped(Styled(found.headline, True, ink), room, 13), room, 13)
    detail = stacked(wrapped(Styled(found.detail, False, ink), room, 8), room, 8)
    drawing = Drawing(width, headline.height + detail.height + 18)
    fill = {"OK": "ok_tint", "NG": "ng"}.get(found.status, "tint")
    outline = rectangle(0, 0, width, drawing.height)
    drawing.add(Shape(outline, color, fill, 1.0, found.status == "UNCHECKED"))
    drawing.place(headline, 10, 7)
    drawing.place(detail, 10, headline.height + 10)
    return drawing
