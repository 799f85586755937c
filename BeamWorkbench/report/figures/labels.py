"""Keeps the labels of a figure off one another."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import replace

from ..drawing import Drawing, Text

Bounds = tuple[float, float, float, float]  # left, top, right, bottom

_CELL = 24.0


class Occupied:
    """Rectangles, found by where they are."""

    def __init__(self) -> None:
        self._cells: dict[tuple[int, int], list[Bounds]] = defaultdict(list)

    def add(self, bounds: Bounds) -> None:
        for cell in _cells(bounds):
            self._cells[cell].append(bounds)

    def under(self, bounds: Bounds) -> set[Bounds]:
        left, top, right, bottom = bounds
        return {
            other
            for cell in _cells(bounds)
            for other in self._cells.get(cell, ())
            if other[0] < right and left < other[2] and other[1] < bottom and top < other[3]
        }


def _cells(bounds: Bounds) -> Iterator[tuple[int, int]]:
    left, top, right, bottom = (int(edge // _CELL) for edge in bounds)
    return ((i, j) for i in range(left, right + 1) for j in range(top, bottom + 1))


def grown(bounds: Bounds, x: float, y: float) -> Bounds:
    return bounds[0] - x, bounds[1] - y, bounds[2] + x, bounds[3] + y


class Labels:
    def __init__(self, drawing: Drawing) -> None:
        self.drawing = drawing
        self.occupied = Occupied()

    def put(self, choices: Iterable[Text]) -> Text | None:
        """The first that has room, moved in from the drawing's edge. None is drawn if none has."""
        for text in choices:
            left, _, right, _ = text.bounds
            if shift := max(0.0, -left) + min(0.0, self.drawing.width - right):
                text = replace(text, x=text.x + shift)
            if not self.occupied.under(grown(text.bounds, 2.5, 0.0)):
                self.occupied.add(text.bounds)
                self.drawing.add(text)
                return text
        return None
