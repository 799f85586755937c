"""Drawings on a QPainter, and pages as a PDF. Qt is loaded only when one of them is called."""

from __future__ import annotations

import atexit
import os
import sys
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import Any

from .drawing import ANCHOR_SHARE, LIGHT, Drawing, Image, Palette, Shape, Text
from .navigation import Navigation
from .qt import load
from .sheet import PROGRAM
from .typesetting.metrics import FONTS, one_line, text_width

_EM = 64  # pixels: text is made at this size and scaled, so that no device rounds its widths
_RESOLUTION = 720  # of a PDF's coordinates, in dots per inch
_LOGO_PIXELS = 600
_SAMPLE = "Adjusted bending value 1138.5 psi"


def _on_message(kind: Any, _: Any, text: str) -> None:
    """Left to itself on Windows, Qt ends without a word, or first waits for a click in a box."""
    print(text, file=sys.stderr, flush=True)
    last_choice = ";" not in os.environ.get("QT_QPA_PLATFORM", "")
    no_platform = text.startswith("Could not") and "Qt platform plugin" in text and last_choice
    if no_platform or kind == load("QtCore").QtMsgType.QtFatalMsg:
        os.abort()


@cache
def application() -> Any:
    """The running one, or else one that needs no display. Raises ImportError without Qt."""
    running = load("QtCore").QCoreApplication.instance()
    if running is None:
        # Only on Linux can there be no display, and only there has "offscreen" the system's fonts.
        platform = [] if sys.platform in ("win32", "darwin") else ["-platform", "offscreen"]
        if sys.platform == "win32":
            load("QtCore").qInstallMessageHandler(_on_message)
            atexit.register(load("QtCore").qInstallMessageHandler, None)
        return load("QtWidgets").QApplication([PROGRAM, *platform])
    if not running.inherits("QGuiApplication"):
        raise ImportError("Qt is running without its fonts.")
    return running


@cache
def _font(bold: bool, italic: bool) -> tuple[Any, Any, float]:
    """The font, its metrics, and how much smaller it is set for being wider than planned."""
    gui = load("QtGui")
    installed = (name for name in FONTS if gui.QFontInfo(gui.QFont(name)).family() == name)
    font = gui.QFont(next(installed, FONTS[0]))
    font.setPixelSize(_EM)
    font.setBold(bold)
    font.setItalic(italic)
    font.setKerning(False)
    font.setHintingPreference(gui.QFont.PreferNoHinting)
    font.setStyleStrategy(gui.QFont.PreferNoShaping)  # a ligature would hide a word from a search
    metrics = gui.QFontMetricsF(font)
    wider = metrics.horizontalAdvance(_SAMPLE) / text_width(_SAMPLE, _EM, bold)
    return font, metrics, min(1.0, wider**-0.5)


@lru_cache(maxsize=4096)
def has_letter(character: str) -> bool:
    """Whether any installed font has it. Else it is drawn as a box."""
    application()
    return bool(_font(False, False)[1].inFontUcs4(ord(character)))


def paint(painter: Any, drawing: Drawing, palette: Palette = LIGHT) -> set[str]:
    """At the painter's origin, a unit to the point, with no background. Returns its texts."""
    texts = set()
    gui = load("QtGui")
    colors = {name: gui.QColor(code) for name, code in palette.items()}
    painter.save()
    try:
        for hint in ("Antialiasing", "TextAntialiasing", "SmoothPixmapTransform"):
            painter.setRenderHint(getattr(gui.QPainter, hint))
        origin, transform = painter.worldTransform(), gui.QTransform
        style = None
        for x, y, item in drawing.walk():
            if isinstance(item, Text):
                if style != (style := (item.bold, item.italic, item.color)):
                    painter.setFont(_font(item.bold, item.italic)[0])
                    painter.setPen(colors[item.color])
                painter.setWorldTransform(transform(*_text_matrix(item, x, y)) * origin)
                painter.drawText(0, 0, item.text)
                texts.add(item.text)
                continue
            painter.setWorldTransform(transform.fromTranslate(x, y) * origin)
            if isinstance(item, Shape):
                _shape(painter, item, colors)
            else:
                _image(painter, item)
    finally:
        painter.restore()
    return texts


