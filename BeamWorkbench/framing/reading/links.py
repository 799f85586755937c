"""Turn touches into links: the ways in which each body could be carried, and how likely each is."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from ..geometry.touches import BEGINS, ENDS, UNDER, Touch
from .body import FACE_GAP, LONG_CONTACT, NEAR, SLIVER, Body, Link, Trust
from .spread import is_continuous

_THROUGH = 6.0  # a member that sticks out further beyond its carrier runs through it


def link(body: Body, touches: Sequence[Touch], gap: float) -> None:
    body.links = [seat for t in touches if t.kind == UNDER and (seat := _seat(body, t))]
    if body.form == "lying":
        body.links += _lateral(body, touches, gap)


def offer(bodies: Sequence[Body]) -> None:
    """Tell each body of the links to it."""
    for body in bodies:
        for each in body.links:
            if each.by is not None:
                each.by.offers.append((body, each))


def add_reverse(bodies: Sequence[Body]) -> None:
    """Whatever a member butts or passes could be what hangs on it: a rim, a guard post, trim."""
    for body in bodies:
        if body.form in ("mass", "sheet") or (body.form != "lying" and body.links):
            continue
        for other, each in body.offers:
            if each.kind == "bearing" and each.gap > -SLIVER:
                continue
            if body.form == "lying" and (body.parallel(other) or each.through):
                continue
            member = other.role is None or (other.role == "joist" and body.form != "lying")
            if other.form == "lying" and member and each.gap <= 0.4:
                at = min(max(body.along(each.point), 0.0), body.length)
                body.links.append(Link(other, "side", at, at, each.area, each.point, Trust.HUNG))


def hang_on_lookouts(body: Body) -> None:
    """A fly rafter has nothing but the rungs of a ladder, which pass its load to the next one."""
    if not body.on_edge or body.role or any(each.trust < Trust.LAST for each in body.links):
        return
    rungs = [
        Link(other, "side", at, at, each.area, each.point, Trust.HUNG)
        for other, each in body.offers
        if other.role == "blocking" and each.kind == "hanger"
        for at in [min(max(body.along(each.point), 0.0), body.length)]
    ]
    if len(rungs) > 2 and is_continuous(body, rungs):
        body.links += rungs


def seated_on(body: Body) -> list[Body]:
    """The bodies that could rest on this one."""
    return [other for other, each in body.offers if each.kind == "bearing" and not other.ignored]


def hung_on(body: Body) -> list[Body]:
    hangers = (offer for offer in body.offers if offer[1].kind == "hanger")
    return [other for other, each in hangers if other.on_edge and each.trust < Trust.NEVER]


def is_hip(body: Body) -> bool:
    """A hip or a valley: jack rafters hang on its sides."""
    return body.sloped and any(
        each.kind == "hanger" and is_jack(other, each, body) for other, each in body.offers
    )


def is_jack(rafter: Body, link: Link, carrier: Body) -> bool:
    """Hips meet at the top of a common rafter, but are no jacks of it."""
    at = carrier.along(link.point)
    below_top = (carrier.length - at if carrier.slope > 0 else at) > NEAR / 2
    return rafter.on_edge and rafter.sloped and not carrier.parallel(rafter) and below_top


def outweighs(body: Body, other: Body) -> bool:
    """A rim is the size of its joists; a flush beam is larger."""
    return body.b * body.d > 1.15 * other.b * other.d


def _seat(body: Body, touch: Touch) -> Link | None:
    other = touch.other
    run = touch.high - touch.low
    if min(run, touch.width) < SLIVER or touch.area < SLIVER * max(run, touch.width) / 2:
        return None
    sunk = -touch.nearest
    if sunk > SLIVER and other.bottom > touch.point[2] - sunk - SLIVER:
        return None  # the other is inside this body, not under it
    trust = Trust.FIRM
    if other.form == "loose":
        trust = Trust.NEVER
    elif other.form == "sheet" and body.on_edge:  # a ceiling is under joists all along
        trust = Trust.ALONG if run <= LONG_CONTACT else Trust.NEVER
    elif other.sloped and body.sloped and body.parallel(other) and body.form == "lying":
        crossing = body.slope * other.slope * body.alignment(other) < 0
        trust = Trust.NEVER if crossing else trust
    place = touch.low, touch.high, touch.area, touch.point
    return Link(other, "bearing", *place, trust, gap=-sunk, askew=touch.askew)


def _lateral(body: Body, touches: Sequence[Touch], gap: float) -> Iterator[Link]:
    """Links at the ends and sides, but for those beside a seat on the same body."""
    crossings = defaultdict(list)
    found = []
    for touch in touches:
        if touch.kind in (BEGINS, ENDS):
            crossings[touch.other].append(touch)
        elif touch.kind != UNDER and (side := _side(body, touch)):
            found.append(side)
    for faces in crossings.values():
        for stretch in _stretches(body, faces, gap):
            if end := _end(body, *stretch):
                found.append(end)
    taken = list(body.links)
    for each in found:
        if not any(
            other.by is each.by and other.low - 1 < each.high and each.low < other.high + 1
            for other in taken
        ):
            taken.append(each)
            yield each


def _side(body: Body, touch: Touch) -> Link | None:
    other = touch.other
    run = touch.high - touch.low
    if run < 0.5 or touch.area < run * min(1.0, body.d / 3):
        return None
    side = Link(other, "side", touch.low, touch.high, touch.area, touch.point, gap=touch.nearest)
    walled = other.form == "mass" or other.studlike
    if touch.nearest > FACE_GAP:
        return replace(side, trust=Trust.LAST) if walled else None
    if other.form == "lying":
        if not body.parallel(other):
            return None  # its end butts this side, and it has that link itself
        body.laps.append(side)
        same_slope = abs(body.slope - other.slope * body.alignment(other)) < 2
        sistered = same_slope and run > 0.8 * body.length
        tied = other.sloped != body.sloped  # a collar on its rafters, or an A-frame on its joists
        side.trust = Trust.ALONG if sistered or tied else Trust.NEVER
    elif other.form == "upright" and other.length > 1.5 * body.d and not other.studlike:
        side.trust = Trust.FIRM
    else:
        side.trust = Trust.ALONG if walled else Trust.NEVER
    return side


def _stretches(body: Body, faces: list[Touch], gap: float) -> Iterator[tuple[Touch, float, float]]:
    """Where one other body lies in this one's way: a face of it, and from where to where."""
    near = (f for f in faces if f.high >= -gap - 1e-4 and f.low <= body.length + gap + 1e-4)
    outer: list[Touch] = []
    for face in sorted(near, key=lambda face: (round(face.low + face.high, 2), -face.kind)):
        joint = outer and outer[-1].kind == ENDS and _middle(face) - _middle(outer[-1]) < FACE_GAP
        if joint and face.kind == BEGINS:  # between two plies
            outer.pop()
        elif not outer or outer[-1].kind != face.kind:
            outer.append(face)
    if outer and outer[0].kind == ENDS:
        face = outer.pop(0)
        yield face, -math.inf, _middle(face) if face.low > SLIVER else min(face.high, 0.0)
    for face, leaving in zip(outer[0::2], outer[1::2], strict=False):
        start, end = _middle(face), _middle(leaving)
        # The face toward the span, so that it does not matter which end is the left one.
        yield (leaving if start + end < body.length else face), start, end
    if len(outer) % 2:
        face = outer[-1]
        inside = face.high < body.length - SLIVER
        yield face, _middle(face) if inside else max(face.low, body.length), math.inf


