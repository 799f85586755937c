"""What is checked: a beam or a post with its loads. Inches, pounds and degrees Fahrenheit.

Positions on a beam are horizontal, from its left end. Bracing runs along the member.
Every record is immutable and hashable, so equal members can share one result.
"""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal

from .materials.material import DesignValues

WINDS = ("W", "W2")  # each acts in place of the other, never with it
CASES = ("D", "L", "Lr", "S", *WINDS)
PER_SLOPED_LENGTH = ("D", *WINDS)  # the others are per plan length
EDITIONS = ("2015", "2018")

SupportKind = Literal["bearing", "hanger", "side"]
ShearAt = Literal["d_from_center", "d_from_face", "support"]

# IBC Table 1604.3, as (live, total): the span is divided by these.
DEFLECTION_PRESETS: dict[str, tuple[float | None, float]] = {
    "floor": (360.0, 240.0),
    "roof_plaster_ceiling": (360.0, 240.0),
    "roof_other_ceiling": (240.0, 180.0),
    "roof_no_ceiling": (180.0, 120.0),
    "farm_building": (None, 180.0),
    "greenhouse": (None, 120.0),
}


@dataclass(frozen=True)
class Section:
    """One ply as it is sold, on edge, and how the plies are set."""

    name: str  # "2x8", or "5.125x12"
    thickness: float
    width: float  # for glulam, across the laminations' glue lines: its depth on edge
    nominal: tuple[int, int] | None = None  # (thickness, width), for sawn lumber only
    plies: int = 1  # always side by side
    flat: bool = False

    @property
    def b(self) -> float:
        """Breadth of one ply, across the load."""
        return self.width if self.flat else self.thickness

    @property
    def d(self) -> float:
        """Depth, along the load."""
        return self.thickness if self.flat else self.width


@dataclass(frozen=True)
class Service:
    """The conditions that adjust design values."""

    wet: bool = False
    incised: bool = False
    repetitive: bool = False
    temperature: float = 100.0
    durations: tuple[tuple[str, float], ...] = ()  # (case, C_D) where the user changed it
    Cr: float | None = None  # the user's own factor for a repetitive member

    @property
    def Ct(self) -> float:
        """NDS Table 2.3.3, for F_b, F_v, F_c and F_c⊥."""
        if self.temperature <= 100:
            return 1.0
        if self.temperature <= 125:
            return 0.7 if self.wet else 0.8
        return 0.5 if self.wet else 0.7


@dataclass(frozen=True)
class Bracing:
    """How one edge is held sideways between supports. The default is not at all."""

    spacing: float = math.inf  # 0 is braced throughout
    points: tuple[float, ...] = ()  # single braces, as horizontal positions


BRACED = Bracing(0.0)
UNBRACED = Bracing()


@dataclass(frozen=True)
class Support:
    at: float  # center of a bearing; the carrying face at a hanger
    bearing: float  # length; 0 where a connection carries the member
    kind: SupportKind = "bearing"
    width: float | None = None  # of the contact, where less than the member's
    Fc_perp: float | None = None  # adjusted value of the timber below, where it is known
    label: str = ""  # what carries the member here


@dataclass(frozen=True)
class Notch:
    start: float
    end: float
    depth: float  # normal to the member, at its deepest
    face: Literal["bottom", "top"] = "bottom"
    tail: bool = False  # a step of an overhang's clipped or tapered end, which has no notch limits
    taper: float = 0.0  # of such a step: it is at least this much shallower at its inner end


@dataclass(frozen=True)
class LineLoad:
    """lb/in, down positive. On a slope D and wind are per sloped length, the rest per plan."""

    case: str
    start: float
    end: float
    w_start: float
    w_end: float
    side: bool = False  # hung on the member's side
    source: str = ""
    area: tuple[float, float] | None = None  # (psi, tributary width) that gave it, for the report
    vertical: bool = False  # wind acts normal to the member unless this is set


@dataclass(frozen=True)
class PointLoad:
    case: str
    at: float
    force: float  # down positive; of a carried member, its reaction with every span loaded
    side: bool = False
    source: str = ""
    extremes: tuple[float, float] | None = None  # that reaction's (least, greatest) over patterns
    vertical: bool = False
    seated: bool = False  # it acts within the support that it stands at, and shears no notch there


Load = LineLoad | PointLoad


@dataclass(frozen=True)
class Beam:
    values: DesignValues
    section: Section
    length: float  # overall, horizontal
    supports: tuple[Support, ...]  # left to right
    loads: tuple[Load, ...]
    slope: float = 0.0  # degrees; positive rises to the right
    notches: tuple[Notch, ...] = ()
    service: Service = Service()
    top: Bracing = UNBRACED
    bottom: Bracing = UNBRACED
    effective_length: float | None = None
    hogging_full_span: bool = False  # never end the bottom edge's length at zero moment
    one_ply_stability: bool = False  # plies buckle each on its own
    self_weight: bool = True
    patterns: bool = True
    deflection_limits: tuple[float | None, float | None] = (360.0, 240.0)
    dead_deflection_factor: float | None = 1.0  # None takes K_cr of NDS 3.5.2 for the service
    shear_at: ShearAt = "d_from_center"
    edition: str = "2015"
    axial: tuple[AxialLoad, ...] = ()  # the greatest along it, from a rafter pair's thrust
    conventional: bool = False  # it is part of a roof such as the IRC's span tables cover
    one_bracing: bool = False  # a single value was given, and stands for both edges
    roll: float = 0.0  # degrees about its own axis, as a purlin is set square to its roof
    held_by_deck: bool = False  # of a rolled beam: its deck takes the load down the slope
    stringer: tuple[float, float] | None = None  # (rise, run) of the steps that are cut in it
    stiffeners: bool = False  # an I-joist has web stiffeners at its supports

    @property
    def cases(self) -> set[str]:
        return {load.case for load in self.loads} | {load.case for load in self.axial}


@dataclass(frozen=True)
class AxialLoad:
    case: str
    force: float  # compression positive
    eccentricity: float = 0.0  # along d, bending the strong axis; signed
    eccentricity_weak: float = 0.0  # along b
    source: str = ""
    extremes: tuple[float, float] | None = None  # as for a PointLoad
    shear: tuple[float, float] = (0.0, 0.0)  # for each pound, along d and b: a brace's thrust


@dataclass(frozen=True)
class LateralLoad:
    """lb/in across a post, over its whole height. It may act either way."""

    case: str
    w: float
    source: str = ""
    area: tuple[float, float] | None = None  # (psi, tributary width) that gave it, for the report
    weak: bool = False  # it bends the weak axis, as of a stud that is turned flat


@dataclass(frozen=True)
class Seat:
    """Timber that a post's end presses across the grain."""

    label: str
    area: float
    Fc_perp: float  # adjusted, without C_b
    length: float = 0.0  # along that timber's grain where C_b applies, else 0


@dataclass(frozen=True)
class Post:
    values: DesignValues
    section: Section
    length: float
    loads: tuple[AxialLoad, ...]
    service: Service = Service()
    strong: Bracing = UNBRACED  # against buckling along d
    weak: Bracing = UNBRACED
    Ke: float = 1.0
    bolted: bool = False  # built-up plies; else nailed
    seats: tuple[Seat, ...] = ()
    self_weight: bool = True
    edition: str = "2015"
    one_bracing: bool = False  # a single value was given, and stands for both axes
    lateral: tuple[LateralLoad, ...] = ()
    sway_limit: float = 180.0  # its height over this is the most that wind may deflect it

    @property
    def cases(self) -> set[str]:
        return {load.case for load in self.loads} | {load.case for load in self.lateral}
