"""Which keys are in force for a member, and what its corrections do."""

import pytest
from pytest import approx
from support.frames import FLOOR, ROOF, TYPED, Checked, checked, on_posts
from support.framing import joist, joists, walls
from support.solids import box, prism

from BeamWorkbench.engine.spec.members import read_beam
from BeamWorkbench.framing.answered import answered
from BeamWorkbench.framing.settings.corrections import confirmed
from BeamWorkbench.framing.sizing import size_members


def test_a_member_with_no_load_or_no_material_is_unchecked():
    assert "no load" in checked([*walls(), joist()])["joist"].reason
    frame = Checked([*walls(), joist()], {"defaults": {"loads": TYPED}})
    assert "no material" in frame["joist"].reason
    assert frame.balance["L"].grounded == approx(600)


def test_default_loads_go_only_where_no_other_load_does():
    frame = checked(on_posts(), {"loads": TYPED})
    assert frame.reactions("j2", "L") == approx([250, 250])
    assert sum(frame.reactions("beam a", "L")) == approx(5 * 250)
    assert frame.statuses() == {"OK"}
    assert not frame["j2"].member.service.repetitive and frame["j2"].member.top.spacing > 0
    with_floor = checked(on_posts(), {"loads": TYPED}, floor=FLOOR)
    assert sum(with_floor.reactions("j2", "L")) == approx(40 * 10 * 16 / 12)


def test_default_loads_that_do_not_fit_a_member_are_not_passed_over():
    loads = [{"case": "L", "line": "900 plf"}, {"case": "L", "point": "1 kip", "at": "11 ft"}]
    frame = checked(on_posts(), roles={"joist": {"loads": loads}}, floor=FLOOR)
    assert frame.statuses() == {"UNCHECKED"} and "loads[1].at" in frame["j2"].reason


def test_a_members_own_loads_add_to_its_area_load():
    own = {"j2": {"loads": [{"case": "L", "point": "300 lb", "at": "5 ft"}]}}
    frame = checked(on_posts(), floor=FLOOR, members=own)
    assert frame.reactions("j2", "L") == approx([40 * 5 * 16 / 12 + 150] * 2)


def test_complete_loads_replace_those_of_the_model_and_warn_if_less():
    own = {"beam a": {"loads": TYPED, "loads_complete": True}}
    frame = checked(on_posts(), floor=FLOOR, members=own)
    assert sum(frame.reactions("beam a", "L")) == approx(50 * 65.5 / 12)
    assert "The model brings it" in frame.said("beam a")
    assert checked(on_posts(), members=own)["beam a"].status == "OK"
    own = {"beam a": {"loads": TYPED}}
    assert "no floor load" in checked(on_posts(), members=own)["beam a"].reason


def test_a_member_beats_its_role_which_beats_the_defaults():
    frame = checked(
        on_posts(),
        {"repetitive": False, "bracing": "braced"},
        floor=FLOOR,
        roles={"joist": {"material": "SPF No.2"}},
        members={"j1": {"material": "SP No.1", "repetitive": True}},
    )
    species = [frame[key].member.values.species for key in ("beam a", "j0", "j1")]
    assert species == ["Douglas Fir-Larch", "Spruce-Pine-Fir", "Southern Pine"]
    assert [frame[key].member.service.repetitive for key in ("j0", "j1")] == [False, True]
    post = frame["post a1"].member
    assert post.weak.spacing == post.strong.spacing == float("inf")


def test_a_deck_is_wet_down_to_its_posts_whatever_the_defaults_say():
    frame = checked(on_posts(), {"wet": False}, deck=FLOOR, members={"j0": {"wet": False}})
    for key in ("j1", "beam a", "post a1"):
        assert frame[key].member.service.wet and frame[key].member.service.incised
    assert not frame["j0"].member.service.wet and "checked as dry" in frame.said("j0")
    pine = checked(on_posts(), {"material": "SP No.2"}, deck=FLOOR)["j1"].member.service
    assert pine.wet and not pine.incised


def test_deflection_limits_suit_what_is_carried():
    def limits(key, defaults=None, **settings):
        frame = checked(on_posts(), defaults, uses={"j0": "roof"}, **settings)
        return frame[key].member.deflection_limits

    assert limits("j1", roof=ROOF) == limits("beam a", roof=ROOF) == (240, 180)
    assert limits("j1", {"deflection_limits": [180, 120]}, roof=ROOF) == (180, 120)
    plaster = {**ROOF, "deflection_limits": [360, 240]}
    assert limits("beam a", {"deflection_limits": [180, 120]}, roof=plaster) == (360, 240)
    assert limits("beam a", roof=ROOF, members={"j1": {"loads": TYPED}}) == (360, 240)


