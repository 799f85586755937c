"""A post in elevation, with its loads and its cross section."""

from __future__ import annotations

from ...engine.base.display import Units
from ...engine.checks.lateral import acting
from ...engine.model import Post, Section
from ...engine.result import Result
from .. import phrases
from ..drawing import Drawing, Text, cropped, rectangle
from .scale import LABEL

_HEIGHT, _WIDTH = 84.0, 10.0  # of the post
_ACROSS = 11.0  # the band of a load across it
_SECTION = 42.0  # its longer side


def post_sketch(post: Post, result: Result, units: Units, width: float) -> Drawing:
    drawing, x = Drawing(width), max(56.0, width / 2 - 80)
    drawing.polygon(rectangle(x - _WIDTH / 2, 0, _WIDTH, _HEIGHT), "wood", "ink", 0.6)
    drawing.line((x - 13, _HEIGHT + 0.6), (x + 13, _HEIGHT + 0.6), weight=1.2)

    cases = phrases.cases_in([(load.case for load in post.loads)])
    if cases:
        drawing.arrow((x, -max(20.0, 8.0 * len(cases) + 4)), (x, -0.5), "load", 1.0)
    for row, case in enumerate(reversed(cases)):
        force = sum(load.force for load in post.loads if load.case == case)
        drawing.add(Text(x + 7, -6 - 8 * row, f"{case} = {units.force(force)}", LABEL, "load"))

    _across(drawing, post, x + _WIDTH / 2, units)
    for reaction in () if result.reason else result.reactions:
        drawing.arrow((x, _HEIGHT + 15), (x, _HEIGHT + 2), "ink", 0.8)
        drawing.add(Text(x + 7, _HEIGHT + 12, units.force(reaction.max), LABEL, bold=True))
        if phrases.lifts(reaction):
            text = f"uplift {units.force(reaction.uplift)}"
            drawing.add(Text(x + 7, _HEIGHT + 20, text, LABEL, "ng", bold=True))

    left = x - 22
    drawing.line((left, 0), (left, _HEIGHT), color="muted", weight=0.35)
    for y in (0.0, _HEIGHT):
        drawing.line((left - 3, y), (left + 3, y), color="muted", weight=0.35)
        drawing.line((left - 1.6, y + 1.6), (left + 1.6, y - 1.6), weight=0.7)
    length = units.length(post.length)
    drawing.add(Text(left - 3, _HEIGHT / 2, length, LABEL, anchor="middle", upright=True))
    drawing.place(_cross_section(post.section, units), min(x + 140, width - 70), _HEIGHT / 2)
    return cropped(drawing)


def _across(drawing: Drawing, post: Post, x: float, units: Units) -> None:
    """The loads across the post, which press on its right side."""
    loads = [load for load in post.lateral if load.w]
    if not loads:
        return
    drawing.polygon(rectangle(x, 0, _ACROSS, _HEIGHT), "load_tint", "load", 0.4)
    for index in range(6):
        y = _HEIGHT * (index + 0.5) / 6
        drawing.arrow((x + _ACROSS, y), (x, y), "load", 0.35)
    totals = {
        f"{case} = {units.line_load(w)}{', weak axis' * weak}": w
        for weak in (False, True)
        for case in phrases.cases_in([(load.case for load in loads)])
        if (w := acting(load for load in loads if (load.case, load.weak) == (case, weak)))
    }
    for row, text in enumerate(totals):
        y = _HEIGHT / 2 + 8 * (row + 0.8 - len(totals) / 2)
        drawing.add(Text(x + _ACROSS + 3, y, text, LABEL, "load"))


def _cross_section(section: Section, units: Units) -> Drawing:
    """Centered on the origin."""
    scale = _SECTION / max(section.b * section.plies, section.d)
    b, d, drawing = section.b * scale, section.d * scale, Drawing(0.0)
    left = -b * section.plies / 2
    for ply in range(section.plies):
        drawing.polygon(rectangle(left + ply * b, -d / 2, b, d), "wood", "ink", 0.6)
    plies = f"{section.plies} × " if section.plies > 1 else ""
    drawing.add(
        Text(0, d / 2 + 9, f"b = {plies}{units.dimension(section.b)}", LABEL, anchor="middle"),
        Text(4 - left, 2.4, f"d = {units.dimension(section.d)}", LABEL),
    )
    return drawing
