"""Import: a frame from SketchUp, Blender, IFC or any other host, drawn here and checked."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import FreeCAD

from ..document.importing import draw_model, settings_for
from ..engine.base.errors import InputError
from ..engine.base.files import parse_json, read_bytes
from ..formats.libraries import READERS
from ..formats.model import Model, file_model, frame_model
from ..framing.result import Answer, Question
from ..framing.settings.model_settings import Settings, layered
from .dialogs import Canceled, main_window, progress, run_dialog, tell, waiting
from .qt import QtWidgets, translate
from .session import Session
from .starting import show_whole
from .tasks import check_all
from .widgets.common.controls import Text, column
from .window import window

_MOST_NOTES = 6


class QuestionDialog(QtWidgets.QDialog):
    """One click answers what the file leaves open."""

    def __init__(self, question: Question, title: str) -> None:
        super().__init__(main_window())
        self.setWindowTitle(title)
        self.chosen: dict[str, Any] = {}
        self.choices = []
        for answer in question.answers:
            text, _, about = answer.text.partition(": ")
            choice = QtWidgets.QCommandLinkButton(text, about[:1].upper() + about[1:])
            choice.clicked.connect(lambda *_, answer=answer: self._choose(answer))
            self.choices.append(choice)
        cancel = QtWidgets.QDialogButtonBox(QtWidgets.QDialogButtonBox.Cancel)
        cancel.rejected.connect(self.reject)
        self.setLayout(column(Text(question.text), *self.choices, cancel, margin=12))
        self.setMinimumWidth(30 * self.fontMetrics().height())

    def _choose(self, answer: Answer) -> None:
        self.chosen = dict(answer.settings or {})
        self.accept()


def import_frame() -> None:
    title = translate("BeamWorkbench", "Import Frame")
    patterns = " ".join(f"*{each} *{each.upper()}" for each in (*READERS, ".json"))
    kinds = translate("BeamWorkbench", "Meshes, IFC and frame files")
    dialog = QtWidgets.QFileDialog(main_window(), title, "", f"{kinds} ({patterns})")
    dialog.setFileMode(QtWidgets.QFileDialog.ExistingFile)
    dialog.setOption(QtWidgets.QFileDialog.HideNameFilterDetails)
    if run_dialog(dialog):
        path = Path(dialog.selectedFiles()[0])
        _bring_in(_settled(path, title), path.stem, title)


def _settled(path: Path, title: str) -> Model:
    """The file's solids, once the user has answered all that it leaves open."""
    answers: dict[str, Any] = {}
    while (model := _read(path, Settings(answers))).questions:
        question = model.questions[0]
        if not any(answer.settings for answer in question.answers):
            raise InputError(question.text, path.name)
        dialog = QuestionDialog(question, title)
        if not run_dialog(dialog):
            raise Canceled
        answers |= dialog.chosen
    return model


def _read(path: Path, answers: Settings) -> Model:
    try:
        with waiting():
            if path.suffix.lower() in READERS:
                return file_model(path, answers)
            return frame_model(parse_json(read_bytes(path)), answers)
    except InputError as error:
        raise InputError(str(error), path.name) from None


def _bring_in(model: Model, label: str, title: str) -> None:
    doc = FreeCAD.ActiveDocument
    session = window().session(doc or FreeCAD.newDocument("Frame", label))
    notes, own, given = list(model.notes), session.saved_settings(), model.settings
    usual = [
        {**each.to_dict(), "up": "z", "members": {}, "area_loads": []} for each in (own, given)
    ]
    if layered(*usual) != layered(*usual[::-1]):
        notes.append(
            translate(
                "BeamWorkbench",
                "The file gives other materials or loads than this document. The document's are "
                "used. To keep the file's, import it into a new document.",
            )
        )
    try:
        _draw(session, model, label, title)
    except BaseException:
        if doc is None:
            FreeCAD.closeDocument(session.doc.Name)
        raise
    show_whole(session)
    if session.whole and session.whole.members and check_all.needs_asking(session, session.whole):
        check_all.CheckAllTask(session, window().select)
    left = (s for s in model.solids if not len(model.surfaces.get(s.key, s.triangles)))
    text = translate("BeamWorkbench", "{name} was not imported. {reason}")
    notes += (text.format(name=s.label, reason=" ".join(s.problems)) for s in left)
    if session.whole and not session.whole.members:
        notes.append(translate("BeamWorkbench", "No solid looks like a joist, a beam or a post."))
        notes += session.whole.frame.warnings
    if len(notes) > _MOST_NOTES:
        more = translate("BeamWorkbench", "There are {count} more such notes.")
        notes[_MOST_NOTES:] = [more.format(count=len(notes) - _MOST_NOTES)]
    if notes:
        tell("\n\n".join(notes))


def _draw(session: Session, model: Model, label: str, title: str) -> None:
    saved = session.saved_settings()
    if session.solids() and saved.up != model.settings.up:
        raise InputError(
            translate(
                "BeamWorkbench",
                "This document and the file have different axes up. Import it into a new document.",
            )
        )

    def edit() -> Settings:
        with progress(translate("BeamWorkbench", "Drawing the solids…")) as report:
            names = draw_model(session.doc, model, label, report)
        brought = settings_for(model, names)
        # What the document already says stands. The axis is the file's.
        axis = {"up": brought.up} if brought.up_given or saved.up_given else {}
        return Settings({**saved.over(brought).to_dict(), **axis})

    session.commit(title, also=None, edit=edit)
