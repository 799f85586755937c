"""Runs a reader in a Python of its own: a damaged file can crash a compiled library."""

from __future__ import annotations

import importlib
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

from ..engine.base.errors import InputError
from . import limits

Found = TypeVar("Found")
_SCRIPT = (
    "import sys; sys.path[:] = sys.argv[4:]; "
    "from BeamWorkbench.formats.apart import serve; serve(*sys.argv[1:4])"
)


def read_apart(reader: Callable[[bytes], Found], data: bytes, library: str) -> Found:
    """Where no Python can be started, it is read in this one."""
    with tempfile.TemporaryDirectory(prefix="beam-workbench-", ignore_cleanup_errors=True) as name:
        folder, paths = Path(name), [str(Path(__file__).parents[2]), *map(str, sys.path)]
        (folder / "data").write_bytes(data)
        try:
            subprocess.run(
                [_python(), "-c", _SCRIPT, reader.__module__, reader.__name__, name, *paths],
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=limits.SECONDS,
                creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
            )
        except subprocess.TimeoutExpired:
            raise InputError(f"{library} did not read the file in {limits.SECONDS} s.") from None
        except OSError:
            pass
        if (folder / "answer").exists():
            found, error = pickle.loads((folder / "answer").read_bytes())
            if error:
                raise InputError(error)
            return found
        if (folder / "started").exists():
            raise InputError(f"{library} crashed on this file, which may be damaged.")
    return reader(data)


def _python() -> str:
    """In FreeCAD, `sys.executable` is FreeCAD itself."""
    if Path(sys.executable or "").name.lower().startswith("python"):
        return sys.executable
    names = ("bin/python{}.{}".format(*sys.version_info), "python.exe", "bin/python.exe")
    places = [Path(sys.prefix, name) for name in names]
    return str(next((path for path in places if path.is_file()), places[0]))


def serve(module: str, function: str, name: str) -> None:
    folder, reader = Path(name), getattr(importlib.import_module(module), function)
    (folder / "started").touch()
    try:
        answer = reader((folder / "data").read_bytes()), ""
    except InputError as error:
        answer = None, str(error)
    (folder / "draft").write_bytes(pickle.dumps(answer))
    (folder / "draft").replace(folder / "answer")
