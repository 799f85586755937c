"""The Check panel for purlins, stringers, studs in wind, I-joists and steel; joints on the card."""

from dataclasses import replace

from pytest import approx
from support.frames import FIR
from support.solids import box
from support.widgets import Model, cells, choose, click, loaded_beam, on_screen, shown, type_in

from BeamWorkbench.engine.base.display import US
from BeamWorkbench.engine.joint import Joint
from BeamWorkbench.gui.widgets.member.card import MemberCard


def offered(editor):
    editor.check_now()
    return {path for path, row in editor.forms.rows.items() if not row.field.isHidden()}


def stored(model, editor, key="beam"):
    model.store(editor)
    return model.member(key).named.result


def test_a_roll_brings_the_decks_hold():
    model = loaded_beam()
    editor = model.editor("beam")
    assert not offered(editor) & {"held_by_deck", "stringer.rise", "stiffeners", "sway_limit"}
    type_in(editor.forms["roll"], "30")
    assert stored(model, editor).check("combined_bending").csi > 1
    click(editor.forms["held_by_deck"])
    result = stored(model, editor)
    assert (result.member.roll, result.check("bending_weak")) == (30, None)


def test_a_roll_saved_as_a_bare_number_opens_cleanly():
    editor = loaded_beam(roll=80).editor("beam")
    assert editor.validate()
    assert editor.forms["roll"].text() == "80°"


def test_a_sloped_member_can_be_given_steps():
    model = loaded_beam(slope="8:12")
    editor = model.editor("beam")
    type_in(editor.forms["stringer.rise"], "7")
    assert not editor.validate()
    assert editor.forms.rows["stringer.run"].message.text()
    type_in(editor.forms["stringer.run"], "10.5")
    assert stored(model, editor).member.stringer == (7, 10.5)
    assert "roll" not in offered(editor)


def test_an_ijoist_and_steel_have_no_controls_for_lumber():
    lumber = {"incised", "repetitive", "flat", "rough", "roll", "design_values.Fb", "shear_at"}
    assert lumber <= offered(loaded_beam().editor("beam"))
    model = loaded_beam(material="TJI 230", size="9.5 in")
    joist = model.editor("beam")
    assert not lumber & offered(joist)
    assert {"stiffeners", "design_values.EI", "load_duration.L"} <= offered(joist)
    click(joist.forms["stiffeners"])
    assert stored(model, joist).member.stiffeners
    steel = loaded_beam(material="A992", size="W8x10").editor("beam")
    assert not (lumber | {"stiffeners", "wet", "load_duration.L"}) & offered(steel)
    assert {"design_values.Fy", "bears_on"} <= offered(steel)
    assert steel.folds["service"].isHidden()


def test_a_value_left_from_another_material_can_be_cleared():
    editor = loaded_beam(material="A992", size="W8x10", design_values={"Fb": "900 psi"})
    assert "design_values.Fb" in offered(editor.editor("beam"))


def test_wind_across_a_post():
    solids = [box("post", (0, 5.5), (0, 5.5), (0, 96))]
    loads = [{"case": "D", "axial": "500 lb"}]
    model = Model(solids, members={"post": {"material": FIR, "loads": loads}})
    editor = model.editor("post")
    assert "sway_limit" not in offered(editor)
    table = editor.forms.axial
    click(table.add_button)
    choose(table.form["shape"], "Across, per length")
    type_in(table.form["line"], "60")
    assert cells(table.table)[1][:2] == ["W", "60 plf across"]
    assert "sway_limit" in offered(editor)
    type_in(editor.forms["sway_limit"], "240")
    result = stored(model, editor, "post")
    assert result.moment_max == approx(3 * 96**2 / 8)
    assert result.check("deflection_live").capacity == approx(0.4)


def test_the_card_shows_joints_and_calls_out_one_that_fails():
    named = loaded_beam().member("beam").named
    good = Joint("hanger", (named.name, "B9"), "Use a hanger.", "OK", 500.0, 900.0, mark="HG1")
    bad = Joint("footing", (named.name,), "A 12 in pad.", "NG", 3000.0, 1500.0)
    card = shown(MemberCard())
    card.show_member(replace(named, joints=(good, good, bad)), US)
    assert "Hanger HG1 (2): Use a hanger. (500 lb of 900 lb)" in on_screen(card)
    assert card.failed_joints.text() == "Footing is NG: A 12 in pad. (3000 lb of 1500 lb)"
    card.clear()
    assert "Hanger" not in on_screen(card)
