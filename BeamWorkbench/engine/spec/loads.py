"""A job's loads, supports and notches."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from itertools import pairwise
from typing import Any, get_args

from ..base import fields, limits
from ..base.display import feet_inches
from ..base.errors import InputError
from ..base.messages import listed, shown
from ..base.units import parse_area_load, parse_force, parse_length, parse_line_load
from ..model import (
    CASES,
    AxialLoad,
    LateralLoad,
    LineLoad,
    Load,
    Notch,
    PointLoad,
    Support,
    SupportKind,
)
from ..site.layers import read_layers

_SHAPES = {
    "line": ("line_end", "from", "to"),
    "area": ("width", "from", "to"),
    "point": ("at",),
}
_COMMON = ("case", "applied", "label")
LOAD_KEYS = (*_COMMON, *_SHAPES, "line_end", "width", "from", "to", "at")
AXIAL_KEYS = ("case", "axial", "eccentricity", "eccentricity_weak", "label")
_POST_SHAPES = {
    "axial": ("eccentricity", "eccentricity_weak"),
    "line": ("axis",),
    "area": ("width", "axis"),
}
_POST_LOAD_KEYS = (*AXIAL_KEYS, "line", "area", "width", "axis")
SUPPORT_KEYS = ("at", "bearing", "kind", "width", "notch", "label")
NOTCH_KEYS = ("from", "to", "depth", "face")

_CASE_WORDS = {
    **{case.lower(): case for case in CASES},
    "dead": "D", "live": "L", "rooflive": "Lr", "snow": "S", "wind": "W", "wind2": "W2",
    "dl": "D", "ll": "L", "rll": "Lr", "llr": "Lr", "sl": "S", "wl": "W", "w1": "W",
}  # fmt: skip
_TOUCHING = 0.005  # in


def case_named(value: object) -> str | None:
    """The case that a symbol, the trade's letters ("DL") or a word ("snow load") names."""
    word = "".join(value.lower().split()) if isinstance(value, str) else ""
    return _CASE_WORDS.get(word.removesuffix("load"))


def read_case(value: object, field: str) -> str:
    """A slip gets no guess, since the nearest letters are often another case."""
    case = case_named(value)
    if case is None:
        raise InputError(
            f"{shown(value)} is not a load case. Use D (dead), L (live), Lr (roof live), "
            "S (snow), W (wind) or W2 (a second wind).",
            field,
        )
    return case


def _entries(
    value: object, known: tuple[str, ...], limit: int, field: str
) -> list[tuple[dict[str, Any], str]]:
    entries = fields.sequence(value, limit, field, field)
    names = (f"{field}[{index}]" for index in range(len(entries)))
    return [(fields.mapping(e, known, n), n) for e, n in zip(entries, names, strict=True)]


def _amount(
    keys: Mapping[str, Any], key: str, field: str, parse: Callable[[Any, str], float]
) -> float:
    amount = parse(fields.required(keys, key, field), f"{field}.{key}")
    most, words = (limits.FORCE, f"{limits.FORCE:,.0f} lb")
    if parse is parse_line_load:
        most, words = (limits.LINE_LOAD, f"{limits.LINE_LOAD * 12:,.0f} plf")
    if abs(amount) > most:
        raise InputError(f"{shown(keys[key])} is more than the limit of {words}.", f"{field}.{key}")
    return amount


def _stretch(keys: Mapping[str, Any], length: float, field: str) -> tuple[float, float]:
    start = fields.position(keys["from"], length, f"{field}.from") if "from" in keys else 0.0
    end = fields.position(keys["to"], length, f"{field}.to") if "to" in keys else length
    if end <= start:
        raise InputError(
            f"The end must be to the right of its start at {feet_inches(start)}.",
            f"{field}.{'to' if 'to' in keys else 'from'}",
        )
    return start, end


def read_loads(entries: object, length: float) -> tuple[Load, ...]:
    """A beam's `loads`. One with no `from` or `to` runs to that end."""
    return tuple(
        _load(keys, length, field)
        for keys, field in _entries(entries, LOAD_KEYS, limits.LOADS, "loads")
    )


