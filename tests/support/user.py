"""Works FreeCAD's window as a person does: with the pointer, the toolbar and the keys."""

import os
import subprocess
import sys
import time
from contextlib import contextmanager
from importlib import import_module

import FreeCAD
import FreeCADGui
from pivy import coin
from support.freecad_window import ROOT
from support.modeling import MM, part_box
from support.widgets import choose, type_in

from BeamWorkbench.document import api, objects
from BeamWorkbench.gui.dialogs import main_window
from BeamWorkbench.gui.qt import Qt, QtCore, QtGui, QtWidgets
from BeamWorkbench.gui.tasks.task import Task
from BeamWorkbench.gui.view_labels import mdi_area
from BeamWorkbench.gui.widgets.common.controls import reveal
from BeamWorkbench.gui.window import window
from BeamWorkbench.report import colors

App = QtWidgets.QApplication
PATIENCE = float(os.environ.get("BEAM_WORKBENCH_PATIENCE", 120))  # seconds
FIR = "Douglas Fir-Larch", "No.2"
ON_BEAM = 72, 0, 53  # the middle of the front face of `User.beam`


def example(name):
    if str(ROOT / "examples") not in sys.path:
        sys.path.append(str(ROOT / "examples"))
    return import_module(name)


def pick(picker, species, grade):
    choose(picker.species, species)
    choose(picker.grade, grade)


def reports(doc):
    return {objects.key_of(report): report for report in objects.find(doc, objects.REPORT)}


def statuses(doc):
    return {key: report.Status for key, report in reports(doc).items()}


def labeled(doc, label):
    (found,) = doc.getObjectsByLabel(label)
    return found


def xdotool(*words):
    subprocess.run(["xdotool", *map(str, words)], check=True)


def pdf_text(path):
    return subprocess.run(["pdftotext", "-layout", path, "-"], capture_output=True).stdout.decode()


def color_name(pixel):
    """Which of the legend's colors a pixel is a shade of, if any."""
    seen = pixel.redF(), pixel.greenF(), pixel.blueF()
    for name in ("OK", "NG", "UNCHECKED", "OUTDATED"):
        color = getattr(colors, name)
        light = max(seen) / max(color)
        if 0.45 < light < 1.5 and all(
            abs(a - light * b) < 0.03 for a, b in zip(seen, color, strict=True)
        ):
            return name
    return None


