"""The permit package, its links, and the schedule."""

import csv
import re
import subprocess
from dataclasses import replace
from xml.etree import ElementTree

import numpy as np
import pytest
from support.frames import FLOOR, checked, on_posts
from support.members import line
from support.reports import GIRDER, HOSTILE, KINDS, PROJECT, Page, faults, member, pdf_pages, texts
from support.solids import box

from BeamWorkbench.engine.base.display import SI, US
from BeamWorkbench.report import phrases
from BeamWorkbench.report.export import export_package, export_schedule
from BeamWorkbench.report.groups import alike, identical, mirror_images
from BeamWorkbench.report.member import Report
from BeamWorkbench.report.package import package
from BeamWorkbench.report.schedule import schedule_entries, schedule_rows
from BeamWorkbench.report.sheet import Sheet

SHEET = Sheet(PROJECT)


def frame_of(solids, **settings):
    frame = checked(solids, **settings).result
    return [each.named for each in frame.members], frame


@pytest.fixture(scope="module")
def floor():
    """With a joist that fails, and one that hangs in the air."""
    stray = box("stray", (0, 120), (100, 101.5), (57.25, 66.5))
    heavy = {"j0": {"loads": [line("L", 150)]}}
    return frame_of([*on_posts(), stray], floor=FLOOR, members=heavy)


def written(tmp_path, members, frame=None, project=PROJECT, **options):
    export_package(members, project, tmp_path / "package.pdf", frame, **options)
    return pdf_pages(tmp_path / "package.pdf")


def links_of(path):
    """(page, text, the page that it leads to), and the bookmarks, as Poppler reads them."""
    command = ("pdftohtml", "-xml", "-stdout", "-i", path)
    done = subprocess.run(command, capture_output=True, check=True)
    assert done.stderr == b""
    root = ElementTree.fromstring(done.stdout)
    links = [
        (int(page.get("number")), "".join(a.itertext()), int(a.get("href").partition("#")[2]))
        for page in root.iter("page")
        for a in page.iter("a")
    ]
    return links, {item.text: int(item.get("page")) for item in root.iter("item")}


@pytest.mark.parametrize("full", [None, True, False])
def test_the_contents_the_marks_and_the_bookmarks_lead_to_the_true_pages(floor, full, tmp_path):
    members, frame = floor
    pages = written(tmp_path, members, frame, full=full)
    for number, page in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in page
    links, bookmarks = links_of(tmp_path / "package.pdf")
    parts = {
        *("Framing plan: Floor 1", "Member schedule", "Reactions at foundations", "Load balance"),
        *("Members that fail", "What must be built", "Unchecked members", "Assumptions"),
    }
    for title in parts:
        number = bookmarks[title]
        assert re.search(f"^ ?{title}(?! \\d+ )", pages[number - 1], re.MULTILINE)
        assert f"{title} {number}" in pages[1] and (2, title, number) in links
    marked = [(text, to) for _, text, to in links if re.fullmatch(r"[BJP]\d+(: .*)?", text)]
    assert any("o.c." in text for text, _ in marked) and len(marked) > 10
    stray = next(named.name for named in members if named.label == "stray")
    for text, to in marked:
        if not text.startswith(stray):
            assert "Summary of checks" in pages[to - 1]
            assert re.search(rf"^ ?{text[0]}\d", pages[to - 1], re.MULTILINE)
    assert ("Adjusted bending value" in "".join(pages)) == bool(full)


def test_the_cover_and_the_tables(floor, tmp_path):
    members, frame = floor
    pages = written(tmp_path, members, frame)
    marks = {named.label: named.name for named in members}
    for said in ("NDS 2015", "L 40.0 psf", "Seal", "could not be traced", "Douglas Fir-Larch No.2"):
        assert said in pages[0]
    assert "The frame does not pass: 1 member fails." in pages[0]
    assert "for gravity loads only" in pages[0] and "Open questions: 1" in pages[0]
    assert re.search(rf"fail a check.*{marks['j0']}", pages[0])
    text = "\n".join(pages)
    # 40 psf on 10 ft by 101.5 in, and 150 plf on one joist. The stray one's 18.75 in go nowhere.
    assert "L, live 4883 4258 625" in text
    foundations = text.rpartition("Place X Y D L")[2]
    rows = re.findall(r"^ ?P\d .* (\d+) (\d+) D \+ L: (\d+) \d+ \d+$", foundations, re.MULTILINE)
    assert sum(int(live) for _, live, _ in rows) == pytest.approx(4258, abs=2)
    assert all(int(dead) + int(live) == int(both) for dead, live, both in rows)
    stray = next(named for named in members if named.label == "stray")
    assert stray.result.reason[:40] in text.partition("must be checked by other means")[2]


