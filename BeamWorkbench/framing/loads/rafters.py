"""Rafter pairs that lean on each other.

Each rafter is a beam from its wall to the apex. Nothing carries the apex, so the tie pulls until
the two reactions there are zero together. On a rafter that rises t in 1, a level pull T bends it
as a vertical load T t does. That load stands at the tie, and brings the whole load to the wall.
"""

from __future__ import annotations

import math
from dataclasses import replace

from ...engine.checks.assumptions import force as pounds
from ...engine.model import CASES, PER_SLOPED_LENGTH, WINDS, AxialLoad, PointLoad, Service
from ...engine.result import Reaction, Result
from ...engine.statics.combinations import combinations, combine, extremes
from .beams import BeamStep, Trial
from .forces import Force, Source, Values, by_case, times, total, values_of
from .step import Node, Step
from .structure import Structure, name_of

_AT_THE_WALL = 6.0  # in above the seat: a tie this low is fixed at the heel
_HIGHEST = 0.9  # of the way to the apex
_LEAST_RISE = 3 / 12 - 1e-3  # of the rafters that the IRC's tables let lean on each other
_NAILED = 25.0  # lb: less passes the ridge through its toe nails
_ROUND_TO = 50.0  # lb, as joints are, so that like rafters read alike
_PAIR = (
    "It leans on the opposite rafter, and its tie takes the thrust. At each end, the level force "
    "bends it as a vertical one would: that is the load shown at the tie, and it holds the top in "
    "place of a reaction. So its whole load goes to its wall."
)
_BORROWED = (
    "It has no tie of its own. The wall's top plate and the sheathing must lead its thrust to the "
    "tie of the next pair, which is checked for it."
)


class _Half:
    """One rafter of a pair, as a beam from its foot to the apex."""

    def __init__(self, node: Node, structure: Structure, trial: Trial) -> None:
        self.beam = beam = BeamStep(node, structure, trial)
        self.apex: Force | None = None
        span, lean = beam.span, node.piece.lean
        if span.apex is None or lean is None or lean.tie_point is None:
            return
        self.index = index = span.supports.index(span.apex)
        foot = span.supports[-1 if index == 0 else 0]
        self.rise = math.tan(math.radians(abs(span.slope)))
        x, y, z = lean.tie_point.tolist()
        self.tie_at = span.place(beam.axis.x((x, y, z)))
        share = (self.tie_at - foot.at) / (span.apex.at - foot.at)
        self.at_wall = share * abs(span.apex.at - foot.at) * self.rise <= _AT_THE_WALL
        if self.at_wall:
            self.tie_at, share = foot.at, 0.0
        if share > _HIGHEST or not self.rise:
            span.lacking = "Its tie is too near the ridge to take the thrust. Lower the tie."
        elif len(span.supports) > 2 and share:
            span.lacking = (
                "It has both a raised tie and a support within its span, which is not checked."
            )
        self.lever = self.rise * (1 - share)  # what a unit pull takes off the apex
        statics = beam.analyze()[1]
        if statics:
            source = Source(node.piece.key, node.piece.mark, beam.loaded)
            self.apex = Force(source, (x, y, z), (x, y, z), *_values(statics.reactions[index]))
            rest = (_values(each) for i, each in enumerate(statics.reactions) if i != index)
            self.seated = [total(values) for values in zip(*rest, strict=True)]

    @property
    def conventional(self) -> bool:
        """Tied at the wall, steep enough, and with no load but its share of the roof."""
        beam = self.beam
        plain = beam.in_row and not (beam.typed or any(f.source.loaded for f in beam.forces))
        return plain and self.at_wall and self.rise >= _LEAST_RISE

    def compression(self, thrust: Force) -> tuple[AxialLoad, ...]:
        """At its foot, where it is greatest: the parts along it of the thrust and of its load."""
        cos = self.beam.span.cos
        along = (
            times(total((times(level, 1 + self.lever * self.rise), times(down, self.rise))), cos)
            for level, down in zip(thrust[3:6], self.seated, strict=True)
        )
        return tuple(
            AxialLoad(case, full, extremes=(least, most))
            for case, full, least, most in zip(CASES, *along, strict=True)
            if full or least or most
        )


