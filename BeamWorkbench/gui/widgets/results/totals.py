"""The results panel's other tabs: the skipped solids, and where the load goes."""

from __future__ import annotations

from ....engine.base.display import Units
from ....engine.model import CASES
from ....framing.result import FrameResult
from ...qt import QtWidgets, Signal, translate
from ..common import captions
from ..common.controls import Notice, Text, column, holder, scrolling
from ..common.tables import ForceTable, TextTable, forces
from .loads_editor import LoadsEditor

_NOTHING = 0.5  # lb


class SkippedTab(QtWidgets.QWidget):
    selected = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        headings = (
            translate("BeamWorkbench", "Solid"),
            translate("BeamWorkbench", "Role"),
            translate("BeamWorkbench", "Why the solid is not checked"),
        )
        self.table = TextTable(headings)
        self.keys: list[str] = []
        self.setLayout(column(self.table))
        self.table.chosen.connect(self._chosen)

    def show_result(self, result: FrameResult | None, units: Units) -> None:
        pieces, roles = result.skipped if result else (), captions.roles()
        unread = result.frame.unread if result else ()
        self.keys = [each.key for each in pieces] + [each.key for each in unread]
        rows = [(piece.label, roles[piece.role], piece.skipped) for piece in pieces]
        rows += [(solid.label, "", " ".join(solid.problems)) for solid in unread]
        self.table.set_rows(rows)

    def _chosen(self) -> None:
        line = self.table.current()
        if line is not None:
            self.selected.emit([self.keys[line]])


class LoadsTab(QtWidgets.QWidget):
    def __init__(self) -> None:
        super().__init__()
        headings = (
            translate("BeamWorkbench", "Case"),
            translate("BeamWorkbench", "Applied"),
            translate("BeamWorkbench", "To the ground"),
            translate("BeamWorkbench", "Not traced"),
        )
        self.balance = TextTable(headings, most_rows=len(CASES))
        self.foundations = ForceTable(most_rows=20)
        self._balance_title, self._foundations_title = Text(bold=True), Text(bold=True)
        self.unresolved, self.incomplete, self.criteria = Notice(), Notice(), Text()
        self.outdated = Notice(translate("BeamWorkbench", "Outdated: the model has changed."))
        self.editor = LoadsEditor()
        layout = column(
            *(self.outdated, self.editor, self._balance_title, self.balance, self.unresolved),
            *(self._foundations_title, self.incomplete, self.foundations, self.criteria, None),
            margin=4,
        )
        self.setLayout(column(scrolling(holder(layout)), self.editor.bar))

    def show_result(self, result: FrameResult | None, units: Units) -> None:
        unit, balance = units.label("lb"), result.balance if result else {}
        self.criteria.say(*result.criteria if result else ())
        self._balance_title.say(
            translate("BeamWorkbench", "Where the load goes, {unit}").format(unit=unit)
        )
        self.balance.set_rows(
            [
                (case, *forces(units, b.applied, b.grounded, b.unresolved))
                for case, b in balance.items()
            ],
            figures=(1, 2, 3),
        )
        lost = translate("BeamWorkbench", "Some load does not reach the ground.")
        self.unresolved.say(
            lost if any(abs(b.unresolved) > _NOTHING for b in balance.values()) else ""
        )
        title = translate("BeamWorkbench", "Foundation reactions, {unit} (negative is uplift)")
        self._foundations_title.say(title.format(unit=unit))
        found = sorted(
            result.foundations if result else (), key=lambda f: captions.natural(f.label)
        )
        places = [(f.label + " *" * (not f.complete), f.by_case, f.max, f.min) for f in found]
        self.foundations.show_forces(translate("BeamWorkbench", "Under"), places, units)
        short = translate(
            "BeamWorkbench",
            "* This foundation carries more than is shown. Some load above it is not known.",
        )
        self.incomplete.say("" if all(f.complete for f in found) else short)


class WarningsTab(QtWidgets.QPlainTextEdit):
    def __init__(self) -> None:
        super().__init__()
        self.setReadOnly(True)

    def show_result(self, result: FrameResult | None, units: Units) -> None:
        self.setPlainText("\n\n".join((*result.warnings, *result.not_checked) if result else ()))
