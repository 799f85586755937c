"""Each habit of drawing that real models show, from the solids through to the verdict."""

import pytest
from pytest import approx
from support.frames import FLOOR, ROOF, TYPED, checked, on_posts
from support.framing import joist, joists, post, stud_wall, wall, walls
from support.solids import box, fused, prism, rafter, turned

MM = 1 / 25.4


def loaded(solids, **settings):
    """Every member has 65 plf and no weight of its own."""
    return checked(solids, {"loads": TYPED, "self_weight": False, "bracing": "braced"}, **settings)


def stress(span, b=1.5, d=9.25):
    """w L^2 / 8 over b d^2 / 6."""
    return approx(65 / 12 * span**2 / 8 / (b * d**2 / 6), rel=1e-4)


def bending(frame, name="joist"):
    return frame[name].check("bending").demand


def kinds(frame, name="joist"):
    return [each.kind for each in frame.members[name].piece.supports]


def test_a_nominal_size_is_checked_dressed_unless_it_is_declared_rough():
    solids = [*walls(), joist(size=(2, 10))]
    frame = loaded(solids)
    assert bending(frame) == stress(140) and "dressed 2x10" in frame.said("joist")
    assert bending(loaded(solids, rough_sawn=["2x10"])) == stress(140, 2, 10)


@pytest.mark.parametrize(
    ("drawn", "design"),
    [((1.5, 9.0), (1.5, 9.0)), ((1.5, 4.0), (1.5, 3.5)), ((45 * MM, 145 * MM), (1.5, 5.5))],
)
def test_a_rounded_or_metric_size_is_never_checked_larger_than_dressed(drawn, design):
    solids = [*walls(), joist(size=drawn)]
    frame = loaded(solids)
    assert bending(frame) == stress(140, *design) and "It is drawn" in frame.said("joist")
    assert bending(loaded(solids, members={"joist": {"size": "2x4"}})) == stress(140, 1.5, 3.5)


def test_an_engineered_size_is_unchecked_until_it_is_named():
    solids = [*walls(), joist(size=(1.75, 11.875))]
    assert loaded(solids)["joist"].status == "UNCHECKED"
    named = loaded(solids, members={"joist": {"material": "Versa-Lam 2.1E 3100"}})
    assert named["joist"].status == "OK" and bending(named) == stress(140, 1.75, 11.875)


def test_an_i_joist_drawn_at_a_sawn_size_is_unchecked_if_its_label_tells():
    assert "I-joist" in loaded([*walls(), joist(label="TJI 210")])["joist"].reason


def test_a_preset_in_whole_millimeters_is_the_standard_size():
    frame = loaded([*walls(), joist(size=(38 * MM, 235 * MM))])
    assert bending(frame) == stress(140) and "It is drawn" not in frame.said("joist")


def test_a_seated_member_bears_on_the_area_that_touches():
    frame = loaded([wall("west", 0), wall("east", 140, y=(0.5, 60)), joist()])
    assert frame["joist"].check("bearing").demand == approx(65 / 12 * 72 / (4 * 1.0))


def test_a_member_run_into_its_supports_bears_over_the_overlap():
    frame = loaded([*walls(), joist(x=(2, 142), z=80)])
    assert bending(frame) == stress(138) and "runs into" in frame.said("joist")


def test_a_butted_member_spans_from_face_to_face():
    frame = loaded([*walls(), joist(x=(4, 140), z=80)])
    assert kinds(frame) == ["hanger"] * 2 and bending(frame) == stress(136)
    assert len(frame["joist"].connections) == 2


def test_a_member_a_millimeter_from_its_posts_is_fixed_to_them():
    frame = loaded([*(post(f"post{x}", x, -3.5 - MM, (0, 110)) for x in (0, 140.5)), joist()])
    assert kinds(frame) == ["side"] * 2 and frame["joist"].spans == (140.5,)


def test_a_hovering_member_bears_within_the_gap_that_is_set():
    solids = [*walls(), joist(z=96.25)]
    assert bending(loaded(solids)) == stress(140) and "clear of" in loaded(solids).said("joist")
    assert loaded(solids, gap="0.125 in")["joist"].status == "UNCHECKED"


def test_a_member_that_lacks_a_support_is_unchecked_until_it_is_given():
    solids = [wall("west", 0), joist()]
    assert "only one support" in loaded(solids)["joist"].reason
    given = {"joist": {"add_supports": [{"at": "142 in", "bearing": "4 in"}]}}
    assert bending(loaded(solids, members=given)) == stress(140)


