"""The frame's web page, worked by mouse, fingers and keys, and judged by what is on screen."""

import re
from dataclasses import replace

import numpy as np
import pytest
from playwright.sync_api import expect
from PySide6.QtGui import QImage
from support.reports import PROJECT, Page, report
from support.solids import turned
from support.web_page import frame_of, html_of, named, solids

from BeamWorkbench.report.viewer import reports

# The workbench's colors.
GREEN, RED, VIOLET = (0x00, 0x9E, 0x73), (0xD5, 0x5E, 0x00), (0xB6, 0xB4, 0xD8)
BACKGROUND = (0xF1, 0xF3, 0xF5)


@pytest.fixture(scope="module")
def frame():
    return frame_of()


@pytest.fixture(scope="module")
def html(frame):
    return html_of(frame)


def screen(page):
    """The view's pixels by row and column, without the buttons over it."""
    hide = "#buttons, #hint, #card { visibility: hidden } canvas { outline: 0 !important }"
    image = QImage.fromData(page.locator("canvas").screenshot(style=hide))
    image = image.convertToFormat(QImage.Format.Format_RGBA8888)
    return np.array(image.constBits(), float).reshape(image.height(), image.width(), 4)[..., :3]


def places(page, *colors):
    """(x, y) on the page of the pixels of these colors, in light or in shade."""
    pixels, box = screen(page), page.locator("canvas").bounding_box()
    tints, like = pixels - pixels.mean(axis=2, keepdims=True), []
    for tint in (color - np.mean(color) for color in np.array(colors)):
        share = tints @ tint / (tint @ tint)
        astray = np.linalg.norm(tints - share[..., None] * tint, axis=2) / np.linalg.norm(tint)
        like.append((share > 0.45) & (astray < 0.12))
    return np.argwhere(np.any(like, axis=0))[:, ::-1] + (box["x"], box["y"])


def bounds(page):
    """The middle and the size of what is colored."""
    found = places(page, GREEN, RED, VIOLET)
    return (found.min(0) + found.max(0)) / 2, np.ptp(found, axis=0)


def from_above(page):
    """Gives the place on the page of a point in plan, as found from the frame's outline."""
    page.get_by_role("button", name="Top").click()
    middle, size = bounds(page)
    assert size[0] / size[1] == pytest.approx(200 / 101.5, rel=0.03)
    return lambda x, y: middle + np.array([x - 100, 50.75 - y]) * size[0] / 200


def drag(page, start, by, button="left"):
    page.mouse.move(*start)
    page.mouse.down(button=button)
    page.mouse.move(*np.add(start, by), steps=3)
    page.mouse.up(button=button)


def swipe(page, *fingers):
    """Each finger is (from, to)."""
    touch = page.context.new_cdp_session(page)
    for kind, share in (("touchStart", 0), ("touchMove", 0.5), ("touchMove", 1)):
        at = [np.add(start, share * np.subtract(end, start)) for start, end in fingers]
        points = [{"x": float(x), "y": float(y), "id": i} for i, (x, y) in enumerate(at)]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    touch.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def shows(page, member):
    expect(page.locator("#report h1")).to_have_text(member.name)
    said = f"CSI {member.result.csi:.2f}" if member.result.csi else "No result"
    expect(page.locator("#report .verdict")).to_contain_text(f"{member.result.status} {said}")


