"""Area loads, planes, the model's settings and the project."""

import pytest
from pytest import approx
from support.frames import FIR, gable, on_posts
from support.framing import joists, stud_wall
from support.jobs import ROOT
from support.widgets import Model, choose, click, heard, notices, on_screen, shown, type_in

from BeamWorkbench.engine.base.display import SI, US
from BeamWorkbench.engine.materials.catalog import Catalog
from BeamWorkbench.engine.spec.project import Project
from BeamWorkbench.framing.settings.model_settings import Settings
from BeamWorkbench.gui.qt import QtGui
from BeamWorkbench.gui.widgets.settings.area_load_form import AreaLoadForm
from BeamWorkbench.gui.widgets.settings.planes_form import PlanesForm
from BeamWorkbench.gui.widgets.settings.project_form import ProjectForm
from BeamWorkbench.gui.widgets.settings.settings_form import SettingsForm

JOISTS = [f"j{i}" for i in range(5)]


def planes_form(solids, **asks):
    result = Model(solids).check(assume_uses=False)
    return shown(PlanesForm(result, Catalog(), US, **{"ask_material": False, **asks}))


def test_an_area_load_from_a_preset_loads_the_frame():
    form = shown(AreaLoadForm({"on": JOISTS}, US, "5 joists"))
    choose(form.form["preset"], "Deck, heavy use")
    type_in(form.form["D"], "15")
    assert form.form["preset"].currentText() == "Custom"
    assert form.validate()
    model = Model(on_posts(), defaults={"material": FIR}, area_loads=[form.load()])
    assert model.result.balance["L"].applied == approx(60 * 10 * 65.5 / 12)
    assert model.member("j2").named.result.member.service.wet


def test_a_preset_replaces_the_last_one_but_keeps_the_wind():
    form = shown(AreaLoadForm({"on": [], "use": "roof"}, SI))
    assert form.form["S"].text() == "1.197 kPa"
    type_in(form.form["W"], "-1")
    type_in(form.form["W2"], "-2")
    assert form.validate()
    choose(form.form["preset"], "Floor, living areas")
    assert form.load() == {
        "on": [], "use": "floor", "D": "10 psf", "L": "40 psf", "W": "-1 kPa", "W2": "-2 kPa",
        "deflection_limits": "floor",
    }  # fmt: skip


@pytest.mark.parametrize(
    "typed, said", [("-40", "negative"), ("40 plf", "is a line load"), ("400 psi", "limit")]
)
def test_a_wrong_area_load_is_refused_at_its_field(typed, said):
    form = shown(AreaLoadForm({"on": []}, US))
    type_in(form.form["L"], typed)
    assert not form.validate()
    assert said in form.form.rows["L"].message.text()


def test_an_area_load_needs_a_value():
    form = shown(AreaLoadForm({"on": [], "use": "floor", "D": "10 psf"}, US))
    type_in(form.form["D"], "")
    assert not form.validate()
    assert "at least one" in notices(form)


def test_planes_are_confirmed_in_one_step():
    form = planes_form(gable(), ask_material=True)
    assert "slope 6:12" in on_screen(form)
    assert not form.validate()
    choose(form.picker.species, "Hem-Fir")
    pointed = heard(form.plane_selected)
    click(form.blocks[2].show_button)
    assert sorted(pointed[0]) == ["tie0", "tie1", "tie2", "tie3"]
    type_in(form.blocks[0].values.form["S"], "50")
    assert "S 50" in form.blocks[0].fold.header.text()
    assert form.validate()
    assert [(load["use"], load.get("S")) for load in form.area_loads()] == [
        ("roof", "50 psf"), ("roof", "25 psf"), ("ceiling", None),
    ]  # fmt: skip
    model = Model(gable(), defaults={"material": form.material()}, area_loads=form.area_loads())
    assert all(plane.loaded for plane in model.check(assume_uses=False).planes)


def test_a_plane_is_named_for_its_use_until_the_user_names_it():
    form = planes_form(gable())
    ceiling = form.blocks[2]
    choose(ceiling.preset, "Roof, no snow")
    assert form.area_loads()[2]["name"] == ceiling.loaded.text() == "Roof 3"
    type_in(ceiling.values.form["name"], "Loft")
    choose(ceiling.preset, "Floor, living areas")
    assert form.area_loads()[2]["name"] == "Loft"


def test_a_plane_left_out_is_not_judged():
    form = planes_form(gable())
    type_in(form.blocks[0].values.form["S"], "deep")
    assert not form.validate()
    click(form.blocks[0].loaded)
    assert form.validate()
    assert (len(form.area_loads()), form.material()) == (2, None)


