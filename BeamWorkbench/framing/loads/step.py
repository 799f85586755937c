"""One piece's part in the take-down: all that it depends on, and all that comes of it."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import NamedTuple

from ..doubts import NO_DOUBT, Cause, Doubt, Doubts
from ..model import Piece
from ..result import CheckedMember, Foundation
from ..settings.own import Own
from .forces import NOTHING, Force, Values
from .planes import Area
from .structure import Look
from .surfaces import Bay
from .wall_wind import WallWind


class Node(NamedTuple):
    """While it is equal, and so are the shared settings, the piece keeps its step.

    A step reads any other piece through `Structure.look`.
    """

    piece: Piece
    own: Own
    area: Area | None
    incoming: tuple[Force, ...]
    near: tuple[tuple[Piece, Own | None], ...]  # under it or along it: their keys count too
    granted: frozenset[Cause] = frozenset()  # its own doubts that are taken kindly
    opposite: Node | None = None  # the rafter that it leans on
    team: tuple[Node, ...] = ()  # the members beside it that share its load
    springs: tuple[float, ...] = ()  # inches of sag for a pound, at each support
    bay: Bay | None = None  # the widest that a piece of decking spans
    ties: bool = False  # it ties rafters
    in_area_load: bool = False  # its weight is, as that of a slab or a topping may be
    wind: WallWind | None = None
    spanning: Doubt | None = None  # of a slab, until it is known which way


@dataclass
class Step:
    """It is not changed once it is done."""

    member: CheckedMember | None = None  # on the loads that are known, whatever is in doubt
    sent: list[tuple[str, Force]] = field(default_factory=list)  # with the carrier's key
    grounded: list[Force] = field(default_factory=list)
    applied: Values = NOTHING  # the load that starts here
    unresolved: Values = NOTHING
    excess: Values = NOTHING  # sent on twice, since it may go either way
    asks: Doubts = NO_DOUBT  # until these are answered the member cannot pass
    unknown: Doubts = NO_DOUBT  # the same, of load from above
    doubts: Doubts = NO_DOUBT  # these were taken cautiously, so a failure may be theirs
    local: frozenset[Cause] = frozenset()  # those of them that this step decides
    warnings: list[str] = field(default_factory=list)
    thrust: Force | None = None  # of a tied rafter: level, though kept as a Force
    strut: Doubt | None = None  # of a tie: what braces it, should uplift compress it
    looks: tuple[tuple[Look, object], ...] = ()  # what it saw beyond its node
    foundations: tuple[Foundation, ...] | None = None  # from `grounded`, once they are asked for

    def send(self, carrier: str, force: Force) -> None:
        if carrier:
            self.sent.append((carrier, force))
        else:
            self.grounded.append(force)

    @property
    def status(self) -> str:
        return self.member.named.result.status if self.member else ""

    @property
    def csi(self) -> float:
        return (self.member.named.result.csi if self.member else None) or 0.0
