"""A checked frame as one piece's joints see it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from ...engine.joint import JointKind
from ...engine.joints.choices import chosen
from ...engine.joints.demand import Demand, demand_of
from ...engine.joints.design import Case
from ...engine.joints.schedule import UNKNOWN, Found
from ...engine.joints.wood import Wood, wood_of
from ...engine.model import Beam, Post, Service
from ..loads.axis import Axis, Point, dot
from ..loads.forces import Force, by_case, total
from ..loads.step import Node, Step
from ..loads.structure import Structure
from ..loads.takedown import Steps
from ..model import Piece
from ..result import CheckedMember

_GRAY = "its member is unchecked"


class View:
    """It notes each piece that is looked at: while those are unchanged, so are the joints."""

    def __init__(
        self,
        structure: Structure,
        steps: Steps,
        members: Mapping[str, CheckedMember],
        borrowers: Sequence[Piece] = (),
    ) -> None:
        self.structure, self.settings = structure, structure.settings
        self.borrowers = borrowers  # the rafters that have no tie of their own
        self._steps, self._members = steps, members
        self.seen: set[str] = set()

    def step(self, key: str) -> tuple[Node, Step]:
        self.seen.add(key)
        return self._steps[key]

    def has(self, key: str) -> bool:
        return key in self._steps

    def piece(self, key: str) -> Piece:
        return self.step(key)[0].piece

    def carried(self, piece: Piece) -> list[Piece]:
        self.seen.add(piece.key)
        return [self.piece(each.key) for each in self.structure.carried(piece)]

    def axis(self, piece: Piece) -> Axis:
        return self.structure.axes[piece]

    def member(self, key: str) -> CheckedMember | None:
        if key in self._steps:
            self.seen.add(key)
        return self._members.get(key)

    def checked_as(self, key: str) -> Beam | Post | None:
        member = self.member(key)
        return member.named.result.member if member else None

    def is_gray(self, key: str) -> bool:
        member = self.member(key)
        return bool(member and member.named.result.status == "UNCHECKED")

    def wood(self, piece: Piece, wet: bool = False) -> Wood | None:
        if found := self.checked_as(piece.key):
            return wood_of(found.values, found.section, found.service)
        timber = self.structure.timber(piece, wet)
        return wood_of(*timber) if timber else None

    def demand(self, key: str, forces: Iterable[Force]) -> Demand:
        """Their sum, with the load durations of this piece."""
        found, listed = self.checked_as(key), list(forces)
        least = by_case(total([force.least for force in listed]))
        most = by_case(total([force.most for force in listed]))
        return demand_of(least, most, found.service if found else Service())

    def doubt(self, keys: Iterable[str], forces: Iterable[Force]) -> str:
        """Why the force of a joint of these members is not to be relied on."""
        members = [member for key in keys if (member := self.member(key))]
        if any(f.source.unknown for f in forces) or not all(m.complete for m in members):
            return UNKNOWN
        return _GRAY if any(m.named.result.status == "UNCHECKED" for m in members) else ""

    def height(self, point: Point) -> float:
        return dot(point, self.structure.up)

    def found(
        self,
        kind: JointKind,
        case: Case,
        owner: Piece,
        others: Iterable[str],
        point: Point,
        doubt: str,
        number: int = 0,
        on: str = "",
    ) -> Found:
        """`owner` keeps the choice for it, and `number` is that of its support."""
        members = (self.member(key) for key in dict.fromkeys((owner.key, *others)))
        names = tuple(member.named.name for member in members if member) or (owner.label,)
        choice = chosen(kind, number, self.step(owner.key)[0].own.joints, self.settings.joints)
        slot = owner.key, f"{kind}_{number}" if number else kind
        x, y, z = (round(each, 3) + 0.0 for each in point)
        return Found(kind, case, names, choice, doubt, False, (x, y, z), on, (slot,))
