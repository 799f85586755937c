"""Members that lie side by side and span together: sisters, and plies with staggered splices."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise

from .. import thresholds as T
from ..model import Shared
from .body import Body, Duties, Links, Touching, groups_of
from .holding import Run, merged


def find_teams(
    supports: Links, touching: Touching, duties: Duties
) -> dict[Body, tuple[Shared, ...]]:
    """A piece counts in a span only if it reaches both supports."""

    def spans(body: Body | None) -> bool:
        duty = duties[body] if body else None
        return bool(body and body.on_edge and duty and not (duty.skipped or duty.fault))

    pairs = [
        (body, each.by)
        for body, laps in touching.laps.items()
        for each in laps
        if each.by and each.kind == "side" and each.high - each.low > T.CLOSE_SPACING
        if spans(body) and spans(each.by) and body.runs_with(each.by)
    ]
    found = {}
    for team in groups_of(pairs):
        lead = min(team, key=lambda body: body.key)
        bays = {body: list(_bays(body, lead, supports)) for body in team}
        for body in team:
            if shared := tuple(_shared(body, lead, bays)):
                found[body] = shared
    return found


def _bays(body: Body, lead: Body, supports: Links) -> Iterator[tuple[Run | None, Run | None, Run]]:
    """Each span and overhang, along the lead: the supports at its ends, and what lies between."""

    def place(low: float, high: float) -> Run:
        a, b = sorted(lead.along(body.point_at(x)) for x in (low, high))
        return a, b

    runs = merged((place(e.low, e.high) for e in supports[body] if not e.doubt), T.ONE_SUPPORT)
    start, end = place(0.0, body.length)
    if runs:
        yield None, runs[0], (start, runs[0][0])
        yield from ((a, b, (a[1], b[0])) for a, b in pairwise(runs))
        yield runs[-1], None, (runs[-1][1], end)


def _shared(
    body: Body, lead: Body, bays: dict[Body, list[tuple[Run | None, Run | None, Run]]]
) -> Iterator[Shared]:
    def meets(a: Run | None, b: Run | None) -> bool:
        if a is None or b is None:
            return a is b
        return max(a[0] - b[1], b[0] - a[1]) < T.ONE_SUPPORT

    for left, right, _ in bays[body]:
        alike = {
            other: run
            for other, theirs in bays.items()
            for a, b, run in theirs
            if meets(left, a) and meets(right, b) and run[1] - run[0] > T.ONE_SUPPORT
        }
        if body in alike and len(alike) > 1:
            low, high = max(run[0] for run in alike.values()), min(r[1] for r in alike.values())
            start, end = sorted(round(body.along(lead.point_at(x)), 4) for x in (low, high))
            yield Shared(start, end, tuple(sorted(o.key for o in alike if o is not body)))
