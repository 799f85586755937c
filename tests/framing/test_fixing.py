"""Fixes, made in plain geometry and proved on the whole frame."""

import pytest
from pytest import approx
from support.frames import FLOOR, checked, on_posts
from support.members import line
from support.solids import box

from BeamWorkbench.framing.check import check_frame
from BeamWorkbench.framing.fixing.harm import damage
from BeamWorkbench.framing.fixing.proposals import propose
from BeamWorkbench.framing.fixing.rows import spacings
from BeamWorkbench.framing.fixing.trial import Fix, Trial
from BeamWorkbench.framing.sizing import size_members


class Solids:
    """A host whose solids are their meshes, and so can take any shape, unless they are locked."""

    def __init__(self, locked=False):
        self.locked = locked

    def copies(self, key):
        return [key]

    def refusal(self, targets):
        return "They are locked" if self.locked and targets else ""


def trial_of(solids, locked=False, **settings):
    frame = checked(solids, **settings)
    return Trial(frame.result, frame.settings, host=Solids(locked))


def option(trial, keys, size, plies=1):
    found = size_members(trial.result, keys, trial.settings)
    return next(each for each in found if (each.size, each.plies) == (size, plies))


def heights(trial, key):
    z = next(solid for solid in trial.solids if solid.key == key).vertices[:, 2]
    return z.min(), z.max()


def afresh(trial):
    return {m.named.result.status for m in check_frame(trial.solids, trial.settings).members}


JOISTS = tuple(f"j{i}" for i in range(5))
HEAVY = {**FLOOR, "L": "150 psf"}


def test_joists_that_keep_their_top_take_their_beams_down_and_shorten_the_posts():
    start = trial_of(on_posts(), floor=HEAVY)
    after = start.after(Fix(JOISTS, option(start, JOISTS, "2x12"), "top"))
    assert heights(after, "j2") == approx((55.25, 66.5))
    assert heights(after, "beam a") == approx((46, 55.25))
    assert heights(after, "post b2") == approx((0, 46))
    assert not damage(start, after) and not after.result.questions


def test_one_joist_that_keeps_its_top_sinks_into_the_beam_and_that_is_said():
    start = trial_of(on_posts(), floor=HEAVY)
    after = start.after(Fix(("j2",), option(start, ["j2"], "2x12"), "top"))
    assert heights(after, "beam a") == approx((48, 57.25)) and damage(start, after)


def test_joists_that_keep_their_bottom_lift_the_subfloor():
    start = trial_of(
        [*on_posts(), box("subfloor", (0, 120), (0, 65.5), (66.5, 67.25))], floor=HEAVY
    )
    after = start.after(Fix(JOISTS, option(start, JOISTS, "2x12"), "bottom"))
    assert heights(after, "subfloor") == approx((68.5, 69.25)) and not damage(start, after)


def test_a_ply_at_the_edge_goes_on_the_side_that_has_the_beams_and_blocking_is_cut():
    block = box("blocking", (59, 60.5), (1.5, 16), (57.25, 66.5))
    start = trial_of([*on_posts(), block], floor=FLOOR, members={"j0": {"loads": [line("L", 200)]}})
    after = start.after(Fix(("j0",), option(start, ["j0"], "2x10", 2)))
    assert after.members["j0"].piece.box.center[1] == approx(1.5) and after.passes(["j0"])
    assert after.moved["blocking"][:, 1].min() == approx(3)


def opening():
    """A 2-ply 2x12 over 36 in, on one 2x4 jack stud at each end."""
    solids = [box("concrete slab", (-24, 64), (-24, 24), (-6, 0))]
    solids += [
        box(f"header {n}", (0, 39), (y, y + 1.5), (80, 91.25)) for n, y in ((1, 0), (2, 1.5))
    ]
    for side, jack, king in (("left", 0, -1.5), ("right", 37.5, 39)):
        solids.append(box(f"{side} jack", (jack, jack + 1.5), (0, 3.5), (0, 80)))
        solids.append(box(f"{side} king", (king, king + 1.5), (0, 3.5), (0, 91.25)))
    return solids


