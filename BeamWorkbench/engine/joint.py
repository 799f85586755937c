"""A connection or a footing: its force, what to build, and whether that carries it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from .base.working import Step

JointKind = Literal["hanger", "ledger", "heel", "uplift", "plies", "side", "footing"]


@dataclass(frozen=True)
class Joint:
    """Inches and pounds. One that is outside the rules is UNCHECKED, and still has its force."""

    kind: JointKind
    members: tuple[str, ...]  # names, the carried member's first
    text: str  # what to build
    status: Literal["OK", "NG", "UNCHECKED"]
    demand: float
    capacity: float | None = None
    specified: bool = False  # the user chose or drew it; else it is only proposed
    model: str = ""
    spacing: float | None = None
    count: int | None = None
    side: float | None = None  # of a square footing
    mark: str = ""  # "HG1", "F1": like joints share it, in the schedule and on the plans
    source: str = ""  # of its capacity
    point: tuple[float, float, float] | None = None  # in the model's coordinates
    explain: Callable[[], list[Step]] = field(default=list, repr=False, compare=False)
