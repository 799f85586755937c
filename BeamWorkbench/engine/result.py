"""The immutable result that feeds the color, the panel, the JSON and the report.

What only a report needs (the working, the diagrams) is computed by the engine when first asked for.
Inches, pounds and psi; positions are horizontal, from the member's left end.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Literal

from .base.working import Step
from .joint import Joint
from .model import Beam, Post, Support

Status = Literal["OK", "NG", "UNCHECKED"]


@dataclass(frozen=True)
class Check:
    """One check, where its ratio is greatest."""

    name: str  # its key in the JSON: "bending", "deflection_live"
    title: str
    clause: str
    demand: float
    capacity: float
    unit: str  # "psi", "in", "lb", "lb-in", or "" for a pure number
    combination: str = ""
    pattern: str = ""  # in words; empty where there is but one
    at: float | None = None
    factors: Mapping[str, float] = field(default_factory=dict)  # "CD", "CM", ...
    limit: bool = False  # a limit counts toward the member's CSI only once it is exceeded
    symbols: tuple[str, str] = ("", "")  # of demand and capacity, marked up as in `working`
    span_ratio: float | None = None  # of a deflection: the n of L/n
    explain: Callable[[], list[Step]] = field(default=list, repr=False, compare=False)

    @property
    def csi(self) -> float:
        return self.demand / self.capacity

    @property
    def ok(self) -> bool:
        return self.csi <= 1.0

    @cached_property
    def working(self) -> tuple[Step, ...]:
        return tuple(self.explain())


@dataclass(frozen=True)
class Reaction:
    """Vertical forces at one support. Negative is uplift."""

    support: Support
    by_case: Mapping[str, float]  # with every span loaded
    max_by_case: Mapping[str, float]  # over patterns
    min_by_case: Mapping[str, float]
    max: float  # over combinations and patterns
    min: float
    max_combination: str
    min_combination: str
    bearing_required: float

    @property
    def uplift(self) -> float:
        return max(0.0, -self.min)


@dataclass(frozen=True)
class Need:
    """Something to build that the input only implies, and that the member fails without."""

    name: str  # a word or two, for a table: "blocking"
    text: str


@dataclass(frozen=True)
class Peak:
    at: float
    value: float


@dataclass(frozen=True)
class Diagram:
    """An envelope over combinations and patterns, as (position, value) points. Peaks are exact."""

    upper: tuple[tuple[float, float], ...]
    lower: tuple[tuple[float, float], ...]
    peaks: tuple[Peak, ...]  # those worth a label, greatest magnitude first


@dataclass(frozen=True)
class CombinationRow:
    name: str
    CD: float
    ratios: Mapping[str, float]  # greatest ratio by check name; a check it does not enter is absent


@dataclass(frozen=True)
class FactorRow:
    symbol: str  # marked up as in `working`
    title: str
    clause: str
    values: tuple[float | None, ...]  # against FACTOR_COLUMNS; None where it does not apply
    footnote: str = ""


FACTOR_COLUMNS = ("F_b", "F_t", "F_v", "F_c", "F_{c⊥}", "E")


@dataclass(frozen=True)
class Details:
    """The rest of a report."""

    section: tuple[Step, ...]  # properties of one ply
    weight: tuple[Step, ...]  # density, self weight and totals
    factors: tuple[FactorRow, ...]
    combinations: tuple[CombinationRow, ...]
    assumptions: tuple[str, ...]
    clear_spans: tuple[float, ...] = ()
    shear: Diagram | None = None  # None for a post
    moment: Diagram | None = None  # sagging positive
    deflection: Diagram | None = None  # total, down positive
    # Where it is one polynomial: its combination, and coefficients of 1, x, x², x³ for lb-in,
    # with x in inches along the member from the left support.
    moment_equation: tuple[str, tuple[float, ...]] | None = None


@dataclass(frozen=True)
class Result:
    """A member's verdict. With a `reason` it is UNCHECKED, whatever else is known of it."""

    member: Beam | Post | None  # None where the input could not be read
    reason: str = ""
    warnings: tuple[str, ...] = ()
    checks: tuple[Check, ...] = ()
    shear_unreduced: Check | None = None  # reported beside the shear check; never governs
    reactions: tuple[Reaction, ...] = ()  # a post has one, at its foot
    connections: tuple[str, ...] = ()  # what hangers, bolts and hold-downs must carry
    spans: tuple[float, ...] = ()  # horizontal, between supports
    self_weight: float = 0.0  # lb/in along the member; 0 where it is switched off
    moment_max: float = 0.0
    moment_min: float = 0.0
    shear_max: float = 0.0
    describe: Callable[[], Details] | None = field(default=None, repr=False, compare=False)
    needs: tuple[Need, ...] = ()  # of a member that passes; their texts lead the warnings too

    @cached_property
    def governing(self) -> Check | None:
        if self.reason:
            return None
        counted = (check for check in self.checks if not (check.limit and check.ok))
        return max(counted, key=lambda check: check.csi, default=None)

    @property
    def csi(self) -> float | None:
        return None if self.governing is None else self.governing.csi

    @cached_property
    def status(self) -> Status:
        if self.governing is None:
            return "UNCHECKED"
        # Every check is asked, so that a ratio that is not a number cannot pass.
        return "OK" if all(check.ok for check in self.checks) else "NG"

    @cached_property
    def details(self) -> Details | None:
        return None if self.describe is None else self.describe()

    def check(self, name: str) -> Check | None:
        return next((check for check in self.checks if check.name == name), None)


@dataclass(frozen=True)
class NamedResult:
    """A result with what identifies it to people. Equal members share the `Result` itself."""

    name: str  # unique: a job's name, or a model's mark
    result: Result
    label: str = ""
    role: str = ""
    notes: str = ""  # the user's own
    assumptions: tuple[str, ...] = ()  # of the reading and the load path, beyond the engine's
    warnings: tuple[str, ...] = ()  # likewise
    joints: tuple[Joint, ...] = ()  # those that it is part of
