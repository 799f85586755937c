"""What was cut from a member's stock: notches, which are checked, and the rest, which is said."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from ...engine.model import Notch
from .. import thresholds as T
from ..doubts import Doubt
from ..geometry.mesh import Mask
from ..geometry.profiles import Profile, profile_of
from ..model import Contact, Vector
from .body import Body
from .shaped import Step, departures, is_stepped, steps_of

Face = Literal["bottom", "top"]


@dataclass
class Cuts:
    notches: list[Notch] = field(default_factory=list)
    unjudged: list[str] = field(default_factory=list)
    faults: list[Doubt] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    drilled: bool = False  # within the IRC's limits
    steps: Step | None = None  # of a cut stringer


def cuts_of(
    body: Body,
    supports: Sequence[Contact],
    leaning: bool,
    stringer: bool,
    known: dict[tuple[Any, ...], Profile | None],
) -> Cuts:
    """`known` holds the profiles of the shapes met so far."""
    cuts, made = Cuts(), body.steel or bool(body.said & {"flanged", "on its side"})
    for shape in body.shapes:
        if not shape.likeness or (body.upright and body.steel):
            continue
        view = shape.likeness, body.form, round(body.slope, 3), round(body.heading[0], 6), body.roll
        if view not in known:
            known[view] = profile_of(body, shape)
        profile = known[view]
        if profile is None:
            cuts.unjudged.append("Its shape is too intricate to be searched for holes and notches.")
        elif body.correction.size_given and profile.fill.max() < T.SHAPED and not made:
            _is_rectangle(body, profile.fill.max(), T.EASED, cuts)
            cuts.unjudged += departures(body, profile)  # a log may be notched too
        elif body.upright:
            _judge_upright(body, profile, cuts)
        elif made:
            cuts.unjudged += departures(body, profile)
        elif stringer and is_stepped(body):
            steps, others = steps_of(body, profile)
            cuts.steps = max(steps, cuts.steps or steps)
            cuts.unjudged += others
        else:
            shift = float((shape.vertices[:, :2] @ body.heading).min()) - body.start
            _Lying(body, profile, shift, supports, leaning, cuts).judge()
    if stringer:  # a foot that is cut level, and bears all along that cut, is not notched
        seats = [each.run for each in supports if each.kind == "bearing"]
        cuts.notches = [
            notch
            for notch in cuts.notches
            if not any(
                low - T.LEVEL < notch.start and notch.end < high + T.LEVEL for low, high in seats
            )
        ]
    cuts.notches = sorted(set(cuts.notches), key=lambda notch: (notch.start, notch.face))
    if cuts.unjudged and body.correction.accept_cuts:
        cuts.warnings.append("You accepted holes or cuts in it that are not checked.")
    else:
        cuts.faults += (Doubt("cuts", "", body.key, each) for each in dict.fromkeys(cuts.unjudged))
    return cuts


def _is_bored(profile: Profile, run: slice, largest: float, clear: float, depth: float) -> bool:
    """Whether a run is one hole through the sides, within these limits."""
    under, over = profile.under[run], profile.over[run]
    length = profile.at[run.stop - 1, 1] - profile.at[run.start, 0]
    cut = (profile.bottom + profile.top > T.SLIVER).any(axis=1) | (profile.under > 0).any(axis=1)
    near = profile.at[:, 1] > profile.at[run.start, 0] - clear + T.SLIVER
    near &= profile.at[:, 0] < profile.at[run.stop - 1, 1] + clear - T.SLIVER
    cut &= (
        profile.fill.min(axis=1) * (1 - (profile.bottom + profile.top).max(axis=1) / depth) < 0.98
    )
    cut[run] = False
    return bool(
        min(under.min(), over.min()) >= clear - T.SLIVER
        and max(length, depth - under.min() - over.min()) <= largest + T.SLIVER
        and (profile.bottom[run] + profile.top[run]).max() <= T.SLIVER
        and not (cut & near).any()
    )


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
    elif fill >= T.SHAPED:
        cuts.unjudged.append("Its section is not a rectangle.")
    else:
        is_round = abs(fill - math.pi / 4) < 0.03 and abs(body.b - body.d) < 0.05 * body.d
        reason = (
            f"Its section is {'round, ' if is_round else ''}not a rectangle. If it is solid wood, "
            "name a size that fits within it."
        )
        cuts.faults.append(Doubt("size", f"{body.b:.1f} x {body.d:.1f}", body.key, reason))
    return fill >= least


def _judge_upright(body: Body, profile: Profile, cuts: Cuts) -> None:
    left = profile.fill * (1 - (profile.bottom + profile.top) / body.d)
    if not _is_rectangle(body, left.max(), T.EASED, cuts):
        return
    zone = min(max(16.0, 2 * body.d), body.length / 2)
    for run in _runs((left < left.max() - 0.005).any(axis=1)):
        start, end = profile.at[run.start, 0], profile.at[run.stop - 1, 1]
        if _is_bored(profile, run, T.STUD_HOLE * body.d, T.STUD_HOLE_CLEAR, body.d) and (
            body.b < T.TWO_BY * len(body.solids)
        ):
            cuts.drilled = True
        elif end > zone and start < body.length - zone:
            cuts.unjudged.append(f"It has a hole, notch or taper {start:.1f} in above its foot.")
        elif end - start > T.BROKEN_EDGE and (
            left[run][0 if start else -1, 0 if start else 1] < 0.9 or left[run].min() > 0.1
        ):
            cuts.warnings.append(
                "It is notched, drilled or tenoned at an end. The bearing there is checked as "
                "drawn; the joint is not."
            )


class _Lying:
    """Judges the cuts in one ply of a level or sloped member."""

    def __init__(
        self,
        body: Body,
        profile: Profile,
        shift: float,
        supports: Sequence[Contact],
        leaning: bool,
        cuts: Cuts,
    ) -> None:
        self.body, self.profile, self.cuts = body, profile, cuts
        self.at = profile.at + shift
        self.ends = float(self.at[0, 0]), float(self.at[-1, 1])
        # Until its supports are known, a member is taken to bear at its very ends.
        spread = [(each.at - each.length / 2, each.at + each.length / 2) for each in supports]
        if len(spread) < 2 and not (spread and leaning):
            spread = [(0.0, 0.0), (body.length, body.length)]
        elif leaning:
            spread = sorted([*spread, (body.length,) * 2 if body.slope > 0 else (0.0, 0.0)])
        self.first, self.last = spread[0], spread[-1]
        self.supports = supports

    def judge(self) -> None:
        profile = self.profile
        solid = profile.fill.max()
        if not _is_rectangle(self.body, solid, T.EASED_BEAM, self.cuts):
            return
        counts = ~self._trimmed_tails() & ~self._lips()
        largest = T.JOIST_HOLE * self.body.d
        for run in _runs((profile.fill < solid - 0.005).any(axis=1) & counts):
            if self._is_bolt_hole(run):
                self.cuts.warnings.append(
                    "It has bolt holes at an end support. They belong to the connection, which is "
                    "not checked, and are not deducted from its section."
                )
            elif _is_bored(profile, run, largest, T.JOIST_HOLE_CLEAR, self.body.d):
                self.cuts.drilled = True
            elif not (self._is_miter(run, solid) or self._is_broken_edge(run)):
                where = f"{self.at[run.start, 0]:.1f} in from its left end"
                self.cuts.unjudged.append(f"It has a hole, a tenon or a cut in its side {where}.")
        for run in _runs((profile.bottom > T.SLIVER).any(axis=1) & counts):
            self._notch(run, profile.bottom[run], "bottom")
        for run in _runs((profile.top > T.SLIVER).any(axis=1) & counts):
            self._notch(run, profile.top[run], "top")

    def _lips(self) -> Mask:
        """The stretches beyond the face that an end hangs on, or within a lap at an end."""
        found = np.zeros(len(self.at), bool)
        for each in (c for c in self.supports if c.kind == "hanger"):
            if each.at < T.THROUGH:
                found |= self.at[:, 1] <= each.at + T.SLIVER
            elif each.at > self.body.length - T.THROUGH:
                found |= self.at[:, 0] >= each.at - T.SLIVER
        for low, high in (
            c.run for c in self.supports if c.kind == "side" and not self.body.sloped
        ):
            if low < T.SLIVER or high > self.body.length - T.SLIVER:
                found |= (
                    (self.at[:, 0] >= low - T.SLIVER)
                    & (self.at[:, 1] <= high + T.SLIVER)
                    & (self.profile.bottom <= T.SLIVER).all(axis=1)
                )
        return found

    def _trimmed_tails(self) -> Mask:
        """The stretches of overhangs that are cut back from their tips, which are judged here."""
        profile = self.profile
        lost = (profile.bottom + profile.top) / self.body.d
        left = profile.fill * (1 - lost)
        cut = (left < profile.fill.max() - 0.005).any(axis=1)
        tails = np.zeros(len(left), bool)
        for way, tip, face in zip((1, -1), self.ends, (self.first[0], self.last[1]), strict=True):
            reach, overhang = np.abs(self.at - tip), max(abs(face - tip), T.SLIVER)
            outside = cut & (reach <= overhang + T.SLIVER).all(axis=1)
            tail = np.logical_and.accumulate(outside[::way])[::way]
            # What no step covers must thin no faster than the shear of a spread load falls.
            unchecked = tail[:, None] & ((lost > T.TAIL_STEPS[-1]) | (profile.fill < T.EASED))
            if not tail.any() or (left < reach / overhang - 0.02)[unchecked].any():
                continue
            tails |= tail
            if reach[tail].max() <= T.BROKEN_EDGE:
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
        steps = np.searchsorted(T.TAIL_STEPS, deepest / self.body.d - 1e-6)
        for step in range(len(T.TAIL_STEPS)):
            part = (steps == step) & (deepest > T.SLIVER)
            if part.any():
                sizes = at[:, :-1][part].min(), at[:, 1:][part].max(), deepest[part].max()
                start, end, depth = (max(round(float(each) + 1e-7, 4), 0.0) for each in sizes)
                face: Face = "top" if top.max() > bottom.max() else "bottom"
                taper = 0.0
                if face == "top":  # the steepest straight line that no point is deeper than
                    within = (at > start - 1e-3) & (at < end + 1e-3)
                    inward = at[within] - start if tail[0] else end - at[within]
                    falls = (depth - depths[within])[inward > 1e-3] / inward[inward > 1e-3]
                    taper = max(round(float(min(falls, default=0)) * (end - start), 3), 0.0)
                self.cuts.notches.append(Notch(start, end, depth, face, tail=True, taper=taper))

    def _tip(self, run: slice) -> int | None:
        """0 or 1 for a run that reaches the left or the right end."""
        return 0 if run.start == 0 else 1 if run.stop == len(self.at) else None

    def _is_broken_edge(self, run: slice) -> bool:
        length = self.at[run.stop - 1, 1] - self.at[run.start, 0]
        return self._tip(run) is not None and length <= T.BROKEN_EDGE

    def _is_bolt_hole(self, run: slice) -> bool:
        """Small, and at an outer support with little overhang, where there is hardly a moment."""
        start, end = self.at[run.start, 0], self.at[run.stop - 1, 1]
        if (
            len(self.supports) < 2
            or end - start > T.BOLT_HOLE
            or self.profile.fill[run].min() < 0.8
        ):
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
        if tip is None or length > 2 * self.body.b + slant + T.SLIVER:
            return False
        fill = self.profile.fill[run].ravel()[:: -1 if tip else 1]
        at_tip = np.abs(self.at[run] - self.ends[tip]) < 2 * T.SLIVER
        return bool(self.profile.fill[run][at_tip].min() < 0.3 and fill[-1] > solid - 0.1)

    def _notch(self, run: slice, depths: Vector, face: Face) -> None:
        at, d = self.at[run], self.body.d
        start, end, deepest = float(at[0, 0]), float(at[-1, 1]), float(depths.max())
        if deepest <= T.BROKEN_EDGE and self._is_broken_edge(run):
            return
        sloping = np.abs(depths[:, 1] - depths[:, 0]) > 1e-3
        if np.diff(at)[sloping].sum() > max(3 * d, self.body.length / 4):
            self.cuts.unjudged.append("It is tapered or curved.")
            return
        tip = self._tip(run)
        if tip is not None and sloping.all() and depths.ravel()[0 if tip else -1] < T.SLIVER:
            inner = self.last[0] if tip else self.first[1]
            bears = self.last[1] > self.last[0] if tip else self.first[1] > self.first[0]
            if not bears and end - start <= 0.6 * d and deepest > 0.9 * d:
                return  # the whole end is cut on a bevel
            if face == "top":  # a bevel counts by its depth at the support's face (NDS 3.4.3.2)
                deepest = float(np.interp(inner, at.ravel(), depths.ravel()))
        if deepest > 0.9 * d:
            self.cuts.unjudged.append(
                f"It is cut nearly through, {start:.1f} in from its left end."
            )
        elif deepest > T.SLIVER:
            start, end = max(start, 0.0), min(end, self.body.length)
            self.cuts.notches.append(Notch(round(start, 4), round(end, 4), round(deepest, 4), face))
