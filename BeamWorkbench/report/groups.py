"""Which members are identical or alike, and so share a report."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import fields, is_dataclass, replace

from ..engine.base.display import US, ratio, rounded
from ..engine.model import Beam, Bracing, Load, PointLoad
from ..engine.result import NamedResult, Result
from . import phrases, shorthand

_NAMES = ("source", "label")  # what loads or carries a member does not change its checks
_GRID = 1024  # binary, so that no fraction of an inch lies where rounding could go either way
_SUPPORT_NUMBER = re.compile(r"(?<=support )\d+")


def _essence(value: object) -> Hashable:
    """Without names, the order of loads, and the noise of measuring a solid."""
    if isinstance(value, float):
        return round(value * _GRID) / _GRID if abs(value) < math.inf else value
    if isinstance(value, tuple):
        return tuple(map(_essence, value))
    if not is_dataclass(value):
        return value
    parts = {
        f.name: _essence(getattr(value, f.name)) for f in fields(value) if f.name not in _NAMES
    }
    for name in ("loads", "notches", "points"):
        if isinstance(unordered := parts.get(name), tuple):
            parts[name] = frozenset(Counter(unordered).items())
    return tuple(parts.values())


def _mirrored(beam: Beam) -> Beam:
    """Seen from its other side."""
    far = beam.length

    def load(each: Load) -> Load:
        if isinstance(each, PointLoad):
            return replace(each, at=far - each.at)
        start, end = far - each.end, far - each.start
        return replace(each, start=start, end=end, w_start=each.w_end, w_end=each.w_start)

    def bracing(edge: Bracing) -> Bracing:
        return replace(edge, points=tuple(far - at for at in edge.points))

    return replace(
        beam,
        supports=tuple(replace(each, at=far - each.at) for each in reversed(beam.supports)),
        loads=tuple(map(load, beam.loads)),
        slope=-beam.slope,
        notches=tuple(replace(n, start=far - n.end, end=far - n.start) for n in beam.notches),
        top=bracing(beam.top),
        bottom=bracing(beam.bottom),
    )


def _outcome(result: Result, mirrored: bool) -> Hashable:
    """As it is printed, with the supports counted from the other end if `mirrored`."""
    last = len(result.reactions) + 1
    remarks = [*result.warnings, *result.connections]
    if mirrored:
        remarks = [_SUPPORT_NUMBER.sub(lambda n: str(last - int(n[0])), text) for text in remarks]
    reactions = tuple(
        tuple(rounded(force, 0) for force in (each.max, each.min))
        for each in result.reactions[:: -1 if mirrored else 1]
    )
    checks = tuple((ratio(c.csi), phrases.demand_and_capacity(c, US)) for c in result.checks)
    return result.status, result.reason, checks, reactions, frozenset(remarks)


def identical(members: Sequence[NamedResult]) -> list[list[NamedResult]]:
    """In the order of each group's first member. A beam's mirror image is identical to it."""
    groups: dict[Hashable, list[NamedResult]] = {}
    for named in members:
        result, member = named.result, named.result.member
        # A shared report shows only the first member's joints.
        failing = frozenset(joint.mark for joint in named.joints if joint.fails)
        said = named.role, named.notes, named.assumptions, named.warnings, failing
        key = said, _essence(member), _outcome(result, False)
        if key not in groups and isinstance(member, Beam) and not result.reason:
            turned = said, _essence(_mirrored(member)), _outcome(result, True)
            key = turned if turned in groups else key
        groups.setdefault(key, []).append(named)
    return list(groups.values())


def mirror_images(group: Sequence[NamedResult]) -> list[str]:
    """The names of those whose left end is the right end of the first."""
    first = _essence(group[0].result.member)
    return [named.name for named in group[1:] if _essence(named.result.member) != first]


def kind_of(named: NamedResult) -> Hashable:
    """What like members share: their role, stock, service, setting and verdict."""
    result, member = named.result, named.result.member
    stock = member and (member.section, member.values.material, member.service.wet)
    set_as = isinstance(member, Beam) and (bool(member.stringer), bool(member.roll))
    return named.role, stock, set_as, result.status


def alike(members: Sequence[NamedResult], apart: Mapping[str, Hashable]) -> list[list[NamedResult]]:
    """Like members, each group with its worst first. Those that differ in `apart` are parted."""
    groups: dict[Hashable, list[NamedResult]] = {}
    for named in members:
        failing = frozenset(joint.kind for joint in named.joints if joint.status == "NG")
        groups.setdefault((kind_of(named), apart.get(named.name), failing), []).append(named)
    found = []
    for group in groups.values():
        first = shorthand.worst(group)
        found.append([first, *(named for named in group if named is not first)])
    return found
