"""The site, given in the Loads tab and in the model's settings."""

import pytest
from support.widgets import choose, click, type_in

from BeamWorkbench.document import store


@pytest.fixture(autouse=True)
def laptop(user):
    with user.on_a_laptop():
        yield


def test_the_site_replaces_the_presets_snow_in_one_undo_step(user):
    doc = user.example("house")
    editor = user.window.panel.loads.editor
    before = user.session.shown.balance["S"].applied
    user.click_tab(user.window.panel.loads)
    user.click_on(editor.site.header)
    rows = editor.site.rows
    choose(rows["code"].field, "IRC 2021")
    for key, text in (("ground_snow", "20"), ("Ce", "1"), ("Ct", "1")):
        type_in(rows[key].field, text)
    user.screenshot("site_in_loads_tab")
    user.click_on(editor.apply_button)
    user.wait(lambda: user.session.shown.site is not None)
    assert user.session.shown.balance["S"].applied == pytest.approx(before * 14 / 25)
    assert "S" not in store.read_settings(doc)["roof"] and doc.UndoNames[0] == "Loads"

    editor.site.set_open(False)
    (roof,) = (block for block in editor.blocks if block.group.use == "roof")
    for _ in range(3):
        click(roof.values.layers.add_button)
    user.screenshot("layers")
    user.click_on(editor.apply_button)
    user.wait(lambda: "Asphalt shingles" in " ".join(user.session.shown.criteria))

    user.command("Beam_ModelSettings")
    user.screenshot("site_in_settings")
    choose(user.panel.site.rows["code"].field, "IRC 2015")
    user.press("Ok")
    user.wait(lambda: user.session.shown.members[0].named.result.member.edition == "2015")
