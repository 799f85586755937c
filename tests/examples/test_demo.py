"""The demo's deck has both OK and NG members, and sizing fixes it."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from BeamWorkbench.document.resize import apply_resize, plan_resize
from BeamWorkbench.document.solids import read_solids
from BeamWorkbench.framing.check import check_frame
from BeamWorkbench.framing.compare import broken_contacts
from BeamWorkbench.framing.settings.model_settings import Settings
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
    if face == "top":  # the deeper joists now run into the beam, and one of the two must be cut
        assert broken_contacts(before.frame, after.frame)
        assert "Which member is cut" in after.questions[0].text
    else:
        assert [m.named.result.status for m in after.members] == ["OK"] * len(before.members)
        assert not broken_contacts(before.frame, after.frame)


def test_without_a_display_the_demo_prints_the_table_and_writes_the_reports(tmp_path):
    script = Path(__file__).parents[2] / "examples" / "demo.py"
    env = {
        **os.environ,
        "PYTHONPATH": os.environ.get("FREECAD_LIB", "/usr/lib/freecad/lib"),
        "QT_QPA_PLATFORM": "offscreen",
        "BEAM_WORKBENCH_DEMO_OUT": str(tmp_path),
    }
    done = subprocess.run([sys.executable, script], env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "14 OK, 3 NG, 0 unchecked" in done.stdout
    written = {file.name for file in tmp_path.iterdir()}
    assert {"deck.FCStd", "J10.html", "J10.pdf", "package.pdf", "schedule.csv"} <= written
