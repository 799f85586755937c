"""A preset's snow gives way to the site's, also where a form has spelled the preset out."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from .uses import PRESETS

PRESET_SNOW = PRESETS["roof"].loads["S"]


def has_snow(site: object) -> bool:
    """Of the setting as it was typed."""
    return isinstance(site, Mapping) and site.get("ground_snow") is not None


def with_site(data: Mapping[str, Any], site: Mapping[str, Any] | None) -> dict[str, Any]:
    """The settings with another site.

    When ground snow is first given, roofs lose the presets' snow, which would replace it. When it
    is cleared they get that back, so that no roof is left bare unseen.
    """
    found = {key: value for key, value in {**data, "site": site}.items() if value is not None}
    if has_snow(site) == has_snow(data.get("site")):
        return found

    def roof(load: Any) -> Any:
        if not isinstance(load, Mapping) or "preset" in load:
            return load
        if not has_snow(site):
            return {"S": PRESET_SNOW, **load}
        rest = {key: value for key, value in load.items() if (key, value) != ("S", PRESET_SNOW)}
        return rest if rest.keys() & {"D", "Lr"} else load

    if "roof" in found:
        found["roof"] = roof(found["roof"])
    if "area_loads" in found:
        found["area_loads"] = [
            roof(load) if load.get("use") == "roof" and "Lr" in load else load
            for load in found["area_loads"]
        ]
    return found
