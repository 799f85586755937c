"""Nothing vanishes: load that has no drawn path is put where it would land, or asked about."""

from __future__ import annotations

from collections.abc import Container, Iterator
from difflib import get_close_matches

import numpy as np

from ...engine.base.messages import shown
from ..doubts import Doubt
from ..geometry.faces import plan_area
from ..labels import said_of
from ..model import Piece, Solid
from ..settings.names import DELETED, ID
from ..settings.own import read_own
from ..thresholds import LEVEL, MISSED, NEAR
from . import member
from .axis import point_of
from .forces import Source, direct, times, unknown_on, values_of, weight_on
from .placed import Placed, unknown_all_over
from .planes import Planes
from .pressure import Cover, Patch, patches, pressure_of
from .structure import Structure, name_of
from .tributary import Line, Strip


def stray_loads(structure: Structure, planes: Planes, gone: Container[str]) -> Iterator[Placed]:
    """`gone` has the keys of solids that once were members, whose settings may outlive them."""
    for piece in structure.pieces.values():
        if piece.misses or piece.unsupported:
            yield from _unheld(piece, structure, planes)
        elif "stair" in piece.said and not piece.timber and piece.role == "other":
            yield from _stair(piece, structure)
        if not piece.timber and (piece.needs or not (piece.contacts or piece.grounded)):
            yield from _beside(piece, structure)
    for line, wall, strip in planes.edges.at_walls:
        cover, axis = planes.areas[line.piece.key].cover, structure.axes[wall]
        for patch in patches([strip], cover, line.axis):
            start, end = (
                axis.on_top(min(max(axis.x(line.axis.at(x)), 0.0), axis.length))
                for x in patch.strip[:2]
            )
            source = _source("", patch)._replace(doubts=cover.doubts)
            yield Placed(wall.key, direct(source, start, end, weight_on([patch], 1.0)))
    for line, strip in planes.skylights:
        yield from _skylight(line, strip, planes.areas[line.piece.key].cover)
    for reason, pieces in planes.unplaced():
        for piece in pieces:
            yield unknown_all_over(piece, Doubt("unplaced", reason, piece.key, reason), structure)
    yield from _misnamed(structure, gone)
    yield from _under_unread(structure)


def with_no_load(structure: Structure, doubt: Doubt) -> Iterator[Placed]:
    """Where no load at all found a place, nothing passes on its own weight."""
    typed = structure.settings.has_usual_loads or any(e.brings_load for e in structure.own.values())
    for piece in () if typed else structure.pieces.values():
        if not (piece.skipped or piece.role in ("joist", "rafter") or structure.own_of(piece).idle):
            yield unknown_all_over(piece, doubt, structure)


def _source(key: str, patch: Patch) -> Source:
    return Source(key, patch.pressure.name, limits=patch.pressure.limits, wet=patch.pressure.wet)


def _skylight(line: Line, strip: Strip, cover: Cover) -> Iterator[Placed]:
    """It takes the roof's load. Where the roof may be a floor, it may be a stairwell instead."""
    axis, doubt = line.axis, cover.lighter[0] if cover.lighter else None
    for patch in patches([strip], cover, axis):
        name = f"{patch.pressure.name}, on a skylight"
        source = _source("", patch)._replace(name=name, doubts=cover.doubts)
        weight = weight_on([patch], (1 + axis.rise**2) ** -0.5)
        force = direct(source, axis.on_top(patch.strip.start), axis.on_top(patch.strip.end), weight)
        yield Placed(line.piece.key, force, doubt)


def _unheld(piece: Piece, structure: Structure, planes: Planes) -> Iterator[Placed]:
    """Its load would go to what it misses. Until it is held, its floor is its neighbors'."""
    own, axis, area = structure.own_of(piece), structure.axes[piece], planes.areas.get(piece.key)
    doubt = member.lacks_support(piece)
    if not (
        piece.skipped and not piece.heavy and not own.brings_load and not structure.carried(piece)
    ):
        ends = axis.at(0.0), axis.at(axis.length)
        for key in (
            piece.misses
            if area
            or structure.carried(piece)
            or own.brings_load
            or piece.heavy
            or structure.settings.has_usual_loads
            else ()
        ):
            yield Placed(key, unknown_on(piece.key, frozenset({doubt}), *ends))
    if not (area and piece.unsupported and piece.supports) or own.correction.supports_given:
        return
    sound = [structure.pieces[key] for key in area.tributary.neighbors]
    sound = [each for each in sound if not each.unsupported and each.key in planes.areas]
    sides = {axis.across(each.box.center.tolist()) > 0 for each in sound}
    for other in sound:
        beside = structure.axes[other]
        for patch in patches(area.tributary.strips, area.cover, axis):
            low, high = sorted(beside.x(axis.at(x)) for x in patch.strip[:2])
            start, end = max(low, 0.0), min(high, beside.length)
            if end - start > NEAR:
                weight = times(weight_on([patch], 1.0), (end - start) / (high - low) / len(sides))
                source = _source("", patch)._replace(name=f"The share of {name_of(piece)}")
                force = direct(source, beside.on_top(start), beside.on_top(end), weight)
                yield Placed(other.key, force, doubt, True)


