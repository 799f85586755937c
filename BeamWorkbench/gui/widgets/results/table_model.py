"""The members of a checked frame, as the rows of a table."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from typing import Any

from ....engine.base.display import Units, ratio
from ....framing.result import CheckedMember
from ...qt import Qt, QtCore, Signal, translate
from ..common import captions
from ..common.controls import status_name, tooltip
from ..member.card import warnings_of

MARK, STATUS, CSI, SIZE, SPAN, ROLE, GOVERNS, LABEL, MATERIAL = range(9)
Likeness = tuple[object, ...]
_ALIKE = 6.0  # in, of span
_LONGEST_LABEL = 60  # characters
_SEVERITY = {"OK": 0, "OUTDATED": 1, "UNCHECKED": 2, "NG": 3}
_DISPLAY, _TOOLTIP = Qt.DisplayRole, Qt.ToolTipRole


def _span(member: CheckedMember) -> float:
    """The longest, or a post's length."""
    return max(member.named.result.spans, default=member.piece.length)


class ResultsModel(QtCore.QAbstractTableModel):
    """It sorts and filters by itself: a proxy model would call into Python for each comparison.

    Like members can be grouped. A group's first row is its worst member, and stands for all of
    them until the group is opened.
    """

    arranged = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.members: dict[str, CheckedMember] = {}
        self.keys: list[str] = []  # of the rows on show
        self.order: list[str] = []  # the same, were every group open
        self.grouped = False
        self._groups: dict[str, list[str]] = {}  # by their worst
        self._heads: dict[str, str] = {}  # the worst of each grouped member's group
        self._open: set[Likeness] = set()
        self._closed: set[str] = set()
        self._like: dict[CheckedMember, Likeness] = {}  # an edit leaves most members as they are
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
            translate("BeamWorkbench", "Label"),
            translate("BeamWorkbench", "Material"),
        )

    def set_members(
        self, members: Sequence[CheckedMember], units: Units, outdated: Collection[str]
    ) -> None:
        self.members = {member.piece.key: member for member in members}
        same = self._like if units == self._units else {}
        self._like = {member: same[member] for member in members if member in same}
        self._units, self._outdated = units, outdated
        self._arrange()

    def set_filter(self, status: str, text: str) -> None:
        self._status, self._words = status, text.casefold().split()
        self._arrange()

    def set_grouped(self, grouped: bool) -> None:
        self.grouped = grouped
        self._arrange()

    def is_head(self, line: int) -> bool:
        return self.keys[line] in self._groups

    def is_open(self, line: int) -> bool:
        return self.keys[line] not in self._closed

    def set_open(self, line: int, is_open: bool) -> None:
        (self._open.add if is_open else self._open.discard)(self._likeness(self.keys[line]))
        self._show_rows()

    def open_for(self, keys: Collection[str]) -> None:
        """Opens the groups that these members are only a part of."""
        chosen = set(keys)
        heads = {self._heads[key] for key in chosen if self._heads.get(key) in self._closed}
        if parts := [head for head in heads if not chosen.issuperset(self._groups[head])]:
            self._open.update(map(self._likeness, parts))
            self._show_rows()

    def stands_for(self, line: int) -> list[str]:
        key = self.keys[line]
        return self._groups[key] if key in self._closed else [key]

    def sort(self, column: int, order: Any = Qt.AscendingOrder) -> None:
        self._column, self._descending = column, order == Qt.DescendingOrder
        self._arrange()

    def status(self, key: str) -> str:
        return "OUTDATED" if key in self._outdated else self.members[key].named.result.status

    def sample(self, column: int) -> set[str]:
        """The heading and enough of the texts to size a column by."""
        keys = self.keys[:: -(len(self.keys) // 100 + 1)]
        return {self._headings[column], *(self._cell(k, column) for k in (*keys, *self._groups))}

    def row_of(self, key: str) -> int | None:
        """A member of a closed group has the group's row."""
        return self._rows.get(key, self._rows.get(self._heads.get(key, "")))

    def rowCount(self, parent: Any = None) -> int:
        return 0 if parent is not None and parent.isValid() else len(self.keys)

    def columnCount(self, parent: Any = None) -> int:
        return len(self._headings)

    def headerData(self, section: int, orientation: Any, role: Any = _DISPLAY) -> Any:
        if orientation != Qt.Horizontal:
            return None
        if role == _TOOLTIP and section == CSI:
            text = translate(
                "BeamWorkbench",
                "Combined stress index: the greatest of a member's demands, each divided by "
                "what is allowed. A member above 1 fails.",
            )
            return tooltip(text)
        return self._headings[section] if role == _DISPLAY else None

    def data(self, index: Any, role: Any = _DISPLAY) -> Any:
        if role == _DISPLAY:
            return self._cell(self.keys[index.row()], index.column())
        if role == _TOOLTIP:
            named = self.members[self.keys[index.row()]].named
            lines = (named.label, captions.plain(named.result.reason), *warnings_of(named))
            return tooltip("\n".join(filter(None, lines)))
        return None

    def _cell(self, key: str, column: int) -> str:
        text = self.text(key, column)
        if column != MARK or not self._groups:
            return text
        if key in self._closed:
            return f"▸ {text} +{len(self._groups[key]) - 1}"
        if key in self._groups:
            return f"▾ {text}"
        return " " * (6 if key in self._heads else 3) + text

    def _csi(self, key: str) -> float:
        return self.members[key].named.result.csi or 0.0

    def text(self, key: str, column: int) -> str:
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
            return captions.check_title(result.governing) if result.governing else ""
        if column == LABEL:
            return named.label[:_LONGEST_LABEL] + "…" * (len(named.label) > _LONGEST_LABEL)
        if column == MATERIAL:
            typed = member.keys.get("material", "")
            return result.member.values.material if result.member else str(typed)
        return self._roles.get(named.role, named.role)

    def _matches(self, key: str) -> bool:
        if self._status and self.status(key) != self._status:
            return False
        if not any(self._words):
            return True
        named = self.members[key].named
        cells = (self.text(key, column) for column in (MARK, SIZE, GOVERNS, ROLE, MATERIAL))
        text = " ".join((*cells, named.label, named.result.reason)).casefold()
        return all(word in text for word in self._words)

    def _sort_key(self) -> Callable[[str], Any]:
        members, column = self.members, self._column
        if column in (STATUS, CSI):  # an unchecked member has no CSI, and must not sink from sight
            return lambda key: (_SEVERITY[self.status(key)], self._csi(key))
        if column == SPAN:
            return lambda key: _span(members[key])
        return lambda key: captions.natural(self.text(key, column))

    def _likeness(self, key: str) -> Likeness:
        """The studs of a gable are alike, though no two are of one length."""
        member = self.members[key]
        if member not in self._like:
            span = 0 if member.piece.role == "stud" else round(_span(member) / _ALIKE)
            cells = (self.text(key, column) for column in (ROLE, SIZE, MATERIAL))
            self._like[member] = (*cells, span)
        return (*self._like[member], self.status(key))

    def _arrange(self) -> None:
        ordered = sorted(
            filter(self._matches, self.members), key=self._sort_key(), reverse=self._descending
        )
        alike: dict[Likeness, list[str]] = defaultdict(list)
        for key in ordered:
            alike[self._likeness(key) if self.grouped else (key,)].append(key)
        heads = {max(keys, key=self._csi): keys for keys in alike.values()}
        self._groups = {head: keys for head, keys in heads.items() if len(keys) > 1}
        self._heads = {key: head for head, keys in self._groups.items() for key in keys}
        self.order = [
            key
            for head in ordered
            if head in heads
            for key in (head, *(each for each in heads[head] if each != head))
        ]
        self._show_rows()

    def _show_rows(self) -> None:
        closed = {head for head in self._groups if self._likeness(head) not in self._open}
        keys = [k for k in self.order if k in self._groups or self._heads.get(k) not in closed]
        self._closed = closed
        if keys and keys == self.keys:
            last = self.index(len(keys) - 1, self.columnCount() - 1)
            self.dataChanged.emit(self.index(0, 0), last, [])
        else:
            self.beginResetModel()
            self.keys, self._rows = keys, {key: line for line, key in enumerate(keys)}
            self.endResetModel()
        self.arranged.emit()
