"""What must be built for the results to hold: blocking, nailing, hardware and stiffeners."""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

from ...engine.base.display import Units
from ...engine.model import Beam, Bracing, Post
from ...engine.result import NamedResult
from .. import phrases, shorthand
from ..typesetting.content import Inline, Styled, Table, muted, strong
from . import joints
from .parts import Part, link, part
from .remarks import by_remark, is_requirement

TO_BUILD = "What must be built"
_KINDS = ("Blocking", "Bracing", "Nailing", "Stiffeners", "Hardware", "Footings", "Other")
_BY_WORD = {
    "stiffener": "Stiffeners", "block": "Blocking", "fasten": "Nailing", "plies": "Nailing",
    "nail": "Nailing", "brac": "Bracing",
}  # fmt: skip
_AS_CONTINUOUS = 6.0  # in: braces that are closer are said to run the whole length
# What the reading and the checks require among their assumptions, as an order to the builder.
_ORDERS = {
    r".*Full-depth blocking is required at both: (.*)": (
        r"Put full-depth blocking over the supports and \1"
    ),
    r"It must be fastened to .*": "Fasten the plies that lie side by side together, as one beam.",
    r".*It must be nailed to those beside it.*": "Nail studs that touch each other together.",
}
# The same of the connections that are left open. Without its combination, each is one row.
_CONNECTIONS = {
    r"Each end must carry (.*) horizontally, .*": r"Fasten each end for \1 of horizontal force.",
    r"Uplift: both ends must be tied down against (.*) under .*": (
        r"Where no uplift tie is listed, tie both ends down for \1."
    ),
    r"Wind acts perpendicular to the slope.*": (
        "Fasten each support for the horizontal part of the wind on the slope."
    ),
}
# Orders that differ only in their distances share a row, which gives each member's own.
_DISTANCES = re.compile(
    r"(Hold .*, at points no more than) (.*) (apart)\.|(Put .* and at) (.*) (from the left end)\."
)
_AS_ONE = "It buckles as one with the plies"
_BOTTOM_FLANGE = "must be held sideways there by a ceiling"
_MANY_STUDS = 8  # more are named by their walls
_THRUST = ("Thrust:", "It ties rafters")  # how the lines start that a heel joint replaces


def _kind(words: str) -> str:
    return next((kind for word, kind in _BY_WORD.items() if word in words.lower()), "Other")


def _held(edge: Bracing, what: str, units: Units) -> Iterator[tuple[str, str]]:
    if edge.spacing < _AS_CONTINUOUS:
        yield "Bracing", f"Hold {what} sideways along its whole length, as nailed sheathing does."
    elif edge.spacing < math.inf:
        # Rounded down, since more than was checked must not be allowed.
        most = units.dimension(math.floor(edge.spacing * 2 + 0.01) / 2 or edge.spacing)
        yield "Bracing", f"Hold {what} sideways, at points no more than {most} apart."
    if edge.points and edge.spacing >= _AS_CONTINUOUS:
        yield "Blocking", f"Hold {what} sideways with the blocking or framing that is shown."


def _of_beam(beam: Beam, named: NamedResult, units: Units) -> Iterator[tuple[str, str]]:
    result, section = named.result, beam.section
    if section.d > section.b * section.plies:
        yield "Blocking", "Prevent rolling at each support, with blocking, a rim or a hanger."
        # Plies that buckle as one are checked at a spacing of braces that nobody builds.
        as_one = [text for text in named.assumptions if _AS_ONE in text]
        if not any(text.startswith(_AS_ONE) for text in as_one):
            yield from _held(beam.top, "the top edge", units)
        if result.moment_min < -1e-3 * abs(result.moment_max) and not as_one:
            yield from _held(beam.bottom, "the bottom edge", units)
    if beam.stiffeners:
        yield "Stiffeners", "Fit web stiffeners at each support, as the manufacturer details them."


def _of_post(post: Post, named: NamedResult, units: Units) -> Iterator[tuple[str, str]]:
    if named.role == "stud" and post.weak.spacing == 0:
        yield "Bracing", "Nail sheathing or wallboard to each stud, over its whole height."
    else:
        yield from _held(post.weak, "the weak axis", units)
    yield from _held(post.strong, "the strong axis", units)
    if named.role != "stud":
        yield "Hardware", "Fasten the top and the foot so that neither can move sideways."


