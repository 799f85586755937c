"""Which members are identical, and so share a report."""

from __future__ import annotations

from collections import Counter
from collections.abc import Hashable, Sequence
from dataclasses import fields, is_dataclass

from ...engine.display import ratio
from ...engine.result import NamedResult

_NAMES = ("source", "label")  # what loads or carries a member does not change its checks


def _essence(value: object) -> Hashable:
    """Without names, the order of loads, and the noise of measuring a solid."""
    if isinstance(value, float):
        return round(value, 4)
    if isinstance(value, tuple):
        return tuple(map(_essence, value))
    if not is_dataclass(value):
        return value
    parts = {
        f.name: _essence(getattr(value, f.name)) for f in fields(value) if f.name not in _NAMES
    }
    if isinstance(loads := parts.get("loads"), tuple):
        parts["loads"] = frozenset(Counter(loads).items())
    return tuple(parts.values())


def identical(members: Sequence[NamedResult]) -> list[list[NamedResult]]:
    """In the order of each group's first member."""
    groups: dict[Hashable, list[NamedResult]] = {}
    for named in members:
        result = named.result
        verdict = result.status, result.reason, tuple(ratio(c.csi) for c in result.checks)
        said = named.role, named.notes, named.assumptions, named.warnings
        key = _essence(result.member), verdict, said, result.warnings, result.connections
        groups.setdefault(key, []).append(named)
    return list(groups.values())
