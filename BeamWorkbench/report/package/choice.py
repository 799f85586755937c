"""Which members get a report in the package, and how long that is."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from ...engine.result import NamedResult
from ..groups import alike, identical, kind_of

SHORT, LONG = 12, 40  # pages: for a deck, and for a house
_IN_A_HOUSE = 500  # members: a frame of more may have more pages, in proportion
_IN_WALLS = ("stud", "header", "tie")
_SAME_SPAN = 1.25  # a longer span than this, as a multiple, makes a member unlike another
_STRESSED = 0.5  # a shorter joist or rafter with a lesser ratio stays with the longer ones


@dataclass(frozen=True)
class Entry:
    """Members under the first of them, which is the worst."""

    group: Sequence[NamedResult]
    full: bool = False
    printed: bool = True  # else they are only in the schedule

    @property
    def first(self) -> NamedResult:
        return self.group[0]


def page_limit(count: int, deck: bool) -> int:
    return SHORT if deck and count <= _IN_A_HOUSE else max(LONG, LONG * count // _IN_A_HOUSE)


def each(members: Sequence[NamedResult], full: bool, worked: Collection[str]) -> list[Entry]:
    """A report for every member, which only identical ones share."""
    chosen = [Entry([named], full=True) for named in members if named.name in worked]
    others = identical([named for named in members if named.name not in worked])
    return _in_order([*chosen, *(Entry(group, full) for group in others)], members)


def failing_checks(named: NamedResult) -> frozenset[str]:
    checks = () if named.result.reason else named.result.checks
    return frozenset(check.name for check in checks if not check.ok)


def _in_order(entries: Sequence[Entry], members: Sequence[NamedResult]) -> list[Entry]:
    order = {named.name: index for index, named in enumerate(members)}
    return sorted(entries, key=lambda entry: min(order[named.name] for named in entry.group))


def _span_classes(
    members: Sequence[NamedResult], levels: Mapping[str, Hashable]
) -> dict[str, float]:
    """For each beam, the longest span of the like ones that are not much longer."""
    longest: dict[Hashable, float] = {}
    found = {}
    spans = [(max(named.result.spans), named) for named in members if named.result.spans]
    for span, named in sorted(spans, key=lambda pair: -pair[0]):
        kind = kind_of(named), levels.get(named.name)
        matters = named.role == "beam" or (named.result.csi or 0.0) >= _STRESSED
        if kind not in longest or (matters and span * _SAME_SPAN < longest[kind]):
            longest[kind] = span
        found[named.name] = longest[kind]
    return found


def groupings(
    members: Sequence[NamedResult], levels: Mapping[str, Hashable], worked: Collection[str]
) -> Iterator[list[Entry]]:
    """Like members under their worst, in ever fewer groups."""
    chosen = [Entry([named], full=True) for named in members if named.name in worked]
    others = [named for named in members if named.name not in worked]
    by_level = {n.name: levels.get(n.name) for n in others if n.role not in _IN_WALLS}
    spans = _span_classes(others, by_level)
    by_span = {name: (level, spans.get(name)) for name, level in by_level.items()}
    failing = identical([named for named in others if named.result.status == "NG"])
    by_failure = {named.name: index for index, group in enumerate(failing) for named in group}
    ways: Sequence[Mapping[str, Hashable]] = (
        {**by_span, **by_failure},
        {**by_level, **by_failure},
        by_failure,
        {n.name: (by_level.get(n.name), failing_checks(n)) for n in others},
        {n.name: failing_checks(n) for n in others},
        {},
    )
    for apart in ways:
        # All that is known of an unchecked member is its reason, which a table gives.
        groups = [Entry(g, printed=not g[0].result.reason) for g in alike(others, apart)]
        yield _in_order([*chosen, *groups], members)


def thinned(entries: Sequence[Entry], excess: int, pages: Callable[[Entry], int]) -> list[Entry]:
    """With so many pages fewer, if groups that pass can give them up.

    Those in walls go first, and the least stressed. The worst joist, beam or post goes last, and
    only if that is enough.
    """
    passing = [e for e in entries if e.printed and not e.full and e.first.result.status == "OK"]
    passing.sort(key=lambda entry: entry.first.result.csi or 0.0)
    worst = {entry.first.role: entry for entry in passing}

    def rank(entry: Entry) -> int:
        in_wall, leads = entry.first.role in _IN_WALLS, worst[entry.first.role] is entry
        return (0, 1)[leads] if in_wall else (2, 3)[leads]

    dropped = set()
    enough = excess < sum(map(pages, passing))
    for entry in sorted(passing, key=rank):
        if excess > 0 and (enough or rank(entry) < 3):
            excess -= pages(entry)
            dropped.add(entry.first.name)
    return [replace(e, printed=False) if e.first.name in dropped else e for e in entries]
