"""Check All: every member, after one question about what the model cannot tell."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import partial

from ...engine.base.errors import InputError
from ...framing.result import FrameResult
from ...framing.settings.model_settings import Settings
from ...framing.settings.preset_snow import with_site
from ..qt import translate
from ..session import Session
from ..widgets.settings.planes_form import PlanesForm
from .load_reach import Reach, completing
from .task import Task, refuse_second

Select = Callable[[Session, Sequence[str]], None]


def start(session: Session, select: Select) -> None:
    refuse_second()
    result = session.check()
    if not (result.members or result.questions):
        nothing = translate(
            "BeamWorkbench",
            "No solid in this model looks like a joist, a beam or a post. Select one and press "
            "Check to see how it was read, and to give it a role.",
        )
        raise InputError("\n\n".join((nothing, *result.frame.warnings[:5])))
    if needs_asking(session, result):
        session.settle()
        CheckAllTask(session, select)
    else:
        _check_all(session, None)


def needs_asking(session: Session, result: FrameResult) -> bool:
    lacking = _lacks_material(session, result) or _lacks_loads(result)
    return lacking and not _may_lie_on_its_side(result)


def _may_lie_on_its_side(result: FrameResult) -> bool:
    """Then its walls would be offered as floors, so the to-do list asks which way is up first."""
    answers = (answer for question in result.questions for answer in question.answers)
    return any("up" in (answer.settings or ()) for answer in answers)


def _lacks_material(session: Session, result: FrameResult) -> bool:
    if "material" in session.saved_settings().defaults:
        return False
    return any("material" not in member.keys for member in result.members)


def _lacks_loads(result: FrameResult) -> bool:
    """A plane whose members all have typed loads is not asked about again."""
    bare = {member.piece.key for member in result.members if not member.keys.get("loads")}
    return any(not plane.loaded and bare.intersection(plane.members) for plane in result.planes)


def _check_all(session: Session, settings: Settings | None) -> None:
    session.commit(translate("BeamWorkbench", "Check All"), settings, None)


class CheckAllTask(Task):
    icon_name = "check_all"

    def __init__(self, session: Session, select: Select) -> None:
        super().__init__(session)
        self._select = partial(select, session)
        self.start(self._form())

    def save(self) -> None:
        data = with_site(self.session.saved_settings().to_dict(), self.widget.site.site())
        if material := self.widget.material():
            data["defaults"] = {**data.get("defaults", {}), "material": material}
        if wall := self.widget.wall():
            data["wall"] = wall
        saved, reach = data.get("area_loads", []), Reach(self.session.check().frame)
        new = (each for load in self.widget.area_loads() for each in completing(load, saved, reach))
        data["area_loads"] = [*saved, *new]
        _check_all(self.session, Settings(data))
        if material:
            self.session.last_member["material"] = material

    def follow_model(self) -> None:
        planes = [plane.members for plane in self._preview().planes if not plane.loaded]
        if planes != self._planes:
            self.put(self._form())

    def _preview(self) -> FrameResult:
        return self.session.preview(self.session.saved_settings(), None)

    def _form(self) -> PlanesForm:
        saved, result = self.session.saved_settings(), self._preview()
        self._planes = [plane.members for plane in result.planes if not plane.loaded]
        ask = _lacks_material(self.session, result)
        units, site = saved.project.display, saved.to_dict().get("site")
        form = PlanesForm(result, saved.catalog, units, ask, saved.wall is None, site)
        form.picker.set_value(self.session.last_member.get("material"))
        reach, asked = Reach(result.frame), {key for keys in self._planes for key in keys}
        on = [name for load in saved.area_loads for name in load.on]
        form.say_loaded(reach.marks(asked & (reach.named(on) | reach.under(on))))
        form.plane_selected.connect(self._select)
        return form
