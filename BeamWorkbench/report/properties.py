"""The material's reference values, their adjustment factors, the section and its weight."""

from __future__ import annotations

from ..engine.base.display import Units, rounded
from ..engine.checks.symbols import digits_of
from ..engine.materials.material import DesignValues
from ..engine.model import Section
from ..engine.result import FACTOR_COLUMNS, Details, FactorRow
from . import formulas
from .formulas import symbol
from .typesetting.content import Block, Heading, Inline, Paragraph, Power, Space, Table, muted

_NOT_CHECKED = "Not checked against the printed Supplement."
_CALCULATED = ("C_L", "C_V", "C_P", "C_b")  # and so given to three decimals


def reference_values(values: DesignValues, units: Units) -> list[Block]:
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
    said = [f"{values.material}: {values.source.rstrip('.')}.", values.evidence]
    if values.table and _NOT_CHECKED not in values.evidence:
        said.append(_NOT_CHECKED)
    if values.replaced:
        said.append(f"Replaced by the user: {', '.join(values.replaced)}.")
    return [
        Heading("Reference design values", f"In {units.label('psi')}"),
        Table([symbol(name) for name in cells], [list(cells.values())], "c" * len(cells)),
        *(Paragraph(text, 6.8, follows=True) for text in (" ".join(said), *values.notes)),
    ]


def _factor(row: FactorRow, value: float | None) -> Inline:
    if value is None:
        return muted("–")
    return rounded(value, 3 if row.symbol in _CALCULATED else digits_of(value))


def adjustment_factors(details: Details) -> list[Block]:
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
