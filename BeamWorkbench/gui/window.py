"""Our part of FreeCAD's window: it shows the active document's session and its selection."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import Any

import FreeCAD

from ..document import objects
from ..engine.base.display import Units
from ..engine.base.errors import InputError
from ..framing.result import Question
from . import answering, joining, loading, preferences, selection
from .dialogs import explained, main_window, mention, tell
from .edits import EditObserver
from .qt import Qt, QtCore, QtWidgets, Signal, translate
from .report_tabs import ReportTabs
from .scene.scene import Scene
from .session import Session
from .tasks import check, check_all, settings, sizing, task
from .view_labels import ViewLabels, is_3d, mdi_area
from .widgets.common.controls import Notice, column, holder
from .widgets.member.summary import worst
from .widgets.results.panel import ResultsPanel
from .widgets.results.todo import typed_in

_MOST_TABS = 10  # reports opened at once


class Window(QtCore.QObject):
    toggled = Signal()  # colors, shading, fading or the panel went on or off

    def __init__(self) -> None:
        super().__init__()
        self.sessions: dict[str, Session] = {}
        self.selected: list[str] = []  # piece keys, in the active document
        self.by_csi: bool = preferences.recall("ShadeByCSI", False)
        self.with_path: bool = preferences.recall("LoadPath", False)
        self._scenes: dict[str, Scene] = {}
        self._in_workbench = False
        self._asking: set[str] = set()  # names of the documents that have open questions
        self._panel_wanted = True  # until the user closes it
        self.labels, self.tabs = ViewLabels(), ReportTabs()
        self._make_dock()
        self._connect_requests()
        self._later = QtCore.QTimer(self)
        self._later.setSingleShot(True)
        self._later.timeout.connect(self._switched)
        self._edits = EditObserver(self.sessions, self._closed, self._switch_soon)
        self._selection = selection.SelectionObserver(self._selection_changed, self._hover)
        FreeCAD.addDocumentObserver(self._edits)
        mdi_area().subWindowActivated.connect(self._switch_soon)

    def session(self, doc: Any) -> Session:
        if doc.Name not in self.sessions:
            session = self.sessions[doc.Name] = Session(doc)
            self._scenes[doc.Name] = Scene(session)
            session.changed.connect(partial(self._session_changed, doc.Name))
            try:
                objects.refuse_newer(doc)
            except InputError as error:
                tell(str(error))
        return self.sessions[doc.Name]

    def scene(self, session: Session) -> Scene:
        return self._scenes[session.doc.Name]

    def active(self) -> Session | None:
        doc = FreeCAD.ActiveDocument
        return self.sessions.get(doc.Name) if doc else None

    def set_in_workbench(self, inside: bool) -> None:
        self._in_workbench = inside
        if not inside:
            self.dock.hide()
        self._switch_soon()

    def show_panel(self, shown: bool = True) -> None:
        self._panel_wanted = shown
        self.dock.setVisible(shown)
        self.dock.raise_()

    def set_by_csi(self, by_csi: bool) -> None:
        self.by_csi = by_csi
        preferences.remember("ShadeByCSI", by_csi)
        if session := self.active():
            self.scene(session).colored |= by_csi
        self._switched()

    def set_load_path(self, shown: bool) -> None:
        """Whether a selected member shows its way to the ground."""
        self.with_path = shown
        preferences.remember("LoadPath", shown)
        self._show_selection()
        self.toggled.emit()

    def set_colored(self, session: Session, colored: bool) -> None:
        self.scene(session).colored = colored
        self._switched()

    def set_faded(self, session: Session, faded: bool) -> None:
        self.scene(session).faded = faded
        self._switched()

    def select(self, session: Session, keys: Sequence[str]) -> None:
        """Selects pieces in the tree, the 3D view and the table."""
        pieces = session.shown.frame.pieces if session.shown else {}
        keys = [key for key in keys if key in pieces]
        selection.select(session, (solid.key for key in keys for solid in pieces[key].solids))
        self._selection.ignore_changes_so_far()
        self.selected = keys
        self._show_selection()

    def zoom_to(self, session: Session, key: str) -> None:
        self._zoom(session, [key])

    def next_question(self) -> None:
        """Opens the to-do list at its next question, and zooms to what that is about."""
        if session := self.active():
            session.settle()
            question = self.panel.todo.question
            if question is None:
                mention(translate("BeamWorkbench", "No question is open."))
            elif self.dock.visibleRegion().isEmpty():
                self._open_question(session, question)
            else:
                self.panel.next_question()

    def open_reports(self, session: Session, solid_keys: Sequence[str]) -> None:
        session.current()
        keys = session.member_keys(solid_keys)
        if not keys:
            raise InputError(translate("BeamWorkbench", "Select a member that has been checked."))
        for key in keys[:_MOST_TABS]:
            self.tabs.open(session, key)

    def _zoom(self, session: Session, solid_keys: Sequence[str]) -> None:
        area = mdi_area()
        if not is_3d(area.currentSubWindow()):
            recent = area.subWindowList(QtWidgets.QMdiArea.ActivationHistoryOrder)
            area.setActiveSubWindow(next(filter(is_3d, reversed(recent)), None))
        if pieces := [*filter(None, map(session.piece_of, solid_keys))]:
            self.scene(session).zoom_to(*pieces)

    def _open_question(self, session: Session, question: Question) -> None:
        self.show_panel()
        self.panel.open_question(question)

    def _question_opened(self, session: Session) -> None:
        if question := self.panel.todo.question:
            self.select(session, [])
            # What gave no shape cannot be outlined, but the tree can point it out.
            selection.select(session, (k for k in question.solids if not session.piece_of(k)))
            waiting = (k for k, m in session.members.items() if m.piece.mark in question.members)
            self._zoom(session, [*question.solids, *waiting])
            self._show_tab()

    def _type_answer(self, session: Session, question: Question) -> None:
        place = typed_in(question)
        if place == "settings":
            settings.ModelTask(session)
        elif place == "loads":
            self.panel.tabs.setCurrentWidget(self.panel.loads)
        else:
            check.start(session, question.solids)

    def _make_dock(self) -> None:
        main = main_window()
        self.panel, self.problem = ResultsPanel(), Notice(error=True)
        layout = column(self.problem, self.panel)
        layout.setStretch(1, 1)
        self.dock = QtWidgets.QDockWidget(self.panel.windowTitle(), main)
        self.dock.setObjectName("BeamResults")
        self.dock.setWidget(holder(layout))
        self.dock.hide()
        if not main.restoreDockWidget(self.dock):
            main.addDockWidget(Qt.RightDockWidgetArea, self.dock)
        self.dock.hide()
        self.dock.installEventFilter(self)
        self.dock.visibilityChanged.connect(self._switch_soon)

    def eventFilter(self, watched: Any, event: Any) -> bool:
        if event.type() == QtCore.QEvent.Close:
            self._panel_wanted = False
        return False

    def _connect_requests(self) -> None:
        panel, card = self.panel, self.labels.card
        for signal, action in (
            (panel.selected, self.select),
            (panel.zoom_requested, self.zoom_to),
            (panel.fade_toggled, self.set_faded),
            (panel.edit_requested, check.start),
            (panel.size_requested, sizing.start),
            (panel.report_requested, lambda session, key: self.open_reports(session, [key])),
            (panel.check_requested, lambda session: check_all.start(session, self.select)),
            (panel.todo.answered, answering.give),
            (panel.todo.taken_back, answering.take_back),
            (panel.todo.opened, self._question_opened),
            (panel.todo.typing_requested, self._type_answer),
            (panel.joints.chosen, joining.choose),
            (panel.loads.editor.applied, loading.apply),
            (panel.loads.editor.removed, loading.remove),
            (panel.loads.editor.assigned, loading.assign),
            (panel.loads.editor.plane_chosen, self.select),
            (card.answer_requested, self._open_question),
            (card.question.piece_chosen, lambda session, key: panel.go_to(key)),
            (card.edit_requested, lambda session: check.start(session, self.selected)),
            (card.size_requested, lambda session: sizing.start(session, self.selected)),
            (card.report_requested, lambda session: self.open_reports(session, self.selected)),
        ):
            signal.connect(self._on_active(action))
        panel.tabs.currentChanged.connect(self._show_tab)
        panel.loads.editor.focused.connect(self._show_tab)
        for each in (panel.card, card):
            each.path_toggled.connect(self.set_load_path)

    def _on_active(self, action: Callable[..., object]) -> Callable[..., None]:
        def run(*arguments: object) -> None:
            if FreeCAD.ActiveDocument:
                with explained():
                    action(self.session(FreeCAD.ActiveDocument), *arguments)

        return run

    def _closed(self, name: str) -> None:
        session = self.sessions.pop(name, None)
        if session:
            session.close()
            task.close_for(session)
            self.tabs.close_all(name)
            self._scenes.pop(name).close()
            self._asking.discard(name)
        self._switch_soon()

    def _switch_soon(self, *_: object) -> None:
        self._later.start(0)

    def _switched(self) -> None:
        for scene in self._scenes.values():
            scene.show(self.by_csi)
        self._show_active()

    def _session_changed(self, name: str) -> None:
        if name in self.sessions:
            self._scenes[name].show(self.by_csi)
            if self.sessions[name] is self.active():
                self._show_active()
            else:
                self._scenes[name].show_selection([])

    def _show_active(self) -> None:
        session = self.active()
        if session:
            self.panel.set_result(session.shown, session.settings.project.display, session.outdated)
            self.panel.set_faded(self.scene(session).faded)
        else:
            self.panel.set_result(None, Units())
        self.problem.say(session.problem if session else "")
        colored = session is not None and self.scene(session).colored
        self.labels.show_legend(session if colored else None, self.by_csi)
        self.labels.show_tag(None)
        self._offer_panel(session)
        self._selection_changed()
        self._show_todo(session)
        self._show_tab()
        self.toggled.emit()

    def _show_todo(self, session: Session | None) -> None:
        todo = self.panel.todo
        if session is None:
            todo.show_questions(None, [])
            return
        given = [(each.question, each.answer) for each in answering.given(session)]
        todo.show_questions(session.shown, given, _why_locked(session))
        if session.is_saved and not task.Task.current:
            name = session.doc.Name
            on_members = self.panel.tabs.currentIndex() == 0
            if todo.questions and name not in self._asking and on_members:
                self.panel.tabs.setCurrentWidget(todo)
            (self._asking.add if todo.questions else self._asking.discard)(name)

    def _show_tab(self, *_: object) -> None:
        """What the tab in sight adds to the view."""
        session, todo, editor = self.active(), self.panel.todo, self.panel.loads.editor
        in_sight = self.panel.loads.isVisible()
        if session is None or session.whole is None:
            editor.show_loads(None, Units())
        elif in_sight:
            loads = loading.loads_of(session.settings, session.whole)
            editor.show_loads(loads, session.settings.project.display, _why_locked(session))
        if session:
            self.panel.joints.set_locked(_why_locked(session))
            scene, question = self.scene(session), todo.question if todo.isVisible() else None
            scene.show_question(question.solids if question else ())
            scene.show_loads(*editor.in_focus() if in_sight else ((), ()))

    def _offer_panel(self, session: Session | None) -> None:
        shown = session.shown if session and session.is_saved else None
        has_news = (session and session.problem) or (shown and (shown.members or shown.questions))
        if has_news and self._in_workbench and self._panel_wanted and self.dock.isHidden():
            self.dock.show()

    def _selection_changed(self, click: tuple[Any, ...] | None = None) -> None:
        session = self.active()
        if session and session.shown:
            if click and self.scene(session).faded:
                self._click_through(session, *click)
            if not session.pending:  # else the model may be half built
                self.selected = session.piece_keys(selection.selected_solids(session))
        else:
            self.selected = []
        self._show_selection()

    def _click_through(self, session: Session, top: Any, subname: str, point: Any) -> None:
        """A faded solid that shares its object with members still catches the click."""
        clicked = session.piece_keys(selection.solid_keys(session, top, subname, point))
        faded = any(piece and piece.skipped for piece in map(session.piece_of, clicked))
        if faded and (behind := self.scene(session).member_behind(point)):
            keys = session.piece_keys(selection.selected_solids(session))
            self.select(session, [*(key for key in keys if key not in clicked), behind.key])

    def _show_selection(self) -> None:
        session, member = self.active(), None
        self.panel.select(self.selected)
        for card in (self.panel.card, self.labels.card):
            card.path.set_value(self.with_path)
        if session:
            scene = self.scene(session)
            scene.show_selection(self.selected, self.with_path)
            if scene.colored and self.dock.visibleRegion().isEmpty() and not task.is_open():
                member = worst([session.members[k] for k in self.selected if k in session.members])
        self.labels.show_card(session, member)

    def _hover(self, top: Any, subname: str) -> None:
        session, keys = self.sessions.get(top.Document.Name) if top else None, []
        # Only an element is under the pointer in the 3D view; the tree gives whole objects.
        element = subname.rpartition(".")[2]
        if session and element and self.scene(session).colored and not session.pending:
            keys = session.member_keys(selection.solid_keys(session, top, subname))
        if session and keys:
            self.labels.show_tag(session.members[keys[0]], session.outdated)
        else:
            self.labels.show_tag(None)


def _why_locked(session: Session) -> str:
    """Why the results panel cannot change the settings now."""
    if task.Task.current:
        return translate("BeamWorkbench", "First finish the panel under Tasks, with OK or Cancel.")
    if session.outdated:
        return translate("BeamWorkbench", "The model has changed. Press Check All first.")
    return ""


@cache
def window() -> Window:
    return Window()
