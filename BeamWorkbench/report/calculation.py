"""The analysis and the checks of one member: diagrams, combinations and the working."""

from __future__ import annotations

import math
from collections.abc import Iterator

from ..engine.base.display import Units, ratio, rounded
from ..engine.base.working import Step
from ..engine.checks.symbols import digits_of
from ..engine.model import Beam
from ..engine.result import Check, Details, Result
from . import phrases
from .figures.diagrams import diagrams
from .figures.sketch import load_diagram
from .formulas import equation, symbol
from .glossary import what_it_is
from .typesetting.content import (
    Badge,
    Block,
    Equation,
    Figure,
    Fraction,
    Heading,
    Inline,
    Node,
    Operator,
    Paragraph,
    Power,
    Row,
    Styled,
    Symbol,
    Table,
    muted,
    strong,
)

_INCHES_PER_METER = 1 / 0.0254


def diagram_blocks(result: Result, details: Details, units: Units, width: float) -> list[Block]:
    beam = result.member
    if not isinstance(beam, Beam):
        return []
    blocks: list[Block] = [
        Heading(
            "Diagrams", "The lines are the greatest and the least of all combinations and patterns"
        ),
        Figure(load_diagram(beam, units, width), "Load diagram", leads=True),
    ]
    found = diagrams(result, units, width)
    for drawing, name in zip(found, ("Shear", "Moment", "Deflection"), strict=False):
        blocks.append(Figure(drawing, f"{name} diagram", leads=drawing is not found[-1]))
    if details.moment_equation:
        blocks.append(_moment_equation(*details.moment_equation, units))
    return blocks


def _moment_equation(combination: str, coefficients: tuple[float, ...], units: Units) -> Block:
    x = Symbol("x")
    terms: list[Node] = []
    for power, coefficient in reversed(list(enumerate(coefficients))):
        value = (
            units.convert(coefficient, "lb-in") * (_INCHES_PER_METER if units.si else 1) ** power
        )
        if abs(coefficient) * 100**power < 1e-4:  # the solver's noise
            continue
        digits = max(1, 3 - math.floor(math.log10(abs(value))))
        sign: list[Node] = [Operator("−" if value < 0 else "+")] if terms else []
        variable: list[Node] = [Operator(""), Power(x, str(power)) if power > 1 else x]
        terms += [*sign, rounded(abs(value) if sign else value, digits), *variable[: 2 * power]]
    within = f" in {units.label('lb-in')}, with ", x, f" in {'meters' if units.si else 'inches'}"
    lead = f"Under {combination}: ", Symbol("M"), "(", x, ")", Operator("=")
    row = (*lead, *(terms or ["0"]), *within, " along the member from the left support.")
    return Paragraph(row, 7.8, follows=True)


def combination_table(result: Result, details: Details) -> list[Block]:
    checks = [
        check
        for check in result.checks
        if any(check.name in row.ratios for row in details.combinations)
    ]
    greatest = {
        check.name: max(row.ratios.get(check.name, 0.0) for row in details.combinations)
        for check in checks
    }

    def cell(name: str, csi: float | None) -> Inline:
        if csi is None:
            return muted("–")
        if csi > 1:
            return Styled(f"{ratio(csi)} NG", csi == greatest[name], "ng")
        return Styled(ratio(csi), csi == greatest[name])

    wood = not (result.member and result.member.values.shape)
    rows = [
        [
            row.name,
            *[rounded(row.CD, digits_of(row.CD))] * wood,
            *(cell(check.name, row.ratios.get(check.name)) for check in checks),
        ]
        for row in details.combinations
    ]
    head: list[Inline] = [
        "Combination",
        *[symbol("C_D")] * wood,
        *(check.title for check in checks),
    ]
    return [
        Heading("Load combinations", "ASCE 7, 2.4.1. The greatest CSI of each check is in bold"),
        Table(head, rows, "l" + "c" * (len(checks) + wood)),
    ]


def worked_checks(result: Result, units: Units) -> Iterator[list[Block]]:
    """Limits, total deflection and the unreduced shear do not repeat steps that stand above."""
    shown: set[Step] = set()
    for check in sorted(result.checks, key=lambda check: check.limit):
        yield list(
            _worked(
                check, result, shown, units, brief=check.limit or check.name == "deflection_total"
            )
        )
        other = result.shear_unreduced
        if other and check.name == "shear" and other.demand != check.demand:
            yield list(_worked(other, result, shown, units, brief=True, counts=False))


def _worked(
    check: Check, result: Result, shown: set[Step], units: Units, brief: bool, counts: bool = True
) -> Iterator[Block]:
    yield Heading(check.title, check.clause, minor=not counts)
    where = [f"Under {check.combination}"] if check.combination else []
    where += [f"with {check.pattern}"] if check.pattern else []
    where += [] if check.at is None else [f"at {units.length(check.at)} from the left end"]
    said = f"{', '.join(where)}." if where else ""
    said = said[:1].upper() + said[1:]
    if not counts:
        said += " For information only."
    yield Paragraph((f"{what_it_is(check, result.member)} ", muted(said)), 7.2, leads=True)
    for step in dict.fromkeys(check.working):
        if not brief or step not in shown or step.result.symbol == check.symbols[0]:
            yield equation(step, units)
    shown.update(check.working)
    if ratios := phrases.span_ratios(check):
        sides: list[Row] = [
            (symbol(check.symbols[0]),),
            (strong(ratios[0]), f", against {ratios[1]}"),
        ]
        yield Equation("As a fraction of the span", tuple(sides))
    yield _verdict(check, units, counts)


def _verdict(check: Check, units: Units, counts: bool) -> Equation:
    demand, capacity = phrases.demand_and_capacity(check, units)
    sides: list[Row] = [("Ratio" if check.limit else "CSI",)]
    if check.symbols[1] == "1":
        sides.append((symbol(check.symbols[0]),))
    else:
        if all(check.symbols):
            sides.append((Fraction((symbol(check.symbols[0]),), (symbol(check.symbols[1]),)),))
        sides.append((Fraction((demand,), (capacity,)),))
    sides.append((strong(ratio(check.csi)), " ≤ 1" if check.ok else " > 1"))
    remark = Badge("OK" if check.ok else "NG") if counts else "not governing"
    return Equation(check.title, tuple(sides), remark, closing=True)
