import os
import subprocess
import sys

from support.jobs import ROOT


def printed(example):
    command = [sys.executable, f"examples/bridge/{example}", sys.executable, "-m", "BeamWorkbench"]
    environ = {**os.environ, "BEAM_WORKBENCH_FREECAD": "no such program"}
    return subprocess.check_output(command, cwd=ROOT, env=environ, text=True).splitlines()


def test_the_example_host_answers_a_question_and_colors_its_frame():
    question, *lines = printed("host.py")
    assert question.startswith("What lumber") and lines[2].startswith("105 red")  # the 2x4
    assert [line.split()[0] for line in lines if "green" in line] == ["103", "104", "106", "107"]
    assert all(line in (ROOT / "docs/bridge.md").read_text() for line in lines)


def test_the_example_host_colors_its_single_beams():
    assert [line.split()[:3] for line in printed("beams.py")] == [
        ["101", "green", "bending"],
        ["102", "red", "bending"],
        ["103", "gray", "bearing:"],
    ]