@pytest.mark.parametrize("up", ["z", "y"])
def test_a_click_opens_the_report_of_the_member_under_it(visit, up):
    """Through the subfloor. A site far from the origin, drawn with Y up, looks the same."""
    drawn = solids() if up == "z" else turned(solids(), -90, "x", shift=(3e7, 2e4, -5e7))
    frame = frame_of(drawn, up=up)
    page = visit(html_of(frame))
    at = from_above(page)
    under = {"j0": (150, 0.75), "j1": (30, 16.75), "j3": (90, 48.75), "j4": (50, 64.75)}
    under |= {"beam a": (1.75, 8), "beam b": (198, 40), "loose": (20, 100.75), "j2": (1.75, 32.75)}
    for key, point in under.items():
        page.mouse.click(*at(*point))
        shows(page, named(frame, key))
        assert page.url.endswith(f"#{named(frame, key).name}")
    whole = Page(report(named(frame, "j2")).html()).rows
    ours = Page(page.inner_html("#report")).rows
    assert len(ours) > 100 and set(ours[1:]) <= set(whole)
    page.mouse.click(*at(100, 24))
    expect(page.locator("#members")).to_be_visible()
    page.go_back()
    shows(page, named(frame, "j2"))


def test_colors_and_what_is_faint(visit, html):
    page = visit(html)
    at = from_above(page)

    def color(x, y):
        box = page.locator("canvas").bounding_box()
        column, row = np.rint(at(x, y) - (box["x"], box["y"])).astype(int)
        return screen(page)[row, column]

    assert 4 < max(BACKGROUND - color(100, 24)) < 40  # the subfloor
    page.get_by_label("Show skipped pieces").uncheck()
    assert tuple(color(100, 24)) == BACKGROUND
    assert color(100, 0.75) == pytest.approx(GREEN, abs=20)
    assert color(100, 16.75) == pytest.approx(RED, abs=20)
    stripe, plain = sorted((color(x, 100.75) for x in (20, 23, 25, 28)), key=sum)[::3]
    assert plain == pytest.approx(VIOLET, abs=20) and stripe == pytest.approx(0.62 * plain, abs=3)
    legend = " ".join(page.inner_text("#legend").split())
    assert re.search(r"OK CSI ≤ 1: 8 .*NG fails, CSI > 1: 3 .*Unchecked no result: 1", legend)

    page.get_by_label("Color by CSI").check()
    assert color(1.75, 8)[2] > GREEN[2] + 20  # a lightly loaded beam is toward blue
    assert color(100, 16.75) == pytest.approx(RED, abs=20)
    page.get_by_label("Status").select_option("NG")
    assert min(color(100, 0.75)) > 150 and color(100, 16.75) == pytest.approx(RED, abs=20)
    expect(page.locator("#members a:visible")).to_have_count(3)


def test_orbit_pan_and_zoom_by_mouse_and_keys(visit, html):
    page = visit(html)
    from_above(page)
    middle, size = bounds(page)
    drag(page, middle, (30, -50), "right")
    assert bounds(page)[0] == pytest.approx(middle + (30, -50), abs=1.5)
    corner = middle + (30, -50) - size / 2
    page.mouse.move(*corner)
    page.mouse.wheel(0, 200)
    middle, smaller = bounds(page)
    assert smaller[0] < 0.8 * size[0] and middle - smaller / 2 == pytest.approx(corner, abs=2)
    drag(page, middle, (0, -235))  # a quarter turn, to see it from the front
    assert bounds(page)[1] == pytest.approx(smaller[0] * np.array([1, 69.25 / 200]), abs=3)
    page.keyboard.press("+")
    assert bounds(page)[1][0] == pytest.approx(1.25 * smaller[0], abs=3)
    expect(page.locator("#member")).to_be_hidden()  # a drag is no click


def test_on_a_phone(visit, frame, html):
    page = visit(html, phone=True)
    at = from_above(page)
    page.touchscreen.tap(*(at(60, 16.75) + (0, 6)))  # beside it
    joist = named(frame, "j1")
    expect(page.locator("#card")).to_contain_text(f"CSI {joist.result.csi:.2f} ✕ NG")
    expect(page.locator("#card")).to_be_in_viewport()

    middle, size = bounds(page)
    swipe(page, (middle - (80, 0), middle + (-20, 30)), (middle + (80, 0), middle + (60, 30)))
    moved, smaller = bounds(page)
    assert moved == pytest.approx(middle + (20, 30), abs=3)
    assert smaller == pytest.approx(size / 2, abs=4)
    swipe(page, (middle + (-110, 0), middle + (125, 0)))  # a quarter turn
    assert bounds(page)[1] == pytest.approx(smaller[::-1], abs=4)

    page.get_by_role("button", name="Report").tap()
    shows(page, joist)
    expect(page.locator("#report .verdict")).to_be_in_viewport()
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    page.get_by_role("link", name="All members").tap()
    expect(page.locator("canvas")).to_be_in_viewport()


