import json
from pathlib import Path

import pytest
from pytest import approx

from BeamWorkbench.engine.base.errors import InputError
from BeamWorkbench.framing.settings.model_settings import Settings
from BeamWorkbench.framing.settings.uses import PRESETS

DOCS = (Path(__file__).parents[3] / "docs" / "settings.md").read_text("utf-8")


def test_the_manuals_example_is_read_and_comes_back_as_typed():
    data = json.loads(DOCS.split("```json")[1].split("```")[0])
    settings = Settings.from_dict(data)
    assert settings.to_dict() == data
    assert settings.wall == approx(10 / 144)
    assert dict(settings.use_loads["roof"].values) == approx({"D": 15 / 144, "S": 25 / 144})


@pytest.mark.parametrize("name", PRESETS)
def test_the_manual_lists_each_preset_with_its_loads(name):
    (load,) = Settings({"area_loads": [{"preset": name, "on": []}]}).area_loads
    psf = {case: f" {psi * 144:.0f} " for case, psi in load.values}
    cells = "|".join(psf.get(case, " ") for case in ("D", "L", "Lr", "S"))
    assert f"| `{name}` | {load.use} |{cells}| {load.limits[0]:g}, {load.limits[1]:g} |" in DOCS


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ({"flor": {}}, 'Did you mean "floor"'),
        ({"floor": {"L": 40}}, "floor.L"),
        ({"floor": {"L": "40 plf"}}, "floor.L"),
        ({"floor": {"L": "-40 psf"}}, "negative"),
        ({"floor": {}}, "loads by case"),
        ({"wall": {"L": "5 psf"}}, "wall.L"),
        ({"uses": {"Joist": "attic"}}, "uses.Joist"),
        ({"roles": {"joists": {}}}, '"joist"'),
        ({"defaults": {"material": "Balsa"}}, "defaults.material"),
        ({"defaults": {"load_duration": 11.5}}, "1.15"),
        ({"area_loads": [{"use": "floor", "L": "40 psf"}]}, "area_loads[0].on"),
        ({"rough_sawn": ["big"]}, "rough_sawn[0]"),
        ({"members": []}, "members"),
        ({"gap": "2 ft"}, "gap"),
        ({"up": "w"}, "up"),
        ({"format": 2}, "newer"),
        ([], "object"),
        (None, "object"),
    ],
)
def test_wrong_settings_are_refused_by_name(data, words):
    with pytest.raises(InputError) as raised:
        Settings.from_dict(data)
    assert words in str(raised.value)


def test_saved_settings_apply_where_a_file_gives_none():
    tile = {"name": "Tile", "use": "floor", "on": ["A"], "D": "20 psf"}
    saved = {
        "up": "y",
        "defaults": {"material": "SP No.2", "wet": True},
        "members": {"B": {"notes": "old", "incised": True}, "C": {"exclude": True}},
        "floor": {"D": "10 psf", "L": "40 psf"},
        "area_loads": [tile, {**tile, "name": "Stone"}],
    }
    file = {
        "defaults": {"material": "DF No.1"},
        "members": {"B": {"notes": "new"}},
        "floor": {"L": "50 psf"},
        "area_loads": [{**tile, "D": "30 psf"}],
    }
    assert Settings(file).over(Settings(saved)).to_dict() == {
        "format": 1,
        "up": "y",
        "defaults": {"material": "DF No.1", "wet": True},
        "members": {"B": {"notes": "new", "incised": True}, "C": {"exclude": True}},
        "floor": {"L": "50 psf"},
        "area_loads": [{**tile, "name": "Stone"}, {**tile, "D": "30 psf"}],
    }
