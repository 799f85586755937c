"""A model that was drawn with Y up, and lies on its side."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ..thresholds import HALF_STORY
from .body import Body

Y_UP = "The model seems to be drawn with Y up. If it is, say so in the model's settings."


def looks_y_up(bodies: Sequence[Body]) -> bool:
    """Joists and beams stand on edge, so the widths of the deepest lumber point up."""
    lumber = [b for b in bodies if b.form in ("lying", "upright") and b.size[0] > HALF_STORY]
    if len(lumber) < 2:
        return False
    sizes, axes = np.array([b.size for b in lumber]), np.array([b.axes for b in lumber])
    sizes[:, 1] /= [len(body.solids) for body in lumber]
    thickness, width, length = np.sort(sizes).T
    planks = width > np.maximum(7 if width.max() > 7 else 5.4, 1.5 * thickness)
    widthways = axes[np.arange(len(axes)), np.argsort(sizes)[:, 1]]
    _, y, z = (length * planks) @ (np.abs(widthways) > 0.7)
    return bool(y > 3 * z and planks.sum() >= 2)
