"""An editable table of a job's list, such as its loads. The selected row's fields are below it."""

from __future__ import annotations

import re
from collections.abc import Sequence
from functools import partial
from typing import Any

from ...qt import QtWidgets, Signal, translate
from .controls import Notice, Text, button, column, row
from .form import Form, mark_problems
from .tables import TextTable

Entry = dict[str, Any]


class EntryTable(QtWidgets.QWidget):
    """A subclass adds a row to `form` for each key of an entry, and then calls `connect_form`."""

    edited = Signal()

    def __init__(self, headings: Sequence[str], add_text: str) -> None:
        super().__init__()
        self.entries: list[Entry] = []
        self.table = TextTable(headings, most_rows=6)
        self.form, self.note, self.message = Form(), Text(), Notice(error=True)
        self.add_button = button(add_text, self._add)
        self.remove_button = button(translate("BeamWorkbench", "Remove"), self._remove)
        buttons = row(self.add_button, self.remove_button, None)
        self.setLayout(column(self.table, self.note, self.message, self.form, buttons))
        self.table.chosen.connect(self._show_entry)

    def cells(self, entry: Entry) -> Sequence[str]:
        raise NotImplementedError

    def new_entry(self) -> Entry:
        raise NotImplementedError

    def field_values(self, entry: Entry) -> Entry:
        """The value of each field that applies to an entry."""
        return {name: entry.get(name) for name in self.form.rows}

    def changed(self, entry: Entry, name: str, value: Any) -> Entry:
        return {key: each for key, each in {**entry, name: value}.items() if each is not None}

    def connect_form(self) -> None:
        for name, line in self.form.rows.items():
            line.field.edited.connect(partial(self._field_edited, name))
        self._show_entry()

    def set_entries(self, entries: Sequence[Entry]) -> None:
        if list(entries) != self.entries:
            self.entries = list(entries)
            self._fill(self.table.current())
            self._show_entry()

    def clear_marks(self) -> None:
        self.message.say()
        mark_problems(self.form.rows.values() if self.table.current() is not None else ())

    def mark(self, field: str, message: str) -> Any:
        """`field` is as an InputError has it: "loads[1].line". Gives the widget to turn to."""
        match = re.fullmatch(r"\w+\[(\d+)\](?:\.(\w+))?", field)
        line = self.form.rows.get(match[2]) if match else None
        if match and line and int(match[1]) == self.table.current() and not line.field.isHidden():
            blank = line.field.value() is None
            line.mark(translate("BeamWorkbench", "Fill this in.") if blank else message)
            return line.field
        if match and int(match[1]) < len(self.entries):
            numbered = translate("BeamWorkbench", "Row {number}: {message}")
            message = numbered.format(number=int(match[1]) + 1, message=message)
        self.message.say(message)
        return self.table

    def _fill(self, current: int | None) -> None:
        self.table.blockSignals(True)
        self.table.set_rows([self.cells(entry) for entry in self.entries])
        self.table.set_current(current)
        self.table.blockSignals(False)
        self.table.setVisible(bool(self.entries))

    def _show_entry(self, typing: str = "") -> None:
        index = self.table.current()
        self.table.setVisible(bool(self.entries))
        self.form.setVisible(index is not None)
        self.remove_button.setEnabled(index is not None)
        values = {} if index is None else self.field_values(self.entries[index])
        for name, line in self.form.rows.items():
            line.set_shown(name in values)
            if name != typing and (not typing or line.field.value() != values.get(name)):
                line.field.set_value(values.get(name))
                line.mark(line.problem())

    def _field_edited(self, name: str) -> None:
        index = self.table.current()
        if index is not None:
            self.entries[index] = self.changed(self.entries[index], name, self.form[name].value())
            self._fill(index)
            self._show_entry(name)
            self.edited.emit()

    def _add(self) -> None:
        self.entries.append(self.new_entry())
        self._fill(len(self.entries) - 1)
        self._show_entry()
        fields = (line.field for line in self.form.rows.values() if not line.field.isHidden())
        next((field for field in fields if field.value() is None), self.table).setFocus()
        self.edited.emit()

    def _remove(self) -> None:
        index = self.table.current()
        if index is not None:
            del self.entries[index]
            self._fill(None)
            self._show_entry()
            self.edited.emit()