def test_what_only_touches_a_joist_shortens_no_span():
    touching = [
        box("drywall", (4, 140), (-20, 70), (95.5, 96)),
        box("duct", (30, 46), (-40, 100), (87.5, 95.5)),
        box("block", (70, 71.5), (1.5, 16), (96, 105.25)),
        box("rim", (144, 145.5), (0, 49.5), (96, 105.25)),
    ]
    assert bending(loaded([*walls(), *joists(), *touching]), "joist1") == stress(140)


def test_a_wall_under_the_middle_counts_if_it_is_carried_down_and_is_an_assumption():
    frame = loaded([*walls(), *joists(), wall("inner", 70)])
    assert frame["joist1"].spans == approx((70, 70)) and "bearing wall" in frame.said("joist1")
    assert loaded([*walls(), *joists(), wall("inner", 70, (30, 96))])["joist1"].spans == (140,)


def test_a_knee_brace_shortens_a_span_only_where_the_user_says():
    brace = prism("knee", [(3.5, 72), (27.5, 96), (22.5, 96), (3.5, 77)], (0, 3.5))
    solids = [post("a", 0, 0), post("b", 140.5, 0), joist(size=(3.5, 9.25)), brace]
    assert bending(loaded(solids)) == stress(140.5, 3.5)
    said = loaded(solids, members={"joist": {"supported_by": ["knee"]}})
    assert said["joist"].spans == approx((23.25, 117.25))
    # For a pound on the brace the joist gives 4.8e-5 in and the 4x4 post 4.5e-4 in. So the brace
    # takes a tenth of a rigid support's 0.86 w L, and the joist stays on the post.
    relieved = (
        said["joist"].check("bending_sagging").csi / loaded(solids)["joist"].check("bending").csi
    )
    assert relieved == approx(1 - 0.097 * 0.86 * 4 * 23.25 / 140.5, abs=0.01)


@pytest.mark.parametrize("size", [(3.5, 9.25), (3.5, 3.5), (8, 10)])
def test_a_lowest_beam_is_unchecked_and_what_it_carries_is_checked(size):
    b, d = size
    beams = [box(f"beam{x}", (x - b / 2, x + b / 2), (-9, 60), (96 - d, 96)) for x in (4, 140)]
    frame = checked([*beams, *joists()], floor=FLOOR)
    assert frame["beam4"].status == "UNCHECKED" and frame["joist1"].status == "OK"
    assert frame["joist1"].spans == (136,)


def test_a_foundation_wall_of_a_timbers_size_is_ground_under_its_sill():
    stems = [box(f"stem{x}", (x, x + 8), (-9, 60), (82.5, 94.5)) for x in (0, 136)]
    sills = [box(f"sill{x}", (x, x + 4), (-9, 60), (94.5, 96)) for x in (0, 140)]
    frame = checked([*stems, *sills, *joists()], floor=FLOOR)
    assert frame.statuses() == {"OK"} and frame.balance["L"].unresolved == 0


@pytest.mark.parametrize("b", [1.5, 2.0], ids=["dressed", "nominal, overlapping"])
def test_touching_plies_are_one_member(b):
    frame = loaded([*walls(), *(joist(f"ply{i}", y=1.5 * i, size=(b, 9.25)) for i in range(3))])
    assert len(frame.result.members) == 1 and bending(frame, "ply2") == stress(140, 4.5)


def test_hidden_structure_carries_and_is_counted():
    frame = loaded([wall("west", 0, hidden=True), wall("east", 140), joist()])
    assert bending(frame) == stress(140) and "1 hidden solid" in frame.warnings


@pytest.mark.parametrize("label", ["2x12", "Joist over brick wall", "Stone porch 2x10 joist"])
def test_a_label_changes_no_size_and_hides_no_timber(label):
    assert bending(loaded([*walls(), joist(label=label)])) == stress(140)


@pytest.mark.parametrize("label", ["Concrete pier", "HSS4x4x1/4", "W4x13", "Lally column"])
def test_a_post_that_its_label_calls_steel_or_concrete_is_not_checked_as_wood(label):
    frame = loaded([wall("west", 0), post("post", 140.5, 0, label=label), joist()])
    assert frame["joist"].status == "OK"
    assert ("is no timber" if "Concrete" in label else "is a steel column") in frame["post"].reason


