"""An answer changes the saved settings, and can be taken back alone."""

import pytest
from support.frames import on_posts

from BeamWorkbench.document import answers, objects
from BeamWorkbench.framing.settings.names import Index

INDEX = Index(on_posts())
SAVED = {"format": 1, "wall": "8 psf", "members": {"j0": {"wet": True}}}


def give(saved, settings):
    given = answers.Given("Why?", "So", [], answers.changes_of(settings, saved, INDEX))
    return given, answers.applied(saved, given.changes)


def test_objects_merge_loads_are_appended_and_other_values_are_replaced():
    load = {"name": "Tub", "use": "floor", "L": "90 psf", "on": ["j1"]}
    saved = {**SAVED, "area_loads": [{**load, "L": "5 psf"}]}
    settings = {"wall": "20 psf", "members": {"label:j0": {"bears": False}}, "area_loads": [load]}
    given, after = give(saved, settings)
    assert after["members"] == {"j0": {"wet": True, "bears": False}} and after["wall"] == "20 psf"
    assert [each["L"] for each in after["area_loads"]] == ["5 psf", "90 psf"]
    assert answers.taken_back(after, given) == saved


def test_taking_back_leaves_later_answers_and_later_edits():
    first, one = give(SAVED, {"wall": "20 psf", "members": {"j1": {"idle": True}}})
    second, two = give(one, {"members": {"j1": {"held_down": True}}})
    back = answers.taken_back({**two, "wall": "12 psf"}, first)
    assert back["wall"] == "12 psf" and back["members"]["j1"] == {"held_down": True}
    assert answers.in_force(second, back) and not answers.in_force(first, back)


def test_an_alias_is_saved_as_an_identity():
    assert give(SAVED, {"aliases": {"Old": "j2"}})[1]["aliases"] == {"Old": "id:j2"}


@pytest.mark.parametrize("damage", ["{", "[1]", '[["a", "b", [], [[[], 1, 2]]]]', "3"])
def test_the_record_is_kept_in_the_document_and_a_damaged_one_is_empty(doc, damage):
    given, _ = give(SAVED, {"up": "y"})
    assert answers.read(doc) == []
    answers.write(doc, [given])
    assert answers.read(doc) == [given]
    objects.project_of(doc).Answers = damage
    assert answers.read(doc) == []
