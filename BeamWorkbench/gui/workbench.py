"""The entry in FreeCAD's list of workbenches."""

from __future__ import annotations

import FreeCADGui

from .qt import QT_TRANSLATE_NOOP
from .resources import icon


class BeamWorkbench(FreeCADGui.Workbench):
    MenuText = QT_TRANSLATE_NOOP("Workbench", "Beam")
    ToolTip = QT_TRANSLATE_NOOP("Workbench", "Check timber beams and posts to the NDS")
    Icon = icon("workbench")

    def Initialize(self) -> None:
        from . import commands

        commands.register()
        self.appendToolbar(QT_TRANSLATE_NOOP("Workbench", "Beam"), commands.names())
        self.appendMenu(QT_TRANSLATE_NOOP("Workbench", "&Beam"), commands.names())

    def Activated(self) -> None:
        from .window import window

        window().set_in_workbench(True)

    def Deactivated(self) -> None:
        from .window import window

        window().set_in_workbench(False)

    def ContextMenu(self, recipient: str) -> None:
        if FreeCADGui.Selection.hasSelection():
            self.appendContextMenu("", ["Beam_Check", "Beam_Report", "Beam_Size", "Beam_AreaLoad"])

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"
