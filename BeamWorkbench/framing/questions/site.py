"""Questions about what the site leaves out, where that decides a verdict."""

from __future__ import annotations

import math
from collections.abc import Mapping

from ...engine.base.display import trimmed
from ...engine.site import snow
from ..result import Answer
from ..settings.site import Site
from .topic import Asked, Topic

_TEXTS = {
    "snow_level": "Which kind of ground snow load do you have? The 2024 codes have two.",
    "exposure": "What is the site's wind exposure?",
    "Ce": "How exposed is the roof to the wind that clears snow from it?",
    "Ct": "Is the building heated, and how is its roof built?",
    "winter_wind": "What is the site's winter wind parameter, from the map in ASCE 7-22?",
    "upper_roof": "How long is the higher roof that snow drifts from? It is not drawn.",
    "heated_porch": "Is the space heated under the roofs that are over no walled room?",
}
_CLOSED = ("snow_level", "exposure", "heated_porch")  # their choices are all that there are


def ask_site(topic: Topic) -> Asked:
    key, settings = topic.first.topic, topic.structure.settings
    if key not in _TEXTS:
        return f"What wind acts on so tall a building? {topic.first.reason}", [
            Answer("Type its mean roof height, if the model reaches below the ground"),
            Answer("Clear the site's wind speed, and type the wind loads"),
        ]
    choices = _choices(key, settings.site or Site(), topic)
    answers = [Answer(text, {"site": {key: value}}) for text, value in choices.items()]
    typed = [] if key in _CLOSED else [Answer("Type another value for the site")]
    return _TEXTS[key], [*answers, *typed]


def _choices(key: str, site: Site, topic: Topic) -> Mapping[str, object]:
    if key == "snow_level":
        return {
            "ASD level: from the IRC's map, or from a code before 2024": "asd",
            "Strength level: from the IBC 2024 or ASCE 7-22": "strength",
        }
    if key == "exposure":
        return {
            "B: suburbs, towns or woods": "B",
            "C: open country": "C",
            "D: open water or flats": "D",
        }
    if key == "heated_porch":
        return {
            "No: it is open or unheated, as a porch or a carport is": False,
            "Yes, like the rest of the building": True,
        }
    if key == "winter_wind":
        return {f"{value}": value for value in (0.25, 0.35, 0.45, 0.55, 0.65)}
    if key == "upper_roof":
        length = topic.structure.settings.project.display.length
        lengths = {f"Up to {length(feet * 12)}": f"{feet} ft" for feet in (20, 30, 40, 60)}
        return {**lengths, "There is no higher roof": "0 ft"}
    factors = exposure_factors(site) if key == "Ce" else thermal_factors(site)
    return {f"{text} ({key} {trimmed(value, 2)})": value for text, value in factors.items()}


def exposure_factors(site: Site) -> dict[str, float]:
    texts = ("Open on all sides", "Partly sheltered, as most roofs are", "Tight among evergreens")
    return dict(zip(texts, snow.EXPOSURE_FACTORS[site.exposure or "B"], strict=True))


def thermal_factors(site: Site) -> dict[str, float]:
    climate = site.snow()
    if not climate.is_22:
        cold = "Heated under a cold, vented roof over R-25, or kept just above freezing"
        return {"Heated": 1.0, cold: 1.1, "Unheated or open": snow.UNHEATED}
    heated = {
        f"Heated, with an unvented roof up to R-{R}": snow.heated_thermal_factor(R, climate.pg)
        for R in (20, 30, 40, 50)
    }
    rounded = {text: math.ceil(round(Ct * 100, 6)) / 100 for text, Ct in heated.items()}
    return {**rounded, "Unheated or open, or under a vented roof": snow.UNHEATED}
