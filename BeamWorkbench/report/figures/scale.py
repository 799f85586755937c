"""Where a beam's positions fall in a figure. The sketch and the diagrams line up by it."""

from __future__ import annotations

from ...engine.model import Beam

LABEL = 6.8  # the size of a figure's text


class Scale:
    def __init__(self, beam: Beam, width: float) -> None:
        self.left = min(44.0, max(18.0, 0.085 * width))
        self.right = width - self.left
        self.per_inch = (self.right - self.left) / beam.length

    def x(self, at: float) -> float:
        return max(self.left, min(self.right, self.left + at * self.per_inch))
