"""Supports from contact, as people draw it."""

import pytest
from pytest import approx
from support.framing import carriers, joist, joists, post, read, stud_wall, supports, wall, walls
from support.solids import box, fused, prism, rafter, turned

ON_WALLS = [("west", "bearing", 2), ("east", "bearing", 142)]


def girder(key, x, z=(86.75, 96), width=3.5, y=(-10, 70), **fields):
    return box(key, (x, x + width), y, z, **fields)


def posted_girder(key, x, z=(86.75, 96), width=3.5):
    posts = [post(f"{key} post {y}", x, y, (0, z[0])) for y in (-10, 66.5)]
    return [girder(key, x, z, width), *posts]


def test_a_seated_member_bears_on_the_contact_drawn():
    piece = read([wall("west", 0), post("east", 140.5, 0.5), joist()])["joist"]
    assert supports(piece) == [("west", "bearing", 2), ("east", "bearing", 142.25)]
    assert [(each.length, each.width) for each in piece.supports] == [(4, 1.5), (3.5, 1.0)]
    assert piece.supports[0].point == approx((2, 0.75, 96))
    assert (piece.drawn, piece.length, piece.slope) == ((1.5, 9.25), 144, 0)
    assert not (piece.warnings or piece.problems or piece.unsupported)


@pytest.mark.parametrize("z", [95, 90, 60])
def test_a_member_run_into_a_wall_bears_over_the_overlap(z):
    piece = read([*walls(), joist(x=(1, 143), z=z)])["joist"]
    assert supports(piece) == [("west", "bearing", 1.5), ("east", "bearing", 140.5)]
    assert [(each.length, each.width) for each in piece.supports] == [(3, 1.5)] * 2
    assert "runs into west" in piece.warnings[0]


def test_a_sliver_of_overlap_is_only_touching():
    sunk = read([*walls(), joist(z=95.96)])["joist"]
    assert supports(sunk) == ON_WALLS and not sunk.warnings
    butted = read([*walls(), joist(x=(3.96, 140.04), z=60)])["joist"]
    assert [each.kind for each in butted.supports] == ["hanger"] * 2 and not butted.warnings


def test_a_member_run_into_a_flush_beam_hangs_at_its_face():
    beam = posted_girder("beam", 140, z=(94, 105.25))
    piece = read([wall("west", 0), *beam, joist(x=(0, 142))])["joist"]
    assert supports(piece) == [("west", "bearing", 2), ("beam", "hanger", 140)]
    assert "runs into beam" in piece.warnings[0]


@pytest.mark.parametrize("degrees", [0, 180])
def test_a_butted_end_hangs_on_a_built_up_beam(degrees):
    plies = [girder(f"ply{i}", 140 + 1.5 * i, (96, 105.25), 1.5) for i in range(2)]
    solids = [wall("west", 0), *plies, post("a", 140, -10), post("b", 140, 66.5), joist(x=(0, 140))]
    piece = read(turned(solids, degrees))["joist"]
    assert ("ply0", "hanger", 0 if degrees else 140) in supports(piece)
    assert len(piece.supports) == 2


@pytest.mark.parametrize(("off", "count"), [(0, 3), (1 / 25.4, 3), (-1 / 25.4, 3), (0.25, 0)])
def test_a_beam_is_fixed_to_the_sides_of_posts(off, count):
    posts = [post(f"post{x}", x, -3.5 - off, (0, 140)) for x in (0, 70, 140)]
    piece = read([*posts, joist("beam")])["beam"]
    assert supports(piece) == [(f"post{x}", "side", x + 1.75) for x in (0, 70, 140)][:count]


def test_a_hovering_member_bears_within_the_tolerance():
    solids = [*walls(), joist(z=96.25)]
    piece = read(solids)["joist"]
    assert supports(piece) == ON_WALLS and "0.25 in clear of west" in piece.warnings[0]
    assert read(solids, gap=0.125)["joist"].unsupported


def test_a_missing_support_is_told_apart_from_other_problems():
    for solids in ([joist()], [wall("west", 0), joist()]):
        piece = read(solids)["joist"]
        assert piece.unsupported and piece.mark and not piece.problems
        assert (piece.drawn, piece.length) == ((1.5, 9.25), 144)
    given = {"joist": {"add_supports": ((142, 4, "bearing"),)}}
    piece = read([wall("west", 0), joist()], given)["joist"]
    assert supports(piece) == [ON_WALLS[0], ("", "bearing", 142)] and not piece.unsupported


