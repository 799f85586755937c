"""Which links are supports. Touching is not supporting: a support has its own way to the ground.

Bodies are stood up outward from the ground, on their surest links first. Each then takes as its
supports the links to bodies that stand without its help.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

from .body import NEAR, Body, Link, Trust
from .ground import could_float
from .links import outweighs
from .spread import holds, is_continuous

_HALF_STORY = 48.0
_DEEPEST_RAIL = 6.1
_STEPS = (Trust.FIRM, Trust.ASSUMED, Trust.ALONG, Trust.FLOATING, Trust.HUNG)


@dataclass(slots=True)
class _Stand:
    turn: int  # when it was stood up: all that it needs was stood up before
    trust: Trust
    links: Sequence[Link] = ()
    afloat: bool = False  # it has no way to the ground itself


def find_supports(bodies: Sequence[Body], ground: Mapping[Body, Trust]) -> None:
    frame = _Standing(bodies)
    frame.admit({body: _Stand(0, trust) for body, trust in ground.items()})
    frame.admit({b: _Stand(0, Trust.FIRM) for b in bodies if b.correction.supports_given})
    while frame.advance() or frame.assume_ledgers() or frame.float_beams():
        pass
    for body in bodies:
        body.supports = sorted(frame.supports_of(body), key=lambda each: each.low)
    for body in bodies:
        frame.drop_circles(body)


class _Standing:
    def __init__(self, bodies: Sequence[Body]) -> None:
        self.stands: dict[Body, _Stand] = {}
        self.waiting = dict.fromkeys(body for body in bodies if body.form != "loose")
        self.turn = 0
        self.lowest = min((body.bottom for body in self.waiting), default=0.0)
        self.dependents: dict[Body | None, list[Body]] = defaultdict(list)
        for body in self.waiting:
            for each in body.links:
                self.dependents[each.by].append(body)

    def admit(self, stands: Mapping[Body, _Stand]) -> bool:
        self.stands.update(stands)
        for body in stands:
            self.waiting.pop(body, None)
        self.turn += 1
        return bool(stands)

    def advance(self) -> bool:
        """Stand up what the surest links allow, and all that then stands firmly on that."""
        stands = self.stands
        ready = [
            b
            for b in self.waiting
            if any(e.by in stands or e.trust is Trust.GIVEN for e in b.links)
        ]
        for worst in _STEPS:
            stood = self._wave(ready, worst)
            if stood:
                while stood:
                    reached = (body for carrier in stood for body in self.dependents[carrier])
                    stood = self._wave(dict.fromkeys(reached), min(worst, Trust.ASSUMED))
                return True
        return False

    def assume_ledgers(self) -> bool:
        """A ledger that is called one is fixed to a house that is not drawn."""
        ledgers = [body for body in self.waiting if body.form == "lying" and _named_ledger(body)]
        for body in ledgers:
            body.grounded = True
        return self.admit({body: _Stand(self.turn, Trust.ASSUMED) for body in ledgers})

    def float_beams(self) -> bool:
        """Let the lowest of what has no way to the ground carry the rest, unchecked itself."""
        able = dict.fromkeys(body for body in self.waiting if could_float(body))
        lowest = [body for body in able if not any(_rests(each, able) for each in body.links)]
        # A story at a time: what is higher up may yet stand on this one.
        story = min((body.bottom for body in lowest or able), default=0.0) + _HALF_STORY
        stands = {}
        for body in (each for each in lowest or able if each.bottom < story):
            slight = body.form == "lying" and (body.sloped or (body.d < 5.4 and body.b < 2.9))
            trust = Trust.FLOATING if slight or body.bottom > self.lowest + 1 else Trust.FIRM
            stands[body] = _Stand(self.turn, trust, afloat=True)
        return self.admit(stands)

    def supports_of(self, body: Body) -> list[Link]:
        stand = self.stands.get(body)
        if stand and len(stand.links) == len(body.links) and body.on_edge:
            return list(stand.links)
        usable = [each for each in body.links if each.trust < Trust.NEVER]
        if not body.on_edge:
            seats = [e for e in usable if e.kind == "bearing" or e.trust == Trust.GIVEN]
            if body.grounded:  # a wall on the ground still loads what is in its openings
                seats = [each for each in seats if each.by and not _is_inlaid(each.by)]
            if seats and (body.form != "lying" or is_continuous(body, seats)):
                return seats
        if body.grounded:
            return []
        if stand and len(stand.links) == len(usable):
            return usable
        rated = [(self._trust(body, each), each) for each in usable]
        rated = [(t, e) for t, e in rated if t < Trust.LAST and not self._needs(e.by, body)]
        chosen = _fewest(body, rated)
        if chosen is None:  # what it does rest on still gets its load
            rests = [e for t, e in rated if t <= Trust.ASSUMED or e.kind == "bearing"]
            return rests + [
                e for e in usable if body.flat and e.kind == "bearing" and e not in rests
            ]
        if stand and stand.trust == Trust.FLOATING and all(e.kind == "hanger" for e in chosen):
            chosen += [e for t, e in rated if e.trust == Trust.HUNG]  # a rim between edge joists
        return chosen + _outliers(body, chosen, rated)

    def drop_circles(self, body: Body) -> None:
        """A body that stands without a connection is not carried by what it carries there."""
        stand = self.stands.get(body)
        if stand is None or len(body.supports) == len(stand.links):
            return
        body.supports = [
            each
            for each in body.supports
            if each.kind == "bearing"
            or each.trust == Trust.GIVEN
            or each in stand.links
            or not _leads_to(each.by, body)
        ]

    def _wave(self, bodies: Iterable[Body], worst: Trust) -> list[Body]:
        stands = {}
        for body in bodies:
            if body not in self.waiting:
                continue
            rated = [(t, each) for each in body.links if (t := self._trust(body, each)) <= worst]
            if rated and (links := _fewest(body, rated)):
                trust = max(map(self._inherited, links))
                stands[body] = _Stand(self.turn, trust, links)
        self.admit(stands)
        return list(stands)

    def _trust(self, body: Body, link: Link) -> Trust:
        if link.by is None or link.trust == Trust.GIVEN:
            return Trust.FIRM
        stand = self.stands.get(link.by)
        if stand is None:
            return Trust.NEVER
        if link.by.form == "upright" and link.kind != "bearing" and body.d > _DEEPEST_RAIL:
            hung = (each.trust == Trust.HUNG for each in stand.links)
            if stand.links and all(hung):  # a guard post holds up no rim
                return Trust.NEVER
        if stand.afloat and link.kind != "bearing" and link.by.form == "lying":
            if link.trust > Trust.FIRM or not (link.by.sloped or outweighs(link.by, body)):
                return Trust.NEVER
            return max(stand.trust, Trust.ASSUMED)
        return max(link.trust, stand.trust)

    def _inherited(self, link: Link) -> Trust:
        """How far a body that stands on this link can be trusted to carry others."""
        stand = self.stands.get(link.by) if link.by else None
        if link.by is None or stand is None:
            return Trust.FIRM
        if link.trust == Trust.HUNG:
            return Trust.FLOATING
        if link.kind == "hanger" and link.by.neighbors and link.by.form == "lying" and stand.links:
            at = link.by.along(link.point)
            low, high = min(e.low for e in stand.links), max(e.high for e in stand.links)
            if not low - NEAR / 2 < at < high + NEAR / 2:  # on a joist's overhang, as a rim is
                return Trust.FLOATING
        return stand.trust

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


def _leads_to(carrier: Body | None, body: Body) -> bool:
    todo, seen = [carrier], set()
    while todo:
        each = todo.pop()
        if each is body:
            return True
        if each and each not in seen:
            seen.add(each)
            todo += [link.by for link in each.supports]
    return False


def _fewest(body: Body, rated: list[tuple[Trust, Link]]) -> list[Link] | None:
    """The links of the best trust that hold a body up, with all that are better."""
    for worst in sorted({trust for trust, _ in rated}):
        links = [each for trust, each in rated if trust <= worst]
        if holds(body, links):
            return links
    return None


def _outliers(body: Body, chosen: list[Link], rated: list[tuple[Trust, Link]]) -> list[Link]:
    """Less certain links that shorten no span, and without which an end would hang in the air."""
    if len(chosen) == len(rated) or body.form != "lying":
        return []
    low, high = min(each.low for each in chosen), max(each.high for each in chosen)
    found = []
    for trust, each in rated:
        beyond = max(low - each.high, each.low - high)
        propped = trust == Trust.FLOATING and each.kind == "bearing" and body.pairing is None
        if beyond > NEAR and (trust == Trust.ASSUMED or (propped and beyond > (high - low) / 2)):
            found.append(each)
    return found


def _is_inlaid(body: Body) -> bool:
    """Whether what a wall touches from above is trim or other masonry, and no lintel or prop."""
    return body.form != "lying" and (body.form != "upright" or body.b < 2.4)


def _rests(link: Link, others: Mapping[Body, None]) -> bool:
    return link.kind == "bearing" and link.trust <= Trust.FIRM and link.by in others


def _named_ledger(body: Body) -> bool:
    role = body.correction.role
    seats = any(each.kind == "bearing" and each.trust <= Trust.FIRM for each in body.links)
    return role == "ledger" or (role is None and "ledger" in body.said and not seats)
