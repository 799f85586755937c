"""What lies beside a body and like it: duplicates, plies, deck boards, and the next in a row."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import fields, replace

import numpy as np

from ..geometry.index import Pairs, pairs_among
from ..geometry.mesh import Mask, dot
from ..geometry.stock import locate
from ..model import Correction, Vector
from .body import FACE_GAP, SLIVER, Body
from .forms import DECKING, ignore, set_form
from .links import outweighs

_JOIST_SPACING = 49.0
_STUD_SPACING = 26.0
_BOARD_GAP = 1.05
_PLY_STAGGER = 6.0  # between the ends of plies; more is a lap
_SAME_SIZE = 0.07


def relate(bodies: list[Body], grid: Vector, earlier: Pairs | None) -> tuple[list[Body], Pairs]:
    """The bodies with their neighbors noted, and with the plies of a member made one.

    Also those that are near each other, for the next reading.
    """
    centers = np.array([body.center for body in bodies])
    axes = np.array([body.axes for body in bodies])
    sizes = np.array([body.size for body in bodies])
    upright = np.array([body.form == "upright" for body in bodies])
    lying = np.array([body.form == "lying" for body in bodies])
    boxes = _reaches(centers, axes, sizes, upright * _STUD_SPACING + lying * _JOIST_SPACING, grid)
    near = pairs_among([body.shapes[0] for body in bodies], *boxes, earlier)
    once = near.query < near.item
    i, j = np.divmod(np.sort(near.query[once] * len(bodies) + near.item[once]), len(bodies))

    offset = np.abs(dot(axes[i], (centers[j] - centers[i])[:, None]))
    aligned = np.abs(dot(axes[i], axes[j])) > 0.9999
    clear = offset - (sizes[i] + sizes[j]) / 2  # between the two, along each axis
    differ = np.abs(sizes[i] - sizes[j])
    alike = aligned.all(axis=1) & (differ[:, 2] < _SAME_SIZE) & (offset[:, 2] < _SAME_SIZE)

    def pairs(chosen: Mask) -> Iterator[tuple[Body, Body]]:
        both = zip(i[chosen].tolist(), j[chosen].tolist(), strict=True)
        return (
            (bodies[a], bodies[b]) for a, b in both if not bodies[a].ignored | bodies[b].ignored
        )

    for first, second in pairs(alike & (np.maximum(offset, differ).max(axis=1) < SLIVER)):
        _drop_duplicate(first, second)

    lumber = (upright[i] & upright[j]) | (lying[i] & lying[j])
    shared = np.minimum(-clear, np.minimum(sizes[i], sizes[j])) / np.minimum(sizes[i], sizes[j])
    for first, second in pairs(lumber & aligned.all(axis=1) & (shared > 0.6).all(axis=1)):
        _drop_double(first, second)

    beside = lumber & (clear[:, 0] < -0.3 * np.minimum(sizes[i, 0], sizes[j, 0]))
    flat = np.array([body.flat for body in bodies])
    boards = lumber & alike & flat[i] & flat[j] & (clear[:, 0] < 0) & (clear[:, 1] < _BOARD_GAP)
    for group in _groups(pairs(boards & (clear[:, 1] > -0.3))):
        _lay_decking(group)

    flush = offset[:, 0] + differ[:, 0] / 2 <= np.minimum(_PLY_STAGGER, 0.1 * sizes[i, 0])
    flush &= lying[i] | (differ[:, 0] < 0.13)
    # Plies that are drawn 2 in thick, and set out at their real 1 1/2 in, run into each other.
    sunk = np.where(np.abs(sizes[i, 1] - 2) < _SAME_SIZE, 0.5, 0.0)
    touching = (clear[:, 1] < FACE_GAP) & (clear[:, 1] > -FACE_GAP - sunk)
    plies = lumber & alike & flush & touching & (differ[:, 1] < _SAME_SIZE)
    plies &= sizes[i, 1] < 0.75 * sizes[i, 2]
    whole = _join_plies(pair for pair in pairs(plies) if _may_be_plies(*pair))

    in_plane = (offset[:, 2] - differ[:, 2] / 2 < 1.0) & (offset[:, 1] > 1.0)
    in_plane &= flat[i] == flat[j]
    reach = np.where(upright[i], _STUD_SPACING, _JOIST_SPACING)
    for first, second in pairs(beside & aligned[:, 0] & in_plane & (clear[:, 1] < reach)):
        first, second = whole.get(first, first), whole.get(second, second)
        if first is not second:
            first.neighbors.append(second)
            second.neighbors.append(first)
    return list(dict.fromkeys(whole.get(body, body) for body in bodies)), near


def _reaches(
    centers: Vector, axes: Vector, sizes: Vector, spacings: Vector, grid: Vector
) -> tuple[tuple[Vector, Vector], tuple[Vector, Vector]]:
    """The bounds of each body with a spacing added at its sides, and without."""
    core = sizes * 0.98  # so that what merely rests on it is not met
    widened = core.copy()
    widened[:, 1] += 2 * spacings
    turned = np.abs(axes @ grid.T)
    middles = centers @ grid.T
    far, own = (np.einsum("ni,nij->nj", each / 2, turned) for each in (widened, core))
    return (middles - far, middles + far), (middles - own, middles + own)


def _drop_duplicate(first: Body, second: Body) -> None:
    if abs(first.volume - second.volume) > 1e-3 * first.volume:
        return
    if first.solids[0].hidden and not second.solids[0].hidden:
        first, second = second, first
    ignore(second, f"It is a duplicate of {first.label}, in the same place.")


def _drop_double(first: Body, second: Body) -> None:
    """Two timbers cannot fill one place. Taken as two, each would get half of the load."""
    lesser, kept = sorted((first, second), key=lambda b: (not b.solids[0].hidden, b.volume))
    ignore(lesser, f"It is drawn in the same place as {kept.label}.")
    rival = lesser.solids[0].hidden == kept.solids[0].hidden and lesser.size[0] > kept.size[0] / 2
    if rival and outweighs(kept, lesser):
        kept.problems.append(
            f"{lesser.label}, which is smaller, is drawn in the same place. Exclude one of the two."
        )


def _lay_decking(boards: list[Body]) -> None:
    """Three or more planks edge to edge are a deck. Two may be the plates of a double wall."""
    across = boards[0].axes[1]
    if len({round(float(board.center @ across)) for board in boards}) >= 3:
        for board in boards:
            if board.correction.role is None:
                set_form(board, "sheet", DECKING, "decking")


def _may_be_plies(first: Body, second: Body) -> bool:
    """Twin rafters are checked one by one."""
    return first.form == "upright" or not (first.sloped or second.sloped or first.roll > 1)


def _join_plies(pairs: Iterable[tuple[Body, Body]]) -> dict[Body, Body]:
    """The built-up member that each ply is a part of."""
    members = [(plies, _built_up(plies)) for plies in _groups(pairs)]
    locate([member for _, member in members])
    return {ply: member for plies, member in members for ply in plies}


def _built_up(plies: list[Body]) -> Body:
    plies = sorted(plies, key=lambda ply: ply.key)
    first = plies[0]
    local = np.array([ply.center - first.center for ply in plies]) @ first.axes.T
    halves = np.array([ply.size for ply in plies]) / 2
    low, high = (local - halves).min(axis=0), (local + halves).max(axis=0)
    member = Body(
        solids=[ply.solids[0] for ply in plies],
        shapes=[ply.shapes[0] for ply in plies],
        center=first.center + (low + high) / 2 @ first.axes,
        axes=first.axes,
        size=high - low,
        volume=sum(ply.volume for ply in plies),
        correction=_merged([ply.correction for ply in plies]),
        form=first.form,
        problems=[problem for ply in plies for problem in ply.problems],
        said=frozenset().union(*(ply.said for ply in plies)),
    )
    if high[0] - low[0] - 2 * halves[:, 0].min() > 0.13:
        member.warnings.append("Its plies differ in length. Each must reach every support.")
    return member


def _merged(corrections: list[Correction]) -> Correction:
    """What was said of any ply holds for the member."""
    said = {
        each.name: value
        for correction in reversed(corrections)
        for each in fields(Correction)
        if (value := getattr(correction, each.name))
    }
    return replace(corrections[0], **said)


def _groups(pairs: Iterable[tuple[Body, Body]]) -> Iterator[list[Body]]:
    """The sets of bodies that the pairs chain together."""
    joined = defaultdict(list)
    for first, second in pairs:
        joined[first].append(second)
        joined[second].append(first)
    while joined:
        group = [next(iter(joined))]
        for body in group:
            group += joined.pop(body, ())
        yield list(dict.fromkeys(group))
