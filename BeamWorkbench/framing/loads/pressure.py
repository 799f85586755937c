"""The area loads on one member's tributary strips."""

from __future__ import annotations

import math
from collections.abc import Container, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ...engine.model import DEFLECTION_PRESETS, WINDS, LineLoad
from ...engine.statics.combinations import LOAD_DURATION, in_order
from ..doubts import Cause, Doubt, Doubts
from ..model import Piece, Vector
from ..settings.member_keys import LimitSet
from ..settings.site import Site
from ..settings.uses import USE_LIMITS, AreaLoad, FromSite
from .axis import Axis, Point
from .tributary import Strip
from .weather import Band, Weather

_MARGIN = 2.0  # in: decking that stops this short of a strip's edge covers it

Outline = tuple[float, float, float, float]  # from and to along a member, then across it

OVER_ATTIC: LimitSet = frozenset({(DEFLECTION_PRESETS["roof_no_ceiling"], False)})


class Pressure(NamedTuple):
    """All the area load at one place."""

    name: str
    values: tuple[tuple[str, float], ...]  # (case, psi)
    limits: LimitSet
    wet: bool
    from_site: FromSite = ()  # cases that are yet to be added, by the shape of the roof
    sources: tuple[tuple[str, str], ...] = ()  # what the site's cases are, once they are added
    bands: tuple[Band, ...] = ()  # and what lies on only a part of it

    @property
    def heaviness(self) -> tuple[float, str]:
        return sum(abs(psi) for _, psi in self.values), self.name


class Entry(NamedTuple):
    """An entry of `area_loads`, as it lies on one member."""

    pressure: Pressure
    under: Pressure | None  # the load of its use; None takes that of the member's plane
    decking: tuple[Piece, ...]  # that it lies on, if not on the member itself
    adds: bool  # to the cases under it, which it otherwise replaces
    doubt: Doubt | None = None  # it may have been meant to replace them


class Cover(NamedTuple):
    """What lies on a member, on the cautious reading."""

    base: Pressure | None = None  # of its plane's use, or the greatest of those it may have
    entries: tuple[Entry, ...] = ()
    lighter: tuple[Doubt, Pressure] | None = None  # the least of those uses
    snow: float = 0.0  # psi, that falls on a floor or a deck
    sheltered: Doubt | None = None  # unless a roof that is not drawn is over it
    pitch: float = 0.0  # of the roof across a purlin, whose dead load is per sloped area
    attic: bool = False  # it is a rafter with no ceiling fixed to it
    weather: Weather | None = None  # of a roof
    sky: Weather | None = None  # in place of `snow`, where the site gives it

    @property
    def loaded(self) -> bool:
        return bool(self.base or self.entries)

    @property
    def heaviness(self) -> float:
        own = sum(entry.pressure.heaviness[0] for entry in self.entries)
        return max(own, self.base.heaviness[0] if self.base else 0.0)

    @property
    def doubts(self) -> Doubts:
        found = (self.lighter and self.lighter[0], self.sheltered, *(e.doubt for e in self.entries))
        doubts = frozenset(filter(None, found))
        if self.weather or self.sky:
            return doubts.union(*(each.doubts for each in (self.weather, self.sky) if each))
        return doubts

    def granting(self, granted: Container[Cause]) -> Cover:
        """With the kind reading of these doubts."""
        cover = self
        if self.lighter and self.lighter[0].cause in granted:
            cover = cover._replace(base=self.lighter[1], lighter=None)
        if self.sheltered and self.sheltered.cause in granted:
            cover = cover._replace(snow=0.0, sheltered=None, sky=None)
        entries = (
            e._replace(adds=False, doubt=None) if e.doubt and e.doubt.cause in granted else e
            for e in self.entries
        )
        return cover._replace(entries=tuple(entries))

    def reading(self, site: Site, toward: Point | None) -> Cover:
        weather, sky = (each and each.reading(site, toward) for each in (self.weather, self.sky))
        return self._replace(weather=weather, sky=sky)


class Patch(NamedTuple):
    strip: Strip
    pressure: Pressure


def pressure_of(load: AreaLoad, of_use: AreaLoad | None = None) -> Pressure:
    stated = load.limits or (of_use.limits if of_use else None)
    limits = frozenset({(stated or USE_LIMITS[load.use], stated is not None)})
    # The site's loads come with those of the use, where it has any.
    return Pressure(
        load.name, load.values, limits, load.use == "deck", () if of_use else load.from_site
    )


