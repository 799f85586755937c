"""What a rule makes of one joint, before like joints are gathered."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Mapping
from typing import NamedTuple, Protocol

from ..base.display import Units
from ..base.working import Expr, Step, Working, given
from ..materials.material import DesignValues
from ..model import Section
from ..result import Check, Status
from .choices import NO_CHOICE, Choice
from .demand import Demand, Worst


class Design(NamedTuple):
    name: str  # "Hanger"
    build: str  # what to build; of one that is unchecked, why
    status: Status
    demand: float
    capacity: float | None = None
    combination: str = ""
    down: float = 0.0  # the greatest forces, whatever their duration
    up: float = 0.0
    unit: str = "lb"  # of those two: "lb" or "plf"
    choice: Choice = NO_CHOICE  # that specifies it in full
    model: str = ""
    spacing: float | None = None
    count: int | None = None  # type: ignore[assignment]
    side: float | None = None
    source: str = ""
    fits: tuple[str, ...] = ()
    explain: Callable[[], list[Step]] = list
    suits: Callable[[DesignValues, Section], bool] | None = None
    failure: Check | None = None  # of the member itself, at this joint


class Case(Hashable, Protocol):
    """All that one joint's design depends on."""

    @property
    def family(self) -> Hashable:
        """Equal among joints that a builder would make alike; None for one that stands alone."""

    def design(self, choice: Choice, units: Units) -> Design: ...


class Outside(NamedTuple):
    """A joint that no rule covers."""

    name: str
    demand: Demand
    reason: str

    @property
    def family(self) -> Hashable:
        return None

    def design(self, choice: Choice, units: Units) -> Design:
        return unchecked(self.name, self.demand, self.reason)


def unchecked(name: str, demand: Demand, reason: str) -> Design:
    worst = demand.either_way(lambda _: 1.0)
    build = f"by others, since {reason}"
    return Design(
        name, build, "UNCHECKED", worst.force, None, worst.combination, demand.down, demand.up
    )


def judged(name: str, build: str, demand: Demand, worst: Worst) -> Design:
    status: Status = "OK" if worst.force <= worst.capacity else "NG"
    return Design(
        name, build, status, worst.force, worst.capacity, worst.combination, demand.down, demand.up
    )


def force_step(working: Working, title: str, symbol: str, worst: Worst) -> Expr:
    return working.state(f"{title}, under {worst.combination}", given(symbol, worst.force, "lb", 0))


def factored(value: Expr, factors: Mapping[str, float]) -> Expr:
    for symbol, factor in factors.items():
        value = value * given(symbol, factor)
    return value
