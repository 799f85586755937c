"""The member editor's fields and tables, kept in step with a draft of the keys."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import partial
from typing import Any

from ....engine.base.display import Units
from ....engine.base.errors import InputError
from ....engine.materials.catalog import Catalog
from ...qt import QtCore, Signal, translate
from ..common.entry_table import EntryTable
from ..common.form import Form, Row, mark_problems
from ..common.inputs import FlagInput, QuantityInput, TextInput, common, offer
from ..common.material_picker import MaterialPicker
from ..common.quantities import DIMENSION, ROLL, SLOPE, Quantity
from . import fields, product_fields
from .carriers import Carriers
from .draft import Draft, Edited
from .fields import BEAM, MEMBER, POST, Field
from .loads import UniformLoads
from .tables import AxialTable, LoadTable, NotchTable, SupportTable


def _is_off_level(member: Edited, key: str, kind: Quantity) -> bool:
    value = member.get(key)
    return kind.accepts(value) and kind.read(value) != 0


def _may_have_steps(member: Edited) -> bool:
    sloped = _is_off_level(member, "slope", SLOPE) and not _is_off_level(member, "roll", ROLL)
    return sloped or bool(member.get("stringer"))


# The fields that apply to only some members of their kind and material.
_OF_A_SHAPE: dict[str, Callable[[Edited], bool]] = {
    "roll": lambda member: not member.get("stringer"),
    "held_by_deck": lambda member: _is_off_level(member, "roll", ROLL),
    "stringer.rise": _may_have_steps,
    "stringer.run": _may_have_steps,
    "sway_limit": lambda member: bool(member.lateral),
}


class MemberForms(QtCore.QObject):
    edited = Signal()

    def __init__(self, draft: Draft, catalog: Catalog, units: Units) -> None:
        super().__init__()
        self._draft, self._catalog = draft, catalog
        self._fields: dict[str, Field] = {}
        self.rows: dict[str, Row] = {}
        self._typing: object = None  # what the user is at, which must not change under them
        self._sized_for: object = None
        self._made_of: set[str] = set()
        self.material = self._form(self._material_fields(units))
        self.uniform = UniformLoads(draft, units)
        self.uniform.edited.connect(partial(self._changed, self.uniform))
        self.bracing = self._form([self._complete_field(), *fields.main_bracing(units)])
        self.seats = self._form(product_fields.at_supports())
        self.weights = self._form(fields.weights(units))
        self.reading = self._form(fields.reading(units))
        self.answers = self._form(fields.answers())
        self.service = self._form(fields.service(units))
        self.durations = self._form(fields.durations())
        self.deflection = self._form(fields.deflection())
        self.stability = self._form(fields.stability(units))
        self.analysis = self._form([*fields.analysis(units), *product_fields.design_values(units)])
        self.notes = self._form(fields.notes())
        self.carriers = Carriers(draft)
        self.carriers.edited.connect(partial(self._changed, None))
        self.loads, self.axial = LoadTable(units), AxialTable(units)
        self.supports, self.notches = SupportTable(units), NotchTable(units)
        self.added = SupportTable(units, bare=True)
        self._tables: list[tuple[str, EntryTable, frozenset[str]]] = [
            ("loads", self.loads, BEAM),
            ("loads", self.axial, POST),
            ("supports", self.supports, BEAM),
            ("add_supports", self.added, BEAM),
            ("notches", self.notches, BEAM),
        ]
        self._shared: dict[EntryTable, list[Any]] = {}
        for name, table, _ in self._tables:
            table.edited.connect(partial(self._table_edited, name, table))

    def __getitem__(self, path: str) -> Any:
        return self.rows[path].field

    def refresh(self, everything: bool = False) -> None:
        """Shows what is in force."""
        draft = self._draft
        self._typing = None if everything else self._typing
        self._made_of = {self._material_of(member) for member in draft}
        for path, field in self._fields.items():
            self.rows[path].set_shown(self._applies(field))
            value = draft.get(path, field.default)
            settled = everything or (path != self._typing and not field.widget.problem())
            if settled and field.widget.value() != value:
                field.widget.set_value(value)
        self.uniform.setVisible(draft.kinds == BEAM)
        self.uniform.refresh(typing=self._typing is self.uniform)
        for name, table, kinds in self._tables:
            self._refresh_table(name, table, kinds)
        beam = next(iter(draft)).beam if len(draft) == 1 else None
        self.supports.name_carriers(beam.supports if beam else ())
        self.carriers.refresh()
        self["material"].offer(self._hint())
        self._offer_sizes()

    def mark_problems(self) -> list[Any]:
        """Marks what cannot be used, and gives those widgets."""
        for _, table, _ in self._tables:
            table.clear_marks()
        rows = mark_problems(self.rows.values())
        rows += self.uniform.mark_problems() if self._draft.kinds == BEAM else []
        bad = [line.field for line in rows]
        error = None if bad else self._draft.error(self._catalog)
        return [self.mark(error)] if error else bad

    def mark(self, error: InputError) -> Any:
        """Gives the widget that was marked, or None if the error is of no field on show."""
        name = error.field.partition("[")[0]
        line = self.rows.get("repetitive.factor" if name == "repetitive" else name)
        if name == "loads" and self._typing is not self.loads and self._draft.kinds == BEAM:
            line = self.uniform.row_of(error.field)
        if line and not line.field.isHidden():
            line.mark(error.message)
            return line.field
        for key, table, _ in self._tables:
            if key == name and not table.isHidden():
                return table.mark(error.field, error.message)
        return None

    def widget_of(self, name: str) -> Any:
        """The field or the table that shows a key, if any does."""
        rows = (line.field for path, line in self.rows.items() if path.partition(".")[0] == name)
        tables = (table for key, table, _ in self._tables if key == name and not table.isHidden())
        return next(rows, next(tables, None))

    def _material_fields(self, units: Units) -> list[Field]:
        tip = translate(
            "BeamWorkbench",
            "Not all of this member's supports are drawn. Each end is taken to rest this far on "
            "a support.",
        )
        bearing = QuantityInput(units, DIMENSION)
        return [
            Field(
                "bearing", translate("BeamWorkbench", "Bearing length"), bearing, tip, None, BEAM
            ),
            Field(
                "material", translate("BeamWorkbench", "Material"), MaterialPicker(self._catalog)
            ),
        ]

    def _complete_field(self) -> Field:
        text = translate("BeamWorkbench", "Use only the loads typed here")
        tip = translate(
            "BeamWorkbench",
            "On: the member is checked for the typed loads alone, whatever rests on it. "
            "Off: the typed loads add to the area loads and reactions from the model.",
        )
        return Field("loads_complete", "", FlagInput(text), tip, False, MEMBER)

    def _form(self, group: Iterable[Field]) -> Form:
        form = Form()
        for field in group:
            form.add(field.path, field.title, field.widget, field.tip)
            self._fields[field.path], self.rows[field.path] = field, form.rows[field.path]
            field.widget.edited.connect(partial(self._field_edited, field.path))
            if isinstance(field.widget, TextInput):
                field.widget.editingFinished.connect(self._typing_finished)
        return form

    def shows(self, form: Form) -> bool:
        """Whether any of its fields applies."""
        return any(not line.field.isHidden() for line in form.rows.values())

    def _material_of(self, member: Edited) -> str:
        name = member.get("material")
        with suppress(InputError):
            kind = self._catalog.find(name).kind if isinstance(name, str) else ""
            if kind in ("ijoist", "steel"):
                return kind
        return "wood"

    def _applies(self, field: Field) -> bool:
        if not self._draft.kinds <= field.kinds:
            return False
        # What was set for another material or shape stays on show, so that it can be cleared.
        if field.path == self._typing or any(m.has_set(field.path) for m in self._draft):
            return True
        if not self._made_of <= field.of:
            blocks = field.path in ("wet", "incised") and "steel" not in self._made_of
            return blocks and bool(self._draft.get(field.path))
        if field.path in _OF_A_SHAPE:
            return all(map(_OF_A_SHAPE[field.path], self._draft))
        if field.path == "bearing":
            return any(m.piece.unsupported or "bearing" in m.own for m in self._draft)
        if field.path == "loads_complete":
            return any(m.carries_others or "loads_complete" in m.own for m in self._draft)
        return True

    def _refresh_table(self, name: str, table: EntryTable, kinds: frozenset[str]) -> None:
        draft = self._draft
        used = name != "add_supports" or any(member.entries(name) for member in draft)
        table.setVisible(draft.kinds == kinds and used)
        self._shared[table] = shared = draft.entries(name)
        table.set_entries(shared)
        more = any(len(member.entries(name)) > len(shared) for member in draft)
        note = translate(
            "BeamWorkbench", "Rows that only some of these members have are kept, but not shown."
        )
        table.note.say(note if more else "")

    def _hint(self) -> str | None:
        hint = common(member.checked.hint if member.checked else "" for member in self._draft)
        return hint if isinstance(hint, str) else None

    def _offer_sizes(self) -> None:
        picker = self["material"]
        if picker.value() != self._sized_for and picker.material():
            self._sized_for = picker.value()
            offer(self["size"], picker.material().stock_sizes())

    def _field_edited(self, path: str) -> None:
        self._draft.set(path, self[path].value())
        self._changed(path)

    def _table_edited(self, name: str, table: EntryTable) -> None:
        self._draft.set_entries(name, self._shared[table], table.entries)
        self._changed(table)

    def _changed(self, source: object) -> None:
        self._typing = source
        self.refresh()
        self.edited.emit()

    def _typing_finished(self) -> None:
        self._typing = None
        self.refresh()
