"""Shear, moment and deflection envelopes, with their peaks labeled."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ...engine.base.display import Units
from ...engine.model import Beam
from ...engine.result import Diagram, Peak, Result
from .. import phrases
from ..drawing import Anchor, Drawing, Text, cropped, rectangle
from .labels import Labels
from .scale import LABEL, Scale

_HEIGHT = 50.0  # from the lowest value to the highest


def diagrams(result: Result, units: Units, width: float) -> list[Drawing]:
    """There are none for a post or an unchecked member."""
    beam = result.member
    details = result.details if isinstance(beam, Beam) and not result.reason else None
    if details is None or not isinstance(beam, Beam):
        return []
    kinds = (  # the last two: decimals, and which way on the page is positive
        (details.shear, "Shear", "", "lb", 0, -1),
        (details.moment, "Moment", "tension in the bottom is positive", "lb-in", 0, -1),
        (details.deflection, "Total deflection", "down is positive", "in", 3, 1),
    )
    found = []
    for diagram, name, sense, unit, digits, down in kinds:
        if diagram is None:
            continue

        def value(peak: Peak, unit: str = unit, digits: int = digits) -> str:
            if unit == "lb-in":
                return phrases.moment(peak.value, units)
            return units.quantity(peak.value, unit, digits)

        plot = cropped(_plot(beam, diagram, down, value, units, width), 1.5)
        title = Text(0, 8, name, 7.5, bold=True)
        items = [title, Text(title.width + 5, 8, sense, LABEL, "muted")][: 2 if sense else 1]
        found.append(Drawing(width, plot.height + 14, [*items], [(0, 11, plot)]))
    return found


def _plot(
    beam: Beam,
    diagram: Diagram,
    down: int,
    value: Callable[[Peak], str],
    units: Units,
    width: float,
) -> Drawing:
    """With its zero at y = 0."""
    drawing, scale = Drawing(width), Scale(beam, width)
    values = [0.0, *(v for _, v in (*diagram.upper, *diagram.lower))]
    per_unit = down * _HEIGHT / (max(values) - min(values)) if diagram.peaks else 0.0
    upper, lower = (
        [(scale.x(at), v * per_unit) for at, v in line] for line in (diagram.upper, diagram.lower)
    )
    for line in (upper, lower):
        drawing.polygon(((line[0][0], 0), *line, (line[-1][0], 0)), "load_tint")
    drawing.line((scale.left, 0), (scale.right, 0), weight=0.5)
    for line in (upper, lower):
        drawing.line((line[0][0], 0), *line, (line[-1][0], 0), color="load", weight=0.8)

    for x in (scale.x(support.at) for support in beam.supports):
        drawing.polygon(((x, 0), (x + 2, 3), (x - 2, 3)), "muted")

    labels = Labels(drawing)
    for (x, y), (next_x, next_y) in zip(
        (*upper[:-1], *lower[:-1]), (*upper[1:], *lower[1:]), strict=True
    ):
        labels.occupied.add((x, min(y, next_y, 0), next_x, max(y, next_y, 0)))
    for peak in diagram.peaks:
        x, y = scale.x(peak.at), peak.value * per_unit
        texts = (f"{value(peak)} at {units.length(peak.at)}", value(peak))
        if labels.put(_beside(x, y, texts, bold=peak is diagram.peaks[0])):
            drawing.polygon(rectangle(x - 1.1, y - 1.1, 2.2, 2.2), "ink")
    return drawing


def _beside(x: float, y: float, texts: tuple[str, ...], bold: bool) -> Iterator[Text]:
    """On the side away from the axis: close by and in full if there is room."""
    anchors: tuple[Anchor, ...] = ("middle", "start", "end")
    for gap in (0.0, 4.0, 8.0):
        baseline = y + 8 + gap if y > 0 else y - 3.6 - gap
        for text in texts:
            yield from (Text(x, baseline, text, LABEL, anchor=a, bold=bold) for a in anchors)
