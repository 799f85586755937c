"""Members seen from above, each with its mark. Their status shows without color too."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from ...engine.base.display import Units
from ..drawing import Drawing, Point, Shape, Text, rectangle
from ..typesetting.content import status_color
from .labels import Bounds, Occupied, grown
from .scale import LABEL

_MARK = 6.2  # its size
_MARGIN = 34.0  # around the members, for their marks
_LARGEST = 3.0  # points to the inch
_FILLS = {"OK": "ok_tint", "NG": "ng", "UNCHECKED": "paper"}
_SUFFIXES = {"OK": "", "NG": " NG", "UNCHECKED": " ?"}
_SHARES = (0.5, 0.38, 0.62, 0.26, 0.74, 0.14, 0.86)  # of a member's length


@dataclass(frozen=True)
class Outline:
    """Inches, with y running down the page. Its first side runs along the member."""

    corners: tuple[Point, ...]
    mark: str = ""
    status: str = ""
    standing: bool = False

    @property
    def center(self) -> Point:
        return _between(self.corners[0], self.corners[2], 0.5)


def _between(first: Point, second: Point, share: float) -> Point:
    return first[0] + (second[0] - first[0]) * share, first[1] + (second[1] - first[1]) * share


def _bounds(points: Sequence[Point]) -> Bounds:
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _nearest(box: Bounds, point: Point) -> Point:
    return min(max(point[0], box[0]), box[2]), min(max(point[1], box[1]), box[3])


def extent(outlines: Sequence[Outline]) -> Bounds:
    return _bounds([corner for outline in outlines for corner in outline.corners])


def _shape(corners: Sequence[Point], status: str) -> Shape:
    dashed = status == "UNCHECKED"
    return Shape(tuple(corners), status_color(status), _FILLS[status], 0.55, dashed)


def _tag(text: Text, status: str) -> tuple[Shape, Text]:
    left, top, right, bottom = _box(text)
    frame = _shape(rectangle(left, top, right - left, bottom - top), status)
    if status == "NG":
        return frame, replace(text, color="paper")
    return replace(frame, fill="paper", weight=0.35), text


def _box(text: Text) -> Bounds:
    return grown(text.bounds, *((0.9, 1.6) if text.upright else (1.6, 0.9)))


def _centered(words: str, at: Point, upright: bool) -> Text:
    dx, dy = (0.3 * _MARK, 0.0) if upright else (0.0, 0.3 * _MARK)
    return Text(at[0] + dx, at[1] + dy, words, _MARK, "ink", "middle", True, upright=upright)


class Plan:
    def __init__(
        self, outlines: Sequence[Outline], context: Sequence[Outline], size: tuple[float, float]
    ) -> None:
        self.extent = left, top, right, bottom = extent(outlines)
        self.scale = self.scale_for(outlines, size)
        self.drawing = Drawing(size[0], (bottom - top) * self.scale + 2 * _MARGIN)
        self.unmarked: list[str] = []
        self._origin = (size[0] - (left + right) * self.scale) / 2, _MARGIN - top * self.scale
        self._tags, self._members, self._lines = Occupied(), Occupied(), Occupied()
        self._top = Drawing(size[0])

        for outline in context:
            self._draw_context(self._on_page(outline).corners)
        placed = [self._on_page(outline) for outline in outlines]
        placed.reverse()  # lowest first; but a post, or a member that fails, is never hidden
        for outline in sorted(placed, key=lambda each: (each.status == "NG", each.standing)):
            self.drawing.add(_shape(outline.corners, outline.status))
            self._members.add(_bounds(outline.corners))
        for outline in sorted(placed, key=lambda each: math.dist(*each.corners[:2])):
            self._mark(outline)
        self.drawing.place(self._top, 0, 0)

    @staticmethod
    def scale_for(outlines: Sequence[Outline], size: tuple[float, float]) -> float:
        left, top, right, bottom = extent(outlines)
        sides = zip(size, (right - left, bottom - top), strict=True)
        return min(_LARGEST, *((room - 2 * _MARGIN) / max(side, 1.0) for room, side in sides))

    def _on_page(self, outline: Outline) -> Outline:
        (x0, y0), scale = self._origin, self.scale
        corners = tuple((x0 + x * scale, y0 + y * scale) for x, y in outline.corners)
        return replace(outline, corners=corners)

    def _draw_context(self, corners: Sequence[Point]) -> None:
        """As much of each side as lies on the plan."""
        for start, end in zip(corners, (*corners[1:], corners[0]), strict=True):
            low, high = 0.0, 1.0
            for a, b, limit in zip(
                start, end, (self.drawing.width, self.drawing.height), strict=True
            ):
                enter, leave = sorted((edge - a) / (b - a or 1e-9) for edge in (0.0, limit))
                low, high = max(low, enter), min(high, leave)
            if low < high:
                ends = _between(start, end, low), _between(start, end, high)
                self.drawing.line(*ends, color="rule", weight=0.4)
                self._lines.add(_bounds(ends))

    def _mark(self, outline: Outline) -> None:
        """On the member if it can be, and else beside it with a leader."""
        own, best = _bounds(outline.corners), None
        for rank, (text, anchor) in enumerate(self._places(outline)):
            box = _box(text)
            inside = (
                min(box) >= 0 and box[2] <= self.drawing.width and box[3] <= self.drawing.height
            )
            if not inside or self._tags.under(grown(box, 0.8, 0.8)):
                continue
            covered = self._members.under(box) - {own}
            # A mark must not hide a post, and should not be taken for a neighbor's.
            over_beam = 1 if _nearest(box, anchor) == anchor else 40
            sizes = (max(other[2] - other[0], other[3] - other[1]) for other in covered)
            cost = rank + sum(over_beam if size > 24 else 100 for size in sizes)
            leader = _bounds((anchor, _between(box[:2], box[2:], 0.5)))
            if outline.standing:
                cost += 12 * len((self._tags.under(leader) | self._members.under(leader)) - {own})
                cost += 6 * bool(self._lines.under(box))
            if best is None or cost < best[0]:
                best = cost, text, anchor
            if best[0] <= rank:
                break
        if best is None:
            self.unmarked.append(outline.mark)
            return
        _, text, anchor = best
        box = _box(text)
        edge = _nearest(box, anchor)
        if edge != anchor:
            self.drawing.line(anchor, edge, weight=0.35)
            self._tags.add(_bounds((anchor, edge)))
        self._tags.add(box)
        self._top.add(*_tag(text, outline.status))

    def _places(self, outline: Outline) -> Iterator[tuple[Text, Point]]:
        """The best first, each with the point of the member that it names."""
        words, (a, b, c, d) = outline.mark + _SUFFIXES[outline.status], outline.corners
        start, end = _between(a, d, 0.5), _between(b, c, 0.5)
        length = _centered(words, a, False).width + 4
        x, y = outline.center
        if not outline.standing and math.dist(start, end) > 1.3 * length:
            upright = abs(end[1] - start[1]) > abs(end[0] - start[0])
            for share in _SHARES:
                at = _between(start, end, share)
                yield _centered(words, at, upright), at
        left, top, right, bottom = _bounds(outline.corners)
        reach = (right - left) / 2, (bottom - top) / 2
        # Outward from the plan's middle first, where there is most room.
        away = x - self.drawing.width / 2, y - self.drawing.height / 2
        sides = self.extent[2] - self.extent[0] + 1, self.extent[3] - self.extent[1] + 1
        ways = sorted(
            ((1, 0), (-1, 0), (0, 1), (0, -1)),
            key=lambda way: -way[0] * away[0] / sides[0] - way[1] * away[1] / sides[1],
        )
        for gap in (3.0, 3.0 + length, 3.0 + 2 * length):
            for slide in (0.0, 5.0, -5.0, 10.0, -10.0):
                for i, j in ways:
                    far = [side + gap + length / 2 for side in reach]
                    at = x + i * far[0] + j * slide, y + j * far[1] + i * slide
                    yield _centered(words, at, upright=j != 0), (x, y)


def legend(plan: Plan, whole: Bounds | None, axis: tuple[str, Point], units: Units) -> Drawing:
    """With a scale bar, one of the model's axes, and where a part lies in the `whole`."""
    drawing = Drawing(plan.drawing.width, 44.0)
    drawing.line((0, 0), (drawing.width, 0), color="rule")
    for row, (status, meaning) in enumerate(zip(_FILLS, ("OK", "NG", "Unchecked"), strict=True)):
        y = 11.0 + 12 * row
        drawing.add(_shape(rectangle(0, y - 1.6, 54, 3.2), status))
        drawing.add(*_tag(_centered(f"Mark{_SUFFIXES[status]}", (27, y), False), status))
        drawing.add(Text(60, y + 2.4, meaning, LABEL))
    drawing.line((116, 11), (136, 11), color="rule", weight=0.4)
    drawing.add(Text(141, 13.4, "Plates, walls and other solids that are not checked here", LABEL))

    unit = 1 / 0.0254 if units.si else 12.0
    lengths = [unit * n * 10**power for power in range(-1, 6) for n in (1, 2, 5)]
    length = max((x for x in lengths if x * plan.scale <= 110), default=lengths[0])
    end = 116 + length * plan.scale
    drawing.line((116, 29), (116, 33), (end, 33), (end, 29), weight=0.7)
    drawing.add(Text(end + 5, 34, units.length(length), LABEL))
    name, (dx, dy) = axis
    drawing.arrow((320 - 11 * dx, 28 - 11 * dy), (320 + 11 * dx, 28 + 11 * dy), "ink", 0.5)
    drawing.add(Text(335, 30.4, f"{name} axis of the model", LABEL))

    if whole:
        scale = min(100 / (whole[2] - whole[0] + 1), 36 / (whole[3] - whole[1] + 1))
        for (left, top, right, bottom), fill in ((whole, "paper"), (plan.extent, "rule")):
            x, y = drawing.width - 1 + (left - whole[2]) * scale, 6 + (top - whole[1]) * scale
            box = rectangle(x, y, (right - left) * scale, (bottom - top) * scale)
            drawing.polygon(box, fill, "muted", 0.4)
    return drawing
