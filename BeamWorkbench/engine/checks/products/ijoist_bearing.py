"""An I-joist's reactions against the maker's, by place, length of bearing and stiffeners."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...base.messages import listed
from ...base.working import Step, Working, given
from ...materials.material import Joist
from ...model import Support
from ...result import Check, Need, Reaction
from ...statics.combinations import Combination
from ...statics.loading import FLUSH
from ..assumptions import distance
from ..design import Combinations, Design
from ..symbols import factor, inches
from . import common


def ask_for(design: Design, what: str, key: str, instead: str = "") -> str:
    return (
        f"No {what} is on file for {design.values.material}, {design.section.width:g} in deep. "
        f"Enter the maker's figure as \"{key}\" among the member's design values{instead}."
    )


class Rating(NamedTuple):
    length: float
    reaction: float
    stiffened: bool


def _ratings(joist: Joist, place: str, stiffened: bool) -> list[Rating]:
    """Shortest first. Stiffeners take nothing away, so a plain value stands in for a blank."""
    found = []
    for which in ("short", "long"):
        length, name = getattr(joist, f"{place}_{which}"), f"R_{place}_{which}"
        if stiffened and (value := getattr(joist, f"{name}_stiff")):
            found.append(Rating(length, value, True))
        elif value := getattr(joist, name):
            found.append(Rating(length, value, False))
    return found


class Seat:
    """One support, as the maker's table sees it."""

    def __init__(self, design: Design, joist: Joist, index: int, stiffened: bool) -> None:
        beam = design.beam
        self.design, self.joist, self.index, self.stiffened = design, joist, index, stiffened
        self.support: Support = beam.supports[index]
        self.hung = self.support.kind == "hanger"
        beyond = min(self.support.at, beam.length - self.support.at) - self.support.bearing / 2
        # A tail shorter than the depth gives the web no more room to spread the load than an end.
        inner = 0 < index < len(beam.supports) - 1 or beyond / design.cos >= joist.depth
        self.place = "int" if inner and not self.hung else "end"
        self.ratings = _ratings(joist, self.place, stiffened)
        self.least = self.ratings[0].length if self.ratings else 0.0
        self.length = self.support.bearing or self.least
        if self.least - FLUSH <= self.length < self.least:  # as a metric size rounds
            self.length = self.least
        self.share = common.contact_width(design, self.support) / design.b

    @property
    def kind(self) -> str:
        return "end" if self.place == "end" else "inner"

    def rated(self) -> float:
        """Of one joist. Never more than at the longest bearing that is tabulated."""
        short, long = self.ratings[0], self.ratings[-1]
        if self.length < short.length:
            return short.reaction * self.length / short.length
        if self.length >= long.length - FLUSH:
            return long.reaction
        part = (self.length - short.length) / (long.length - short.length)
        return short.reaction + (long.reaction - short.reaction) * part * self.joist.interpolate

    def _demand(self, reaction: Reaction) -> float:
        """On one joist with a full seat, at normal duration."""
        most = max(common.pressing(reaction, row) / row.CD for row in self.design.combinations)
        return most / (self.design.section.plies * self.share)

    def holds(self, reaction: Reaction) -> bool:
        return bool(self.ratings) and self._demand(reaction) <= self.rated()

    def required(self, reaction: Reaction) -> float:
        """The least length that holds, or 0 where none does."""
        force = self._demand(reaction)
        if not self.ratings or force > max(each.reaction for each in self.ratings):
            return 0.0
        short, long = self.ratings[0], self.ratings[-1]
        length = short.length if force <= short.reaction else long.length
        if force > short.reaction and self.joist.interpolate:
            part = (force - short.reaction) / (long.reaction - short.reaction)
            length = short.length + part * (long.length - short.length)
        return max(length, common.crushing_length(self.design, reaction))

    def blank(self) -> tuple[str, str] | None:
        """The value that this bearing would take and that is not on file, in words and as a key."""
        long = getattr(self.joist, f"{self.place}_long")
        reaches = self.ratings and long and self.length >= long - FLUSH
        which = "long" if reaches else "short"
        key = f"R_{self.place}_{which}{'_stiff' * self.stiffened}"
        if getattr(self.joist, key):
            return None
        length = getattr(self.joist, f"{self.place}_{which}")
        on = f" on {length:g} in of bearing" if length else ""
        return f"{self.kind} reaction{on} with{'out' * (not self.stiffened)} web stiffeners", key

    def check(self, reaction: Reaction, rows: Combinations) -> Check:
        design = self.design
        row = max(rows, key=lambda row: common.pressing(reaction, row) / row.CD)
        force = common.pressing(reaction, row)
        return Check(
            "bearing", f"{self.kind.capitalize()} reaction", "NDS 7.3", force,
            self.rated() * design.section.plies * self.share * row.CD, "lb", row.name,
            common.pattern_on(design, row, self.index), self.support.at, {"CD": row.CD},
            symbols=("R", "R_r'"), explain=lambda: self._explain(force, row),
        )  # fmt: skip

    def _explain(self, force: float, row: Combination) -> list[Step]:
        working, (short, long) = Working(), (self.ratings[0], self.ratings[-1])
        working.state(f"Reaction at support {self.index + 1}", given("R", force, "lb", 0))
        title = "The hanger's seat, at least" if self.hung else "Length of bearing"
        lb = working.state(title, inches("l_b", self.length))

        def tabulated(rating: Rating) -> str:
            return f"Its value with{'out' * (not rating.stiffened)} stiffeners"

        between = self.joist.interpolate and short.length < self.length < long.length - FLUSH
        if between or self.length < short.length:
            l1 = working.state("Shortest tabulated bearing", inches("l_1", short.length))
            R1 = working.state(tabulated(short), given("R_1", short.reaction, "lb", 0))
            formula = R1 * lb / l1
            if between:
                l2 = working.state("Longest tabulated bearing", inches("l_2", long.length))
                R2 = working.state(tabulated(long), given("R_2", long.reaction, "lb", 0))
                formula = R1 + (R2 - R1) * (lb - l1) / (l2 - l1)
            value = working.derive("For this length", "R_r", formula, "lb", 0)
        else:
            rating = long if self.length >= long.length - FLUSH else short
            working.state("Tabulated bearing that it reaches", inches("l_1", rating.length))
            value = working.state(tabulated(rating), given("R_r", rating.reaction, "lb", 0))
        formula = common.times_plies(self.design, value) * factor("CD", row.CD)
        if self.share < 1:
            width = self.design.b
            formula = formula * (inches("b_c", self.share * width) / inches("b_f", width))
        working.derive("Adjusted reaction", "R_r'", formula, "lb", 0, "NDS 7.3.1")
        return working.steps

    def length_check(self) -> Check:
        def explain() -> list[Step]:
            working = Working()
            working.state(f"The maker's least {self.kind} bearing", inches("l_{min}", self.least))
            working.state(f"Bearing at support {self.index + 1}", inches("l_b", self.length))
            return working.steps

        return Check(
            "bearing_length", "Least bearing length", "The maker's report", self.least,
            self.length, "in", at=self.support.at, limit=True, symbols=("l_{min}", "l_b"),
            explain=explain,
        )  # fmt: skip


