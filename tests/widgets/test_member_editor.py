"""The Check panel, for one member."""

import pytest
from pytest import approx
from support.frames import FIR
from support.solids import box
from support.widgets import (
    Model,
    cells,
    choose,
    click,
    click_row,
    floor,
    heard,
    loaded_beam,
    lone_beam,
    notices,
    on_screen,
    pixels_near,
    press,
    status,
    stored,
    type_in,
    wait_for,
)

from BeamWorkbench.gui.qt import Qt
from BeamWorkbench.report import colors


def test_it_shows_what_was_read_and_writes_nothing_unasked():
    model = loaded_beam()
    editor = model.editor("beam")
    text = on_screen(editor)
    assert "Beam 4x12, drawn 3.5x11.25 in, 12'-0\" long" in text
    assert "Span: 11'-9\"" in text
    assert "3 in on west wall, 3 in on east wall" in text
    assert not editor.forms["bearing"].isVisible()
    for fold in editor.folds.values():
        fold.set_open()
    assert editor.validate()
    assert editor.edited() == model.settings["members"]


def test_the_simple_case_needs_no_fold():
    editor = lone_beam(walls=False).editor("beam")
    assert "Give a bearing length" in editor.verdict.text.text()
    assert editor.focusWidget() is editor.forms["bearing"]
    type_in(editor.forms["bearing"], "3")
    assert status(editor) == "UNCHECKED"
    assert editor.verdict.text.text() == "Choose a material."
    choose(editor.forms["material"].species, "Douglas Fir-Larch")
    type_in(editor.forms.uniform["D"], "25")
    type_in(editor.forms.uniform["L"], "300")
    choose(editor.forms["bracing.top"].mode, "Braced throughout")
    # w = 325 + 9.4 plf on 11.75 ft: M = 69,250 lb-in, S = 73.83 in3, Fb' = 900 * 1.1 psi.
    assert status(editor) == "OK"
    assert editor.verdict.text.text() == "CSI 0.95 · Bending"
    assert not any(fold.is_open() for fold in editor.folds.values())
    keys = editor.edited()["beam"]
    assert (keys["bearing"], keys["material"]) == ("3 in", FIR)
    assert keys["loads"] == [{"case": "D", "line": "25 plf"}, {"case": "L", "line": "300 plf"}]


def test_an_ok_goes_with_the_first_keystroke():
    editor = loaded_beam().editor("beam")
    editor.folds["checks"].set_open()
    assert pixels_near(editor, colors.OK) > 100
    previews = heard(editor.previewed)
    editor._timer.setInterval(10**6)  # a user who is still typing
    press(editor.forms.uniform["L"], Qt.Key_1, "1")
    assert editor.forms.uniform["L"].text() == "1300 plf"
    assert pixels_near(editor, colors.OK) == 0
    assert "CSI" not in on_screen(editor)
    editor.check_now()
    assert status(editor) == "NG"
    assert previews[-1].members[0].named.result.status == "NG"


def test_a_failing_check_leaves_no_verdict():
    def broken(own):
        raise ZeroDivisionError("oops")

    editor = loaded_beam().editor("beam", preview=broken)
    type_in(editor.forms.uniform["L"], "1")
    assert status(editor) == "UNCHECKED"
    assert "oops" in editor.verdict.text.text()
    assert not editor.validate()


