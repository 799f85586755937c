"""What framing carries without touching it: through a subfloor, or by rods, that are not drawn."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from .. import thresholds as T
from ..geometry.block import Point
from ..model import Vector
from .body import Body, Duties, Link, Touching, Trust
from .holding import is_continuous

_SAMPLE = 4.0  # in, along a wall


def on_undrawn_floors(
    bodies: Sequence[Body], touching: Touching, fittings: Duties
) -> dict[Body, list[Link]]:
    """Links to the joists around each body that what is drawn under it does not hold."""
    standing = [body for body in bodies if not body.on_edge and _lacks_floor(body, touching)]
    level = [b for b in bodies if b.on_edge and not b.sloped] if standing else []
    level = [body for body in level if body not in fittings and body.length > T.LONG_CONTACT]
    tops = np.array([body.top for body in level])
    found = {}
    for body in standing if level else ():
        above = body.bottom - tops
        rows = np.flatnonzero((above > -2 * T.SLIVER) & (above <= T.SUBFLOOR)).tolist()
        if rows and (links := _links(body, [level[row] for row in rows], touching)):
            found[body] = links
    return found


def hung_overhead(bodies: Sequence[Body], touching: Touching) -> dict[Body, list[Link]]:
    """Links to the framing above each solid that was given a load, and stands on nothing."""
    loaded = [b for b in bodies if b.correction.loaded and b.form in ("mass", "sheet")]
    lowest = min((body.bottom for body in bodies), default=0.0) if loaded else 0.0
    found = {}
    for body in loaded:
        seats = [each.by for each in touching.links[body] if each.by and each.trust < Trust.LAST]
        ceiling = body.form == "sheet" and not any(by.on_edge for by in seats)
        standing = body.correction.grounded or body.is_wall or body.said & {"masonry", "footing"}
        if standing or (seats and not ceiling) or body.bottom < lowest + T.NEAR:
            continue
        x, y, z = body.center.tolist()
        reach = T.SLIVER if seats else T.LONGEST_ROD
        over = [
            (rise, other)
            for other in bodies
            if other.on_edge and other.length > T.LONGEST_BLOCK
            if -T.LEVEL < (rise := _underside(other, (x, y, z)) - body.top) <= reach
            if body.apart(_nearest(other, (x, y, z))) <= T.CLOSE_SPACING / 2
        ]
        least = min((rise for rise, _ in over), default=0.0)
        if hosts := [other for rise, other in over if rise < least + T.LEVEL]:
            found[body] = [_link(body, each, (x, y, z)) for each in hosts]
    return found


def _nearest(member: Body, point: Point) -> Point:
    return member.point_at(min(max(member.along(point), 0.0), member.length))


def _underside(member: Body, point: Point) -> float:
    return _nearest(member, point)[2] - member.d / 2


def _lacks_floor(body: Body, touching: Touching) -> bool:
    if body.correction.add_supports or body.correction.grounded:
        return False
    seats = [e for e in touching.links[body] if e.kind == "bearing" and e.trust < Trust.LAST]
    if body.upright:
        return not seats
    if body.flat and (body.sloped or not any(o.upright for o in touching.seated_on(body))):
        return False
    if not (body.flat or body.is_wall or body.heavy):
        return False
    covered = sum(each.high - each.low for each in seats)
    return covered <= body.length / 4 and not is_continuous(body, seats, T.JOIST_SPACING)


def _links(body: Body, level: list[Body], touching: Touching) -> list[Link]:
    count = 1 if body.upright else int(body.length // _SAMPLE) + 1
    x, y, z = body.center.tolist()
    places = [body.point_at(body.length * (i + 0.5) / count) for i in range(count)]
    points = np.array([(x, y, z)] if body.upright else places)[:, :2]
    away = np.array([_away(each, points) for each in level])  # to each point, in plan
    apart = np.linalg.norm(away, axis=2)
    near, rows = apart.argmin(axis=0), np.arange(count)
    least = apart[near, rows]
    facing = (away * away[near, rows]).sum(axis=2) < -0.5 * apart * least
    across = np.where(facing, apart, np.inf).min(axis=0)
    floored = (least + across <= T.JOIST_SPACING) | (least < body.b / 2)
    reach = T.JOIST_SPACING + (0.0 if body.upright else body.b / 2)
    found = [each for each, gap in zip(level, apart.min(axis=1), strict=True) if gap < reach]
    if floored.mean() <= 0.5 or not any(touching.rows[each] for each in found):
        return []
    return [_link(body, each, (x, y, z)) for each in found]


def _away(member: Body, points: Vector) -> Vector:
    heading = np.array(member.heading)
    along = np.clip(points @ heading - member.start, 0.0, member.length)
    return points - member.point_at(0.0)[:2] - np.outer(along, heading)


def _link(body: Body, below: Body, center: Point) -> Link:
    x, y, _ = _nearest(below, center)
    length = 0.0 if body.upright else body.length
    return Link(below, "bearing", 0.0, length, 0.0, (x, y, below.top), floor=True)
