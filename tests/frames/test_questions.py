"""Each kind of doubt makes one question, and its answers lead to what statics give."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from support.cases import cases, solids_of
from support.frames import FLOOR, Checked, answered, checked, on_posts
from support.framing import joist, joists, post, stud_wall, wall, walls
from support.solids import box, prism, turned

from BeamWorkbench.api.result_json import frame_json
from BeamWorkbench.api.table import format_frame
from BeamWorkbench.engine.base.display import US
from BeamWorkbench.engine.base.errors import InputError
from BeamWorkbench.framing.doubts import Doubt
from BeamWorkbench.framing.model import Solid
from BeamWorkbench.framing.questions.asking import questions_of
from BeamWorkbench.framing.read import read_frame

SNOW = {"D": "10 psf", "S": "30 psf"}


def answer(frame, solids, asked, chosen):
    (question,) = (each for each in frame.result.questions if asked in each.text)
    settings = next(each.settings for each in question.answers if chosen in each.text)
    return Checked(solids, answered(frame.settings.to_dict(), settings), previous=frame.result)


def over_a_partition(label, depth):
    middle = wall("middle", 70, label=label)
    return [*walls(), middle, *joists(size=(1.5, depth))]


def test_a_partition_that_is_not_needed_raises_no_question():
    frame = checked(over_a_partition("Partition", 9.25), floor=FLOOR)
    assert frame["joist1"].spans == approx((140,)) and not frame.result.questions
    assert "non-bearing" in frame.said("joist1")


def test_a_partition_that_is_needed_is_one_question_for_all_its_joists():
    solids = over_a_partition("Partition", 5.5)
    frame = checked(solids, floor=FLOOR)
    assert len(frame.result.questions) == 1 and frame["joist1"].status == "UNCHECKED"
    bearing, clear = (answer(frame, solids, "carry", each) for each in ("Yes", "No"))
    assert bearing["joist1"].status == "OK" and bearing["joist1"].spans == approx((70, 70))
    assert "as you said" in bearing.said("joist1")
    assert clear["joist1"].status == "NG" and not clear.result.questions


def test_a_member_that_fails_either_way_is_ng():
    frame = checked(over_a_partition("Partition", 3.5), floor={"D": "10 psf", "L": "200 psf"})
    assert frame["joist1"].status == "NG"


def test_the_table_prints_each_question_with_the_settings_of_its_answers():
    frame = checked(over_a_partition("Partition", 5.5), floor=FLOOR)
    printed = format_frame(frame_json(frame.result), US)
    assert "Question 1" in printed and '{"members": {"middle": {"bears": true}}}' in printed


def two_walls():
    return [*stud_wall("west", 0), *stud_wall("east", 240)]


def test_walls_with_no_roof_are_gray_until_its_span_is_known():
    frame = checked(two_walls(), roof=SNOW, wall="10 psf")
    assert frame.statuses() == {"UNCHECKED"} and len(frame.result.questions) == 1
    roofed = answer(frame, two_walls(), "What rests", "A roof")
    assert roofed.statuses() == {"OK"}
    assert roofed.balance["S"].grounded == approx(30 * (240 + 2 * 24) * 97.5 / 144)


def test_a_roof_slab_loads_its_walls_by_the_lever_rule():
    slab = prism("slab", [(-60, 96), (243.5, 96), (243.5, 104), (-60, 104)], (0, 97.5))
    solids = [*two_walls(), slab]
    frame = checked(solids, roof=SNOW, wall="10 psf")
    assert frame.statuses() == {"UNCHECKED"}
    roofed = answer(frame, solids, "Which way", "A roof")
    whole = 30 * 303.5 * 97.5 / 144
    west = sum(f.by_case["S"] for f in roofed.result.foundations if f.point[0] < 100)
    assert west == approx(whole * (241.75 - 91.75) / 240) and roofed.statuses() == {"OK"}


def test_a_load_on_a_misspelt_name_is_asked_about_and_then_applied():
    load = {"loads": [{"case": "D", "point": "3000 lb", "at": "72 in"}]}
    solids = [*walls(), *joists()]
    frame = checked(solids, floor=FLOOR, members={"jiost1": load})
    assert frame["joist1"].status == "UNCHECKED"
    assert answer(frame, solids, "Which solid", "joist1")["joist1"].status == "NG"
    assert answer(frame, solids, "Which solid", "None").statuses() == {"OK"}


def test_a_post_with_nothing_on_it_is_gray_and_so_is_what_it_stands_on():
    solids = [*on_posts(), post("bare", 0, 20, z=(57.25, 150))]
    frame = checked(solids, floor=FLOOR)
    assert frame["bare"].status == frame["beam a"].status == "UNCHECKED"
    assert frame["beam b"].status == "OK"
    assert answer(frame, solids, "carry?", "Nothing").statuses() == {"OK"}


def test_a_joist_that_tips_under_dead_load_must_be_held_down():
    solids = [wall("west", 0), wall("east", 50), *joists(x=(0, 110))]
    frame = checked(solids, floor=FLOOR)
    assert frame["joist1"].status == "UNCHECKED" and "tips" in frame["joist1"].reason


def test_a_soft_beam_under_the_middle_of_joists_gives_them_little_relief():
    def bending(size):
        beam = box("beam", (70, 70 + size[0]), (-50, 100), (96 - size[1], 96))
        posts = [post(f"post{y}", 70, y, z=(0, 96 - size[1])) for y in (-50, 96.5)]
        frame = checked([*walls(), beam, *posts, *joists()], floor=FLOOR)
        return frame["joist1"].csi

    alone = checked([*walls(), *joists()], floor=FLOOR)["joist1"].csi
    # On a rigid middle support the moment is a quarter of the simple span's.
    assert bending((3.5, 23.5)) < 0.5 * alone < 0.8 * alone < bending((3.5, 3.5)) < alone


def test_a_shallower_sister_takes_its_share_by_stiffness():
    solids = [*walls(), joist("deep"), joist("shallow", y=1.5, size=(1.5, 5.5))]
    load = {"loads": [{"case": "L", "line": "60 plf"}]}
    frame = checked(solids, members={"deep": load})
    share = 5.5**3 / (9.25**3 + 5.5**3) * 60 * 136 / 12  # of the load between the walls
    assert sum(frame.reactions("shallow", "L")) == approx(share, rel=1e-3)
    assert sum(frame.reactions("deep", "L")) == approx(720 - share, rel=1e-3)


def test_a_walking_surface_raises_the_doubt_that_a_ceiling_is_a_floor():
    solids = [*walls(), *joists(size=(1.5, 5.5), label="Ceiling joist")]
    boards = box("boards", (0, 144), (0, 49.5), (101.5, 102.25))
    loads = {"floor": FLOOR, "ceiling": "ceiling_no_storage"}
    assert checked(solids, **loads)["joist1"].status == "OK"
    assert checked([*solids, boards], **loads)["joist1"].status == "UNCHECKED"


def test_area_loads_and_weights_take_the_trades_letters():
    solids = [*walls(), *joists()]
    frame = checked(solids, floor={"DL": "10 psf", "LL": "40 psf"})
    assert frame.balance["L"].applied == approx(40 * 144 * 49.5 / 144)
    with pytest.raises(InputError, match="twice"):
        checked(solids, floor={"D": "10 psf", "DL": "12 psf"})


def test_roofing_past_the_ends_of_its_joists_brings_its_load():
    roofing = box("roofing", (-12, 162), (0, 49.5), (105.25, 106))
    frame = checked([*walls(), *joists(), roofing], roof=SNOW, uses={"roofing": "roof"})
    assert frame.balance["S"].grounded == approx(30 * 174 * 49.5 / 144)


@pytest.mark.parametrize("height", [72, 96, 144])
def test_the_short_ply_of_a_sandwich_post_buckles_with_the_others_but_no_later(height):
    def plies(*tops):
        return [
            box(f"ply{i}", (1.5 * i, 1.5 * i + 1.5), (0, 5.5), (0, z)) for i, z in enumerate(tops)
        ]

    def csi(solids, force):
        load = {"loads": [{"case": "D", "axial": f"{force} lb"}]}
        frame = checked(solids, {"self_weight": False}, members={"ply1": load})
        return frame["ply1"].check("compression").csi

    whole = csi(plies(height, height, height), 3000)
    alone = csi(plies(height, height)[1:], 1000)
    assert whole <= csi(plies(height + 9, height, height + 9), 1000) < alone / 2


def test_typed_plies_bear_on_no_more_than_the_post_that_is_drawn():
    solids = [post("left", 0, -1), post("right", 140.5, -1), joist("beam")]
    keys = {"plies": 4, "self_weight": False, "loads": [{"case": "D", "line": "500 plf"}]}
    bearing = checked(solids, members={"beam": keys})["beam"].check("bearing")
    assert bearing.demand == approx(500 * 12 / 2 / (3.5 * 3.5))


@pytest.mark.parametrize("degrees", [90, -90])
def test_a_frame_on_its_side_is_asked_which_way_is_up(degrees):
    frame = checked(turned(on_posts(), degrees, "x"), floor=FLOOR)
    assert frame.statuses() == {"UNCHECKED"}
    assert any("Which way is up" in question.text for question in frame.result.questions)


def test_a_purlin_is_carried_by_shallow_struts_that_end_under_it():
    (case,) = (each for each in cases() if each["id"] == "purlin-and-strut")
    bearing = {f"Strut {number}": {"bears": True} for number in (1, 2, 3)}
    frame = Checked(solids_of(case, "drawn"), {**case["settings"], "members": bearing})
    assert frame["Purlin"].spans == approx((44, 44)) and frame["Rafter 4"].status == "OK"


def test_an_object_with_no_shape_is_a_question_until_it_is_left_out():
    lost = Solid("lost", "lost", "Girder", np.empty((0, 3)), np.empty((0, 3), int))
    frame = checked([*on_posts(), lost], floor=FLOOR)
    (question,) = frame.result.questions
    assert "Girder" in question.text
    assert not checked(
        [*on_posts(), lost], floor=FLOOR, **question.answers[1].settings
    ).result.questions


def test_a_walls_cap_plate_beside_a_stair_is_no_tread():
    (case,) = (each for each in cases() if each["id"] == "two-storey-garrison")
    pieces = read_frame(solids_of(case, "drawn")).pieces.values()
    assert {p.role for p in pieces if "cap plate" in p.label} == {"plate"}


def drawn(name, without=()):
    (case,) = (each for each in cases() if each["id"] == name)
    solids = [s for s in solids_of(case, "drawn") if not s.label.startswith(tuple(without))]
    return Checked(solids, case["settings"]), solids


def offered(question):
    said = ((each.settings or {}).get("members", {}) for each in question.answers)
    return {key for members in said for keys in members.values() for key in keys}


def test_a_plate_that_hovers_is_offered_its_studs_and_no_ground():
    (question,) = drawn("plate-hovers-and-is-answered")[0].result.questions
    assert "does not reach Stud 1" in question.text
    assert question.answers[0].settings == {"gap": "0.5 in"} and offered(question) == {"exclude"}


@pytest.mark.parametrize("without", [(), ("Lower stub",), ("Lower stub", "Sole")])
def test_studs_that_end_over_an_opening_are_asked_for_their_header(without):
    (question,) = drawn("window-cut-through-studs-with-no-header", without)[0].result.questions
    assert question.text.startswith("Where is the header") and offered(question) == {"exclude"}


def test_a_glulam_size_is_offered_the_usual_glulam():
    beam = box("beam", (0, 144), (0, 5.125), (96, 108))
    posts = [box(f"post {x}", (x, x + 5.5), (0, 5.5), (0, 96)) for x in (0, 138.5)]
    said = {"beam": {"loads": [{"case": "D", "line": "200 plf"}]}}
    frame = checked([beam, *posts], members=said)
    assert answer(frame, [beam, *posts], "What timber", "24F-V4 DF/DF")["beam"].status == "OK"


def test_pipes_of_any_size_are_one_question_and_may_be_left_out():
    def pipe(x, radius):
        turns = np.linspace(0, 2 * np.pi, 24, endpoint=False)
        outline = zip(x + radius * np.cos(turns), 30 + radius * np.sin(turns), strict=True)
        lying = prism(f"round {x}", list(outline), (0, 40))
        return replace(
            lying, vertices=lying.vertices[:, [0, 2, 1]], triangles=lying.triangles[:, ::-1]
        )

    solids = [*on_posts(), pipe(40, 1.0), pipe(60, 1.5)]
    frame = answer(checked(solids, floor=FLOOR), solids, "What section", "not part of the frame")
    assert frame.statuses() == {"OK"}


@pytest.mark.parametrize(("z", "text"), [(48, "The end of other"), (120, "It hangs from other")])
def test_what_could_carry_a_beam_is_told_apart_by_its_height(z, text):
    solids = [box("beam", (0, 96), (0, 3.5), (48, 57.25))]
    solids.append(box("other", (96 - (z > 48) * 60, 200), (0, 3.5), (z, z + 9.25)))
    structure = checked(solids).result.memory.structure
    beam = replace(structure.pieces["beam"], could_rest_on=("other",))
    structure.pieces = {**structure.pieces, "beam": beam}
    doubt = Doubt("unsupported", "", "beam", "")
    first = questions_of({}, [doubt], structure)[0].answers[0]
    assert first.text.startswith(text)
    assert first.settings == {"members": {"beam": {"supported_by": ["other"]}}}