def _middle(face: Touch) -> float:
    return (face.low + face.high) / 2


def _end(body: Body, face: Touch, start: float, end: float) -> Link | None:
    """The link to a body that this one butts, runs into or runs through."""
    other = face.other
    if face.area < 0.2 * body.b * body.d or face.width < SLIVER:
        return None
    low, high = max(start, 0.0), min(end, body.length)
    overlap = high - low  # negative for a gap
    at_left = low < body.length - high
    through = min(low, body.length - high) > _THROUGH
    at = min(max(_middle(face) if overlap <= SLIVER else high if at_left else low, 0), body.length)
    if through:
        at = (low + high) / 2
    hanger = Link(other, "hanger", at, at, face.area, face.point, gap=-overlap, through=through)
    if other.form in ("loose", "sheet"):
        hanger.trust = Trust.NEVER
    elif other.form == "lying":
        if body.parallel(other):
            body.laps.append(hanger)
        slighter = through and not outweighs(other, body)
        if body.parallel(other) or slighter or (other.flat and body.on_edge):
            hanger.trust = Trust.NEVER
    elif through and face.width < body.b / 2:
        return None  # it only grazes the side, and has that link
    elif overlap > SLIVER:
        x, y, z = body.point_at((low + high) / 2)
        underside = z - body.d / 2 / math.cos(math.radians(body.slope))
        if other.bottom < underside - SLIVER:
            area = overlap * min(face.width, body.b)
            return Link(other, "bearing", low, high, area, (x, y, underside), gap=-body.d)
        hanger.trust = Trust.NEVER if through else Trust.FIRM
    return hanger
