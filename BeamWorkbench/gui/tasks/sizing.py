"""Size: the options that pass, and applying one to the model."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from functools import partial

from ...document.resize import ResizePlan, apply_resize, plan_resize
from ...engine.base.errors import InputError
from ...engine.sizing.options import Option
from ...framing.compare import broken_contacts
from ...framing.result import CheckedMember, FrameResult
from ...framing.settings.corrections import confirmed
from ...framing.settings.model_settings import Settings
from ...framing.settings.names import saved_keys
from ...framing.sizing import size_members
from ..dialogs import Canceled, explained, progress
from ..qt import translate
from ..session import Session
from ..widgets.common.captions import some
from ..widgets.sizing.view import SizingView
from .member_settings import with_own_keys
from .task import CLOSE, Task, refuse_second

Plans = dict[str, ResizePlan]  # by the mark of the member that each was made for

_OF_OLD_SIZE = ("size", "plies", "rough")
_MOST_SENTENCES = 4


def start(session: Session, solid_keys: Sequence[str]) -> None:
    refuse_second()
    session.current()
    keys = session.member_keys(solid_keys)
    if not keys:
        raise InputError(translate("BeamWorkbench", "Select one or more checked members to size."))
    SizingTask(session, keys)


def _few(sentences: Sequence[str]) -> list[str]:
    rest = len(sentences) - _MOST_SENTENCES
    more = translate("BeamWorkbench", "…and {count} more.").format(count=rest)
    return [*sentences[:_MOST_SENTENCES], *([more] if rest > 0 else [])]


def _messages(plans: Plans) -> list[str]:
    """Those that differ only in the mark are given once."""
    alike: dict[str, list[str]] = defaultdict(list)
    for mark, plan in plans.items():
        alike[plan.message.replace(mark, "")].append(mark)
    likewise = translate("BeamWorkbench", "{message} Likewise: {marks}")
    return [
        likewise.format(message=plans[first].message, marks=some(rest))
        if rest
        else plans[first].message
        for first, *rest in alike.values()
    ]


def _has_section(member: CheckedMember, option: Option) -> bool:
    checked = member.named.result.member
    return checked is not None and all(
        getattr(checked.section, name) == getattr(option.section, name)
        for name in ("b", "d", "plies")
    )


class SizingTask(Task):
    icon_name = "size"
    buttons = CLOSE

    def __init__(self, session: Session, keys: Sequence[str]) -> None:
        super().__init__(session)
        self._keys = list(keys)
        self._result = session.check()
        view = SizingView(self._members(), session.settings.project.display, self._find, self._plan)
        view.apply_requested.connect(self._apply)
        self.start(view)

    def accept(self) -> bool:
        return self.reject()

    def follow_model(self) -> None:
        self._result = self.session.check()
        self._keys = [member.piece.key for member in self._members()]
        if self._keys:
            self.widget.show_outcome([])
            self.widget.set_members(self._members())
        else:
            self.reject()

    def _members(self, keys: Sequence[str] | None = None) -> list[CheckedMember]:
        wanted = set(self._keys if keys is None else keys)
        return [member for member in self._result.members if member.piece.key in wanted]

    def _find(self, grades: bool, engineered: bool, max_depth: float | None) -> list[Option]:
        wanted = {"grades": grades, "engineered": engineered}
        settings = self.session.saved_settings()
        try:
            with progress(translate("BeamWorkbench", "Trying sizes…")) as report:
                return size_members(
                    self._result,
                    self._keys,
                    settings,
                    max_depth=max_depth,
                    progress=report,
                    **wanted,
                )
        except Canceled:
            raise InputError(translate("BeamWorkbench", "The search was canceled.")) from None

    def _resizes(self, option: Option, face: str) -> Plans:
        """One plan for each original, however many of its copies are in the group."""
        plans: Plans = {}
        resized: set[str] = set()
        session, frame = self.session, self._result.frame
        for member in self._members():
            key = member.piece.key
            if key not in resized and not _has_section(member, option):
                plan = plans[member.named.name] = plan_resize(
                    session.doc, frame, key, option.section, face, session.cache, session.touched
                )
                resized.update(plan.centers)
        return plans

    def _changed(self, plans: Plans) -> list[str]:
        """The group and its copies; not what is only cut from them, which keeps its own size."""
        return [*self._keys, *(key for plan in plans.values() for key in plan.centers)]

    def _regraded(self, option: Option, plans: Plans) -> list[CheckedMember]:
        """Copies take a new material along with the size. Their own stays if the group's does."""

        def differs(member: CheckedMember) -> bool:
            checked = member.named.result.member
            return checked is None or checked.values.material != option.material

        group = self._changed(plans) if any(map(differs, self._members())) else []
        return list(filter(differs, self._members(group)))

    def _plan(self, option: Option, face: str) -> tuple[bool, str, list[str]]:
        plans = self._resizes(option, face)
        refused = {mark: plan for mark, plan in plans.items() if not plan.possible}
        lines = _few(_messages(refused or plans))
        if regraded := self._regraded(option, plans):
            text = translate("BeamWorkbench", "{marks} must be {material}.")
            if not refused:
                text = translate("BeamWorkbench", "The material of {marks} becomes {material}.")
            marks = some([member.named.name for member in regraded])
            lines.append(text.format(marks=marks, material=option.material))
        if not lines:
            return False, translate("BeamWorkbench", "This is the size that it has."), []
        pieces = self._result.frame.pieces
        keys = dict.fromkeys(key for plan in plans.values() for key in plan.others)
        others = (pieces[key] for key in keys if key not in self._keys)
        return not refused, "\n".join(lines), [piece.mark or piece.label for piece in others]

    def _apply(self, option: Option, face: str) -> None:
        with explained():
            self.session.settle()
            before, plans = self._result, self._resizes(option, face)
            name = translate("BeamWorkbench", "Apply {size}").format(size=option.size)
            self.session.commit(name, edit=partial(self._edit, option, plans))
            self.follow_model()
            self.widget.show_outcome(self._outcome(before))

    def _edit(self, option: Option, plans: Plans) -> Settings:
        regraded = set(self._regraded(option, plans))
        for plan in plans.values():
            apply_resize(plan)
        pieces = self.session.check().frame.pieces
        changes = []
        for member in self._members(self._changed(plans)):
            keys = saved_keys(member.piece.solids, self.session.saved_settings().members)
            if member in regraded:
                keys.pop("design_values", None)  # they were the old material's
                keys["material"] = option.material
            if not _has_section(member, option) and member.piece.key in pieces:
                keys = {name: each for name, each in keys.items() if name not in _OF_OLD_SIZE}
                if not member.stale:  # only the section changed, so other corrections still hold
                    keys = confirmed(keys, pieces[member.piece.key])
            changes.append((member.piece, keys))
        return with_own_keys(self.session.saved_settings(), changes)

    def _outcome(self, before: FrameResult) -> list[str]:
        passed = {m.piece.key for m in before.members if m.named.result.status == "OK"}
        worse = [
            member.named.name
            for member in self._result.members
            if member.piece.key in passed and member.named.result.status != "OK"
        ]
        lines = _few(broken_contacts(before.frame, self._result.frame))
        if worse:
            lines.append(
                translate("BeamWorkbench", "No longer OK: {marks}").format(marks=some(worse))
            )
        return lines
