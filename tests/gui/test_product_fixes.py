"""I-joists and steel in the Size panel and in Fix All."""

from support import modeling
from support.frames import FIR, FLOOR
from support.user import statuses
from support.widgets import cells, click, on_screen

from BeamWorkbench.document import api


def draw(user, span, live):
    """Five I-joists between a wall and a steel beam on two posts."""
    doc = user.new()
    parts = [
        ("Wall", (0, -8, 0), (3.5, 84, 96)),
        ("W8x10", (span - 3.94, -50, 88.11), (3.94, 170, 7.89)),
        *(("Post", (span - 4.72, y, 0), (5.5, 5.5, 88.11)) for y in (-50, 114.5)),
        *(("TJI 230 joist", (0, 16 * n, 96), (span, 2.3125, 11.875)) for n in range(5)),
    ]
    made = [modeling.part_box(doc, "Box", corner, size) for _, corner, size in parts]
    for each, (label, _, _) in zip(made, parts, strict=True):
        each.Label = label
    doc.recompute()
    settings = {"defaults": {"material": FIR}, "floor": {**FLOOR, "L": live}}
    api.save_settings(doc, {**settings, "members": {made[1].Name: {"bracing": "unbraced"}}})
    user.command("Beam_CheckAll")
    return doc, made[1], made[6]


def test_fix_all_takes_joists_and_their_steel_beam_to_green(user):
    doc, beam, joist = draw(user, 262, "40 psf")
    assert (statuses(doc)[beam.Name], statuses(doc)[joist.Name]) == ("NG", "NG")
    user.select(beam)
    user.command("Beam_Size")
    user.screenshot("size-steel")
    assert user.panel.check_button.isVisible() and not user.panel.apply_button.isVisible()
    assert all(line[0].startswith("W") for line in cells(user.panel.table))
    user.press("Close")
    user.command("Beam_FixAll")
    user.screenshot("fix-products")
    assert "TJI 360" in on_screen(user.panel)
    click(user.panel.apply_button)
    user.settle()
    assert set(statuses(doc).values()) == {"OK"}


def test_stiffeners_are_added_from_the_size_panel(user):
    doc, _, joist = draw(user, 72, "380 psf")
    user.select(joist)
    user.command("Beam_Size")
    user.screenshot("size-joist")
    (offer,) = (
        b for b in user.panel.findChildren(type(user.panel.apply_button)) if "stiff" in b.text()
    )
    click(offer)
    user.settle()
    assert statuses(doc)[joist.Name] == "OK"
    user.press("Close")
    user.undo()
    assert statuses(doc)[joist.Name] == "NG"
