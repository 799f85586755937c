"""Typing a grade gives that grade, and never a stronger one that starts alike."""

import pytest
from support.widgets import press, settle, shown

from BeamWorkbench.engine.materials.catalog import Catalog
from BeamWorkbench.gui.qt import Qt
from BeamWorkbench.gui.widgets.common.grade_input import grade_meant
from BeamWorkbench.gui.widgets.common.material_picker import MaterialPicker

PINE = "Southern Pine"


def typed(text, start="No.3", opened=False):
    picker = shown(MaterialPicker(Catalog()))
    picker.set_value(f"{PINE} {start}")
    if opened:
        picker.grade.showPopup()
    target = picker.grade.view() if opened else picker.grade
    for letter in text:
        press(target, Qt.Key_Space if letter == " " else Qt.Key_unknown, letter)
    if opened:
        press(target, Qt.Key_Return, "\r")
    settle()
    return picker.value()


@pytest.mark.parametrize("opened", [False, True])
@pytest.mark.parametrize(
    ("text", "grade"),
    [
        ("No.2", "No.2"),
        ("no 2", "No.2"),
        ("#2", "No.2"),
        ("2", "No.2"),
        ("No.1", "No.1"),
        ("No.2 Dense", "No.2 Dense"),
        ("No.2 non", "No.2 Non-Dense"),
        ("sel", "Select Structural"),
        ("No.1No.2", "No.2"),
        ("No", "No.3"),
        ("No.4", "No.3"),
    ],
)
def test_a_typed_grade(text, grade, opened):
    assert typed(text, opened=opened) == f"{PINE} {grade}"


def test_typing_the_plain_grade_leaves_the_dense_one():
    assert typed("No.2", start="No.2 Dense") == f"{PINE} No.2"


def test_every_grade_of_every_species_is_found_by_its_name():
    catalog = Catalog()
    for material in catalog.materials():
        grades = [
            each.grade or each.name for each in catalog.grades(material.type, material.species)
        ]
        name = material.grade or material.name
        assert grade_meant(name, grades) == name


def test_a_series_of_i_joist_is_picked_by_its_number_and_steel_by_its_type():
    picker = shown(MaterialPicker(Catalog()))
    picker.set_value("TJI 110")
    assert (picker.type.value(), picker.species.value()) == ("I-joist", "TJI")
    for letter in "360":
        press(picker.grade, Qt.Key_unknown, letter)
    assert picker.value() == "TJI 360"
    picker.type.set_value("Steel")
    picker.type.edited.emit()
    assert (picker.value(), picker.problem()) == ("A992", "")
