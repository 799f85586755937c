"""Weigh each link in its setting, and apply what the user said of it."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

from .. import thresholds as T
from .body import Body, Duties, Link, Links, Touching, Trust
from .fittings import SPARE
from .floors import hung_overhead, on_undrawn_floors
from .forms import SHIM, STAIR
from .hangers import hangers_of
from .holding import extent, is_continuous
from .rafters import Pairings, apex_of, at_top, opposed, ridge_boards
from .trusses import Truss


def weigh(
    bodies: Sequence[Body],
    touching: Touching,
    fittings: Duties,
    pairings: Pairings,
    trusses: Sequence[Truss],
) -> Links:
    """For each body, the links that could be its supports."""
    scales = _Scales(touching, fittings, pairings)
    floors = hung_overhead(bodies, touching) | on_undrawn_floors(bodies, touching, fittings)
    found = {body: floors.get(body) or scales.links_of(body) for body in bodies}
    for truss in trusses:
        found.update(_as_one(truss, found))
    return {
        body: _corrected(body, links, touching) if scales.corrected else links
        for body, links in found.items()
    }


class _Scales:
    def __init__(self, touching: Touching, fittings: Duties, pairings: Pairings) -> None:
        self.touching, self.fittings, self.pairings = touching, fittings, pairings
        self.boards = ridge_boards(pairings, touching)
        self.corrected = any(
            (said := body.correction).bears is not None
            or said.add_supports or said.supported_by or said.not_supported_by
            for body in touching.links
        )  # fmt: skip

    def links_of(self, body: Body) -> list[Link]:
        touching = self.touching
        if self.fittings.get(body) is SPARE:
            return []
        links = []
        for each in touching.links[body]:
            if (trust := self._trust(body, each)) < Trust.NEVER:
                links.append(each if trust == each.trust else each._replace(trust=trust))
        if body.form != "lying":
            return self._seats(body, links)
        if body in self.boards:
            links = []
        elif any(each.kind == "side" for each in links):
            links = self._sides(body, links)
        if body.sloped and body not in self.pairings:
            links += self._at_apex(body, links)
        return links + list(self._hung(body)) if touching.offers[body] else links

    def _trust(self, body: Body, link: Link) -> Trust:
        by = link.by
        assert by is not None
        duty = self.fittings.get(by) or by.duty
        if duty is SPARE or (by.duty is SHIM and not self.touching.links[by]):
            return Trust.NEVER  # the seat of a hanger is no ground
        if link.kind != "bearing" and by.duty is STAIR and body.on_edge:
            return Trust.NEVER
        if link.kind == "bearing" and link.gap < -T.SLIVER and body.form == "lying":
            ends = (e for o, e in self.touching.offers[body] if o is by and e.kind == "hanger")
            if any(not e.through and e.trust == Trust.FIRM for e in ends):
                return Trust.NEVER  # that one's end is run into this body
        if duty and duty.role == "brace":
            return max(link.trust, Trust.LAST if link.kind == "bearing" else Trust.NEVER)
        if duty and duty.role == "blocking" and link.kind != "bearing":
            return Trust.NEVER
        if link.kind != "side" or not by.upright:
            return link.trust
        if self.touching.studlike(by):
            return Trust.NAILED
        if by.b < T.TWO_BY and abs(by.alignment(body)) > T.PARALLEL:
            return Trust.LAST  # skirting, or a leg
        return Trust.NEVER if link.gap > T.FACE_GAP else link.trust

    def _seats(self, body: Body, links: list[Link]) -> list[Link]:
        """A post, a wall or a sheet does not rest on what is let into it, or on what it grazes."""
        offers = self.touching.offers[body]
        if links and body.form != "sheet":
            let_in = {o for o, e in offers if o.form == "lying" and e.trust < Trust.LAST}
            links = [e for e in links if e.by not in let_in or _is_lintel(body, e)]
        if body.upright:
            if any(each.gap > -T.SLIVER for each in links):
                links = [each for each in links if each.gap > -T.SLIVER]
            return links or list(self._hung(body))
        # A downspout may touch an eave. Nothing so slender is a post (NDS 3.7.1.4).
        stout = [
            e
            for e in links
            if not (
                e.by
                and e.by.upright
                and e.by.length > T.SLENDER * e.by.b
                and not self.touching.studlike(e.by)
            )
        ]
        links = stout or links
        least = 0.1 * sum(each.area for each in links)
        if body.form == "sheet":
            whole = body.length * body.b
            return [e for e in links if e.by and (e.by.form != "sheet" or e.area > whole / 10)]
        links = [each for each in links if abs(each.gap) <= T.SLIVER or each.area > least]
        if body.duty is STAIR:  # its head hangs on the floor that it leads to
            heads = (
                _reverse(body, other, each)._replace(trust=Trust.GIVEN)
                for other, each in offers
                if other.on_edge and each.kind == "side" and not body.parallel(other)
                if each.point[2] > body.top - 2 * T.STEP_RISE[1]
            )
            links += heads
        return links

    def _sides(self, body: Body, links: list[Link]) -> list[Link]:
        """Lumber is carried by its side where it lies along something, or crosses a post."""
        touching = self.touching
        sides = [each for each in links if each.kind == "side" and each.by]
        rest = [each for each in links if each.kind != "side"]
        posts = [each for each in sides if each.trust == Trust.FIRM]
        crossing = touching.crossing(body)
        hung = sum(other.length > T.LONGEST_BLOCK for other in crossing)
        if posts and touching.rows[body] and hung < (2 if len(touching.rows[body]) < 2 else 3):
            # One of a row of joists may well pass a post without being fixed to it.
            posts = [each._replace(trust=Trust.NAILED) for each in posts]
        legs = [each for each in sides if each.trust == Trust.LAST]
        beside = [each for each in sides if each.trust == Trust.NAILED]
        # A collar tie on its rafters, an A-frame on its joists, or a porch rafter on a tail.
        crossed = [e for e in beside if e.by and e.by.form == "lying" and not body.runs_with(e.by)]
        ends = [e for e in crossed if e.gap <= T.FACE_GAP and e.by and not opposed(body, e.by)]
        along = [each for each in beside if each not in crossed]
        walls = [each for each in along if each.by and each.by.form != "lying"]
        covered = sum(each.high - each.low for each in along if each not in walls)
        if covered < T.FIXED_ALONG * body.length and not is_continuous(body, walls):
            along = walls
        cleat = all(e.by and e.by.on_edge and e.by.length <= T.LONGEST_BLOCK for e in rest)
        if (hung > 1 or cleat or body.called_ledger) and is_continuous(body, walls):
            seats = [e for e in rest if e.kind == "bearing" and e.gap > -body.d / 2]
            butts = [e for e in rest if e.kind == "hanger" and e.by and e.by.upright]
            own = [*seats, *posts, *(e for e in butts if not touching.studlike(e.by))]
            if len(own) < 2 and not is_continuous(body, seats):  # whatever its ends butt
                return along
        return [*rest, *posts, *legs, *ends, *along]

    def _hung(self, body: Body) -> Iterator[Link]:
        """Whatever a member butts or passes could be what hangs on it: a rim, a guard post."""
        offers = self.touching.offers[body]
        rungs = []
        for other, each in offers:
            if (each.kind == "bearing" and each.gap > -T.SLIVER) or other.form != "lying":
                continue
            if not body.upright and (body.parallel(other) or each.through):
                continue
            duty = self.fittings.get(other)
            outlooker = each.kind == "hanger" and other.roll > T.UNROLLED and body.sloped
            if each.gap > T.SPACER or (other.flat and body.on_edge and not outlooker):
                continue
            if duty is None or (duty.role == "joist" and body.upright):
                yield _reverse(body, other, each)
            elif duty.role == "blocking" and each.kind == "hanger":
                rungs.append(_reverse(body, other, each))
        # A fly rafter has nothing but the rungs of a ladder, which lead to the next rafter.
        seated = any(each.kind == "bearing" for each in self.touching.links[body])
        if len(rungs) > 2 and body.on_edge and not seated:
            low, high = extent(rungs)
            if (high - low) / (len(rungs) - 1) <= T.LONGEST_BLOCK and high - low > body.length / 2:
                yield from rungs

    def _at_apex(self, hip: Body, links: list[Link]) -> list[Link]:
        """A hip with no post under its top hangs on the tied rafters that it meets there."""
        if not any(is_jack(o, e, hip) for o, e in self.touching.offers[hip] if e.kind == "hanger"):
            return []
        x, y, z = top = apex_of(hip)
        near = [
            (round(apart, 3), rafter.key, rafter)
            for rafter, pairing in self.pairings.items()
            if pairing.ties and abs(apex_of(rafter)[2] - z) <= hip.d
            if (apart := math.dist(pairing.point[:2], (x, y))) <= T.HIP_AT_APEX
        ]
        if not near or any(at_top(hip, e) and e.by in self.pairings for e in links):
            return []
        at, rafter = hip.along(top), min(near)[2]
        return [Link(rafter, "hanger", at, at, 0.0, self.pairings[rafter].point, Trust.HUNG)]


def is_jack(rafter: Body, link: Link, carrier: Body) -> bool:
    """Hips meet at the top of a common rafter, but are no jacks of it."""
    at = carrier.along(link.point)
    below_top = (carrier.length - at if carrier.slope > 0 else at) > T.NEAR / 2
    return rafter.on_edge and rafter.sloped and not carrier.parallel(rafter) and below_top


def _reverse(body: Body, other: Body, link: Link) -> Link:
    at = min(max(body.along(link.point), 0.0), body.length)
    return Link(other, "side", at, at, link.area, link.point, Trust.HUNG)


def _is_lintel(wall: Body, seat: Link) -> bool:
    assert seat.by is not None
    spanned = seat.area > 0.5 * seat.by.b * min(seat.by.length, 36)
    return wall.form == "mass" and seat.gap > -T.SLIVER and spanned


def _as_one(truss: Truss, links: Links) -> Iterator[tuple[Body, list[Link]]]:
    """Each stick of a truss rests on what the whole truss does."""
    sticks = {*truss.chords, *truss.webs}
    outer = [
        (stick, each)
        for stick in truss.chords
        for each in links[stick]
        if each.trust == Trust.FIRM and each.by not in sticks and each.kind != "side"
        if not (each.kind == "hanger" and stick.sloped and at_top(stick, each))
    ]
    for body in (*truss.chords, *truss.webs):
        own = []
        for stick, each in outer:
            low, high = sorted(body.along(stick.point_at(x)) for x in (each.low, each.high))
            own.append(each._replace(low=low, high=high))
        yield body, own


def _corrected(body: Body, links: list[Link], touching: Touching) -> list[Link]:
    said, found = body.correction, []
    never = [each for each in touching.links[body] if each.by not in {e.by for e in links}]
    never += hangers_of(body, touching) if said.supported_by else ()
    for each in (*links, *never):
        assert each.by is not None
        keys, bears = {solid.key for solid in each.by.solids}, each.by.correction.bears
        if not keys.isdisjoint(said.not_supported_by):
            continue
        if not keys.isdisjoint(said.supported_by):
            found.append(each._replace(trust=Trust.GIVEN))
        elif bears is not None and body.on_edge and each.by not in touching.rows[body]:
            if bears and (each.kind == "bearing" or each not in never):
                found.append(each._replace(trust=min(each.trust, _BEARS[each.kind])))
        elif each not in never:
            found.append(each)
    for at, bearing, kind in () if body.form == "void" else said.add_supports:
        if body.upright or -T.SLIVER <= at <= body.length + T.SLIVER:
            x, y, z = body.center.tolist() if body.upright else body.point_at(at)
            point = x, y, body.bottom if body.upright else z - body.d / 2
            half = bearing / 2 if kind == "bearing" else 0.0
            low, high = max(at - half, 0.0), min(at + half, body.length)
            found.append(Link(None, kind, low, high, (high - low) * body.b, point, Trust.GIVEN))
    return found


_BEARS = {"bearing": Trust.FIRM, "hanger": Trust.FIRM, "side": Trust.NAILED}
