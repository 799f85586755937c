"""Seeded random frames: they balance, and an edit checked in part equals a fresh check."""

import random

import numpy as np
import pytest
from support.frames import FIR, FLOOR, ROOF, TYPED, Checked, checked, gable, on_posts
from support.framing import stud_wall
from support.solids import box, turned

from BeamWorkbench.framing.check import check_frame


def random_frame(chance):
    """A deck, or a floor on stud walls with a partition and a roof; some pieces left out."""
    places = np.cumsum([0, *(chance.choice((12, 16, 16, 24)) for _ in range(chance.randint(3, 8)))])
    width = float(places[-1]) + 1.5
    if chance.random() < 0.4:
        beams = (chance.uniform(0, 20), chance.uniform(70, 100), chance.uniform(140, 190))
        solids = on_posts(places.tolist(), beams[2] + chance.uniform(3.5, 40), beams)
    else:
        studs = [*range(0, int(width) - 6, 16), width - 1.5]
        solids = [
            solid
            for name, x in (("a", 0), ("b", chance.uniform(90, 150)), ("c", 236.5))
            for solid in stud_wall(name, x, places=studs)
        ]
        solids += [box(f"j{y}", (0, 240), (y, y + 1.5), (96, 105.25)) for y in places]
        if chance.random() < 0.6:
            solids.append(
                box("subfloor", (0, 240), (0, width + chance.choice((0, 9))), (105.25, 106))
            )
        solids.append(box("partition", (20, 100), (3, 7.5), (106, 190)))
        for name, x in (("d", 0), ("e", chance.uniform(30, 200)), ("f", 236.5)):
            solids += stud_wall(name, x, 106, studs)
        roof = gable(chance.choice((96, 96, 114, None)), int(width // 16))[2:]
        solids += turned(roof, 0, shift=(0, 0, 106))
    kept = [solid for solid in solids if chance.random() > 0.02]
    return turned(kept, chance.choice((0, chance.uniform(0, 360))))


def random_settings(chance):
    roof = {**ROOF, "Lr": "20 psf", "W": f"{chance.randint(-30, 15)} psf"}
    found = {"floor": FLOOR, "roof": roof, "wall": "10 psf", "members": {}}
    return {"defaults": {"material": FIR}, **found}


@pytest.mark.parametrize("seed", range(20))
def test_applied_equals_grounded_plus_unresolved(seed):
    chance = random.Random(seed)
    frame = Checked(random_frame(chance), random_settings(chance))
    assert frame.balance["L"].applied > 1000
    for case, each in frame.balance.items():
        assert each.grounded + each.unresolved == pytest.approx(each.applied, rel=1e-3)
        listed = sum(found.by_case.get(case, 0) for found in frame.result.foundations)
        assert listed == pytest.approx(each.grounded + each.twice, abs=1e-6)


def edit(chance, solids, settings):
    index, kind = chance.randrange(len(solids)), chance.randrange(6)
    if kind == 0:
        del solids[index]
    elif kind in (1, 2):
        shift = (chance.uniform(-4, 4), chance.uniform(-4, 4), chance.choice((0, 0, 2)))
        solids[index] = turned([solids[index]], 0, shift=shift)[0]
    elif kind == 3:
        keys = ({"loads": TYPED}, {"material": "SPF No.2"}, {"exclude": True}, {"size": "2x6"}, {})
        settings["members"][solids[index].key] = chance.choice(keys)
    elif kind == 4:
        on = [solid.key for solid in chance.sample(solids, 5)]
        settings["area_loads"] = [{"preset": chance.choice(("deck_heavy", "roof")), "on": on}]
    else:
        settings.update(chance.choice(({"wall": "20 psf"}, {"floor": "floor_tile"})))


def everything(result):
    members = [
        (m.piece.key, m.named, m.keys, m.loaded_by, [each.tolist() for each in m.tributary])
        for m in result.members
    ]
    planes = [vars(plane) for plane in result.planes]
    foundations = [(f.label, f.by_case, f.max, f.complete) for f in result.foundations]
    return members, planes, foundations, result.balance, result.warnings, result.questions


@pytest.mark.parametrize("seed", range(6))
def test_after_random_edits_the_result_equals_a_fresh_one(seed):
    chance = random.Random(seed)
    solids, settings = random_frame(chance), random_settings(chance)
    result = Checked(solids, settings).result
    for _ in range(6):
        edit(chance, solids, settings)
        result = Checked(solids, settings, previous=result).result
        assert everything(result) == everything(Checked(solids, settings).result)


def test_an_edit_checks_only_what_it_affects():
    solids = on_posts(range(0, 400, 16))
    before = checked(solids, floor=FLOOR)
    index = next(i for i, solid in enumerate(solids) if solid.key == "j9")
    solids[index] = turned([solids[index]], 0, shift=(0, 2, 0))[0]
    after = checked(solids, floor=FLOOR, options={"previous": before.result})
    redone = {key for key, member in after.members.items() if member is not before.members[key]}
    assert redone == {"j8", "j9", "j10", *(s.key for s in solids if not s.key.startswith("j"))}


def test_progress_can_cancel_and_the_previous_result_stays_usable():
    before, seen = checked(on_posts(), floor=FLOOR), []
    moved = on_posts((0, 12, 32, 48, 64))

    def cancel(done, total):
        seen.append((done, total))
        if len(seen) == 2:
            raise InterruptedError

    with pytest.raises(InterruptedError):
        check_frame(moved, before.settings, previous=before.result, progress=cancel)
    assert seen[0][0] < seen[1][0] < seen[1][1] == 11
    again = check_frame(moved, before.settings, previous=before.result)
    assert everything(again) == everything(checked(moved, floor=FLOOR).result)
