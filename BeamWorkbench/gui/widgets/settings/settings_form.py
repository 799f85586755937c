"""The settings of a whole model."""

from __future__ import annotations

import copy
import re
from collections.abc import Mapping
from functools import partial
from typing import Any

from ....engine.base.display import Units, exact_length
from ....engine.base.errors import InputError
from ....engine.materials.catalog import Catalog
from ....engine.materials.material_csv import load_materials
from ....framing.model import ReadOptions
from ....framing.settings.model_settings import Settings, put
from ...qt import QtWidgets, translate
from ..common import captions
from ..common.controls import Fold, Notice, Text, button, column, row
from ..common.form import Form, all_well, mark_problems
from ..common.inputs import ChoiceInput, FlagInput, QuantityInput, TextInput
from ..common.material_picker import MaterialPicker
from ..common.panel import Panel
from ..common.quantities import DIMENSION
from .area_load_form import add_wall_weight, summed
from .site_form import SiteForm

_ROLES = ("joist", "rafter", "beam", "header", "post", "stud", "tie", "plate")


class _SizesInput(TextInput):
    def _shown(self, value: Any) -> str:
        return "; ".join(value)

    def _read(self, text: str) -> Any:
        return [size.strip() for size in re.split(r";|,\s", text) if size.strip()] or None


class SettingsForm(Panel):
    """Each row is named for its path in the settings, as "defaults.material" is."""

    def __init__(self, settings: Mapping[str, Any], units: Units) -> None:
        super().__init__(translate("BeamWorkbench", "Model settings"))
        self._settings = copy.deepcopy(dict(settings))
        self.message, self.own_materials = Notice(error=True), Text()
        self._catalog = self._read_catalog()
        self.form, by_role = Form(), Form()
        self._add_general(units)
        for role in _ROLES:
            picker = MaterialPicker(self._catalog, translate("BeamWorkbench", "The default"))
            by_role.add(f"roles.{role}.material", captions.roles()[role], picker)
        self.rows = {**self.form.rows, **by_role.rows}
        for path, line in self.rows.items():
            line.field.set_value(self._get(path))
            line.field.edited.connect(partial(self._edited, path))
        roles = Fold(translate("BeamWorkbench", "Material by role"), by_role)
        roles.set_open(any(line.field.value() for line in by_role.rows.values()))
        self.site = SiteForm(self._settings.get("site"), units)
        self.site.set_open(self.site.site() is not None)
        self.site.edited.connect(self._site_edited)
        parts = (self.form, self.site, roles, self._make_materials())
        self.arrange(self.message, column(*parts, None, margin=4))
        self._show_materials()

    def settings(self) -> dict[str, Any]:
        return copy.deepcopy(self._settings)

    def validate(self) -> bool:
        self._mark()
        return all_well(self.rows.values()) and self.site.validate() and not self.message.text()

    def import_materials(self, path: str) -> None:
        """A row replaces the one of its name. A file with any fault changes nothing."""
        try:
            rows = load_materials(path)
            names = {row["name"].casefold() for row in rows}
            kept = [row for row in self._catalog.rows if row["name"].casefold() not in names]
            catalog = Catalog([*kept, *rows])
        except InputError as error:
            self.import_message.say(str(error))
        else:
            self._use(catalog)

    def _read_catalog(self) -> Catalog:
        try:
            return Catalog(self._settings.get("materials", ()))
        except InputError as error:
            self.message.say(str(error))
            return Catalog()

    def _add_general(self, units: Units) -> None:
        add = self.form.add
        add(
            "defaults.material",
            translate("BeamWorkbench", "Default material"),
            MaterialPicker(self._catalog, translate("BeamWorkbench", "None")),
            translate(
                "BeamWorkbench", "For each member that has no material of its own or by role"
            ),
        )
        add_wall_weight(self.form, units)
        add(
            "rough_sawn",
            translate("BeamWorkbench", "Rough-sawn"),
            _SizesInput(translate("BeamWorkbench", "none, or such as 2x8; 6x6")),
            translate(
                "BeamWorkbench",
                "Sizes that really are as large as drawn. Other lumber that is drawn at its "
                "nominal size is checked at the smaller, dressed size.",
            ),
        )
        add(
            "up",
            translate("BeamWorkbench", "Up axis"),
            ChoiceInput({axis: axis.upper() for axis in "zyx"}),
            translate("BeamWorkbench", "Z, unless the model was imported lying on its side"),
        )
        add(
            "gap",
            translate("BeamWorkbench", "Gap tolerance"),
            QuantityInput(units, DIMENSION),
            translate(
                "BeamWorkbench", "A member drawn this far above a support still rests on it."
            ),
        )
        add(
            "span_tables",
            translate("BeamWorkbench", "IRC span tables"),
            FlagInput(translate("BeamWorkbench", "Use their assumptions")),
            translate(
                "BeamWorkbench",
                "For repetitive joists and rafters: their own weight is part of the dead load, "
                "dead load and deflection are taken in plan, and total deflection has no limit.",
            ),
        )

    def _make_materials(self) -> Fold:
        self.import_message = Notice(error=True)
        load = button(
            translate("BeamWorkbench", "Import CSV…"),
            self._ask_file,
            translate("BeamWorkbench", "The values are copied into the document."),
        )
        self.remove_button = button(
            translate("BeamWorkbench", "Remove all"), lambda: self._use(Catalog())
        )
        parts = (self.own_materials, self.import_message, row(load, self.remove_button, None))
        fold = Fold(translate("BeamWorkbench", "Your own materials"), *parts)
        fold.set_open()
        return fold

    def _get(self, path: str) -> Any:
        value: Any = self._settings
        for name in path.split("."):
            value = value.get(name) if isinstance(value, Mapping) else None
        if isinstance(value, Mapping):  # a wall's weight, by case
            value = summed(value.get("D"))
        return value or {"up": "z", "gap": exact_length(ReadOptions.gap)}.get(path)

    def _edited(self, path: str) -> None:
        put(self._settings, path.split("."), self.rows[path].field.value() or None)
        self._mark()

    def _site_edited(self) -> None:
        put(self._settings, ["site"], self.site.site())
        self._mark()

    def _mark(self) -> None:
        self.message.say()
        if mark_problems(self.rows.values()):
            return
        try:
            Settings(self._settings)
        except InputError as error:
            if line := self.rows.get(error.field.partition("[")[0]):
                line.mark(error.message)
            elif not error.field.startswith("site."):  # which its own form marks
                self.message.say(str(error))

    def _ask_file(self) -> None:
        path, _ = QtWidgets.QFileDialog.getOpenFileName(
            self,
            translate("BeamWorkbench", "Import materials"),
            "",
            translate("BeamWorkbench", "Tables (*.csv *.txt)"),
        )
        if path:
            self.import_materials(path)

    def _use(self, catalog: Catalog) -> None:
        self._catalog = catalog
        put(self._settings, ["materials"], catalog.rows or None)
        for line in self.rows.values():
            if isinstance(line.field, MaterialPicker):
                line.field.set_catalog(catalog)
        self.import_message.say()
        self._show_materials()
        self._mark()

    def _show_materials(self) -> None:
        names = list(dict.fromkeys(row["name"] for row in self._catalog.rows))
        none = translate("BeamWorkbench", "Add products that the built-in tables lack.")
        self.own_materials.say(captions.some(names) or none)
        self.remove_button.setEnabled(bool(names))
