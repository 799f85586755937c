"""Fix All and sizing on I-joists and steel."""

import pytest
from framing.test_products import floor, girder, w8x10
from support.frames import FLOOR, checked

from BeamWorkbench.framing.check import check_frame
from BeamWorkbench.framing.fixing.proposals import propose
from BeamWorkbench.framing.fixing.trial import Fix, Trial
from BeamWorkbench.framing.sizing import size_members


class Meshes:
    def copies(self, key):
        return [key]

    def refusal(self, targets):
        return ""


def trial_of(solids, **settings):
    frame = checked(solids, **settings)
    return Trial(frame.result, frame.settings, host=Meshes())


def fixed(solids, **settings):
    """The fixes, once they are shown to leave every member OK."""
    found = propose(trial_of(solids, **settings))
    after = found[-1].after
    assert {m.named.result.status for m in check_frame(after.solids, after.settings).members} == {
        "OK"
    }
    return [each.fix for each in found], after


@pytest.mark.parametrize("way", ["box", "I", "boards"])
def test_a_heavier_series_of_the_same_sides_needs_no_drawing(way):
    fixes, after = fixed(floor(way, 262, label="TJI 230"), floor=FLOOR)
    assert [(fix.option.material, fix.option.size) for fix in fixes] == [("TJI 360", "11.875 in")]
    assert not after.moved and not after.added


@pytest.mark.parametrize(("way", "drawn"), [("box", True), ("I", False), ("boards", False)])
def test_only_a_box_is_redrawn(way, drawn):
    fixes, after = fixed(floor(way, 324, label="TJI 230"), floor=FLOOR)
    assert {fix.drawn for fix in fixes} == {drawn} and bool(after.moved) == drawn


def test_stiffeners_come_before_any_other_fix():
    # 2,900 lb on a short span: 1,485 lb an end without stiffeners, and 1,655 lb with them.
    fixes, after = fixed(floor("I", 72, label="TJI 230"), floor={**FLOOR, "L": "380 psf"})
    assert [fix.stiffeners for fix in fixes] == [True]
    assert after.members["j2"].named.result.needs[0].name == "web stiffeners"


@pytest.mark.parametrize(
    ("series", "size", "moment"), [("TJI 230", "14 in", 4990), ("TJI 110", "11.875 in", 3160)]
)
def test_typed_figures_do_not_follow_to_another_joist(series, size, moment):
    roles = {"joist": {"material": "TJI 230", "design_values": {"M": 9000}}}
    start = trial_of(floor("I"), floor=FLOOR, roles=roles)
    found = size_members(start.result, ["j2"], start.settings, grades=True)
    option = next(each for each in found if (each.material, each.size) == (series, size))
    after = start.after(Fix(("j2",), option, drawn=False))
    assert after.members["j2"].named.result.check("bending").capacity == moment * 12


def test_a_steel_beam_is_only_checked_as_a_heavier_shape():
    members = {"beam": {"bracing": "unbraced"}}
    (fix,), after = fixed(girder(w8x10(), posts=(58, 226)), floor=FLOOR, members=members)
    assert not (fix.drawn or fix.jacks or after.added) and fix.option.plies == 1
    assert fix.option.size.startswith("W8x")
    assert after.members["beam"].named.result.member.section.name == fix.option.size
