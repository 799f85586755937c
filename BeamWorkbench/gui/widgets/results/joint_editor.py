"""The fields that specify a joint, and those for a hanger of the user's own."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from ....engine.base.display import Units
from ....engine.base.errors import InputError
from ....engine.joint import Joint
from ....engine.joints.choices import FASTENERS, KEYS, Choice, read_choices, read_hanger
from ...qt import QtWidgets, Signal, translate
from ..common.controls import Notice, button, column, row
from ..common.form import Form, mark_problems
from ..common.inputs import ChoiceInput, FlagInput, NumberInput, QuantityInput, TextInput
from ..common.quantities import DIMENSION, FORCE


def _filled(form: Form, keys: Sequence[str]) -> dict[str, Any]:
    """A typed 0 equals False, but is no blank."""
    values = {key: form[key].value() for key in keys}
    return {key: v for key, v in values.items() if v is not False and v not in (None, "")}


def _show_error(form: Form, notice: Any, error: InputError) -> None:
    key = error.field.rpartition(".")[2]
    if key in form.rows:
        form.rows[key].mark(error.message)
    else:
        notice.say(error.message)


class ChoiceEditor(QtWidgets.QWidget):
    chosen = Signal(object)  # the keys of a choice, or None for the proposal

    def __init__(self, units: Units) -> None:
        super().__init__()
        self._kind = ""
        form = self.form = Form()
        blank = translate("BeamWorkbench", "as needed")
        form.add("model", translate("BeamWorkbench", "Model"), ChoiceInput(blank=blank))
        form.add("fastener", translate("BeamWorkbench", "Fasteners"), ChoiceInput(blank=blank))
        form.add("count", translate("BeamWorkbench", "How many"), NumberInput(blank))
        form.add("rows", translate("BeamWorkbench", "Rows"), NumberInput(blank))
        for key, title in (
            ("spacing", translate("BeamWorkbench", "Spacing")),
            ("length", translate("BeamWorkbench", "Lag length")),
            ("side", translate("BeamWorkbench", "Side")),
            ("thickness", translate("BeamWorkbench", "Thickness")),
        ):
            form.add(key, title, QuantityInput(units, DIMENSION, placeholder=blank))
        form["fastener"].edited.connect(self._show_length)
        self.error = Notice(error=True)
        self.specify = button(
            translate("BeamWorkbench", "Specify"),
            self._specify,
            translate("BeamWorkbench", "Build every joint of this row so, and check it"),
        )
        self.propose = button(
            translate("BeamWorkbench", "Use the Proposal"),
            lambda: self.chosen.emit(None),
            translate("BeamWorkbench", "Drop your choice for this row"),
        )
        self.setLayout(column(form, self.error, row(self.specify, self.propose, None)))

    def show_joints(self, joints: Sequence[Joint]) -> None:
        first, form = joints[0], self.form
        self._kind = first.kind
        models = [each for each in first.fits if all(each in joint.fits for joint in joints)]
        form["model"].set_choices({model: model for model in models}, None)
        dowels = {key: Choice(fastener=key).dowel for key in FASTENERS.get(first.kind, ())}
        form["fastener"].set_choices({k: dowel.name for k, dowel in dowels.items() if dowel}, None)
        for key, each in form.rows.items():
            each.field.set_value(first.choice.get(key))
            each.mark("")
            each.set_shown(key in KEYS[first.kind])
        self._show_length()
        self.error.say()
        self.propose.setEnabled(first.specified)

    def _show_length(self) -> None:
        lag = str(self.form["fastener"].value()).endswith("lag")
        self.form.rows["length"].set_shown(lag and "length" in KEYS[self._kind])

    def _specify(self) -> None:
        self.error.say()
        if mark_problems(self.form.rows.values()):
            return
        keys = _filled(self.form, [k for k in KEYS[self._kind] if not self.form[k].isHidden()])
        try:
            if not keys:
                raise InputError(translate("BeamWorkbench", "Choose what to build first."))
            if "model" not in keys:  # those in the list are all known
                read_choices({self._kind: keys}, ())
        except InputError as error:
            _show_error(self.form, self.error, error)
        else:
            self.chosen.emit(keys)


class HangerEditor(QtWidgets.QWidget):
    added = Signal(object)  # its keys

    def __init__(self, units: Units) -> None:
        super().__init__()
        form = self.form = Form()
        form.add("model", translate("BeamWorkbench", "Model"), TextInput())
        tip = translate(
            "BeamWorkbench",
            "The maker's allowable load for the species that you use. Wet service and a single 2x "
            "carrier are taken off for you.",
        )
        for key, title, kind in (
            ("width", translate("BeamWorkbench", "Width"), DIMENSION),
            ("height", translate("BeamWorkbench", "Height"), DIMENSION),
            ("floor", translate("BeamWorkbench", "Floor load"), FORCE),
            ("snow", translate("BeamWorkbench", "Snow load"), FORCE),
            ("roof", translate("BeamWorkbench", "Roof load"), FORCE),
            ("uplift", translate("BeamWorkbench", "Uplift"), FORCE),
        ):
            form.add(key, title, QuantityInput(units, kind), tip if kind is FORCE else "")
        carries = {
            "": translate("BeamWorkbench", "Solid wood"),
            "ijoist": translate("BeamWorkbench", "An I-joist"),
            "steel": translate("BeamWorkbench", "A steel beam"),
        }
        form.add("carries", translate("BeamWorkbench", "Carries"), ChoiceInput(carries))
        form.add("source", translate("BeamWorkbench", "Source"), TextInput())
        for key, title in (
            ("sloped", translate("BeamWorkbench", "Its seat can be sloped")),
            ("skewed", translate("BeamWorkbench", "It can be skewed")),
            ("concealed", translate("BeamWorkbench", "Its flanges are concealed")),
        ):
            form.add(key, "", FlagInput(title))
        self.error = Notice(error=True)
        self.add = button(
            translate("BeamWorkbench", "Add and Specify"),
            self._add,
            translate("BeamWorkbench", "It replaces a hanger of the same name"),
        )
        self.setLayout(column(form, self.error, row(self.add, None)))

    def _add(self) -> None:
        self.error.say()
        if mark_problems(self.form.rows.values()):
            return
        keys = _filled(self.form, list(self.form.rows))
        try:
            read_hanger(keys)
        except InputError as error:
            _show_error(self.form, self.error, error)
        else:
            self.added.emit(keys)
