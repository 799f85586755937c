"""Where a notch may be, and how large (NDS 4.4.3, 5.4.5 and 8.4.1)."""

from __future__ import annotations

from collections.abc import Iterator

from ..base.working import Expr, Step, Working, lesser
from ..model import Notch
from ..result import Check
from ..statics.analysis import NO_MOMENT
from ..statics.loading import FLUSH
from ..statics.solver import MOMENT, Bay
from .design import Design
from .symbols import inches

_CLAUSES = {
    "dimension": "NDS 4.4.3",
    "timber": "NDS 4.4.3",
    "glulam": "NDS 5.4.5",
    "scl": "NDS 8.4.1",
}


def is_tail(design: Design, notch: Notch) -> bool:
    """Only a cut that lies wholly outside the end bearings can be one."""
    first, last = design.beam.supports[0], design.beam.supports[-1]
    return notch.tail and (
        notch.end <= first.at - first.bearing / 2 + FLUSH
        or notch.start >= last.at + last.bearing / 2 - FLUSH
    )


def bearings_of(design: Design, notch: Notch) -> list[int]:
    """The supports that a notch is cut at."""
    if is_tail(design, notch):
        return []
    return [
        index
        for index, support in enumerate(design.beam.supports)
        if notch.start <= support.at + support.bearing / 2 + FLUSH
        and notch.end >= support.at - support.bearing / 2 - FLUSH
    ]


def _is_at_an_end(design: Design, notch: Notch, index: int) -> bool:
    """Whether a notch over a support is one at the member's end, with the wider limits.

    An inner support is no end. Nor is an overhang's root to a notch on top, which is in tension
    there. A birdsmouth with a tail keeps the limits of an end (IRC R802.7.1.1).
    """
    beam, support = design.beam, design.beam.supports[index]
    for outermost, stub, uncut in (
        (index == 0, support.at, notch.start),
        (index == len(beam.supports) - 1, beam.length - support.at, beam.length - notch.end),
    ):
        stub -= support.bearing / 2
        runs_out = uncut <= FLUSH and stub <= design.d * design.cos
        if runs_out or (outermost and (notch.face == "bottom" or stub <= FLUSH)):
            return True
    return False


def past_face(design: Design, notch: Notch, index: int, bay: Bay) -> float:
    """How far along the member a notch runs from a support's face into the bay beside it."""
    support = design.beam.supports[index]
    beyond = notch.end - support.at if bay.left == index else support.at - notch.start
    return max(0.0, beyond - support.bearing / 2) / design.cos


def notch_checks(design: Design) -> list[Check]:
    """The worst of each kind of limit."""
    worst: dict[str, Check] = {}
    for notch in design.beam.notches:
        for check in () if is_tail(design, notch) else _limits(design, notch):
            if check.name not in worst or check.csi > worst[check.name].csi:
                worst[check.name] = check
    return list(worst.values())


def _limits(design: Design, notch: Notch) -> Iterator[Check]:
    sawn = design.values.kind in ("dimension", "timber")
    d, depth = inches("d", design.d), inches("h", notch.depth)
    bearings = bearings_of(design, notch)
    at_end = bool(bearings) and all(_is_at_an_end(design, notch, index) for index in bearings)
    spans = [bay for bay in design.bays if not bay.overhang and design.reach(notch, bay)]
    # A cut on the tension face that runs on into the span is a notch in the span as well.
    runs_on = notch.face == "bottom" and any(
        past_face(design, notch, index, bay) > design.d
        for index in bearings
        for bay in spans
        if index in (bay.left, bay.right)
    )

    def limit(name: str, title: str, demand: Expr, allowed: Expr, symbol: str) -> Check:
        def explain() -> list[Step]:
            working = Working()
            working.state(title, demand)
            if allowed.op == "symbol":
                working.state("Allowed", inches(symbol, allowed.value), clause)
            else:
                working.derive("Allowed", symbol, allowed, "in", 3, clause, allowed.op == "min")
            return working.steps

        clause = _CLAUSES[design.values.kind]
        at = (notch.start + notch.end) / 2
        # A cut drawn at the limit must not fail by the rounding of its coordinates.
        size = allowed.value if abs(demand.value - allowed.value) < 1e-6 else demand.value
        return Check(
            name, title, clause, size, allowed.value, "in", at=at, limit=True,
            symbols=(demand.symbol, symbol), explain=explain,
        )  # fmt: skip

    def forbidden(title: str) -> Check:
        return limit("notch_place", title, d, d - depth, "d_n")

    if at_end:
        if sawn:
            allowed = d / 4
        elif notch.face == "top" and not in_tension(design, notch):
            allowed = 2 * d / 5
        else:
            allowed = lesser(d / 10, 3.0) if design.values.kind == "glulam" else d / 10
        yield limit("notch_depth", "Depth of the notch at the bearing", depth, allowed, "h_{max}")
    if not at_end or runs_on:
        nominal = design.section.nominal
        if not sawn:
            yield forbidden("Full depth needed: no notch is allowed except at an end bearing")
        elif nominal and nominal[0] >= 4 and in_tension(design, notch):
            yield forbidden("Full depth needed: no notch is allowed on this tension face")
        else:
            yield limit("notch_depth", "Depth of the notch", depth, d / 6, "h_{max}")
            length = inches("l_n", (notch.end - notch.start) / design.cos)
            yield limit("notch_length", "Length of the notch", length, d / 3, "l_{max}")
    for bay in spans:
        if at_end and bay.length <= design.d and {bay.left, bay.right} <= {*bearings}:
            # Two supports close together, as a ledger and a sill, have no span between them.
            continue
        start, end = notch.start / design.cos - bay.start, notch.end / design.cos - bay.start
        reach = inches("x_n", min(end, bay.length - start))
        if not bearings or reach.value > bay.length / 3:
            title = "Reach of the notch toward the middle third"
            yield limit("notch_place", title, reach, inches("L", bay.length) / 3, "x_{max}")


def in_tension(design: Design, notch: Notch) -> bool:
    """Whether any combination pulls on the notched face there."""
    sign = 1 if notch.face == "bottom" else -1
    return any(
        design.analysis.peak_between(MOMENT, sign, bay, row.terms, *reach).value > 1e3 * NO_MOMENT
        for bay in design.bays
        if (reach := design.reach(notch, bay))
        for row in design.combinations
    )