def test_the_walls_weight_is_asked_only_where_there_are_studs():
    assert planes_form(on_posts(), ask_wall=True).wall() is None
    solids = [*stud_wall("west", 0), *stud_wall("east", 140.5), *joists()]
    assert planes_form(solids).wall() is None
    form = planes_form(solids, ask_wall=True)
    assert form.wall() == "10 psf"
    type_in(form.form["wall"], "-1")
    assert not form.validate()


def test_settings_are_unchanged_until_edited():
    settings = {"floor": "floor", "wall": {"D": "8 psf"}, "defaults": {"material": "DF-L #2"}}
    form = shown(SettingsForm(settings, SI))
    assert form.validate() and form.settings() == settings
    assert form.rows["defaults.material"].field.species.currentText() == "Douglas Fir-Larch"


def test_materials_by_document_and_role():
    form = shown(SettingsForm({"floor": "floor"}, US))
    for path, species in (("defaults", "Hem-Fir"), ("roles.post", "Southern Pine")):
        picker = form.rows[f"{path}.material"].field
        choose(picker.type, "Sawn lumber")
        assert not form.validate()
        choose(picker.species, species)
    type_in(form.rows["wall"].field, "12")
    type_in(form.rows["rough_sawn"].field, "2x8, 6 X 6")
    assert form.validate()
    settings = Settings(form.settings())
    assert (settings.wall * 144, settings.rough_sawn) == (approx(12), ((2, 8), (6, 6)))
    model = Model(on_posts(), **form.settings())
    used = [model.member(key).named.result.member.values.material for key in ("j0", "post a1")]
    assert used == ["Hem-Fir No.2", "Southern Pine No.2"]
    choose(form.rows["roles.post.material"].field.type, "The default")
    assert "roles" not in form.settings()


def test_the_span_tables_are_turned_on_and_off():
    form = shown(SettingsForm({}, US))
    for expected in ({"span_tables": True}, {}):
        form.rows["span_tables"].field.click()
        assert form.validate() and form.settings() == expected


@pytest.mark.parametrize("path, typed", [("gap", "5"), ("wall", "-3"), ("rough_sawn", "thick")])
def test_a_wrong_setting_is_refused_at_its_field(path, typed):
    form = shown(SettingsForm({}, US))
    type_in(form.rows[path].field, typed)
    assert not form.validate()
    assert form.rows[path].message.isVisible()


def test_own_materials_come_from_a_csv_and_a_bad_file_changes_nothing(tmp_path):
    form = shown(SettingsForm({}, US))
    for _ in range(2):
        form.import_materials(str(ROOT / "tests/data/format_1/materials.csv"))
    picker = form.rows["defaults.material"].field
    choose(picker.type, "LVL")
    choose(picker.species, "Your materials")
    before = form.settings()
    assert (len(before["materials"]), before["defaults"]) == (3, {"material": "Test LVL"})
    bad = tmp_path / "bad.csv"
    bad.write_text("name,type,Fb\nOdd,LVL,-1\n")
    form.import_materials(str(bad))
    assert "bad.csv" in notices(form) and form.settings() == before
    click(form.remove_button)
    assert not form.validate()  # the default material is one of them


def test_the_project_form_gives_every_field():
    form = shown(ProjectForm(Project(customer="Kept")))
    typed = {"subject": "Deck", "job_number": "007", "company_address": "Lot 4", "revision": "B"}
    for name, text in typed.items():
        type_in(form.form[name], text)
    for name, text in (("units", "SI (mm, kN, MPa)"), ("paper", "A4"), ("edition", "NDS 2018")):
        choose(form.form[name], text)
    assert form.validate()
    expected = Project(customer="Kept", units="SI", paper="A4", edition="2018", **typed)
    assert form.project() == expected
    type_in(form.form["subject"], "x" * 501)
    assert not form.validate()


def test_a_bad_logo_leaves_the_good_one(tmp_path):
    good, form = tmp_path / "logo.png", shown(ProjectForm(Project()))
    image = QtGui.QImage(8, 8, QtGui.QImage.Format_RGB32)
    image.fill(0)
    image.save(str(good))
    (tmp_path / "cut.png").write_bytes(good.read_bytes()[:20])
    (tmp_path / "text.png").write_text("no picture")
    form.load_logo(str(good))
    for name in ("cut.png", "text.png", "missing.png"):
        form.load_logo(str(tmp_path / name))
        assert notices(form) and form.project().logo == good.read_bytes()
    click(form.remove_logo)
    assert form.project().logo == b""
