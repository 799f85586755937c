"""A material, picked by type, species and grade, or typed as on a plan: "DF-L #2"."""

from __future__ import annotations

from contextlib import suppress
from typing import Any

from ....engine.base.errors import InputError
from ....engine.materials import ijoists
from ....engine.materials.catalog import Catalog, Material
from ...qt import Qt, QtWidgets, Signal, translate
from . import captions
from .controls import button, column, row, tooltip
from .grade_input import GradeInput
from .inputs import MIXED, ChoiceInput

_COMMON = ("Douglas Fir-Larch", "Hem-Fir", "Southern Pine", "Spruce-Pine-Fir")  # listed first


class _SpeciesInput(ChoiceInput):
    """A list that can be typed in, too."""

    def __init__(self) -> None:
        self.text = QtWidgets.QLineEdit()
        super().__init__(blank=translate("BeamWorkbench", "Species, or type: DF-L #2"))
        self.setLineEdit(self.text)
        self.setInsertPolicy(QtWidgets.QComboBox.NoInsert)
        # Completing in the line would turn "SP" into Spruce-Pine-Fir.
        completer = QtWidgets.QCompleter(self.model(), self)
        completer.setCaseSensitivity(Qt.CaseInsensitive)
        self.setCompleter(completer)

    def set_value(self, value: Any) -> None:
        super().set_value(value)
        if value is None or value is MIXED:
            self.text.setPlaceholderText(self.itemText(0))
            self.text.clear()
        self.text.setCursorPosition(0)


class MaterialPicker(QtWidgets.QWidget):
    """A field like those of `inputs`. With a `blank`, which is its text, none is a choice too."""

    edited = Signal()

    def __init__(self, catalog: Catalog, blank: str = "") -> None:
        super().__init__()
        self._catalog, self._blank, self._hint = catalog, blank, ""
        self.type = ChoiceInput()
        self.species = _SpeciesInput()
        self.grade = GradeInput()
        self.type.setToolTip(tooltip(translate("BeamWorkbench", "Type of product")))
        self.species.setToolTip(tooltip(translate("BeamWorkbench", "Species, or product line")))
        self.grade.setToolTip(tooltip(translate("BeamWorkbench", "Grade, as on the stamp")))
        self.hint = button("", self._take_hint)
        self.hint.setSizePolicy(QtWidgets.QSizePolicy.Ignored, QtWidgets.QSizePolicy.Fixed)
        self._head = row(self.type)
        self.setLayout(column(self._head, self.species, self.grade, self.hint))
        self.setFocusProxy(self.species)
        self.type.edited.connect(self._type_chosen)
        self.species.edited.connect(self._species_chosen)
        self.species.text.textEdited.connect(self._typed)
        self.species.text.editingFinished.connect(self._typing_finished)
        self.grade.edited.connect(self._grade_chosen)
        self.set_value(None)

    def take_label(self, label: Any) -> None:
        self._head.insertWidget(0, label)

    def set_catalog(self, catalog: Catalog) -> None:
        self._catalog = catalog
        self.set_value(self._value)

    def offer(self, name: str | None) -> None:
        """A material that the member's label names. It is taken only on a click."""
        self._hint = name or ""
        text = translate("BeamWorkbench", "Use {material}").format(material=self._hint)
        tip = translate("BeamWorkbench", "The solid's label or material names {material}.")
        self.hint.setText(text.replace("&", "&&"))
        self.hint.setToolTip(tooltip(tip.format(material=self._hint)))
        self._show_hint()

    def set_value(self, value: Any) -> None:
        self._value, self._unfinished = value, False
        found = self.material()
        if found:
            self._fill(found.type, found.species, found.name)
        elif value is None and self._blank:
            self._fill(None, None, None)
        else:
            self._fill(self._catalog.types()[0], value, value if value is MIXED else None)

    def value(self) -> Any:
        return self._value

    def problem(self) -> str:
        if self._unfinished:
            if self.type.value() == ijoists.TYPE:
                return translate("BeamWorkbench", "Choose the product line and the series.")
            return translate("BeamWorkbench", "Choose the species and the grade.")
        try:
            if isinstance(self._value, str):
                self._catalog.find(self._value)
        except InputError as error:
            return error.message
        return ""

    def material(self) -> Material | None:
        return self._find(self._value)

    def _find(self, name: Any) -> Material | None:
        with suppress(InputError):
            return self._catalog.find(name) if isinstance(name, str) else None
        return None

    def _fill(self, product: str | None, species: Any, name: Any, typing: bool = False) -> None:
        types: dict[str | None, str] = {None: self._blank} if self._blank else {}
        self.type.set_choices(
            types | {t: captions.translated(t) for t in self._catalog.types()}, product
        )
        names = self._catalog.species(product) if product else []
        if not typing:
            names.sort(key=lambda each: each not in _COMMON)
            self.species.set_choices({each: captions.translated(each) for each in names}, species)
        grades = self._catalog.grades(product, species) if product and species in names else []
        self.grade.name_blank(product == ijoists.TYPE)
        self.grade.set_choices({each.name: each.grade or each.name for each in grades}, name)
        self.grade.setEnabled(bool(grades))
        self.species.setVisible(bool(product))
        self.grade.setVisible(bool(product))
        self._show_hint()

    def _show_hint(self) -> None:
        found = self.material()
        self.hint.setVisible(bool(self._hint) and not (found and found.name == self._hint))

    def _type_chosen(self) -> None:
        product, before = self.type.value(), self.material()
        if not (before and before.type == product):
            names = self._catalog.species(product) if product else []
            self._choose(product, names[0] if len(names) == 1 else None)

    def _species_chosen(self) -> None:
        if self.species.value() in self._catalog.species(self.type.value()):
            self._choose(self.type.value(), self.species.value())
        else:
            self._typing_finished()

    def _typed(self, text: str) -> None:
        """A species alone, such as "SYP", is taken as No.2, which the grade below then shows."""
        found = self._find(text) or self._find(f"{text} No.2")
        self._value = found.name if found else text.strip() or None
        self._unfinished = self._value is None
        if found:
            self._fill(found.type, found.species, found.name, typing=True)
        else:
            self._fill(self.type.value(), None, None, typing=True)
        self.edited.emit()

    def _typing_finished(self) -> None:
        if self.material() or self._value is MIXED:
            self.set_value(self._value)

    def _choose(self, product: str | None, species: str | None) -> None:
        """Keeps the grade if the species has it. With none before, it takes No.2."""
        before = self.material()
        grades = self._catalog.grades(product, species) if product and species else []
        names = {each.grade: each.name for each in grades}
        only = grades[0].name if len(grades) == 1 else None
        self._value = names.get(before.grade if before else "No.2") or only
        self._unfinished = bool(product) and self._value is None
        self._fill(product, species, self._value)
        self.edited.emit()

    def _grade_chosen(self) -> None:
        self._value = self.grade.value()
        self._unfinished = self._value is None
        self._show_hint()
        self.edited.emit()

    def _take_hint(self) -> None:
        self.set_value(self._hint)
        self.edited.emit()
