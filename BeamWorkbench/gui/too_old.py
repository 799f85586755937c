"""Stands in for the workbench where FreeCAD's Python is too old for it. This runs on Python 3.8."""

from __future__ import annotations

import FreeCADGui
from PySide import QtGui

from .resources import icon


class BeamWorkbench(FreeCADGui.Workbench):
    MenuText = "Beam"
    ToolTip = ""
    Icon = icon("workbench")

    def Initialize(self) -> None:
        """It has no commands. FreeCAD's own method raises."""

    def Activated(self) -> None:
        self.box = QtGui.QMessageBox(FreeCADGui.getMainWindow())
        self.box.setWindowTitle("Beam Workbench")
        self.box.setIcon(QtGui.QMessageBox.Warning)
        self.box.setText(self.ToolTip)
        self.box.open()

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def install(trouble: str) -> None:
    BeamWorkbench.ToolTip = trouble
    FreeCADGui.addWorkbench(BeamWorkbench())
