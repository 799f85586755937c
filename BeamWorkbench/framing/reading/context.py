"""Rules that need to know what a body touches: braces, ledgers, blocking, walls drawn as boxes."""

from __future__ import annotations

from collections.abc import Sequence

from .body import CLOSE_SPACING, LONG_CONTACT, NEAR, SLIVER, Body, Form, Link, Trust
from .forms import NO_CHECK, ignore, set_mass
from .links import add_reverse, hang_on_lookouts, hung_on, outweighs, seated_on
from .spread import is_continuous

_KNEE = 72.0  # the longest knee brace
_THINNEST_WALL = 2.4  # that bears


def refine(bodies: Sequence[Body]) -> None:
    """Weigh the links in their setting, and then apply what the user said of them."""
    for body in bodies:
        _spare_original(body)
    lowest = min((body.bottom for body in bodies if body.form != "loose"), default=0.0)
    for body in bodies:
        _wall_in_disguise(body, lowest)
    for rule in (_brace, _bolster, _blocking):
        for body in bodies:
            rule(body)
    for body in bodies:
        body.links = [each for each in body.links if not (each.by and each.by.ignored)]
        if body.form == "lying":
            _ledger(body)
            _passing_joist(body)
            _infill(body)
        else:
            _true_seats(body)
    add_reverse(bodies)
    for body in bodies:
        hang_on_lookouts(body)
        _correct(body)


def _usable(body: Body) -> list[Link]:
    return [each for each in body.links if each.trust < Trust.LAST]


def _form(link: Link) -> Form | None:
    return link.by.form if link.by else None


def _spare_original(body: Body) -> None:
    """The hidden original of links or clones is structure only if it is fitted into the frame."""
    solid = body.solids[0]
    if not (solid.hidden and solid.copied) or len(body.solids) > 1 or body.correction.role:
        return
    fitted = sum(each.gap > -SLIVER for each in _usable(body))
    fitted += 2 * any(each.gap > -SLIVER and each.kind == "bearing" for _, each in body.offers)
    if fitted < 2 and not body.ignored:
        ignore(body, "It is the hidden original of links or clones, and no part of the frame.")
        body.links = []


def _wall_in_disguise(body: Body, lowest: float) -> None:
    """A stout box that carries framing and spans nothing is a wall, a footing or a block."""
    if body.form not in ("lying", "upright") or body.correction.role or body.flat:
        return
    stubby = body.length <= (3 if body.form == "lying" else 2) * max(body.b, body.d)
    stout = body.form == "lying" and (body.d > 16.5 or body.b > 7.9 * len(body.solids))
    if not (stubby or stout) or body.said & {"wood", "framing"}:
        return
    links = [each for each in body.links if each.trust == Trust.FIRM]
    seats = [each for each in links if each.kind == "bearing" and each.gap > -body.d / 2]
    bed = sum(each.high - each.low for each in seats if _form(each) == "mass")
    bedded = body.form == "lying" and bed > 0.9 * body.length
    held = links if stubby else seats or any(_form(each) == "upright" for each in links)
    if not (stubby or bedded) and _is_heavy_timber(body, lowest):
        return
    if (bedded or not held) and (seated_on(body) or (stout and hung_on(body))):
        body.links = seats
        set_mass(body)


def _is_heavy_timber(body: Body, lowest: float) -> bool:
    """A foundation wall of a timber's size has a sill along it. A deep beam is hung up high."""
    if any(other.flat and body.parallel(other) for other in seated_on(body)):
        return False
    hung = any(each.kind == "hanger" for each in _usable(body)) and body.bottom > lowest + NEAR
    return (hung and body.d <= 36) or (body.b <= body.d + SLIVER and body.d <= 14.1)


def _brace(body: Body) -> None:
    if body.form != "lying" or body.role or body.correction.role not in (None, "brace"):
        return
    named = "brace" in body.said and not body.said & {"beam", "joist"}
    if body.correction.role or named or (body.sloped and _looks_like_brace(body)):
        body.role, body.skipped = "brace", NO_CHECK["brace"]
        for _, each in body.offers:
            each.trust = Trust.NEVER


