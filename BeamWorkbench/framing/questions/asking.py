"""From the doubts that members wait for to the questions of a frame."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping

from ..doubts import Cause, Doubt, Doubts
from ..loads.structure import Structure
from ..result import Question
from . import loads, pieces, remedies, supports, wind
from .topic import Topic

_ASKERS = {**supports.ASKERS, **pieces.ASKERS, **loads.ASKERS, **wind.ASKERS, **remedies.ASKERS}


def questions_of(
    waiting: Mapping[str, Doubts], loose: Iterable[Doubt], structure: Structure
) -> tuple[Question, ...]:
    """`waiting` is by mark. `loose` doubts are asked even if they hold up no member."""
    members: dict[Cause, dict[str, None]] = defaultdict(dict)
    doubts: dict[Cause, set[Doubt]] = defaultdict(set)
    for mark, found in (*waiting.items(), ("", loose)):
        for doubt in found:
            cause = _root(doubt, structure)
            doubts[cause].add(doubt)
            members[cause].update({mark: None} if mark else {})
    questions = []
    for cause in sorted(doubts, key=lambda cause: (-len(members[cause]), cause)):
        topic = Topic(sorted(doubts[cause]), structure)
        text, answers = _ASKERS[cause[0]](topic)
        solids = tuple(solid.key for piece in topic.pieces for solid in piece.solids)
        unread = tuple(each.subject for each in topic.doubts if each.kind == "unread")
        questions.append(Question(text, tuple(members[cause]), solids + unread, tuple(answers)))
    return tuple(questions)


def _root(doubt: Doubt, structure: Structure) -> Cause:
    """Pieces that lack a support are asked about together where they are alike."""
    if doubt.kind != "unsupported":
        return doubt.cause
    piece = structure.pieces[doubt.subject]
    level = round(structure.axes[piece].top(0.0) / 48)
    return doubt.kind, f"{piece.role} {piece.drawn} {len(piece.supports)} {level}"
