"""Which supports are doubtful, and which of those a member cannot stand without."""

from __future__ import annotations

from collections.abc import Container, Mapping, Sequence
from typing import NamedTuple

from .. import thresholds as T
from ..doubts import AT_AN_END, BY_NAME, Doubt
from ..geometry.block import Point
from .body import Body, Duties, Link, Links, Touching, Trust
from .forms import STAIR
from .ground import Ground
from .holding import extent, holds, is_continuous, open_ends
from .rafters import Pairings

_UNMEANT = {"partition": "a partition", "decorative": "decorative", "equipment": "a fixture"}


class Judged(NamedTuple):
    supports: Links  # a doubtful one has its doubt
    needs: Mapping[Body, tuple[Doubt, ...]]  # doubts that remain though a body needs the support


class _Found(NamedTuple):
    doubt: Doubt
    firm_if_needed: bool  # as a wall or a gap is
    stands_on_floor: bool = False


def judge_supports(
    supports: Links,
    afloat: Container[Body],
    touching: Touching,
    fittings: Duties,
    pairings: Pairings,
    ground: Ground,
) -> Judged:
    judge = _Judge(supports, afloat, touching, fittings, ground)
    flagged, needs = dict(supports), dict[Body, tuple[Doubt, ...]]()
    for body, links in supports.items():
        if ground.bodies.get(body) == "assumed":
            needs[body] = (assumed_ground(body),)
        if body.form not in ("lying", "upright"):
            continue
        found = [judge.doubt_of(body, each) for each in links]
        if any(found):
            flagged[body], remaining = _settled(body, links, found, body in pairings)
            if remaining:
                needs[body] = remaining
    return Judged(flagged, needs)


def assumed_ground(body: Body) -> Doubt:
    reason = f"{body.label} ends above the lowest level of the model, with nothing drawn under it."
    return Doubt("ground", "posts" if body.upright else "plates", body.key, reason)


def unsupported(body: Body) -> Doubt:
    reason = f"{body.label} has no way to the ground, as the model is drawn."
    return Doubt("unsupported", "", body.key, reason)


def _settled(
    body: Body, links: Sequence[Link], found: list[_Found | None], leaning: bool
) -> tuple[list[Link], tuple[Doubt, ...]]:
    """The outermost supports that a body needs lose their doubt, or keep it as a need."""
    doubts = dict(zip(range(len(links)), found, strict=True))
    needs = []
    seats = [each for each in links if each.kind == "bearing"]
    idle = {  # an end that is seated does not hang on what it butts beside the seat
        i
        for i, each in enumerate(links)
        if each.kind == "hanger" and any(e.low - T.NEAR < each.at < e.high + T.NEAR for e in seats)
    }

    def firm() -> list[Link]:
        return [links[i] for i, each in doubts.items() if each is None and i not in idle]

    def take(chosen: Sequence[int]) -> None:
        for i in chosen:
            each, doubts[i] = doubts[i], None
            if each and not each.firm_if_needed:
                needs.append(each.doubt)

    for soft in (True, False) if body.form == "lying" else ():
        for side, sign in ((0, 1), (1, -1)):
            rest = [i for i, each in doubts.items() if each and each.firm_if_needed == soft]
            loose = soft and open_ends(body, firm(), leaning)[side]
            if rest and (loose or not holds(body, firm(), leaning)):
                edge = [sign * (each.high if side else each.low) for each in links]
                outer = min(edge[i] for i in rest)
                if not firm() or outer < sign * extent(firm())[side]:
                    take([i for i in rest if edge[i] < outer + T.ONE_SUPPORT])
    if not holds(body, firm(), leaning) or _is_bedded(body, links, found):
        take(list(doubts))
    if firm() and body.form == "lying":
        low, high = extent(firm())
        for i, each in doubts.items():
            if each and each.stands_on_floor and not low < links[i].at < high:
                doubts[i] = each._replace(doubt=each.doubt._replace(choices=AT_AN_END))
    flagged = [e._replace(doubt=d.doubt) if (d := doubts[i]) else e for i, e in enumerate(links)]
    return flagged, tuple(dict.fromkeys(needs))


