"""The steps of docs/tutorial.md, with what it says of each. tutorial_images.py runs them."""

import subprocess
from collections import Counter

import FreeCAD
from support.user import User, example, pdf_text, pick
from support.widgets import cells, choose, click, click_row, on_screen, type_in

from BeamWorkbench.gui.exports import PackageDialog
from BeamWorkbench.gui.qt import Qt, QtCore, QtGui, QtWidgets
from BeamWorkbench.gui.widgets.new.beam import BeamDialog
from BeamWorkbench.gui.widgets.new.platform import PlatformDialog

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
        self.new_beam()
        self.new_deck()
        self.fix()
        self.add_a_load()
        self.export()
        self.show_package()
        self.check_all()
        self.show_example()

    def new_beam(self):
        def fill_in(dialog):
            type_in(dialog["span"], "10")
            dialog.check_now()
            self.shoot("new-beam", dialog)
            dialog.accept()

        with self.user.answering(BeamDialog, fill_in):
            self.user.command("Beam_NewBeam")
        assert self.statuses() == {"OK": 1}
        FreeCAD.closeDocument(self.user.session.doc.Name)

    def new_deck(self):
        user = self.user

        def fill_in(dialog):
            pick(dialog["material"], "Southern Pine", "No.2")
            choose(dialog["joist"], "2x8")
            type_in(dialog["overhang"], "6 in")
            dialog.check_now()
            self.shoot("new-deck", dialog)
            dialog.accept()

        with user.answering(PlatformDialog, fill_in):
            user.command("Beam_NewDeck")
        assert self.statuses() == {"NG": 8, "OK": 10}
        user.command("Beam_NextNG")
        assert user.window.panel.card.checks.bars["bending"].csi > 1
        self.arrange(200, zoom=1)
        self.shoot("results")

    def fix(self):
        user = self.user
        user.command("Beam_Size")
        self.arrange(350)
        click_row(user.panel.table, [line[0] for line in cells(user.panel.table)].index("2x10"))
        self.shoot("size", self.task_dock())
        user.press("Close")
        user.command("Beam_FixAll")
        assert all(word in on_screen(user.panel) for word in ("2x10", "lowered", "shortened"))
        self.shoot("fix-all", self.task_dock())
        click(user.panel.apply_button)
        user.settle()
        user.press("Close")
        assert self.statuses() == {"OK": 18}

    def check_all(self):
        user = self.user
        example("stair_floor").build(user.new("Floor"))
        user.command("Beam_CheckAll")
        pick(user.panel.picker, "Southern Pine", "No.2")
        self.arrange(350)
        self.shoot("check-all")
        user.press("Ok")
        assert self.statuses()["OK"]
        user.leave()

    def add_a_load(self):
        user, panel = self.user, self.user.window.panel
        beam = next(key for key, m in user.session.members.items() if m.named.name == "B1")
        user.window.select(user.session, [beam])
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

        path = self.home / "package.pdf"
        with user.answering(PackageDialog, PackageDialog.accept), user.choosing(path):
            user.command("Beam_ExportPackage")
        user.leave()

    def show_package(self):
        command = ["pdftoppm", "-r", "60", "-png", "package.pdf", "page"]
        subprocess.run(command, cwd=self.home, check=True)
        paths = sorted(self.home.glob("page-*.png"))
        texts = pdf_text(self.home / "package.pdf").split("\f")
        plan, sheet = (
            next(number for number, text in enumerate(texts) if words in text)
            for words in ("Print at full size", "Summary of checks")
        )
        pages = [QtGui.QImage(str(paths[number])) for number in (0, plan, sheet)]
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
