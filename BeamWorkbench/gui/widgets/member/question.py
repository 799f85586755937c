"""A question, with links to the solids that it is about and to the members that wait for it."""

from __future__ import annotations

from ....framing.result import FrameResult, Question
from ...qt import QtWidgets, Signal, translate
from ..common.controls import Text, column
from ..common.links import Links


def question_of(result: FrameResult | None, mark: str) -> Question | None:
    """The widest one that a member waits for."""
    return next((q for q in result.questions if mark in q.members), None) if result else None


class QuestionText(QtWidgets.QWidget):
    piece_chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self.text, self.about, self.waiting = Text(bold=True), Links(), Links()
        self.setLayout(column(self.text, self.about, self.waiting))
        for links in (self.about, self.waiting):
            links.chosen.connect(self.piece_chosen)

    def show_question(self, question: Question, result: FrameResult) -> None:
        solids, marks = set(question.solids), set(question.members)
        about = {
            key: piece.mark or piece.label
            for key, piece in result.frame.pieces.items()
            if any(solid.key in solids for solid in piece.solids)
        }
        waiting = {m.piece.key: m.piece.mark for m in result.members if m.piece.mark in marks}
        self.text.say(question.text)
        same = about.keys() == waiting.keys()
        self.about.show_links(translate("BeamWorkbench", "About:"), {} if same else about)
        self.waiting.show_links(translate("BeamWorkbench", "Waiting for the answer:"), waiting)
