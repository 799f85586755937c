"""What must hold of any building: seeded houses and decks, changed one way at a time."""

import random
from functools import cache

import pytest
from pytest import approx
from support.frames import Checked, answered
from support.generated import deck, house, unlabeled

BUILDINGS = pytest.mark.parametrize(
    ("build", "seed"), [(build, seed) for build in (house, deck) for seed in range(6)]
)


@cache
def plain(build, seed, ample=False):
    building = build(seed, ample)
    return building, Checked(building.solids, building.settings)


def having(frame, *statuses):
    found = (each for each in frame.result.members if each.named.result.status in statuses)
    return {solid.key for each in found for solid in each.piece.solids}


def assert_still_failing(before, after):
    assert having(before, "NG") <= having(after, "NG", "UNCHECKED")


@pytest.mark.parametrize("build", [house, deck])
def test_the_seeds_give_failing_members_of_several_roles(build):
    members = [each for seed in range(6) for each in plain(build, seed)[1].result.members]
    assert len({each.piece.role for each in members if each.named.result.status == "NG"}) > 1


@BUILDINGS
@pytest.mark.parametrize("extra", ["sheathing", "trim", "hardware", "stair", "partition"])
def test_drawing_more_never_turns_ng_into_ok(build, seed, extra):
    building, before = plain(build, seed)
    solids = [*building.solids, *getattr(building, extra)]
    assert_still_failing(before, Checked(solids, building.settings))


@BUILDINGS
def test_stripping_the_labels_never_turns_ng_into_ok(build, seed):
    building, _ = plain(build, seed)
    solids = [*building.solids, *building.sheathing, *building.trim, *building.hardware]
    assert_still_failing(*(Checked(s, building.settings) for s in (solids, unlabeled(solids))))


@BUILDINGS
def test_raising_a_gravity_load_never_turns_ng_into_ok(build, seed):
    building, before = plain(build, seed)
    chance, use = random.Random(seed), "floor" if build is house else "deck"
    member = chance.choice([each for each in before.result.members if each.piece.role != "stud"])
    load = {"axial": "300 lb"} if member.piece.role == "post" else {"line": "5 plf"}
    for more in (
        {use: {"L": f"{chance.randint(41, 100)} psf"}},
        {"members": {member.piece.key: {"loads": [{"case": "D", **load}]}}},
        {"defaults": {"loads": [{"case": "D", "line": "1 plf"}]}},
        {"area_loads": [{"name": "Tile", "use": use, "on": ["joist32"], "D": "4 psf"}]},
        {"wall": "18 psf"},
    ):
        assert_still_failing(before, Checked(building.solids, answered(building.settings, more)))


@BUILDINGS
def test_sheathing_trim_and_hardware_leave_a_green_building_green(build, seed):
    building, before = plain(build, seed, True)
    solids = [*building.solids, *building.sheathing, *building.trim, *building.hardware]
    assert before.statuses() == Checked(solids, building.settings).statuses() == {"OK"}


@BUILDINGS
def test_sheathing_diverts_no_load(build, seed):
    building, before = plain(build, seed, True)
    after = Checked([*building.solids, *building.sheathing], building.settings)
    for key in having(before, "OK"):
        assert after[key].csi == approx(before[key].csi, rel=0.03, abs=0.005), key


@BUILDINGS
def test_each_load_shows_in_the_balance_or_in_a_question(build, seed):
    building, before = plain(build, seed, True)
    solids = [*building.solids, *building.sheathing, *building.trim]
    chance, use = random.Random(seed), "floor" if build is house else "deck"
    before = Checked(solids, building.settings)
    for name in [solid.key for solid in chance.sample(solids, 4)] + ["No such solid"]:
        for more in (
            {"members": {name: {"weight": {"Lr": "500 lb"}}}},
            {"members": {name: {"loads": [{"case": "Lr", "line": "50 plf"}]}}},
            {"area_loads": [{"name": "More", "use": use, "on": [name], "Lr": "30 psf"}]},
        ):
            settings = answered(building.settings, more)
            after = Checked(solids, settings, previous=before.result)
            shows = "Lr" in after.balance and after.balance["Lr"].applied > 1
            assert shows or len(after.result.questions) > len(before.result.questions), more
