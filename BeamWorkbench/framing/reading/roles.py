"""Name what each piece of lumber does. One that spans nothing is skipped, and screened later."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import islice

from .. import thresholds as T
from ..doubts import Doubt
from ..model import Role
from .body import Body, Duties, Duty, Link, Links, Offers, Touching, Trust, offers_of
from .fittings import BLOCKING, BRACE
from .ground import Ground
from .holding import Run, holds, is_continuous, merged
from .rafters import Pairings
from .stacks import Stacks
from .trusses import Truss
from .weighing import is_jack

_SPANS_NOTHING: dict[Role, Duty] = {
    "plate": Duty("plate", "It is a plate, held up along its whole length."),
    "ledger": Duty("ledger", "It is a ledger, fixed along its length. Its fasteners are a joint."),
    "rim": Duty("rim", "It is a rim, held up along its whole length."),
    "blocking": BLOCKING,
    "brace": BRACE,
}
_MEMBERS: dict[Role, Duty] = {
    role: Duty(role) for role in ("joist", "rafter", "beam", "header", "tie", "post", "stud")
}
_IDLE = Duty("other", "It carries no framing, as a rail, a guard post or a nailer does.")
_HUNG = Duty("rim", "It is a rim or a fascia, hung on the ends of the members that it closes.")
_WEB = Duty("brace", "It is a web of a truss, and is not checked.")


def assign_roles(
    supports: Links,
    touching: Touching,
    fittings: Duties,
    pairings: Pairings,
    trusses: Sequence[Truss],
    ground: Ground,
    stacks: Stacks,
) -> Duties:
    roles = _Roles(supports, touching, pairings, ground, stacks)
    duties = roles.duties
    duties.update((body, body.duty) for body in supports if body.duty)
    duties.update(fittings)
    for truss in trusses:
        duties.update(dict.fromkeys(truss.webs, _WEB))
        duties.update((chord, _chord(chord, truss)) for chord in truss.chords)
    lumber = [body for body in supports if body not in duties]
    for body in lumber:
        if role := body.correction.role:
            duties[body] = _SPANS_NOTHING.get(role) or Duty(role)
        elif body.form == "lying" and not body.faults and (duty := roles.spanning_nothing(body)):
            duties[body] = duty
    duties.update(dict.fromkeys(roles.idle([b for b in lumber if b not in duties]), _IDLE))
    for body in [each for each in lumber if each not in duties]:
        duties[body] = _MEMBERS[roles.upright(body) if body.upright else roles.lying(body)]
    return duties


def _runs(links: Sequence[Link]) -> list[Run]:
    return [(each.low, each.high) for each in links]


def _chord(chord: Body, truss: Truss) -> Duty:
    highest = chord.top > max(each.top for each in truss.chords) - T.LEVEL
    pitched = any(each.sloped for each in truss.chords)
    role: Role = "joist" if highest or pitched else "tie"
    reason = f"{chord.label} is a chord of a truss. Its load is passed on, but it is not analyzed."
    fault = Doubt("scope", "trusses", chord.key, reason)
    return Duty("rafter" if chord.sloped and highest else role, "", fault)


def is_slight(body: Body, touching: Touching) -> bool:
    """Light lumber that is no joist of a row."""
    light = min(body.b, body.d) < T.TWO_BY or max(body.b, body.d) < T.FOUR_BY
    lone = len(touching.rows[body]) < 2 and "joist" not in body.said
    return body.upright or (light and lone and body.d < T.SIX_BY)


class _Roles:
    def __init__(
        self,
        supports: Links,
        touching: Touching,
        pairings: Pairings,
        ground: Ground,
        stacks: Stacks,
    ) -> None:
        self.supports, self.touching, self.pairings = supports, touching, pairings
        self.rows, self.ground, self.stacks = touching.rows, ground, stacks
        self.carries: Offers = offers_of(supports)
        self.duties: dict[Body, Duty] = {}
        self._loads: dict[Body, list[Body]] = {}

    def spanning_nothing(self, body: Body) -> Duty | None:
        supports = self.supports[body]
        if body.steel:
            return None
        if body in self.ground.bodies:
            if body.on_edge and body.length > T.LONG_CONTACT:
                return Duty("ledger", "You said that what it lies on, or against, is not drawn.")
            return Duty("plate", "It is a plate that lies on the ground.")
        spans = len(supports) == 2 and supports[1].low - supports[0].high > T.CLOSE_SPACING
        if spans and body.on_edge and body not in self.stacks.relieved:
            return None  # as most members are
        if not self.carries[body] and self.touching.is_strapping(body):
            return Duty("blocking", "It is fixed under framing, and carries nothing.")
        if any(each.floor for each in supports):
            return Duty("plate", "It stands on a subfloor that is not drawn, and loads the joists.")
        if body in self.stacks.relieved:
            rider = self.stacks.relieved[body]
            reason = f"It lies under {rider.label}, which spans for both."
            return Duty("plate" if body.flat else "blocking", reason)
        if body.flat and body in self.ground.hovering:
            return Duty("plate", "It is a plate, but it does not reach what is under it.")
        beveled = body.d < T.SIX_BY and body.volume < T.SHAPED * body.size.prod()
        if beveled and len(supports) > 2 and is_continuous(body, supports):
            return _SPANS_NOTHING["plate"]
        supports = [each for each in supports if not each.doubt]
        hung = [each for each in supports if each.trust == Trust.HUNG]
        if any((pair := self.pairings.get(e.by)) and pair.ridge is body for e in hung if e.by):
            return Duty(
                "rim", "It is a ridge board: the rafters hold it up, and lean on each other."
            )
        if body.length <= T.CLOSE_SPACING and len(merged(_runs(supports), T.ONE_SUPPORT)) == 1:
            return _SPANS_NOTHING["plate"] if body.flat else BLOCKING
        carrying = bool(self._members_on(body))
        if len(hung) > 2 and body.on_edge and not carrying:
            return _HUNG
        if not is_continuous(body, supports) or not all(each.by for each in supports):
            return None
        if body.flat or (max(body.b, body.d) < T.SLIGHT_LUMBER and len(supports) > 2):
            return _SPANS_NOTHING["plate"]
        if is_continuous(body, [each for each in supports if each.kind == "bearing"], T.BEDDED):
            return Duty("rim", "It is held up along its whole length, and spans nothing.")
        if all(each.kind == "bearing" for each in supports):
            stiffens = "It is a strongback: it lies across a row of members, and carries nothing."
            return Duty("blocking", stiffens) if self._is_strongback(body) else None
        if hung:
            return None if carrying else _HUNG
        host = next((each.by for each in supports if each.trust == Trust.NAILED), None)
        if host is None or self._ties_rafters(body):
            return None
        if host.form == "lying" and not carrying:
            return Duty("blocking", f"It is fixed along {host.label}, and adds nothing to it.")
        return _SPANS_NOTHING["ledger"]

    def _is_strongback(self, body: Body) -> bool:
        """A lone board on edge across a row of joists, with nothing on it."""
        supports = self.supports[body]
        across = all(e.by and self.rows[e.by] and not body.parallel(e.by) for e in supports)
        lone = body.b < T.TWO_BY and len(supports) > 2 and not self.rows[body]
        return across and lone and not (self.carries[body] or body.correction.loaded)

    def idle(self, lumber: Sequence[Body]) -> set[Body]:
        """Light lumber that holds up only its like, and is itself fixed to the frame or a floor."""
        found = {
            body
            for body in lumber
            if is_slight(body, self.touching)
            if not (body.correction.loaded or body.faults or body.steel or self._is_framing(body))
        }
        passing = {b for b, duty in self.duties.items() if duty.skipped and b.form == "lying"}
        passing = {body for body in passing if not self._tops_wall(body)}
        todo = [body for body in self.supports if body not in found and body not in passing]
        todo = [body for body in todo if body.form != "loose"]
        while todo:
            for each in self.supports[todo.pop()]:
                if each.by in found or each.by in passing:
                    found.discard(each.by)
                    passing.discard(each.by)
                    todo.append(each.by)
        riding: dict[Body, bool] = {}

        def rides(body: Body) -> bool:
            if body not in riding:
                links = self.supports[body]
                riding[body] = (
                    any(
                        rides(e.by) if e.by in found or e.by in passing else self._is_fixed(body, e)
                        for e in links
                        if e.by
                    )
                    if links
                    else self._is_scrap(body)
                )
            return riding[body]

        return {body for body in found if rides(body) or self._is_scrap(body)}

    def _is_framing(self, body: Body) -> bool:
        if body.upright:
            tall = body.length > T.GUARD_HEIGHT and body.b > T.SLIGHT_LUMBER
            seated = any(each.kind == "bearing" for each in self.supports[body])
            stud = self.touching.studlike(body) and body.length > T.LONG_CONTACT
            return seated and (tall or stud)
        across = sum(not (each.by and each.by.flat) for each in self.supports[body])
        return bool(body.said & {"beam", "header"}) or (body.flat and across > 3)

    def _tops_wall(self, plate: Body) -> bool:
        return plate.flat and any(self.touching.studlike(e.by) for e in self.supports[plate])

    def _is_fixed(self, body: Body, link: Link) -> bool:
        """To a floor, or to the side of a post or a stud that has other work."""
        by = link.by
        assert by is not None
        if body.upright or by.form == "sheet":
            return by.form == "sheet" or (by.on_edge and by not in self.ground.bodies)
        return by.upright and (link.kind != "bearing" or self.touching.studlike(by))

    def _is_scrap(self, body: Body) -> bool:
        """Too short to be a member, or a board that holds nothing up and is nailed to others."""
        supports = self.supports[body]
        if body.upright:
            thin = body.b < T.SLIGHT_LUMBER and not self.touching.studlike(body)
            if (
                not self.carries[body]
                and thin
                and (self.touching.offers[body] or body.length > T.SLENDER * body.b)
            ):
                return True
            if supports or self.ground.bodies.get(body) == "firm":
                return body.length <= T.LONG_CONTACT
        touches = bool(self.touching.links[body] or self.touching.offers[body])
        small = body.size[0] <= T.CLOSE_SPACING or (touches and body.d < T.FOUR_BY)
        return (
            small and not holds(body, supports) and not any(e.kind == "bearing" for e in supports)
        )

    def upright(self, body: Body) -> Role:
        near = [each.by for each in self.supports[body]] + [o for o, _ in self.carries[body]]
        in_wall = any(other is not None and other.flat for other in near)
        if self.touching.studlike(body):
            if (
                all("post" in each.said for each in (body, *self.rows[body]))
                and len(self.rows[body]) > 1
            ):
                return "post"  # a row of them is no sheathed wall
            # With no plate, it is sheathed only where it fills a frame of other lumber.
            filling = any(len(self.rows[each]) > 1 for each in (body, *self.rows[body]))
            filling &= any(each.by and each.by.duty is None for each in self.supports[body])
            return "stud" if in_wall or (filling and self._under_one(body)) else "post"
        # A corner stud is turned, and a gable's may be far apart: both stand between plates.
        soles = [e.by for e in self.supports[body] if e.by and e.by.flat]
        topped = any(other.flat for other, _ in self.carries[body])
        walled = any(sum(o.upright for o, _ in self.carries[sole]) > 2 for sole in soles)
        return "stud" if body.b < T.TWO_BY * len(body.solids) and topped and walled else "post"

    def _under_one(self, stud: Body) -> bool:
        """Whether one timber tops it and its neighbor, as a rafter does the studs of a gable."""
        above = set(self.touching.seated_on(stud))
        return any(not above.isdisjoint(self.touching.seated_on(e)) for e in self.rows[stud])

    def _members_on(self, body: Body) -> list[Body]:
        """The spanning members that cross this one and are carried by it."""
        duties = self.duties
        spanning = (o for o, _ in self.carries[body] if o.on_edge and not body.parallel(o))
        return [other for other in spanning if not (other in duties and duties[other].skipped)]

    def _load_of(self, body: Body) -> list[Body]:
        if body not in self._loads:
            self._loads[body] = self._members_on(body)
        return self._loads[body]

    def lying(self, body: Body) -> Role:
        supports, carries = self.supports[body], self.carries[body]
        first = supports[0].by if supports else None
        bare = len(self.rows[body]) > 1 and not carries
        if bare and first and first.on_edge and not (body.sloped or first.sloped):
            return "joist"  # as most members are
        carried = self._load_of(body)
        if body.sloped:  # a hip or a valley carries rafters, and a rake plate lies flat
            jacks = (o for o, each in carries if o in carried and is_jack(o, each, body))
            beam = body.flat or any(jack.roll < T.UNROLLED for jack in jacks)
            return "beam" if beam else "rafter"
        hosts = [host for each in supports if (host := self._host(body, each))]
        covered = not carried and any(other.form == "sheet" for other, _ in carries)
        if len(hosts) > 1 and self._ties_rafters(body):
            return "tie"
        if len(hosts) > 1 and not covered and all(map(self.touching.studlike, hosts)):
            return "header"
        hung = len(hosts) == 2 and carried and all(each.kind == "hanger" for each in supports)
        if hung and all(map(self._in_row, hosts)):
            return "header"
        named = not carried and "joist" in body.said
        return "joist" if covered or named or self._in_row(body) else "beam"

    def _host(self, body: Body, link: Link) -> Body | None:
        """What carries a body, through a nailer under it."""
        by = link.by
        if by and self.stacks.relieved.get(by) is body and self.supports[by]:
            return self.supports[by][0].by
        return by

    def _ties_rafters(self, body: Body) -> bool:
        """Level lumber that hangs on two rafters, as a collar tie does."""
        hosts = {each.by for each in self.supports[body]}
        return (
            len(hosts) > 1
            and not body.sloped
            and all(host is not None and host.sloped and body.parallel(host) for host in hosts)
        )

    def _in_row(self, body: Body) -> bool:
        """Whether it is one of a row of joists. A trimmer is, though a header or two hang on it."""
        row = self.rows[body]
        if not (row and self._load_of(body)):
            return bool(row)

        def carries_row(each: Body) -> bool:
            rows = (other for other in self._load_of(each) if self.rows[other])
            joists = (o for o in rows if not self._load_of(o) or len(self.rows[o]) > 2)
            return next(islice(joists, 2, None), None) is not None

        if not carries_row(body):
            return not all(map(carries_row, row))
        apart = (abs((other.center - body.center) @ body.axes[1]) for other in row)
        seated = all(e.kind == "bearing" for o, e in self.carries[body] if o in self._load_of(body))
        return seated and len(row) > 1 and T.NEAR / 2 < min(apart) < T.CLOSE_SPACING
