"""The verdict that New Deck or Floor shows before anything is drawn."""

from support.widgets import shown

from BeamWorkbench.framing.check import check_frame
from BeamWorkbench.framing.settings.model_settings import Settings
from BeamWorkbench.gui.widgets.new.platform import PlatformDialog


def test_a_deck_is_not_offered_as_ok_where_the_sites_snow_may_fail_it():
    saved = Settings({"site": {"code": "IRC 2021", "ground_snow": "150 psf"}})
    dialog = shown(PlatformDialog(None, saved))
    drawn = check_frame(dialog.drawn.solids, dialog.drawn.settings(saved), assume_uses=False)
    assert {member.named.result.status for member in drawn.members} == {"OK", "UNCHECKED"}
    assert dialog.verdict.tag.status == "UNCHECKED"
    assert shown(PlatformDialog(None, Settings())).verdict.tag.status == "OK"