def test_a_floor_with_no_supports_does_not_hang_on_its_own_rims():
    rims = [girder(f"rim{x}", x, (96, 105.25), 1.5, (0, 49.5)) for x in (-1.5, 144)]
    deck = box("deck", (-1.5, 145.5), (0, 49.5), (105.25, 106))
    pieces = read([*joists(), *rims, deck])
    assert all(pieces[each.key].unsupported for each in rims)
    assert carriers(pieces["joist1"]) == ["rim-1.5", "rim144"]
    assert len(pieces["deck"].supports) == 6


@pytest.mark.parametrize("between", [False, True])
def test_a_rim_hangs_on_overhanging_joists(between):
    """Whether it covers the edge joists' ends, or is fitted between them."""
    ends = [181.5 if between else 180, 180, 180, 181.5 if between else 180]
    row = [joist(f"joist{i}", (0, end), 16 * i) for i, end in enumerate(ends)]
    rim = girder("rim", 180, (96, 105.25), 1.5, (1.5, 48) if between else (0, 49.5))
    pieces = read([*walls(), *row, rim])
    assert all(supports(pieces[each.key]) == ON_WALLS for each in row)
    assert carriers(pieces["rim"]) == [each.key for each in row]
    assert pieces["rim"].role == "rim" and pieces["rim"].skipped


def test_blocking_supports_nothing():
    blocks = [box(f"block{y}", (70, 71.5), (y + 1.5, y + 16), (96, 105.25)) for y in (0, 16, 32)]
    pieces = read([*walls(), *joists(), *blocks])
    assert supports(pieces["joist1"]) == ON_WALLS
    assert pieces["block0"].role == "blocking" and pieces["block0"].skipped
    assert carriers(pieces["block0"]) == ["joist0", "joist1"]


@pytest.mark.parametrize(
    "thing",
    [
        box("drywall", (4, 140), (-20, 70), (95.5, 96)),
        box("lining", (70, 70.5), (-20, 70), (0, 96)),
        box("box", (60, 76), (-40, 100), (88, 96)),
        box("furring", (70, 73.5), (-20, 70), (94.5, 96)),
        girder("strongback", 70, (90.5, 96), 1.5),
        wall("hanging", 70, (40, 96)),
        post("stub", 70, 15, (60, 96)),
        box("shaft", (60, 72), (10, 22), (0, 96), label="Duct"),
    ],
    ids=lambda thing: thing.key,
)
def test_what_has_no_way_to_the_ground_shortens_no_span(thing):
    assert supports(read([*walls(), *joists(), thing])["joist1"]) == ON_WALLS


def test_a_duct_below_the_lowest_plates_is_no_ground():
    sills = [box(key, (x, x + 4), (0, 50), (94.5, 96)) for key, x in (("west", 0), ("east", 140))]
    duct = box("box", (60, 76), (-40, 100), (88, 96))
    assert supports(read([*sills, *joists(), duct])["joist1"]) == ON_WALLS


def test_a_wall_within_a_span_counts_only_if_it_is_carried_down():
    piece = read([*walls(), *joists(), *stud_wall("inner", 70)])["joist1"]
    assert carriers(piece) == ["west", "inner cap", "east"]
    assert "inner cap is taken as a bearing wall" in piece.assumptions[0]
    piece = read([*walls(), *joists(), *stud_wall("inner", 70, z=30, height=66)])["joist1"]
    assert supports(piece) == ON_WALLS and piece.supports[1].doubt.kind == "ground"


def test_knee_braces_support_only_where_the_user_says():
    brace = prism("knee", [(3.5, 72), (27.5, 96), (22.5, 96), (3.5, 77)], (0, 3.5))
    solids = [post("a", 0, 0), post("b", 140.5, 0), joist("beam", size=(3.5, 9.25)), brace]
    pieces = read(solids)
    assert carriers(pieces["beam"]) == ["a", "b"]
    assert pieces["knee"].role == "brace" and pieces["knee"].skipped
    pieces = read(solids, {"beam": {"supported_by": ("knee",)}})
    assert supports(pieces["beam"])[1] == ("knee", "bearing", 25)
    assert carriers(pieces["knee"]) == ["a"]


def test_the_user_removes_a_support_or_excludes_a_solid():
    solids = [*walls(), wall("middle", 70), joist()]
    assert len(read(solids)["joist"].supports) == 3
    assert supports(read(solids, {"joist": {"not_supported_by": ("middle",)}})["joist"]) == ON_WALLS
    pieces = read(solids, {"middle": {"exclude": True}})
    assert supports(pieces["joist"]) == ON_WALLS and "excluded" in pieces["middle"].skipped


