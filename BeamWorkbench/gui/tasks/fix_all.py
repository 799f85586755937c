"""Fix All: a change for each group of failing members, of which the user ticks some."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from ...engine.base.display import ratio
from ...engine.base.errors import InputError
from ...engine.sizing.options import cures
from ...framing.fixing import wording
from ...framing.fixing.edit import CannotDraw
from ...framing.fixing.proposals import Proposal, propose
from ...framing.fixing.trial import Trial
from ...framing.result import CheckedMember
from ..dialogs import Canceled, explained, progress
from ..qt import translate
from ..session import Session
from ..widgets.common import captions
from ..widgets.sizing.fix_list import Entry, FixList
from .fixing import Workshop, cautions
from .task import CLOSE, Task, refuse_second

Select = Callable[[Session, Sequence[str]], None]


def start(session: Session, select: Select) -> None:
    refuse_second()
    session.current()
    statuses = _statuses(session.check().members)
    if "NG" not in statuses:
        text = translate("BeamWorkbench", "No member fails, so there is nothing to fix.")
        raise InputError(" ".join((text, _about_gray(statuses))).strip())
    FixAllTask(session, select)


def _statuses(members: Sequence[CheckedMember]) -> list[str]:
    return [member.named.result.status for member in members]


def _about_gray(statuses: Sequence[str]) -> str:
    text = translate(
        "BeamWorkbench", "Unchecked members need an answer, not a fix: see To do in the results."
    )
    return text if "UNCHECKED" in statuses else ""


def _worst(members: Sequence[CheckedMember]) -> CheckedMember:
    return max(members, key=lambda member: member.named.result.csi or 0.0)


class FixAllTask(Task):
    icon_name = "fix_all"
    buttons = CLOSE

    def __init__(self, session: Session, select: Select) -> None:
        super().__init__(session)
        self._select, self._units = select, session.settings.project.display
        self._proposals: list[Proposal] = []
        self.start(self._list())

    def accept(self) -> bool:
        return self.reject()

    def follow_model(self) -> None:
        try:
            self.put(self._list())
        except Canceled:  # the proposals were for the model as it was
            self.reject()
            raise

    def _list(self) -> FixList:
        self._shop = Workshop(self.session)
        with progress(translate("BeamWorkbench", "Looking for fixes…")) as report:
            self._proposals = propose(self._shop.start, report)
        view = FixList([self._entry(each) for each in self._proposals], self._forecast)
        view.apply_requested.connect(self._apply)
        view.show_requested.connect(self._show)
        return view

    def _entry(self, proposal: Proposal) -> Entry:
        members, fix, before, after = proposal
        shown = _worst(members)
        result, title = shown.named.result, captions.some([m.named.name for m in members])
        assert result.governing is not None and result.member is not None
        now = translate("BeamWorkbench", "{role}, {size}. {check}: CSI {csi}").format(
            role=captions.roles().get(shown.piece.role, ""),
            size=captions.size_name(result.member.section, self._units),
            check=captions.check_title(result.governing),
            csi=ratio(result.governing.csi),
        )
        if fix is None or after.last is None:
            return Entry(title, now, "", self._advice(shown))
        csi = _worst(after.group(member.piece.key for member in members)).named.result.csi
        text = translate("BeamWorkbench", "{fix} (CSI {csi})").format(
            fix=wording.summary(before, fix, self._units), csi=ratio(csi or 0.0)
        )
        changed = before.group([*fix.keys, *(piece.key for piece in after.last.resized)])
        notes = wording.consequences(fix, after.last, self._units)
        if others := [member.named.name for member in changed if member not in members]:
            also = translate("BeamWorkbench", "These change with them: {marks}")
            notes.insert(0, also.format(marks=captions.some(sorted(others, key=captions.natural))))
        return Entry(title, now, text, notes)

    def _advice(self, member: CheckedMember) -> list[str]:
        checked = member.named.result.member
        if not member.complete or checked is None:
            return [
                translate(
                    "BeamWorkbench",
                    "Part of its load is not known. Answer the questions under To do first.",
                )
            ]
        text = translate("BeamWorkbench", "No stock size passes here without harming the frame.")
        return [text, *cures(checked)]

    def _trial(self, ticked: Sequence[int]) -> Trial:
        """The proposals were proved one upon another, so any after a gap are made again."""
        trial = self._shop.start
        for each in (self._proposals[index] for index in ticked):
            assert each.fix is not None
            trial = each.after if each.before is trial else trial.after(each.fix)
        return trial

    def _forecast(self, ticked: Sequence[int]) -> tuple[list[str] | None, list[str]]:
        try:
            after = self._trial(ticked)
        except CannotDraw as reason:
            return None, [f"{reason}."]
        statuses = _statuses(after.result.members)
        return statuses, [*cautions(self._shop.start, after), _about_gray(statuses)]

    def _show(self, index: int) -> None:
        self._select(self.session, [member.piece.key for member in self._proposals[index].members])

    def _apply(self, ticked: Sequence[int]) -> None:
        with explained():
            view = self.widget
            self.session.settle()
            if self.widget is not view or not self.is_open:  # the model had changed
                return
            before = self._shop.start
            keys = [m.piece.key for index in ticked for m in self._proposals[index].members]
            made = [f"• {view.entries[index].marks}: {view.entries[index].fix}" for index in ticked]
            name = translate("BeamWorkbench", "Fix All")
            after = self._shop.commit(name, self._trial(ticked), keys)
            self.follow_model()
            done = translate("BeamWorkbench", "These fixes are made. One Undo takes them back.")
            self.widget.show_outcome([done, *made, *cautions(before, after)])
