"""A file's solids, in inches and upright, with what is still to be asked about them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np

from ..engine.base.errors import InputError
from ..engine.base.files import read_bytes
from ..framing.check import check_frame
from ..framing.geometry.mesh import Indices
from ..framing.model import Solid
from ..framing.reading.fused import FUSED, is_fused
from ..framing.result import Answer, FrameResult, Question
from ..framing.settings.model_settings import Settings
from . import limits
from .dae import read_dae
from .frame_file import read_frame_file
from .gltf import read_gltf
from .ifc import read_ifc
from .lumber import UNITS, Sticks, sticks_of, units_of, ups_of
from .obj import read_obj
from .scene import Scene
from .shapes import NO_TRIANGLES, Shape, shapes_of, solids_of
from .stl import read_stl

UNIT_NAMES = {"in": "inches", "ft": "feet", "mm": "millimeters", "cm": "centimeters", "m": "meters"}
# Each takes a file's axes to ones with Z up.
_TURNS = {
    "z": np.eye(3),
    "y": np.array([(1.0, 0, 0), (0, 0, -1), (0, 1, 0)]),
    "x": np.array([(0.0, 1, 0), (0, 0, 1), (1, 0, 0)]),
}
_UNSETTLED = {
    "unit": "The file's unit of length is not known.",
    "up": "Which way is up in the file is not known.",
}
_COARSEST = 0.02  # in, between one 32-bit coordinate and the next


@dataclass(frozen=True)
class Model:
    """While it has `questions`, its solids are only a guess, and none gets a verdict."""

    solids: list[Solid]
    settings: Settings
    notes: tuple[str, ...] = ()
    questions: tuple[Question, ...] = ()
    surfaces: Mapping[str, Indices] = field(default_factory=dict)  # of the open solids, by key


def read_scene(path: Path) -> Scene:
    data, suffix = read_bytes(path, limits.FILE_BYTES), path.suffix.lower()
    if not data.strip():
        raise InputError("It is empty.")
    if suffix in (".gltf", ".glb"):
        scene = read_gltf(data, path.parent)
    else:
        scene = {".obj": read_obj, ".stl": read_stl, ".dae": read_dae, ".ifc": read_ifc}[suffix](
            data
        )
    if not scene.items:
        raise InputError("The file holds no faces. Export the framing as solids or meshes.")
    return scene


def frame_model(data: object, given: Settings | None) -> Model:
    """It keeps the host's axes, so that the host can use the places in its result."""
    scene, own = read_frame_file(data)
    try:
        settings = Settings(own)
    except InputError as error:
        raise InputError(error.message, f"settings.{error.field}".rstrip(".")) from None
    settings, shapes = given.over(settings) if given else settings, shapes_of(scene)
    unit, notes, questions = _unit(scene, shapes, settings)
    solids = solids_of(shapes, unit, _TURNS["z"])
    return _refusing_fused(Model(solids, settings, notes, questions, _surfaces(shapes, solids)))


def file_model(path: Path, settings: Settings) -> Model:
    """The settings' `unit` and `up` are about the file, and are used up here."""
    scene = read_scene(path)
    shapes = shapes_of(scene)
    unit, notes, questions = _unit(scene, shapes, settings)
    solids = solids_of(shapes, unit, _TURNS["z"])
    if settings.up_given or scene.certain:
        ups = [settings.up]
    else:
        ups = ups_of(solids, scene.up)
        if len(ups) == 1 and ups[0] != scene.up:
            stated = f", though the file has {scene.up.upper()} up" if scene.up else ""
            notes += (f"{ups[0].upper()} is taken as up, from how the lumber stands{stated}.",)
    if ups[0] != "z":
        solids = solids_of(shapes, unit, _TURNS[ups[0]])
    if len(ups) > 1 and any(shape.closed for shape in shapes):
        answers = tuple(Answer(f"{up.upper()} is up", {"up": up}) for up in ups)
        why = "It does not say, and its lumber does not show it."
        if scene.up:
            why = f"It has {scene.up.upper()} up, but its lumber suggests otherwise."
        text = f"Which way is up in the file? {why}"
        questions += (Question(text, (), (), answers),)
    data = {key: value for key, value in settings.to_dict().items() if key != "unit"}
    notes += tuple(_too_far(scene, unit))
    upright = Settings({**data, "up": "z"})
    return _refusing_fused(Model(solids, upright, notes, questions, _surfaces(shapes, solids)))


def _surfaces(shapes: list[Shape], solids: list[Solid]) -> dict[str, Indices]:
    pairs = zip(shapes, solids, strict=True)
    return {solid.key: shape.triangles for shape, solid in pairs if not shape.closed}