def _load(keys: Mapping[str, Any], length: float, field: str) -> Load:
    shapes = [shape for shape in _SHAPES if shape in keys]
    if len(shapes) != 1:
        raise InputError(f"Give just one of {listed(_SHAPES)}.", field)
    shape = shapes[0]
    for key in keys:
        if key != shape and key not in _COMMON and key not in _SHAPES[shape]:
            raise InputError(f"With {shape}, use {listed(_SHAPES[shape])}.", f"{field}.{key}")
    case = read_case(fields.required(keys, "case", field), f"{field}.case")
    side = fields.choice(keys.get("applied", "top"), ("top", "side"), f"{field}.applied") == "side"
    label = fields.text(keys.get("label", ""), f"{field}.label")
    if shape == "point":
        at = fields.position(fields.required(keys, "at", field), length, f"{field}.at")
        return PointLoad(case, at, _amount(keys, "point", field, parse_force), side, label)
    start, end = _stretch(keys, length, field)
    if shape == "area":
        if case == "D" and isinstance(keys["area"], list | tuple):
            layers = read_layers(keys["area"], f"{field}.area")
            psi = sum(layer.psi for layer in layers)
            label = label or " + ".join(layer.name for layer in layers)
        else:
            psi = parse_area_load(keys["area"], f"{field}.area")
        width = fields.distance(fields.required(keys, "width", field), f"{field}.width")
        return LineLoad(case, start, end, psi * width, psi * width, side, label, (psi, width))
    w_start = _amount(keys, "line", field, parse_line_load)
    w_end = _amount(keys, "line_end", field, parse_line_load) if "line_end" in keys else w_start
    return LineLoad(case, start, end, w_start, w_end, side, label)


def are_post_loads(entries: object) -> bool:
    """Whether any has a key that a beam's loads do not."""
    listing = entries if isinstance(entries, (list, tuple)) else ()
    return any(isinstance(x, Mapping) and ("axial" in x or "axis" in x) for x in listing)


def read_axial_loads(entries: object) -> tuple[AxialLoad, ...]:
    """Those of a post's `loads` that act along it."""
    return read_post_loads(entries)[0]


def read_post_loads(entries: object) -> tuple[tuple[AxialLoad, ...], tuple[LateralLoad, ...]]:
    """A post's `loads`: those along it, and those across it."""
    found = [
        _post_load(*each) for each in _entries(entries, _POST_LOAD_KEYS, limits.LOADS, "loads")
    ]
    return (
        tuple(load for load in found if isinstance(load, AxialLoad)),
        tuple(load for load in found if isinstance(load, LateralLoad)),
    )


def _post_load(keys: Mapping[str, Any], field: str) -> AxialLoad | LateralLoad:
    shapes = [shape for shape in _POST_SHAPES if shape in keys] or ["axial"]
    if len(shapes) > 1:
        raise InputError(f"Give just one of {listed(_POST_SHAPES)}.", field)
    shape = shapes[0]
    case = read_case(fields.required(keys, "case", field), f"{field}.case")
    label = fields.text(keys.get("label", ""), f"{field}.label")
    for key in keys:
        if key not in (shape, "case", "label", *_POST_SHAPES[shape]):
            raise InputError(f"With {shape}, use {listed(_POST_SHAPES[shape])}.", f"{field}.{key}")
    if shape == "axial":
        force = _amount(keys, "axial", field, parse_force)
        strong, weak = (_eccentricity(keys, key, field) for key in _POST_SHAPES[shape])
        return AxialLoad(case, force, strong, weak, label)
    turned = (
        fields.choice(keys.get("axis", "strong"), ("strong", "weak"), f"{field}.axis") == "weak"
    )
    if shape == "line":
        return LateralLoad(case, _amount(keys, "line", field, parse_line_load), label, None, turned)
    psi = parse_area_load(keys["area"], f"{field}.area")
    width = fields.distance(fields.required(keys, "width", field), f"{field}.width")
    return LateralLoad(case, psi * width, label, (psi, width), turned)


