"""A member's verdict at a glance."""

from __future__ import annotations

from typing import Any

from ....engine.base.display import Units, ratio
from ....engine.result import Check, NamedResult, Result
from ....framing.result import FrameResult, Question
from ....report.joints import joint_force, like_joints, what_to_build
from ....report.phrases import moment, open_connections
from ...qt import QtWidgets, Signal, translate
from ..common import captions
from ..common.controls import Card, Notice, Text, button, column, holder, row, scrolling, tooltip
from ..common.inputs import FlagInput
from ..common.status import RatioBar, StatusTag
from ..common.tables import ForceTable
from .question import QuestionText, question_of

_MOST_LINES = 3  # of warnings, and of joints
BESIDE = 60  # characters that fit beside the status


def warnings_of(named: NamedResult) -> list[str]:
    """What the verdict depends on comes first."""
    needs = (need.text for need in named.result.needs)
    return list(dict.fromkeys((*needs, *named.warnings, *named.result.warnings)))


def _first(lines: list[str]) -> list[str]:
    more = translate("BeamWorkbench", "…and {count} more in the report.")
    rest = len(lines) - _MOST_LINES
    return [*lines[:_MOST_LINES], more.format(count=rest) if rest > 0 else ""]


def _figures(check: Check, units: Units) -> str:
    digits = 0 if check.unit in ("psi", "lb", "lb-in") else 2
    text = translate("BeamWorkbench", "{demand}, where {capacity} is allowed").format(
        demand=units.quantity(check.demand, check.unit, digits),
        capacity=units.quantity(check.capacity, check.unit, digits),
    )
    if check.unit == "lb-in":
        text = translate("BeamWorkbench", "{demand}, where {capacity} is allowed").format(
            demand=moment(check.demand, units), capacity=moment(check.capacity, units)
        )
    return "\n".join(filter(None, (text, check.combination, check.pattern, check.clause)))


def _reactions(result: Result, units: Units) -> str:
    if result.reason or not result.reactions:
        return ""
    forces = captions.some([units.force(each.max) for each in result.reactions])
    text = translate("BeamWorkbench", "Reactions: {forces}").format(forces=forces)
    if (uplift := max(each.uplift for each in result.reactions)) >= 0.5:
        up = translate("BeamWorkbench", "Uplift: up to {force}")
        text += "\n" + up.format(force=units.force(uplift))
    return text


def joint_lines(named: NamedResult, units: Units, failed: bool | None = None) -> list[str]:
    """With `failed`, only those that are NG, or only the others."""
    lines = []
    for joint, number, _ in like_joints(named):
        if failed is not None and failed != (joint.status == "NG"):
            continue
        name = " ".join(filter(None, (captions.joint_kinds()[joint.kind], joint.mark)))
        name += f" ({number})" * (number > 1)
        if joint.status == "NG":
            name = translate("BeamWorkbench", "{joint} is NG").format(joint=name)
        use = ""
        if joint.capacity and joint.status != "UNCHECKED":
            use = translate("BeamWorkbench", "({load} of {capacity})").format(
                load=joint_force(joint, joint.demand, units) or "0",
                capacity=joint_force(joint, joint.capacity, units),
            )
        lines.append(f"{name}: {what_to_build(joint, units)} {use}".rstrip())
    return lines


class Verdict(QtWidgets.QWidget):
    """The status, with the CSI and the governing check beside it."""

    def __init__(self) -> None:
        super().__init__()
        self.tag, self.text = StatusTag(), Text()
        self._grid = QtWidgets.QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setHorizontalSpacing(8)
        self._grid.setVerticalSpacing(4)
        self._grid.setColumnStretch(1, 1)
        self._grid.addWidget(self.tag, 0, 0)
        self._grid.addWidget(self.text, 0, 1)

    def say(self, status: str, text: str = "") -> None:
        """A long reason goes under the status, where it has the whole width."""
        self.tag.set_status(status)
        self._grid.removeWidget(self.text)
        self._grid.addWidget(self.text, *(1, 0, 1, 2) if len(text) > BESIDE else (0, 1))
        self.text.set_bold(status in ("OK", "NG"))
        self.text.say(text)

    def show_result(self, result: Result) -> None:
        text = captions.plain(result.reason)
        if check := result.governing:
            text = translate("BeamWorkbench", "CSI {csi} · {check}").format(
                csi=ratio(check.csi), check=captions.check_title(check)
            )
        self.say(result.status, text)
        if result.status == "OK" and result.needs:
            names = ", ".join(captions.translated(need.name) for need in result.needs)
            self.text.say(text, translate("BeamWorkbench", "Needs: {names}").format(names=names))


class CheckBars(QtWidgets.QWidget):
    """Each check's ratio. A limit is listed only once it is exceeded, as only then it counts."""

    def __init__(self) -> None:
        super().__init__()
        self._grid = QtWidgets.QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(2)
        self._grid.setColumnStretch(0, 1)
        self.bars: dict[str, RatioBar] = {}
        self._cells: list[Any] = []

    def show_result(self, result: Result | None, units: Units, outdated: bool = False) -> None:
        for cell in self._cells:
            self._grid.removeWidget(cell)
            cell.hide()
            cell.deleteLater()
        self.bars, self._cells = {}, []
        if result is None or result.governing is None:
            return
        for line, check in enumerate(c for c in result.checks if not (c.limit and c.ok)):
            self.bars[check.name] = RatioBar(check.csi, outdated)
            cells: tuple[Any, ...] = (
                Text(captions.check_title(check), bold=check is result.governing),
                self.bars[check.name],
            )
            for place, cell in enumerate(cells):
                cell.setToolTip(tooltip(_figures(check, units)))
                self._grid.addWidget(cell, line, place)
                self._cells.append(cell)
                cell.show()


