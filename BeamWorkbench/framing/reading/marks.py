"""Short names for the members, such as J1 and B2, which stay with them from reading to reading."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from ..model import Role
from .body import Body

_PREFIXES = {
    "joist": "J", "rafter": "R", "beam": "B", "header": "H", "post": "P", "stud": "S", "tie": "T",
}  # fmt: skip
_MARK = re.compile(r"([A-Z]+)([1-9]\d{0,8})")


def marks_of(members: Mapping[Body, Role], earlier: Mapping[str, str]) -> dict[Body, str]:
    """New members are numbered level by level, after every number that was ever given."""
    kept = {body: earlier.get(body.key, "") for body in members}
    if len(set(kept.values())) == len(kept) and all(
        _prefix(mark) == _PREFIXES[members[body]] for body, mark in kept.items()
    ):
        return kept
    last: Counter[str] = Counter()
    for mark in earlier.values():
        if parts := _MARK.fullmatch(mark):
            last[parts[1]] = max(last[parts[1]], int(parts[2]))
    marks: dict[Body, str] = {}
    taken = set()
    for body in sorted(members, key=_place):
        prefix = _PREFIXES[members[body]]
        had = (earlier.get(solid.key, "") for solid in body.solids)
        fits = (mark for mark in had if _prefix(mark) == prefix)
        mark = next((m for m in fits if m not in taken), "")
        if not mark:
            last[prefix] += 1
            mark = f"{prefix}{last[prefix]}"
        marks[body] = mark
        taken.add(mark)
    return marks


def further_marks(keys: Sequence[str], earlier: Mapping[str, str]) -> dict[str, str]:
    """For plates, rims, sheets and walls that prove to be members under their loads."""
    last = max((int(mark[1:]) for mark in earlier.values() if _prefix(mark) == "X"), default=0)
    found: dict[str, str] = {}
    for key in sorted(keys):
        mark = earlier.get(key, "")
        if _prefix(mark) != "X" or mark in found.values():
            last += 1
            mark = f"X{last}"
        found[key] = mark
    return found


def _prefix(mark: str) -> str:
    parts = _MARK.fullmatch(mark)
    return parts[1] if parts else ""


def _place(body: Body) -> tuple[float, ...]:
    """Row by row: by level, by direction, by bay, and then across the bay."""
    x, y, _ = body.center.tolist()
    dx, dy = (1.0, 0.0) if body.upright else body.heading
    along, across = x * dx + y * dy, abs(dx) * y + abs(dy) * x
    if body.upright:
        return round(body.bottom / 48 + 0.01), 0, round(y + 0.01), round(x, 2)
    return (
        round(body.top / 24 + 0.01),
        round(abs(dy), 1),
        round(along / 48 + 0.01),
        round(across, 2),
    )
