"""The Check panel: one member or many, checked again as the user types."""

from __future__ import annotations

import logging
import re
from collections.abc import Callable, Mapping
from typing import Any

from ....engine.base.display import Units
from ....engine.base.errors import InputError
from ....engine.materials.catalog import Catalog
from ....engine.result import Result
from ....framing.result import CheckedMember, FrameResult
from ....framing.settings.member_keys import NO_MATERIAL
from ....report.figures.diagrams import diagrams
from ....report.figures.sketch import sketch
from ...qt import Qt, QtCore, Signal, translate
from ..common import captions
from ..common.controls import (
    Fold,
    Notice,
    Text,
    button,
    column,
    holder,
    reveal,
    row,
    scrolling,
    veil,
)
from ..common.figures import Figures
from ..common.inputs import MIXED
from ..common.limits_input import limits_text
from ..common.panel import Panel
from . import summary
from .card import BESIDE, CheckBars, Reactions, Verdict, warnings_of
from .draft import CORRECTIONS, Draft, Keys, remembered
from .forms import MemberForms
from .tables import TracedTable

_PAUSE = 250  # ms without a keystroke before the members are checked again
_VERDICT_LINES = 3


class MemberEditor(Panel):
    """`own` has the stored keys of each piece to edit; `preview` checks the frame with others."""

    previewed = Signal(object)
    refused = Signal()  # what is typed cannot be checked, so the last preview is not for it

    def __init__(
        self,
        result: FrameResult,
        own: Mapping[str, Keys],
        catalog: Catalog,
        units: Units,
        preview: Callable[[dict[str, dict[str, Any]]], FrameResult],
        remembered: Keys | None = None,
    ) -> None:
        super().__init__(translate("BeamWorkbench", "Check"))
        self._catalog, self._units, self._preview = catalog, units, preview
        self._draft = Draft(result, own)
        self._checked: object = self._draft.edited()  # the keys that the last result is for
        self._bad: list[Any] = []
        self._failure: InputError | None = None
        self._timer = QtCore.QTimer(self)
        self._timer.setSingleShot(True)
        self._timer.setInterval(_PAUSE)
        self._timer.timeout.connect(self.check_now)
        self.forms = MemberForms(self._draft, catalog, units)
        self.forms.edited.connect(self._edited)
        self._make_views()
        self._make_folds()
        self._lay_out()
        if self._draft.prefill(remembered or {}, catalog):
            self.carried_over.say(translate("BeamWorkbench", "Filled in from the last member."))
        self.forms.refresh(everything=True)
        self.check_now()
        self._at_first = self._draft.edited()
        self.folds["reading"].set_open("skipped" in self._draft.kinds)
        self.folds["loads"].set_open(self._draft.kinds == {"post"})

    def showEvent(self, event: Any) -> None:
        super().showEvent(event)
        wanting = (self.forms["bearing"], self.forms["material"], self.forms.uniform["D"])
        for field in wanting if self.verdict.tag.status == "UNCHECKED" else ():
            if field.isVisibleTo(self) and field.value() is None:
                field.setFocus()
                break

    def edited(self) -> dict[str, dict[str, Any]]:
        """Each piece's own keys, complete, to store in place of the old."""
        return self._draft.edited()

    def is_touched(self) -> bool:
        """Whether the user has changed anything."""
        return self._draft.edited() != self._at_first

    def remembered(self) -> dict[str, Any]:
        draft = self._draft
        material = draft.get("material")
        keys = {"material": None if material is MIXED else material}
        return remembered({**keys, "loads": draft.entries("loads")})

    def validate(self) -> bool:
        self.check_now()
        for widget in filter(None, self._bad[:1]):
            reveal(widget)
        return not self._bad

    def check_now(self) -> None:
        self._timer.stop()
        self._bad, self._failure = self.forms.mark_problems(), None
        # Twice at most: a correction can change the reading that it is stamped with.
        for _ in range(2):
            if not self._bad and self._draft.edited() != self._checked:
                self._run_preview()
        self._show()
        if self._bad:
            self._checked = None
            self.refused.emit()

    def _run_preview(self) -> None:
        self._checked = self._draft.edited()
        try:
            result = self._preview(self._draft.edited())
        except InputError as error:
            self._failure = error
        except Exception as error:  # a fault of ours must not leave the last verdict showing
            logging.getLogger(__name__).exception("preview failed")
            text = translate("BeamWorkbench", "The check failed: {error}")
            self._failure = InputError(text.format(error=error))
        else:
            self._failure = None
            self._draft.follow(result)
            self.forms.refresh()
            self.previewed.emit(result)

    def _edited(self) -> None:
        """The last verdict is not for these keys, and goes at once. Faults wait for the pause."""
        self.verdict.say("PENDING", translate("BeamWorkbench", "Checking…"))
        for each in self._veils:
            each.setEnabled(True)
        self._timer.start()

    def _make_views(self) -> None:
        self.title, self.verdict, self.tally = Text(bold=True), Verdict(), Text()
        self.reading, self.carried_over, self.from_model = Text(), Text(), Text()
        self.why, self.warnings, self.assumptions = Notice(), Notice(), Text()
        self.checks, self.sketch, self.diagrams = CheckBars(), Figures(), Figures()
        self.traced, self.reactions = TracedTable(self._units), Reactions()
        self._veils = [veil(view) for view in (self.tally, self.checks, self.reactions)]
        self._traced_title = Text(translate("BeamWorkbench", "From the model:"))
        self.keep_stale = button(
            translate("BeamWorkbench", "Keep my corrections"), lambda: self._settle_stale(True)
        )
        self.drop_stale = button(
            translate("BeamWorkbench", "Drop my corrections"), lambda: self._settle_stale(False)
        )
        self._stale = holder(row(self.keep_stale, self.drop_stale))
        self.reset = button(
            translate("BeamWorkbench", "Back to what is drawn"),
            self._drop_corrections,
            translate(
                "BeamWorkbench", "Drops your corrections of role, size, supports and notches"
            ),
        )

    def _make_folds(self) -> None:
        forms = self.forms
        loads = (forms.loads, forms.axial, self._traced_title, self.traced)
        supports = (forms.supports, forms.added, forms.carriers, forms.notches)
        results = (self.checks, self.diagrams, self.reactions)
        self.folds = {
            "loads": Fold(translate("BeamWorkbench", "All loads"), *loads),
            "supports": Fold(translate("BeamWorkbench", "Supports and notches"), *supports),
            "checks": Fold(translate("BeamWorkbench", "Checks and diagrams"), *results),
            "reading": Fold(translate("BeamWorkbench", "Size and role"), forms.reading, self.reset),
            "answers": Fold(translate("BeamWorkbench", "What is not drawn"), forms.answers),
            "weights": Fold(translate("BeamWorkbench", "Weight of this solid"), forms.weights),
            "service": Fold(translate("BeamWorkbench", "Service"), forms.service),
            "deflection": Fold(translate("BeamWorkbench", "Deflection"), forms.deflection),
            "durations": Fold(translate("BeamWorkbench", "Load duration"), forms.durations),
            "stability": Fold(translate("BeamWorkbench", "More bracing"), forms.stability),
            "analysis": Fold(translate("BeamWorkbench", "Analysis and values"), forms.analysis),
            "assumptions": Fold(translate("BeamWorkbench", "Assumptions"), self.assumptions),
            "notes": Fold(translate("BeamWorkbench", "Notes"), forms.notes),
        }

    def _lay_out(self) -> None:
        forms = self.forms
        # Nothing above the fields changes its size with the verdict, so they never move.
        verdict = scrolling(holder(column(self.verdict, self.tally, None)))
        lines = _VERDICT_LINES + (len(self._draft) > 1)
        verdict.setFixedHeight(lines * self.fontMetrics().lineSpacing() + 4)
        self.arrange(
            column(self.title, verdict, self._stale),
            column(
                *(self.reading, forms.material, forms.uniform, self.carried_over, self.from_model),
                *(self.why, forms.bracing, forms.seats, self.warnings, self.sketch),
                *(*self.folds.values(), None),
            ),
        )
        self.body.setVerticalScrollBarPolicy(Qt.ScrollBarAlwaysOn)  # else the text wraps anew

    def _settle_stale(self, keep: bool) -> None:
        self._draft.settle_stale(keep)
        self._start_over()

    def _drop_corrections(self) -> None:
        self._draft.drop_corrections()
        self._start_over()

    def _start_over(self) -> None:
        self.forms.refresh(everything=True)
        self.check_now()

    def _show(self) -> None:
        draft = self._draft
        members = [member.checked for member in draft if member.checked]
        if self._failure and not self._bad:
            self._bad = [self.forms.mark(self._failure)]
        if len(members) == 1 and not self._bad:
            self._refuse_new_fault(members[0])
        shown = None if self._bad else summary.worst(members)
        self.title.say(summary.title(draft))
        if len(draft) == 1:
            self.reading.say(summary.reading(next(iter(draft)), self._units))
        self._show_verdict(shown, members)
        self._show_member(shown)
        self._show_folds()
        self.forms.carriers.show_outcome()
        for each in self._veils:
            each.setEnabled(False)
        self._stale.setVisible(any(member.stale for member in draft))

    def _refuse_new_fault(self, member: CheckedMember) -> None:
        """Some values, such as a bearing longer than the beam, show as wrong only in a check."""
        error = captions.field_error(member.named.result.reason)
        if error and self._draft.is_changed(re.split(r"[.\[]", error.field)[0]):
            self._bad = list(filter(None, [self.forms.mark(error)]))

    def _show_verdict(self, shown: CheckedMember | None, members: list[CheckedMember]) -> None:
        self.tally.say()
        self.why.say()
        if self._bad:
            error = self._failure or self._draft.error(self._catalog)
            marked = translate("BeamWorkbench", "Correct the marked field.")
            self._say_why(marked if self._bad[0] else str(error))
            return
        if shown is None:
            self._say_why(next(iter(self._draft)).piece.skipped)
            return
        result = shown.named.result
        if result.reason:
            self._say_why(self._explain(shown))
        else:
            self.verdict.show_result(result)
        if len(self._draft) > 1:
            counts = summary.tally([member.named.result.status for member in members])
            text = translate("BeamWorkbench", "{counts}. Shown: {mark}, the worst.")
            self.tally.say(text.format(counts=counts, mark=shown.named.name))

    def _say_why(self, reason: str) -> None:
        """A long reason goes under the fields, where it moves none of them."""
        long = len(reason) > BESIDE
        below = translate("BeamWorkbench", "The note below says why.")
        self.verdict.say("UNCHECKED", below if long else reason)
        self.why.say(reason if long else "")

    def _explain(self, member: CheckedMember) -> str:
        """Why it is unchecked, and what in this panel fixes it."""
        reason, keys = member.named.result.reason, member.keys
        if reason == member.piece.unsupported and self._draft.kinds == {"beam"}:
            return translate("BeamWorkbench", "Not all supports are drawn. Give a bearing length.")
        if reason == NO_MATERIAL:
            return translate("BeamWorkbench", "Choose a material.")
        if error := captions.field_error(reason):
            name = re.split(r"[.\[]", error.field)[0]
            if name not in member.own and name in keys:
                return self._explain_inferred(name, error)
            if self.forms.mark(error):
                return error.message
        if keys.get("loads") and not member.complete:
            advice = translate("BeamWorkbench", 'Or choose "Use only the loads typed here".')
            return f"{reason} {advice}"
        return reason

    def _explain_inferred(self, name: str, error: InputError) -> str:
        """The user typed no such value, so no field is marked as wrong."""
        text = translate(
            "BeamWorkbench",
            "A value that was taken from the model or its defaults cannot be checked. {problem} "
            "You can give the right value under “{place}”.",
        )
        return str(text.format(problem=error.message, place=self._place_of(name)))

    def _place_of(self, name: str) -> str:
        """The title of the fold or of the field that has a key."""
        widget = self.forms.widget_of(name)
        folds = (f.title for f in self.folds.values() if widget and f.isAncestorOf(widget))
        line = self.forms.rows.get(name)
        return next(folds, line.label.text() if line else self.folds["reading"].title)

    def _show_member(self, member: CheckedMember | None) -> None:
        result, units = member.named.result if member else Result(None), self._units
        self.checks.show_result(result, units)
        self.reactions.show_member(member.named if member else None, units)
        self.sketch.show_drawings(lambda width: [sketch(result, units, width)])
        self.diagrams.show_drawings(lambda width: diagrams(result, units, width))
        self.warnings.say(*warnings_of(member.named) if member else ())
        self.assumptions.say(*(f"• {each}" for each in member.named.assumptions) if member else ())
        if self._bad:
            return
        traced = member.traced if member else ()
        wind = summary.traced_wind(member) if member else ()
        self.traced.show_loads((*traced, *wind))
        self._traced_title.setVisible(bool(traced or wind))
        cases = ", ".join(dict.fromkeys(load.case for load in traced))
        text = translate(
            "BeamWorkbench",
            "The model already loads this member ({cases}). What you type is added.",
        )
        self.from_model.say(
            text.format(cases=cases) if traced and self._draft.kinds == {"beam"} else ""
        )

    def _show_folds(self) -> None:
        draft, folds = self._draft, self.folds
        for name, fold in folds.items():
            fold.setVisible(name in ("reading", "answers") or "skipped" not in draft.kinds)
        folds["weights"].setVisible(draft.kinds == {"skipped"})
        for name in ("deflection", "service", "durations"):
            folds[name].setVisible(self.forms.shows(getattr(self.forms, name)))
        for name in ("loads", "stability"):
            folds[name].setVisible(draft.kinds in ({"beam"}, {"post"}))
        folds["assumptions"].setVisible(bool(self.assumptions.text()))
        self.reset.setEnabled(self._has(*CORRECTIONS, "exclude"))
        folds["service"].set_summary(summary.service(draft))
        limits = limits_text(draft.get("deflection_limits", "floor"))
        folds["deflection"].set_summary(limits if draft.kinds == {"beam"} else "")
        count = len(draft.entries("loads")) + self.traced.rowCount()
        folds["loads"].set_summary(str(count) if count else "")
        for name, keys in (
            ("reading", tuple(path.partition(".")[0] for path in self.forms.reading.rows)),
            (
                "supports",
                ("supports", "add_supports", "supported_by", "not_supported_by", "notches"),
            ),
            ("answers", tuple(self.forms.answers.rows)),
            ("durations", ("load_duration",)),
            ("stability", ("effective_length", "hogging_length", "stability_width", "Ke")),
            ("analysis", ("self_weight", "patterns", "shear_at", "design_values")),
        ):
            folds[name].set_summary(
                translate("BeamWorkbench", "changed") if self._has(*keys) else ""
            )

    def _has(self, *keys: str) -> bool:
        return any(key in member.own for member in self._draft for key in keys)
