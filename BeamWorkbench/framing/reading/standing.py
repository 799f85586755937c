"""Which links are supports. Touching is not supporting: a support has its own way to the ground.

Bodies are stood up outward from the ground, on their surest links first. Each then takes as its
supports the links to bodies that stand without its help.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Iterable, Mapping, Sequence
from typing import NamedTuple

from .. import thresholds as T
from .body import Body, Duties, Link, Links, Offers, Touching, Trust, offers_of, outweighs
from .fittings import BRACE
from .ground import Ground
from .holding import extent, holds, is_continuous
from .rafters import Pairings

_STEPS = (Trust.FIRM, Trust.NAILED, Trust.HUNG, Trust.LAST)


class Standing(NamedTuple):
    supports: Links  # they form no circle
    afloat: Container[Body]  # these have no way to the ground, and carry others all the same


class _Stand(NamedTuple):
    turn: int  # when it was stood up: all that it needs was stood up before
    links: Sequence[Link] = ()
    hung: bool = False  # it only hangs on the ends of others, as a rim does


def find_supports(
    links: Links, touching: Touching, fittings: Duties, pairings: Pairings, ground: Ground
) -> Standing:
    frame = _Frame(links, touching, fittings, pairings, ground)
    frame.admit({b: _Stand(0) for b in links if b in ground.bodies or b.correction.supports_given})
    while frame.advance() or frame.float_beams():
        pass
    supports = {body: frame.supports_of(body) for body in links}
    supports.update(_lintels(supports, ground))
    return Standing(_without_circles(supports, frame.stands), frame.afloat)


class _Frame:
    def __init__(
        self, links: Links, touching: Touching, fittings: Duties, pairings: Pairings, ground: Ground
    ) -> None:
        self.touching, self.fittings = touching, fittings
        self.pairings, self.ground = pairings, ground
        self.links = {**links, **_feet_on_ground(links, ground)}
        self.offers: Offers = offers_of(links)
        self.stands: dict[Body, _Stand] = {}
        self.afloat: set[Body] = set()
        self.waiting = dict.fromkeys(b for b in links if b.form not in ("loose", "void"))
        self.turn = 0

    def admit(self, stands: Mapping[Body, _Stand]) -> bool:
        self.stands.update(stands)
        for body in stands:
            self.waiting.pop(body, None)
        self.turn += 1
        return bool(stands)

    def advance(self) -> bool:
        """Stand up what the surest links allow, and all that then stands firmly on that."""
        stands, links = self.stands, self.links
        ready = [b for b in self.waiting if any(e.by in stands or not e.by for e in links[b])]
        for worst in _STEPS:
            if stood := self._wave(ready, worst):
                while stood:
                    reached = {body: 0 for carrier in stood for body, _ in self.offers[carrier]}
                    stood = self._wave(reached, Trust.FIRM)
                return True
        return False

    def float_beams(self) -> bool:
        """Let the lowest of what has no way to the ground carry the rest, unchecked itself."""
        able = dict.fromkeys(body for body in self.waiting if self._could_float(body))
        lowest = [body for body in able if not self._rests_on(body, able)]
        # A story at a time: what is higher up may yet stand on this one.
        story = min((body.bottom for body in lowest or able), default=0.0) + T.HALF_STORY
        chosen = [body for body in lowest or able if body.bottom < story]
        self.afloat.update(chosen)
        return self.admit({body: _Stand(self.turn) for body in chosen})

    def _rests_on(self, body: Body, others: Container[Body]) -> bool:
        """Firmly: at once, or through the seats of what does not stand yet."""
        todo = [body]
        for each in todo:
            for link in self.links[each]:
                if link.trust == Trust.FIRM and link.by and link.by not in todo:
                    if link.by in others:
                        return True
                    if link.kind == "bearing" and link.by in self.waiting:
                        todo.append(link.by)
        return False

    def _could_float(self, body: Body) -> bool:
        """It is there to carry: something is seated on it, or several members hang on it."""
        if body.form == "sheet" or (body in self.fittings and self.fittings[body].role != "other"):
            return False
        riders = [(o, e) for o, e in self.offers[body] if e.trust == Trust.FIRM]
        riders = [(other, each) for other, each in riders if other.form not in ("sheet", "loose")]
        if any((pair := self.pairings.get(other)) and pair.ridge is body for other, _ in riders):
            return body.b > T.TWO_BY
        if body in self.ground.hovering and body.size.max() > T.LONG_CONTACT:
            return bool(riders)
        needed = sum(other in self.waiting for other, _ in riders)
        if not body.on_edge or body.length <= T.LONG_CONTACT or self.touching.is_strapping(body):
            return needed > 0
        seated = any(e.kind == "bearing" and (o.on_edge or o in self.waiting) for o, e in riders)
        return seated or needed > 1 or any(outweighs(body, other) for other, _ in riders)

    def supports_of(self, body: Body) -> list[Link]:
        stand, links = self.stands.get(body), self.links[body]
        if stand and len(stand.links) == len(links):
            return list(links)
        if not body.on_edge:
            seats = [each for each in links if self._is_seat(body, each)]
            if seats and (body.form != "lying" or is_continuous(body, seats)):
                return seats
            ends = [e for e in links if e.kind == "hanger" and e.by in self.stands]
            ends = [each for each in ends if not self._needs(each.by, body)]
            if seats and is_continuous(body, seats + ends):
                return seats + ends  # a plate's end is nailed to what it butts
        if body in self.ground.bodies or body.form == "loose":
            return []
        rated = [(self._trust(body, each), each) for each in links]
        rated = [(t, e) for t, e in rated if t < Trust.NEVER and not self._needs(e.by, body)]
        chosen = self._fewest(body, rated)
        if chosen is None:  # what it does rest on still gets its load
            rests = [e for t, e in rated if t <= Trust.FIRM or e.kind == "bearing"]
            return rests + [
                e for e in links if body.flat and e.kind == "bearing" and e not in rests
            ]
        if stand and stand.hung and all(each.kind == "hanger" for each in chosen):
            chosen += [e for _, e in rated if e.trust == Trust.HUNG]  # a rim between edge joists
        return chosen

    def _is_seat(self, body: Body, link: Link) -> bool:
        by = link.by
        if link.trust == Trust.GIVEN or by is None:
            return True
        if link.kind != "bearing" or link.trust >= Trust.LAST:
            return False
        if body in self.ground.bodies:  # a wall on the ground still loads what is in its openings
            return by.form == "lying" or (by.upright and by.b > T.SLIGHT_LUMBER)
        return by in self.stands or (by.form == "lying" and by.length > T.LONG_CONTACT)

    def _wave(self, bodies: Iterable[Body], worst: Trust) -> list[Body]:
        stands = {}
        for body in bodies:
            if body in self.waiting:
                rated = [(t, e) for e in self.links[body] if (t := self._trust(body, e)) <= worst]
                if rated and (links := self._fewest(body, rated)):
                    hung = any(e.kind != "bearing" and self._only_hangs(e) for e in links)
                    stands[body] = _Stand(self.turn, links, hung and body.form != "sheet")
        self.admit(stands)
        return list(stands)

    def _fewest(self, body: Body, rated: list[tuple[Trust, Link]]) -> list[Link] | None:
        """The links of the best trust that hold a body up, with all that are firm."""
        for worst in sorted({max(trust, Trust.FIRM) for trust, _ in rated}):
            links = [each for trust, each in rated if trust <= worst]
            if holds(body, links, body in self.pairings or self._is_prop(body)):
                return links
        return None

    def _is_prop(self, body: Body) -> bool:
        """A strut leans on what is seated on its top, so its foot is all that it needs."""
        if not body.sloped or self.fittings.get(body) is not BRACE:
            return False
        seats = (each for _, each in self.touching.offers[body] if each.kind == "bearing")
        return any(each.point[2] > body.top - T.LEVEL for each in seats)

    def _trust(self, body: Body, link: Link) -> Trust:
        if link.by is None or link.trust == Trust.GIVEN:
            return Trust.FIRM
        stand = self.stands.get(link.by)
        if stand is None:
            return Trust.NEVER
        if stand.hung and link.kind != "bearing":
            guard = link.by.upright and body.d > T.SIX_BY  # a guard post holds up no rim
            return Trust.NEVER if guard else Trust.LAST
        return link.trust

    def _only_hangs(self, link: Link) -> bool:
        if link.trust == Trust.HUNG:
            return True
        by = link.by
        if link.kind != "hanger" or by is None or by.form != "lying" or by in self.pairings:
            return False
        if not (self.touching.rows[by] and self.stands[by].links):
            return False
        low, high = extent(self.stands[by].links)  # on a joist's overhang, as a rim is
        return not low - T.NEAR / 2 < by.along(link.point) < high + T.NEAR / 2

    def _needs(self, carrier: Body | None, body: Body) -> bool:
        """Whether a carrier was stood up with the help of this body."""
        if body not in self.stands:
            return False
        turn = self.stands[body].turn
        todo, seen = [carrier], set()
        while todo:
            each = todo.pop()
            if each is body:
                return True
            if each in self.stands and each not in seen and self.stands[each].turn > turn:
                seen.add(each)
                todo += [link.by for link in self.stands[each].links]
        return False


def _feet_on_ground(links: Links, ground: Ground) -> dict[Body, list[Link]]:
    """A stringer or a ramp that comes down to the lowest level stands there."""
    found = {}
    for body, own in links.items():
        if body.sloped and body.on_edge and body.bottom <= ground.grade + T.LEVEL and own:
            low = 0.0 if body.slope > 0 else body.length - T.FOUR_BY
            near = (e for e in own if e.kind == "bearing" and abs(e.at - low) < T.CLOSE_SPACING)
            if not any(near) and ground.bodies:
                x, y, _ = body.point_at(low + T.FOUR_BY / 2)
                area, point = T.FOUR_BY * body.b, (x, y, body.bottom)
                found[body] = [*own, Link(None, "bearing", low, low + T.FOUR_BY, area, point)]
    return found


def _lintels(supports: Links, ground: Ground) -> dict[Body, list[Link]]:
    """A lintel carries the wall above it, and stands on that wall's lower part."""
    found = {}
    for wall in (body for body in supports if body.form == "mass"):
        for seat in supports[wall]:
            lintel = seat.by
            if lintel and lintel.form == "lying" and any(e.by is wall for e in supports[lintel]):
                feet = [e.by for e in supports[wall] if e.by and e.point[2] < wall.bottom + T.NEAR]
                feet = [] if wall in ground.bodies else [by for by in feet if by is not lintel]
                found[lintel] = [
                    e._replace(onto=(min(feet, key=lambda b: b.apart(e.point), default=None),))
                    if e.by is wall
                    else e
                    for e in supports[lintel]
                ]
    return found


