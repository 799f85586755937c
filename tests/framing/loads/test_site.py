"""Whole frames under a site. Expected values are ASCE 7's equations and statics, worked here."""

import math

import pytest
from pytest import approx
from support.frames import PSF, answered, checked, gable, on_posts
from support.framing import stud_wall
from support.sites import (
    GAMMA,
    ROOF,
    SITE,
    WINDY,
    beside_a_house,
    drift_height,
    house,
    most,
    psf,
    ridged,
    roofed,
)
from support.solids import box, prism, turned

from BeamWorkbench.engine.base.errors import InputError
from BeamWorkbench.framing.settings.model_settings import Settings


def flat_roof(**site):
    solids = on_posts()
    return roofed(solids, {**SITE, **site}, uses={"j0": "roof"})


@pytest.mark.parametrize(
    ("site", "expected"),
    [
        ({}, 28.0),
        ({"ground_snow": "25 psf"}, 20.0),  # the minimum
        ({"ground_snow": "18 psf", "Ct": 1.2}, 0.84 * 18 + 5),  # rain on snow
        ({"ground_snow": "0 psf"}, 0.0),
        ({"risk_category": "IV"}, 33.6),
        ({"snow_level": "strength"}, 28.0),  # no 0.7 before 2024
        ({"code": "IRC 2024", "snow_level": "asd"}, 30.0),
        ({"code": "IRC 2024"}, 30.0),
        ({"code": "IBC 2024", "snow_level": "strength"}, 21.0),
        ({"code": "IBC 2024", "snow_level": "strength", "ground_snow": "20 psf"}, 0.7 * 22),
        ({"Ce": None, "Ct": None}, 0.7 * 1.2 * 1.2 * 40),
        ({"Ce": None, "exposure": "C"}, 0.7 * 1.1 * 40),
    ],
)
def test_even_snow_on_a_flat_roof(site, expected):
    frame = flat_roof(**site)
    found = frame.balance["S"].grounded if "S" in frame.balance else 0.0
    assert found == approx(expected * PSF * 120 * 65.5)


def test_a_steep_roof_sheds_snow_and_is_never_unbalanced():
    frame = roofed(ridged(pitch=12))
    assert psf(frame, "west3") == psf(frame, "east3") == approx(28 * (70 - 45) / 40)
    assert "unbalanced" not in frame.said("west3")


@pytest.mark.parametrize("degrees", [0, 37])
def test_simple_rafters_take_the_ground_snow_leeward_and_the_ridge_only_one_side(degrees):
    frame = roofed(turned(ridged(), degrees))
    span, w = 118.25, 40 * PSF * 16
    dead = 15 * PSF * 16 * 1.25**0.5
    for name in ("west3", "east3"):
        assert frame[name].moment_max == approx((w + dead) * span**2 / 8, rel=1e-3)
    assert frame.balance["S"].applied == approx(28 * PSF * 245.5 * 97.5)
    # Both sides at 28 psf are more than one at 40.
    assert sum(most(frame, "ridge")) == approx(28 * PSF * (span + 5.5) * 97.5, rel=1e-3)
    for wall in (f for f in frame.result.foundations if f.label.endswith("wall")):
        assert wall.max - wall.by_case["D"] == approx(40 * PSF * (span / 2 + 1.75) * 97.5, rel=1e-3)


def test_a_ridge_beam_that_both_leeward_loads_would_fail_is_ok():
    solids = ridged(count=14)
    assert roofed(solids)["ridge"].status == "OK"
    assert roofed(solids, None, {**ROOF, "S": "40 psf"})["ridge"].status == "NG"


def test_a_rafter_that_passes_balanced_snow_fails_leeward():
    solids = ridged(run=168.0, depth=7.25)
    assert roofed(solids, None, {**ROOF, "S": "28 psf"})["east3"].status == "OK"
    frame = roofed(solids)
    assert frame["east3"].status == frame["west3"].status == "NG"


