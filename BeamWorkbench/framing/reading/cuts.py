"""What was cut from a member's stock: notches, which are checked, and the rest, which is said."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from ...engine.model import Notch
from ..geometry.mesh import Mask
from ..geometry.profiles import Profile, profile_of
from ..model import Contact, Vector
from .body import SLIVER, Body

_SHALLOW = SLIVER  # a cut no deeper is the roughness of the drawing
_EASED = 0.96  # rounded or chamfered edges leave at least this much of the section
_EASED_BEAM = 0.975  # they take three times their share of a beam's strength
_SHAPED = 0.85  # what is less than this of its stock is another section altogether
_BROKEN_EDGE = 0.51  # the largest chamfer or rounding at an end that is no notch
_BOLT_HOLE = 0.82
_STEPS = (0.25, 0.5, 0.75)  # of the depth, in which a trimmed overhang is checked
_ADVICE = "Check it by other means, and then accept its cuts."

Face = Literal["bottom", "top"]


@dataclass
class Cuts:
    notches: list[Notch] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # what cannot be judged
    problems: list[str] = field(default_factory=list)  # what accepting its cuts does not cure
    warnings: list[str] = field(default_factory=list)


def cuts_of(
    body: Body, supports: Sequence[Contact], known: dict[tuple[Any, ...], Profile | None]
) -> Cuts:
    """`known` holds the profiles of the shapes met so far."""
    cuts = Cuts()
    for shape in body.shapes:
        if not shape.likeness or body.roll > 1:
            continue
        view = shape.likeness, body.form, round(body.slope, 3), round(body.heading[0], 6)
        if view not in known:
            known[view] = profile_of(body, shape)
        profile = known[view]
        if profile is None:
            cuts.doubts.append("Its shape is too intricate to be searched for holes and notches.")
        elif body.form == "upright":
            _judge_upright(body, profile, cuts)
        else:
            shift = float((shape.vertices[:, :2] @ body.heading).min()) - body.start
            _Lying(body, profile, shift, supports, cuts).judge()
    cuts.notches = sorted(set(cuts.notches), key=lambda notch: (notch.start, notch.face))
    cuts.doubts = [f"{doubt} {_ADVICE}" for doubt in dict.fromkeys(cuts.doubts)]
    return cuts


def _runs(cut: Mask) -> Iterator[slice]:
    edges = np.flatnonzero(np.diff(cut.astype(int), prepend=0, append=0)).tolist()
    return map(slice, edges[0::2], edges[1::2])


def _is_rectangle(body: Body, fill: float, least: float, cuts: Cuts) -> bool:
    """`fill` is the share of the stock's section that its fullest section has."""
    if fill >= least:
        if fill < 0.99:
            cuts.warnings.append(
                f"Its eased edges take {1 - fill:.0%} of its section, which is not deducted."
            )
    elif body.correction.size_given:
        cuts.warnings.append("Its section is not a rectangle. The size that you named is checked.")
    elif fill >= _SHAPED:
        cuts.doubts.append("Its section is not a rectangle.")
    else:
        is_round = abs(fill - math.pi / 4) < 0.03 and abs(body.b - body.d) < 0.05 * body.d
        cuts.problems.append(
            f"Its section is {'round, ' if is_round else ''}not a rectangle. If it is solid wood, "
            "name a size that fits within it. If it is steel or concrete, give it the role other."
        )
    return fill >= least


def _judge_upright(body: Body, profile: Profile, cuts: Cuts) -> None:
    left = profile.fill * (1 - (profile.bottom + profile.top) / body.d)
    if not _is_rectangle(body, left.max(), _EASED, cuts):
        return
    zone = min(max(16.0, 2 * body.d), body.length / 2)
    for run in _runs((left < left.max() - 0.005).any(axis=1)):
        start, end = profile.at[run.start, 0], profile.at[run.stop - 1, 1]
        if end > zone and start < body.length - zone:
            cuts.doubts.append(f"It has a hole, notch or taper {start:.1f} in above its foot.")
        elif end - start > _BROKEN_EDGE and (
            left[run][0 if start else -1, 0 if start else 1] < 0.9 or left[run].min() > 0.1
        ):
            cuts.warnings.append(
                "It is notched, drilled or tenoned at an end. The bearing there is checked as "
                "drawn; the joint is not."
            )


