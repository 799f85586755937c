"""A list of grades that follows typing by what the text means."""

from __future__ import annotations

import re
import time
from collections.abc import Sequence
from typing import Any

from ....engine.materials.trade_names import grade_spellings, squashed
from ...qt import Qt, QtCore, translate
from .inputs import ChoiceInput

_PAUSE = 2.0  # seconds without a key, after which typing starts anew


def grade_meant(typed: str, grades: Sequence[str]) -> str | None:
    """The grade that a text names, or is the start of. None while it could be another."""
    key = squashed(typed)
    for grade in grades:
        if {key, f"no{key}"} & {squashed(grade), *grade_spellings(grade), *_series_number(grade)}:
            return grade
    started = sorted((each for each in grades if key and squashed(each).startswith(key)), key=len)
    plain = started and all(squashed(each).startswith(squashed(started[0])) for each in started)
    return started[0] if plain else None


def _series_number(grade: str) -> list[str]:
    """An I-joist is asked for by that alone: "230"."""
    return re.findall(r"^(?:TJI|BCI|PRI)\W(\d+)", grade)


def _is_text(event: Any) -> bool:
    commanding = event.modifiers() & Qt.ControlModifier or event.modifiers() & Qt.AltModifier
    return bool(event.text() and event.text().isprintable() and not commanding)


def _claims(event: Any) -> bool:
    """Left to FreeCAD, the 2 of No.2 would turn the view, and a space would hide the member."""
    claimed = event.type() == QtCore.QEvent.ShortcutOverride and _is_text(event)
    if claimed:
        event.accept()
    return bool(claimed)


class GradeInput(ChoiceInput):
    """Qt would take the first that starts with the text, and No.2 Dense is listed before No.2."""

    def __init__(self) -> None:
        super().__init__(blank=translate("BeamWorkbench", "Grade…"))
        self._typed, self._last_key = "", 0.0
        self.view().installEventFilter(self)

    def name_blank(self, series: bool) -> None:
        grade, other = translate("BeamWorkbench", "Grade…"), translate("BeamWorkbench", "Series…")
        self._blank = other if series else grade

    def event(self, event: Any) -> bool:
        return _claims(event) or bool(super().event(event))

    def keyPressEvent(self, event: Any) -> None:
        if not self._takes(event):
            super().keyPressEvent(event)
        elif (index := self._meant()) not in (None, self.currentIndex()):
            self.setCurrentIndex(index)
            self.edited.emit()

    def eventFilter(self, watched: Any, event: Any) -> bool:
        """The same while the list is open."""
        if event.type() != QtCore.QEvent.KeyPress or not self._takes(event):
            return _claims(event)
        if (index := self._meant()) is not None:
            self.view().setCurrentIndex(self.model().index(index, 0))
        return True

    def _takes(self, event: Any) -> bool:
        text, now = event.text(), time.monotonic()
        before = self._typed if now - self._last_key < _PAUSE else ""
        self._typed, self._last_key = "", now
        if event.key() == Qt.Key_Shift:
            self._typed = before
        elif _is_text(event) and (before + text).strip():
            self._typed = before + text
            return True
        return False

    def _meant(self) -> int | None:
        grades = list(self._choices.values())
        grade = grade_meant(self._typed, grades)
        if grade is None:  # a second thought, as in "No.1No.2", counts once it is a whole name
            ends = (squashed(self._typed[start:]) for start in range(1, len(self._typed)))
            grade = next((g for end in ends for g in grades if squashed(g) == end), None)
        return None if grade is None else self.findText(grade)
