"""What a member passes only because of, though its input does not spell it out.

Each such thing is taken away in turn, and stays away if the member still passes. So what is named
is enough together, even where either of two things would do.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ..model import UNBRACED, Bracing, Post
from ..result import Need
from ..statics.combinations import Combination
from .assumptions import blocking_places, distance
from .axial import Axial
from .bending_search import Bending
from .column import Column, Forces
from .rolled import Rolled, is_rolled

_SPACINGS = (math.inf, 96.0, 72.0, 48.0, 24.0, 12.0)  # in, of blocking

_BOTTOM_EDGE = Need(
    "bottom edge braced",
    "The member passes only with its bottom edge braced like the top, since that edge is in "
    "compression too. Decking on top does not hold the bottom edge: brace it, or enter the top "
    "and bottom bracing separately.",
)
_PLIES = Need(
    "plies fastened",
    "The member passes only if its plies act as one piece against buckling. Fasten them together "
    "along their whole length, or brace the edge that is in compression.",
)
_BOTH_AXES = Need(
    "both axes braced",
    "The post passes only if it is braced in both directions, as the one bracing entered for it "
    "implies. Sheathing and blocking in a wall hold only the weak axis: brace the strong axis "
    "too, or enter the bracing of each axis separately.",
)


DECK = Need(
    "deck holds the slope",
    "The member is checked with its deck carrying the load down the slope. Fasten the deck to it, "
    "and tie the deck across the ridge or to the eave, so that it does.",
)


def beam_needs(bending: Bending) -> tuple[Need, ...]:
    """Of a beam that passes."""
    beam = bending.beam
    needs: list[Need] = []
    if bending.design.d <= beam.section.b:  # not even one ply can buckle
        return ()
    if beam.one_bracing and -1 in bending.signs:
        free = _passing(bending, bottom=UNBRACED, hogging_full_span=True)
        needs += [] if free else [_BOTTOM_EDGE]
        bending = free or bending
    # An axial force or a roll uses up part of the capacity, so any ratio may then matter.
    blocked = bending.may_need_blocking(0.0 if beam.axial or beam.roll else 1.0)
    blocked = blocked and not _passing(bending, hogging_full_span=True)
    if _plies_may_buckle(bending):
        apart = _passing(bending, one_ply_stability=True, hogging_full_span=not blocked)
        needs += [] if apart else [_PLIES]
        bending = apart or bending
    return (*needs, _blocking(bending)) if blocked else tuple(needs)


def _passing(bending: Bending, **bracing: Any) -> Bending | None:
    """The same beam held otherwise, if it passes so."""
    design = bending.design.held_as(**bracing)
    beam, rows = design.beam, design.combinations
    if beam.hogging_full_span and not is_rolled(beam):  # nothing is used but the verdict
        top_changed = "one_ply_stability" in bracing or beam.effective_length is not None
        tried = Bending(design, rows, low=1.0, high=1.0, sagging=top_changed)
    else:
        tried = Bending(design, rows)
    if not tried.passes or (design.beam.axial and not all(c.ok for c in Axial(design).checks)):
        return None
    both = Rolled(design).interaction(tried) if is_rolled(design.beam) else None
    return tried if both is None or both.ok else None


def _plies_may_buckle(bending: Bending) -> bool:
    beam = bending.beam
    if beam.section.plies == 1 or beam.one_ply_stability:
        return False
    edges = {1: beam.top, -1: beam.bottom}
    return any(edges[s].spacing > 0 or bending.given_length(s) is not None for s in bending.signs)


def _blocking(bending: Bending) -> Need:
    """The point of zero moment moves with the load, so the blocking is tried as built."""
    edge = bending.beam.bottom
    points = (*edge.points, *(at * bending.design.cos for _, at in bending.blocked.values()))

    def holds(spacing: float) -> bool:
        built = Bracing(min(spacing, edge.spacing), points)
        return bool(_passing(bending, bottom=built, hogging_full_span=True))

    text = "The member passes only with its bottom edge braced under negative moment. "
    spacing = next(filter(holds, _SPACINGS), None)
    if spacing is None:
        return Need("blocking", f"{text}Brace that edge along its whole length.")
    text += "Put full-depth blocking over the supports"
    text += f" and at {blocking_places(bending)}." if bending.blocked else "."
    if spacing < math.inf:
        text += f" Add more, so that the blocks are no more than {distance(spacing)} apart."
    return Need("blocking", text)


def post_needs(post: Post, forces: Mapping[Combination, Forces]) -> tuple[Need, ...]:
    """Of a post that passes under these forces."""
    needs = []
    if post.one_bracing:
        free = replace(post, strong=UNBRACED)
        if _stands(free, forces):
            post = free
        else:
            needs.append(_BOTH_AXES)
    plies = post.section.plies
    if plies > 1 and post.weak.spacing > 0:
        alone = replace(post, section=replace(post.section, plies=1))
        if not _stands(alone, {row: each.shared(plies) for row, each in forces.items()}):
            how = "Bolt them as NDS 15.3.4" if post.bolted else "Nail them as NDS 15.3.3"
            text = (
                f"The post passes only if its plies act as one piece against buckling. {how} "
                "requires."
            )
            needs.append(Need(_PLIES.name, text))
    return tuple(needs)


def _stands(post: Post, forces: Mapping[Combination, Forces]) -> bool:
    return all(c.ok for row, each in forces.items() for c in Column(post, row, each).checks())
