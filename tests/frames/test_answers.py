"""A member that an answer could save is asked about, with the answers that fit it."""

from dataclasses import replace

import pytest
from pytest import approx
from support.frames import FLOOR, ROOF, Checked, answered, checked, gable, on_posts
from support.solids import box, prism, turned


def picking(frame, solids, text):
    (answer,) = (a for q in frame.result.questions for a in q.answers if a.text.startswith(text))
    settings = answered(frame.settings.to_dict(), answer.settings)
    return Checked(solids, settings, previous=frame.result)


def carport(beam=(1.5, 11.25), label="beam"):
    """Joists that span 10 ft rest on two beams that span 12 ft."""
    (b, d), solids = beam, []
    for name, x in (("a", 0), ("b", 120)):
        solids.append(box(f"beam {name}", (x, x + b), (0, 149.5), (96 - d, 96), label=label))
        solids += [box(f"{name}{y}", (x - 1, x + 4.5), (y, y + 5.5), (0, 96 - d)) for y in (0, 144)]
    ys = (*range(0, 140, 16), 148)
    return solids + [box(f"j{y}", (0, 120 + b), (y, y + 1.5), (96, 107.25)) for y in ys]


def lifted(solids, psf, **settings):
    roof = {"D": "5 psf", "Lr": "12 psf", "W": f"-{psf} psf"}
    roles = {"joist": {"bracing": "braced"}}
    return checked(solids, roof=roof, uses={"j0": "roof"}, roles=roles, **settings)


@pytest.mark.parametrize("said", [{}, {"bracing": {"top": "2 ft"}}])
def test_a_beam_that_only_uplift_fails_is_asked_what_holds_its_bottom_edge(said):
    # 0.6 (50 - 8.5) psf on 5 ft is 125 plf, or 850 psi. Fb* is 1,440, and FbE about 520 unbraced.
    solids = carport()
    frame = lifted(solids, 50, members={"beam a": said})
    (question,) = frame.result.questions
    assert frame["beam a"].status == "UNCHECKED" and "bottom edge" in question.text
    assert picking(frame, solids, "Nothing")["beam a"].status == "NG"
    held = picking(frame, solids, "A ceiling")["beam a"]
    assert held.status == "OK" and held.member.top.spacing == approx(24 if said else 20)


def test_a_beam_that_uplift_fails_braced_or_not_is_ng():
    frame = lifted(carport(), 120)
    assert frame["beam a"].status == "NG" and not frame.result.questions


def test_a_steel_beam_is_asked_about_its_bottom_flange_too():
    # 0.6 x 400 psf on 5 ft is 22 kip-ft. A W12x14 has 43 braced, and under 15 unbraced.
    solids = carport((3.97, 11.9), "W12x14")
    said = {f"beam {name}": {"bracing": {"top": "braced"}} for name in "ab"}
    frame = lifted(solids, 400, members=said)
    assert frame["beam a"].status == "UNCHECKED"
    assert picking(frame, solids, "A ceiling")["beam a"].status == "OK"


@pytest.mark.parametrize("floor", [{}, {"floor": FLOOR}])
def test_a_rafter_tie_may_have_no_ceiling(floor):
    solids = [s for s in gable() if "tie" not in s.key]
    solids += [box(f"tie{y}", (0, 240), (y + 1.5, y + 3), (96, 101.5)) for y in (0, 16, 32, 48)]
    frame = picking(checked(solids, roof=ROOF, **floor), solids, "No ceiling")
    assert frame.statuses() == {"OK"} and not any(q.members for q in frame.result.questions)
    assert "L" not in frame.balance and "ties rafters" in " ".join(frame["tie16"].connections)
    later = Checked(solids, {**frame.settings.to_dict(), "ceiling": "ceiling"})
    assert later["tie16"].status != "OK"  # a ceiling load that is given lies on them all the same


def test_a_steel_column_is_not_to_be_replaced_by_lumber_on_edge():
    solids = [replace(s, label="Steel column") if s.key == "post a1" else s for s in on_posts()]
    (question,) = checked(solids, floor=FLOOR).result.questions
    assert question.answers[-1].text == "Replace them with plumb timber posts"


def test_a_brace_of_no_known_material_is_asked_what_it_is():
    solids = [box(f"post {x}", (x, x + 5.5), (0, 5.5), (0, 96)) for x in (0, 140)]
    solids.append(box("beam", (0, 145.5), (0, 5.5), (96, 105.25)))
    solids.append(prism("brace", [(5.5, 66), (35.5, 96), (30.5, 96), (5.5, 71)], (1, 4.5)))
    said = {"beam": {"loads": [{"case": "D", "line": "200 plf"}]}, "brace": {"bears": True}}
    frame = Checked(solids, {"members": said})
    assert "no material" in frame["brace"].reason and len(frame.result.questions) == 1
    assert picking(frame, solids, "Douglas").statuses() == {"OK"}


def test_one_question_asks_whether_the_deck_holds_purlins_of_any_material():
    ys, sin, cos = (0, 96), 0.2**0.5, 0.8**0.5
    solids = [box(f"rafter {y}", (0, 120), (y, y + 5.5), (-11.25, 0)) for y in ys]
    solids += [box(f"p{x}", (x, x + 1.5), (0, 101.5), (0, 5.5)) for x in range(6, 103, 24)]
    solids = turned(solids, -26.565, "y", shift=(0, 0, 108))
    for along in (10, 105):
        x, z = along * cos + 11.25 * sin, 108 + along * sin - 11.25 * cos
        solids += [box(f"post {along} {y}", (x, x + 5.5), (y, y + 5.5), (0, z)) for y in ys]
    frame = checked(solids, roof=ROOF, members={"p30": {"material": "Microllam 2.0E"}})
    assert (frame["p30"].status, frame["p54"].status) == ("UNCHECKED", "NG")
    assert len(frame.result.questions) == 1
    held, loose = picking(frame, solids, "Yes"), picking(frame, solids, "No")
    assert held["p30"].status == held["p54"].status == "OK"
    (question,) = loose.result.questions
    assert loose["p54"].status == "NG" and "designed by others" in question.text


def test_untied_rafters_that_others_design_bring_their_whole_load_to_the_walls():
    solids = gable(tie_at=None)
    frame = picking(checked(solids, roof=ROOF), solids, "Others design this roof")
    assert frame.balance["S"].grounded == approx(25 * 240 * 49.5 / 144)
    assert not frame.result.questions


def test_a_field_of_pavers_is_one_question_where_its_weight_could_matter():
    solids = [*on_posts(), box("subfloor", (0, 120), (0, 65.5), (66.5, 67.25))]
    for x in range(0, 120, 12):
        solids.append(box(f"Brick {x}", (x, x + 11.9), (20, 31.9), (67.25, 69.5)))
    assert checked(solids, floor=FLOOR).statuses() == {"OK"}
    # A 2x10 over 116.5 in takes 172 plf. It has 163, and as concrete the bricks add 17 to one.
    frame = checked(solids, floor={"D": "10 psf", "L": "110 psf"})
    (question,) = frame.result.questions
    assert "weigh" in question.text and len(question.solids) == 10
