"""What would make a failing member pass in the size that it has. Each fix is checked."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from ..check import check
from ..checks.assumptions import distance
from ..model import BRACED, Beam, Bracing, LineLoad, Load, Notch, Post, Support
from ..statics.loading import FLUSH, Layout

_SPACINGS = (96.0, 72.0, 48.0, 24.0)
_LONGEST_BEARING = 18.0  # in: more would not press evenly


def cures(member: Beam | Post) -> list[str]:
    if check(member).status != "NG":
        return []
    return list(_beam_cures(member) if isinstance(member, Beam) else _post_cures(member))


def stiffeners_cure(member: Beam | Post | None) -> bool:
    if not (isinstance(member, Beam) and member.values.joist) or member.stiffeners:
        return False
    return _passes(replace(member, stiffeners=True))


def _passes(member: Beam | Post) -> bool:
    return check(member).status == "OK"


def _bracing(what: str, braced: Callable[[Bracing], Beam | Post]) -> Iterator[str]:
    spacing = next((s for s in _SPACINGS if _passes(braced(Bracing(s)))), None)
    if spacing:
        yield f"Brace {what} at {distance(spacing)} or closer."
    elif _passes(braced(BRACED)):
        yield f"Brace {what} along the whole length."


def _tighter(old: Bracing, new: Bracing) -> Bracing:
    return replace(old, spacing=min(old.spacing, new.spacing))


def _beam_cures(beam: Beam) -> Iterator[str]:
    if stiffeners_cure(beam):
        yield "Add web stiffeners at the supports."
    yield from _longer_bearings(beam)
    edge = "flange" if beam.values.shape else "edge"
    top = list(_bracing(f"the top {edge}", lambda new: replace(beam, top=_tighter(beam.top, new))))
    bottom = _bracing(
        f"the bottom {edge}", lambda new: replace(beam, bottom=_tighter(beam.bottom, new))
    )
    both = _bracing(
        f"both {edge}s",
        lambda new: replace(beam, top=_tighter(beam.top, new), bottom=_tighter(beam.bottom, new)),
    )
    yield from top or list(bottom) or both
    if beam.notches and _passes(replace(beam, notches=())):
        cuts = "notch" if len(beam.notches) == 1 else "notches"
        yield f"Leave out the {cuts}: the full section passes."
    if beam.roll and _passes(replace(beam, held_by_deck=True)):
        yield "Carry the load down the slope in the deck, with sheathing tied across the ridge."
    yield from _shorter_bays(beam)
    yield from _another_support(beam)


def _longer_bearings(beam: Beam) -> Iterator[str]:
    supports, needs = list(beam.supports), []
    for index, reaction in enumerate(check(beam).reactions):
        support = supports[index]
        if 0 < support.bearing < reaction.bearing_required and support.kind != "side":
            length = math.ceil(reaction.bearing_required * 4) / 4
            if length > _LONGEST_BEARING:
                return
            # It grows inward where the member ends.
            at = min(max(support.at, length / 2), beam.length - length / 2)
            supports[index] = replace(support, at=at, bearing=length)
            needs.append(f"{distance(length)} at support {index + 1}")
    if needs and _passes(replace(beam, supports=tuple(supports))):
        yield f"Lengthen the bearing to {' and '.join(needs)}."
    elif needs:
        yield f"Along with any other fix, this width needs a bearing of {' and '.join(needs)}."


def _shortened(beam: Beam, left: float, right: float, length: float) -> Beam:
    """With the stretch from `left` to `right` that long, and what is on it at like fractions."""
    cut = right - left - length

    def moved(x: float) -> float:
        return x - cut * min(1.0, max(0.0, (x - left) / (right - left)))

    def carried(load: Load) -> Load:
        if isinstance(load, LineLoad):
            return replace(load, start=moved(load.start), end=moved(load.end))
        return replace(load, at=moved(load.at))

    def kept(notch: Notch) -> Notch:
        """At its own size: a cut does not shrink with the span."""
        middle = (notch.start + notch.end) / 2
        shift = moved(middle) - middle
        return replace(notch, start=notch.start + shift, end=notch.end + shift)

    top, bottom = (
        replace(edge, points=tuple(map(moved, edge.points))) for edge in (beam.top, beam.bottom)
    )
    return replace(
        beam,
        length=beam.length - cut,
        supports=tuple(replace(support, at=moved(support.at)) for support in beam.supports),
        loads=tuple(map(carried, beam.loads)),
        notches=tuple(map(kept, beam.notches)),
        top=top,
        bottom=bottom,
    )


def _shorter_bays(beam: Beam) -> Iterator[str]:
    """A span or an overhang at the failure, to no less than half its length."""
    governing = check(beam).governing
    assert governing is not None
    at = governing.at  # the checks of an axial force have no one place
    level = Layout(replace(beam, slope=0.0), ())
    for bay in level.bays:
        if at is not None and not bay.start - FLUSH <= at <= bay.end + FLUSH:
            continue
        shortened = partial(_shortened, beam, bay.start, bay.end)
        low, high = math.ceil(bay.length / 2), math.ceil(bay.length)  # passes, fails; whole inches
        if not _passes(shortened(low)):
            continue
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if _passes(shortened(middle)) else (low, middle)
        name = bay.name if bay.overhang or len(beam.supports) > 2 else "the span"
        yield f"Shorten {name} to {distance(low)}."


def _another_support(beam: Beam) -> Iterator[str]:
    spans = check(beam).spans
    index = spans.index(max(spans))
    added = Support(beam.supports[index].at + spans[index] / 2, 3.5)
    supports = (*beam.supports[: index + 1], added, *beam.supports[index + 1 :])
    if _passes(replace(beam, supports=supports)):
        where = "midspan" if len(spans) == 1 else f"the middle of span {index + 1}"
        yield f"Add a support at {where}, with a bearing of {distance(added.bearing)}."


def _post_cures(post: Post) -> Iterator[str]:
    weak = list(_bracing("the weak axis", lambda new: replace(post, weak=_tighter(post.weak, new))))
    yield from weak or _bracing(
        "both axes",
        lambda new: replace(post, weak=_tighter(post.weak, new), strong=_tighter(post.strong, new)),
    )
    centered = tuple(replace(load, eccentricity=0.0, eccentricity_weak=0.0) for load in post.loads)
    if _passes(replace(post, loads=centered)):
        yield "Bear the load on top of the post, on its center."
    if post.seats and _passes(replace(post, seats=())):
        yield "Spread the load at its end with a steel plate or a wider seat: only crushing fails."
