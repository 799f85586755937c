"""What the places of a body's links say of how it is held."""

from __future__ import annotations

from collections.abc import Sequence

from .body import CLOSE_SPACING, LONG_CONTACT, Body, Link


def holds(body: Body, links: Sequence[Link]) -> bool:
    """Whether these links are enough to hold a body up."""
    if not links or body.form not in ("lying", "mass") or body.length <= LONG_CONTACT:
        return bool(links)
    if body.role == "blocking" and len(body.links) == 1:
        return True
    low, high = links[0].low, links[0].high
    for each in links:  # this is asked of every body, several times
        low, high = each.low if each.low < low else low, each.high if each.high > high else high
    if body.form == "mass":  # a duct that crosses one wall is not carried by it
        return low < body.length * 2 / 3 and high > body.length / 3
    balanced = low < body.length / 2 < high  # else a third of it must be there to hold it down
    if high - low > max(min(LONG_CONTACT, body.length / 2), 0 if balanced else body.length / 3):
        return True
    foot = low if body.slope > 0 else body.length - high
    return body.pairing is not None and foot < body.length / 2


def is_continuous(body: Body, links: Sequence[Link], spacing: float = CLOSE_SPACING) -> bool:
    """Whether links leave no part of a body to span more than `spacing`."""
    if not links:
        return False
    ordered = sorted(links, key=lambda each: each.low)
    reached = ordered[0].low
    for each in ordered:
        if each.low - reached > spacing:
            return False
        reached = max(reached, each.high)
    return max(ordered[0].low, body.length - reached) <= min(spacing + 3, 0.3 * body.length, 20)
