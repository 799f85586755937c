"""One open document, and its result, kept in step with every edit."""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, NamedTuple

import FreeCAD
import FreeCADGui

from ..document import freshness, objects, reports, sheet, store
from ..document.solids import SolidCache, read_solids
from ..engine.base.errors import InputError
from ..framing.check import check_frame
from ..framing.model import Piece, Solid
from ..framing.result import CheckedMember, FrameResult
from ..framing.settings.model_settings import Settings
from ..framing.settings.names import Index, from_saved
from .dialogs import Canceled, progress, undo_step
from .qt import Qt, QtCore, QtWidgets, Signal, translate

_RETRY = 200  # ms, while the user is in the middle of an edit


class _Stored(NamedTuple):
    """What our objects hold, read once until one of them changes."""

    settings: Settings
    marks: dict[str, str]
    used: bool
    asked: set[str] | None  # keys of the solids that the user asked about; None is all
    listed: reports.Listed
    has_schedule: bool


def _only(result: FrameResult, members: tuple[CheckedMember, ...]) -> FrameResult:
    """Whoever checks one beam is asked nothing about the rest of the model."""
    marks = {member.piece.mark for member in members}
    questions = (
        replace(question, members=tuple(mark for mark in question.members if mark in marks))
        for question in result.questions
    )
    asked = sorted((q for q in questions if q.members), key=lambda q: -len(q.members))
    joints = tuple(joint for joint in result.joints if not marks.isdisjoint(joint.members))
    return replace(result, members=members, questions=tuple(asked), joints=joints)


