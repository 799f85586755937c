"""Planes, their uses and tributary widths. Widths are worked by hand from the places drawn."""

import pytest
from pytest import approx
from support.frames import FLOOR, PSF, ROOF, checked, gable, on_posts
from support.framing import joist, joists, post, wall, walls
from support.solids import box, prism, rafter, turned


def row(*places, **fields):
    return [joist(f"j{i}", y=y, **fields) for i, y in enumerate(places)]


def test_half_way_to_each_neighbor_and_to_the_face_at_an_edge():
    frame = checked([*walls(), *row(0, 12, 36, 52)], floor=FLOOR)
    for key, width in zip(("j0", "j1", "j2", "j3"), (6.75, 18, 20, 8.75), strict=True):
        assert frame.widths(key) == [(0, 144, width)]
    assert frame.planes[0].area == approx(144 * 53.5)
    (outline,) = frame.members["j1"].tributary
    assert (*outline.min(axis=0), *outline.max(axis=0)) == approx(
        (0, 6.75, 105.25, 144, 24.75, 105.25)
    )


def test_a_doubled_joist_is_one_member():
    frame = checked([*walls(), *row(0, 16, 17.5, 33.5)], floor=FLOOR)
    assert frame.widths("j1") == [(0, 144, 16.75)]
    assert frame.widths("j0") == [(0, 144, 16.75 / 2 + 0.75)]


def test_joists_of_unequal_length():
    solids = [*walls(), *row(0, 16), joist("long", (0, 168), 32), joist("longer", (0, 168), 48)]
    frame = checked(solids, floor=FLOOR)
    assert frame.widths("long") == [(0, 144, 16), (144, 168, 8.75)]
    assert frame.planes[0].area == approx(144 * 49.5 + 24 * 17.5)


def test_lapped_joists_share_the_floor_over_their_lap():
    solids = [*walls(), wall("far", 280), *joists(x=(0, 150))]
    solids += joists(name="lap", y=1.5, x=(134, 284))
    frame = checked(solids, floor=FLOOR)
    assert frame.widths("joist1") == [(0, 134, 16), (134, 150, 8)]
    assert len(frame.planes) == 1
    assert frame.planes[0].area == approx(284 * 49.5 + 16 * 1.5)


def test_a_missing_joist_is_floored_but_a_wide_gap_is_not():
    frame = checked([*walls(), *row(-48, -32, 0, 16, 96, 112)], floor=FLOOR)
    assert frame.widths("j2") == [(0, 144, 24)]
    assert frame.widths("j3") == [(0, 144, 8.75)]
    assert "taken as open" in frame.said("j3") and len(frame.planes) == 2


def test_timbers_far_apart_carry_all_between_them():
    frame = checked([*walls(), *row(-50, 22, 94, size=(5.5, 11.5))], floor=FLOOR)
    assert frame.widths("j1") == [(0, 144, 72)]
    assert not frame["j1"].member.service.repetitive


def test_a_lone_joist_gets_no_token_load():
    assert "no load" in checked([*walls(), joist()], floor=FLOOR)["joist"].reason


def test_a_joist_out_of_parallel_has_a_tapered_load():
    skewed = turned([joist("skewed", y=44)], 5, about=(72, 44.75, 0))
    frame = checked([*walls(), *row(0, 16), *skewed], floor=FLOOR)
    load = max(
        (x for x in frame.members["j1"].traced if x.case == "L"), key=lambda x: x.end - x.start
    )
    widths = sorted(w / (40 * PSF) for w in (load.w_start, load.w_end))
    assert widths == approx([8 + (28 - 6.28) / 2, 8 + (28 + 6.28) / 2], abs=0.05)


def test_the_corners_along_a_skewed_beam_are_floored():
    skewed = turned([box("wall east", (140, 146), (-60, 160), (0, 96))], -30, about=(143, 0, 0))
    lengths = [145 + (y + 0.75) * 0.57735 for y in (0, 16, 32, 48)]
    solids = [joist(f"j{i}", (0, length), 16 * i) for i, length in enumerate(lengths)]
    frame = checked([walls()[0], *skewed, *solids], floor=FLOOR)
    assert sum(frame.reactions("j2", "L")) == approx(40 * PSF * 16 * lengths[2], rel=0.035)
    assert frame.balance["L"].applied == approx(40 * PSF * 49.5 * sum(lengths) / 4, rel=1e-3)


