"""Questions about what holds a piece up."""

from __future__ import annotations

from ...engine.base.messages import listed
from ..loads.axis import is_upright
from ..result import Answer
from .topic import MOST_NAMED, Asked, Askers, Topic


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


def _unsupported(topic: Topic) -> Asked:
    piece, answers = topic.pieces[0], []
    near = topic.structure.of_solids(key for each in topic.pieces for key in each.could_rest_on)
    if beams := [each for each in near if each.timber]:
        hung = {
            topic.name(each): {"supported_by": [topic.name(b) for b in beams if b.key in keys]}
            for each in topic.pieces
            if (keys := each.could_rest_on)
        }
        text = f"The end of {beams[0].label}, by a hinge connector made for the load"
        answers.append(Answer(text, {"members": hung}))
    if trim := [each for each in near if not each.timber]:
        axes = topic.structure.axes
        roles = {
            topic.name(each): {"role": "post" if axes[each].depth > axes[each].length else "beam"}
            for each in trim
        }
        names = listed([each.label for each in trim[:MOST_NAMED]], "and")
        answers.append(Answer(f"{names}: structural lumber, not trim", {"members": roles}))
    if is_upright(piece) or not piece.timber:
        answers.append(topic.each("A footing that is not drawn", grounded=True))
    else:
        if not piece.supports:
            text = "A wall or a foundation that is not drawn, all along its length"
            answers.append(topic.each(text, grounded=True))
        if not piece.skipped:
            text = "Bearings 1 1/2 in long at its ends, on something that is not drawn"
            answers.append(topic.each(text, bearing="1.5 in"))
    answers += [
        Answer("Draw the support"),
        topic.each("Nothing: it is not part of the frame", exclude=True),
    ]
    detail = piece.unsupported.rpartition(". ")[0]  # without its advice; a label may hold a period
    if topic.many:
        detail = detail.replace("for it", "for them").replace("under it", "under them")
        detail = detail if "them" in detail else "Each lacks a support"
    return f"What holds up {topic.who}? {detail}{'.' if detail else ''}".strip(), answers


def _untied(topic: Topic) -> Asked:
    text = f"What keeps the rafters {topic.who} from spreading?"
    detail = (
        "No tie joins them, and no ridge beam carries them."
        if topic.first.topic == "tie"
        else topic.first.topic
    )
    return f"{text} {detail}", [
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
