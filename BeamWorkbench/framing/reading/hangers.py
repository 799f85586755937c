"""Rods, straps and uprights by which a member may hang from the framing above it."""

from __future__ import annotations

from .. import thresholds as T
from .body import Body, Link, Touching, Trust


def hangers_of(body: Body, touching: Touching) -> list[Link]:
    """Links to that framing. Tension is not checked, so each counts only on the user's word."""
    found = []
    for rod in touching.links:
        if not (body.bottom - T.NEAR < rod.bottom < body.top + T.SLIVER < rod.top):
            continue
        x, y, _ = rod.center.tolist()
        _, wide, long = sorted(rod.size.tolist())
        reach, foot = wide / 2 + T.FACE_GAP, (x, y, body.top)
        if wide < T.SIX_BY and rod.top - rod.bottom > long - T.LEVEL and body.apart(foot) < reach:
            at = min(max(body.along(foot), 0.0), body.length)
            above = [
                (round(other.apart(foot), 2), other.key, other)
                for other in touching.links
                if other.on_edge and other.apart(foot) < reach
                if body.top < (z := other.point_at(other.along(foot))[2] - other.d / 2)
                if z - T.SLIVER < rod.top < z + other.d + T.NEAR
            ]
            found += [
                Link(other, "side", at, at, 0.0, (x, y, rod.top), Trust.NEVER)
                for _, _, other in sorted(above)[:1]
            ]
    return found
