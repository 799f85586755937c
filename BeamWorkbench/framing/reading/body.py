"""A piece while it is being read, and the tolerances that the steps share."""

from __future__ import annotations

from dataclasses import dataclass, field
from enum import IntEnum
from typing import Literal

from ...engine.model import SupportKind
from ..geometry.mesh import Indices
from ..model import Correction, Role, Solid, Vector

SLIVER = 0.05  # a smaller gap or overlap is only touching
FACE_GAP = 0.07  # between faces that are fixed together: plies, or a beam and a post's side
LONG_CONTACT = 18.0
CLOSE_SPACING = 25.0  # the clear distance between studs or joists at 24 in, with room to spare
NEAR = 12.0  # a connection this close to a bearing adds nothing to it
ROOF_SLOPE = 4.7  # degrees: 1 in 12

# lying and upright are lumber. A sheet is decking, a mass is anything else that can carry load,
# and what is loose carries none.
Form = Literal["lying", "upright", "sheet", "mass", "loose"]
Point = tuple[float, float, float]


@dataclass(eq=False, slots=True)
class Shape:
    """One solid, with Z up."""

    vertices: Vector
    triangles: Indices
    center: Vector
    axes: Vector
    size: Vector
    likeness: bytes  # shared by solids that differ only by a move; empty for a plain box


class Trust(IntEnum):
    """How readily a contact is taken as a support. The worse ones count only where needed."""

    GIVEN = -1  # by the user
    FIRM = 0
    ASSUMED = 1  # it leads to something that is taken as ground, though not the lowest
    ALONG = 2  # side by side, as a ledger is on its wall
    FLOATING = 3  # it leads to something that has no support, or that only hangs
    HUNG = 4  # the other way around: a rim on the joists that butt it
    LAST = 5
    NEVER = 6  # unless the user says so


@dataclass(eq=False, slots=True)
class Link:
    """A contact through which a body could be carried."""

    by: Body | None  # None for a support that the user added
    kind: SupportKind
    low: float  # along the carried body, in plan
    high: float
    area: float
    point: Point
    trust: Trust = Trust.FIRM
    gap: float = 0.0  # negative for an overlap
    through: bool = False  # the body runs on beyond its carrier
    askew: bool = False  # it is seated on an edge

    @property
    def at(self) -> float:
        return (self.low + self.high) / 2


@dataclass(eq=False, slots=True)
class Body:
    solids: list[Solid]
    shapes: list[Shape]
    center: Vector
    axes: Vector
    size: Vector
    volume: float
    correction: Correction
    heading: tuple[float, float] = (1.0, 0.0)  # in plan, toward the right end
    start: float = 0.0  # the left end's distance along the heading
    length: float = 0.0  # in plan; along an upright
    slope: float = 0.0
    roll: float = 0.0
    bottom: float = 0.0
    top: float = 0.0
    b: float = 0.0  # of all plies
    d: float = 0.0
    form: Form = "lying"
    said: frozenset[str] = frozenset()  # what its label and hints say it is
    role: Role | None = None
    skipped: str = ""
    heavy: bool = False
    ignored: bool = False  # it is as if not drawn
    grounded: bool = False
    out_of_scope: str = ""  # why a member cannot be checked, whatever its cuts
    unsupported: str = ""
    neighbors: list[Body] = field(default_factory=list)  # like it, beside it, in its plane
    links: list[Link] = field(default_factory=list)
    offers: list[tuple[Body, Link]] = field(default_factory=list)  # others' links to it
    laps: list[Link] = field(default_factory=list)  # with lumber that runs the same way in plan
    supports: list[Link] = field(default_factory=list)
    passed_over: list[Link] = field(default_factory=list)  # seats that are no supports
    carries: list[tuple[Body, Link]] = field(default_factory=list)
    hovers_over: list[Body] = field(default_factory=list)
    pairing: Pairing | None = None
    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)

    @property
    def key(self) -> str:
        return self.solids[0].key

    @property
    def label(self) -> str:
        return self.solids[0].label

    @property
    def flat(self) -> bool:
        """Lumber that lies on its wide face, as a plate does."""
        return self.form == "lying" and self.d < 3.6 and self.b > 1.3 * self.d * len(self.solids)

    @property
    def on_edge(self) -> bool:
        return self.form == "lying" and (self.d >= 3.6 or not self.flat)

    @property
    def sloped(self) -> bool:
        return abs(self.slope) >= ROOF_SLOPE

    @property
    def studlike(self) -> bool:
        return self.form == "upright" and self.b < 2.1 * len(self.solids) and bool(self.neighbors)

    def release(self) -> None:
        """Let go of other bodies, which spares the garbage collector a search for their circles."""
        del self.neighbors, self.links, self.offers, self.laps, self.supports, self.passed_over
        del self.carries, self.hovers_over, self.pairing

    def along(self, point: Point) -> float:
        """A point's distance from the left end, in plan."""
        return point[0] * self.heading[0] + point[1] * self.heading[1] - self.start

    def point_at(self, at: float) -> Point:
        """The point of the axis at a distance from the left end, in plan."""
        x, y, z = self.center.tolist()
        dx, dy, dz = self.axes[0].tolist()
        step = (at - self.along((x, y, z))) / max((dx * dx + dy * dy) ** 0.5, 1e-9)
        return x + step * dx, y + step * dy, z + step * dz

    def alignment(self, other: Body) -> float:
        """The cosine between two headings."""
        return self.heading[0] * other.heading[0] + self.heading[1] * other.heading[1]

    def parallel(self, other: Body) -> bool:
        return other.form == "lying" and abs(self.alignment(other)) > 0.985


@dataclass(eq=False)
class Pairing:
    """Two rafters that meet at their tops, as one of them sees it."""

    opposite: Body
    ridge: Body | None
    point: Point
    ties: list[Body] = field(default_factory=list)
    tie_point: Point | None = None
