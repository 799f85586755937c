"""Pieces that touch and run together share their load by stiffness."""

from __future__ import annotations

from collections.abc import Sequence
from itertools import pairwise
from typing import Protocol

from ...engine.base.display import exact_length
from ...engine.base.messages import listed
from ...engine.checks.factors import adjustments, product
from ...engine.model import Load
from ..model import Piece
from ..settings.member_keys import Inferred, Remarks
from . import beam_loads
from .axis import Axis, dot
from .span import Span
from .structure import Structure, is_uncut, name_of


class Sharer(Protocol):
    """A member whose loads are gathered."""

    piece: Piece
    structure: Structure
    axis: Axis
    span: Span
    remarks: Remarks
    loads: list[Load]

    @property
    def mates(self) -> Sequence[Sharer]: ...


_ANY_E = 1.4e6  # psi, of a timber whose material is not known: only ratios count
_KF = 0.6
_AT_KF = 1.45  # F_c* / F_cE at which C_P is 0.6, for c = 0.9 and so for less
_WORTH_COUNTING = 0.9  # a share above this is taken as the whole


def _stiffness(piece: Piece, structure: Structure) -> float:
    b, d = piece.drawn
    return structure.stiffness(piece) or _ANY_E * b * piece.plies * d**3 / 12


def pooled(beam: Sharer) -> list[Load]:
    """Its share of all that the team carries, span by span. Elsewhere its loads are its own."""
    mates, structure = {mate.piece.key: mate for mate in beam.mates}, beam.structure
    own, found, shares = list(beam.loads), list[Load](), []
    for start, end, keys in beam.piece.shared:
        others = [mates[key] for key in keys if key in mates]
        inside, own = beam_loads.within(own, start, end)
        for mate in others:
            offset, sign = beam.axis.x(mate.axis.origin), round(dot(beam.axis.u, mate.axis.u))
            theirs = [beam_loads.moved(load, offset, sign) for load in mate.loads]
            inside += beam_loads.within(theirs, start, end)[0]
        mine = _stiffness(beam.piece, structure)
        share = round(mine / (mine + sum(_stiffness(e.piece, structure) for e in others)), 6)
        found += (beam_loads.scaled(load, share) for load in inside)
        shares.append(share)
    names = listed([name_of(mate.piece) for mate in beam.mates], "and")
    beam.remarks.assumptions.append(
        f"It must be fastened to {names}. Where they span together they share the load by "
        f"stiffness, and it takes up to {max(shares):.0%}."
    )
    return [*own, *found]


def braced_together(beam: Sharer, inferred: Inferred) -> Inferred:
    """Plies buckle as one. R_B² goes with length over breadth squared, so one ply of n is as
    stable as if it were braced n² times as closely."""
    piece, pieces = beam.piece, beam.structure.pieces
    spans = [b.at - a.at for a, b in pairwise(piece.supports)]
    inner = [
        each
        for each in piece.shared
        if piece.supports[0].at < (each.start + each.end) / 2 < piece.supports[-1].at
    ]
    if len(inner) < len(spans) or not spans:
        return {}
    b, d = piece.drawn[0] * piece.plies, piece.drawn[1]
    others = ([pieces[key] for key in each.others] for each in inner)
    beside = min(sum(p.drawn[0] * p.plies for p in each if p.drawn[1] > d - 0.1) for each in others)
    spacing = exact_length(round(max(spans) * (b / (b + beside)) ** 2, 3))
    edges, said = inferred.get("bracing", ({"top": spacing}, ""))
    said += " It buckles as one with the plies that it is fastened to."
    return {"bracing": ({**edges, "bottom": spacing}, said.strip())} if beside else {}


def _follows(piece: Piece, member: Piece, structure: Structure) -> bool:
    """It has no check of its own, so it must be uncut, and stressed no more than the member."""

    def strain(each: Piece) -> float:
        """Its stress ratio for a unit of curvature."""
        timber = structure.timber(each)
        if timber is None:
            return each.drawn[1]
        return each.drawn[1] * timber[0].E / (timber[0].Fb * product(adjustments(*timber)["Fb"]))

    return piece.timber and is_uncut(piece) and strain(piece) <= strain(member) * (1 + 1e-6)


def stacked_share(beam: Sharer) -> float:
    """Its share of the bending, where others lie along it from its first support to its last."""
    structure, axis, supports = beam.structure, beam.axis, beam.span.supports
    if len(supports) < 2 or structure.is_steel(beam.piece):  # packing and nailers give no relief
        return 1.0
    others = []
    for piece in (structure.pieces[key] for key in beam.piece.stacked):
        other = structure.axes[piece]
        low, high = sorted(axis.x(other.at(x)) for x in (0.0, other.length))
        reaches = low <= supports[0].at + 1 and high >= supports[-1].at - 1
        if reaches and piece.skipped and _follows(piece, beam.piece, structure):
            others.append(piece)
    mine = _stiffness(beam.piece, structure)
    share = round(mine / (mine + sum(_stiffness(each, structure) for each in others)), 6)
    if share > _WORTH_COUNTING:
        return 1.0
    names = listed([each.label for each in others], "and")
    beam.remarks.assumptions.append(
        f"It bends together with {names}, so its loads and reactions are shown at its own share, "
        f"{share:.0%}."
    )
    return share


def backed(post: Piece, structure: Structure, wet: bool) -> Inferred:
    """Nailed plies keep K_f = 0.6 of the C_P of a solid post as thick as all (NDS 15.3.2).

    F_c* / F_cE goes with slenderness squared. Dividing it by K_f, and adding the value at which
    C_P is K_f, gives one ply no more than that C_P at any length and duration.
    """
    timber = structure.timber(post, wet) if post.backing and not post.hinge else None
    if timber is None:
        return {}
    values, section, _ = timber
    factors, b = adjustments(*timber), section.b * section.plies
    stiff = 0.822 * values.Emin * product(factors["E"])
    stocky = _AT_KF * stiff / (0.9 * values.Fc * product(factors["Fc"]))
    whole = b * (1 + min(sum(each.thickness for each in post.backing) / post.box.size[1], 2))
    length = round(b * ((post.length / whole) ** 2 / _KF + stocky) ** 0.5, 2)
    names = listed([each.label for each in post.backing], "and")
    said = f"It must be nailed to {names} as NDS 15.3.3 requires, and buckles with that."
    return {"bracing": ({"weak": exact_length(length)}, said)} if length < post.length else {}
