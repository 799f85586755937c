"""Rules that need to know what a body touches: braces, ledgers, blocking, walls drawn as boxes."""

from __future__ import annotations

from collections.abc import Sequence

from .body import CLOSE_SPACING, NEAR, SLIVER, Body, Link, Trust
from .forms import ignore, set_mass
from .links import add_reverse


def refine(bodies: Sequence[Body]) -> None:
    """Weigh the links in their setting, and then apply what the user said of them."""
    for rule in (_spare_original, _wall_in_disguise, _brace, _blocking):
        for body in bodies:
            rule(body)
    for body in bodies:
        body.links = [each for each in body.links if not (each.by and each.by.ignored)]
        if body.form == "lying":
            _ledger(body)
            _passing_joist(body)
        else:
            _true_seats(body)
    add_reverse(bodies)
    for body in bodies:
        _correct(body)


def seated_on(body: Body) -> list[Body]:
    """The bodies that could rest on this one."""
    return [other for other, each in body.offers if each.kind == "bearing" and not other.ignored]


def hung_on(body: Body) -> list[Body]:
    return [other for other, each in body.offers if each.kind == "hanger" and other.on_edge]


def _usable(body: Body) -> list[Link]:
    return [each for each in body.links if each.trust < Trust.LAST]


def _spare_original(body: Body) -> None:
    """The hidden original of links or clones is structure only if it is fitted into the frame."""
    if not all(solid.hidden and solid.copied for solid in body.solids) or body.correction.role:
        return
    fitted = sum(each.gap > -SLIVER for each in _usable(body))
    fitted += 2 * any(each.gap > -SLIVER and each.kind == "bearing" for _, each in body.offers)
    if fitted < 2 and not body.ignored:
        ignore(body, "It is the hidden original of links or clones, and no part of the frame.")
        body.links = []


def _wall_in_disguise(body: Body) -> None:
    """A stout box that carries framing and spans nothing is a wall or a footing."""
    if body.form != "lying" or body.correction.role or body.said & {"wood", "framing"}:
        return
    stubby = body.length <= 3 * max(body.b, body.d) and not body.flat
    if body.d <= 16.5 and body.b < 7.9 * len(body.solids) and not stubby or body.d < 3.6:
        return
    links = [each for each in _usable(body) if each.by and each.trust == Trust.FIRM]
    seats = [each for each in links if each.kind == "bearing" and each.gap > -body.d / 2]
    bedded = sum(e.high - e.low for e in seats if e.by and e.by.form == "mass") > 0.9 * body.length
    spans = seats or any(each.by and each.by.form == "upright" for each in links)
    if stubby and links and not bedded:
        return
    if (bedded or not spans) and (seated_on(body) or hung_on(body)):
        body.links = seats
        set_mass(body)


def _brace(body: Body) -> None:
    if body.form != "lying" or body.correction.role not in (None, "brace"):
        return
    if body.correction.role == "brace" or (abs(body.slope) > 20 and _braces(body)):
        body.role = "brace"
        body.skipped = "It is a brace. It counts as a support only where you say so."
        for _, each in body.offers:
            each.trust = Trust.NEVER


def _braces(body: Body) -> bool:
    if "brace" in body.said:
        return True
    foot = 0.0 if body.slope > 0 else body.length
    reach = min(body.length / 2, NEAR)
    posts = [each for each in body.links if each.by and each.by.form in ("upright", "mass")]
    on_post = [abs(e.at - foot) for e in posts if e.kind != "bearing" or e.gap < -SLIVER]
    above = [(other, abs(body.along(each.point) - foot)) for other, each in body.offers]
    if any(other.form == "sheet" for other, _ in above) or "joist" in body.said:
        return False
    if body.size[0] > 72:  # only a diagonal between posts, and never a rafter
        crossing = sum(each.kind == "side" for each in posts) >= 2
        props = any(o.on_edge and at > body.length - reach for o, at in above) and on_post
        return (crossing or bool(props)) and body.d <= 6.1 and len(above) <= 2
    return any(at < reach for at in on_post) or any(
        other.on_edge and not other.sloped and each.kind == "bearing" and at > body.length - reach
        for (other, at), (_, each) in zip(above, body.offers, strict=True)
    )


def _blocking(body: Body) -> None:
    """A short piece fitted between others carries no member by its side."""
    if body.form != "lying" or body.role or body.correction.role not in (None, "blocking"):
        return
    ends = [e for e in body.links if e.kind == "hanger" and e.by and not body.parallel(e.by)]
    between = len(ends) >= 2 and all(e.by and e.by.form != "mass" for e in ends)
    carried = hung_on(body) + [o for o in seated_on(body) if o.on_edge or o.form == "upright"]
    fits = body.length <= CLOSE_SPACING + 5 and between and not any(o.length > 30 for o in carried)
    if body.on_edge and any(
        e.kind == "bearing" and e.by and e.by.form == "upright" for e in body.links
    ):
        fits = False  # a header on jack studs
    if body.correction.role or fits or (body.size[0] <= NEAR and not body.flat):
        body.role, body.skipped = "blocking", "It is blocking."
        for _, each in body.offers:
            if each.kind != "bearing":
                each.trust = Trust.NEVER


def _ledger(body: Body) -> None:
    """Lumber along a wall with joists on it is fixed to that wall, whatever its ends touch."""
    along = [
        each
        for each in body.links
        if each.kind == "side" and each.by and (each.by.form == "mass" or each.by.studlike)
    ]
    carrying = along and len(hung_on(body)) + sum(other.on_edge for other in seated_on(body)) >= 2
    if carrying or body.correction.role == "ledger" or "ledger" in body.said:
        for each in along:
            each.trust = Trust.ALONG
        reach = max((e.high for e in along), default=0) - min((e.low for e in along), default=0)
        seats = [e for e in _usable(body) if e.kind == "bearing" and e.gap > -body.d / 2]
        fixed = len(along) > 2 or sum(each.high - each.low for each in along) > 0.7 * body.length
        if fixed and reach > 0.7 * body.length and len(seats) < 2:
            body.links = along
    else:
        for each in along:
            each.trust = Trust.NEVER if each.trust == Trust.LAST else each.trust


def _passing_joist(body: Body) -> None:
    """One of a row of joists may well pass a post without being fixed to it."""
    sides = [each for each in body.links if each.kind == "side" and each.trust == Trust.FIRM]
    if sides and body.neighbors and not any(other.on_edge for other in seated_on(body)):
        for each in sides if len(hung_on(body)) < 3 or len(body.neighbors) > 1 else ():
            each.trust = Trust.ALONG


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
