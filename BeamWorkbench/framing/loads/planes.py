"""Planes of framing, their uses, and the area loads that each member takes."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Mapping
from copy import copy
from itertools import repeat
from typing import NamedTuple

from ...engine.base.messages import listed, shown
from ...engine.joints.footings import CONCRETE
from ..doubts import NO_DOUBT, Doubt, Doubts
from ..model import Piece
from ..result import Plane
from ..settings.site import Site
from ..settings.uses import read_use
from ..thresholds import NEAR, THICKEST_SHEET
from .axis import Point, is_upright
from .edges import Edges
from .exposure import Exposure, winds_of
from .given import Given, is_whole
from .pressure import (
    Cover,
    Pressure,
    at_its_deepest,
    even_patches,
    greatest,
    is_walked_on,
    plain_pressures,
    pressure_of,
    severity,
)
from .rows import has_three, rows_by_plane
from .spanning import lines_of
from .structure import Structure, name_of
from .tributary import WIDEST, Duty, Line, Strip, Tributaries, Tributary
from .uses import Uses, slope_of
from .weather import left_out

_BARE_CEILING = pressure_of(read_use("ceiling", "ceiling_no_storage"))
_LIGHTWEIGHT = 0.6  # of concrete's weight: less is that of something else that lies on it
_UNDER_A_TOPPING = 5 / 144  # psi, of the dead load: the subfloor and what hangs below
_OPEN = "Nothing that is drawn covers it, so it takes the site's snow."
_GLAZED = "In a roof, the opening beside it is taken as a skylight, with the roof's load."


class Area(NamedTuple):
    """A member's share of its plane."""

    tributary: Tributary
    cover: Cover
    in_row: bool = False  # one of three or more
    assumption: str = ""
    unknown: Doubt | None = None  # why the load of its plane is not known
    under_purlins: bool = False


class _Use(NamedTuple):
    """What is known of the use of some rows."""

    uses: tuple[str, ...]  # the likeliest first
    named: bool


