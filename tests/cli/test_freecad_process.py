"""The real FreeCAD as a child process: stopped, confined, without fonts, and too old."""

import os
import shutil
import signal
import subprocess
import sys
import time

import FreeCAD
import pytest
from support.jobs import FORMAT_1, ROOT, command, job
from support.modeling import boxes

BARE = (sys.executable, "-S")  # no Qt, so FreeCAD writes the reports

# FreeCAD stops at a call, and says so.
PAUSE = """
def pause(frame, event, _):
    import os, sys, time
    if frame.f_code.co_name == {function!r}:
        sys.settrace(None)
        open({home!r} + "/pid", "w").write(str(os.getpid()))
        os.rename({home!r} + "/pid", {home!r} + "/paused")
        time.sleep(120)
import sys
sys.settrace(pause)
"""


@pytest.fixture(scope="module")
def model(tmp_path_factory):
    doc, path = FreeCAD.newDocument(), tmp_path_factory.mktemp("deck") / "deck.FCStd"
    boxes(doc)
    doc.recompute()
    doc.saveAs(str(path))
    FreeCAD.closeDocument(doc.Name)
    return path


def with_addon(home, code):
    (home / "Mod" / "Fault").mkdir(parents=True)
    (home / "Mod" / "Fault" / "Init.py").write_text(code)
    return {"FREECAD_USER_HOME": str(home)}


def script(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{text}\n")
    path.chmod(0o755)
    return str(path)


def wait_until(condition):
    deadline = time.monotonic() + 100
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def is_running(pid):
    try:
        with open(f"/proc/{pid}/stat") as file:
            return file.read().rpartition(")")[2].split()[0] != "Z"
    except OSError:
        return False


# The time-out runs out at the moment that FreeCAD has paused.
TIMING_OUT = """
import os, subprocess, sys, time
from BeamWorkbench.cli.main import main
def wait(process, timeout=None, real=subprocess.Popen.wait):
    while timeout and not os.path.exists(os.environ["FREECAD_USER_HOME"] + "/go"):
        time.sleep(0.05)
    return real(process, timeout)
subprocess.Popen.wait = wait
sys.exit(main())
"""


@pytest.mark.parametrize(
    "stop,status,saving",
    [(signal.SIGTERM, 143, False), (signal.SIGKILL, -9, False), (0, 2, False), (0, 2, True)],
)
def test_a_stop_ends_freecad_and_leaves_no_draft(model, tmp_path, stop, status, saving):
    out, temporary = tmp_path / "out", tmp_path / "tmp"
    out.mkdir(), temporary.mkdir()
    (out / "B1.html").write_text("earlier")
    function = "_add_view_data" if saving else "_member_pdf"
    env = with_addon(tmp_path, PAUSE.format(function=function, home=str(tmp_path)))
    env["TMPDIR"], env["BEAM_WORKBENCH_TIMEOUT"] = str(temporary), "" if stop else "0.01"
    # As in an AppImage, what is started is not FreeCAD itself.
    env["BEAM_WORKBENCH_FREECAD"] = script(tmp_path / "run", 'freecadcmd "$@"; exit $?')
    args = (model, "--save", out / "a.FCStd") if saving else (model, "--out", out)
    start = ("-m", "BeamWorkbench") if stop else ("-c", TIMING_OUT)
    settings = ("--settings", FORMAT_1 / "settings.json")
    line = [*BARE, *start, "check", *args, *settings]
    with subprocess.Popen(line, cwd=ROOT, env=os.environ | env) as process:
        try:
            wait_until(lambda: (tmp_path / "paused").exists() or process.poll() is not None)
            assert len(list(out.iterdir())) == 2  # one is a draft
        finally:
            process.send_signal(stop) if stop else (tmp_path / "go").touch()
    assert process.returncode == status
    wait_until(lambda: not is_running((tmp_path / "paused").read_text()))
    assert [path.read_text() for path in out.iterdir()] == ["earlier"]
    assert not list(temporary.glob("beam-workbench-*"))


def test_a_freecad_with_an_old_python(model, tmp_path):
    env = with_addon(tmp_path, "import sys; sys.version_info = (3, 8, 10, 'final', 0)")
    done = command("check", model, env=env)
    assert (done.returncode, done.stdout) == (2, "")
    assert "this FreeCAD has Python 3.8. Install FreeCAD 1.0" in done.stderr


@pytest.mark.parametrize("python", [(sys.executable,), BARE])
def test_without_fonts_no_pdf_is_written(tmp_path, python):
    (tmp_path / "fonts.conf").write_text("<fontconfig></fontconfig>")
    env, out = {"FONTCONFIG_FILE": str(tmp_path / "fonts.conf")}, tmp_path / "out"
    done = command("check", "-", "--out", out, stdin=job(), python=python, env=env)
    assert done.returncode == 2 and "1 OK" in done.stdout
    assert "No PDF was written. PDFs need a font" in done.stderr
    assert (out / "B1.html").exists() and not list(out.glob("*.pdf"))


def test_a_snap(model, tmp_path):
    """A stand-in for its confinement takes our temporary folder and ~/.local away meanwhile."""
    home, temporary = tmp_path / "home", tmp_path / "tmp"
    installed = home / ".local" / "lib"
    for name in ("BeamWorkbench", "tables"):
        shutil.copytree(ROOT / name, installed / name)
    shutil.copy(model, home), temporary.mkdir()
    confined = script(
        tmp_path / "bin" / "freecad.cmd",
        'mv "$TMPDIR" "$TMPDIR.away"; mkdir "$TMPDIR"; mv ~/.local ~/.away; cd\n'
        'freecadcmd "$@"\n'
        'rm -rf "$TMPDIR" ~/.local; mv "$TMPDIR.away" "$TMPDIR"; mv ~/.away ~/.local',
    )
    env = {"HOME": str(home), "TMPDIR": str(temporary), "BEAM_WORKBENCH_FREECAD": confined}

    def check(*args):
        line = [*BARE, "-m", "BeamWorkbench", "check", *args]
        return subprocess.run(
            line, cwd=installed, env=os.environ | env, capture_output=True, text=True
        )

    done = check(home / model.name)
    assert done.returncode == 3 and "10 unchecked" in done.stdout, done.stderr
    assert not list((home / "snap" / "freecad" / "common").iterdir())
    for args in ([model], [home / model.name, "--out", home / ".reports"]):
        done = check(*args)
        assert done.returncode == 2 and f"Snap, which cannot see {args[-1]}" in done.stderr
