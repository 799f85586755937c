"""What holds for all panels: they fit, are legible and translatable, and keep text as text."""

import ast
import re
from functools import cache

import pytest
from support.frames import gable
from support.jobs import ROOT
from support.widgets import (
    MARKUP,
    PANEL_WIDTH,
    Model,
    floor,
    loaded_beam,
    on_screen,
    settle,
    shown,
    sizing_view,
)

from BeamWorkbench.engine.base.display import US
from BeamWorkbench.engine.materials.catalog import Catalog
from BeamWorkbench.engine.spec.project import Project
from BeamWorkbench.gui.qt import Qt, QtCore, QtGui, QtWidgets
from BeamWorkbench.gui.widgets.common.controls import Fold, column, holder
from BeamWorkbench.gui.widgets.results.legend import Legend
from BeamWorkbench.gui.widgets.results.panel import ResultsPanel
from BeamWorkbench.gui.widgets.settings.area_load_form import AreaLoadForm
from BeamWorkbench.gui.widgets.settings.planes_form import PlanesForm
from BeamWorkbench.gui.widgets.settings.project_form import ProjectForm
from BeamWorkbench.gui.widgets.settings.settings_form import SettingsForm

THEMES = {
    "light": "",
    # As FreeCAD's own, it sets colors and leaves the palette alone.
    "dark": "QWidget { color: #f0f0f0; background-color: #303030; }",
}


def results(model, key):
    panel = shown(ResultsPanel())
    panel.set_result(model.result, US)
    panel.select([key])
    return panel


def todo(model):
    panel = results(model, "j4")
    panel.todo.show_questions(model.result, [("Is it held down?", "Yes")])
    panel.tabs.setCurrentWidget(panel.todo)
    return panel


PANELS = {
    "beam": lambda: floor().editor("j1"),
    "unchecked": lambda: floor().editor("j4"),
    "post": lambda: floor().editor("post a1"),
    "results": lambda: results(floor(), "j1"),
    "to do": lambda: todo(floor()),
    "sizing": lambda: sizing_view(floor(), "j1"),
    "planes": lambda: shown(
        PlanesForm(Model(gable()).check(assume_uses=False), Catalog(), US, True)
    ),
    "area load": lambda: shown(AreaLoadForm({"on": []}, US)),
    "settings": lambda: shown(SettingsForm({}, US)),
    "project": lambda: shown(ProjectForm(Project())),
    "legend": lambda: shown(Legend()),
}


def opened(panel):
    for fold in panel.findChildren(Fold):
        fold.set_open()
    settle()
    return panel


def visible(panel, kind):
    return [child for child in panel.findChildren(kind) if child.isVisible()]


@pytest.fixture
def app(qt):
    font = qt.font()
    qt.setFont(QtGui.QFont("DejaVu Sans", 9))
    yield qt
    qt.setStyleSheet("")
    qt.setFont(font)


@pytest.mark.parametrize("name", PANELS)
def test_it_fits_a_narrow_task_panel(app, name):
    panel = opened(PANELS[name]())
    assert panel.width() <= PANEL_WIDTH
    for area in visible(panel, QtWidgets.QScrollArea):
        assert area.widget().width() <= area.viewport().width()


@pytest.mark.parametrize("theme", THEMES)
@pytest.mark.parametrize("name", PANELS)
def test_every_label_stands_out_from_its_ground(app, name, theme):
    app.setStyleSheet(THEMES[theme])
    panel = opened(PANELS[name]())
    panel.resize(PANEL_WIDTH, 4000)
    settle()
    image = panel.grab().toImage().convertToFormat(QtGui.QImage.Format_Grayscale8)
    labels = [label for label in visible(panel, QtWidgets.QLabel) if label.text()]
    assert labels
    for label in labels:
        part = image.copy(QtCore.QRect(label.mapTo(panel, QtCore.QPoint()), label.size()))
        bits, step = bytes(part.constBits()), part.bytesPerLine()
        grays = b"".join(bits[y * step :][: part.width()] for y in range(part.height()))
        assert max(grays) - min(grays) > 130, label.text()


def test_a_label_with_markup_stays_text():
    model = loaded_beam(label=MARKUP, loads=[{"case": "L", "line": "900 plf", "label": MARKUP}])
    panels = [
        opened(model.editor(MARKUP)),
        results(model, MARKUP),
        shown(AreaLoadForm({"on": []}, US, MARKUP)),
    ]
    for panel in panels:
        assert MARKUP in on_screen(panel)
        assert {each.textFormat() for each in visible(panel, QtWidgets.QLabel)} == {Qt.PlainText}
    tip = QtGui.QTextDocument()
    tip.setHtml(panels[1].model.index(0, 0).data(Qt.ToolTipRole))
    assert MARKUP in tip.toPlainText()


class Brackets(QtCore.QTranslator):
    def isEmpty(self):
        return False

    def translate(self, context, text, *_):
        return f"«{text}»" if context == "BeamWorkbench" else text


@cache
def brackets():
    """One for good: Qt deadlocks if an old translator is collected while another is at work."""
    return Brackets()


@pytest.mark.parametrize("name", PANELS)
def test_every_title_button_and_tip_goes_through_the_translator(app, name):
    translator = brackets()
    app.installTranslator(translator)
    try:
        panel = opened(PANELS[name]())
    finally:
        app.removeTranslator(translator)
    texts = [panel.windowTitle(), *(b.text() for b in visible(panel, QtWidgets.QAbstractButton))]
    for widget in visible(panel, QtWidgets.QWidget):
        texts += [widget.toolTip(), widget.accessibleName()]
    for table in visible(panel, QtWidgets.QTableView):
        model = table.model()
        texts += [model.headerData(n, Qt.Horizontal) for n in range(model.columnCount())]
    wordy = [text for text in texts if re.search("[A-Z][a-z]{3}", text or "")]
    names = r"Emin|(Roof|Ceiling) \d|<p>[DL] .*|Scroll .*"  # the engine's and Qt's own
    assert [text for text in wordy if "«" not in text and not re.fullmatch(names, text)] == []
    assert "«" in on_screen(panel)


def test_lupdate_can_find_every_text():
    """It reads only calls with two literals. `captions.translated` is for those marked there."""
    others = [
        path.name
        for path in (ROOT / "BeamWorkbench/gui/widgets").rglob("*.py")
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call)
        and getattr(node.func, "id", "") == "translate"
        and not all(isinstance(argument, ast.Constant) for argument in node.args)
    ]
    assert others == ["captions.py"]


def test_in_a_task_dock_it_widens_the_dock_and_scrolls_only_inside():
    window, dock, area = QtWidgets.QMainWindow(), QtWidgets.QDockWidget(), QtWidgets.QScrollArea()
    window.setCentralWidget(QtWidgets.QWidget())
    area.setWidgetResizable(True)
    area.setWidget(holder(column()))
    dock.setWidget(area)
    window.addDockWidget(Qt.LeftDockWidgetArea, dock)
    shown(window, 1000, 500).resizeDocks([dock], [200], Qt.Horizontal)
    settle()
    form = SettingsForm({}, US)
    area.widget().layout().addWidget(form)
    opened(form)
    assert dock.width() > 300
    assert area.verticalScrollBar().maximum() == 0 < form.body.verticalScrollBar().maximum()
