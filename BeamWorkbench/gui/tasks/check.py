"""Check: the selected members, with their material, loads and corrections."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from ...engine.base.errors import InputError
from ...framing.model import Piece
from ...framing.result import FrameResult
from ...framing.settings.model_settings import Settings
from ...framing.settings.names import saved_keys
from ..dialogs import Canceled, mention
from ..qt import translate
from ..session import Session
from ..widgets.member.editor import MemberEditor
from .member_settings import with_own_keys
from .task import Task, refuse_second

Edited = Mapping[str, Mapping[str, Any]]


def start(session: Session, solid_keys: Sequence[str]) -> None:
    if solid_keys and isinstance(Task.current, CheckTask) and not Task.current.make_way():
        return
    refuse_second()
    if not solid_keys:
        raise InputError(
            translate(
                "BeamWorkbench",
                "Select one or more timbers in the 3D view or the tree first. Check All finds "
                "them for you.",
            )
        )
    session.settle()
    result, wanted = session.check(), set(solid_keys)
    pieces = [p for p in result.frame.pieces.values() if any(s.key in wanted for s in p.solids)]
    if not pieces:
        why = (text for s in result.frame.unread if s.key in wanted for text in s.problems)
        raise InputError(next(why, translate("BeamWorkbench", "The selection holds no solid.")))
    # A group or a box selection brings decking and footings along, which are not meant.
    CheckTask(session, [piece for piece in pieces if not piece.skipped] or pieces)


class CheckTask(Task):
    icon_name = "check"

    def __init__(self, session: Session, pieces: Sequence[Piece]) -> None:
        super().__init__(session)
        self._pieces = {piece.key: piece for piece in pieces}
        self._touched = False  # in an editor that an edit of the model has replaced
        saved = session.saved_settings()
        own = {piece.key: saved_keys(piece.solids, saved.members) for piece in pieces}
        self.start(self._editor(own, session.last_member))

    def save(self) -> None:
        settings = self._settings(self.widget.edited())
        self.session.commit(translate("BeamWorkbench", "Check"), settings, self._pieces)
        self.session.last_member |= self.widget.remembered()

    def make_way(self) -> bool:
        """Closes for another member's panel, and keeps what was typed. A wrong value stops that."""
        if not (self._touched or self.widget.is_touched()):
            return self.reject()
        if not self.accept():
            mention(translate("BeamWorkbench", "Correct the marked field, or press Cancel."))
            return False
        mention(translate("BeamWorkbench", "Your changes to the last member are kept."))
        return True

    def follow_model(self) -> None:
        pieces = self.session.check().frame.pieces
        self._pieces = {key: pieces[key] for key in self._pieces if key in pieces}
        if self._pieces:
            edited = self.widget.edited()
            self._touched |= self.widget.is_touched()
            self.put(self._editor({key: edited[key] for key in self._pieces}, {}))
        else:
            self.reject()

    def _editor(self, own: Edited, remembered: Mapping[str, Any]) -> MemberEditor:
        saved = self.session.saved_settings()
        result, units = self._preview(own), saved.project.display
        editor = MemberEditor(result, own, saved.catalog, units, self._preview, remembered)
        editor.refused.connect(self._refused)
        return editor

    def _refused(self) -> None:
        if self.is_open:
            self.session.show_outdated()

    def _settings(self, edited: Edited) -> Settings:
        changes = [(self._pieces[key], keys) for key, keys in edited.items()]
        return with_own_keys(self.session.saved_settings(), changes)

    def _preview(self, edited: Edited) -> FrameResult:
        if self.widget is not None and not self.is_open:  # a keystroke's check came late
            raise InputError(translate("BeamWorkbench", "The panel was closed."))
        try:
            return self.session.preview(self._settings(edited), self._pieces)
        except Canceled:
            raise InputError(translate("BeamWorkbench", "The check was canceled.")) from None
