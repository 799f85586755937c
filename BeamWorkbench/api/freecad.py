"""Finds FreeCAD, and runs a request in it.

It runs as a child process, because a damaged model can crash it and it prints to standard output.
"""

from __future__ import annotations

import json
import os
import re
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from ..engine.base import drafts
from ..engine.base.errors import InputError
from ..engine.base.messages import printable
from . import lifeline, snap
from .request import Outcome, Request

OVERRIDE = "BEAM_WORKBENCH_FREECAD"
TIMEOUT = "BEAM_WORKBENCH_TIMEOUT"
_DEFAULT_TIMEOUT = 3600.0  # s
_PATIENCE = 5.0  # s, for a FreeCAD that was stopped to end

_NAMES = ("freecadcmd", "FreeCADCmd", "freecad.cmd", "freecadcmd-daily")
_INSIDE = ("", "bin", "usr/bin", "Contents/Resources/bin", "Contents/MacOS")
# These would make FreeCAD's Python load the libraries of the one that runs us.
_FOREIGN = ("PYTHONHOME", "PYTHONPATH", "VIRTUAL_ENV", "__PYVENV_LAUNCHER__")

# Loads this very copy of the package, and nothing that stands beside it. FreeCAD may have imported
# another from its Mod folder.
_SCRIPT = """\
import importlib.util, json, os, sys
for name in [name for name in sys.modules if name.split(".")[0] == "BeamWorkbench"]:
    del sys.modules[name]
spec = importlib.util.spec_from_file_location("BeamWorkbench", {package!a})
sys.modules["BeamWorkbench"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["BeamWorkbench"])
trouble = sys.modules["BeamWorkbench"]._python_trouble()
if trouble:
    with open(os.path.join({folder!a}, "answer.json"), "w") as file:
        json.dump(dict(error=[trouble]), file)
    os._exit(0)
importlib.import_module("BeamWorkbench.api.child").serve({folder!a}, {run!a})
"""


def _in_folder(folder: Path) -> str | None:
    places = (folder / inside / name for inside in _INSIDE for name in _NAMES)
    return next(filter(None, (_program(f"{p}{end}") for p in places for end in ("", ".exe"))), None)


def _program(path: str) -> str | None:
    return path if os.path.isfile(path) and os.access(path, os.X_OK) else None


def _installations(environ: Mapping[str, str], platform: str) -> list[Path]:
    """Where installers put FreeCAD, the newest first."""
    home = Path(environ.get("HOME") or Path.home())
    if platform == "win32":
        roots = [Path(environ[v]) for v in ("ProgramFiles", "LOCALAPPDATA") if v in environ]
        roots += [root / "Programs" for root in roots]
    elif platform == "darwin":
        roots = [Path("/Applications"), home / "Applications"]
    else:
        roots = [Path("/usr/lib"), Path("/usr/lib64"), Path("/opt"), home / "Applications", home]
    found = [path for root in roots for path in root.glob("[Ff]ree[Cc][Aa][Dd]*")]
    return sorted(found, key=lambda path: (_version(path), -len(path.name)), reverse=True)


def _version(path: Path) -> tuple[float, ...]:
    """What a macOS app says of itself, or else what its name says.

    One with no number counts as the newest: people rename the old app to make way for the new.
    """
    said = []
    if path.suffix == ".app":
        import plistlib

        with suppress(Exception):  # plistlib passes on the errors of each parser
            info = plistlib.loads((path / "Contents" / "Info.plist").read_bytes())
            said = [info.get(key) for key in ("CFBundleShortVersionString", "CFBundleVersion")]
    number = re.search(r"\d+(\.\d+)+", " ".join(map(str, (*said, path.name))))
    return tuple(map(float, number[0].split("."))) if number else (float("inf"),)


def _command(path: Path) -> list[str] | None:
    if path.is_dir():
        program = _in_folder(path)
        return [program] if program else None
    program = _program(str(path))
    if program and path.suffix.lower() == ".appimage":
        return [program, "freecadcmd"]
    return [program] if program else None


