"""The Joints tab, and the fields that specify a joint."""

from dataclasses import replace

from support.widgets import click, floor, heard, settle, shown, type_in

from BeamWorkbench.engine.base.display import US
from BeamWorkbench.engine.joint import Joint
from BeamWorkbench.gui.widgets.results.joints import JointsTab


def tab_of(joint):
    tab = shown(JointsTab(), 380)
    tab.show_result(replace(floor().result, joints=(joint,)), US)
    tab.table.set_current(0)
    settle()
    return tab


def test_a_wall_footing_is_given_by_the_foot_and_a_pad_in_pounds():
    strip = Joint("footing", ("S1",), "Wall footing: 12 in wide.", "OK", 600.0, 1500.0, mark="F1")
    assert "600 plf on a capacity of 1500 plf" in tab_of(strip).detail.text()
    pad = replace(strip, text="Footing: 12 in square.")
    assert "600 lb on a capacity of 1500 lb" in tab_of(pad).detail.text()


def test_a_count_of_zero_is_refused_and_not_taken_for_a_blank():
    heel = Joint("heel", ("J1",), "Heel.", "OK", 300.0, 400.0, slots=(("j0", "heel"),))
    editor = tab_of(heel).editor
    chosen = heard(editor.chosen)
    editor.form["fastener"].setCurrentIndex(1)
    type_in(editor.form["count"], "0")
    click(editor.specify)
    assert not chosen and editor.form.rows["count"].message.text()
    type_in(editor.form["count"], "4")
    click(editor.specify)
    assert [keys["count"] for keys in chosen] == [4]
