"""The sizes that would pass, and what applying one would do."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from os.path import commonprefix
from typing import NamedTuple

from ....engine.base.display import Units, ratio
from ....engine.base.errors import InputError
from ....engine.base.fields import distance
from ....engine.sizing.options import Option, cures
from ....framing.loads.axis import is_upright
from ....framing.result import CheckedMember
from ...qt import Qt, QtCore, QtWidgets, Signal, translate
from ..common import captions
from ..common.controls import Fold, Notice, Text, button, column
from ..common.form import Form, mark_problems
from ..common.inputs import ChoiceInput, FlagInput, QuantityInput
from ..common.panel import Panel
from ..common.quantities import DIMENSION
from ..common.tables import TextTable
from ..member.card import Verdict
from ..member.summary import worst

FindOptions = Callable[[bool, bool, float | None], Sequence[Option]]
_MATERIAL = 2  # its column


class Planned(NamedTuple):
    possible: bool  # it can be drawn
    message: str
    others: Sequence[str] = ()  # marks of the other members that would change
    cautions: Sequence[str] = ()  # what goes wrong in the whole frame
    checkable: bool = False  # it can be checked without being drawn


class Offer(NamedTuple):
    """A fix that keeps the size."""

    text: str
    apply: Callable[[], None] | None  # None where it must be drawn by hand


Plan = Callable[[Option, str], Planned]


def _short_names(own: set[str], offered: set[str]) -> dict[str, str]:
    """Of each material. Those of the members' own species go by their grade alone."""
    first = {name.split()[0] for name in own}
    kin = [name.split() for name in own | offered if name.split()[0] in first]
    species = " ".join(commonprefix(kin)) + " "
    if species in ("TJI ", "BCI "):  # a bare "230" says nothing
        species = ""
    return {name: name.removeprefix(species) for name in own | offered}


def _usual_face(members: Sequence[CheckedMember]) -> str:
    """The one that keeps them on their supports."""
    kinds = {contact.kind for member in members for contact in member.piece.supports}
    return "bottom" if "bearing" in kinds else "top"


