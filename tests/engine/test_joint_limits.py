"""Joints at the edges of their rules."""

import pytest
from support.members import beam

from BeamWorkbench.engine.base.display import US
from BeamWorkbench.engine.joints.choices import NO_CHOICE
from BeamWorkbench.engine.joints.demand import demand_of
from BeamWorkbench.engine.joints.footings import FootingCase, Pad
from BeamWorkbench.engine.joints.wood import wood_of


@pytest.mark.parametrize(
    ("material", "side", "weighed"),
    [
        ("24F-V4 DF/DF", 0.5, 0.5),
        ("24F-V5 DF/HF", 0.43, 0.5),
        ("24F-V4 SP/SP", 0.43, 0.55),
        ("24F-V8", 0.5, 0.55),  # Douglas fir or Southern Pine
    ],
)
def test_fasteners_in_glulam_take_the_specific_gravity_of_its_side(material, side, weighed):
    member = beam(material=material, size="5.125x12")
    found = wood_of(member.values, member.section, member.service).G, member.values.G
    assert found == (side, weighed)


def deck_pier(pounds, depth, offset=0.0):
    """12 in square, as drawn on 1,500 psf soil."""
    pad = Pad(144.0, (12.0, 12.0), depth, 144.0 * depth, (offset, 0.0))
    demand = demand_of({"D": pounds}, {"D": pounds})
    case = FootingCase(demand, max(pounds, 0.0), (3.5, 3.5), 1500 / 144, pad, deck=True)
    return case.design(NO_CHOICE, US)


def test_the_deck_table_does_not_pass_a_load_outside_the_middle_third():
    # 4 in off center, the peak is 2P / (3 x 2 in x 12 in): 1,920 psf under 480 lb.
    assert deck_pier(480.0, 48.0, offset=4.0).status == "UNCHECKED"
    assert deck_pier(900.0, 48.0, offset=4.0).status == "NG"


def test_uplift_fails_a_pier_whose_weight_uses_up_the_soil():
    # It weighs 1,650 lb, of which 0.6 holds it down.
    assert deck_pier(-2000.0, 132.0).status == "NG"
