"""The to-do list: the open questions, the widest first, and the answers that were given."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial
from typing import Any, Literal

from ....framing.result import FrameResult, Question
from ....framing.settings.uses import USES
from ....report.package.open_items import undrawn
from ...qt import QtCore, QtWidgets, Signal, translate
from ..common.controls import Fold, Notice, Text, button, column, holder, row, scrolling
from ..common.links import Links, WideButton
from ..member.question import QuestionText

Place = Literal["member", "loads", "settings"]
_BRIEF = 110  # characters of a question that is not open
_MOST_LISTED = 40  # Next Question reaches the rest


def typed_in(question: Question) -> Place:
    """Where an answer is typed: where the answers that can be picked would be kept."""
    keys = {key for answer in question.answers for key in answer.settings or ()}
    if keys & {"defaults", "wall", "up"}:
        return "settings"
    of_loads = "members" not in keys and keys & {"site", "uses", *USES}
    return "loads" if of_loads or not question.solids else "member"


def _brief(text: str) -> str:
    asked = text[: text.find("?") + 1] or text
    return asked if len(asked) <= _BRIEF else asked[:_BRIEF].rstrip() + "…"


class TodoTab(QtWidgets.QWidget):
    answered = Signal(object, object)  # the question and its answer
    taken_back = Signal(int)
    typing_requested = Signal(object)  # the question
    opened = Signal()  # the user chose a question, and wants to see what it is about
    piece_chosen = Signal(str)

    def __init__(self) -> None:
        super().__init__()
        self._result: FrameResult | None = None
        self._given: Sequence[tuple[str, str]] = ()
        self._locked = ""
        self._place = 0
        self._given_open = True
        self.questions: tuple[Question, ...] = ()
        self.answer_buttons: list[WideButton] = []
        self.question_buttons: dict[int, WideButton] = {}
        self.back_buttons: list[Any] = []
        self.notice = Notice()
        self._body = column(margin=4)
        self._content = QtWidgets.QWidget()
        self._area = scrolling(holder(self._body))
        self.setLayout(column(self.notice, self._area))

    @property
    def question(self) -> Question | None:
        return self.questions[self._place] if self.questions else None

    def show_questions(
        self, result: FrameResult | None, given: Sequence[tuple[str, str]], locked: str = ""
    ) -> None:
        """`given` has questions with their answers. `locked` says why none can be given now."""
        if (result, given, locked) == (self._result, self._given, self._locked):
            return
        was = self.question.text if self.question else None
        self._result, self._given, self._locked = result, given, locked
        self.questions = result.questions if result else ()
        self._place = next((n for n, each in enumerate(self.questions) if each.text == was), 0)
        self._fill()

    def open(self, place: int) -> None:
        self._place = place % len(self.questions)
        self._fill()
        self.opened.emit()

    def open_next(self) -> None:
        self.open(self._place + 1)

    def _fill(self) -> None:
        self.notice.say(self._locked if self.questions or self._given else "")
        self.answer_buttons, self.question_buttons, self.back_buttons = [], {}, []
        # Later, since the click that led here may have been on one of its buttons.
        self._content.hide()
        self._content.deleteLater()
        start = self._place - self._place % _MOST_LISTED
        places = range(start, min(start + _MOST_LISTED, len(self.questions)))
        parts = [self._open() if n == self._place else self._closed(n) for n in places]
        if rest := len(self.questions) - len(places):
            text = translate("BeamWorkbench", "Next Question leads to {count} more.")
            parts.append(Text(text.format(count=rest)))
        if not parts:
            parts.append(Text(self._nothing_to_do(), bold=True))
        self._content = holder(column(*parts, *self._still_to_draw(), *self._answers_given(), None))
        self._body.addWidget(self._content)
        self._content.show()
        QtCore.QCoreApplication.sendPostedEvents(None, QtCore.QEvent.LayoutRequest)
        self._area.verticalScrollBar().setValue(parts[self._place - start].y())

    def _nothing_to_do(self) -> str:
        statuses = {m.named.result.status for m in self._result.members} if self._result else ()
        if not statuses:
            return translate("BeamWorkbench", "Nothing is checked yet. Press Check All.")
        if "NG" in statuses:
            return translate(
                "BeamWorkbench", "No question is open. Next NG leads to the members that fail."
            )
        return translate("BeamWorkbench", "No question is open.")

    def _closed(self, place: int) -> Any:
        question = self.questions[place]
        text = f"{place + 1}. {_brief(question.text)}"
        if count := len(question.members):
            text += " " + translate("BeamWorkbench", "({count} waiting)").format(count=count)
        made = self.question_buttons[place] = WideButton(text, partial(self.open, place), flat=True)
        return made

    def _open(self) -> Any:
        question, self.text = self.questions[self._place], QuestionText()
        assert self._result is not None
        self.text.show_question(question, self._result)
        self.text.piece_chosen.connect(self.piece_chosen)
        count = translate("BeamWorkbench", "Question {number} of {count}")
        self.show_button = button(
            translate("BeamWorkbench", "Show"),
            self.opened.emit,
            translate("BeamWorkbench", "Zoom to the solids that it is about"),
        )
        self.show_button.setEnabled(bool(question.solids))
        head = row(
            Text(count.format(number=self._place + 1, count=len(self.questions))), self.show_button
        )
        head.setStretch(0, 1)
        self.answer_buttons = [
            WideButton(answer.text, partial(self.answered.emit, question, answer))
            for answer in question.answers
            if answer.settings is not None
        ]
        answers = holder(column(*self.answer_buttons, *self._other_ways(question)))
        answers.setEnabled(not self._locked)
        frame = QtWidgets.QFrame()
        frame.setObjectName("BeamQuestion")
        frame.setStyleSheet("#BeamQuestion { border: 2px solid #e69f00; border-radius: 3px; }")
        frame.setLayout(column(head, self.text, answers, margin=6))
        return frame

    def _other_ways(self, question: Question) -> list[Any]:
        """Answers that take typing or drawing are no buttons, since a click cannot give them."""
        ways = [f"• {answer.text}" for answer in question.answers if answer.settings is None]
        if not ways:
            return []
        names = {
            "member": translate("BeamWorkbench", "Edit…"),
            "loads": translate("BeamWorkbench", "Loads…"),
            "settings": translate("BeamWorkbench", "Settings…"),
        }
        self.type_button = button(
            names[typed_in(question)],
            partial(self.typing_requested.emit, question),
            translate("BeamWorkbench", "Open the form where you can type an answer"),
        )
        heading = [translate("BeamWorkbench", "Or do this yourself:")] * bool(self.answer_buttons)
        line = row(Text("\n".join((*heading, *ways))), self.type_button)
        line.setStretch(0, 1)
        return [line]

    def _still_to_draw(self) -> list[Any]:
        """Members that are checked at a size which their solids do not have."""
        result = self._result
        members = undrawn([member.named for member in result.members], result) if result else []
        if not members:
            return []
        links = Links()
        heading = translate("BeamWorkbench", "Checked at another size, which is still to be drawn:")
        links.show_links(heading, {member.piece.key: member.piece.mark for member in members})
        links.chosen.connect(self.piece_chosen)
        return [links]

    def _answers_given(self) -> list[Any]:
        lines = []
        for place, (question, answer) in reversed(list(enumerate(self._given))):
            back = button(
                translate("BeamWorkbench", "Take back"),
                partial(self.taken_back.emit, place),
                translate("BeamWorkbench", "Undo this answer alone, and ask the question again"),
            )
            back.setEnabled(not self._locked)
            self.back_buttons.insert(0, back)
            lines.append(row(column(Text(_brief(question)), Text(answer, bold=True)), back))
            lines[-1].setStretch(0, 1)
        if not lines:
            return []
        fold = Fold(translate("BeamWorkbench", "Your answers"), *lines)
        fold.body.layout().setSpacing(10)
        fold.set_summary(str(len(lines)))
        fold.set_open(self._given_open)
        fold.header.toggled.connect(self._given_toggled)
        return [fold]

    def _given_toggled(self, is_open: bool) -> None:
        self._given_open = is_open