def test_the_list_by_keyboard_without_webgl(visit, frame, html):
    page = visit(html, webgl=False)
    expect(page.get_by_text("cannot show the frame in 3D")).to_be_visible()
    for _ in range(20):
        page.keyboard.press("Tab")
        if page.locator("#members a:focus").count():
            break
    page.keyboard.press("ArrowDown")
    page.keyboard.press("Enter")
    shows(page, named(frame, "j2"))  # the second of those that fail
    expect(page.locator("#report")).to_be_focused()
    page.keyboard.press("Escape")
    for key in ("ArrowDown", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    shows(page, named(frame, "loose"))
    for key in ("Escape", "Shift+Tab", "Shift+Tab", *"4x4 b2"):
        page.keyboard.press(key)
    expect(page.locator("#count")).to_have_text("1 of 12")
    page.keyboard.press("Enter")
    shows(page, named(frame, "post b2"))


def test_a_link_to_a_member(visit, frame, html):
    beam = named(frame, "beam b")
    page = visit(html, beam.name.lower())
    shows(page, beam)
    assert (screen(page).max(axis=2) < 10).sum() > 300  # its outline
    page.get_by_role("link", name="Link to this member").click()
    expect(page.get_by_role("status").first).to_contain_text(page.url)
    page.goto(page.url.partition("#")[0] + "#<b>J99%")
    expect(page.get_by_text("This page has no member marked")).to_contain_text("J99%")
    assert not (screen(page).max(axis=2) < 10).any()
    page.locator("#cautions a").first.click()
    shows(page, named(frame, "j1"))


def test_a_partial_page_colors_only_its_own(visit, frame):
    page = visit(html_of(frame, ["j0"]))
    expect(page.get_by_text("This page is partial")).to_be_in_viewport()
    assert len(places(page, GREEN)) > 1000 and not len(places(page, RED))


def test_users_text_stays_text(visit):
    words = "</script><script>alert(1)</script><img src=x onerror=alert(2)> $rows \"'<!-- 梁"
    drawn = [replace(s, label=f"{s.label} {words}") for s in solids()]
    frame = frame_of(drawn, members={"j1": {"notes": f"Note {words}"}})
    project = replace(PROJECT, subject=words, customer=words, company=words, revision=words)
    page = visit(html_of(frame, project=project))
    assert page.title() == page.inner_text("#top h1") == words
    page.locator("#members a").first.click()
    for text in (f"j1 {words}", f"Note {words}"):
        expect(page.locator("#report")).to_contain_text(text)
    assert page.locator("img, script:not([class])").count() == 1


def test_each_member_has_its_own_report_where_they_are_many(visit, frame, monkeypatch):
    monkeypatch.setattr(reports.Reports, "per_pack", 5)
    monkeypatch.setattr(reports, "MOST_IN_FULL", 4)
    page = visit(html_of(frame), webgl=False)
    for member in (each.named for each in frame.members):
        page.goto(f"{page.url.partition('#')[0]}#{member.name}")
        shows(page, member)
        brief = "This is a summary" in page.inner_text("#report")
        assert brief == (member.result.status == "OK")


def test_without_script_the_verdict_and_the_list_are_there(visit, html):
    page = visit(html, phone=True, script=False)
    said = page.inner_text("body")
    assert "does not pass: 3 members fail" in said and "need JavaScript" in said
    assert page.locator("#members a:visible").count() == 12
