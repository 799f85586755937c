"""Rows of joists or rafters side by side, and the planes that they make."""

from __future__ import annotations

from collections import defaultdict

from ..thresholds import ROOF_SLOPE
from .groups import Groups
from .structure import Structure
from .tributary import TWIN, Line, Tributaries
from .uses import slope_of


def rows_by_plane(tributaries: Tributaries, structure: Structure) -> list[list[list[Line]]]:
    """A row is of neighbors. Level rows that meet on one timber are one plane."""
    found, groups = tributaries.found, Groups()
    lines = tributaries.lines
    spanning = [line for key, line in lines.items() if line.spans and found[key].strips]
    for key in lines:
        for other in found[key].neighbors:
            if other > key or key not in found[other].neighbors:  # once for each pair
                groups.join(key, other)
    rows: dict[str, list[Line]] = defaultdict(list)
    for line in spanning:
        rows[groups.root(line.piece.key)].append(line)
    met: dict[tuple[str, int], str] = {}
    for root, row in rows.items():
        if slope_of(row[0]) < ROOF_SLOPE:
            height = round(row[0].axis.top(0.0) + 0.01)
            for by in {c.by for line in row for c in line.piece.supports if c.by}:
                carrier = structure.pieces[by]
                if carrier.role == "plate" or not carrier.skipped:
                    groups.join(met.setdefault((by, height), root), root)
    planes: dict[str, list[list[Line]]] = defaultdict(list)
    for root, row in rows.items():
        planes[groups.root(root)].append(row)
    return list(planes.values())


def has_three(row: list[Line]) -> bool:
    """Whether it has three places across: doubled and lapped members share one."""
    axis = row[0].axis
    places = [axis.across(line.ends[0]) for line in row]
    low, high = min(places), max(places)
    return any(low + TWIN / 2 < place < high - TWIN / 2 for place in places)
