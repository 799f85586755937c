"""The solids that a shape's loose faces enclose. IFC imports and surface modelers give such faces.

All is done on copies, so the user's shape stays as it is.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

import Part

_GAP = 0.05  # mm between the edges of two faces that still meet
_FEWEST_FACES = 3  # a round post's
_MOST_FACES = 3000  # more are no timber, and take minutes to sew
_MOST_SORTED = 30_000  # more are a scan or a terrain


class Contents(NamedTuple):
    """What a shape holds beside its solids."""

    shells: list[Any]  # closed as drawn
    sewn: list[Any]
    loose: list[Any]  # faces that enclose nothing


def contents_of(shape: Any) -> Contents:
    """Each part of a compound is tried on its own first: two that touch would be sewn into one."""
    found = Contents([], [], [])
    if shape.ShapeType == "Shell" and shape.isClosed():
        found.shells.append(shape)
    elif shape.ShapeType == "Face":
        found.loose.append(shape)
    elif shape.ShapeType in ("Shell", "Compound"):
        faces = []
        for part in map(contents_of, shape.childShapes()):
            found.shells.extend(part.shells)
            found.sewn.extend(part.sewn)
            faces += part.loose
        for run in _runs(faces) if len(faces) <= _MOST_SORTED else [faces]:
            sewn, loose = _sew(run)
            found.sewn.extend(sewn)
            found.loose.extend(loose)
    return found


def encloses(shape: Any) -> bool:
    if shape.countElement("Solid"):
        return True
    shells, sewn, _ = contents_of(shape)
    return bool(shells or sewn)


def _edges(face: Any) -> Iterator[tuple[int, ...]]:
    """Each by its place and length, which the neighboring face's edge has too."""
    flat = face.Surface.TypeId == "Part::GeomPlane"
    for edge in face.Edges:
        if flat or not (edge.Degenerated or edge.isSeam(face)):
            yield tuple(round(x * 10 + 0.3183) for x in (*edge.CenterOfMass, edge.Length))


def _runs(faces: list[Any]) -> Iterator[list[Any]]:
    """Faces come body by body, so a body ends where no edge is left without its partner."""
    start, unpaired = 0, set[tuple[int, ...]]()
    for end, face in enumerate(faces, 1):
        unpaired ^= set(_edges(face))
        if not unpaired or end == len(faces):
            yield faces[start:end]
            start = end


def _sew(faces: list[Any]) -> tuple[list[Any], list[Any]]:
    """The solids, and the faces that are left."""
    if not _FEWEST_FACES <= len(faces) <= _MOST_FACES:
        return [], faces
    try:
        copy = Part.makeCompound(faces).copy()
        copy.sewShape()
        solids, rest = _closed(copy)
        if len(rest) >= _FEWEST_FACES:  # `sewShape` bridges no gap, and takes no tolerance on 0.20
            copy = Part.makeCompound(rest).copy()
            copy.fixTolerance(_GAP)
            more, left = _closed(Part.makeShell(copy.Faces))
            solids, rest = solids + more, left if more else rest
    except Part.OCCError:
        return [], faces
    return solids, rest


def _closed(sewn: Any) -> tuple[list[Any], list[Any]]:
    solids, rest = [], []
    for part in sewn.childShapes() if sewn.ShapeType == "Compound" else [sewn]:
        if part.ShapeType == "Shell" and part.isClosed() and _is_one_body(part):
            solids.append(Part.Solid(part))
        else:
            rest += part.Faces
    return solids, rest


def _is_one_body(shell: Any) -> bool:
    """Two plies sewn together would pass for one thick timber."""
    sharing = Counter(edge for face in shell.Faces for edge in _edges(face))
    return max(sharing.values(), default=0) <= 2