def test_with_no_foundation_the_lowest_posts_and_plates_are_ground():
    sill = box("sill", (0, 5.5), (-10, 70), (94.5, 96))
    pieces = read([sill, *posted_girder("beam", 140), *joists()])
    assert carriers(pieces["joist0"]) == ["sill", "beam"]
    assert pieces["sill"].grounded and pieces["sill"].role == "plate"
    assert pieces["beam post -10"].grounded and not pieces["beam post -10"].unsupported


def test_posts_up_a_slope_are_ground_once_the_user_says_so():
    posts = [post(f"p{i}", 70 * i, 0, (-20 * i, 96)) for i in range(3)]
    solids = [*posts, joist("beam", size=(3.5, 9.25))]
    assert [doubt.subject for doubt in read(solids)["beam"].needs] == ["p0"]
    beam = read(solids, {key: {"grounded": True} for key in ("p0", "p1")})["beam"]
    assert carriers(beam) == ["p0", "p1", "p2"] and not beam.needs


def test_rims_and_sills_fused_into_one_solid_are_ground():
    parts = [box("", (x, x + 5.5), (-10, 70), (94.5, 96)) for x in (-1.5, 140)]
    parts += [box("", (x, x + 1.5), (-10, 70), (96, 105.25)) for x in (-1.5, 144)]
    pieces = read([fused("frame", parts), *joists()])
    assert supports(pieces["joist1"]) == [("frame", "bearing", 2), ("frame", "bearing", 142)]
    assert pieces["frame"].grounded and pieces["frame"].skipped


def test_a_lowest_beam_has_no_support_but_still_carries():
    pieces = read([*(girder(f"beam{x}", x) for x in (0, 70, 140)), *joists()])
    assert pieces["beam0"].unsupported and not pieces["beam0"].grounded
    assert carriers(pieces["joist2"]) == ["beam0", "beam70", "beam140"]
    assert not pieces["joist2"].unsupported


def test_a_beam_whose_supports_are_typed_carries_like_any_other():
    solids = [*walls(), girder("beam", 70), *joists()]
    assert supports(read(solids)["joist1"]) == ON_WALLS
    pieces = read(solids, {"beam": {"supports_given": True}})
    assert carriers(pieces["joist1"]) == ["west", "beam", "east"]


def test_a_long_contact_is_a_short_bearing_at_each_face_that_spans():
    under = [wall("a", 0, thickness=40), wall("b", 100, thickness=30), wall("c", 200)]
    piece = read([*under, joist(x=(0, 204))])["joist"]
    assert [(each.by, each.at, each.length) for each in piece.supports] == [
        ("a", 37, 6), ("b", 103, 6), ("b", 127, 6), ("c", 202, 4),
    ]  # fmt: skip
    assert piece.supports[0].run == (0, 40)


def test_a_joist_that_passes_a_post_is_not_fixed_to_it():
    pieces = read([*walls(), *joists(), post("tall", 70, 17.5, (0, 200))])
    assert supports(pieces["joist1"]) == ON_WALLS


@pytest.mark.parametrize("y", [(-3.5, 0), (-2, 1.5)])
def test_a_guard_post_hangs_on_the_beam_and_does_not_hold_it(y):
    guard = box("guard", (70, 73.5), y, (94, 142))
    pieces = read([*walls(), joist(), guard])
    assert supports(pieces["joist"]) == ON_WALLS
    assert carriers(pieces["guard"]) == ["joist"] and pieces["guard"].skipped


def test_a_post_that_hovers_over_a_beam_is_not_ground():
    pieces = read([*walls(), joist(size=(3.5, 9.25)), post("post", 70, 0, (106, 200))])
    assert pieces["post"].unsupported and not pieces["post"].grounded
    assert pieces["post"].misses == ("joist",)


def test_a_seat_makes_a_butted_end_beside_it_idle():
    rim = girder("rim", 0, (96, 105.25), 1.5)
    pieces = read([*walls(), rim, joist(x=(1.5, 144))])
    assert supports(pieces["joist"]) == [("west", "bearing", 1.25), ("east", "bearing", 140.5)]
    assert pieces["rim"].role == "rim" and carriers(pieces["rim"]) == ["west"]


def test_a_pair_of_beams_beside_a_post_is_one_support():
    pair = [girder("left", 135, width=1.5), girder("right", 140, width=1.5)]
    posts = [post(f"post{y}", 136.5, y) for y in (-10, 66.5)]
    pieces = read([wall("west", 0), *pair, *posts, *joists()])
    _, shared = pieces["joist1"].supports
    assert (shared.at, shared.length) == (138.25, 3)
    assert [part.by for part in shared.parts] == ["left", "right"]
    assert supports(pieces["left"]) == [("post-10", "side", 1.75), ("post66.5", "side", 78.25)]