def test_a_long_slope_takes_a_surcharge_from_its_ridge():
    frame = roofed(ridged(run=264.0, pitch=4, depth=11.25))
    hd, span = drift_height(22), 262.25
    surcharge, extent = hd * GAMMA / 3**0.5, 12 * 8 * hd * 3**0.5 / 3
    heap, even = surcharge * PSF * 16 * extent, 28 * PSF * 16
    at_ridge = even * span / 2 + heap * (1 - extent / 2 / span)
    assert most(frame, "west3") == approx([even * 264 + heap - at_ridge, at_ridge], rel=1e-3)
    assert most(frame, "east3") == approx(most(frame, "west3")[::-1])
    one_way = (at_ridge + 0.3 * even * span / 2) / 16
    assert one_way < even * span / 16
    assert sum(most(frame, "ridge")) == approx(28 * PSF * (span + 5.5) * 97.5, rel=1e-3)


def test_unbalanced_snow_reaches_studs_and_a_header():
    solids = [s for s in ridged() if s.key != "west wall"] + stud_wall("west", 0)
    solids = [s for s in solids if s.key != "east wall"] + [
        box("header", (242, 245.5), (0, 97.5), (84.75, 96)),
        box("jack 1", (242, 245.5), (0, 3.5), (0, 84.75)),
        box("jack 2", (242, 245.5), (94, 97.5), (0, 84.75)),
    ]
    frame, foot = roofed(solids), 40 * PSF * (118.25 / 2 + 1.75)
    assert most(frame, "west 48") == approx([foot * 16], rel=1e-3)
    assert sum(most(frame, "header")) == approx(foot * 97.5, rel=1e-3)


def test_a_tied_pair_under_unbalanced_snow_stands_as_a_simple_span():
    frame = roofed(gable(), ceiling={"D": "5 psf"}, uses={"tie0": "ceiling"})
    w, span = 40 * PSF * 16, 236.5
    leeward = w * 120 * (1 - (60 - 1.75) / span)
    assert max(most(frame, "west1")) == approx(leeward, rel=1e-3)
    even = (28 * PSF * 16 + 15 * PSF * 16 * 1.25**0.5) * 118.25
    assert frame["tie1"].check("tension").demand == approx(even / (1.5 * 9.25), rel=1e-3)


def test_purlins_take_the_surcharge_by_their_distance_from_the_ridge():
    solids = [
        s for s in ridged(run=120.0, pitch=4, count=7) if s.key[-1] not in "1245" or "post" in s.key
    ]
    plumb = 9.25 * math.hypot(1, 1 / 3)
    for x in (12, 36, 60, 84, 108):
        z = 96 + (x + 1.5 - 3.5) / 3 + plumb
        solids.append(box(f"west purlin {x}", (x, x + 1.5), (0, 97.5), (z, z + 5.5)))
        solids.append(box(f"east purlin {x}", (244 - x, 245.5 - x), (0, 97.5), (z, z + 5.5)))
    frame, hd = roofed(solids), drift_height(10)
    assert 48 < 12 * 8 * hd * 3**0.5 / 3 < 96
    for side in ("west", "east"):
        traced = frame.members[f"{side} purlin 84"].traced
        w = sum(load.w_start for load in traced if load.case == "S")
        assert w == approx((28 + hd * GAMMA / 3**0.5) * PSF * 24, rel=1e-3)


def test_fused_trusses_bring_unbalanced_snow():
    outline = [(0, 96), (288, 96), (144, 144)]
    places = [(24 * i, 24 * i + 1.5) for i in range(10)]
    trusses = [prism(f"truss {i}", outline, y) for i, y in enumerate(places)]
    said = {each.key: {"carries": "roof", "spans_onto": ["west"]} for each in trusses}
    frame = roofed(on_two_beams(*trusses), members=said)
    assert frame.balance["S"].applied == approx(28 * PSF * 288 * 240)
    assert sum(most(frame, "west")) == approx(leeward_bearing(), rel=2e-3)


