"""Roofs and floors with no framing to read: a slab, fused trusses, or nothing drawn at all.

Until the user says which way one spans, its load is unknown. Then it goes to the walls and beams
that it spans onto.
"""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..doubts import Doubt
from ..geometry.mesh import area_vectors
from ..model import Piece
from ..settings.own import Carried
from ..thresholds import HALF_STORY, NEAR
from .axis import Axis, dot, is_upright, moved
from .forces import Source, direct, weight_on
from .one_way import ACROSS, one_way
from .outlines import NARROWEST, directions_of, faces, open_tops, outlines_of
from .placed import Placed, unknown_all_over
from .planes import Planes
from .pressure import Patch, Pressure, drifts_on, greatest, pressure_of, with_weather
from .sky import Sky, is_broad
from .solid_roofs import over_outline, over_slab
from .structure import Structure
from .tributary import Strip
from .walls import Walls
from .weather import Weather

EAVE = 24.0  # in: a roof that is not drawn is taken to overhang its walls this far
PITCH = 8  # in 12: and to be this steep, for its dead load
UNDRAWN_ROOF = "The roof that is not drawn"
_STRIP = 24.0  # in


class Unframed(NamedTuple):
    loads: list[Placed]
    slabs: dict[str, Doubt | None]  # by key, with the question that each still has
    used: set[str]  # the uses whose loads they bring, or ask about
    weathers: list[tuple[str, Weather]]  # of the site, each with the name of its roof


def find_unframed(structure: Structure, planes: Planes, walls: Walls) -> Unframed:
    found = Unframed([], {}, set(), [])
    if not structure.settings.has_area_loads:
        return found
    solids = [piece for piece in structure.pieces.values() if _could_be_slab(piece)]
    slabs = {piece: on for piece in solids if (on := _bearers_of(piece, structure, planes))}
    for slab, bearers in slabs.items():
        _slab(slab, bearers, structure, planes, found)
    broad = [
        piece for piece in solids if is_broad(piece) and (piece in slabs or not piece.contacts)
    ]
    keys = {key for plane in planes.planes if plane.use != "ceiling" for key in plane.members}
    tops = open_tops(structure, walls, planes.tributaries, keys, planes.areas, [*broad, *slabs])
    for outline in outlines_of(tops, structure):
        for each in _not_typed(outline, structure):
            _undrawn(each, structure, planes, found)
    return found


def _not_typed(outline: list[Piece], structure: Structure) -> Iterator[list[Piece]]:
    """A typed load stands for what is not drawn, unless that is said to be there as well."""
    said = any(structure.own_of(piece).carries in ("roof", "floor") for piece in outline)
    rest = [piece for piece in outline if said or not structure.own_of(piece).has_loads]
    return iter([outline]) if rest == outline else outlines_of(rest, structure)


def _could_be_slab(piece: Piece) -> bool:
    fused = "truss" in piece.said and not piece.timber and bool(piece.volume)
    return (fused or is_broad(piece)) and not piece.grounded and "stair" not in piece.said


def _bearers_of(slab: Piece, structure: Structure, planes: Planes) -> list[Piece]:
    """The walls and beams under a solid that spans between them. None if joists carry it."""
    below = structure.below(slab)
    if any(p.role == "decking" or (p.key in planes.areas and not p.skipped) for p in below):
        return []
    if any(key in planes.areas for key in structure.under_decking(slab)):
        return []
    if not _reaches_members(below, structure) or _lies_on_framing(slab, structure, planes):
        return []
    bearers = [piece for piece in below if not is_upright(piece) and piece.length > NARROWEST / 2]
    bearers = [p for p in bearers if p.timber or p.role == "wall"]
    if structure.own_of(slab).weight or not any(
        faces(a, b, structure) for a in bearers for b in bearers
    ):
        return []
    return bearers


def _reaches_members(pieces: list[Piece], structure: Structure) -> bool:
    todo = list(pieces)
    for piece in todo:
        if not piece.skipped:
            return True
        todo += (each for each in structure.below(piece) if each not in todo)
    return False


def _lies_on_framing(slab: Piece, structure: Structure, planes: Planes) -> bool:
    """Roofing may be drawn clear of its rafters, and touch only a wall."""
    axis, lines = structure.axes[slab], planes.tributaries.lines
    if axis.depth > NEAR:
        return False
    sky = Sky(
        [lines[key] for p in planes.planes for key in p.members], planes.tributaries, [], structure
    )
    points = [moved(axis.at(axis.length * at), axis.up, -NEAR) for at in (0.25, 0.5, 0.75)]
    return bool((sky.headroom(points, 0.0) < NEAR).all())


