"""From a model's solids and settings to its checked frame."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from ..engine.base.memory import without_collecting
from ..engine.base.messages import listed
from .doubts import Doubt
from .joints.find import Joints, find_joints
from .loads import totals
from .loads.arrangements import Arrangements, Kept
from .loads.nosings import past_the_ends
from .loads.placed import Placed
from .loads.planes import Planes
from .loads.site_report import findings
from .loads.strays import stray_loads, unplaced_solids, with_no_load
from .loads.structure import Structure
from .loads.surfaces import Decked, Surfaces
from .loads.takedown import Progress, TakeDown
from .loads.unframed import Unframed, find_unframed
from .loads.wall_wind import wall_winds
from .loads.walls import top_plates, wall_weights
from .model import Correction, Frame, Piece, ReadOptions, Solid
from .questions.asking import questions_of
from .read import read_frame
from .reading.marks import further_marks
from .result import CheckedMember, FrameResult
from .settings.corrections import MEASURED_KEYS
from .settings.model_settings import Settings
from .settings.names import Names
from .settings.own import Own, read_own
from .verdicts import Verdict, verdicts

_BY_OTHERS = "It is designed by others, as you said. Its load is passed on."
_SLAB = "It spans as you said, and is designed by others. Its load is passed on."


class _Memory(NamedTuple):
    structure: Structure
    planes: Planes
    steps: Kept
    joints: Joints
    surfaces: Surfaces


@without_collecting()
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
    said = _said(names)
    corrections = {
        key: own.correction for key, own in said.items() if own.correction != Correction()
    }
    options = ReadOptions(
        settings.up if settings.up_given else None, settings.gap, corrections, marks or {}
    )
    memory: _Memory | None = previous.memory if previous else None
    frame = read_frame(solids, options, memory.structure.frame if memory else None)

    if memory and memory.structure.settings.up != settings.up:
        memory = None
    structure = Structure(frame, settings, names, said, memory and memory.structure)
    planes = Planes(structure, assume_uses, memory and memory.planes)
    walls = top_plates(structure)
    unframed = find_unframed(structure, planes, walls)
    surfaces = Surfaces(structure, planes, unframed.slabs, assume_uses, memory and memory.surfaces)
    decked = surfaces.loaded(planes)
    unframed.used.update(decked.used)
    unused = list(_unused_loads(settings, planes.used | unframed.used, assume_uses))

    def placed_on(planes: Planes, unframed: Unframed, decked: Decked) -> list[Placed]:
        placed = [
            *wall_weights(structure, walls),
            *unframed.loads,
            *decked.loads,
            *past_the_ends(structure, planes),
            *stray_loads(structure, planes, options.marks),
        ]
        if unused and not (placed or planes.used or unframed.used or settings.area_loads):
            placed += with_no_load(structure, unused[0])
        return placed

    def take_down(reading: Planes) -> TakeDown:
        """It is made again for each way that the snow lies, and each kind reading of the site."""
        loads, under = placed, decked
        if reading is not planes:
            under = surfaces.loaded(reading)
            loads = placed_on(reading, find_unframed(structure, reading, walls), under)
        winds = wall_winds(structure, reading.site, reading.wind_doubts)
        return TakeDown(structure, reading, loads, unframed.slabs, winds, under.bays)

    placed = placed_on(planes, unframed, decked)
    earlier = memory.steps if memory and memory.structure.settings.same_defaults(settings) else {}
    arrangements = Arrangements(planes, unframed, take_down, earlier, progress)
    steps, placing = arrangements.even
    found = verdicts(arrangements.reading(), arrangements.reading)
    shown, members = _listed(frame, found, structure, unframed.slabs, options.marks)
    joints = find_joints(structure, arrangements.passes(), members, memory and memory.joints)
    waiting = {
        members[key].piece.mark: found[key].waits_for for key in members if found[key].waits_for
    }
    loose = [
        *(
            d
            for each in placed
            for d in each.force.source.unknown
            if d.kind in ("name", "unplaced")
        ),
        *unused,
        *unplaced_solids(structure),
    ]
    site = findings(settings, planes, unframed, members)
    warnings = (
        *frame.warnings,
        *names.warnings(),
        *_unused_keys(settings),
        *planes.warnings(),
        *site.warnings,
        *joints.warnings,
        *(doubt.reason for doubt in loose if doubt.kind == "unplaced"),
        *(warning for _, step in steps.values() for warning in step.warnings),
    )
    return FrameResult(
        shown,
        joints.members,
        tuple(piece for piece in shown.pieces.values() if piece.skipped),
        planes.planes,
        totals.balance(steps, placing),
        arrangements.foundations(),
        tuple(totals.criteria(settings, planes.used | unframed.used, placed)),
        tuple(dict.fromkeys(warnings)),
        _Memory(structure, planes, arrangements.kept, joints, surfaces),
        questions_of(waiting, loose, structure),
        joints=joints.joints,
        not_checked=site.not_checked,
        site=site.loads,
    )


def _said(names: Names) -> dict[str, Own]:
    """What the settings say of each solid, by its key."""
    found = {key: read_own([names.solids[key]], names) for key in names.with_entries}
    found.update((key, Own(error=error)) for key, error in names.doubts().items())
    return found


def _listed(
    frame: Frame,
    found: Mapping[str, Verdict],
    structure: Structure,
    slabs: Mapping[str, Doubt | None],
    marks: Mapping[str, str],
) -> tuple[Frame, dict[str, CheckedMember]]:
    """The frame as it is shown, and its members in the order of their marks.

    A skipped piece that does real work becomes a member, and one that others design is skipped.
    """
    changed: dict[str, Piece] = {
        key: replace(frame.pieces[key], skipped=_SLAB) for key, doubt in slabs.items() if not doubt
    }
    members = {key: verdict.member for key, verdict in found.items()}
    for key in [key for key, own in structure.own.items() if own.correction.by_others]:
        if members.pop(key, None):
            changed[key] = replace(frame.pieces[key], skipped=_BY_OTHERS)
    for key, mark in further_marks(
        [k for k, m in members.items() if not m.piece.mark], marks
    ).items():
        changed[key] = piece = replace(members[key].piece, mark=mark, skipped="")
        members[key] = replace(
            members[key], piece=piece, named=replace(members[key].named, name=mark)
        )

    def by_mark(key: str) -> tuple[str, int, str]:
        mark = members[key].piece.mark
        return mark.rstrip("0123456789"), len(mark), mark

    shown = replace(frame, pieces={**frame.pieces, **changed}) if changed else frame
    return shown, {key: members[key] for key in sorted(members, key=by_mark)}


def _unused_loads(settings: Settings, used: set[str], assumed: bool) -> Iterator[Doubt]:
    for use in settings.use_loads if assumed else ():
        if use not in used and not any(load.use == use for load in settings.area_loads):
            reason = f"A {use} load is given, but nothing in the model is taken as a {use}."
            yield Doubt("unplaced", use, "", reason)


def _unused_keys(settings: Settings) -> Iterator[str]:
    for where, keys in (("defaults", settings.defaults), *settings.roles.items()):
        if ignored := [f"`{key}`" for key in MEASURED_KEYS if key in keys]:
            yield f"The solids give {listed(ignored, 'and')}, which is ignored for {where}."
