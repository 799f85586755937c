"""A force on its way down, and what one piece does with those that reach it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ...engine.model import CASES, LineLoad, Load, Seat
from ...engine.statics.combinations import PATTERNED, pattern_range
from ...engine.statics.loading import is_normal
from ..model import Piece
from ..result import CheckedMember, Foundation
from .axis import Point, between
from .planes import Area
from .pressure import LimitSet, Patch, Pressure

Values = tuple[float, ...]  # pounds by case, in the order of CASES
NOTHING: Values = (0.0,) * len(CASES)
TIMBER_DENSITY = 35.0 / 1728  # lb/in³, of timber that is not checked


def values_of(by_case: Mapping[str, float]) -> Values:
    return tuple([by_case.get(case, 0.0) for case in CASES])


def by_case(values: Values) -> dict[str, float]:
    return {case: value for case, value in zip(CASES, values, strict=True) if value}


def total(found: Iterable[Values]) -> Values:
    rows = tuple(found)
    if len(rows) < 2:
        return rows[0] if rows else NOTHING
    return tuple(map(sum, zip(*rows, strict=True)))


def times(values: Values, factor: float) -> Values:
    return tuple([value * factor for value in values])


class Source(NamedTuple):
    """Where a force comes from, and what that means for the members below."""

    key: str
    name: str
    loaded: bool = True  # false for no more than the framing's own weight
    doubt: str = ""  # why more may come this way than is known
    limits: LimitSet = frozenset()
    wet: bool = False
    alone: bool = False  # a post or a beam, whose reaction on the ground is listed by itself


class Joint(NamedTuple):
    """How a force enters the piece that it has reached."""

    by: str = ""  # the piece that brings it
    side: bool = False
    offset: float = 0.0  # from the face to the center of a member fixed to a post's side
    seat: Seat | None = None  # the timber that presses on a post's top
    sheathed: bool = False  # from a joist or rafter, which braces what it rests on
    flush: Pressure | None = None  # of a joist hung on the piece, so it lies on that piece too
    sill: str = ""  # the label of the plate or wall that brings it


class Force(NamedTuple):
    """Vertical; spread evenly from start to end, which are the same for a point."""

    source: Source
    start: Point
    end: Point
    full: Values = NOTHING  # with every span loaded
    least: Values = NOTHING  # over patterns
    most: Values = NOTHING
    joint: Joint = Joint()

    def part(self, share: float, start: Point, end: Point, joint: Joint) -> Force:
        full, least, most = self[3:6] if share == 1 else (times(v, share) for v in self[3:6])
        if share < 0:
            least, most = most, least
        return Force(self.source, start, end, full, least, most, joint)

    def at(self, share: float) -> Point:
        return between(self.start, self.end, share)


def direct(source: Source, start: Point, end: Point, full: Values) -> Force:
    """A load that has crossed no span, so that it is simply on or off."""
    off = [value * PATTERNED.get(case, 1.0) for case, value in zip(CASES, full, strict=True)]
    return Force(source, start, end, full, tuple(map(min, off, full)), tuple(map(max, off, full)))


def weight_of(load: Load, cos: float) -> Values:
    """The vertical force of a load on a member whose slope has this cosine."""
    if isinstance(load, LineLoad):
        force = (load.w_start + load.w_end) / 2 * (load.end - load.start)
        force /= cos if load.case in ("D", "W") else 1.0
    else:
        force = load.force
    return values_of({load.case: force * cos if is_normal(load) else force})


def force_of(load: Load, cos: float, source: Source, start: Point, end: Point) -> Force:
    force = direct(source, start, end, weight_of(load, cos))
    if isinstance(load, LineLoad) or not load.extremes:
        return force
    least, most = pattern_range(load.case, load.force, load.extremes)
    return force._replace(least=values_of({load.case: least}), most=values_of({load.case: most}))


def weight_on(patches: Iterable[Patch], cos: float) -> Values:
    """From the areas alone. Dead load is per sloped area."""
    return total(
        values_of({case: psi * strip.area / (cos if case == "D" else 1) for case, psi in p.values})
        for strip, p in patches
    )


class Node(NamedTuple):
    """All that one piece's step depends on, beside the shared settings."""

    piece: Piece
    own: Mapping[str, Any]
    error: str  # in its own keys
    area: Area | None
    height: float  # of the stud wall that a plate tops, or of the spliced post that it is part of
    incoming: tuple[Force, ...]
    carriers: tuple[
        tuple[Piece, Mapping[str, Any] | None], ...
    ]  # with their own keys, as these count too
    circle: str = ""  # the pieces of the circular path that it is in
    opposite: Node | None = None  # the rafter that it leans on
    face: float = 0.0  # of the wall that a stud with no top plate holds up


@dataclass
class Step:
    """One piece's part in the take-down. It is not changed once it is done."""

    member: CheckedMember | None = None
    sent: list[tuple[str, Force]] = field(default_factory=list)  # with the carrier's key
    grounded: list[Force] = field(default_factory=list)
    applied: Values = NOTHING  # the load that starts here
    unresolved: Values = NOTHING
    warnings: list[str] = field(default_factory=list)
    thrust: Force | None = None  # of a tied rafter: level, though kept as a Force
    foundations: tuple[Foundation, ...] | None = None  # from `grounded`, once they are asked for

    def send(self, carrier: str, force: Force) -> None:
        if carrier:
            self.sent.append((carrier, force))
        else:
            self.grounded.append(force)