def _looks_like_brace(body: Body) -> bool:
    """A strut under a beam, or a diagonal between posts. Rafters are in rows, or covered."""
    covered = any(other.form == "sheet" for other, _ in body.offers)
    if covered or len(body.neighbors) > 1 or "joist" in body.said:
        return False
    foot = 0.0 if body.slope > 0 else body.length
    reach = min(body.length / 2, NEAR)
    on_posts = [
        each
        for each in body.links
        if _form(each) == "upright" and (each.kind != "bearing" or each.gap < -body.d / 2)
    ]
    feet = [each for each in on_posts if abs(each.at - foot) < reach]
    footed = bool(feet)
    if abs(body.slope) <= 20 and not any(e.by and e.point[2] < e.by.center[2] for e in feet):
        return False  # at a roof's pitch, only what starts low on a post
    propping = any(
        other.on_edge and not other.sloped and abs(body.along(e.point) - foot) > body.length - reach
        for other, e in body.offers
        if e.kind == "bearing"
    )
    if body.size[0] <= _KNEE:
        return footed or propping
    diagonal = footed and (propping or len(on_posts) > 1)
    return diagonal and body.d <= 6.1 and len(body.offers) <= 2


def _bolster(body: Body) -> None:
    """A short timber between a post and a beam. The beam is carried over the post alone."""
    if not body.on_edge or body.length > _KNEE or body.role or body.correction.role:
        return
    seats = [each for each in _usable(body) if each.kind == "bearing" and each.by]
    seats = [each for each in seats if each.by and each.by.role != "brace"]
    if len(seats) != 1 or _form(seats[0]) != "upright" or body.sloped:
        return
    above = [(other, each) for other, each in body.offers if each.trust < Trust.LAST]
    if not above or not all(e.kind == "bearing" and body.parallel(o) for o, e in above):
        return
    body.role = "blocking"
    body.skipped = "It is a bolster. The beam on it is taken to bear over the post alone."
    body.links = seats
    for beam, each in above:
        low, high = sorted(beam.along(body.point_at(at)) for at in (seats[0].low, seats[0].high))
        low, high = max(low, each.low), min(high, each.high)
        if high - low < SLIVER:
            each.trust = Trust.NEVER
            continue
        each.area *= (high - low) / (each.high - each.low)
        each.low, each.high = low, high
        each.point = (*beam.point_at(each.at)[:2], each.point[2])


def _blocking(body: Body) -> None:
    """A piece fitted between others carries no member by its side."""
    if body.form != "lying" or body.role or body.correction.role not in (None, "blocking"):
        return
    scrap = body.size[0] <= NEAR and not body.flat
    if body.correction.role or scrap or _fits_between(body) or _threads_joists(body):
        body.role, body.skipped = "blocking", NO_CHECK["blocking"]
        for _, each in body.offers:
            if each.kind != "bearing":
                each.trust = Trust.NEVER


def _fits_between(body: Body) -> bool:
    if body.length > CLOSE_SPACING + 5:
        return False
    ends = [e for e in body.links if e.kind == "hanger" and e.by and not body.parallel(e.by)]
    on_jacks = body.on_edge and any(
        each.kind == "bearing" and _form(each) == "upright" for each in body.links
    )
    carried = hung_on(body) + [o for o in seated_on(body) if o.on_edge or o.form == "upright"]
    between = len(ends) >= 2 and all(_form(each) != "mass" for each in ends)
    hosts = {each.by for each in ends}
    if not between or on_jacks or any(o.length > 30 and o not in hosts for o in carried):
        return False
    # A row of short joists is a strip of floor, if it is fitted to a beam that carries long ones.
    return not (body.neighbors and any(each.by and _carries_joists(each.by) for each in ends))


def _carries_joists(body: Body) -> bool:
    crossing = (o for o in (*hung_on(body), *seated_on(body)) if o.on_edge and not body.parallel(o))
    return (
        body.on_edge and sum(other.length > 30 and bool(other.neighbors) for other in crossing) > 2
    )


def _threads_joists(body: Body) -> bool:
    """A row of blocking that is drawn as one piece, through joists no smaller than it."""
    if len(body.links) < 3 or len(body.neighbors) > 1:
        return False
    return all(
        each.kind == "hanger" and each.by and each.by.neighbors and not outweighs(body, each.by)
        for each in body.links
    ) and is_continuous(body, body.links)