def test_a_beam_in_a_wall_pocket_is_not_loaded_by_that_wall():
    outline = [(0, 0), (8, 0), (8, 96), (4, 96), (4, 105.25), (8, 105.25), (8, 130), (0, 130)]
    pieces = read([prism("west", outline, (-60, 60)), wall("east", 140), joist(x=(4, 144))])
    assert supports(pieces["joist"]) == [("west", "bearing", 2), ("east", "bearing", 138)]
    assert pieces["west"].grounded and not pieces["west"].supports


def test_a_solid_that_crosses_one_wall_is_not_carried_down():
    side = wall("side", 0, (0, 88), 144, (-30, -26))
    duct = box("box", (60, 80), (-30, 70), (88, 96))
    assert supports(read([*walls(), *joists(), side, duct])["joist1"]) == ON_WALLS


def test_blocking_drawn_in_one_piece_supports_nothing_but_a_flush_beam_does():
    pieces = read([*walls(), *joists(), girder("row", 70, (96, 105.25), 1.5, (0, 49.5))])
    assert supports(pieces["joist1"]) == ON_WALLS and pieces["row"].role == "blocking"
    piece = read([*walls(), *joists(), *posted_girder("beam", 70, (96, 105.25))])["joist1"]
    assert supports(piece)[1] == ("beam", "hanger", 71.75) and "through" in piece.warnings[0]


def test_a_splice_between_supports_leaves_one_piece_unsupported():
    posts = [post(key, x, 0) for key, x in (("a", 0), ("b", 50), ("c", 140.5))]
    pieces = read([*posts, joist("left", (0, 72)), joist("right", (72, 144))])
    assert carriers(pieces["left"]) == ["a", "b"] and pieces["right"].unsupported


def test_a_beam_on_posts_is_no_ledger_for_touching_a_wall():
    pieces = read([wall("west", 0), *posted_girder("beam", 140), wall("house", 143.5), *joists()])
    assert pieces["beam"].mark and len(pieces["beam"].supports) == 2


@pytest.mark.parametrize("size", [(3, 24, 12), (3.5, 12, 12), (6, 6, 3), (8, 120, 48)])
def test_blocks_and_low_walls_under_a_beam_raise_no_alarm(size):
    blocks = [box(f"b{x}", (x, x + size[0]), (0, size[1]), (96 - size[2], 96)) for x in (0, 136)]
    pieces = read([*blocks, joist()])
    assert carriers(pieces["joist"]) == ["b0", "b136"] and pieces["b0"].skipped


def test_a_railing_raises_no_alarm():
    guards = [post(f"guard{x}", x, -3.5, (96, 142)) for x in (10, 70)]
    rails = [
        joist("rail", (13.5, 70), -2.5, 110, (1.5, 3.5)),
        box("cap", (8, 76), (-4.5, 1), (142, 143.5)),
    ]
    pieces = read([*walls(), *joists(), *guards, *rails])
    assert [key for key, piece in pieces.items() if piece.mark] == [f"joist{i}" for i in range(4)]
    assert supports(pieces["joist0"]) == ON_WALLS


def test_joists_stay_joists_under_a_beam_that_lies_across_them():
    pieces = read([*walls(), *joists(), girder("beam", 60, (105.25, 112.5), y=(0, 49.5))])
    assert [piece.role for piece in pieces.values() if piece.mark] == ["joist"] * 4 + ["beam"]


def test_a_beam_on_a_bolster_is_carried_over_the_post_alone():
    posts = [post("a", 0, 0), post("b", 70, 0, (0, 90)), post("c", 140.5, 0)]
    bolster = box("bolster", (48, 96), (0, 3.5), (90, 96))
    pieces = read([*posts, bolster, joist("beam", size=(3.5, 9.25))])
    seat = pieces["beam"].supports[1]
    assert (seat.by, seat.at, seat.length) == ("bolster", 71.75, 3.5)
    assert pieces["bolster"].skipped and carriers(pieces["bolster"]) == ["b"]


def test_a_long_seat_at_one_end_does_not_hold_a_member_up():
    assert "near one end" in read([wall("west", 0, thickness=24), joist()])["joist"].unsupported


def test_cross_bridging_is_blocking():
    level = box("bridge", (70, 71.5), (0.75, 16.75), (98.9, 102.4))
    pieces = read([*walls(), *joists(), *turned([level], 25, "x", (70, 8.75, 100.6))])
    assert pieces["bridge"].role == "blocking" and supports(pieces["joist1"]) == ON_WALLS


