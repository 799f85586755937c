"""Fix All's proposals, each with a tick box, and what the ticked ones would give."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, NamedTuple

from ...qt import QtWidgets, Signal, translate
from ..common.controls import Notice, Text, button, column, row
from ..common.inputs import FlagInput
from ..common.panel import Panel
from ..member.card import Verdict
from ..member.summary import tally

# From the ticked entries: every member's status then (None if they cannot be made), and notes.
Forecast = Callable[[Sequence[int]], tuple[Sequence[str] | None, Sequence[str]]]


class Entry(NamedTuple):
    marks: str
    now: str
    fix: str  # empty where there is none
    notes: Sequence[str]


class FixList(Panel):
    apply_requested = Signal(object)  # the indexes of the ticked entries
    show_requested = Signal(int)

    def __init__(self, entries: Sequence[Entry], forecast: Forecast) -> None:
        super().__init__(translate("BeamWorkbench", "Fix All"))
        self.entries, self._forecast = entries, forecast
        self.ticks: dict[int, FlagInput] = {}
        self.outcome, self.verdict, self.notes = Text(), Verdict(), Notice()
        self._lead = Text()
        self.apply_button = button("", lambda: self.apply_requested.emit(self.ticked()))
        about = translate(
            "BeamWorkbench",
            "The lightest change for each group that fails, from the top down. Each was checked "
            "in the whole frame.",
        )
        self.arrange(
            column(self.outcome, Text(about if entries else "")),
            column(*(self._block(index, entry) for index, entry in enumerate(entries)), None),
            *(self._lead, self.verdict, self.notes, self.apply_button),
        )
        self._show_forecast()

    def ticked(self) -> list[int]:
        return [index for index, tick in self.ticks.items() if tick.value()]

    def show_outcome(self, lines: Sequence[str]) -> None:
        self.outcome.say(*lines)

    def _block(self, index: int, entry: Entry) -> Any:
        title: Any = Text(entry.marks, bold=True)
        if entry.fix:
            title = self.ticks[index] = FlagInput(entry.marks)
            title.setStyleSheet("QCheckBox { font-weight: bold; }")
            title.set_value(True)
            title.edited.connect(self._show_forecast)
        show = button(translate("BeamWorkbench", "Show"), partial(self.show_requested.emit, index))
        head = row(title, show)
        head.setStretch(0, 1)
        notes = (Text if entry.fix else Notice)("\n".join(entry.notes))
        block = QtWidgets.QFrame()
        block.setFrameShape(QtWidgets.QFrame.StyledPanel)
        block.setLayout(column(head, Text(entry.now), Text(entry.fix, bold=True), notes, margin=6))
        return block

    def _show_forecast(self) -> None:
        ticked = self.ticked()
        statuses, notes = self._forecast(ticked)
        self._lead.say(translate("BeamWorkbench", "With the selected fixes:") if ticked else "")
        worst = next((s for s in ("NG", "UNCHECKED", "OK") if s in (statuses or ())), "UNCHECKED")
        self.verdict.say(worst, tally(statuses) if statuses else "")
        self.notes.say(*notes)
        text = translate("BeamWorkbench", "Apply Selected Fixes ({count})")
        self.apply_button.setText(text.format(count=len(ticked)))
        self.apply_button.setEnabled(bool(ticked) and statuses is not None)
        self.apply_button.setVisible(bool(self.ticks))
