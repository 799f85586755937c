"""The material's reference values, their adjustment factors, the section and its weight."""

from __future__ import annotations

from collections.abc import Sequence

from ..engine.base.display import Units, rounded
from ..engine.checks.symbols import digits_of
from ..engine.materials.material import STEEL_E, DesignValues, Joist, Shape
from ..engine.model import Section
from ..engine.result import FACTOR_COLUMNS, Details, FactorRow
from . import formulas
from .formulas import symbol
from .typesetting.content import Block, Heading, Inline, Paragraph, Power, Space, Table, muted

_NOT_CHECKED = "Not checked against the printed Supplement."
_CALCULATED = ("C_L", "C_V", "C_P", "C_b")  # and so given to three decimals


def reference_values(values: DesignValues, units: Units) -> list[Block]:
    if values.joist:
        return [*_joist_values(values.joist, units), *_provenance(values)]
    if values.shape:
        return [*_shape_values(values.shape, units), *_provenance(values)]
    unbalanced, faces = values.Fb_neg != values.Fb, values.Fc_perp_top != values.Fc_perp
    stresses = (
        ("F_b^+" if unbalanced else "F_b", values.Fb),
        ("F_b^−", values.Fb_neg if unbalanced else None),
        ("F_{by}", values.Fb_weak),
        ("F_t", values.Ft),
        ("F_v", values.Fv),
        ("F_c", values.Fc),
        ("F_{c⊥}", values.Fc_perp),
        ("F_{c⊥,top}", values.Fc_perp_top if faces else None),
        ("E", values.E),
        ("E_{min}", values.Emin),
        ("E_{x,min}", values.Emin_strong if values.Emin_strong != values.Emin else None),
    )
    cells = {name: formulas.number(x, "psi", 0, units) for name, x in stresses if x is not None}
    if values.G is not None:
        cells["G"] = rounded(values.G, 2)
    return [
        Heading("Reference design values", f"In {units.label('psi')}"),
        Table([symbol(name) for name in cells], [list(cells.values())], "c" * len(cells)),
        *_provenance(values),
    ]


def _provenance(values: DesignValues) -> list[Block]:
    said = [f"{values.material}: {values.source.rstrip('.')}.", values.evidence]
    if values.table and _NOT_CHECKED not in values.evidence:
        said.append(_NOT_CHECKED)
    if values.replaced:
        how = "Given" if values.joist else "Replaced"
        said.append(f"{how} by the user: {', '.join(values.replaced)}.")
    return [Paragraph(text, 6.8, follows=True) for text in (" ".join(said), *values.notes)]


def _row(cells: Sequence[tuple[str, float | None, str, int]], units: Units) -> Table:
    """Of (symbol, value, unit, decimals)."""
    texts: list[Inline] = [
        muted("not on file") if x is None else units.quantity(x, unit, digits, group=True)
        for _, x, unit, digits in cells
    ]
    return Table([symbol(cell[0]) for cell in cells], [texts], "c" * len(cells))


def _side(name: str, inches: float | None) -> tuple[str, float | None, str, int]:
    return name, inches, "in", digits_of(inches or 0.0)


def _joist_values(joist: Joist, units: Units) -> list[Block]:
    cells = (
        _side("d", joist.depth),
        _side("b_f", joist.flange_width),
        ("M_r", joist.M / 12, "lb-ft", 0),
        ("V_r", joist.V, "lb", 0),
        ("EI", joist.EI, "lb-in2", 0),
        ("K", joist.K, "lb", 0),
    )
    head: list[Inline] = ["Reaction"]
    rows: list[list[Inline]] = [["Without web stiffeners"], ["With web stiffeners"]]
    for name in ("end_short", "end_long", "int_short", "int_long"):
        forces = [getattr(joist, f"R_{name}{suffix}") for suffix in ("", "_stiff")]
        if any(forces):
            place = "End" if name.startswith("end") else "Inner"
            head.append(f"{place}, on {units.dimension(getattr(joist, name))}")
            for row, force in zip(rows, forces, strict=True):
                row.append(units.force(force) if force else muted("not on file"))
    return [
        Heading("Reference design values", "For one bare joist, at normal load duration"),
        _row(cells, units),
        Space(2.5),
        Table(head, rows, "l" + "c" * (len(head) - 1)),
    ]


def _shape_values(shape: Shape, units: Units) -> list[Block]:
    sides = ("d", shape.d), ("b_f", shape.bf), ("t_f", shape.tf), ("t_w", shape.tw)
    first = (
        ("F_y", shape.Fy, "psi", 0),
        ("E", STEEL_E, "psi", 0),
        *(_side(*each) for each in (*sides, ("k", shape.kdes))),
    )
    second = (
        ("I_x", shape.Ix, "in4", 1),
        ("S_x", shape.Sx, "in3", 2),
        ("Z_x", shape.Zx, "in3", 2),
        ("J", shape.J, "in4", 4),
        *(_side(*each) for each in (("r_y", shape.ry), ("r_{ts}", shape.rts), ("h_o", shape.ho))),
    )
    return [Heading("Steel and section"), _row(first, units), Space(2.5), _row(second, units)]


def _factor(row: FactorRow, value: float | None) -> Inline:
    if value is None:
        return muted("–")
    return rounded(value, 3 if row.symbol in _CALCULATED else digits_of(value))


def adjustment_factors(details: Details) -> list[Block]:
    if not details.factors:
        return []
    rows: list[list[Inline]] = []
    footnotes: list[Block] = []
    for row in details.factors:
        title: Inline = row.title
        if row.footnote:
            marker = str(len(footnotes) + 1)
            footnotes.append(Paragraph(row.footnote, 6.8, marker, follows=True))
            title = Power(row.title, marker)
        factors = (_factor(row, value) for value in row.values)
        rows.append([symbol(row.symbol), title, muted(row.clause), *factors])
    head: list[Inline] = ["Factor", "", "Clause", *map(symbol, FACTOR_COLUMNS)]
    table = Table(head, rows, "lll" + "c" * len(FACTOR_COLUMNS))
    return [
        Heading("Adjustment factors", "A dash marks a factor that does not apply"),
        table,
        *footnotes,
    ]


def section_properties(details: Details, section: Section, units: Units) -> list[Block]:
    if not details.section:  # a product's properties are among its reference values
        weights = [formulas.equation(step, units) for step in details.weight]
        return [Heading("Weight"), *weights] if weights else []
    results = [step.result for step in details.section]
    row = [formulas.quantity(each.value, each.unit, each.digits, units) for each in results]
    head = [symbol(name) for name in ("b", "d", *(each.symbol for each in results))]
    sides = [units.dimension(section.b), units.dimension(section.d)]
    return [
        Heading("Section properties and weight", "Properties of one ply" * (section.plies > 1)),
        Table(head, [[*sides, *row]], "c" * len(head)),
        Space(2.5),
        *(formulas.equation(step, units) for step in details.weight),
    ]