def test_a_shed_roof_is_not_unbalanced():
    frame = roofed([s for s in ridged() if "east" not in s.key])
    # With one wall it is open, and so unheated.
    assert psf(frame, "west3") == approx(28 * 1.2) and "unbalanced" not in frame.said("west3")


def test_a_roofs_own_load_replaces_the_sites_but_a_presets_does_not():
    site = {**SITE, **WINDY}
    own = roofed(ridged(), site, {**ROOF, "S": "20 psf", "W": "-18 psf"})
    assert (psf(own, "east3"), psf(own, "east3", "W")) == approx((20, -18))
    assert "W2" not in own.balance and "The site gives 28.0 psf" in own.warnings
    assert psf(roofed(ridged(), site, "roof"), "east3") == approx(40)
    assert psf(roofed(ridged(), site, {"preset": "roof", "S": "31 psf"}), "east3") == approx(31)
    assert psf(roofed(ridged(), WINDY, "roof"), "east3") == approx(25)


def test_area_loads_on_a_roof_keep_the_sites_snow():
    east = [f"east{i}" for i in range(7)]
    solar = roofed(ridged(), area_loads=[{"use": "roof", "on": east, "D": "4 psf"}])
    assert (psf(solar, "east3", "D"), psf(solar, "east3")) == approx((19, 40))
    slid = roofed(ridged(), area_loads=[{"use": "roof", "on": east, "S": "10 psf"}])
    assert psf(slid, "east3") == approx(50)
    every = [*east, *(f"west{i}" for i in range(7))]
    alone = checked(ridged(), site=SITE, area_loads=[{"preset": "roof", "on": every}])
    assert psf(alone, "west3") == approx(40) and alone.statuses() == {"OK"}


def test_the_kind_of_2024_ground_snow_is_asked_only_where_it_decides():
    site = {**SITE, "code": "IBC 2024"}
    assert roofed(ridged(), site).result.questions == ()
    solids = ridged(run=168.0, depth=7.25)
    frame = roofed(solids, site)
    (question,) = frame.result.questions
    assert frame["east3"].status == "UNCHECKED" and "Which kind" in question.text
    after = (answered({"site": site}, each.settings)["site"] for each in question.answers)
    assert [roofed(solids, each)["east3"].status for each in after] == ["NG", "OK"]


def test_a_factor_that_is_left_out_is_asked_where_it_decides():
    solids = ridged(run=176.0, pitch=8, depth=7.25)
    frame = roofed(solids, {**SITE, "ground_snow": "35 psf", "Ct": None})
    assert frame["east3"].status == "UNCHECKED"
    assert [each.settings for each in frame.result.questions[0].answers][0] == {"site": {"Ct": 1.0}}
    assert "Ct 1.2 (assumed)" in dict(frame.result.site.rows)["Ground snow"]


def on_two_beams(*roof):
    solids = list(roof)
    for name, x in (("west", (0.25, 5.75)), ("east", (282.25, 287.75))):
        solids.append(box(name, x, (0, 240), (84.5, 96)))
        solids += (box(f"{name} post {y}", x, (y, y + 5.5), (0, 84.5)) for y in (0, 234.5))
    return solids


def leeward_bearing():
    """Of a 4 in 12 gable that is 24 ft wide and 20 ft long."""
    hd = drift_height(12)
    extent = 12 * 8 * hd * 3**0.5 / 3
    parts = [(8.4 * 144, 72), (28 * 144, 216), (hd * GAMMA / 3**0.5 * extent, 144 + extent / 2)]
    return sum(w * (x - 3) / 282 for w, x in parts) * PSF * 240


