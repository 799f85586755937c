"""Files in the making. They replace the earlier ones all together, or not at all.

They wait in a hidden folder beside their place. That folder holds all that is needed to undo a
replacement that was cut short, so another process can clear up after one that was killed.
"""

from __future__ import annotations

import json
import os
import shutil
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from .errors import InputError
from .messages import printable

# Held for each step on disk. A thread that takes it can clear up and end the process in between.
STEP = threading.RLock()
_numbers = count()
_folders: set[Path] = set()


def new_run() -> str:
    return os.urandom(4).hex()


run = new_run()  # in the name of each draft; a child process is given its own by its parent


def draft_path(folder: Path, suffix: str = "") -> Path:
    """A free name in the folder, which `sweep` knows."""
    _folders.add(folder)
    return folder / f".beam-{run}-{next(_numbers)}{suffix}"


def sweep(folder: Path, of_run: str) -> None:
    """Removes the drafts of a run that was stopped, and puts back what it had begun to replace."""
    with suppress(OSError):
        for draft in list(folder.glob(f".beam-{of_run}-*")):
            with suppress(OSError):
                _discard(draft) if draft.is_dir() else draft.unlink()


def sweep_own() -> None:
    for folder in list(_folders):
        sweep(folder, run)


class Drafts:
    """Raises InputError for a file that cannot be written."""

    def __init__(self) -> None:
        self._stages: dict[Path, Path] = {}
        self._paths: dict[Path, None] = {}

    def write(self, path: Path, data: bytes) -> None:
        with STEP, _explained(path):
            if path.exists():  # now, and not after all the others have been made
                path.open("ab").close()
            if path.parent not in self._stages:
                stage = self._stages[path.parent] = draft_path(path.parent)
                (stage / "new").mkdir(parents=True)
            (self._stages[path.parent] / "new" / path.name).write_bytes(data)
            self._paths[path] = None

    def commit(self) -> None:
        """Windows lets a file that is open elsewhere be written to, but not be replaced.

        So the earlier files all move aside before the first new one takes its place.
        """
        staged = {path: self._stages[path.parent] for path in self._paths}
        several = len(staged) > 1  # one alone is replaced in a single step
        with STEP:
            for folder, stage in self._stages.items() if several else ():
                with _explained(folder):
                    (stage / "old").mkdir()
                    names = [path.name for path in staged if path.parent == folder]
                    (stage / "list").write_text(json.dumps(names), "ascii")
                    (stage / "list").replace(stage / "replacing")
            for path, stage in staged.items() if several else ():
                with _explained(path), suppress(FileNotFoundError):
                    os.replace(path, stage / "old" / path.name)
            for path, stage in staged.items():
                with _explained(path):
                    os.replace(stage / "new" / path.name, path)
            for folder, stage in self._stages.items():
                with _explained(folder):
                    (stage / "replacing").unlink(missing_ok=True)

    def close(self) -> None:
        with STEP:
            for stage in self._stages.values():
                try:
                    _discard(stage)
                except OSError as error:
                    raise InputError(
                        f"The earlier files could not all be put back ({error.strerror}). "
                        f"The rest are in {printable(str(stage / 'old'))}."
                    ) from None


def _discard(stage: Path) -> None:
    """This can itself be cut short and begun again. It deletes no file that it did not put back."""
    if os.path.exists(stage / "replacing"):
        for name in json.loads((stage / "replacing").read_bytes()):
            path, new, old = stage.parent / name, stage / "new" / name, stage / "old" / name
            if not new.exists():
                with suppress(FileNotFoundError):
                    os.replace(path, new)
            if os.path.lexists(old):
                os.replace(old, path)
        (stage / "replacing").unlink()
    shutil.rmtree(stage, ignore_errors=True)


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        hint = " If it is open in another program, close it." * isinstance(error, PermissionError)
        raise InputError(f"Cannot write {printable(str(path))}: {cause}.{hint}") from None
