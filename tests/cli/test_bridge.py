import subprocess
import sys

from support.jobs import ROOT


def test_the_example_host_colors_its_timbers():
    command = [sys.executable, "examples/bridge/host.py", sys.executable, "-m", "BeamWorkbench"]
    lines = subprocess.check_output(command, cwd=ROOT, text=True).splitlines()
    assert [line.split()[:3] for line in lines] == [
        ["101", "green", "bending"],
        ["102", "red", "bending"],
        ["103", "gray", "bearing:"],
    ]
