"""Files are replaced all together or not at all, wherever that is cut short."""

import os
import subprocess
import sys
from itertools import count

import pytest
from support.jobs import ROOT

from BeamWorkbench.engine.base import drafts
from BeamWorkbench.engine.base.errors import InputError
from BeamWorkbench.report.files import writing

EARLIER = {"a": b"earlier", "c": b"earlier", ".beam-of the user": b"own"}
MOVES = 7  # the list, three files aside, and three into place

KILLED = """
import os, sys
from pathlib import Path
from BeamWorkbench.engine.base import drafts

def replace(source, target, moves=iter(range(99)), real=os.replace):
    if next(moves) == int(sys.argv[2]):
        os._exit(9)
    real(source, target)

os.replace, drafts.run, made = replace, "test", drafts.Drafts()
for name in "abc":
    made.write(Path(sys.argv[1], name), b"new")
made.commit()
"""


def contents(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def folder(tmp_path):
    for name, data in EARLIER.items():
        (tmp_path / name).write_bytes(data)
    return tmp_path


def write_all(folder):
    with writing() as write:
        for name in "abc":
            write(folder / name, b"new")


def refuse(monkeypatch, which):
    moves, real = count(), os.replace

    def replace(source, target):
        if which(next(moves)):
            raise PermissionError(13, "Access is denied")
        real(source, target)

    monkeypatch.setattr(os, "replace", replace)


def test_all_are_replaced(folder):
    write_all(folder)
    assert contents(folder) == EARLIER | dict.fromkeys("abc", b"new")


@pytest.mark.parametrize("move", range(1, MOVES))
def test_a_move_that_is_refused_changes_nothing(folder, move, monkeypatch):
    refuse(monkeypatch, lambda number: number == move)
    with pytest.raises(InputError, match="open in another program"):
        write_all(folder)
    assert contents(folder) == EARLIER


def test_what_cannot_be_put_back_is_kept(folder, monkeypatch):
    refuse(monkeypatch, lambda number: number >= MOVES - 1)
    with pytest.raises(InputError, match="could not all be put back"):
        write_all(folder)
    assert [path.read_bytes() for path in folder.glob("*/old/*")] == [b"earlier"] * 2


def test_a_file_that_a_viewer_holds_open(folder):
    """Windows refuses to replace it, and Linux does not. Neither leaves a mixture."""
    with (folder / "c").open("rb"):
        if sys.platform == "win32":
            with pytest.raises(InputError, match=r"Cannot write .*c: .*close it"):
                write_all(folder)
        else:
            write_all(folder)
    new = {} if sys.platform == "win32" else dict.fromkeys("abc", b"new")
    assert contents(folder) == EARLIER | new


@pytest.mark.parametrize("move", range(1, MOVES))
def test_another_process_undoes_what_a_killed_one_began(folder, move):
    assert subprocess.call([sys.executable, "-c", KILLED, folder, str(move)], cwd=ROOT) == 9
    drafts.sweep(folder, "another")
    assert contents(folder) != EARLIER
    drafts.sweep(folder, "test")
    assert contents(folder) == EARLIER
