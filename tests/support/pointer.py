"""Clicks and keys that go through the X server, in a window as small as a laptop's screen."""

from contextlib import contextmanager

import FreeCADGui
from support.user import xdotool

from BeamWorkbench.gui.qt import QtWidgets

LAPTOP = 1366, 768


class Pointer:
    def __init__(self, user):
        self.user, self.clicks = user, 0

    def click(self, widget, point=None):
        self.user.wait(lambda: widget.isVisible() and widget.isEnabled())
        self.clicks += 1
        # A panel that has just opened is still being laid out, so follow it until it is still.
        aimed = None
        while aimed != (aimed := widget.mapToGlobal(point or widget.rect().center())):
            self.user.move(aimed)
            for _ in range(10):
                self.user.pump()
        xdotool("click", 1)

    def tool(self, name):
        """A button of the toolbar, which must be in sight."""
        self.user.settle()
        FreeCADGui.Command.update()
        action, bars = self.user.action(name), self.user.main.findChildren(QtWidgets.QToolBar)
        (button,) = filter(None, (bar.widgetForAction(action) for bar in bars))
        self.click(button)

    def type(self, dialog, field, text):
        """Into the field that has the focus, once the dialog has it: there is no window manager."""
        dialog.activateWindow()
        self.user.wait(field.hasFocus)
        xdotool("type", text)
        self.user.wait(lambda: field.text() == text)


@contextmanager
def on_a_laptop(user):
    before = user.main.geometry()
    user.main.showNormal()
    user.main.setGeometry(0, 0, *LAPTOP)
    try:
        yield Pointer(user)
    finally:
        user.main.setGeometry(before)
