"""From a model's solids and settings to its checked frame."""

from __future__ import annotations

import gc
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from ..engine.base.errors import InputError
from ..engine.base.messages import listed, shown
from .loads import totals
from .loads.planes import Planes
from .loads.structure import Structure
from .loads.takedown import Progress, Steps, take_down
from .model import Correction, ReadOptions, Solid
from .read import read_frame
from .result import FrameResult
from .settings.corrections import MEASURED_KEYS, own_keys, read_correction
from .settings.model_settings import Settings

_NO_WALL_WEIGHT = (
    "Stud walls weigh only what their framing does. Give `wall` for sheathing and finishes."
)


class _Memory(NamedTuple):
    structure: Structure
    planes: Planes
    steps: Steps


@contextmanager
def _without_collecting() -> Iterator[None]:
    """Nearly all that a check makes is kept, and searching it for garbage takes a fifth longer."""
    collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if collecting:
            gc.enable()


@_without_collecting()
def check_frame(
    solids: Sequence[Solid],
    settings: Settings,
    *,
    marks: Mapping[str, str] | None = None,
    assume_uses: bool = True,
    previous: FrameResult | None = None,
    progress: Progress | None = None,
) -> FrameResult:
    """Read the frame, trace its loads and check every member.

    `marks` are those of earlier readings, by piece key. Without `assume_uses`, a plane is loaded
    only if the settings name it. With a `previous` result, only what an edit affects is done again.
    `progress(done, total)` may raise to cancel, which leaves `previous` as it was.
    """
    keys_by_name = _keys_by_name(solids)
    corrections, errors = _corrections(solids, settings, keys_by_name)
    options = ReadOptions(settings.up, settings.gap, corrections, marks or {})
    frame = read_frame(solids, options, previous.frame if previous else None)

    memory: _Memory | None = previous.memory if previous else None
    if memory and memory.structure.settings.up != settings.up:
        memory = None
    structure = Structure(frame, settings, keys_by_name, memory and memory.structure)
    frame = structure.frame
    planes = Planes(structure, assume_uses, memory and memory.planes)
    reusable = memory.steps if memory and memory.structure.settings.same_defaults(settings) else {}
    of_pieces = {p.key: errors[key] for key in errors for p in structure.named([key])}
    steps = take_down(structure, planes, of_pieces, reusable, progress)

    warnings = (
        *frame.warnings,
        *_unused(settings, keys_by_name),
        *planes.warnings(),
        *(warning for _, step in steps.values() for warning in step.warnings),
        *([_NO_WALL_WEIGHT] if settings.wall is None and _has_bare_wall(steps) else []),
    )
    return FrameResult(
        frame,
        totals.members(steps),
        tuple(piece for piece in frame.pieces.values() if piece.skipped),
        planes.planes,
        totals.balance(steps),
        tuple(totals.foundations(steps)),
        tuple(totals.criteria(settings, planes.planes)),
        tuple(dict.fromkeys(warnings)),
        _Memory(structure, planes, steps),
    )


def _keys_by_name(solids: Sequence[Solid]) -> dict[str, list[str]]:
    """The keys of the solids that each label, object name or key means."""
    found: dict[str, list[str]] = defaultdict(list)
    for solid in solids:
        found[solid.label].append(solid.key)
        if solid.object != solid.label:
            found[solid.object].append(solid.key)
        if solid.key not in (solid.label, solid.object):
            found[solid.key].append(solid.key)
    return dict(found)


def _corrections(
    solids: Sequence[Solid], settings: Settings, keys_by_name: Mapping[str, list[str]]
) -> tuple[dict[str, Correction], dict[str, str]]:
    """By solid key: the corrections, and what is wrong with those that cannot be used."""
    named = {key for name in settings.members for key in keys_by_name.get(name, ())}
    corrections, errors = {}, {}
    for solid in (solid for solid in solids if solid.key in named):
        try:
            correction = read_correction(own_keys([solid], settings), keys_by_name)
        except InputError as error:
            errors[solid.key] = str(error)
        else:
            if correction != Correction():
                corrections[solid.key] = correction
    return corrections, errors


def _unused(settings: Settings, keys_by_name: Mapping[str, list[str]]) -> Iterator[str]:
    named = {
        "`members`": settings.members,
        "`uses`": settings.uses,
        **{f"The area load {shown(load.name)}": load.on for load in settings.area_loads},
    }
    for where, names in named.items():
        if missing := [shown(name) for name in names if name not in keys_by_name]:
            some = listed(missing[:5] + ["others"] * (len(missing) > 5), "and")
            yield f"{where} names {some}, which the model does not have."
    for where, keys in (("defaults", settings.defaults), *settings.roles.items()):
        if ignored := [f"`{key}`" for key in MEASURED_KEYS if key in keys]:
            yield f"The solids give {listed(ignored, 'and')}, which is ignored for {where}."


def _has_bare_wall(steps: Steps) -> bool:
    tops = (node for node, _ in steps.values() if node.height and node.piece.skipped)
    return any("wall" not in node.own for node in tops)
