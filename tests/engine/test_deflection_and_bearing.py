"""Against closed-form beam formulas. The 2x10's EI is 1.6e6 x 98.93."""

from dataclasses import replace

import pytest
from pytest import approx
from support.members import beam, checked, line, point, supports

from BeamWorkbench.engine.check import check
from BeamWorkbench.engine.model import PointLoad

EI = 1.6e6 * 1.5 * 9.25**3 / 12
SAG = 5 * 144**4 / (384 * EI)  # for 1 lb/in
OVERHANG = {"length": "181.5 in", "supports": supports(1.5, 145.5)}


@pytest.mark.parametrize(
    ("keys", "dead"),
    [
        ({}, 5),
        ({"dead_deflection_factor": 0.5}, 2.5),
        ({"dead_deflection_factor": "long_term"}, 7.5),
    ],
)
def test_total_deflection(keys, dead):
    result = checked(loads=[line("D", 60), line("L", 120)], **keys)
    assert result.check("deflection_total").demand == approx((dead + 10) * SAG)
    assert result.check("deflection_live").demand == approx(10 * SAG)


def test_wet_lumber_creeps_twice():
    result = checked(loads=[line("D", 60)], wet=True, dead_deflection_factor="long_term")
    assert result.check("deflection_total").demand == approx(2 * 5 * SAG / 0.9)


def test_creep_does_not_hold_a_beam_down_against_wind():
    loads = [line("D", 12), line("W", -240)]
    for factor, dead in (("long_term", 0.6), (2, 1.2)):  # a number is taken as it is given
        result = checked(loads=loads, dead_deflection_factor=factor)
        assert result.check("deflection_total").demand == approx((0.6 * 20 - dead) * SAG)


def test_nor_does_it_hold_an_overhang_up():
    loads = [line("D", 12, to="145.5 in"), point("L", 500, 181.5)]
    result = checked(**OVERHANG, loads=loads, dead_deflection_factor="long_term")
    tip = 500 * 36**2 * 180 / (3 * EI) - 144**3 / (24 * EI) * 36
    assert result.check("deflection_total").demand == approx(tip)


def test_live_deflection_is_the_worst_variable_part():
    result = checked(loads=[line("L", 120), line("S", 120)])
    assert result.check("deflection_live").demand == approx(15 * SAG)


def test_a_preset_sets_the_limits():
    result = checked(deflection_limits="roof_no_ceiling")
    assert [result.check(f"deflection_{n}").capacity for n in ("live", "total")] == [0.8, 1.2]
    assert checked(deflection_limits="farm_building").check("deflection_live") is None


def test_an_overhang_is_held_against_twice_its_length():
    sag = checked(**OVERHANG, loads=[point("L", 500, 181.5)]).check("deflection_live")
    assert (sag.demand, sag.capacity) == approx((500 * 36**2 * 180 / (3 * EI), 72 / 360))


def test_shear_deflection_of_an_overhang():
    result = checked(
        **OVERHANG, material="Versa-Lam 2.1E 3100", size="1.75x14", loads=[point("L", 500, 181.5)]
    )
    bending = 500 * 36**2 * 180 / (3 * 2.1e6 * 1.75 * 14**3 / 12)
    shear = 19.2 * 500 * 36 * (1 + 36 / 144) / (2.1e6 * 1.75 * 14)  # by virtual work
    assert result.check("deflection_live").demand == approx(bending + shear)


@pytest.mark.parametrize(("count", "flex"), [(2, 3), (3, 1.2)])
def test_shear_deflection_of_continuous_spans(count, flex):
    """Equal spans by the force method, where shear eases the moment over the inner supports."""
    at = [1.5 + 144 * n for n in range(count + 1)]
    result = checked(
        material="Versa-Lam 2.1E 3100", size="1.75x14", length=f"{at[-1] + 1.5} in",
        supports=supports(*at), patterns=False,
    )  # fmt: skip
    stiffness, shear_stiffness = 2.1e6 * 1.75 * 14**3 / 12, 2.1e6 / 16 * 1.75 * 14 / 1.2
    rigid = 10 * 144**2 / (8 if count == 2 else 10)
    hogging = rigid / (1 + flex * stiffness / shear_stiffness / 144**2)
    sag = max(
        (10 * x * (144**3 - 288 * x**2 + x**3) / 24 - hogging * x * (144**2 - x**2) / 864)
        / stiffness
        + 10 * x * (144 - x) / 2 / shear_stiffness
        for x in (n / 10 for n in range(1440))
    )
    assert result.check("deflection_live").demand == approx(sag, rel=1e-5)
    assert result.moment_min == approx(-rigid)


def test_the_rise_of_an_overhang_is_reported_but_not_limited():
    result = checked(**OVERHANG, loads=[line("L", 120, to="145.5 in")])
    assert result.check("deflection_live").demand == approx(10 * SAG)
    rise = 10 * 144**3 / (24 * EI) * 36
    assert any(f"rises by up to {rise:.2f} in" in text for text in result.details.assumptions)


