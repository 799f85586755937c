"""A roof that is over no walled room is taken as unheated, whatever the building's Ct."""

import pytest
from pytest import approx
from support.frames import Checked, answered, checked, gable, on_posts
from support.framing import stud_wall
from support.sites import ROOF, SITE, WEIGHTLESS, psf, ridged, roofed
from support.solids import box, turned

# ASCE 7-16, Eq. 7.3-1 and Table 7.3-2, for 40 psf on the ground.
HEATED, UNHEATED = 0.7 * 40, 0.7 * 1.2 * 40


def house_and_porch(depth=9.25, wings=False):
    """Flat roofs at one level. The porch's joists span 10 ft, from the east wall to a beam."""
    solids = [*stud_wall("west", 0), *stud_wall("east", 140)]
    solids.append(box("footing", (-12, 280), (-12, 110), (-6, 0)))
    for y in (-3.5, 97.5):
        solids.append(box(f"end {y}", (0, 263.5 if wings else 143.5), (y, y + 3.5), (0, 96)))
    solids.append(box("beam", (260, 265.5), (0, 97.5), (84.5, 96)))
    solids += [box(f"post {y}", (260, 265.5), (y, y + 5.5), (0, 84.5)) for y in (0, 92)]
    for y in range(0, 97, 16):
        solids.append(box(f"room {y}", (0, 141.75), (y, y + 1.5), (96, 105.25)))
        solids.append(box(f"porch {y}", (141.75, 265.5), (y, y + 1.5), (96, 96 + depth)))
    return solids


USES = {"room 0": "roof", "porch 0": "roof"}


@pytest.mark.parametrize(("degrees", "wings"), [(0, False), (37, False), (0, True)])
def test_a_porch_is_unheated_and_the_house_is_not(degrees, wings):
    frame = roofed(turned(house_and_porch(wings=wings), degrees), uses=USES)
    assert [psf(frame, f"room {y}") for y in (0, 48, 96)] == approx([HEATED] * 3)
    assert psf(frame, "porch 48") == approx(UNHEATED)
    assert frame.statuses() == {"OK"} and not frame.result.questions


def test_it_is_a_question_only_where_it_changes_a_verdict():
    # A 2x6 at 16 in over 10 ft has Fb' = 900 x 1.3 x 1.15 x 1.15, and takes 58.5 psf.
    solids, limits = house_and_porch(5.5), {"deflection_limits": [120, 120]}
    frame = roofed(solids, roof={"D": "27 psf", **limits}, uses=USES)
    (question,) = frame.result.questions
    assert frame["porch 48"].status == "UNCHECKED" and "heated" in question.text
    after = (answered(frame.settings.to_dict(), each.settings) for each in question.answers)
    statuses = [Checked(solids, each, previous=frame.result)["porch 48"].status for each in after]
    assert statuses == ["NG", "OK"]


def test_a_roof_that_is_all_the_building_has_its_ct():
    assert psf(roofed(ridged()), "west3") == approx(40)  # unbalanced: pg, whatever the Ct
    assert psf(roofed(on_posts(), uses={"j0": "roof"}), "j2") == approx(HEATED)
    frame = roofed(gable(pitch=8), ceiling="ceiling")
    assert psf(frame, "west1") == approx(HEATED * (70 - 33.69) / 40, rel=1e-3)


def test_a_slab_over_a_porch_is_unheated_too():
    solids = [s for s in house_and_porch() if not s.key.startswith("porch")]
    solids.append(box("slab", (141.75, 265.5), (0, 97.5), (96, 104)))
    members = {"slab": {"carries": "roof", "spans_onto": ["beam"]}}

    def snow(**site):
        said = {"roof": ROOF, "wall": "0 psf", "uses": {"room 0": "roof"}, "members": members}
        return sum(
            checked(solids, WEIGHTLESS, site={**SITE, **site}, **said).reactions("beam", "S")
        )

    assert snow() == approx(1.2 * snow(heated_porch=True))
