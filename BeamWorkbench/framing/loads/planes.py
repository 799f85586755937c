"""Planes of framing, their uses, and the area loads that each member takes."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Container, Iterator, Mapping
from copy import copy
from itertools import repeat
from typing import NamedTuple

from ...engine.base.messages import listed, shown
from ..doubts import NO_DOUBT, Doubt, Doubts
from ..model import Piece
from ..result import Plane
from ..settings.site import Site
from ..settings.uses import read_use
from ..thresholds import CLOSE_SPACING
from .axis import Point
from .edges import Edges
from .exposure import Exposure, winds_of
from .overhangs import overhangs
from .pressure import (
    Cover,
    Entry,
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
from .tributary import TWIN, Line, Strip, Tributaries, Tributary
from .uses import Uses, slope_of
from .weather import left_out

_BARE_CEILING = pressure_of(read_use("ceiling", "ceiling_no_storage"))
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


class Bay(NamedTuple):
    """What a piece of decking spans. An overhang counts as a span of twice its length."""

    span: float
    pressure: Pressure
    decking: Piece
    overhangs: bool = False


_Overhangs = list[tuple[Piece, float]]  # the pieces that answer for one, each with its length


class _Use(NamedTuple):
    """What is known of the use of some rows."""

    uses: tuple[str, ...]  # the likeliest first
    named: bool


class Planes:
    def __init__(self, structure: Structure, assume_uses: bool, previous: Planes | None) -> None:
        self._structure, self._assume = structure, assume_uses
        self._settings = settings = structure.settings
        self._of_use = {use: pressure_of(load) for use, load in settings.use_loads.items()}
        self._entries: dict[str, dict[int, list[Piece]]] = defaultdict(dict)
        self._named: dict[str, list[str]] = defaultdict(list)
        self._through: dict[str, list[str]] = defaultdict(list)  # named by what carries it
        self._place_loads()
        before = previous.tributaries if previous else None
        asked = self._entries.keys() | self._named.keys()
        lines = dict(lines_of(structure, asked, before.lines if before else {}))
        self.tributaries: Tributaries = Tributaries(lines, structure.pieces, before)
        given = {*settings.use_loads, *(load.use for load in settings.area_loads)}
        self._uses = Uses(
            structure, self.tributaries, set(settings.use_loads) if assume_uses else given
        )
        self.edges: Edges = Edges(structure, previous.edges if previous else None)
        roofs = [
            p for e, p in zip(settings.area_loads, self._pressures, strict=True) if e.use == "roof"
        ]
        roofs += filter(None, [self._of_use.get("roof")])
        self._snow = max((dict(each.values).get("S", 0.0) for each in roofs), default=0.0)
        self.bays: dict[str, Bay] = {}
        self.used: set[str] = set()  # the uses whose loads lie on some plane
        self.areas: dict[str, Area] = {}
        self.site = site = settings.site
        self.toward: Point | None = None  # the way of the wind that has moved the snow
        self.ways: list[Point] = []  # all that move some
        self._site_snow = site is not None and site.ground_snow is not None
        self._open: dict[str, str] = {}  # the members that the site's snow falls on, by topic
        self.skylights: list[tuple[Line, Strip]] = []  # halves that are in no tributary
        self._wide: list[str] = []  # those whose decking spans far
        self.planes = self._planes()
        self.exposure: Exposure | None = None
        if site and site.has_loads:
            self._expose(site)
        self._overhangs: dict[Piece, _Overhangs] = {}  # by decking
        self._measured: dict[tuple[Piece, ...], _Overhangs] = {}  # by decking and its carriers
        self._find_overhangs(previous)
        self._load_edges()
        self._span_decking()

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
        found.bays = {}
        found._span_decking()
        return found

    def _expose(self, site: Site) -> None:
        lines, covers = self.tributaries.lines, {k: area.cover for k, area in self.areas.items()}
        rows = [plane.members for plane in self.planes]
        self.exposure = exposure = Exposure(
            site, self._structure, self.tributaries, rows, covers, self._uses.solids
        )
        for key, area in self.areas.items():
            cover = exposure.over(lines[key], area.cover, self._open.get(key), self._snow)
            said = f"{area.assumption} {_OPEN}".strip() if cover.sky else area.assumption
            unknown = area.unknown or (exposure.too_tall if cover.weather else None)
            self.areas[key] = area._replace(cover=cover, assumption=said, unknown=unknown)
        self.ways = winds_of(w for a in self.areas.values() for w in (a.cover.weather, a.cover.sky))

    def _place_loads(self) -> None:
        structure, loads = self._structure, self._settings.area_loads
        self._pressures = [pressure_of(e, self._settings.use_loads.get(e.use)) for e in loads]
        for index, load in enumerate(loads):
            chosen = structure.named(load.on)
            sheets = {
                p: structure.framing_of(p) for p in chosen if p.role == "decking" or p.overhead
            }
            for piece, keys in sheets.items():
                for key in keys:
                    self._entries[key].setdefault(index, []).append(piece)
            for piece in (piece for piece in chosen if piece not in sheets):
                self._entries[piece.key][index] = []
        for name, use in self._settings.uses.items():
            for piece in structure.named([name]):
                decking = piece.role == "decking"
                for key in structure.under_decking(piece) if decking else [piece.key]:
                    self._named[key].append(use)
                for each in structure.carried(piece) if piece.role in ("beam", "ledger") else ():
                    if each.role in ("joist", "rafter"):
                        self._through[each.key].append(use)

    def _planes(self) -> tuple[Plane, ...]:
        found, by_plane = [], rows_by_plane(self.tributaries, self._structure)
        likely = {row[0]: self._uses.candidates(row) for rows in by_plane for row in rows}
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
                    uses = self._uses.candidates(row, unused) if unused else likely[row[0]]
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
                (self._snow or self._site_snow)
                and not (usual.base and use.uses == ("roof",))
                and "ceiling" not in use.uses
            )
            bare = self._uses.open_to_sky(row) if snowy else [False] * len(row)
            for line, is_open in zip(row, bare, strict=True):
                key = line.piece.key
                cover, lacking, said = usual, unknown, assumption
                if key in self._structure.bare_ties:
                    cover, lacking, said = self._of_tie(line.piece, cover, lacking, said, use)
                if key in self._entries:
                    cover = self._with_entries(line, usual, use)
                    if any(not e.decking and _is_whole(e) for e in cover.entries):
                        cover, lacking, said = cover._replace(lighter=None), None, ""
                    elif not cover.base and any(map(_is_whole, cover.entries)):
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
                if decking and tributary.spacing > CLOSE_SPACING + 2:
                    self._wide.append(key)
        name = next(
            (each for each in use.uses if each in self._of_use and self._assume), use.uses[0]
        )
        if all(key in self._entries for key in keys) and not (
            self._assume
            and self._of_use.get(name)
            and not any(map(_is_whole, self.areas[keys[0]].cover.entries))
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
            if roofed and not self._uses.is_under_framing(middle):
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

    def _with_entries(self, line: Line, usual: Cover, use: _Use) -> Cover:
        """An entry with live load or snow names the use. Dead load alone lies on what is there."""
        key, entries = line.piece.key, []
        adds, roofed = self._structure.own_of(line.piece).adds, use.uses == ("roof",) and usual.base
        total: dict[str, float] = defaultdict(float)
        for case, psi in (
            each for index in self._entries[key] for each in self._pressures[index].values
        ):
            total[case] += abs(psi)
        for index, decking in self._entries[key].items():
            load, pressure = self._settings.area_loads[index], self._pressures[index]
            beneath = any(key in each.overhead for each in decking) and use.uses != (load.use,)
            guessed = not use.named and {load.use, use.uses[0]} <= {"floor", "deck"}
            other = beneath or not (guessed or load.use in use.uses)
            entry = Entry(pressure, None, tuple(decking), other)
            if (_is_whole(entry) or not usual.base) and not (roofed and load.use != "roof"):
                entry = entry._replace(under=self._of_use.get(load.use), adds=False)
                self.used.add(load.use)
            under = (
                dict((entry.under or usual.base or pressure).values)
                if entry.under or not _is_whole(entry) or "D" not in dict(pressure.values)
                else {}
            )
            if under and len(pressure.values) == 1:
                under = self._with_site(under, entry.under or usual.base)
            lowers = any(total[case] < abs(under.get(case, 0.0)) for case, _ in pressure.values)
            if (
                lowers
                and not entry.adds
                and len(pressure.values) < len(under)
                and adds is not False
            ):
                reason = f'The area load "{load.name}" is less than the load that it would replace.'
                doubt = None if adds else Doubt("replaces", load.name, key, reason)
                entry = entry._replace(adds=True, doubt=doubt)
            entries.append(entry)
        return usual._replace(entries=tuple(entries))

    def _with_site(self, values: dict[str, float], of: Pressure | None) -> dict[str, float]:
        """Roughly, to tell an area load that adds to a roof's from one that replaces it."""
        if not (self.site and of and of.from_site):
            return values
        return {
            case: (self.site.ground_snow or 0.0) * (case == "S") for case, _ in of.from_site
        } | values

    def _with_snow(self, line: Line, cover: Cover, topic: str) -> Cover:
        covered = self._structure.own_of(line.piece).covered
        found = plain_pressures(self.tributaries.found[line.piece.key].strips, cover, line.axis)
        if covered or not any(map(is_walked_on, found)):
            return cover
        reason = f"Nothing that is drawn keeps the snow off {name_of(line.piece)}."
        doubt = Doubt("snow", topic, line.piece.key, reason) if covered is None else None
        return cover._replace(snow=self._snow, sheltered=doubt)

    def _find_overhangs(self, previous: Planes | None) -> None:
        """Of the decking that lies right on framing or sleepers, whatever is over it."""
        structure, before = self._structure, previous._measured if previous else {}

        def measured(*key: Piece) -> _Overhangs:
            found = before.get(key)
            self._measured[key] = (
                list(overhangs(key[0], key[1:], structure)) if found is None else found
            )
            return self._measured[key]

        for piece in (p for p in structure.pieces.values() if p.role == "decking" and p.contacts):
            below = structure.below(piece)
            if all(each.role != "decking" for each in below) and measured(piece, *below):
                self._overhangs[piece] = measured(piece, *below, *self._next_to(below))

    def _next_to(self, below: list[Piece]) -> Iterator[Piece]:
        """The decked members one bay on. A joint that is drawn between two is no free edge."""
        structure, found = self._structure, self.tributaries.found
        close = (found[p.key] for p in below if p.key in found)
        keys = {key for e in close if e.spacing <= CLOSE_SPACING + 2 for key in e.neighbors}
        for piece in (structure.pieces[key] for key in sorted(keys)):
            if piece not in below and any(p.role == "decking" for p in structure.carried(piece)):
                yield piece

    def _span_decking(self) -> None:
        for key in self._wide:
            self._span_beside(self.tributaries.lines[key])
        for decking, found in self._overhangs.items():
            keys = self._structure.under_decking(decking) if found else ()
            loads = [load for key in keys if key in self.areas and (load := self._heaviest(key))]
            for piece, reach in found if loads else ():
                if 2 * reach > self.bays.get(piece.key, (0.0,))[0]:
                    pressure = max(loads, key=lambda each: each.heaviness)
                    self.bays[piece.key] = Bay(2 * reach, pressure, decking, True)

    def _heaviest(self, key: str) -> Pressure | None:
        area, axis = self.areas[key], self.tributaries.lines[key].axis
        own = Strip(0.0, axis.length, (-axis.width / 2,) * 2, (axis.width / 2,) * 2)
        found = even_patches(area.tributary.strips or [own], area.cover, axis)
        deepest = map(at_its_deepest, found, repeat(axis))
        return max(deepest, key=lambda each: each.heaviness, default=None)

    def _span_beside(self, line: Line) -> None:
        area, axis = self.areas[line.piece.key], line.axis
        if line.duty.purlins or not (pressure := self._heaviest(line.piece.key)):
            return
        for piece in (p for p in self._structure.carried(line.piece) if p.role == "decking"):
            others = [self._structure.axes[p] for p in self._structure.below(piece)]
            for side in (-1, 1):
                apart = [side * axis.across(e.at(e.length / 2)) for e in others]
                span = min((x for x in apart if x > TWIN), default=0.0) - axis.width
                span = round(min(span, area.tributary.spacing), 3)
                if span > max(CLOSE_SPACING, self.bays.get(piece.key, (0.0,))[0]):
                    self.bays[piece.key] = Bay(span, pressure, piece)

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
            keys = [key for key, found in self._entries.items() if index in found]
            pieces = [structure.pieces[key] for key in keys if key not in self.areas]
            # Picked together with joists, a beam or a block under them was only caught by the way.
            if len(pieces) == len(keys) and (named := structure.named(load.on)):
                yield f'The area load "{load.name}" lies on no row of joists.', pieces or named
        for name, use in self._settings.uses.items():
            pieces = structure.named([name])
            near = [each for p in pieces for each in (p, *structure.carried(p))]
            if pieces and not any(p.key in self.areas or p.role == "decking" for p in near):
                yield f"{shown(name)} is named as a {use}, but is in no row of joists.", pieces

    def warnings(self) -> Iterator[str]:
        loads, covers = self._settings.area_loads, [area.cover for area in self.areas.values()]
        for use in sorted({load.use for load in loads} & self._of_use.keys()):
            if self._assume and covers and all(cover.entries for cover in covers):
                yield f"Area loads lie on every plane, and replace the {use} load case by case."


def _is_whole(entry: Entry) -> bool:
    """Whether it gives the whole load of a use, and not a layer on top of one."""
    imposed = any(case != "D" for case, _ in entry.pressure.values)
    return not entry.adds and bool(imposed or entry.under or entry.pressure.from_site)


def _uses_of(lines: list[Line], named: Mapping[str, list[str]]) -> tuple[str, ...]:
    return tuple(sorted({u for e in lines for u in named.get(e.piece.key, ())} if named else ()))
