"""Questions about what is built to make a member pass."""

from __future__ import annotations

from ..loads.remedies import DECK, STIFFENERS, STRUT, UNDERSIDE
from .topic import Asked, Askers, Topic

_SPACINGS = (8, 4)  # ft, between rows of blocking or running boards


def _underside(topic: Topic) -> Asked:
    return f"What holds the bottom edge of {topic.who} sideways? Wind uplift compresses it.", [
        topic.bracing("A ceiling or strapping that is fixed to it", bottom="braced"),
        *(
            topic.bracing(
                f"Rows of blocking or braces, {feet} ft apart at most", bottom=f"{feet} ft"
            )
            for feet in _SPACINGS
        ),
        topic.bracing("Nothing", bottom="unbraced"),
    ]


def _strut(topic: Topic) -> Asked:
    return f"What holds {topic.who} sideways? Wind uplift compresses a rafter tie.", [
        topic.each("A ceiling or a floor that is fixed to it", bracing="braced"),
        *(
            topic.each(f"Braced running boards, {feet} ft apart at most", bracing=f"{feet} ft")
            for feet in _SPACINGS
        ),
        topic.each("Nothing", bracing="unbraced"),
    ]


def _deck(topic: Topic) -> Asked:
    return f"Does the roof deck keep {topic.who} from sagging down the slope?", [
        topic.each("Yes: it is fastened to carry that load", held_by_deck=True),
        topic.each("No", held_by_deck=False),
    ]


def _stiffeners(topic: Topic) -> Asked:
    return f"{topic.verb('Does', 'Do')} {topic.who} have web stiffeners at the bearings?", [
        topic.each("Yes, as the maker details them", stiffeners=True),
        topic.each("No", stiffeners=False),
    ]


_BY_TOPIC = {UNDERSIDE: _underside, STRUT: _strut, DECK: _deck, STIFFENERS: _stiffeners}
ASKERS: Askers = {"build": lambda topic: _BY_TOPIC[topic.first.topic](topic)}
