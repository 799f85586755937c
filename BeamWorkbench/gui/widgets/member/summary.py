"""What the member editor says of the members, in words."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence

from ....engine.base.display import Units
from ....engine.model import Beam, LateralLoad, Post, Support
from ....framing.result import CheckedMember
from ...qt import translate
from ..common import captions
from ..common.captions import some
from ..common.controls import status_name
from ..common.inputs import MIXED
from ..common.quantities import ROLL, SLOPE
from .draft import Draft, Edited


def worst(members: Sequence[CheckedMember]) -> CheckedMember | None:
    """An unchecked member comes before any that is OK, so that a group is OK only if all are."""

    def badness(member: CheckedMember) -> tuple[int, float]:
        result = member.named.result
        return ("OK", "UNCHECKED", "NG").index(result.status), result.csi or 0.0

    return max(members, key=badness, default=None)


def tally(statuses: Sequence[str]) -> str:
    counts = Counter(statuses)
    order = ("NG", "UNCHECKED", "OUTDATED", "OK")
    return ", ".join(f"{counts[s]:,} {status_name(s)}" for s in order if counts[s])


def title(draft: Draft) -> str:
    pieces = [member.piece for member in draft]
    if len(pieces) == 1:
        return " · ".join(filter(None, (pieces[0].mark, pieces[0].label)))
    text = translate("BeamWorkbench", "{count} members: {marks}")
    return text.format(count=len(pieces), marks=some([p.mark or p.label for p in pieces]))


def reading(member: Edited, units: Units) -> str:
    """What was measured, or what the user has put in its place."""
    piece, result = member.piece, member.checked.named.result if member.checked else None
    checked = result.member if result else None
    drawn = f"{captions.sides_name(*piece.drawn, units)} {units.label('in')}"
    facts = [captions.roles()[piece.role]]
    if checked:
        facts[0] += f" {captions.size_name(checked.section, units)}"
    if piece.plies > 1:
        drawn = f"({piece.plies}) {drawn}"
    facts.append(translate("BeamWorkbench", "drawn {size}").format(size=drawn))
    length = units.length(checked.length if checked else piece.length)
    facts.append(translate("BeamWorkbench", "{length} long").format(length=length))
    slope = checked.slope if isinstance(checked, Beam) else piece.slope
    if member.kind == "beam" and abs(slope) > 0.01:
        pitch = SLOPE.shown(abs(slope), units)
        facts.append(translate("BeamWorkbench", "slope {slope}").format(slope=pitch))
    if isinstance(checked, Beam) and checked.roll:
        roll = ROLL.shown(abs(checked.roll), units)
        facts.append(translate("BeamWorkbench", "rolled {angle}").format(angle=roll))
    if isinstance(checked, Beam) and checked.stringer:
        facts.append(translate("BeamWorkbench", "cut in steps"))
    lines = [", ".join(facts)]
    if member.kind == "beam":
        read = [Support(c.at, c.length, c.kind) for c in piece.supports]
        lines += _support_lines(checked.supports if isinstance(checked, Beam) else read, units)
    return "\n".join(lines)


def _support_lines(supports: Sequence[Support], units: Units) -> Iterator[str]:
    if len(supports) > 1:
        spans = (units.length(b.at - a.at) for a, b in zip(supports, supports[1:], strict=False))
        yield translate("BeamWorkbench", "Span: {spans}").format(spans=" + ".join(spans))
    if supports:
        names = some([_support(support, units) for support in supports])
        yield translate("BeamWorkbench", "Supports: {supports}").format(supports=names)


def _support(support: Support, units: Units) -> str:
    what = captions.support_kinds()[support.kind].lower()
    if support.kind == "bearing":
        what = units.dimension(support.bearing)
    on = translate("BeamWorkbench", "{support} on {carrier}")
    return on.format(support=what, carrier=support.label) if support.label else what


def traced_wind(member: CheckedMember) -> tuple[LateralLoad, ...]:
    """What the model puts across a post. A load that is typed across it takes its place."""
    post, typed = member.named.result.member, member.keys.get("loads", ())
    if not isinstance(post, Post) or any("axial" not in load for load in typed):
        return ()
    return post.lateral


def service(draft: Draft) -> str:
    names = {
        "wet": translate("BeamWorkbench", "wet"),
        "incised": translate("BeamWorkbench", "incised"),
        "repetitive": translate("BeamWorkbench", "repetitive"),
        "flat": translate("BeamWorkbench", "flat"),
    }
    values = {key: draft.get(key, False) for key in names}
    if any(value is MIXED for value in values.values()):
        return translate("BeamWorkbench", "varies")
    found = [names[key] for key, value in values.items() if value]
    return ", ".join(found if values["wet"] else [translate("BeamWorkbench", "dry"), *found])
