"""The sizes that would pass in place of some members of a checked frame."""

from __future__ import annotations

from collections.abc import Callable, Iterable

from ..engine.base.errors import InputError
from ..engine.model import Beam, Post
from ..engine.sizing.options import Option, options
from .result import FrameResult
from .settings.model_settings import Settings


def size_members(
    result: FrameResult,
    piece_keys: Iterable[str],
    settings: Settings,
    *,
    grades: bool = False,
    engineered: bool = False,
    max_depth: float | None = None,
    progress: Callable[[int, int], object] | None = None,
) -> list[Option]:
    """The options that pass for every one of the members, lightest first, under the loads that
    they carry now. There are none if any of them is unchecked, or has a load that is not known."""
    by_key = {member.piece.key: member for member in result.members}
    group: list[Beam | Post] = []
    for key in piece_keys:
        if key not in by_key:
            raise InputError(f"{key} is not a member of this frame.")
        found = by_key[key].named.result
        if found.member is None or found.reason or not by_key[key].complete:
            return []
        group.append(found.member)
    if not group:
        return []
    return options(
        group,
        settings.catalog,
        grades=grades,
        engineered=engineered,
        max_depth=max_depth,
        progress=progress,
    )