class Bearings:
    def __init__(
        self, design: Design, joist: Joist, found: Sequence[Reaction], birdsmouth: int | None
    ) -> None:
        self.design, self.joist, self.found, self.birdsmouth = design, joist, found, birdsmouth
        # The stiffeners at a birdsmouth only make up for the flange that is cut.
        self.seats = [
            Seat(design, joist, index, design.beam.stiffeners and index != birdsmouth)
            for index in range(len(found))
        ]
        self._pairs = list(zip(self.seats, found, strict=True))
        self._failing = [(seat, each) for seat, each in self._pairs if not seat.holds(each)]

    def _turned(self, seat: Seat) -> Seat:
        return Seat(self.design, self.joist, seat.index, not seat.stiffened)

    def reactions(self) -> tuple[Reaction, ...]:
        return tuple(replace(r, bearing_required=seat.required(r)) for seat, r in self._pairs)

    def checks(self, rows: Combinations) -> list[Check]:
        rated = [(seat, each) for seat, each in self._pairs if seat.ratings]
        known = self.joist.flange_width is not None
        return [
            *common.worst(seat.check(each, rows) for seat, each in rated),
            *(common.crushing(self.design, self.found, rows) if known else ()),
            *common.worst(seat.length_check() for seat, _ in rated if not seat.hung),
        ]

    def blanks(self) -> list[str]:
        """What must be known before the bearings can pass. None where one fails regardless."""
        asked = []
        for seat, _ in self._failing:
            blank = seat.blank()
            if blank is None or (seat.ratings and not seat.stiffened):
                return []
            stiffen = not seat.stiffened and self._turned(seat).ratings
            asked.append(ask_for(self.design, *blank, ", or add web stiffeners" * bool(stiffen)))
        supports = self.design.beam.supports
        if self.joist.flange_width is None and any(s.Fc_perp or s.width for s in supports):
            asked.append(ask_for(self.design, "flange width", "flange_width"))
        return list(dict.fromkeys(asked))

    def warnings(self) -> Iterator[str]:
        plain = [(s, r) for s, r in self._failing if not s.stiffened and s.index != self.birdsmouth]
        if cured := [seat for seat, each in plain if self._turned(seat).holds(each)]:
            yield f"The reaction at {_supports(cured)} passes only with web stiffeners. Add them."
        for what, key in dict.fromkeys(filter(None, (seat.blank() for seat, _ in plain))):
            yield f"A shorter bearing's reaction is used. {ask_for(self.design, what, key)}"

    def needs(self) -> Iterator[Need]:
        relying = [
            seat
            for seat, each in self._pairs
            if seat.index == self.birdsmouth
            or (seat.stiffened and not self._plain_will_do(seat, each))
        ]
        if relying:
            yield Need(
                "web stiffeners",
                f"The joist passes only with web stiffeners at {_supports(relying)}, on both "
                "sides of the web, as the maker details them.",
            )

    def _plain_will_do(self, seat: Seat, reaction: Reaction) -> bool:
        plain = self._turned(seat)
        return plain.holds(reaction) and plain.length >= plain.least

    def assumptions(self) -> Iterator[str]:
        if hung := [seat for seat in self.seats if seat.hung and not seat.support.bearing]:
            yield (
                f"The hanger at {_supports(hung)} has a seat of {distance(hung[0].least)} or more, "
                "and holds the top flange sideways, or has web stiffeners to do so."
            )
        ends = (self.seats[0], self.seats[-1])
        if cantilevered := [seat for seat in ends if seat.place == "int"]:
            yield (
                f"The joist runs on past {_supports(cantilevered)} by its depth or more, so the "
                "maker's values for an inner bearing apply there."
            )
        if self.birdsmouth is not None:
            yield "The birdsmouth takes the maker's end reaction without stiffeners."


def _supports(seats: Sequence[Seat]) -> str:
    numbers = listed((str(seat.index + 1) for seat in seats), "and")
    return f"support{'s' * (len(seats) > 1)} {numbers}"
