"""Replacing a proposed joint in the results panel."""

from support.widgets import cells, choose, click, click_row, type_in

from BeamWorkbench.document import store


def open_row(user, mark):
    tab = user.window.panel.joints
    user.window.panel.tabs.setCurrentWidget(tab)
    click_row(tab.table, [row[0] for row in cells(tab.table)].index(mark))
    return tab


def test_a_choice_is_checked_saved_and_undone_in_one_step(user):
    doc = user.example("deck")
    tab, steps = open_row(user, "HG2"), doc.UndoCount
    marks = {user.session.members[key].named.name for key in user.window.selected}
    assert marks == {joint.members[0] for joint in tab.joints} and len(marks) > 2
    user.screenshot("joints_proposed")
    tab.own.set_open()
    for key, text in (("model", "JH-1"), ("width", "1.6"), ("height", "7"), ("floor", "300")):
        type_in(tab.hanger.form[key], text)
    click(tab.hanger.add)
    user.settle()
    assert doc.UndoCount == steps + 1 and "Joints NG" in user.window.panel.totals.text()
    assert {(joint.model, joint.status) for joint in tab.joints} == {("JH-1", "NG")}
    assert store.read_settings(doc)["joints"]["hangers"][0]["floor"] == "300 lb"
    user.screenshot("joints_own_hanger")
    choose(tab.editor.form["model"], "LUS28")
    click(tab.editor.specify)
    user.settle()
    assert {(joint.status, joint.specified) for joint in tab.joints} == {("OK", True)}
    click(tab.editor.propose)
    user.settle()
    assert not any(joint.specified for joint in user.session.shown.joints)
    user.undo()
    assert any(joint.specified for joint in user.session.shown.joints)


def test_a_footing_that_is_too_small_is_ng_and_a_slip_is_named(user):
    doc = user.example("deck")
    tab, steps = open_row(user, "F1"), doc.UndoCount
    type_in(tab.editor.form["side"], "0")
    click(tab.editor.specify)
    assert "more than zero" in tab.editor.form.rows["side"].message.text()
    assert doc.UndoCount == steps
    type_in(tab.editor.form["side"], "8")
    click(tab.editor.specify)
    user.settle()
    assert tab.joints[0].fails and tab.joints[0].side == 8
    user.screenshot("joints_footing")
