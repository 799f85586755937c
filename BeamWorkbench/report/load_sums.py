"""Loads added together, so that the table of a member's one sheet stays short."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace
from typing import TypeVar

from ..engine.model import AxialLoad, Beam, LateralLoad, LineLoad, Load, PointLoad, Post
from ..engine.statics.combinations import pattern_range
from .shorthand import is_unnamed

AND = "\n"  # between the sources of loads that share a row
_WALL = "Wall weight"
_OF_THE_SITE = ("wind ", "balanced snow")  # how the site ends the name of an area load
_SMALL = 25.0  # lb
_SMALL_SHARE, _SMALL_IN_ALL = 0.05, 0.12  # of all the downward load: for each, and for their sum

AnyLoad = Load | AxialLoad | LateralLoad
_Force = TypeVar("_Force", bound=PointLoad | AxialLoad)


def weight(load: Load | AxialLoad) -> float:
    if isinstance(load, LineLoad):
        return (load.w_start + load.w_end) / 2 * (load.end - load.start)
    return load.force


def added(first: PointLoad | AxialLoad, second: _Force) -> _Force:
    ranges = [pattern_range(x.case, x.force, x.extremes) for x in (first, second)]
    extremes = (ranges[0][0] + ranges[1][0], ranges[0][1] + ranges[1][1])
    ranged = first.extremes or second.extremes
    return replace(second, force=first.force + second.force, extremes=extremes if ranged else None)


def small_loads(member: Beam | Post) -> list[Load | AxialLoad]:
    """The weights of plates, blocks and the like, if there are several. Never a typed load."""
    loads: Sequence[Load | AxialLoad] = member.loads
    total = sum(max(0.0, weight(load)) for load in loads)
    live = {load.source for load in loads if load.case != "D"}
    found = [
        load
        for load in loads
        if load.source
        and load.source not in live
        and not (isinstance(load, LineLoad) and load.area)
        and 0 <= weight(load) <= min(_SMALL, _SMALL_SHARE * total)
    ]
    found.sort(key=weight)
    while sum(map(weight, found)) > _SMALL_IN_ALL * total:
        found.pop()
    return found if len(found) > 1 else []


def _stem(source: str) -> str:
    first, _, rest = source.rpartition(", ")
    return first if first and rest.startswith(_OF_THE_SITE) else source


def gathered(loads: Sequence[AnyLoad], place: Callable[[AnyLoad], Hashable]) -> list[AnyLoad]:
    """Traced loads at one place get one source, which names them all."""
    sources: dict[Hashable, dict[str, None]] = defaultdict(dict)
    for load in loads:
        if load.source:
            sources[place(load)][load.source] = None

    def shared(names: Sequence[str]) -> str:
        """Of "Roof" and "Roof, wind uplift", the first says enough beside a column for each."""
        names = [name for name in names if not is_unnamed(name)] or names
        stems = (_stem(name) for name in names) if len(names) > 1 else names
        short = (_WALL if name.startswith(f"{_WALL} at ") else name for name in stems)
        return AND.join(dict.fromkeys(short))

    return [
        replace(load, source=shared(list(sources[place(load)]))) if load.source else load
        for load in loads
    ]
