"""The weight of walls, and of skipped solids whose load only the user knows."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from ...engine.base import fields
from ...engine.base.errors import InputError
from ...engine.base.units import parse_force
from ...engine.model import CASES
from ..geometry.mesh import area_vectors, dot
from ..model import Piece
from ..settings.model_settings import Keys, Settings, read_wall
from .forces import Values, values_of
from .structure import Structure

_THICKEST = 24.0  # in: a wall's box that is wider holds a corner, or several walls


def wall_heights(structure: Structure) -> dict[str, float]:
    """The height of each stud wall with its plates, by the key of the plate on its studs."""
    pieces, axes = structure.pieces, structure.axes
    tops: dict[str, float] = {}
    by_base: dict[str, list[Piece]] = defaultdict(list)
    for plate in (piece for piece in pieces.values() if piece.role == "plate"):
        studs = [pieces[key] for key in structure.carriers[plate.key] if pieces[key].role == "stud"]
        if not studs or not plate.supports:
            continue
        keys = {key for stud in studs for key in structure.carriers[stud.key]}
        bases = [pieces[key] for key in keys if pieces[key].role == "plate"]
        upper = [p for p in structure.carried(plate) if p.role == "plate" and p.supports]
        bottom = min(axes[piece].top(0.0) - axes[piece].depth for piece in (*studs, *bases))
        doubled = max((axes[piece].depth for piece in upper), default=0.0)
        tops[plate.key] = axes[plate].top(plate.length / 2) + doubled - bottom
        for base in bases:
            by_base[base.key].append(plate)
    sills = {
        plate.key
        for plates in by_base.values()
        for plate in plates
        for other in plates
        if tops[other.key] > tops[plate.key] + 6
        and 0 < axes[other].x(axes[plate].at(plate.length / 2)) < other.length
    }
    return {key: round(height, 5) for key, height in tops.items() if key not in sills}


def gable_faces(structure: Structure) -> dict[str, float]:
    """The wall face that each stud holds up, where the studs on a plate have no plate on top."""
    found = {}
    for plate in (piece for piece in structure.pieces.values() if piece.role == "plate"):
        studs = [piece for piece in structure.carried(plate) if piece.role == "stud"]
        if len(studs) < 2 or any(p.role == "plate" for s in studs for p in structure.carried(s)):
            continue
        row = sorted((structure.axes[plate].x(s.box.center.tolist()), s.key) for s in studs)
        places = [at for at, _ in row]
        beyond = max(0.0, 2 * places[0] - places[1]), min(plate.length, 2 * places[-1] - places[-2])
        places = [beyond[0], *places, beyond[1]]
        for before, (_, key), after in zip(places, row, places[2:], strict=False):
            found[key] = round(structure.pieces[key].length * (after - before) / 2, 3)
    return found


def wall_pressure(piece: Piece, own: Keys, settings: Settings) -> float | None:
    """psi of face. The setting for all walls does not hold for masonry."""
    if "wall" in own:
        return read_wall(own["wall"])
    return None if piece.heavy else settings.wall


def face_area(wall: Piece) -> float:
    if wall.box.size[1] <= _THICKEST:
        return wall.volume / float(wall.box.size[1])
    vectors = np.vstack([area_vectors(solid.vertices, solid.triangles) for solid in wall.solids])
    level = vectors - np.outer(vectors @ wall.box.axes[2], wall.box.axes[2])
    return float(np.sqrt(dot(level, level)).sum()) / 2


def given_weight(own: Keys) -> Values | None:
    if "weight" not in own:
        return None
    typed = own["weight"]
    keys = fields.mapping({"D": typed} if isinstance(typed, str) else typed, CASES, "weight")
    found = {case: parse_force(value, f"weight.{case}") for case, value in keys.items()}
    if not found or any(value < 0 for case, value in found.items() if case != "W"):
        raise InputError('Give it by case, as {"D": "4000 lb"}. Only W acts upward.', "weight")
    return values_of(found)
