"""The scales that a plan may be drawn to."""

from __future__ import annotations

from typing import NamedTuple

from ...engine.base.display import Units


class Scale(NamedTuple):
    name: str
    points: float  # to the inch


_US = [
    Scale(f'{top}/{bottom}" = 1\'-0"', 6 * top / bottom)
    for top, bottom in ((1, 2), (3, 8), (1, 4), (3, 16), (1, 8), (3, 32), (1, 16), (1, 32))
]
_SI = [Scale(f"1:{n}", 72 / n) for n in (25, 50, 75, 100, 150, 200, 500)]
LEGIBLE = 0.7  # points to the inch: a plan that would be smaller is split


def fitting(most: float, units: Units) -> Scale:
    """The largest that is no more than so many points to the inch."""
    usual = (scale for scale in (_SI if units.si else _US) if scale.points <= most)
    ratio = 1000
    while 72 / ratio > most:
        ratio *= 10
    return next(usual, Scale(f"1:{ratio}", 72 / ratio))
