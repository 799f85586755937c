"""A member's verdict at a glance."""

from __future__ import annotations

from typing import Any

from ...engine.display import Units, ratio
from ...engine.result import Check, NamedResult, Result
from ..qt import QtWidgets, Signal, translate
from . import words
from .parts import Card, Notice, RatioBar, StatusTag, Text, button, clear, column, row, tooltip

_MOST_WARNINGS = 3


def warnings_of(named: NamedResult) -> list[str]:
    return list(dict.fromkeys((*named.warnings, *named.result.warnings)))


def _figures(check: Check, units: Units) -> str:
    digits = 0 if check.unit == "psi" else 2
    text = translate("BeamWorkbench", "{demand} against {capacity} allowed").format(
        demand=units.quantity(check.demand, check.unit, digits),
        capacity=units.quantity(check.capacity, check.unit, digits),
    )
    return "\n".join(filter(None, (text, check.combination, check.pattern, check.clause)))


class Verdict(QtWidgets.QWidget):
    """The status, with the CSI and the governing check beside it."""

    def __init__(self) -> None:
        super().__init__()
        self.tag, self.text = StatusTag(), Text(bold=True)
        layout = row(self.tag, self.text, None)
        layout.setStretch(1, 1000)
        layout.setSpacing(8)
        self.setLayout(layout)

    def say(self, status: str, text: str = "") -> None:
        self.tag.set_status(status)
        self.text.say(text)

    def show_result(self, result: Result) -> None:
        check = result.governing
        text = translate("BeamWorkbench", "CSI {csi} · {check}")
        self.say(
            result.status, text.format(csi=ratio(check.csi), check=check.title) if check else ""
        )


class CheckBars(QtWidgets.QWidget):
    """Each check's ratio. A limit is listed only once it is exceeded, as only then it counts."""

    def __init__(self) -> None:
        super().__init__()
        self._grid = QtWidgets.QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setSpacing(2)
        self._grid.setColumnStretch(0, 1)
        self.bars: dict[str, RatioBar] = {}

    def show_result(self, result: Result | None, units: Units, outdated: bool = False) -> None:
        clear(self._grid)
        self.bars = {}
        if result is None or result.governing is None:
            return
        for line, check in enumerate(c for c in result.checks if not (c.limit and c.ok)):
            self.bars[check.name] = RatioBar(check.csi, outdated)
            cells: tuple[Any, ...] = (
                Text(check.title, bold=check is result.governing),
                self.bars[check.name],
            )
            for place, cell in enumerate(cells):
                cell.setToolTip(tooltip(_figures(check, units)))
                self._grid.addWidget(cell, line, place)
                cell.show()


class MemberCard(Card):
    report_requested = Signal()
    edit_requested = Signal()
    size_requested = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.title, self.subtitle = Text(bold=True), Text()
        self.verdict, self.checks = Verdict(), CheckBars()
        self.reason, self.warnings = Text(), Notice()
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
        buttons = row(self.report_button, self.edit_button, self.size_button)
        parts = (self.title, self.subtitle, self.verdict, self.reason, self.checks, self.warnings)
        self.setLayout(column(*parts, None, buttons, margin=8))
        self.setMinimumWidth(240)
        self.clear()

    def show_member(self, named: NamedResult, units: Units, outdated: bool = False) -> None:
        result, member = named.result, named.result.member
        self.title.say(" · ".join(dict.fromkeys(filter(None, (named.name, named.label)))))
        facts = [words.roles().get(named.role, "")]
        if member:
            facts += [words.size_name(member.section, units), member.values.material]
        self.subtitle.say(", ".join(filter(None, facts)))
        if outdated:
            self.verdict.say("OUTDATED")
            self.reason.say(translate("BeamWorkbench", "The model has changed. Check it again."))
        else:
            self.verdict.show_result(result)
            self.reason.say(result.reason)
        self.checks.show_result(result, units, outdated)
        self._warn(warnings_of(named))
        for part in (self.verdict, self.report_button, self.edit_button, self.size_button):
            part.show()
        self.size_button.setEnabled(bool(member and member.loads) and not outdated)

    def show_message(self, title: str, text: str, editable: bool = True) -> None:
        self.title.say(title)
        self.subtitle.say()
        self.reason.say(text)
        self.checks.show_result(None, Units())
        self._warn([])
        for part in (self.verdict, self.report_button, self.size_button):
            part.hide()
        self.edit_button.setVisible(editable)

    def clear(self) -> None:
        text = translate("BeamWorkbench", "Select a member to see its checks.")
        self.show_message("", text, editable=False)

    def _warn(self, warnings: list[str]) -> None:
        more = translate("BeamWorkbench", "…and {count} more in the report.")
        rest = len(warnings) - _MOST_WARNINGS
        self.warnings.say(*warnings[:_MOST_WARNINGS], more.format(count=rest) if rest > 0 else "")