def test_a_job_has_reactions_and_no_plan(tmp_path):
    members = [replace(member(keys), name=kind) for kind, keys in KINDS.items()]
    text = "\n".join(written(tmp_path, members, full=False))
    assert "Framing plan" not in text
    assert "Load balance" not in text
    assert re.search(r"simple 1 bearing \d+ 1800 D \+ L: 2006", text)  # the reference's reaction
    assert "rafter 2 hanger" in text and re.search(r"girder hold-down \d+ lb", text)


def test_a_package_of_some_members_says_so(floor, tmp_path):
    members, frame = floor
    assert f"only 1 of the model's {len(members)}" in written(tmp_path, members[:1], frame)[0]


def test_a_model_with_no_members(tmp_path):
    members, frame = frame_of([box("concrete slab", (0, 100), (0, 100), (0, 6))])
    assert "No member was checked" in written(tmp_path, members, frame)[0]
    assert "No load reaches the ground" in "".join(written(tmp_path, members, frame))


@pytest.mark.parametrize("project", [PROJECT, replace(PROJECT, units="SI", paper="A4")])
def test_no_page_of_a_package_is_clipped_or_overlapping(floor, project):
    members, frame = floor
    members = [replace(members[0], label=HOSTILE * 5), *members[1:]]
    for page in package.Package(members, Sheet(project), frame, False).pages(lambda: None):
        assert faults(page) == []


def test_reports_that_were_not_kept_are_laid_out_again(floor, monkeypatch):
    def all_texts():
        pages = package.Package(floor[0], SHEET, floor[1], True).pages(lambda: None)
        return [texts(page) for page in pages]

    kept = all_texts()
    monkeypatch.setattr(package, "_KEPT_PAGES", 5)
    assert all_texts() == kept


def test_only_members_that_would_read_alike_share_a_report():
    members = [
        member(name="A"),
        member(name="heavier", loads=[line("D", 25), line("L", 301)]),
        member(name="B", loads=[line("L", 300), line("D", 25)]),
        member(name="noted", notes="Treated."),
        member(name="wet", wet=True),
        replace(member(), name="warned", warnings=("It hovers.",)),
    ]
    found = [[named.name for named in group] for group in identical(members)]
    assert found == [["A", "B"], ["heavier"], ["noted"], ["wet"], ["warned"]]


def test_a_mirror_image_shares_a_report_that_says_so():
    def hung(name, bearing, hanger, at):
        supports = [
            {"at": f"{bearing} ft", "bearing": "3 in"},
            {"at": f"{hanger} ft", "kind": "hanger"},
        ]
        loads = [line("D", 25), {"case": "L", "point": "500 lb", "at": f"{at} ft"}]
        ordered = supports if bearing < hanger else supports[::-1]
        return member(name=name, length="12 ft", supports=ordered, loads=loads)

    members = [hung("A", 2, 12, 5), hung("B", 10, 0, 7), hung("C", 10, 0, 5), hung("D", 2, 12, 5)]
    shared, alone = identical(members)
    assert [named.name for named in (*shared, *alone)] == ["A", "B", "D", "C"]
    assert mirror_images(shared) == ["B"]
    assert "left and right change places: B" in Page(Report(shared, SHEET).html()).text


def test_bracing_that_was_read_from_the_model_is_stated_once(floor):
    joist = next(named for named in floor[0] if named.label == "j1")
    assert any("top edge" in text for text in joist.result.details.assumptions)
    assert sum("top edge" in text for text in phrases.assumptions_of(joist)) == 1


def test_runs_of_marks():
    marks = ["B1", "B2", "J8", "J9", "J10", "J12", "R13", "x 1", "x 2", "x 3"]
    assert phrases.names(marks) == "B1, B2, J8–J10, J12, R13, x 1, x 2, x 3"