def test_decking_and_turning_change_nothing():
    bare = checked(on_posts(), floor=FLOOR)
    decked = [*on_posts(), box("subfloor", (0, 60), (0, 40), (66.5, 67.25))]
    frames = [
        checked(decked, floor=FLOOR),
        checked(turned(on_posts(), 217, shift=(900, -40, 12)), floor=FLOOR),
        checked(turned(on_posts(), -90, "x"), floor=FLOOR, up="y"),
    ]
    for frame in frames:
        assert [frame[key].csi for key in bare.members] == approx(
            [bare[key].csi for key in bare.members], rel=1e-5
        )


def test_a_flush_beam_takes_the_floor_on_its_own_top():
    z = (96, 105.25)
    solids = [wall("west", 0), box("beam", (144, 149.5), (0, 49.5), z), *joists()]
    solids += [box(f"post{y}", (144, 149.5), (y, y + 5.5), (0, 96)) for y in (0, 44)]
    frame = checked(solids, floor=FLOOR)
    assert frame.balance["L"].applied == approx(40 * PSF * 149.5 * 49.5)
    assert all(load.side for load in frame["beam"].member.loads if load.source.startswith("J"))


def test_repetitive_use_and_bracing_are_inferred_and_said():
    frame = checked(on_posts(), floor=FLOOR)
    assert frame["j1"].check("bending").factors["Cr"] == 1.15
    assert frame["j1"].member.top.spacing == 0 and frame["j1"].member.bottom.spacing > 1e9
    assert "repetitive" in frame.said("j1") and "braced" in frame.said("j1")
    assert frame["beam a"].member.top.spacing == 16 and "braced" in frame.said("beam a")
    assert not frame["beam a"].member.service.repetitive
    for places in ((0, 16), (0, 25, 50)):
        assert not checked(on_posts(places), floor=FLOOR)["j1"].member.service.repetitive


def cases(frame, key, width=16):
    return {load.case: approx(load.w_start / width / PSF) for load in frame.members[key].traced}


def test_uses_by_slope_and_by_name():
    settings = {"floor": FLOOR, "deck": {"D": "12 psf", "L": "60 psf"}}
    assert cases(checked(on_posts(), **settings), "j1") == {"D": 12, "L": 60}
    assert cases(checked(on_posts(), **settings, uses={"j4": "floor"}), "j1") == {"D": 10, "L": 40}
    assert cases(checked(on_posts(), deck=settings["deck"]), "j1") == {"D": 12, "L": 60}
    assert cases(checked(on_posts(), **settings, uses={"j4": "deck"}), "j1") == {"D": 12, "L": 60}
    assert checked(on_posts(), roof=ROOF).statuses() == {"UNCHECKED"}
    decked = [*on_posts(), box("boards", (0, 120), (0, 65.5), (66.5, 67.5))]
    assert checked(decked, **settings, uses={"boards": "deck"}).planes[0].use == "deck"


def test_an_uncovered_flat_plane_takes_the_worse_of_floor_and_roof():
    frame = checked(on_posts(), floor=FLOOR, roof=ROOF)
    assert cases(frame, "j1") == {"D": 15, "L": 40, "S": 25}
    assert "could be part of a floor or a roof" in frame.said("j1")
    covered = checked(gable(), floor=FLOOR, roof=ROOF)
    assert cases(covered, "tie1") == {"D": 10, "L": 40}
    assert cases(covered, "west1")["S"] == 25


def test_planes_wait_to_be_confirmed_where_uses_are_not_assumed():
    ask = {"assume_uses": False}
    frame = checked(gable(), options=ask, floor=FLOOR, roof=ROOF)
    assert frame.statuses() == {"UNCHECKED"}
    assert [(p.name, p.loaded) for p in frame.planes] == [
        ("Roof 1", False),
        ("Roof 2", False),
        ("Ceiling 1", False),
    ]
    loads = [{"preset": plane.use, "on": list(plane.members)} for plane in frame.planes]
    frame = checked(gable(), options=ask, area_loads=loads)
    assert all(plane.loaded for plane in frame.planes) and "UNCHECKED" not in frame.statuses()