def test_a_rafter_that_runs_through_its_tie_bears_on_the_wall_alone():
    sloped = turned([joist("rafter", (-12, 160), z=94)], -26.57, "y", (4, 0, 96))
    pieces = read([*walls(), joist("tie"), wall("high", 140, (96, 165)), *sloped])
    assert carriers(pieces["rafter"]) == ["west", "high"]


def test_girts_skirting_and_a_low_diagonal_between_posts_raise_no_alarm():
    girt = box("girt", (138.5, 140), (-10, 70), (30, 35.5))
    diagonal = turned([box("cross", (143.5, 145), (-12, 73), (20, 25.5))], 15, "x", (0, -10, 20))
    rim = girder("rim", 160, (96, 105.25), 1.5, (0, 49.5))
    skirt = [box(f"skirt{y}", (161.5, 163), (y, y + 5.5), (0, 105)) for y in (0, 6, 12)]
    frame = [wall("west", 0), *posted_girder("beam", 140), *joists(x=(0, 160)), rim]
    pieces = read([*frame, girt, *diagonal, *skirt])
    assert all(pieces[each.key].skipped for each in (girt, *diagonal, *skirt))
    assert carriers(pieces["joist1"]) == ["west", "beam"]


def test_a_light_frame_with_no_decking_is_no_railing():
    beams = [*posted_girder("a", 0, (90.5, 96), 1.5), *posted_girder("b", 140, (90.5, 96), 1.5)]
    slab = box("slab", (-20, 160), (-20, 90), (-2, 0))
    assert all(piece.mark for piece in read([*beams, *joists(2, size=(1.5, 5.5))]).values())
    assert sum(bool(piece.mark) for piece in read([slab, *beams, *joists()]).values()) == 10


@pytest.mark.parametrize("thickness", [1.75, 3.5])
def test_a_door_that_fills_its_opening_does_not_carry_the_header(thickness):
    frame = [post("a", 0, 0), post("b", 39.5, 0), joist("header", (0, 43), size=(3.5, 5.5))]
    leaf = box("leaf", (3.5, 39.5), (0, thickness), (0, 96))
    piece = read([*frame, leaf])["header"]
    assert piece.mark and carriers(piece) == ["a", "b"]
    assert read([*frame, leaf], {"leaf": {"role": "wall"}})["header"].skipped


def test_a_thin_panel_carries_only_what_has_no_other_support():
    assert supports(read([*walls(), wall("screen", 70, thickness=2), joist()])["joist"]) == ON_WALLS
    thin = [wall("west", 0, thickness=2), wall("east", 142, thickness=2)]
    assert carriers(read([*thin, joist()])["joist"]) == ["west", "east"]


def test_a_low_beam_on_posts_on_a_thin_slab_is_no_rail():
    slab = box("slab", (-20, 160), (-20, 20), (-2, 0))
    posts = [post(f"post{x}", x, 0, (0, 36)) for x in (0, 140.5)]
    assert read([slab, *posts, joist(z=36, size=(1.5, 5.5))])["joist"].mark


def test_the_rafters_of_an_a_frame_stand_on_the_joist_that_they_lap():
    sides = [rafter(key, (x, 72), (1.5, 3), 90, 18, 7.25) for key, x in (("a", 5), ("b", 139))]
    piece = read([*walls(), joist(), *sides])["a"]
    assert [(each.by, each.kind) for each in piece.supports] == [("joist", "side")]
    assert piece.lean.ties == ("joist",)


def test_a_fly_rafter_hangs_on_its_lookouts_but_a_joist_not_on_a_row_of_blocking():
    rungs = [box(f"rung{x}", (x, x + 1.5), (-10.5, 0), (96, 105.25)) for x in range(6, 140, 22)]
    frame = [wall(key, x, y=(0, 60)) for key, x in (("west", 0), ("east", 140))] + joists()
    pieces = read([*frame, *rungs, joist("fly", y=-12)])
    assert pieces["fly"].skipped and carriers(pieces["rung28"]) == ["joist0"]
    assert read([*frame, *rungs[::3], joist("fly", y=-12)])["fly"].unsupported


def test_a_plate_at_the_lowest_level_lies_on_the_ground_though_it_butts_two_walls():
    ends = [box(f"end {y}", (-48, 48), (y, y + 3.5), (0, 96)) for y in (-3.5, 97.5)]
    pieces = read([*stud_wall("west", 0), *ends]).values()
    (sole,) = (each for each in pieces if each.flat and each.box.center[2] < 1)
    assert sole.role == "plate" and sole.grounded