def test_ok_and_ng_differ_in_black_and_white(tmp_path):
    def darkness(named):
        count = len(written(tmp_path, [named], full=False))
        corner = ("-x", 455, "-y", 95, "-W", 118, "-H", 30)  # within the verdict's box
        command = ("pdftoppm", "-gray", "-r", 72, "-f", count, *corner, tmp_path / "package.pdf")
        image = subprocess.check_output(list(map(str, command)))
        return np.mean(np.frombuffer(image[-118 * 30 :], np.uint8) < 128)

    assert darkness(member()) < 0.2
    assert darkness(member(size="2x6")) > 0.7


def test_the_schedule():
    members = [member(), member(GIRDER, name="G"), member(KINDS["unreadable"])]
    simple, girder, unread = schedule_entries(members, US)
    assert list(simple.values()) == [
        *("B1", "", "beam", "4x12", "1", "Douglas Fir-Larch No.2", "12'-0\"", "", "11'-9\""),
        *("OK", "0.82", "Bending", "D + L", "2006", "", ""),
    ]
    assert girder["Spans"] == "11'-0\" + 6'-0\" + 15'-0\""
    assert float(girder["Uplift (lb)"]) > 0
    assert (unread["Status"], unread["CSI"]) == ("UNCHECKED", "")
    assert "Balsa" in unread["Remarks"]
    metric = schedule_entries(members, SI)[0]
    assert (metric["Length"], metric["Greatest reaction (kN)"]) == ("3658 mm", "8.92")
    assert schedule_rows([], US) == [list(simple)]


@pytest.mark.parametrize("label", [HOSTILE, "+1", "-1", "@SUM(A1)", "\t=1", " \r\n=1", "＝1"])
def test_no_cell_of_the_csv_is_a_formula(label, tmp_path):
    members = [replace(member(), name=label, label=label), replace(member(), label='é;=1,"b"')]
    export_schedule(members, PROJECT, tmp_path / "s.csv")
    with open(tmp_path / "s.csv", encoding="utf-8-sig", newline="") as file:
        first, second = csv.DictReader(file)
    assert first["Mark"] == first["Label"] == f"'{label.strip()}"
    assert second["Label"] == 'é;=1,"b"'


def test_the_package_lists_questions_answers_and_changes_still_to_be_drawn(tmp_path):
    stray = box("stray", (0, 120), (100, 101.5), (57.25, 66.5))
    tub = box(HOSTILE, (20, 50), (10, 40), (66.5, 90))
    own = {"j1": {"size": "2x12"}, "j2": {"size": "2x10"}, HOSTILE: {"weight": "300 lb"}}
    own |= {"post a1": {"grounded": True}}
    members, frame = frame_of([*on_posts(), stray, tub], floor=FLOOR, members=own)
    marks = {named.label: named.name for named in members}
    cover, *pages = written(tmp_path, members, frame, full=False)
    text = " ".join(" ".join(pages).split())
    assert "Not answered: " in cover and f"drawn: {marks['j1']}. See" in cover
    assert f"{marks['j1']} 1.5 × 9.25 in 2x12 Douglas Fir-Larch No.2" in text
    assert (
        f"stray? No support is drawn for it. {marks['stray']}"
        in text.partition("Open questions")[2]
    )
    stated = text.partition("Assumptions stated by the user")[2]
    assert f"{marks['post a1']} Stands on a footing" in stated and "300 lb (D)" in stated
    assert "CSI (combined stress index)" in text


@pytest.fixture(scope="module")
def small_footing():
    tiny = {"joints": {"footing": {"side": "4 in", "thickness": "10 in"}}}
    return frame_of(on_posts(), floor=FLOOR, members={"post b2": tiny})


def test_a_failing_joint_is_not_hidden_behind_a_twin_whose_joint_passes(small_footing):
    posts = [named for named in small_footing[0] if named.role == "post"]
    for found in (identical(posts), alike(posts, {})):
        groups = sorted(([named.label for named in group] for group in found), key=len)
        assert groups[0] == ["post b2"] and len(groups) == 2


def test_a_package_of_some_members_counts_the_failing_joints_left_out(small_footing, tmp_path):
    members, frame = small_footing
    for label, said in (("j0", True), ("post b2", False)):
        cover = written(tmp_path, [named for named in members if named.label == label], frame)[0]
        assert ("Left out, and failing: 1 joint." in cover) == said
