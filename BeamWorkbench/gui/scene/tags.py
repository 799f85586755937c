"""Labels in the 3D view, moved apart on the screen so that none covers another."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from pivy import coin

from ...document.solids_mesh import MM
from ...framing.model import Vector
from ...report.colors import Color
from ..qt import Qt, QtCore, QtGui
from ..widgets.common.controls import INK, qcolor
from .nodes import BLACK, cased, group, node

_WATCH = 120  # ms between looks at the camera
_CLEAR = 3  # pixels between two tags
# Where a tag may go, in its own width and height, the nearest first.
_SHIFTS = sorted(
    ((x, y) for x in (0, -0.6, 0.6, -1.2, 1.2) for y in (0, -1, 1, -2, 2, -3, 3, -4, 4)),
    key=lambda shift: (3 * shift[0]) ** 2 + shift[1] ** 2,
)


class Tag(NamedTuple):
    point: Vector
    text: str
    edge: Color = BLACK
    aside: bool = False  # it points at its place, and must not hide it


class Tags:
    """An earlier tag has the better place. One that finds no room waits for a closer view."""

    def __init__(self, front_view: Callable[[], Any]) -> None:
        self.root = group()
        self.placed: list[tuple[Tag, Any]] = []  # each with its rectangle on the screen
        self._front_view = front_view
        self._layers: dict[str, list[tuple[Tag, Any, Any]]] = {}
        self._seen_from: object = None
        self._timer = QtCore.QTimer()
        self._timer.timeout.connect(self._follow_camera)

    def show(self, layer: str, tags: Sequence[Tag]) -> None:
        if not (tags or self._layers.get(layer)):
            return
        self._layers[layer] = [(tag, *_image(tag)) for tag in tags]
        self._seen_from, self.placed = None, []
        self.root.removeAllChildren()
        if any(self._layers.values()):
            self._timer.start(_WATCH)
            self._follow_camera()
        else:
            self._timer.stop()

    def close(self) -> None:
        self._timer.stop()

    def _follow_camera(self) -> None:
        view = self._front_view()
        if view is None:
            return
        width, height = view.getSize()
        if min(width, height) < 1:
            return
        volume = view.getCameraNode().getViewVolume(width / height)
        if width < height:
            volume.scale(height / width)
        matrix = np.array(volume.getMatrix().getValue())
        # Less its depth, which FreeCAD fits to the scene, and so to these tags.
        seen_from = width, height, matrix[:, (0, 1, 3)].round(9).tobytes()
        if seen_from != self._seen_from and abs(np.linalg.det(matrix)) > 0:
            self._seen_from = seen_from
            self._lay_out(matrix, width, height)

    def _lay_out(self, matrix: Vector, width: int, height: int) -> None:
        screen, inverse = QtCore.QRect(0, 0, width, height), np.linalg.inv(matrix)
        self.placed, leaders, images = [], [], []
        for tag, image, size in (each for layer in self._layers.values() for each in layer):
            clip = np.append(tag.point * MM, 1.0) @ matrix
            if clip[3] <= 0 or np.abs(clip[:2]).max() > clip[3]:
                continue
            x, y = (clip[:2] / clip[3] + 1) / 2 * (width, height)
            for across, up in _SHIFTS:
                shift = across * size.width(), up * (size.height() + _CLEAR)
                rect = QtCore.QRect(QtCore.QPoint(), size)
                rect.moveCenter(QtCore.QPoint(round(x + shift[0]), round(y + shift[1])))
                if (up or not tag.aside) and screen.contains(rect) and self._is_free(rect):
                    clip[:2] += 2 * np.array(shift) / (width, height) * clip[3]
                    world = clip @ inverse
                    point = world[:3] / world[3]
                    place = node(coin.SoTranslation, translation=tuple(point.tolist()))
                    images.append(group(place, image))
                    leaders += [np.array([tag.point, point / MM])] * bool(across or up)
                    self.placed.append((tag, rect))
                    break
        self.root.removeAllChildren()
        self.root.addChild(group(*cased(leaders, (1.0, 1.0, 1.0), 1), *images))

    def _is_free(self, rect: Any) -> bool:
        around = rect.adjusted(-1, -1, 1, 1)
        return not any(around.intersects(other) for _, other in self.placed)


def _image(tag: Tag) -> tuple[Any, Any]:
    """A node and its size. Qt draws it, in the user's own font, legible on any background."""
    font = QtGui.QGuiApplication.font()
    size = QtGui.QFontMetrics(font).size(0, tag.text)
    width, height, edge = size.width() + 10, size.height() + 4, 1 if tag.edge == BLACK else 2
    image = QtGui.QImage(width, height, QtGui.QImage.Format_RGBA8888)
    image.fill(qcolor(tag.edge))
    painter = QtGui.QPainter(image)
    painter.fillRect(image.rect().adjusted(edge, edge, -edge, -edge), QtGui.QColor("white"))
    painter.setFont(font)
    painter.setPen(QtGui.QColor(INK))
    painter.drawText(image.rect(), int(Qt.AlignCenter), tag.text)
    painter.end()
    rows = np.frombuffer(image.constBits(), np.uint8, 4 * width * height).reshape(height, -1)
    made = node(coin.SoImage, horAlignment=coin.SoImage.CENTER, vertAlignment=coin.SoImage.HALF)
    made.image.setValue(coin.SbVec2s(width, height), 4, rows[::-1].tobytes())
    return made, QtCore.QSize(width, height)
