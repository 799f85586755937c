"""Fields that show and give job values.

Each has `set_value`, `value`, `problem`, and a signal `edited` that only the user sets off. Until
then `value` gives back the very object it was given, not a reading of what is displayed. None is
a blank field.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from ....engine.base.display import Units, trimmed
from ....engine.base.errors import InputError
from ....engine.base.units import parse_number
from ...qt import Qt, QtGui, QtWidgets, Signal, translate
from .quantities import Quantity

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
        self.textChanged.connect(self._slant_placeholder)
        self._slant_placeholder("")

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

    def _slant_placeholder(self, text: str) -> None:
        """Under a style sheet, Qt 5 gives a placeholder the ink of a value."""
        style = f"QLineEdit {{ font-style: {'normal' if text else 'italic'}; }}"
        if style != self.styleSheet():
            self.setStyleSheet(style)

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
    """Takes any of `kinds`. A bare number keeps the field's last unit, which shows beside it."""

    def __init__(self, units: Units, *kinds: Quantity, placeholder: str = "") -> None:
        self._units, self._kinds, self._usual = units, kinds, kinds[0]
        super().__init__(placeholder or kinds[0].unit(units))
        self.editingFinished.connect(self._show_unit)

    def implied_unit(self) -> str:
        typed = self.text().strip()
        bare = self.isModified() and typed and self._value != typed
        return self._usual.unit(self._units) if bare else ""

    def paintEvent(self, event: Any) -> None:
        super().paintEvent(event)
        if unit := self.implied_unit():
            painter = QtGui.QPainter(self)
            painter.setPen(self.palette().color(QtGui.QPalette.Text))
            painter.setOpacity(0.65)
            left = self.cursorRect().right() + self.fontMetrics().horizontalAdvance(
                self.text()[self.cursorPosition() :]
            )
            painter.drawText(self.rect().adjusted(left, 0, 0, 0), int(Qt.AlignVCenter), unit)
            painter.end()

    def _kind(self, value: Any) -> Quantity:
        self._usual = next((kind for kind in self._kinds if kind.accepts(value)), self._usual)
        return self._usual

    def _shown(self, value: Any) -> str:
        return self._kind(value).text(value, self._units)

    def _read(self, text: str) -> Any:
        return self._kind(text).spelled(text, self._units)

    def _check(self, value: Any) -> None:
        self._kind(value).read(value)

    def _show_unit(self) -> None:
        if self.isModified() and isinstance(self._value, str):
            self.setText(self._value)


class WeightInput(QuantityInput):
    """A minus sign typed here is a slip, and would lighten the member."""

    def set_value(self, value: Any) -> None:
        self._given = value
        super().set_value(value)

    def _check(self, value: Any) -> None:
        if self._kind(value).read(value) < 0 and value != self._given:
            raise InputError(
                translate("BeamWorkbench", "A weight cannot be negative: down is positive.")
            )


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


def offer(field: Any, words: Sequence[str]) -> None:
    """Completes what is typed in a TextInput."""
    completer = QtWidgets.QCompleter(list(words), field)
    completer.setCaseSensitivity(Qt.CaseInsensitive)
    field.setCompleter(completer)
    completer.activated[str].connect(field.textEdited)