def _unit(
    scene: Scene, shapes: list[Shape], settings: Settings
) -> tuple[float, tuple[str, ...], tuple[Question, ...]]:
    if scene.certain and scene.unit:
        unused = "The file states its own unit, so the one in the settings is not used."
        return scene.unit, (unused,) if settings.unit else (), ()
    sticks = sticks_of(shapes)
    if settings.unit:
        unit, likely = UNITS[settings.unit], units_of(sticks, UNITS[settings.unit])[-1]
        doubt = f"The unit is set to {_name(unit)}, but the lumber looks drawn in {_name(likely)}."
        return unit, (doubt,) if likely != unit and sticks.dressed(likely) else (), ()
    unit, *others = units = units_of(sticks, scene.unit)
    if not any(shape.closed for shape in shapes):
        return unit, (), ()
    if others:
        answers = (_unit_answer(name, sticks) for u in units for name in _named(u))
        text = "What unit is the file drawn in? The sizes of its lumber leave that open."
        return unit, (), (Question(text, (), (), tuple(answers)),)
    stated = f", though the file has {_name(scene.unit)}" if scene.unit else ""
    note = f"Lengths are taken as {_name(unit)}, from the sizes of the lumber{stated}."
    return unit, () if unit == scene.unit else (note,), ()


def _named(unit: float) -> list[str]:
    return [name for name, inches in UNITS.items() if abs(inches / unit - 1) < 1e-4]


def _name(unit: float) -> str:
    return next((UNIT_NAMES[name] for name in _named(unit)), f"units of {unit:g} in")


def _unit_answer(name: str, sticks: Sticks) -> Answer:
    text = UNIT_NAMES[name].capitalize()
    if len(sticks.sizes):
        b, d, length = sticks.sizes[sticks.sizes[:, 2].argmax()] * UNITS[name]
        text += f": its longest timber is {b:.3g} x {d:.3g} in, and {length / 12:.3g} ft long"
    return Answer(text, {"unit": name})


def _refusing_fused(model: Model) -> Model:
    """Where the file's only bodies are fused frames, there is no use in asking anything else."""
    closed = [solid for solid in model.solids if len(solid.triangles)]
    if not closed or not all(is_fused(solid.vertices, solid.triangles) for solid in closed):
        return model
    solids = [
        replace(s, triangles=NO_TRIANGLES, problems=s.problems or (FUSED,)) for s in model.solids
    ]
    again = Answer("Export it again, with each member as a group, a component or an object")
    asked = Question(FUSED, (), tuple(solid.key for solid in closed), (again,))
    return Model(solids, model.settings, questions=(asked,))


def _too_far(scene: Scene, unit: float) -> Iterator[str]:
    meshes = {item.mesh for item in scene.items} if scene.single else ()
    farthest = max((np.abs(mesh.vertices).max(initial=0) for mesh in meshes), default=0)
    if (step := float(np.spacing(np.float32(farthest))) * unit) > _COARSEST:
        yield (
            f"The model is so far from its origin that the file rounds its sizes by {step:.2g} in. "
            "Move it to the origin, and export it again."
        )


def check_model(model: Model) -> FrameResult:
    """An open question of unit or axis leaves every member gray, and is all that is asked."""
    if not model.questions:
        result = check_frame(model.solids, model.settings)
        return replace(result, warnings=(*model.notes, *result.warnings))
    answers = (answer.settings or () for each in model.questions for answer in each.answers)
    open_ = tuple(dict.fromkeys(_UNSETTLED[key] for each in answers for key in each))
    solids = [replace(solid, problems=solid.problems or open_) for solid in model.solids]
    result = check_frame(solids, model.settings)
    members = result.members
    marks = tuple(member.piece.mark for member in members)
    unread = tuple(
        each for each in result.frame.warnings if " was not read. " in each or FUSED in each
    )
    return FrameResult(
        replace(result.frame, warnings=unread),
        members,
        result.skipped,
        warnings=(*model.notes, *unread),
        questions=tuple(replace(question, members=marks) for question in model.questions),
    )


def packed(model: Model) -> dict[str, Any]:
    """As JSON, for a FreeCAD whose Python need not have the libraries that read the file."""
    return {
        "solids": [
            {**vars(s), "vertices": s.vertices.tolist(), "triangles": s.triangles.tolist()}
            for s in model.solids
        ],
        "surfaces": {key: triangles.tolist() for key, triangles in model.surfaces.items()},
        "settings": model.settings.to_dict(),
        "notes": model.notes,
        "questions": [(q.text, q.solids, [vars(a) for a in q.answers]) for q in model.questions],
    }


def unpacked(data: Mapping[str, Any]) -> Model:
    def solid(keys: dict[str, Any]) -> Solid:
        own: dict[str, Any] = {k: tuple(v) if isinstance(v, list) else v for k, v in keys.items()}
        own["vertices"] = np.array(keys["vertices"], float).reshape(-1, 3)
        own["triangles"] = np.array(keys["triangles"], np.intp).reshape(-1, 3)
        return Solid(**own)

    questions = (
        Question(text, (), tuple(solids), tuple(Answer(**each) for each in answers))
        for text, solids, answers in data["questions"]
    )
    solids, settings = list(map(solid, data["solids"])), Settings(data["settings"])
    surfaces = {
        key: np.array(rows, np.intp).reshape(-1, 3) for key, rows in data["surfaces"].items()
    }
    return Model(solids, settings, tuple(data["notes"]), tuple(questions), surfaces)