def find_freecad(
    environ: Mapping[str, str] = os.environ, platform: str = sys.platform
) -> list[str] | None:
    """The command that starts FreeCAD without its window."""
    search = environ.get("PATH", "")
    if named := environ.get(OVERRIDE):
        command = _command(Path(shutil.which(named, path=search) or named))
        if not command:
            raise InputError(f"{printable(named)} is not FreeCAD's freecadcmd or folder.", OVERRIDE)
        return command
    for name in _NAMES:
        if program := shutil.which(name, path=search):
            return [program]
    for path in _installations(environ, platform):
        if (path.is_dir() or path.suffix.lower() == ".appimage") and (command := _command(path)):
            return command
    flatpak = shutil.which("flatpak", path=search)
    for root in ("/var/lib", f"{environ.get('HOME')}/.local/share") if flatpak else ():
        for app in Path(root, "flatpak/app").glob("org.freecad*.FreeCAD"):
            access = ("--filesystem=host", f"--filesystem={tempfile.gettempdir()}")
            return [str(flatpak), "run", *access, "--command=FreeCADCmd", app.name]
    return None


def run_in_freecad(request: Request, command: list[str]) -> Outcome:
    package, run = Path(__file__).resolve().parents[1], drafts.new_run()
    if snap_name := snap.name_of(command[0]):
        sent = request.frame is not None or request.solids is not None
        snap.refuse_unseen("" if sent else request.model, request.out, request.save)
    place = snap.common_folder(snap_name) if snap_name else None
    with tempfile.TemporaryDirectory("", "beam-workbench-", place, True) as name:
        folder = Path(name)
        script, log, answer = folder / "beam_request.py", folder / "log", folder / "answer.json"
        start = (snap.within_sight(package, folder) if snap_name else package) / "__init__.py"
        script.write_text(_SCRIPT.format(package=str(start), folder=name, run=run), "ascii")
        (folder / "request.json").write_text(json.dumps(vars(request)), "ascii")
        try:
            with lifeline.hold(folder / "parent"):
                status = _wait([*command, str(script)], log)
        finally:
            if not answer.exists():  # it crashed, or was stopped
                lifeline.wait_for_end(folder / "child", _PATIENCE)
                for written in filter(None, (request.out, request.save)):
                    path = Path(written).resolve()
                    drafts.sweep(path if written == request.out else path.parent, run)
        if not answer.exists():
            raise InputError(_failure(status, (folder / "started").exists(), log))
        data = json.loads(answer.read_bytes())
    if "error" in data:
        raise InputError(*data["error"])
    return Outcome(**data)


def _wait(command: list[str], log: Path) -> int:
    environ = {name: value for name, value in os.environ.items() if name not in _FOREIGN}
    environ.update(PYTHONUTF8="1", OPENBLAS_NUM_THREADS="1")  # its threads only slow the start
    if sys.platform == "linux":
        environ.update(QT_QPA_PLATFORM="offscreen", LC_ALL="C.UTF-8")
    try:
        seconds = float(os.environ.get(TIMEOUT) or _DEFAULT_TIMEOUT)
    except ValueError:
        raise InputError("Give a number of seconds.", TIMEOUT) from None
    try:
        with log.open("wb") as out:
            process = subprocess.Popen(
                command,
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=out,
                env=environ,
                start_new_session=True,
            )
    except OSError as error:
        raise InputError(f"Cannot start {command[0]}: {error.strerror}. Set {OVERRIDE}.") from None
    try:
        return process.wait(seconds)
    except subprocess.TimeoutExpired:
        raise InputError(f"FreeCAD did not finish in {seconds:g} s. Raise {TIMEOUT}.") from None
    finally:
        if process.returncode is None:
            _kill(process)


def _kill(process: subprocess.Popen[bytes]) -> None:
    """With all that it started, since the command may be only a script that runs FreeCAD."""
    if sys.platform != "win32":
        with suppress(OSError):
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
    process.wait()


def _failure(status: int, started: bool, log: Path) -> str:
    how = (signal.strsignal(-status) if status < 0 else None) or f"status {status}"
    if started:
        return (
            f"FreeCAD crashed on this model ({how}). The file may be damaged, or from a newer "
            f"FreeCAD: open it in the FreeCAD that saved it, or name that one in {OVERRIDE}."
        )
    said = printable(log.read_bytes()[-2000:].decode("utf-8", "replace").strip().split("\n")[-1])
    return f"FreeCAD did not run the check ({how}: {said}). Name its freecadcmd in {OVERRIDE}."