def _slab(
    slab: Piece, bearers: list[Piece], structure: Structure, planes: Planes, found: Unframed
) -> None:
    own, axis, settings = structure.own_of(slab), structure.axes[slab], structure.settings
    onto = [piece for piece in structure.of_solids(own.spans_onto) if piece in bearers]
    use = own.carries if own.carries in settings.use_loads else None
    found.used.update(("roof", "floor") if use is None else (use,))
    if own.carries == "nothing":
        return
    if not (onto and use):
        reason = (
            f"{slab.label} is a roof or a floor with no framing drawn, and its span is not known."
        )
        topic = _slab_topic(bearers, structure)
        doubt = Doubt("slab", topic, slab.key, reason, directions_of(bearers, structure))
        found.slabs[slab.key] = doubt
        found.loads.extend(unknown_all_over(each, doubt, structure, slab.key) for each in bearers)
        return
    found.slabs[slab.key] = None
    solid = slab.solids[0]
    upward = area_vectors(solid.vertices, solid.triangles)
    upward = upward[upward @ axis.up > 0.25 * np.linalg.norm(upward, axis=1)]
    sloped = float(np.linalg.norm(upward, axis=1).sum() / (upward @ axis.up).sum())
    lead = structure.axes[onto[0]]
    plan = (solid.vertices - lead.origin) @ np.transpose((lead.u, lead.v))
    low, high = plan.min(axis=0).tolist(), plan.max(axis=0).tolist()
    if "truss" in slab.said and high[0] - low[0] < _STRIP:  # one of a row
        middle = (low[0] + high[0]) / 2
        half = _truss_spacing(slab, lead, structure) / 2
        low[0], high[0] = middle - half, middle + half
    pressure = _pressure(use, sloped, "truss" in slab.said, structure)
    source = Source(slab.key, slab.label, limits=pressure.limits)
    if planes.exposure:
        weather = over_slab(slab, pressure, lead, bearers, planes.exposure, structure)
        pressure, source = _in_weather(pressure, source, weather, planes, found)
    found.loads.extend(one_way(lead, bearers, (low, high), pressure, source, structure))


def _in_weather(
    pressure: Pressure, source: Source, weather: Weather | None, planes: Planes, found: Unframed
) -> tuple[Pressure, Source]:
    if not (weather and planes.site and planes.exposure):
        return pressure, source
    found.weathers.append((source.name, weather))
    weather = weather.reading(planes.site, planes.toward)
    too_tall = planes.exposure.too_tall
    unknown = frozenset([too_tall] if too_tall and weather.winds else [])
    return with_weather(pressure, weather), source._replace(doubts=weather.doubts, unknown=unknown)


def _slab_topic(bearers: Sequence[Piece], structure: Structure) -> str:
    """Solids on the same walls, such as a row of trusses, are asked about once."""
    return f"{round(float(bearers[0].box.center @ structure.up) / HALF_STORY)}"


def _truss_spacing(truss: Piece, lead: Axis, structure: Structure) -> float:
    at = lead.x(truss.box.center.tolist())
    others = (p for p in structure.pieces.values() if "truss" in p.said and not p.timber)
    gaps = [lead.x(each.box.center.tolist()) - at for each in others]
    sides = [min((g * s for g in gaps if g * s > NEAR / 2), default=0.0) for s in (-1, 1)]
    return sum(side or max(sides) or _STRIP for side in sides) / 2


def _pressure(use: str, sloped: float, with_ceiling: bool, structure: Structure) -> Pressure:
    loads = structure.settings.use_loads
    pressure = pressure_of(loads[use])
    values = {case: psi * sloped if case == "D" else psi for case, psi in pressure.values}
    if with_ceiling and use == "roof" and "ceiling" in loads:
        ceiling = pressure_of(loads["ceiling"])
        for case, psi in ceiling.values:
            values[case] = values.get(case, 0.0) + psi
        pressure = greatest([pressure, ceiling])
    return pressure._replace(values=tuple(values.items()))


def _undrawn(outline: list[Piece], structure: Structure, planes: Planes, found: Unframed) -> None:
    settings = structure.settings
    said: list[tuple[Piece, Carried]] = [
        (piece, own.carries) for piece in outline if (own := structure.own_of(piece)).carries
    ]
    directions = directions_of(outline, structure)
    onto = [(p, use) for p, use in said if use in settings.use_loads and directions]
    if said and all(use == "nothing" for _, use in said):
        return
    if not onto:
        roofed = "roof" in settings.use_loads or any(e.use == "roof" for e in settings.area_loads)
        walled = any(piece.role != "beam" for piece in outline)
        if (directions and (walled or roofed)) or (roofed and walled and "roof" not in planes.used):
            reason = f"A roof or a floor that is not drawn may bear on {outline[0].label}."
            doubt = Doubt("unframed", outline[0].key, outline[0].key, reason, directions)
            found.loads.extend(unknown_all_over(each, doubt, structure) for each in outline)
            found.used.add("roof")
        return
    piece, use = onto[0]
    found.used.update((use, "ceiling") if use == "roof" else (use,))
    lead, beyond = structure.axes[piece], EAVE if use == "roof" else 0.0
    ends = [structure.axes[p].at(x) for p in outline for x in (0.0, structure.axes[p].length)]
    plan = (np.array(ends) - lead.origin) @ np.transpose((lead.u, lead.v))
    low, high = plan.min(axis=0).tolist(), plan.max(axis=0).tolist()
    ceiled = any(plane.use == "ceiling" and plane.loaded for plane in planes.planes)
    sloped = math.hypot(1, PITCH / 12) if use == "roof" else 1.0
    pressure = _pressure(use, sloped, not ceiled, structure)
    source = Source("", UNDRAWN_ROOF.replace("roof", use), limits=pressure.limits)
    if planes.exposure:
        weather = over_outline(pressure, lead, outline, beyond, planes.exposure, structure)
        pressure, source = _in_weather(pressure, source, weather, planes, found)
    found.loads.extend(one_way(lead, outline, (low, high), pressure, source, structure, beyond))
    for end in (p for p in outline if abs(dot(structure.axes[p].u, lead.u)) < ACROSS and beyond):
        axis = structure.axes[end]
        if min(abs(lead.x(axis.origin) - x) for x in (low[0], high[0])) < NEAR:  # under a rake
            rake = Strip(0.0, axis.length, (-beyond / 2,) * 2, (beyond / 2,) * 2)
            weight = weight_on([Patch(rake, pressure), *drifts_on(rake, pressure, axis)], 1.0)
            found.loads.append(
                Placed(end.key, direct(source, axis.on_top(0.0), axis.on_top(axis.length), weight))
            )
