"""The sizes that would pass in place of some members of a checked frame."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from itertools import islice

from ..engine.base.errors import InputError
from ..engine.check import check
from ..engine.model import Beam, Post
from ..engine.sizing.options import Option, options
from .fixing.seats import on_its_seats
from .fixing.trial import Fix, Trial
from .loads.axis import is_upright
from .result import CheckedMember, FrameResult
from .settings.model_settings import Settings

# Where each option takes a check of the whole frame: how many are tried, and how many are listed.
_MOST_TRIED, _MOST_PROVED = 40, 12


def size_members(
    result: FrameResult,
    piece_keys: Iterable[str],
    settings: Settings,
    *,
    grades: bool = False,
    engineered: bool = False,
    max_depth: float | None = None,
    progress: Callable[[int, int], object] | None = None,
    assume_uses: bool = True,
) -> list[Option]:
    """The options that pass for every one of the members, lightest first. There are none if any
    of them is unchecked, or has a load that is not known.

    `settings` and `assume_uses` are those that gave the result.
    """
    by_key, keys = {member.piece.key: member for member in result.members}, tuple(piece_keys)
    group: list[Beam | Post] = []
    for key in keys:
        if key not in by_key:
            raise InputError(f"{key} is not a member of this frame.")
        found = by_key[key].named.result
        if found.member is None or found.reason or not by_key[key].complete:
            return []
        group.append(on_its_seats(result.frame, by_key[key]))
    if not group:
        return []
    alone = options(
        group,
        settings.catalog,
        grades=grades,
        engineered=engineered,
        max_depth=max_depth,
        progress=progress,
    )
    if not any(_depends_on_frame(result, by_key[key]) for key in keys):
        return alone
    proved = _proved(Trial(result, settings, assume_uses), keys, alone[:_MOST_TRIED], progress)
    return list(islice(proved, _MOST_PROVED))


def _depends_on_frame(result: FrameResult, member: CheckedMember) -> bool:
    """Whether its size changes its load, or it is checked in more ways than the one on record."""
    piece, found, pieces = member.piece, member.named.result, result.frame.pieces
    assert found.member is not None
    springs = len(piece.supports) > 2 and any(
        each.by and pieces[each.by].mark and not is_upright(pieces[each.by])
        for each in piece.supports
    )
    return bool(
        piece.shared
        or piece.stacked
        or piece.hinge
        or piece.overlaps
        or piece.drilled
        or springs
        or any(joint.suits for joint in member.named.joints)
        or any(contact.doubt for contact in piece.contacts)
        or (len(found.reactions) > 2 and any(reaction.uplift for reaction in found.reactions))
        or any(text.startswith("It is checked ") for text in member.named.assumptions)
        or len(found.checks) != len(check(found.member).checks)
    )


def _proved(
    start: Trial,
    keys: tuple[str, ...],
    tried: list[Option],
    progress: Callable[[int, int], object] | None,
) -> Iterator[Option]:
    for done, option in enumerate(tried):
        if progress:
            progress(done, len(tried))
        after = start.after(Fix(keys, option, drawn=False))
        if after.passes(keys):
            yield replace(option, csi=max(m.named.result.csi or 0.0 for m in after.group(keys)))
