"""From a model's solids and settings to its checked frame."""

from __future__ import annotations

import gc
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from ..engine.base.errors import InputError
from ..engine.base.messages import listed
from .loads import totals
from .loads.planes import Planes
from .loads.structure import Structure
from .loads.takedown import Progress, Steps, take_down
from .model import Correction, ReadOptions, Solid
from .read import read_frame
from .result import FrameResult
from .settings.corrections import MEASURED_KEYS, read_correction
from .settings.model_settings import Settings
from .settings.names import Names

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
    names = Names(solids, settings)
    corrections, errors = _corrections(names)
    options = ReadOptions(settings.up, settings.gap, corrections, marks or {})
    frame = read_frame(solids, options, previous.frame if previous else None)

    memory: _Memory | None = previous.memory if previous else None
    if memory and memory.structure.settings.up != settings.up:
        memory = None
    structure = Structure(frame, settings, names, memory and memory.structure)
    frame = structure.frame
    planes = Planes(structure, assume_uses, memory and memory.planes)
    reusable = memory.steps if memory and memory.structure.settings.same_defaults(settings) else {}
    of_pieces = {p.key: errors[key] for key in errors for p in structure.of_solids([key])}
    steps = take_down(structure, planes, of_pieces, reusable, progress)

    warnings = (
        *frame.warnings,
        *names.warnings(),
        *_unused(settings),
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


def _corrections(names: Names) -> tuple[dict[str, Correction], dict[str, str]]:
    """By solid key: the corrections, and what is wrong with those that cannot be used."""
    corrections, errors = {}, names.doubts()
    for key in names.with_entries:
        try:
            correction = read_correction(names.own_keys([names.solids[key]]), names)
        except InputError as error:
            errors[key] = str(error)
        else:
            if correction != Correction():
                corrections[key] = correction
    return corrections, errors


def _unused(settings: Settings) -> Iterator[str]:
    for where, keys in (("defaults", settings.defaults), *settings.roles.items()):
        if ignored := [f"`{key}`" for key in MEASURED_KEYS if key in keys]:
            yield f"The solids give {listed(ignored, 'and')}, which is ignored for {where}."


def _has_bare_wall(steps: Steps) -> bool:
    tops = (node for node, _ in steps.values() if node.height and node.piece.skipped)
    return any("wall" not in node.own for node in tops)
