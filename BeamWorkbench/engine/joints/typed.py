"""The joints of a job's beam, whose carriers are not given."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from typing import NamedTuple

from ..base.display import Units
from ..model import Beam
from ..result import NamedResult
from .choices import Choice, Choices, JointSettings, chosen
from .demand import demand_of
from .design import Case, Design
from .hangers import HangerCase
from .schedule import Found
from .sides import SideCase
from .wood import wood_of

_POST = (3.5, 5.5)  # in: the thickness and the face that a side connection is taken to have


class Assuming(NamedTuple):
    """A joint whose text says what its carrier must be."""

    case: Case
    carrier: str

    @property
    def family(self) -> Hashable:
        return None

    def design(self, choice: Choice, units: Units) -> Design:
        found = self.case.design(choice, units)
        if found.status == "UNCHECKED":
            return found
        return found._replace(build=f"{found.build}; {self.carrier}")


def typed_joints(named: NamedResult, own: Choices, settings: JointSettings) -> Iterator[Found]:
    beam, result = named.result.member, named.result
    if not isinstance(beam, Beam) or result.reason:
        return
    wood = wood_of(beam.values, beam.section, beam.service)
    for number, reaction in enumerate(result.reactions, 1):
        support = reaction.support
        if support.kind == "bearing":
            continue
        demand = demand_of(reaction.min_by_case, reaction.max_by_case, beam.service)
        case: Case
        if support.kind == "hanger":
            # A single 2x may well hang on another. Anything wider needs more than that.
            thickness = 1.5 if wood.b <= 1.5 else 3.0
            carrier = wood._replace(kind="dimension", G=wood.G or 0.42) if wood.unrated else wood
            case = HangerCase(
                demand, wood, carrier, thickness, slope=abs(beam.slope), own=settings.hangers
            )
            said = "on a carrier of the same species" + ", 3 in thick or more" * (thickness > 1.5)
        else:
            from_end = min(support.at, beam.length - support.at)
            case = SideCase(
                demand, wood, wood, *_POST, from_end, result.shear_max, flush=from_end < _POST[1]
            )
            said = "on the wide face of a 4x6 or larger post of the same species"
        choice = chosen(support.kind, number, own, settings)
        yield Found(
            support.kind, Assuming(case, said), (named.name,), choice, on=support.label,
            slots=((named.name, f"{support.kind}_{number}"),), at=support.at,
        )  # fmt: skip
