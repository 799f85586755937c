"""The to-do list, and the question on a member's card."""

from dataclasses import replace

from support.frames import FIR
from support.solids import box
from support.widgets import MARKUP, Model, click, floor, heard, on_screen, shown

from BeamWorkbench.engine.base.display import US
from BeamWorkbench.framing.result import Answer, Question
from BeamWorkbench.gui.qt import Qt, QtGui, QtWidgets
from BeamWorkbench.gui.widgets.results.panel import ResultsPanel
from BeamWorkbench.gui.widgets.results.todo import typed_in


def panel_of(result, given=()):
    panel = shown(ResultsPanel(), 380)
    panel.set_result(result, US)
    panel.todo.show_questions(result, given)
    return panel


def asking(count):
    answers = Answer("Yes", {"up": "z"}), Answer("Draw it")
    questions = (Question(f"Why {n}? Because.", ("J1",), ("j0",), answers) for n in range(count))
    return replace(floor().result, questions=tuple(questions))


def test_next_question_opens_the_list_and_then_goes_around():
    panel = panel_of(asking(3))
    seen = []
    for _ in range(4):
        click(panel.question_button)
        seen.append(panel.todo.question.text[4])
    assert seen == ["0", "1", "2", "0"]
    click(panel.todo.question_buttons[2])
    assert "Why 2? Because." in on_screen(panel) and "1. Why 0? (1 waiting)" in on_screen(panel)


def test_the_open_question_stays_open_when_others_go_and_is_in_sight_in_a_long_list():
    result = asking(100)
    panel = panel_of(result)
    panel.open_question(result.questions[75])
    assert "60 more" in on_screen(panel)
    assert not panel.todo.answer_buttons[0].visibleRegion().isEmpty()
    panel.todo.show_questions(replace(result, questions=result.questions[70:]), [])
    assert panel.todo.question is result.questions[75]


def test_only_an_answer_with_settings_is_a_button():
    result = asking(1)
    todo = panel_of(result).todo
    given, typed = heard(todo.answered), heard(todo.typing_requested)
    (yes,) = todo.answer_buttons
    click(yes)
    click(todo.type_button)
    (question,) = result.questions
    assert given == [(question, question.answers[0])] and typed == [question]
    assert "• Draw it" in on_screen(todo)


def test_a_size_that_is_checked_and_not_drawn_is_listed():
    panel = panel_of(floor(members={"j1": {"size": "2x12"}}).result)
    panel.tabs.setCurrentWidget(panel.todo)
    assert "still to be drawn" in on_screen(panel.todo) and ">J2<" in on_screen(panel.todo)


def test_a_typed_answer_goes_to_the_form_that_keeps_it():
    def place(settings, solids=("j0",)):
        return typed_in(Question("?", (), solids, (Answer("A", settings),)))

    assert place({"defaults": {"material": FIR}}) == "settings"
    assert place({"uses": {"j0": "roof"}, "roof": "roof"}) == place(None, ()) == "loads"
    assert place({"site": {"wind_speed": "115 mph", "exposure": "B"}}) == "loads"
    assert place({"members": {"j0": {"idle": True}}}) == place(None) == "member"


def test_a_label_with_markup_stays_text_in_a_question_and_in_its_links():
    result = Model([box(MARKUP, (0, 120), (0, 48), (0, 0.75))]).result
    question = Question(f"{MARKUP}?", (), (MARKUP,), (Answer(MARKUP, {"up": "z"}),))
    panel = panel_of(replace(result, questions=(question,)), [(MARKUP, MARKUP)])
    panel.open_question(question)
    read = []
    for label in panel.todo.findChildren(QtWidgets.QLabel):
        text = QtGui.QTextDocument()
        (text.setPlainText if label.textFormat() == Qt.PlainText else text.setHtml)(label.text())
        read += [text.toPlainText()] * label.isVisible()
    assert sum(MARKUP in each for each in read) == 5 and f"About: {MARKUP}" in read