class Reactions(QtWidgets.QWidget):
    """By case at each support, and what the connections must carry."""

    def __init__(self) -> None:
        super().__init__()
        self.title, self.table, self.connections = Text(), ForceTable(most_rows=8), Text()
        self.setLayout(column(self.title, self.table, self.connections))

    def show_member(self, named: NamedResult | None, units: Units) -> None:
        result = named.result if named else Result(None)
        self.setVisible(bool(result.reactions) and not result.reason)
        title = translate(
            "BeamWorkbench",
            "Reactions, {unit}, with each case at its greatest (negative is uplift)",
        )
        self.title.say(title.format(unit=units.label("lb")))
        places = [
            (units.length(r.support.at), r.max_by_case, r.max, r.min) for r in result.reactions
        ]
        self.table.show_forces(translate("BeamWorkbench", "At"), places, units)
        said = (*joint_lines(named, units), *open_connections(named)) if named else ()
        self.connections.say(*(f"• {each}" for each in said))


class MemberCard(Card):
    report_requested = Signal()
    edit_requested = Signal()
    size_requested = Signal()
    path_toggled = Signal(bool)
    answer_requested = Signal(object)  # the question

    def __init__(self) -> None:
        super().__init__()
        self.title, self.subtitle = Text(bold=True), Text()
        self.verdict, self.checks = Verdict(), CheckBars()
        self.reason, self.reactions, self.warnings = Text(), Text(), Notice()
        self.joints, self.failed_joints = Text(), Notice(error=True)
        self.report_button = button(
            translate("BeamWorkbench", "Report"),
            self.report_requested.emit,
            translate("BeamWorkbench", "Open the calculation"),
        )
        self.edit_button = button(
            translate("BeamWorkbench", "Edit…"),
            self.edit_requested.emit,
            translate("BeamWorkbench", "Change the material, loads or what was read"),
        )
        self.size_button = button(
            translate("BeamWorkbench", "Size…"),
            self.size_requested.emit,
            translate("BeamWorkbench", "List the sizes that pass"),
        )
        self.path = FlagInput(translate("BeamWorkbench", "Show its load path"))
        tip = translate("BeamWorkbench", "Draw its way to the ground, with the forces, in the view")
        self.path.setToolTip(tooltip(tip))
        self.path.edited.connect(lambda: self.path_toggled.emit(self.path.isChecked()))
        self.question = QuestionText()
        self._asked: Question | None = None
        self.answer_button = button(
            translate("BeamWorkbench", "Answer…"),
            lambda: self.answer_requested.emit(self._asked),
            translate("BeamWorkbench", "Open this question in the to-do list"),
        )
        buttons = row(self.answer_button, self.report_button, self.edit_button, self.size_button)
        parts = (self.title, self.subtitle, self.verdict, self.question, self.reason, self.checks)
        more = (self.failed_joints, self.reactions, self.joints, self.warnings)
        details = holder(column(*parts, *more, None))
        self.setLayout(column(scrolling(details), self.path, buttons, margin=8))
        self.setMinimumWidth(240)
        self.clear()

    def show_member(
        self,
        named: NamedResult,
        units: Units,
        outdated: bool = False,
        frame: FrameResult | None = None,
    ) -> None:
        """With the `frame` that it is of, its root question shows too."""
        self._ask(None if outdated else question_of(frame, named.name), frame)
        result, member = named.result, named.result.member
        self.title.say(" · ".join(dict.fromkeys(filter(None, (named.name, named.label)))))
        facts = [captions.roles().get(named.role, "")]
        if member:
            facts += [captions.size_name(member.section, units), member.values.material]
        self.subtitle.say(", ".join(filter(None, facts)))
        if outdated:
            self.verdict.say("OUTDATED")
            self.reason.say(translate("BeamWorkbench", "The model has changed. Press Check All."))
        elif self._asked and result.reason:  # what to do comes before why
            self.verdict.say(result.status)
            self.reason.say(
                "" if result.reason in self._asked.text else captions.plain(result.reason)
            )
        else:
            self.verdict.show_result(result)
            self.reason.say()
        self.checks.show_result(result, units, outdated)
        self.reactions.say("" if outdated else _reactions(result, units))
        self.failed_joints.say(*() if outdated else joint_lines(named, units, failed=True))
        self.joints.say(*() if outdated else _first(joint_lines(named, units, failed=False)))
        self._warn(warnings_of(named))
        for part in (
            self.verdict,
            self.path,
            self.report_button,
            self.edit_button,
            self.size_button,
        ):
            part.show()
        self.size_button.setEnabled(not (outdated or result.reason))
        self.size_button.setVisible(not (self._asked and result.reason))

    def show_message(self, title: str, text: str, editable: bool = True) -> None:
        self._ask(None, None)
        self.title.say(title)
        self.subtitle.say()
        for part in (self.reactions, self.joints, self.failed_joints):
            part.say()
        self.reason.say(text)
        self.checks.show_result(None, Units())
        self._warn([])
        for part in (self.verdict, self.path, self.report_button, self.size_button):
            part.hide()
        self.edit_button.setVisible(editable)

    def clear(self) -> None:
        text = translate("BeamWorkbench", "Select a member to see its checks.")
        self.show_message("", text, editable=False)

    def _ask(self, question: Question | None, frame: FrameResult | None) -> None:
        self._asked = question
        if question and frame:
            self.question.show_question(question, frame)
        for part in (self.question, self.answer_button):
            part.setVisible(question is not None)

    def _warn(self, warnings: list[str]) -> None:
        self.warnings.say(*_first(warnings))
