"""A checked frame."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ..engine.base.working import Step
from ..engine.joint import Joint
from ..engine.model import AxialLoad, Load
from ..engine.result import NamedResult
from .model import Frame, Piece, Vector


@dataclass(frozen=True, eq=False)
class CheckedMember:
    piece: Piece
    named: NamedResult
    keys: Mapping[str, Any]  # the job keys in force, measured and inferred ones too, for a panel
    tributary: tuple[Vector, ...] = ()  # world polygons, each (n, 3)
    loaded_by: tuple[str, ...] = ()  # keys of the pieces that load it
    own: Mapping[str, Any] = field(default_factory=dict)  # its entry in the settings' `members`
    traced: tuple[Load | AxialLoad, ...] = ()  # loads from the model, which `keys` leave out
    hint: str = ""  # the material that its label or BIM material names, if not the one in force
    stale: tuple[str, ...] = ()  # keys that corrected an earlier reading, and await confirming
    complete: bool = True  # false where load from above could not be traced to it


@dataclass(frozen=True, eq=False)
class Plane:
    """A floor, deck, ceiling or roof of joists or rafters."""

    name: str
    members: tuple[str, ...]  # piece keys
    decking: tuple[str, ...]
    elevation: float
    slope: float
    area: float  # in plan
    use: str  # in force, or else proposed
    loaded: bool


@dataclass(frozen=True)
class Balance:
    """Pounds of one load case, with every span loaded."""

    applied: float
    grounded: float
    unresolved: float
    twice: float = 0.0  # beyond these, in the foundations: load that may go either of two ways


@dataclass(frozen=True, eq=False)
class Foundation:
    """Load that reaches the ground at one place."""

    label: str  # the mark or label of what stands there
    point: Vector
    by_case: Mapping[str, float]
    max: float
    min: float
    complete: bool = True  # false where load from above could not be traced to it


@dataclass(frozen=True)
class Answer:
    text: str
    settings: Mapping[str, Any] | None = None  # to merge in; None where it takes typing or drawing


@dataclass(frozen=True)
class Question:
    """One root cause of gray members."""

    text: str
    members: tuple[str, ...]  # marks of those that wait for it
    solids: tuple[str, ...]  # keys of those that it is about
    answers: tuple[Answer, ...]


@dataclass(frozen=True)
class SiteLoad:
    """One load that follows from the site, with its working."""

    title: str
    steps: tuple[Step, ...]
    note: str = ""


@dataclass(frozen=True)
class SiteLoads:
    rows: tuple[tuple[str, str], ...]  # the design criteria, as (label, text)
    loads: tuple[SiteLoad, ...]
    notes: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class FrameResult:
    frame: Frame
    members: tuple[CheckedMember, ...]
    skipped: tuple[Piece, ...]
    planes: tuple[Plane, ...] = ()
    balance: Mapping[str, Balance] = field(default_factory=dict)
    foundations: tuple[Foundation, ...] = ()
    criteria: tuple[str, ...] = ()  # the area loads and limits in force, in words
    warnings: tuple[str, ...] = ()
    memory: Any = field(default=None, repr=False)  # what the next check can use again
    questions: tuple[Question, ...] = ()  # the one that holds up most members first
    joints: tuple[Joint, ...] = ()
    not_checked: tuple[str, ...] = ()  # what applies to this frame and is left out, in words
    site: SiteLoads | None = None
