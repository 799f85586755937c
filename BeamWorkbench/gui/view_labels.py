"""The widgets that lie over the 3D view: the legend, a member's card and the tag at the pointer."""

from __future__ import annotations

from collections import Counter
from functools import cache
from typing import Any

from ..engine.base.display import ratio
from ..framing.result import CheckedMember
from .dialogs import main_window
from .qt import Qt, QtCore, QtGui, QtWidgets, translate
from .scene.scene import VIEW_3D
from .session import Session
from .widgets.common.controls import Card, caption, column, status_name
from .widgets.member.card import MemberCard
from .widgets.results.legend import Legend

_MARGIN = 10  # pixels
_CARD_WIDTH = 17  # lines of text
_MOVES = (QtCore.QEvent.Resize, QtCore.QEvent.Move, QtCore.QEvent.Show, QtCore.QEvent.Hide)


@cache
def mdi_area() -> Any:
    return main_window().findChild(QtWidgets.QMdiArea)


def is_3d(tab: Any) -> bool:
    return tab is not None and tab.widget().metaObject().className() == VIEW_3D


class ViewLabels(QtCore.QObject):
    def __init__(self) -> None:
        super().__init__()
        self._area = mdi_area()
        self.legend, self.card, self.tag = Legend(), MemberCard(), Card()
        self.tag_text = caption("")
        self.tag.setLayout(column(self.tag_text, margin=4))
        self.card.setFixedWidth(_CARD_WIDTH * self.card.fontMetrics().height())
        for each in (self.legend, self.card, self.tag):
            each.setParent(self._area)
            each.hide()
        for each in (self.legend, self.tag):
            each.setAttribute(Qt.WA_TransparentForMouseEvents)
        # From FreeCAD 1.0, docks may lie over the view.
        self._overlays = {
            side: found
            for side in ("Left", "Top", "Bottom")
            if (found := main_window().findChild(QtWidgets.QTabWidget, f"Overlay{side}"))
        }
        for each in (self._area, *self._overlays.values()):
            each.installEventFilter(self)

    def show_legend(self, session: Session | None, by_csi: bool) -> None:
        members = session.members.values() if session and self._over_3d() else ()
        if session and members:
            statuses: Counter[str] = Counter(member.named.result.status for member in members)
            self.legend.set_mode(by_csi)
            self.legend.set_counts({"OUTDATED": len(members)} if session.outdated else statuses)
        self._put(self.legend, bool(members))

    def show_card(self, session: Session | None, member: CheckedMember | None) -> None:
        if session and member:
            units = session.settings.project.display
            self.card.show_member(member.named, units, session.outdated, session.shown)
            self._fit_card()
        self._put(self.card, member is not None and self._over_3d())

    def show_tag(self, member: CheckedMember | None, outdated: bool = False) -> None:
        point = self._area.mapFromGlobal(QtGui.QCursor.pos())
        if member:
            result = member.named.result
            parts = [member.named.name, status_name("OUTDATED" if outdated else result.status)]
            if result.csi is not None and not outdated:
                parts.append(translate("BeamWorkbench", "CSI {csi}").format(csi=ratio(result.csi)))
            self.tag_text.setText(" · ".join(parts))
            self.tag.layout().activate()
            self.tag.adjustSize()
            right = self._area.width() - self.tag.width()
            self.tag.move(min(point.x() + 14, right), max(0, point.y() - self.tag.height() - 8))
        self._put(self.tag, member is not None and self._area.rect().contains(point))

    def eventFilter(self, watched: Any, event: Any) -> bool:
        if event.type() in _MOVES:
            QtCore.QTimer.singleShot(0, self._place)
        return False

    def _fit_card(self) -> None:
        """As tall as its details, which scroll only where the view is too low for them."""
        details, inside = self.card.title.parentWidget().layout(), self.card.width() - 2 * _MARGIN
        details.invalidate()
        buttons = self.card.report_button.sizeHint().height() + 3 * _MARGIN
        buttons += self.card.path.sizeHint().height()
        room = self._room().height() - self.legend.height() - 3 * _MARGIN
        self.card.setFixedHeight(min(details.totalHeightForWidth(inside) + buttons, max(room, 160)))

    def _over_3d(self) -> bool:
        return is_3d(self._area.currentSubWindow())

    def _put(self, widget: Any, visible: bool) -> None:
        widget.setVisible(visible)
        widget.raise_()
        self._place()

    def _room(self) -> Any:
        """The part of the view that no dock lies over."""
        room = QtCore.QRect(self._area.viewport().geometry())
        for side, dock in self._overlays.items():
            corner = self._area.mapFromGlobal(dock.mapToGlobal(QtCore.QPoint()))
            taken = QtCore.QRect(corner, dock.size())
            if not (dock.isVisible() and dock.count() and taken.intersects(room)):
                continue
            if side == "Left":
                room.setLeft(taken.right())
            elif side == "Top":
                room.setTop(taken.bottom())
            elif side == "Bottom":
                room.setBottom(taken.top())
        return room

    def _place(self) -> None:
        room = self._room()
        self.legend.move(room.left() + _MARGIN, room.bottom() - self.legend.height() - _MARGIN)
        self.card.move(room.left() + _MARGIN, room.top() + _MARGIN)
