"""Solids, and the frame that is read from them. Inches, in world coordinates."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..engine.model import Notch, SupportKind
from .doubts import Doubt

Vector = NDArray[np.float64]

Role = Literal[
    "joist", "rafter", "beam", "header", "post", "stud", "ledger", "rim", "tie",
    "plate", "blocking", "brace", "decking", "wall", "other",
]  # fmt: skip


@dataclass(frozen=True, eq=False)
class Solid:
    """One solid as its host gives it: a closed mesh, wound outward."""

    key: str  # unique in the document, and stable while the model around it is edited
    object: str
    label: str
    vertices: Vector  # (n, 3)
    triangles: NDArray[np.intp]  # (m, 3)
    hints: tuple[str, ...] = ()  # material names, IFC type
    hidden: bool = False
    copied: bool = False  # links or clones repeat it, so if hidden it may be only their pattern
    problems: tuple[str, ...] = ()  # why it is not to be trusted, or was not read at all
    warnings: tuple[str, ...] = ()
    title: str = ""  # where its label is only "Array002": the user's label of what is repeated


@dataclass(frozen=True, eq=False)
class Box:
    """An oriented box.

    For a level or sloped piece the axes are along, across and up. For a post or a stud they are
    up, along b (the way plies are stacked) and along d. A wall's are along, across and up.
    """

    center: Vector
    axes: Vector  # (3, 3), a unit vector a row
    size: Vector  # along each axis


@dataclass(frozen=True, eq=False)
class Contact:
    """Where a piece is carried."""

    by: str  # key of the carrying piece; empty for the ground or a support that the user added
    kind: SupportKind
    at: float  # horizontal, from the carried piece's left end; 0 for a post
    length: float  # of bearing, along the carried piece; 0 at a connection
    width: float
    point: Vector  # its center
    # From and to, measured as `at` is, of all that touches. It is longer than `length` where a long
    # contact counts as a short bearing, and along a ledger: load over it goes straight in.
    run: tuple[float, float] = (0.0, 0.0)
    parts: tuple[Contact, ...] = ()  # where several pieces make one support; `by` is the largest
    gap: float = 0.0  # that was tolerated; negative where the two overlap
    doubt: Doubt | None = None  # why it may be no support
    through: bool = False  # the piece runs on through its carrier, uncut as drawn
    floor: bool = False  # the two need not touch: a subfloor that is not drawn lies between
    askew: bool = False  # it is seated on an edge
    # A lintel in a wall's pocket carries that wall too, so its load goes on to what is under the
    # wall: this key, or the ground if it is empty.
    onto: str | None = None

    @property
    def receiver(self) -> str:
        return self.by if self.onto is None else self.onto


@dataclass(frozen=True, eq=False)
class Lean:
    """A rafter's upper end, where nothing carries it but the opposite rafter."""

    opposite: str
    ridge: str  # the board between the two, if any
    at: float
    point: Vector
    ties: tuple[str, ...] = ()  # the lowest tie that joins the two: one piece, or lapped joists
    tie_point: Vector | None = None  # where that tie meets this rafter
    borrowed: bool = False  # the tie is that of the next pair, and the wall's plate leads to it


class Shared(NamedTuple):
    """A stretch over which a member works together with others beside it."""

    start: float
    end: float
    others: tuple[str, ...]


class Backing(NamedTuple):
    """An upright that lies against the face of a post, and buckles with it."""

    label: str
    thickness: float


class Cut(NamedTuple):
    """A notch that is not drawn, where another solid overlaps the member."""

    notch: Notch
    doubt: Doubt