@lru_cache(maxsize=8192)
def _fit(words: str, bold: bool, italic: bool) -> tuple[float, float, float]:
    """Its scale along and up, and its width, all for a size of one point."""
    _, metrics, smaller = _font(bold, italic)
    natural, up = max(metrics.horizontalAdvance(words), 1.0), smaller / _EM
    along = min(text_width(words, 1.0, bold) / natural, 1.03 * up)
    return along, up, natural * along


def _text_matrix(text: Text, x: float, y: float) -> tuple[float, ...]:
    along, up, width = _fit(text.text, text.bold, text.italic)
    along, up, start = (
        along * text.size,
        up * text.size,
        -width * text.size * ANCHOR_SHARE[text.anchor],
    )
    if text.upright:
        return 0, -along, up, 0, x + text.x, y + text.y - start
    return along, 0, 0, up, x + text.x + start, y + text.y


def _shape(painter: Any, shape: Shape, colors: dict[str, Any]) -> None:
    gui, qt = load("QtGui"), load("QtCore").Qt
    path = gui.QPainterPath()
    path.moveTo(*shape.points[0])
    for point in shape.points[1:]:
        path.lineTo(*point)
    if shape.fill:
        path.closeSubpath()
        painter.fillPath(path, colors[shape.fill])
    if shape.stroke:
        pen = gui.QPen(colors[shape.stroke])
        pen.setWidthF(shape.weight)
        pen.setCapStyle(qt.FlatCap)
        pen.setJoinStyle(qt.RoundJoin)
        if shape.dashed:
            pen.setDashPattern([2.0 / shape.weight, 1.5 / shape.weight])
        painter.strokePath(path, pen)


@lru_cache(maxsize=2)
def _picture(data: bytes) -> Any:
    """One QImage for all pages, so that a PDF holds it once."""
    picture, qt = load("QtGui").QImage.fromData(load("QtCore").QByteArray(data)), load("QtCore").Qt
    if max(picture.width(), picture.height()) <= _LOGO_PIXELS:
        return picture
    return picture.scaled(_LOGO_PIXELS, _LOGO_PIXELS, qt.KeepAspectRatio, qt.SmoothTransformation)


def _image(painter: Any, image: Image) -> None:
    picture = _picture(image.data)
    if picture.isNull():
        return
    scale = min(image.width / picture.width(), image.height / picture.height())
    width, height = picture.width() * scale, picture.height() * scale
    x, y = image.x + (image.width - width) / 2, image.y + (image.height - height) / 2
    painter.drawImage(load("QtCore").QRectF(x, y, width, height), picture)


def pdf(
    pages: Iterable[Drawing],
    paper: str,
    title: str,
    navigation: Navigation | None = None,
    letters: set[str] | None = None,
) -> bytes:
    """`navigation` need not be complete until the last page has been given.

    `letters` gains the characters that were drawn.
    """
    application()
    core, gui = load("QtCore"), load("QtGui")
    buffer = core.QBuffer()
    buffer.open(core.QIODevice.WriteOnly)
    writer = gui.QPdfWriter(buffer)
    writer.setTitle(one_line(title))
    writer.setCreator(PROGRAM)
    writer.setResolution(_RESOLUTION)
    size = gui.QPageSize(getattr(gui.QPageSize, paper))
    writer.setPageLayout(gui.QPageLayout(size, gui.QPageLayout.Portrait, core.QMarginsF()))
    painter = gui.QPainter(writer)
    try:
        painter.scale(_RESOLUTION / 72, _RESOLUTION / 72)
        for index, page in enumerate(pages):
            if index:
                writer.newPage()
            texts = paint(painter, page)
            if letters is not None:
                letters.update(*(text for text in texts if not text.isascii()))
            if navigation:
                navigation.note_links(page)
    finally:
        painter.end()
    data = bytes(buffer.data().data())
    return navigation.added_to(data) if navigation else data
