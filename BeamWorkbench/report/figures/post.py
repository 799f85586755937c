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


def post_sketch(
    post: Post, result: Result, units: Units, width: float, small: bool = False
) -> Drawing:
    height = _HEIGHT / 2 if small else _HEIGHT
    drawing, x = Drawing(width), max(56.0, width / 2 - 80)
    drawing.polygon(rectangle(x - _WIDTH / 2, 0, _WIDTH, height), "wood", "ink", 0.6)
    drawing.line((x - 13, height + 0.6), (x + 13, height + 0.6), weight=1.2)

    cases = phrases.cases_in([(load.case for load in post.loads)])
    forces = {case: sum(x.force for x in post.loads if x.case == case) for case in cases}
    said = [f"{case} = {units.force(force)}" for case, force in forces.items()]
    if said:
        said = [", ".join(said)] if small else said
        drawing.arrow((x, -max(14.0 if small else 20.0, 8.0 * len(said) + 4)), (x, -0.5), "load", 1)
    for row, words in enumerate(reversed(said)):
        drawing.add(Text(x + 7, -6 - 8 * row, words, LABEL, "load"))

    _across(drawing, post, x + _WIDTH / 2, height, units)
    for reaction in () if result.reason or small else result.reactions:
        drawing.arrow((x, height + 15), (x, height + 2), "ink", 0.8)
        drawing.add(Text(x + 7, height + 12, units.force(reaction.max), LABEL, bold=True))
        if phrases.lifts(reaction):
            text = f"uplift {units.force(reaction.uplift)}"
            drawing.add(Text(x + 7, height + 20, text, LABEL, "ng", bold=True))

    left = x - 22
    drawing.line((left, 0), (left, height), color="muted", weight=0.35)
    for y in (0.0, height):
        drawing.line((left - 3, y), (left + 3, y), color="muted", weight=0.35)
        drawing.line((left - 1.6, y + 1.6), (left + 1.6, y - 1.6), weight=0.7)
    length = units.length(post.length)
    drawing.add(Text(left - 3, height / 2, length, LABEL, anchor="middle", upright=True))
    section = _cross_section(post.section, units, height / 2)
    drawing.place(section, min(x + 140, width - 70), height / 2)
    return cropped(drawing)


def _across(drawing: Drawing, post: Post, x: float, height: float, units: Units) -> None:
    """The loads across the post, which press on its right side."""
    loads = [load for load in post.lateral if load.w]
    if not loads:
        return
    drawing.polygon(rectangle(x, 0, _ACROSS, height), "load_tint", "load", 0.4)
    for index in range(6):
        y = height * (index + 0.5) / 6
        drawing.arrow((x + _ACROSS, y), (x, y), "load", 0.35)
    totals = {
        f"{case} = {units.line_load(w)}{', weak axis' * weak}": w
        for weak in (False, True)
        for case in phrases.cases_in([(load.case for load in loads)])
        if (w := acting(load for load in loads if (load.case, load.weak) == (case, weak)))
    }
    for row, text in enumerate(totals):
        y = height / 2 + 8 * (row + 0.8 - len(totals) / 2)
        drawing.add(Text(x + _ACROSS + 3, y, text, LABEL, "load"))


def _cross_section(section: Section, units: Units, side: float) -> Drawing:
    """Centered on the origin. `side` is its longer one."""
    scale = side / max(section.b * section.plies, section.d)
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
