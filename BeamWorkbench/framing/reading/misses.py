"""What a member that lacks a support was meant to rest on, and would load once drawn right."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from .. import thresholds as T
from .body import Body, Link, Touching
from .hangers import hangers_of
from .holding import extent, holds, open_ends


def lacks_support(body: Body, links: Sequence[Link], leaning: bool) -> bool:
    """It is not held, or it overhangs too far to have been meant so."""
    if not holds(body, links, leaning):
        return True
    return body.form == "lying" and any(open_ends(body, links, leaning))


def find_misses(
    lacking: Mapping[Body, Sequence[Link]],
    unused: Mapping[Body, Sequence[Body]],
    bodies: Sequence[Body],
    touching: Touching,
) -> dict[Body, list[Body]]:
    """The timber just under or beyond its free part, or beside a board with no support at all."""
    timbers = [body for body in bodies if body.form in ("lying", "upright") and body not in lacking]
    if not timbers:
        return {}
    centers, axes = np.array([b.center for b in timbers]), np.array([b.axes for b in timbers])
    halves = np.array([b.size for b in timbers]) / 2 + T.SLIVER / 5  # a probe may lie on a face
    reach = np.einsum("ni,nij->nj", halves, np.abs(axes))
    found = {}
    for body, links in lacking.items():
        probes = _probes(body, links)
        if not len(probes):
            continue
        near = (centers - reach <= probes.max(axis=0)) & (centers + reach >= probes.min(axis=0))
        hit = [
            timbers[row]
            for row in np.flatnonzero(near.all(axis=1)).tolist()
            if (np.abs((probes - centers[row]) @ axes[row].T) <= halves[row]).all(axis=1).any()
        ]
        if body.roll > T.UNROLLED:  # an outlooker's tip carries the fly rafter that it butts
            hit = [each for each in hit if all(e.by is not each for e in touching.links[body])]
        ledger = not links and not body.upright
        found[body] = [other for other in hit if ledger or not body.parallel(other)]
        for other in unused[body]:
            under = (e.by for e in touching.links[other] if e.by) if other.duty else (other,)
            found[body] += (each for each in under if each not in lacking)
    return found


def unused_contacts(body: Body, touching: Touching) -> tuple[Body, ...]:
    """What could carry it if the user said so: timber that is labeled as trim, a beam that it
    butts, or framing that it may hang from."""
    met = (each.by for each in touching.links[body] if each.by and each.by.form == "loose")
    sized = (e for e in met if e.size.min() > T.THINNEST_LUMBER and "finish" in e.said)
    trim = (each for each in sized if np.median(each.size) <= T.WIDEST_PLANK)
    above = (each.by for each in hangers_of(body, touching) if each.by) if body.on_edge else ()
    return tuple(dict.fromkeys((*trim, *_butted(body, touching), *above)))


def _butted(body: Body, touching: Touching) -> list[Body]:
    """End to end, with no seat under the joint."""
    seats = [each for each in touching.links[body] if each.kind == "bearing" and each.by]
    return [
        each.by
        for each in touching.laps[body]
        if each.by and each.by.on_edge and each.kind == "hanger" and not body.sloped
        if not any(
            abs(seat.at - each.at) < T.NEAR and not seat.by.duty for seat in seats if seat.by
        )
    ]


def fixed_under(body: Body, touching: Touching) -> tuple[Body, ...]:
    """The joists or rafters that a ceiling lies against."""
    thin = body.form in ("sheet", "loose") and body.b > T.WIDEST_PLANK / 4
    above = touching.seated_on(body) if thin else ()
    return tuple(dict.fromkeys(each for each in above if each.on_edge))


def _probes(body: Body, links: Sequence[Link]) -> np.ndarray:
    if body.form != "lying":
        return np.empty((0, 3))
    low, high = extent(links) if links else (body.length, 0.0)
    reach = np.arange(-T.MISSED, body.length)
    left = reach[reach < low - T.MISSED] if low > body.length / 3 else ()
    free = body.length - high
    right = body.length - reach[reach < free - T.MISSED] if free > body.length / 3 else ()
    along = np.array([body.point_at(at) for at in (*left, *right)]).reshape(-1, 3)
    drops = np.outer([0.0, *(body.d / 2 + np.arange(0.5, T.MISSED))], (0, 0, 1))
    probes = (along[:, None] - drops).reshape(-1, 3)
    if links:
        return probes
    line = np.array([body.point_at(at) for at in np.arange(0.5, body.length)]).reshape(-1, 3)
    aside = np.outer(body.b / 2 + np.arange(0.5, T.MISSED), body.axes[1])
    return np.vstack([probes, (line[:, None] + np.vstack([aside, -aside])).reshape(-1, 3)])
