"""What a plan says of each row, beam, post, wall and load."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence

from ...engine.base.display import Units, trimmed
from ...engine.joint import Joint
from ...engine.model import Beam
from ...engine.result import NamedResult
from ...framing.result import CheckedMember
from .. import phrases, shorthand
from ..drawing import Text
from ..strip_footings import is_strip
from ..typesetting.metrics import one_line, shortened
from .rows import Row, Spacing
from .tags import Tag
from .walls import Wall

_MAIN, _SMALL = 6.6, 5.8
_LEAST_OVERHANG = 9.0  # in: less is the length of a bearing, or a lap
_FLAGS = {"NG": ("NG", "ng"), "UNCHECKED": ("Unchecked", "muted")}


def _main(words: str, link: str = "", color: str = "ink") -> Text:
    words = shortened(one_line(words), 250, _MAIN, True)
    return Text(0, 0, words, _MAIN, color, bold=True, link=link)


def _small(words: str, color: str = "ink") -> Text:
    return Text(0, 0, shortened(one_line(words), 210, _SMALL), _SMALL, color)


def on_center(spacing: Spacing | None, units: Units) -> str:
    if spacing is None:
        return ""
    return f" at {_gap(spacing.usual, units)} o.c." + " max." * (not spacing.even)


def _gap(inches: float, units: Units) -> str:
    if units.si:
        return units.length(inches)
    return f"{19.2 if abs(inches - 19.2) < 0.06 else trimmed(round(inches * 8) / 8)} in"


def _flags(members: Sequence[NamedResult], named: bool = True) -> Iterator[Text]:
    for status, (word, color) in _FLAGS.items():
        if marks := [each.name for each in members if each.result.status == status]:
            which = shortened(phrases.names(marks), 110, _MAIN, True)
            yield _main(f"{word}: {which}" if named else word, marks[0], color)
    yield from _failing_joints(members)


def _failing_joints(members: Sequence[NamedResult]) -> Iterator[Text]:
    own = (j for n in members for j in n.joints if j.fails and j.members[0] == n.name)
    if marks := ", ".join(dict.fromkeys(joint.mark for joint in own if not is_strip(joint))):
        yield _main(f"NG: {marks}", shorthand.JOINTS, "ng")


def _joints(members: Iterable[NamedResult], *kinds: str) -> str:
    """The marks of those that carry these members."""
    marks = (
        joint.mark
        for named in members
        for joint in named.joints
        if joint.kind in kinds and (joint.kind != "hanger" or joint.members[0] == named.name)
    )
    return ", ".join(dict.fromkeys(filter(None, marks)))


def _in_order(members: Iterable[CheckedMember]) -> list[NamedResult]:
    return sorted((each.named for each in members), key=lambda n: shorthand.mark_order(n.name))


def _overhang(named: NamedResult) -> float:
    beam = named.result.member
    if not (isinstance(beam, Beam) and beam.supports):
        return 0.0
    return max(beam.supports[0].at, beam.length - beam.supports[-1].at)


def of_row(row: Row, units: Units) -> list[Tag]:
    """This and the next give the fullest first, and then what takes less room."""
    members = _in_order(row.members)
    first, slope = members[0], abs(row.members[0].piece.slope)
    stock, spacing = shorthand.stock(first), on_center(row.spacing, units).strip()
    link = shorthand.worst(members).name
    details = [shortened(phrases.names(named.name for named in members), 80, _SMALL)]
    if isinstance(beam := first.result.member, Beam) and beam.stringer:
        details[0] = f"Stair stringers {details[0]}"
    if spans := [span for named in members for span in named.result.spans]:
        details.append(f"span {'up to ' * (max(spans) - min(spans) > 1)}{units.length(max(spans))}")
    if first.role == "joist" and (overhang := max(map(_overhang, members))) > _LEAST_OVERHANG:
        details.append(f"overhang {units.length(overhang)}")
    if slope > 0.5:
        details.append(f"slope {trimmed(12 * math.tan(math.radians(slope)), 1)}:12")
    if row.spacing.widest > row.spacing.usual:
        details.append(f"widest gap {_gap(row.spacing.widest, units)}")
    notes = [_small(", ".join(details))]
    said = []
    for word, kind in (("Hangers", "hanger"), ("Heels", "heel"), ("Ties", "uplift")):
        if marks := _joints(members, kind):
            count = sum(bool(_joints([named], kind)) for named in members)
            said.append(f"{word} {marks}" + f" at {count} of them" * (count < len(members)))
    notes += [_small("; ".join(said))] if said else []
    flags = list(_flags(members))
    whole = _main(f"{first.name}: {stock} {spacing}", link)
    halves = [_main(f"{first.name}: {stock}", link), _main(spacing, link)]
    return [Tag([whole, *notes, *flags]), Tag([whole, *flags]), Tag([*halves, *flags])]


def of_members(team: Sequence[CheckedMember], above: bool) -> list[Tag]:
    """Of one member, or of plies that are checked each by itself."""
    members = _in_order(team)
    first, link = members[0], shorthand.worst(members).name
    marks = phrases.names(named.name for named in members)
    engineered = first.result.member and first.result.member.values.kind in ("glulam", "scl")
    size = shorthand.stock(first) if engineered else shorthand.size(first)
    words = f"{marks}: {size}{' plies' * (len(team) > 1)}" if size else marks
    if footing := _joints(members, "footing") if first.role == "post" else "":
        words += f" on {footing}"
    words += " above" * above
    hangers = [_small(f"Hangers {hung}")] if (hung := _joints(members, "hanger")) else []
    flags = list(_flags(members, named=len(team) > 1))
    return [Tag([_main(words, link), *hangers, *flags]), Tag([_main(marks, link), *flags])]


def of_wall(wall: Wall) -> list[Tag]:
    words = wall.mark + " above" * wall.above
    return [Tag([_main(words, shorthand.WALLS), *_flags(_in_order(wall.studs))], "ink")]


def of_foundation(mark: str, footings: Sequence[Joint]) -> list[Tag]:
    marks = ", ".join(dict.fromkeys(joint.mark for joint in footings))
    lines = [_main(f"{mark} on {marks}" if marks else mark, shorthand.WALL_LOADS, "muted")]
    if failing := ", ".join(dict.fromkeys(joint.mark for joint in footings if joint.fails)):
        lines.append(_main(f"NG: {failing}", shorthand.JOINTS, "ng"))
    return [Tag(lines, "muted")]


def of_ledger(marks: str) -> list[Tag]:
    return [Tag([_main(f"Ledger {marks}".strip(), shorthand.JOINTS)])]


def of_ridge() -> list[Tag]:
    return [Tag([_small("Ridge board")])]


def of_load(uprights: Sequence[CheckedMember], units: Units) -> list[Tag]:
    members = _in_order(uprights)
    marks = phrases.names(named.name for named in members)
    forces = [each.result.reactions[0].max for each in members if not each.result.reason]
    force = units.force(sum(forces)) if len(forces) == len(members) else "load unknown"
    return [Tag([Text(0, 0, f"{marks}: {force}", _SMALL, "load", link=members[0].name)])]
