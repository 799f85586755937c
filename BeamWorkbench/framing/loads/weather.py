"""The site's snow and wind at one place of a roof or a deck, for one way that the wind blows."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from ...engine.site import snow, wind
from ..doubts import Doubt, Doubts
from ..settings.site import LONGEST_HOUSE, Site
from .axis import Axis, Point, dot
from .tributary import Strip

ACROSS = 0.5  # the least cosine at which wind is taken to cross a ridge or a wall
UNKNOWN_PITCH = 18.43  # degrees: 4 in 12, at which a roof that is not drawn is unbalanced
_PITCHES = (0.0, 15.0, 25.0, 35.0)  # one in each row of the wind table
_GAUSS = 0.5 / math.sqrt(3)  # of a stretch, to either side of its middle
_TYPED = "the roof's snow"

_LEFT_OUT = {
    "snow_level": "It is not said whether the ground snow load is at ASD or at strength level.",
    "Ce": "How exposed the roof is to the wind, for its snow, is not given.",
    "Ct": "Whether the building is heated, for its snow, is not given.",
    "winter_wind": "The site's winter wind parameter is not given.",
    "exposure": "The site's wind exposure is not given.",
    "upper_roof": "Snow may drift from a higher roof that is not drawn.",
    "heated_porch": "A roof that is over no walled room may be unheated, and hold more snow.",
}


def left_out(site: Site, *keys: str) -> Doubts:
    return frozenset(
        Doubt("site", key, "", _LEFT_OUT[key]) for key in keys if getattr(site, key) is None
    )


class Band(NamedTuple):
    """A further load between two parallel lines in plan, which varies straight across it."""

    name: str
    case: str
    way: Point
    start: float  # along `way`
    end: float
    first: float  # psi
    last: float

    def at(self, place: float) -> float:
        return self.first + (self.last - self.first) * (place - self.start) / (
            self.end - self.start
        )

    def between(self, a: float, b: float) -> float:
        """Its mean from one place to another."""
        a, b = sorted((a, b))
        if b - a < 1e-6:
            return self.at(a) if self.start <= a <= self.end else 0.0
        low, high = max(a, self.start), min(b, self.end)
        return self.at((low + high) / 2) * (high - low) / (b - a) if high > low else 0.0

    def on(self, strip: Strip, axis: Axis) -> Iterator[tuple[Strip, float]]:
        """A load that varies along a member is a pressure on a strip whose width does."""
        origin, along, across = (dot(self.way, each) for each in (axis.origin, axis.u, axis.v))
        length = strip.end - strip.start

        def place(side: tuple[float, float], share: float) -> float:
            v = side[0] + (side[1] - side[0]) * share
            return origin + along * (strip.start + length * share) + across * v

        def width(share: float) -> float:
            return strip.widths[0] + (strip.widths[1] - strip.widths[0]) * share

        cuts = {0.0, 1.0}
        for first, last in ((place(side, 0), place(side, 1)) for side in (strip.low, strip.high)):
            edges = (self.start, self.end) if abs(last - first) > 1e-3 else ()
            cuts.update(min(max(round((x - first) / (last - first), 7), 0.0), 1.0) for x in edges)
        for low, high in pairwise(sorted(cuts)):
            # The straight line through these two has the same total and the same center.
            a, b = (
                width(share) * self.between(place(strip.low, share), place(strip.high, share))
                for share in (low + (high - low) * (0.5 + sign * _GAUSS) for sign in (-1, 1))
            )
            ends = [(a + b) / 2 + sign * (b - a) / (4 * _GAUSS) for sign in (-1, 1)]
            psi = round(max(ends, key=abs) / (max(width(low), width(high)) or 1.0), 9)
            if psi and (high - low) * length > 0.01:
                start, end = (round(strip.start + length * share, 5) for share in (low, high))
                first, last = (max(round(w / psi, 5), 0.0) for w in ends)
                yield Strip(start, end, (0.0, 0.0), (first, last)), psi


class Side(NamedTuple):
    """One slope of a gable or a hip."""

    down: Point
    ridge: float  # along `down`
    simple: bool  # its rafters span from ridge to eave
    both: bool = False  # the other slope is part of the same load, as with a truss


class Wall(NamedTuple):
    """A step up, against which snow drifts. Sizes are in feet."""

    away: Point
    at: float  # inches along `away`
    height: float
    lower: float
    upper: float | None  # None where the higher roof is not drawn
    drawn: bool = True  # else there is only a ledger to show for it


class Eave(NamedTuple):
    way: Point
    at: float  # where the overhang starts


class Loads(NamedTuple):
    values: tuple[tuple[str, float, str], ...]  # case, psi and name
    bands: tuple[Band, ...]


class Weather(NamedTuple):
    site: Site
    snows: bool
    winds: tuple[tuple[str, int], ...]  # each case that the site gives, with its sign
    slope: float | None  # degrees; None for a roof that is not drawn
    run: float  # ft from eave to ridge
    area: float = 0.0  # ft², effective for wind
    height: float = 0.0  # in, the building's mean roof height
    hipped: bool = False
    side: Side | None = None
    walls: tuple[Wall, ...] = ()
    eaves: tuple[Eave, ...] = ()
    deck: bool = False  # nothing warms it from below
    porch: bool = False  # a roof outside the building's walls
    least: float = 0.0  # psi of snow: what was typed for the roofs lies on a deck too
    toward: Point | None = None  # where the wind blows to; None leaves the snow even

    @property
    def climate(self) -> snow.Snow:
        return self.site.snow(self.deck or (self.porch and not self.site.heated_porch))

    @property
    def uniform(self) -> snow.Uniform:
        return snow.uniform(self.climate, self.slope or 0.0, self.run)

    @property
    def unbalanced(self) -> snow.Unbalanced | None:
        if not (self.side and self.snows and self.site.ground_snow):
            return None
        slope = UNKNOWN_PITCH if self.slope is None else self.slope
        return snow.unbalanced(self.climate, slope, self.run, self.side.simple)

    def drift(self, wall: Wall, leeward: bool) -> snow.Drift | None:
        given = self.site.upper_roof
        upper = (
            (LONGEST_HOUSE if given is None else given) / 12 if wall.upper is None else wall.upper
        )
        if not self.snows or not (upper or (wall.drawn and not leeward)):
            return None
        slope = self.slope or 0.0
        return snow.drift(self.climate, slope, wall.height, wall.lower, upper if leeward else None)

    @property
    def pressures(self) -> tuple[wind.Pressures, wind.Pressures]:
        """Those that give the greatest pressure, and the greatest suction."""
        slopes = _PITCHES if self.slope is None else (self.slope,)
        blowing = self.site.wind(self.height)
        found = [wind.on_roof(blowing, self.area, each, self.hipped) for each in slopes]
        return max(found, key=lambda each: each.inward), max(found, key=lambda each: each.outward)

    @property
    def under_eaves(self) -> wind.Pressures:
        return wind.on_wall(self.site.wind(self.height), self.area)

    def ways(self) -> Iterator[Point]:
        """Each way of the wind that moves its snow."""
        if self.side and self.unbalanced:
            yield from (self.side.down, _opposite(self.side.down))
        for wall in self.walls:
            if self.drift(wall, True):
                yield wall.away
            if self.drift(wall, False):
                yield _opposite(wall.away)

    def reading(self, site: Site, toward: Point | None) -> Weather:
        """Where that wind moves none of its snow it stays equal, and so keeps its check."""
        found = self if site == self.site else self._replace(site=site)
        if toward and any(dot(way, toward) > ACROSS for way in found.ways()):
            return found._replace(toward=toward)
        return found

    @property
    def doubts(self) -> Doubts:
        site, keys = self.site, ["exposure"] if self.winds else []
        if self.snows and site.ground_snow:
            new = self.climate.is_22
            keys += ["Ce", *["Ct"] * (not self.deck), *["snow_level"] * new]
            keys += ["heated_porch"] * self.porch
            heaped = self.unbalanced
            keys += ["winter_wind"] * bool(new and (self.walls or (heaped and heaped.surcharge)))
            keys += ["upper_roof"] * any(wall.upper is None for wall in self.walls)
        return left_out(site, *keys)

    def loads(self) -> Loads:
        values, bands = [], list[Band]()
        if self.snows:
            psf, name = self._snow(bands)
            level = " × 0.7" if self.climate.strength and name != _TYPED else ""
            values.append(("S", psf / 144, name + level))
            bands = [band._replace(name=band.name + level) for band in bands]
        for case, sign in self.winds:
            down, up = self.pressures
            psi = (down.inward if sign > 0 else -up.outward) / 144
            values.append((case, psi, "wind pressure" if sign > 0 else "wind uplift"))
            for eave in self.eaves if sign < 0 else ():
                more, name = -self.under_eaves.inward / 144, "Wind under the overhang"
                bands.append(Band(name, case, eave.way, eave.at, eave.at + 1e4, more, more))
        return Loads(tuple(values), tuple(bands))

    def _snow(self, bands: list[Band]) -> tuple[float, str]:
        even, toward, side = self.uniform, self.toward, self.side
        if toward is None:
            return max((even.greatest, even.name), (self.least * 144, _TYPED))
        found = even.balanced, "balanced snow"
        if (
            side
            and (heaped := self.unbalanced)
            and abs(crossing := dot(side.down, toward)) > ACROSS
        ):
            found = heaped.windward, "unbalanced snow, windward"
            way, ridge = side.down, side.ridge
            if side.both:
                way, ridge = (way, ridge) if crossing > 0 else (_opposite(way), -ridge)
                more = (heaped.leeward - heaped.windward) / 144
                bands.append(Band("Leeward snow", "S", way, ridge, ridge + 1e4, more, more))
            elif crossing > 0:
                found = heaped.leeward, "unbalanced snow, leeward"
            if heaped.surcharge and (side.both or crossing > 0):
                more, end = heaped.surcharge / 144, ridge + 12 * heaped.extent
                bands.append(Band("Snow drift at the ridge", "S", way, ridge, end, more, more))
        for wall in self.walls:
            crossing = dot(wall.away, toward)
            if abs(crossing) > ACROSS and (drift := self.drift(wall, crossing > 0)):
                name = f"{'Leeward' if crossing > 0 else 'Windward'} snow drift"
                end = wall.at + 12 * drift.width
                bands.append(Band(name, "S", wall.away, wall.at, end, drift.peak / 144, 0.0))
        return found


def _opposite(way: Point) -> Point:
    return -way[0], -way[1], -way[2]