def _without_circles(supports: dict[Body, list[Link]], stands: Mapping[Body, _Stand]) -> Links:
    """On a circle, a body keeps only the supports that it was stood up on."""
    waiting = Counter(each.receiver for links in supports.values() for each in links)
    order = [body for body in supports if body not in waiting]
    for body in order:
        for each in supports[body]:
            waiting[by := each.receiver] -= 1
            if by and not waiting[by]:
                order.append(by)
    if len(order) < len(supports):
        done = set(order)
        rest = [body for body in supports if body not in done]
        # Connections give way before seats do.
        for seats in (False, True):
            for body in sorted(rest, key=lambda body: (round(body.bottom, 1), body.key)):
                needed = stands[body].links if body in stands else ()
                supports[body] = [
                    each
                    for each in supports[body]
                    if each in needed
                    or (each.kind == "bearing" and not seats)
                    or not _leads_to(each.receiver, body, supports)
                ]
    for links in supports.values():
        links.sort(key=lambda each: each.low)
    return supports


def _leads_to(carrier: Body | None, body: Body, supports: Links) -> bool:
    todo, seen = [carrier], set()
    while todo:
        each = todo.pop()
        if each is body:
            return True
        if each and each not in seen:
            seen.add(each)
            todo += [link.receiver for link in supports[each]]
    return False
