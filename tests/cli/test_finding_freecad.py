"""Where each system's installer puts FreeCAD, laid out in a scratch folder. Nothing is run."""

import os
import plistlib

import pytest

from BeamWorkbench.api.freecad import OVERRIDE, find_freecad
from BeamWorkbench.engine.base.errors import InputError


def program(path):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.touch(0o755)
    return str(path)


def test_windows_takes_the_newest(tmp_path):
    program(tmp_path / "FreeCAD 1.1/bin/FreeCADCmd.exe")
    program(tmp_path / "FreeCAD 0.21/bin/FreeCADCmd.exe")
    newest = program(tmp_path / "FreeCAD 26.3/bin/freecadcmd.exe")
    assert find_freecad({"ProgramFiles": str(tmp_path)}, "win32") == [newest]


def test_macos(tmp_path):
    found = program(tmp_path / "Applications/FreeCAD.app/Contents/Resources/bin/freecadcmd")
    assert find_freecad({"HOME": str(tmp_path)}, "darwin") == [found]


def test_none_installed():
    assert find_freecad({}, "win32") is None


def test_the_override_takes_a_program_a_folder_or_an_appimage(tmp_path):
    found, image = program(tmp_path / "bin/FreeCADCmd"), program(tmp_path / "FreeCAD.AppImage")
    for named in (found, str(tmp_path)):
        (command,) = find_freecad({OVERRIDE: named})
        assert os.path.samefile(command, found)  # on Windows, in any letter case
    assert find_freecad({OVERRIDE: image}) == [image, "freecadcmd"]
    with pytest.raises(InputError, match=OVERRIDE):
        find_freecad({OVERRIDE: str(tmp_path / "missing")})


def app(folder, name, version=None):
    found = program(folder / name / "Contents/Resources/bin/freecadcmd")
    info = plistlib.dumps({"CFBundleShortVersionString": "", "CFBundleVersion": version or ""})
    (folder / name / "Contents/Info.plist").write_bytes(info if version else b"<plist><damaged")
    return found


@pytest.mark.parametrize(
    "others,newest",
    [
        ([("FreeCAD 0.21.app",), ("FreeCAD old.app",)], ("FreeCAD.app",)),
        ([("FreeCAD 0.21.app", "0.21.2")], ("FreeCAD.app", "1.0.0-39109")),
        ([("FreeCAD.app", "0.21.2"), ("FreeCAD 2.app", "1.0.2")], ("FreeCAD 1.1.app",)),
    ],
)
def test_macos_takes_the_newest(tmp_path, others, newest):
    for each in others:
        app(tmp_path / "Applications", *each)
    found = app(tmp_path / "Applications", *newest)
    assert find_freecad({"HOME": str(tmp_path)}, "darwin") == [found]


def test_one_installed_for_this_user_wins_over_an_older_one_for_all(tmp_path):
    program(tmp_path / "all/FreeCAD 0.21/bin/FreeCADCmd.exe")
    newest = program(tmp_path / "own/Programs/FreeCAD 1.0/bin/freecadcmd.exe")
    places = {"ProgramFiles": str(tmp_path / "all"), "LOCALAPPDATA": str(tmp_path / "own")}
    assert find_freecad(places, "win32") == [newest]
