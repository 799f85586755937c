"""Every piece of decking is screened over its real supports, and brings them its area load.

The planes have that load already wherever their tributary areas lie under it.
"""

from __future__ import annotations

import math
from collections.abc import Container, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ..doubts import NO_DOUBT, Doubts
from ..model import Piece, Vector
from ..thresholds import CLOSE_SPACING, NEAR, PARALLEL, ROOF_SLOPE, WIDEST_PLANK
from .axis import Axis, dot
from .bays import STEEPEST, Cells, Layers, cells_of, is_close
from .edges import NOSING
from .forces import Source, direct, times, values_of
from .given import is_whole
from .overhangs import overhangs
from .placed import Placed
from .planes import Planes
from .pressure import Cover, Entry, Pressure, greatest, is_walked_on, plain_pressures
from .structure import Structure
from .tributary import Strip


class Bay(NamedTuple):
    """What a piece of decking spans. An overhang counts as a span of twice its length."""

    span: float
    pressure: Pressure
    decking: Piece
    overhangs: bool = False


class Decked(NamedTuple):
    bays: dict[str, Bay]
    loads: list[Placed]
    used: set[str]  # the uses whose loads it brings


class _Lie(NamedTuple):
    cells: Cells | None  # none where members are close under all of it
    overhangs: list[tuple[Piece, float]]  # the pieces that answer for one, each with its length


class _Load(NamedTuple):
    pressure: Pressure
    doubts: Doubts = NO_DOUBT
    uses: tuple[str, ...] = ()


