"""Tells one process whether another still runs, by a lock that the system frees when that one ends.

A process id would not do: a Snap, a Flatpak or an AppImage stands between the two.
"""

from __future__ import annotations

import sys
import time
from pathlib import Path
from typing import BinaryIO

_POLL = 0.05  # s


def _lock(file: BinaryIO) -> None:
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
    else:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)


def hold(path: Path) -> BinaryIO:
    """Until the file that is returned is closed. Where a disk has no locks, it leaves no file."""
    file = path.open("wb")
    try:
        _lock(file)
    except OSError:
        file.close()
        path.unlink()
    return file


def _is_held(path: Path) -> bool:
    try:
        with path.open("r+b") as file:
            _lock(file)
    except FileNotFoundError:
        return False
    except OSError:
        return True
    return False


def wait_for_end(path: Path, seconds: float = float("inf")) -> None:
    deadline = time.monotonic() + seconds
    while _is_held(path) and time.monotonic() < deadline:
        time.sleep(_POLL)
