"""From the cautious and the kind reading of a frame to each member's verdict.

| Cautious | Kind   | Verdict               |
| passes   |        | OK                    |
| fails    | passes | gray, with a question |
| fails    | fails  | NG                    |
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

from ..engine.result import Result
from .doubts import NO_DOUBT, Cause, Doubt, Doubts, first_reason
from .loads.member import NO_LOAD
from .loads.step import Step
from .result import CheckedMember

_MOST_CAUSES = 8  # that are tried one by one, to ask only those that matter
_MATTERS = 0.02  # of a ratio

Reading = Callable[[frozenset[Cause]], Mapping[str, Step]]


class Verdict(NamedTuple):
    member: CheckedMember
    waits_for: Doubts = NO_DOUBT


def verdicts(cautious: Mapping[str, Step], reading: Reading) -> dict[str, Verdict]:
    """`reading` gives the members' steps with the kind reading of some causes."""
    suspects = {key: step for key, step in cautious.items() if step.doubts and _fails(step)}
    causes = Counter(
        cause for step in suspects.values() for cause in {d.cause for d in step.doubts}
    )
    kind = reading(frozenset(causes)) if suspects else {}
    saved = {key for key in suspects if key not in kind or not _fails(kind[key])}
    ranked = Counter(cause for key in saved for cause in {d.cause for d in suspects[key].doubts})
    tried = sorted(ranked, key=lambda cause: (-ranked[cause], cause))[:_MOST_CAUSES]
    alone = {cause: reading(frozenset({cause})) for cause in tried} if len(ranked) > 1 else {}
    return {
        key: _doubtful(step, _that_matter(key, step, alone)) if key in saved else _plain(step)
        for key, step in cautious.items()
    }


def _fails(step: Step) -> bool:
    return step.status == "NG" or any(each.kind in ("screen", "tipping") for each in step.asks)


def _that_matter(key: str, step: Step, alone: Mapping[Cause, Mapping[str, Step]]) -> Doubts:
    """The doubts that save a member on their own; or else those that help it."""
    causes = {each.cause for each in step.doubts}
    found = {cause: alone[cause].get(key) for cause in causes & alone.keys()}
    saving = {cause for cause, other in found.items() if other is None or not _fails(other)}
    idle = {cause for cause, other in found.items() if other and other.csi > step.csi - _MATTERS}
    chosen = saving or causes - idle or causes
    return frozenset(each for each in step.doubts if each.cause in chosen)


def _doubtful(step: Step, doubts: Doubts) -> Verdict:
    assert step.member is not None
    how = f", at {step.csi:.2f}," if step.csi > 1 else ""
    reason = f"It fails{how} on one answer to an open question, and passes on another."
    reason += f" {first_reason(doubts)}"
    asks = frozenset(each for each in step.asks if each.kind not in ("screen", "tipping"))
    return Verdict(_gray(step.member, reason, not step.unknown), doubts | asks | step.unknown)


def _plain(step: Step) -> Verdict:
    member, waits = step.member, step.asks | step.unknown if step.unknown else step.asks
    assert member is not None
    result = member.named.result
    if not waits and not result.reason:
        return Verdict(member)
    if result.status == "NG":
        if not step.unknown:
            return Verdict(member, frozenset(each for each in waits if each.kind == "build"))
        said = (
            f"It fails under the loads that are known, and has more. {first_reason(step.unknown)}"
        )
        named = replace(member.named, warnings=(*member.named.warnings, said))
        return Verdict(replace(member, named=named, complete=False))
    reason = "" if result.reason == NO_LOAD and step.unknown else result.reason
    if not reason and step.asks:
        reason = first_reason(step.asks)
    reason = reason or f"Not all of its load is known. {first_reason(step.unknown)}"
    waits = waits or frozenset({Doubt("settings", reason, member.piece.key, reason)})
    return Verdict(_gray(member, reason, not step.unknown), waits)


def _gray(member: CheckedMember, reason: str, complete: bool) -> CheckedMember:
    result = member.named.result
    if result.reason == reason and complete:
        return member
    named = replace(member.named, result=Result(result.member, reason, spans=result.spans))
    return replace(member, named=named, complete=complete)
