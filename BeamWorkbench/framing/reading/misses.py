"""What a member that lacks a support was meant to rest on, and would load once drawn right."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np

from .. import thresholds as T
from .body import Body, Link

_END = 24.0  # in: of a member, that could be its bearing


def find_misses(
    lacking: Mapping[Body, Sequence[Link]], bodies: Sequence[Body]
) -> dict[Body, list[Body]]:
    """The timber just under or beyond a free end, or beside a board that has no support at all."""
    timbers = [body for body in bodies if body.form in ("lying", "upright") and body not in lacking]
    if not timbers:
        return {}
    centers, axes = np.array([b.center for b in timbers]), np.array([b.axes for b in timbers])
    halves = np.array([body.size for body in timbers]) / 2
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
        ledger = not links and not body.upright
        found[body] = [other for other in hit if ledger or not body.parallel(other)]
    return found


def _probes(body: Body, links: Sequence[Link]) -> np.ndarray:
    if body.form != "lying":
        return np.empty((0, 3))
    places = [each.at for each in links]
    reach = np.arange(-T.MISSED, min(_END, body.length / 3))
    left = reach if all(at > body.length / 3 for at in places) else ()
    right = body.length - reach if all(at < body.length * 2 / 3 for at in places) else ()
    along = np.array([body.point_at(at) for at in (*left, *right)]).reshape(-1, 3)
    drops = np.outer([0.0, *(body.d / 2 + np.arange(0.5, T.MISSED))], (0, 0, 1))
    probes = (along[:, None] - drops).reshape(-1, 3)
    if links:
        return probes
    line = np.array([body.point_at(at) for at in np.arange(0.5, body.length)]).reshape(-1, 3)
    aside = np.outer(body.b / 2 + np.arange(0.5, T.MISSED), body.axes[1])
    return np.vstack([probes, (line[:, None] + np.vstack([aside, -aside])).reshape(-1, 3)])
