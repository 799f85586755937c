"""The steps of docs/tutorial.md, with what it says of each. tutorial_images.py runs them."""

import re
import subprocess
from collections import Counter

import Draft
import FreeCAD
from support.freecad_window import ROOT
from support.modeling import MM, part_box
from support.user import User, pick
from support.widgets import cells, choose, click, click_row, type_in

from BeamWorkbench.gui.exports import PackageDialog
from BeamWorkbench.gui.qt import Qt, QtCore, QtGui, QtWidgets

WINDOW = 1320, 780
DOCKS = "Combo View", "Model", "Tasks"


class Tutorial:
    def __init__(self, home):
        self.home, self.images = home, home / "images"
        self.images.mkdir()
        view = FreeCAD.ParamGet("User parameter:BaseApp/Preferences/View")
        view.SetBool("Gradient", False)  # a gradient would take most of a PNG's bytes
        view.SetUnsigned("BackgroundColor", 0xF7F7F7FF)
        view.SetInt("AntiAliasing", 3)
        view.SetUnsigned("DefaultShapeColor", 0xFFEECCFF)  # not to be taken for Unchecked's gray
        font = QtWidgets.QApplication.font()
        font.setStyleStrategy(QtGui.QFont.NoSubpixelAntialias)
        QtWidgets.QApplication.setFont(font)
        self.user = User()
        self.user.main.showNormal()
        self.user.main.setGeometry(0, 0, *WINDOW)
        docks = self.user.main.findChildren(QtWidgets.QDockWidget)
        for dock in docks:
            dock.setVisible(dock.objectName() in DOCKS)
        self.left = [dock for dock in docks if dock.objectName() in DOCKS]

    def perform(self):
        self.draw()
        self.check_all()
        self.resize()
        self.add_a_load()
        self.export()
        self.show_package()
        self.show_example()

    def draw(self):
        """From the table in the tutorial itself."""
        doc = self.user.new("Deck")
        text = (ROOT / "docs" / "tutorial.md").read_text(encoding="utf-8")
        for label, row in re.findall(r"^\| (Post|Beam|Joist) \|(.*)", text, re.MULTILINE):
            *box, count_x, step_x, count_y, step_y = map(float, re.findall(r"[\d.]+", row))
            steps = [FreeCAD.Vector(s) * MM for s in ((step_x, 0, 0), (0, step_y, 0), (0, 0, 1))]
            source = part_box(doc, label, box[3:], box[:3])
            array = Draft.make_ortho_array(source, *steps, int(count_x), int(count_y), 1)
            array.Label = f"{label}s"
        doc.recompute()
        self.user.select()

    def check_all(self):
        user = self.user
        user.command("Beam_CheckAll")
        pick(user.panel.picker, "Southern Pine", "No.2")
        (plane,) = user.panel.blocks
        choose(plane.preset, "Deck")
        self.arrange(350)
        self.shoot("check-all")
        user.press("Ok")
        assert self.statuses() == {"NG": 8, "OK": 10}
        user.command("Beam_NextNG")
        bars = user.window.panel.card.checks.bars
        assert bars["bending"].csi > 1 and bars["deflection_live"].csi > 1
        self.arrange(200, zoom=1)
        self.shoot("results")

    def resize(self):
        user = self.user
        click(user.window.panel.card.size_button)
        self.arrange(350)
        view = user.panel
        click_row(view.table, [line[0] for line in cells(view.table)].index("2x10"))
        assert view.keep_face() == "bottom" and view.others.isVisible()
        self.shoot("size", self.task_dock())
        click(view.apply_button)
        user.settle()
        user.press("Close")
        assert self.statuses() == {"OK": 18}

    def add_a_load(self):
        user, panel = self.user, self.user.window.panel
        click_row(panel.table, [line[0] for line in cells(panel.table)].index("B1"))
        click(panel.card.edit_button)
        user.settle()
        editor, loads = user.panel, user.panel.forms.loads
        click(loads.add_button)
        choose(loads.form["case"], "Dead (D)")
        type_in(loads.form["point"], "400 lb")
        type_in(loads.form["at"], "3'-0\"")
        editor.check_now()
        user.settle()
        editor.body.verticalScrollBar().setValue(editor.sketch.y())
        self.shoot("check", self.task_dock())
        user.press("Ok")
        assert self.statuses() == {"OK": 18}

    def export(self):
        user = self.user
        user.command("Beam_Project")
        type_in(user.panel.form["subject"], "Freestanding deck")
        user.press("Ok")
        self.arrange(200)
        click(user.window.panel.card.report_button)
        self.shoot("report")

        def answer(dialog):
            choose(dialog.form["sheets"], "One page each")
            dialog.accept()

        with user.answering(PackageDialog, answer), user.choosing(self.home / "package.pdf"):
            user.command("Beam_ExportPackage")
        user.leave()

    def show_package(self):
        command = ["pdftoppm", "-r", "48", "-png", "package.pdf", "page"]
        subprocess.run(command, cwd=self.home, check=True)
        paths = sorted(self.home.glob("page-*.png"))
        pages = [QtGui.QImage(str(paths[number])) for number in (0, 2, -1)]
        step, gap = pages[0].width() + 8, 8
        size = QtCore.QSize(len(pages) * step + gap, pages[0].height() + 2 * gap)
        sheet = QtGui.QImage(size, QtGui.QImage.Format_RGB32)
        sheet.fill(QtGui.QColor("#c4c9cf"))
        painter = QtGui.QPainter(sheet)
        for number, page in enumerate(pages):
            painter.drawImage(gap + number * step, gap, page)
        painter.end()
        self.save("package", sheet)

    def show_example(self):
        """The README's picture."""
        self.user.example("deck")
        self.user.command("Beam_NextNG")
        for dock in self.left:
            dock.hide()
        self.arrange(240, zoom=0.8)
        self.shoot("screenshot")

    def task_dock(self):
        return next(dock for dock in self.left if dock.isAncestorOf(self.user.panel))

    def statuses(self):
        return Counter(member.named.result.status for member in self.user.session.members.values())

    def arrange(self, left_width, zoom=0.9):
        docks, widths = [*self.left, self.user.window.dock], [left_width] * len(self.left) + [440]
        self.user.settle()
        for bar in self.user.main.findChildren(QtWidgets.QToolBar):
            if bar.objectName() in ("Structure", "Help"):
                bar.hide()
        self.user.main.resizeDocks(docks, widths, Qt.Horizontal)
        self.user.look()
        self.user.view.getCameraNode().scaleHeight(zoom)

    def shoot(self, name, widget=None):
        user = self.user
        user.main.statusBar().clearMessage()
        for _ in range(100):  # for FreeCAD's own timers and animations
            user.pump()
        widget = widget or user.main
        area = QtCore.QRect(widget.mapToGlobal(QtCore.QPoint()), widget.size())
        self.save(name, user.screen().copy(area))

    def save(self, name, image):
        coarse = image.convertToFormat(QtGui.QImage.Format_RGB555)  # fewer shades, fewer bytes
        assert coarse.save(str(self.images / f"{name}.png"), "PNG", 0)
