"""What the IRC's span tables assume of a joist or a rafter, beyond the defaults here."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ..settings.model_settings import Keys
from .pressure import Patch

ASSUMED = (
    "It is checked as the IRC's span tables take it: its own weight is part of the dead load, "
    "dead load and deflection are taken in plan, and total deflection has no limit."
)
WOULD_PASS = (
    "It passes on the assumptions of the IRC's span tables, which count its own weight in the dead "
    "load and leave out slope and total deflection. To check it so, turn on the model setting "
    '"IRC span tables" (span_tables).'
)


def in_plan(patches: Sequence[Patch], cos: float) -> tuple[Patch, ...]:
    """With a dead load that was given per plan area."""
    return tuple(
        Patch(strip, p._replace(values=tuple((c, x * cos if c == "D" else x) for c, x in p.values)))
        for strip, p in patches
    )


def tabled_keys(keys: Keys, specific: Keys, cos: float) -> dict[str, Any]:
    """Those of a role or of the member itself stay.

    A sloped member sags 1 / cos² times as far as its plan would, on a span 1 / cos as long.
    """
    found: dict[str, Any] = {} if "self_weight" in specific else {"self_weight": False}
    if "deflection_limits" not in specific and (live := keys["deflection_limits"][0]):
        found["deflection_limits"] = [round(live * cos, 1), None]
    return found
