"""Files: their names, and what a failed export leaves."""

import errno
from dataclasses import replace
from pathlib import Path

import pytest
from support.reports import PROJECT, member, pdf_pages

from BeamWorkbench.engine.base.errors import InputError
from BeamWorkbench.report import export as exporting
from BeamWorkbench.report.export import export, export_member, export_package
from BeamWorkbench.report.files import file_stem, file_stems


def contents(folder):
    return {path.name: path.is_file() and path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def earlier(tmp_path):
    for name in ("A.html", "A.pdf", "B.html", "package.pdf", "schedule.csv"):
        (tmp_path / name).write_text("earlier")
    return contents(tmp_path)


@pytest.fixture(scope="module")
def members():
    return [member(name="A"), member(name="B", size="2x6")]


@pytest.mark.parametrize(
    ("name", "stem"),
    [
        ("J1", "J1"),
        ("Träger 2.5", "Träger 2.5"),
        ("../../etc/passwd", "_.._etc_passwd"),
        ('C:\\a|b?*<>"', "C__a_b_____"),
        ("con", "_con"),
        ("LPT1.old", "_LPT1.old"),
        ("NUL .x", "_NUL .x"),
        ("console", "console"),
        ("-rf", "rf"),
        ("end. ", "end"),
        ("a\0b\n\u202ec\ud800", "a b c"),
        ("..", "member"),
        ("木" * 200, "木" * 26),
    ],
    ids=ascii,
)
def test_a_file_name(name, stem):
    assert file_stem(name) == stem


def test_names_that_a_file_system_would_confuse_get_files_of_their_own():
    names = ["a/b", "a_b", "b1", "B1", "Package", "é", "e\u0301"]
    stems = ["a_b (2)", "a_b", "b1", "B1 (2)", "Package (2)", "é", "é (2)"]
    assert file_stems(names, ["package"]) == stems


def test_all_files_land_in_the_folder(tmp_path):
    named = [replace(member(), name=name) for name in ("../up", "package", "/root")]
    done = export(named, PROJECT, tmp_path / "new" / "out")
    assert sorted(done.files) == sorted(path for path in tmp_path.rglob("*") if path.is_file())
    assert {path.parent for path in done.files} == {tmp_path / "new" / "out"}
    assert (len(done.files), done.notes) == (8, [])
    assert "Contents" in pdf_pages(tmp_path / "new" / "out" / "package.pdf")[1]


def test_progress_counts_up_to_its_total(members, earlier, tmp_path):
    seen = []
    export(members, PROJECT, tmp_path, progress=lambda *pair: seen.append(pair))
    total = seen[0][1]
    assert seen == [(done, total) for done in range(total + 1)]
    assert b"earlier" not in contents(tmp_path).values()


@pytest.mark.parametrize("step", range(7))
def test_an_interrupted_export_changes_nothing(step, members, earlier, tmp_path):
    def progress(done, total):
        if done == step:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        export(members, PROJECT, tmp_path, progress=progress)
    assert contents(tmp_path) == earlier


def test_a_full_disk_changes_nothing(members, earlier, tmp_path, monkeypatch):
    write = Path.write_bytes

    def filling(path, data):
        write(path, data[:10])
        if data.startswith(b"%PDF"):
            raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", filling)
    for attempt in (
        lambda: export(members, PROJECT, tmp_path),
        lambda: export_member(members[0], PROJECT, tmp_path / "A.pdf"),
        lambda: export_package(members, PROJECT, tmp_path / "package.pdf"),
    ):
        with pytest.raises(InputError, match=r"Cannot write .*\.pdf: No space left"):
            attempt()
        assert contents(tmp_path) == earlier


def test_one_file_that_cannot_be_replaced_changes_nothing(members, earlier, tmp_path):
    (tmp_path / "B.pdf").mkdir()
    with pytest.raises(InputError, match=r"B\.pdf"):
        export(members, PROJECT, tmp_path)
    assert contents(tmp_path) == {**earlier, "B.pdf": False}


def test_without_qt_the_rest_is_written(members, earlier, tmp_path, monkeypatch):
    def missing():
        raise ImportError("Qt was not found.")

    monkeypatch.setattr(exporting, "application", missing)
    done = export(members, PROJECT, tmp_path)
    assert [path.name for path in done.files] == ["A.html", "B.html", "schedule.csv"]
    assert "pip install PySide6" in done.notes[0]
    assert "earlier export" in done.notes[1]
    with pytest.raises(InputError, match="PySide6"):
        export_member(members[0], PROJECT, tmp_path / "A.pdf")
    export_member(members[0], PROJECT, tmp_path / "one.HTML")
    assert (tmp_path / "one.HTML").read_bytes() == (tmp_path / "A.html").read_bytes()


def test_a_damaged_logo_does_not_stop_a_report(members, tmp_path):
    export_member(members[0], replace(PROJECT, logo=b"\x89PNG\r\n\x1a\nbroken"), tmp_path / "a.pdf")
    assert "Summary of checks" in pdf_pages(tmp_path / "a.pdf")[0]


def test_earlier_reports_are_named_and_the_users_own_files_are_not(members, tmp_path):
    export(members, PROJECT, tmp_path)
    (tmp_path / "B.pdf").rename(tmp_path / "Renamed.pdf")
    for name in ("Survey.pdf", "notes.html", "costs.csv"):
        (tmp_path / name).write_text("The user's own")
    done = export(members[:1], PROJECT, tmp_path, package=False)
    left = ["B.html", "Renamed.pdf", "package.pdf", "schedule.csv"]
    assert [path.name for path in done.earlier] == left
    assert done.notes[0].endswith(f"may be outdated: {', '.join(left)}")