@pytest.mark.parametrize(
    "keys",
    [
        {"colour": "red"},
        {"material": "Balsa"},
        {"role": "plank"},
        {"length": 12},
        {"size": ["2", "8"]},
        {"plies": 0},
        {"wet": "yes"},
        {"Ke": 1.0},
        {"bracing": {"sideways": "braced"}},
        {"loads": [{"case": "L", "point": "1 kip", "at": "40 ft"}]},
        {"loads": "heavy"},
        {"add_supports": [{"at": "1 ft"}]},
    ],
    ids=str,
)
def test_a_bad_key_stops_only_its_own_member(keys):
    frame = checked([*walls(), *joists()], floor=FLOOR, members={"joist1": keys})
    assert next(iter(keys)) in frame["joist1"].reason
    assert {frame[f"joist{i}"].status for i in (0, 2, 3)} == {"OK"}


def test_a_typed_bearing_serves_only_where_no_support_is_drawn():
    assert "No support" in checked([joist()], {"loads": TYPED})["joist"].reason
    keys = {"loads": TYPED, "bearing": "3 in"}
    assert checked([joist()], keys)["joist"].spans == (141,)
    assert checked([joist()], members={"joist": keys}).balance["L"].grounded == approx(600)
    assert checked([walls()[0], joist()], keys)["joist"].spans == (140.5,)
    assert checked([*walls(), joist()], keys)["joist"].spans == (140,)


def test_corrections_replace_the_reading():
    supports = [{"at": "2 in", "bearing": "4 in"}, {"at": "10 ft", "bearing": "2 in"}]
    own = {"joist": {"size": "2x8", "length": "13 ft", "supports": supports, "slope": "3:12"}}
    frame = checked([*walls(), joist()], {"loads": TYPED}, members=own)
    beam = frame["joist"].member
    assert (beam.section.d, beam.length, frame["joist"].spans) == (7.25, 156, (118,))
    assert beam.slope == approx(14.036, abs=1e-3)
    assert "larger" not in frame.said("joist")
    longer = checked([*walls(), joist()], {"loads": TYPED}, members={"joist": {"length": "13 ft"}})
    assert longer["joist"].spans == (152,)


@pytest.mark.parametrize("keys", [{"size": "2x12"}, {"size": "4x10"}, {"plies": 2}], ids=str)
def test_a_size_beyond_the_solid_is_warned_of(keys):
    frame = checked([*walls(), joist()], {"loads": TYPED}, members={"joist": keys})
    assert "larger than the 1.5x9.25 in drawn" in " ".join(frame.members["joist"].named.warnings)


def test_a_correction_of_another_reading_never_passes():
    def status(solids, keys):
        defaults = {"loads": TYPED, "bracing": "braced"}
        return checked(solids, defaults, members={"joist": keys})["joist"].status

    drawn = [*walls(), joist()]
    piece = checked(drawn).members["joist"].piece
    size = confirmed({"size": "2x10"}, piece)
    ends = [{"at": "2 in", "bearing": "4 in"}, {"at": "142 in", "bearing": "4 in"}]
    supports = confirmed({"supports": ends}, piece)
    assert status(drawn, size) == status(drawn, supports) == "OK"
    shallow = [*walls(), joist(size=(1.5, 3.5))]
    assert status(shallow, size) == status(shallow, supports) == "UNCHECKED"
    one_wall = [walls()[0], joist()]
    assert status(one_wall, supports) == "UNCHECKED"
    stale = checked(one_wall, {"loads": TYPED}, members={"joist": supports}).members["joist"]
    assert stale.stale == ("supports",) and "Confirm" in stale.named.result.reason
    assert status(one_wall, confirmed(supports, stale.piece)) == "OK"


@pytest.mark.parametrize(
    ("typed", "size", "stale"),
    [
        ({"size": "2x12", "plies": 1}, (1.5, 11.25), ()),
        ({"size": "2x12"}, (2, 12), ()),
        ({"size": "2x12 rough"}, (2, 12), ()),
        ({"size": "2x12 rough"}, (1.5, 11.25), ("size",)),
        ({"size": "2x12"}, (1.5, 7.25), ("size",)),
        ({"size": "(2) 2x12"}, (1.5, 11.25), ("size",)),
        ({"size": "2x12", "plies": 2}, (1.5, 11.25), ("size", "plies")),
        ({"size": "2x12", "length": "12 ft"}, (1.5, 11.25), ("length",)),
    ],
    ids=str,
)
def test_a_typed_size_holds_once_the_solid_is_drawn_so(typed, size, stale):
    keys = confirmed(typed, checked([*walls(), joist()]).members["joist"].piece)
    defaults = {"loads": TYPED, "bracing": "braced"}
    frame = checked([*walls(), joist(size=size)], defaults, members={"joist": keys})
    assert frame.members["joist"].stale == stale
    assert frame["joist"].status == ("UNCHECKED" if stale else "OK")