def _is_bedded(body: Body, links: Sequence[Link], found: Sequence[_Found | None]) -> bool:
    """It lies all along one thing, such as a floor, that is drawn in several pieces."""
    alike = (all(found) and len(links) > 2) or all(
        each.by and each.by.form == "sheet" for each in links
    )
    return alike and body.form == "lying" and is_continuous(body, links)


class _Judge:
    def __init__(
        self,
        supports: Links,
        afloat: Container[Body],
        touching: Touching,
        fittings: Duties,
        ground: Ground,
    ) -> None:
        self.supports, self.afloat, self.touching = supports, afloat, touching
        self.fittings, self.ground = fittings, ground
        self._known: dict[Body, _Found | None] = {}
        self._spanning: dict[Body, bool] = {}

    def doubt_of(self, body: Body, link: Link) -> _Found | None:
        by = link.by
        if by is None or link.trust == Trust.GIVEN or by.correction.bears:
            return None
        if self._spans(by) and by not in self.afloat:  # it has doubts of its own
            return self._of_gap(body, link, by) if body.on_edge else None
        if body.on_edge and (found := self._of_contact(body, link, by)):
            return found
        if body.flat and link.kind == "bearing" and self._is_infill(body, link, by):
            return _bearing(by, f"{by.label} fills the space under {body.label}.")
        others = (each.by for each in self.supports[body])
        if by in self.afloat and body.on_edge and any(each not in self.afloat for each in others):
            return self._below(by, link.point) or _Found(unsupported(by), True)
        found = self._below(by, link.point)
        if found and found.stands_on_floor and link.trust == Trust.HUNG:
            return None  # a rim or a fly rafter hangs on what sticks out
        if found and found.firm_if_needed:  # only what spans can do without a wall
            doubt = _bearing(by, found.doubt.reason).doubt
            sole = next((each.by for each in self.supports[by]), None)
            if sole and self.touching.studlike(by):  # its wall is asked about once
                doubt = doubt._replace(topic=f"on {sole.key}")
            return found._replace(doubt=doubt) if body.on_edge else None
        return found

    def _of_contact(self, body: Body, link: Link, by: Body) -> _Found | None:
        duty = self.fittings.get(by)
        if duty and duty.role == "brace":
            return _bearing(by, f"{by.label} is a brace under {body.label}.", False)
        if by.flat or by.upright or by.form == "mass":
            said = self._said_of_wall(by) - body.said
            if said & {"non-bearing", "veneer"}:
                what = "veneer" if "veneer" in said else "non-bearing or temporary"
                return _bearing(by, f"{by.label} is called {what}.", False, BY_NAME)
            if what := next((_UNMEANT[word] for word in _UNMEANT if word in said), ""):
                return _bearing(by, f"{by.label} is called {what}.", True, BY_NAME)
            if link.kind == "bearing" and self._is_infill(body, link, by):
                return _bearing(by, f"{by.label} fills the space under {body.label}.")
        if by.duty is STAIR and not body.sloped:
            return _bearing(by, f"{by.label} is part of a stair.")
        return self._of_gap(body, link, by)

    def _of_gap(self, body: Body, link: Link, by: Body) -> _Found | None:
        if link.gap > T.SLIVER and self._is_clear(body, link):
            return _bearing(by, f"{body.label} is {link.gap:.2f} in clear of {by.label}.")
        return None

    def _is_clear(self, body: Body, link: Link) -> bool:
        """Across a gap that no post cap or shim fills, and that is not the way it is built."""
        if link.kind == "side":
            return link.gap > T.FACE_GAP and not body.called_ledger
        settles = min(e.gap * (e.kind == "bearing") for e in self.supports[body])  # onto them all
        if link.gap <= max(settles, 0.0) + T.SLIVER or (link.kind == "hanger" and body.sloped):
            return False
        return not any(
            each.by and each.by.form == "loose" and each.by.length <= T.LONG_CONTACT
            for each in self.touching.links[body]
            if each.kind == "bearing" and each.gap <= T.SLIVER
            if each.low - T.LEVEL < link.high and link.low < each.high + T.LEVEL
        )

    def _said_of_wall(self, top: Body) -> frozenset[str]:
        """By its own label, or by those of the plate and the studs under it."""
        said, below = top.said, top
        while below.flat and self.supports[below] and (by := self.supports[below][0].by):
            if not (by.flat or by.upright):
                break
            said, below = said | by.said, by
        under = (each.by for each in self.supports[below] if each.by and each.by.form == "mass")
        return said.union(*(each.said & {"equipment"} for each in under))

    def _is_infill(self, body: Body, link: Link, by: Body) -> bool:
        """A door, a panel or a wall between a member's own posts."""
        if by.form != "mass" and not (by.flat and body.on_edge):
            return False
        if by.correction.role or by.said & {"masonry", "footing"}:
            return False
        if by.is_wall and by.b < T.THINNEST_WALL:
            return True
        if (by.length if by.flat and body.parallel(by) else link.high - link.low) <= T.LONG_CONTACT:
            return False
        posts = [e.at for e in self.supports[body] if e.by and e.by.upright]
        return any(at < link.low for at in posts) and any(at > link.high for at in posts)

    def _spans(self, body: Body) -> bool:
        """Whether it is lumber that is checked on its own supports, and has its own doubts."""
        if body not in self._spanning:
            links = self.supports[body]
            self._spanning[body] = (
                body.on_edge
                and body not in self.fittings
                and body not in self.ground.bodies
                and not (is_continuous(body, links, T.BEDDED) or _is_nailed(body, links))
            )
        return self._spanning[body]

    def _below(self, body: Body, point: Point) -> _Found | None:
        """What is doubtful on the way down from a point of a wall, a post or a ledger."""
        if body.upright:
            if body not in self._known:
                x, y, _ = body.center.tolist()
                self._known[body] = self._way_down(body, (x, y, body.bottom))
            return self._known[body]
        return self._way_down(body, point)

    def _is_rail(self, flat: Body, point: Point) -> bool:
        """Flat lumber that spans, far from its supports at this point."""
        links = self.supports[flat]
        if flat in self.ground.bodies or not links or any(each.floor for each in links):
            return False
        return min(_distance(flat, each, point)[0] for each in links) > T.CLOSE_SPACING

    def _way_down(self, body: Body, point: Point) -> _Found | None:
        links, footing = self.supports[body], self.ground.bodies.get(body)
        if body.correction.bears or body.correction.supports_given or footing == "firm":
            return None
        if footing == "assumed":
            return _Found(assumed_ground(body), False)
        if footing == "wall":
            return _bearing(body, f"Nothing is drawn under {body.label}.")
        if body in self.afloat:
            lowest = body.bottom <= max(self.ground.grade, self.ground.lowest) + T.LEVEL
            return None if body.called_ledger or lowest else _Found(unsupported(body), False)
        if not links:
            return None
        if self._spans(body):
            at, row = body.along(point), self.touching.rows[body]
            x, y, z = body.center.tolist()
            apart = (abs(other.across((x, y, z))) for other in row)
            if not any(T.NEAR / 2 < each < T.STUD_SPACING for each in apart):
                return None  # a beam is there to carry what stands on it
            if any(each.low - body.d <= at <= each.high + body.d for each in links):
                return None
            reason = f"It stands on {body.label}, with no support under that place."
            return _bearing(body, reason)._replace(stands_on_floor=True)
        link = min(links, key=lambda each: _distance(body, each, point))
        if link.by is None or link.trust == Trust.GIVEN:
            return None
        if body.upright and link.by.flat and self._is_rail(link.by, point):
            return _bearing(body, f"{body.label} stands on {link.by.label}, between its supports.")
        if link.kind == "side" and body.on_edge:
            if found := self._of_contact(body, link, link.by):
                return found
            if self._spans(link.by) and link.by not in self.afloat:
                return None
        return self._below(link.by, point)


def _is_nailed(body: Body, links: Sequence[Link]) -> bool:
    return all(each.kind == "side" for each in links) and is_continuous(body, links)


def _distance(body: Body, link: Link, point: Point) -> tuple[float, float]:
    if link.by and (body.form != "lying" or link.floor):
        return round(link.by.apart(point), 1), -link.area
    at = body.along(point)
    return round(max(link.low - at, at - link.high, 0.0), 1), -link.area


def _bearing(
    by: Body, reason: str, firm_if_needed: bool = True, choices: tuple[str, ...] = ()
) -> _Found:
    return _Found(Doubt("bearing", by.key, by.key, reason, choices), firm_if_needed)
