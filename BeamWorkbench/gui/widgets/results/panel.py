"""Every member of the model with its result."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import Any

from ....engine.base.display import Units
from ....engine.model import WINDS, Post
from ....framing.result import FrameResult, Question
from ...qt import Qt, QtCore, QtWidgets, Signal, translate
from ..common.controls import Text, button, column, holder, row, status_name, tooltip
from ..common.inputs import ChoiceInput, FlagInput
from ..member.card import MemberCard
from ..member.summary import tally, worst
from .joints import JointsTab
from .table import MemberTable
from .table_model import ResultsModel
from .todo import TodoTab
from .totals import LoadsTab, SkippedTab, WarningsTab

_MANY = 30  # members, beyond which like ones are grouped unless the user says otherwise


def _has_wind(result: FrameResult) -> bool:
    """The balance has every load but those across a post."""
    members = (member.named.result.member for member in result.members)
    across = (load.case for each in members if isinstance(each, Post) for load in each.lateral)
    return any(case in WINDS for case in (*result.balance, *across))


class ResultsPanel(QtWidgets.QWidget):
    selected = Signal(object)  # a list of piece keys, as are the two requests for many
    edit_requested = Signal(object)
    size_requested = Signal(object)
    zoom_requested = Signal(str)
    report_requested = Signal(str)
    fade_toggled = Signal(bool)
    check_requested = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle(translate("BeamWorkbench", "Beam results"))
        self._result: FrameResult | None = None
        self._units = Units()
        self._selected: list[str] = []
        self._in_card = ""
        self._quiet = False  # the selection is being set from here, not by the user
        self._unfilled: set[Any] = set()  # tabs are filled when they are opened
        self._grouping_chosen = False
        self.model = ResultsModel()
        self._make_table()
        self._make_card()
        self._make_tabs()
        self._splitter = QtWidgets.QSplitter(Qt.Vertical)
        self._splitter.addWidget(self.tabs)
        self._splitter.addWidget(self.card)
        self._splitter.setChildrenCollapsible(False)
        self._splitter.setSizes([3000, 2300])
        self.setLayout(column(self._make_head(), self._splitter, margin=4))
        self.layout().setStretch(1, 1)
        self.set_result(None, self._units)

    def set_result(
        self, result: FrameResult | None, units: Units, outdated: Collection[str] | bool = ()
    ) -> None:
        self._result, self._units = result, units
        members = result.members if result else ()
        if isinstance(outdated, bool):
            outdated = [member.piece.key for member in members] if outdated else ()
        pieces = result.frame.pieces if result else {}
        self._selected = [key for key in self._selected if key in pieces]
        if not self._grouping_chosen:
            self.model.grouped = len(members) > _MANY
            self.group.set_value(self.model.grouped)
        self.model.set_members(members, units, frozenset(outdated))
        self._unfilled = {self.joints, self.skipped, self.loads, self.warnings}
        self._fill_tab()
        self._show_totals()
        self._show_card()

    def set_outdated(self, outdated: Collection[str] | bool) -> None:
        self.set_result(self._result, self._units, outdated)

    def set_faded(self, faded: bool) -> None:
        self.fade.set_value(faded)

    def selected_keys(self) -> list[str]:
        return list(self._selected)

    def select(self, keys: Iterable[str]) -> None:
        """Follows a selection that was made elsewhere, and so emits nothing."""
        pieces = self._result.frame.pieces if self._result else {}
        keys = [key for key in dict.fromkeys(keys) if key in pieces]
        if set(keys) == set(self._selected):
            return
        self._selected = keys
        self.model.open_for(keys)
        self._show_selection()
        self._show_card()
        line = self.model.row_of(keys[0]) if keys else None
        if line is not None:
            self.table.scrollTo(self.model.index(line, 0))

    def next_ng(self) -> str | None:
        """Goes to the failure after the selected member, in the table's order, and around."""
        model = self.model
        failures = sum(model.status(key) == "NG" for key in model.members)
        if sum(model.status(key) == "NG" for key in model.order) < failures:
            self.status_filter.set_value("")
            self.search.clear()
            self._filter()
        last = self._selected[-1] if self._selected else None
        start = model.order.index(last) + 1 if last in model.order else 0
        order = model.order[start:] + model.order[:start]
        key = next((key for key in order if model.status(key) == "NG"), None)
        if key is not None:
            self.tabs.setCurrentIndex(0)
            self.go_to(key)
        return key

    def next_question(self) -> Question | None:
        """Opens the to-do list, or if that is in sight, its next question."""
        if not self.todo.question:
            return None
        if self.todo.isVisible():
            self.todo.open_next()
        else:
            self.open_question(self.todo.question)
        return self.todo.question

    def open_question(self, question: Question) -> None:
        self.tabs.setCurrentWidget(self.todo)
        if question in self.todo.questions:
            self.todo.open(self.todo.questions.index(question))

    def go_to(self, key: str) -> None:
        self.select([key])
        self.selected.emit([key])
        self.zoom_requested.emit(key)

    def sizeHint(self) -> Any:
        return QtCore.QSize(400, 600)

    def resizeEvent(self, event: Any) -> None:
        wide = self.width() > max(640, 1.3 * self.height())
        self._splitter.setOrientation(Qt.Horizontal if wide else Qt.Vertical)

    def _make_head(self) -> Any:
        self.totals, self.scope = Text(bold=True), Text()
        self.check_button = button(
            translate("BeamWorkbench", "Check All"), self.check_requested.emit
        )
        self.next_button = button(
            translate("BeamWorkbench", "Next NG"),
            self.next_ng,
            translate("BeamWorkbench", "Zoom to the next member that fails"),
        )
        self.question_button = button(
            translate("BeamWorkbench", "Next Question"),
            self.next_question,
            translate("BeamWorkbench", "Zoom to the next question that keeps members gray"),
        )
        head = row(self.totals, self.check_button, self.question_button, self.next_button)
        head.setStretch(0, 1)
        return column(head, self.scope)

    def _make_table(self) -> None:
        self.table = table = MemberTable(self.model)
        table.selectionModel().selectionChanged.connect(self._rows_chosen)
        table.activated.connect(lambda at: self.zoom_requested.emit(self.model.keys[at.row()]))
        self.model.arranged.connect(self._show_selection)

    def _make_card(self) -> None:
        self.card = MemberCard()
        self.card.report_requested.connect(lambda: self.report_requested.emit(self._in_card))
        self.card.edit_requested.connect(lambda: self.edit_requested.emit(self.selected_keys()))
        self.card.answer_requested.connect(self.open_question)
        self.card.question.piece_chosen.connect(self.go_to)
        self.card.size_requested.connect(
            lambda: self.size_requested.emit([k for k in self._selected if k in self.model.members])
        )

    def _make_tabs(self) -> None:
        statuses = {status: status_name(status) for status in ("NG", "UNCHECKED", "OUTDATED", "OK")}
        self.status_filter = ChoiceInput({"": translate("BeamWorkbench", "All"), **statuses})
        self.status_filter.edited.connect(self._filter)
        self.search = QtWidgets.QLineEdit()
        self.search.setPlaceholderText(translate("BeamWorkbench", "Filter"))
        tip = translate("BeamWorkbench", "By mark, label, role, size, material or governing check")
        self.search.setToolTip(tooltip(tip))
        self.search.setClearButtonEnabled(True)
        self.search.textChanged.connect(self._filter)
        self.fade = FlagInput(translate("BeamWorkbench", "Fade all but members"))
        tip = translate("BeamWorkbench", "See and click the framing under decking and in walls")
        self.fade.setToolTip(tooltip(tip))
        self.fade.edited.connect(lambda: self.fade_toggled.emit(self.fade.isChecked()))
        self.group = FlagInput(translate("BeamWorkbench", "Group like members"))
        tip = translate(
            "BeamWorkbench",
            "Members of one role, size, material, span and status share the row of their worst. "
            "Its arrow opens the group.",
        )
        self.group.setToolTip(tooltip(tip))
        self.group.edited.connect(self._grouping_edited)
        filters, switches = row(self.status_filter, self.search), row(self.group, self.fade)
        members = holder(column(filters, self.table, switches, margin=2))
        self.skipped, self.loads, self.warnings = SkippedTab(), LoadsTab(), WarningsTab()
        self.skipped.selected.connect(self._skipped_chosen)
        self.joints = JointsTab()
        self.joints.selected.connect(self._skipped_chosen)
        self.todo = TodoTab()
        self.todo.piece_chosen.connect(self.go_to)
        self.tabs = QtWidgets.QTabWidget()
        # With the usual padding, six tabs do not fit a side panel.
        self.tabs.tabBar().setStyleSheet("QTabBar::tab { padding: 4px 5px; min-width: 0px; }")
        self.tabs.addTab(members, translate("BeamWorkbench", "Members"))
        self.tabs.addTab(self.todo, "")
        self.tabs.addTab(self.loads, translate("BeamWorkbench", "Loads"))
        self.tabs.addTab(self.joints, translate("BeamWorkbench", "Joints"))
        self.tabs.addTab(self.skipped, translate("BeamWorkbench", "Skipped"))
        self.tabs.addTab(self.warnings, "")
        self.tabs.currentChanged.connect(self._fill_tab)

    def _fill_tab(self, *_: object) -> None:
        tab = self.tabs.currentWidget()
        if tab in self._unfilled:
            self._unfilled.remove(tab)
            tab.show_result(self._result, self._units)
        self._place_card()

    def _place_card(self) -> None:
        """A long list needs the room more than an empty card does."""
        long = self.tabs.currentWidget() in (self.todo, self.loads) or self.model.grouped
        was_hidden = self.card.isHidden()
        on_joints = self.tabs.currentWidget() is self.joints  # which has its own fields below
        self.card.setVisible((bool(self._selected) or not long) and not on_joints)
        if was_hidden and self._selected:
            self._splitter.refresh()
            QtCore.QCoreApplication.sendPostedEvents(None, QtCore.QEvent.LayoutRequest)
            self.table.scrollTo(self.table.currentIndex())

    def _grouping_edited(self) -> None:
        self._grouping_chosen = True
        self.model.set_grouped(self.group.isChecked())

    def _filter(self, *_: object) -> None:
        self.model.set_filter(self.status_filter.value(), self.search.text())

    def _show_totals(self) -> None:
        statuses = [self.model.status(key) for key in self.model.members]
        nothing = translate("BeamWorkbench", "No members checked")
        failing = sum(joint.fails for joint in self._result.joints) if self._result else 0
        joints = translate("BeamWorkbench", "Joints NG: {count}").format(count=failing)
        self.totals.say(tally(statuses) or nothing, joints if failing else "")
        gravity = translate("BeamWorkbench", "For gravity loads only: no member has wind on it.")
        self.scope.say(gravity if self._result and statuses and not _has_wind(self._result) else "")
        outdated = "OUTDATED" in statuses
        self.check_button.setVisible(outdated or not statuses)
        questions = len(self._result.questions) if self._result else 0
        self.question_button.setVisible(bool(questions) and not outdated)
        self.tabs.setTabText(
            self.tabs.indexOf(self.todo),
            translate("BeamWorkbench", "To do ({count})").format(count=questions),
        )
        self.next_button.setVisible("NG" in statuses or (bool(statuses) and not questions))
        self.next_button.setEnabled("NG" in statuses)
        self.loads.setEnabled(not outdated)
        self.loads.outdated.setVisible(outdated)
        count = len((*self._result.warnings, *self._result.not_checked)) if self._result else 0
        place = self.tabs.indexOf(self.warnings)
        self.tabs.setTabText(
            place, translate("BeamWorkbench", "Notes ({count})").format(count=count)
        )

    def _show_selection(self) -> None:
        model, selection = self.model, QtCore.QItemSelection()
        lines = {line for line in map(model.row_of, self._selected) if line is not None}
        starts = sorted(line for line in lines if line - 1 not in lines)
        ends = sorted(line for line in lines if line + 1 not in lines)
        for start, end in zip(starts, ends, strict=True):
            selection.select(model.index(start, 0), model.index(end, model.columnCount() - 1))
        chooser, flags = self.table.selectionModel(), QtCore.QItemSelectionModel
        self._quiet = True
        chooser.select(selection, flags.ClearAndSelect)
        if starts:
            chooser.setCurrentIndex(model.index(starts[0], 0), flags.NoUpdate)
        self._quiet = False

    def _rows_chosen(self, *_: object) -> None:
        if not self._quiet:
            ranges = self.table.selectionModel().selection()
            spans = (ranges.at(index) for index in range(ranges.count()))
            lines = {line for span in spans for line in range(span.top(), span.bottom() + 1)}
            self._selected = [key for line in sorted(lines) for key in self.model.stands_for(line)]
            self._show_card()
            self.selected.emit(self.selected_keys())

    def _skipped_chosen(self, keys: list[str]) -> None:
        self.select(keys)
        self.selected.emit(keys)

    def _show_card(self) -> None:
        members = self.model.members
        chosen = [members[key] for key in self._selected if key in members]
        shown = worst(chosen)
        self._place_card()
        if shown:
            self._in_card = shown.piece.key
            outdated = any(self.model.status(m.piece.key) == "OUTDATED" for m in chosen)
            self.card.show_member(shown.named, self._units, outdated, self._result)
            if len(chosen) > 1:
                text = translate("BeamWorkbench", "{title} (the worst of {count})")
                self.card.title.say(text.format(title=self.card.title.text(), count=len(chosen)))
        elif self._selected and self._result:
            piece = self._result.frame.pieces[self._selected[0]]
            self.card.show_message(piece.label, piece.skipped)
        else:
            self.card.clear()
