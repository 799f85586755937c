"""The title block, logo, units, paper and code edition."""

from __future__ import annotations

from dataclasses import replace
from pathlib import Path

from ....engine.base import limits
from ....engine.base.errors import InputError
from ....engine.base.files import read_bytes
from ....engine.model import EDITIONS
from ....engine.spec.project import PAPERS, Project, image_type
from ...qt import Qt, QtGui, QtWidgets, translate
from ..common.controls import Notice, button, caption, column, row
from ..common.form import Form, all_well, mark_problems
from ..common.inputs import ChoiceInput, NotesInput, TextInput


class ProjectForm(QtWidgets.QWidget):
    def __init__(self, project: Project) -> None:
        super().__init__()
        self.setWindowTitle(translate("BeamWorkbench", "Project"))
        self._project, self._logo = project, project.logo
        self.form = Form()
        self._add_title_block()
        self._add_choices()
        for name, line in self.form.rows.items():
            line.field.set_value(getattr(project, name) or None)
        self._picture, self.logo_message = caption(""), Notice(error=True)
        self.remove_logo = button(translate("BeamWorkbench", "Remove"), lambda: self._set_logo(b""))
        choose = button(
            translate("BeamWorkbench", "Logo…"),
            self._ask_logo,
            translate("BeamWorkbench", "A PNG or JPEG for the title block, kept in the document"),
        )
        logo = row(self._picture, None, choose, self.remove_logo)
        self.setLayout(column(self.form, logo, self.logo_message, None, margin=6))
        self._set_logo(project.logo)

    def project(self) -> Project:
        typed = {name: line.field.value() or "" for name, line in self.form.rows.items()}
        return replace(self._project, logo=self._logo, **typed)

    def validate(self) -> bool:
        mark_problems(self.form.rows.values())
        try:
            Project.from_dict(replace(self.project(), logo=b"").to_dict())
        except InputError as error:
            self.form.rows[error.field.removeprefix("project.")].mark(error.message)
        return all_well(self.form.rows.values())

    def load_logo(self, path: str) -> None:
        """One that cannot be used leaves the present logo in place."""
        try:
            image = read_bytes(Path(path), limits.LOGO_BYTES)
            image_type(image)
        except InputError as error:
            self.logo_message.say(error.message)
            return
        if QtGui.QImage.fromData(image).isNull():
            self.logo_message.say(translate("BeamWorkbench", "The image is damaged."))
        else:
            self._set_logo(image)

    def _add_title_block(self) -> None:
        add = self.form.add
        add("subject", translate("BeamWorkbench", "Subject"), TextInput())
        add("customer", translate("BeamWorkbench", "Customer"), TextInput())
        add("location", translate("BeamWorkbench", "Location"), TextInput())
        add("job_number", translate("BeamWorkbench", "Job number"), TextInput())
        add("engineer", translate("BeamWorkbench", "Engineer"), TextInput())
        add("company", translate("BeamWorkbench", "Company"), TextInput())
        add("company_address", translate("BeamWorkbench", "Address"), NotesInput(2))
        today = translate("BeamWorkbench", "The day of printing")
        add("date", translate("BeamWorkbench", "Date"), TextInput(today))
        add("revision", translate("BeamWorkbench", "Revision"), TextInput())

    def _add_choices(self) -> None:
        systems = {
            "US": translate("BeamWorkbench", "Feet, inches and pounds"),
            "SI": translate("BeamWorkbench", "SI (mm, kN, MPa)"),
        }
        self.form.add(
            "units",
            translate("BeamWorkbench", "Units"),
            ChoiceInput(systems),
            translate("BeamWorkbench", "For panels and reports. You can always type either kind."),
        )
        papers = ChoiceInput({paper: paper for paper in PAPERS})
        self.form.add("paper", translate("BeamWorkbench", "Paper"), papers)
        editions = ChoiceInput({year: f"NDS {year}" for year in EDITIONS})
        self.form.add("edition", translate("BeamWorkbench", "Code edition"), editions)

    def _ask_logo(self) -> None:
        path, _ = QtWidgets.QFileDialog.getOpenFileName(
            self,
            translate("BeamWorkbench", "Choose a logo"),
            "",
            translate("BeamWorkbench", "Images (*.png *.jpg *.jpeg)"),
        )
        if path:
            self.load_logo(path)

    def _set_logo(self, image: bytes) -> None:
        self._logo = image
        self.logo_message.say()
        self.remove_logo.setEnabled(bool(image))
        picture = QtGui.QPixmap()
        if image and picture.loadFromData(image):
            self._picture.setPixmap(
                picture.scaled(120, 48, Qt.KeepAspectRatio, Qt.SmoothTransformation)
            )
        else:
            self._picture.setText(translate("BeamWorkbench", "No logo"))
