"""From a gray model to a verdict, through the to-do list."""

import json

import FreeCAD
import pytest
from support import cases, modeling
from support.modeling import part_box
from support.user import FIR, color_name, example, pick, statuses
from support.widgets import click, on_screen

from BeamWorkbench.document import api, store
from BeamWorkbench.gui.tasks.task import Task

BUILDINGS = {c["id"]: c for c in json.loads((cases.FOLDER / "buildings.json").read_text())}
ON_THIRD_JOIST = 60, 32.75, 56.5  # of modeling.DECK


@pytest.fixture(autouse=True)
def laptop(user):
    with user.on_a_laptop():
        yield


def answer(user, text, times=1):
    todo, steps = user.window.panel.todo, user.session.doc.UndoCount
    user.click_on(next(b for b in todo.answer_buttons if text in b.label.text()), times)
    user.wait(lambda: user.session.doc.UndoCount > steps)
    user.settle()
    assert user.session.doc.UndoCount == steps + 1


def bare_deck(user):
    doc = user.new()
    modeling.draw(modeling.boxes, doc, modeling.HERE, None)
    user.select()
    user.look()
    return doc


def gray_deck(user):
    """Check All was given the material, and no load."""
    doc = bare_deck(user)
    user.command("Beam_CheckAll")
    todo = user.window.panel.todo
    assert todo.answer_buttons and not any(each.isEnabled() for each in todo.answer_buttons)
    pick(user.panel.picker, *FIR)
    click(user.panel.blocks[0].loaded)
    user.press("Ok")
    user.wait(todo.isVisible)
    return doc, todo


@pytest.mark.parametrize("name", BUILDINGS)
def test_each_building_goes_to_all_green_through_the_list_alone(user, name):
    case, doc = BUILDINGS[name], user.new()
    for label, shape in (each for entry in case["solids"] for each in cases._shapes(entry)):
        part = doc.addObject("Part::Feature", "Solid")
        part.Shape, part.Label = shape, label
    doc.recompute()
    api.save_settings(doc, case["settings"])
    user.look()
    user.command("Beam_CheckAll")
    assert Task.current is None
    todo = user.window.panel.todo

    def not_ok(choice):
        members = api.check_document(doc, choice.settings).members
        return sum(member.named.result.status != "OK" for member in members)

    for _ in range(case["answers"]):
        if todo.question:
            user.screenshot(f"todo_{name}")
            fair = [a for a in todo.question.answers if a.settings]
            fair = [a for a in fair if "exclude" not in json.dumps(a.settings)]
            answer(user, (min(fair, key=not_ok) if fair[1:] else fair[0]).text)
    assert set(statuses(doc).values()) == {"OK"} and not todo.questions
    user.screenshot(f"green_{name}")


def test_an_answer_is_one_step_and_can_be_taken_back_in_a_reopened_file(user, tmp_path):
    doc, todo = gray_deck(user)
    before = store.read_settings(doc)
    assert set(statuses(doc).values()) == {"UNCHECKED"} and len(todo.question.members) == 10
    user.screenshot("todo")
    answer(user, "", times=2)
    assert set(statuses(doc).values()) == {"OK"} and len(todo.back_buttons) == 1
    user.undo()
    assert store.read_settings(doc) == before and not todo.back_buttons
    user.undo(redo=True)
    doc = user.reopen(doc, tmp_path / "deck.FCStd")
    user.command("Beam_CheckAll")
    assert Task.current is None  # the answer settled what its form would ask
    assert "Your answers: 1" in on_screen(todo) and "L 40 psf" in on_screen(todo)
    user.screenshot("answered")
    user.click_on(todo.back_buttons[0])
    user.wait(lambda: todo.questions)
    assert store.read_settings(doc) == before and set(statuses(doc).values()) == {"UNCHECKED"}


def test_a_gray_member_looks_unlike_a_plain_solid_and_leads_to_its_question(user):
    doc, todo = gray_deck(user)
    panel = user.window.panel
    user.click_tab(panel.tabs.widget(0))
    user.look("Top")
    shades = [user.pixel(x, *ON_THIRD_JOIST[1:]) for x in range(50, 62, 2)]
    assert {color_name(each) for each in shades} == {"UNCHECKED"}
    assert max(e.value() for e in shades) > 1.3 * min(e.value() for e in shades)  # its stripes
    user.command("Beam_Colors")
    user.wait(lambda: color_name(user.pixel(*ON_THIRD_JOIST)) is None)
    user.command("Beam_Colors")
    post = next(key for key, m in user.session.members.items() if m.piece.role == "post")
    user.select(doc.getObject(post))
    assert panel.card.question.text.text() == todo.question.text
    user.look()
    user.screenshot("gray_card")
    about = panel.card.question.about
    about.linkActivated.emit("0")
    assert user.session.members[user.window.selected[0]].piece.role == "joist"
    user.click_on(panel.card.answer_button)
    user.wait(todo.isVisible)
    user.window.show_panel(False)
    user.window.next_question()
    assert todo.isVisible()


def test_a_model_on_its_side_is_first_asked_which_way_is_up(user):
    doc = user.new()
    example("deck").build(doc)
    turn = FreeCAD.Placement(FreeCAD.Vector(), FreeCAD.Rotation(FreeCAD.Vector(1, 0, 0), -90))
    drawn = list(doc.Objects)
    holder = doc.addObject("App::Part", "Turned")
    holder.Group, holder.Placement = drawn, turn
    doc.recompute()
    user.command("Beam_CheckAll")
    assert Task.current is None
    answer(user, "Y is up")
    for _ in ("load", "material"):
        answer(user, "")
    assert "OK" in statuses(doc).values() and "UNCHECKED" not in statuses(doc).values()
    assert store.read_settings(doc)["up"] == "y"
    assert {m.piece.mark[0] for m in user.session.members.values() if m.piece.role == "joist"} == {
        "J"
    }


def test_one_beam_with_typed_loads_is_asked_nothing_about_the_rest(user):
    doc = user.beam()
    with user.editing(doc):
        part_box(doc, "Stray", (0, 200, 80), (144, 1.5, 9.25))
    assert user.session.whole.questions
    assert not user.window.panel.todo.questions and statuses(doc) == {"Beam": "OK"}


def test_the_editor_keeps_what_was_answered(user):
    doc = user.beam()
    keys = {"held_down": True, "bears": False, "covered": False, "uncut": True, "adds": False}
    api.save_settings(doc, {"members": {"Beam": keys}, "aliases": {"Old": ""}})
    user.select(doc.Beam)
    user.command("Beam_Check")
    user.give(L="200 plf")
    user.press("Ok")
    user.command("Beam_ModelSettings")
    user.press("Ok")
    saved = store.read_settings(doc)
    assert keys.items() <= saved["members"]["Beam"].items() and saved["aliases"] == {"Old": ""}
    assert FreeCAD.getActiveTransaction() is None  # though the last OK changed nothing
