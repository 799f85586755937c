"""Where each system's installer puts FreeCAD, laid out in a scratch folder. Nothing is run."""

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
    assert find_freecad({OVERRIDE: found}) == find_freecad({OVERRIDE: str(tmp_path)}) == [found]
    assert find_freecad({OVERRIDE: image}) == [image, "freecadcmd"]
    with pytest.raises(InputError, match=OVERRIDE):
        find_freecad({OVERRIDE: str(tmp_path / "missing")})
