"""A beam or a deck from a few dimensions, as boxes with their settings. Inches, with z up."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..engine.base.errors import InputError
from ..engine.materials.steel import is_designation
from ..engine.model import Section
from .geometry.mesh import BOX_CORNERS, BOX_TRIANGLES
from .model import Solid
from .settings.model_settings import Keys, Settings

Range = tuple[float, float]

_LONGEST = 1200.0  # of any dimension
_MOST_JOISTS = 200
_PIER = 8.0, 24.0  # its least thickness, and its height
_FOOTING = 18.0, 8.0  # its side, and its thickness
_APART = 72.0  # from what the model has already, so that no load passes between the two


@dataclass(frozen=True)
class Layout:
    """A solid's key is provisional until it is drawn."""

    name: str
    solids: tuple[Solid, ...]
    material: str
    timbers: tuple[str, ...]  # keys
    own: Mapping[str, Keys]  # by key
    area_load: Keys | None = None  # its `on` holds keys

    def settings(self, saved: Settings, names: Mapping[str, str] | None = None) -> Settings:
        """The saved settings with its own. `names` are the keys that its solids were given."""
        data, name = saved.to_dict(), (names or {key.key: key.key for key in self.solids})
        members = {name[key]: dict(keys) for key, keys in self.own.items()}
        # Said of each timber, so that the other solids of a model never get it unasked.
        if saved.defaults.get("material") != self.material or saved.roles:
            for key in self.timbers:
                members.setdefault(name[key], {})["material"] = self.material
        data["members"] = {**data.get("members", {}), **members}
        if self.area_load:
            load = {**self.area_load, "on": [name[key] for key in self.area_load["on"]]}
            data["area_loads"] = [*data.get("area_loads", ()), load]
        return Settings(data)

    def beside(self, others: Sequence[Solid], up: str = "z") -> Layout:
        """Turned to a model's up axis, and moved clear of its solids, on their lowest level."""
        turn = {"z": 0, "x": 1, "y": 2}[up]
        points = [np.roll(s.vertices, -turn, axis=1) for s in others if len(s.vertices)]
        step = np.zeros(3)
        if points:
            there, here = np.vstack(points), np.vstack([s.vertices for s in self.solids])
            step = there.min(axis=0) - here.min(axis=0)
            step[0] += np.ptp(there[:, 0]) + _APART
        solids = (replace(s, vertices=np.roll(s.vertices + step, turn, 1)) for s in self.solids)
        return replace(self, solids=tuple(solids))


class _Boxes(list[Solid]):
    def add(self, label: str, x: Range, y: Range, z: Range) -> str:
        low, high = np.array([x, y, z], float).T
        key = f"New{len(self)}"
        self.append(Solid(key, key, label, np.where(BOX_CORNERS, high, low), BOX_TRIANGLES))
        return key

    def add_beam(self, label: str, section: Section, x: Range, y: float, z: float) -> list[str]:
        """Centered on `y`, with its underside at `z`."""
        if is_designation(section.name):  # a box does not show which shape it is
            label = f"{section.name} {label.lower()}"
        first = y - section.plies * section.b / 2
        return [
            self.add(
                f"{label} ply {ply + 1}" if section.plies > 1 else label,
                x,
                (first + ply * section.b, first + (ply + 1) * section.b),
                (z, z + section.d),
            )
            for ply in range(section.plies)
        ]


def _about(middle: float, size: float) -> Range:
    return middle - size / 2, middle + size / 2


def _within(value: float, least: float, field: str, problem: str) -> None:
    if value < least:
        raise InputError(problem, field)
    if value > _LONGEST:
        raise InputError("It can be 100 ft (30 m) at most.", field)


def beam(material: str, section: Section, span: float, bearing: float, keys: Keys) -> Layout:
    """A simple span on two piers, measured between the centers of its bearings."""
    _within(bearing, 1.0, "bearing", "Give a bearing of at least 1 in (26 mm).")
    _within(span, bearing + 3 * section.d, "span", "The span is too short for a beam this deep.")
    boxes, length, (least, height) = _Boxes(), span + bearing, _PIER
    plies = boxes.add_beam("Beam", section, (0, length), 0, height)
    thick, across = max(least, bearing + 2), _about(0, 24)
    boxes.add("Left concrete pier", (bearing - thick, bearing), across, (0, height))
    boxes.add("Right concrete pier", (span, span + thick), across, (0, height))
    return Layout("Beam", tuple(boxes), material, tuple(plies), {plies[0]: keys})


@dataclass(frozen=True)
class Platform:
    """Joists on top of beams, on posts, on footings."""

    width: float  # along the beams
    depth: float  # along the joists
    height: float  # from the footings to the top of the joists
    spacing: float
    overhang: float  # of the joists, beyond the outer face of the first and the last beam
    beams: int
    posts: int  # under each beam
    joist: Section
    beam: Section
    post: Section


def platform(material: str, given: Platform, load: Mapping[str, Any]) -> Layout:
    """`load` is an area load without its `on`."""
    _refuse_odd(given)
    boxes, joist, post = _Boxes(), given.joist, given.post
    under_joists = given.height - joist.d
    post_top = under_joists - given.beam.d
    inset = given.overhang + given.beam.plies * given.beam.b / 2
    side, thickness = _FOOTING
    timbers = []
    for row, y in enumerate(np.linspace(inset, given.depth - inset, given.beams), 1):
        timbers += boxes.add_beam(f"Beam {row}", given.beam, (0, given.width), y, post_top)
        for x in np.linspace(post.d / 2, given.width - post.d / 2, given.posts):
            number = sum(solid.label.startswith("Post") for solid in boxes) + 1
            upright = _about(x, post.d), _about(y, post.b), (0.0, post_top)
            timbers.append(boxes.add(f"Post {number}", *upright))
            footing = _about(x, side), _about(y, side), (-thickness, 0.0)
            boxes.add(f"Concrete footing {number}", *footing)
    last = given.width - joist.b
    # One that would all but touch the last is left out.
    places = [i * given.spacing for i in range(math.ceil((last - 2 * joist.b) / given.spacing))]
    joists = [
        boxes.add(f"Joist {n}", (x, x + joist.b), (0, given.depth), (under_joists, given.height))
        for n, x in enumerate([*places, last], 1)
    ]
    name = str(load["use"]).capitalize()
    area_load = {"name": f"{name} load", **load, "on": joists}
    return Layout(name, tuple(boxes), material, (*timbers, *joists), {}, area_load)


def _refuse_odd(given: Platform) -> None:
    apart = _FOOTING[0] + 6
    _within(given.spacing, 6.0, "spacing", "Give a spacing of at least 6 in (153 mm).")
    _within(given.overhang, 0.0, "overhang", "An overhang cannot be negative.")
    _within(given.width, (given.posts - 1) * apart + 6, "width", "It is too narrow for its posts.")
    least = (given.beams - 1) * apart + 2 * given.overhang + 12
    _within(given.depth, least, "depth", "It is too short for its beams and overhangs.")
    least = given.joist.d + given.beam.d + max(12.0, 2.5 * given.post.d)
    _within(given.height, least, "height", "It is too low to leave room for the posts.")
    if given.width / given.spacing > _MOST_JOISTS:
        raise InputError(f"That would be more than {_MOST_JOISTS} joists.", "spacing")
