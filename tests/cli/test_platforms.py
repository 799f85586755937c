"""The command line on other people's machines. scripts/test-windows runs this on Windows too."""

import os
import subprocess
import sys

import pytest
from support.jobs import ROOT, command, job

from BeamWorkbench.api import lifeline
from BeamWorkbench.cli.main import main

# What Windows gives a pipe in the United States is no more than this gives one on Linux.
LEGACY = {"PYTHONUTF8": "0", "LC_ALL": "C", "PYTHONCOERCECLOCALE": "0"}


def prepared(code):
    """A Python that runs the code, and then the command line."""
    run = (
        "import runpy, sys\ndel sys.argv[1:3]\nrunpy.run_module('BeamWorkbench', None, '__main__')"
    )
    return sys.executable, "-c", f"{code}\n{run}"


def test_an_old_python_is_told_what_is_needed():
    """scripts/test-windows has a real 3.8. Elsewhere this Python claims to be one."""
    real = os.environ.get("BEAM_WORKBENCH_OLD_PYTHON")
    python = (real,) if real else prepared("import sys; sys.version_info = (3, 8, 10)")
    done = command("check", "-", stdin=job(), python=python)
    assert (done.returncode, done.stdout) == (2, "")
    assert "needs Python 3.10 or later, and this is Python 3.8" in done.stderr
    claim = "" if real else "import sys; sys.version_info = (3, 8, 10)\n"
    code = f"{claim}import BeamWorkbench.gui.resources\nfrom BeamWorkbench import check_job"
    done = subprocess.run([python[0], "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert "ImportError: Beam Workbench needs Python 3.10" in done.stderr


def test_redirected_text_is_utf_8():
    given = job({"name": "Балка"}, {"name": "木梁", "size": "?"})
    done = command("check", "-", stdin=given, env=LEGACY)
    assert "Балка" in done.stdout and "木梁: size" in done.stderr


def test_names_stay_apart_in_an_encoding_that_lacks_them():
    done = command("check", "-", stdin=job({"name": "Б1"}), env={"PYTHONIOENCODING": "cp1252"})
    assert "\\u04111" in done.stdout


def test_a_drive_that_is_not_there(monkeypatch, capsys):
    if sys.platform != "win32":  # where the root always is
        monkeypatch.setattr(os.path, "exists", lambda path: False)
    assert main(["check", str(ROOT / "tests/data/format_1/job.json"), "--out", "Q:/reports"]) == 2
    assert "--out: There is no drive" in capsys.readouterr().err


def test_qt_that_aborts_as_it_starts(tmp_path):
    env = {"QT_QPA_PLATFORM": "missing"}
    python = prepared(  # so that on Linux too Qt is left to choose its platform
        "import sys, types, BeamWorkbench.report.paint as paint\n"
        "paint.sys = types.SimpleNamespace(platform='win32', stderr=sys.stderr)"
    )
    done = command("check", "-", "--out", tmp_path, stdin=job(), python=python, env=env)
    assert (done.returncode, done.stdout) == (2, "")
    assert "platform plugin" in done.stderr and "aborted by a library" in done.stderr


@pytest.mark.parametrize(
    "stop,status", [("os.abort()", 2), ("signal.raise_signal(signal.SIGTERM)", 143)]
)
def test_a_stop_amid_the_reports_leaves_no_draft(tmp_path, stop, status):
    (tmp_path / "B1.html").write_text("earlier")
    python = prepared(
        "import os, signal, BeamWorkbench.report.export as export\n"
        f"export.schedule_csv = lambda rows: {stop}"
    )
    done = command("check", "-", "--out", tmp_path, stdin=job(), python=python)
    assert (done.returncode, done.stdout) == (status, "")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["earlier"]


def test_a_script_that_no_font_has_is_named(tmp_path):
    """A letter of Nushu. Cyrillic is in every usual font."""
    done = command("check", "-", "--out", tmp_path, stdin=job({"name": "Б \U0001b170"}))
    assert done.returncode == 0 and (tmp_path / "package.pdf").exists()
    assert "print as boxes in a PDF: \U0001b170. Install a font" in done.stderr


def test_a_lifeline_lasts_as_long_as_its_process(tmp_path):
    code = (
        "import pathlib, sys; from BeamWorkbench.api.lifeline import hold\n"
        "held = hold(pathlib.Path(sys.argv[1])); print(flush=True); input()"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", code, tmp_path / "l"], cwd=ROOT, **pipes) as other:
        other.stdout.readline()
        assert lifeline._is_held(tmp_path / "l")
        other.kill()
    lifeline.wait_for_end(tmp_path / "l", 60)
    assert not lifeline._is_held(tmp_path / "l")
