"""The commands of the toolbar and the menu. Macros name them, so their names are kept for good."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache
from importlib import import_module
from typing import Any

import FreeCAD
import FreeCADGui

from ..document import objects
from ..engine.base.errors import InputError
from . import exports, manual, starting
from .dialogs import explained, mention
from .qt import QT_TRANSLATE_NOOP, translate
from .resources import icon
from .selection import selected_solids
from .session import Session
from .tasks import area_load, check, check_all, fix_all, settings, sizing, task
from .window import window


def _has_document() -> bool:
    return FreeCAD.ActiveDocument is not None


def _is_free() -> bool:
    return _has_document() and not task.is_open()


def _has_results() -> bool:
    session = window().active()
    return bool(session and session.members)


def _can_use_results() -> bool:
    return _is_free() and _has_results()


@dataclass(frozen=True)
class _Command:
    """FreeCAD calls the methods. With `is_on`, it is a switch, and `run` takes its new state."""

    name: str
    icon_name: str
    text: str
    tip: str
    run: Callable[..., object]
    enabled: Callable[[], bool] = _is_free
    is_on: Callable[[Session], bool] | None = None

    def GetResources(self) -> dict[str, Any]:
        return {
            "Pixmap": icon(self.icon_name),
            "MenuText": translate("BeamWorkbench", self.text),
            "ToolTip": translate("BeamWorkbench", self.tip),
            "CmdType": "NoTransaction",  # each makes its own undo step
            **({"Checkable": False} if self.is_on else {}),
        }

    def IsActive(self) -> bool:
        return self.enabled()

    def Activated(self, *_: object) -> None:
        session = window().session(FreeCAD.ActiveDocument)
        with explained():
            self.run(session, *([not self.is_on(session)] if self.is_on else []))


class _Opener(_Command):
    """It needs no document, and `run` takes nothing."""

    def Activated(self, *_: object) -> None:
        with explained():
            self.run()


def _needs_solids(action: Callable[[Session], None]) -> Callable[[Session], None]:
    def run(session: Session) -> None:
        if not session.solids():
            raise InputError(
                translate(
                    "BeamWorkbench",
                    "This document has no solids to check. Start with New Beam, New Deck or Floor, "
                    "Open Example or Import Frame in the Beam menu, or draw the framing in any "
                    "workbench.",
                )
            )
        action(session)

    return run


def _on_selection(action: Callable[[Session, list[str]], None]) -> Callable[[Session], None]:
    return lambda session: action(session, selected_solids(session))


def _next_ng(session: Session) -> None:
    session.current()
    if window().panel.next_ng() is None:
        mention(translate("BeamWorkbench", "No member is NG."))


def _show_members(session: Session, keys: Sequence[str]) -> None:
    window().select(session, keys)
    window().zoom_to(session, keys[0])


@cache
def _groups() -> tuple[tuple[_Command, ...], ...]:
    main = window()
    opening = (
        _Opener(
            "Beam_NewBeam",
            "new_beam",
            QT_TRANSLATE_NOOP("BeamWorkbench", "New Beam…"),
            QT_TRANSLATE_NOOP("BeamWorkbench", "Draw and check one beam from its span and loads"),
            starting.new_beam,
            lambda: not task.is_open(),
        ),
        _Opener(
            "Beam_NewDeck",
            "new_deck",
            QT_TRANSLATE_NOOP("BeamWorkbench", "New Deck or Floor…"),
            QT_TRANSLATE_NOOP(
                "BeamWorkbench", "Draw and check joists, beams and posts from a few dimensions"
            ),
            starting.new_platform,
            lambda: not task.is_open(),
        ),
        _Opener(
            "Beam_OpenExample",
            "example",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Open Example…"),
            QT_TRANSLATE_NOOP("BeamWorkbench", "Open a checked deck, floor or house"),
            starting.open_example,
            lambda: not task.is_open(),
        ),
        _Opener(
            "Beam_Import",
            "import",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Import Frame…"),
            QT_TRANSLATE_NOOP(
                "BeamWorkbench", "Bring in and check a frame from SketchUp, Blender or an IFC file"
            ),
            lambda: import_module(".importing", __package__).import_frame(),  # few need its readers
            lambda: not task.is_open(),
        ),
    )
    checking = (
        _Command(
            "Beam_Check",
            "check",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Check…"),
            QT_TRANSLATE_NOOP(
                "BeamWorkbench",
                "Check the selected timbers: give their material and loads, or correct the reading",
            ),
            _needs_solids(_on_selection(check.start)),
            lambda: _is_free() or isinstance(task.Task.current, check.CheckTask),
        ),
        _Command(
            "Beam_CheckAll",
            "check_all",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Check All"),
            QT_TRANSLATE_NOOP(
                "BeamWorkbench", "Find every member, trace the loads to the ground and check them"
            ),
            _needs_solids(lambda session: check_all.start(session, main.select)),
        ),
        _Command(
            "Beam_AreaLoad",
            "area_load",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Area Load…"),
            QT_TRANSLATE_NOOP(
                "BeamWorkbench",
                "Put a floor, deck, ceiling or roof load on the selected joists or decking",
            ),
            _on_selection(area_load.start),
        ),
        _Command(
            "Beam_NextNG",
            "next_ng",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Next NG"),
            QT_TRANSLATE_NOOP("BeamWorkbench", "Zoom to the next member that fails"),
            _next_ng,
            _has_results,
        ),
        _Command(
            "Beam_NextQuestion",
            "next_question",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Next Question"),
            QT_TRANSLATE_NOOP("BeamWorkbench", "Show the next question that leaves members gray"),
            lambda _: main.next_question(),
            _has_results,
        ),
        _Command(
            "Beam_Size",
            "size",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Size…"),
            QT_TRANSLATE_NOOP(
                "BeamWorkbench", "List the sizes that pass for the selected members, and apply one"
            ),
            _on_selection(sizing.start),
            _can_use_results,
        ),
        _Command(
            "Beam_FixAll",
            "fix_all",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Fix All…"),
            QT_TRANSLATE_NOOP(
                "BeamWorkbench", "Propose the lightest change for each group of members that fails"
            ),
            lambda session: fix_all.start(session, _show_members),
            _can_use_results,
        ),
    )
    viewing = (
        _Command(
            "Beam_Results",
            "results",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Results Panel"),
            QT_TRANSLATE_NOOP("BeamWorkbench", "Show or hide the table of members"),
            lambda _, on: main.show_panel(on),
            _has_document,
            lambda _: not main.dock.isHidden(),
        ),
        _Command(
            "Beam_Colors",
            "colors",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Colors"),
            QT_TRANSLATE_NOOP(
                "BeamWorkbench", "Show or hide the colors of results. Your own colors never change"
            ),
            main.set_colored,
            _has_results,
            lambda session: main.scene(session).colored,
        ),
        _Command(
            "Beam_ShadeByCSI",
            "by_csi",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Shade by CSI"),
            QT_TRANSLATE_NOOP(
                "BeamWorkbench", "Shade the members by how near their limit they are"
            ),
            lambda _, on: main.set_by_csi(on),
            _has_results,
            lambda _: main.by_csi,
        ),
        _Command(
            "Beam_Fade",
            "fade",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Fade All but Members"),
            QT_TRANSLATE_NOOP(
                "BeamWorkbench", "See and click the framing under decking and in walls"
            ),
            main.set_faded,
            _has_results,
            lambda session: main.scene(session).faded,
        ),
    )
    printing = (
        _Command(
            "Beam_Report",
            "report",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Open Report"),
            QT_TRANSLATE_NOOP("BeamWorkbench", "Open the calculation of the selected member"),
            _on_selection(main.open_reports),
            _has_results,
        ),
        _Command(
            "Beam_ExportReports",
            "export_reports",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Export Reports…"),
            QT_TRANSLATE_NOOP(
                "BeamWorkbench",
                "Write a PDF and an HTML report for each selected member, or for all",
            ),
            _on_selection(exports.export_reports),
            _can_use_results,
        ),
        _Command(
            "Beam_ExportPackage",
            "package",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Export Package…"),
            QT_TRANSLATE_NOOP(
                "BeamWorkbench", "Write one PDF for the permit: plans, schedule, reactions, reports"
            ),
            _on_selection(exports.export_package),
            _can_use_results,
        ),
        _Command(
            "Beam_ExportPlans",
            "plans",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Export Plans…"),
            QT_TRANSLATE_NOOP(
                "BeamWorkbench", "Write the framing plans as SVG or DXF, for your drawing set"
            ),
            exports.export_plans,
            _can_use_results,
        ),
        _Command(
            "Beam_ExportWebPage",
            "web_page",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Export Web Page…"),
            QT_TRANSLATE_NOOP(
                "BeamWorkbench",
                "Write the colored frame as a web page, for those without FreeCAD",
            ),
            exports.export_web_page,
            _can_use_results,
        ),
        _Command(
            "Beam_ExportSchedule",
            "schedule",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Export Schedule…"),
            QT_TRANSLATE_NOOP("BeamWorkbench", "Write the member schedule as a CSV file"),
            exports.export_schedule,
            _can_use_results,
        ),
        _Command(
            "Beam_Spreadsheet",
            "spreadsheet",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Schedule as Spreadsheet"),
            QT_TRANSLATE_NOOP("BeamWorkbench", "Put the member schedule into the document"),
            exports.make_spreadsheet,
            _can_use_results,
        ),
    )
    setting = (
        _Command(
            "Beam_ModelSettings",
            "materials",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Materials and Model…"),
            QT_TRANSLATE_NOOP(
                "BeamWorkbench",
                "Materials, the site's code, snow and wind, wall weight, up axis and gap tolerance",
            ),
            settings.ModelTask,
        ),
        _Command(
            "Beam_Project",
            "project",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Project…"),
            QT_TRANSLATE_NOOP("BeamWorkbench", "Title block, logo, units, paper and code edition"),
            settings.ProjectTask,
        ),
        _Opener(
            "Beam_Help",
            "help",
            QT_TRANSLATE_NOOP("BeamWorkbench", "Help"),
            QT_TRANSLATE_NOOP("BeamWorkbench", "Read the tutorial and the manual"),
            manual.show,
            lambda: True,
        ),
    )
    return opening, checking, viewing, printing, setting


def names() -> list[str]:
    return [name for group in _groups() for name in ("Separator", *(c.name for c in group))][1:]


def register() -> None:
    for group in _groups():
        for command in group:
            FreeCADGui.addCommand(command.name, command)
    window().toggled.connect(_show_switches)


def _show_switches() -> None:
    session = window().active()
    for command in (command for group in _groups() for command in group):
        for action in FreeCADGui.Command.get(command.name).getAction() if command.is_on else ():
            blocked = action.blockSignals(True)  # else FreeCAD would run the command
            action.setChecked(bool(session and command.is_on and command.is_on(session)))
            action.blockSignals(blocked)


def open_object(obj: Any) -> None:
    """What a double click on one of our objects does."""
    FreeCADGui.setActiveDocument(obj.Document.Name)
    session, kind = window().session(obj.Document), objects.kind_of(obj)
    with explained():
        if kind == objects.PROJECT:
            settings.ProjectTask(session)
        elif kind == objects.AREA_LOAD:
            area_load.edit(session, obj)
        elif kind == objects.CORRECTION:
            check.start(session, [objects.key_of(obj)])
        else:
            session.settle()
            if not session.member_keys([objects.key_of(obj)]):
                raise InputError(obj.Summary)
            window().open_reports(session, [objects.key_of(obj)])
