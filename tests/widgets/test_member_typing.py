"""What the Check panel makes of typed values: units, names and mistakes."""

import pytest
from pytest import approx
from support.frames import FIR
from support.widgets import (
    choose,
    click,
    heard,
    loaded_beam,
    lone_beam,
    notices,
    on_screen,
    press,
    status,
    stored,
    type_in,
)

from BeamWorkbench.engine.base.display import SI
from BeamWorkbench.gui.qt import Qt


@pytest.mark.parametrize(
    "typed", ["12'", "12'-0\"", "12’-0”", "12 ft 0 in", "144in", "3657.6 mm", "12"]
)
def test_lengths_as_people_type_them(typed):
    model = lone_beam(walls=False, material=FIR, bearing="3 in", length="11 ft")
    editor = model.editor("beam")
    type_in(editor.forms["length"], typed)
    assert stored(model, editor).length == approx(144)


@pytest.mark.parametrize(
    "typed, plf",
    [("1,200 plf", 1200), ("1.2 klf", 1200), ("1 kN/m", 68.5218), ("0,5 kN/m", 34.2609)],
)
def test_loads_as_people_type_them(typed, plf):
    model = loaded_beam()
    editor = model.editor("beam")
    type_in(editor.forms.uniform["L"], typed)
    assert stored(model, editor).loads[1].w_start * 12 == approx(plf, rel=1e-5)


def test_a_load_per_area_asks_for_its_width_and_keeps_its_unit():
    model = loaded_beam()
    editor = model.editor("beam")
    live = editor.forms.uniform["L"]
    type_in(live, "40 psf")
    assert status(editor) == "UNCHECKED"
    assert "needs the width" in notices(editor)
    type_in(editor.forms.uniform["width"], "6")
    type_in(live, "50")
    assert live.implied_unit() == "psf"
    assert stored(model, editor).loads[1].w_start * 12 == approx(300)


@pytest.mark.parametrize(
    "path, typed, said",
    [
        ("L", "lots", "not a line load"),
        ("L", "300 lb", "is a force"),
        ("L", "1e999", "not a finite number"),
        ("L", "-300", "negative"),
        ("load_duration.L", "11.5", "0.9"),
        ("length", "-3 ft", "-3 ft"),
        ("plies", "1.5", "whole"),
        ("size", "4x13", "4x1"),
        ("size", "big", "big"),
        ("slope", "95", "95"),
        ("temperature", "warm", "not a temperature"),
        ("design_values.Fb", "9 lb", "is a force"),
        ("effective_length", "0", "0"),
    ],
)
def test_a_wrong_value_is_refused_at_its_field(path, typed, said):
    editor = loaded_beam().editor("beam")
    line = {**editor.forms.rows, **editor.forms.uniform.rows}[path]
    before, refusals, previews = line.field.text(), heard(editor.refused), heard(editor.previewed)
    type_in(line.field, typed)
    assert status(editor) == "UNCHECKED"
    assert said in line.message.text()
    assert not editor.validate()
    assert line.message.isVisible() and line.field.text().startswith(typed)
    assert refusals and not editor.checks.bars
    previews.clear()
    type_in(line.field, before)
    assert status(editor) == "OK"
    assert previews and editor.validate() and not line.message.text()


def test_bearings_that_leave_no_span_are_refused():
    editor = lone_beam(walls=False, material=FIR).editor("beam")
    type_in(editor.forms["bearing"], "7 ft")
    assert not editor.validate()
    assert "leave no span" in editor.forms.rows["bearing"].message.text()


@pytest.mark.parametrize(
    "typed, name",
    [
        ("DF-L #2", FIR),
        ("df no.1", "Douglas Fir-Larch No.1"),
        ("SP DSS", "Southern Pine Dense Select Structural"),
        ("syp", "Southern Pine No.2"),
        ("sp", "Southern Pine No.2"),
        ("24F-V4 DF/DF", "24F-V4 DF/DF"),
    ],
)
def test_materials_as_people_type_them(typed, name):
    editor = loaded_beam(material="Hem-Fir Select Structural").editor("beam")
    picker = editor.forms["material"]
    type_in(picker.species.text, typed)
    assert editor.validate() and picker.species.currentText() == typed
    press(picker.species, Qt.Key_Return)
    editor.forms.uniform["D"].setFocus()
    assert editor.edited()["beam"]["material"] == name
    assert picker.species.currentText() in name and picker.grade.currentText() in name


def test_an_unknown_material_is_refused_with_the_nearest():
    editor = loaded_beam().editor("beam")
    type_in(editor.forms["material"].species.text, "Hem-Fur No.2")
    editor.forms.uniform["D"].setFocus()
    assert not editor.validate()
    assert '"Hem-Fir No.2"' in notices(editor) and "Hem-Fur" in on_screen(editor.forms["material"])


def test_a_material_half_chosen_is_not_the_old_one():
    editor = loaded_beam().editor("beam")
    picker = editor.forms["material"]
    choose(picker.type, "Glulam")
    assert status(editor) == "UNCHECKED"
    assert not editor.validate()
    choose(picker.species, "DF/DF")
    choose(picker.grade, "24F-V4")
    assert status(editor) == "OK"
    assert editor.edited()["beam"]["material"] == "24F-V4 DF/DF"


def test_si_is_shown_and_taken_without_rounding_what_was_there():
    model = loaded_beam()
    editor = model.editor("beam", units=SI)
    for fold in editor.folds.values():
        fold.set_open(fold is not editor.folds["assumptions"])
    text = on_screen(editor)
    assert "Span: 3581 mm" in text and "4.378 kN/m" in text
    assert not any(unit in text for unit in ("plf", " lb", "psi", "'-", " in,", "°F"))
    type_in(editor.forms.uniform["D"], "1")
    loads = editor.edited()["beam"]["loads"]
    assert [load["line"] for load in loads] == ["1 kN/m", "300 plf"]


def test_the_repetitive_factor_can_be_typed():
    model = loaded_beam()
    editor = model.editor("beam")
    click(editor.forms["repetitive"])
    for typed, Cr in (("1", 1.0), ("1.1", 1.1)):
        type_in(editor.forms["repetitive.factor"], typed)
        assert editor.validate()
        model.store(editor)
        assert model.member("beam").named.result.check("bending").factors["Cr"] == Cr
        assert editor.forms["repetitive"].isChecked() == (Cr > 1)
    type_in(editor.forms["repetitive.factor"], "1.5")
    assert not editor.validate()
    assert "outside 1 to 1.15" in on_screen(editor)
