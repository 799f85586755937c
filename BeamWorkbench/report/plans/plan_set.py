"""A frame's plans: which way they are turned, their scale, and the parts of one too large."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ...engine.result import NamedResult
from ...framing.result import CheckedMember, FrameResult
from .. import shorthand
from ..drawing import Drawing, Point
from ..figures.labels import Bounds
from ..sheet import Sheet
from ..typesetting.content import Block, Figure, Heading, Paragraph, muted
from ..typesetting.metrics import one_line, shortened
from . import legend, scales
from .levels import Level, is_drawn, levels
from .plan import MARGINS, Plan, whole_extent
from .view import PlanView, extent

_AROUND = legend.HEIGHT + 42.0  # of a page's height, for the heading and the notes too
_SMALL = 330.0  # points: a plan is drawn larger than 1/4 in to the foot only up to this height
_DIMENSIONS = (
    "Dimensions are to the outer faces of the framing, and to the centers of posts, beams and "
    "inner walls."
)


@dataclass(frozen=True)
class PlanSheet:
    title: str
    plan: Plan
    legend: Drawing

    def blocks(self) -> list[Block]:
        plan = self.plan
        species = shorthand.abbreviations(m.named for row in plan.level.rows for m in row.members)
        note = f"{_DIMENSIONS} {species}"
        if plan.unmarked:
            note += f" No room to name: {shortened(', '.join(plan.unmarked), 350, 6.2)}."
        return [
            Heading(self.title, "Seen from above, with what carries it"),
            Figure(plan.drawing, self.title, leads=True),
            Figure(self.legend, "Legend", leads=True),
            Paragraph(muted(note), 6.2),
        ]


class PlanSet:
    """All levels are turned the same way, and those of like size have one scale."""

    def __init__(self, members: Sequence[NamedResult], sheet: Sheet, frame: FrameResult) -> None:
        self._sheet, self._units = sheet, sheet.project.display
        marks = {named.name for named in members}
        self.view = PlanView(frame)
        drawn = (m.piece for m in frame.members if is_drawn(m.piece, self.view))
        if bars := [self.view.bar(piece) for piece in drawn if piece.mark in marks]:
            left, top, right, bottom = box = extent(bars)
            turned = self._scale((top, left, bottom, right)).points
            if turned > self._scale(box).points < 1.1:
                self.view = PlanView(frame, quarter=True)
        self.levels = levels(frame, marks, self.view)

    def _scale(self, box: Bounds) -> scales.Scale:
        width, depth = max(box[2] - box[0], 1.0), max(box[3] - box[1], 1.0)
        room = self._sheet.width - MARGINS, self._sheet.height - _AROUND - MARGINS
        most = min(room[0] / width, room[1] / depth, max(1.5, (_SMALL - MARGINS) / depth))
        return scales.fitting(most, self._units)

    def sheets(self) -> Iterator[PlanSheet]:
        own = [self._scale(whole_extent(level, self.view)) for level in self.levels]
        for level, scale in zip(self.levels, own, strict=True):
            least = min(scale.points, max(0.7 * scale.points, scales.LEGIBLE))
            shared = min((each for each in own if each.points >= least), key=lambda s: s.points)
            parts = list(self._parts(level, shared))
            whole = whole_extent(level, self.view) if len(parts) > 1 else None
            for number, plan in enumerate(parts, 1):
                title = f"Framing plan: {shortened(one_line(level.name), 200, 9.5, bold=True)}"
                title += f", part {number} of {len(parts)}" * (len(parts) > 1)
                yield PlanSheet(title, plan, legend.legend(plan, whole))

    def _parts(self, level: Level, scale: scales.Scale) -> Iterator[Plan]:
        """One plan, or its halves where that gives the callouts more room."""

        def drawn() -> Plan:
            return Plan(level, self.view, scale, self._sheet.width, self._units)

        plan = drawn() if scale.points >= scales.LEGIBLE else None
        halves = [] if plan and not plan.unmarked else self._halves(level)
        larger = [self._scale(whole_extent(half, self.view)) for half in halves]
        if halves and (plan is None or min(each.points for each in larger) > scale.points):
            for half, each in zip(halves, larger, strict=True):
                yield from self._parts(half, each)
        else:
            yield plan or drawn()

    def _halves(self, level: Level) -> list[Level]:
        """Across its longer side. Empty where that would leave a half as large as the whole."""
        box = whole_extent(level, self.view)
        axis = int(box[3] - box[1] > box[2] - box[0])
        middle = (box[axis] + box[axis + 2]) / 2
        centers: dict[CheckedMember, Point] = {
            member: self.view.bar(member.piece).center for member in level.members
        }
        halves = [
            self._part(level, {m for m, at in centers.items() if (at[axis] > middle) == second})
            for second in (False, True)
        ]
        if not all(half.members for half in halves):
            return []
        boxes = [whole_extent(half, self.view) for half in halves]
        smaller = min(b[axis + 2] - b[axis] for b in boxes) < 0.8 * (box[axis + 2] - box[axis])
        return halves if smaller else []

    def _part(self, level: Level, taken: set[CheckedMember]) -> Level:
        rows = [
            replace(row, members=kept)
            for row in level.rows
            if len(kept := tuple(filter(taken.__contains__, row.members))) > 1
        ]
        walls = []
        for wall in level.walls:
            if studs := list(filter(taken.__contains__, wall.studs)):
                start, end = (self.view.bar(studs[i].piece).center for i in (0, -1))
                bar = wall.bar._replace(start=start, end=end)
                walls.append(replace(wall, studs=studs, bar=bar))
        members = list(filter(taken.__contains__, level.members))
        others = [member.piece for member in level.members if member not in taken]
        context = [*level.context, *(piece for piece in others if piece.role != "stud")]
        boxes = [extent([self.view.bar(member.piece)]) for member in members] if level.pads else []
        pads = [pad for pad in level.pads if _meets(extent([self.view.bar(pad)]), boxes)]
        return replace(level, pads=pads, members=members, rows=rows, walls=walls, context=context)


def _meets(box: Bounds, others: Sequence[Bounds]) -> bool:
    return any(o[0] < box[2] and box[0] < o[2] and o[1] < box[3] and box[1] < o[3] for o in others)
