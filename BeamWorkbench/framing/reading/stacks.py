"""Pieces that lie along one another work together: the stiffer one spans, the other follows."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from .. import thresholds as T
from .body import Body, Link, Links, Touching
from .holding import Run, holds, merged
from .rafters import Pairings


class Stacks(NamedTuple):
    supports: Links
    companions: Mapping[Body, Sequence[Body]]  # along a body's top or bottom, and bending with it
    relieved: Mapping[Body, Body]  # where one spans, the stiffer one above it does the work


def find_stacks(supports: Links, touching: Touching, pairings: Pairings) -> Stacks:
    found = dict(supports)
    companions: dict[Body, list[Body]] = defaultdict(list)
    relieved: dict[Body, Body] = {}
    for body, links in supports.items():
        along = [each for each in links if _lies_along(body, each)]
        if not along:
            continue
        kept, lower = [each for each in links if each not in along], []
        for each in along:
            assert each.by is not None
            bed = _bed(each.by, body, supports) if body.on_edge else None
            parts = [each] if bed is None else list(_over(body, each, bed))
            kept += parts
            if sum(part.high - part.low for part in parts) < each.high - each.low - T.BEDDED:
                lower.append(each.by)
            else:
                companions[each.by].append(body)
        if lower and holds(body, kept, body in pairings):
            found[body] = sorted(kept, key=lambda each: each.low)
            companions[body] += lower
            relieved.update(dict.fromkeys(lower, body))
    for body in supports if relieved else ():
        if body.on_edge:
            found[body] = [e for e in found[body] if not _on_gap(body, e, found, relieved)]
    return Stacks(found, companions, relieved)


def _lies_along(body: Body, link: Link) -> bool:
    by = link.by
    if by is None or body.form != "lying" or link.kind != "bearing":
        return False
    return link.high - link.low > T.NEAR and not link.floor and body.runs_with(by)


def _bed(lower: Body, rider: Body, supports: Links) -> list[Run] | None:
    """The stretches of `lower`, measured along `rider`, that do not give under it.

    None where `lower` is ground, is fixed along its side, or is stiff enough to span itself.
    """
    links = supports[lower]
    if not links or any(each.kind == "side" and not each.by.upright for each in links if each.by):
        return None
    runs: list[Run] = []
    for each in links:
        low, high = sorted(rider.along(lower.point_at(x)) for x in (each.low, each.high))
        # A header takes its whole load: what is above its plates gives it no relief.
        plate = each.by and each.by.flat and _lies_along(lower, each)
        bed = _bed(each.by, rider, supports) if each.by and plate else None
        if bed is not None:
            runs += [(max(a, low), min(b, high)) for a, b in bed if a < high and b > low]
        elif each.kind == "bearing":
            runs.append((low, high))
    places = merged(runs, T.BEDDED)
    bolster = len(places) == 1 and len(links) == 1 and links[0].high - links[0].low < T.LONG_CONTACT
    if lower.inertia > rider.inertia * (1.0 if lower.flat else T.NAILER) and not bolster:
        return None
    return merged(runs, T.CLOSE_SPACING if len(places) > 2 else 2 * T.SLIVER)


def _over(body: Body, link: Link, bed: list[Run]) -> Iterator[Link]:
    for start, end in bed:
        low, high = round(max(start, link.low), 6), round(min(end, link.high), 6)
        if high - low > T.SLIVER:
            x, y, z = body.point_at((low + high) / 2)
            point = x, y, link.point[2] + z - body.point_at(link.at)[2]
            area = link.area * (high - low) / (link.high - link.low)
            yield link._replace(low=low, high=high, area=area, point=point)


def _on_gap(body: Body, link: Link, supports: Links, relieved: Mapping[Body, Body]) -> bool:
    """A joist on a sill over an opening hangs on the rim that it butts there."""
    rim = relieved.get(link.by) if link.by else None
    if rim is None or rim is body or not any(each.by is rim for each in supports[body]):
        return False
    at = rim.along(link.point)
    return not any(each.low - T.LEVEL <= at <= each.high + T.LEVEL for each in supports[rim])
