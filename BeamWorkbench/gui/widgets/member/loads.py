"""The member editor's dead and live load: the simple case, without the table."""

from __future__ import annotations

from functools import partial

from ....engine.base.display import Units
from ....engine.spec.loads import case_named
from ...qt import Signal, translate
from ..common.form import Form, Row, mark_problems
from ..common.inputs import QuantityInput, WeightInput, common
from ..common.quantities import AREA_LOAD, LENGTH, LINE_LOAD
from .draft import Draft, is_uniform


class UniformLoads(Form):
    """One load of each case along the whole member, per length or per area."""

    edited = Signal()

    def __init__(self, draft: Draft, units: Units) -> None:
        super().__init__()
        self._draft = draft
        tip = translate(
            "BeamWorkbench",
            "Along the whole member: per length (50 plf, 0.7 kN/m) or per area (40 psf, 1.9 kPa). "
            "Its own weight is added for you. Partial, point and upward loads go in All loads.",
        )
        blank = translate("BeamWorkbench", "{line} or {area}").format(
            line=LINE_LOAD.unit(units), area=AREA_LOAD.unit(units)
        )
        self._cases = {
            "D": translate("BeamWorkbench", "Dead load"),
            "L": translate("BeamWorkbench", "Live load"),
            "Lr": translate("BeamWorkbench", "Roof live load"),
            "S": translate("BeamWorkbench", "Snow load"),
        }
        for case, title in self._cases.items():
            field = WeightInput(units, LINE_LOAD, AREA_LOAD, placeholder=blank)
            self.add(case, title, field, tip).edited.connect(partial(self._load_typed, case))
        tip = translate("BeamWorkbench", "The tributary width: for a joist, its spacing")
        title = translate("BeamWorkbench", "Width carried")
        self.add("width", title, QuantityInput(units, LENGTH), tip).edited.connect(
            self._width_typed
        )
        self._roof = False

    def refresh(self, typing: bool = False) -> None:
        draft = self._draft
        self._roof |= any(member.piece.role == "rafter" for member in draft)
        self._roof |= any(draft.uniform(case) is not None for case in ("Lr", "S"))
        values = {case: draft.uniform(case) for case in self._cases}
        widths = draft.widths()
        values |= {"width": common(widths)} if widths else {}
        for name, line in self.rows.items():
            line.set_shown(name in values and (self._roof or name not in ("Lr", "S")))
            if not typing and name in values and line.field.value() != values[name]:
                line.field.set_value(values[name])

    def mark_problems(self) -> list[Row]:
        bad = mark_problems(self.rows.values())
        if None in self._draft.widths() and not bad:
            bad = [self.rows["width"]]
            bad[0].mark(translate("BeamWorkbench", "A load per area needs the width carried."))
        return bad

    def row_of(self, field: str) -> Row | None:
        """The row that shows the load which an error names, as "loads[1].line" does."""
        index, _, key = field.removeprefix("loads[").partition("].")
        loads = next(iter(self._draft)).entries("loads")
        if not index.isdigit() or int(index) >= len(loads):
            return None
        load = loads[int(index)]
        case = case_named(load.get("case"))
        if not is_uniform(load) or case not in self._cases:
            return None
        return self.rows["width" if key == "width" else case]

    def _load_typed(self, case: str) -> None:
        self._draft.set_uniform(case, self[case].value(), self["width"].value())
        self.edited.emit()

    def _width_typed(self) -> None:
        self._draft.set_width(self["width"].value())
        self.edited.emit()
