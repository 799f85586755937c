"""A force on its way down."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import NamedTuple

from ...engine.model import CASES, PER_SLOPED_LENGTH, LineLoad, Load, Seat
from ...engine.statics.combinations import PATTERNED, pattern_range
from ...engine.statics.loading import is_normal
from ..doubts import NO_DOUBT, Doubts
from ..settings.member_keys import LimitSet
from .axis import Point, between
from .pressure import Patch, Pressure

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
    imposed: bool = True  # false for no more than that and the weight of walls
    unknown: Doubts = NO_DOUBT  # why more may come this way, with no bound
    doubts: Doubts = NO_DOUBT  # why less may come: the force is that of the cautious reading
    limits: LimitSet = frozenset()
    wet: bool = False
    alone: bool = False  # a post or a beam, whose reaction on the ground is listed by itself
    sparse: bool = False  # decking that bears on members too far apart to share load


class Joint(NamedTuple):
    """How a force enters the piece that it has reached."""

    by: str = ""  # the piece that brings it
    side: bool = False
    offset: float = 0.0  # from the face to the center of a member fixed to a post's side
    seat: Seat | None = None  # the timber that presses on a post's top
    sheathed: bool = False  # from a joist or rafter, which braces what it rests on
    flush: Pressure | None = None  # of a joist hung on the piece, so it lies on that piece too
    sill: str = ""  # the label of the plate or wall that brings it
    width: float = 0.0  # of what presses, across a wall
    size: float = 0.0  # and along it, for a post or a stud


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
        force /= cos if load.case in PER_SLOPED_LENGTH else 1.0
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


def unknown_on(key: str, unknown: Doubts, start: Point, end: Point) -> Force:
    return Force(Source(key, "", False, False, unknown), start, end)


def doubts_in(forces: Iterable[Force]) -> tuple[Doubts, Doubts]:
    """What is unknown of them, and what is doubtful."""
    unknown = doubts = NO_DOUBT
    for force in forces:
        source = force.source
        if source.unknown and source.unknown is not unknown:
            unknown = unknown | source.unknown if unknown else source.unknown
        if source.doubts and source.doubts is not doubts:
            doubts = doubts | source.doubts if doubts else source.doubts
    return unknown, doubts