class Session(QtCore.QObject):
    """`shown` is what the window displays: the members asked about, or a panel's preview."""

    changed = Signal()  # there is something else to display
    rechecked = Signal()  # the document was edited, and has been checked again

    def __init__(self, doc: Any) -> None:
        super().__init__()
        self.doc = doc
        self.cache = SolidCache()
        self.sources = {doc.Name}  # the documents that it takes solids from
        self.shown: FrameResult | None = None
        self.members: dict[str, CheckedMember] = {}  # of `shown`, by piece key
        self.settings = Settings()  # of `shown`
        self.whole: FrameResult | None = None  # the same with all of the model's members
        self.last_member: dict[str, Any] = {}  # what Check offers for the next one
        self.outdated = False
        self.problem = ""  # why it stays outdated
        self._solids: list[Solid] | None = None
        self.touched: set[str] = set()  # names of objects, since the solids were read
        self._shown_solids: list[Solid] | None = None
        self._stored: _Stored | None = None
        self._last: FrameResult | None = None  # of any check, to speed up the next
        self._written: FrameResult | None = None  # what the report objects say
        self._pieces: dict[str, Piece] = {}
        self._busy = False
        self._timer = QtCore.QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self._refresh_when_free)
        self._timer.start(0)

    @property
    def pending(self) -> bool:
        return bool(self._timer.isActive())

    @property
    def is_saved(self) -> bool:
        """Whether what is shown is in the document, and not a preview."""
        return self._written is not None and self.settings is self.saved_settings()

    def note_object(self, name: str) -> None:
        """An object was added, changed or deleted, by whomever."""
        self._solids = None
        self.touched.add(name)

    def note_edit(self, ours: bool = False) -> None:
        """The model changed, or with `ours`, one of our own objects."""
        if self._busy:
            return
        self._solids = None
        if ours:
            self._stored = self._written = None
        if not self.pending:
            self._timer.start(0)

    def close(self) -> None:
        self._busy = True
        self._timer.stop()

    def piece_of(self, solid_key: str) -> Piece | None:
        if not self._pieces and self.shown:
            pieces = self.shown.frame.pieces.values()
            self._pieces = {solid.key: piece for piece in pieces for solid in piece.solids}
        return self._pieces.get(solid_key)

    def piece_keys(self, solid_keys: Iterable[str]) -> list[str]:
        return list(dict.fromkeys(piece.key for piece in map(self.piece_of, solid_keys) if piece))

    def member_keys(self, solid_keys: Iterable[str]) -> list[str]:
        return [key for key in self.piece_keys(solid_keys) if key in self.members]

    def solids(self) -> list[Solid]:
        if self._solids is None:
            self._solids = read_solids(self.doc, self.cache, self.touched)
            self.touched = set()
            self.sources = {doc.Name for doc in self.doc.getDependentDocuments(False)}
        return self._solids

    def saved_settings(self) -> Settings:
        """Here, and in all settings that a session is given, a name is never a label."""
        return self._read_stored().settings

    def check(self, settings: Settings | None = None) -> FrameResult:
        """The whole frame, with the saved settings or with others. It changes nothing."""
        stored, text = self._read_stored(), translate("BeamWorkbench", "Checking the framing…")
        settings = settings or stored.settings
        with self._working(), progress(text, self._show_wait) as report:
            solids = self.solids()
            report(0, 1)
            self._last = check_frame(
                solids,
                from_saved(settings, Index(solids)),
                assume_uses=bool(settings.use_loads),  # as the command line would load the planes
                marks=stored.marks,
                previous=self._last,
                progress=report,
            )
        if self._solids is not solids:  # a script edited the model behind the progress dialog
            self._timer.start(0)
        return self._last

    def preview(self, settings: Settings, also: Collection[str] | None = ()) -> FrameResult:
        """Shows what other settings would give, with more members (None: all), until a refresh."""
        try:
            result = self.check(settings)
        except BaseException:
            self.show_outdated()
            raise
        asked = self._read_stored().asked
        self._show(result, settings, None if asked is None or also is None else {*asked, *also})
        return result

    def show_outdated(self) -> None:
        self.outdated = True
        self.changed.emit()

    def end_preview(self) -> None:
        if not self._busy:
            self._timer.start(0)

    def commit(
        self,
        name: str,
        settings: Settings | None = None,
        also: Collection[str] | None = (),
        edit: Callable[[], Settings] | None = None,
    ) -> None:
        """One undo step: an edit of the model, new settings, and reports for more members.

        `edit` gives the settings. An error or a cancel leaves the document as it was.
        """
        try:
            if edit is None:
                self.check(settings)  # the long part, before there is anything to take back
            with self._working(), undo_step(self.doc, name):
                if edit is not None:
                    settings = edit()
                if settings is not None:
                    store.write_settings(self.doc, settings.to_dict(), self.solids())
                self._stored = None
                result = self.check()
                with progress(translate("BeamWorkbench", "Adding the reports…")) as report:
                    reports.attach(self.doc, result, also, report)
                freshness.stamp(self.doc, result)
        except BaseException:
            self.note_edit(ours=True)
            raise
        # A step that changed nothing stays open, and would take in the user's next edit.
        FreeCAD.closeActiveTransaction()
        self._stored, self._written = None, result
        self._timer.stop()
        stored = self._read_stored()
        self._show(result, stored.settings, stored.asked)

    def refresh(self) -> None:
        """Checks the document as it stands. Where that fails, all is marked outdated."""
        edited = self.pending or self.outdated
        self._timer.stop()
        try:
            self._bring_up_to_date()
        except InputError as error:
            self._give_up(str(error))
        except Canceled:
            self._give_up(translate("BeamWorkbench", "The check was canceled."))
        except Exception as error:  # a fault of ours must not leave the last verdicts standing
            self._give_up(
                translate("BeamWorkbench", "The check failed: {error}").format(error=error)
            )
            raise
        else:
            if edited:
                self.rechecked.emit()

    def settle(self) -> None:
        if self.pending or self.outdated:
            self.refresh()
        if self.outdated:
            raise InputError(self.problem)

    def current(self) -> FrameResult:
        """What is shown, for a command that must not work from an outdated result."""
        self.settle()
        if not (self.shown and self.members):
            raise InputError(
                translate("BeamWorkbench", "Nothing is checked yet. Run Check or Check All first.")
            )
        return self.shown

    def before_save(self) -> None:
        if self.pending and not self._busy:
            self.refresh()
        if self._written and objects.project_of(self.doc):
            with self._working():
                freshness.stamp(self.doc, self._written)

    def _refresh_when_free(self) -> None:
        if self._busy or self._is_mid_edit():
            if not self._busy and not self.outdated:
                self._mark_outdated()
            self._timer.start(_RETRY)
        else:
            self._timer.start()  # it is pending until it is done
            self.refresh()

    def _is_mid_edit(self) -> bool:
        doc = self.doc
        dragging = QtWidgets.QApplication.mouseButtons() != Qt.NoButton
        editing = FreeCADGui.getDocument(doc.Name).getInEdit() is not None
        return bool(doc.Recomputing or doc.Restoring or doc.Importing or dragging or editing)

    def _bring_up_to_date(self) -> None:
        stored = self._read_stored()
        if not stored.used:
            self._show(None, stored.settings, None)
            return
        result = self.check()
        with self._working():
            if self._written is None:
                for obj in self.doc.Objects:
                    objects.attach_proxies(obj)
            reports.update(stored.listed, result, self._written)
            if stored.has_schedule:
                freshness.follow_schedule(self.doc, result, stored.asked, stored.settings)
        self._written = result
        self._show(result, stored.settings, stored.asked)

    def _give_up(self, problem: str) -> None:
        self.problem = problem
        self._mark_outdated()

    def _mark_outdated(self) -> None:
        self._written = None
        if not self.doc.Restoring and not objects.is_newer(self.doc):
            with self._working():
                reports.mark_outdated(self.doc)
                sheet.flag(self.doc, "")
        self.show_outdated()

    def _show_wait(self) -> None:
        """The window is about to be painted in the middle of a check."""
        if self._solids is not self._shown_solids:
            self.show_outdated()

    def _show(
        self, result: FrameResult | None, settings: Settings, asked: Collection[str] | None
    ) -> None:
        self.whole = result
        if result and asked is not None:
            result = _only(result, reports.members_asked(result, asked))
        self.shown, self.settings, self._pieces = result, settings, {}
        self.members = {member.piece.key: member for member in result.members} if result else {}
        self.outdated, self.problem = False, ""
        self._shown_solids = self._solids
        self.changed.emit()

    def _read_stored(self) -> _Stored:
        if self._stored is None:
            doc = self.doc
            if store.has_labels(doc):
                with self._working():
                    store.migrate(doc, self.solids())
            self._stored = _Stored(
                Settings(store.read_settings(doc)),
                store.read_marks(doc),
                objects.is_used(doc),
                reports.asked_about(doc),
                reports.listed(doc),
                bool(objects.find(doc, objects.SCHEDULE)),
            )
        return self._stored

    @contextmanager
    def _working(self) -> Iterator[None]:
        """Our own changes are no edits."""
        before, self._busy = self._busy, True
        try:
            yield
        finally:
            self._busy = before
