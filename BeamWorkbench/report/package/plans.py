"""The key plans, a page each."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from ...engine.result import NamedResult
from ...framing.result import FrameResult
from .. import phrases
from ..drawing import Drawing
from ..figures.plan import Outline, Plan, extent, legend
from ..sheet import Sheet
from ..typesetting.content import Block, Figure, Heading, Paragraph
from ..typesetting.layout import strips
from ..typesetting.metrics import shortened
from .levels import PlanView, levels

_FEW_POSTS = 12  # more get a plan of their own
_AROUND = 96.0  # of a page's height, for the heading, the legend and a note
_LEAST_SCALE = 0.4  # points to the inch
_AMPLE_SCALE = 2.0  # where marks do not fit at this, a larger plan would not help


def key_plans(
    members: Sequence[NamedResult], sheet: Sheet, frame: FrameResult
) -> Iterator[tuple[str, Drawing]]:
    """Each with its title."""
    view, units = PlanView(frame), sheet.project.display
    size = sheet.width, sheet.height - _AROUND
    for level in levels(members, frame, view):
        name = shortened(level.name, 200, 9.5, bold=True)
        views = [(name, [*level.lying, *level.standing])]
        if level.lying and len(level.standing) > _FEW_POSTS:
            views = [(f"posts and studs under {name}", level.standing), (name, level.lying)]
        for subject, outlines in views:
            parts = list(_legible(outlines, level.context, size))
            for number, plan in enumerate(parts, 1):
                title = f"Key plan: {subject}"
                title += f", part {number} of {len(parts)}" if len(parts) > 1 else ""
                whole = extent(outlines) if len(parts) > 1 else None
                blocks: list[Block] = [
                    Heading(title, "Seen from above"),
                    Figure(plan.drawing, title),
                    Figure(legend(plan, whole, view.axis, units), "Legend"),
                ]
                if plan.unmarked:
                    marks = shortened(phrases.names(sorted(plan.unmarked)), 1.7 * sheet.width, 7)
                    blocks.append(Paragraph(f"Drawn, with no room for their marks: {marks}", 7))
                (body,) = sheet.paginate(strips(blocks, sheet.width))
                yield title, body


def _legible(
    outlines: Sequence[Outline], context: Sequence[Outline], size: tuple[float, float]
) -> Iterator[Plan]:
    """One plan, or its halves where that gives the marks more room."""
    scale = Plan.scale_for(outlines, size)
    plan = Plan(outlines, context, size) if scale >= _LEAST_SCALE else None
    halves = [] if plan and (not plan.unmarked or scale >= _AMPLE_SCALE) else _halves(outlines)
    if halves and (len(outlines) > 150 or max(Plan.scale_for(h, size) for h in halves) > scale):
        for half in halves:
            yield from _legible(half, context, size)
    else:
        yield plan or Plan(outlines, context, size)


def _halves(outlines: Sequence[Outline]) -> list[list[Outline]]:
    """Across the way that their centers spread most. Empty where they cannot be parted."""
    centers = [outline.center for outline in outlines]
    ranges = [(min(values), max(values)) for values in zip(*centers, strict=True)]
    axis = max((0, 1), key=lambda i: ranges[i][1] - ranges[i][0])
    middle = sum(ranges[axis]) / 2
    first = [outline for outline in outlines if outline.center[axis] <= middle]
    second = [outline for outline in outlines if outline.center[axis] > middle]
    return [first, second] if ranges[axis][1] - ranges[axis][0] > 1 else []
