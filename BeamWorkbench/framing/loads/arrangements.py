"""Snow lies one way at a time: even, or as the wind from each side leaves it.

The frame is taken down once for each, so that a ridge beam never has both of its sides leeward.
Each member then shows the one that is worst for it, with the greatest reactions of any.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from ...engine.result import Reaction, Result
from ...engine.statics.combinations import in_order
from ..doubts import Cause
from ..result import Foundation
from . import member, totals
from .exposure import winds_of
from .forces import Force
from .planes import Planes
from .step import Step
from .takedown import Pass, Progress, Steps, TakeDown
from .ties import with_thrust
from .unframed import Unframed

Reading = frozenset[Cause]
Kept = dict[tuple[Reading, int], Steps]  # by the causes taken kindly, and the way of the wind

_RANKS = {"OK": 0, "UNCHECKED": 1, "NG": 2}
_EVEN = "It is checked under unbalanced or drifted snow too, and even snow governs."
_MOVED = (
    "It is checked under even snow too, and the unbalanced or drifted snow that is shown governs."
)
_REACTIONS = " Its least and greatest reactions are those of any way that the snow may lie."
_POUNDS = re.compile(r"(\d[\d,]*) lb")


class Arrangements:
    def __init__(
        self,
        planes: Planes,
        unframed: Unframed,
        take_down: Callable[[Planes], TakeDown],
        earlier: Kept,
        progress: Progress | None,
    ) -> None:
        """`take_down` makes one for the planes, under any reading of the site."""
        self._planes, self._make, self._take_down = planes, take_down, take_down(planes)
        self._earlier, self._progress = earlier, progress
        self._ways = (None, *winds_of((each for _, each in unframed.weathers), planes.ways))
        self.kept: Kept = {}
        self._suspects: list[str] | None = None
        self.even = self._run(frozenset(), 0)

    def reading(self, granted: Reading = frozenset()) -> dict[str, Step]:
        """The steps of the members, with the kind reading of these causes."""
        found = [with_thrust(steps) for steps in self.passes(granted)]
        worst = found[0]
        if len(found) > 1:
            keys = dict.fromkeys(key for steps in found for key in steps)
            worst = {key: _worst([steps[key] for steps in found if key in steps]) for key in keys}
        if not granted and self._planes.exposure:
            # A kind reading of the site changes every load, and can save only these.
            self._suspects = [
                k for k, s in worst.items() if s.doubts and (s.status == "NG" or s.asks)
            ]
        return worst

    def passes(self, granted: Reading = frozenset()) -> list[Steps]:
        """Under even snow, and then for each way of the wind."""
        return [
            self.kept.get((granted, way)) or self._run(granted, way).steps
            for way in range(len(self._ways))
        ]

    def foundations(self) -> tuple[Foundation, ...]:
        """By case under even snow, and least and greatest under any."""
        first, *others = self.passes()
        if not others:
            return tuple(totals.foundations(first))
        found: dict[object, Foundation] = {}
        for steps in (first, *others):
            for key, pair in steps.items():
                for place, each in _numbered(totals.foundations({key: pair})):
                    old = found.setdefault((key, place), each)
                    low, high = min(old.min, each.min), max(old.max, each.max)
                    found[key, place] = replace(old, min=low, max=high)
        return tuple(found.values())

    def _run(self, granted: Reading, way: int) -> Pass:
        kindly = {topic for kind, topic in granted if kind == "site"}
        take_down = self._take_down
        if kindly or way:
            take_down = self._make(self._planes.reading(kindly, self._ways[way]))
        cautious = [self.kept[frozenset(), way]] if granted else []
        others = (steps for key, steps in self.kept.items() if key != (frozenset(), way))
        known = [*cautious, *others, self._earlier.get((granted, way), {})]
        done = take_down.run(known, granted, self._progress, self._suspects if granted else None)
        self.kept[granted, way] = done.steps
        return done


def _numbered(found: Iterable[Foundation]) -> Iterator[tuple[tuple[str, int], Foundation]]:
    counts: Counter[str] = Counter()
    for each in found:
        counts[each.label] += 1
        yield (each.label, counts[each.label]), each


def _worst(steps: Sequence[Step]) -> Step:
    """The first is under even snow, and stands unless another is worse."""
    steps = list({id(step): step for step in steps}.values())
    if len(steps) == 1:
        return steps[0]
    worst = max(steps, key=_severity)
    assert worst.member is not None
    results = [step.member.named.result for step in steps if step.member]
    named = replace(worst.member.named, result=_enveloped(worst.member.named.result, results))
    found = replace(
        worst,
        member=replace(worst.member, named=named),
        asks=frozenset().union(*(step.asks for step in steps)),
        unknown=frozenset().union(*(step.unknown for step in steps)),
        doubts=frozenset().union(*(step.doubts for step in steps)),
        thrust=_greatest([step.thrust for step in steps if step.thrust]),
    )
    if worst.status == "UNCHECKED":
        return found
    return member.remarked(found, (_EVEN if worst is steps[0] else _MOVED) + _REACTIONS)


def _severity(step: Step) -> tuple[int, float, float]:
    """Where wind governs, the other checks tell which snow is the worst."""
    checks = step.member.named.result.checks if step.member else ()
    return _RANKS[step.status], round(step.csi, 6), round(sum(each.csi for each in checks), 6)


def _greatest(forces: Sequence[Force]) -> Force | None:
    if not forces:
        return None
    least = tuple(map(min, zip(*(force.least for force in forces), strict=True)))
    most = tuple(map(max, zip(*(force.most for force in forces), strict=True)))
    return max(forces, key=lambda force: sum(force.full))._replace(least=least, most=most)


def _enveloped(shown: Result, results: Sequence[Result]) -> Result:
    """With what must be built for any of them."""
    if shown.reason:
        return shown
    results = [shown, *(each for each in results if each is not shown and not each.reason)]
    at: dict[float, list[Reaction]] = defaultdict(list)
    said: dict[str, str] = {}
    for result in results:
        for reaction in result.reactions:
            at[reaction.support.at].append(reaction)
        for text in result.connections:
            what = _POUNDS.split(text)[0]
            said[what] = max(said.get(what, text), text, key=_pounds)
    passing = results[::-1] if shown.status == "OK" else ()
    needs = {need.name: need for result in passing for need in result.needs}
    more = [need.text for need in needs.values() if need not in shown.needs]
    return replace(
        shown,
        reactions=tuple(_reaction(each, at[each.support.at]) for each in shown.reactions),
        connections=tuple(said.values()),
        needs=tuple(needs.values()),
        warnings=(*more, *shown.warnings),
    )


def _pounds(text: str) -> list[float]:
    return [float(each.replace(",", "")) for each in _POUNDS.findall(text)]


def _reaction(shown: Reaction, found: Sequence[Reaction]) -> Reaction:
    def by_case(pick: Callable[..., float], rows: list[Mapping[str, float]]) -> dict[str, float]:
        cases = dict.fromkeys(case for row in rows for case in row)
        return {case: pick(row.get(case, 0.0) for row in rows) for case in in_order(cases)}

    low, high = min(found, key=lambda each: each.min), max(found, key=lambda each: each.max)
    return replace(
        shown,
        max_by_case=by_case(max, [each.max_by_case for each in found]),
        min_by_case=by_case(min, [each.min_by_case for each in found]),
        max=high.max,
        min=low.min,
        max_combination=high.max_combination,
        min_combination=low.min_combination,
        bearing_required=max(each.bearing_required for each in found),
    )
