"""A beam made ready for its checks: validated, loaded, analyzed and adjusted."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

from ..base.errors import InputError, OutOfScopeError
from ..model import Beam, LineLoad, Load, Notch
from ..statics.analysis import Analysis
from ..statics.combinations import Combination, combinations
from ..statics.loading import FLUSH, acts, is_normal, places
from ..statics.solver import Bay
from .factors import adjustments, product
from .stringer import stock_values, throat
from .weight import self_weight

STEEPEST = 70.0  # degrees
_SLACK = 0.01  # in, for positions that were rounded
# E over the shear modulus is 16, and a rectangle's form factor 1.2: the makers' 19.2.
_SHEAR_FLEXIBILITY = 19.2

Combinations = Sequence[Combination]


class Design:
    def __init__(
        self,
        beam: Beam,
        shares: tuple[float, float] | None = None,
        analyze: Callable[[Beam, Sequence[Load], float], Analysis] = Analysis,
    ) -> None:
        """`shares` are the parts of gravity, and of wind on its roof, that bend it this way."""
        _validate(beam)
        self.beam = beam
        self.values, self.section = beam.values, beam.section
        self.factors = adjustments(beam.values, beam.section, beam.service)
        self.b = beam.section.b * beam.section.plies
        self.d = beam.section.d
        if beam.stringer:
            self.d, self.values = throat(beam), stock_values(beam)
        self.EI = beam.values.E * product(self.factors["E"]) * self.b * self.d**3 / 12

        self.loads = [load for load in beam.loads if acts(load)]
        if not self.loads:
            raise OutOfScopeError("The member carries no load. Add a load on or above it.")
        self.self_weight = 0.0
        if beam.self_weight:
            w = self.self_weight = self_weight(beam.values, beam.section, beam.service)
            # With a load on its side, the member is not one that is loaded on top alone.
            side = any(load.side for load in self.loads)
            self.loads.append(LineLoad("D", 0.0, beam.length, w, w, side, "Self weight"))
        if shares:
            self.loads = [_scaled(load, shares[is_normal(load)]) for load in self.loads]
        self.notches = _net_sections(beam, self.d)

        flex = _SHEAR_FLEXIBILITY * self.d**2 / 12 if beam.values.shear_free_E else 0.0
        self.analysis = analyze(beam, self.loads, flex)
        self.bays = self.analysis.bays
        self.cos = self.analysis.layout.cos
        self.combinations = combinations(frozenset(self.analysis.cases), beam.service)
        self._greatest: dict[tuple[int, int], float] = {}

    def held_as(self, **bracing: Any) -> Design:
        """With other fields for the beam's stability, which leave its analysis as it is."""
        other = copy.copy(self)
        other.beam = replace(self.beam, **bracing)
        return other

    def greatest(self, quantity: int, sign: int) -> float:
        """Over all combinations and patterns, times the sign."""
        if (quantity, sign) not in self._greatest:
            peak, rows = self.analysis.peak, self.combinations
            found = [peak(quantity, sign, bay, r.terms).value for r in rows for bay in self.bays]
            self._greatest[quantity, sign] = max(0.0, *found)
        return self._greatest[quantity, sign]

    def reach(self, notch: Notch, bay: Bay) -> tuple[float, float] | None:
        """The part of a bay that a notch takes."""
        start, end = max(notch.start / self.cos, bay.start), min(notch.end / self.cos, bay.end)
        return (start, end) if start <= end else None


def _scaled(load: Load, share: float) -> Load:
    if isinstance(load, LineLoad):
        return replace(load, w_start=share * load.w_start, w_end=share * load.w_end)
    extremes = load.extremes and (share * load.extremes[0], share * load.extremes[1])
    return replace(load, force=share * load.force, extremes=extremes)


def _net_sections(beam: Beam, depth: float) -> list[Notch]:
    """The notches, and where two face each other, one on each face as deep as both."""
    cuts = [notch for notch in beam.notches if not notch.tail]
    facing = [
        Notch(start, end, top.depth + bottom.depth, face)
        for top in cuts
        for bottom in cuts
        for face in (bottom.face, top.face)
        if (top.face, bottom.face) == ("top", "bottom")
        and (start := max(top.start, bottom.start)) + FLUSH < (end := min(top.end, bottom.end))
    ]
    if any(notch.depth >= depth for notch in facing):
        raise InputError("Notches in the top and bottom meet, and cut right through the member.")
    return [*beam.notches, *facing]


def _validate(beam: Beam) -> None:
    """The last guard: hosts build a `Beam` from geometry as well as from checked keys."""
    if len(beam.supports) < 2:
        raise OutOfScopeError(
            f"The member has {'one support' if beam.supports else 'no support'}, and a beam needs "
            "two. Draw what carries it, or enter its supports."
        )
    numbers = [beam.length, beam.slope, beam.section.b, beam.section.d]
    positions = [support.at for support in beam.supports]
    for load in beam.loads:
        positions += places(load)
        if isinstance(load, LineLoad):
            numbers += (load.w_start, load.w_end)
            if load.end < load.start:
                raise InputError("A line load ends before it starts.")
        else:
            numbers += (load.force, *(load.extremes or ()))
    if not all(map(math.isfinite, numbers)) or min(beam.section.b, beam.section.d) <= 0:
        raise InputError("A size, a length or a load is not a usable number.")
    if not all(-_SLACK <= at <= beam.length + _SLACK for at in positions):
        raise InputError("A load or a support lies off the beam.")
    if any(right.at - left.at < _SLACK for left, right in pairwise(beam.supports)):
        raise InputError("Two supports are at one place, or out of order.")
    if any(s.kind == "bearing" and not s.bearing > 0 for s in beam.supports):
        raise InputError("A bearing has no length.")
    if any(not 0 < n.depth < beam.section.d or not n.start <= n.end for n in beam.notches):
        raise InputError("A notch has no size, or cuts right through the member.")
    if abs(beam.slope) > STEEPEST:
        raise OutOfScopeError(
            f"At over {STEEPEST:g} degrees of slope, the member acts as a post. Check it as one."
        )
