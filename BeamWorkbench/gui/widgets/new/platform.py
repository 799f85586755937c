"""New Deck or Floor: joists, beams and posts from a few dimensions."""

from __future__ import annotations

from typing import Any

from ....engine.base.display import ratio
from ....framing import layouts
from ....framing.result import FrameResult
from ....framing.settings.model_settings import Settings
from ....framing.settings.uses import PRESETS
from ...qt import translate
from ..common import captions
from ..common.inputs import ChoiceInput
from ..common.quantities import DIMENSION, LENGTH
from ..member.summary import tally, worst
from ..settings.area_load_form import preset_keys, preset_names
from .dialog import LayoutDialog, counts

_USUAL = {"joist": (1.5, 9.25), "beam": (1.5, 11.25), "post": (5.5, 5.5)}


class PlatformDialog(LayoutDialog):
    def __init__(self, parent: Any, saved: Settings) -> None:
        about = translate(
            "BeamWorkbench",
            "Draws joists on beams, on posts, on footings. Each is a Part box that you can move, "
            "copy or resize afterward.",
        )
        super().__init__(parent, translate("BeamWorkbench", "New Deck or Floor"), about, saved)
        self._add_plan()
        self._add_lumber()
        self["width"].setFocus()
        self["width"].selectAll()
        self.check_now()

    def _add_plan(self) -> None:
        form = self.left
        for name, title, kind, usual, tip in (
            ("width", translate("BeamWorkbench", "Width"), LENGTH, ("12 ft", "3.6 m"),
             translate("BeamWorkbench", "The length of the beams")),
            ("depth", translate("BeamWorkbench", "Joist length"), LENGTH, ("14 ft", "4.2 m"),
             translate("BeamWorkbench", "With both overhangs")),
            ("height", translate("BeamWorkbench", "Height"), LENGTH, ("4 ft", "1.2 m"),
             translate("BeamWorkbench", "From the footings to the top of the joists")),
            ("spacing", translate("BeamWorkbench", "Joist spacing"), DIMENSION, ("16 in", "400 mm"),
             translate("BeamWorkbench", "On center")),
            ("overhang", translate("BeamWorkbench", "Overhang"), LENGTH, ("1 ft", "0.3 m"),
             translate("BeamWorkbench", "Of the joists, beyond the beam at each end")),
        ):  # fmt: skip
            self.add_length(form, name, title, kind, usual, tip)
        self.add(form, "beams", translate("BeamWorkbench", "Beams"), counts(2, 6), 2)
        self.add(form, "posts", translate("BeamWorkbench", "Posts per beam"), counts(2, 10), 3)
        uses = {k: v for k, v in preset_names().items() if PRESETS[k].use in ("deck", "floor")}
        self.add(form, "use", translate("BeamWorkbench", "Use"), ChoiceInput(uses), "deck")

    def _add_lumber(self) -> None:
        form = self.right
        self.add_material(form).edited.connect(self._offer_all_sizes)
        self.add(form, "joist", translate("BeamWorkbench", "Joist size"), ChoiceInput(), None)
        self.add(form, "beam", translate("BeamWorkbench", "Beam size"), ChoiceInput(), None)
        self.add(form, "plies", translate("BeamWorkbench", "Beam plies"), counts(1, 4), 2)
        self.add(form, "post", translate("BeamWorkbench", "Post size"), ChoiceInput(), None)
        self._offer_all_sizes()

    def _offer_all_sizes(self) -> None:
        for name, usual in _USUAL.items():
            self.offer_sizes(name, usual)

    def read(self) -> layouts.Layout:
        given = layouts.Platform(
            width=self.length("width", LENGTH),
            depth=self.length("depth", LENGTH),
            height=self.length("height", LENGTH),
            spacing=self.length("spacing", DIMENSION),
            overhang=self.length("overhang", LENGTH),
            beams=self["beams"].value(),
            posts=self["posts"].value(),
            joist=self.section("joist"),
            beam=self.section("beam", self["plies"].value()),
            post=self.section("post"),
        )
        return layouts.platform(self.material().name, given, preset_keys(self["use"].value()))

    def show_result(self, result: FrameResult) -> None:
        statuses = [member.named.result.status for member in result.members]
        shown = worst(result.members)
        self.verdict.say(shown.named.result.status if shown else "UNCHECKED", tally(statuses))
        if shown and (check := shown.named.result.governing):
            text = translate("BeamWorkbench", "{tally}. Worst: {role}, CSI {csi} · {check}")
            self.verdict.text.say(
                text.format(
                    tally=tally(statuses),
                    role=captions.roles()[shown.piece.role],
                    csi=ratio(check.csi),
                    check=captions.check_title(check),
                )
            )
