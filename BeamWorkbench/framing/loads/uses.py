"""What a row of joists or rafters may be used as, by its geometry and its labels together."""

from __future__ import annotations

import math
from collections.abc import Container, Sequence
from functools import cached_property

import numpy as np

from ..model import Piece
from ..settings.uses import USES
from ..thresholds import DECK_SLOPE, RAMP_SLOPE, ROOF_SLOPE, WIDEST_PLANK
from .axis import Point, is_upright
from .build_up import free_of
from .outlines import headroom_within, open_tops, outlines_of
from .sky import Sky, is_broad
from .structure import Structure
from .tributary import Line, Tributaries
from .walls import top_plates

_HEADROOM = 3.0  # in: framing that is any higher than a row covers it
_STORY = 60.0  # in: with less room than this at an end, a row is in an attic
_RAMP_FOOT = 36.0  # in: a ramp starts no higher than this above the lowest level or a floor


def slope_of(line: Line) -> float:
    pitch = line.duty.pitch
    return math.degrees(math.atan(pitch)) if pitch else abs(line.piece.slope)


class Uses:
    def __init__(
        self, structure: Structure, tributaries: Tributaries, given: Container[str]
    ) -> None:
        self._structure, self._tributaries, self._given = structure, tributaries, given

    def candidates(self, row: Sequence[Line], unused: Container[str] = ()) -> tuple[str, ...]:
        """The likeliest first. Labels choose among what the geometry allows, or add a doubt.

        `unused` are uses whose load is given, and lies on no other row.
        """
        likely, allowed = self._by_geometry(row)
        layers, given = self._layers(row), self._given
        own = _said([line.piece for line in row])
        if "ceiling" in likely:  # a "rafter tie" is no roof
            own = [use for use in own if use != "roof"]
        said = own or _said(layers)
        chosen = [use for use in (*likely, *allowed) if use in said]
        found = chosen or [*likely, *(use for use in said if use in given)]
        if chosen and chosen[0] in ("ceiling", "deck") and "floor" in given:
            found += [] if any(use in given for use in chosen) else ["floor"]
        if chosen == ["floor"] and "deck" in likely and self._may_be_deck(row, layers, unused):
            found.append("deck")
        level = any(abs(each.box.axes[2] @ self._structure.up) > 0.997 for each in layers)
        if level and slope_of(row[0]) < ROOF_SLOPE and not {"floor", "deck"} & set(found):
            # Whatever its joists are called, people may walk on what is drawn over them.
            sleepers = any(layer.timber for layer in layers)
            roofed = sleepers and "roof" in layers[-1].said  # they are purlins, under roofing
            walked = [use for use in ("floor", "deck") if use in given and not roofed]
            likeliest = walked if sleepers or "roof" not in found else []
            found += [*(u for u in _said(layers) if u in walked), *likeliest][:1] or [
                use for use in walked if use in unused
            ]
        return tuple(dict.fromkeys(found))

    def _may_be_deck(
        self, row: Sequence[Line], layers: Sequence[Piece], unused: Container[str]
    ) -> bool:
        """A deck has a floor and floor joists too. Only a roof, walls or a subfloor rule it out."""
        if "deck" not in _said(layers):
            sheets = any(not p.timber and p.box.size[1] > WIDEST_PLANK for p in layers)
            if sheets or not (layers or "deck" in unused):
                return False
        return any(self.open_to_sky(row))

    def _layers(self, row: Sequence[Line]) -> list[Piece]:
        """The decking on a row or on sleepers over it, layer on layer, with those sleepers."""
        carried, seats = self._structure.carried, self._structure.seats
        on_row = {p: 0 for line in row for p in carried(line.piece)}
        own = {line.piece for line in row}
        found = [
            piece
            for piece in on_row
            if piece.role == "decking"
            or (
                piece.skipped
                and piece.timber
                and not own.isdisjoint(seats(piece))
                and any(p.role == "decking" for p in carried(piece))
            )
        ]
        for layer in found:
            for piece in (each for each in carried(layer) if each not in found):
                decked = piece.skipped and any(p.role == "decking" for p in carried(piece))
                if piece.role == "decking" or (decked and piece.timber):
                    found.append(piece)
        return found

    def _by_geometry(self, row: Sequence[Line]) -> tuple[tuple[str, ...], tuple[str, ...]]:
        """The uses that it is likely to have, and further ones that a label may choose."""
        line, given = row[0], self._given
        walked = tuple(use for use in ("floor", "deck") if use in given) or ("floor",)
        slope = slope_of(line)
        if slope >= ROOF_SLOPE:
            if line.piece.role == "joist" and not (line.duty.pitch or line.piece.truss):
                return walked, ()  # a stair
            if slope < RAMP_SLOPE and not line.piece.lean and self._starts_low(row):
                return ("roof", *walked[::-1]), ("deck",)
            return ("roof",), ()
        ties = line.piece.role == "tie" or any(e.piece.key in self._structure.ties for e in row)
        if ties or (line.piece.truss and self._headroom(row).min() < _STORY):
            attic = "floor" in given and not line.piece.truss
            return ("ceiling", "floor") if attic else ("ceiling",), ("floor",)
        if given == {"floor"} and not self._structure.ties:
            return walked, ("ceiling", "roof", "deck")
        headroom = self._headroom(row)
        bare = np.isinf(headroom)
        outdoors = bare[:, 1:3].any() and not self._is_unroofed(row, bare)
        if outdoors or slope > DECK_SLOPE:
            return (*walked, "roof") if "roof" in given else walked, ("ceiling", "roof", "deck")
        if np.median(headroom.min(axis=1)) < _STORY and self._under_roof(row):
            return ("ceiling", "floor") if "floor" in given else ("ceiling",), ("floor",)
        return ("floor",) if "floor" in given and self._is_walled(row) else walked, ("ceiling",)

    def open_to_sky(self, row: Sequence[Line]) -> list[bool]:
        bare = np.isinf(self._headroom(row))
        return (
            [False] * len(row)
            if self._is_unroofed(row, bare)
            else bare[:, 1:3].any(axis=1).tolist()
        )

    def is_open(self, point: Point) -> bool:
        return bool(np.isinf(self._sky.headroom([point], _HEADROOM)[0]))

    def is_under_framing(self, point: Point) -> bool:
        return bool(np.isfinite(self._framing.headroom([point], _HEADROOM)[0]))

    def _is_unroofed(self, row: Sequence[Line], bare: np.ndarray) -> bool:
        """A room whose roof is not drawn. Where a roof is drawn, it shows what is indoors."""
        return bool(bare.all()) and self._is_walled(row)

    def _is_walled(self, row: Sequence[Line]) -> bool:
        """Whether a wall stands on it that is taller than a parapet."""
        structure = self._structure
        layers = list({p: 0 for line in row for p in structure.carried(line.piece)})
        for piece in layers:
            above = structure.carried(piece)
            walls = [piece] if piece.role == "wall" else [p for p in above if p.role == "stud"]
            if piece.role != "decking" and any(structure.axes[p].depth > _STORY for p in walls):
                return True
            if piece.role == "decking":
                layers += (p for p in above if p not in layers and not is_upright(p))
        return False

    def _headroom(self, row: Sequence[Line], sky: Sky | None = None) -> np.ndarray:
        """At the ends and quarter points of each member."""
        points = [e.axis.on_top(e.axis.length * at) for e in row for at in (0.05, 0.25, 0.75, 0.95)]
        found = (sky or self._sky).headroom(points, _HEADROOM)
        for outline in () if sky else self._spanned:
            within = np.array([headroom_within(outline, p, self._structure) for p in points])
            found = np.where(within >= _HEADROOM, np.minimum(found, within), found)
        return found.reshape(-1, 4)

    def _under_roof(self, row: Sequence[Line]) -> bool:
        return bool(np.median(self._headroom(row, self._roofs).min(axis=1)) < _STORY)

    def _starts_low(self, row: Sequence[Line]) -> bool:
        if "floor" in self._given or "deck" in self._given:
            axis = row[0].axis
            foot = min(axis.top(0.0), axis.top(axis.length))
            head = max(axis.top(0.0), axis.top(axis.length))
            return foot < self._lowest + _RAMP_FOOT or any(
                abs(e.axis.top(0.0) - z) < 2 and e.axis.apart(axis.at(x)) < _RAMP_FOOT
                for e in self._spanning
                if slope_of(e) < ROOF_SLOPE and e.axis.apart(axis.at(axis.length / 2)) > _RAMP_FOOT
                for x, z in zip(
                    (0.0, axis.length)[:: 1 if axis.rise > 0 else -1], (foot, head), strict=True
                )
            )
        return False

    @cached_property
    def _lowest(self) -> float:
        pieces, axes = self._structure.pieces.values(), self._structure.axes
        tops = [axes[p].top(0.0) - axes[p].depth for p in pieces if p.grounded and p.timber]
        tops += [
            axes[p].top(0.0) for p in pieces if p.grounded and not p.timber and p.role != "wall"
        ]
        return max(tops, default=min(axes[p].top(0.0) - axes[p].depth for p in pieces))

    @cached_property
    def _spanning(self) -> list[Line]:
        found = self._tributaries.found
        return [e for key, e in self._tributaries.lines.items() if e.spans and found[key].strips]

    @cached_property
    def solids(self) -> list[Piece]:
        """Decking is over its own framing, and a tub or a cabinet shelters nothing."""
        broad = [piece for piece in self._structure.pieces.values() if is_broad(piece)]
        return free_of(self._spanning, broad, self._tributaries, self._structure)

    @cached_property
    def _spanned(self) -> list[list[Piece]]:
        """The outlines that are said to carry a roof or a floor which is not drawn."""
        structure, tributaries = self._structure, self._tributaries
        uses = structure.settings.use_loads
        said = {key for key, own in structure.own.items() if own.carries in uses}
        if not said:
            return []
        keys = {line.piece.key for line in self._spanning}
        loaded = {key for key, found in tributaries.found.items() if found.strips}
        tops = open_tops(structure, top_plates(structure), tributaries, keys, loaded, self.solids)
        outlines = outlines_of(tops, structure)
        return [each for each in outlines if any(piece.key in said for piece in each)]

    @cached_property
    def _covering(self) -> list[Line]:
        lines = [e for e in self._spanning if not (e.piece.role == "joist" and e.piece.slope)]
        return [line for line in lines if "open" not in line.piece.said]

    @cached_property
    def _sky(self) -> Sky:
        return Sky(self._covering, self._tributaries, self.solids, self._structure)

    @cached_property
    def _framing(self) -> Sky:
        return Sky(self._covering, self._tributaries, [], self._structure)

    @cached_property
    def _roofs(self) -> Sky:
        lines = [
            e
            for e in self._spanning
            if e.piece.role == "rafter" or e.duty.pitch or "roof" in e.piece.said
        ]
        return Sky(lines, self._tributaries, self.solids, self._structure)


def _said(pieces: Sequence[Piece]) -> list[str]:
    said = frozenset[str]().union(*{piece.said for piece in pieces})
    return [use for use in USES if use in said]