class SizingView(Panel):
    """`find_options(grades, engineered, max_depth)` lists what passes, lightest first.

    `plan(option, keep_face)` says what applying one would do.
    """

    apply_requested = Signal(object, str)
    check_requested = Signal(object)

    def __init__(
        self,
        members: Sequence[CheckedMember],
        units: Units,
        find_options: FindOptions,
        plan: Plan,
        face: str = "",
    ) -> None:
        super().__init__(translate("BeamWorkbench", "Size"))
        self._units, self._find_options, self._plan = units, find_options, plan
        self.options: Sequence[Option] = ()
        self.title, self.verdict, self.outcome = Text(bold=True), Verdict(), Notice()
        self.nothing, self.plan_text, self.others, self.cures = Notice(), Text(), Notice(), Text()
        self.table, self.chosen = self._make_table(), Text(bold=True)
        self.form, self.face = Form(), Form()
        self._add_fields()
        self.apply_button = button(translate("BeamWorkbench", "Apply"), self._apply)
        tip = translate(
            "BeamWorkbench",
            "Leave the solid as it is, and list the change as still to be drawn in the package",
        )
        text = translate("BeamWorkbench", "Check as This Size")
        self.check_button = button(text, lambda: self.check_requested.emit(self.option()), tip)
        self.cautions, self._offers = Notice(error=True), column()
        self._usual_face, self._face_chosen = face or _usual_face(members), False
        self._cures_fold = Fold(translate("BeamWorkbench", "Other fixes"), self.cures)
        self._cures_fold.set_open()
        self.arrange(
            column(self.title, self.verdict, self.outcome),
            column(
                self._offers,
                *(self.form, self.table, self.nothing, self.chosen, self.face, self.plan_text),
                *(self._cures_fold, None),
            ),
            self.others,
            self.cautions,
            self.apply_button,
            self.check_button,
        )
        self.face["face"].set_value(self._usual_face)
        self.set_members(members)

    def set_members(self, members: Sequence[CheckedMember]) -> None:
        """Call it again once a size has been applied."""
        self._members, shown = members, worst(members)
        result = shown.named.result if shown else None
        member = result.member if result else None
        now = (
            [captions.size_name(member.section, self._units), member.values.material]
            if member
            else []
        )
        marks = captions.some([each.named.name for each in members])
        self._name_choices(member.values.kind if member else "")
        self.title.say(" · ".join(filter(None, (marks, " ".join(now)))))
        if result and not result.reason:
            self.verdict.show_result(result)
        else:
            self.verdict.say("UNCHECKED", result.reason if result else "")
        failing = member and result and result.status == "NG" and shown and shown.complete
        found = cures(member) if member and failing else []
        self.cures.say(*(f"• {cure}" for cure in found))
        self._cures_fold.setVisible(bool(found))
        self._cures_fold.set_summary(shown.named.name if shown and len(members) > 1 else "")
        self.search()

    def set_offers(self, offers: Sequence[Offer]) -> None:
        while item := self._offers.takeAt(0):
            item.widget().hide()
            item.widget().deleteLater()
        for text, apply in offers:
            self._offers.addWidget(button(text, apply) if apply else Text(f"• {text}"))

    def option(self) -> Option | None:
        line = self.table.current()
        return None if line is None else self.options[line]

    def keep_face(self) -> str:
        return str(self.face["face"].value())

    def show_outcome(self, lines: Sequence[str]) -> None:
        self.outcome.say(*lines)

    def search(self) -> None:
        self._timer.stop()
        QtWidgets.QApplication.setOverrideCursor(Qt.WaitCursor)
        try:
            self._list_options()
        finally:
            QtWidgets.QApplication.restoreOverrideCursor()
        self._show_plan()

    def _list_options(self) -> None:
        self.options, why = (), ""
        if not mark_problems(self.form.rows.values()):
            depth = self.form["depth"].value()
            wanted = self.form["grades"].value(), self.form["engineered"].value()
            try:
                self.options = self._find_options(*wanted, distance(depth, "") if depth else None)
                why = "" if self.options else self._why_none()
            except InputError as error:
                why = str(error)
        self.nothing.say(why)
        own = {m.values.material for each in self._members if (m := each.named.result.member)}
        names = _short_names(own, {each.material for each in self.options})
        self.table.blockSignals(True)  # planning is slow, and is done once, afterward
        self.table.set_rows([self._cells(each, names[each.material]) for each in self.options])
        self.table.setColumnHidden(_MATERIAL, len(names) < 2)
        self.table.setVisible(bool(self.options))
        self.table.set_current(0)
        self.table.blockSignals(False)

    def _make_table(self) -> TextTable:
        headings = (
            translate("BeamWorkbench", "Size"),
            translate("BeamWorkbench", "CSI"),
            translate("BeamWorkbench", "Material"),
            translate("BeamWorkbench", "Weight"),
        )
        table = TextTable(headings, most_rows=7)
        table.chosen.connect(self._show_plan)
        return table

    def _add_fields(self) -> None:
        self._timer = QtCore.QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.timeout.connect(self.search)
        for name in ("grades", "engineered"):
            self.form.add(name, "", FlagInput("")).edited.connect(self.search)
        depth = QuantityInput(self._units, DIMENSION, placeholder=translate("BeamWorkbench", "any"))
        self.form.add("depth", translate("BeamWorkbench", "Depth up to"), depth)
        depth.edited.connect(self._depth_typed)
        faces = {
            "top": translate("BeamWorkbench", "Top face"),
            "bottom": translate("BeamWorkbench", "Bottom face"),
            "center": translate("BeamWorkbench", "Center"),
        }
        tip = translate(
            "BeamWorkbench",
            "The face that stays where it is. Keep the top to stay under the floor, or the bottom "
            "to stay on the supports.",
        )
        title = translate("BeamWorkbench", "Keep in place")
        self.face.add("face", title, ChoiceInput(faces), tip).edited.connect(self._face_edited)

    def _name_choices(self, kind: str) -> None:
        grades = translate("BeamWorkbench", "Other grades too")
        engineered = translate("BeamWorkbench", "Glulam, LVL, LSL and PSL too")
        if kind == "ijoist":
            grades = translate("BeamWorkbench", "This maker's other series too")
            engineered = translate("BeamWorkbench", "Other makers, LVL and the like too")
        self.form["grades"].setText(grades)
        self.form["engineered"].setText(engineered)
        self._steel = kind == "steel"
        self.form["grades"].setEnabled(not self._steel)

    def _face_edited(self) -> None:
        self._face_chosen = True
        self._show_plan()

    def _depth_typed(self) -> None:
        self._timer.start(400)
        self.apply_button.setEnabled(False)
        self.check_button.setEnabled(False)

    def _cells(self, option: Option, material: str) -> tuple[str, ...]:
        weight = self._units.line_load(option.weight)
        size = captions.size_name(option.section, self._units)
        return size, ratio(option.csi), material, weight

    def _describe(self, option: Option) -> str:
        size, csi, material, _ = self._cells(option, option.material)
        text = translate("BeamWorkbench", "{size} {material}, CSI {csi}")
        return text.format(size=size, material=material, csi=csi)

    def _why_none(self) -> str:
        if any(member.named.result.reason or not member.complete for member in self._members):
            return translate(
                "BeamWorkbench",
                "A member can be sized once it is checked and all its load is known.",
            )
        return translate(
            "BeamWorkbench",
            "No size passes. Allow more materials or depth, or shorten the span.",
        )

    def _best_plan(self, option: Option) -> Planned:
        """Until the user chooses a face, the usual one is given up where only the other works."""
        if not self._face_chosen:
            self.face["face"].set_value(self._usual_face)
        planned = Planned(*self._plan(option, self.keep_face()))
        if (planned.cautions or planned.checkable) and not self._face_chosen:
            face = "top" if self._usual_face == "bottom" else "bottom"
            other = Planned(*self._plan(option, face))
            if other.possible and not other.cautions:
                self.face["face"].set_value(face)
                return other
        return planned

    def _show_plan(self) -> None:
        option = self.option()
        planned = self._best_plan(option) if option else Planned(False, "")
        possible, message, others, cautions, checkable = planned
        self.cautions.say(*cautions)
        self.check_button.setVisible(checkable)
        self.check_button.setEnabled(not self._timer.isActive())
        self.plan_text.say(message)
        self.chosen.say(self._describe(option) if option else "")
        also = translate("BeamWorkbench", "These change with it ({count}): {marks}")
        self.others.say(
            also.format(count=len(others), marks=captions.some(others, 30)) if others else ""
        )
        posts = all(is_upright(member.piece) for member in self._members)  # they keep their center
        self.face.setVisible(option is not None and not posts and not self._steel)
        self.apply_button.setVisible(option is not None and not checkable)
        self.apply_button.setEnabled(possible and not self._timer.isActive())  # else a stale list
        if option:
            text = translate("BeamWorkbench", "Apply {size}")
            self.apply_button.setText(
                text.format(size=captions.size_name(option.section, self._units))
            )

    def _apply(self) -> None:
        if option := self.option():
            self.apply_requested.emit(option, self.keep_face())
