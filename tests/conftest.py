import os
import sys
from pathlib import Path

import pytest


def _add_freecad_to_path():
    """Debian and Ubuntu build FreeCAD for their own Python, but keep it off the path."""
    own_python = sys.prefix == "/usr"
    lib = os.environ.get("FREECAD_LIB", "/usr/lib/freecad/lib" if own_python else "")
    if lib:
        home = Path(lib).parent
        workbenches = sorted(home.glob("Mod/*/"))
        sys.path.extend(map(str, (lib, home / "Ext", home / "Mod", *workbenches)))


def _add_libraries_to_path():
    """scripts/test installs the optional ones. The commands that tests start need them too."""
    folder = Path(__file__).parents[1] / ".libraries" / sys.implementation.cache_tag
    if sys.prefix == "/usr" and folder.is_dir():
        sys.path.append(str(folder))
        paths = filter(None, (os.environ.get("PYTHONPATH"), str(folder)))
        os.environ["PYTHONPATH"] = os.pathsep.join(paths)


_add_freecad_to_path()
_add_libraries_to_path()

# These need tools that FreeCAD's Python lacks. scripts/test names them in a run of their own.
collect_ignore = ["browser", "install", "oracle"]


@pytest.fixture(scope="session")
def shared():
    """The folder of other people's data, which is not part of the project."""
    folder = os.environ.get("BEAM_WORKBENCH_SHARED")
    if not folder:
        pytest.skip("BEAM_WORKBENCH_SHARED does not name the folder of outside test data")
    return Path(folder)


@pytest.fixture
def doc():
    """A new document. It is closed afterward, with any that the test opened."""
    import FreeCAD  # not there for the tests that run outside it

    before = set(FreeCAD.listDocuments())
    yield FreeCAD.newDocument("Model")
    for name in set(FreeCAD.listDocuments()) - before:
        FreeCAD.closeDocument(name)


def pytest_sessionfinish(session):
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    if os.environ.get("BEAM_WORKBENCH_NO_SKIPS") and reporter.stats.get("skipped"):
        reporter.write_line("\nA test was skipped, and BEAM_WORKBENCH_NO_SKIPS is set.", red=True)
        session.exitstatus = pytest.ExitCode.TESTS_FAILED
