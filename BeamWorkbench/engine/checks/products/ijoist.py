"""A bare wood I-joist against its maker's values (NDS chapter 7)."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from ...base.errors import OutOfScopeError
from ...base.working import Expr, Step, Working, given
from ...materials.material import Joist
from ...model import Beam, Notch, PointLoad
from ...result import Check, Need, Result
from ...statics.analysis import Extreme
from ...statics.combinations import Combination
from ...statics.loading import FLUSH
from ...statics.solver import MOMENT, SHEAR, Bay
from ..bearing import reactions
from ..design import Combinations, Design
from ..notches import bearings_of, is_tail
from ..symbols import factor
from . import common
from .ijoist_bearing import Bearings, ask_for

# Of the maker's moment. No more than a short tail gives, and too little to buckle a flange.
_SLIGHT = 0.02

_BOTTOM_FLANGE = Need(
    "bottom flange braced",
    "The bottom flange is in compression over a support or under uplift, and must be held "
    "sideways there by a ceiling, strapping or blocking, as the maker details it.",
)


def check_ijoist(beam: Beam, joist: Joist) -> Result:
    _refuse_uncovered(beam)
    design = Design(replace(beam, service=replace(beam.service, repetitive=False, Cr=None)))
    birdsmouth = _birdsmouth(design, joist)
    bearings = Bearings(design, joist, reactions(design), birdsmouth)
    stiffness = common.Stiffness(
        "NDS 7.4.5, IBC 1604.3", "Deflection, including shear", partial(_deflection, design, joist)
    )

    def under(rows: Combinations) -> list[Check]:
        return [
            _bending(design, joist, rows),
            _shear(design, joist, rows),
            *common.deflections(design, rows, stiffness),
            *bearings.checks(rows),
        ]

    checks = under(design.combinations)
    hogs = _bends(design, joist, -1)
    reasons = list(_unbraced(design, joist))
    if beam.self_weight and joist.weight is None:
        instead = ", or turn self weight off and count it in the dead load"
        reasons.append(ask_for(design, "weight", "weight", instead))
    if all(c.ok for c in checks if c.name != "bearing"):  # or no answer could make it pass
        reasons += bearings.blanks()
    return common.gather(
        beam,
        design,
        bearings.reactions(),
        checks,
        under=under,
        weight=joist.weight,
        assumed=lambda: _assumptions(design, bearings),
        warnings=(*bearings.warnings(), *_warnings(beam)),
        needs=(*[_BOTTOM_FLANGE] * hogs, *bearings.needs()),
        reason=" ".join(reasons),
    )


def _refuse_uncovered(beam: Beam) -> None:
    name, service = beam.values.material, beam.service
    if service.wet or service.incised:
        raise OutOfScopeError(
            f"The values of {name} are for dry, untreated use only. Choose sawn lumber or glulam, "
            f"or turn {'wet service' if service.wet else 'incising'} off."
        )
    if service.temperature > 100:
        raise OutOfScopeError(f"No temperature factor is on file for {name} above 100 F.")
    common.refuse_other_actions(beam, "An I-joist")
    if any(support.kind == "side" for support in beam.supports):
        raise OutOfScopeError(
            "An I-joist is carried under its bottom flange, and this one is fastened by its side. "
            "Set it on a bearing or in a hanger."
        )


def _bends(design: Design, joist: Joist, sign: int) -> bool:
    return design.greatest(MOMENT, sign) > _SLIGHT * joist.M * design.section.plies


def _unbraced(design: Design, joist: Joist) -> Iterator[str]:
    beam = design.beam
    if beam.top.spacing > 0 and _bends(design, joist, 1):
        yield (
            "An I-joist's values hold only with its compression flange braced along its whole "
            "length (NDS 7.3.5), and its top flange is not. If sheathing is nailed to it, set its "
            "bracing to braced."
        )
    elif beam.bottom.spacing > 0 and _bends(design, joist, -1):
        yield (
            "Its bottom flange is in compression over a support or under uplift, and an I-joist's "
            "values hold only with that flange braced (NDS 7.3.5). If a ceiling or strapping holds "
            "it, set its bottom bracing to braced."
        )


def _birdsmouth(design: Design, joist: Joist) -> int | None:
    """The support that has one. Any other cut in a flange that works is refused."""
    beam, found = design.beam, None
    low = 0 if beam.slope > 0 else len(beam.supports) - 1
    for notch in beam.notches:
        if is_tail(design, notch) and _idle_beyond(design, joist, notch):
            continue
        support = beam.supports[low]
        past = notch.end - support.at if beam.slope > 0 else support.at - notch.start
        if not (
            beam.slope
            and notch.face == "bottom"
            and bearings_of(design, notch) == [low]
            and past <= support.bearing / 2 + FLUSH
            and _idle_beyond(design, joist, notch)
        ):
            raise OutOfScopeError(
                "An I-joist's flanges may not be notched (IRC R502.8.2), except for a birdsmouth "
                "at a rafter's low end that stays on its bearing and has no overhang beyond it. "
                "Leave the notch out, or have the maker approve it."
            )
        if not beam.stiffeners:
            raise OutOfScopeError(
                "A birdsmouth in an I-joist needs web stiffeners. Turn them on, or set the joist "
                "uncut on a beveled plate."
            )
        found = low
    return found


def _idle_beyond(design: Design, joist: Joist, notch: Notch) -> bool:
    """Whether the overhang that a cut reaches, if there is one, has next to no moment."""
    return all(
        design.analysis.peak(MOMENT, sign, bay, row.terms).value
        <= _SLIGHT * joist.M * design.section.plies
        for bay in design.bays
        if bay.overhang and design.reach(notch, bay)
        for row in design.combinations
        for sign in (1, -1)
    )


def _governing(peaks: Iterator[tuple[Combination, Extreme]]) -> tuple[Combination, Extreme]:
    return max(peaks, key=lambda each: each[1].value / each[0].CD)


def _bending(design: Design, joist: Joist, rows: Combinations) -> Check:
    row, peak = _governing(
        (row, design.analysis.peak(MOMENT, sign, bay, row.terms))
        for row in rows
        for sign in (1, -1)
        for bay in design.bays
    )
    moment = max(0.0, peak.value)

    def explain() -> list[Step]:
        working = Working()
        title = "Positive moment" if peak.sign > 0 else "Negative moment"
        working.state(f"{title}, from the analysis", given("M", moment, "lb-in", 0))
        value = working.state("The maker's moment", given("M_r", joist.M, "lb-in", 0))
        formula = common.times_plies(design, value) * factor("CD", row.CD)
        working.derive("Adjusted moment", "M_r'", formula, "lb-in", 0, "NDS 7.3.1")
        return working.steps

    return Check(
        "bending", "Bending", "NDS 7.3", moment, joist.M * design.section.plies * row.CD, "lb-in",
        row.name, common.pattern_at(design, peak), peak.at * design.cos, {"CD": row.CD},
        symbols=("M", "M_r'"), explain=explain,
    )  # fmt: skip


def _between_faces(design: Design, bay: Bay) -> tuple[float, float]:
    def half(index: int | None) -> float:
        if index is None or design.beam.shear_at == "support":
            return 0.0
        support = design.beam.supports[index]
        return support.bearing / 2 / design.cos if support.kind == "bearing" else 0.0

    start, end = bay.start + half(bay.left), bay.end - half(bay.right)
    return (start, end) if start < end else (bay.start, bay.end)


def _shear(design: Design, joist: Joist, rows: Combinations) -> Check:
    clear = [(bay, _between_faces(design, bay)) for bay in design.bays]
    row, peak = _governing(
        (row, design.analysis.peak_between(SHEAR, sign, bay, row.terms, *faces))
        for row in rows
        for sign in (1, -1)
        for bay, faces in clear
    )
    shear = max(0.0, peak.value)

    def explain() -> list[Step]:
        working = Working()
        working.state("Shear, from the analysis", given("V", shear, "lb", 0), "NDS 7.4.7")
        value = working.state("The maker's shear", given("V_r", joist.V, "lb", 0))
        formula = common.times_plies(design, value) * factor("CD", row.CD)
        working.derive("Adjusted shear", "V_r'", formula, "lb", 0, "NDS 7.3.1")
        return working.steps

    return Check(
        "shear", "Shear", "NDS 7.4.7", shear, joist.V * design.section.plies * row.CD, "lb",
        row.name, common.pattern_at(design, peak), peak.at * design.cos, {"CD": row.CD},
        symbols=("V", "V_r'"), explain=explain,
    )  # fmt: skip


def _deflection(design: Design, joist: Joist, working: Working, w: Expr, L: Expr) -> Expr:
    EI = working.state("The maker's stiffness", given("EI", joist.EI, "lb-in2", 0))
    K = working.state("The maker's shear coefficient", given("K", joist.K, "lb", 0))
    EI, K = common.times_plies(design, EI), common.times_plies(design, K)
    return 5 * w * L**4 / (384 * EI) + w * L**2 / K


def _warnings(beam: Beam) -> Iterator[str]:
    if beam.service.Cr:
        yield "The repetitive member factor is 1.0 for I-joists (NDS 7.3.6), whatever is given."
    if beam.effective_length is not None:
        yield "The effective length has no effect: an I-joist is checked only as fully braced."
    if any(load.side for load in beam.loads):
        yield (
            "Load hangs on its side. That takes backer blocks, and filler blocks between doubled "
            "joists, as the maker details them. They are not checked."
        )
    if any(isinstance(load, PointLoad) and not load.side for load in beam.loads):
        yield (
            "The flange and web under a concentrated load are not checked. The maker may call for "
            "web stiffeners there, and for squash blocks under a post or a bearing wall."
        )


def _assumptions(design: Design, bearings: Bearings) -> Iterator[str]:
    yield (
        "The joist is designed bare, with no help from a glued deck. Makers' span tables count "
        "that help, and so allow slightly longer spans."
    )
    yield "The compression flange is held sideways along its whole length (NDS 7.3.5)."
    where = "center" if design.beam.shear_at == "support" else "face"
    yield f"Shear is taken at the {where} of a bearing, and no load near it is left out."
    if len(design.beam.supports) > 2:
        yield "The web's shear deformation is part of the analysis, and eases support moments."
    yield from bearings.assumptions()
    if design.beam.slope:
        yield "Each bearing is level: a beveled plate, a sloped seat or a birdsmouth."
    yield "Not checked: holes in the web, vibration, and blocking or rim board at the supports."
