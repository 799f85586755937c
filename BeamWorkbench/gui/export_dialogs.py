"""What to ask before the package or the plans are written."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import Any

from ..engine.base.errors import InputError
from ..engine.result import NamedResult
from ..engine.spec.project import PAPERS
from ..report import shorthand
from ..report.plans import dxf
from ..report.typesetting.metrics import one_line
from . import preferences
from .dialogs import main_window
from .qt import Qt, QtWidgets, translate
from .session import Session
from .widgets.common.controls import Notice, Text, column
from .widgets.common.form import Form
from .widgets.common.inputs import ChoiceInput
from .widgets.member.summary import tally

_FULL = {"groups": None, "short": False, "full": True}  # as the package takes it


def _buttons(dialog: Any) -> Any:
    box = QtWidgets.QDialogButtonBox
    buttons = box(box.Ok | box.Cancel)
    buttons.accepted.connect(dialog.accept)
    buttons.rejected.connect(dialog.reject)
    return buttons


class MemberChecklist(QtWidgets.QListWidget):
    def __init__(self, members: Sequence[NamedResult], checked: Collection[str]) -> None:
        super().__init__()
        self._marks = [named.name for named in members]
        for named in members:
            status = "" if named.result.status == "OK" else named.result.status
            parts = named.name, shorthand.size(named), one_line(named.label), status
            item = QtWidgets.QListWidgetItem("  ".join(filter(None, parts)), self)
            item.setCheckState(Qt.Checked if named.name in checked else Qt.Unchecked)
        if marks := self.marks():
            self.scrollToItem(self.item(self._marks.index(marks[0])))

    def marks(self) -> list[str]:
        return [m for n, m in enumerate(self._marks) if self.item(n).checkState() == Qt.Checked]


class PackageDialog(QtWidgets.QDialog):
    def __init__(self, session: Session, selected: Collection[str] = ()) -> None:
        """`selected` are the marks of the members that start out with their full working."""
        super().__init__(main_window())
        self.setWindowTitle(translate("BeamWorkbench", "Export package"))
        self.form = Form()
        sheets = ChoiceInput(
            {
                "groups": translate("BeamWorkbench", "One page for the worst of each group"),
                "short": translate("BeamWorkbench", "One page each"),
                "full": translate("BeamWorkbench", "Full, with the calculations"),
            }
        )
        self.form.add("sheets", translate("BeamWorkbench", "Reports"), sheets)
        last = preferences.recall("PackageSheets", "groups")
        sheets.set_value(last if last in _FULL else "groups")
        papers = ChoiceInput({paper: paper for paper in PAPERS})
        self.form.add("paper", translate("BeamWorkbench", "Paper"), papers)
        papers.set_value(session.settings.project.paper)
        members = [member.named for member in session.members.values()]
        self.worked = MemberChecklist(members, selected)
        title = translate("BeamWorkbench", "Show the full calculations of these members:")
        self.worked.setAccessibleName(title)
        self._prompt = Text(title)
        sheets.currentIndexChanged.connect(self._follow)
        self._follow()
        statuses = [named.result.status for named in members]
        notice = Notice()
        notice.say(*_cautions(session, statuses))
        parts = Text(tally(statuses), True), notice, self.form, self._prompt, self.worked
        self.setLayout(column(*parts, _buttons(self), margin=12))
        self.layout().setSpacing(10)
        self.setMinimumWidth(440)

    def _follow(self, *_: object) -> None:
        for widget in (self._prompt, self.worked):
            widget.setEnabled(not self.full())

    def full(self) -> bool | None:
        return _FULL.get(self.form["sheets"].value())

    def remember(self) -> None:
        preferences.remember("PackageSheets", self.form["sheets"].value())


def _cautions(session: Session, statuses: Sequence[str]) -> list[str]:
    found = []
    if set(statuses) != {"OK"}:
        found.append(translate("BeamWorkbench", "Not all members are OK. The package says so."))
    if any(joint.fails for each in session.members.values() for joint in each.named.joints):
        found.append(translate("BeamWorkbench", "A joint fails. The package says so."))
    if left_out := len(session.check().members) - len(statuses):
        text = translate("BeamWorkbench", "Members left out: {count}. Check All takes them in.")
        found.append(text.format(count=left_out))
    return found


class PlansDialog(QtWidgets.QDialog):
    def __init__(self) -> None:
        super().__init__(main_window())
        self.setWindowTitle(translate("BeamWorkbench", "Export plans"))
        formats = {
            "svg": translate("BeamWorkbench", "SVG, at the plan's scale"),
            "dxf": translate("BeamWorkbench", "DXF, at full size and in layers"),
        }
        notice = Notice()
        try:
            dxf.require()
        except InputError as error:
            del formats["dxf"]
            notice.say(str(error))
        self.form = Form()
        choice = self.form.add("format", translate("BeamWorkbench", "Format"), ChoiceInput(formats))
        last = preferences.recall("PlanFormat", "svg")
        choice.set_value(last if last in formats else "svg")
        about = Text(translate("BeamWorkbench", "Each level's plan gets a file of its own."))
        self.setLayout(column(about, self.form, notice, _buttons(self), margin=12))
        self.layout().setSpacing(10)
        self.setMinimumWidth(400)
