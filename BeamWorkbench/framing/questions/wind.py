"""Questions about the wind on walls."""

from __future__ import annotations

from ..result import Answer
from .topic import Asked, Askers, Topic

_SPEEDS = (115, 130, 150)  # mph, each for a suburb and for open country
_TERRAINS = {"B": "among houses or woods", "C": "in open country"}


def _exterior(topic: Topic) -> Asked:
    return f"{topic.verb('Is', 'Are')} {topic.who} in an exterior wall, with wind on it?", [
        topic.each("Yes", exterior=True),
        topic.each("No: the wall is indoors, or open to the wind", exterior=False),
    ]


def _wall_wind(topic: Topic) -> Asked:
    answers = [
        Answer(
            f"{speed} mph, {terrain} (exposure {exposure})",
            {"site": {"wind_speed": f"{speed} mph", "exposure": exposure}},
        )
        for speed in _SPEEDS
        for exposure, terrain in _TERRAINS.items()
    ]
    text = f"What is the site's wind speed? {topic.first.reason} It would bend {topic.who}."
    return text, [*answers, Answer("Give the speed and the exposure of your building department")]


ASKERS: Askers = {"exterior": _exterior, "wall_wind": _wall_wind}
