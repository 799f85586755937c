"""The demo's deck has both OK and NG members, and sizing cures it."""

import pytest

from BeamWorkbench.document.resize import apply_resize, plan_resize
from BeamWorkbench.document.solids import read_solids
from BeamWorkbench.framing.check import check_frame
from BeamWorkbench.framing.compare import broken_contacts
from BeamWorkbench.framing.settings import Settings
from BeamWorkbench.framing.sizing import size_members


@pytest.mark.parametrize("face", ["bottom", "top"])
def test_sizing_takes_the_deck_from_ng_to_all_ok(doc, example, face):
    settings = Settings(example("deck"))
    before = check_frame(read_solids(doc), settings)
    failing = [m.piece.key for m in before.members if m.named.result.status == "NG"]
    assert len(failing) == 3
    assert {m.named.result.status for m in before.members} == {"OK", "NG"}

    best = size_members(before, failing, settings)[0]
    assert (best.size, best.plies) == ("2x10", 1)
    section = settings.catalog.find(best.material).section(best.size)
    apply_resize(plan_resize(doc, before.frame, failing[0], section, face))
    after = check_frame(read_solids(doc), settings, previous=before)
    assert [m.named.result.status for m in after.members] == ["OK"] * len(before.members)
    assert face == "top" or not broken_contacts(before.frame, after.frame)
