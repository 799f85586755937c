"""Posts or walls that are stacked with no floor at the joint, and are hinged there."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from .. import thresholds as T
from ..doubts import Doubt
from .body import Body, Duties, Links, Touching, groups_of


class Hinge(NamedTuple):
    doubt: Doubt
    height: float  # of the uprights together


def find_hinges(supports: Links, touching: Touching, duties: Duties) -> dict[Body, Hinge]:
    def stands(body: Body) -> bool:
        return body.upright and not duties[body].skipped and body.length > T.NEAR

    joints = [
        (upper, lower)
        for upper in supports
        if stands(upper)
        for lower in _under(upper, supports, duties)
        if stands(lower) and lower is not upper
    ]
    if not joints:
        return {}
    floors = [
        body
        for body in supports
        if body.form == "sheet" or (body.on_edge and duties[body].role not in ("blocking", "other"))
    ]
    found = {}
    for stack in groups_of([pair for pair in joints if not _is_held(pair[0], floors)]):
        height = round(max(b.top for b in stack) - min(b.bottom for b in stack), 4)
        topic = "walls" if any(map(touching.studlike, stack)) else "posts"
        for body in stack:
            reason = (
                f"{body.label} is stacked end on end with another upright, and no floor or beam "
                "holds the joint sideways."
            )
            found[body] = Hinge(Doubt("hinge", topic, body.key, reason), height)
    return found


def _under(upper: Body, supports: Links, duties: Duties) -> Iterator[Body]:
    """The uprights that it stands on, directly or through plates alone."""
    x, y, z = upper.center.tolist()
    todo = [upper]
    for body in todo:
        for each in supports[body]:
            if (
                each.by
                and each.kind == "bearing"
                and each.by.apart((x, y, z)) < T.CLOSE_SPACING / 2
            ):
                if each.by.upright:
                    yield each.by
                elif each.by.flat and duties[each.by].role == "plate" and each.by not in todo:
                    todo.append(each.by)


def _is_held(upper: Body, floors: list[Body]) -> bool:
    """By a floor, a ceiling or a roof that meets the joint, or whose next joist is beside it."""
    x, y, _ = upper.center.tolist()
    foot = x, y, upper.bottom
    for body in floors:
        if body.bottom - T.NEAR < foot[2] < body.top + T.NEAR and body.apart(foot) < T.STUD_SPACING:
            at = min(max(body.along(foot), 0.0), body.length)
            if abs(body.point_at(at)[2] - foot[2]) < body.d / 2 + T.NEAR:
                return True
    return False
