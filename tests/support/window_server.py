"""Runs inside FreeCAD's window: takes the name of a test from a file, and answers in another."""

import json
import os
import sys
from pathlib import Path

import FreeCAD
import FreeCADGui
from PySide import QtCore, QtGui

FreeCAD.modules_at_start = set(sys.modules)  # before any test imports more
MAIN = FreeCADGui.getMainWindow()
HOME = Path(os.environ["BEAM_WORKBENCH_HOME"])


class Outcomes:
    def __init__(self):
        self.reports = []

    def pytest_runtest_logreport(self, report):
        self.reports.append(report)

    pytest_collectreport = pytest_runtest_logreport


def serve():
    if not Path("/proc", os.environ["BEAM_WORKBENCH_CLIENT"]).exists():  # pytest was killed
        os._exit(1)
    request = HOME / "request"
    if request.exists():
        test = request.read_text()
        request.unlink()
        (HOME / "answer.new").write_text(json.dumps(run(test)))
        (HOME / "answer.new").replace(HOME / "answer")
    QtCore.QTimer.singleShot(50, serve)


def run(test):
    import pytest

    outcomes = Outcomes()
    off = [f"-pno:{name}" for name in ("cacheprovider", "faulthandler", "logging")]
    quiet = ["-s", "-qq", "--no-summary", "--tb=short"]
    status = pytest.main([test, *off, *quiet, f"--basetemp={HOME / 'test'}"], [outcomes])
    others = [report for report in outcomes.reports if not report.passed]
    outcome = "failed" if status else "skipped" if others else "passed"
    QtGui.QApplication.processEvents()
    view = MAIN.findChild(QtGui.QTextEdit, "Report view")
    console = view.toPlainText()
    view.clear()
    return outcome, "\n".join(str(report.longrepr) for report in others), console


MAIN.showNormal()
MAIN.setGeometry(0, 0, 1500, 950)
for dock in MAIN.findChildren(QtGui.QDockWidget):
    dock.setVisible(dock.objectName() in ("Combo View", "Model", "Tasks"))
QtCore.QTimer.singleShot(0, serve)
