"""Flush steel, I-joist details, outlookers and uplift, as they are commonly built."""

import math

import pytest
from pytest import approx
from support.frames import FLOOR, answered, checked, gable
from support.solids import box, prism, rafter, turned

from BeamWorkbench.engine.model import PointLoad

TJI = {"joist": {"material": "TJI 230"}, "rafter": {"material": "TJI 230"}}
WINDY = {"code": "IRC 2021", "wind_speed": "115 mph", "exposure": "C"}
LIGHT = {"D": "10 psf", "Lr": "20 psf"}
DEPTH = 11.875


def i_shape(key, run, middle, z, size=(DEPTH, 2.3125, 0.375, 1.375), along="x"):
    d, bf, tw, tf = size
    half = [
        (bf / 2, 0),
        (bf / 2, tf),
        (tw / 2, tf),
        (tw / 2, d - tf),
        (bf / 2, d - tf),
        (bf / 2, d),
    ]
    outline = [*half, *((-u, v) for u, v in reversed(half))]
    across = "y" if along == "x" else "x"
    return prism(key, [(middle + u, z + v) for u, v in outline], run, across)


def again(frame, solids, text):
    """After the first answer that starts so."""
    answer = next(a for q in frame.result.questions for a in q.answers if a.text.startswith(text))
    return checked(solids, **answered(frame.settings.to_dict(), answer.settings))


def flush_steel(kind):
    """A W12x26 at x = 144 on two posts, with joists at 16 in on both sides."""
    z = {
        "packed": 85.0,
        "bolted": 85.0,
        "top hung": 88.45,
        "to the web": 87.5,
        "on the flange": 84.38,
    }[kind]
    short = {"to the web": 0.115, "on the flange": 0.5}.get(kind, 3.245)
    solids = [
        i_shape("girder", (0, 96), 144, 84, (12.2, 6.49, 0.23, 0.38), "y"),
        *(box(f"post{y}", (141.25, 146.75), (y, y + 5.5), (0, 84)) for y in (0, 90.5)),
        *(box(f"foundation{x}", (x, x + 8), (0, 96), (0, z)) for x in (0, 280)),
    ]
    if kind == "packed":
        solids += [
            box(f"pack{x}", (x, x + 3.13), (0, 96), (84.38, 95.82)) for x in (140.755, 144.115)
        ]
    if kind == "bolted":  # clear of the flanges
        plies = (140.885, 142.385, 144.115, 145.615)
        solids += [box(f"pack{x}", (x, x + 1.5), (0, 96), (85.5, 94.75)) for x in plies]
    for y in range(8, 96, 16):
        for name, run in (("west", (0, 144 - short)), ("east", (144 + short, 288))):
            key, size = f"{name}{y}", (9.5, 2.3125, 0.375, 1.375)
            lumber = box(key, run, (y - 0.75, y + 0.75), (z, z + 9.25))
            solids.append(i_shape(key, run, y, z, size) if kind == "on the flange" else lumber)
    return solids


@pytest.mark.parametrize("kind", ["packed", "bolted", "top hung", "to the web", "on the flange"])
def test_a_flush_steel_beam_carries_half_of_both_floors(kind):
    roles = TJI if kind == "on the flange" else {}
    frame = checked(flush_steel(kind), floor=FLOOR, roles=roles)
    assert frame.statuses() == {"OK"}
    assert frame["west40"].spans == approx(frame["east40"].spans)
    assert sum(frame.reactions("girder", "L")) == approx(40 * 11.8 * 82 / 12, rel=0.06)


def test_an_i_joist_header_is_braced_by_the_floor():
    solids = [box(f"foundation{x}", (x, x + 5.5), (-2, 104), (0, 48)) for x in (0, 186.5)]
    solids += [i_shape(f"joist{y}", (0, 192), y, 48) for y in (1, 17, 81, 97)]
    solids += [i_shape(f"tail{y}", (0, 128.84375), y, 48) for y in (33, 49, 65)]
    solids.append(i_shape("header", (18.15625, 79.84375), 130, 48, along="y"))
    assert checked(solids, {"material": "TJI 230"}, floor=FLOOR).statuses() == {"OK"}


