"""Our objects in the tree. Saved files name this module and these classes: never rename them.

FreeCAD imports this at every start of its window, so it imports nothing heavy.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ..document import objects
from ..document.proxies import Stateless
from .resources import icon

ON_ATTACH: list[Callable[[Any], None]] = []  # each is told of the document
_MODE = "Default"


class _Provider(Stateless):
    _icon = ""

    def attach(self, view: Any) -> None:
        from pivy import coin

        self._view = view
        view.addDisplayMode(coin.SoGroup(), _MODE)  # without one, the tree grays the icon
        for tell in ON_ATTACH:
            tell(view.Object.Document)

    def getDisplayModes(self, view: Any) -> list[str]:
        return [_MODE]

    def getDefaultDisplayMode(self) -> str:
        return _MODE

    def getIcon(self) -> str:
        return icon(self._icon)

    def doubleClicked(self, view: Any) -> bool:
        from .commands import open_object
        from .qt import QtCore

        # Later, because FreeCAD holds an undo step open around this call.
        QtCore.QTimer.singleShot(0, lambda: open_object(view.Object))
        return True


class Project(_Provider):
    _icon = "workbench"


class AreaLoad(_Provider):
    _icon = "area_load"


class Correction(_Provider):
    _icon = "correction"


class Report(_Provider):
    def getIcon(self) -> str:
        report: Any = self._view.Object if hasattr(self, "_view") else None
        status = getattr(report, "Status", "")
        # We cannot keep a newer release's report up to date, so it must not look so.
        known = status in ("OK", "NG", "OUTDATED") and report.BeamFormat <= objects.FORMAT
        return icon(f"status_{status.lower() if known else 'unchecked'}")

    def updateData(self, report: Any, prop: str) -> None:
        if prop in ("Status", "BeamFormat") and hasattr(self, "_view"):
            self._view.signalChangeIcon()


_PROVIDERS = {each.__name__: each for each in (Project, AreaLoad, Correction, Report)}


def attach(obj: Any) -> None:
    provider, view = _PROVIDERS[objects.kind_of(obj)], obj.ViewObject
    if not isinstance(view.Proxy, provider):
        view.Proxy = proxy = provider()
        if not hasattr(proxy, "_view"):  # FreeCAD attaches only an object's first proxy
            proxy.attach(view)
        view.signalChangeIcon()
