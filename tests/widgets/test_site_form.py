"""The site's form, and the layers of a dead load."""

from pytest import approx
from support.frames import gable
from support.widgets import Model, choose, click, notices, on_screen, shown, type_in

from BeamWorkbench.engine.base.display import SI, US
from BeamWorkbench.engine.materials.catalog import Catalog
from BeamWorkbench.framing.settings.model_settings import Settings
from BeamWorkbench.framing.settings.preset_snow import with_site
from BeamWorkbench.gui.widgets.settings.area_load_form import AreaLoadForm
from BeamWorkbench.gui.widgets.settings.planes_form import PlanesForm
from BeamWorkbench.gui.widgets.settings.settings_form import SettingsForm
from BeamWorkbench.gui.widgets.settings.site_form import SiteForm

SNOWY = {"ground_snow": "50 psf"}


def test_the_site_is_typed_into_the_settings():
    form = shown(SettingsForm({}, US))
    rows = form.site.rows
    choose(rows["code"].field, "IBC 2024")
    type_in(rows["ground_snow"].field, "50")
    type_in(rows["wind_speed"].field, "11")
    assert not form.validate() and "ultimate" in notices(form)
    type_in(rows["wind_speed"].field, "115")
    assert "at most 50.4 psf" in on_screen(form) and "members to NDS 2018" in on_screen(form)
    choose(rows["snow_level"].field, "Strength (IBC, ASCE 7-22)")
    assert form.validate() and form.settings()["site"]["snow_level"] == "strength"
    choose(rows["code"].field, "IRC 2021")
    assert form.settings() == {"site": {"code": "IRC 2021", **SNOWY, "wind_speed": "115 mph"}}
    assert rows["snow_level"].field.isHidden()


def test_a_site_that_is_only_looked_at_stays_as_it_was_typed():
    typed = {"code": "2021 irc", "exposure": "c", "wind_speed": "115 mph", "Ct": 1.1}
    form = shown(SiteForm(typed, SI))
    form.set_open()
    assert form.validate() and form.site() == typed
    assert "51.4 m/s" in on_screen(form) and "C: open country" in on_screen(form)


def test_check_all_leaves_a_roofs_snow_to_the_site():
    form = shown(PlanesForm(Model(gable()).check(assume_uses=False), Catalog(), US, False))

    def snow():
        return {load.get("S") for load in form.area_loads() if load["use"] == "roof"}

    assert snow() == {"25 psf"}
    type_in(form.site.rows["ground_snow"].field, "50")
    assert snow() == {None} and form.validate()
    type_in(form.site.rows["ground_snow"].field, "")
    assert snow() == {"25 psf"}


def test_only_a_presets_snow_gives_way_to_a_new_site():
    roof = {"use": "roof", "on": [], "D": "12 psf", "Lr": "20 psf"}
    data = {"area_loads": [{**roof, "S": "25 psf"}, {**roof, "S": "40 psf"}]}
    after = with_site(data, SNOWY)
    assert after["area_loads"] == [roof, {**roof, "S": "40 psf"}]
    assert with_site(after, None) == data
    typed_later = {**data, "site": SNOWY}
    assert with_site(typed_later, {"ground_snow": "60 psf"})["area_loads"] == data["area_loads"]


def test_a_dead_load_is_built_up_from_layers():
    form = shown(AreaLoadForm({"on": [], "use": "roof"}, US, site=SNOWY))
    layers = form.layers
    assert "S" not in form.load() and "from the site" in on_screen(form)
    for _ in range(3):
        click(layers.add_button)
    type_in(layers.form["thickness"], "5/8")
    assert form.form["D"].text() == "6.35 psf" and form.form["D"].isReadOnly()
    click(layers.add_button)
    choose(layers.form["choice"], "Something else…")
    assert not form.validate() and "Fill this in" in notices(form)
    type_in(layers.form["weight"], "3")
    assert form.validate()
    (load,) = Settings({"area_loads": [form.load()]}).area_loads
    assert dict(load.values)["D"] * 144 == approx(2 + 1.6 + 2.75 + 3)
    while layers.entries:
        layers.table.set_current(0)
        click(layers.remove_button)
    assert form.load()["D"] == "15 psf" and not form.form["D"].isReadOnly()