def test_a_sloped_i_joist_on_the_edge_of_a_plate_gets_a_beveled_one():
    joists = [i_shape(f"rafter{y}", (-24, 176), y, 96) for y in (2, 18, 34)]
    solids = turned(joists, -math.degrees(math.atan(1 / 3)), "y", (0, 0, 96))
    solids += [box(f"wall{x}", (x, x + 5.5), (0, 36), (0, 96 + x / 3)) for x in (0, 162)]
    frame = checked(solids, roof=LIGHT, roles=TJI)
    assert frame.statuses() == {"OK"} and "beveled plate" in frame.said("rafter18")
    assert [each.support.bearing for each in frame["rafter18"].reactions] == approx([3.5, 3.5])


def stacked(rim, load):
    """Joists of 16 ft, each under a stud that stands over its end bearing."""
    top, places = 48 + DEPTH, (2, 18, 34)
    solids = [box(f"foundation{x}", (x, x + 5.5), (-2, 38), (0, 48)) for x in (0, 186.5)]
    solids += [i_shape(f"joist{y}", (1.25, 192), y, 48) for y in places]
    solids += [box("rim", (0, 1.25), (-2, 38), (48, top))] * rim
    solids.append(box("subfloor", (0, 192), (-2, 38), (top, top + 0.75)))
    solids.append(box("sole", (0, 5.5), (0, 36), (top + 0.75, top + 2.25)))
    solids += [box(f"stud{y}", (0, 5.5), (y - 0.75, y + 0.75), (top + 2.25, 156)) for y in places]
    roles = {**TJI, "stud": {"loads": [{"case": "L", "axial": f"{load} lb"}]}}
    return solids, checked(solids, floor=FLOOR, wall="10 psf", roles=roles)


def test_a_wall_over_an_i_joists_bearing_goes_down_the_rim_that_is_drawn():
    joist = stacked(True, 2000)[1]["joist18"]
    assert joist.status == "OK" and joist.needs[0].name == "rim or blocking bears"
    assert joist.reactions[0].by_case["L"] == approx(2000 + 40 * 16 / 12 * 8, rel=0.02)
    assert stacked(False, 2000)[1]["joist18"].status == "NG"  # 2,650 lb against 1,485


def test_an_i_joist_that_stiffeners_would_pass_is_in_a_question():
    solids, frame = stacked(False, 900)  # 1,560 lb: 1,485 without them and 1,655 with
    assert frame["joist18"].status == "NG"
    assert again(frame, solids, "Yes, as the maker")["joist18"].status == "OK"


def purlins(length):
    """2x8 at 24 in along a 12 in 12 roof, on two rafters."""
    level = [
        box(f"purlin{i}", (6 + 24 * i, 7.5 + 24 * i), (0, length), (0, 7.25)) for i in range(5)
    ]
    solids, foot = turned(level, -45, "y", shift=(0, 0, 110)), 110 - 11.5 * math.sqrt(2)
    for y in (0, length - 5.5):
        solids.append(rafter(f"principal{y}", (0, 80), (y, y + 5.5), foot, 12, 11.5))
        solids += [box(f"post{x}{y}", (x, x + 5.5), (y, y + 5.5), (0, foot + x)) for x in (0, 74.5)]
    return solids


def test_wind_presses_on_a_purlins_share_of_the_slope_and_reaches_its_rafter_in_full():
    frame = checked(purlins(72), roof={"D": "10 psf", "W": "-30 psf"})
    wind = [each for each in frame.members["purlin2"].traced if each.case == "W"]
    assert [each.w_start * 12 for each in wind] == approx([-30 * 2], rel=1e-3)
    loads = [x for x in frame.members["principal0"].traced if isinstance(x, PointLoad)]
    most = min((x for x in loads if x.case == "W"), key=lambda x: x.force)
    assert (most.force, most.vertical) == (approx(-30 * 2 * 3, rel=1e-3), False)