def _beside(piece: Piece, structure: Structure) -> Iterator[Placed]:
    """A shelf angle or a wall with nothing under it may be fixed to the timber that it touches."""
    loads = (piece, *structure.carried(piece))
    if not any(e.heavy or structure.own_of(e).brings_load for e in loads):
        return
    axis, doubt = structure.axes[piece], (*piece.needs, member.lacks_support(piece))[0]
    foot, points = axis.top(0.0) - axis.depth, [axis.at(axis.length * x) for x in (0.25, 0.5, 0.75)]
    for other in (each for each in structure.pieces.values() if each.timber and each not in loads):
        near = structure.axes[other]
        if any(
            near.apart(point) < axis.width / 2 + LEVEL
            and 0 < near.top(near.x(point)) - foot < near.depth + LEVEL
            for point in points
        ):
            yield unknown_all_over(other, doubt, structure, piece.key)


def _stair(stair: Piece, structure: Structure) -> Iterator[Placed]:
    """Half of a floor's load on a stair that is drawn as one solid hangs at its head."""
    loads = structure.settings.use_loads
    load = loads.get("floor") or loads.get("deck")
    if load is None:
        return
    given = structure.own_of(stair).weight or {}
    pressure, area = pressure_of(load), plan_area(stair.solids[0], structure.up)
    values = [(case, psi) for case, psi in pressure.values if case not in given]
    source = Source(stair.key, stair.label, limits=pressure.limits)
    for kind in ("side", "bearing"):
        contacts = [each for each in stair.contacts if each.kind == kind and each.by]
        for each in contacts if values else ():
            weight = values_of({c: psi * area / 2 / len(contacts) for c, psi in values})
            force = direct(source, point_of(each), point_of(each), weight)
            yield Placed(each.by, force._replace(joint=force.joint._replace(side=kind == "side")))


def _misnamed(structure: Structure, gone: Container[str]) -> Iterator[Placed]:
    """What was typed for a name that the model lacks may be meant for any with a name like it."""
    for name, field, where in structure.names.missing:
        beside = structure.named(structure.names.beside(field))
        deleted = name.removeprefix(ID) in gone or name.endswith(DELETED)
        if (deleted and (beside or field == "members")) or not structure.names.matters(name, field):
            continue  # what lay on one solid alone went with it
        labels = {s.label.casefold(): s.label for p in structure.pieces.values() for s in p.solids}
        for piece in beside:
            labels.pop(piece.label.casefold(), None)
        near = [labels[each] for each in get_close_matches(name.casefold(), labels, 4, 0.75)]
        reason = f"{where} names {shown(name.removeprefix(ID))}, which the model does not have."
        doubt = Doubt("name", name, "", reason, tuple(near))
        anyone = (
            [] if beside else [piece for piece in structure.pieces.values() if not piece.skipped]
        )
        yield from (
            unknown_all_over(each, doubt, structure) for each in structure.named(near) or anyone
        )


def _under_unread(structure: Structure) -> Iterator[Placed]:
    """A mesh or an open surface may be framing, whose load is on what it touches from above."""
    unread = [
        s for s in structure.frame.unread if len(s.vertices) and np.isfinite(s.vertices).all()
    ]
    pieces = [piece for piece in structure.pieces.values() if piece.volume] if unread else []
    if not pieces:
        return
    centers = np.array([piece.box.center for piece in pieces])
    halves = np.array([p.box.size @ np.abs(p.box.axes) / 2 for p in pieces])
    up = np.array(structure.up)
    for solid in unread:
        if not _may_weigh(solid, structure):
            continue
        low, high = solid.vertices.min(axis=0), solid.vertices.max(axis=0)
        near = (
            (centers - halves <= high + MISSED / 4) & (centers + halves >= low - MISSED / 4)
        ).all(axis=1)
        under = (
            near
            & ((centers - halves) @ up < high @ up)
            & (centers @ up < (low + high) @ up / 2 + 1)
        )
        reason = f"{solid.label} above it could not be read, so its load is not known."
        doubt = Doubt("unread", "", solid.key, reason)
        if _could_be_framing(solid, structure):
            yield from (
                unknown_all_over(pieces[row], doubt, structure) for row in np.flatnonzero(under)
            )


def unplaced_solids(structure: Structure) -> Iterator[Doubt]:
    """One with no shape has no place either, so no member can be told that it is under it."""
    for solid in structure.frame.unread:
        if not len(solid.vertices) and _may_weigh(solid, structure):
            yield Doubt("unread", "", solid.key, f"{solid.label} could not be read.")


def _may_weigh(solid: Solid, structure: Structure) -> bool:
    excluded = read_own([solid], structure.names).correction.exclude
    return not (excluded or said_of(solid) & {"finish", "void"})


def _could_be_framing(solid: Solid, structure: Structure) -> bool:
    """A screen or a picture stands on edge and has no thickness. A flat surface may be a floor."""
    _, thin, long = np.sort(np.ptp(solid.vertices, axis=0))
    heights = solid.vertices @ structure.up
    spread = np.linalg.svd(solid.vertices - solid.vertices.mean(axis=0), full_matrices=False)
    upright = spread[1][-1] < 0.5 and abs(spread[2][-1] @ structure.up) < 0.1
    return bool(long > NEAR and thin > 1 and not (upright and np.ptp(heights) > NEAR))