def test_a_model_with_y_up_checks_as_one_with_z_up_once_that_is_set():
    solids = turned([*walls(), *joists()], -90, "x")
    assert "Y up" in loaded(solids).warnings and "OK" not in loaded(solids).statuses()
    assert bending(loaded(solids, up="y"), "joist1") == stress(140)


def test_a_building_on_its_side_has_no_member_that_passes():
    solids = [*stud_wall("west", 0), *stud_wall("east", 140.5), *joists(7)]
    frame = loaded(
        turned([*turned(solids, 90), *turned(on_posts(), 0, shift=(200, 0, 0))], -90, "x")
    )
    assert frame.statuses() == {"UNCHECKED"} and "Y up" in frame["joist1"].reason


@pytest.mark.parametrize(("seat", "status"), [(3.5, "OK"), (5.5, "NG")])
def test_a_birdsmouth_is_held_to_a_quarter_of_the_depth(seat, status):
    sloped = rafter("rafter", (-12, 100), (0, 1.5), 96, 6, 7.25, seat=(0, seat))
    frame = loaded([wall("low", 0, thickness=5.5), wall("high", 100, (0, 200)), sloped])
    depth = frame["rafter"].check("notch_depth")
    assert (depth.demand, depth.capacity) == approx((seat / 5**0.5, 7.25 / 4), abs=1e-3)
    assert frame["rafter"].status == status


def test_members_under_a_fused_truss_or_masonry_are_unchecked_until_its_load_is_given():
    frame = [each for each in on_posts(length=144, beams=(0, 140.5)) if each.key[0] != "j"]
    chords = [box("", (0, 144), (30, 31.5), (57.25, 60.75))]
    chords += [rafter("", run, (30, 31.5), 60.75, 6, 3.5) for run in ((0, 72), (144, 72))]
    bricks = box("load", (0, 3.5), (0, 65.5), (57.25, 100), hints=("Brick",))
    for load in (fused("load", chords), bricks):
        assert loaded([*frame, load])["beam a"].status == "UNCHECKED"
        given = loaded([*frame, load], members={"load": {"weight": {"D": "800 lb"}}})
        assert given["beam a"].status == "OK"


def test_decking_changes_no_tributary_width_and_no_result():
    deck = box("deck", (0, 144), (0, 49.5), (105.25, 106))
    bare, decked = (checked([*walls(), *joists(), *more], floor=FLOOR) for more in ([], [deck]))
    assert bare.widths("joist1") == [(0, 144, 16)]
    assert bare["joist1"].csi == approx(decked["joist1"].csi)


def test_a_ridge_board_carries_no_rafter_in_a_building_that_has_no_footing():
    beams = [box(f"skid{x}", (x, x + 3.5), (0, 97.5), (-5.5, 0)) for x in (0, 140.5)]
    posts = [*stud_wall("west", 0), *stud_wall("east", 140.5)]
    runs = {"w": ((0, 71.25), (0, 3.5)), "e": ((144, 72.75), (144, 140.5))}
    roof = [
        rafter(f"{name}{y}", run, (y, y + 1.5), 96, 6, 5.5, seat=seat)
        for name, (run, seat) in runs.items()
        for y in (0, 16, 32)
    ]
    ridge = box("ridge", (71.25, 72.75), (0, 33.5), (128.5, 135.75))
    frame = checked([*beams, *posts, *roof, ridge], roof=ROOF)
    assert "no tie" in frame["w16"].reason and "ridge" not in frame.members


def test_a_model_drawn_far_too_small_is_told_so():
    tiny = box("joist", (0, 144 * MM), (0, 1.5 * MM), (0, 9.25 * MM))
    assert "scale the model" in loaded([tiny]).warnings


def test_a_grade_beam_of_an_ifc_file_is_no_timber():
    grade = box(
        "grade", (0, 8), (-30, 90), (84, 96), label="Foundation Beam", hints=("IfcFooting",)
    )
    frame = loaded([grade, wall("east", 140.5), joist()])
    assert "grade" not in frame.members and frame["joist"].status == "OK"


@pytest.mark.parametrize("noise", [-1e-12, 1e-12])
def test_noise_does_not_decide_what_a_solid_of_round_size_is(noise):
    pier = box("pier", (138, 144), (-3, 5), (60 + noise, 96), label="Foundation")
    assert "pier" not in loaded([wall("west", 0), pier, joist()]).members
