"""From the doubts that members wait for to the questions of a frame."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping

from ..doubts import Cause, Doubt, Doubts
from ..loads.structure import Structure
from ..result import Question
from . import loads, pieces, remedies, supports, wind
from .gaps import is_over_opening
from .topic import Topic

_ASKERS = {**supports.ASKERS, **pieces.ASKERS, **loads.ASKERS, **wind.ASKERS, **remedies.ASKERS}


def questions_of(
    waiting: Mapping[str, Doubts], loose: Iterable[Doubt], structure: Structure
) -> tuple[Question, ...]:
    """`waiting` is by mark. `loose` doubts are asked even if they hold up no member."""
    members: dict[Cause, dict[str, None]] = defaultdict(dict)
    doubts: dict[Cause, set[Doubt]] = defaultdict(set)
    roots: dict[Doubt, Cause] = {}
    for mark, found in (*waiting.items(), ("", loose)):
        for doubt in found:
            if doubt not in roots:
                roots[doubt] = _root(doubt, structure)
            cause = roots[doubt]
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
    """Pieces that lack a support, or a rectangular section, are asked about with their like."""
    piece = structure.pieces.get(doubt.subject)
    if piece and (
        doubt.kind == "unsupported"
        or (doubt.kind == "ground" and is_over_opening(piece, structure))
    ):
        return "unsupported", supports.lack_of(piece, structure)
    if doubt.kind == "size" and pieces.is_shaped(doubt):
        return doubt.kind, doubt.reason
    return doubt.cause
