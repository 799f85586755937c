"""The weight of walls."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ..doubts import Doubt
from ..geometry.mesh import area_vectors, dot
from ..model import Piece
from .axis import is_upright
from .forces import Source, direct, values_of
from .placed import Placed
from .structure import Structure

Walls = dict[Piece, tuple[float, list[Piece]]]

HEAVIEST_STUD_WALL = 20.0  # psf: with stucco outside and plaster inside
_THICKEST = 24.0  # in: a wall's box that is wider holds a corner, or several walls
_STEP = 6.0  # in: a plate this much lower than another on the same base is a window's sill


def wall_weights(structure: Structure, walls: Walls) -> Iterator[Placed]:
    """Each stud wall's weight at its top plate, or on its studs where it has none."""
    settings, axes = structure.settings, structure.axes
    for piece, face, parts in _faces(structure, walls):
        given = [own.wall for each in parts if (own := structure.own_of(each)).wall is not None]
        pressure, doubt = max(given, default=settings.wall), None
        if pressure is None and settings.has_area_loads:
            pressure = HEAVIEST_STUD_WALL / 144
            doubt = Doubt("wall", "", piece.key, "The weight of the stud walls is not given.")
        if pressure:
            axis, upright = axes[piece], is_upright(piece)
            name = "Its share of the wall" if upright else f"Wall weight at {piece.label}"
            name += " (not given: taken as heavy)" if doubt else ""
            ends = (
                (axis.at(axis.length / 2),) * 2 if upright else (axis.at(0.0), axis.at(axis.length))
            )
            force = direct(Source("", name, True, False), *ends, values_of({"D": pressure * face}))
            yield Placed(piece.key, force, doubt)


def top_plates(structure: Structure) -> Walls:
    """For the plate on the studs of each wall: the wall's height, and its pieces."""
    axes, found = structure.axes, {}
    by_base: dict[Piece, list[Piece]] = defaultdict(list)
    for plate in (
        p for p in structure.pieces.values() if p.flat and p.timber and not is_upright(p)
    ):
        seats = {each.by for each in plate.contacts if each.kind == "bearing"}
        studs = [
            p for p in structure.below(plate) if is_upright(p) and p.key in seats and not p.skipped
        ]
        if not any(stud.role == "stud" for stud in studs) or any(
            plate.key in each.stacked and not each.flat for each in structure.carried(plate)
        ):
            continue
        bases = list({base: 0 for stud in studs for base in structure.below(stud) if base.flat})
        upper = [each for each in structure.carried(plate) if each.flat and not is_upright(each)]
        bottom = min(axes[piece].top(0.0) - axes[piece].depth for piece in (*studs, *bases))
        doubled = max((axes[piece].depth for piece in upper), default=0.0)
        height = axes[plate].top(plate.length / 2) + doubled - bottom
        found[plate] = round(height, 5), [plate, *upper, *studs, *bases]
        for base in bases:
            by_base[base].append(plate)
    sills = {
        plate
        for plates in by_base.values()
        for plate in plates
        for other in plates
        if found[other][0] > found[plate][0] + _STEP
        and 0 < axes[other].x(axes[plate].at(plate.length / 2)) < other.length
    }
    return {plate: each for plate, each in found.items() if plate not in sills}


def _faces(structure: Structure, walls: Walls) -> Iterator[tuple[Piece, float, list[Piece]]]:
    for plate, (height, parts) in walls.items():
        yield plate, height * plate.length, parts
    for plate in (piece for piece in structure.pieces.values() if piece.timber):
        studs = [piece for piece in structure.carried(plate) if piece.role == "stud"]
        if len(studs) < 2 or any(p.flat for stud in studs for p in structure.carried(stud)):
            continue
        row = sorted((structure.axes[plate].x(s.box.center.tolist()), s.key) for s in studs)
        places = [at for at, _ in row]
        beyond = max(0.0, 2 * places[0] - places[1]), min(plate.length, 2 * places[-1] - places[-2])
        places = [beyond[0], *places, beyond[1]]
        for before, (_, key), after in zip(places, row, places[2:], strict=False):
            stud = structure.pieces[key]
            yield stud, round(stud.length * (after - before) / 2, 3), [stud, plate]


def face_area(wall: Piece) -> float:
    if wall.box.size[1] <= _THICKEST:
        return wall.volume / float(wall.box.size[1])
    vectors = np.vstack([area_vectors(solid.vertices, solid.triangles) for solid in wall.solids])
    level = vectors - np.outer(vectors @ wall.box.axes[2], wall.box.axes[2])
    return float(np.sqrt(dot(level, level)).sum()) / 2
