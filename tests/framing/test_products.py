"""I-joists and steel beams, as they are drawn in a frame."""

from dataclasses import replace

import pytest
from pytest import approx
from support.frames import FLOOR, Checked, answered, checked
from support.solids import box, prism, turned

TJI_230 = (2.3125, 11.875, 0.375, 1.375)  # flange width, depth, web, flange
W8X10 = (3.94, 7.89, 0.17, 0.205)


def i_shape(key, sizes, middle, z, run, along, **fields):
    """Drawn out over `run`, across the axis `along`."""
    b, d, web, flange = sizes
    half = [(b, 0), (b, flange), (web, flange), (web, d - flange), (b, d - flange), (b, d)]
    outline = [(middle + w / 2, z + h) for w, h in half]
    outline += [(middle - w / 2, z + h) for w, h in half[::-1]]
    return prism(key, outline, run, along, **fields)


def joist(way, key, y, length=192, z=96.0, **fields):
    b, d, web, flange = TJI_230
    x, sides = (0, length), (y - b / 2, y + b / 2)
    if way == "box":
        return [box(key, x, sides, (z, z + d), **fields)]
    if way == "I":
        return [i_shape(key, TJI_230, y, z, x, "y", **fields)]
    return [
        box(key, x, sides, (z, z + flange), **fields),
        box(f"{key} web", x, (y - web / 2, y + web / 2), (z + flange, z + d - flange)),
        box(f"{key} top", x, sides, (z + d - flange, z + d)),
    ]


def floor(way, length=192, **fields):
    walls = [box(f"wall {x}", (x, x + 3.5), (-8, 72), (0, 96)) for x in (0, length - 3.5)]
    return walls + [s for i in range(5) for s in joist(way, f"j{i}", 16 * i, length, **fields)]


def picking(frame, solids, text):
    (answer,) = (a for a in frame.result.questions[0].answers if a.text.startswith(text))
    return Checked(solids, answered(frame.settings.to_dict(), answer.settings))


@pytest.mark.parametrize("way", ["box", "I", "boards"])
@pytest.mark.parametrize("degrees", [0, 33])
def test_an_i_joist_is_one_member_whose_series_is_asked(way, degrees):
    solids = turned(floor(way), degrees)
    frame = checked(solids, floor=FLOOR)
    assert len(frame.result.members) == 5 and frame.statuses() == {"UNCHECKED"}
    (question,) = frame.result.questions
    offered = {answer.text for answer in question.answers}
    assert {"TJI 230", "TJI 360"} <= offered and not {"TJI 110", "TJI 560"} & offered

    result = picking(frame, solids, "TJI 230")["j2"]
    # 50 psf on 16 in, and the table's 3.0 plf, over 188.5 in.
    moment = (50 * 16 / 12 + 3.0) / 12 * 188.5**2 / 8
    assert result.status == "OK" and result.moment_max == approx(moment, rel=0.002)


@pytest.mark.parametrize("way", ["box", "I", "boards"])
def test_a_label_names_the_series_and_too_long_a_span_fails(way):
    assert checked(floor(way, label="TJI 230"), floor=FLOOR).statuses() == {"OK"}
    # 4,215 lb-ft is its moment capacity, and 24 ft brings 4,900.
    assert checked(floor(way, 288, label="TJI 230"), floor=FLOOR)["j2"].status == "NG"


def test_a_label_that_freecad_may_have_counted_up_to_names_no_series():
    assert checked(floor("I", label="TJI 360"), floor=FLOOR).statuses() == {"UNCHECKED"}
    assert checked(floor("I", label="TJI 360 joist"), floor=FLOOR).statuses() == {"OK"}


@pytest.mark.parametrize("material", ["TJI 560", "Microllam 2.0E"])
def test_a_material_that_the_drawn_i_cannot_be_is_not_applied(material):
    frame = checked(floor("I"), floor=FLOOR, roles={"joist": {"material": material}})
    assert frame.statuses() == {"UNCHECKED"}


def test_a_hole_in_the_web_is_a_question():
    solids = [s for s in floor("boards", label="TJI 230") if s.key != "j2 web"]
    outline = [(0, 97.375), (192, 97.375), (192, 106.5), (16, 106.5), (16, 99), (8, 99)]
    solids.append(prism("j2 web", [*outline, (8, 106.5), (0, 106.5)], (31.8125, 32.1875)))
    frame = checked(solids, floor=FLOOR)
    assert frame["j2"].status == "UNCHECKED" and "hole" in frame["j2"].reason
    assert frame["j1"].status == "OK"