def test_area_loads_add_and_keep_the_other_cases_of_their_use():
    tile = {"name": "Tile", "use": "floor", "on": ["j1", "j2"], "D": "20 psf"}
    loads = [tile, {"name": "Screed", "use": "floor", "on": ["j2"], "D": "5 psf"}]
    frame = checked(on_posts(), floor=FLOOR, area_loads=loads)
    assert [cases(frame, key)["D"] for key in ("j1", "j2", "j3")] == [20, 25, 10]
    assert cases(frame, "j2")["L"] == 40
    assert frame.members["j2"].traced[0].source == "Tile + Screed"
    assert any(line.startswith("Tile: D 20") for line in frame.result.criteria)


@pytest.mark.parametrize(("base", "beyond"), [({"floor": FLOOR}, 40), ({}, 30)])
def test_an_area_load_on_decking_lies_where_the_decking_does(base, beyond):
    solids = [*on_posts(), box("bedroom floor", (0, 50), (0, 65.5), (66.5, 67.25))]
    loads = [{"preset": "floor_sleeping", "on": ["bedroom floor"]}]
    frame = checked(solids, area_loads=loads, **base)
    assert sum(frame.reactions("j2", "L")) == approx(16 * PSF * (30 * 50 + beyond * 70))


def test_an_area_load_that_lands_nowhere_is_warned_of():
    frame = checked(on_posts(), area_loads=[{"preset": "floor", "on": ["post a1"]}])
    assert frame["post a1"].status == "UNCHECKED" and "no row of joists" in frame.warnings


def test_roof_dead_load_is_per_sloped_area_and_snow_per_plan_area():
    solids = [wall("low", 0), wall("high", 140, z=(0, 164))]
    outline = [(0, 96), (4, 96), (140, 164), (144, 164), (144, 176), (0, 104)]
    solids += [prism(f"r{i}", outline, (16 * i, 16 * i + 1.5)) for i in range(3)]
    frame = checked(solids, {"self_weight": False}, roof={**ROOF, "W": "-20 psf"})
    plan = 12 * 33.5 / 12
    applied = {case: each.applied for case, each in frame.balance.items()}
    assert applied == approx({"D": 15 * plan * 1.25**0.5, "S": 25 * plan, "W": -20 * plan})


def test_naming_one_of_two_timbers_loads_both():
    solids = [*walls(), *row(0, 72, size=(5.5, 11.5))]
    assert checked(solids, floor=FLOOR).statuses() == {"UNCHECKED"}
    frame = checked(solids, floor=FLOOR, uses={"j0": "floor"})
    assert [frame.widths(key) for key in ("j0", "j1")] == [[(0, 144, 36 + 2.75)]] * 2


def test_two_lapped_pairs_are_not_repetitive():
    solids = [*walls(), wall("far", 280), *joists(2, x=(0, 150))]
    frame = checked([*solids, *joists(2, name="lap", y=1.5, x=(134, 284))], floor=FLOOR)
    assert not frame["joist1"].member.service.repetitive


def sheet(y, x=(0, 144), key="subfloor"):
    return box(key, x, y, (105.25, 106))


def test_decking_well_past_the_last_joist_is_that_joists_load():
    frame = checked([*walls(), *joists(), sheet((-1.5, 61.5))], floor=FLOOR)
    assert frame.widths("joist0") == [(0, 144, 8.75)]
    assert frame.widths("joist3") == [(0, 144, 8.75 + 12)]
    assert "drawn past its face" in frame.said("joist3")


def test_decking_that_reaches_a_wall_gives_the_last_joist_half_the_way():
    side = box("side wall", (4, 140), (66.75, 70.75), (0, 105.25))
    frame = checked([*walls(), *joists(), side, sheet((0, 70.75))], floor=FLOOR)
    assert frame.widths("joist3") == [(0, 144, 8 + 10)]


def test_decking_over_a_wide_gap_floors_it():
    frame = checked([*walls(), *row(-48, -32, -16, 80, 96, 112), sheet((-48, 113.5))], floor=FLOOR)
    assert [frame.widths(key) for key in ("j2", "j3")] == [[(0, 144, 8 + 48)]] * 2
    assert frame.balance["L"].applied == approx(40 * PSF * 144 * 161.5)


