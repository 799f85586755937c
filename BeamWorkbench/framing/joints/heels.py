"""The joint of a leaning rafter with its tie."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ...engine.joints.demand import Demand
from ...engine.joints.design import Case, Outside
from ...engine.joints.laps import LapCase
from ...engine.joints.schedule import Found
from ..loads.axis import Point, dot
from ..loads.forces import Force
from ..loads.step import Node, Step
from ..model import Piece
from .view import View

_NAME = "Heel joint"
_LAPPED = 0.2  # in: faces this near are nailed tight
_THICKEST_FILLER = 3.2


def heel_joints(view: View, node: Node, step: Step) -> Iterator[Found]:
    piece, lean = node.piece, node.piece.lean
    if lean is None or lean.tie_point is None or step.thrust is None:
        return
    x, y, z = lean.tie_point.tolist()
    point = x, y, z
    tie = min(map(view.piece, lean.ties), key=lambda each: _apart(view, each, point))
    lent = [] if lean.borrowed else _borrowers(view, piece)
    thrusts = [step.thrust, *(t for each in lent if (t := view.step(each.key)[1].thrust))]
    hung = [f for f in node.incoming if f.joint.side and f.joint.by in lean.ties]
    demand = _resultant(view, piece, thrusts, hung)
    wood, other = view.wood(piece), view.wood(tie)
    case: Case
    if lean.borrowed:
        case = Outside(_NAME, demand, "it has no tie, and the plate must lead it to the next")
    elif not (wood and other):
        case = Outside(_NAME, demand, "its member is unchecked")
    else:
        own, theirs = view.axis(piece), view.axis(tie)
        gap = abs(theirs.across(own.at(own.x(point)))) - (own.width + theirs.width) / 2
        through = "" if abs(gap) <= _LAPPED else "filler" if gap > 0 else "2x gusset"
        case = LapCase(demand, other, wood, round(abs(piece.slope), 1), through=through)
        if gap > _THICKEST_FILLER or abs(dot(own.u, theirs.u)) < 0.99:
            case = Outside(_NAME, demand, "the rafter and its tie do not lap")
    keys = [piece.key, tie.key, *(each.key for each in lent)]
    doubt = view.doubt(keys, [*thrusts, *hung])
    yield view.found("heel", case, piece, [tie.key], point, doubt)


def _apart(view: View, tie: Piece, point: Point) -> tuple[float, float]:
    """The nearest piece, and of two that touch the rafter the longer: the other is a filler."""
    return -min(tie.length, 48.0), view.axis(tie).apart(point)


def _borrowers(view: View, rafter: Piece) -> list[Piece]:
    """The rafters beside it whose thrust comes to its tie."""
    assert rafter.lean is not None
    ties, rise = set(rafter.lean.ties), view.axis(rafter)

    def same_side(other: Piece) -> bool:
        axis = view.axis(other)
        return dot(axis.u, rise.u) * axis.rise * rise.rise > 0

    return [e for e in view.borrowers if e.lean and ties & set(e.lean.ties) and same_side(e)]


def _resultant(view: View, piece: Piece, thrusts: list[Force], hung: list[Force]) -> Demand:
    """Of the level thrust and of the weight of a tie that hangs on the rafter."""

    def only(forces: list[Force], others: list[Force]) -> Demand:
        # The others take part at next to nothing, so that both have the same combinations.
        faint = (each.part(1e-9, each.start, each.end, each.joint) for each in others)
        return view.demand(piece.key, [*forces, *faint])

    rows = zip(only(thrusts, hung).rows, only(hung, thrusts).rows, strict=True)
    return Demand(
        tuple(
            level._replace(
                most=round(math.hypot(max(level.most, -level.least), plumb.most), 3), least=0.0
            )
            for level, plumb in rows
        )
    )
