"""The model's materials and site, and the project's title block."""

from __future__ import annotations

from ...document import store
from ...framing.settings.model_settings import Settings
from ...framing.settings.preset_snow import with_site
from ..qt import translate
from ..session import Session
from ..widgets.settings.project_form import ProjectForm
from ..widgets.settings.settings_form import SettingsForm
from .task import Task, refuse_second

# The form has no say in these, and they may change while it is open.
_ELSEWHERE = ("members", "area_loads")


class ModelTask(Task):
    icon_name = "materials"

    def __init__(self, session: Session) -> None:
        refuse_second()
        super().__init__(session)
        # Not yet judged, so that this form can mend what is wrong in them.
        data = store.read_settings(session.doc)
        self.start(SettingsForm(data, session.settings.project.display))

    def save(self) -> None:
        now = store.read_settings(self.session.doc)
        data = {key: each for key, each in self.widget.settings().items() if key not in _ELSEWHERE}
        data |= {key: now[key] for key in _ELSEWHERE if key in now}
        data = with_site({**data, "site": now.get("site")}, data.get("site"))
        self.session.commit(translate("BeamWorkbench", "Model settings"), Settings(data))


class ProjectTask(Task):
    icon_name = "project"

    def __init__(self, session: Session) -> None:
        refuse_second()
        super().__init__(session)
        self.start(ProjectForm(session.saved_settings().project))

    def save(self) -> None:
        saved, project = self.session.saved_settings(), self.widget.project()
        data = {**saved.to_dict(), "project": project.to_dict()}
        if saved.site and saved.site.code:  # the edition follows the code, unless it is another
            data["project"]["edition"] = project.edition
            if project.edition == saved.site.code.edition:
                del data["project"]["edition"]
        self.session.commit(translate("BeamWorkbench", "Project settings"), Settings(data))
