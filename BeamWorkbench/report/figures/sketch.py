"""A member in elevation, with its loads, supports, reactions and dimensions."""

from __future__ import annotations

import math
from itertools import pairwise

from ...engine.base.display import Units
from ...engine.model import Beam, Post, Support
from ...engine.result import Result
from .. import phrases
from ..drawing import Drawing, Point, Text, cropped, rectangle
from .labels import Labels
from .loading import load_bands, one_band
from .post import post_sketch
from .scale import LABEL, Scale

_DEPTH = 10.0  # of the beam, whatever its own
_STEEPEST = 46.0  # the most that it is drawn to rise
_SUPPORT = 7.5  # its height


def sketch(result: Result, units: Units, width: float, small: bool = False) -> Drawing | None:
    """None where nothing is known of the member's shape. A `small` one leaves more to tables."""
    member = result.member
    if member is None or not phrases.drawable(member):
        return None
    if isinstance(member, Post):
        return post_sketch(member, result, units, width, small)
    elevation = _Elevation(member, units, width, small)
    elevation.dimension(elevation.add_reactions(result))
    return cropped(elevation.drawing)


def load_diagram(beam: Beam, units: Units, width: float) -> Drawing:
    """The sketch without reactions and dimensions."""
    return cropped(_Elevation(beam, units, width).drawing)