def _values(reaction: Reaction) -> tuple[Values, Values, Values]:
    found = reaction.by_case, reaction.min_by_case, reaction.max_by_case
    full, least, most = map(values_of, found)
    return full, least, most


def rafter_step(node: Node, structure: Structure, trial: Trial) -> tuple[Step, BeamStep]:
    own = _Half(node, structure, trial)
    beam = own.beam
    if own.apex is None:
        return beam.finish(), beam
    other = _Half(node.opposite, structure, Trial(trial.usual)) if node.opposite else own
    beam.unknown, beam.doubts = beam.unknown | other.beam.unknown, beam.doubts | other.beam.doubts
    if other is not own and (other.apex is None or not other.beam.loaded) and beam.loaded:
        said = f"The load on {name_of(other.beam.piece)}, which it leans on, is not known."
        theirs = other.beam.finish().asks
        beam.unknown |= {each._replace(reason=said) for each in theirs}
    other = own if other.apex is None else other
    assert other.apex is not None
    full, least, most = map(total, zip(own.apex[3:6], other.apex[3:6], strict=True))
    thrust = own.apex._replace(full=full, least=least, most=most)
    thrust = thrust.part(1 / (own.lever + other.lever), thrust.start, thrust.end, thrust.joint)
    pull = thrust.part(own.rise, thrust.start, thrust.end, thrust.joint)
    loads = tuple(
        PointLoad(
            case, own.tie_at, full, False, "Pull of the tie",
            None if case in PER_SLOPED_LENGTH else (least, most), case in WINDS, own.at_wall,
        )
        for case, full, least, most in zip(CASES, *pull[3:6], strict=True)
        if full or least or most
    )  # fmt: skip
    assert node.piece.lean is not None
    beam.remarks.assumptions += [_PAIR, _BORROWED][: 1 + node.piece.lean.borrowed]
    beam.axial, beam.conventional = own.compression(thrust), own.conventional and other.conventional
    step = beam.finish(loads)
    step.thrust = thrust._replace(
        source=thrust.source._replace(unknown=beam.unknown, doubts=beam.doubts)
    )
    assert step.member is not None
    named = step.member.named
    if not named.result.reason:
        result = _leaning(named.result, own.index, pull.full, thrust)
        step.member = replace(step.member, named=replace(named, result=result))
    return step, beam


def _leaning(result: Result, apex: int, pull: Values, thrust: Force) -> Result:
    """The thrust holds its top. What is left there is what an unlike partner takes from it."""
    reactions, held = list(result.reactions), by_case(pull)
    top = reactions[apex]
    left = {case: round(x - held.get(case, 0.0), 2) + 0.0 for case, x in top.by_case.items()}
    least, most = extremes(left, left)
    rows = combinations(frozenset(left) | {"D"}, Service())
    low, high = (pick(rows, key=lambda row: combine(row.terms, left)) for pick in (min, max))
    reactions[apex] = replace(
        top, by_case=left, min_by_case=left, max_by_case=left, min=least, max=most,
        min_combination=low.name, max_combination=high.name,
    )  # fmt: skip
    at_apex = f"The hanger at support {apex + 1} ", f"Uplift at support {apex + 1}:"
    connections = (
        *(said for said in result.connections if not said.startswith(at_apex)),
        f"Thrust: its joints with the tie and at the ridge must carry {in_words(thrust)}.",
    )
    if (shear := round(max(most, -least))) >= _NAILED:
        needed = pounds(math.ceil(shear / _ROUND_TO) * _ROUND_TO)
        connections += (f"Fasten it at the ridge for {needed} of vertical force, up or down.",)
    warnings = tuple(said for said in result.warnings if not said.startswith(at_apex))
    return replace(result, reactions=tuple(reactions), connections=connections, warnings=warnings)


def in_words(thrust: Force) -> str:
    cases = ", ".join(f"{case} {pounds(value)}" for case, value in by_case(thrust.full).items())
    return f"{pounds(extremes(by_case(thrust.least), by_case(thrust.most))[1])}, level ({cases})"
