"""What a reviewer must know of a model beyond its verdicts: questions, answers, undrawn changes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

from ...engine.base.display import Units
from ...engine.result import NamedResult
from .. import phrases
from ..typesetting.content import Inline, Table, strong
from ..typesetting.metrics import shortened
from .parts import Part, part

if TYPE_CHECKING:  # a job needs no numpy
    from ...framing.result import CheckedMember, FrameResult

QUESTIONS, TO_DRAW = "Open questions", "Changes still to be drawn"
_AS_DRAWN = 1 / 16 + 1e-6  # in
_DRESSING = 0.75 + _AS_DRAWN  # the most that a solid drawn at its nominal size is over


def questions(frame: FrameResult) -> Iterator[Part]:
    """All of the model's: one about a member that is left out may bear on those that are in."""
    rows: list[Sequence[Inline]] = [
        (
            strong(str(number)),
            question.text,
            shortened(phrases.names(question.members), 900, 7.5) or "The whole model",
        )
        for number, question in enumerate(frame.questions, 1)
    ]
    table = Table(("No.", "Question", "Waiting for the answer"), rows, "lll", (0.05, 0.68, 0.27))
    return part(QUESTIONS, [table], note="An answer may change the results of the members named.")


def undrawn(members: Sequence[NamedResult], frame: FrameResult) -> list[CheckedMember]:
    """Those that are checked at a size that the user chose, and that the solid does not have."""

    def differs(member: CheckedMember) -> bool:
        checked, piece = member.named.result.member, member.piece
        if checked is None or not member.own.keys() & {"size", "plies"}:
            return False
        section = checked.section
        over = piece.drawn[0] * piece.plies - section.b * section.plies, piece.drawn[1] - section.d
        allowed = _DRESSING * section.plies, _DRESSING
        return any(not -_AS_DRAWN <= x <= most for x, most in zip(over, allowed, strict=True))

    taken = {named.name for named in members}
    return [member for member in frame.members if member.named.name in taken and differs(member)]


def to_draw(members: Sequence[NamedResult], frame: FrameResult, units: Units) -> Iterator[Part]:
    marks: dict[tuple[str, str], list[str]] = defaultdict(list)
    for member in undrawn(members, frame):
        checked, piece = member.named.result.member, member.piece
        assert checked is not None
        drawn = f"{units.dimension(piece.drawn[0]).split()[0]} × {units.dimension(piece.drawn[1])}"
        build = f"{phrases.size(checked.section)} {checked.values.material}"
        marks[f"({piece.plies}) " * (piece.plies > 1) + drawn, build].append(member.named.name)
    rows: list[Sequence[Inline]] = [
        (phrases.names(names), drawn, strong(build)) for (drawn, build), names in marks.items()
    ]
    table = Table(("Members", "Drawn as", "Checked as, and to be built"), rows, "lll")
    note = "The model and the plans show the size drawn. The results hold for the size checked."
    return part(TO_DRAW, [table], note=note)


def answers(frame: FrameResult) -> Iterator[Part]:
    from ...framing.answered import answered

    about: dict[str, dict[str, None]] = defaultdict(dict)
    for name, sentence in answered(frame):
        about[sentence][name] = None
    rows = [(shortened(phrases.names(names), 900, 7.5), said) for said, names in about.items()]
    table = Table(("Member or solid", "Assumption"), rows, "ll", (0.25, 0.75))
    note = "The model does not show these. The results depend on them, so verify each on site."
    return part("Assumptions stated by the user", [table], note=note)
