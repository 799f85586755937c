"""The Check panel, for posts, skipped solids and many members at once."""

from pytest import approx
from support.frames import FIR, on_posts
from support.solids import box
from support.widgets import (
    Model,
    cells,
    choose,
    click,
    click_row,
    floor,
    notices,
    on_screen,
    settle,
    type_in,
)


def test_a_group_shows_its_worst_member():
    editor = floor().editor("j0", "j1", "j2")
    assert editor.verdict.tag.status == "NG"
    assert "1 NG, 2 OK. Shown: J2" in on_screen(editor)


def test_a_group_with_an_unchecked_member_is_not_ok():
    assert floor().editor("j3", "j4").verdict.tag.status == "UNCHECKED"


def test_one_wrong_member_can_be_mended_with_the_rest():
    model = floor()
    editor = model.editor("j3", "j4")
    choose(editor.forms["material"].species, "Hem-Fir")
    model.store(editor)
    assert editor.edited() == {key: {"material": "Hem-Fir No.2"} for key in ("j3", "j4")}
    assert editor.verdict.tag.status == "OK"


def test_what_differs_is_kept_until_it_is_set():
    point = {"case": "L", "point": "100 lb", "at": "5 ft"}
    own = {"j0": {"wet": True, "loads": [point], "notes": "A"}, "j1": {"temperature": "120 F"}}
    editor = floor(members=own).editor("j0", "j1")
    assert editor.forms["temperature"].placeholderText() == "(varies)"
    type_in(editor.forms["temperature"], "130")
    type_in(editor.forms["temperature"], "")
    type_in(editor.forms.uniform["D"], "20")
    dead = {"case": "D", "line": "20 plf"}
    assert editor.edited() == {
        "j0": {**own["j0"], "loads": [point, dead]},
        "j1": {**own["j1"], "loads": [dead]},
    }
    click(editor.forms["wet"])
    assert [keys["wet"] for keys in editor.edited().values()] == [True, True]


def test_a_support_is_added_to_many():
    model = floor()
    editor = model.editor("j1", "j2")
    supports = editor.forms.supports
    click(supports.add_button)
    type_in(supports.form["at"], "5")
    type_in(supports.form["bearing"], "3.5")
    model.store(editor)
    for key in ("j1", "j2"):
        assert model.member(key).named.result.spans == approx((58.25, 58.25))
    assert editor.verdict.tag.status == "OK"


def test_a_support_is_removed_from_many():
    model = Model(on_posts(beams=(0, 80, 116.5)), **floor(members={}).settings)
    editor = model.editor("j1", "j2")
    click_row(editor.forms.supports.table, 1)
    click(editor.forms.supports.remove_button)
    model.store(editor)
    for key in ("j1", "j2"):
        assert model.member(key).named.result.spans == approx((116.5,))


def test_a_carrier_is_denied_and_allowed_again_for_members_that_differ():
    solids = on_posts(beams=(0, 80, 116.5))
    solids[-1] = box("j4", (-12, 120), (64, 65.5), (57.25, 66.5))
    model = Model(solids, **floor(members={}).settings)
    editor = model.editor("j3", "j4")
    name = f"{model.member('beam b').piece.mark} beam b"
    choose(editor.forms.carriers.not_on, name)
    model.store(editor)
    assert [model.member(key).named.result.spans for key in ("j3", "j4")] == [approx((116.5,))] * 2
    choose(editor.forms.carriers.rests_on, name)
    assert editor.edited() == {"j3": {}, "j4": {}}


def test_also_rests_on_says_when_it_changes_nothing_and_can_be_taken_back():
    beside = box("Trim", (40, 43.5), (1.8, 5.3), (66.8, 90))
    editor = Model([*on_posts(), beside], **floor(members={}).settings).editor("j0")
    carriers = editor.forms.carriers
    click(editor.folds["supports"].header)
    name = next(t for t in map(carriers.rests_on.itemText, range(9)) if "Trim" in t)
    choose(carriers.rests_on, name)
    editor.check_now()
    assert "Trim cannot carry J1 j0" in notices(editor)
    choose(carriers.not_on, name)
    editor.check_now()
    assert editor.edited() == {"j0": {}} and "cannot carry" not in notices(editor)


def test_a_value_that_was_not_typed_is_not_marked_as_the_users():
    defaults = {"material": FIR, "loads": [{"case": "L", "point": "100 lb", "at": "30 ft"}]}
    editor = Model(on_posts(), defaults=defaults).editor("j0")
    assert "taken from the model or its defaults" in notices(editor)
    assert "All loads" in notices(editor) and "Correct" not in on_screen(editor)


