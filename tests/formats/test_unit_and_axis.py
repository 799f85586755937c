"""What a file does not state is taken from its lumber, or asked. It is never guessed."""

import numpy as np
import pytest
from pytest import approx
from support import exports as X
from support.frames import FIR, FLOOR, answered, on_posts
from support.solids import box, prism

from BeamWorkbench.formats.model import check_model

LOADED = {"defaults": {"material": FIR}, "floor": FLOOR}
SCALES = {"in": 1, "ft": 1 / 12, "mm": 25.4, "cm": 2.54, "m": X.METER}


def extent(model):
    return np.ptp(np.vstack([solid.vertices for solid in model.solids]), axis=0)


@pytest.mark.parametrize("up", "yz")
@pytest.mark.parametrize("unit", SCALES)
def test_dressed_lumber_shows_both(read, unit, up):
    model = read("deck.stl", X.stl(X.things(on_posts(), SCALES[unit], up)))
    assert extent(model) == approx([120, 65.5, 66.5]) and not model.questions
    warnings = " ".join(check_model(model).warnings)
    assert "Lengths are taken as" in warnings and f"{up.upper()} is taken as up" in warnings


def round_figures():
    """6 x 16 joists, 400 long: centimeters, or heavy timber in inches."""
    walls = [box("Wall", (x, x + 20), (0, 200), (0, 100)) for x in (0, 380)]
    return walls + [box("Joist", (0, 400), (y, y + 6), (100, 116)) for y in (0, 60, 120, 180)]


def test_round_figures_are_a_question_and_nothing_has_a_verdict(read):
    data = X.obj(X.things(round_figures()))
    result = check_model(read("floor.obj", data, **LOADED))
    question = result.questions[0]
    assert {answer.settings["unit"] for answer in question.answers} == {"in", "cm"}
    assert [member.named.result.status for member in result.members] == ["UNCHECKED"] * 4
    assert len(question.members) == 4 and not (result.foundations or result.joints)
    for answer in question.answers:
        model = read("floor.obj", data, **answered(LOADED, answer.settings))
        assert extent(model)[0] == approx(400 / SCALES[answer.settings["unit"]])
        assert not model.questions and f"{extent(model)[0] / 12:.3g} ft long" in answer.text


def test_a_wall_of_deep_studs_is_not_taken_for_a_floor(read):
    studs = [box("", (x, x + 1.5), (0, 7.25), (1.5, 120)) for x in range(0, 113, 16)]
    plates = [box("", (0, 113.5), (0, 7.25), (z, z + 1.5)) for z in (0, 120)]
    data = X.stl(X.things(studs + plates))
    result = check_model(read("wall.stl", data, **LOADED))
    (question,) = result.questions
    assert {answer.settings["up"] for answer in question.answers} == {"y", "z"}
    assert {member.named.result.status for member in result.members} == {"UNCHECKED"}
    assert extent(read("wall.stl", data, up="z")) == approx([113.5, 7.25, 121.5])


def test_what_a_file_states_needs_no_dressed_lumber(read):
    parts = X.things(round_figures())
    dae = read("a.dae", X.dae(parts, asset='<unit meter="0.01"/><up_axis>Z_UP</up_axis>'))
    glb = read("a.glb", X.glb(X.things(round_figures(), 0.01, "y")))
    obj = read("a.obj", b"# File units = centimeters\n" + X.obj(parts), up="z")
    for model in (dae, glb, obj):
        assert extent(model) * 2.54 == approx([400, 200, 116]) and not model.notes + model.questions


def test_a_file_that_misstates_both_is_overruled_aloud(read):
    model = read("deck.glb", X.glb(X.things(on_posts())))
    assert extent(model) == approx([120, 65.5, 66.5])
    assert "though the file has meters" in model.notes[0] and "has Y up" in model.notes[1]


def test_the_setting_wins_and_a_doubt_of_it_is_said(read):
    model = read("deck.stl", X.stl(X.things(on_posts(), 2.54)), unit="in", up="z")
    assert extent(model)[0] == approx(120 * 2.54) and "centimeters" in model.notes[0]


def test_an_ifc_file_keeps_its_own_unit_and_without_one_is_asked(read):
    model = read("a.ifc", X.ifc(X.things(on_posts(), 25.4)), unit="m")
    assert extent(model)[0] == approx(120) and "not used" in model.notes[0]
    model = read("a.ifc", X.ifc(X.things(round_figures()), unit=""))
    assert "What unit" in model.questions[0].text


def test_a_model_far_from_its_origin_is_warned_of(read):
    parts = [p._replace(vertices=p.vertices + (4e5, 0, 0)) for p in X.things(on_posts())]
    assert "rounds its sizes by 0.031 in" in read("far.stl", X.stl(parts), unit="in").notes[-1]


def test_a_fused_frame_is_called_so_in_any_unit(read):
    outline = [(0, 0), (3.5, 0), (3.5, 96), (116.5, 96), (116.5, 0), (120, 0), (120, 105), (0, 105)]
    for scale in (1, X.METER):
        data = X.stl(X.things([prism("", outline, (0, 3.5))], scale))
        result = check_model(read("bent.stl", data, **LOADED))
        (question,) = result.questions
        assert not result.members and "fused into one solid" in question.text


def test_the_question_does_not_deny_the_axis_that_a_file_states(read):
    studs = [box("", (x, x + 1.5), (0, 7.25), (1.5, 120)) for x in range(0, 113, 16)]
    plates = [box("", (0, 113.5), (0, 7.25), (z, z + 1.5)) for z in (0, 120)]
    (question,) = read("wall.dae", X.dae(X.things(studs + plates))).questions
    assert "It has Z up" in question.text and "does not say" not in question.text
