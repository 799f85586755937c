"""Coin nodes from points in inches."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import product
from typing import Any

import numpy as np
from pivy import coin

from ...document.solids_mesh import MM
from ...framing.model import Box, Vector
from ..qt import Qt, QtGui
from ..widgets.common.colors import Color
from ..widgets.common.controls import INK, qcolor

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


def label(point: Vector, text: str, edge: Color) -> Any:
    """A tag of constant size, legible on any background. Qt draws it, in the user's own font."""
    font = QtGui.QGuiApplication.font()
    size = QtGui.QFontMetrics(font).size(0, text)
    width, height = size.width() + 10, size.height() + 4
    image = QtGui.QImage(width, height, QtGui.QImage.Format_RGBA8888)
    image.fill(qcolor(edge))
    painter = QtGui.QPainter(image)
    painter.fillRect(image.rect().adjusted(1, 1, -1, -1), QtGui.QColor("white"))
    painter.setFont(font)
    painter.setPen(QtGui.QColor(INK))
    painter.drawText(image.rect(), int(Qt.AlignCenter), text)
    painter.end()
    rows = np.frombuffer(image.constBits(), np.uint8, 4 * width * height).reshape(height, -1)
    tag = node(coin.SoImage, horAlignment=coin.SoImage.CENTER, vertAlignment=coin.SoImage.HALF)
    tag.image.setValue(coin.SbVec2s(width, height), 4, rows[::-1].tobytes())
    return group(node(coin.SoTranslation, translation=tuple((point * MM).tolist())), tag)
