"""The two wind cases. The beam is a 2x10 on a 144 in span."""

import pytest
from pytest import approx
from support.members import checked, line, point, post

from BeamWorkbench.engine.check import check
from BeamWorkbench.engine.model import CASES, Service
from BeamWorkbench.engine.statics.combinations import combinations, extremes
from BeamWorkbench.framing.settings.uses import read_area_load


def test_the_second_wind_takes_the_place_of_the_first_in_each_combination():
    rows = combinations(frozenset(CASES), Service())
    first = ["D + 0.6W", "D + 0.75L + 0.45W + 0.75Lr", "D + 0.75L + 0.45W + 0.75S", "0.6D + 0.6W"]
    windy = [row for row in rows if "W" in row.name]
    assert [row.name for row in windy] == first + [name.replace("W", "W2") for name in first]
    assert {row.CD for row in windy} == {1.6}


def test_pressure_and_uplift_never_act_together():
    result = checked(loads=[line("D", 24), line("W", 60), line("W2", -120)])
    assert result.moment_max == approx((2 + 0.6 * 5) * 144**2 / 8)
    assert result.moment_min == approx((0.6 * 2 - 0.6 * 10) * 144**2 / 8)
    assert result.reactions[0].min_combination == "0.6D + 0.6W2"
    by_case = {"D": 100.0, "W": 200.0, "W2": -500.0}
    assert extremes(by_case, by_case) == approx((60 - 300, 100 + 120))


def test_the_second_wind_acts_normal_to_a_slope():
    result = checked(slope="9:12", loads=[line("W2", 120)])
    assert result.moment_max == approx(0.6 * 10 * 180**2 / 8)
    assert result.reactions[0].by_case["W2"] == approx(10 * 147 / 2)


@pytest.mark.parametrize(("given", "CD"), [({"W": 1.33}, 1.33), ({"W": 1.33, "W2": 1.5}, 1.5)])
def test_the_second_wind_takes_the_duration_given_for_the_first(given, CD):
    result = checked(loads=[line("W2", 120)], load_duration=given)
    assert result.check("bending").factors["CD"] == CD


def test_a_post_is_pushed_by_one_wind_and_pulled_by_the_other():
    loads = [{"case": "W", "axial": "1000 lb"}, {"case": "W2", "axial": "-2000 lb"}]
    (foot,) = check(post(loads=loads)).reactions
    assert (foot.max, foot.min) == approx((600, -1200))


@pytest.mark.parametrize(
    ("loads", "warns"),
    [
        ([line("W", 32), line("W", -80)], True),
        ([line("W2", 32, to="80 in"), line("W2", -80, **{"from": "60 in"})], True),
        ([line("W", -32), point("W", 100, 60)], True),
        ([point("W", -50, 60), point("W", 100, 60)], True),
        ([line("W", 32), line("W2", -80)], False),
        ([line("W", -32), line("W", -80)], False),
        ([line("W", 32, to="60 in"), line("W", -80, **{"from": "60 in"})], False),
        ([line("D", 32), line("W", -80)], False),
    ],
)
def test_it_warns_where_opposed_loads_of_one_wind_cancel(loads, warns):
    assert any("cancel" in text and "W2" in text for text in checked(loads=loads).warnings) == warns


def test_opposed_wind_on_a_post_warns_too():
    loads = [{"case": "W", "axial": "1000 lb"}, {"case": "W", "axial": "-900 lb"}]
    assert "cancel" in check(post(loads=loads)).warnings[0]


def test_the_second_wind_of_an_area_load_may_be_upward():
    load = read_area_load({"use": "roof", "W": "18 psf", "W2": "-36 psf", "on": []}, "load")
    assert dict(load.values) == approx({"W": 18 / 144, "W2": -36 / 144})