class _Elevation:
    """The highest point of the beam is at y = 0."""

    def __init__(self, beam: Beam, units: Units, width: float, small: bool = False) -> None:
        self.small = small
        self.beam, self.units, self.scale = beam, units, Scale(beam, width)
        self.drawing = Drawing(width)
        self.labels = Labels(self.drawing)
        run = self.scale.right - self.scale.left
        steepest = _STEEPEST / 4 if small else _STEEPEST
        self.rise = min(steepest, run * math.tan(math.radians(abs(beam.slope))))
        bands = (one_band if small else load_bands)(beam, self.scale, units, width)
        self.drawing.place(bands, 0, -bands.height - 1)
        self.drawing.polygon([*self._edge("top"), *self._edge("bottom")[::-1]], "wood", "ink", 0.6)
        for support in beam.supports:
            self._support(support)
        if beam.slope:
            self.labels.put(map(self._slope_label, (0.72, 0.6, 0.48, 0.36, 0.24)))
        if beam.roll:
            x, y = self._point(beam.length / 2, _DEPTH + 10)
            text = f"Rolled {phrases.slope(beam.roll)} about its own axis"
            self.labels.put(Text(x + dx, y, text, LABEL, "muted", "middle") for dx in (0, -90, 90))

    def _slope_label(self, share: float) -> Text:
        """Under the beam, from that share of the way up."""
        rising = self.beam.slope > 0
        x, y = self._point(self.beam.length * (share if rising else 1 - share), _DEPTH + 12)
        text = f"Slope {phrases.slope(self.beam.slope)}"
        return Text(x, y, text, LABEL, "muted", "start" if rising else "end")

    def _point(self, at: float, below_top: float) -> Point:
        share = max(0.0, min(1.0, at / self.beam.length))
        return self.scale.x(at), self.rise * (
            1 - share if self.beam.slope > 0 else share
        ) + below_top

    def _edge(self, face: str) -> list[Point]:
        """From left to right, in and out of each notch."""
        beam, points = self.beam, []
        notches = [notch for notch in beam.notches if notch.face == face]
        places = {0.0, beam.length, *(at for notch in notches for at in (notch.start, notch.end))}
        for start, end in pairwise(sorted(places)):
            cuts = [n.depth / beam.section.d for n in notches if n.start <= start and end <= n.end]
            depth = _DEPTH * min(0.9, max(0.2, *cuts)) if cuts else 0.0
            below_top = depth if face == "top" else _DEPTH - depth
            points += [self._point(start, below_top), self._point(end, below_top)]
        return points

    def _support(self, support: Support) -> None:
        x, y = self._point(support.at, _DEPTH)
        if support.kind == "bearing":
            half = max(2.0, support.bearing * self.scale.per_inch / 2)
            self.drawing.line((x - half, y + 0.6), (x + half, y + 0.6), weight=1.2)
            corners = ((x, y + 1), (x + 4.5, y + _SUPPORT), (x - 4.5, y + _SUPPORT))
            self.drawing.polygon(corners, "tint", "ink", 0.6)
        elif support.kind == "hanger":
            inward = 1 if support.at < self.beam.length / 2 else -1
            carrier = rectangle(x, y - _DEPTH - 1, -5 * inward, _DEPTH + 6)
            self.drawing.polygon(carrier, "tint", "ink", 0.6)
            self.drawing.line((x, y - _DEPTH), (x, y + 0.8), (x + 6 * inward, y + 0.8), weight=1.5)
        else:
            self.drawing.polygon(rectangle(x - 3, y, 6, _SUPPORT), "tint", "ink", 0.6)
            for down in (0.3, 0.7):
                self.drawing.polygon(rectangle(x - 1, y - down * _DEPTH - 1, 2, 2), "ink")
        self.labels.occupied.add((x - 5, y, x + 5, y + _SUPPORT))
        self.labels.occupied.add((x, y, x + 0.1, y + _SUPPORT + 11.5))  # its reaction's arrow

    def add_reactions(self, result: Result) -> float:
        """Returns how far down they reach."""
        lowest = self.rise + _DEPTH + _SUPPORT
        numbered = list(enumerate(() if result.reason else result.reactions, 1))
        for number, reaction in sorted(numbered, key=lambda pair: -pair[1].max):
            x, y = self._point(reaction.support.at, _DEPTH + _SUPPORT + 1.5)
            self.drawing.arrow((x, y + 10), (x, y), "ink", 0.8)
            self.labels.put([Text(x + 4, y + 8, str(number), LABEL, "muted")])
            if self.small:
                lowest = max(lowest, y + 4)
                continue
            lines = [(self.units.force(reaction.max), "ink")]
            if phrases.lifts(reaction):
                lines.append((f"uplift {self.units.force(reaction.uplift)}", "ng"))
            placed = [
                self.labels.put(
                    Text(x, y + 17.5 + 8 * row, text, LABEL, color, "middle", bold=True)
                    for row in range(first, first + 3)
                )
                for first, (text, color) in enumerate(lines)
            ]
            lowest = max(lowest, y + 10, *(each.y + 2 for each in placed if each))
        return lowest

    def dimension(self, top: float) -> None:
        """The overhangs and spans, and under them the whole length."""
        beam = self.beam
        inner = [support.at for support in beam.supports]
        if len(inner) > 1:
            left, right = beam.supports[0], beam.supports[-1]
            before = [0.0] * (left.at > left.bearing / 2 + 0.5)
            after = [beam.length] * (beam.length - right.at > right.bearing / 2 + 0.5)
            top += 12
            places = [*before, *inner, *after]
            self._chain(places, top, "")
            if self.small or places[-1] - places[0] > beam.length - 0.01:
                return
        self._chain([0.0, beam.length], top + 12, " overall")

    def _chain(self, places: list[float], y: float, suffix: str) -> None:
        xs = [self.scale.x(at) for at in places]
        self.drawing.line((xs[0], y), (xs[-1], y), color="muted", weight=0.35)
        for x in xs:
            self.drawing.line((x, y - 3), (x, y + 3), color="muted", weight=0.35)
            self.drawing.line((x - 1.6, y + 1.6), (x + 1.6, y - 1.6), weight=0.7)
        for start, end in sorted(pairwise(places), key=lambda pair: pair[0] - pair[1]):
            left, right = self.scale.x(start), self.scale.x(end)
            length = self.units.length(end - start) + suffix
            text = Text((left + right) / 2, y - 2.4, length, LABEL, anchor="middle")
            if text.width < right - left - 3:
                self.labels.put([text])
            elif start == places[0]:
                self.labels.put([Text(left - 3, y + 2.4, length, LABEL, anchor="end")])
            elif end == places[-1]:
                self.labels.put([Text(right + 3, y + 2.4, length, LABEL)])