def _requirements(named: NamedResult, units: Units) -> Iterator[tuple[str, str]]:
    """Each with its kind."""
    result, member = named.result, named.result.member
    if result.reason or member is None:
        return
    needs = {_kind(need.name) for need in result.needs}
    held = list(
        _of_beam(member, named, units)
        if isinstance(member, Beam)
        else _of_post(member, named, units)
    )
    # Where the bottom edge's bracing is spelled out, an I-joist's general call for it is not.
    spelled = any("the bottom edge" in text for _, text in held)
    for need in result.needs:
        if not (spelled and _BOTTOM_FLANGE in need.text):
            yield _kind(need.name).replace("Other", _kind(need.text)), need.text
    for text in filter(is_requirement, phrases.assumptions_of(named)):
        text = _as_order(text, _ORDERS)
        if _kind(text) not in needs:
            yield _kind(text), text
    yield from held
    if member.section.plies > 1 and not any(joint.kind == "plies" for joint in named.joints):
        how = "Fasten the plies together along their whole length, so that they share the load."
        if isinstance(member, Post):
            verb, clause = ("Bolt", 4) if member.bolted else ("Nail", 3)
            how = f"{verb} the plies together as NDS 15.3.{clause} requires, with no splice."
        yield "Nailing", how
    heeled = any(joint.kind == "heel" for joint in named.joints)
    for text in phrases.open_connections(named):
        if not text.startswith(phrases.REACTIONS + _THRUST * heeled):
            yield "Hardware", _as_order(text, _CONNECTIONS)


def _as_order(text: str, orders: Mapping[str, str]) -> str:
    return next(
        (m.expand(to) for said, to in orders.items() if (m := re.fullmatch(said, text))), text
    )


def _by_distance(found: Sequence[tuple[list[str], str]]) -> Iterator[tuple[list[str], str]]:
    alike: dict[tuple[str, str], list[tuple[list[str], str]]] = defaultdict(list)
    for marks, text in found:
        match = _DISTANCES.fullmatch(text)
        start, distances, end = filter(None, match.groups()) if match else (text, "", "")
        alike[start, end].append((marks, distances))
    for (start, end), rows in alike.items():
        everyone = [mark for marks, _ in rows for mark in marks]
        if not end:
            yield everyone, start
        elif len(rows) == 1:
            yield everyone, f"{start} {rows[0][1]} {end}."
        else:
            each = (f"{distances} {end} for {phrases.names(marks)}" for marks, distances in rows)
            yield everyone, f"{start} {'; '.join(each)}."


def _who(marks: Sequence[str], members: Sequence[NamedResult], wall_of: Mapping[str, str]) -> str:
    studs = [mark for mark in marks if mark in wall_of]
    if len(studs) <= _MANY_STUDS or len(studs) == len(wall_of):
        return shorthand.members(marks, members)
    walls = phrases.names(sorted({wall_of[mark] for mark in studs}, key=shorthand.mark_order))
    others = shorthand.members((mark for mark in marks if mark not in wall_of), members)
    return f"{others}, studs of {walls}" if others else f"Studs of {walls}"


def to_build(
    members: Sequence[NamedResult], units: Units, wall_of: Mapping[str, str] | None = None
) -> Iterator[Part]:
    """`wall_of` gives the mark of each stud's wall."""
    found: dict[str, dict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for named in members:
        for kind, text in _requirements(named, units):
            found[kind][named.name].append(phrases.in_units(text, units))
    unsettled = [n.name for n in members if not n.result.reason and joints.open_reactions(n)]
    rows: list[Sequence[Inline]] = []
    for kind in _KINDS:
        lines: list[tuple[str, Inline]] = []

        def texts(named: NamedResult, kind: str = kind) -> list[str]:
            return found[kind][named.name]

        # Only forces may stand under their greatest: a spacing must be the member's own.
        for marks, text in _by_distance(by_remark(members, texts, merged=kind == "Hardware")):
            lines.append((_who(marks, members, wall_of or {}), text))
        if kind == "Hardware" and unsettled:
            see = link(joints.CONNECTIONS, joints.CONNECTIONS)
            where = shorthand.members(unsettled, members, brief=True)
            lines.append((where, ("Hangers, bolts or hold-downs by others: see ", see, ".")))
        for where, text, failing in joints.summary(members, kind):
            see = link(shorthand.JOINTS, shorthand.JOINTS)
            fails = [Styled(f" NG, and to be changed: {failing}.", True, "ng")] * bool(failing)
            lines.append((where, (f"{text}: see the ", see, ".", *fails)))
        rows += [(muted(kind) if i else strong(kind), *line) for i, line in enumerate(lines)]
    table = Table(("Kind", "Members", "Requirement"), rows, "lll", (0.095, 0.245, 0.66))
    return part(TO_BUILD, [table], "The results hold only with all of these")
