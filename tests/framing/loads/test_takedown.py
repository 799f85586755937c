"""Loads on their way down. Expected values are statics worked in the tests."""

from dataclasses import replace

import pytest
from pytest import approx
from support.frames import FLOOR, PSF, ROOF, TYPED, checked, on_posts
from support.framing import joist, joists, post, stud_wall, wall, walls
from support.solids import box, turned

from BeamWorkbench.engine.result import Result
from BeamWorkbench.framing.loads.envelope import governed
from BeamWorkbench.framing.loads.step import Step

WEIGHTLESS = {"self_weight": False}


def test_a_beam_takes_the_patterned_reactions_and_uplift_of_overhanging_joists():
    frame = checked(on_posts(length=160, beams=(0, 98.25)), WEIGHTLESS, floor=FLOOR)
    w, span, tip = 40 * PSF * 16, 98.25, 60
    back, uplift = w * (span / 2 + 1.75), -w * tip**2 / 2 / span
    mark = frame.members["j2"].piece.mark
    (load,) = (x for x in frame["beam a"].member.loads if (x.source, x.case) == (mark, "L"))
    assert (load.at, load.force) == approx((32.75, back + uplift))
    assert load.extremes == approx((uplift, back))
    share = 65.5 / 16 / 2  # of one joist's reaction, at each post
    foot = frame["post a1"].reactions[0]
    assert (foot.min_by_case["L"], foot.max_by_case["L"]) == approx((uplift * share, back * share))
    assert foot.min == approx((back + uplift) * share / 4 + uplift * share)
    assert foot.min < 0 and frame["post a1"].connections
    (found,) = (
        f for f in frame.result.foundations if f.label == frame.members["post a1"].piece.mark
    )
    assert (found.min, found.max) == approx((foot.min, foot.max))
    assert set(frame.members["beam a"].loaded_by) == {f"j{i}" for i in range(5)}


def test_wind_uplift_reaches_the_ground_as_a_vertical_force():
    frame = checked(on_posts(), roof={**ROOF, "W": "-40 psf"}, uses={"j0": "roof"})
    assert all(load.vertical for load in frame["beam a"].member.loads if load.case == "W")
    assert frame.reactions("post a1", "W") == approx([-40 * PSF * 120 * 65.5 / 4])
    assert all(found.min < 0 for found in frame.result.foundations)


def stud_walls(**fields):
    return [*stud_wall("west", 0, **fields), *stud_wall("east", 140.5, **fields)]


def test_joists_between_studs_are_shared_by_the_lever_rule():
    solids = [*stud_walls(), joist("a", y=20), joist("b", y=64)]
    frame = checked(solids, {"loads": TYPED})
    live = [frame.members[f"west {y}"].traced for y in (16, 32, 48, 64)]
    assert [sum(x.force for x in loads if x.case == "L") for loads in live] == approx(
        [225, 75, 0, 300]
    )
    stud = frame["west 16"]
    assert stud.member.weak.spacing == 0 and "sheathing" in frame.said("west 16")
    assert stud.check("bearing").demand == approx(stud.reactions[0].max / 5.25)
    assert frame.members["west 16"].traced[0].source in ("J1", "west top", "west cap")


def test_a_stud_wall_weighs_its_face():
    solids = [*stud_walls(), *joists(7)]
    without, weighed = (
        checked(solids, floor=FLOOR, **w) for w in ({"wall": "0 psf"}, {"wall": "12 psf"})
    )
    gained = weighed.balance["D"].grounded - without.balance["D"].grounded
    assert gained == approx(2 * 12 * PSF * 96 * 97.5)
    dead = [frame.reactions("west 48", "D")[0] for frame in (without, weighed)]
    assert dead[1] - dead[0] == approx(12 * PSF * 96 * 16)
    bounded = checked(solids, floor=FLOOR).reactions("west 48", "D")[0]
    assert bounded - dead[0] == approx(20 * PSF * 96 * 16)


def test_bearing_takes_the_weaker_timber():
    frame = checked(
        [*stud_walls(), *joists(7)], floor=FLOOR, roles={"plate": {"material": "SPF No.2"}}
    )
    assert frame["joist1"].check("bearing").capacity == 425
    assert frame["west 0"].check("bearing").capacity == 425
    assert frame["west 48"].check("bearing").capacity == approx(425 * 1.875 / 1.5)
    assert checked(on_posts(), floor=FLOOR)["beam a"].member.supports[0].Fc_perp is None


def test_a_beam_on_a_posts_side_bends_it():
    solids = [post("p1", 0, 0, side=5.5), post("p2", 114.5, 0, side=5.5)]
    solids.append(box("beam", (0, 120), (5.5, 8.5), (80, 89.25)))
    frame = checked(solids, {"loads": TYPED})
    (load,) = (x for x in frame["p1"].member.loads if x.case == "L")
    arms = sorted(map(abs, (load.eccentricity, load.eccentricity_weak)))
    assert (load.force, arms) == (approx(250), approx([0, 2.75 + 1.5]))
    assert frame["p1"].check("combined")


