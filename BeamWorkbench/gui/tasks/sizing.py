"""Size: the options that pass, and applying one to the model."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import partial

from ...document.resize import may_change, to_draw
from ...engine.base.display import ratio
from ...engine.base.errors import InputError
from ...engine.sizing.fixes import stiffeners_cure
from ...engine.sizing.options import Option
from ...framing.fixing import wording
from ...framing.fixing.additions import jacks_of
from ...framing.fixing.edit import CannotDraw
from ...framing.fixing.rows import row_of, spacings
from ...framing.fixing.trial import Fix, Trial, has_section, is_steel, material_of
from ...framing.loads.axis import is_upright
from ...framing.loads.structure import name_of
from ...framing.result import CheckedMember
from ...framing.sizing import size_members
from ..dialogs import Canceled, explained, progress
from ..qt import translate
from ..session import Session
from ..widgets.common.captions import some
from ..widgets.member.summary import worst
from ..widgets.sizing.view import Offer, Planned, SizingView
from .fixing import Workshop, cautions
from .task import CLOSE, Task, refuse_second


def start(session: Session, solid_keys: Sequence[str]) -> None:
    refuse_second()
    session.current()
    keys = session.member_keys(solid_keys)
    if not keys:
        raise InputError(translate("BeamWorkbench", "Select one or more checked members to size."))
    SizingTask(session, keys)


class SizingTask(Task):
    icon_name = "size"
    buttons = CLOSE

    def __init__(self, session: Session, keys: Sequence[str]) -> None:
        super().__init__(session)
        self._keys, self._shop = tuple(keys), Workshop(session)
        self._units = session.settings.project.display
        view = SizingView(self._members(), self._units, self._find, self._plan, self._usual_face())
        view.apply_requested.connect(self._apply_size)
        view.check_requested.connect(self._check_as)
        view.set_offers(list(self._offers()))
        self.start(view)

    def accept(self) -> bool:
        return self.reject()

    def follow_model(self) -> None:
        self._shop = Workshop(self.session)
        self._keys = tuple(member.piece.key for member in self._members())
        if self._keys:
            self.widget.show_outcome([])
            self.widget.set_members(self._members())
            self.widget.set_offers(list(self._offers()))
        else:
            self.reject()

    def _members(self) -> list[CheckedMember]:
        group = self._shop.start.group(self._keys)
        return [member for member in self._shop.start.result.members if member in group]

    def _usual_face(self) -> str:
        """A beam on posts keeps the floor's level, and its posts are cut to fit."""
        pieces = self._shop.start.result.frame.pieces
        under = [contact.by for member in self._members() for contact in member.piece.contacts]
        return "top" if under and all(key and is_upright(pieces[key]) for key in under) else ""

    def _find(self, grades: bool, engineered: bool, max_depth: float | None) -> list[Option]:
        now = self._shop.start
        try:
            with progress(translate("BeamWorkbench", "Trying sizes…")) as report:
                return size_members(
                    now.result,
                    self._keys,
                    now.settings,
                    grades=grades,
                    engineered=engineered,
                    max_depth=max_depth,
                    progress=report,
                    assume_uses=now.assume_uses,
                )
        except Canceled:
            raise InputError(translate("BeamWorkbench", "The search was canceled.")) from None

    def _plan(self, option: Option, face: str) -> Planned:
        now, fix, members = self._shop.start, Fix(self._keys, option, face), self._members()
        marks = some([member.named.name for member in members])
        same = all(has_section(m, option) and material_of(m) == option.material for m in members)
        if same and not any("size" in member.own or "plies" in member.own for member in members):
            return Planned(False, translate("BeamWorkbench", "This is its present size."))
        try:
            after = now.after(fix)
        except CannotDraw as reason:
            text = f"{reason}. {to_draw(marks, option.section)}"
            if same:
                return Planned(False, text)
            tried = now.after(Fix(self._keys, option, drawn=False))
            return Planned(False, text, (), self._cautions(tried), checkable=True)
        assert after.last is not None
        shaped = self._shop.host.shaped_by(self._shop.host.plan(after.moved))
        lines = [f"{marks}: {wording.summary(now, fix, self._units)}."]
        lines += (*wording.consequences(fix, after.last, self._units), may_change(shaped))
        others = [name_of(p) for p in (*after.last.resized, *shaped) if p.key not in self._keys]
        return Planned(True, "\n".join(filter(None, lines)), others, self._cautions(after))

    def _cautions(self, after: Trial) -> list[str]:
        lines = cautions(self._shop.start, after)
        if not after.passes(self._keys):
            lines.insert(0, translate("BeamWorkbench", "In the whole frame, this does not pass."))
        return lines

    def _offers(self) -> Iterator[Offer]:
        """The fixes that keep the size, and that pass in the whole frame."""
        now, members = self._shop.start, self._members()
        shown = worst(members)
        if shown is None or shown.named.result.status != "NG":
            return
        if stiffeners_cure(shown.named.result.member):
            yield from self._offer(Fix(self._keys, stiffeners=True), None)
        if all(jacks_of(now.result.frame.pieces, m.piece) and not is_steel(m) for m in members):
            yield from self._offer(Fix(self._keys, jacks=True), None)
        row = tuple(member.piece.key for member in row_of(now.result, shown))
        for each in spacings(now.result, shown):
            yield from self._offer(Fix(row, spacing=each.spacing), each.csi)

    def _offer(self, fix: Fix, estimate: float | None) -> Iterator[Offer]:
        now = self._shop.start
        text = wording.summary(now, fix, self._units)
        try:
            after = now.after(fix)
        except CannotDraw as reason:
            if estimate is not None:
                by_hand = translate(
                    "BeamWorkbench", "{fix} (CSI {csi}). Draw this yourself. {reason}."
                )
                yield Offer(by_hand.format(fix=text, csi=ratio(estimate), reason=reason), None)
            return
        if after.passes(self._keys) and not cautions(now, after):
            yield Offer(text, partial(self._apply, text, fix))

    def _apply_size(self, option: Option, face: str) -> None:
        name = translate("BeamWorkbench", "Apply {size}").format(size=option.size)
        self._apply(name, Fix(self._keys, option, face))

    def _check_as(self, option: Option) -> None:
        name = translate("BeamWorkbench", "Check as {size}").format(size=wording.size_of(option))
        self._apply(name, Fix(self._keys, option, drawn=False))

    def _apply(self, name: str, fix: Fix) -> None:
        with explained():
            self.session.settle()
            before = self._shop.start
            after = self._shop.commit(name, before.after(fix))
            self.follow_model()
            lines = cautions(before, after)
            if not fix.drawn:
                text = translate(
                    "BeamWorkbench",
                    "This size is checked, but still to be drawn. The package lists it.",
                )
                lines.insert(0, text)
            self.widget.show_outcome(lines)
