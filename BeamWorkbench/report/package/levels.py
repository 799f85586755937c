"""A frame's members by level, each as its outline in plan."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np

from ...engine.result import NamedResult
from ...framing.model import Piece, Vector
from ...framing.result import FrameResult
from ..figures.plan import Outline

_STANDING = ("post", "stud")
_ONE_LEVEL = 24.0  # in: planes of one use that are nearer than this are drawn together
_NEAR = 36.0  # a beam or a header this near a level belongs to it


@dataclass
class Level:
    name: str
    low: float
    high: float
    use: str = ""
    lying: list[Outline] = field(default_factory=list)
    standing: list[Outline] = field(default_factory=list)  # under it
    context: list[Outline] = field(default_factory=list)

    def distance(self, low: float, high: float) -> float:
        return max(0.0, low - self.high, self.low - high)


class PlanView:
    """Looks down on a frame, turned so that most of it is square to the page."""

    def __init__(self, frame: FrameResult) -> None:
        self.up = frame.frame.up
        axis = 1 if abs(self.up[0]) > 0.9 else 0
        east = np.eye(3)[axis]
        north = np.cross(self.up, east)
        ways = Counter(
            round(math.degrees(math.atan2(along @ north, along @ east)), 1) % 90
            for along in (m.piece.box.axes[0] for m in frame.members if not self.stands(m.piece))
        )
        turn = math.radians(((ways.most_common(1)[0][0] if ways else 0.0) + 45) % 90 - 45)
        right = math.cos(turn) * east + math.sin(turn) * north
        self._page = np.array([right, np.cross(right, self.up)])  # its y runs down
        self.axis = "XY"[axis], (float(self._page[0] @ east), float(self._page[1] @ east))

    def stands(self, piece: Piece) -> bool:
        return piece.role in _STANDING or abs(piece.box.axes[0] @ self.up) > 0.99

    def heights(self, piece: Piece) -> tuple[float, float]:
        middle = float(piece.box.center @ self.up)
        half = float(abs(piece.box.axes @ self.up) @ piece.box.size) / 2
        return middle - half, middle + half

    def outline(self, piece: Piece, mark: str = "", status: str = "") -> Outline:
        box, stands = piece.box, self.stands(piece)
        halves: Vector = (box.axes * box.size[:, None] / 2) @ self._page.T
        along, across = halves[1:] if stands else halves[:2]
        center = self._page @ box.center
        corners = (center + i * along + j * across for i, j in ((-1, -1), (1, -1), (1, 1), (-1, 1)))
        return Outline(tuple((float(x), float(y)) for x, y in corners), mark, status, stands)


def levels(members: Sequence[NamedResult], frame: FrameResult, view: PlanView) -> list[Level]:
    """From the ground up. Members of the frame that are not among `members` are only context."""
    statuses = {named.name: named.result.status for named in members}
    found, level_of = _of_planes(frame, view)
    pieces = [(member.piece, member.named.name) for member in frame.members]
    for piece, mark in sorted(pieces, key=lambda p: (view.stands(p[0]), -view.heights(p[0])[1])):
        level = level_of.get(piece.key) or _nearest(found, piece, view)
        if level is None:
            level = Level("", *view.heights(piece))
            level.low = level.high if view.stands(piece) else level.low
            found.append(level)
        if mark not in statuses:
            level.context.append(view.outline(piece))
        else:
            outline = view.outline(piece, mark, statuses[mark])
            (level.standing if outline.standing else level.lying).append(outline)
    for piece in frame.skipped:
        if piece.role in ("plate", "rim", "ledger", "blocking", "wall"):
            low, high = view.heights(piece)
            for level in found:
                if level.distance(low, high) < 1:
                    level.context.append(view.outline(piece))
    return list(_named(sorted(found, key=lambda level: level.low)))


def _of_planes(frame: FrameResult, view: PlanView) -> tuple[list[Level], dict[str, Level]]:
    found: list[Level] = []
    level_of: dict[str, Level] = {}
    for plane in frame.planes:
        heights = [z for key in plane.members for z in view.heights(frame.frame.pieces[key])]
        if not heights:
            continue
        low, high = min(heights), max(heights)
        beside = (x for x in found if x.use == plane.use and x.distance(low, high) < _ONE_LEVEL)
        if level := next(beside, None):
            level.name += f", {plane.name}"
            level.low, level.high = min(low, level.low), max(high, level.high)
        else:
            level = Level(plane.name, low, high, plane.use)
            found.append(level)
        level_of.update(dict.fromkeys(plane.members, level))
    return found, level_of


def _nearest(found: Sequence[Level], piece: Piece, view: PlanView) -> Level | None:
    """For a post or a stud, the first level above it."""
    low, high = view.heights(piece)
    if view.stands(piece):
        above = (level for level in found if level.high >= high - 6)
        return min(above, key=lambda level: level.low, default=None)
    near = (level for level in found if level.distance(low, high) <= _NEAR)
    return min(near, key=lambda level: (level.distance(high, high), level.low), default=None)


def _named(found: Sequence[Level]) -> Iterator[Level]:
    for number, level in enumerate(found, 1):
        if level.lying or level.standing:
            level.name = level.name or f"Level {number}"
            yield level
