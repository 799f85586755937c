"""What a fix would spoil elsewhere in the frame."""

from __future__ import annotations

from ..compare import broken_contacts
from ..result import CheckedMember
from .trial import Trial

_LOST = 0.01  # of a load case: less is only the width of the lumber


def worsened(before: Trial, after: Trial) -> list[CheckedMember]:
    """The members that are not OK now, and were OK, or had a verdict, or were no members."""
    found = []
    for member in after.result.members:
        was = {m.named.result.status for m in before.group(s.key for s in member.piece.solids)}
        status = member.named.result.status
        if status != "OK" and status not in was and was != {"UNCHECKED"}:
            found.append(member)
    return found


def damage(before: Trial, after: Trial) -> list[str]:
    """Contacts that are broken, and load that is lost: a member must not pass by shedding it."""
    lines = broken_contacts(before.result.frame, after.result.frame)
    for case, was in before.result.balance.items():
        now = after.result.balance.get(case)
        if case != "D" and abs(now.applied if now else 0.0) < abs(was.applied) * (1 - _LOST):
            lines.append(
                f"Part of the load of case {case} would no longer be carried by the frame."
            )
    return lines
