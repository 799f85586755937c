"""Deflection limits: a preset of the IBC, or the two divisors."""

from __future__ import annotations

from typing import Any

from ....engine.base.errors import InputError
from ....engine.model import DEFLECTION_PRESETS
from ....engine.spec.members import read_deflection_limits
from ...qt import QtWidgets, Signal, translate
from . import captions
from .controls import caption, column, row, tooltip
from .inputs import MIXED, ChoiceInput, NumberInput


def limits_text(value: Any) -> str:
    try:
        return ", ".join(f"L/{limit:g}" for limit in read_deflection_limits(value) if limit)
    except InputError:
        return ""


class LimitsInput(QtWidgets.QWidget):
    """A field like those of `inputs`."""

    edited = Signal()

    def __init__(self) -> None:
        super().__init__()
        custom = translate("BeamWorkbench", "Custom")
        self.preset = ChoiceInput(captions.deflection_presets(), blank=custom)
        self.preset.setToolTip(tooltip(translate("BeamWorkbench", "From IBC Table 1604.3")))
        none = translate("BeamWorkbench", "no limit")
        self.live, self.total = NumberInput(none), NumberInput(none)
        live = caption(translate("BeamWorkbench", "Live L/"))
        total = caption(translate("BeamWorkbench", "Total L/"))
        self.setLayout(column(self.preset, row(live, self.live, total, self.total)))
        self.setFocusProxy(self.live)
        self.preset.edited.connect(self._preset_chosen)
        self.live.edited.connect(self._typed)
        self.total.edited.connect(self._typed)
        self.set_value("floor")

    def set_value(self, value: Any) -> None:
        self._value = value
        for field, limit in zip((self.live, self.total), self._pair(), strict=True):
            field.set_value(None if limit is MIXED else limit)
            # One divisor typed over differing limits would leave the other at none.
            field.setEnabled(value is not MIXED)
        self._name_preset()

    def value(self) -> Any:
        return self._value

    def problem(self) -> str:
        try:
            if self._value is not MIXED:
                read_deflection_limits(self._value)
        except InputError as error:
            return error.message
        return ""

    def _pair(self) -> tuple[Any, Any]:
        if self._value is MIXED or self.problem():
            return MIXED, MIXED
        return read_deflection_limits(self._value)

    def _name_preset(self) -> None:
        names = [name for name, pair in DEFLECTION_PRESETS.items() if pair == self._pair()]
        named = self._value is MIXED or self._value in names
        self.preset.set_value(self._value if named else next(iter(names), None))

    def _preset_chosen(self) -> None:
        if self.preset.value() in DEFLECTION_PRESETS:
            self.set_value(self.preset.value())
            self.edited.emit()

    def _typed(self) -> None:
        self._value = [self.live.value(), self.total.value()]
        self._name_preset()
        self.edited.emit()
