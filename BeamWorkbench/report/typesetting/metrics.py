"""The width of text, the same on every machine, so that a report always breaks the same way.

The widths are Helvetica's, which Arial and Liberation Sans share. A wider font is narrowed to fit.
"""

from __future__ import annotations

import unicodedata
from functools import lru_cache

FONTS = ("Arial", "Helvetica", "Liberation Sans", "Arimo", "Nimbus Sans", "DejaVu Sans")

# Thousandths of the font size, from the space to the tilde.
_REGULAR = """278 278 355 556 556 889 667 191 333 333 389 584 278 333 278 278 556 556 556 556 556
556 556 556 556 556 278 278 584 584 584 556 1015 667 667 722 722 667 611 778 722 278 500 667 556 833
722 778 667 778 722 667 611 722 667 944 667 667 611 278 278 278 469 556 333 556 556 500 556 556 278
556 556 222 222 500 222 833 556 556 556 556 333 500 278 556 500 722 500 500 500 334 260 334 584"""
_BOLD = """278 333 474 556 556 889 722 238 333 333 389 584 278 333 278 278 556 556 556 556 556 556
556 556 556 556 333 333 584 584 584 611 975 722 722 722 722 667 611 778 722 278 556 722 611 833 722
778 667 778 722 667 611 722 667 944 667 667 611 333 278 333 584 556 333 556 611 556 611 556 333 611
611 278 278 556 278 889 611 611 611 611 389 556 333 611 556 778 556 556 500 389 280 389 584"""
_SIGNS = {
    "×": 640, "−": 640, "≤": 640, "·": 300, "′": 220, "²": 360, "³": 360, "⁴": 360, "°": 420,
    "–": 556, "—": 1000, "…": 1000, "•": 400, "’": 240, "\u00a0": 278,
}  # fmt: skip
_WIDTHS = {
    bold: {chr(code): int(width) for code, width in enumerate(table.split(), 32)} | _SIGNS
    for bold, table in ((False, _REGULAR), (True, _BOLD))
}


def _other(character: str, bold: bool) -> int:
    if unicodedata.combining(character):
        return 0
    if unicodedata.east_asian_width(character) in "WF":
        return 1000
    plain = unicodedata.normalize("NFD", character)[0]
    return _WIDTHS[bold].get(plain, 580 if character.islower() else 700)


@lru_cache(maxsize=16384)
def _thousandths(text: str, bold: bool) -> int:
    widths = _WIDTHS[bold]
    return sum(widths.get(character) or _other(character, bold) for character in text)


def text_width(text: str, size: float, bold: bool = False) -> float:
    return _thousandths(text, bold) * size / 1000


def shortened(text: str, width: float, size: float, bold: bool = False) -> str:
    """With an ellipsis, where it is too long."""
    if text_width(text, size, bold) <= width:
        return text
    text = text[: int(5 * width / size)]
    while text and text_width(f"{text}…", size, bold) > width:
        text = text[:-1]
    return f"{text.rstrip()}…"


def one_line(text: str) -> str:
    """Without the control characters that no page can show, and with single spaces."""
    if not text.isprintable():
        text = "".join(c if c.isprintable() else " " for c in text)
    return " ".join(text.split())