def test_purlins_take_the_roof_and_bring_it_to_their_rafters():
    solids = [wall("low", 0), wall("high", 140, z=(0, 130))]
    solids += [rafter(f"r{y}", (0, 144), (y, y + 5.5), 96, 3, 11.5, seat=(0, 4)) for y in (0, 96)]
    for x in range(0, 121, 24):
        z = 106.9 + x / 4
        solids.append(box(f"p{x}", (x, x + 1.5), (0, 101.5), (z, z + 5.5)))
    frame = checked(solids, {"self_weight": False}, roof=ROOF)
    assert frame.statuses() == {"OK"}
    assert frame.widths("p48", "S", 25) == [(0, 101.5, 24)]
    plan = (144 + 1.5) * 101.5 * PSF  # the rafters take over at the outer purlins' centers
    assert frame.balance["S"].applied == approx(25 * plan, rel=1e-3)
    assert frame.balance["D"].applied == approx(15 * plan * 1.0625**0.5, rel=1e-3)
    assert frame["r0"].member.top.spacing > 24


def test_a_hip_takes_half_the_load_of_its_jacks():
    """A corner of a roof at 6 in 12, 96 in each way. The king rafters end beside the hip's top."""
    solids = [box("south", (0, 200), (0, 3.5), (0, 96)), box("west", (0, 3.5), (3.5, 200), (0, 96))]
    for at in range(16, 97, 16):
        for along in "xy":
            run, across = (0, at - 1.06), (at - 0.75, at + 0.75)
            solids.append(rafter(f"{along}{at}", run, across, 96, 6, 7.25, along, (0, 3.5)))
    hip = rafter("hip", (0, 150), (-0.75, 0.75), 96, 6 / 2**0.5, 11.25, seat=(0, 6))
    solids += [*turned([hip], 45), post("post", 102, 102, z=(0, 146))]
    frame = checked(solids, roof=ROOF)
    assert frame.members["hip"].piece.role == "beam" and frame["hip"].status != "UNCHECKED"
    for at in (48, 64):
        (load,) = (
            x
            for x in frame["hip"].member.loads
            if x.case == "S" and x.source == frame.members[f"x{at}"].piece.mark
        )
        assert load.force == approx(25 * PSF * 16 * at / 2, rel=0.06)


def test_a_roof_that_is_one_solid_covers_the_floor():
    def snow(x, z):
        solids = [*walls(), *joists(), box("Roof", x, (-60, 120), z)]
        return "S" in cases(checked(solids, floor=FLOOR, roof=ROOF), "joist1")

    assert not snow((0, 144), (200, 206))
    assert snow((0, 72), (200, 206)) and snow((0, 144), (105.25, 107))


def test_naming_a_beam_names_the_plane_of_its_joists():
    frame = checked(on_posts(), floor=FLOOR, deck=FLOOR, uses={"beam a": "deck"})
    assert frame["j1"].member.service.wet and "a deck, as you said" in frame.said("j1")
    assert "in no row" in checked(on_posts(), floor=FLOOR, uses={"post a1": "deck"}).warnings


def test_an_area_load_on_decking_passes_through_sleepers():
    sleepers = [box(f"s{x}", (x, x + 3.5), (0, 49.5), (105.25, 106.75)) for x in range(0, 141, 20)]
    solids = [*walls(), *joists(), *sleepers, box("deck", (0, 144), (0, 49.5), (106.75, 107.75))]
    frame = checked(solids, area_loads=[{"preset": "deck", "on": ["deck"]}])
    assert frame.widths("joist1") == [(0, 144, 16)]


def test_a_floor_of_joists_on_joists_is_loaded_once():
    upper = [box(f"u{x}", (x, x + 1.5), (0, 73.5), (105.25, 108.75)) for x in range(0, 129, 16)]
    frame = checked([*walls(), *joists(spacing=24), *upper], floor=FLOOR)
    assert frame.balance["L"].applied == approx(40 * PSF * 73.5 * (144 + 1.5))


def test_a_beam_under_the_floors_level_relieves_no_joist():
    solids = [*walls(), *row(0, 16, 48, 64), box("low", (0, 144), (31, 36.5), (96, 101.5))]
    assert checked(solids, floor=FLOOR, members={"low": {"role": "beam"}}).widths("j1") == [
        (0, 144, 24)
    ]