def severity(pressure: Pressure) -> float:
    values = dict(pressure.values)
    dead = values.get("D", 0.0)
    return max((dead + values.get(c, 0.0)) / LOAD_DURATION[c] for c in ("L", "Lr", "S")) * (
        1 + pressure.wet / 100
    )


def greatest(pressures: Sequence[Pressure]) -> Pressure:
    """For a plane that could have any of several uses."""
    found: dict[str, float] = {}
    for case, psi in (value for each in pressures for value in each.values):
        found[case] = max(found.get(case, 0.0), psi, key=abs)
    return _joined(" or ", pressures, found)


def _joined(word: str, pressures: Sequence[Pressure], values: Mapping[str, float]) -> Pressure:
    return Pressure(
        word.join(dict.fromkeys(each.name for each in pressures)),
        tuple((case, values[case]) for case in in_order(values)),
        frozenset().union(*(each.limits for each in pressures)),
        any(each.wet for each in pressures),
        tuple(dict(case for each in pressures for case in each.from_site).items()),
    )


def _added(entries: Sequence[Entry], base: Pressure | None) -> Pressure:
    """The entries add up. Their uses give the cases that none of them replaces."""
    uses = [each.under for each in entries if each.under] or ([base] if base else [])
    under = greatest(uses)
    replaced = {case for each in entries if not each.adds for case, _ in each.pressure.values}
    total = {case: psi for case, psi in under.values if case not in replaced}
    for case, psi in (value for each in entries for value in each.pressure.values):
        total[case] = total.get(case, 0.0) + psi
    kept = [under] if uses and any(each.adds for each in entries) else []
    found = _joined(" + ", [*kept, *(each.pressure for each in entries)], total)
    if not (under.from_site or found.from_site):
        return found
    replaced.update(WINDS if "W" in replaced else ())
    derived = dict((*under.from_site, *found.from_site))
    return found._replace(from_site=tuple(x for x in derived.items() if x[0] not in replaced))


def plain_pressures(strips: Sequence[Strip], cover: Cover, axis: Axis) -> set[Pressure]:
    """Before any snow or wind is put on them."""
    return {pressure for _, pressure in _patches(strips, cover, axis)}


def patches(strips: Sequence[Strip], cover: Cover, axis: Axis) -> tuple[Patch, ...]:
    """Drifts come last, as patches of their own that lie on the others."""
    found = even_patches(strips, cover, axis)
    if not (cover.weather or cover.sky):
        return found
    return (*found, *(each for patch in found for each in drifts_on(*patch, axis)))


def even_patches(strips: Sequence[Strip], cover: Cover, axis: Axis) -> tuple[Patch, ...]:
    found = _patches(strips, cover, axis)
    if cover.pitch or cover.attic or cover.snow:
        found = tuple(Patch(strip, _under_sky(pressure, cover)) for strip, pressure in found)
    if cover.weather or cover.sky:
        found = tuple(Patch(strip, _in_weather(pressure, cover)) for strip, pressure in found)
    return found


def drifts_on(strip: Strip, pressure: Pressure, axis: Axis) -> Iterator[Patch]:
    for band in pressure.bands:
        for part, psi in band.on(strip, axis):
            yield Patch(
                part, Pressure(band.name, ((band.case, psi),), pressure.limits, pressure.wet)
            )


def at_its_deepest(patch: Patch, axis: Axis) -> Pressure:
    """With the greatest of its drifts all over."""
    drifts = [dict(each.pressure.values).get("S", 0.0) for each in drifts_on(*patch, axis)]
    if not drifts:
        return patch.pressure
    values = ((case, psi + max(drifts) * (case == "S")) for case, psi in patch.pressure.values)
    return patch.pressure._replace(values=tuple(values))


def is_walked_on(pressure: Pressure) -> bool:
    """With no snow of its own, so that it takes what falls on it."""
    cases = dict(pressure.values)
    return "L" in cases and "S" not in cases and "S" not in dict(pressure.from_site)


def with_weather(pressure: Pressure, weather: Weather) -> Pressure:
    cases = {"S": 1} if weather.deck else dict(pressure.from_site)
    loads, values, sources = weather.loads(), dict(pressure.values), []
    for case, psi, name in (each for each in loads.values if each[0] in cases):
        values[case] = values.get(case, 0.0) + psi
        sources.append((case, f"{pressure.name}, {name}"))
    return _joined("", [pressure], values)._replace(
        sources=(*pressure.sources, *sources),
        bands=(*pressure.bands, *(band for band in loads.bands if band.case in cases)),
    )


