"""The cuts of members that are no plain lumber: I-joists, steel beams and cut stringers."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from .. import thresholds as T
from ..geometry.faces import ledges
from ..geometry.mesh import Mask
from ..geometry.profiles import Profile
from .body import Body
from .forms import climbs

Step = tuple[float, float]  # rise and run


def _inner(profile: Profile, reach: float) -> Mask:
    """The stretches that are so far from both ends. A sliver is too short to measure."""
    start, end = profile.at.T
    found: Mask = (end > reach) & (start < end[-1] - reach) & (end - start > T.SLIVER)
    return found


def departures(body: Body, profile: Profile) -> Iterator[str]:
    """Where a made section is not the same all along. Its ends may be cut any way."""
    ends = body.d * abs(math.sin(math.radians(body.slope))) + T.BROKEN_EDGE
    ends = T.LONG_CONTACT if body.upright else ends
    inner = _inner(profile, ends)
    if not inner.any():
        return
    cut = (profile.fill < 0.98 * profile.fill[inner].max()).any(axis=1)
    cut |= (profile.bottom + profile.top > T.SLIVER).any(axis=1)
    if (cut & inner).any():
        where = profile.at[cut & inner][0, 0]
        yield f"It has a hole, a notch or a cope {where:.1f} in from its left end."


def is_stepped(body: Body) -> bool:
    return climbs(ledges(body, 2 * body.b), 2)


def steps_of(body: Body, profile: Profile) -> tuple[Step, list[str]]:
    """The step that leaves the least throat, and the cuts that are no steps.

    Within a step of each end it is cut to meet the floor or the header, and hardly bends.
    """
    sin, cos = (abs(way(math.radians(body.slope))) for way in (math.sin, math.cos))
    inner = _inner(profile, T.NEAR + T.LEVEL)
    inner = inner if inner.any() else _inner(profile, 0.0)
    under = profile.bottom.max(axis=1) > T.SLIVER
    deepest = float((profile.top + profile.bottom * ~under[:, None])[inner].max())
    foot = np.logical_and.accumulate(under[:: 1 if body.slope > 0 else -1])
    under &= ~foot[:: 1 if body.slope > 0 else -1]
    others = inner & (under | (profile.fill < T.EASED_BEAM).any(axis=1))
    said = [
        f"It has a hole or a notch beside its steps, {at:.1f} in from its left end."
        for at in profile.at[others][:1, 0].tolist()
    ]
    return (round(deepest / cos, 4), round(deepest / sin, 4)), said
