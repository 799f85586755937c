"""Lumber whose duty shows in how it is fitted: blocking, braces, stairs and piers."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from .. import thresholds as T
from .body import Body, Duties, Duty, Link, Touching, Trust, outweighs
from .forms import climbs
from .holding import is_continuous
from .shaped import is_stepped

BLOCKING = Duty("blocking", "It is blocking.")
BRACE = Duty("brace", "It is a brace. It counts as a support only where you say so.")
FOOTING = Duty("other", "It is a block, a pier or a low wall, and spans nothing.")
SPARE = Duty("other", "It is the hidden original of links or clones, and no part of the frame.")
_LOOKOUT = Duty("blocking", "It is a lookout, which holds up the edge of the roof.")
STRINGER = Duty("joist")
_TREAD = Duty("decking", "It is a stair tread, which passes its load to its stringers.")


def find_fittings(bodies: Sequence[Body], touching: Touching) -> dict[Body, Duty]:
    found: dict[Body, Duty] = {}
    lowest = min((body.bottom for body in bodies if body.form not in ("loose", "void")), default=0)
    for body in bodies:
        role = body.correction.role
        if role:
            if role in ("brace", "blocking"):
                found[body] = BRACE if role == "brace" else BLOCKING
        elif body.solids[0].hidden and _is_spare(body, touching):
            found[body] = SPARE
        elif body.duty is None and body not in found:
            if body.sloped and body.on_edge and (treads := _treads(body, touching)) is not None:
                found[body] = STRINGER
                found.update(dict.fromkeys(treads, _TREAD))
            elif duty := _fitting(body, touching, lowest):
                found[body] = duty
    return found


def blocked_places(touching: Touching, fittings: Duties) -> dict[Body, tuple[float, ...]]:
    """Where blocks that are fitted between two members keep each of them from twisting."""
    found: dict[Body, set[float]] = defaultdict(set)
    for block in (body for body, duty in fittings.items() if duty is BLOCKING and body.on_edge):
        ends = _ends(block, touching)
        for each in ends if len({e.by for e in ends}) > 1 else ():
            if each.by and each.by.on_edge and block.top - block.bottom >= T.FULL_DEPTH * each.by.d:
                faces = (each.by.along(each.point) + side * block.b / 2 for side in (-1, 1))
                found[each.by].update(
                    round(min(max(at, 0), each.by.length - 0.01), 2) for at in faces
                )
    return {body: tuple(sorted(places)) for body, places in found.items()}


def _fitting(body: Body, touching: Touching, lowest: float) -> Duty | None:
    stubby = body.length <= 3 * max(body.b, body.d)
    stout = not body.upright and (body.d > T.WIDEST_PLANK or body.b > T.PIER * len(body.solids))
    if (stubby or stout) and _is_footing(body, touching, stubby, lowest):
        return FOOTING
    if body.upright:
        return None
    if ("brace" in body.said and not body.said & {"beam", "joist"}) or (
        body.sloped and _is_brace(body, touching)
    ):
        return BRACE
    if body.length <= T.LONGEST_LOOKOUT:
        if (body.size[0] <= T.NEAR and not body.flat) or _fits_between(body, touching):
            return BLOCKING
        if _is_lookout(body, touching):
            return _LOOKOUT
    return BLOCKING if len(touching.links[body]) > 2 and _threads_joists(body, touching) else None


def _is_spare(body: Body, touching: Touching) -> bool:
    """The hidden original of links or clones is structure only if it is fitted into the frame."""
    if not body.solids[0].copied or len(body.solids) > 1 or body.form == "void":
        return False
    fitted = sum(e.gap > -T.SLIVER and e.trust < Trust.LAST for e in touching.links[body])
    fitted += 2 * any(e.gap > -T.SLIVER and e.kind == "bearing" for _, e in touching.offers[body])
    return fitted < 2


def _is_footing(body: Body, touching: Touching, stubby: bool, lowest: float) -> bool:
    """A box of a timber's size that carries framing, and lies on the ground or all along a mass."""
    above, links = touching.seated_on(body), touching.links[body]
    if body.flat or body.said & {"wood", "framing"} or not (above or touching.hung_on(body)):
        return False
    seats = [e for e in links if e.kind == "bearing" and e.trust == Trust.FIRM and e.by]
    on_mass = [each for each in seats if each.by and each.by.form == "mass"]
    if body.upright:
        pier = any(other.upright and outweighs(body, other) for other in above)
        squat = body.length <= 2 * max(body.b, body.d) and min(body.b, body.d) > T.TWO_BY
        return (pier or squat) and len(on_mass) == len(seats)
    if sum(each.high - each.low for each in on_mass) > 0.9 * body.length:
        return not stubby or body.b > T.TWO_BY
    if any(each.trust == Trust.FIRM for each in (links if stubby else seats)):
        return False
    silled = any(other.flat and body.parallel(other) for other in above)
    timber = body.b <= body.d + T.SLIVER and body.d <= T.STOUTEST_TIMBER and not stubby
    return silled or (body.bottom <= lowest + T.NEAR and not timber)


