import math
import re
from dataclasses import replace

import pytest
from support.members import CATALOG, beam, line, point, post, supports

from BeamWorkbench.engine.base.errors import OutOfScopeError
from BeamWorkbench.engine.check import check
from BeamWorkbench.engine.model import AxialLoad
from BeamWorkbench.engine.sizing.options import cures, options

GROUPS = {
    "joist": (beam, [{"loads": [line("D", 20), line("L", 110)], "self_weight": True}]),
    "girder": (beam, [{"loads": [line("L", 500)], "bracing": "unbraced", "self_weight": True}]),
    "two unlike": (beam, [{"loads": [line("L", 90)]}, {"loads": [point("L", 3500, 20)]}]),
    "wet": (beam, [{"loads": [line("L", 300)], "wet": True, "material": "Southern Pine No.2"}]),
    "post": (post, [{"loads": [{"case": "L", "axial": "15000 lb"}]}]),
}


def every_candidate(material):
    """Each stock size, built up as the manual says: to four plies of 2x, and two of 3x or 4x."""
    for size in material.stock_sizes():
        thickness = material.section(size).thickness
        for plies in range(1, 5 if thickness < 2 else 3 if thickness < 4 else 2):
            yield size, plies


def weight_if_passing(make, group, **keys):
    try:
        results = [check(make(**{**member, **keys})) for member in group]
    except OutOfScopeError:
        return None
    if any(result.status != "OK" for result in results):
        return None
    member = results[0].member
    G, moisture = member.values.G, 30 if member.service.wet else 19
    density = 62.4 * G / (1 + 0.009 * G * moisture) * (1 + moisture / 100)
    return density * member.section.plies * member.section.b * member.section.d / 1728


@pytest.mark.parametrize("name", GROUPS)
@pytest.mark.parametrize("grades", [False, True])
def test_the_first_option_passes_and_no_lighter_candidate_does(name, grades):
    make, group = GROUPS[name]
    members = [make(**keys) for keys in group]
    found = options(members, CATALOG, grades=grades)
    own = CATALOG.find(members[0].values.material)
    passing = {
        (material.name, size, plies): weight
        for material in (CATALOG.grades(own.type, own.species) if grades else [own])
        for size, plies in every_candidate(material)
        if (
            weight := weight_if_passing(make, group, material=material.name, size=size, plies=plies)
        )
    }
    weights = [passing[option.material, option.size, option.plies] for option in found]
    assert weights[0] == pytest.approx(min(passing.values()))
    assert weights == pytest.approx(sorted(weights))


def test_a_depth_limit_and_engineered_lumber():
    member = beam(loads=[line("L", 400)])
    found = options([member], CATALOG, engineered=True, max_depth=9.5)
    assert all(option.section.d <= 9.5 for option in found)
    assert {CATALOG.find(option.material).kind for option in found} == {"sawn", "glulam", "scl"}
    for option in found:
        keys = {"material": option.material, "size": option.size, "plies": option.plies}
        assert check(beam(loads=[line("L", 400)], **keys)).csi == option.csi <= 1


def test_lowered_design_values_stay_with_their_material():
    first = options([beam(design_values={"Fb": "450 psi"})], CATALOG)[0]
    keys = {"size": first.size, "plies": first.plies, "design_values": {"Fb": "450 psi"}}
    assert check(beam(**keys)).csi == first.csi


def test_in_a_group_each_member_stays_on_edge_or_flat():
    group = [{"loads": [line("L", 300)]}, {"loads": [line("L", 40)], "flat": True}]
    for option in options([beam(**keys) for keys in group], CATALOG):
        size = {"size": option.size, "plies": option.plies}
        assert option.csi == max(check(beam(**keys, **size)).csi for keys in group) <= 1


def test_the_shorter_overhang_is_the_longest_that_passes():
    member = beam(
        length="200 in", supports=supports(1.5, 120), deflection_limits=[None, None]
    )  # fmt: skip
    assert math.floor(math.sqrt(2 * 990 * 1.5 * 9.25**2 / 6 / 10)) == 65
    assert "Shorten the right overhang to 5'-5\" (1651 mm)." in cures(member)


def test_the_shorter_span_is_the_longest_that_passes():
    span = math.sqrt(8 * 990 * 1.5 * 9.25**2 / 6 / 10)  # 130.2 in
    assert math.floor(span) == 130
    assert "Shorten the span to 10'-10\" (3302 mm)." in cures(beam())


@pytest.mark.parametrize(
    ("member", "cure"),
    [
        # fb is 707 psi; Fb' is 599 psi unbraced and 778 psi at 8 ft.
        (beam(loads=[line("L", 70)], bracing="unbraced"), r"Brace the top edge at 8'"),
        (beam(loads=[point("L", 4000, 1.5)]), r"Lengthen the bearing to 4 1/2\" .* support 1"),
        (beam(), "Add a support at midspan"),
        (beam(length="291 in", supports=supports(1.5, 200, 289.5)), "Shorten span 1"),
        (beam(loads=[line("L", -70)], bracing={"top": "braced"}), "Brace the bottom edge at 8'"),
        # fc is 485 psi, above the buckling value of 466 psi at 4 ft.
        (post(size="2x6"), "Brace the weak axis at 2'"),
    ],
)
def test_cures(member, cure):
    assert any(re.match(cure, text) for text in cures(member)), cures(member)


def test_a_member_that_passes_needs_no_cure():
    assert cures(beam(loads=[line("L", 10)])) == []


def test_a_rafter_that_fails_under_its_thrust_has_cures():
    rafter = replace(beam(loads=[line("L", 80)]), axial=(AxialLoad("L", 8000.0),))
    assert check(rafter).governing.name == "combined"
    assert any(text.startswith("Shorten the span") for text in cures(rafter))
