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
from collections.abc import Iterator, Mapping
from pathlib import Path

from ..engine.base.errors import InputError
from ..engine.base.messages import printable
from .request import Outcome, Request

OVERRIDE = "BEAM_WORKBENCH_FREECAD"
TIMEOUT = "BEAM_WORKBENCH_TIMEOUT"
_DEFAULT_TIMEOUT = 3600.0  # s

_NAMES = ("freecadcmd", "FreeCADCmd", "freecad.cmd", "freecadcmd-daily")
_INSIDE = ("", "bin", "usr/bin", "Contents/Resources/bin", "Contents/MacOS")
# These would make FreeCAD's Python load the libraries of the one that runs us.
_FOREIGN = ("PYTHONHOME", "PYTHONPATH", "VIRTUAL_ENV", "__PYVENV_LAUNCHER__")

# Loads this very copy of the package, and nothing that stands beside it. FreeCAD may have imported
# another from its Mod folder.
_SCRIPT = """\
import importlib.util, sys
for name in [name for name in sys.modules if name.split(".")[0] == "BeamWorkbench"]:
    del sys.modules[name]
spec = importlib.util.spec_from_file_location("BeamWorkbench", {package!a})
sys.modules["BeamWorkbench"] = importlib.util.module_from_spec(spec)
spec.loader.exec_module(sys.modules["BeamWorkbench"])
importlib.import_module("BeamWorkbench.api.child").serve({folder!a})
"""


def _in_folder(folder: Path) -> str | None:
    places = (folder / inside / name for inside in _INSIDE for name in _NAMES)
    return next(filter(None, (_program(f"{p}{end}") for p in places for end in ("", ".exe"))), None)


def _program(path: str) -> str | None:
    return path if os.path.isfile(path) and os.access(path, os.X_OK) else None


def _installations(environ: Mapping[str, str], platform: str) -> Iterator[Path]:
    """Where installers put FreeCAD, the newest first in each place."""
    home = Path(environ.get("HOME") or Path.home())
    if platform == "win32":
        roots = [Path(environ[v]) for v in ("ProgramFiles", "LOCALAPPDATA") if v in environ]
        roots += [root / "Programs" for root in roots]
    elif platform == "darwin":
        roots = [Path("/Applications"), home / "Applications"]
    else:
        roots = [Path("/usr/lib"), Path("/usr/lib64"), Path("/opt"), home / "Applications", home]
    for root in roots:
        found = root.glob("[Ff]ree[Cc][Aa][Dd]*")
        yield from sorted(found, key=lambda p: list(map(int, re.findall(r"\d+", p.name))))[::-1]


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
    with tempfile.TemporaryDirectory(prefix="beam-workbench-", ignore_cleanup_errors=True) as name:
        folder = Path(name)
        script, log, answer = folder / "beam_request.py", folder / "log", folder / "answer.json"
        package = Path(__file__).resolve().parents[1] / "__init__.py"
        script.write_text(_SCRIPT.format(package=str(package), folder=name), "ascii")
        (folder / "request.json").write_text(json.dumps(vars(request)), "ascii")
        status = _wait([*command, str(script)], log)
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
            return subprocess.run(
                command,
                stdin=subprocess.DEVNULL,
                stdout=out,
                stderr=out,
                env=environ,
                timeout=seconds,
            ).returncode
    except subprocess.TimeoutExpired:
        raise InputError(f"FreeCAD did not finish in {seconds:g} s. Raise {TIMEOUT}.") from None
    except OSError as error:
        raise InputError(f"Cannot start {command[0]}: {error.strerror}. Set {OVERRIDE}.") from None


def _failure(status: int, started: bool, log: Path) -> str:
    how = (signal.strsignal(-status) if status < 0 else None) or f"status {status}"
    if started:
        return (
            f"FreeCAD crashed on this model ({how}). The file may be damaged, or from a newer "
            f"FreeCAD: open it in the FreeCAD that saved it, or name that one in {OVERRIDE}."
        )
    said = printable(log.read_bytes()[-2000:].decode("utf-8", "replace").strip().split("\n")[-1])
    return f"FreeCAD did not run the check ({how}: {said}). Name its freecadcmd in {OVERRIDE}."
