"""The site's snow and wind on a roof with no framing to read: a slab, a truss, or nothing drawn."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from ...engine.site.wind import effective_area
from ..geometry.mesh import area_vectors
from ..model import Piece
from ..thresholds import LEVEL
from .axis import Axis, Point, dot, moved
from .exposure import Exposure
from .pressure import Pressure, is_walked_on
from .skyline import owner_of
from .slopes import rounded_way
from .structure import Structure
from .weather import Eave, Side, Weather

_LEVEL = 0.005  # rise over run


def over_slab(
    slab: Piece,
    pressure: Pressure,
    lead: Axis,
    bearers: Sequence[Piece],
    exposure: Exposure,
    structure: Structure,
) -> Weather | None:
    """A floor takes snow where it is open to the sky, and no wall makes it a room."""
    solid, up, site = slab.solids[0], np.array(lead.up), exposure.site
    heights, owner = solid.vertices @ up, owner_of(slab, structure)
    x, y, z = slab.box.center.tolist()
    top: Point = moved((x, y, z), lead.up, float(heights.max()) - dot((x, y, z), lead.up))
    walls = exposure.walls_around(top, lead, owner)
    if not pressure.from_site:
        room = any(each.role in ("wall", "plate") for each in structure.carried(slab))
        covered = structure.own_of(slab).covered
        if covered is None:
            covered = room or exposure.skyline.covers(top, rounded_way(lead.u), owner)
        if covered or site.ground_snow is None or not is_walked_on(pressure):
            return None
        return Weather(site, True, (), 0.0, round(lead.length / 12, 2), walls=walls, deck=True)
    # The faces that reach its top are the roof's. Those of a truss's webs are not.
    vectors = area_vectors(solid.vertices, solid.triangles)
    sizes = np.linalg.norm(vectors, axis=1)
    faces = (vectors @ up > 0.25 * sizes) & (
        heights[solid.triangles].max(axis=1) > heights.max() - LEVEL
    )
    faces &= sizes > 0.1 * sizes[faces].max(initial=0.0)
    if not faces.any():
        return _shaped(exposure, pressure, None, lead, bearers, structure)._replace(walls=walls)
    normals = (vectors[faces] / sizes[faces, None])[np.argsort(-sizes[faces], kind="stable")]
    level = normals - np.outer(normals @ up, up)
    slope = math.degrees(math.asin(min(float(np.linalg.norm(level[0])), 1.0)))
    weather = _shaped(exposure, pressure, round(slope, 2), lead, bearers, structure)
    if slope < math.degrees(_LEVEL):
        return weather._replace(walls=walls)
    down = level[0] / np.linalg.norm(level[0])
    facing = level @ down / np.linalg.norm(level[0])
    along = solid.vertices @ down
    ridge = float(along[heights > heights.max() - LEVEL / 100].mean())
    halved = bool((facing < 0.7).any())
    way = rounded_way(down.tolist())
    # A slab for each slope is half of a gable where another is as high, just over its ridge.
    peak = moved(top, way, ridge - dot(top, way))
    gabled = halved or exposure.skyline.falls_beyond(peak, way, owner)
    return weather._replace(
        run=round(max(along.max() - ridge, ridge - along.min()).item() / 12, 2),
        side=Side(way, round(ridge, 4), False, True) if gabled else None,
        hipped=bool((np.abs(facing) < 0.7).any()),
        walls=walls,
    )


def over_outline(
    pressure: Pressure,
    lead: Axis,
    walls: Sequence[Piece],
    eave: float,
    exposure: Exposure,
    structure: Structure,
) -> Weather | None:
    """A roof that is not drawn is a gable of any pitch, with its ridge halfway across."""
    if not pressure.from_site:
        return None
    weather = _shaped(exposure, pressure, None, lead, walls, structure)
    low, high = _across(lead, walls, structure)
    side = Side(rounded_way(lead.v), round((low + high) / 2, 4), False, True)
    return weather._replace(run=round(((high - low) / 2 + eave) / 12, 2), side=side, hipped=True)


def _across(lead: Axis, bearers: Sequence[Piece], structure: Structure) -> tuple[float, float]:
    axes = [structure.axes[piece] for piece in bearers]
    places = [dot(e.at(e.length / 2), lead.v) for e in axes if abs(dot(e.u, lead.u)) > 0.7]
    return min(places), max(places)


def _shaped(
    exposure: Exposure,
    pressure: Pressure,
    slope: float | None,
    lead: Axis,
    bearers: Sequence[Piece],
    structure: Structure,
) -> Weather:
    low, high = _across(lead, bearers, structure)
    span, site = (high - low) / 12, exposure.site
    eaves = Eave(rounded_way(lead.v), high), Eave(rounded_way([-x for x in lead.v]), -low)
    axes = [structure.axes[piece] for piece in bearers]
    middle = lead.at(lead.length / 2)
    middle = moved(middle, lead.v, (low + high) / 2 - dot(middle, lead.v))
    return Weather(
        site,
        ("S", 1) in pressure.from_site,
        tuple(each for each in pressure.from_site if each[0] != "S"),
        slope,
        round(span, 2),
        max(1.0, round(effective_area(span, 0.0), 1)),
        exposure.height,
        eaves=eaves if site.load_code.year >= 2024 else (),
        porch=exposure.is_porch(middle, lead, min(e.top(e.length / 2) for e in axes)),
    )
