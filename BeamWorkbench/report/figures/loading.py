"""The loads on a beam, as one band for each case."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from ...engine.base.display import Units
from ...engine.model import WINDS, Beam, LineLoad, PointLoad
from .. import phrases
from ..drawing import Drawing, Text, cropped
from ..load_sums import small_loads
from .labels import Labels
from .scale import LABEL, Scale

_HIGHEST, _LOWEST = 13.0, 5.0  # of a line load
_ARROW, _SHORT_ARROW = 21.0, 16.0  # of a point load
_LONGEST_NAME = 16  # characters of a source beside its arrow
_ONE_PLACE = 5.0  # point loads that are drawn nearer than this become one arrow
_GAP = 3.0  # between bands, so that no label is taken for the arrow above it
_STEP = 15.0  # between a line load's arrows


class _Stretch(NamedTuple):
    """A length over which the line loads of a case add up to a straight line of one sign."""

    start: float
    end: float
    w_start: float
    w_end: float

    @property
    def peak(self) -> float:
        return max(abs(self.w_start), abs(self.w_end))


def _intensity(load: LineLoad | _Stretch, at: float) -> float:
    return load.w_start + (load.w_end - load.w_start) * (at - load.start) / (load.end - load.start)


def _stretches(loads: Sequence[LineLoad]) -> Iterator[_Stretch]:
    for start, end in pairwise(sorted({x for load in loads for x in (load.start, load.end)})):
        over = [load for load in loads if load.start <= start and end <= load.end]
        first, last = (sum(_intensity(load, at) for load in over) for at in (start, end))
        if first * last < 0:
            zero = start + (end - start) * first / (first - last)
            yield from (_Stretch(start, zero, first, 0.0), _Stretch(zero, end, 0.0, last))
        elif first or last:
            yield _Stretch(start, end, first, last)


def _joined(stretches: Iterator[_Stretch]) -> list[_Stretch]:
    """Neighbors of one uniform load become one."""
    found: list[_Stretch] = []
    for stretch in stretches:
        last = found[-1] if found else None
        ws = (*stretch[2:], *last[2:]) if last and last.end == stretch.start else ()
        if last and ws and max(ws) - min(ws) <= 1e-6 * stretch.peak:
            found[-1] = last._replace(end=stretch.end)
        elif stretch.end > stretch.start:
            found.append(stretch)
    return found


def _arrows(loads: Sequence[PointLoad], scale: Scale) -> list[tuple[float, float]]:
    """Each one's x and force, greatest first. What would print as nothing is not drawn."""
    groups: list[list[PointLoad]] = []
    for load in sorted(loads, key=lambda load: load.at):
        if not groups or scale.x(load.at) - scale.x(groups[-1][0].at) > _ONE_PLACE:
            groups.append([])
        groups[-1].append(load)
    found = [
        (scale.x(max(group, key=lambda load: abs(load.force)).at), sum(x.force for x in group))
        for group in groups
    ]
    return sorted((each for each in found if abs(each[1]) >= 0.5), key=lambda each: -abs(each[1]))


def load_bands(beam: Beam, scale: Scale, units: Units, width: float) -> Drawing:
    """Dead load is lowest. A label with no room is left to the table of loads."""
    lines: dict[str, list[LineLoad]] = defaultdict(list)
    points: dict[str, list[PointLoad]] = defaultdict(list)
    for load in beam.loads:
        if isinstance(load, PointLoad):
            points[load.case].append(load)
        else:
            lines[load.case].append(load)
    stretches = {case: _joined(_stretches(loads)) for case, loads in lines.items()}
    greatest = max((each.peak for found in stretches.values() for each in found), default=1.0)
    bands = Drawing(width)
    for case in reversed(phrases.cases_in((lines, points))):
        band = _Band(scale, units, width, greatest)
        band.draw(case, stretches.get(case, []), _arrows(points[case], scale))
        part, top = cropped(band.drawing, 1.2), bands.height and bands.height + _GAP
        bands.place(part, 0, top)
        bands.height = top + part.height
    return bands


def one_band(beam: Beam, scale: Scale, units: Units, width: float) -> Drawing:
    """All cases together, for a crowded sheet. A point load has its source, not its figures."""
    band, small = _Band(scale, units, width, 1.0), small_loads(beam)
    loads = [load for load in beam.loads if load not in small]
    lines = [load for load in loads if isinstance(load, LineLoad)]
    stretches = _joined(_stretches([x for x in lines if x.case not in WINDS] or lines))
    band.greatest = 2 * max((each.peak for each in stretches), default=1.0)  # half as high
    points = [load for load in loads if isinstance(load, PointLoad)]
    band.draw_together(lines, stretches, points)
    return cropped(band.drawing, 1.2) if lines or points else Drawing(width)


