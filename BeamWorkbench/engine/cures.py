"""What would make a failing member pass in the size that it has. Each cure is checked."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import replace

from .check import check
from .display import feet_inches
from .model import BRACED, Beam, Bracing, LineLoad, Load, Post, Support

_SPACINGS = (96.0, 72.0, 48.0, 24.0)


def cures(member: Beam | Post) -> list[str]:
    if check(member).status != "NG":
        return []
    return list(_beam_cures(member) if isinstance(member, Beam) else _post_cures(member))


def _passes(member: Beam | Post) -> bool:
    return check(member).status == "OK"


def _length(inches: float) -> str:
    return f"{feet_inches(inches)} ({inches * 25.4:.0f} mm)"


def _bracing(what: str, braced: Callable[[Bracing], Beam | Post]) -> Iterator[str]:
    spacing = next((s for s in _SPACINGS if _passes(braced(Bracing(s)))), None)
    if spacing:
        yield f"Brace {what} at {_length(spacing)} or closer."
    elif _passes(braced(BRACED)):
        yield f"Brace {what} along the whole length."


def _tighter(old: Bracing, new: Bracing) -> Bracing:
    return replace(old, spacing=min(old.spacing, new.spacing))


def _beam_cures(beam: Beam) -> Iterator[str]:
    yield from _longer_bearings(beam)
    top = list(_bracing("the top edge", lambda new: replace(beam, top=_tighter(beam.top, new))))
    yield from top or _bracing(
        "both edges",
        lambda new: replace(beam, top=_tighter(beam.top, new), bottom=_tighter(beam.bottom, new)),
    )
    if beam.notches and _passes(replace(beam, notches=())):
        yield "Leave out the notch: the full section passes."
    yield from _shorter_span(beam)
    yield from _another_support(beam)


def _longer_bearings(beam: Beam) -> Iterator[str]:
    supports, needs = list(beam.supports), []
    for index, reaction in enumerate(check(beam).reactions):
        support = supports[index]
        if 0 < support.bearing < reaction.bearing_required and support.kind != "side":
            length = math.ceil(reaction.bearing_required * 4) / 4
            # It grows inward where the member ends.
            at = min(max(support.at, length / 2), beam.length - length / 2)
            supports[index] = replace(support, at=at, bearing=length)
            needs.append(f"{_length(length)} at support {index + 1}")
    if needs and _passes(replace(beam, supports=tuple(supports))):
        yield f"Lengthen the bearing to {' and '.join(needs)}."
    elif needs:
        yield f"Along with any other cure, this width needs a bearing of {' and '.join(needs)}."


def _shortened(beam: Beam, cut: float) -> Beam:
    """A beam on two supports with its span shorter by `cut`, and loads at the same fractions."""
    left, right = (support.at for support in beam.supports)

    def moved(x: float) -> float:
        return x - cut * min(1.0, max(0.0, (x - left) / (right - left)))

    def carried(load: Load) -> Load:
        if isinstance(load, LineLoad):
            return replace(load, start=moved(load.start), end=moved(load.end))
        return replace(load, at=moved(load.at))

    top, bottom = (
        replace(edge, points=tuple(map(moved, edge.points))) for edge in (beam.top, beam.bottom)
    )
    return replace(
        beam,
        length=beam.length - cut,
        supports=(beam.supports[0], replace(beam.supports[1], at=right - cut)),
        loads=tuple(map(carried, beam.loads)),
        notches=tuple(replace(n, start=moved(n.start), end=moved(n.end)) for n in beam.notches),
        top=top,
        bottom=bottom,
    )


def _shorter_span(beam: Beam) -> Iterator[str]:
    if len(beam.supports) != 2:
        return
    span = beam.supports[1].at - beam.supports[0].at
    low, high = math.ceil(span / 2), math.ceil(span)  # passes, fails; in whole inches
    if not _passes(_shortened(beam, span - low)):
        return
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if _passes(_shortened(beam, span - middle)) else (low, middle)
    yield f"Shorten the span to {_length(low)}."


def _another_support(beam: Beam) -> Iterator[str]:
    spans = check(beam).spans
    index = spans.index(max(spans))
    added = Support(beam.supports[index].at + spans[index] / 2, 3.5)
    supports = (*beam.supports[: index + 1], added, *beam.supports[index + 1 :])
    if _passes(replace(beam, supports=supports)):
        where = "midspan" if len(spans) == 1 else f"the middle of span {index + 1}"
        yield f"Add a support at {where}, with a bearing of {_length(added.bearing)}."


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
