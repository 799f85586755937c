"""What is asked of a checked frame, wherever its solids came from."""

from __future__ import annotations

from collections.abc import Collection
from dataclasses import replace
from typing import Any

from ..engine.base.errors import InputError
from ..engine.base.messages import shown, suggestion
from ..framing.model import Piece
from ..framing.result import FrameResult
from ..framing.settings.model_settings import Settings
from ..framing.settings.names import Index
from .answer import complete
from .request import Outcome, Request
from .result_json import frame_json
from .table import format_frame


def given_settings(request: Request) -> Settings | None:
    try:
        return None if request.settings is None else Settings.from_dict(request.settings)
    except InputError as error:
        raise InputError(str(error), "--settings") from None


def answer_frame(
    request: Request, whole: FrameResult, settings: Settings
) -> tuple[Outcome, FrameResult]:
    """With the part of the frame that was asked about."""
    frame = _only(whole, request.only) if request.only else whole
    outcome = Outcome(frame_json(frame))

    def options_of(index: int, **keywords: Any) -> Any:
        from ..framing.sizing import size_members

        return size_members(whole, [frame.members[index].piece.key], settings, **keywords)

    def spacings_of(index: int) -> Any:
        from ..framing.fixing.rows import spacings

        return spacings(whole, frame.members[index])

    members = [member.named for member in frame.members]
    complete(
        outcome, request, members, settings.project, options_of, whole, spacings_of=spacings_of
    )
    if request.table:
        unread = len(frame.frame.unread)
        outcome.table += "\n" + format_frame(outcome.result, settings.project.display, unread)
    if request.only:
        outcome.notes += (f"{p.label} is not checked: {p.skipped}" for p in frame.skipped)
    elif not members:
        outcome.notes.append("No timber member was found in the model.")
    return outcome, frame


def _names(piece: Piece) -> set[str]:
    return {piece.mark, *(n for s in piece.solids for n in (s.label, s.object, s.key))} - {""}


def _only(frame: FrameResult, names: Collection[str]) -> FrameResult:
    known = sorted({name for piece in frame.frame.pieces.values() for name in _names(piece)})
    index = Index(solid for piece in frame.frame.pieces.values() for solid in piece.solids)
    for name in names:
        if name not in known and not index.keys(name):
            raise InputError(
                f"No solid is named {shown(name)}. {suggestion(name, known)}", "--only"
            )
    keys = {key for name in names for key in index.keys(name)}

    def wanted(piece: Piece) -> bool:
        """An ambiguous name gives all that it could mean, each under its own mark."""
        return not _names(piece).isdisjoint(names) or any(s.key in keys for s in piece.solids)

    members = tuple(member for member in frame.members if wanted(member.piece))
    marks = {member.piece.mark for member in members}
    return replace(
        frame,
        members=members,
        questions=tuple(
            replace(question, members=waiting)
            for question in frame.questions
            if (waiting := tuple(mark for mark in question.members if mark in marks))
        ),
        joints=tuple(joint for joint in frame.joints if not marks.isdisjoint(joint.members)),
        skipped=tuple(filter(wanted, frame.skipped)),
    )