class _Band:
    """Stands on y = 0."""

    def __init__(self, scale: Scale, units: Units, width: float, greatest: float) -> None:
        self.scale, self.units, self.greatest = scale, units, greatest
        self.drawing = Drawing(width)
        self.labels = Labels(self.drawing)

    def draw(self, case: str, stretches: list[_Stretch], forces: list[tuple[float, float]]) -> None:
        scale = self.scale
        self.drawing.line((scale.left, 0), (scale.right, 0), color="rule", weight=0.3)
        self.labels.put([Text(scale.left - 16, -1.5, case, 7.5, "load", "end", bold=True)])
        for stretch in stretches:
            self._line_load(stretch, crowded=len(forces) > 6)
        for x, force in forces:
            ends = ((x, -_ARROW), (x, 0.0))
            self.drawing.arrow(*(ends if force > 0 else ends[::-1]), color="ink", weight=0.8)
            self.labels.occupied.add((x - 0.5, -_ARROW, x + 0.5, 0))
        for stretch in sorted(stretches, key=lambda each: (each.start - each.end) * each.peak):
            self._name_line_load(stretch)
        for x, force in forces:
            text = Text(x, -_ARROW - 2.2, self.units.force(force), LABEL, anchor="middle")
            aside = text.width / 2 - 2
            self.labels.put(replace(text, x=x + shift) for shift in (0, aside, -aside))

    def draw_together(
        self, lines: Sequence[LineLoad], stretches: list[_Stretch], points: Sequence[PointLoad]
    ) -> None:
        gravity = [load for load in points if load.case not in WINDS]
        forces = _arrows(gravity or points, self.scale)
        for stretch in stretches:
            self._line_load(stretch, crowded=len(forces) > 6)
        for x, force in forces:
            ends = ((x, -_SHORT_ARROW), (x, 0.0))
            self.drawing.arrow(*(ends if force > 0 else ends[::-1]), color="ink", weight=0.8)
            self.labels.occupied.add((x - 0.5, -_SHORT_ARROW, x + 0.5, 0))
        for x, _ in forces:
            here = (load for load in points if abs(self.scale.x(load.at) - x) <= _ONE_PLACE)
            main = max(here, key=lambda load: abs(load.force))
            if len(name := main.source or main.case) <= _LONGEST_NAME:
                text = Text(x, -_SHORT_ARROW - 2.2, name, LABEL, anchor="middle")
                aside = text.width / 2
                self.labels.put(replace(text, x=x + shift) for shift in (0, aside, -aside))
        for stretch in sorted(stretches, key=lambda each: each.start - each.end):
            self._name_line_load(stretch, self._by_case(lines, stretch))

    def _by_case(self, lines: Sequence[LineLoad], stretch: _Stretch) -> str:
        said = []
        for case in phrases.cases_in([(load.case for load in lines)]):
            own = [load for load in lines if load.case == case]
            ends = []
            for at, inward in ((stretch.start, 1e-6), (stretch.end, -1e-6)):
                over = (x for x in own if x.start <= at + inward <= x.end)
                ends.append(self.units.line_load(sum(_intensity(x, at) for x in over)).split())
            if any(float(number) for number, _ in ends):
                said.append(f"{case} {' to '.join(dict.fromkeys(number for number, _ in ends))}")
        return f"{', '.join(said)} {self.units.label('plf')}" if said else ""

    def _height(self, stretch: _Stretch, at: float) -> float:
        full = _LOWEST + (_HIGHEST - _LOWEST) * stretch.peak / self.greatest
        return full * abs(_intensity(stretch, at)) / stretch.peak

    def _line_load(self, stretch: _Stretch, crowded: bool) -> None:
        start, end = stretch.start, stretch.end
        left, right = self.scale.x(start), self.scale.x(end)
        top = ((left, -self._height(stretch, start)), (right, -self._height(stretch, end)))
        self.drawing.polygon(((left, 0), *top, (right, 0)), "load_tint", "load", 0.4)
        down = stretch.w_start + stretch.w_end > 0
        count = 0 if crowded and down else int((right - left) / _STEP + 0.5)
        for index in range(count):
            at = start + (end - start) * (index + 0.5) / count
            ends = ((self.scale.x(at), -self._height(stretch, at)), (self.scale.x(at), 0.0))
            if ends[0][1] < -3:
                self.drawing.arrow(*(ends if down else ends[::-1]), color="load", weight=0.35)

    def _name_line_load(self, stretch: _Stretch, text: str = "") -> None:
        first, last = (self.units.line_load(w) for w in stretch[2:])
        text = text or (first if first == last else f"{first.split()[0]} to {last}")
        left, right = self.scale.x(stretch.start), self.scale.x(stretch.end)
        y = -max(self._height(stretch, at) for at in stretch[:2]) - 2.2
        choices = (
            Text(left + (right - left) * share, y, text, LABEL, "load", "middle")
            for share in (0.5, *(0.5 + way * step / 50 for step in range(1, 18) for way in (1, -1)))
        )
        self.labels.put(choice for choice in choices if choice.width < 0.8 * (right - left))
