from support.widgets import (
    cells,
    choose,
    click,
    click_row,
    floor,
    heard,
    loaded_beam,
    notices,
    on_screen,
    sizing_view,
    type_in,
    wait_for,
)

from BeamWorkbench.engine.base.display import SI


def overloaded():
    """1.13 in bending as a 4x12. A 4x14 has 102.4 in3 at 900 psi, and passes."""
    return loaded_beam(loads=[{"case": "L", "line": "390 plf"}])


def test_the_lightest_is_offered_first_and_applied_with_its_face():
    view = sizing_view(overloaded(), "beam")
    weights = [float(line[3].removesuffix(" plf")) for line in cells(view.table)]
    assert weights == sorted(weights) and all(float(line[1]) <= 1 for line in cells(view.table))
    assert view.option() is view.options[0]
    assert view.keep_face() == "bottom"  # it stays on its walls
    applied = heard(view.apply_requested)
    click_row(view.table, [line[0] for line in cells(view.table)].index("4x14"))
    choose(view.face["face"], "Top face")
    assert "4x14, top" in on_screen(view)
    assert "These change with it (2): B7, B8" in notices(view)
    click(view.apply_button)
    assert [(option.size, face) for option, face in applied] == [("4x14", "top")]


def test_grades_and_engineered_lumber_come_on_request():
    view = sizing_view(overloaded(), "beam")
    assert {option.material for option in view.options} == {"Douglas Fir-Larch No.2"}
    click(view.form["grades"])
    assert "Select Structural" in [line[2] for line in cells(view.table)]
    assert "24F" not in on_screen(view)
    click(view.form["engineered"])
    assert "24F-V4 DF/DF" in on_screen(view)


def test_a_depth_limit_and_no_applying_while_the_list_is_for_another():
    view = sizing_view(overloaded(), "beam", units=SI)
    assert max(option.section.d for option in view.options) > 11.25
    type_in(view.form["depth"], "290")
    assert not view.apply_button.isEnabled()
    wait_for(view.apply_button.isEnabled)
    assert max(option.section.d for option in view.options) <= 290 / 25.4
    for typed, said in (("50", "No size passes"), ("-50", "-50"), ("deep", "not a length")):
        type_in(view.form["depth"], typed)
        view.search()
        assert said in notices(view)
        assert not view.apply_button.isVisible() and not view.options


def test_a_solid_that_cannot_be_resized_says_what_to_draw():
    view = sizing_view(overloaded(), "beam", plan=lambda option, face: (False, "Draw it.", ()))
    assert "Draw it." in on_screen(view) and not view.apply_button.isEnabled()


def test_cures_are_for_a_failing_member_only():
    view = sizing_view(overloaded(), "beam")
    assert "Shorten the span" in on_screen(view)
    view.set_members(loaded_beam().result.members)
    view.show_outcome(["B1 no longer rests on P1."])
    assert "Shorten" not in on_screen(view) and view.verdict.tag.status == "OK"
    assert "no longer rests" in notices(view)


def test_a_group_with_an_unchecked_member_is_not_sized():
    view = sizing_view(floor(), "j3", "j4")
    assert not view.options and "once it is checked" in notices(view)
