"""Joists, rafters and ties as rows, which a plan calls out once each."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ...framing.result import CheckedMember
from ..drawing import Point
from .view import PlanView, across, along, parallel

REPEATED = ("joist", "rafter", "tie")
_WIDEST = 73.0  # in: members that are farther apart are no row
_SISTERED = 4.0  # and those that are nearer are at no spacing
_AT_AN_END = 1.6  # an end member is often moved by its own thickness


@dataclass(frozen=True)
class Spacing:
    usual: float
    widest: float  # the same, unless a gap is much wider than the others
    even: bool  # else `usual` is the widest too


@dataclass(frozen=True)
class Row:
    members: tuple[CheckedMember, ...]  # in order across it
    heading: Point
    spacing: Spacing


def spacing_of(places: Sequence[float]) -> Spacing | None:
    gaps = [b - a for a, b in pairwise(sorted(places)) if b - a > _SISTERED]
    return spacing_among(gaps)


def spacing_among(gaps: Sequence[float]) -> Spacing | None:
    if not gaps:
        return None
    counts = Counter(round(gap * 4) for gap in gaps)
    quarters = max(counts, key=lambda each: (counts[each], each))
    alike = sorted(gap for gap in gaps if abs(gap * 4 - quarters) <= 1)
    usual, widest = alike[len(alike) // 2], max(gaps)
    if widest <= usual + _AT_AN_END:
        return Spacing(usual, usual, len(alike) > 1 or len(gaps) == 1)
    if 2 * len(alike) > len(gaps):
        return Spacing(usual, widest, True)
    return Spacing(widest, widest, False)


def _overlap(first: tuple[float, float], second: tuple[float, float]) -> float:
    """As a share of the shorter."""
    shorter = min(first[1] - first[0], second[1] - second[0])
    return (min(first[1], second[1]) - max(first[0], second[0])) / max(shorter, 1e-6)


def _kind(member: CheckedMember, view: PlanView) -> Hashable:
    piece, checked, bar = member.piece, member.named.result.member, view.bar(member.piece)
    stock = (checked.section, checked.values.material) if checked else round(piece.drawn[1], 1)
    forward = along(bar.end, bar.heading) > along(bar.start, bar.heading)
    rises = piece.slope if forward else -piece.slope
    return piece.role, stock, round(rises / 3), tuple(round(20 * x) for x in bar.heading)


def rows_of(lying: Sequence[CheckedMember], view: PlanView) -> Iterator[Row]:
    """Of one level. A member that is in no row is left out."""
    kinds: dict[Hashable, list[CheckedMember]] = defaultdict(list)
    for member in lying:
        if member.piece.role in REPEATED:
            kinds[_kind(member, view)].append(member)
    for members in kinds.values():
        heading = view.bar(members[0].piece).heading
        bars = {m: bar for m in lying if parallel((bar := view.bar(m.piece)).heading, heading)}
        places = {member: across(bar.center, heading) for member, bar in bars.items()}
        runs = {member: bar.run(heading) for member, bar in bars.items()}
        tops = {member: view.heights(member.piece)[1] for member in bars}
        chains: list[list[CheckedMember]] = []
        for member in sorted(filter(bars.__contains__, members), key=places.__getitem__):
            beside = [
                chain
                for chain in chains
                if places[member] - places[chain[-1]] <= _WIDEST
                and _overlap(runs[member], runs[chain[-1]]) > 0.6
                and abs(tops[member] - tops[chain[-1]]) < 6 + abs(member.piece.slope)
            ]
            if beside:
                min(beside, key=lambda c: abs(runs[c[-1]][0] - runs[member][0])).append(member)
            else:
                chains.append([member])
        for chain in chains:
            # A doubled joist of the same bay takes the place of one of the row.
            low, high, longest = places[chain[0]], places[chain[-1]], max(chain, key=_length)
            others = [
                place
                for other, place in places.items()
                if low < place < high
                and other.piece.role in (longest.piece.role, "beam")
                and abs(tops[other] - tops[longest]) < 1
                and _overlap(runs[other], runs[longest]) > 0.6
            ]
            if spacing := spacing_of([*(places[member] for member in chain), *others]):
                yield Row(tuple(chain), heading, spacing)


def _length(member: CheckedMember) -> float:
    return member.piece.length
