"""The results panel's other tabs: the skipped solids, and where the load goes."""

from __future__ import annotations

from ...engine.display import Units
from ...engine.model import CASES
from ...framing.result import FrameResult
from ..qt import QtWidgets, Signal, translate
from . import words
from .parts import Notice, Text, column, holder, scrolling
from .tables import TextTable

_NOTHING = 0.5  # lb


class SkippedTab(QtWidgets.QWidget):
    selected = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        headings = (
            translate("BeamWorkbench", "Solid"),
            translate("BeamWorkbench", "Role"),
            translate("BeamWorkbench", "Why it is not checked"),
        )
        self.table = TextTable(headings)
        self.keys: list[str] = []
        self.setLayout(column(self.table))
        self.table.itemSelectionChanged.connect(self._chosen)

    def show_result(self, result: FrameResult | None, units: Units) -> None:
        pieces, roles = result.skipped if result else (), words.roles()
        unread = result.frame.unread if result else ()
        self.keys = [each.key for each in pieces] + [each.key for each in unread]
        rows = [(piece.label, roles[piece.role], piece.skipped) for piece in pieces]
        rows += [(solid.label, "", " ".join(solid.problems)) for solid in unread]
        self.table.blockSignals(True)
        self.table.set_rows(rows)
        self.table.blockSignals(False)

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
            translate("BeamWorkbench", "Grounded"),
            translate("BeamWorkbench", "Unresolved"),
        )
        self.balance = TextTable(headings, most_rows=len(CASES))
        self.foundations = TextTable()
        self.foundations.setMinimumHeight(10 * self.fontMetrics().height())
        self._balance_title, self._foundations_title = Text(bold=True), Text(bold=True)
        self.unresolved, self.criteria = Notice(), Text()
        self.outdated = Notice(translate("BeamWorkbench", "Outdated: the model has changed."))
        layout = column(
            *(self.outdated, self.criteria, self._balance_title, self.balance, self.unresolved),
            *(self._foundations_title, self.foundations),
            margin=4,
        )
        layout.setStretch(6, 1)
        self.setLayout(column(scrolling(holder(layout))))

    def show_result(self, result: FrameResult | None, units: Units) -> None:
        def forces(*pounds: float) -> list[str]:
            return [units.number(each, "lb", 0, group=True) for each in pounds]

        unit, balance = units.label("lb"), result.balance if result else {}
        self.criteria.say(*result.criteria if result else ())
        self._balance_title.say(translate("BeamWorkbench", "Balance, {unit}").format(unit=unit))
        self.balance.set_rows(
            [(case, *forces(b.applied, b.grounded, b.unresolved)) for case, b in balance.items()],
            figures=(1, 2, 3),
        )
        lost = translate("BeamWorkbench", "Some load does not reach the ground.")
        self.unresolved.say(
            lost if any(abs(b.unresolved) > _NOTHING for b in balance.values()) else ""
        )
        title = translate("BeamWorkbench", "Foundation reactions, {unit} (negative is uplift)")
        self._foundations_title.say(title.format(unit=unit))
        cases = list(balance)
        ends = translate("BeamWorkbench", "Max"), translate("BeamWorkbench", "Min")
        self.foundations.set_headings((translate("BeamWorkbench", "Under"), *cases, *ends))
        rows = [
            (f.label, *forces(*(f.by_case.get(case, 0.0) for case in cases), f.max, f.min))
            for f in (result.foundations if result else ())
        ]
        self.foundations.set_rows(rows, figures=range(1, len(cases) + 3))


class WarningsTab(QtWidgets.QPlainTextEdit):
    def __init__(self) -> None:
        super().__init__()
        self.setReadOnly(True)

    def show_result(self, result: FrameResult | None, units: Units) -> None:
        self.setPlainText("\n\n".join(result.warnings if result else ()))