def _ledger(body: Body) -> None:
    """Lumber along a wall with joists on it is fixed to that wall, whatever its ends butt."""
    along = [
        each
        for each in body.links
        if each.kind == "side" and each.by and (each.by.form == "mass" or each.by.studlike)
    ]
    if not along:
        return
    joists = len(hung_on(body)) + sum(other.on_edge for other in seated_on(body))
    if joists < 2 and body.correction.role != "ledger" and "ledger" not in body.said:
        return
    for each in along:
        each.trust = Trust.ALONG
    own = [
        each
        for each in body.links
        if each.trust == Trust.FIRM
        and (_form(each) == "upright" or (each.kind == "bearing" and each.gap > -body.d / 2))
    ]
    if len(own) < 2 and is_continuous(body, along):
        body.links = along


def _passing_joist(body: Body) -> None:
    """One of a row of joists may well pass a post without being fixed to it."""
    sides = [each for each in body.links if each.kind == "side" and each.trust == Trust.FIRM]
    if not sides or not body.neighbors or sum(other.on_edge for other in seated_on(body)) > 1:
        return
    if len(hung_on(body)) < 3 or len(body.neighbors) > 1:
        for each in sides:
            each.trust = Trust.ALONG


def _infill(body: Body) -> None:
    """A door, a window or a panel under a member carries it only if nothing else does."""
    seats = [each for each in body.links if each.kind == "bearing" and _form(each) == "mass"]
    if not seats or not body.on_edge:
        return
    posts = [e for e in body.links if _form(e) == "upright" and e.trust == Trust.FIRM]
    for each in seats:
        panel = each.by
        if panel is None or panel.correction.role or panel.said & {"masonry", "footing", "wall"}:
            continue
        thin = panel.role == "wall" and panel.b < _THINNEST_WALL
        between = any(e.at < each.low for e in posts) and any(e.at > each.high for e in posts)
        if thin or (between and each.high - each.low > LONG_CONTACT):
            each.trust = max(each.trust, Trust.ALONG)


def _true_seats(body: Body) -> None:
    """Drop the seats of a post or a wall on the members that are let into it."""
    let_in = {
        other for other, each in body.offers if other.form == "lying" and each.trust < Trust.LAST
    }
    body.links = [
        each
        for each in body.links
        if each.by not in let_in or (body.form == "mass" and _is_lintel(body, each))
    ]
    if body.form == "mass":  # nor does it rest on what it only grazes
        least = 0.1 * sum(each.area for each in _usable(body))
        body.links = [each for each in body.links if abs(each.gap) <= SLIVER or each.area > least]
    if body.form == "upright" and any(e.gap > -SLIVER for e in _usable(body)):
        body.links = [each for each in body.links if each.gap > -SLIVER]


def _is_lintel(wall: Body, seat: Link) -> bool:
    assert seat.by is not None
    return seat.gap > -SLIVER and seat.area > 0.5 * seat.by.b * min(seat.by.length, 36)


def _correct(body: Body) -> None:
    said = body.correction
    if said.not_supported_by or said.supported_by:
        kept = []
        for each in body.links:
            keys = {solid.key for solid in each.by.solids} if each.by else set()
            if keys.isdisjoint(said.not_supported_by):
                kept.append(each)
                if not keys.isdisjoint(said.supported_by):
                    each.trust = Trust.GIVEN
        body.links = kept
    for at, bearing, kind in () if body.ignored else said.add_supports:
        if body.form == "lying" and not -SLIVER <= at <= body.length + SLIVER:
            body.problems.append("A support that you added lies beyond its end. Move or remove it.")
            continue
        x, y, z = body.point_at(at) if body.form != "upright" else body.center.tolist()
        point = x, y, z - body.d / 2 if body.form != "upright" else body.bottom
        half = bearing / 2 if kind == "bearing" else 0.0
        low, high = max(at - half, 0.0), min(at + half, body.length)
        body.links.append(Link(None, kind, low, high, (high - low) * body.b, point, Trust.GIVEN))
