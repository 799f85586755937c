"""Stands in for the workbench where FreeCAD's Python is too old for it. This runs on Python 3.8."""

from __future__ import annotations

import FreeCADGui

from .resources import icon

try:  # not through our own qt.py, which needs a newer Python
    from PySide import QtWidgets
except ImportError:
    from PySide import QtGui as QtWidgets


class BeamWorkbench(FreeCADGui.Workbench):
    MenuText = "Beam"
    ToolTip = ""
    Icon = icon("workbench")

    def Initialize(self) -> None:
        """It has no commands. FreeCAD's own method raises."""

    def Activated(self) -> None:
        self.box = QtWidgets.QMessageBox(FreeCADGui.getMainWindow())
        self.box.setWindowTitle("Beam Workbench")
        self.box.setIcon(QtWidgets.QMessageBox.Warning)
        self.box.setText(self.ToolTip)
        self.box.open()

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def install(trouble: str) -> None:
    BeamWorkbench.ToolTip = trouble
    FreeCADGui.addWorkbench(BeamWorkbench())
