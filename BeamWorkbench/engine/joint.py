"""A connection or a footing: its force, what to build, and whether that carries it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from .base.working import Step
from .materials.material import DesignValues
from .model import Section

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
    combination: str = ""  # that gives the demand
    uplift: float = 0.0  # the greatest net pull, over all combinations
    on: str = ""  # the label of a ledger, a footing or another carrier that is no member
    # Where a choice for it is saved: (solid's key, key within that member's `joints`).
    slots: tuple[tuple[str, str], ...] = ()
    choice: Mapping[str, Any] = field(default_factory=dict, hash=False)  # that would specify it
    fits: tuple[str, ...] = ()  # the models that could take the place of its own
    # Of a side connection: whether the member could take its bolts in another size or material.
    suits: Callable[[DesignValues, Section], bool] | None = field(
        default=None, repr=False, compare=False
    )
    explain: Callable[[], list[Step]] = field(default=list, repr=False, compare=False)

    @property
    def ratio(self) -> float | None:
        return self.demand / self.capacity if self.capacity else None

    @property
    def fails(self) -> bool:
        """Only what the user specified can fail a frame."""
        return self.specified and self.status == "NG"
