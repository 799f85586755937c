"""These tests run inside FreeCAD's window. Outside it, each is handed to one started here."""

import ast
import re
import sys
import tempfile
from pathlib import Path

import pytest
from support import freecad_window

INSIDE = getattr(sys.modules.get("FreeCAD"), "GuiUp", False)
FAULT = re.compile(r"Traceback|<class '\w*(Error|Exception)'>|Unhandled|SIGSEGV|Coin error")
# FreeCAD's Arch structure has a fault of its own, which opening the porch brings out.
ARCH_FAULT = re.compile(r"Traceback.*\n.*/ArchStructure.py.*\n(?:  .*\n)+.*NameError.*")
_WINDOW = pytest.StashKey()


class WindowTest(pytest.Item):
    def runtest(self):
        outcome, text, console = self._window().run(f"{self.path}::{self.name}")
        if outcome == "failed" or FAULT.search(ARCH_FAULT.sub("", console)):
            pytest.fail(f"{text}\n--- FreeCAD's console ---\n{console}", pytrace=False)
        print(console)
        if outcome == "skipped":
            pytest.skip(text)

    def reportinfo(self):
        return self.path, 0, self.name

    def _window(self):
        window = self.config.stash.get(_WINDOW, None)
        if window is None or window.process.poll() is not None:
            home = tempfile.TemporaryDirectory(ignore_cleanup_errors=True)
            window = self.config.stash[_WINDOW] = freecad_window.Window(Path(home.name))
            self.config.add_cleanup(home.cleanup)
            self.config.add_cleanup(lambda: freecad_window.stop(window.process))
        return window


class WindowTests(pytest.File):
    def collect(self):
        for node in ast.parse(self.path.read_bytes()).body:
            if isinstance(node, ast.FunctionDef) and node.name.startswith("test_"):
                yield WindowTest.from_parent(self, name=node.name)


def pytest_pycollect_makemodule(module_path, parent):
    return None if INSIDE else WindowTests.from_parent(parent, path=module_path)


@pytest.fixture
def user():
    """Someone at a window with no document open, in the Beam workbench."""
    from support.user import User

    someone = User()
    yield someone
    someone.leave()
