"""The wind across the studs and posts of exterior walls."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple
from weakref import WeakKeyDictionary

from ...engine.model import WINDS, LateralLoad
from ..doubts import NO_DOUBT, Doubt, Doubts
from ..settings.site import Site
from .exterior import Exposure, exposures
from .height import mean_roof_height
from .structure import Structure

_UNKNOWN = "Wind is given on the roof, but none is known on the walls."
_known: WeakKeyDictionary[Structure, tuple[dict[str, Exposure], float]] = WeakKeyDictionary()


class WallWind(NamedTuple):
    """On one stud."""

    exposure: Exposure
    psi: float | None  # None where the roof has wind, and the site has no speed
    doubts: Doubts = NO_DOUBT  # of the site

    def loads(self, cases: set[str]) -> Iterator[LateralLoad]:
        """It blows with each wind on the roof."""
        width, psi = self.exposure.width, self.psi or 0.0
        for case in (each for each in WINDS if each == "W" or each in cases):
            source = "Wind on the wall"
            yield LateralLoad(case, psi * width, source, (psi, width), self.exposure.weak)


def wall_winds(structure: Structure, site: Site | None, doubts: Doubts) -> dict[str, WallWind]:
    """By key. Empty where no wind is given at all."""
    settings = structure.settings
    if site is None or site.wind_speed is None:
        loads = (*settings.use_loads.values(), *settings.area_loads)
        if not any(case in WINDS and psi for load in loads for case, psi in load.values):
            return {}
        return {key: WallWind(each, None) for key, each in _exposed(structure)[0].items()}
    (exposed, height), found, pressures = _exposed(structure), {}, dict[float, float]()
    for key, exposure in exposed.items():
        span = structure.pieces[key].length
        area = round(span * max(exposure.whole, span / 3))
        if area not in pressures and (wind := site.wall_wind(area, height)):
            pressures[area] = wind.psi
        found[key] = WallWind(exposure, pressures[area], doubts)
    return found


def _exposed(structure: Structure) -> tuple[dict[str, Exposure], float]:
    """With the mean roof height. Every reading of the site has the same."""
    if structure not in _known:
        _known[structure] = exposures(structure), mean_roof_height(structure)
    return _known[structure]


def no_speed(key: str) -> Doubt:
    return Doubt("wall_wind", "", key, _UNKNOWN)
