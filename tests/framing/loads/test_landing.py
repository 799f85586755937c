"""Load with nothing drawn right under it. Expected values are statics worked in the tests."""

import pytest
from pytest import approx
from support.frames import FLOOR, PSF, TYPED, checked, on_posts
from support.framing import joist, joists, post, stud_wall, wall, walls
from support.solids import box, fused, prism, turned

TOP = 105.25
ROOF_ON_IT = {"loads": [{"case": "S", "line": "100 plf"}]}


def partition(y, z):
    """Along the joists."""
    ys = (y, y + 3.5)
    studs = [box(f"s{x}", (x, x + 1.5), ys, (z + 1.5, z + 94.5)) for x in range(0, 143, 16)]
    plates = (("sole", z), ("head", z + 94.5))
    return [*studs, *(box(name, (0, 144), ys, (at, at + 1.5)) for name, at in plates)]


def snow(frame, count=7):
    return [sum(frame.reactions(f"joist{i}", "S")) for i in range(count)]


UNDER = {
    "nothing": (TOP, []),
    "room for a subfloor": (TOP + 0.75, []),
    "a subfloor": (TOP + 0.75, [box("subfloor", (0, 144), (0, 97.5), (TOP, TOP + 0.75))]),
    "blocking": (
        TOP,
        [box(f"b{x}", (x, x + 1.5), (17.5, 32), (96, TOP)) for x in range(8, 143, 16)],
    ),
    "blocking at its ends": (
        TOP,
        [box(f"b{x}", (x, x + 1.5), (17.5, 32), (96, TOP)) for x in (0, 142.5)],
    ),
}


@pytest.mark.parametrize("degrees", [0, 37])
@pytest.mark.parametrize("under", UNDER)
def test_a_wall_between_two_joists_loads_them(under, degrees):
    z, between = UNDER[under]
    solids = turned([*walls(), *joists(7), *between, *partition(19, z)], degrees)
    frame = checked(solids, floor=FLOOR, wall="1 psf", members={"head": ROOF_ON_IT})
    # Blocking hangs on the joists' faces, which are 14.5 in apart and not 16.
    near = 11.25 / 14.5 if under == "blocking" else 0.75
    assert snow(frame) == approx([0, 1200 * near, 1200 * (1 - near), 0, 0, 0, 0], abs=0.5)


@pytest.mark.parametrize("z", [TOP, TOP + 0.75])
def test_a_solid_wall_between_two_joists_loads_them(z):
    solids = [*walls(), *joists(7), box("partition", (0, 144), (22.5, 27), (z, z + 96))]
    bare, frame = (checked(s, floor=FLOOR, wall="10 psf") for s in (solids[:-1], solids))
    for key in ("joist1", "joist2"):
        assert sum(frame.reactions(key, "D")) - sum(bare.reactions(key, "D")) == approx(480)
    assert checked(solids, floor=FLOOR)["joist1"].status == "UNCHECKED"


def test_a_wall_across_joists_needs_no_subfloor_drawn():
    solids = [*walls(), *joists(7), *stud_wall("wall", 34.75, TOP + 0.75)]
    frame = checked(solids, floor=FLOOR, members={"wall cap": ROOF_ON_IT})
    assert frame.reactions("joist3", "S") == approx(
        [400 / 3 * x for x in (105.5 / 140, 34.5 / 140)]
    )


def test_a_post_between_two_joists_loads_them():
    own = {"post": {"loads": [{"case": "S", "axial": "800 lb"}]}}
    solids = [*walls(), *joists(7), post("post", 70.25, 19, z=(TOP, 200))]
    frame = checked(solids, floor=FLOOR, members=own)
    assert snow(frame) == approx([0, 600, 200, 0, 0, 0, 0])
    assert "Block under it" in frame.said("post")


def test_a_post_beside_the_floor_stays_on_the_ground():
    own = {"post": {"loads": [{"case": "S", "axial": "800 lb"}]}}
    solids = [*walls(), *joists(7), post("post", 70.25, 110, z=(TOP, 200))]
    assert snow(checked(solids, floor=FLOOR, members=own)) == [0] * 7


def test_the_beam_that_a_joist_hovers_over_is_not_ok():
    outline = [(0, 57.25), (100, 57.25), (100, 58.25), (120, 58.25), (120, 66.5), (0, 66.5)]
    solids = [*(s for s in on_posts() if s.key != "j2"), prism("j2", outline, (32, 33.5))]
    frame = checked(solids, floor=FLOOR)
    assert {frame[key].status for key in ("j2", "beam b", "post b1")} == {"UNCHECKED"}


def test_the_beam_that_a_joist_stops_short_of_is_not_ok():
    solids = [wall("west", 0), box("beam", (144, 149.5), (0, 65.5), (96, TOP)), *joists(4)]
    solids += [post(f"post{y}", 144, y, side=5.5) for y in (0, 60)]
    assert checked([*solids, joist("last", y=64)], floor=FLOOR)["beam"].status == "OK"
    short = checked([*solids, joist("last", (0, 142), 64)], floor=FLOOR)
    assert short["beam"].status == "UNCHECKED" and short["joist1"].status == "OK"


