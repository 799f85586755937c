"""The Loads tab, the load path and the labels in the view, and going from member to member."""

from itertools import combinations

import FreeCADGui
import pytest
from support import modeling
from support.user import FIR, labeled, pick, statuses
from support.widgets import choose, click, on_screen, type_in

from BeamWorkbench.document import api, store
from BeamWorkbench.gui.qt import QtCore, QtWidgets
from BeamWorkbench.gui.tasks.task import Task

BETWEEN_JOISTS = 60, 24.75, 56.5  # of modeling.DECK


@pytest.fixture(autouse=True)
def laptop(user):
    with user.on_a_laptop():
        yield


def two_decks(user, fill_in=lambda form: None):
    """Check All gives each of them an area load of its own."""
    doc = user.new()
    modeling.draw(modeling.boxes, doc, modeling.HERE, None)
    for obj in doc.copyObject(doc.Objects):
        obj.Placement.Base.y += 3000
    doc.recompute()
    user.look("Top")
    user.command("Beam_CheckAll")
    pick(user.panel.picker, *FIR)
    fill_in(user.panel)
    user.press("Ok")
    user.look("Top")
    return doc


def test_one_field_changes_the_load_of_every_plane_that_has_it(user):
    doc = two_decks(user)
    editor, plain = user.window.panel.loads.editor, user.pixel(*BETWEEN_JOISTS)
    user.click_tab(user.window.panel.loads)
    user.wait(lambda: user.pixel(*BETWEEN_JOISTS).green() > plain.green() + 15)
    (block,) = editor.blocks
    assert "Floor: D 10, L 40 psf" in on_screen(block) and "Floor 1, Floor 2" in on_screen(block)
    user.click_on(block.fold.header)
    type_in(block.values.form["L"], "40 ft")
    user.click_on(editor.apply_button)
    assert doc.UndoNames == ["Check All"] and block.values.form.rows["L"].message.isVisible()
    type_in(block.values.form["L"], "300")
    user.screenshot("loads_typed")
    user.click_on(editor.apply_button)
    user.wait(lambda: "NG" in statuses(doc).values())
    assert [load["L"] for load in store.read_settings(doc)["area_loads"]] == ["300 psf"] * 2
    assert doc.UndoNames == ["Loads", "Check All"] and editor.bar.isHidden()
    user.undo()

    choose(editor.choices["Floor 2"], "New: Deck, heavy use")
    user.settle()
    area = 120 * 49.5 / 144
    assert user.session.shown.balance["L"].applied == pytest.approx((40 + 60) * area)
    assert [each.group.use for each in editor.blocks] == ["floor", "deck"]
    user.click_on(editor.blocks[1].fold.header)
    user.click_on(editor.blocks[1].remove_button)
    user.wait(lambda: len(editor.blocks) == 1)
    assert list(statuses(doc).values()).count("UNCHECKED") == 10
    user.click_tab(user.window.panel.tabs.widget(0))
    user.wait(lambda: user.pixel(*BETWEEN_JOISTS) == plain)


def test_a_plane_trades_its_area_load_for_that_of_a_use(user):
    doc = two_decks(user)
    uses = {plane.members[0]: "floor" for plane in user.session.shown.planes}
    api.save_settings(doc, {"deck": {"DL": "10 psf", "LL": "70 psf"}, "uses": uses})
    user.settle()
    editor = user.window.panel.loads.editor
    user.click_tab(user.window.panel.loads)
    assert "On no floor or roof" in on_screen(editor.blocks[0])
    choose(editor.choices["Floor 1"], "Deck (wet): D 10, L 70 psf")
    user.settle()
    type_in(editor.blocks[0].values.form["L"], "80")
    user.click_on(editor.apply_button)
    user.wait(editor.bar.isHidden)
    assert store.read_settings(doc)["deck"] == {"D": "10 psf", "L": "80 psf"}
    assert user.session.shown.balance["L"].applied == pytest.approx((40 + 80) * 120 * 49.5 / 144)


def test_an_answer_adds_nothing_to_a_plane_that_check_all_has_loaded(user):
    def one_deck(form):
        choose(form.blocks[0].preset, "Deck, heavy use")
        click(form.blocks[1].loaded)

    two_decks(user, one_deck)
    todo = user.window.panel.todo
    click(next(b for b in todo.answer_buttons if "40 psf" in b.label.text()))
    user.settle()
    assert not todo.questions
    assert user.session.shown.balance["L"].applied == pytest.approx((60 + 40) * 120 * 49.5 / 144)


def test_the_load_path_has_the_forces_of_the_results_and_no_label_covers_another(user):
    doc = user.example("deck")
    session = user.session
    tags, units = user.window.scene(session).tags, session.settings.project.display
    joist = next(m for m in session.members.values() if m.piece.role == "joist")
    user.window.select(session, [joist.piece.key])
    user.look()

    def texts():
        return [tag.text for tag, _ in tags.placed]

    user.wait(lambda: "left end" in texts())
    assert [text[:2] for text in texts() if text[1] == ":"] == ["1:", "2:"]
    user.click_on(user.window.panel.card.path)
    post = session.members[labeled(doc, "Post 1").Name]
    foot = f"{post.piece.mark}: {units.force(post.named.result.reactions[0].max)} to ground"
    user.screenshot("load_path")
    assert any(text.startswith(foot) for text in texts()), texts()
    assert sum(text.startswith(f"{joist.piece.mark}: ") for text in texts()) == 2
    before = tags.placed
    user.look("Front")  # along the joist, so that all of its labels are at one place
    user.wait(lambda: tags.placed is not before)
    user.screenshot("load_path_front")
    assert len(tags.placed) >= 8
    assert not any(a.intersects(b) for (_, a), (_, b) in combinations(tags.placed, 2))
    user.select()
    assert not tags.placed


def test_edit_on_another_member_switches_to_it_and_keeps_what_was_typed(user):
    doc = user.example("deck")
    first, second, third = list(user.session.members)[:3]

    def edit(key):
        user.window.select(user.session, [key])
        user.click_on(user.window.panel.card.edit_button)
        user.settle()
        return list(user.panel.edited())

    assert edit(first) == [first] and edit(second) == [second]
    assert doc.UndoNames == ["Check All"]
    user.give(L="20 ft")
    assert edit(third) == [second]
    user.give(L="20 plf")
    user.screenshot("editor")
    assert edit(third) == [third] and doc.UndoNames == ["Check", "Check All"]
    assert store.read_settings(doc)["members"][second]["loads"][0]["line"] == "20 plf"
    Task.current.reject()


def test_the_legend_keeps_clear_of_the_docks(user):
    user.beam()
    legend = user.window.labels.legend
    overlay = "Std_DockOverlayAll" in FreeCADGui.listCommands()  # from FreeCAD 1.0

    def on_screen_at(widget):
        return QtCore.QRect(widget.mapToGlobal(QtCore.QPoint()), widget.size())

    def is_clear():
        docks = [d for d in user.main.findChildren(QtWidgets.QDockWidget) if d.isVisible()]
        return docks and not any(on_screen_at(d).intersects(on_screen_at(legend)) for d in docks)

    user.wait(is_clear)
    if overlay:
        FreeCADGui.runCommand("Std_DockOverlayAll")
        try:
            user.wait(user.main.findChild(QtWidgets.QTabWidget, "OverlayLeft").isVisible)
            user.wait(lambda: legend.x() > 100 and is_clear())
            user.screenshot("overlay")
        finally:
            FreeCADGui.runCommand("Std_DockOverlayAll")
    assert legend.isVisible()
