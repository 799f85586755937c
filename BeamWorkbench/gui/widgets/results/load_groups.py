"""A model's area loads as the Loads tab shows them: those that are alike are one."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any, NamedTuple

from ....engine.model import CASES
from ....report.colors import Color


class LoadGroup(NamedTuple):
    use: str
    values: Mapping[str, Any]  # by case, and the deflection limits, as they were typed
    of_use: bool  # it is the model's load for that use
    entries: tuple[int, ...]  # places in the settings' `area_loads`
    names: tuple[str, ...]  # of those
    members: frozenset[str]  # keys of the pieces that have it
    color: Color
    from_site: bool = False  # the site adds its snow or its wind

    @property
    def cases(self) -> dict[str, Any]:
        return {case: self.values[case] for case in CASES if case in self.values}


class PlaneLoads(NamedTuple):
    name: str
    members: tuple[str, ...]
    groups: tuple[LoadGroup, ...]
    entry: int | None  # the one area load that lies on all of it
    simple: bool  # it has no other, so one choice can replace its load and lose nothing


class Loads(NamedTuple):
    groups: tuple[LoadGroup, ...]
    planes: tuple[PlaneLoads, ...]
    wall: Any  # as typed
    has_walls: bool
    site: Any = None  # as typed
