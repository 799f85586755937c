"""Wind on the studs of exterior walls, which are told from the geometry."""

import pytest
from pytest import approx
from support.frames import ROOF, Checked, answered, checked
from support.solids import box, turned

SITE = {"code": "IRC 2021", "wind_speed": "115 mph", "exposure": "B"}
ROOFED = {"roof": ROOF, "wall": "10 psf", "uses": {"joist 0": "roof"}}


def wall(name, length, height=96, door=None, depth=3.5):
    """Along y at x = 0, with studs at 16 in. A door is its (from, to)."""
    x, top = (0, depth), height - 3
    places = [*range(0, length - 8, 16), length - 1.5]
    solids = [box(f"{name} {n}", x, (0, length), (z, z + 1.5))
              for n, z in (("sole", 0), ("top", top), ("cap", top + 1.5))]  # fmt: skip
    if door:
        low, high = door
        places = [y for y in places if not low - 5 < y < high + 4]
        solids += [
            box(f"{name} king {y}", x, (y, y + 1.5), (1.5, top)) for y in (low - 3, high + 1.5)
        ]
        solids += [
            box(f"{name} jack {y}", x, (y, y + 1.5), (1.5, top - 11.25)) for y in (low - 1.5, high)
        ]
        solids.append(box(f"{name} header", x, (low - 1.5, high + 1.5), (top - 11.25, top)))
    return solids + [box(f"{name} {y:g}", x, (y, y + 1.5), (1.5, top)) for y in places]


def house(height=96, door=None, ends=True, porch=0):
    """20 by 16 ft, with a bearing wall down its middle and a flat roof."""
    solids = wall("west", 192, height, door)
    solids += turned(wall("middle", 192, height), 0, shift=(118, 0, 0))
    solids += turned(wall("east", 192, height), 0, shift=(236.5, 0, 0))
    for name, y in (("south", 0), ("north", 195.5)) if ends else ():
        solids += turned(wall(name, 240, height), -90, shift=(0, y, 0))
    z = (height, height + 9.25)
    return solids + [box(f"joist {i}", (-porch, 240), (16 * i, 16 * i + 1.5), z) for i in range(12)]


def widths(frame):
    posts = {name: member.named.result.member for name, member in frame.members.items()}
    return {name: p.lateral[0].area[1] for name, p in posts.items() if getattr(p, "lateral", ())}


@pytest.mark.parametrize(("degrees", "porch"), [(0, 0), (37, 0), (0, 48)])
def test_only_the_outer_walls_take_wind(degrees, porch):
    frame = checked(turned(house(porch=porch), degrees), site=SITE, **ROOFED)
    found = widths(frame)
    assert {name.split()[0] for name in found} == {"west", "east", "north", "south"}
    assert found["west 64"] == found["north 64"] == approx(16)
    assert frame.statuses() == {"OK"}
    # IRC 2021 Table R301.2.1(1), zone 5 at 20 sq ft: 18 psf, times 0.82 under 15 ft in exposure B.
    assert frame["west 64"].member.lateral[0].w * 0.6 == approx(18 * 0.82 * 16 / 144, rel=0.03)


def test_a_king_stud_holds_half_of_its_opening_and_a_jack_none():
    found = widths(checked(house(door=(56, 128)), site=SITE, **ROOFED))
    assert found["west king 53"] == approx((129.5 - 48) / 2)
    assert not [name for name in found if "jack" in name]


def test_a_tall_wall_fails_in_wind_alone():
    # 14 ft of 2x4 under 14 psf at 16 in sags 1.2 in on 0.7 of that, against H/180 = 0.91 in.
    solids = house(168)
    assert checked(solids, **ROOFED)["north 64"].status == "OK"
    assert checked(solids, site=SITE, **ROOFED)["north 64"].status == "NG"
    said = {"north 64": {"exterior": False}}
    sheltered = checked(solids, site=SITE, members=said, **ROOFED)
    assert sheltered["north 64"].status == "OK" and "as you said" in sheltered.said("north 64")


def test_a_wall_in_an_open_ended_model_is_a_question_only_if_wind_would_fail_it():
    low = checked(house(ends=False), site=SITE, **ROOFED)
    assert low["middle 16"].status == "OK" and not low.result.questions
    light = {**ROOFED, "roof": {"D": "5 psf"}}
    tall = checked(house(168, ends=False), site=SITE, **light)
    assert (tall["middle 16"].status, tall["west 16"].status) == ("UNCHECKED", "NG")


def test_wind_on_the_roof_alone_asks_for_the_site():
    solids = house()
    frame = checked(solids, **{**ROOFED, "roof": {**ROOF, "W": "-20 psf"}})
    assert (frame["west 64"].status, frame["middle 64"].status) == ("UNCHECKED", "OK")
    (question,) = frame.result.questions
    settings = answered(frame.settings.to_dict(), question.answers[0].settings)
    assert Checked(solids, settings, previous=frame.result)["west 64"].status == "OK"


def test_wind_that_is_typed_on_a_stud_acts():
    loads = [{"case": "W", "line": "400 plf"}]
    for keys in (
        {"members": {"middle 64": {"loads": loads}}},
        {"roles": {"stud": {"loads": loads}}},
    ):
        assert checked(house(), **keys, **ROOFED)["middle 64"].status == "NG"


def test_another_load_across_a_stud_does_not_take_its_wind_away():
    said = {"north 64": {"loads": [{"case": "L", "line": "1 plf", "axis": "strong"}]}}
    stud = checked(house(168), site=SITE, members=said, **ROOFED)["north 64"]
    assert stud.status == "NG" and {load.case for load in stud.member.lateral} >= {"L", "W"}


def test_wind_that_is_typed_on_each_ply_of_a_post_adds_up_when_that_is_said():
    plies = [box(name, (x, x + 1.5), (0, 5.5), (0, 96)) for name, x in (("a", 0), ("b", 1.5))]
    said = {name: {"loads": [{"case": "W", "line": "24 plf"}], "adds": True} for name in "ab"}
    assert sum(load.w for load in checked(plies, members=said)["a"].member.lateral) == approx(4)
