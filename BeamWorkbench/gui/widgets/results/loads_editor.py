"""The loads of every use, and which floors and roofs have which."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from ....engine.base.display import Units
from ....engine.base.errors import InputError
from ....framing.settings.model_settings import read_wall
from ...qt import Qt, QtGui, QtWidgets, Signal, translate
from ..common import captions
from ..common.controls import Fold, Notice, Text, button, column, holder, qcolor, row, tooltip
from ..common.form import Form, all_well, mark_problems
from ..common.inputs import ChoiceInput
from ..settings.area_load_form import AreaLoadForm, add_wall_weight, in_brief, preset_names
from ..settings.site_form import SiteForm
from .load_groups import LoadGroup, Loads, PlaneLoads

_NAME_WIDTH = 4.5  # lines of text, so that the planes' buttons line up


def _swatch(group: LoadGroup) -> Any:
    pixmap = QtGui.QPixmap(14, 14)
    pixmap.fill(qcolor(group.color))
    return pixmap


def _name(group: LoadGroup, units: Units) -> str:
    return f"{captions.uses()[group.use]}: {in_brief(group.values, units)}"


class GroupBlock(QtWidgets.QWidget):
    """One load: its values in a line, and their fields folded away."""

    removed = Signal()

    def __init__(self, group: LoadGroup, planes: Sequence[str], units: Units, site: Any) -> None:
        super().__init__()
        self.group = group
        self.values = AreaLoadForm({"use": group.use, **group.values}, units, site=site)
        self.values.keep_to_values()
        self._at_first = self.values.load()
        self.remove_button = button(
            translate("BeamWorkbench", "Remove this load"), self.removed.emit
        )
        on = translate("BeamWorkbench", "On {target}").format(target=captions.some(planes))
        nowhere = translate("BeamWorkbench", "On no floor or roof")
        self.fold = Fold(captions.uses()[group.use], self.values, row(None, self.remove_button))
        brief = in_brief(group.values, units)
        if group.from_site:
            brief = translate("BeamWorkbench", "{loads}, and the site's").format(loads=brief)
        self.fold.set_summary(brief)
        swatch = QtWidgets.QFrame()
        swatch.setFixedWidth(10)
        swatch.setStyleSheet(f"QFrame {{ background: {qcolor(group.color).name()}; }}")
        self.fold.layout().insertWidget(1, Text(on if planes else nowhere))
        self.setLayout(row(swatch, self.fold))

    def change(self) -> Mapping[str, Any] | None:
        return None if self.values.load() == self._at_first else self.values.load()


class LoadsEditor(QtWidgets.QWidget):
    applied = Signal(object, object, object)  # groups with their new values, wall weight, site
    removed = Signal(object)
    assigned = Signal(object, object)  # a plane, and a group or the name of a preset
    plane_chosen = Signal(object)  # the keys of its members
    focused = Signal()  # a load was opened or closed

    def __init__(self) -> None:
        super().__init__()
        self._loads: Loads | None = None
        self._units = Units()
        self.blocks: list[GroupBlock] = []
        self.choices: dict[str, ChoiceInput] = {}  # by the name of a plane
        self._content = QtWidgets.QWidget()
        self._walls, self.site = Form(), SiteForm(None, self._units)
        self.locked = Notice()
        self.pending = Notice(
            translate("BeamWorkbench", "The results are still those of the old loads.")
        )
        self.apply_button = button(translate("BeamWorkbench", "Apply"), self.apply)
        self.discard_button = button(translate("BeamWorkbench", "Discard"), self._fill)
        line = row(self.pending, self.apply_button, self.discard_button)
        line.setStretch(0, 1)
        self.bar = holder(line)  # its owner puts it where it stays in sight
        self.bar.hide()
        self.setLayout(column(self.locked))

    def show_loads(self, loads: Loads | None, units: Units, locked: str = "") -> None:
        """What is being typed stays for as long as the loads are the same."""
        if (loads, units) != (self._loads, self._units):
            self._loads, self._units = loads, units
            self._fill()
        self.locked.say(locked)
        for each in (self._content, self.bar):
            each.setEnabled(not locked)

    def in_focus(self) -> tuple[Sequence[LoadGroup], Sequence[PlaneLoads]]:
        """The loads that are open, or else all of them, with their planes."""
        if self._loads is None:
            return (), ()
        if groups := [block.group for block in self.blocks if block.fold.is_open()]:
            return groups, [p for p in self._loads.planes if any(g in groups for g in p.groups)]
        return self._loads.groups, self._loads.planes

    def apply(self) -> None:
        changed = [(block, load) for block in self.blocks if (load := block.change())]
        valid = self.site.validate() and all(block.values.validate() for block, _ in changed)
        if valid and self._wall_is_valid():
            loads = [(block.group, load) for block, load in changed]
            self.applied.emit(loads, self.wall.value(), self.site.site())

    def keyPressEvent(self, event: Any) -> None:
        if event.key() in (Qt.Key_Return, Qt.Key_Enter) and not self.bar.isHidden():
            self.apply()
        else:
            super().keyPressEvent(event)

    def _wall_is_valid(self) -> bool:
        rows = self._walls.rows
        if not mark_problems(rows.values()) and self.wall.value():
            try:
                read_wall(self.wall.value())
            except InputError as error:
                rows["wall"].mark(error.message)
        return all_well(rows.values())

    def _edited(self) -> None:
        assert self._loads is not None
        typed = any(block.change() for block in self.blocks) or (
            (self.wall.value(), self.site.site()) != (self._loads.wall, self._loads.site or None)
        )
        self.bar.setVisible(typed)
        # These take effect at once, and would throw away what is typed.
        for each in (self._planes, *(block.remove_button for block in self.blocks)):
            each.setEnabled(not typed)

    def _fill(self) -> None:
        was_open = {(b.group.use, b.group.entries) for b in self.blocks if b.fold.is_open()}
        site_open = self.site.is_open()
        self._content.hide()
        self._content.deleteLater()
        self.bar.hide()
        self.blocks, self.choices, loads = [], {}, self._loads
        self.site = SiteForm(loads.site if loads else None, self._units)
        self.site.edited.connect(self._edited)
        self._content = holder(self._lay_out(loads)) if loads else QtWidgets.QWidget()
        self.site.set_open(site_open)
        for block in self.blocks:
            block.fold.set_open((block.group.use, block.group.entries) in was_open)
            block.fold.header.toggled.connect(lambda *_: self.focused.emit())
        self.layout().addWidget(self._content)
        self._content.show()

    def _lay_out(self, loads: Loads) -> Any:
        for group in loads.groups:
            names = [plane.name for plane in loads.planes if group in plane.groups]
            block = GroupBlock(group, names or group.names, self._units, loads.site)
            block.values.edited.connect(self._edited)
            block.removed.connect(partial(self.removed.emit, group))
            self.blocks.append(block)
        self._walls = Form()
        self.wall = add_wall_weight(self._walls, self._units)
        self.wall.set_value(loads.wall)
        self.wall.edited.connect(self._edited)
        self._walls.rows["wall"].set_shown(loads.has_walls or loads.wall is not None)
        self._planes = holder(column(*(self._plane(plane, loads) for plane in loads.planes)))
        title = translate("BeamWorkbench", "Area loads. Click one to change it.")
        if not loads.groups:
            title = translate("BeamWorkbench", "No area load is given yet.")
        planes = translate("BeamWorkbench", "Floors and roofs") if loads.planes else ""
        parts = (*self.blocks, self._walls, Text(planes, bold=True), self._planes)
        return column(self.site, Text(title, bold=True), *parts)

    def _plane(self, plane: PlaneLoads, loads: Loads) -> Any:
        show = button(
            plane.name,
            partial(self.plane_chosen.emit, list(plane.members)),
            translate("BeamWorkbench", "Select its members in the 3D view"),
        )
        show.setStyleSheet(f"QPushButton {{ min-width: {_NAME_WIDTH}em; padding: 4px; }}")
        show.setSizePolicy(QtWidgets.QSizePolicy.Fixed, QtWidgets.QSizePolicy.Fixed)
        if not plane.simple:
            text = Text("\n".join(_name(group, self._units) for group in plane.groups))
            tip = translate(
                "BeamWorkbench",
                "It has several loads, or one on its decking or on some of its members. Change "
                "their values above, or select the members and press Area Load.",
            )
            text.setToolTip(tooltip(tip))
            return row(show, text)
        # Dead load alone is a layer on another load, and no load for a whole plane.
        offered = {
            place: group
            for place, group in enumerate(loads.groups)
            if group in plane.groups or group.cases.keys() != {"D"}
        }
        choices: dict[Any, str] = {n: _name(group, self._units) for n, group in offered.items()}
        new = translate("BeamWorkbench", "New: {preset}")
        choices |= {name: new.format(preset=text) for name, text in preset_names().items()}
        now = loads.groups.index(plane.groups[0]) if len(plane.groups) == 1 else None
        several = " + ".join(_name(group, self._units) for group in plane.groups)
        choice = self.choices[plane.name] = ChoiceInput(
            blank=several or translate("BeamWorkbench", "No load: choose one…")
        )
        choice.setToolTip(tooltip(several))

        def reset() -> None:
            choice.set_choices(choices, now)
            for line, group in enumerate(offered.values(), now is None):
                choice.setItemIcon(line, QtGui.QIcon(_swatch(group)))

        def chosen() -> None:
            value = choice.value()
            reset()  # it shows the new load only once that is in force
            if value != now:
                self.assigned.emit(plane, offered.get(value, value))

        reset()
        choice.edited.connect(chosen)
        return row(show, choice)
