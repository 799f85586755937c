"""Trusses that are drawn stick by stick, and would be misjudged as rafters and joists."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .. import thresholds as T
from .body import Body, Duties, Link, Touching, Trust
from .holding import is_continuous


class Truss(NamedTuple):
    chords: tuple[Body, ...]
    webs: tuple[Body, ...]


def find_trusses(bodies: Sequence[Body], touching: Touching, fittings: Duties) -> list[Truss]:
    """Sticks in one upright plane, with webs that run from one chord to another above it."""
    sloped = [b for b in bodies if b.sloped and b.form == "lying" and not b.correction.role]
    seen: set[Body] = set()
    found, lowest = [], min((b.bottom for b in bodies if b.form != "loose"), default=0.0)
    for seed in (body for body in sloped if body not in fittings or fittings[body].role != "joist"):
        if seed in seen:
            continue
        joints, todo = dict[Body, dict[Body, Link]](), [seed]
        for body in todo:
            if body not in joints:
                joints[body] = dict(_joints(body, seed, touching))
                todo += joints[body]
        group = list(joints)
        seen.update(group)
        webs = [body for body in group if _is_web(body, joints[body], group)]
        chords = [body for body in group if body not in webs and body.form == "lying"]
        slanted = sum(not web.upright for web in webs)
        pitched = len({chord.slope > 0 for chord in chords if chord.sloped}) == 2
        ties = [chord for chord in chords if not chord.sloped]
        if any(_is_propped(tie, touching, bedded=slanted > 1) for tie in ties):
            continue
        posted = any(web.upright and web.length > T.GUARD_HEIGHT for web in webs)
        if posted and any(tie.bottom < lowest + T.NEAR for tie in ties):
            continue  # a braced wall on its sill
        if len(chords) > 1 and (slanted > 1 or (webs and pitched and ties)):
            found.append(Truss(tuple(chords), tuple(webs)))
    return found


def _joints(body: Body, seed: Body, touching: Touching) -> Iterator[tuple[Body, Link]]:
    """With the sticks that are in the seed's plane, or lapped on its side."""
    own = ((e.by, e) for e in (*touching.links[body], *touching.laps[body]) if e.by)
    for other, joint in (*own, *touching.offers[body]):
        if (other.upright or seed.parallel(other)) and not other.correction.role:
            x, y, z = other.center.tolist()
            if abs(seed.across((x, y, z))) < seed.b + T.TWO_BY and joint.gap <= T.SPACER:
                yield other, joint


def _is_web(body: Body, joints: dict[Body, Link], group: list[Body]) -> bool:
    """Its ends meet two longer sticks, and at least one of them within that stick's length."""
    if not (body.upright or body.sloped):
        return False
    longer = [(o, e) for o, e in joints.items() if not o.upright and o.size[0] > body.size[0]]
    if body.upright:
        longer = [(o, e) for o, e in joints.items() if not o.upright]
    elif body.length > 0.4 * max(each.length for each in group if not each.upright) and not any(
        other.sloped and _is_inner(other, joint) for other, joint in longer
    ):
        return False
    heights = [joint.point[2] for _, joint in longer]
    apart = bool(heights) and max(heights) - min(heights) > (body.top - body.bottom) / 3
    apart = apart and min(heights) < body.bottom + T.NEAR
    return apart and any(_is_inner(other, joint) for other, joint in longer)


def _is_inner(chord: Body, joint: Link) -> bool:
    return 0.1 < chord.along(joint.point) / chord.length < 0.9


def _is_propped(tie: Body, touching: Touching, bedded: bool) -> bool:
    """Struts down to a bearing wall are no truss, and neither are the studs of a gable.

    With diagonals it is one, whatever is under it, unless it is a braced wall.
    """
    seats = [e for e in touching.links[tie] if e.kind == "bearing" and e.trust == Trust.FIRM]
    if tie.flat and any(each.by and each.by.form == "sheet" for each in seats):
        return True  # a gable's sole plate, on a subfloor
    seats = [each for each in seats if each.by and each.by.bottom < tie.bottom - T.LEVEL]
    if tie.flat and (touching.links[tie] == () or is_continuous(tie, seats)):
        return True
    inner = (e for e in seats if e.low < 0.85 * tie.length and e.high > 0.15 * tie.length)
    return not bedded and any(not (e.by and "partition" in e.by.said) for e in inner)