def test_a_header_that_crushes_gets_a_jack_stud_under_each_end():
    """3,100 lb at each end is over 625 psi on 1.5 x 3 in, which is 2,813 lb."""
    loads = {"header 1": {"loads": [line("L", 1900)], "bracing": "braced"}}
    start = trial_of(opening(), members=loads, roles={"stud": {"bracing": {"weak": "braced"}}})
    assert start.members["header 1"].named.result.governing.name == "bearing"
    first, *_ = proposals = propose(start)
    assert first.fix == Fix(("header 1",), jacks=True)
    places = sorted(solid.vertices[:, 0].min() for solid in first.after.last.added)
    assert places == approx([1.5, 36])
    assert proposals[-1].after.passes(["header 1", "left jack", "right jack"])


def test_a_row_passes_at_the_spacings_that_the_span_table_allows():
    """IRC R502.3.1(2), DF-L No.2 2x10: 12'-9" at 24 in, 14'-3" at 19.2 and 15'-7" at 16."""
    solids = on_posts((0, 24, 48, 72, 96), 183.5, (0, 180))
    start = trial_of(solids, floor=FLOOR)
    found = spacings(start.result, start.members["j2"])
    assert [each.spacing for each in found] == [16, 12]
    after = start.after(Fix(JOISTS, spacing=16))
    joists = [m for m in after.result.members if m.piece.role == "joist"]
    assert sorted(m.piece.box.center[1] - 0.75 for m in joists) == approx(range(0, 97, 16))
    assert max(m.named.result.csi for m in joists) == approx(found[0].csi, rel=0.01)


def test_a_new_joist_is_under_the_area_load_of_its_row():
    load = {"name": "Floor", "use": "floor", "on": list(JOISTS), **FLOOR}
    start = trial_of(on_posts((0, 24, 48, 72, 96), 183.5, (0, 180)), area_loads=[load])
    after = start.after(Fix(JOISTS, spacing=12))
    assert after.result.balance["L"].applied == approx(40 * 183.5 * 97.5 / 144, rel=0.01)


@pytest.mark.parametrize("locked", [False, True])
def test_fix_all_works_from_the_top_down_to_a_frame_that_passes_afresh(locked):
    start = trial_of(on_posts(), locked, floor={**FLOOR, "L": "260 psf"})
    proposals = propose(start)
    assert [each.members[0].piece.role for each in proposals][:2] == ["joist", "beam"]
    assert afresh(proposals[-1].after) == {"OK"}
    assert not (locked and proposals[-1].after.moved)


def test_a_size_for_a_member_with_a_sister_passes_in_the_whole_frame():
    sister = box("sister", (0, 120), (33.5, 35), (57.25, 62.75))
    loads = {"j2": {"loads": [line("L", 330)]}}
    start = trial_of([*on_posts(), sister], floor=FLOOR, members=loads)
    assert start.members["sister"].piece.shared
    for key in ("j2", "sister"):
        found = size_members(start.result, [key], start.settings)
        assert found
        for each in found:
            typed = {**loads.get(key, {}), "size": each.size, "plies": each.plies}
            again = checked([*on_posts(), sister], floor=FLOOR, members={**loads, key: typed})
            assert again[key].status == "OK" and again[key].csi == approx(each.csi)


def test_a_member_that_nothing_mends_is_listed_apart_and_its_neighbor_is_fixed():
    loads = {"j1": {"loads": [line("L", 250)]}, "j3": {"loads": [line("L", 20000)]}}
    fixed, hopeless, *_ = propose(trial_of(on_posts(), floor=FLOOR, members=loads))
    assert [member.piece.key for member in fixed.members] == ["j1"] and fixed.after.passes(["j1"])
    assert [member.piece.key for member in hopeless.members] == ["j3"] and hopeless.fix is None


def test_plies_that_would_hang_over_the_jack_studs_are_not_offered_for_bearing():
    """3,900 lb at each end is over 625 psi on all of a 1.5 x 3.5 in stud, which is 3,281 lb."""
    start = trial_of(opening(), members={"header 1": {"loads": [line("L", 2400)]}})
    assert size_members(start.result, ["header 1"], start.settings) == []
