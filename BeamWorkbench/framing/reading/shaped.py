"""The cuts of members that are no plain lumber: I-joists, steel beams and cut stringers."""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from .. import thresholds as T
from ..geometry.faces import ledges
from ..geometry.profiles import Profile
from .body import Body
from .forms import climbs

Step = tuple[float, float]  # rise and run


def departures(body: Body, profile: Profile) -> Iterator[str]:
    """Where a made section is not the same all along. Its ends may be cut any way."""
    ends = body.d * abs(math.sin(math.radians(body.slope))) + T.BROKEN_EDGE
    inner = (profile.at[:, 1] > ends) & (profile.at[:, 0] < profile.at[-1, 1] - ends)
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
    reach = max(T.LONG_CONTACT, body.d / sin)
    inner = (profile.at[:, 1] > reach) & (profile.at[:, 0] < profile.at[-1, 1] - reach)
    inner = inner if inner.any() else np.ones(len(inner), bool)
    deepest = float(profile.top[inner].max())
    others = inner & ((profile.bottom > T.SLIVER) | (profile.fill < T.EASED_BEAM)).any(axis=1)
    said = [
        f"It has a hole or a notch beside its steps, {at:.1f} in from its left end."
        for at in profile.at[others][:1, 0].tolist()
    ]
    return (round(deepest / cos, 4), round(deepest / sin, 4)), said
