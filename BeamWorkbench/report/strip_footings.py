"""Strip footings, and the foundation walls that they lie under."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from ..engine.joint import Joint

if TYPE_CHECKING:  # a job needs no numpy
    from ..framing.joints.walls import WallLoad


def is_strip(joint: Joint) -> bool:
    return joint.kind == "footing" and joint.text.startswith("Wall footing")


def wall_over(joint: Joint, walls: Sequence[WallLoad]) -> str:
    """The mark of the wall whose line is nearest to a strip footing."""
    point = joint.point
    if point is None or not walls:
        return ""

    def detour(wall: WallLoad) -> float:
        around = math.dist(wall.start, point) + math.dist(point, wall.end)
        return around - math.dist(wall.start, wall.end)

    return min(walls, key=detour).mark