@pytest.mark.parametrize("typed", [{"notches": []}, {"slope": 0}], ids=str)
def test_a_correction_to_nothing_holds_only_for_its_own_solid(typed):
    keys = confirmed(typed, checked([*walls(), joist()]).members["joist"].piece)
    cut = [(0, 96), (60, 96), (60, 102), (64, 102), (64, 96), (144, 96), (144, 105.25), (0, 105.25)]
    solids = [*walls(), prism("joist", cut, (0, 1.5))]
    frame = checked(solids, {"loads": TYPED, "bracing": "braced"}, members={"joist": keys})
    assert (frame["joist"].status, frame.members["joist"].stale) == ("UNCHECKED", tuple(typed))


def test_a_question_keeps_a_name_whole_and_gives_its_reason():
    def asked(solids):
        return checked(solids, {"loads": TYPED}).result.questions[0].text

    post = box("No. 2 post", (0, 3.5), (0, 3.5), (0, 96))
    assert asked([post, joist()]).endswith("only one support, on No. 2 post.")
    invalid = joist("Left joist", problems=("It is not a valid solid.",))
    assert asked([*walls(), invalid]).endswith("Left joist? It is not a valid solid.")


def test_a_walls_layers_are_printed_in_words():
    layers = [{"material": "Brick", "weight": "40 psf"}, {"material": "Lath", "weight": "8 psf"}]
    frame = checked([*walls(), joist()], members={"west": {"wall": {"D": layers}}})
    said = "Brings a load of Brick + Lath (D) per area of its face."
    assert ("west", said) in answered(frame.result)


def test_rough_sawn_is_declared_once_for_a_section():
    solids = [*walls(), joist("a", size=(2, 8)), joist("b", y=30, size=(2, 10))]
    frame = checked(solids, {"loads": TYPED}, rough_sawn=["2x8"])
    assert [frame[key].member.section.d for key in "ab"] == [8, 9.25]


def test_a_label_is_a_hint_and_no_more():
    defaults = {"loads": TYPED, "bracing": "braced"}
    frame = checked([*walls(), joist(label="Joist SPF No.2")], defaults)
    assert frame.members["joist"].hint.startswith("Spruce-Pine-Fir")
    assert frame["joist"].member.values.species == "Douglas Fir-Larch"


def test_names_that_match_nothing_are_warned_of():
    frame = checked(on_posts(), {"size": "2x12"}, members={"Bean": {}}, uses={"Flor": "floor"})
    assert all(word in frame.warnings for word in ('"Bean"', '"Flor"', "`size`"))


def test_the_keys_in_force_make_the_same_beam_as_a_job():
    frame = checked(on_posts(), deck=FLOOR)
    member, beam = frame.members["j1"], frame["j1"].member
    again = read_beam(member.keys, frame.settings.catalog, loads=member.traced)
    for name in ("values", "section", "length", "loads", "service", "top", "deflection_limits"):
        assert getattr(again, name) == getattr(beam, name)
    assert [s.at for s in again.supports] == [s.at for s in beam.supports]


def test_sizing_a_group_finds_what_passes_in_the_frame():
    def solids(depth):
        return [*walls(), *joists(size=(1.5, depth))]

    frame = checked(solids(5.5), floor=FLOOR)
    best = size_members(frame.result, ["joist0", "joist1"], frame.settings)[0]
    assert frame["joist1"].status == "NG"
    assert (best.size, best.plies) == ("2x8", 1)  # 12 ft 9 in by IRC Table R502.3.1(2)
    assert checked(solids(7.25), floor=FLOOR)["joist1"].csi == approx(best.csi)


def test_no_size_is_offered_for_a_load_that_is_not_known():
    truss = box("Roof truss", (20, 120), (-10, 20), (105.25, 140))
    frame = checked([*walls(), joist()] + [truss], {"loads": [{"case": "D", "line": "900 plf"}]})
    assert frame["joist"].status == "NG"
    assert size_members(frame.result, ["joist"], frame.settings) == []
