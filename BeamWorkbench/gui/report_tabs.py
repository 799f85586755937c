"""Reports as tabs beside the 3D view. They are drawn when opened, and follow the model."""

from __future__ import annotations

from functools import partial
from typing import Any

from . import exports
from .dialogs import explained
from .qt import Qt, QtGui
from .resources import icon
from .session import Session
from .view_labels import mdi_area
from .widgets.results.report_viewer import ReportViewer


class _Tab(ReportViewer):
    def __init__(self, session: Session, key: str) -> None:
        super().__init__()
        self.session, self.key = session, key
        self._drawn: Any = None
        self.export_requested.connect(self._export)
        self.recheck_requested.connect(session.refresh)
        session.changed.connect(self.follow)

    def follow(self) -> None:
        session = self.session
        piece = session.piece_of(self.key)
        member = session.members.get(piece.key) if piece else None
        if member and not session.outdated:
            wanted = member.named, session.settings.project
            if not self._drawn or self._drawn[0] is not wanted[0] or self._drawn[1] != wanted[1]:
                self.show_report(*wanted)
                self._drawn = wanted
        self.set_outdated(member is None or session.outdated)

    def _export(self, suffix: str) -> None:
        with explained():
            exports.export_one(self.session, self.key, suffix)


class ReportTabs:
    def __init__(self) -> None:
        self.open_tabs: dict[tuple[str, str], Any] = {}

    def open(self, session: Session, key: str) -> None:
        name = session.doc.Name, key
        if name not in self.open_tabs:
            viewer = _Tab(session, key)
            viewer.follow()
            tab = self.open_tabs[name] = mdi_area().addSubWindow(viewer)
            tab.setAttribute(Qt.WA_DeleteOnClose)
            tab.setWindowIcon(QtGui.QIcon(icon("report")))
            tab.destroyed.connect(partial(self._forget, name))
            tab.showMaximized()
        mdi_area().setActiveSubWindow(self.open_tabs[name])

    def close_all(self, doc_name: str) -> None:
        for name in [name for name in self.open_tabs if name[0] == doc_name]:
            self.open_tabs[name].close()

    def _forget(self, name: tuple[str, str], *_: object) -> None:
        self.open_tabs.pop(name, None)
