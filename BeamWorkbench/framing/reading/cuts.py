"""What was cut from a member's stock: notches, which are checked, and the rest, which is said."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal

import numpy as np

from ...engine.model import Notch
from ..mesh import Indices, Mask
from ..model import Contact, Vector
from .body import SLIVER, Body, Shape

_SHALLOW = 0.03  # a cut no deeper is the roughness of the drawing
_EASED = 0.96  # rounded or chamfered edges leave at least this much of the section
_MOST_STATIONS = 300
_STEPS = (0.25, 0.5, 0.75)  # of the depth, in which a trimmed overhang is checked
_ADVICE = "Check it by other means, and then accept its cuts."

Face = Literal["bottom", "top"]


@dataclass(frozen=True)
class Profile:
    """Sections at the two ends of each stretch between vertices, as arrays of (stretches, 2)."""

    at: Vector  # from the solid's left end, in plan; along an upright
    bottom: Vector  # depth that is missing, normal to the member
    top: Vector
    fill: Vector  # the share of the full width, over the depth that is left, that is wood


@dataclass
class Cuts:
    notches: list[Notch] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)  # what cannot be judged
    warnings: list[str] = field(default_factory=list)


def cuts_of(body: Body, supports: Sequence[Contact], known: dict[tuple[Any, ...], Profile]) -> Cuts:
    """`known` holds the profiles of the shapes met so far."""
    cuts = Cuts()
    for shape in body.shapes:
        if not shape.likeness or body.roll > 1:
            continue
        view = shape.likeness, body.form, round(body.slope, 3), round(body.heading[0], 6)
        if view not in known:
            known[view] = _profile(body, shape)
        profile = known[view]
        if body.form == "upright":
            _judge_upright(body, profile, cuts)
        else:
            shift = float((shape.vertices[:, :2] @ body.heading).min()) - body.start
            _Lying(body, profile, shift, supports, cuts).judge()
    cuts.notches = sorted(set(cuts.notches), key=lambda notch: (notch.start, notch.face))
    cuts.doubts = [f"{doubt} {_ADVICE}" for doubt in dict.fromkeys(cuts.doubts)]
    return cuts


def _profile(body: Body, shape: Shape) -> Profile:
    """A sloped member is sliced plumb, so that plumb cuts take nothing from any section."""
    along, _, depth = np.abs(body.axes @ shape.axes.T) @ shape.size
    width = shape.size.prod() / along / depth
    x, y = body.heading
    upright = body.form == "upright"
    frame = body.axes if upright else np.array([(x, y, 0), (-y, x, 0), (0, 0, 1)])
    local = (shape.vertices - shape.center) @ frame.T
    knots = np.unique(np.round(local[:, 0], 4))
    if len(knots) > _MOST_STATIONS:
        knots = knots[np.linspace(0, len(knots) - 1, _MOST_STATIONS).astype(int)]
    at = np.column_stack([knots[:-1], knots[1:]])[np.diff(knots) > 2e-3]
    # A section through a vertex is ambiguous: slice within each stretch, and extend to its ends.
    inner = at @ np.array([(0.75, 0.25), (0.25, 0.75)])
    area, low, high = (
        each.reshape(-1, 2) for each in _slices(local, shape.triangles, inner.ravel())
    )
    outward = np.array([(1.5, -0.5), (-0.5, 1.5)])

    angle = 0.0 if upright else math.radians(body.slope)
    cos, sin = math.cos(angle), math.sin(angle)
    floor, ceiling = (inner * sin - depth / 2) / cos, (inner * sin + depth / 2) / cos
    if abs(sin) > 1e-4:  # the stock's own ends are square
        ends = (-along / 2 - inner * cos) / sin, (along / 2 - inner * cos) / sin
        floor, ceiling = (
            np.maximum(floor, np.minimum(*ends)),
            np.minimum(ceiling, np.maximum(*ends)),
        )
    fill = area / np.maximum(width * (high - low), 1e-9)
    return Profile(
        at - knots[0],
        np.clip((low - floor) @ outward * cos, 0, depth),
        np.clip((ceiling - high) @ outward * cos, 0, depth),
        np.clip(fill @ outward, 0, 1),
    )


def _slices(local: Vector, triangles: Indices, stations: Vector) -> tuple[Vector, Vector, Vector]:
    """The area, the lowest and the highest point of the section at each station."""
    tails, heads = local[triangles], local[np.roll(triangles, -1, axis=1)]
    found = []
    for chunk in np.array_split(stations, 1 + len(stations) * len(triangles) // 100_000):
        before, after = tails[..., 0] - chunk[:, None, None], heads[..., 0] - chunk[:, None, None]
        rising, falling = (before < 0) & (after >= 0), (before >= 0) & (after < 0)
        crosses = rising | falling
        share = before / np.where(crosses, before - after, 1.0)
        points = tails[..., 1:] + share[..., None] * (heads - tails)[..., 1:]
        a, b = ((points * way[..., None]).sum(axis=2) for way in (rising, falling))
        area = np.abs((a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]).sum(axis=1)) / 2
        low = points[..., 1].min(axis=(1, 2), where=crosses, initial=1e6)
        high = points[..., 1].max(axis=(1, 2), where=crosses, initial=-1e6)
        found.append((area, low, high))
    area, low, high = np.concatenate(found, axis=1)
    return area, low, high


def _runs(cut: Mask) -> Iterator[slice]:
    edges = np.flatnonzero(np.diff(cut.astype(int), prepend=0, append=0)).tolist()
    return map(slice, edges[0::2], edges[1::2])


def _judge_upright(body: Body, profile: Profile, cuts: Cuts) -> None:
    left = profile.fill * (1 - (profile.bottom + profile.top) / body.d)
    if left.max() < _EASED:
        cuts.doubts.append("Its section is not a rectangle.")
        return
    zone = min(max(16.0, 2 * body.d), body.length / 2)
    for run in _runs((left < left.max() - 0.005).any(axis=1)):
        start, end = profile.at[run.start, 0], profile.at[run.stop - 1, 1]
        if end > zone and start < body.length - zone:
            cuts.doubts.append(f"It has a hole, notch or taper {start:.1f} in above its foot.")
        elif left[run][0 if start else -1, 0 if start else 1] < 0.9 or left[run].min() > 0.1:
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

    def judge(self) -> None:
        profile = self.profile
        solid = profile.fill.max()
        if solid < _EASED:
            self.cuts.doubts.append("Its section is not a rectangle.")
            return
        counts = ~self._trimmed_tails()
        for run in _runs((profile.fill < solid - 0.005).any(axis=1) & counts):
            if not self._is_miter(run, solid):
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
                start, end, depth = (max(round(float(each), 4), 0.0) for each in sizes)
                face: Face = "top" if top.max() > bottom.max() else "bottom"
                self.cuts.notches.append(Notch(start, end, depth, face, tail=True))

    def _tip(self, run: slice) -> int | None:
        """0 or 1 for a run that reaches the left or the right end."""
        return 0 if run.start == 0 else 1 if run.stop == len(self.at) else None

    def _is_miter(self, run: slice, solid: float) -> bool:
        tip = self._tip(run)
        length = self.at[run.stop - 1, 1] - self.at[run.start, 0]
        slant = self.body.d * abs(math.sin(math.radians(self.body.slope)))
        if tip is None or length > 2 * self.body.b + slant + SLIVER:
            return False
        fill = self.profile.fill[run].ravel()[:: -1 if tip else 1]
        return bool(fill[0] < 0.3 and fill[-1] > solid - 0.1)

    def _notch(self, run: slice, depths: Vector, face: Face) -> None:
        at, d = self.at[run], self.body.d
        start, end, deepest = float(at[0, 0]), float(at[-1, 1]), float(depths.max())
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
