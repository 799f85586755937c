"""The reports that earlier exports left in a folder."""

from __future__ import annotations

from collections.abc import Collection
from contextlib import suppress
from pathlib import Path

_PROGRAM = "Beam Workbench"
_HEAD = 16_384  # bytes, within which a file says what made it
_SIGNS = {
    ".html": (f'name="generator" content="{_PROGRAM}'.encode(),),
    ".pdf": (
        b"/Creator (\xfe\xff" + _PROGRAM.encode("utf-16-be"),
        b"/Creator (" + _PROGRAM.encode(),
    ),
    ".svg": (f"<desc>{_PROGRAM}".encode(),),
    ".dxf": (_PROGRAM.encode(),),
    ".csv": (b'"Mark","Label","Role","Size"',),
}


def leftovers(folder: Path, written: Collection[Path]) -> list[Path]:
    """Ours are told by their contents, so the user's other files are not named."""
    try:
        # By inode: where letter case is ignored, a file keeps the spelling that it first had.
        fresh = {(path.name.casefold(), path.stat().st_ino) for path in written}
        files = sorted(path for path in folder.iterdir() if path.is_file())
        others = [p for p in files if (p.name.casefold(), p.stat().st_ino) not in fresh]
    except OSError:
        return []
    return list(filter(_is_report, others))


def _is_report(path: Path) -> bool:
    if signs := _SIGNS.get(path.suffix.lower()):
        with suppress(OSError), path.open("rb") as file:
            head = file.read(_HEAD)
            return any(sign in head for sign in signs)
    return False
