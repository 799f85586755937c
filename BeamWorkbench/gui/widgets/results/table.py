"""The table of members. What its columns have no room for goes under each row, wrapped."""

from __future__ import annotations

from typing import Any

from ...qt import Qt, QtCore, QtGui, QtWidgets
from ..common.captions import plain
from ..common.status import paint_ratio, paint_status
from ..common.tables import as_rows
from .table_model import CSI, GOVERNS, LABEL, MARK, MATERIAL, ROLE, STATUS, ResultsModel

_WIDTHS = {STATUS: 3.7, CSI: 3.2}  # in lines of text; the rest fit theirs
_WORDY = (GOVERNS, LABEL, MATERIAL)
_SMALLER = 0.9
_Style = QtWidgets.QStyle


class _Cell(QtWidgets.QStyledItemDelegate):
    """Keeps to a row's first line, and paints the status tag and the CSI bar."""

    def __init__(self, table: MemberTable) -> None:
        super().__init__(table)
        self._line = table.line

    def initStyleOption(self, option: Any, index: Any) -> None:
        super().initStyleOption(option, index)
        if index.column() in _WIDTHS:
            option.text = ""

    def paint(self, painter: Any, option: Any, index: Any) -> None:
        option, top = QtWidgets.QStyleOptionViewItem(option), QtCore.QRect(option.rect)
        top.setHeight(self._line)
        option.rect = top
        super().paint(painter, option, index)
        if index.column() in _WIDTHS:
            model, rect = index.model(), top.adjusted(2, 3, -2, -3)
            key = model.keys[index.row()]
            status, csi = model.status(key), model.members[key].named.result.csi
            if index.column() == STATUS:
                paint_status(painter, rect, status)
            elif csi is not None:
                paint_ratio(painter, rect, csi, status == "OUTDATED")


class MemberTable(QtWidgets.QTableView):
    def __init__(self, members: ResultsModel) -> None:
        super().__init__()
        self._members = members
        self._widths: dict[int, int] = {}
        self.line: int = self.fontMetrics().height() + 8
        as_rows(self, many=True)
        self.setVerticalScrollMode(QtWidgets.QAbstractItemView.ScrollPerPixel)
        self.setModel(members)
        self.setItemDelegate(_Cell(self))
        self.horizontalHeader().setStretchLastSection(True)
        self.horizontalHeader().setSortIndicator(CSI, Qt.DescendingOrder)
        self.setSortingEnabled(True)
        members.arranged.connect(self._measure)
        self._measure()

    def details(self, line: int) -> str:
        """What is written under a row."""
        model = self._members
        key = model.keys[line]
        hidden = (model.text(key, place) for place in (ROLE, *_WORDY) if self.isColumnHidden(place))
        lines = " · ".join(filter(None, hidden)), plain(model.members[key].named.result.reason)
        return "\n".join(filter(None, lines))

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit()

    def paintEvent(self, event: Any) -> None:
        super().paintEvent(event)
        viewport, first = self.viewport(), self.rowAt(0)
        last = self.rowAt(viewport.height()) % (len(self._members.keys) or 1)
        painter = QtGui.QPainter(viewport)
        for line in range(first, last + 1) if first >= 0 else ():
            top, height = self.rowViewportPosition(line), self.rowHeight(line)
            if height > self.line:
                under = QtCore.QRect(
                    0, top + self.line - 2, viewport.width(), height - self.line + 2
                )
                self._paint_details(painter, line, under)
            painter.fillRect(
                0, top + height - 1, viewport.width(), 1, QtGui.QColor(128, 128, 128, 70)
            )
        painter.end()

    def mousePressEvent(self, event: Any) -> None:
        if not self._toggled_at(event.pos()):
            super().mousePressEvent(event)

    def mouseDoubleClickEvent(self, event: Any) -> None:
        if not self._toggled_at(event.pos()):
            super().mouseDoubleClickEvent(event)

    def keyPressEvent(self, event: Any) -> None:
        line, model = self.currentIndex().row(), self._members
        if event.key() in (Qt.Key_Left, Qt.Key_Right) and line >= 0 and model.is_head(line):
            model.set_open(line, event.key() == Qt.Key_Right)
        else:
            super().keyPressEvent(event)

    def _toggled_at(self, point: Any) -> bool:
        index, model = self.indexAt(point), self._members
        on_arrow = index.column() == MARK and point.x() < self.line and model.is_head(index.row())
        if on_arrow:
            scrolled = self.verticalScrollBar().value()
            model.set_open(index.row(), not model.is_open(index.row()))
            self.verticalScrollBar().setValue(scrolled)
        return bool(on_arrow)

    def _small_font(self) -> Any:
        font = QtGui.QFont(self.font())
        if font.pointSizeF() > 0:
            font.setPointSizeF(font.pointSizeF() * _SMALLER)
        return font

    def _paint_details(self, painter: Any, line: int, rect: Any) -> None:
        """As an item, so that a style sheet gives it its ink."""
        option = QtWidgets.QStyleOptionViewItem()
        option.initFrom(self)
        option.state &= ~(_Style.State_HasFocus | _Style.State_MouseOver)
        if self.selectionModel().isSelected(self._members.index(line, 0)):
            option.state |= _Style.State_Selected
        option.rect, option.font = rect, self._small_font()
        option.text = self.details(line).replace("\n", "\u2028")
        option.features = option.ViewItemFeature.HasDisplay | option.ViewItemFeature.WrapText
        option.displayAlignment = Qt.AlignLeft | Qt.AlignTop
        option.showDecorationSelected = True
        self.style().drawControl(_Style.CE_ItemViewItem, option, painter, self)

    def _measure(self) -> None:
        metrics, model = self.fontMetrics(), self._members
        self._widths = {
            place: round(_WIDTHS[place] * metrics.height())
            if place in _WIDTHS
            else max(map(metrics.horizontalAdvance, model.sample(place))) + 12
            for place in range(model.columnCount())
        }
        self._fit()

    def _fit(self) -> None:
        # The same with or without a scroll bar, which must not come and go with the heights.
        room = self.width() - self.verticalScrollBar().sizeHint().width() - 2 * self.frameWidth()
        moved: tuple[int, ...] = ()
        for moved in ((), _WORDY, (*_WORDY, ROLE)):
            if sum(width for place, width in self._widths.items() if place not in moved) <= room:
                break
        for place, width in self._widths.items():
            self.setColumnHidden(place, place in moved)
            self.setColumnWidth(place, width)
        metrics, heights = QtGui.QFontMetrics(self._small_font()), {"": 0}
        for line in range(len(self._members.keys)):
            if (text := self.details(line)) not in heights:
                box = metrics.boundingRect(0, 0, room - 12, 0, int(Qt.TextWordWrap), text)
                heights[text] = box.height() + 3
            self.setRowHeight(line, self.line + heights[text])