@pytest.mark.parametrize(("case", "factor"), [("W", 0.6), ("W2", 0.6), ("L", 1.0)])
def test_an_overhang_that_its_own_load_lifts_is_held_to_its_limit(case, factor):
    result = checked(**OVERHANG, loads=[point(case, -500, 181.5)])
    tip = factor * 500 * 36**2 * 180 / (3 * EI)
    for name, limit in (("deflection_live", 360), ("deflection_total", 240)):
        rise = result.check(name)
        assert (rise.demand, rise.capacity, rise.at) == approx((tip, 72 / limit, 181.5))
        assert rise.title.endswith("upward")


def test_a_breath_of_wind_does_not_put_a_limit_on_the_rise_from_the_span():
    loads = [line("L", 120, to="145.5 in"), point("W", -1, 181.5)]
    assert checked(**OVERHANG, loads=loads).check("deflection_live").demand == approx(10 * SAG)


def test_on_a_slope_each_case_acts_its_own_way():
    cos, sloped = 0.8, 180
    for case, normal, vertical in (
        ("D", 10 * cos, 10 / cos),
        ("S", 10 * cos**2, 10),
        ("W", 10, 10),
    ):
        result = checked(slope="9:12", loads=[line(case, 120)])
        share = 0.6 if case == "W" else 1
        sag = result.check("deflection_total")
        assert result.moment_max == approx(share * normal * sloped**2 / 8)
        assert result.shear_max == approx(share * normal * sloped / 2)
        assert sag.demand == approx(share * 5 * normal * sloped**4 / (384 * EI))
        assert sag.capacity == approx(sloped / 240)
        assert result.reactions[0].by_case[case] == approx(vertical * 147 / 2)


def test_uplift_is_called_out():
    result = checked(**OVERHANG, loads=[point("L", 400, 181.5)])
    assert result.reactions[0].min == approx(-100)
    assert any("Uplift at support 1" in text and "100 lb" in text for text in result.warnings)


def test_a_bearing_away_from_the_end_takes_the_area_factor():
    result = checked(**OVERHANG, loads=[point("L", 4000, 145.5)])
    assert result.check("bearing").csi == approx(4000 / 4.5 / (625 * 3.375 / 3))
    assert result.reactions[1].bearing_required == approx(4000 / (625 * 1.5) - 0.375)


@pytest.mark.parametrize(("length", "needed"), [(181.5, 6.25), (150.4, 4.0)])
def test_every_bearing_longer_than_the_required_one_passes(length, needed):
    """With C_b, 3/8 in less would do, but a little more would lose C_b and fail."""
    load = point("L", needed * 625 * 1.5, 145.5)
    result = checked(length=f"{length} in", supports=supports(1.5, 145.5), loads=[load])
    assert result.reactions[1].bearing_required == approx(needed)


def test_a_bearing_near_the_end_does_not():
    result = checked(
        length="149 in", supports=supports(1.5, 145.5), loads=[point("L", 4000, 145.5)]
    )
    assert result.check("bearing").capacity == 625


def test_bearing_takes_the_contact_and_the_weaker_timber():
    member = beam(plies=3)
    narrow = tuple(replace(s, width=3.5, Fc_perp=405) for s in member.supports)
    result = check(replace(member, supports=narrow))
    assert result.check("bearing").csi == approx(735 / (3 * 3.5) / 405)
    assert result.reactions[0].bearing_required == approx(735 / 3.5 / 405)


def test_a_carried_reaction_acts_at_its_extremes():
    load = PointLoad("L", 73.5, 800, extremes=(-200, 1000))
    result = check(replace(beam(), loads=(load,)))
    reaction = result.reactions[0]
    assert (result.moment_max, result.moment_min) == approx((1000 * 36, -200 * 36))
    assert (reaction.by_case["L"], reaction.max, reaction.min) == approx((400, 500, -100))


def test_inches_and_millimeters_give_the_same_result():
    def ratios(inch, length, pound, force):
        result = checked(
            length=f"{200 * inch!r} {length}",
            supports=[
                {"at": f"{x * inch!r} {length}", "bearing": f"{3 * inch!r} {length}"}
                for x in (1.5, 90, 170)
            ],
            bracing=f"{70 * inch!r} {length}",
            loads=[
                {"case": "L", "point": f"{700 * pound!r} {force}", "at": f"{40 * inch!r} {length}"},
                {"case": "D", "line": "120 plf" if inch == 1 else "1.751268352464764 kN/m"},
            ],
        )
        return [found.csi for found in result.checks]

    assert ratios(25.4, "mm", 0.0044482216152605, "kN") == approx(
        ratios(1, "in", 1, "lb"), rel=1e-9
    )


@pytest.mark.parametrize("bad", [float("nan"), float("inf")])
def test_a_number_that_is_none_never_passes(bad):
    member = beam()
    for broken in (
        replace(member, loads=(PointLoad("L", 50, bad),)),
        replace(member, loads=(PointLoad("L", bad, 50),)),
        replace(member, values=replace(member.values, Fb=bad)),
        replace(member, values=replace(member.values, E=bad)),
    ):
        assert check(broken).status == "UNCHECKED"