def test_a_gabled_slab_brings_the_sites_loads_to_what_it_spans_onto():
    slab = prism("slab", [(0, 96), (288, 96), (144, 144)], (0, 240))
    said = {"slab": {"carries": "roof", "spans_onto": ["west"]}}
    frame = roofed(on_two_beams(slab), {**SITE, **WINDY}, members=said)
    assert frame.balance["S"].applied == approx(28 * PSF * 288 * 240)
    leeward = leeward_bearing()
    assert leeward > 28 * PSF * 144 * 240
    assert sum(most(frame, "east")) == approx(leeward, rel=2e-3)
    suction = 58.7 * (130 / 180) ** 2 * 1.21 / 0.6
    assert frame.balance["W2"].applied == approx(-suction * PSF * 288 * 240, rel=2e-3)


def test_a_roof_that_is_not_drawn_brings_the_sites_loads():
    frame = roofed(on_two_beams(), {**SITE, **WINDY}, members={"west": {"carries": "roof"}})
    assert frame.balance["S"].applied == approx(28 * PSF * (282 + 48) * 240)
    assert sum(most(frame, "east")) > frame.balance["S"].applied / 2
    assert frame.balance["W2"].applied < 0 < frame.balance["W"].applied


def test_an_edit_of_the_site_is_checked_as_if_afresh():
    solids, before = ridged(), None
    for site in (SITE, {**SITE, "ground_snow": "70 psf"}, {**SITE, **WINDY}, None, SITE):
        again = roofed(solids, site, "roof", options={"previous": before})
        fresh, before = roofed(solids, site, "roof"), again.result
        assert [m.named for m in again.result.members] == [m.named for m in fresh.result.members]


def test_the_code_sets_the_edition_unless_one_is_given():
    def project(code, **keys):
        found = Settings({"site": {"code": code}, "project": keys}).project
        return found.edition, found.code

    assert project("IRC 2015") == ("2015", "IRC 2015: ASCE 7-10 loads, members to NDS 2015")
    assert project("IBC 2024") == ("2018", "IBC 2024: ASCE 7-22 loads, members to NDS 2018")
    frame = roofed(ridged(), project={"edition": "2015"})
    assert frame["ridge"].member.edition == "2015" and "NDS 2015 was chosen" in frame.warnings
    assert roofed(ridged())["ridge"].member.edition == "2018"


def test_soil_alone_changes_no_member():
    plain, soil = (roofed(ridged(), site, "roof") for site in (None, {"soil": "1500 psf"}))
    assert all(soil[name] == plain[name] for name in plain.members)
    assert soil.result.site.rows == (("Soil bearing", "1,500 psf"),)


def test_a_dead_load_is_the_sum_of_its_layers():
    frame = roofed(
        ridged(), roof={"D": ["Asphalt shingles", "Plywood, 5/8 in", "1/2 in gypsum board"]}
    )
    assert psf(frame, "west3", "D") == approx(2 + 2 + 2.2)
    assert "Plywood, 0.625 in (2.0 psf)" in frame.result.criteria[0]
    wall = Settings({"wall": {"D": ["Stud wall with brick veneer", "Gypsum board, 1/2 in"]}}).wall
    assert wall == approx((48 + 2.2) * PSF)


@pytest.mark.parametrize(
    ("site", "said"),
    [
        ({"ground_snow": 30}, "no unit"),
        ({"ground_snow": "-5 psf"}, "negative"),
        ({"wind_speed": 115}, "115 mph"),
        ({"wind_speed": "11 mph"}, "ultimate"),
        ({"exposure": "A"}, "B, C or D"),
        ({"Ct": 12}, "Did you mean 1.2"),
        ({"soil": "1500 psi"}, "1500 psf"),
        ({"snow": "30 psf"}, "Unknown key"),
        ("IRC 2021", "Expected an object"),
    ],
)
def test_a_wrong_site_says_why(site, said):
    with pytest.raises(InputError, match=said) as raised:
        Settings({"site": site})
    assert raised.value.field.startswith("site")


def test_a_section_of_asce_7_is_not_run_into_its_name():
    said = " ".join(beside_a_house(house()).result.not_checked)
    assert "(ASCE 7, Section 7.9)" in said
