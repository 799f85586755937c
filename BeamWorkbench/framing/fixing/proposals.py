"""Fix All: the lightest change for each group of failing members, from the top down."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import NamedTuple

from ...engine.base.errors import OutOfScopeError
from ...engine.check import check, self_weight
from ...engine.model import Beam, Post, Section
from ...engine.sizing.fixes import stiffeners_cure
from ...engine.sizing.options import options, resized
from ..loads.axis import is_upright
from ..result import CheckedMember
from .additions import jacks_of
from .edit import CannotDraw
from .harm import damage, worsened
from .rows import row_of, spacings
from .seats import on_its_seats
from .trial import Fix, Trial, has_sides, is_steel, material_of

_MOST_TRIALS = 8  # checks of the whole frame, for one group and one kind of fix
_MOST_PLIES = 4
_JACK = 1.5  # in of bearing
_SAME_LEVEL = 1.0  # in
_FLUSH = 0.25  # in
_WOOD = 35 / 1728  # lb/in³
_YARD_DEPTHS = (4, 6, 8, 10, 12)


class Proposal(NamedTuple):
    members: tuple[CheckedMember, ...]  # that fail, once the proposals before it are made
    fix: Fix | None  # None where none was found
    before: Trial
    after: Trial


def propose(start: Trial, progress: Callable[[int, int], object] | None = None) -> list[Proposal]:
    """Each is proved with those before it made. `progress` may raise to cancel."""
    found, trial, seen = list[Proposal](), start, set[str]()
    while failing := [m for m in trial.result.members if _fails(m) and m.piece.key not in seen]:
        first = min(failing, key=lambda member: (-_top(trial, member), len(member.loaded_by)))
        group = tuple(member for member in failing if _alike(trial, member, first))
        # One that is far gone must not keep the others of its group from a light fix.
        mendable = tuple(member for member in group if _yields_to_plies(trial, member))
        group = mendable or group
        seen.update(solid.key for member in group for solid in member.piece.solids)
        done, total = len(seen), len(seen) + len(failing) - len(group)

        def report(done: int = done - 1, total: int = total) -> None:
            if progress:
                progress(done, total)

        fix, after = next(_proved(trial, group, seen, report), (None, trial))
        found.append(Proposal(group, fix, trial, after))
        seen.update(after.added)
        trial = after
    return found


def _fails(member: CheckedMember) -> bool:
    return member.named.result.status == "NG"


def _top(trial: Trial, member: CheckedMember) -> int:
    box, up = member.piece.box, trial.result.frame.up
    return round(float(box.center @ up + abs(box.axes @ up) @ box.size / 2) / _SAME_LEVEL)


def _alike(trial: Trial, one: CheckedMember, other: CheckedMember) -> bool:
    def kind(member: CheckedMember) -> tuple[object, ...]:
        checked, piece = member.named.result.member, member.piece
        place = _top(trial, member), round(piece.length / 12), member.complete
        return piece.role, checked and checked.section, material_of(member), place

    return kind(one) == kind(other)


def _yields_to_plies(trial: Trial, member: CheckedMember) -> bool:
    """Whether it would pass with as many plies as are built."""
    checked = member.named.result.member
    if checked is None or is_steel(member):
        return False
    material = trial.settings.catalog.find(checked.values.material)
    section = replace(checked.section, plies=max(checked.section.plies, _MOST_PLIES))
    seated = on_its_seats(trial.result.frame, member, moved=True)
    try:
        return check(resized(seated, material, section)).status == "OK"
    except OutOfScopeError:
        return False


def _proved(
    trial: Trial, group: Sequence[CheckedMember], seen: set[str], report: Callable[[], None]
) -> Iterator[tuple[Fix, Trial]]:
    """Its own material before engineered wood, and what can be drawn before what cannot."""
    if not all(member.complete and member.named.result.member for member in group):
        return
    for engineered in (False,) if is_steel(group[0]) else (False, True):
        report()
        fixes = list(_candidates(trial, group, engineered))
        undrawn = (
            Fix(fix.keys, fix.option, drawn=False, jacks=fix.jacks) for fix in fixes if fix.option
        )
        for kind in (fixes, undrawn):
            for fix, after in islice(_made(trial, kind, report), _MOST_TRIALS):
                # More weight may tip over a member below, which then has its own turn.
                spoiled = (
                    m for m in worsened(trial, after) if not _fails(m) or m.piece.key in seen
                )
                keys = [*(m.piece.key for m in group), *after.added[len(trial.added) :]]
                below = keys[: len(group)] if fix.jacks else keys
                if after.passes(below) and not any(spoiled) and not damage(trial, after):
                    yield fix, after


def _candidates(trial: Trial, group: Sequence[CheckedMember], engineered: bool) -> Iterator[Fix]:
    keys, frame = tuple(member.piece.key for member in group), trial.result.frame
    checked = [on_its_seats(frame, member, moved=True) for member in group]
    row = row_of(trial.result, group[0])
    level = tuple(dict.fromkeys((*keys, *(member.piece.key for member in row))))
    ways = [(checked, False)]
    if not engineered and all(stiffeners_cure(each) for each in checked):
        yield Fix(keys, stiffeners=True)
    if all(_crushes(member) and jacks_of(frame.pieces, member.piece) for member in group):
        ways.append(([_on_more_jacks(each) for each in checked], True))
        if not engineered and all(check(each).status == "OK" for each in ways[-1][0]):
            yield Fix(keys, jacks=True)
    old, catalog = checked[0].section, trial.settings.catalog
    # A heavier series of the same maker is to an I-joist what a thicker size is to lumber.
    material, joist = catalog.find(material_of(group[0])), bool(checked[0].values.joist)
    own = {
        m.name for m in (catalog.grades(material.type, material.species) if joist else [material])
    }
    for members, jacks in ways:
        for option in options(members, catalog, grades=joist, engineered=engineered, least=old):
            if (option.material not in own) != engineered:
                continue
            if is_upright(group[0].piece) or option.section.d == old.d:
                yield Fix(keys, option, jacks=jacks)
            else:  # a floor must stay level, so a whole row may have to change together
                yield Fix(keys, option, "top", jacks=jacks)
                yield from (Fix(level, option, face, jacks=jacks) for face in ("top", "bottom"))
    if not engineered and set(group) <= set(row):
        passing = [{each.spacing for each in spacings(trial.result, m)} for m in group]
        yield from (Fix(level, spacing=each) for each in set.intersection(*passing))


def _crushes(member: CheckedMember) -> bool:
    """Of wood, which more jacks may fix."""
    reactions = () if is_steel(member) else member.named.result.reactions
    return any(r.bearing_required > r.support.bearing > 0 for r in reactions)


def _on_more_jacks(member: Beam | Post) -> Beam | Post:
    assert isinstance(member, Beam)
    supports = (
        replace(each, at=each.at + inward * _JACK / 2, bearing=each.bearing + _JACK)
        for each, inward in zip(member.supports, (1, -1), strict=False)
    )
    return replace(member, supports=tuple(supports))


def _made(
    trial: Trial, fixes: Iterable[Fix], report: Callable[[], None]
) -> Iterator[tuple[Fix, Trial]]:
    """Those that can be, lightest first. Sizes that do not fit, or must be ordered, come last."""

    def cost(fix: Fix) -> tuple[bool, bool, int]:
        return _sticks_out(trial, fix), _is_rare(trial, fix), round(_added_volume(trial, fix))

    for fix in sorted(dict.fromkeys(fixes), key=cost):
        report()
        with suppress(CannotDraw):
            yield fix, trial.after(fix)


def _sticks_out(trial: Trial, fix: Fix) -> bool:
    """Whether a beam or a header would grow wider than a post or a stud that it rests on."""
    if fix.option is None:
        return False
    width, pieces = fix.option.section.b * fix.option.plies, trial.result.frame.pieces
    for piece in (member.piece for member in trial.group(fix.keys)):
        for under in (pieces[contact.by] for contact in piece.contacts if contact.by):
            room = float(abs(under.box.axes @ piece.box.axes[1]) @ under.box.size)
            level = not is_upright(piece) and piece.role not in ("joist", "rafter")
            if level and is_upright(under) and width > max(room, piece.box.size[1]) + _FLUSH:
                return True
    return False


def _is_rare(trial: Trial, fix: Fix) -> bool:
    checked = trial.members[fix.keys[0]].named.result.member
    if fix.option and checked and checked.values.shape:  # another depth takes other posts
        return fix.option.size.partition("x")[0] != checked.section.name.partition("x")[0]
    nominal = fix.option and fix.option.section.nominal
    if not (fix.option and nominal) or has_sides(trial.members[fix.keys[0]], fix.option):
        return False
    return nominal[0] not in (2, 4, 6) or nominal[1] not in _YARD_DEPTHS


def _added_volume(trial: Trial, fix: Fix) -> float:
    """Worked out without drawing, which takes long."""

    def area(section: Section) -> float:
        return section.b * section.d * section.plies

    group, total = trial.group(fix.keys), 0.0
    if fix.option:
        redrawn = [m for m in group if fix.drawn and not has_sides(m, fix.option)]
        copies = [key for member in redrawn for key in trial.copies(member.piece.key)]
        for member in trial.group([*fix.keys, *copies]):
            if checked := member.named.result.member:
                plies = fix.option.plies if member in group else checked.section.plies
                new = replace(fix.option.section, plies=plies)
                more = area(new) - area(checked.section)
                if checked.values.joist or checked.values.shape:  # as wood of the same weight
                    now = self_weight(checked.values, checked.section, checked.service)
                    more = (fix.option.weight - now) / _WOOD
                total += more * member.piece.length
    for member in group if fix.jacks else ():
        total += sum(j.volume / j.plies for j in jacks_of(trial.result.frame.pieces, member.piece))
    if fix.spacing:
        across = group[0].piece.box.axes[1]
        places = [float(member.piece.box.center @ across) for member in group]
        count = math.ceil((max(places) - min(places)) / fix.spacing) + 1 - len(group)
        total += count * _wood_in(group[0])
    return total


def _wood_in(member: CheckedMember) -> float:
    """An I-joist that is drawn as a box is mostly air."""
    checked, piece = member.named.result.member, member.piece
    if checked and checked.values.joist and checked.values.joist.weight:
        return self_weight(checked.values, checked.section, checked.service) * piece.length / _WOOD
    return piece.volume
