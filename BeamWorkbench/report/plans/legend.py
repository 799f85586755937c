"""What stands under a plan: its scale, its direction and a key to its symbols."""

from __future__ import annotations

from collections.abc import Callable, Iterator

from ..drawing import Drawing, Text, rectangle
from ..figures.labels import Bounds
from . import symbols
from .plan import Plan
from .view import Bar

HEIGHT = 40.0
_SIZE = 6.2
Symbol = Callable[[Drawing, Bar], None]


def _square(bar: Bar, side: float) -> Bar:
    x, y = bar.center
    return Bar((x - side / 2, y), (x + side / 2, y), side)


def _entries(plan: Plan) -> Iterator[tuple[str, Symbol]]:
    """Only those that this plan uses."""
    by_layer: dict[str, tuple[str, Symbol]] = {
        "spans": ("Span of a row", lambda d, bar: symbols.span(d, bar.start, bar.end)),
        "beams": ("Beam or header", symbols.beam),
        "walls": ("Wall below", symbols.wall),
        "above": ("Wall or header above", symbols.overhead),
        "edges": ("Rim, ledger or blocking", symbols.context),
        "posts": ("Post below", lambda d, bar: symbols.post(d, _square(bar, 4))),
        "footings": ("Footing", lambda d, bar: symbols.footing(d, _square(bar, 7).corners)),
        "hangers": ("Hanger", lambda d, bar: symbols.hanger(d, bar.center, bar.end, 2)),
        "loads": ("Load from above", lambda d, bar: symbols.point_load(d, bar.center)),
    }
    yield from (entry for layer, entry in by_layer.items() if plan.layers[layer].items)
    statuses = {member.named.result.status for member in plan.level.members}
    if "NG" in statuses:
        yield "NG: fails a check", lambda d, bar: symbols.joist(d, bar, "NG")
    if "UNCHECKED" in statuses:
        yield "Unchecked", lambda d, bar: symbols.joist(d, bar, "UNCHECKED")


def legend(plan: Plan, whole: Bounds | None) -> Drawing:
    """With where a part lies in the `whole`."""
    drawing = Drawing(plan.drawing.width, HEIGHT)
    drawing.line((0, 0), (drawing.width, 0), color="rule")
    for index, (words, symbol) in enumerate(_entries(plan)):
        x, y = 172.0 + 96 * (index // 4), 7.0 + 9 * (index % 4)
        symbol(drawing, Bar((x, y), (x + 18, y), 3.0))
        drawing.add(Text(x + 22, y + 2.2, words, _SIZE))

    scale, unit = plan.scale.points, 1 / 0.0254 if plan.units.si else 12.0
    drawing.add(Text(0, 11, f"Scale {plan.scale.name}", 7.5, bold=True))
    lengths = [unit * n * 10**power for power in range(-1, 6) for n in (1, 2, 5)]
    length = max((x for x in lengths if x * scale <= 75), default=lengths[0])
    drawing.line((0.5, 17), (0.5, 21), (length * scale, 21), (length * scale, 17), weight=0.7)
    drawing.add(Text(length * scale + 4, 22, plan.units.length(length), _SIZE))
    drawing.add(Text(0, 33, "Print at full size", _SIZE, "muted"))
    name, (dx, dy) = plan.view.axis
    drawing.arrow((138 - 9 * dx, 15 - 9 * dy), (138 + 9 * dx, 15 + 9 * dy), "ink", 0.5)
    drawing.add(Text(138, 33, f"Model's {name} axis", _SIZE, anchor="middle"))

    if whole:
        fit = min(60 / (whole[2] - whole[0] + 1), 32 / (whole[3] - whole[1] + 1))
        for (left, top, right, bottom), fill in ((whole, "paper"), (plan.extent, "rule")):
            x, y = drawing.width - 1 + (left - whole[2]) * fit, 5 + (top - whole[1]) * fit
            box = rectangle(x, y, (right - left) * fit, (bottom - top) * fit)
            drawing.polygon(box, fill, "muted", 0.4)
    return drawing
