"""The frame's web page as a file. tests/browser has it at work."""

import base64
import re
import zlib
from dataclasses import replace

import numpy as np
import pytest
from support.frames import on_posts
from support.reports import PROJECT, Page, member
from support.solids import box, prism
from support.web_page import frame_of, html_of, named, solids

from BeamWorkbench.report.export import export, export_frame_page
from BeamWorkbench.report.viewer import shapes


def said(html):
    return " ".join(Page(html.partition("<script")[0]).text.split())


def sizes(html):
    """Of each piece that is drawn: its row in the list, and its number of triangles."""
    code = re.search('class="shapes">([^<]*)', html)[1]
    numbers = np.frombuffer(zlib.decompress(base64.b64decode(code)), "<i4")
    return numbers[1 : 1 + 5 * numbers[0]].reshape(-1, 5)[:, [0, 4]].tolist()


def test_a_model_has_the_page_and_a_job_has_not(tmp_path):
    frame = frame_of()
    members = [named(frame, "j1")]
    export(members, PROJECT, tmp_path, frame)
    export_frame_page(members, PROJECT, tmp_path / "alone" / "page.html", frame)
    assert (tmp_path / "frame.html").read_bytes() == (tmp_path / "alone/page.html").read_bytes()
    later = export([member()], PROJECT, tmp_path)
    assert tmp_path / "frame.html" in set(later.earlier) - set(later.files)


def test_the_verdict_of_a_sound_frame_and_of_one_with_a_failing_joint():
    text = said(html_of(frame_of(on_posts())))
    assert "The frame passes, for gravity loads only." in text and "partial" not in text
    assert "A licensed design professional must review" in text

    tiny = {"joints": {"footing": {"side": "4 in", "thickness": "10 in"}}}
    frame = frame_of(on_posts(), members={"post b2": tiny})
    text, mark = said(html_of(frame)), named(frame, "post b2").name
    assert "The frame does not pass: 1 joint fails." in text
    assert f"These have a joint that fails: {mark}." in text
    assert f"{mark} Joint fails Post" in text
    assert "Left out, and failing: 1 joint." in said(html_of(frame, ["j0"]))


def test_a_partial_page_says_so_and_names_what_it_leaves_out():
    frame = frame_of()
    html = html_of(frame, ["j0", "j1"])
    others = ", ".join(named(frame, key).name for key in ("j2", "j3"))
    assert "<title>Framing (partial)</title>" in html
    assert "This page is partial: it has 2 of the model's 12 members." in said(html)
    assert f"Left out, and failing a check: {others}." in said(html)
    assert f"Left out, and without a result: {named(frame, 'loose').name}." in said(html)
    assert [row for row, _ in sizes(html)].count(shapes.LEFT_OUT) == 10


def test_the_open_questions_are_spelled_out():
    frame = frame_of()
    text = said(html_of(frame))
    assert frame.questions and all(question.text in text for question in frame.questions)


@pytest.mark.parametrize("drawn", [[], [box("slab", (0, 200), (0, 200), (0, 4))]])
def test_a_model_without_members(drawn):
    html = html_of(frame_of(drawn))
    assert "No member was checked." in said(html) and len(sizes(html)) == len(drawn)


def test_a_hidden_member_is_drawn_and_a_hidden_subfloor_is_not():
    frame = frame_of([replace(s, hidden=s.key in ("j1", "subfloor")) for s in solids()])
    assert sorted(row for row, _ in sizes(html_of(frame))) == list(range(len(frame.members)))


def test_detail_beyond_the_limit_is_drawn_as_boxes(monkeypatch):
    circle = [(0.2 * np.cos(a), 30 + 0.2 * np.sin(a)) for a in np.arange(40) * np.pi / 20]
    screws = [prism(f"screw {i}", circle, (4 * i + 8, 4 * i + 11)) for i in range(3)]
    frame, each = frame_of([*on_posts(), *screws]), len(screws[0].triangles)
    monkeypatch.setattr(shapes, "MOST_TRIANGLES", 13 * 12 + each)
    html = html_of(frame)
    assert sorted(count for _, count in sizes(html)) == [12] * 13 + [each]
    assert "Drawn as plain boxes: 2 detailed pieces" in said(html)
