"""One level, or a part of it, drawn to a scale."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from ...engine.base.display import Units
from ...framing.model import Piece
from ...framing.result import CheckedMember
from ..drawing import Drawing, Point, Shape, Text, rectangle
from ..figures.labels import Bounds, grown
from . import callouts, dimensions, symbols
from .levels import WIDEST, Level
from .rows import REPEATED, Row
from .scales import Scale
from .tags import Spot, Tag, Tags, around, beside
from .view import Bar, PlanView, across, along, between, bounds_of, extent, point_at

# Points around the framing: for tags on every side, and for dimensions above and at the left.
_BAND = 22.0
_BEFORE = _BAND + dimensions.STEP + 10
MARGINS = _BEFORE + _BAND
_PAD_IN_BAND = 6.0  # in of a footing may lie in that margin, at any scale
_ONE_LOAD = 8.0  # in: uprights that are nearer make one point load
LAYERS = (
    "footings", "walls", "edges", "joists", "beams", "above", "hangers", "posts", "loads", "spans",
    "dimensions", "leaders", "callouts",
)  # fmt: skip


def _is_wall(piece: Piece) -> bool:
    return piece.role in ("plate", "wall")


def _footings(level: Level, view: PlanView) -> Iterator[tuple[Point, ...]]:
    """The outlines of those that are drawn, and of those that are proposed."""
    yield from (drawn := [view.outline(pad) for pad in level.pads])
    for member in level.members:
        for joint in member.named.joints:
            if joint.kind == "footing" and joint.side and joint.point:
                (x, y), side = view.point(joint.point), joint.side
                boxes = [box for box in map(bounds_of, drawn) if _within((x, y), box)]
                widest = max((min(b[2] - b[0], b[3] - b[1]) for b in boxes), default=0.0)
                if not boxes or (not joint.specified and side > widest + 0.5):
                    yield rectangle(x - side / 2, y - side / 2, side, side)


def framing_extent(level: Level, view: PlanView) -> Bounds:
    return extent([*(view.bar(m.piece) for m in level.members), *(w.bar for w in level.walls)])


def whole_extent(level: Level, view: PlanView) -> Bounds:
    box = framing_extent(level, view)
    corners = [corner for outline in _footings(level, view) for corner in outline]
    pads = grown(bounds_of(corners), -_PAD_IN_BAND, -_PAD_IN_BAND) if corners else box
    return bounds_of([box[:2], box[2:], pads[:2], pads[2:]])


class Plan:
    def __init__(
        self, level: Level, view: PlanView, scale: Scale, width: float, units: Units
    ) -> None:
        self.level, self.view, self.scale, self.units = level, view, scale, units
        self.extent = left, top, right, bottom = whole_extent(level, view)
        size = width, (bottom - top) * scale.points + MARGINS
        x = (width - (right - left) * scale.points - MARGINS) / 2 + _BEFORE
        self.origin = x - left * scale.points, _BEFORE - top * scale.points
        self.unmarked: list[str] = []
        self._tags = Tags(*size)
        self.layers = {name: Drawing(*size) for name in LAYERS}
        self.layers |= {"leaders": self._tags.leaders, "callouts": self._tags.drawing}
        self.drawing = Drawing(*size, parts=[(0, 0, layer) for layer in self.layers.values()])

        in_rows = {member for row in level.rows for member in row.members}
        in_walls = {stud for wall in level.walls for stud in wall.studs}
        alone = [m for m in level.members if m not in in_rows and m not in in_walls]
        self._draw_context()
        self._draw_members(in_rows, in_walls)
        self._dimension(alone)
        loads = self._draw_loads()
        for row in sorted(level.rows, key=lambda row: len(row.members)):
            self._call_out(row)
        self._name_ledgers()
        for team in sorted(_teams(alone), key=lambda team: self._bar(team[0].piece).length):
            self._name(team)
        for wall in level.walls:
            self._along(wall.mark, callouts.of_wall(wall), self._scaled(wall.bar))
        for point, uprights in loads:
            (tag,) = callouts.of_load(uprights, units)
            if not self._tags.put(tag, around(tag, point, symbols.LOAD_RADIUS)):
                self.unmarked.append(f"the load from {tag.lines[0].text}")
        for mark, bar, footings in level.foundations:
            if _within(bar.center, grown(self.extent, 6.0, 6.0)):
                self._along(mark, callouts.of_foundation(mark, footings), self._scaled(bar))

    def _point(self, point: Point) -> Point:
        (x, y), scale = self.origin, self.scale.points
        return x + point[0] * scale, y + point[1] * scale

    def _scaled(self, bar: Bar) -> Bar:
        return Bar(self._point(bar.start), self._point(bar.end), bar.width * self.scale.points)

    def _bar(self, piece: Piece) -> Bar:
        return self._scaled(self.view.bar(piece))

    def _context(self) -> Iterator[tuple[Piece, Bar]]:
        """As much of each as lies on the plan."""
        box = grown(self.extent, 8 / self.scale.points, 8 / self.scale.points)
        for piece in self.level.context:
            bar, low, high = self.view.bar(piece), 0.0, 1.0
            for axis in (0, 1):
                a, b = bar.start[axis], bar.end[axis]
                enter, leave = sorted((edge - a) / (b - a or 1e-9) for edge in box[axis::2])
                low, high = max(low, enter), min(high, leave)
            if low < high and bar.width <= WIDEST:
                ends = between(bar.start, bar.end, low), between(bar.start, bar.end, high)
                yield piece, Bar(*ends, bar.width)

    def _wall_bars(self) -> list[Bar]:
        bearing = (bar for piece, bar in self._context() if _is_wall(piece))
        return [*bearing, *(wall.bar for wall in self.level.walls if not wall.above)]

    def _draw_context(self) -> None:
        for outline in dict.fromkeys(_footings(self.level, self.view)):
            symbols.footing(self.layers["footings"], [self._point(each) for each in outline])
        for bar in (each.bar for each in self.level.foundations):
            if all(_within(end, grown(self.extent, 2.0, 2.0)) for end in (bar.start, bar.end)):
                ends = self._point(bar.start), self._point(bar.end)
                self.layers["walls"].line(*ends, color="rule", weight=3.0)  # if no more is drawn
        for bar in map(self._scaled, self._wall_bars()):
            symbols.wall(self.layers["walls"], bar)
            self._tags.avoid(bar)
        for bar in (self._scaled(wall.bar) for wall in self.level.walls if wall.above):
            symbols.overhead(self.layers["above"], bar)
            self._tags.avoid(bar)
        for piece, bar in self._context():
            if not _is_wall(piece):
                symbols.context(self.layers["edges"], self._scaled(bar))

    def _draw_members(self, in_rows: set[CheckedMember], in_walls: set[CheckedMember]) -> None:
        for member in sorted(self.level.members, key=lambda m: m.named.result.status == "NG"):
            piece, status, bar = member.piece, member.named.result.status, self._bar(member.piece)
            if self.view.stands(piece):
                if member not in in_walls or status != "OK":
                    symbols.post(self.layers["posts"], bar, status)
                    self._tags.taken.add(bounds_of(bar.corners))
                continue
            if member in in_rows or (piece.role in REPEATED and piece.plies == 1):
                symbols.joist(self.layers["joists"], bar, status)
            elif member in self.level.overhead and status == "OK":
                symbols.overhead(self.layers["above"], bar)
            else:
                symbols.beam(self.layers["beams"], bar, status)
                self._tags.avoid(bar)
            for contact in piece.supports:
                if contact.kind == "hanger":
                    at = self._point(self.view.point(contact.point))
                    symbols.hanger(self.layers["hangers"], at, bar.center, bar.width)
                    self._tags.avoid(Bar(at, between(at, bar.center, 8 / bar.length), 4.0))

    def _dimension(self, alone: Sequence[CheckedMember]) -> None:
        view, layer = self.view, self.layers["dimensions"]
        posts = [view.bar(member.piece) for member in alone if view.stands(member.piece)]
        beams = [view.bar(member.piece) for member in alone if member.piece.role == "beam"]
        edges = [
            view.bar(piece)
            for piece, bar in self._context()
            if piece.role in ("rim", "ledger") and math.isclose(bar.length, view.bar(piece).length)
        ]
        box = framing_extent(self.level, view)
        box = bounds_of([box[:2], box[2:], *(corner for bar in edges for corner in bar.corners)])
        corner, walls = self._point(self.extent[:2]), self._wall_bars()
        for axis in (0, 1):

            def on_page(place: float, axis: int = axis) -> float:
                return self.origin[axis] + place * self.scale.points

            supports = dimensions.stations(axis, walls, beams, posts)
            ends, line = (box[axis], box[axis + 2]), corner[1 - axis] - _BAND
            dimensions.strings(layer, axis, ends, supports, on_page, line, self.units)
        for item in layer.items:
            if isinstance(item, Text):
                self._tags.taken.add(item.bounds)
            elif isinstance(item, Shape) and math.dist(*item.points) > 20:
                self._tags.taken.add(grown(bounds_of(item.points), 0.2, 0.2))

    def _draw_loads(self) -> list[tuple[Point, list[CheckedMember]]]:
        found: list[tuple[Point, list[CheckedMember]]] = []
        for member in self.level.above:
            center = self.view.bar(member.piece).center
            near = next((each for at, each in found if math.dist(at, center) < _ONE_LOAD), None)
            if near is not None:
                near.append(member)
            elif _within(center, grown(self.extent, 6.0, 6.0)):
                found.append((center, [member]))
        found = [(self._point(center), members) for center, members in found]
        for point, _ in found:
            symbols.point_load(self.layers["loads"], point)
            self._tags.taken.add(grown((*point, *point), symbols.LOAD_RADIUS, symbols.LOAD_RADIUS))
        return found

    def _call_out(self, row: Row) -> None:
        """A span arrow in a gap near the row's middle, a line across the row, and the callout."""
        heading, bars = row.heading, [self._bar(member.piece) for member in row.members]
        places = [across(bar.center, heading) for bar in bars]
        longest = max(bar.length for bar in bars)
        middle = (len(bars) - 1) / 2
        options: list[tuple[float, float, list[float], Bar]] = []
        for index in sorted(range(len(bars) - 1), key=lambda i: abs(i + 0.5 - middle)):
            shorter = min(index, index + 1, key=lambda i: bars[i].length)
            offset = (places[index] + places[index + 1]) / 2
            stops = self._stops(row.members[shorter], heading)
            line = Bar(point_at(heading, stops[0], offset), point_at(heading, stops[-1], offset), 3)
            crowded = self._tags.taken.under(grown(bounds_of(line.corners), 16, 16))
            cost = len(options) / len(bars) + len(crowded) / 4 - 3 * line.length / longest
            options.append((cost, offset, stops, line))
        _, offset, stops, line = min(options)
        for start, end in pairwise(stops):
            ends = point_at(heading, start, offset), point_at(heading, end, offset)
            symbols.span(self.layers["spans"], *ends)
        self._tags.avoid(line)
        runs = [bar.run(heading) for bar in (bars[0], bars[-1])]
        low, high = max(pairwise(stops), key=lambda span: span[1] - span[0])
        at = low + 0.15 * (high - low)
        on_ends = [min(max(at, run[0]), run[1]) for run in runs]
        first, last = (point_at(heading, on_ends[i], places[i]) for i in (0, -1))
        symbols.reach(self.layers["spans"], first, last)
        self._along(row.members[0].named.name, callouts.of_row(row, self.units), line)

    def _stops(self, member: CheckedMember, heading: Point) -> list[float]:
        """Where its spans start and end."""
        piece, bar = member.piece, self._bar(member.piece)
        supports = [each.support.at for each in member.named.result.reactions]
        if piece.lean:
            supports = [*(contact.at for contact in piece.supports), piece.lean.at]
        shares = [min(max(at / piece.length, 0.0), 1.0) for at in supports]
        shares = shares if len(shares) > 1 else [0.0, 1.0]
        return sorted(along(between(bar.start, bar.end, share), heading) for share in shares)

    def _name(self, team: Sequence[CheckedMember]) -> None:
        mark, tags = team[0].named.name, callouts.of_members(team, team[0] in self.level.overhead)
        bar = max((self._bar(member.piece) for member in team), key=lambda bar: bar.length)
        if self.view.stands(team[0].piece):
            radius = max(bar.length, bar.width) / 2
            self._put(mark, ((tag, around(tag, bar.center, radius)) for tag in tags))
        else:
            self._along(mark, tags, bar._replace(width=min(bar.width, 12.0)))

    def _name_ledgers(self) -> None:
        """And ridge boards."""
        ridges = {m.piece.lean.ridge for m in self.level.members if m.piece.lean}
        for piece, bar in self._context():
            if piece.key in ridges and piece.skipped:
                self._along("a ridge board", callouts.of_ridge(), self._scaled(bar))
            elif piece.role == "ledger":
                hung = (
                    m
                    for m in self.level.members
                    if any(c.by == piece.key for c in m.piece.supports)
                )
                joints = (j for m in hung for j in m.named.joints if j.kind == "ledger")
                marks = ", ".join(dict.fromkeys(joint.mark for joint in joints))
                self._along("a ledger", callouts.of_ledger(marks), self._scaled(bar))

    def _along(self, mark: str, tags: Sequence[Tag], bar: Bar) -> None:
        self._put(mark, ((tag, beside(tag, bar)) for tag in tags))

    def _put(self, mark: str, choices: Iterable[tuple[Tag, Iterable[Spot]]]) -> None:
        if not any(self._tags.put(tag, spots) for tag, spots in choices):
            self.unmarked.append(mark)


def _within(point: Point, box: Bounds) -> bool:
    return box[0] <= point[0] <= box[2] and box[1] <= point[1] <= box[3]


def _teams(members: Sequence[CheckedMember]) -> list[list[CheckedMember]]:
    """Plies of one size that work together are named together."""
    by_key = {member.piece.key: member for member in members}
    teams = []
    while by_key:
        team = [by_key.pop(next(iter(by_key)))]
        for piece in (member.piece for member in team):  # which grows
            for key in (key for shared in piece.shared for key in shared.others):
                if key in by_key and math.dist(by_key[key].piece.drawn, piece.drawn) < 0.1:
                    team.append(by_key.pop(key))
        teams.append(team)
    return teams