def _eccentricity(keys: Mapping[str, Any], key: str, field: str) -> float:
    inches = parse_length(keys.get(key, "0 in"), f"{field}.{key}")
    if abs(inches) > limits.SIDE:
        raise InputError(
            f"The value is more than the limit of {limits.SIDE:g} in.", f"{field}.{key}"
        )
    return inches


def end_bearings(bearing: object, length: float) -> tuple[Support, ...]:
    size = fields.distance(bearing, "bearing")
    if 2 * size >= length:
        raise InputError(
            f"Two bearings of {shown(bearing)} leave no span on {feet_inches(length)}. "
            f"Each must be under {feet_inches(length / 2)}.",
            "bearing",
        )
    return Support(size / 2, size), Support(length - size / 2, size)


def read_supports(
    entries: object, length: float, bearing: object = None
) -> tuple[tuple[Support, ...], tuple[Notch, ...]]:
    """Left to right, with their notches. `bearing` serves those that give none."""
    if isinstance(entries, (list, tuple)):
        limits.at_most(len(entries) - 1, limits.SPANS, "spans", "supports")
    found, notches = [], []
    for keys, field in _entries(entries, SUPPORT_KEYS, limits.SPANS + 1, "supports"):
        if bearing is not None:
            keys.setdefault("bearing", bearing)
        support, start, end = _support(keys, length, field)
        found.append((start, end, support, field))
        if "notch" in keys:
            notches.append(Notch(start, end, fields.distance(keys["notch"], f"{field}.notch")))
    found.sort(key=lambda each: each[2].at)
    for (_, end, left, _), (start, _, right, field) in pairwise(found):
        if start < end - _TOUCHING or right.at - left.at < 0.01:
            raise InputError(
                f"This support overlaps the one at {feet_inches(left.at)}. "
                "Move it, or make them one.",
                f"{field}.at",
            )
    return tuple(each[2] for each in found), tuple(notches)


def _support(keys: Mapping[str, Any], length: float, field: str) -> tuple[Support, float, float]:
    """A support, and where its contact starts and ends."""
    at = fields.position(fields.required(keys, "at", field), length, f"{field}.at")
    kind = fields.choice(keys.get("kind", "bearing"), get_args(SupportKind), f"{field}.kind")
    label = fields.text(keys.get("label", ""), f"{field}.label")
    width = fields.distance(keys["width"], f"{field}.width") if "width" in keys else None
    if kind != "bearing":
        if parse_length(keys.get("bearing", "0 in"), f"{field}.bearing") < 0:
            raise InputError(
                "The value cannot be negative. Leave it blank if there is none.", f"{field}.bearing"
            )
        return Support(at, 0.0, kind, label=label), at, at
    size = fields.distance(fields.required(keys, "bearing", field), f"{field}.bearing")
    start, end = max(0.0, at - size / 2), min(length, at + size / 2)
    if end - start < size - _TOUCHING:  # what lies past the member's end carries nothing
        size = end - start
    return Support(at, size, kind, width, label=label), start, end


def cut_short(supports: tuple[Support, ...], length: float) -> tuple[str, ...]:
    """Warnings for the typed bearings that reach past an end."""
    return tuple(
        f"The bearing at support {number} reaches past the member's end, since its position is "
        f"measured to its center. Only the {feet_inches(support.bearing)} under the member is "
        "counted."
        for number, support in enumerate(supports, 1)
        if min(support.at, length - support.at) < support.bearing / 2 - _TOUCHING / 2
    )


def read_notches(entries: object, length: float) -> tuple[Notch, ...]:
    notches = []
    for keys, field in _entries(entries, NOTCH_KEYS, limits.NOTCHES, "notches"):
        for key in ("from", "to", "depth"):
            fields.required(keys, key, field)
        top = fields.choice(keys.get("face", "bottom"), ("bottom", "top"), f"{field}.face") == "top"
        cut = fields.distance(keys["depth"], f"{field}.depth")
        notches.append(Notch(*_stretch(keys, length, field), cut, "top" if top else "bottom"))
    return tuple(notches)