@dataclass(frozen=True, eq=False)
class Piece:
    """One solid, or the plies of a built-up member: anything that takes or passes load."""

    key: str  # that of its first solid
    solids: tuple[Solid, ...]
    role: Role
    mark: str  # "J1"; empty for a piece that is skipped
    box: Box  # around all plies; the left end is toward -axes[0]
    drawn: tuple[float, float]  # (b, d) of one ply, as set: b > d when it lies flat
    plies: int
    length: float  # horizontal; along a post
    slope: float  # degrees, positive rising to the right
    volume: float
    supports: tuple[Contact, ...] = ()  # left to right, the doubtful ones too
    contacts: tuple[Contact, ...] = ()  # the same, before those at one place are joined
    needs: tuple[Doubt, ...] = ()  # doubts of the supports that it cannot stand without
    notches: tuple[Notch, ...] = ()
    overlaps: tuple[Cut, ...] = ()
    drilled: bool = False  # it has holes that the IRC allows in sawn lumber
    grounded: bool = False  # it is itself taken as ground
    skipped: str = ""  # why it needs no check; empty for a member
    faults: tuple[Doubt, ...] = ()  # why a member cannot be checked
    unsupported: str = ""  # the same for too few supports, which typed supports fix
    lean: Lean | None = None  # with it, one support is enough and `unsupported` is empty
    misses: tuple[str, ...] = ()  # it lacks a support, and its load would land on these
    could_rest_on: tuple[str, ...] = ()  # it lacks a support, and the user may name one of these
    overhead: tuple[str, ...] = ()  # the members that a ceiling is fixed under
    backing: tuple[Backing, ...] = ()
    shared: tuple[Shared, ...] = ()
    stacked: tuple[str, ...] = ()  # pieces that lie along its top or bottom, and bend with it
    blocked_at: tuple[float, ...] = ()  # where blocking of nearly its depth holds both edges
    hinge: Doubt | None = None  # it stands on, or under, another upright with no floor between
    stack_height: float = 0.0  # of those uprights together
    truss: bool = False  # a stick of one: its supports are those of the whole truss
    slight: bool = False  # light lumber, which may well be there to carry nothing
    heavy: bool = False  # skipped, and of a weight or load that only the user knows
    timber: bool = True  # false for concrete, steel, walls and whatever is not lumber
    form: Literal["", "ijoist", "steel"] = ""  # as it is drawn or labeled; else a solid section
    roll: float = 0.0  # degrees about its own axis
    steps: tuple[float, float] | None = None  # the (rise, run) that are cut in a stringer
    said: frozenset[str] = frozenset()  # what its label and type say that it is
    warnings: tuple[str, ...] = ()
    assumptions: tuple[str, ...] = ()

    @property
    def label(self) -> str:
        return self.solids[0].title or self.solids[0].label

    @property
    def problems(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(fault.reason for fault in self.faults))

    @property
    def flat(self) -> bool:
        return self.drawn[0] > self.drawn[1] + 1e-3


@dataclass(frozen=True)
class Correction:
    """What the user said of one piece, over the reading."""

    role: Role | None = None
    exclude: bool = False
    add_supports: tuple[tuple[float, float, SupportKind], ...] = ()  # (at, bearing, kind)
    supported_by: tuple[str, ...] = ()  # keys of touching pieces that do carry it: a knee brace
    not_supported_by: tuple[str, ...] = ()
    supports_given: bool = False  # its supports are typed in, so it can carry others
    accept_cuts: bool = False  # holes and cuts that cannot be judged were checked by other means
    size_given: bool = False  # its section is named, so the one drawn need not be a rectangle
    bears: bool | None = None  # whether it carries the members that rest on it
    grounded: bool | None = None  # whether it stands on a footing or a wall that is not drawn
    loaded: bool = False  # a load is typed on it, so it is there to carry
    material: str = ""  # plies of different materials are no one member
    by_others: bool = False  # it is designed by others, and only passes its load on


@dataclass(frozen=True)
class ReadOptions:
    up: str | None = None  # None is Z, unless the model looks otherwise
    gap: float = 0.375  # a member that hovers within this still bears
    corrections: Mapping[str, Correction] = field(default_factory=dict)  # by solid key
    marks: Mapping[str, str] = field(default_factory=dict)  # by key, from earlier readings


@dataclass(frozen=True, eq=False)
class Frame:
    """Every solid that has a shape is in exactly one piece."""

    pieces: Mapping[str, Piece]
    up: Vector
    warnings: tuple[str, ...] = ()
    unread: tuple[Solid, ...] = ()  # objects that gave no shape; each has a warning too
    memory: Any = field(default=None, repr=False)  # what speeds up the next reading