def test_every_option_reaches_the_check():
    model = loaded_beam()
    editor = model.editor("beam")
    forms = editor.forms
    for flag in ("wet", "incised", "repetitive", "self_weight", "patterns"):
        click(forms[flag])
    type_in(forms["temperature"], "50 C")
    type_in(forms["load_duration.L"], "1.25")
    type_in(forms["load_duration.S"], "1")
    choose(forms["bracing.top"].mode, "Every…")
    type_in(forms["bracing.top"].spacing, '16"')
    choose(forms["bracing.bottom"].mode, "At places…")
    type_in(forms["bracing.bottom"].places, "4; 8'-6\"")
    choose(forms["deflection_limits"].preset, "Roof, no ceiling")
    type_in(forms["deflection_limits"].live, "L/480")
    choose(forms["dead_deflection_factor"], "× 1.5")
    choose(forms["shear_at"], "The support")
    type_in(forms["design_values.Fv"], "150")
    type_in(forms["notes"], "Over the door")
    beam = stored(model, editor)
    service = beam.service
    assert (service.wet, service.incised, service.repetitive) == (True, True, True)
    assert service.temperature == approx(122)
    assert (beam.self_weight, beam.patterns) == (False, False)
    assert (beam.top.spacing, beam.bottom.points) == (16, (48, 102))
    assert beam.deflection_limits == (480, 120)
    assert (beam.dead_deflection_factor, beam.shear_at, beam.values.Fv) == (1.5, "support", 150)
    named = model.member("beam").named
    assert named.result.check("bending").factors["CD"] == 1.25
    assert named.notes == "Over the door"
    assert editor.folds["service"].header.text() == "Service: wet, incised, repetitive"


def test_flat_use_turns_the_section():
    model = loaded_beam()
    editor = model.editor("beam")
    click(editor.forms["flat"])
    assert stored(model, editor).section.d == 3.5
    assert status(editor) == "NG"


def test_material_and_loads_are_remembered_but_no_option():
    first = loaded_beam(repetitive=True, load_duration=1.6).editor("beam")
    second = lone_beam().editor("beam", remembered=first.remembered())
    assert set(second.edited()["beam"]) == {"material", "loads"}
    assert status(second) == "OK"
    assert "Filled in from the last member" in on_screen(second)


@pytest.mark.parametrize("junk", [{"material": "Balsa"}, {"loads": 7}, {"loads": [3]}])
def test_a_damaged_memory_is_ignored(junk):
    assert lone_beam().editor("beam", remembered=junk).edited() == {"beam": {}}


def test_remembered_loads_are_not_piled_on_an_area_load():
    remembered = loaded_beam().editor("beam").remembered()
    assert floor().editor("j2", remembered=remembered).edited() == {"j2": {}}


def test_the_table_of_loads_adds_changes_and_removes():
    model = loaded_beam()
    editor = model.editor("beam")
    loads = editor.forms.loads
    click(loads.add_button)
    assert status(editor) == "UNCHECKED"
    type_in(loads.form["point"], "2 kip")
    type_in(loads.form["at"], "13")
    assert not editor.validate()
    assert "12'" in loads.form.rows["at"].message.text()
    type_in(loads.form["at"], "4'-6\"")
    click(loads.add_button)
    choose(loads.form["case"], "Wind (W)")
    choose(loads.form["shape"], "Line load")
    for name, text in (("line", "-50"), ("line_end", "-10"), ("from", "2")):
        type_in(loads.form[name], text)
    click_row(loads.table, 0)
    click(loads.remove_button)
    assert cells(loads.table) == [
        ["L", "300 plf", "all along"],
        ["L", "2000 lb", "4'-6\""],
        ["W", "-50 plf → -10 plf", "2'-0\" – end"],
    ]
    assert editor.forms.uniform["D"].text() == ""
    _, point, wind = stored(model, editor).loads
    assert (point.at, point.force) == (54, 2000)
    assert (wind.start, wind.end, wind.w_end * 12) == (24, 144, approx(-10))


def test_a_support_is_added_and_removed_and_the_drawings_follow():
    model = loaded_beam()
    editor = model.editor("beam")
    editor.folds["checks"].set_open()
    supports = editor.forms.supports
    wait_for(lambda: editor.sketch.drawings and editor.diagrams.drawings)
    before = editor.sketch.grab().toImage(), editor.diagrams.grab().toImage()
    click(supports.add_button)
    type_in(supports.form["at"], "9")
    type_in(supports.form["bearing"], "5.5")
    assert status(editor) == "OK"
    assert editor.sketch.grab().toImage() != before[0]
    assert editor.diagrams.grab().toImage() != before[1]
    click_row(supports.table, 1)
    assert cells(supports.table)[1] == ["11'-10 1/2\"", "Bearing 3 in", "east wall"]
    click(supports.remove_button)
    beam = stored(model, editor)
    assert [(s.at, s.bearing) for s in beam.supports] == [(1.5, 3), (108, 5.5)]
    click(editor.reset)
    assert [s.at for s in stored(model, editor).supports] == [1.5, 142.5]


