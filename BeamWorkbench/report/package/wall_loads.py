"""The line load on each wall's foundation."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from ...engine.base.display import Units
from ...framing.joints.walls import WallLoad
from .. import phrases, shorthand
from ..typesetting.content import Inline, Styled, Table, pruned, strong
from .parts import Part, part
from .tables import combined_cells


def foundation_walls(walls: Sequence[WallLoad], units: Units) -> Iterator[Part]:
    cases = phrases.cases_in(wall.by_case for wall in walls)
    rows: list[Sequence[Inline]] = []
    for wall in walls:
        by_case = {case: 12 * load for case, load in wall.by_case.items()}
        least = units.number(abs(12 * wall.min), "plf", 0)
        label = shorthand.labels([wall.label])
        lifts = wall.min < 0 < float(least)
        rows.append(
            (
                strong(wall.mark),
                label if wall.complete else (label, strong(" (incomplete)")),
                units.length(math.dist(wall.start, wall.end)),
                *combined_cells(by_case, cases, "plf", units),
                strong(units.number(12 * wall.max, "plf", 0)),
                Styled(f"UPLIFT {least}", True, "ng") if lifts else least,
                units.dimension(wall.width) if wall.width else "",
            )
        )
    head = ("Wall", "Label", "Length", *cases, "Combined", "Greatest", "Least", "Footing")
    table = Table(head, rows, "ll" + "r" * (len(head) - 2))
    note = (
        "Each case is the mean along the wall, unfactored. Greatest and Least are on the worst "
        f"{units.length(48)} of it, under any pattern of load and snow. "
        "The foundation's own weight is not included. Footing is the "
        "least width of a strip footing."
    )
    aside = f"In {units.label('plf')}"
    return part(shorthand.WALL_LOADS, [pruned(table)] if rows else [], aside, note)
