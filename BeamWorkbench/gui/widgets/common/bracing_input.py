"""The bracing of an edge or an axis."""

from __future__ import annotations

from typing import Any

from ....engine.base.display import Units
from ...qt import QtWidgets, Signal, translate
from .controls import row
from .inputs import MIXED, ChoiceInput, QuantityInput, TextInput
from .quantities import LENGTH


class _PlacesInput(TextInput):
    def __init__(self, units: Units) -> None:
        self._units = units
        super().__init__("4 m; 8 m" if units.si else "4 ft; 8 ft")

    def _shown(self, value: Any) -> str:
        return "; ".join(LENGTH.text(place, self._units) for place in value)

    def _read(self, text: str) -> Any:
        # Only the places that were retyped are read from the text.
        before = self._value if isinstance(self._value, list) else []
        kept = {LENGTH.text(place, self._units): place for place in before}
        places = filter(None, map(str.strip, text.split(";")))
        return [kept.get(place) or LENGTH.spelled(place, self._units) for place in places]

    def _check(self, value: Any) -> None:
        for place in value:
            LENGTH.read(place)


class BracingInput(QtWidgets.QWidget):
    """A field like those of `inputs`: "unbraced", "braced", a spacing or a list of places."""

    edited = Signal()

    def __init__(self, units: Units) -> None:
        super().__init__()
        self.mode = ChoiceInput(
            {
                "unbraced": translate("BeamWorkbench", "Unbraced"),
                "braced": translate("BeamWorkbench", "Braced throughout"),
                "spacing": translate("BeamWorkbench", "Every…"),
                "places": translate("BeamWorkbench", "At places…"),
            }
        )
        self.spacing, self.places = QuantityInput(units, LENGTH), _PlacesInput(units)
        self.setLayout(row(self.mode, self.spacing, self.places))
        self.setFocusProxy(self.mode)
        self.mode.edited.connect(self._mode_chosen)
        self.spacing.edited.connect(self.edited)
        self.places.edited.connect(self.edited)
        self._show_detail()

    def set_value(self, value: Any) -> None:
        word = value.strip().lower() if isinstance(value, str) else value or "unbraced"
        if word is MIXED or word in ("braced", "unbraced"):
            self.mode.set_value(word)
        else:
            self.mode.set_value("places" if isinstance(value, (list, tuple)) else "spacing")
            self._detail().set_value(value)
        self._show_detail()

    def value(self) -> Any:
        return self._detail().value() if self._detail() else self.mode.value()

    def problem(self) -> str:
        if not self._detail():
            return ""
        if not self._detail().value():
            return translate("BeamWorkbench", "Say where the braces are.")
        return str(self._detail().problem())

    def _detail(self) -> Any:
        return {"spacing": self.spacing, "places": self.places}.get(self.mode.value())

    def _show_detail(self) -> None:
        for detail in (self.spacing, self.places):
            detail.setVisible(detail is self._detail())

    def _mode_chosen(self) -> None:
        self._show_detail()
        if self._detail():
            self._detail().setFocus()
        self.edited.emit()