class Planes:
    def __init__(self, structure: Structure, assume_uses: bool, previous: Planes | None) -> None:
        self._structure, self._assume = structure, assume_uses
        self._settings = settings = structure.settings
        self.given = Given(structure)
        self._of_use, self._entries = self.given.of_use, self.given.entries
        self._named, self._through = self.given.named, self.given.through
        before = previous.tributaries if previous else None
        asked = self._entries.keys() | self._named.keys()
        lines = dict(lines_of(structure, asked, before.lines if before else {}))
        self.tributaries: Tributaries = Tributaries(lines, structure.pieces, before)
        given = {*settings.use_loads, *(load.use for load in settings.area_loads)}
        self.uses = Uses(
            structure, self.tributaries, set(settings.use_loads) if assume_uses else given
        )
        self.edges: Edges = Edges(structure, previous.edges if previous else None)
        roofs = [
            p
            for e, p in zip(settings.area_loads, self.given.pressures, strict=True)
            if e.use == "roof"
        ]
        roofs += filter(None, [self._of_use.get("roof")])
        self.snow = max((dict(each.values).get("S", 0.0) for each in roofs), default=0.0)
        self.used = self.given.used  # the uses whose loads lie on some plane
        self.areas: dict[str, Area] = {}
        self.site = site = settings.site
        self.toward: Point | None = None  # the way of the wind that has moved the snow
        self.ways: list[Point] = []  # all that move some
        self._site_snow = site is not None and site.ground_snow is not None
        self._open: dict[str, str] = {}  # the members that the site's snow falls on, by topic
        self.skylights: list[tuple[Line, Strip]] = []  # halves that are in no tributary
        self.planes = self._planes()
        self.exposure: Exposure | None = None
        if site and site.has_loads:
            self._expose(site)
        self._load_edges()

    @property
    def wind_doubts(self) -> Doubts:
        """What is left out of the site, of what its wind depends on."""
        return left_out(self.site, "exposure") if self.site and self.site.wind_speed else NO_DOUBT

    def reading(self, kindly: Container[str], toward: Point | None) -> Planes:
        """With these keys of the site taken kindly, and the snow as this wind leaves it."""
        assert self.site is not None
        found = copy(self)
        found.site, found.toward = self.site.kindly(kindly), toward
        found.areas = {
            key: area._replace(cover=area.cover.reading(found.site, toward))
            for key, area in self.areas.items()
        }
        return found

    def _expose(self, site: Site) -> None:
        lines, covers = self.tributaries.lines, {k: area.cover for k, area in self.areas.items()}
        rows = [plane.members for plane in self.planes]
        self.exposure = exposure = Exposure(
            site, self._structure, self.tributaries, rows, covers, self.uses.solids
        )
        for key, area in self.areas.items():
            cover = exposure.over(lines[key], area.cover, self._open.get(key), self.snow)
            said = f"{area.assumption} {_OPEN}".strip() if cover.sky else area.assumption
            unknown = area.unknown or (exposure.too_tall if cover.weather else None)
            self.areas[key] = area._replace(cover=cover, assumption=said, unknown=unknown)
        self.ways = winds_of(w for a in self.areas.values() for w in (a.cover.weather, a.cover.sky))

    def _planes(self) -> tuple[Plane, ...]:
        found, by_plane = [], rows_by_plane(self.tributaries, self._structure)
        likely = {row[0]: self.uses.candidates(row) for rows in by_plane for row in rows}
        taken = {use for uses in (*likely.values(), *self._named.values()) for use in uses}
        unused = [use for use in self._of_use if use not in taken]
        for rows in by_plane:
            lines = [line for row in rows for line in row]
            beside = _uses_of(lines, self._named)
            by_use: dict[_Use, list[list[Line]]] = defaultdict(list)
            for row in rows:
                named = _uses_of(row, self._named) or _uses_of(row, self._through)
                if named or (beside and not self._assume):
                    by_use[_Use(named or beside, True)].append(row)
                else:  # what is said of the next row is evidence, and no more
                    uses = self.uses.candidates(row, unused) if unused else likely[row[0]]
                    by_use[_Use(tuple(dict.fromkeys((*uses, *beside))), False)].append(row)
            found += [self._plane(rows, use) for use, rows in by_use.items()]
        numbers: Counter[str] = Counter()
        planes = []
        for fields in sorted(found, key=lambda fields: round(fields[2], 2)):
            numbers[fields[5]] += 1
            planes.append(Plane(f"{fields[5].capitalize()} {numbers[fields[5]]}", *fields))
        return tuple(planes)

    def _plane(
        self, rows: list[list[Line]], use: _Use
    ) -> tuple[tuple[str, ...], tuple[str, ...], float, float, float, str, bool]:
        """Gives each of its members an Area, and returns the fields of the Plane after its name."""
        lines = [line for row in rows for line in row]
        keys = tuple(line.piece.key for line in lines)
        carried = self._structure.carried
        decking = [p for line in lines for p in carried(line.piece) if p.role == "decking"]
        area, loaded = 0.0, True
        for row in rows:
            usual, unknown, assumption = self._row_cover(row, use, min(keys))
            in_row = has_three(row)
            snowy = (
                (self.snow or self._site_snow)
                and not (usual.base and use.uses == ("roof",))
                and "ceiling" not in use.uses
            )
            bare = self.uses.open_to_sky(row) if snowy else [False] * len(row)
            for line, is_open in zip(row, bare, strict=True):
                key = line.piece.key
                cover, lacking, said = usual, unknown, assumption
                if key in self._structure.bare_ties:
                    cover, lacking, said = self._of_tie(line.piece, cover, lacking, said, use)
                if key in self._entries:
                    cover = self.given.with_entries(line.piece, usual, use.uses, use.named)
                    if any(not e.decking and is_whole(e) for e in cover.entries):
                        cover, lacking, said = cover._replace(lighter=None), None, ""
                    elif not cover.base and any(map(is_whole, cover.entries)):
                        lacking, said = None, ""
                    elif not self._assume:
                        lacking = None
                if is_open and self._site_snow:
                    self._open[key] = min(keys)
                elif is_open and cover.loaded:
                    cover = self._with_snow(line, cover, min(keys))
                if line.duty.pitch or line.piece.lean:
                    cover = cover._replace(pitch=line.duty.pitch, attic=self._over_attic(line))
                tributary = self.edges.widened(line, self.tributaries.found[key])
                under = len(line.duty.purlins) > 1 and not decking
                gapped = (tributary.opening or tributary.parted) and self._may_be_roof(key, use)
                if gapped and (skylights := list(self._skylights(line, tributary, cover))):
                    self.skylights += skylights
                    tributary = tributary._replace(opening=False, parted=0.0)
                    said = f"{said} {_GLAZED}".strip()
                self.areas[key] = Area(tributary, cover, in_row, said, lacking, under)
                area += sum([strip.area for strip in tributary.strips])
                loaded = loaded and cover.loaded
        name = next(
            (each for each in use.uses if each in self._of_use and self._assume), use.uses[0]
        )
        if all(key in self._entries for key in keys) and not (
            self._assume
            and self._of_use.get(name)
            and not any(map(is_whole, self.areas[keys[0]].cover.entries))
        ):
            name = self._settings.area_loads[min(self._entries[keys[0]])].use
        elevation = min([e.axis.top(e.axis.length * (e.axis.rise < 0)) for e in lines])
        return (
            keys,
            tuple({p.key: 0 for p in decking}),
            elevation,
            slope_of(lines[0]),
            area,
            name,
            loaded,
        )

    def _may_be_roof(self, key: str, use: _Use) -> bool:
        loads = self._settings.area_loads
        return "roof" in use.uses or any(loads[i].use == "roof" for i in self._entries.get(key, ()))

    def _skylights(
        self, line: Line, tributary: Tributary, cover: Cover
    ) -> Iterator[tuple[Line, Strip]]:
        """An opening in a roof is glazed, unless a dormer or the like is framed over it."""
        for strip in self.tributaries.openings(line, tributary):
            middle = line.axis.on_top(sum(strip[:2]) / 2, max(*strip.low, *strip.high, key=abs))
            pressures = plain_pressures([strip], cover, line.axis)
            roofed = any(not is_walked_on(each) or "Lr" in dict(each.values) for each in pressures)
            if roofed and not self.uses.is_under_framing(middle):
                yield line, strip

    def _row_cover(self, row: list[Line], use: _Use, topic: str) -> tuple[Cover, Doubt | None, str]:
        """The load of its use; why that is not known, if so; and the assumption that it is."""
        uses, first = use.uses, min((line.piece for line in row), key=lambda piece: piece.key)
        given = [each for each in uses if each in self._of_use] if use.named or self._assume else []
        self.used.update(given)
        words = listed([f"a {each}" for each in (given if len(given) > 1 else uses)])
        if not given:
            how = "" if use.named else "taken as "
            reason = f"Its plane is {how}a {uses[0]}, and no {uses[0]} load is given."
            return Cover(), Doubt("no_load", uses[0], first.key, reason, uses), ""
        pressures = [self._of_use[each] for each in given]
        cover = Cover(greatest(pressures))
        if use.named:
            greater = " It takes the greater loads." if len(given) > 1 else ""
            return (
                cover,
                None,
                f"It is part of {listed([f'a {u}' for u in uses], 'and')}, as you said.{greater}",
            )
        reason = f"The framing that {name_of(first)} is part of could be {words}."
        doubt = Doubt("use", topic, first.key, reason, uses)
        if "floor" in uses and given == ["roof"]:
            return cover, doubt, ""
        if "ceiling" in uses and "ceiling" not in given:
            pressures.append(_BARE_CEILING)
        if len(pressures) == 1:
            return cover, None, f"It is taken as part of a {given[0]}, by its place and its label."
        said = f"It could be part of {words}, so it takes the greatest of their loads."
        return cover._replace(lighter=(doubt, min(pressures, key=severity))), None, said

    def _of_tie(
        self, tie: Piece, cover: Cover, unknown: Doubt | None, said: str, use: _Use
    ) -> tuple[Cover, Doubt | None, str]:
        """It may carry nothing at all, which is asked of each tie by name."""
        if self._structure.own_of(tie).idle and (unknown or not use.named):
            return Cover(), None, ""
        if cover.lighter:
            doubt, nothing = cover.lighter[0], _BARE_CEILING._replace(values=())
            cover = cover._replace(lighter=(doubt._replace(subject=tie.key), nothing))
        return cover, unknown and unknown._replace(subject=tie.key), said

    def _with_snow(self, line: Line, cover: Cover, topic: str) -> Cover:
        covered = self._structure.own_of(line.piece).covered
        found = plain_pressures(self.tributaries.found[line.piece.key].strips, cover, line.axis)
        if covered or not any(map(is_walked_on, found)):
            return cover
        reason = f"Nothing that is drawn keeps the snow off {name_of(line.piece)}."
        doubt = Doubt("snow", topic, line.piece.key, reason) if covered is None else None
        return cover._replace(snow=self.snow, sheltered=doubt)

    def heaviest(self, key: str) -> Pressure | None:
        return max(self._pressures(key), key=lambda each: each.heaviness, default=None)

    def allows_for(self, topping: Piece) -> bool:
        """Whether the dead load under a thin slab is its own, or covers it, were it concrete."""
        structure, thickness = self._structure, float(topping.box.size.min())
        lightest = _LIGHTWEIGHT * CONCRETE * thickness if "masonry" in topping.said else 0.0
        if self.given.dead_on(topping) > lightest:
            return True
        if thickness > THICKEST_SHEET:
            return False
        layer: Piece | None = topping
        while layer and (layer := next((p for p in structure.below(layer) if p.heavy), None)):
            thickness += float(layer.box.size.min())
        under = (each for each in structure.below(topping) if each.role == "decking")
        keys = [key for each in (topping, *under) for key in structure.under_decking(each)]
        pressures = (p for key in keys if key in self.areas for p in self._pressures(key))
        least = min((dict(each.values).get("D", 0.0) for each in pressures), default=0.0)
        return least >= CONCRETE * thickness + _UNDER_A_TOPPING

    def _pressures(self, key: str) -> Iterator[Pressure]:
        area, axis = self.areas[key], self.tributaries.lines[key].axis
        own = Strip(0.0, axis.length, (-axis.width / 2,) * 2, (axis.width / 2,) * 2)
        found = even_patches(area.tributary.strips or [own], area.cover, axis)
        return map(at_its_deepest, found, repeat(axis))

    def around(self, piece: Piece) -> Iterator[str]:
        """The loaded members whose tributary areas may reach a piece."""
        line = Line(piece, self._structure.axes[piece], Duty(False))
        width = line.axis.width / 2
        near = self.tributaries.near(line, width + WIDEST / 2, width, width)
        return (each.piece.key for each in near if each.piece.key in self.areas)

    def _over_attic(self, line: Line) -> bool:
        """A rafter that ceiling joists tie has no ceiling of its own."""
        ties = line.piece.lean.ties if line.piece.lean else ()
        return any(self._structure.pieces[key].role == "joist" for key in ties)

    def _load_edges(self) -> None:
        """A flush beam or a rim takes the load of the joists beside it."""
        found = self.tributaries.found
        edges = [k for k, e in self.tributaries.lines.items() if not e.spans and found[k].strips]
        for _ in range(2):  # the outer one of a doubled rim is beside no joist
            for key in edges:
                covers = [self.areas[n].cover for n in found[key].neighbors if n in self.areas]
                if covers:
                    self.areas[key] = Area(
                        self.edges.widened(self.tributaries.lines[key], found[key]),
                        max(covers, key=lambda cover: cover.heaviness),
                    )

    def unplaced(self) -> Iterator[tuple[str, list[Piece]]]:
        """What was given and lies on no plane, in words, with the pieces that it was put on."""
        structure, loads = self._structure, self._settings.area_loads
        for index, load in enumerate(loads):
            keys = {key for key, found in self._entries.items() if index in found}
            loaded = keys & self.areas.keys()
            reached = self._reached(loaded)
            for name in load.on:
                named = structure.named([name])
                if not named or any(self._takes(piece, loaded, reached) for piece in named):
                    continue
                where = f" at {named[0].label}" if loaded else ""
                reason = f'The area load "{load.name}" lies on no row of joists{where}.'
                yield reason, list({p: 0 for piece in named for p in self._could_load(piece)})
        for name, use in self._settings.uses.items():
            pieces = structure.named([name])
            near = [each for p in pieces for each in (p, *structure.carried(p))]
            if pieces and not any(p.key in self.areas or p.role == "decking" for p in near):
                yield f"{shown(name)} is named as a {use}, but is in no row of joists.", pieces

    def _reached(self, loaded: set[str]) -> set[str]:
        """Those members, and what carries them as far down as its posts."""
        structure, found, todo = self._structure, set(loaded), list(loaded)
        for key in todo:
            if not is_upright(structure.pieces[key]):
                below = [each for each in structure.carriers[key] if each not in found]
                found.update(below)
                todo += below
        return found

    def _takes(self, piece: Piece, loaded: set[str], reached: set[str]) -> bool:
        """A beam under the loaded joists, or a block between them, has the load through them."""
        structure = self._structure
        if piece in self.given.on_decking:
            return not loaded.isdisjoint(structure.framing_of(piece))
        if piece.key in reached:
            return piece.key in loaded or piece.role not in ("joist", "rafter")
        carriers = structure.carriers[piece.key]
        held = piece.skipped and piece.timber and carriers and reached.issuperset(carriers)
        return bool(held)

    def _could_load(self, piece: Piece) -> list[Piece]:
        """Where the load on a piece would go. With no carrier, that is the framing under it."""
        structure, axis = self._structure, self._structure.axes[piece]
        if piece in self.given.on_decking and (keys := structure.framing_of(piece)):
            return [structure.pieces[key] for key in keys]
        if piece.grounded or not piece.skipped or structure.carriers[piece.key]:
            return [piece]
        found, center = [piece], axis.at(axis.length / 2)
        for line in (self.tributaries.lines[key] for key in self.around(piece)):
            x = min(max(line.axis.x(center), 0.0), line.axis.length)
            point = line.axis.on_top(x)
            below = line.axis.top(x) < axis.top(axis.x(point)) + NEAR
            if below and axis.apart(point) < NEAR:
                found.append(line.piece)
        return found

    def warnings(self) -> Iterator[str]:
        loads, covers = self._settings.area_loads, [area.cover for area in self.areas.values()]
        for use in sorted({load.use for load in loads} & self._of_use.keys()):
            if self._assume and covers and all(cover.entries for cover in covers):
                yield f"Area loads lie on every plane, and replace the {use} load case by case."


def _uses_of(lines: list[Line], named: Mapping[str, list[str]]) -> tuple[str, ...]:
    return tuple(sorted({u for e in lines for u in named.get(e.piece.key, ())} if named else ()))