def test_a_joist_is_not_ok_for_a_wall_alone_while_its_floor_has_no_load():
    solids = [*walls(), *joists(7), *stud_wall("wall", 60, TOP)]
    frame = checked(solids, wall="10 psf")
    assert frame["joist1"].status == "UNCHECKED" and "no floor load" in frame["joist1"].reason
    assert not frame.members["joist1"].complete
    typed = checked(solids, {"loads": TYPED}, wall="10 psf")
    assert sum(typed.reactions("joist1", "L")) == approx(50 * 12)
    assert sum(typed.reactions("joist1", "D")) > 15 * 12 + 10 * 8 * 16 / 12


def test_posts_end_on_end_are_hinged_unless_spliced_to_buckle_as_one():
    whole = on_posts(z=160)
    halves = [post("low", 0, 0, (0, 60)), post("high", 0, 0, (60, 160))]
    solids = [*(s for s in whole if s.key != "post a1"), *halves]
    hinged = checked(solids, floor=FLOOR)
    assert {hinged[key].status for key in ("low", "high")} == {"UNCHECKED"}
    spliced = checked(
        solids, floor=FLOOR, members={k: {"joint": "spliced"} for k in ("low", "high")}
    )
    factor = checked(whole, floor=FLOOR)["post a1"].check("compression").factors["CP"]
    for key in ("low", "high"):
        assert spliced[key].check("compression").factors["CP"] == approx(factor, rel=1e-3)


def test_a_stud_that_carries_only_its_plates_is_ok_once_the_frame_has_loads():
    solids = [*walls(), *joists(7), *stud_wall("wall", 60, TOP)]
    assert checked(solids, floor=FLOOR)["wall 16"].status == "OK"
    assert checked(solids)["wall 16"].status == "UNCHECKED"


def test_a_wall_on_the_tips_of_a_cantilever_lifts_their_far_ends():
    solids = [*walls(), *joists(7, x=(0, 168)), *stud_wall("wall", 164.5, TOP)]
    frame = checked(solids, floor=FLOOR, members={"wall cap": ROOF_ON_IT})
    load, lever = 100 * 16 / 12, 24.25 / 140
    assert frame.reactions("joist3", "S") == approx([-load * lever, load * (1 + lever)])
    far = frame["joist3"].reactions[0]
    assert far.min_by_case["L"] == approx(-40 * PSF * 16 * 26**2 / 2 / 140)


def test_a_broad_solid_loads_every_joist_under_it():
    solids = [*walls(), *joists(7), box("subfloor", (0, 144), (0, 97.5), (TOP, 106))]
    solids.append(box("tub", (32, 112), (8.75, 88.75), (106, 140)))
    gray = [checked(solids, floor=FLOOR)[f"joist{i}"].status for i in range(1, 6)]
    assert gray == ["UNCHECKED"] * 5
    frame = checked(solids, floor=FLOOR, members={"tub": {"weight": {"S": "4000 lb"}}})
    assert snow(frame) == approx([100, 700, 800, 800, 800, 700, 100], rel=0.02)
    assert frame.reactions("joist3", "S") == approx([400, 400], rel=0.02)


def test_walls_fused_at_a_corner_load_the_joists_where_they_stand():
    z = (TOP, TOP + 96)
    legs = [box("across", (20, 24.5), (0, 97.5), z), box("along", (24.5, 132.5), (22.5, 27), z)]
    solids = [*walls(), *joists(7), fused("Walls", legs)]
    bare, frame = (checked(s, floor=FLOOR, wall="10 psf") for s in (solids[:-1], solids))
    gained = [
        sum(frame.reactions(f"joist{i}", "D")) - sum(bare.reactions(f"joist{i}", "D"))
        for i in (1, 2, 4)
    ]
    across, along = 80 * 16 / 12, 80 * 9 / 2
    # Its face is taken from its whole surface, which counts its ends too.
    assert gained == approx([across + along, across + along, across], rel=0.07)


def test_a_fused_roof_leaves_no_stud_under_it_ok():
    solids = [*stud_wall("west", 0), *stud_wall("east", 140.5)]
    solids.append(box("Roof trusses", (0, 144), (0, 97.5), (96, 140)))
    assert checked(solids, floor=FLOOR, wall="10 psf").statuses() == {"UNCHECKED"}
    own = {"Roof trusses": {"weight": {"S": "1950 lb"}}}
    assert checked(solids, members=own).reactions("west 48", "S") == approx([160], rel=0.03)


@pytest.mark.parametrize("left_out", [(), ("wall top", "wall cap")])
def test_a_studs_role_loads_add_to_its_walls_weight(left_out):
    solids = [each for each in stud_wall("wall", 0) if each.key not in left_out]
    roles = {"stud": {"loads": [{"case": "L", "axial": "9000 lb"}]}}
    frame = checked(solids, wall="10 psf", roles=roles)
    assert frame["wall 48"].status == "NG" and frame.reactions("wall 48", "L") == [9000]
    assert frame.reactions("wall 48", "D")[0] > 10 * PSF * 91.5 * 16
