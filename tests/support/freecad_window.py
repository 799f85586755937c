"""Starts FreeCAD's window on a display of its own, with the add-on copied into its Mod folder."""

import json
import os
import shutil
import signal
import subprocess
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
ADD_ON = (
    "BeamWorkbench", "docs", "examples", "icons", "tables", "Init.py", "InitGui.py", "package.xml",
    "LICENSE",
)  # fmt: skip
PATIENCE = 900  # seconds for one request, on the slowest machine

# The Start page of 0.20 aborts as root, and animations only cost time.
_PREFERENCES = """<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<FCParameters><FCParamGroup Name="Root"><FCParamGroup Name="BaseApp">
<FCParamGroup Name="Preferences">
<FCParamGroup Name="General"><FCText Name="AutoloadModule">PartWorkbench</FCText></FCParamGroup>
<FCParamGroup Name="Document"><FCBool Name="AutoSaveEnabled" Value="0"/></FCParamGroup>
<FCParamGroup Name="OutputWindow">
<FCBool Name="checkShowReportViewOnError" Value="0"/>
<FCBool Name="checkShowReportViewOnWarning" Value="0"/></FCParamGroup>
<FCParamGroup Name="View"><FCBool Name="UseAutoRotation" Value="0"/>
<FCBool Name="UseNavigationAnimations" Value="0"/></FCParamGroup>
<FCParamGroup Name="Mod"><FCParamGroup Name="Start">
<FCBool Name="ShowOnStartup" Value="0"/></FCParamGroup></FCParamGroup>
</FCParamGroup></FCParamGroup></FCParamGroup></FCParameters>
"""


def start(script, home, **variables):
    """Runs a script in the window. What FreeCAD prints goes to `home`/log."""
    add_on = home / "Mod" / "BeamWorkbench"
    add_on.mkdir(parents=True)
    for name in ADD_ON:
        copy = shutil.copytree if (ROOT / name).is_dir() else shutil.copy
        copy(ROOT / name, add_on / name)
    (home / "user.cfg").write_text(_PREFERENCES)
    dropped = ("QT_", "XDG_", "PYTEST_", "PYTHON", "WAYLAND_")
    env = {name: value for name, value in os.environ.items() if not name.startswith(dropped)}
    env |= dict.fromkeys(("HOME", "FREECAD_USER_HOME", "TMPDIR"), str(home)) | variables
    screen = ["xvfb-run", "-a", "-s", "-screen 0 1500x950x24 -dpi 96"]
    command = [*screen, "freecad", "-u", str(home / "user.cfg"), str(script)]
    with (home / "log").open("w") as log:
        return subprocess.Popen(
            command, env=env, cwd=home, stdout=log, stderr=log, start_new_session=True
        )


def stop(process):
    if process.poll() is None:
        os.killpg(process.pid, signal.SIGTERM)
    process.wait()


class Window:
    """Runs tests in one FreeCAD, through tests/support/window_server.py."""

    def __init__(self, home):
        self.home, self._read = home, 0
        server = ROOT / "tests" / "support" / "window_server.py"
        self.process = start(
            server, home, BEAM_WORKBENCH_HOME=str(home), BEAM_WORKBENCH_CLIENT=str(os.getpid())
        )

    def run(self, test):
        """The outcome, what pytest had to say, and what FreeCAD printed meanwhile."""
        request, answer = self.home / "request", self.home / "answer"
        request.with_suffix(".new").write_text(test)
        request.with_suffix(".new").replace(request)
        deadline = time.monotonic() + PATIENCE
        while not answer.exists():
            if self.process.poll() is not None or time.monotonic() > deadline:
                stop(self.process)
                return "failed", "FreeCAD crashed or hung.", self._news()
            time.sleep(0.05)
        outcome, text, console = json.loads(answer.read_text())
        answer.unlink()
        return outcome, text, console + self._news()

    def _news(self):
        log = (self.home / "log").read_text(errors="replace")
        news, self._read = log[self._read :], len(log)
        return news
