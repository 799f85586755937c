"""The records that the stages of a reading pass on. None is changed once it is made."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum
from typing import Literal, NamedTuple

from ...engine.model import SupportKind
from ..doubts import Doubt
from ..geometry.block import Block, Point
from ..model import Correction, Role
from ..thresholds import (
    DEEPEST_FLAT,
    FIXED_ALONG,
    FLAT_ASPECT,
    PARALLEL,
    ROOF_SLOPE,
    SIX_BY,
    TWO_BY,
)

# lying and upright are lumber, or steel. A sheet is decking, a mass is anything else that can carry
# load, what is loose carries none, and what is void is as if not drawn.
Form = Literal["lying", "upright", "sheet", "mass", "loose", "void"]


class Duty(NamedTuple):
    """What a body is there for."""

    role: Role
    skipped: str = ""  # why it needs no check
    fault: Doubt | None = None  # why it cannot have one


@dataclass(frozen=True, eq=False, slots=True)
class Body(Block):
    """A block, with what it is when taken on its own."""

    form: Form
    said: frozenset[str]  # by its label and hints
    correction: Correction
    duty: Duty | None  # None for lumber, whose duty depends on what it touches
    heavy: bool
    faults: tuple[Doubt, ...]
    flat: bool  # lumber that lies on its wide face, as a plate does
    on_edge: bool
    sloped: bool

    def parallel(self, other: Body) -> bool:
        return other.form == "lying" and abs(self.alignment(other)) > PARALLEL

    def runs_with(self, other: Body) -> bool:
        """In plan and in slope."""
        return self.parallel(other) and abs(self.slope - other.slope * self.alignment(other)) < 2

    @property
    def is_wall(self) -> bool:
        return self.duty is not None and self.duty.role == "wall"

    @property
    def called_ledger(self) -> bool:
        return "ledger" in self.said or self.correction.role == "ledger"

    @property
    def steel(self) -> bool:
        """A role that the user gave makes lumber of it, unless it is drawn or named as a shape."""
        named = "rolled" in self.said or ("steel" in self.said and not self.correction.role)
        return named and self.form in ("lying", "upright")

    @property
    def inertia(self) -> float:
        return self.b * self.d**3


def body_of(
    block: Block,
    form: Form,
    said: frozenset[str],
    correction: Correction,
    duty: Duty | None = None,
    heavy: bool = False,
    faults: tuple[Doubt, ...] = (),
) -> Body:
    wide = block.b > FLAT_ASPECT * block.d * len(block.solids)
    flat = form == "lying" and block.d < DEEPEST_FLAT and wide
    return Body(
        block.solids, block.shapes, block.center, block.axes, block.size, block.volume,
        form == "upright", block.heading, block.start, block.bottom, block.top, block.length,
        block.slope, block.roll, block.b, block.d, form, said, correction, duty, heavy, faults,
        flat, form == "lying" and not flat, abs(block.slope) >= ROOF_SLOPE,
    )  # fmt: skip


class Trust(IntEnum):
    """How readily a contact is taken as a support. Those after FIRM count only where needed."""

    GIVEN = 0  # by the user
    FIRM = 1
    NAILED = 2  # side by side, as a ledger is on its wall
    HUNG = 3  # the other way around: a rim on the joists that butt it
    LAST = 4  # it leads to something that only hangs, or it is on a brace
    NEVER = 5  # unless the user says so


class Link(NamedTuple):
    """A contact through which a body could be carried."""

    by: Body | None  # None for the ground, or a support that the user added
    kind: SupportKind
    low: float  # along the carried body, in plan
    high: float
    area: float
    point: Point
    trust: Trust = Trust.FIRM
    gap: float = 0.0  # negative for an overlap
    through: bool = False  # the body runs on beyond its carrier
    askew: bool = False  # it is seated on an edge
    floor: bool = False  # across a subfloor that is not drawn
    doubt: Doubt | None = None
    onto: tuple[Body | None] | None = None  # what takes the load instead, under a wall's pocket

    @property
    def receiver(self) -> Body | None:
        return self.by if self.onto is None else self.onto[0]

    @property
    def at(self) -> float:
        return (self.low + self.high) / 2


Links = Mapping[Body, Sequence[Link]]
Offers = Mapping[Body, Sequence[tuple[Body, Link]]]
Rows = Mapping[Body, Sequence[Body]]  # for each body, those like it and beside it in its plane
Duties = Mapping[Body, Duty]


def offers_of(links: Links) -> Offers:
    """For each body, the links of others to it."""
    found: dict[Body, list[tuple[Body, Link]]] = {body: [] for body in links}
    for body, own in links.items():
        for each in own:
            if each.by is not None:
                found[each.by].append((body, each))
    return found


class Touching(NamedTuple):
    """How the bodies meet, before anything is decided of it."""

    links: Links
    offers: Offers
    laps: Links  # with lumber that runs the same way in plan
    rows: Rows

    def studlike(self, body: Body | None) -> bool:
        if body is None or body.form != "upright":
            return False
        return body.b < TWO_BY * len(body.solids) and body.d > TWO_BY and bool(self.rows[body])

    def seated_on(self, body: Body) -> list[Body]:
        return [other for other, each in self.offers[body] if each.kind == "bearing"]

    def hung_on(self, body: Body) -> list[Body]:
        hangers = (offer for offer in self.offers[body] if offer[1].kind == "hanger")
        return [other for other, each in hangers if other.on_edge and each.trust < Trust.NEVER]

    def is_strapping(self, body: Body) -> bool:
        """A light board with nothing under it, along the bottom of a member or across a row."""
        held = any(each.trust < Trust.LAST for each in self.links[body])
        meant = body.correction.loaded or body.said & {"beam", "header"}
        if held or meant or body.d > SIX_BY or body.b > TWO_BY:
            return False
        above = [(o, e) for o, e in self.offers[body] if e.kind == "bearing" and outweighs(o, body)]
        along = any(each.high - each.low > FIXED_ALONG * body.length for _, each in above)
        return along or len(above) > 2

    def crossing(self, body: Body) -> list[Body]:
        """The lumber on edge that crosses this body, and could rest or hang on it."""
        found = (*self.hung_on(body), *self.seated_on(body))
        return [other for other in found if other.on_edge and not body.parallel(other)]


def outweighs(body: Body, other: Body) -> bool:
    """A rim is the size of its joists; a flush beam is larger."""
    return body.b * body.d > 1.15 * other.b * other.d


def groups_of(pairs: Sequence[tuple[Body, Body]]) -> list[list[Body]]:
    """The sets of bodies that the pairs chain together."""
    joined = defaultdict(list)
    for first, second in pairs:
        joined[first].append(second)
        joined[second].append(first)
    found = []
    while joined:
        group = [next(iter(joined))]
        for body in group:
            group += joined.pop(body, ())
        found.append(list(dict.fromkeys(group)))
    return found