class Surfaces:
    """Remembers how each piece lies on its supports, for the check after an edit."""

    def __init__(
        self,
        structure: Structure,
        planes: Planes,
        slabs: Container[str],
        assume_uses: bool,
        previous: Surfaces | None,
    ) -> None:
        """`slabs` have no framing, and are asked about."""
        self._structure, self._assume = structure, assume_uses
        self._before = previous._known if previous else {}
        self._known: dict[tuple[Piece, ...], _Lie] = {}
        self._decking = [p for p in structure.pieces.values() if p.role == "decking"]
        self._found: list[tuple[Piece, list[Piece], _Lie]] = []
        for piece in self._decking:
            if piece.grounded or piece.key in slabs:
                continue
            below = structure.below(piece)
            if below and not any(lie := self._lie(piece, below)):
                continue
            if laps := [each for each in self._layers.under(piece) if each not in below]:
                below += laps
                lie = self._lie(piece, below)
            if not below:
                continue
            if lie.overhangs and (beside := list(self._next_to(below, planes))):
                lie = lie._replace(overhangs=self._lie(piece, below + beside).overhangs)
            self._found.append((piece, below, lie))

    @cached_property
    def _layers(self) -> Layers:
        return Layers(self._decking, self._structure)

    def _lie(self, piece: Piece, below: list[Piece]) -> _Lie:
        structure, key = self._structure, (piece, *below)
        if (lie := self._before.get(key)) is None:
            close = is_close(piece, below, structure)
            layered = any(each.role == "decking" for each in structure.below(piece))
            lie = _Lie(
                None if close else cells_of(piece, below, structure),
                [] if layered else list(overhangs(piece, below, structure)),
            )
        self._known[key] = lie
        return lie

    def _next_to(self, below: list[Piece], planes: Planes) -> Iterator[Piece]:
        """The decked members one bay on. A joint that is drawn between two is no free edge."""
        structure, found = self._structure, planes.tributaries.found
        close = (found[p.key] for p in below if p.key in found)
        keys = {key for e in close if e.spacing <= CLOSE_SPACING + 2 for key in e.neighbors}
        for piece in (structure.pieces[key] for key in sorted(keys)):
            if piece not in below and any(p.role == "decking" for p in structure.carried(piece)):
                yield piece

    def loaded(self, planes: Planes) -> Decked:
        structure, found = self._structure, Decked({}, [], set())
        heaviest: dict[str, Pressure | None] = {}
        for piece, below, (cells, overhung) in self._found:
            framed = any(p.key in planes.areas and not p.skipped for p in below)
            wide = cells is not None and cells.span > CLOSE_SPACING
            if framed and not (wide or overhung):
                continue
            layers = (piece, *(each for each in below if each.role == "decking"))
            keys = [k for k in _joined(layers, structure) if k in planes.areas]
            heaviest.update((key, planes.heaviest(key)) for key in keys if key not in heaviest)
            loads = [_Load(p, planes.areas[k].cover.doubts) for k in keys if (p := heaviest[k])]
            if not (load := self._load(piece, loads, bool(keys), planes)):
                continue
            bays = [(e, Bay(2 * reach, load.pressure, piece, True)) for e, reach in overhung]
            if cells and wide:
                bays.append((piece, Bay(cells.span, load.pressure, piece)))
            for each, bay in bays:
                if bay.span > found.bays.get(each.key, (0.0,))[0]:
                    found.bays[each.key] = bay
            if cells and (wide or not framed):
                bare, gathered = _shares(piece, cells, below, keys, framed, planes, structure)
                for shares, twice in ((bare, False), (gathered, True)):
                    found.loads.extend(_placed(piece, cells, shares, below, load, twice, structure))
                found.used.update(load.uses if bare.any() else ())
        return found

    def _load(
        self, piece: Piece, under: list[_Load], on_plane: bool, planes: Planes
    ) -> _Load | None:
        """The heaviest of the planes that it bears on, or else that of its own use."""
        given, axis = planes.given, self._structure.axes[piece]
        if not on_plane or piece in given.on_decking:
            under = [*under, *self._own_load(piece, axis, planes)]
        return max(under, key=lambda each: each.pressure.heaviness, default=None)

    def _own_load(self, piece: Piece, axis: Axis, planes: Planes) -> Iterator[_Load]:
        given, own = planes.given, self._structure.own_of(piece)
        indices, cos = given.on_decking.get(piece, []), _cos(piece, axis)
        named = given.decking_uses.get(piece, [])
        if cos < STEEPEST or own.idle or own.carries == "nothing" or own.loads_complete:
            return
        if not (indices or named) and (not self._assume or self._layers.is_alone(piece)):
            return
        is_open = planes.uses.is_open(axis.on_top(axis.length / 2))
        uses = [
            use for use in named or _uses(piece, cos, is_open, given.of_use) if use in given.of_use
        ]
        base = greatest([given.of_use[use] for use in uses]) if uses else None
        entries = []
        for index in indices:
            entry = Entry(given.pressures[index], None, (), False)
            of_use = given.of_use.get(self._structure.settings.area_loads[index].use)
            whole = is_whole(entry)
            entries.append(entry._replace(under=of_use if whole else None, adds=not whole))
        ground = (planes.site and planes.site.ground_snow) or 0.0
        strip = Strip(0.0, axis.length, (0.0, 0.0), (1.0, 1.0))
        for pressure in plain_pressures([strip], Cover(base, tuple(entries)), axis):
            values = dict(pressure.values)
            if "S" in dict(pressure.from_site) and ground:
                values["S"] = ground
            elif is_open and is_walked_on(pressure) and not own.covered and (planes.snow or ground):
                values["S"] = max(planes.snow, ground)
            yield _Load(pressure._replace(values=tuple(values.items())), uses=tuple(uses))


def _joined(layers: Sequence[Piece], structure: Structure) -> list[str]:
    return list(dict.fromkeys(key for each in layers for key in structure.under_decking(each)))


def _cos(piece: Piece, axis: Axis) -> float:
    return abs(float(piece.box.axes[piece.box.size.argmin()] @ axis.up))


def _uses(piece: Piece, cos: float, is_open: bool, given: Container[str]) -> list[str]:
    """Of decking that lies on no plane."""
    if cos < math.cos(math.radians(ROOF_SLOPE)):
        return ["roof"]
    if said := [use for use in ("roof", "ceiling") if use in piece.said]:
        return list(said)
    if is_open:
        return ["floor", "deck", "roof"]
    return ["floor"] if "floor" in given and "deck" not in piece.said else ["floor", "deck"]


def _is_strip(piece: Piece) -> bool:
    if piece.role == "decking":
        return bool(piece.box.size[1] <= WIDEST_PLANK)
    return piece.timber and bool(piece.skipped)


def _seats_along(strip: Piece, planes: Planes, structure: Structure) -> list[str]:
    """The loaded members that a strip lies along the top of."""
    way = structure.axes[strip].u
    return [
        each.key
        for each in (structure.seats(strip) if _is_strip(strip) else ())
        if each.key in planes.areas and abs(dot(structure.axes[each].u, way)) > PARALLEL
    ]


