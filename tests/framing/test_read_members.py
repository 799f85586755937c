"""Stock, plies, cuts, roles and marks."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from support.framing import carriers, joist, joists, post, read, supports, wall, walls
from support.solids import box, fused, prism, rafter, turned

from BeamWorkbench.engine.base.errors import InputError
from BeamWorkbench.engine.model import Notch
from BeamWorkbench.framing.model import Correction, ReadOptions
from BeamWorkbench.framing.read import read_frame


def cut(outline, **corrections):
    """A 2x10 on two walls, with z from its underside."""
    solid = prism("joist", [(x, 96 + z) for x, z in outline], (0, 1.5))
    return read([*walls(), solid], {"joist": corrections})["joist"]


def with_hole(size, at=4):
    low, high = 96 + at, 96 + at + size
    rest = [joist(x=(0, 60)), joist(x=(60 + size, 144))]
    rest += [box("", (60, 60 + size), (0, 1.5), z) for z in ((96, low), (high, 105.25))]
    return fused("joist", rest)


def test_touching_plies_are_one_member_and_one_support():
    plies = [
        box(f"ply{i}", (140 + 1.5 * i, 141.5 + 1.5 * i), (0, 96), (86.75, 96)) for i in range(3)
    ]
    posts = [post(f"post{y}", 139.5, y, (0, 86.75), 5.5) for y in (0, 90.5)]
    pieces = read([wall("west", 0), *plies, *posts, joist(x=(0, 150))])
    beam = pieces["ply0"]
    assert (beam.plies, beam.drawn, len(beam.solids)) == (3, (1.5, 9.25), 3)
    assert beam.box.center == approx((142.25, 48, 91.375)) and "ply1" not in pieces
    assert [(each.length, each.width) for each in beam.supports] == [(5.5, 4.5)] * 2
    assert [(each.by, each.length) for each in pieces["joist"].supports][1:] == [("ply0", 4.5)]


def test_lapped_joists_are_not_plies_and_do_not_carry_each_other():
    lapped = [joist("a", (0, 156)), joist("b", (128, 284), y=1.5)]
    pieces = read([*walls(), wall("far", 280), *lapped])
    assert (carriers(pieces["a"]), carriers(pieces["b"])) == (["west", "east"], ["east", "far"])
    assert pieces["a"].plies == 1
    assert read([*walls(), *lapped])["b"].unsupported


def test_twin_rafters_are_not_plies():
    twins = [rafter(f"r{i}", (0, 144), (1.5 * i, 1.5 * i + 1.5), 96, 4, 7.25) for i in range(2)]
    assert [piece.plies for piece in read(twins).values()] == [1, 1]


def test_a_built_up_post_has_plies():
    plies = [box(f"ply{i}", (0, 5.5), (1.5 * i, 1.5 * i + 1.5), (0, 96)) for i in range(3)]
    (piece,) = read(plies).values()
    assert (piece.role, piece.plies, piece.drawn, piece.length) == ("post", 3, (1.5, 5.5), 96)


@pytest.mark.parametrize("pitch", [0.25, 3, 6, 12, 18])
@pytest.mark.parametrize("degrees", [0, 25, 90])
def test_a_rafter_gives_its_stock_and_its_birdsmouth(pitch, degrees):
    sloped = rafter("rafter", (-18, 144), (0, 1.5), 96, pitch, 9.25, seat=(2, 4))
    piece = read(turned([wall("low", 2), wall("high", 144, (0, 400)), sloped], degrees))["rafter"]
    angle = math.atan2(pitch, 12)
    assert piece.drawn == approx((1.5, 9.25)) and piece.slope == approx(math.degrees(angle))
    assert piece.length == approx(162) and not piece.problems
    assert [each.kind for each in piece.supports] == ["bearing", "hanger"]
    if pitch > 1:
        assert supports(piece)[0] == ("low", "bearing", 21) and piece.supports[0].length == approx(
            2
        )
        assert piece.notches == (Notch(20, 22, approx(2 * math.sin(angle), abs=1e-3)),)


def test_a_square_cut_rafter_on_the_edges_of_its_walls_bears_with_a_warning():
    sloped = turned([joist("rafter", (-12, 170))], -math.degrees(math.atan(0.5)), "y", (0, 0, 96))
    piece = read([wall("low", 0), wall("high", 140, (0, 166)), *sloped])["rafter"]
    assert carriers(piece) == ["low", "high"] and piece.supports[0].length == approx(0.75, abs=1e-3)
    assert not piece.notches and "at an edge only" in piece.warnings[0]


def test_notches_are_measured_on_either_face():
    piece = cut([(0, 0), (30, 0), (30, 1), (33, 1), (33, 0), (144, 0), (144, 7.25), (138, 7.25),
                 (138, 9.25), (0, 9.25)])  # fmt: skip
    assert piece.notches == (Notch(30, 33, 1), Notch(138, 144, 2, "top")) and not piece.problems


def test_an_end_notch_bears_on_its_cut():
    solid = prism("joist", [(0, 96), (4, 96), (4, 94), (140, 94), (140, 96), (144, 96),
                            (144, 103.25), (0, 103.25)], (0, 1.5))  # fmt: skip
    piece = read([*walls(), solid])["joist"]
    assert supports(piece) == [("west", "bearing", 2), ("east", "bearing", 142)]
    assert piece.notches == (Notch(0, 4, 2), Notch(140, 144, 2)) and not piece.warnings


def test_a_tenon_is_two_notches_unless_it_is_narrowed():
    outline = [(0, 0), (140, 0), (140, 3), (144, 3), (144, 6), (140, 6), (140, 9.25), (0, 9.25)]
    tenoned = prism("joist", [(x, 96 + z) for x, z in outline], (0, 1.5))
    piece = read([wall("west", 0), wall("east", 140, (0, 99)), tenoned])["joist"]
    assert piece.notches == (Notch(140, 144, 3), Notch(140, 144, 3.25, "top"))
    narrowed = fused("joist", [joist(x=(0, 141)), box("", (141, 144), (0.5, 1), (96, 105.25))])
    piece = read([*walls(), narrowed])["joist"]
    assert piece.drawn == (1.5, 9.25) and "tenon" in piece.problems[0]


def test_a_bevel_on_top_counts_by_its_depth_at_the_support():
    piece = cut([(0, 0), (144, 0), (144, 9.25), (8, 9.25), (0, 5.25)])
    assert piece.notches == (Notch(0, 8, 2, "top"),)


def test_a_mitered_end_is_no_cut():
    plan = prism("joist", [(0, 0), (144, 0), (142.5, 1.5), (0, 1.5)], (96, 105.25))
    solid = replace(plan, vertices=plan.vertices[:, [0, 2, 1]], triangles=plan.triangles[:, ::-1])
    piece = read([*walls(), solid])["joist"]
    assert piece.drawn == (1.5, 9.25) and not piece.problems and not piece.notches


@pytest.mark.parametrize("size", [0.25, 3])
def test_a_hole_within_the_ircs_limits_is_no_problem(size):
    """R502.8.1: up to a third of the depth, and 2 in clear of both edges."""
    piece = read([*walls(), with_hole(size)])["joist"]
    assert piece.drilled and not piece.problems


@pytest.mark.parametrize(("size", "at"), [(3.2, 3), (1, 1.9), (1, 6.4)])
def test_any_other_hole_is_a_problem_until_the_user_accepts_it(size, at):
    assert "hole" in read([*walls(), with_hole(size, at)])["joist"].problems[0]
    piece = read([*walls(), with_hole(size, at)], {"joist": {"accept_cuts": True}})["joist"]
    assert not piece.problems and "accepted" in piece.warnings[0]


def test_a_taper_and_a_channel_are_problems():
    assert "tapered" in cut([(0, 0), (144, 0), (144, 9.25), (0, 6)]).problems[0]
    flanges = [joist(z=z, size=(2.5, 1.5)) for z in (96, 104)]
    shaped = fused("joist", [*flanges, joist(y=0, z=97.5, size=(0.4, 6.5))])
    assert "not a rectangle" in read([*walls(), shaped])["joist"].problems[0]


def test_a_post_may_be_notched_at_its_end_but_not_midway():
    def notched(low, high):
        outline = [(0, 0), (5.5, 0), (5.5, low), (2.5, low), (2.5, high)]
        outline += [(5.5, high), (5.5, 96)] if high < 96 else []
        return read([prism("post", [*outline, (0, 96)], (0, 5.5))])["post"]

    assert not notched(86.75, 96).problems and "notched" in notched(86.75, 96).warnings[0]
    assert "40.0 in above its foot" in notched(40, 49.25).problems[0]


def test_a_purlins_roll_is_measured_and_a_leaning_post_is_a_problem():
    (purlin,) = read(turned([joist()], 20, "x")).values()
    assert purlin.drawn == approx((1.5, 9.25)) and purlin.roll == approx(20)
    (leaning,) = read(turned([post("post", 0, 0)], 6, "x")).values()
    assert "leans 6 degrees" in leaning.problems[0]


def test_a_plank_that_spans_is_a_member_lying_flat():
    piece = read([*walls(), joist(size=(9.25, 1.5))])["joist"]
    assert piece.drawn == (9.25, 1.5) and piece.mark and carriers(piece) == ["west", "east"]


def test_a_fused_truss_and_a_masonry_wall_are_heavy_and_rest_on_members():
    chords = [box("", (0, 144), (0, 1.5), (105.25, 108.75))]
    chords += [rafter("", run, (0, 1.5), 108.75, 6, 3.5) for run in ((0, 72), (144, 72))]
    beams = [box(f"beam{x}", (x, x + 3.5), (-30, 30), (96, 105.25)) for x in (0, 140.5)]
    truss = read([*beams, fused("roof", chords)])["roof"]
    assert truss.heavy and "fused" in truss.skipped and carriers(truss) == ["beam0", "beam140.5"]
    bricks = box("bricks", (0, 144), (0, 3.5), (105.25, 200), hints=("Brick",))
    piece = read([*walls(), joist(size=(3.5, 9.25)), bricks])["bricks"]
    assert piece.heavy and not piece.grounded and carriers(piece) == ["joist"]


def test_hints_tell_piers_and_trim_from_lumber_but_never_give_a_size():
    pier = post("pier", 0, 0, side=7.5, hints=("Concrete", "IfcColumn"))
    trim = joist("trim", y=100, hints=("IfcCovering",))
    header = joist("header", y=200, label="Window header 2x6")
    pieces = read([pier, trim, header])
    assert pieces["pier"].skipped and not pieces["pier"].timber and pieces["trim"].skipped
    assert pieces["header"].mark and pieces["header"].drawn == (1.5, 9.25)


@pytest.mark.parametrize(
    ("label", "carries"),
    [("Window wall", True), ("Garage door wall", True), ("Wall insulation", False)],
)
def test_the_last_noun_of_a_label_says_what_it_is(label, carries):
    solid = box("inner", (70, 75.5), (-20, 20), (0, 96), label=label)
    assert (read([solid])["inner"].role == "wall") == carries


def test_the_user_changes_a_role():
    assert read([*walls(), joist()], {"joist": {"role": "header"}})["joist"].mark == "H1"
    assert read([*walls(), joist()], {"joist": {"role": "blocking"}})["joist"].skipped
    small = joist(size=(1.0, 1.0))
    assert read([*walls(), small])["joist"].skipped
    piece = read([*walls(), small], {"joist": {"role": "joist"}})["joist"]
    assert piece.mark == "J1" and carriers(piece) == ["west", "east"]


def test_hidden_solids_are_used_and_counted():
    frame = read_frame([wall("west", 0, hidden=True), wall("east", 140), joist(hidden=True)])
    assert carriers(frame.pieces["joist"]) == ["west", "east"]
    assert "2 hidden solids" in frame.warnings[0]


def test_a_hidden_original_counts_only_where_it_is_fitted_in():
    spare = joist("spare", z=0, hidden=True, copied=True)
    pieces = read([*walls(), spare, joist(hidden=True, copied=True)])
    assert "hidden original" in pieces["spare"].skipped and pieces["joist"].mark


def test_a_duplicate_is_counted_once():
    pieces = read([*walls(), joist("a", hidden=True), joist("b")])
    assert "duplicate of b" in pieces["a"].skipped and pieces["b"].plies == 1


def test_a_model_drawn_with_y_up_is_suspected_and_read():
    solids = turned([*walls(), *joists()], -90, "x")
    assert "Y up" in read_frame(solids).warnings[0]
    assert not read_frame([*walls(), *joists()]).warnings
    frame = read_frame(solids, ReadOptions(up="y"))
    piece = frame.pieces["joist0"]
    assert not frame.warnings and frame.up == approx((0, 1, 0))
    assert supports(piece) == [("west", "bearing", 2), ("east", "bearing", 142)]
    assert piece.box.center == approx((72, 100.625, -0.75)) and piece.box.axes[2] == approx(
        frame.up
    )
    assert piece.supports[0].point == approx((2, 96, -0.75))
    with pytest.raises(InputError, match="x, y or z"):
        read_frame(solids, ReadOptions(up="north"))


def test_marks_stay_with_their_members():
    marks = {key: piece.mark for key, piece in read([*walls(), *joists()]).items() if piece.mark}
    assert marks == {f"joist{i}": f"J{i + 1}" for i in range(4)}
    pieces = read([*walls(), joist("new", y=-16), *joists()[:3]], marks=marks)
    assert [pieces[key].mark for key in ("joist0", "joist2", "new")] == ["J1", "J3", "J5"]


def test_what_has_no_shape_is_said():
    empty = replace(joist("link"), vertices=np.empty((0, 3)), triangles=np.empty((0, 3), int))
    wild = replace(joist("wild"), vertices=joist().vertices * np.nan)
    paper = box("paper", (0, 10), (0, 10), (5, 5))
    frame = read_frame([replace(empty, problems=("Its file is missing.",)), wild, paper])
    assert not frame.pieces and len(frame.unread) == 3
    assert frame.warnings[0] == "link was not read. Its file is missing."
    assert not read_frame([]).pieces


def test_two_timbers_in_one_place_do_not_share_the_load():
    small = joist("small", size=(1.5, 7.25))
    pieces = read([*walls(), small, joist("large", hidden=True)])
    assert pieces["large"].skipped and not pieces["large"].volume and not pieces["small"].problems
    pieces = read([*walls(), small, joist("large")])
    assert pieces["small"].skipped and "Exclude one" in pieces["large"].problems[0]
    assert not read([*walls(), small, joist("large")], {"small": {"exclude": True}})[
        "large"
    ].problems


def test_a_clipped_overhang_is_checked_in_steps_and_a_feather_tip_is_said():
    clipped = cut([(-24, 4), (-20, 0), (144, 0), (144, 9.25), (-24, 9.25)])
    assert clipped.notches == (Notch(0, 1.75, 4, tail=True), Notch(1.75, 4, 2.25, tail=True))
    assert not clipped.warnings and not clipped.problems
    feathered = cut([(-24, 9.25), (-8, 0), (144, 0), (144, 9.25)])
    assert [notch.depth for notch in feathered.notches] == approx([6.9375, 4.625, 2.3125], abs=1e-3)
    assert "cut thin" in feathered.warnings[0] and not feathered.problems


def test_accepting_cuts_does_not_make_a_channel_solid_but_naming_a_size_does():
    flanges = [joist(z=z, size=(2.5, 1.5)) for z in (96, 104)]
    solids = [*walls(), fused("joist", [*flanges, joist(y=0, z=97.5, size=(0.4, 6.5))])]
    assert read(solids, {"joist": {"accept_cuts": True}})["joist"].problems
    piece = read(solids, {"joist": {"size_given": True}})["joist"]
    assert not piece.problems and "not a rectangle" in piece.warnings[0]


@pytest.mark.parametrize(
    ("chamfer", "said"), [(0.125, None), (0.5, "warnings"), (0.75, "problems")]
)
def test_chamfers_are_said_as_they_grow(chamfer, said):
    c, b, z, top = chamfer, 3.5, 96, 103.25
    outline = [(c, z), (b - c, z), (b, z + c), (b, top - c), (b - c, top), (c, top), (0, top - c)]
    solids = turned([prism("beam", [*outline, (0, z + c)], (-144, 0))], 90)
    piece = read([*walls(), *solids])["beam"]
    assert piece.drawn == (3.5, 7.25) and not piece.notches
    assert [name for name in ("warnings", "problems") if getattr(piece, name)] == [said] * bool(
        said
    )


@pytest.mark.parametrize("seed", range(40))
def test_no_damaged_solid_stops_the_others_from_being_read(seed):
    chance = np.random.default_rng(seed)
    whole = rafter("wreck", (-12, 100), (30, 31.5), 96, 6, 7.25, seat=(0, 3.5))
    vertices, triangles = whole.vertices, whole.triangles
    vertices, triangles = [
        (vertices * 10.0 ** chance.integers(-6, 7, 3), triangles),
        (vertices + chance.normal(size=vertices.shape) * 10.0 ** chance.integers(-3, 3), triangles),
        (vertices * (1, 0, 1), triangles),
        (vertices, triangles[chance.random(len(triangles)) < 0.7]),
        (vertices, chance.integers(len(vertices), size=(20, 3))),
    ][seed % 5]
    frame = read_frame([*walls(), joist(), replace(whole, vertices=vertices, triangles=triangles)])
    assert frame.pieces["joist"].drawn == (1.5, 9.25)
    assert len(frame.pieces) + len(frame.unread) == 4


def test_a_frame_is_given_again_while_its_solids_and_corrections_are_the_same():
    solids = [*walls(), *joists()]
    frame = read_frame(solids)
    marks = {key: piece.mark for key, piece in frame.pieces.items() if piece.mark}
    assert read_frame(list(solids), ReadOptions(marks=marks), frame) is frame
    renamed = read_frame(solids, ReadOptions(marks={**marks, "joist0": "J9"}), frame)
    assert renamed.pieces["joist0"].mark == "J9"
    excluded = ReadOptions(corrections={"west": Correction(exclude=True)}, marks=marks)
    assert read_frame(solids, excluded, frame).pieces["joist0"].unsupported


@pytest.mark.parametrize("teeth", [400, 1500])
def test_a_notch_is_not_lost_among_the_vertices_of_a_carved_end(teeth):
    carved = [(144 - 20 * i / teeth, 9.25 - 0.01 * (i % 2)) for i in range(teeth)]
    notch = [(70, 0), (70, 3), (71, 3), (71, 0)]
    piece = cut([(0, 0), *notch, (144, 0), *carved, (0, 9.25)])
    assert (
        piece.notches == (Notch(70, 71, 3),) if teeth == 400 else "intricate" in piece.problems[0]
    )


def test_naming_the_size_of_a_channel_does_not_hide_a_notch_in_it():
    halves = [box("", x, (0, 2.5), (96, 97.5)) for x in ((0, 60), (72, 144))]
    rest = [joist(z=104, size=(2.5, 1.5)), joist(y=0, z=97.5, size=(0.4, 6.5))]
    piece = read([*walls(), fused("joist", halves + rest)], {"joist": {"size_given": True}})[
        "joist"
    ]
    assert "60.0 in from its left end" in piece.problems[0]
