"""What New Beam and New Deck or Floor share: fields, and the verdict as they are typed."""

from __future__ import annotations

from typing import Any

from ....engine.base.errors import InputError, OutOfScopeError
from ....engine.materials.catalog import Material
from ....engine.model import Section
from ....framing.check import check_frame
from ....framing.layouts import Layout
from ....framing.result import FrameResult
from ....framing.settings.model_settings import Settings
from ...qt import QtCore, QtWidgets, translate
from ..common.controls import Notice, Text, column, row
from ..common.form import Form, Row, all_well, mark_problems
from ..common.inputs import ChoiceInput, QuantityInput
from ..common.material_picker import MaterialPicker
from ..common.quantities import Quantity
from ..member.card import Verdict

USUAL_MATERIAL = "Douglas Fir-Larch No.2"
_PAUSE = 300  # ms after a keystroke
# The document's settings that will bear on what is drawn, and so on the verdict shown here.
_SHARED = ("project", "materials", "defaults", "roles", "site", "span_tables", "joints")


class LayoutDialog(QtWidgets.QDialog):
    """Once it is accepted, `drawn` is what to draw."""

    def __init__(self, parent: Any, title: str, about: str, saved: Settings) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.saved, self.units = saved, saved.project.display
        self.drawn: Layout | None = None
        self.rows: dict[str, Row] = {}
        self.left, self.right = Form(), Form()
        self.verdict, self.problem = Verdict(), Notice(error=True)
        self._timer = QtCore.QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self.check_now)
        box = QtWidgets.QDialogButtonBox
        self.buttons = box(box.Ok | box.Cancel)
        self.buttons.button(box.Ok).setText(translate("BeamWorkbench", "Draw and Check"))
        self.buttons.accepted.connect(self.accept)
        self.buttons.rejected.connect(self.reject)
        sides = row(column(self.left, None), column(self.right, None))
        sides.setSpacing(20)
        for side in (0, 1):
            sides.setStretch(side, 1)
        whole = column(
            Text(about), sides, None, self.problem, self.verdict, self.buttons, margin=12
        )
        whole.setSpacing(10)
        self.setLayout(whole)
        self.setMinimumWidth(42 * self.fontMetrics().height())

    def __getitem__(self, name: str) -> Any:
        return self.rows[name].field

    def add(self, form: Form, name: str, title: str, field: Any, value: Any, tip: str = "") -> Any:
        form.add(name, title, field, tip).set_value(value)
        self.rows[name] = form.rows[name]
        field.edited.connect(self._edited)
        return field

    def add_length(
        self, form: Form, name: str, title: str, kind: Quantity, us_si: tuple[str, str], tip: str
    ) -> None:
        self.add(form, name, title, QuantityInput(self.units, kind), us_si[self.units.si], tip)

    def add_material(self, form: Form) -> MaterialPicker:
        picker, title = MaterialPicker(self.saved.catalog), translate("BeamWorkbench", "Material")
        self.add(form, "material", title, picker, self.saved.defaults.get("material"))
        if picker.material() is None:
            picker.set_value(USUAL_MATERIAL)
        return picker

    def offer_sizes(self, name: str, usual: tuple[float, float]) -> None:
        """Those of the material. It keeps the size if it can, else takes the nearest to `usual`."""
        if material := self["material"].material():
            sides = {size: material.section(size) for size in material.stock_sizes()}
            field: ChoiceInput = self[name]

            def unlike(size: str) -> tuple[bool, float]:
                b, d = sides[size].b, sides[size].d
                return size != field.value(), abs(b - usual[0]) + abs(d - usual[1])

            field.set_choices({size: size for size in sides}, min(sides, key=unlike, default=None))

    def length(self, name: str, kind: Quantity) -> float:
        if self[name].value() is None:
            raise InputError(translate("BeamWorkbench", "Type a length."), name)
        return kind.read(self[name].value())

    def material(self) -> Material:
        found: Material | None = self["material"].material()
        if found is None:
            raise InputError(translate("BeamWorkbench", "Choose a material."), "material")
        return found

    def section(self, name: str, plies: int = 1) -> Section:
        return self.material().section(self[name].value(), plies)

    def read(self) -> Layout:
        """Raises InputError, with the name of a field."""
        raise NotImplementedError

    def show_result(self, result: FrameResult) -> None:
        raise NotImplementedError

    def check_now(self) -> None:
        self._timer.stop()
        self.drawn = None
        self.problem.say()
        try:
            if not mark_problems(self.rows.values()):
                layout = self.read()
                alone = Settings({k: v for k, v in self.saved.to_dict().items() if k in _SHARED})
                result = check_frame(layout.solids, layout.settings(alone), assume_uses=False)
                self.show_result(result)
                self.drawn = layout
        except (InputError, OutOfScopeError) as error:
            if isinstance(error, InputError) and error.field in self.rows:
                self.rows[error.field].mark(error.message)
            else:
                self.problem.say(error.message)
        if self.drawn is None:
            self.verdict.say("UNCHECKED", translate("BeamWorkbench", "Correct the marked field."))

    def accept(self) -> None:
        self.check_now()
        if all_well(self.rows.values()) and self.drawn:
            super().accept()

    def _edited(self) -> None:
        self.verdict.say("PENDING")  # the last verdict is not of what is typed now
        self._timer.start(_PAUSE)


def counts(least: int, most: int) -> ChoiceInput:
    return ChoiceInput({count: str(count) for count in range(least, most + 1)})
