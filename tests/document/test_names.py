"""What is said of one solid lands on that solid, whatever the others are labeled."""

import json
import shutil

import FreeCAD
import pytest
from support.floors import SETTINGS, box, checked, floor, reopened
from support.jobs import FORMAT_1

from BeamWorkbench.document import api, objects, store
from BeamWorkbench.document.solids import read_solids
from BeamWorkbench.engine.base.errors import InputError
from BeamWorkbench.framing.settings.names import Index

pytestmark = pytest.mark.usefixtures("documents")

HEAVY = {"loads": [{"case": "L", "line": "500 plf"}]}
TILE = {"name": "Tile", "use": "floor", "D": "300 psf"}


def crossed():
    """The joist named A is labeled Left, and the one named C is labeled A."""
    doc = floor()
    doc.A.Label, doc.C.Label = "Left", "A"
    return doc


def verdicts(doc, settings=None):
    return {m.piece.key: m.named.result.status for m in api.check_document(doc, settings).members}


def only(key):
    return {"A": "OK", "B": "OK", "C": "OK", key: "NG"}


SAVES = {
    "keys": lambda doc: api.set_member(doc, doc.A, HEAVY),
    "keys by label": lambda doc: api.save_settings(doc, {"members": {"Left": HEAVY}}),
    "an area load": lambda doc: api.add_area_load(doc, {**TILE, "on": [doc.A]}),
    "an area load by label": lambda doc: api.add_area_load(doc, {**TILE, "on": ["Left"]}),
}


@pytest.mark.parametrize("save", SAVES)
def test_what_is_saved_stays_with_its_solid(save, tmp_path):
    doc = crossed()
    SAVES[save](doc)
    assert verdicts(doc) == only("A")
    assert verdicts(doc, {"members": {"B": {"notes": "From a file"}}, **SETTINGS}) == only("A")
    doc.A.Label, doc.B.Label = "First", "Left"
    doc = reopened(checked(doc), tmp_path)
    assert verdicts(doc) == only("A")
    assert api.check_document(doc).warnings == ()


def test_a_saved_support_correction_names_one_solid():
    doc = floor()
    api.set_member(doc, doc.B, {"not_supported_by": ["West"]})
    doc.West.Label, doc.East.Label = "Old wall", "West"
    (support,) = api.check_document(doc).frame.pieces["B"].supports
    assert support.by == "East"


def test_the_load_of_a_deleted_solid_does_not_move_to_one_with_its_name_for_a_label():
    doc = crossed()
    api.add_area_load(doc, {**TILE, "on": [doc.A]})
    doc.removeObject("A")
    (question,) = api.check_document(doc).questions
    assert 'The area load "Tile" names "A"' in question.text
    assert verdicts(doc, question.answers[-1].settings) == {"B": "OK", "C": "OK"}


def test_a_new_object_does_not_take_the_load_of_a_deleted_one_of_its_name(tmp_path):
    doc = floor()
    api.add_area_load(doc, {**TILE, "on": [doc.A]})
    doc.openTransaction("Redraw")
    doc.removeObject("A")
    assert box(doc, "A", (0, 0, 48), (144, 1.5, 9.25)).Name == "A"
    doc.recompute()
    doc.commitTransaction()
    (question,) = api.check_document(doc).questions
    assert '"Tile" names "A (deleted)"' in question.text
    assert set(verdicts(doc).values()) == {"UNCHECKED"}
    assert set(verdicts(doc, question.answers[-1].settings).values()) == {"OK"}
    doc.undo()
    assert verdicts(reopened(doc, tmp_path)) == only("A")


@pytest.mark.parametrize(
    ("name", "key"), [("Left", "A"), ("id:A", "A"), ("label:A", "C"), ("C", "C")]
)
def test_a_file_names_a_solid_by_label_or_identity(name, key):
    doc = crossed()
    assert verdicts(doc, {"members": {name: HEAVY}}) == only(key)
    assert verdicts(doc, {"area_loads": [{**TILE, "on": [name]}]}) == only(key)


def test_an_ambiguous_member_leaves_both_solids_unchecked():
    result = api.check_document(crossed(), {"members": {"A": HEAVY}})
    found = {m.piece.key: m.named.result for m in result.members}
    assert [found[key].status for key in "ABC"] == ["UNCHECKED", "OK", "UNCHECKED"]
    for text in (found["A"].reason, found["C"].reason, *result.warnings):
        assert '"label:A"' in text and '"id:A"' in text


