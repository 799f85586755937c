"""Questions about what a frame carries."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ...engine.base.messages import listed
from ..model import Piece
from ..result import Answer
from .site import ask_site
from .topic import Asked, Askers, Topic


def _bare(topic: Topic) -> list[Answer]:
    ties = [piece for piece in topic.pieces if piece.key in topic.structure.bare_ties]
    text = "No ceiling: the rafter ties carry nothing but themselves"
    return [topic.each(text, ties, idle=True)] if ties else []


def _use(topic: Topic) -> Asked:
    uses = topic.first.choices
    answers = [
        answer
        for use in uses
        for answer in topic.with_load(
            use, f"A {use}", {"uses": {topic.name(p): use for p in topic.pieces}}
        )
    ]
    answers += _bare(topic)
    return f"Is the framing at {topic.who} {listed([f'a {use}' for use in uses])}?", answers


def _no_load(topic: Topic) -> Asked:
    use = topic.first.topic
    named = {"uses": {topic.name(piece): use for piece in topic.pieces}}
    answers = list(
        topic.with_load(
            use, "" if use not in topic.structure.settings.use_loads else f"The {use} load", named
        )
    )
    for other in (each for each in topic.structure.settings.use_loads if each != use):
        named = {"uses": {topic.name(piece): other for piece in topic.pieces}}
        answers.append(Answer(f"It is a {other}", named))
    if use == "floor" and "deck" not in topic.structure.settings.use_loads:
        answers += topic.with_load(
            "deck", "", {"uses": {topic.name(p): "deck" for p in topic.pieces}}
        )
    answers += _bare(topic)
    return f"What load is on the {use} at {topic.who}?", [*answers, Answer("Type another load")]


def _snow(topic: Topic) -> Asked:
    return f"Does snow fall on the floor or deck at {topic.who}? No roof is drawn over it.", [
        topic.each("Yes, it is open to the sky", covered=False),
        topic.each("No, a freestanding roof covers it", covered=True),
    ]


def _replaces(topic: Topic) -> Asked:
    return f"Do the loads on {topic.who} add up? {topic.first.reason}", [
        topic.each("Yes, one adds to the other", adds=True),
        topic.each("No, one replaces the other", adds=False),
    ]


def _wall(topic: Topic) -> Asked:
    if topic.first.topic == "masonry":
        kinds = {
            "A stud wall, or light panels": 12,
            "4 in brick veneer": 40,
            "8 in concrete block": 60,
        }
        answers = [topic.each(f"{k}: {psf} psf", wall=f"{psf} psf") for k, psf in kinds.items()]
        return f"What {topic.verb('does', 'do')} {topic.who} weigh? It may be masonry.", [
            *answers,
            Answer("Type another weight"),
        ]
    kinds = {"Drywall on both sides": 8, "Light siding and drywall": 10, "Stucco and drywall": 20}
    answers = [Answer(f"{kind}: {psf} psf", {"wall": f"{psf} psf"}) for kind, psf in kinds.items()]
    return "What do the walls weigh, for each square foot of their face?", answers


def _weight(topic: Topic) -> Asked:
    stands = "They stand" if topic.many else "It stands"
    return f"What {topic.verb('does', 'do')} {topic.who} weigh? {stands} on the frame.", [
        Answer("Type their weight" if topic.many else "Type its weight"),
        topic.each("No more than the area load allows for, as furniture does", idle=True),
        topic.each("Nothing: it is not part of the building", exclude=True),
    ]


def _spans(topic: Topic, settings: Callable[[Piece, str], dict[str, Any]]) -> list[Answer]:
    answers: list[Answer] = []
    for use in ("roof", "floor"):
        for piece in (topic.structure.pieces[key] for key in topic.first.choices):
            text = f"A {use} that spans onto {piece.label} and the walls or beams that face it"
            answers += topic.with_load(use, text, {"members": settings(piece, use)})
    return answers


def _unframed(topic: Topic) -> Asked:
    answers = _spans(topic, lambda piece, use: {topic.name(piece): {"carries": use}})
    return f"What rests on the walls or beams at {topic.who}? No roof is drawn over them.", [
        *answers,
        topic.each("Nothing does", carries="nothing"),
        Answer("Draw the roof or the floor, or type its load"),
    ]


def _slab(topic: Topic) -> Asked:
    def settings(piece: Piece, use: str) -> dict[str, Any]:
        keys = {"carries": use, "spans_onto": [topic.name(piece)]}
        return {topic.name(slab): dict(keys) for slab in topic.pieces}

    text = f"Which way {topic.verb('does', 'do')} {topic.who} span?"
    text += " No rafters or joists are drawn there."
    return text, [*_spans(topic, settings), Answer("Type its whole weight")]


def _idle(topic: Topic) -> Asked:
    return f"What {topic.verb('does', 'do')} {topic.who} carry? No load is given or drawn there.", [
        Answer("Type the load, or draw what rests there"),
        topic.each("Nothing but its own weight", idle=True),
    ]


def _name(topic: Topic) -> Asked:
    name = topic.first.topic
    answers = [Answer(each, {"aliases": {name: each}}) for each in topic.first.choices]
    return f"Which solid is meant? {topic.first.reason}", [
        *answers,
        Answer("None: leave that entry unused", {"aliases": {name: ""}}),
    ]


def _unplaced(topic: Topic) -> Asked:
    return f"Where does this load go? {topic.first.reason}", [
        Answer("Put it on joists or decking, or type it as a load on one member"),
        Answer("Remove it"),
    ]


ASKERS: Askers = {
    "use": _use,
    "no_load": _no_load,
    "snow": _snow,
    "replaces": _replaces,
    "wall": _wall,
    "weight": _weight,
    "unframed": _unframed,
    "slab": _slab,
    "idle": _idle,
    "name": _name,
    "unplaced": _unplaced,
    "site": ask_site,
}
