"""docs/tutorial.md can be followed, and shows the pictures that its script makes."""

import re
import subprocess
import sys

from support.jobs import ROOT


def test_the_tutorial_runs_from_an_empty_document_to_the_package(tmp_path):
    subprocess.run([sys.executable, ROOT / "scripts" / "tutorial_images.py", tmp_path], check=True)
    made = {path.name for path in tmp_path.iterdir()}
    shown = re.findall(r"\(images/(.+?)\)", (ROOT / "docs" / "tutorial.md").read_text("utf-8"))
    assert made == {*shown, "screenshot.png"}
    assert made <= {path.name for path in (ROOT / "docs" / "images").iterdir()}
