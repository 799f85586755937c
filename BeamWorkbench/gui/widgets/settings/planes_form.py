"""The planes of framing that Check All found, to be confirmed in one step."""

from __future__ import annotations

from collections.abc import Collection
from functools import partial
from itertools import count
from typing import Any

from ....engine.base.display import Units
from ....engine.base.errors import InputError
from ....engine.materials.catalog import Catalog
from ....framing.result import FrameResult, Plane
from ....framing.settings.model_settings import read_wall
from ....framing.settings.uses import WALL_PRESET
from ...qt import QtWidgets, Signal, translate
from ..common.captions import some
from ..common.controls import Fold, Notice, Text, button, column, holder, row
from ..common.form import Form, all_well, mark_problems
from ..common.inputs import FlagInput
from ..common.material_picker import MaterialPicker
from ..common.panel import Panel
from ..common.quantities import SLOPE
from .area_load_form import AreaLoadForm, add_wall_weight, in_brief
from .site_form import SiteForm


class PlaneBlock(QtWidgets.QWidget):
    """One plane: its preset in sight, and the values behind it folded away."""

    pointed_at = Signal()

    def __init__(self, plane: Plane, marks: list[str], units: Units, site: Any) -> None:
        super().__init__()
        self._units, self._name, self._use = units, plane.name, plane.use
        load = {"name": plane.name, "use": plane.use, "on": list(plane.members)}
        self.values = AreaLoadForm(load, units, site=site)
        self.values.advice.hide()
        self.loaded = FlagInput(plane.name)
        self.loaded.set_value(True)
        self.loaded.setStyleSheet("QCheckBox { font-weight: bold; }")
        self.loaded.setToolTip(
            translate("BeamWorkbench", "Clear this to give its load later, in the to-do list.")
        )
        self.show_button = button(
            translate("BeamWorkbench", "Show"),
            self.pointed_at.emit,
            translate("BeamWorkbench", "Select its members in the 3D view"),
        )
        self.preset = self.values.form["preset"]
        self.values.form.rows["preset"].label.hide()
        self.fold = Fold(translate("BeamWorkbench", "Loads"), self.values)
        self._details = holder(column(self.preset, self.fold))
        head = row(self.loaded, self.show_button)
        head.setStretch(0, 1)
        self.setLayout(column(head, Text(self._describe(plane, marks)), self._details))
        self.loaded.toggled.connect(self._details.setEnabled)
        self.values.edited.connect(self._summarize)
        self._summarize()

    def _describe(self, plane: Plane, marks: list[str]) -> str:
        units = self._units
        text = translate("BeamWorkbench", "{area} at height {height}").format(
            area=units.quantity(plane.area / 144, "ft2", 0), height=units.length(plane.elevation)
        )
        if abs(plane.slope) > 0.05:
            pitch = SLOPE.shown(abs(plane.slope), units)
            text += ", " + translate("BeamWorkbench", "slope {slope}").format(slope=pitch)
        return f"{text}\n{some(marks)}"

    def follow_use(self, taken: Collection[str]) -> None:
        """So that "Floor 1" does not go on into the reports as the name of a deck."""
        load = self.values.load()
        if load.get("name") == self._name and load["use"] != self._use:
            names = (f"{load['use'].capitalize()} {number}" for number in count(1))
            self._name, self._use = next(n for n in names if n not in taken), load["use"]
            self.values.rename(self._name)
        self.loaded.setText(self.values.load().get("name", self._name).replace("&", "&&"))

    def _summarize(self) -> None:
        self.fold.set_summary(in_brief(self.values.load(), self._units))


class PlanesForm(Panel):
    plane_selected = Signal(object)

    def __init__(
        self,
        result: FrameResult,
        catalog: Catalog,
        units: Units,
        ask_material: bool,
        ask_wall: bool = False,
        site: Any = None,
    ) -> None:
        super().__init__(translate("BeamWorkbench", "Check All"))
        self.form = Form()
        self.picker = self.form.add(
            "material",
            translate("BeamWorkbench", "Default material"),
            MaterialPicker(catalog),
            translate("BeamWorkbench", "You can change it later, by role or member by member."),
        )
        self.form.rows["material"].set_shown(ask_material)
        self.picker.edited.connect(lambda: self.form.rows["material"].mark(""))
        add_wall_weight(self.form, units).set_value(WALL_PRESET)
        has_studs = any(piece.role == "stud" for piece in result.frame.pieces.values())
        self.form.rows["wall"].set_shown(ask_wall and has_studs)
        self.blocks: list[PlaneBlock] = []
        self._loaded = [plane.name for plane in result.planes if plane.loaded]
        for plane in (plane for plane in result.planes if not plane.loaded):
            marks = [result.frame.pieces[key].mark for key in plane.members]
            block = PlaneBlock(plane, list(filter(None, marks)), units, site)
            block.pointed_at.connect(partial(self._point_at, plane))
            block.values.edited.connect(partial(self._block_edited, block))
            self.blocks.append(block)
        self.notice, self.site = Notice(), SiteForm(site, units)
        self.site.edited.connect(self._site_edited)
        body = column(
            Text(self._introduction()), self.notice, self.form, self.site, *self.blocks, None
        )
        body.setSpacing(12)
        self.arrange(column(), body)

    def say_loaded(self, marks: list[str]) -> None:
        """Names the members of these planes that have an area load already."""
        text = translate(
            "BeamWorkbench",
            "There is already an area load on {marks}. A member keeps its load, and gets only "
            "the load cases that it lacks.",
        )
        self.notice.say(text.format(marks=some(marks)) if marks else "")

    def area_loads(self) -> list[dict[str, Any]]:
        return [block.values.load() for block in self.blocks if block.loaded.isChecked()]

    def material(self) -> str | None:
        return None if self.picker.isHidden() else self.picker.value()

    def wall(self) -> str | None:
        return None if self.form["wall"].isHidden() else self.form["wall"].value()

    def validate(self) -> bool:
        if not mark_problems(self.form.rows.values()) and self.wall():
            try:
                read_wall(self.wall())
            except InputError as error:
                self.form.rows["wall"].mark(error.message)
        if not self.picker.isHidden() and not self.material():
            self.form.rows["material"].mark(translate("BeamWorkbench", "Choose a material."))
        chosen = (block for block in self.blocks if block.loaded.isChecked())
        valid = all_well(self.form.rows.values()) and self.site.validate()
        return valid and all(block.values.validate() for block in chosen)

    def _site_edited(self) -> None:
        for block in self.blocks:
            block.values.follow_site(self.site.site())

    def _block_edited(self, block: PlaneBlock) -> None:
        block.follow_use([*self._loaded, *(b.values.load().get("name", "") for b in self.blocks)])

    def _point_at(self, plane: Plane) -> None:
        self.plane_selected.emit(list(plane.members))

    def _introduction(self) -> str:
        if not self.blocks:
            return translate("BeamWorkbench", "No floor or roof was found that needs a load.")
        return translate(
            "BeamWorkbench",
            "Confirm what each floor or roof is used for. The loads are starting points: give "
            "the site for its own snow and wind. You can change them later in the Loads tab.",
        )
