"""The frame's solids, as the whole numbers that scene.js reads.

In order: the number of pieces; for each, its row in the list (or SKIPPED or LEFT_OUT), its colors
by status and by CSI, and its numbers of vertices and of triangles; all vertices, each as the step
from the one before; all triangles, counted within their piece.
"""

from __future__ import annotations

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...engine.result import NamedResult
from ...framing.model import Piece, Solid, Vector
from ...framing.result import FrameResult
from .. import colors

SKIPPED, LEFT_OUT = -1, -2
MOST_TRIANGLES = 200_000  # that a phone still turns
_PER_INCH = 64
_FARTHEST = 2**29  # so that a step fits 32 bits too
_CORNERS = np.array(list(product((-0.5, 0.5), repeat=3)))
_SIDES = ((0, 1, 3, 2), (4, 6, 7, 5), (0, 4, 5, 1), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3))
_BOX = np.array([half for a, b, c, d in _SIDES for half in ((a, b, c), (a, c, d))])


class Shapes(NamedTuple):
    data: bytes
    skipped: int  # of the pieces that are drawn
    boxed: int


def shapes(rows: Sequence[NamedResult], frame: FrameResult) -> Shapes:
    """`rows` are the members of the page, in the order of its list."""
    row_of = {named.name: index for index, named in enumerate(rows)}
    drawn = [(row_of.get(m.named.name, LEFT_OUT), m.piece) for m in frame.members]
    drawn += [(SKIPPED, piece) for piece in frame.skipped if _solids(piece)]
    boxed = _boxed(drawn)
    head, vertices, triangles = [len(drawn)], [np.empty((0, 3))], [np.empty((0, 3), np.intp)]
    for row, piece in drawn:
        points, faces = _box(piece) if piece.key in boxed else _mesh(piece)
        head += [row, *(_colors(rows[row]) if row >= 0 else (0, 0)), len(points), len(faces)]
        vertices.append(points)
        triangles.append(faces)
    upright = np.concatenate(vertices) @ _axes(frame.frame.up).T
    # A site's coordinates can be miles from the origin, and WebGL has only seven digits.
    middle = np.median(upright, axis=0) if drawn else 0.0
    whole = np.rint((upright - middle) * _PER_INCH).clip(-_FARTHEST, _FARTHEST)
    parts = np.array(head), np.diff(whole, axis=0, prepend=0), np.concatenate(triangles)
    data = b"".join(part.astype("<i4").tobytes() for part in parts)
    return Shapes(data, len(drawn) - len(frame.members), len(boxed))


def _solids(piece: Piece) -> list[Solid]:
    """A member that is hidden in the model still has its verdict, and so it is drawn."""
    return [solid for solid in piece.solids if not (piece.skipped and solid.hidden)]


def _boxed(drawn: Sequence[tuple[int, Piece]]) -> set[str]:
    """Keys of those to draw as plain boxes: the faint ones first, and the most detailed first."""
    counts = {piece.key: sum(len(s.triangles) for s in _solids(piece)) for _, piece in drawn}
    excess, boxed = sum(counts.values()) - MOST_TRIANGLES, set()
    for _, piece in sorted(drawn, key=lambda each: (each[0] >= 0, -counts[each[1].key])):
        if excess > 0 and counts[piece.key] > len(_BOX):
            excess -= counts[piece.key] - len(_BOX)
            boxed.add(piece.key)
    return boxed


def _mesh(piece: Piece) -> tuple[Vector, NDArray[np.intp]]:
    solids, faces, start = _solids(piece), [], 0
    for solid in solids:
        faces.append(solid.triangles + start)
        start += len(solid.vertices)
    return np.concatenate([solid.vertices for solid in solids]), np.concatenate(faces)


def _box(piece: Piece) -> tuple[Vector, NDArray[np.intp]]:
    box = piece.box
    return box.center + (_CORNERS * box.size) @ box.axes, _BOX


def _axes(up: Vector) -> Vector:
    """Rows that turn the model's up to Z, without mirroring it."""
    across = np.cross(up, np.eye(3)[np.argmin(abs(up))])
    across = across / np.linalg.norm(across)
    return np.array([np.cross(across, up), across, up])


def _colors(named: NamedResult) -> list[int]:
    result = named.result
    found = (colors.member_color(result.status, result.csi, by_csi) for by_csi in (False, True))
    return [int(colors.hex_code(color)[1:], 16) for color in found]
