"""How each roof and open deck stands to the site's snow and wind."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise

from ...engine.site.snow import UNHEATED
from ...engine.site.wind import TALLEST, effective_area
from ..doubts import Doubt
from ..model import Piece
from ..settings.site import Site
from ..settings.uses import FromSite
from ..thresholds import RAMP_SLOPE
from .axis import Axis, Point, dot, point_of
from .height import mean_roof_height
from .pressure import Cover, is_walked_on, plain_pressures
from .skyline import UNDRAWN_WALL, Skyline
from .slopes import rounded_way, slopes_of
from .structure import Structure, name_of
from .tributary import Line, Tributaries
from .uses import slope_of
from .weather import ACROSS, Eave, Wall, Weather

_OVERHANGS = 6.0  # in past a support
_ONE_WAY = 0.9  # the least cosine between two ways that one wind serves
_STATIONS = (0.1, 0.5, 0.9)  # along a member, from which it is looked across


class Exposure:
    def __init__(
        self,
        site: Site,
        structure: Structure,
        tributaries: Tributaries,
        planes: Sequence[Sequence[str]],
        covers: Mapping[str, Cover],
        solids: Sequence[Piece],
    ) -> None:
        """`planes` have the keys of their members, and `covers` their loads before the site's."""
        self.site, self._structure, self._tributaries = site, structure, tributaries
        self._solids, lines = solids, tributaries.lines
        self._pressures = {
            key: plain_pressures(tributaries.found[key].strips, cover, lines[key].axis)
            for key, cover in covers.items()
        }
        roofs = [e for e in map(lines.__getitem__, covers) if not _is_stair(e)]
        self._slopes = slopes_of(roofs, tributaries, structure)
        self._owners: Mapping[Line, str] = {
            lines[key]: self._slopes[key].roof if key in self._slopes else keys[0]
            for keys in planes
            for key in keys
        }
        self.height = mean_roof_height(structure) if site.wind_speed else 0.0
        self.too_tall: Doubt | None = None
        if self.height > TALLEST * 12:
            units = structure.settings.project.display
            reason = (
                f"The roof is {units.length(round(self.height))} above the model's lowest point, "
                f"and the wind tables end at {units.length(TALLEST * 12)}."
            )
            self.too_tall = Doubt("site", "mean_roof_height", "", reason)

    @cached_property
    def skyline(self) -> Skyline:
        owners = {line: owner for line, owner in self._owners.items() if not _is_stair(line)}
        return Skyline(owners, self._tributaries, self._solids, self._structure)

    def over(self, line: Line, cover: Cover, topic: str | None, least: float) -> Cover:
        """With the site's loads. A floor or a deck that is open to the sky has a `topic`."""
        piece, pressures = line.piece, self._pressures[line.piece.key]
        lighter = [cover.lighter[1]] if cover.lighter else []
        if cases := {case for each in (*pressures, *lighter) for case in each.from_site}:
            cover = cover._replace(weather=self._of_roof(line, tuple(sorted(cases))))
        covered = self._structure.own_of(piece).covered
        if topic is None or covered or not any(map(is_walked_on, (*pressures, *lighter))):
            return cover
        reason = f"Nothing that is drawn keeps the snow off {name_of(piece)}."
        asked = covered is None and any(map(is_walked_on, pressures))
        run, walls = round(line.axis.length / 12, 2), self._walls(line)
        return cover._replace(
            sky=Weather(self.site, True, (), 0.0, run, walls=walls, deck=True, least=least),
            sheltered=Doubt("snow", topic, piece.key, reason) if asked else None,
        )

    def _of_roof(self, line: Line, cases: FromSite) -> Weather:
        site, slope = self.site, self._slopes.get(line.piece.key)
        snows, winds = ("S", 1) in cases, tuple(each for each in cases if each[0] != "S")
        run = slope.run if slope else round(line.axis.length / 12, 2)
        weather = Weather(site, snows, winds, round(slope_of(line), 2), run, height=self.height)
        if snows:
            side, porch = slope.side if slope else None, self._is_over_porch(line)
            weather = weather._replace(side=side, walls=self._walls(line), porch=porch)
        if winds:
            eaves = tuple(_eaves(line)) if site.load_code.year >= 2024 else ()
            hipped = bool(slope and slope.hipped)
            weather = weather._replace(area=self._area(line), hipped=hipped, eaves=eaves)
        return weather

    @cached_property
    def _may_have_porch(self) -> bool:
        """With no wall and no ledger, the roof is all the building, and its Ct is the site's."""
        if not self.site.ground_snow or (self.site.Ct or 0.0) >= UNHEATED:
            return False
        pieces = self._structure.pieces.values()
        return self.skyline.has_walls or any(piece.role == "ledger" for piece in pieces)

    @cached_property
    def _eave_heights(self) -> dict[str, float]:
        found: dict[str, float] = {}
        for line, owner in self._owners.items():
            low = min(line.axis.top(0.0), line.axis.top(line.axis.length))
            found[owner] = min(low, found.get(owner, low))
        return found

    def is_porch(self, point: Point, axis: Axis, eave: float) -> bool:
        """Whether a point of a roof is outside the building's walls, where that adds snow."""
        ways = rounded_way(axis.u), rounded_way(axis.v)
        return self._may_have_porch and not self.skyline.is_indoors(point, ways, eave)

    def _is_over_porch(self, line: Line) -> bool:
        """In any of its spans."""
        axis, eave = line.axis, self._eave_heights[self._owners[line]]
        middles = [(a + b) / 2 for a, b in pairwise(_held_at(line.piece))] or [axis.length / 2]
        return any(self.is_porch(axis.at(x), axis, eave) for x in middles)

    def walls_around(self, point: Point, axis: Axis, owner: str) -> tuple[Wall, ...]:
        """Of a solid, from a point on its top."""
        ways = (axis.u, axis.v) if self.site.ground_snow else ()
        return tuple(w for way in ways for w in self.skyline.walls(point, rounded_way(way), owner))

    def _area(self, line: Line) -> float:
        places = _held_at(line.piece)
        span = max((b - a for a, b in pairwise(places)), default=line.axis.length)
        spacing = self._tributaries.found[line.piece.key].spacing
        along = span * math.hypot(1, line.axis.rise)
        return max(1.0, round(effective_area(along / 12, spacing / 12), 1))

    def _walls(self, line: Line) -> tuple[Wall, ...]:
        if not self.site.ground_snow:
            return ()
        axis, owner, structure = line.axis, self._owners[line], self._structure
        ledgers = [
            contact
            for contact in line.piece.supports
            if contact.by and structure.pieces[contact.by].role == "ledger"
        ]
        found: dict[Point, Wall] = {}
        if not self.skyline.is_highest(owner, min(axis.top(0.0), axis.top(axis.length))):
            looks = [(0.5, axis.u), *((share, axis.v) for share in _STATIONS)]
            for share, way in looks:
                point = axis.on_top(axis.length * share)
                for wall in self.skyline.walls(point, rounded_way(way), owner):
                    if wall.away not in found or wall.height > found[wall.away].height:
                        found[wall.away] = wall
        for contact in ledgers:  # a ledger is fixed to a wall, drawn or not
            ledger = structure.axes[structure.pieces[contact.by]]
            side = math.copysign(1, ledger.across(axis.at(axis.length / 2)))
            away = rounded_way([side * x for x in ledger.v])
            slope = self._slopes.get(line.piece.key)
            ridged = slope and slope.side and dot(slope.side.down, away) > ACROSS
            if not ridged and all(dot(away, other) < ACROSS for other in found):
                at = round(dot(point_of(contact), away) - ledger.width, 4)
                found[away] = Wall(away, at, UNDRAWN_WALL, round(axis.length / 12, 2), None, False)
        return tuple(found.values())


def winds_of(weathers: Iterable[Weather | None], known: Sequence[Point] = ()) -> list[Point]:
    """The ways that the wind must blow, to move the snow of each as it can be moved."""
    found = list(known)
    for way in sorted({way for each in set(weathers) if each for way in each.ways()}):
        if all(dot(way, other) < _ONE_WAY for other in found):
            found.append(way)
    return found


def _is_stair(line: Line) -> bool:
    piece = line.piece
    return piece.role != "rafter" and abs(piece.slope) > RAMP_SLOPE and not piece.truss


def _held_at(piece: Piece) -> list[float]:
    places = [each.at for each in piece.supports if not each.doubt]
    return sorted([*places, piece.lean.at] if piece.lean else places)


def overhangs(line: Line) -> bool:
    return any(True for _ in _eaves(line))


def _eaves(line: Line) -> Iterator[Eave]:
    places, axis = _held_at(line.piece), line.axis
    for at, tip, sign in ((places[0], 0.0, -1), (places[-1], axis.length, 1)) if places else ():
        if abs(tip - at) > _OVERHANGS and not line.piece.truss:
            way = rounded_way([sign * x for x in axis.u])
            yield Eave(way, round(dot(axis.at(at), way), 4))
