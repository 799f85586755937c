"""How long a package is, what it groups, its verdict, and what it says to build."""

import re
from dataclasses import replace

import pytest
from support import two_story
from support.frames import FLOOR, checked, on_posts
from support.members import line
from support.reports import GIRDER, KINDS, PROJECT, faults, member, texts
from support.solids import box

from BeamWorkbench.engine.base.display import US, ratio
from BeamWorkbench.engine.joint import Joint
from BeamWorkbench.engine.result import Need
from BeamWorkbench.report import shorthand
from BeamWorkbench.report.groups import alike
from BeamWorkbench.report.package.joints import joint_schedule
from BeamWorkbench.report.package.package import Package
from BeamWorkbench.report.package.to_build import to_build
from BeamWorkbench.report.package.verdict import verdict
from BeamWorkbench.report.sheet import Sheet
from BeamWorkbench.report.typesetting.layout import strips

SHEET = Sheet(PROJECT)
NEED = Need("web stiffeners", "Fit stiffeners at support 2.")


def frame_of(solids, **settings):
    frame = checked(solids, **settings).result
    return [each.named for each in frame.members], frame


def pages_of(members, frame=None, **options):
    return list(Package(members, SHEET, frame, **options).pages(lambda: None))


def words(pages):
    return [" ".join(texts(page)) for page in pages]


def said(parts):
    found = strips([block for _, blocks in parts for block in blocks], SHEET.width)
    return " ".join(words(strip.drawing for strip in found))


@pytest.fixture(scope="module")
def house():
    members, frame = frame_of(two_story.solids(), **two_story.SETTINGS)
    return members, frame, pages_of(members, frame)


def test_a_house_of_400_members_fits_40_pages_and_lists_every_ratio(house):
    members, _, pages = house
    assert len(members) > 400 and len(pages) <= 40
    text = " ".join(words(pages))
    for named in (each for each in members if each.result.csi is not None):
        csi = re.escape(ratio(named.result.csi))
        assert re.search(rf"\b{named.name} ({csi}\b|[^;]{{0,110}} {csi} (OK|NG))", text), named.name
    assert [fault for page in pages[:9] for fault in faults(page)] == []


def test_the_walls_of_a_house_are_a_schedule(house):
    text = " ".join(words(house[2]))
    walls = re.findall(r"W\d+ (First|Second) (\w+) .{0,50}?(2x\d) DF-L No.2 at 16 in o.c.", text)
    sides = {"west": "2x6", "east": "2x6", "north": "2x6", "south": "2x6", "center": "2x4"}
    assert sorted(walls) == sorted(
        (s, *each) for s in ("First", "Second") for each in sides.items()
    )
    # The 60 in window, between the centers of double jacks.
    assert re.search(r"First west header 2.1 W\d+ \(2\) 2x12 DF-L No.2 5'-3\" \(2\) 2x6 at S", text)


def uneven_deck(count):
    """Each joist has a load of its own, and every other one fails."""
    loads = {f"j{i}": {"loads": [line("L", 150 * (i % 2) + i)]} for i in range(count)}
    return frame_of(on_posts(places=range(0, 12 * count, 12)), floor=FLOOR, members=loads)


def test_a_deck_with_many_failures_fits_12_pages_and_shows_each():
    members, frame = uneven_deck(24)
    pages = words(pages_of(members, frame))
    assert len(pages) <= 12
    listed = " ".join(pages).partition("must not be built as shown Mark")[2]
    listed = listed.partition("Kind Members Requirement")[0]
    failing = [named for named in members if named.result.status == "NG"]
    assert len(failing) >= 12
    for named in failing:
        assert re.search(rf"\b{named.name} (.{{0,70}} )?{ratio(named.result.csi)}", listed)
    sheets = [page for page in pages if "Summary of checks" in page]
    for role in {named.role for named in members}:
        worst = max(named.result.csi for named in members if named.role == role)
        assert any(f"CSI {ratio(worst)}" in page for page in sheets)


