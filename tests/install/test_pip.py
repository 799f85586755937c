"""A wheel and the repository each install a command that works away from the checkout."""

import json
import os
import subprocess
import sys

import pytest
from support.jobs import ROOT, job

PIP = (sys.executable, "-m", "pip", "--quiet")
MAKE_MODEL = """\
import FreeCAD
doc = FreeCAD.newDocument()
box = doc.addObject("Part::Box", "Joist")
box.Length, box.Width, box.Height = 3000, 38.1, 234.95
doc.recompute()
doc.saveAs({path!r})
"""


def wheel(folder):
    subprocess.run([*PIP, "wheel", "--no-deps", "--wheel-dir", folder, ROOT], check=True)
    return next(folder.glob("beam_workbench-*.whl"))


@pytest.mark.parametrize("source", [wheel, lambda _: f"git+{ROOT.as_uri()}"], ids=["wheel", "git"])
def test_the_installed_command(tmp_path, source):
    env = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}

    def run(*command, **keywords):
        return subprocess.run(command, cwd=tmp_path, env=env, stdout=subprocess.PIPE, **keywords)

    run(sys.executable, "-m", "venv", "env", check=True)
    run(tmp_path / "env/bin/pip", "install", "--quiet", source(tmp_path), check=True)
    program = tmp_path / "env/bin/beam-workbench"

    stdin = json.dumps(job()).encode()
    done = run(program, "check", "-", "--json", "--out", "out", input=stdin, check=True)
    assert json.loads(done.stdout)["members"][0]["csi"] == pytest.approx(0.82, abs=0.005)
    assert (tmp_path / "out/B1.pdf").read_bytes().startswith(b"%PDF")

    (tmp_path / "make_model.py").write_text(MAKE_MODEL.format(path=str(tmp_path / "one.FCStd")))
    run("freecadcmd", "make_model.py", stdin=subprocess.DEVNULL, check=True)
    done = run(program, "check", "one.FCStd", "--json", "--out", "out")
    assert "class Camera" in (tmp_path / "out/frame.html").read_text(encoding="utf-8")
    assert (done.returncode, json.loads(done.stdout)["members"][0]["label"]) == (3, "Joist")
