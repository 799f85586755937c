"""FreeCAD as a Snap, which has a temporary folder of its own and sees only some of the user's."""

from __future__ import annotations

import os
import shutil
import sys
from pathlib import Path

from ..engine.base.errors import InputError
from ..engine.base.messages import printable

_DRIVES = ("/media", "/run/media", "/mnt")


def name_of(program: str) -> str:
    """The Snap that a command such as /snap/bin/freecad.cmd starts; empty if it is none."""
    path = Path(program)
    is_snap = path.name == "freecad.cmd" or Path(os.path.realpath(path)).name == "snap"
    return path.name.partition(".")[0] if is_snap and sys.platform == "linux" else ""


def common_folder(name: str) -> Path:
    """The one that is the same inside the Snap and outside it."""
    folder = Path.home() / "snap" / name / "common"
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def _is_at_home(path: Path) -> bool:
    home = Path.home().resolve()
    return path.is_relative_to(home) and not str(path.relative_to(home)).startswith(".")


def refuse_unseen(*names: str) -> None:
    """It would write into its own /tmp without complaint, where the user finds nothing."""
    for name in filter(None, names):
        path = Path(name).resolve()
        at_home = path == Path.home().resolve() or _is_at_home(path)
        if not at_home and not any(map(path.is_relative_to, _DRIVES)):
            raise InputError(
                f"FreeCAD is installed as a Snap, which cannot see {printable(name)}. "
                "Use a folder in your home folder whose name does not start with a dot."
            )


def within_sight(package: Path, folder: Path) -> Path:
    """The package or, since pipx puts it under ~/.local, a copy of it in the folder."""
    if _is_at_home(package):
        return package
    copy = folder / package.name
    shutil.copytree(package, copy)
    for data in ("tables", "icons"):  # which a wheel has inside the package
        if not (copy / data).exists() and (package.parent / data).is_dir():
            shutil.copytree(package.parent / data, copy / data)
    return copy