def test_reactions_are_listed_by_case():
    editor = loaded_beam(self_weight=False).editor("beam")
    # Half of 25 and 300 plf over 12 ft.
    assert cells(editor.reactions.table)[0] == ['1 1/2"', "150", "1,800", "1,950", "150"]


def test_a_notch_is_checked():
    editor = loaded_beam().editor("beam")
    notches = editor.forms.notches
    click(notches.add_button)
    for name, text in (("from", "0"), ("to", "3 in"), ("depth", "4")):
        type_in(notches.form[name], text)
    assert status(editor) == "NG"
    assert editor.checks.bars["notch_depth"].csi == approx(4 / (11.25 / 4))


def test_real_size_and_rough_sawn():
    model = Model([box("beam", (0, 144), (0, 4), (0, 12))], defaults={"material": FIR})
    editor = model.editor("beam")
    type_in(editor.forms["bearing"], "3")
    assert stored(model, editor).section.d == 11.25
    click(editor.forms["rough"])
    assert stored(model, editor).section.d == 12
    type_in(editor.forms["size"], "4 X 14")
    assert stored(model, editor).section.d == 13.25
    assert "larger than" in notices(editor)


def test_a_correction_for_another_solid_must_be_confirmed():
    model = loaded_beam()
    editor = model.editor("beam")
    type_in(editor.forms["size"], "4x14")
    model.store(editor)
    redrawn = [box("beam", (0, 144), (0, 3.5), (96, 105.25)), *model.solids[1:]]
    changed = Model(redrawn, **model.settings)
    for button, verdict in (("keep_stale", "OK"), ("drop_stale", "NG")):
        editor = changed.editor("beam")
        type_in(editor.forms["plies"], "1")
        assert status(editor) == "UNCHECKED"
        click(getattr(editor, button))
        assert status(editor) == verdict


def test_a_label_s_material_is_offered_and_not_taken():
    editor = lone_beam(label="Header SP No.1").editor("Header SP No.1")
    assert editor.edited() == {"Header SP No.1": {}}
    hint = editor.forms["material"].hint
    click(hint)
    assert editor.edited()["Header SP No.1"] == {"material": "Southern Pine No.1"}
    assert not hint.isVisible()


def test_a_load_saved_as_ll_is_the_live_load_that_the_panel_edits():
    model = loaded_beam(loads=[{"case": "LL", "line": "100 plf"}])
    editor = model.editor("beam")
    assert editor.forms.uniform["L"].value() == "100 plf"
    type_in(editor.forms.uniform["L"], "120")
    assert [(load.case, load.w_start) for load in stored(model, editor).loads] == [("L", 10)]


def test_what_a_member_needs_stands_beside_its_verdict():
    loads = [{"case": "L", "line": "180 plf"}]
    editor = loaded_beam(size="2x12", plies=2, bracing="unbraced", loads=loads).editor("beam")
    assert status(editor) == "OK"
    assert "Needs: plies fastened" in editor.verdict.text.text()
    assert editor.warnings.text().startswith("The member passes only if its plies act")


def test_the_second_wind_can_be_chosen_for_a_load():
    model = loaded_beam(loads=[{"case": "W", "line": "-100 plf"}])
    editor = model.editor("beam")
    editor.folds["loads"].set_open()
    click_row(editor.forms.loads.table, 0)
    choose(editor.forms.loads.form["case"], "Wind 2 (W2)")
    assert [load.case for load in stored(model, editor).loads] == ["W2"]