def test_no_field_moves_while_a_load_is_typed():
    editor = Model(on_posts(), defaults={"material": FIR}).editor("beam a")
    fields = [editor.forms.uniform[case] for case in ("D", "L")]
    seen = set()
    for text in ("", "4", "40 p", "40 psf", "400 plf", "90000 plf", ""):
        type_in(fields[1], text)
        for _ in ("while it is checked", "afterward"):
            settle()
            seen.add(tuple((f.mapTo(editor, f.rect().topLeft()).y(), f.width()) for f in fields))
            editor.check_now()
    assert len(seen) == 1


def test_an_answer_can_be_changed_and_cleared_in_the_editor():
    editor = floor(members={"j0": {"bears": False}}).editor("j0")
    assert "What is not drawn: changed" in on_screen(editor)
    choose(editor.forms["held_down"], "Yes")
    choose(editor.forms["bears"], "As drawn")
    assert editor.edited() == {"j0": {"held_down": True}}


def test_role_and_exclusion_go_both_ways():
    model = floor(members={})
    editor = model.editor("j0", "j1")
    choose(editor.forms["role"], "Beam")
    model.store(editor)
    assert [model.member(key).piece.role for key in ("j0", "j1")] == ["beam", "beam"]
    click(editor.forms["exclude"])
    model.store(editor)
    assert {piece.key for piece in model.result.skipped} == {"j0", "j1"}
    editor = model.editor("j0")
    assert editor.verdict.tag.status == "UNCHECKED"
    assert not editor.forms["material"].isVisible()
    click(editor.reset)
    assert editor.edited() == {"j0": {}}
    assert editor.verdict.tag.status == "OK"


def test_loads_from_the_model_are_listed_with_their_source():
    model = floor(members={})
    editor = model.editor("j2")
    # 10 and 40 psf on 16 in.
    assert [line[:2] for line in cells(editor.traced)] == [["D", "13.3 plf"], ["L", "53.3 plf"]]
    assert {line[3] for line in cells(model.editor("beam a").traced)} >= {"J1", "J5"}
    type_in(editor.forms.uniform["L"], "10")
    click(editor.forms["loads_complete"])
    model.store(editor)
    assert [load.case for load in model.member("j2").named.result.member.loads] == ["L"]


def test_an_inferred_bracing_can_be_denied_and_is_not_written_otherwise():
    model = floor(members={})
    editor = model.editor("j2")
    assert editor.forms["bracing.top"].mode.currentText() == "Braced throughout"
    choose(editor.forms["bracing.bottom"].mode, "Braced throughout")
    assert editor.edited()["j2"] == {"bracing": {"bottom": "braced"}}
    choose(editor.forms["bracing.top"].mode, "Unbraced")
    click(editor.forms["repetitive"])
    model.store(editor)
    factors = model.member("j2").named.result.check("bending").factors
    assert factors["CL"] < 1 and factors["Cr"] == 1


def test_a_post_takes_axial_loads_and_its_own_options():
    model = floor(members={})
    editor = model.editor("post a1")
    assert not editor.forms.uniform.isVisible() and not editor.folds["deflection"].isVisible()
    axial = editor.forms.axial
    click(axial.add_button)
    type_in(axial.form["axial"], "20 kip")
    type_in(axial.form["eccentricity"], "1/2")
    type_in(editor.forms["Ke"], "2.1")
    choose(editor.forms["bracing.weak"].mode, "Braced throughout")
    model.store(editor)
    post = model.member("post a1").named.result.member
    assert (post.loads[0].force, post.loads[0].eccentricity, post.Ke) == (20000, 0.5, 2.1)
    assert (post.weak.spacing, editor.verdict.tag.status) == (0, "NG")


def test_a_material_goes_on_beams_and_posts_together():
    editor = floor().editor("beam a", "post a1")
    choose(editor.forms["material"].grade, "No.1")
    assert editor.validate()
    assert list(editor.edited().values()) == [{"material": "Douglas Fir-Larch No.1"}] * 2


def test_a_skipped_solid_is_given_its_weight():
    tub = box("Concrete planter", (40, 80), (0, 65.5), (66.5, 96))
    model = Model([*on_posts(), tub], defaults={"material": FIR}, floor={"L": "40 psf"})
    before = model.result.balance["L"].applied
    editor = model.editor("Concrete planter")
    type_in(editor.forms["weight.L"], "-500")
    assert not editor.validate()
    type_in(editor.forms["weight.L"], "500")
    model.store(editor)
    assert model.result.balance["L"].applied == approx(before + 500)