def girder(beam, posts=(0, 142, 284), side=5.5, reach=144, count=19):
    """Joists from two walls meet over a beam along y, whose top is at 96."""
    solids = [beam, *(box(f"wall {x}", (x, x + 8), (0, 290), (0, 96)) for x in (-reach, reach - 8))]
    for i in range(count):
        y = (16 * i, 16 * i + 1.5)
        solids += [
            box(f"w{i}", (-reach, 0), y, (96, 105.25)),
            box(f"e{i}", (0, reach), y, (96, 105.25)),
        ]
    half = side / 2
    return solids + [box(f"p{y}", (-half, half), (y, y + side), (0, 88.11)) for y in posts]


def w8x10(**fields):
    return i_shape("beam", W8X10, 0, 88.11, (0, 289.5), "x", **fields)


def test_a_drawn_w_shape_is_matched_and_is_continuous_over_its_posts():
    frame = checked(girder(w8x10()), floor=FLOOR, members={"beam": {"bracing": "braced"}})
    beam = frame["beam"]
    assert (beam.status, beam.member.section.name) == ("OK", "W8x10")
    w = 40 / 144 * 141  # half of each joist's span, and its end over the beam
    assert frame.reactions("beam", "L")[1] == approx(1.25 * w * 142, rel=0.03)
    assert beam.self_weight == approx(10 / 12)


def test_joists_brace_a_steel_flange_only_on_the_users_word():
    # 600 plf on 12.9 ft is 12.5 kip-ft. A W8x10 has 21.9 braced, and under 9 unbraced.
    beam = i_shape("beam", W8X10, 0, 88.11, (0, 160), "x")
    solids = [
        s
        for s in girder(beam, posts=(0, 154.5))
        if s.key[0] not in "we" or s.vertices[:, 1].min() < 150
    ]
    frame = checked(solids, {"bracing": "braced"}, floor=FLOOR)
    assert frame["beam"].status == "UNCHECKED" and frame["p0"].status == "OK"
    assert picking(frame, solids, "Yes")["beam"].status == "OK"
    assert picking(frame, solids, "No")["beam"].status == "NG"


@pytest.mark.parametrize(
    ("label", "size"),
    [("W8x10", "W8x10"), ("Steel beam", None), ("HSS 8x4", None), ("W12x26", None)],
)
def test_a_steel_box_needs_its_shape_named(label, size):
    beam = box("beam", (-1.97, 1.97), (0, 289.5), (88.11, 96), label=label)
    frame = checked(girder(beam), floor=FLOOR)
    member = frame["beam"].member
    assert (member and member.section.name) == size
    assert frame["p142"].status == "OK"  # its load is passed on all the same


def test_a_label_of_a_heavier_shape_than_is_drawn_is_asked_about():
    frame = checked(girder(w8x10(label="W8x15")), floor=FLOOR)
    assert frame["beam"].status == "UNCHECKED"
    assert frame.result.questions[0].answers[0].text == "W8x10"


def test_a_w_shape_on_its_side_is_not_checked_as_upright():
    (beam,) = turned([w8x10(label="W8x10")], 90, "y", shift=(-92.055, 0, 90.08))
    solids = [replace(s, vertices=s.vertices - (0, 0, 3.95)) if s.key[0] in "we" else s
              for s in girder(beam)]  # fmt: skip
    assert "not plumb" in checked(solids, floor=FLOOR)["beam"].reason


def test_a_steel_column_stays_gray_with_its_load():
    solids = [replace(s, label="Steel column") if s.key == "p142" else s for s in girder(w8x10())]
    frame = checked(solids, floor=FLOOR, members={"beam": {"bracing": "braced"}})
    column, load = frame["p142"], frame["beam"].reactions[1].max
    said = float(column.reason.split("carries ")[1].split()[0].replace(",", ""))
    assert column.status == "UNCHECKED" and load < said < load + 100


def test_a_live_weight_that_is_given_does_not_replace_a_steel_beams_own():
    frame = checked(girder(w8x10()), floor=FLOOR, members={"beam": {"weight": {"L": "100 lb"}}})
    assert frame["beam"].member.self_weight