class _Lying:
    """Judges the cuts in one ply of a level or sloped member."""

    def __init__(
        self, body: Body, profile: Profile, shift: float, supports: Sequence[Contact], cuts: Cuts
    ) -> None:
        self.body, self.profile, self.cuts = body, profile, cuts
        self.at = profile.at + shift
        self.ends = float(self.at[0, 0]), float(self.at[-1, 1])
        # Until its supports are known, a member is taken to bear at its very ends.
        spread = [(each.at - each.length / 2, each.at + each.length / 2) for each in supports]
        if len(spread) < 2 and not (spread and body.pairing):
            spread = [(0.0, 0.0), (body.length, body.length)]
        elif body.pairing:
            spread = sorted([*spread, (body.length,) * 2 if body.slope > 0 else (0.0, 0.0)])
        self.first, self.last = spread[0], spread[-1]
        self.supports = supports

    def judge(self) -> None:
        profile = self.profile
        solid = profile.fill.max()
        if not _is_rectangle(self.body, solid, _EASED_BEAM, self.cuts):
            return
        counts = ~self._trimmed_tails()
        for run in _runs((profile.fill < solid - 0.005).any(axis=1) & counts):
            if self._is_bolt_hole(run):
                self.cuts.warnings.append(
                    "It has bolt holes at an end support. They belong to the connection, which is "
                    "not checked, and are not deducted from its section."
                )
            elif not (self._is_miter(run, solid) or self._is_broken_edge(run)):
                where = f"{self.at[run.start, 0]:.1f} in from its left end"
                self.cuts.doubts.append(f"It has a hole, a tenon or a cut in its side {where}.")
        for run in _runs((profile.bottom > _SHALLOW).any(axis=1) & counts):
            self._notch(run, profile.bottom[run], "bottom")
        for run in _runs((profile.top > _SHALLOW).any(axis=1) & counts):
            self._notch(run, profile.top[run], "top")

    def _trimmed_tails(self) -> Mask:
        """The stretches of overhangs that are cut back from their tips, which are judged here."""
        profile = self.profile
        lost = (profile.bottom + profile.top) / self.body.d
        left = profile.fill * (1 - lost)
        cut = (left < profile.fill.max() - 0.005).any(axis=1)
        tails = np.zeros(len(left), bool)
        for way, tip, face in zip((1, -1), self.ends, (self.first[0], self.last[1]), strict=True):
            reach, overhang = np.abs(self.at - tip), max(abs(face - tip), SLIVER)
            outside = cut & (reach <= overhang + SLIVER).all(axis=1)
            tail = np.logical_and.accumulate(outside[::way])[::way]
            # What no step covers must thin no faster than the shear of a spread load falls.
            unchecked = tail[:, None] & ((lost > _STEPS[-1]) | (profile.fill < _EASED))
            if not tail.any() or (left < reach / overhang - 0.02)[unchecked].any():
                continue
            tails |= tail
            if reach[tail].max() <= _BROKEN_EDGE:
                continue
            self._step(tail)
            if unchecked.any():
                self.cuts.warnings.append(
                    "The tip of an overhang is cut thin. That is safe for spread loads, but is "
                    "not checked for a heavy one on the tip."
                )
        return tails

    def _step(self, tail: Mask) -> None:
        """Give a trimmed end as a few steps, each as deep as its deepest point."""
        top, bottom = self.profile.top[tail], self.profile.bottom[tail]
        shares = np.linspace((1, 0), (0, 1), 17).T
        at, depths = self.at[tail] @ shares, (top + bottom) @ shares
        deepest = np.maximum(depths[:, :-1], depths[:, 1:])
        steps = np.searchsorted(_STEPS, deepest / self.body.d - 1e-6)
        for step in range(len(_STEPS)):
            part = (steps == step) & (deepest > _SHALLOW)
            if part.any():
                sizes = at[:, :-1][part].min(), at[:, 1:][part].max(), deepest[part].max()
                start, end, depth = (max(round(float(each) + 1e-7, 4), 0.0) for each in sizes)
                face: Face = "top" if top.max() > bottom.max() else "bottom"
                self.cuts.notches.append(Notch(start, end, depth, face, tail=True))

    def _tip(self, run: slice) -> int | None:
        """0 or 1 for a run that reaches the left or the right end."""
        return 0 if run.start == 0 else 1 if run.stop == len(self.at) else None

    def _is_broken_edge(self, run: slice) -> bool:
        length = self.at[run.stop - 1, 1] - self.at[run.start, 0]
        return self._tip(run) is not None and length <= _BROKEN_EDGE

    def _is_bolt_hole(self, run: slice) -> bool:
        """Small, and at an outer support with little overhang, where there is hardly a moment."""
        start, end = self.at[run.start, 0], self.at[run.stop - 1, 1]
        if len(self.supports) < 2 or end - start > _BOLT_HOLE or self.profile.fill[run].min() < 0.8:
            return False
        first, last = self.supports[0], self.supports[-1]
        ends = (
            (first, first.at, self.supports[1].at - first.at),
            (last, self.body.length - last.at, last.at - self.supports[-2].at),
        )
        return any(
            each.run[0] <= start and end <= each.run[1] and overhang <= min(24.0, span / 5)
            for each, overhang, span in ends
        )

    def _is_miter(self, run: slice, solid: float) -> bool:
        tip = self._tip(run)
        length = self.at[run.stop - 1, 1] - self.at[run.start, 0]
        slant = self.body.d * abs(math.sin(math.radians(self.body.slope)))
        if tip is None or length > 2 * self.body.b + slant + SLIVER:
            return False
        fill = self.profile.fill[run].ravel()[:: -1 if tip else 1]
        at_tip = np.abs(self.at[run] - self.ends[tip]) < 2 * SLIVER
        return bool(self.profile.fill[run][at_tip].min() < 0.3 and fill[-1] > solid - 0.1)

    def _notch(self, run: slice, depths: Vector, face: Face) -> None:
        at, d = self.at[run], self.body.d
        start, end, deepest = float(at[0, 0]), float(at[-1, 1]), float(depths.max())
        if deepest <= _BROKEN_EDGE and self._is_broken_edge(run):
            return
        sloping = np.abs(depths[:, 1] - depths[:, 0]) > 1e-3
        if np.diff(at)[sloping].sum() > max(3 * d, self.body.length / 4):
            self.cuts.doubts.append("It is tapered or curved.")
            return
        tip = self._tip(run)
        if tip is not None and sloping.all() and depths.ravel()[0 if tip else -1] < _SHALLOW:
            inner = self.last[0] if tip else self.first[1]
            bears = self.last[1] > self.last[0] if tip else self.first[1] > self.first[0]
            if not bears and end - start <= 0.6 * d and deepest > 0.9 * d:
                return  # the whole end is cut on a bevel
            if face == "top":  # a bevel counts by its depth at the support's face (NDS 3.4.3.2)
                deepest = float(np.interp(inner, at.ravel(), depths.ravel()))
        if deepest > 0.9 * d:
            self.cuts.doubts.append(f"It is cut nearly through, {start:.1f} in from its left end.")
        elif deepest > _SHALLOW:
            start, end = max(start, 0.0), min(end, self.body.length)
            self.cuts.notches.append(Notch(round(start, 4), round(end, 4), round(deepest, 4), face))