def test_like_members_stand_under_their_worst_and_never_with_one_that_fails():
    def loaded(name, plf, **keys):
        return member(name=name, loads=[line("D", 25), line("L", plf)], **keys)

    members = [loaded("A", 100), loaded("B", 300), loaded("NG", 500), loaded("C", 200)]
    members += [loaded("wet", 100, wet=True), loaded("deeper", 100, size="4x14")]
    found = [[named.name for named in group] for group in alike(members, {})]
    assert found == [["B", "A", "C"], ["NG"], ["wet"], ["deeper"]]


def test_a_chosen_member_has_its_full_working_and_no_other():
    members, frame = frame_of(on_posts(), floor=FLOOR)
    worked = [page for page in words(pages_of(members, frame, worked=["J1"])) if "Adjusted" in page]
    assert worked and all("J1 Covers" in page for page in worked)


def test_a_job_has_its_working_while_that_is_short():
    members = [member(name=f"B{n}", loads=[line("L", 100 + n)]) for n in range(60)]
    assert "Adjusted bending value" in " ".join(words(pages_of(members[:2])))
    assert sum("Summary of checks" in page for page in words(pages_of(members[:20]))) == 20
    assert len(pages_of(members)) <= 40


HANGER = Joint("hanger", ("J1", "B1"), "LUS28 or equal", "OK", 400, 900, mark="HG1", source="Cat")


def with_joints(members, *joints):
    return [replace(n, joints=tuple(j for j in joints if n.name in j.members)) for n in members]


def test_the_verdict():
    members, frame = frame_of(on_posts(), floor=FLOOR)
    count = len(members)
    assert verdict(members, frame, count)[:2] == ("OK", "The frame passes, for gravity loads only.")
    assert verdict(members[:1], frame, count).headline.startswith("This part passes")
    assert "gravity and wind" in "".join(verdict([member(GIRDER)], None, 1))
    failed = with_joints(members, replace(HANGER, status="NG", specified=True))
    assert verdict(failed, frame, count)[:2] == ("NG", "The frame does not pass: 1 joint fails.")
    left = replace(frame, not_checked=("Drifting snow.",))
    assert "Items not checked, below: 1" in verdict(members, left, count).detail
    assert "Drifting snow." in words(pages_of(members, left))[0]
    stray = box("stray", (0, 120), (100, 101.5), (57.25, 66.5))
    members, frame = frame_of([*on_posts(), stray], floor=FLOOR)
    assert verdict(members, frame, count + 1).status == "UNCHECKED"
    members = [named for named in members if named.label != "stray"]
    assert verdict(members, frame, count).headline.endswith("1 question is open.")


def test_like_joints_share_a_row_with_the_greatest_force_first():
    members, _ = frame_of(on_posts(), floor=FLOOR)
    heavier = replace(HANGER, members=("J2", "B1"), demand=650)
    text = said(joint_schedule(with_joints(members, HANGER, heavier), US))
    assert re.search(r"HG1 J1, J2 650 lb LUS28 or equal \[1\] 900 lb OK .*\[1\] Cat", text)
    assert "HG1 J1, J2 650" in said(joint_schedule(with_joints(members[:1], HANGER, heavier), US))


def test_what_must_be_built():
    girder = member(GIRDER, name="G", bracing={"top": "24.9 in", "bottom": "48 in"})
    text = said(to_build([girder, member(name="plain", bracing="unbraced")], US))
    assert "G Hold the top edge sideways, at points no more than 24.5 in apart" in text
    assert "G Hold the bottom edge sideways, at points no more than 48 in apart" in text
    assert "G Fasten the plies" in text and "plain Hold" not in text
    needy = member()
    needy = replace(needy, result=replace(needy.result, needs=(NEED,)))
    assert f"Stiffeners B1 {NEED.text}" in said(to_build([needy], US))


