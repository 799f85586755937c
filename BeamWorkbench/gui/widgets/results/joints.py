"""The Joints tab: one row for each mark, and the fields that replace its proposal."""

from __future__ import annotations

from typing import Any

from ....engine.base.display import Units, ratio
from ....engine.joint import Joint
from ....framing.result import FrameResult
from ....report.joints import joint_force
from ...qt import QtWidgets, Signal, translate
from ..common import captions
from ..common.controls import (
    Fold,
    Notice,
    Text,
    column,
    holder,
    scrolling,
    status_name,
    status_sign,
)
from ..common.tables import TextTable
from .joint_editor import ChoiceEditor, HangerEditor

_MOST_ROWS = 8


def _status(joint: Joint) -> str:
    if joint.status == "OK" and not joint.specified:
        return translate("BeamWorkbench", "Proposed")
    return f"{status_sign(joint.status)} {status_name(joint.status)}"


class JointsTab(QtWidgets.QWidget):
    selected = Signal(object)  # piece keys
    chosen = Signal(object, object, object)  # joints; a choice or None; a new hanger or None

    def __init__(self) -> None:
        super().__init__()
        headings = (
            translate("BeamWorkbench", "Mark"),
            translate("BeamWorkbench", "Status"),
            translate("BeamWorkbench", "Qty"),
            translate("BeamWorkbench", "What to build"),
        )
        self.table = TextTable(headings, most_rows=_MOST_ROWS)
        self.rows: list[list[Joint]] = []
        self.hint, self.text, self.detail = Text(), Text(bold=True), Text()
        self.locked = Notice()
        self._result: FrameResult | None = None
        self._units: Units | None = None
        self._quiet = False
        self._editors = holder(column())
        self.editor: Any = None
        self.hanger: Any = None
        self.own: Any = None
        layout = column(
            self.table,
            self.hint,
            self.text,
            self.detail,
            self.locked,
            self._editors,
            None,
            margin=4,
        )
        self.setLayout(column(scrolling(holder(layout))))
        self.table.chosen.connect(self._row_chosen)

    @property
    def joints(self) -> list[Joint]:
        """Of the chosen row."""
        line = self.table.current()
        return self.rows[line] if line is not None and line < len(self.rows) else []

    def show_result(self, result: FrameResult | None, units: Units) -> None:
        if units != self._units:
            self._make_editors(units)
        # Marks are numbered anew after a choice, so the row is found again by one of its joints.
        was = [(joint.kind, joint.slots, joint.on) for joint in self.joints[:1]]
        marks: dict[str, list[Joint]] = {}
        for joint in result.joints if result else ():
            marks.setdefault(joint.mark, []).append(joint)
        same = list(marks.values()) == self.rows and units == self._units
        self._result, self._units = result, units
        if same and self.rows:  # what the user is typing stays
            return
        self._quiet, self.rows = True, list(marks.values())
        self.table.set_rows([(r[0].mark, _status(r[0]), str(len(r)), r[0].text) for r in self.rows])
        for line, joints in enumerate(self.rows):
            if any((joint.kind, joint.slots, joint.on) in was for joint in joints):
                self.table.set_current(line)
                break
        self._quiet = False
        self._show_row()

    def set_locked(self, why: str) -> None:
        self.locked.say(why)
        self._editors.setEnabled(not why)

    def _make_editors(self, units: Units) -> None:
        for old in filter(None, (self.editor, self.own)):
            old.hide()
            old.deleteLater()
        self.editor, self.hanger = ChoiceEditor(units), HangerEditor(units)
        self.own = Fold(translate("BeamWorkbench", "A hanger of your own"), self.hanger)
        self._editors.layout().addWidget(self.editor)
        self._editors.layout().addWidget(self.own)
        self.editor.chosen.connect(lambda keys: self.chosen.emit(self.joints, keys, None))
        self.hanger.added.connect(
            lambda keys: self.chosen.emit(self.joints, {"model": keys["model"]}, keys)
        )

    def _row_chosen(self) -> None:
        if self._quiet or self._result is None:
            return
        self._show_row()
        names = {name for joint in self.joints for name in joint.members}
        keys = [key for joint in self.joints for key, _ in joint.slots]
        keys += (each.piece.key for each in self._result.members if each.named.name in names)
        self.selected.emit(list(dict.fromkeys(keys)))

    def _show_row(self) -> None:
        joints, units = self.joints, self._units or Units()
        choose = translate("BeamWorkbench", "Choose a row to see its members, or to change it.")
        nothing = translate("BeamWorkbench", "No member needs a joint or a footing.")
        self.hint.say("" if joints or not self._result else choose if self.rows else nothing)
        self._editors.setVisible(any(joint.slots for joint in joints))
        self.text.say(*(joint.text for joint in joints[:1]))
        if not joints:
            self.detail.say()
            return
        worst = max(joints, key=lambda joint: (joint.ratio or 0.0, joint.demand))
        places = [joint.on if joint.kind == "ledger" else joint.members[0] for joint in joints]
        lines = [translate("BeamWorkbench", "At {members}")]
        if worst.ratio:
            lines.append(
                translate("BeamWorkbench", "Worst: {demand} on a capacity of {capacity} ({ratio})")
            )
        said = "\n".join(lines).format(
            members=captions.some(list(dict.fromkeys(places))),
            demand=joint_force(worst, worst.demand, units),
            capacity=joint_force(worst, worst.capacity, units),
            ratio=ratio(worst.ratio or 0.0),
        )
        self.detail.say(said, worst.source)
        self.editor.show_joints(joints)
        self.own.setVisible(worst.kind == "hanger")