def _in_weather(pressure: Pressure, cover: Cover) -> Pressure:
    open_deck = cover.sky if is_walked_on(pressure) else None
    for weather in filter(None, (cover.weather if pressure.from_site else None, open_deck)):
        pressure = with_weather(pressure, weather)
    return pressure


def _under_sky(pressure: Pressure, cover: Cover) -> Pressure:
    sloped = math.hypot(1, cover.pitch)
    values = {case: psi * sloped if case == "D" else psi for case, psi in pressure.values}
    if cover.snow:
        values.setdefault("S", cover.snow)
    limits = pressure.limits
    if cover.attic and limits == {(USE_LIMITS["roof"], False)}:
        limits = OVER_ATTIC
    return _joined("", [pressure._replace(limits=limits)], values)


def in_plan(found: Sequence[Patch], cos: float) -> tuple[Patch, ...]:
    """With a dead load that was given per plan area."""
    return tuple(
        Patch(strip, p._replace(values=tuple((c, x * cos if c == "D" else x) for c, x in p.values)))
        for strip, p in found
    )


def _patches(strips: Sequence[Strip], cover: Cover, axis: Axis) -> tuple[Patch, ...]:
    if not any(entry.decking for entry in cover.entries):
        pressure = _added(cover.entries, cover.base) if cover.entries else cover.base
        return tuple(Patch(strip, pressure) for strip in strips) if pressure else ()
    outlines = [_outline(e.decking, axis) if e.decking else None for e in cover.entries]
    drawn = [outline for outline in outlines if outline]
    found: list[Patch] = []
    for strip in strips:
        cells = [Patch(cell, _at(cell, cover, outlines)) for cell in _cells(strip, drawn)]
        same = len({cell.pressure for cell in cells}) == 1
        found += [Patch(strip, cells[0].pressure)] if same else cells
    return tuple(found)


def _outline(decking: tuple[Piece, ...], axis: Axis) -> Outline:
    points = np.vstack([solid.vertices for piece in decking for solid in piece.solids])
    x, v = np.round((points - axis.origin) @ np.transpose([axis.u, axis.v]), 5).T
    return float(x.min()), float(x.max()), float(v.min()), float(v.max())


def _cells(strip: Strip, outlines: list[Outline]) -> Iterator[Strip]:
    def cuts(places: Iterator[float], low: float, high: float) -> list[float]:
        return sorted({x for x in places if low + _MARGIN < x < high - _MARGIN})

    def at(side: tuple[float, float], x: float) -> float:
        return side[0] + (side[1] - side[0]) * (x - strip.start) / (strip.end - strip.start)

    along = cuts((x for each in outlines for x in each[:2]), strip.start, strip.end)
    across = cuts((v for each in outlines for v in each[2:]), max(strip.low), min(strip.high))
    for start, end in pairwise((strip.start, *along, strip.end)):
        low, high = ((at(side, start), at(side, end)) for side in (strip.low, strip.high))
        for first, second in pairwise((low, *((v, v) for v in across), high)):
            yield Strip(start, end, first, second)


def _at(cell: Strip, cover: Cover, outlines: list[Outline | None]) -> Pressure:
    """Where no load is known, the nearest decking's goes on: a member is never part bare."""
    x, v = (cell.start + cell.end) / 2, (sum(cell.low) + sum(cell.high)) / 4
    apart = [max(o[0] - x, x - o[1], o[2] - v, v - o[3], 0.0) if o else 0.0 for o in outlines]
    over = [entry for entry, distance in zip(cover.entries, apart, strict=True) if not distance]
    if over:
        return _added(over, cover.base)
    return cover.base or _added([cover.entries[apart.index(min(apart))]], None)


def line_loads(found: Sequence[Patch]) -> Iterator[LineLoad]:
    merged: list[tuple[float, float, tuple[float, float], Pressure]] = []
    for strip, pressure in found:
        start, (first, last) = strip.start, strip.widths
        if merged and merged[-1][1:] == (start, (first, first), pressure) and first == last:
            start = merged.pop()[0]
        merged.append((start, strip.end, (first, last), pressure))
    for start, end, (first, last), pressure in merged:
        for case, psi in pressure.values:
            area = (psi, first) if first == last else None
            name = (
                dict(pressure.sources).get(case, pressure.name)
                if pressure.sources
                else pressure.name
            )
            if psi:
                yield LineLoad(case, start, end, psi * first, psi * last, False, name, area)


def polygon(strip: Strip, axis: Axis) -> Vector:
    ends = (strip.start, strip.end, strip.end, strip.start)
    corners = zip(ends, (*strip.low, *strip.high[::-1]), strict=True)
    return np.array([axis.on_top(x, v) for x, v in corners])