def _is_brace(body: Body, touching: Touching) -> bool:
    """A strut under a beam, or a diagonal between posts. Rafters are in rows, or covered."""
    offers = touching.offers[body]
    if "joist" in body.said or any(other.form == "sheet" for other, _ in offers):
        return False
    if body.flat and sum(bool(e.by and e.by.upright) for e in touching.links[body]) != 1:
        return False  # a rake plate
    foot, reach = 0.0 if body.slope > 0 else body.length, min(body.length / 2, T.NEAR)
    props = [
        other
        for other, each in offers
        if each.kind == "bearing" and other.on_edge and not other.sloped
        if abs(body.along(each.point) - foot) > body.length - reach
    ]
    riders = {other for other, each in offers if each.kind == "bearing" and other.on_edge}
    if props and riders == set(props) and body.d <= T.SIX_BY and abs(body.slope) > 20:
        return True
    if len(touching.rows[body]) > 1:
        return False
    on_posts = [
        each
        for each in touching.links[body]
        if each.by and each.by.upright and (each.kind != "bearing" or each.gap < -body.d / 2)
    ]
    feet = [each for each in on_posts if abs(each.at - foot) < reach]
    if abs(body.slope) <= 20 and not any(e.by and e.point[2] < e.by.center[2] for e in feet):
        return False  # at a roof's pitch, only what starts low on a post
    if body.size[0] <= T.LONGEST_KNEE:
        return bool(feet)
    return bool(feet) and len(on_posts) > 1 and body.d <= T.SIX_BY and len(offers) <= 2


def _ends(body: Body, touching: Touching) -> list[Link]:
    links = touching.links[body]
    ends = (e for e in links if e.kind == "hanger" and e.by and not body.parallel(e.by))
    return [each for each in ends if each.by and each.by.form in ("lying", "upright")]


def _fits_between(body: Body, touching: Touching) -> bool:
    """Blocking is fitted between the members of a row, and carries none that is longer."""
    hosts = {each.by for each in _ends(body, touching) if each.by}
    if body.length > T.LONGEST_BLOCK or len(hosts) < 2:
        return False
    links, above = touching.links[body], touching.seated_on(body)
    on_jacks = any(
        e.kind == "bearing" and e.by and e.by.upright and e.by not in hosts for e in links
    )
    under_wall = body.length > T.CLOSE_SPACING and any(o.flat or o.upright for o in above)
    if body.on_edge and any(host.upright for host in hosts) and (on_jacks or under_wall):
        return False  # a header
    carried = (*touching.hung_on(body), *(o for o in above if o.on_edge or o.upright))
    if any(other.length > T.LONGEST_BLOCK and other not in hosts for other in carried):
        return False
    if not (touching.rows[body] and body.on_edge) or any(host.upright for host in hosts):
        return True
    # A row of short pieces is a strip of floor, unless what they join is itself a row of joists.
    in_row = any(set(touching.rows[host]) - hosts for host in hosts)
    return in_row and not any(_carries_joists(host, touching) for host in hosts)


def _carries_joists(body: Body, touching: Touching) -> bool:
    long = (other for other in touching.crossing(body) if other.length > T.LONGEST_LOOKOUT)
    return sum(bool(touching.rows[other]) for other in long) > 2


def _is_lookout(body: Body, touching: Touching) -> bool:
    """A rung from a rafter, over the gable wall, to the fly rafter.

    One that is rolled with the roof and crosses a rafter is an outlooker, checked as a purlin.
    """
    hosts = {each.by for each in _ends(body, touching)}
    rafters = [host for host in hosts if host and host.on_edge and host.sloped]
    seats = [each.by for each in touching.links[body] if each.kind == "bearing"]
    if body.roll > T.UNROLLED and any(by and by.on_edge and by.sloped for by in seats):
        return False
    return len(rafters) == 2 and bool(seats) and not (body.sloped or touching.crossing(body))


def _threads_joists(body: Body, touching: Touching) -> bool:
    """A row of blocking that is drawn as one piece, through joists no smaller than it."""
    links = touching.links[body]
    return (
        len(touching.rows[body]) < 2
        and all(
            e.kind == "hanger" and e.by and touching.rows[e.by] and not outweighs(body, e.by)
            for e in links
        )
        and is_continuous(body, links)
    )


def _treads(body: Body, touching: Touching) -> list[Body] | None:
    """Those of a stringer, which is cut in steps or holds treads. None for other lumber."""
    if not T.STAIR_SLOPE[0] < abs(body.slope) < T.STAIR_SLOPE[1]:
        return None
    treads = [
        other
        for other, each in touching.offers[body]
        if abs(other.axes[2, 2]) > 0.995 and (other.flat or other.form == "sheet")
        if other.b <= T.WIDEST_PLANK and each.trust < Trust.NEVER
        if not any(map(touching.studlike, (e.by for e in touching.links[other])))
        if not any(map(touching.studlike, touching.seated_on(other)))
        if not any(  # the upper of a wall's two plates
            e.by and e.by.flat and e.kind == "bearing" and e.high - e.low > T.LONG_CONTACT
            for e in touching.links[other]
        )
    ]
    if climbs([tread.top for tread in treads], 3) or is_stepped(body):
        return [tread for tread in treads if tread.duty is None and not tread.correction.role]
    return None
