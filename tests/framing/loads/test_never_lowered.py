"""A load is never lowered by adding another, nor dropped on its way down."""

import pytest
from pytest import approx
from support.frames import FLOOR, ROOF, checked, gable, on_posts
from support.framing import joist, joists, post, stud_wall, walls
from support.solids import box, prism

LITTLE = {"loads": [{"case": "D", "line": "1 plf"}]}
WINDY = {"code": "IRC 2021", "wind_speed": "115 mph", "exposure": "B"}


def tall_shed(*loads, site=WINDY, roof=ROOF):
    """Two walls of 2x4s, 14 ft tall, under a flat roof. The loads are typed on one stud."""
    solids = [*stud_wall("west", 0, height=168), *stud_wall("east", 120, height=168)]
    solids += [box(f"j{y}", (0, 123.5), (y, y + 1.5), (168, 177.25)) for y in range(0, 97, 16)]
    members = {"west 48": {"loads": list(loads)}} if loads else {}
    settings = {"roof": roof, "wall": "10 psf", "uses": {"j0": "roof"}, "members": members}
    return checked(solids, site=site, **settings)["west 48"]


def across(stud, case="W"):
    return sum(abs(x.w) for x in stud.member.lateral if x.case == case and not x.weak)


@pytest.mark.parametrize("typed", [{"case": "W"}, {"case": "W2"}, {"case": "W", "axis": "weak"}])
def test_a_little_wind_typed_on_a_stud_does_not_replace_the_sites(typed):
    # 14 ft of 2x4 under 14 psf at 16 in sags 1.2 in on 0.7 of that, against H/180 = 0.91 in.
    plain, stud = tall_shed(), tall_shed({**typed, "line": "1 plf"})
    assert plain.status == stud.status == "NG"
    assert [across(stud, case) for case in ("W", "W2")] == approx([across(plain)] * 2)


def test_more_wind_typed_on_a_stud_stands_in_for_the_sites():
    halves = [{"case": "W", "line": "24 plf"}] * 2
    assert across(tall_shed(*halves)) == approx(4)


def test_with_no_wind_speed_only_wind_typed_across_the_wall_stands_for_it():
    def status(axis):
        load = {"case": "W", "line": "1 plf", "axis": axis}
        return tall_shed(load, site={}, roof={**ROOF, "W": "-10 psf"}).status

    assert (status("strong"), status("weak")) == ("OK", "UNCHECKED")


def test_a_load_typed_on_a_wall_does_not_take_away_the_roof_that_it_carries():
    members = {"west cap": {"carries": "roof", **LITTLE}, "east cap": LITTLE}
    solids = [*stud_wall("west", 0), *stud_wall("east", 240)]
    frame = checked(solids, roof=ROOF, wall="10 psf", members=members)
    assert frame.balance["S"].grounded == approx(25 * (240 + 2 * 24) * 97.5 / 144)


def test_a_live_weight_does_not_replace_a_walls_own():
    def on_a_floor(label):
        solids = [*on_posts(), box(label, (40, 44.5), (0, 65.5), (66.5, 162))]
        members = {label: {"weight": {"L": "10 lb"}}}
        return checked(solids, floor=FLOOR, wall="10 psf", members=members)

    more = on_a_floor("partition").balance["D"].applied
    assert more - checked(on_posts(), floor=FLOOR).balance["D"].applied == approx(
        65.5 * 95.5 / 14.4
    )
    assert on_a_floor("brick wall")["j2"].status == "UNCHECKED"


def test_a_stairs_dead_weight_does_not_replace_its_live_load():
    steps = [(x, 6.65 * (i + 1)) for i in range(10) for x in (12 * i - 120, 12 * i - 108)]
    stair = prism("stair", [*steps, (0, 52), (-100, 0), (-120, 0)], (10, 46))
    frame = checked([*on_posts(), stair], floor=FLOOR, members={"stair": {"weight": "100 lb"}})
    assert frame.balance["L"].applied == approx(40 * (65.5 + 36 / 2) * 120 / 144)


def test_snow_given_on_part_of_a_deck_leaves_the_rest_its_own():
    boards = [
        box(k, x, (0, 65.5), (66.5, 67.5)) for k, x in (("near", (0, 30)), ("far", (30, 120)))
    ]
    drift = [{"use": "deck", "on": ["near"], "S": "60 psf"}]
    said = {"deck": "deck", "roof": ROOF, "uses": {"j0": "deck"}, "area_loads": drift}
    snow = checked([*on_posts(), *boards], **said).balance["S"].applied
    assert snow == approx((60 * 30 + 25 * 90) * 65.5 / 144)


def test_a_sister_does_not_take_away_a_joists_default_loads():
    # 600 plf, on two of them, bends 21.4 and 13.1 in³ over 140 in at over 3,000 psi.
    solids = [*walls(), *joists(), joist("sister", y=17.5, size=(1.5, 7.25))]
    frame = checked(solids, {"loads": [{"case": "D", "line": "300 plf"}]}, floor=FLOOR)
    assert frame["joist1"].status == "NG"


def test_a_little_load_does_not_settle_what_is_unknown_of_the_rest():
    def status(solids, name, keys, **settings):
        members = {solid.key: keys for solid in solids if solid.key[:-1] == name}
        return checked(solids, members=members, **settings)[f"{name}1"].status

    assert status(on_posts(), "j", LITTLE, roof=ROOF) == "UNCHECKED"  # it may be a floor
    tall = {"wind_speed": "90 mph", "exposure": "B", "mean_roof_height": "70 ft"}
    assert status(gable(), "west", LITTLE, roof=ROOF, site=tall) == "UNCHECKED"
    unloaded = {"roof": ROOF, "uses": {"j0": "floor"}}
    assert status(on_posts(), "j", {"weight": "1 lb"}, **unloaded) == "UNCHECKED"
    assert status(on_posts(), "j", LITTLE, **unloaded) == "OK"  # typed for a floor that has none


def test_a_light_live_load_under_another_use_adds_to_the_floors():
    planters = [{"use": "deck", "on": ["j2"], "L": "5 psf"}]
    live = checked(on_posts(), floor=FLOOR, area_loads=planters).balance["L"].applied
    assert live == approx((40 * 65.5 + 5 * 16) * 120 / 144)


def test_loads_along_a_post_and_across_it_do_not_replace_each_other():
    along, across = [{"case": "D", "axial": "5000 lb"}], [{"case": "W", "line": "12 plf"}]
    for weaker, stronger in ((along, across), (across, along)):
        said = {"roles": {"post": {"loads": weaker}}, "members": {"p": {"loads": stronger}}}
        frame = checked([post("p", 0, 0)], {"self_weight": False}, **said)
        assert frame.balance["D"].grounded == approx(5000)
        assert [load.w for load in frame["p"].member.lateral] == approx([1])
