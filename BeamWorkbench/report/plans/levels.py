"""A frame by level: each floor, ceiling or roof, with what carries it and what lands on it."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple

import numpy as np

from ...engine.base.messages import listed
from ...engine.joint import Joint
from ...framing.joints.find import wall_loads
from ...framing.model import Piece
from ...framing.result import CheckedMember, FrameResult
from ..strip_footings import is_strip, wall_over
from .rows import Row, rows_of
from .view import Bar, PlanView, bounds_of
from .walls import Wall, walls_of

_ONE_LEVEL = 24.0  # in: planes of one use that are nearer than this are drawn together
_BESIDE = 26.0  # in plan, from a piece to the framing that it may belong to
_UNDER = 60.0  # a header is no farther below its level
_ON_TOP = 7.0  # a subfloor and plates lie between a level and what stands on it
_LEAST_POINT_LOAD = 1000.0  # lb: less, from a stud, is a part of its wall's load
WIDEST = 24.0  # of a member or a wall
_WIDEST_PAD = 96.0
_EDGING = ("rim", "ledger", "blocking")


class FoundationWall(NamedTuple):
    mark: str
    bar: Bar
    footings: list[Joint]


@dataclass(eq=False)
class Level:
    names: list[str]
    low: float
    high: float
    use: str = ""
    members: list[CheckedMember] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    walls: list[Wall] = field(default_factory=list)  # under it
    context: list[Piece] = field(default_factory=list)  # drawn, and not called out as members
    pads: list[Piece] = field(default_factory=list)  # footings and piers
    foundations: list[FoundationWall] = field(default_factory=list)
    above: list[CheckedMember] = field(default_factory=list)  # uprights that land on it
    overhead: list[CheckedMember] = field(default_factory=list)  # of walls that carry no level

    @property
    def name(self) -> str:
        stems = {name.rstrip("0123456789 ") for name in self.names}
        if len(self.names) > 1 and len(stems) == 1 and (stem := stems.pop()) not in self.names:
            return f"{stem}s {listed([name[len(stem) :].strip() for name in self.names], 'and')}"
        return listed(self.names, "and")


class _Framing:
    """The pieces whose level is settled, to find the nearest of them."""

    def __init__(self, view: PlanView, most: int) -> None:
        self._view, self._boxes = view, np.empty((most, 7))
        self._levels: list[Level] = []

    def add(self, piece: Piece, level: Level) -> None:
        plan = bounds_of(self._view.bar(piece).corners)
        self._boxes[len(self._levels)] = (*plan, *self._view.heights(piece), level.use == "roof")
        self._levels.append(level)

    def nearest(self, bar: Bar, height: float, up: float, down: float) -> Level | None:
        """Of framing that starts no more than `up` above the height, or ends `down` below it."""
        left, top, right, bottom = bounds_of(bar.corners)
        x0, y0, x1, y1, low, high, roof = self._boxes[: len(self._levels)].T
        aside = np.maximum(np.maximum(x0 - right, left - x1), np.maximum(y0 - bottom, top - y1))
        (near,) = np.nonzero((aside <= _BESIDE) & (low - height <= up) & (height - high <= down))
        if not len(near):
            return None
        # A roof spans many heights, so a floor or a ceiling that is about as near comes first.
        apart = np.maximum(np.maximum(low - height, height - high), 0) + _ONE_LEVEL * roof
        apart += 0.05 * abs(high - height) + 0.2 * aside.clip(0)
        return self._levels[int(near[apart[near].argmin()])]


def is_drawn(piece: Piece, view: PlanView) -> bool:
    """The box around a slab, or around all the walls of a house, would say nothing on a plan."""
    return view.bar(piece).width <= WIDEST


class _Sorter:
    """Gives each member its level, from the framing down to what carries it."""

    def __init__(self, frame: FrameResult, view: PlanView) -> None:
        self._view, pieces = view, frame.frame.pieces
        self.found, self.level_of = _of_planes(frame, view)
        self.framing = _Framing(view, len(pieces) + len(self.level_of))
        for key, level in self.level_of.items():
            self.framing.add(pieces[key], level)
        members = [member for member in frame.members if is_drawn(member.piece, view)]
        members.sort(key=lambda m: (view.stands(m.piece), -view.heights(m.piece)[1]))
        self._one_by_one(m.piece for m in members if m.piece.role not in ("stud", "header"))
        # The studs on one plate, and the headers on them, are never parted.
        stories: dict[int, list[CheckedMember]] = defaultdict(list)
        for member in members:
            if member.piece.role == "stud":
                stories[round(view.heights(member.piece)[0] / _ON_TOP + 0.01)].append(member)
        for wall in (wall for each in stories.values() for wall in walls_of(each, pieces, view)):
            top = max(view.heights(stud.piece)[1] for stud in wall.studs)
            level = self.framing.nearest(wall.bar, top, _UNDER, _ON_TOP) or self._at(top)
            self.level_of.update((stud.piece.key, level) for stud in wall.studs)
        for piece in (member.piece for member in members if member.piece.role == "header"):
            for key in (each.by for each in piece.supports if each.by in pieces):
                if pieces[key].role == "stud" and key in self.level_of:
                    self.level_of.setdefault(piece.key, self.level_of[key])
        self._one_by_one(member.piece for member in members)

    def _one_by_one(self, pieces: Iterable[Piece]) -> None:
        view = self._view
        for piece in (piece for piece in pieces if piece.key not in self.level_of):
            low, high = view.heights(piece)
            down = _ON_TOP if view.stands(piece) else min(high - low, _ONE_LEVEL) + 1
            level = self.framing.nearest(view.bar(piece), high, _UNDER, down) or self._at(high)
            self.level_of[piece.key] = level
            if piece.role == "beam" or not (level.use or view.stands(piece)):
                self.framing.add(piece, level)

    def _at(self, height: float) -> Level:
        """For what is under no floor or roof."""
        alike = (x for x in self.found if not x.use and abs(x.high - height) < _ONE_LEVEL)
        if (level := next(alike, None)) is None:
            self.found.append(level := Level([], height, height))
        return level

    def under(self, upright: Piece) -> Level | None:
        foot = self._view.heights(upright)[0]
        return self.framing.nearest(self._view.bar(upright), foot, 0.0, _ON_TOP)


def levels(frame: FrameResult, marks: Collection[str], view: PlanView) -> list[Level]:
    """From the ground up. Members that are not among the `marks` are only context."""
    sorter = _Sorter(frame, view)
    for member in frame.members:
        piece, level = member.piece, sorter.level_of.get(member.piece.key)
        if level and member.named.name in marks:
            level.members.append(member)
            for carrier in _skipped_carriers(piece, frame):
                pads = list(_pads(carrier, frame, view)) if piece.role in ("post", "beam") else []
                level.pads += pads
                level.context += [] if pads else [carrier]
            loads = view.stands(piece) and _is_point_load(member, frame)
            if loads and (under := sorter.under(piece)) and under is not level:
                under.above.append(member)
        elif level:
            level.context.append(piece)
    for piece in (piece for piece in frame.skipped if piece.role in _EDGING):
        if level := sorter.framing.nearest(view.bar(piece), view.heights(piece)[1], 0.0, 3.0):
            level.context.append(piece)
    for level in sorter.found:  # bare walls get no plan of their own, if they stand on one
        studs = [member.piece for member in level.members if member.piece.role == "stud"]
        bare = studs and all(m.piece.role in ("stud", "header") for m in level.members)
        if bare and not level.use and (under := sorter.under(studs[0])) and under.use:
            under.overhead += level.members
            level.members = []
    walls = wall_loads(frame)
    strips = [(wall_over(joint, walls), joint) for joint in frame.joints if is_strip(joint)]
    for wall in walls:
        bar = Bar(view.point(wall.start), view.point(wall.end), 6.0)
        middle, height = bar._replace(start=bar.center, end=bar.center), view.up @ wall.start
        if level := sorter.framing.nearest(middle, float(height), math.inf, _ONE_LEVEL):
            footings = [joint for mark, joint in strips if mark == wall.mark]
            level.foundations.append(FoundationWall(wall.mark, bar, footings))
    return list(_finished(sorted(sorter.found, key=lambda level: level.high), frame, view))


def _skipped_carriers(piece: Piece, frame: FrameResult) -> Iterator[Piece]:
    for contact in piece.contacts or piece.supports:
        carrier = frame.frame.pieces.get(contact.by)
        if carrier and carrier.skipped and piece.role != "stud" and carrier.role != "decking":
            yield carrier


def _pads(carrier: Piece, frame: FrameResult, view: PlanView) -> Iterator[Piece]:
    """A pad, or a pier and the pad under it."""
    found = [carrier]
    for piece in found:
        short, long = sorted((view.bar(piece).length, view.bar(piece).width))
        if not piece.timber and long <= min(_WIDEST_PAD, 2 * short):
            yield piece
            found += (each for each in _skipped_carriers(piece, frame) if each not in found)


def _is_point_load(member: CheckedMember, frame: FrameResult) -> bool:
    if member.piece.role != "stud":
        return True
    carried = (frame.frame.pieces.get(key) for key in member.loaded_by)
    greatest = max((each.max for each in member.named.result.reactions), default=0.0)
    return greatest >= _LEAST_POINT_LOAD and any(
        piece and piece.role in ("beam", "header", "post") for piece in carried
    )


def _of_planes(frame: FrameResult, view: PlanView) -> tuple[list[Level], dict[str, Level]]:
    found: list[Level] = []
    level_of: dict[str, Level] = {}
    for plane in frame.planes:
        heights = [z for key in plane.members for z in view.heights(frame.frame.pieces[key])]
        use = "floor" if plane.use == "deck" else plane.use
        if not heights:
            continue
        if use == "floor" and abs(plane.slope) > 15:
            continue  # a stair is drawn with the floor that it climbs to
        low, high = min(heights), max(heights)
        beside = (x for x in found if x.use == use and max(low - x.high, x.low - high) < _ONE_LEVEL)
        if level := next(beside, None):
            level.names.append(plane.name)
            level.low, level.high = min(low, level.low), max(high, level.high)
        else:
            found.append(level := Level([plane.name], low, high, use))
        level_of.update(dict.fromkeys(plane.members, level))
    return found, level_of


def _finished(found: Sequence[Level], frame: FrameResult, view: PlanView) -> Iterator[Level]:
    walls = 0
    for number, level in enumerate(
        (level for level in found if level.members or level.overhead), 1
    ):
        level.names = level.names or [f"Level {number}"]
        level.context = list(dict.fromkeys(level.context))
        lying = [member for member in level.members if not view.stands(member.piece)]
        level.rows = list(rows_of(lying, view))
        level.walls = list(walls_of(level.members, frame.frame.pieces, view))
        level.walls += (
            replace(wall, above=True) for wall in walls_of(level.overhead, frame.frame.pieces, view)
        )
        level.members += level.overhead
        for wall in level.walls:
            walls += 1
            wall.mark = f"W{walls}"
        yield level