@pytest.mark.parametrize(
    ("labels", "shown"),
    [
        (["Joist A 1", "Joist A 2", "Joist B 1"], "Joist"),
        (["2x8 roof joist", "2x8 roof joist003", "Array002"], "2x8 roof joist"),
        (["Cube015 1", "Array002"], ""),
        (["Beam 2"], "Beam 2"),
    ],
)
def test_labels_are_the_users_own(labels, shown):
    assert shorthand.labels(labels) == shown


def test_a_site_brings_its_code_its_loads_and_its_footings():
    site = {"code": "IRC 2021", "ground_snow": "30 psf", "soil": "1500 psf"}
    deck = checked(on_posts(), deck=FLOOR, site=site)
    members, sheet = [each.named for each in deck.result.members], Sheet(deck.settings.project)
    pages = list(Package(members, sheet, deck.result).pages(lambda: None))
    assert len(pages) <= 12 and not any(map(faults, pages))
    cover, *rest = words(pages)
    assert "IRC 2021" in cover and "30.0 psf" in cover and "1,500 psf" in cover
    assert "Flat roof snow" in " ".join(rest)
    footing = next(joint for joint in deck.result.joints if joint.kind == "footing")
    assert f"4x4 on {footing.mark}" in " ".join(rest) and footing.text[:30] in " ".join(rest)


def test_i_joists_and_steel_go_by_their_trade_names():
    joist = member(material="TJI 230", size="11.875 in", loads=[line("L", 50)])
    assert shorthand.stock(joist) == "11-7/8 in TJI 230"
    steel = member(material="A992", size="W8x18")
    assert shorthand.size(steel) == "W8x18" and "AISC 360" in words(pages_of([steel]))[0]


def test_orders_that_differ_in_a_figure_share_a_row():
    beams = [member(name=f"G{n}", bracing={"top": f"{n} in"}) for n in (16, 24)]
    text = said(to_build(beams, US))
    assert "no more than 16 in apart for G16; 24 in apart for G24." in text
    winds = ({"case": "W", "line": f"{plf} plf"} for plf in (20, 40))
    keys = {**KINDS["stud"], "length": "10 ft"}
    studs = [member(keys, name=f"S{n}", loads=[keys["loads"][0], w]) for n, w in enumerate(winds)]
    text = said(to_build(studs, US))
    assert text.count("Fasten each end") == 1 and "Figures" not in text
    assert "S0, S1 Fasten each end for up to 120 lb of" in text  # 0.6 x 40 plf x 5 ft


def test_the_cover_names_joints_left_to_others_and_warnings_and_looser_limits():
    loose = {"j0": {"deflection_limits": [180, 120]}}
    members, frame = frame_of(on_posts(), floor=FLOOR, members=loose)
    members = with_joints(members, replace(HANGER, status="UNCHECKED"))
    cover = words(pages_of(members, replace(frame, warnings=("The snow is low.",))))[0]
    assert "Joints to be designed by others: HG1." in cover and "Warning: The snow is low." in cover
    assert re.search(r"Other deflection limits: L/180 live, L/120 total for J\d\.", cover)


def test_a_ply_fastening_is_listed_for_all_its_plies_with_its_least_capacity():
    members, _ = frame_of(on_posts(), floor=FLOOR)
    strong = Joint("plies", ("J1", "J2"), "Plies: nails.", "OK", 0, 400, mark="PL1")
    weak = replace(strong, members=("J3",), capacity=300)
    text = said(joint_schedule(with_joints(members, strong, weak), US))
    assert re.search(r"PL1 J1–J3 Minimum Plies: nails. +300 plf", text)


def test_an_i_joists_bottom_flange_is_called_for_once():
    keys = {"material": "TJI 230", "size": "11.875 in", "plies": 1, "loads": [line("L", 50)]}
    joist = member(GIRDER, **keys, bracing={"top": "braced", "bottom": "braced"})
    assert any("bottom flange" in need.text for need in joist.result.needs)
    text = said(to_build([joist], US))
    assert "Hold the bottom edge" in text and text.count("bottom") == 1
