"""Fields that show and give job values.

Each has `set_value`, `value`, `problem`, and a signal `edited` that only the user sets off. Until
then `value` gives back the very object it was given, not a reading of what is displayed. None is
a blank field.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ...engine.display import Units, trimmed
from ...engine.errors import InputError
from ...engine.units import parse_number
from ..qt import Qt, QtWidgets, Signal, translate
from .parts import row
from .quantities import LENGTH, Quantity

MIXED: Any = object()  # the value of a field whose members differ


def common(values: Iterable[Any]) -> Any:
    first, *rest = values
    return first if all(value == first for value in rest) else MIXED


def _mixed_text() -> str:
    return translate("BeamWorkbench", "(varies)")


class TextInput(QtWidgets.QLineEdit):
    edited = Signal()

    def __init__(self, placeholder: str = "") -> None:
        super().__init__()
        self._placeholder = placeholder
        self.setMinimumWidth(40)
        self.set_value(None)
        self.textEdited.connect(self._typed)

    def set_value(self, value: Any) -> None:
        self._value, self._blank = value, MIXED if value is MIXED else None
        self.setText("" if value is None or value is MIXED else self._shown(value))
        self.setCursorPosition(0)
        self.setPlaceholderText(_mixed_text() if value is MIXED else self._placeholder)

    def value(self) -> Any:
        return self._value

    def problem(self) -> str:
        try:
            if self._value is not None and self._value is not MIXED:
                self._check(self._value)
        except InputError as error:
            return error.message
        return ""

    def _typed(self, text: str) -> None:
        self._value = self._read(text.strip()) if text.strip() else self._blank
        self.edited.emit()

    def _shown(self, value: Any) -> str:
        return str(value)

    def _read(self, text: str) -> Any:
        return text

    def _check(self, value: Any) -> None:
        """Raises InputError."""


class NumberInput(TextInput):
    def _shown(self, value: Any) -> str:
        return trimmed(value, 4) if isinstance(value, float) else str(value)

    def _read(self, text: str) -> Any:
        try:
            number = parse_number(text.lower().removeprefix("l/"))
        except InputError:
            return text
        return int(number) if number.is_integer() else number

    def _check(self, value: Any) -> None:
        parse_number(value.lower().removeprefix("l/") if isinstance(value, str) else value)


class QuantityInput(TextInput):
    """Takes any of `kinds`. A bare number is of the first."""

    def __init__(self, units: Units, *kinds: Quantity, placeholder: str = "") -> None:
        self._units, self._kinds = units, kinds
        super().__init__(placeholder or kinds[0].unit(units))
        self.editingFinished.connect(self._show_unit)

    def _kind(self, value: Any) -> Quantity:
        return next((kind for kind in self._kinds if kind.accepts(value)), self._kinds[0])

    def _shown(self, value: Any) -> str:
        return self._kind(value).text(value, self._units)

    def _read(self, text: str) -> Any:
        return self._kind(text).spelled(text, self._units)

    def _check(self, value: Any) -> None:
        self._kind(value).read(value)

    def _show_unit(self) -> None:
        if self.isModified() and isinstance(self._value, str):
            self.setText(self._value)


class NotesInput(QtWidgets.QPlainTextEdit):
    edited = Signal()

    def __init__(self, lines: int = 3) -> None:
        super().__init__()
        self.setTabChangesFocus(True)
        self.setMinimumWidth(40)
        self.setFixedHeight(lines * self.fontMetrics().lineSpacing() + 16)
        self.set_value(None)
        self.textChanged.connect(self._typed)

    def set_value(self, value: Any) -> None:
        self._value, self._blank = value, MIXED if value is MIXED else None
        self.blockSignals(True)
        self.setPlainText(value if isinstance(value, str) else "")
        self.blockSignals(False)
        self.setPlaceholderText(_mixed_text() if value is MIXED else "")

    def value(self) -> Any:
        return self._value

    def problem(self) -> str:
        return ""

    def _typed(self) -> None:
        self._value = self.toPlainText() or self._blank
        self.edited.emit()


class FlagInput(QtWidgets.QCheckBox):
    edited = Signal()

    def __init__(self, text: str) -> None:
        super().__init__(text.replace("&", "&&"))
        self.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        self.clicked.connect(self._clicked)

    def set_value(self, value: Any) -> None:
        self.setCheckState(
            Qt.PartiallyChecked if value is MIXED else Qt.Checked if value else Qt.Unchecked
        )
        self.setTristate(value is MIXED)

    def value(self) -> Any:
        return MIXED if self.checkState() == Qt.PartiallyChecked else self.isChecked()

    def problem(self) -> str:
        return ""

    def _clicked(self, *_: object) -> None:
        self.setTristate(False)
        self.edited.emit()


class ChoiceInput(QtWidgets.QComboBox):
    """`choices` maps each value to its text. A value outside them is shown as it is, and kept."""

    edited = Signal()

    def __init__(self, choices: Mapping[Any, str] | None = None, blank: str = "") -> None:
        super().__init__()
        self._blank = blank
        self.setSizeAdjustPolicy(QtWidgets.QComboBox.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(3)
        self.setSizePolicy(QtWidgets.QSizePolicy.Expanding, QtWidgets.QSizePolicy.Fixed)
        self.setMaxVisibleItems(20)
        self.setFocusPolicy(Qt.StrongFocus)
        self.set_choices(choices or {}, next(iter(choices or {}), None))
        self.activated.connect(self._chosen)

    def set_choices(self, choices: Mapping[Any, str], value: Any) -> None:
        self._choices = dict(choices)
        self.set_value(value)

    def set_value(self, value: Any) -> None:
        items = list(self._choices.items())
        if value not in list(self._choices):
            text = _mixed_text() if value is MIXED else self._blank if value is None else str(value)
            items.insert(0, (value, text))
        self._values = [each for each, _ in items]
        self.clear()
        self.addItems([text for _, text in items])
        self.setCurrentIndex(self._values.index(value))

    def value(self) -> Any:
        return self._values[self.currentIndex()]

    def problem(self) -> str:
        return ""

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + 30)
        super().showPopup()

    def wheelEvent(self, event: Any) -> None:
        event.ignore()  # scrolling the panel must not change a grade on the way

    def _chosen(self, _: int) -> None:
        self.edited.emit()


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
    """Of one edge or axis: "unbraced", "braced", a spacing or a list of places."""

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


def offer(field: Any, words: Sequence[str]) -> None:
    """Completes what is typed in a TextInput."""
    completer = QtWidgets.QCompleter(list(words), field)
    completer.setCaseSensitivity(Qt.CaseInsensitive)
    field.setCompleter(completer)
    completer.activated[str].connect(field.textEdited)
