"""Someone else's model, from one floor load and one roof load."""

import FreeCAD
import pytest
from pytest import approx
from support.frames import FLOOR, PSF, ROOF, checked

from BeamWorkbench.document.solids import read_solids


@pytest.fixture(scope="module")
def porch(shared):
    doc = FreeCAD.openDocument(str(shared / "models" / "screened_porch.FCStd"))
    try:
        return checked(read_solids(doc), floor=FLOOR, roof=ROOF)
    finally:
        FreeCAD.closeDocument(doc.Name)


def test_every_member_has_a_result(porch):
    roles = [member.piece.role for member in porch.result.members]
    assert (roles.count("joist"), roles.count("rafter")) == (9, 11)
    assert roles.count("beam") >= 2 and roles.count("post") >= 6
    (question,) = porch.result.questions  # the ledger is over a window of the house's solid wall
    assert "Wall" in question.text and len(question.members) == 1
    (rim,) = (member for member in porch.result.members if member.piece.role == "rim")
    assert rim.named.result.csi and sum(bool(load.source) for load in rim.traced) > 4
    assert [plane.use for plane in porch.planes] == ["floor", "roof"]


def test_its_loads_reach_the_ground(porch):
    """The deck is 154 by 112.4 in, and the roof 154 by 110.3 in and a beam's top."""
    assert porch.balance["L"].grounded == approx(40 * PSF * 154 * 112.4, rel=0.005)
    assert porch.balance["S"].grounded == approx(25 * PSF * 154 * (110.3 + 4), rel=0.005)
    assert not any(each.unresolved for each in porch.balance.values())
    rafter = porch.reactions("2x8 roof joist006", "S")
    assert rafter == approx([25 * PSF * 16 * 110.26 / 2] * 2, rel=0.005)


def test_the_roof_comes_down_through_the_joists_overhang_to_the_posts(porch):
    """The roof's posts stand on the deck about 37 in beyond the beam, 73.25 in from the ledger."""
    eave = sum(porch.reactions("New 2x8 ledger001", "S"))
    posts = [porch[key] for key in ("New 6x6 columns", "New 6x6 columns001")]
    assert sum(post.reactions[0].by_case["S"] for post in posts) > eave * (73.25 + 35) / 73.25
    live = 40 * PSF * 154 * 112.4**2 / 2 / 73.25
    assert sum(post.reactions[0].by_case["L"] for post in posts) == approx(live, rel=0.005)