def test_an_ambiguous_weight_leaves_what_may_carry_it_unchecked():
    doc = floor()
    box(doc, "Tub", (60, -1, 57.25), (30, 34, 0.75)).Label = "Subfloor"
    doc.West.Label = "Tub"
    doc.recompute()
    assert set(verdicts(doc).values()) == {"OK"}
    found = verdicts(doc, {"members": {"Tub": {"weight": {"D": "9000 lb"}}}})
    assert set(found.values()) == {"UNCHECKED"}


def test_an_ambiguous_support_leaves_its_member_unchecked():
    found = verdicts(crossed(), {"members": {"B": {"not_supported_by": ["A"]}}})
    assert found == {"A": "OK", "B": "UNCHECKED", "C": "OK"}


@pytest.mark.parametrize(
    ("given", "field"),
    [
        ({"uses": {"A": "deck"}}, "uses"),
        ({"area_loads": [{**TILE, "on": ["A"]}]}, "area_loads[0].on"),
    ],
)
def test_an_ambiguous_load_is_refused(given, field):
    with pytest.raises(InputError, match="ambiguous") as raised:
        api.check_document(crossed(), given)
    assert raised.value.field == field


def test_an_ambiguous_name_is_not_saved():
    doc = crossed()
    before = store.read_settings(doc)
    with pytest.raises(InputError, match="ambiguous"):
        api.save_settings(doc, {"members": {"A": HEAVY}})
    assert store.read_settings(doc) == before


def test_each_solid_has_a_name_that_means_it_alone():
    doc = crossed()
    doc.West.Label = "id:A"
    index = Index(read_solids(doc))
    found = {key: index.name_of(solid) for key, solid in index.solids.items()}
    assert found == {"West": "West", "East": "East", "A": "id:A", "B": "B", "C": "C"}
    for key in "ABC":
        assert verdicts(doc, {"members": {found[key]: HEAVY}}) == only(key)


@pytest.mark.parametrize("name", ["Left", "id:A"])
def test_a_file_wins_over_the_document_by_any_name(name):
    doc = crossed()
    api.set_member(doc, doc.A, {**HEAVY, "notes": "Saved"})
    api.save_settings(doc, {"uses": {"Left": "deck"}, "deck": {"D": "10 psf", "L": "400 psf"}})
    given = {"members": {name: {"loads": []}}, "uses": {name: "floor"}}
    assert set(verdicts(doc, given).values()) == {"OK"}
    api.save_settings(doc, given)
    saved = store.read_settings(doc)
    assert saved["members"]["A"] == {"loads": [], "notes": "Saved"}
    assert saved["uses"] == {"A": "floor"}


def test_the_labels_in_a_format_1_document_become_identities(tmp_path):
    doc = api.open_model(shutil.copy(FORMAT_1 / "document.FCStd", tmp_path))
    before = verdicts(doc)
    expected = json.loads((FORMAT_1 / "document_settings.json").read_text("utf-8"))
    expected["area_loads"][0]["on"], expected["area_loads"][1]["on"] = ["Array"], ["Array001"]
    assert store.read_settings(checked(doc)) == expected
    doc.Array.Label = "Renamed"
    doc.Array001.Label = "Joists"
    assert verdicts(reopened(doc, tmp_path)) == before and "NG" in before.values()


def as_an_earlier_release_saved(doc, on, **settings):
    api.add_area_load(doc, {**TILE, "on": []}).On = on
    project = objects.project_of(doc)
    project.Settings = json.dumps(json.loads(project.Settings) | settings)
    project.removeProperty("ByIdentity")
    return doc


@pytest.mark.parametrize(
    ("on", "failing"), [(["A"], "A"), (["Left"], "A"), (["A", "B"], "AB"), (["Left", "A"], "AC")]
)
def test_an_earlier_releases_area_load_keeps_its_solids(on, failing):
    doc = as_an_earlier_release_saved(crossed(), on)
    for _ in range(2):  # as it was saved, and once it is migrated
        assert "".join(key for key, each in verdicts(doc).items() if each == "NG") == failing
        checked(doc)
    assert objects.project_of(doc).ByIdentity


def test_an_earlier_releases_shared_label_keeps_all_its_solids():
    preferences = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Document")
    preferences.SetBool("DuplicateLabels", True)
    try:
        doc = floor()
        doc.C.Label = "A"
    finally:
        preferences.RemBool("DuplicateLabels")
    assert verdicts(doc, {"members": {"A": HEAVY}}) == {"A": "NG", "B": "OK", "C": "NG"}
    as_an_earlier_release_saved(doc, ["A"])
    assert verdicts(checked(doc)) == {"A": "NG", "B": "OK", "C": "NG"}