def test_a_post_on_decking_loads_the_joists_on_either_side():
    solids = [*walls(), *joists(), box("subfloor", (0, 144), (0, 49.5), (105.25, 106))]
    solids.append(post("post", 70.25, 19, z=(106, 200)))
    own = {"post": {"loads": [{"case": "S", "axial": "800 lb"}]}}
    frame = checked(solids, floor=FLOOR, members=own)
    assert frame.reactions("joist1", "S") == approx([300, 300])
    assert frame.reactions("joist2", "S") == approx([100, 100])


def test_load_over_a_long_bearing_goes_straight_in():
    solids = [wall("west", 0, thickness=60), wall("east", 140), joist()]
    frame = checked(solids, {"loads": TYPED})
    w, span = 50 / 12, 142 - 57
    assert frame["joist"].spans == (span,)
    assert frame.reactions("joist", "L")[1] == approx(w * (span / 2 + 2), rel=2e-3)
    assert frame["joist"].reactions[1].by_case["D"] == approx(
        (15 / 12 + frame["joist"].self_weight) * (span / 2 + 2), rel=2e-3
    )
    assert frame.balance["L"].grounded == approx(600)


def test_an_unchecked_member_passes_on_what_statics_can():
    frame = checked(on_posts(), floor=FLOOR, members={"j2": {"material": "Balsa"}})
    assert frame["j2"].status == "UNCHECKED" and frame["beam a"].status == "OK"
    assert sum(frame.reactions("beam a", "L")) == approx(40 * PSF * 60 * 65.5)


def test_members_below_an_unresolved_load_are_not_ok():
    solids = [s for s in on_posts() if s.key != "j2"]
    solids.append(box("j2", (0, 100), (32, 33.5), (57.25, 66.5)))
    frame = checked(solids, floor=FLOOR)
    assert "one support" in frame["j2"].reason
    for key in ("beam a", "post a1", "post a2"):
        assert f"{frame.members['j2'].piece.mark} above it" in frame[key].reason
    assert frame["beam b"].status == frame["j1"].status == "OK"
    assert frame.balance["L"].unresolved == approx(40 * PSF * 16 * 100)
    assert sorted(f.complete for f in frame.result.foundations) == [False, False, True, True]


def test_a_lowest_beam_with_nothing_under_it_leaves_its_load_unresolved():
    frame = checked([s for s in on_posts() if "post" not in s.key], floor=FLOOR)
    assert (frame["j1"].status, frame["beam a"].status) == ("OK", "UNCHECKED")
    assert frame.balance["L"].unresolved == approx(40 * PSF * 120 * 65.5)


def test_a_masonry_wall_needs_a_weight_of_its_own():
    solids = [*walls(), joist("beam", size=(5.5, 11.5))]
    solids.append(box("Brick wall", (0, 144), (0, 5.5), (107.5, 155.5)))
    assert "Brick wall" in checked(solids, {"loads": TYPED}, wall="10 psf")["beam"].reason
    frame = checked(solids, WEIGHTLESS, members={"Brick wall": {"wall": "50 psf"}})
    assert frame.reactions("beam", "D") == approx([50 * 12 * 4 / 2] * 2)


def test_a_fused_truss_needs_its_weight():
    solids = [s for s in on_posts() if not s.key.startswith("j")]
    solids.append(box("Roof trusses", (0, 120), (0, 65.5), (57.25, 100)))
    frame = checked(solids, {"loads": TYPED})
    assert frame.statuses() == {"UNCHECKED"} and "Roof trusses" in frame["post a1"].reason
    own = {"Roof trusses": {"weight": {"D": "800 lb", "S": "2000 lb"}}}
    frame = checked(solids, members=own)
    assert frame.statuses() == {"OK"}
    assert frame.reactions("beam a", "S") == approx([500, 500], rel=1e-3)  # from points in plan


def test_beams_that_hang_on_each_other_in_a_pinwheel_are_not_ok():
    solids = []
    for i in range(4):
        arm = box(f"beam{i}", (-96, 12), (12, 15.5), (96, 105.25))
        solids += turned([arm, post(f"post{i}", -96, 12)], 90 * i)
    frame = checked(solids, {"loads": TYPED})
    assert {frame[f"beam{i}"].status for i in range(4)} == {"UNCHECKED"}
    assert {frame[f"post{i}"].status for i in range(4)} == {"UNCHECKED"}


def test_gable_studs_with_no_top_plate_each_take_their_share_of_the_wall():
    solids = [each for each in stud_wall("gable", 0) if each.key not in ("gable top", "gable cap")]
    frame = checked(solids, WEIGHTLESS, wall="10 psf")
    loads = {y: sum(x.force for x in frame[f"gable {y}"].member.loads) for y in (0, 48)}
    assert loads == approx({0: 10 * PSF * 91.5 * 8.375, 48: 10 * PSF * 91.5 * 16})


def test_the_balance_can_fail(monkeypatch):
    monkeypatch.setattr("BeamWorkbench.framing.loads.member.pass_on", lambda *lost: None)
    with pytest.raises(AssertionError):
        checked(on_posts(), floor=FLOOR)


def test_a_member_is_not_ok_while_another_way_that_it_may_act_is_unchecked():
    member = checked(on_posts(), floor=FLOOR).members["j2"]
    refused = replace(member, named=replace(member.named, result=Result(None, "It is refused.")))
    step = governed(Step(member), Step(refused), "lifted", "lifted off its post")
    assert "It is refused." in min(step.asks).reason