def _shares(
    piece: Piece,
    cells: Cells,
    below: Sequence[Piece],
    keys: Sequence[str],
    framed: bool,
    planes: Planes,
    structure: Structure,
) -> tuple[Vector, Vector]:
    """Of each cell's load: what no plane has, and what a plane has on the wrong member."""
    points, lines = cells.points, planes.tributaries.lines
    outside, gathered = np.full(len(points), np.inf), np.zeros(len(points))
    axes = [structure.axes[each] for each in below]
    seats = [_seats_along(each, planes, structure) for each in below]
    seated = np.array([bool(each) for each in seats])[cells.nearest]
    under_strips, reached = {key for each in seats for key in each}, np.zeros(len(points), bool)
    sleepers = np.array([_is_strip(p) and p.key not in planes.areas for p in below])
    pitch = np.where(cells.spans > 0, cells.spans, cells.span)
    pitch += np.array([axis.width for axis in axes])[cells.nearest]
    heights, glazed = points @ structure.up, dict[str, list[Strip]]()
    for line, strip in planes.skylights:
        glazed.setdefault(line.piece.key, []).append(strip)
    for key in dict.fromkeys((*keys, *planes.around(piece))):
        area, axis = planes.areas[key], lines[key].axis
        x, v = ((points - axis.origin) @ np.transpose((axis.u, axis.v))).T
        apart = np.full(len(points), np.inf)
        for strip in (*area.tributary.strips, *glazed.get(key, ())):
            low, high = (np.interp(x, strip[:2], side) for side in (strip.low, strip.high))
            off = np.maximum.reduce([strip.start - x, x - strip.end, low - v, v - high])
            apart = np.minimum(apart, off)
        if key not in keys:  # it need not touch the member whose floor it is
            level = np.abs(heights - axis.top(0.0) - axis.rise * x) < NEAR / 2
            apart[~level] = np.inf
        outside = np.minimum(outside, apart)
        within = apart <= 1e-3
        reached |= within & np.where(seated, key in under_strips, key in keys)
        if not framed and area.tributary.spacing:  # a subfloor hides which joist a sleeper loads
            along = sleepers & np.array([abs(dot(e.u, axis.u)) > PARALLEL for e in axes])
            more = (pitch > area.tributary.spacing + 1) & along[cells.nearest] & within & ~seated
            gathered[more] = 1 - area.tributary.spacing / pitch[more]
    # A member that the decking passes over has this load in its plane, but does not get it.
    gathered[(outside <= 1e-3) & ~reached & (cells.spans > 0)] = 1.0
    bare = outside > 1e-3
    if framed:  # its members take what overhangs them, and what lies between close ones
        bare &= cells.spans > CLOSE_SPACING
    return np.where(bare, float((outside[bare] > NOSING).any()), 0.0), gathered


def _placed(
    piece: Piece,
    cells: Cells,
    shares: Vector,
    below: Sequence[Piece],
    load: _Load,
    twice: bool,
    structure: Structure,
) -> Iterator[Placed]:
    """One force for each foot of each support."""
    rows, pressure = np.flatnonzero(shares), load.pressure
    if not len(rows):
        return
    cos = max(_cos(piece, structure.axes[piece]), STEEPEST)
    psi = values_of({case: x / cos if case == "D" else x for case, x in pressure.values})
    source = Source(
        piece.key, piece.label, doubts=load.doubts, limits=pressure.limits, wet=pressure.wet
    )
    pitch = cells.span + min(structure.axes[each].width for each in below)
    passed_over = twice and bool(shares.max() == 1)  # a subfloor under sleepers still shares load
    source = source._replace(sparse=passed_over and pitch > CLOSE_SPACING)
    nearest, along, across = cells.nearest[rows], cells.along[rows], cells.across[rows]
    places = np.stack([nearest, along // NEAR, np.round(across / NEAR)], axis=1)
    groups = np.unique(places, axis=0, return_inverse=True)[1].ravel()
    for group in range(groups.max() + 1):
        within = groups == group
        weights, support = (shares * cells.areas)[rows][within], below[nearest[within][0]]
        x, v = (round(float(np.average(e[within], weights=weights)), 4) for e in (along, across))
        point = structure.axes[support].on_top(x, v)
        force = direct(source, point, point, times(psi, float(weights.sum())))
        yield Placed(support.key, force, twice=twice)
