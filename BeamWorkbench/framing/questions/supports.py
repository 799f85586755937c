"""Questions about what holds a piece up."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ...engine.base.messages import listed
from ..loads.axis import is_upright
from ..loads.structure import Structure
from ..model import Piece
from ..result import Answer
from .gaps import WIDEST_GAP, gap_to, is_above, is_over_framing, is_over_opening, missed
from .topic import MOST_NAMED, Asked, Askers, Topic, who


def _bearing(topic: Topic) -> Asked:
    piece = topic.pieces[0]
    what = f"the wall under {piece.label}" if piece.role == "plate" else piece.label
    what = f"the wall of {topic.who}" if topic.many else what
    return f"Does {what} carry the framing that touches it? {topic.first.reason}", [
        topic.each("Yes, it bears the load", bears=True),
        topic.each("No, the framing spans without it", bears=False),
    ]


def _ground(topic: Topic) -> Asked:
    text = (
        f"{topic.verb('Does', 'Do')} {topic.who} stand on a footing that is not drawn? Nothing is "
        "under that place, and it is above the lowest level of the model."
    )
    return text, [
        topic.each("Yes, on a footing or a foundation", grounded=True),
        topic.each("No, nothing holds it up there", grounded=False),
        Answer("Draw what it stands on"),
    ]


def lack_of(piece: Piece, structure: Structure) -> str:
    """Pieces are asked about together only if the same reason and answers fit them all."""
    if is_over_opening(piece, structure):
        return "header"
    level = round(structure.axes[piece].top(0.0) / 48)
    near = is_over_framing(piece, structure), gap_to(piece, structure) <= WIDEST_GAP
    return f"{piece.role} {piece.drawn} {len(piece.supports)} {level} {near}"


def _unsupported(topic: Topic) -> Asked:
    piece, structure = topic.pieces[0], topic.structure
    leave_out = topic.each("Nothing: it is not part of the frame", exclude=True)
    if is_over_opening(piece, structure):
        text = (
            f"Where is the header under {topic.who}? {topic.verb('It ends', 'They end')} above an "
            "opening in the wall, with nothing to stand on."
        )
        return text, [Answer("Draw a header there, on jack studs"), leave_out]
    answers = [*_across_a_gap(topic), *_touched(topic)]
    answers += () if is_over_framing(piece, structure) else _undrawn(topic)
    answers += [Answer("Draw the support"), leave_out]
    return f"What holds up {topic.who}? {_why_unsupported(topic)}.", answers


def _across_a_gap(topic: Topic) -> Iterator[Answer]:
    structure = topic.structure
    gap = max(gap_to(piece, structure) for piece in topic.pieces)
    if gap <= WIDEST_GAP:
        near = who([e for p in topic.pieces for e in missed(p, structure)])
        length = structure.settings.project.display.length(gap)
        text = f"{near}, just clear of {topic.verb('it', 'them')}: close gaps of up to {length}"
        yield Answer(text, {"gap": f"{gap:g} in"})


def _touched(topic: Topic) -> Iterator[Answer]:
    """What carries them once the user says so."""
    structure = topic.structure
    hung: dict[Piece, list[Piece]] = defaultdict(list)
    butted: dict[Piece, list[Piece]] = defaultdict(list)
    trim: dict[Piece, None] = {}
    for piece in topic.pieces:
        for other in structure.of_solids(piece.could_rest_on):
            if is_above(other, piece, structure):
                hung[piece].append(other)
            elif other.timber:
                butted[piece].append(other)
            else:
                trim[other] = None
    hangs = f"{topic.verb('It hangs', 'They hang')} from {{}}, on rods or hangers made for the load"
    for found, text in (
        (butted, "The end of {}, by a hinge connector made for the load"),
        (hung, hangs),
    ):
        if found:
            said = {
                topic.name(p): {"supported_by": list(map(topic.name, by))}
                for p, by in found.items()
            }
            others = [each for by in found.values() for each in by]
            yield Answer(
                text.format(who(others if found is hung else others[:1])), {"members": said}
            )
    if trim:
        axes = structure.axes
        roles = {
            topic.name(each): {"role": "post" if axes[each].depth > axes[each].length else "beam"}
            for each in trim
        }
        names = listed([each.label for each in trim][:MOST_NAMED], "and")
        yield Answer(f"{names}: structural lumber, not trim", {"members": roles})


def _undrawn(topic: Topic) -> Iterator[Answer]:
    piece = topic.pieces[0]
    if is_upright(piece) or not piece.timber:
        yield topic.each("A footing that is not drawn", grounded=True)
        return
    if not piece.supports:
        text = "A wall or a foundation that is not drawn, all along its length"
        yield topic.each(text, grounded=True)
    if not piece.skipped:
        text = "Bearings 1 1/2 in long at its ends, on something that is not drawn"
        yield topic.each(text, bearing="1.5 in")


def _why_unsupported(topic: Topic) -> str:
    # Without its advice. A label may hold a period.
    reasons = {p.unsupported.rpartition(". ")[0] or _loosely_held(p, topic) for p in topic.pieces}
    if not topic.many:
        return reasons.pop()
    reasons = {
        each.replace("for it", "for them").replace("under it", "under them") for each in reasons
    }
    if len(reasons) == 1 and "them" in (reason := reasons.pop()):
        return reason.replace("it does", "they do")
    if all(is_upright(piece) and not piece.supports for piece in topic.pieces):
        return "None of them reaches what is under it"
    return "Each lacks a support"


def _loosely_held(piece: Piece, topic: Topic) -> str:
    """Of a piece that is not checked, or has two supports and still lacks one."""
    below, near = topic.structure.below(piece), missed(piece, topic.structure)
    if near:
        return f"It does not reach {who(near)}"
    if not below:
        return "No support is drawn for it"
    return f"It touches only {who(below)}, which gives it no sure way to the ground"


def _untied(topic: Topic) -> Asked:
    text = f"What keeps the rafters {topic.who} from spreading?"
    detail = (
        "No tie joins them, and no ridge beam carries them."
        if topic.first.topic == "tie"
        else topic.first.topic
    )
    others = "Others design this roof, with ties or a frame that keep its thrust off the walls"
    return f"{text} {detail}", [
        *([topic.each(others, by_others=True)] if topic.first.topic == "tie" else []),
        Answer("Draw ceiling joists or rafter ties, low on the rafters"),
        Answer("Draw a ridge beam with posts under it"),
    ]


def _hinge(topic: Topic) -> Asked:
    text = f"What holds the joint of {topic.who} sideways?"
    return (
        f"{text} Posts or studs are stacked end to end there, with no floor to brace the joint.",
        [
            topic.each("A floor, a beam or bracing that is not drawn", joint="braced"),
            topic.each("Nothing, but they are spliced to act as one", joint="spliced"),
            Answer("Draw them in one piece, or draw the floor"),
        ],
    )


def _tipping(topic: Topic) -> Asked:
    return f"{topic.verb('Is', 'Are')} {topic.who} held down? {topic.first.reason}", [
        topic.each("Yes, by a strap or a hanger made for the uplift", held_down=True),
        Answer("Lengthen the back span, or shorten the overhang"),
    ]


ASKERS: Askers = {
    "bearing": _bearing,
    "ground": _ground,
    "unsupported": _unsupported,
    "untied": _untied,
    "hinge": _hinge,
    "tipping": _tipping,
}
