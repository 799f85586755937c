"""Help: the add-on's own manual, in a window that can stay open beside the model."""

from __future__ import annotations

import re
from functools import cache
from pathlib import Path
from typing import Any

from .dialogs import main_window
from .qt import Qt, QtCore, QtGui, QtWidgets, translate
from .resources import ROOT
from .widgets.common.controls import button, column, row

DOCS = ROOT / "docs"
_FIRST = ("tutorial", "workbench", "fixing", "reading", "loads", "checks", "materials", "reports")


def _title(page: Path) -> str:
    return page.read_text("utf-8").partition("\n")[0].lstrip("# ").partition(":")[0]


def _slug(heading: str) -> str:
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")


class Manual(QtWidgets.QDialog):
    def __init__(self) -> None:
        super().__init__(main_window())
        self.setWindowTitle(translate("BeamWorkbench", "Beam Workbench Help"))
        order = {name: place for place, name in enumerate(_FIRST)}
        self.pages = sorted(DOCS.glob("*.md"), key=lambda p: (order.get(p.stem, len(order)), p))
        self.page, self._history = self.pages[0], list[Path]()
        self.contents, self.text = QtWidgets.QListWidget(), QtWidgets.QTextBrowser()
        self.contents.addItems([_title(page) for page in self.pages])
        self.contents.setFixedWidth(12 * self.fontMetrics().height())
        self.contents.setHorizontalScrollBarPolicy(Qt.ScrollBarAlwaysOff)
        self.contents.currentRowChanged.connect(self._chosen)
        self.text.setOpenLinks(False)
        self.text.anchorClicked.connect(self.follow)
        self.back = button(translate("BeamWorkbench", "Back"), self._go_back)
        self.setLayout(row(column(self.contents, self.back), self.text, margin=8))
        room = main_window().size()
        self.resize(min(980, room.width() - 40), min(760, room.height() - 80))
        self._show(self.page)

    def follow(self, url: Any) -> None:
        target = (self.page.parent / url.path()).resolve() if url.path() else self.page
        if url.scheme() in ("http", "https"):
            QtGui.QDesktopServices.openUrl(url)
        elif target.suffix == ".md" and target.is_file():
            self._history.append(self.page)
            self._show(target, url.fragment())

    def _chosen(self, line: int) -> None:
        if line >= 0 and self.pages[line] != self.page:
            self._history.append(self.page)
            self._show(self.pages[line])

    def _go_back(self) -> None:
        self._show(self._history.pop())

    def _show(self, page: Path, heading: str = "") -> None:
        self.page = page
        self.contents.setCurrentRow(self.pages.index(page) if page in self.pages else -1)
        self.back.setEnabled(bool(self._history))
        document, text = self.text.document(), page.read_text("utf-8")
        document.clear()
        widest = self.width() - self.contents.width() - 80
        for name in re.findall(r"!\[.*?\]\((.+?)\)", text):
            image = QtGui.QImage(str(page.parent / name))
            if image.width() > widest:
                image = image.scaledToWidth(widest, Qt.SmoothTransformation)
            document.addResource(QtGui.QTextDocument.ImageResource, QtCore.QUrl(name), image)
        cursor = QtGui.QTextCursor(document)
        source = QtGui.QTextDocument()
        source.setMarkdown(text)
        cursor.insertFragment(QtGui.QTextDocumentFragment(source))
        document.setDocumentMargin(14)
        self._scroll_to(heading)

    def _scroll_to(self, heading: str) -> None:
        document = self.text.document()
        block, top = document.begin(), 0
        while heading and block.isValid():
            if block.blockFormat().headingLevel() and _slug(block.text()) == heading:
                top = round(document.documentLayout().blockBoundingRect(block).top())
                break
            block = block.next()
        self.text.moveCursor(QtGui.QTextCursor.Start)
        self.text.verticalScrollBar().setValue(top)


@cache
def manual() -> Manual:
    return Manual()


def show() -> None:
    manual().show()
    manual().raise_()
