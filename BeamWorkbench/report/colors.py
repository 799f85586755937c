"""The colors of results, for the 3D view, the panels and the web page: red, green and blue, 0 to 1.

Most are Okabe and Ito's, which people with any common color blindness can tell apart.
"""

from __future__ import annotations

from itertools import pairwise

Color = tuple[float, float, float]


def _rgb(code: int) -> Color:
    return (code >> 16) / 255, (code >> 8 & 255) / 255, (code & 255) / 255


OK = _rgb(0x009E73)  # bluish green
NG = _rgb(0xD55E00)  # vermilion
UNCHECKED = _rgb(0xB6B4D8)  # a violet gray, and striped in the view: FreeCAD's own solids are gray
OUTDATED = _rgb(0xCC79A7)  # reddish purple
BLUE = _rgb(0x0072B2)
SKY_BLUE = _rgb(0x56B4E9)
YELLOW = _rgb(0xF0E442)
AMBER = _rgb(0xFFB000)
STRIPE = 0.62  # the share of its light that a stripe keeps

# For loads, and unlike those of verdicts.
TINTS = (SKY_BLUE, YELLOW, _rgb(0x9A5FE0), _rgb(0xB5895A), BLUE, _rgb(0xFFC2DE))

# Lighter as it nears the limit. Past it there is no blending: an NG never looks nearly OK.
CSI_SCALE = ((0.0, BLUE), (0.6, OK), (1.0, YELLOW))


def status_color(status: str) -> Color:
    return {"OK": OK, "NG": NG, "OUTDATED": OUTDATED}.get(status, UNCHECKED)


def csi_color(csi: float | None) -> Color:
    if csi is None or csi < 0:
        return UNCHECKED
    for (low, first), (high, second) in pairwise(CSI_SCALE):
        if csi <= high:
            share = (csi - low) / (high - low)
            red, green, blue = (a + (b - a) * share for a, b in zip(first, second, strict=True))
            return red, green, blue
    return NG


def member_color(status: str, csi: float | None, by_csi: bool = False) -> Color:
    return csi_color(csi) if by_csi and status == "OK" else status_color(status)


def hex_code(color: Color) -> str:
    return "#" + "".join(f"{round(part * 255):02x}" for part in color)
