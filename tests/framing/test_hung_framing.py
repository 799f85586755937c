"""A loft beam that hangs from the roof joists, on rods, straps or lumber."""

import pytest
from pytest import approx
from support.frames import FLOOR, ROOF, Checked, answered, checked
from support.solids import box, turned

HANGERS = {
    "Steel rod": ((97.4, 98), (16.4, 17), (85, 172)),
    "Steel strap": ((99.5, 99.625), (16, 17.5), (86, 160)),
    "Lapped 2x4": ((99.5, 103), (17.5, 19), (86, 171.25)),
}


def loft(hanger, breadth=1.5):
    """The hangers are at the middle of the second and the sixth roof joist."""
    solids = [box(f"wall {x}", (x, x + 6), (0, 97.5), (0, 160)) for x in (-6, 192)]
    solids.append(box("ledger", (0, 1.5), (0, 97.5), (90, 97.25)))
    solids.append(box("beam", (96, 99.5), (0, 97.5), (86, 97.25)))
    for y in range(0, 97, 16):
        solids.append(box(f"loft {y}", (1.5, 96), (y, y + 1.5), (90, 97.25)))
        side = y + 1.5 - (breadth if y in (16, 80) else 1.5)
        solids.append(box(f"roof {y}", (-3, 195), (side, y + 1.5), (160, 171.25)))
    xs, (near, far), zs = HANGERS[hanger]
    return solids + [box(f"{hanger} {y}", xs, (near + y, far + y), zs) for y in (0, 64)]


def hung(solids):
    before = checked(solids, floor=FLOOR, roof=ROOF)
    (answer,) = (
        each
        for question in before.result.questions
        for each in question.answers
        if "supported_by" in str(each.settings)
    )
    return before, Checked(solids, answered(before.settings.to_dict(), answer.settings))


@pytest.mark.parametrize("degrees", [0, 37])
@pytest.mark.parametrize("hanger", HANGERS)
def test_what_a_beam_may_hang_from_waits_for_the_answer_and_then_takes_its_load(hanger, degrees):
    before, after = hung(turned(loft(hanger), degrees))
    statuses = [before[name].status for name in ("beam", "roof 16", "roof 48", "roof 80")]
    assert statuses == ["UNCHECKED", "UNCHECKED", "OK", "UNCHECKED"]
    # Half of the 96 in loft, and the beam's own width, for half of its 97.5 in at 40 psf.
    assert sum(after.reactions("roof 16", "L")) == approx(40 * 50.75 * 48.75 / 144, rel=0.05)
    # With 870 lb at its middle, M is 4,320 lb-ft against at most 2,729.
    assert after["roof 16"].status == "NG" and after["roof 16"].csi > 1.5


@pytest.mark.parametrize("hanger", HANGERS)
def test_a_sound_hung_loft_is_green_after_one_answer(hanger):
    # A 4x12 takes 6,090 lb-ft.
    _, after = hung(loft(hanger, breadth=3.5))
    assert after.statuses() == {"OK"}
