"""Coin nodes from points in inches."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any

import numpy as np
from pivy import coin

from ...document.solids_mesh import MM
from ...framing.model import Box, Vector
from ...report.colors import Color

BLACK = 0.1, 0.1, 0.1
_CORNERS = np.array(list(product((-0.5, 0.5), repeat=3)))
_EDGES = [(a, a | bit) for a in range(8) for bit in (1, 2, 4) if not a & bit]


def node(kind: Any, **fields: Any) -> Any:
    made = kind()
    for name, value in fields.items():
        getattr(made, name).setValue(value)
    return made


def group(*children: Any, kind: Any = coin.SoSeparator) -> Any:
    made = kind()
    for child in children:
        made.addChild(child)
    return made


def _indexed(kind: Any, points: Vector, indices: list[int]) -> Any:
    shape, vertices = kind(), coin.SoVertexProperty()
    vertices.vertex.setValues(0, len(points), (points * MM).tolist())
    shape.vertexProperty.setValue(vertices)
    shape.coordIndex.setValues(0, len(indices), indices)
    return shape


def faces(points: Vector, polygons: Iterable[Sequence[int]]) -> Any:
    return _indexed(coin.SoIndexedFaceSet, points, [i for each in polygons for i in (*each, -1)])


def lines(paths: Sequence[Vector], color: Color, width: float) -> Any:
    indices, start = [], 0
    for path in paths:
        indices += [*range(start, start + len(path)), -1]
        start += len(path)
    shape = _indexed(coin.SoIndexedLineSet, np.concatenate(paths), indices)
    return group(node(coin.SoBaseColor, rgb=color), node(coin.SoDrawStyle, lineWidth=width), shape)


def box_edges(box: Box) -> list[Vector]:
    corners = box.center + (_CORNERS * box.size) @ box.axes
    return list(corners[np.array(_EDGES)])


def cased(paths: Sequence[Vector], color: Color, width: float) -> list[Any]:
    """Lines with a dark edge, to be seen on any color."""
    return [lines(paths, BLACK, width + 2), lines(paths, color, width)] if paths else []


def tint(polygons: Sequence[Vector], color: Color, transparency: float) -> Any:
    material = node(coin.SoMaterial, diffuseColor=color, transparency=transparency)
    hints = node(coin.SoShapeHints, faceType=coin.SoShapeHints.UNKNOWN_FACE_TYPE)
    return group(material, hints, *(faces(each, [range(len(each))]) for each in polygons))
