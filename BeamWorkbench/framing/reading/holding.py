"""What the places of a body's links say of how it is held."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..thresholds import CLOSE_SPACING, LONG_CONTACT, OVERHANG
from .body import Body, Link

Run = tuple[float, float]


def extent(links: Sequence[Link]) -> Run:
    low, high = links[0].low, links[0].high
    for each in links:  # this is asked of every body, several times
        low, high = each.low if each.low < low else low, each.high if each.high > high else high
    return low, high


def holds(body: Body, links: Sequence[Link], leaning: bool = False) -> bool:
    """Whether these links could hold a body up. One is enough for a rafter that is `leaning`."""
    if not links or body.form not in ("lying", "mass") or body.length <= LONG_CONTACT:
        return bool(links)
    low, high = extent(links)
    if body.form == "mass":  # a duct that crosses one wall is not carried by it
        return low < body.length * 2 / 3 and high > body.length / 3
    balanced = low < body.length / 2 < high  # else a third of it must be there to hold it down
    if high - low > max(min(LONG_CONTACT, body.length / 2), 0 if balanced else body.length / 3):
        return True
    return leaning and (low if body.slope > 0 else body.length - high) < body.length / 2


def open_ends(body: Body, links: Sequence[Link], leaning: bool) -> tuple[bool, bool]:
    """Whether its left end, and its right one, overhangs too far to have been meant so."""
    if not links:
        return True, True
    low, high = extent(links)
    if leaning:
        low, high = (low, body.length) if body.slope > 0 else (0.0, high)
    most = max(OVERHANG * (high - low), LONG_CONTACT / 2)
    return low > most, body.length - high > most


def merged(runs: Iterable[Run], spacing: float) -> list[Run]:
    """With the gaps of up to `spacing` closed."""
    found: list[Run] = []
    for low, high in sorted(runs):
        if found and low - found[-1][1] <= spacing:
            found[-1] = found[-1][0], max(found[-1][1], high)
        else:
            found.append((low, high))
    return found


def is_continuous(body: Body, links: Sequence[Link], spacing: float = CLOSE_SPACING) -> bool:
    """Whether links leave no part of a body to span more than `spacing`."""
    if not links:
        return False
    runs = merged([(each.low, each.high) for each in links], spacing)
    free = max(runs[0][0], body.length - runs[0][1])
    return len(runs) == 1 and free <= min(spacing + 3, 0.3 * body.length, 20)
