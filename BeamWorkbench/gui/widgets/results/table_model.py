"""The members of a checked frame, as the rows of a table."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from typing import Any

from ....engine.base.display import Units, ratio
from ....framing.result import CheckedMember
from ...qt import Qt, QtCore, QtWidgets, translate
from ..common import captions
from ..common.controls import status_name, tooltip
from ..common.status import paint_ratio, paint_status
from ..member.card import warnings_of

MARK, STATUS, CSI, SIZE, SPAN, ROLE, GOVERNS = range(7)
_SEVERITY = {"OK": 0, "OUTDATED": 1, "UNCHECKED": 2, "NG": 3}
_DISPLAY, _TOOLTIP = Qt.DisplayRole, Qt.ToolTipRole


def _span(member: CheckedMember) -> float:
    """The longest, or a post's length."""
    return max(member.named.result.spans, default=member.piece.length)


class ResultsModel(QtCore.QAbstractTableModel):
    """It sorts and filters by itself: a proxy model would call into Python for each comparison."""

    def __init__(self) -> None:
        super().__init__()
        self.members: dict[str, CheckedMember] = {}
        self.keys: list[str] = []  # of the rows on show
        self._rows: dict[str, int] = {}
        self._outdated: Collection[str] = ()
        self._units, self._roles = Units(), captions.roles()
        self._column, self._descending = CSI, True
        self._status, self._words = "", [""]
        self._headings = (
            translate("BeamWorkbench", "Mark"),
            translate("BeamWorkbench", "Status"),
            translate("BeamWorkbench", "CSI"),
            translate("BeamWorkbench", "Size"),
            translate("BeamWorkbench", "Span"),
            translate("BeamWorkbench", "Role"),
            translate("BeamWorkbench", "Governs"),
        )

    def set_members(
        self, members: Sequence[CheckedMember], units: Units, outdated: Collection[str]
    ) -> None:
        self.members = {member.piece.key: member for member in members}
        self._units, self._outdated = units, outdated
        self._arrange()

    def set_filter(self, status: str, text: str) -> None:
        self._status, self._words = status, text.casefold().split()
        self._arrange()

    def sort(self, column: int, order: Any = Qt.AscendingOrder) -> None:
        self._column, self._descending = column, order == Qt.DescendingOrder
        self._arrange()

    def status(self, key: str) -> str:
        return "OUTDATED" if key in self._outdated else self.members[key].named.result.status

    def sample(self, column: int) -> set[str]:
        """The heading and enough of the texts to size a column by."""
        keys = list(self.members)[:: -(len(self.members) // 100 + 1)]
        return {self._headings[column], *(self._text(key, column) for key in keys)}

    def row_of(self, key: str) -> int | None:
        return self._rows.get(key)

    def rowCount(self, parent: Any = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self.keys)

    def columnCount(self, parent: Any = None) -> int:
        return len(self._headings)

    def headerData(self, section: int, orientation: Any, role: Any = _DISPLAY) -> Any:
        if orientation != Qt.Horizontal:
            return None
        if role == _TOOLTIP and section == CSI:
            text = translate("BeamWorkbench", "The greatest demand over capacity. Above 1 fails.")
            return tooltip(text)
        return self._headings[section] if role == _DISPLAY else None

    def data(self, index: Any, role: Any = _DISPLAY) -> Any:
        if role == _DISPLAY:
            return self._text(self.keys[index.row()], index.column())
        if role == _TOOLTIP:
            named = self.members[self.keys[index.row()]].named
            lines = (named.label, self._text(self.keys[index.row()], GOVERNS), *warnings_of(named))
            return tooltip("\n".join(filter(None, lines)))
        return None

    def _text(self, key: str, column: int) -> str:
        member = self.members[key]
        named, result = member.named, member.named.result
        if column == MARK:
            return named.name
        if column == STATUS:
            return status_name(self.status(key))
        if column == CSI:
            return "" if result.csi is None else ratio(result.csi)
        if column == SIZE:
            if result.member:
                return captions.size_name(result.member.section, self._units)
            return captions.sides_name(*member.piece.drawn, self._units)
        if column == SPAN:
            return self._units.length(_span(member))
        if column == GOVERNS:
            return captions.check_title(result.governing) if result.governing else result.reason
        return self._roles.get(named.role, named.role)

    def _matches(self, key: str) -> bool:
        if self._status and self.status(key) != self._status:
            return False
        if not any(self._words):
            return True
        named = self.members[key].named
        material = named.result.member.values.material if named.result.member else ""
        cells = (self._text(key, column) for column in (MARK, SIZE, GOVERNS, ROLE))
        text = " ".join((*cells, named.label, material)).casefold()
        return all(word in text for word in self._words)

    def _sort_key(self) -> Callable[[str], Any]:
        members, column = self.members, self._column
        if column in (STATUS, CSI):  # an unchecked member has no CSI, and must not sink from sight
            return lambda key: (_SEVERITY[self.status(key)], members[key].named.result.csi or 0.0)
        if column == SPAN:
            return lambda key: _span(members[key])
        return lambda key: captions.natural(self._text(key, column))

    def _arrange(self) -> None:
        keys = sorted(
            filter(self._matches, self.members), key=self._sort_key(), reverse=self._descending
        )
        if keys and keys == self.keys:
            last = self.index(len(keys) - 1, self.columnCount() - 1)
            self.dataChanged.emit(self.index(0, 0), last, [])
            return
        self.beginResetModel()
        self.keys, self._rows = keys, {key: line for line, key in enumerate(keys)}
        self.endResetModel()


class ResultDelegate(QtWidgets.QStyledItemDelegate):
    """Paints the status tag and the CSI bar."""

    def initStyleOption(self, option: Any, index: Any) -> None:
        super().initStyleOption(option, index)
        option.text = ""

    def paint(self, painter: Any, option: Any, index: Any) -> None:
        super().paint(painter, option, index)
        model, rect = index.model(), option.rect.adjusted(2, 3, -2, -3)
        key = model.keys[index.row()]
        status, csi = model.status(key), model.members[key].named.result.csi
        if index.column() == STATUS:
            paint_status(painter, rect, status)
        elif csi is not None:
            paint_ratio(painter, rect, csi, status == "OUTDATED")