def test_a_purlin_that_the_deck_would_hold_is_ng_with_a_question():
    solids = purlins(144)
    frame = checked(solids, roof=LIGHT)
    assert frame["purlin2"].status == "NG"
    assert again(frame, solids, "Yes: it is fastened")["purlin2"].status == "OK"


def outlookers(b, d, spacing):
    """They run 24 in past a dropped gable rafter to a fly rafter, from the next rafter in."""
    cos = 3 / math.sqrt(10)
    level = [
        *(box(f"rafter{y}", (0, 120), (y, y + 1.5), (0, 11.25)) for y in (24, 48, 72)),
        box("gable", (0, 120), (0, 1.5), (-d, 11.25 - d)),
        box("fly", (0, 120), (-24, -22.5), (5.75, 11.25)),
    ]
    for i, x in enumerate(range(0, 121, spacing)):
        x = min(x, 120 - b)
        level.append(box(f"outlooker{i}", (x, x + b), (-22.5, 24), (11.25 - d, 11.25)))
    solids = turned(level, -math.degrees(math.atan(1 / 3)), "y", shift=(0, 0, 100))
    for x in (3, 108):
        solids.append(box(f"wall{x}", (x, x + 3.5), (20, 76), (0, 100 + x / 3)))
        solids.append(box(f"post{x}", (x, x + 3.5), (-1, 2.5), (0, 100 + x / 3 - d / cos)))
    return checked(solids, roof={"D": "15 psf", "S": "30 psf"})


def test_outlookers_lever_the_overhang_onto_the_gable_rafter():
    frame = outlookers(1.5, 3.5, 24)
    assert frame.statuses() == {"OK"} and not frame.result.questions
    width = 46.5**2 / 2 / 23.25  # moments about the next rafter
    snow = 30 * width / 12 * 120 * 3 / math.sqrt(10) / 12
    assert sum(frame.reactions("gable", "S")) == approx(snow, rel=0.06)


def test_flat_outlookers_that_are_far_apart_fail():
    # 150 plf over 22 in is 3,100 lb-in, or 2,300 psi on a flat 2x4.
    assert outlookers(3.5, 1.5, 40)["outlooker1"].status == "NG"


def test_what_braces_a_rafter_and_its_tie_under_uplift_is_a_question():
    solids = gable(120)
    frame = checked(solids, roof=LIGHT, site=WINDY)
    assert frame["west1"].status == frame["tie1"].status == "UNCHECKED"
    assert len(frame.result.questions) == 2
    assert "NG" in again(frame, solids, "Nothing").statuses()
    blocked = again(frame, solids, "Rows of blocking or braces, 4 ft")
    assert again(blocked, solids, "Braced running boards, 4 ft").statuses() == {"OK"}


def test_a_common_rafter_takes_the_roof_between_it_and_the_hips():
    def sloped(key, y, end, rise, turn=0.0):
        outline = [(0, 96), (end, 96 + rise), (end, 104.1 + rise), (0, 104.1)]
        return turned([prism(key, outline, (y - 0.75, y + 0.75))], turn)

    solids = [box("post", (69.25, 74.75), (69.25, 74.75), (0, 140))]
    for k in range(4):
        face = [box(f"wall{k}", (0, 3.5), (0, 140.5), (0, 96))]
        face += sloped(f"hip{k}", 0, 69.5 * math.sqrt(2), 69.5 / 2, 45)
        for y, run in ((24, 22.5), (48, 46.5), (72, 69.25), (96, 46.5), (120, 22.5)):
            face += sloped(f"rafter{k} {y}", y, run, run / 2)
        solids += turned(face, 90 * k, about=(72, 72, 0))
    frame = checked(solids, roof={"D": "10 psf", "S": "40 psf"})
    assert sum(frame.reactions("rafter0 72", "S")) == approx(40 * 2 * 69.25 / 12, rel=0.02)
