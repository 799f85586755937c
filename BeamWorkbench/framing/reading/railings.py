"""Rails, pickets and guard posts. As beams with no load, they would gray what they stand on."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from .body import NEAR, Body, Trust

_GUARD_HEIGHT = 48.0
_RAIL = "It is a rail or a girt between posts, and carries no framing."
_GUARD = "It is a guard post, or the like: it carries no framing."


def find_railings(lumber: Sequence[Body]) -> None:
    idle = _carrying_no_framing(lumber)
    rails = {body for body in idle if body.form == "lying" and _is_over_floor(body, idle)}
    rails |= {body for body in idle if body.form == "lying" and _is_girt(body, idle)}
    for body in rails:
        body.role, body.skipped = "other", _RAIL
    for body in (each for each in idle if each.form == "upright"):
        carried = [other for other, _ in body.carries if other.form != "loose"]
        if any(other.form == "lying" and other in idle and other not in rails for other in carried):
            continue
        hung = body.supports and all(each.trust == Trust.HUNG for each in body.supports)
        short = body.length < _GUARD_HEIGHT + NEAR
        on_floor = short and any(each.by and each.by.form == "sheet" for each in body.supports)
        railed = any(other in rails or (short and other.role == "brace") for other in carried)
        if hung or on_floor or railed or any(each.by in rails for each in body.supports):
            body.role, body.skipped = "other", _GUARD


def _carrying_no_framing(lumber: Sequence[Body]) -> set[Body]:
    """Uprights and light lumber that hold up only trim, braces and each other."""
    idle = {
        body
        for body in lumber
        if body.role is None and body.correction.role is None and _is_slight(body)
    }
    todo = [
        body
        for body in idle
        if any(o not in idle and o.form != "loose" and o.role != "brace" for o, _ in body.carries)
    ]
    while todo:
        body = todo.pop()
        if body in idle:
            idle.remove(body)
            todo += (each.by for each in body.supports if each.by)
    return idle


def _is_slight(body: Body) -> bool:
    if body.form == "upright":
        return True
    light = body.d < 6.1 and (min(body.b, body.d) < 2.1 or max(body.b, body.d) < 4.1)
    return light and len(body.neighbors) < 2 and "joist" not in body.said


def _is_over_floor(rail: Body, idle: set[Body]) -> bool:
    """Whether it is held by a post, not far above the floor that this post rises from."""
    hosts, seen = [each.by for each in rail.supports if each.by], {rail}
    if any(_is_in_wall(host) or (host.form == "lying" and host not in idle) for host in hosts):
        return False
    for host in hosts:
        if host in seen:
            continue
        seen.add(host)
        if host.form == "upright" and not _is_in_wall(host):
            for floor in _floors_at(host, idle):
                if floor.bottom < rail.bottom - 1 and rail.bottom - floor.top < _GUARD_HEIGHT:
                    return floor.sloped or rail.sloped or rail.bottom >= floor.top
        if host in idle:
            hosts += (each.by for each in host.supports if each.by)
    return False


def _is_girt(body: Body, idle: set[Body]) -> bool:
    """Fixed across posts that rise well beyond it, to carry something else."""
    return (
        len(body.supports) > 1
        and "beam" not in body.said
        and all(
            each.kind != "bearing"
            and each.by
            and each.by.form == "upright"
            and each.by not in idle
            and each.by.top > body.top + NEAR
            and not each.by.studlike
            for each in body.supports
        )
    )


def _is_in_wall(post: Body) -> bool:
    return post.studlike and post.length > _GUARD_HEIGHT


def _floors_at(post: Body, idle: set[Body]) -> Iterator[Body]:
    for other in (*(other for other, _ in post.offers), *(each.by for each in post.links)):
        if other is None or other in idle or other.grounded:
            continue
        if other.form == "sheet" or (other.on_edge and other.d > 5.4):
            yield other