class User:
    def __init__(self):
        self.main = main_window()
        FreeCAD.ParamGet("User parameter:BaseApp/Preferences/Mod/BeamWorkbench").Clear()
        FreeCADGui.activateWorkbench("BeamWorkbench")
        self.window = window()
        self.window.set_by_csi(False)
        self.window.set_load_path(False)
        self.window.show_panel()
        self.window.dock.hide()
        self.window.panel.tabs.setCurrentIndex(0)

    def leave(self):
        if os.environ.get("BEAM_WORKBENCH_SCREENSHOTS"):
            self.screenshot("last")
        unread = self.messages()
        if Task.current:
            Task.current.reject()
        for name in FreeCAD.listDocuments():
            FreeCAD.closeDocument(name)
        self.move(QtCore.QPoint(700, 2))
        self.settle()
        assert unread == []

    # Waiting

    def pump(self):
        App.processEvents()
        App.sendPostedEvents(None, QtCore.QEvent.DeferredDelete)
        time.sleep(0.005)

    def wait(self, condition):
        deadline = time.monotonic() + PATIENCE
        while not (found := condition()):
            assert time.monotonic() < deadline, "It never came to pass."
            self.pump()
        return found

    def settle(self):
        """Until a few turns of the event loop in a row leave nothing to check."""
        for _ in range(5):
            self.pump()
            self.wait(lambda: not any(each.pending for each in self.window.sessions.values()))

    # Documents

    def new(self, name="Model"):
        return FreeCAD.newDocument(name)

    def example(self, name, checked=True):
        doc = self.new(name)
        example(name).build(doc)
        api.save_settings(doc, example(name).SETTINGS)
        doc.clearUndos()
        self.select()
        self.look()
        if checked:
            self.command("Beam_CheckAll")
        return doc

    def beam(self, name="Model", checked=True):
        """A 4x12, 12 ft long, with 3 in of each end on a wall. Checked, it has a CSI of 0.95."""
        doc = self.new(name)
        part_box(doc, "Beam", (0, 0, 48), (144, 3.5, 11.25))
        part_box(doc, "West", (-5, -12, 0), (8, 36, 48))
        part_box(doc, "East", (141, -12, 0), (8, 36, 48))
        doc.recompute()
        self.look("Front")
        if checked:
            self.select(doc.Beam)
            self.command("Beam_Check")
            self.give(FIR, D="25 plf", L="300 plf")
            choose(self.panel.forms["bracing.top"].mode, "Braced throughout")
            self.press("Ok")
            self.select()
        return doc

    def open(self, path):
        doc = FreeCAD.openDocument(str(path))
        self.wait(lambda: self.session or not objects.is_used(doc))
        self.settle()
        return doc

    def reopen(self, doc, path):
        doc.saveAs(str(path))
        FreeCAD.closeDocument(doc.Name)
        self.settle()
        return self.open(path)

    @contextmanager
    def editing(self, doc):
        doc.openTransaction("Edit")
        yield
        doc.recompute()
        doc.commitTransaction()
        self.settle()

    @property
    def session(self):
        return self.window.active()

    # Commands and panels

    def action(self, name):
        return FreeCADGui.Command.get(name).getAction()[0]

    def command(self, name):
        self.settle()
        FreeCADGui.Command.update()
        self.wait(self.action(name).isEnabled)
        self.action(name).trigger()
        self.settle()

    def undo(self, redo=False):
        FreeCADGui.runCommand("Std_Redo" if redo else "Std_Undo")
        self.settle()

    def select(self, *chosen):
        FreeCADGui.Selection.clearSelection()
        for obj in chosen:
            FreeCADGui.Selection.addSelection(obj)
        self.settle()

    @property
    def panel(self):
        return Task.current.widget

    def press(self, name):
        """OK, Cancel or Close, above the task panel."""
        which = getattr(QtWidgets.QDialogButtonBox, name)
        boxes = self.main.findChildren(QtWidgets.QDialogButtonBox)
        self.wait(lambda: [box.button(which) for box in boxes if box.isVisible()])[0].click()
        self.settle()

    def give(self, material=None, **loads):
        """In the Check panel: a species and a grade, and uniform loads by case."""
        if material:
            pick(self.panel.forms["material"], *material)
        for case, text in loads.items():
            type_in(self.panel.forms.uniform[case], text)

    def messages(self):
        """Reads and closes the message boxes."""
        boxes = [box for box in self.main.findChildren(QtWidgets.QMessageBox) if box.isVisible()]
        texts = [box.text() for box in boxes]
        for box in boxes:
            box.accept()
        return texts

    @contextmanager
    def answering(self, kind, answer):
        """Answers the next modal dialog of a kind."""
        timer, answered = QtCore.QTimer(), []

        def look():
            dialog = App.activeModalWidget()
            if isinstance(dialog, kind):
                timer.stop()
                answered.append(dialog)
                answer(dialog)

        timer.timeout.connect(look)
        timer.start(0)
        try:
            yield
            self.wait(lambda: answered)
            self.main.activateWindow()  # as a window manager would
            self.wait(self.main.isActiveWindow)
        finally:
            timer.stop()

    def choosing(self, path):
        def choose(dialog):
            dialog.findChild(QtWidgets.QLineEdit, "fileNameEdit").setText(str(path))
            dialog.accept()

        return self.answering(QtWidgets.QFileDialog, choose)

    # The 3D view

    @property
    def view(self):
        return FreeCADGui.ActiveDocument.mdiViewsOfType("Gui::View3DInventor")[0]

    def look(self, direction="Isometric"):
        self.settle()
        getattr(self.view, f"view{direction}")()
        self.view.fitAll()
        self.settle()

    def spot(self, x, y, z):
        """Where a point in inches is on the screen."""
        area = mdi_area().currentSubWindow().widget().findChild(QtWidgets.QGraphicsView)
        aspect = area.width() / area.height()
        volume = self.view.getCameraNode().getViewVolume(aspect)
        if aspect < 1:
            volume.scale(1 / aspect)
        u, v, _ = volume.projectToScreen(coin.SbVec3f(x * MM, y * MM, z * MM)).getValue()
        place = QtCore.QPoint(round(u * area.width()), round((1 - v) * area.height()))
        return area.mapToGlobal(place)

    def screen(self):
        self.pump()
        return App.primaryScreen().grabWindow(0).toImage()

    def pixel(self, *point):
        return self.screen().pixelColor(self.spot(*point))

    def sees(self, name, *point):
        """Waits until the point is rendered in that color of the legend."""
        self.wait(lambda: color_name(self.pixel(*point)) == name)

    def screenshot(self, name):
        """Kept where BEAM_WORKBENCH_SCREENSHOTS names a folder."""
        if folder := os.environ.get("BEAM_WORKBENCH_SCREENSHOTS"):
            for _ in range(60):
                self.pump()
            self.screen().copy(self.main.geometry()).save(f"{folder}/{name}.png")

    def move(self, place):
        for step in (1, 0):  # a pointer that does not move tells nobody where it is
            xdotool("mousemove", place.x() + step, place.y())
            self.pump()
        self.wait(lambda: QtGui.QCursor.pos() == place)

    def click(self, place, times=1):
        self.move(place)
        time.sleep(App.doubleClickInterval() / 1000)  # so that it is not part of the click before
        xdotool("click", "--repeat", times, "--delay", 1, 1)
        self.settle()

    def click_on(self, widget, times=1):
        reveal(widget)
        self.settle()
        assert widget.isEnabled() and not widget.visibleRegion().isEmpty()
        place = widget.visibleRegion().boundingRect().center()
        if isinstance(widget, QtWidgets.QCheckBox):  # the room beside its text takes no click
            place.setX(8)
        self.click(widget.mapToGlobal(place), times)

    def click_tab(self, tab):
        tabs = self.window.panel.tabs
        bar = tabs.tabBar()
        self.click(bar.mapToGlobal(bar.tabRect(tabs.indexOf(tab)).center()))
        self.wait(tab.isVisible)

    @contextmanager
    def on_a_laptop(self):
        before = self.main.geometry()
        self.main.setGeometry(0, 0, 1366, 768)
        try:
            yield
        finally:
            self.main.setGeometry(before)

    # The tree

    def tree_row(self, obj):
        """The tree, and an index into it. It is filled a moment after the document changes."""

        def find():
            for tree in self.main.findChildren(QtWidgets.QTreeWidget):
                if tree.isVisible() and tree.metaObject().className() == "Gui::TreeWidget":
                    model, how = tree.model(), Qt.MatchExactly | Qt.MatchRecursive
                    for index in model.match(model.index(0, 0), Qt.DisplayRole, obj.Label, 1, how):
                        if not objects.kind_of(obj) or index.parent().data() == "Beam checks":
                            return tree, index
            return None

        return self.wait(find)

    def double_click(self, obj):
        tree, index = self.tree_row(obj)
        tree.expand(index.parent())
        tree.scrollTo(index)
        self.settle()
        row = tree.visualRect(self.tree_row(obj)[1])
        self.click(tree.viewport().mapToGlobal(row.topLeft() + QtCore.QPoint(70, 8)), times=2)
