"""What lies beside a body and like it: duplicates, plies, deck boards, and the next in a row."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import fields, replace
from functools import partial
from typing import NamedTuple

import numpy as np

from .. import thresholds as T
from ..doubts import Doubt
from ..geometry.faces import contains
from ..geometry.index import Pairs, overlapping, pairs_among
from ..geometry.mesh import Mask, dot
from ..geometry.stock import joined, located
from ..model import Correction, Vector
from .body import Body, Duty, Form, Rows, body_of, groups_of, outweighs
from .forms import DECKING, reformed

_ENVELOPE = Duty("other", "It is drawn around framing, which carries in its place.")


class Assembled(NamedTuple):
    bodies: list[Body]  # with the plies of a member made one
    rows: Rows
    backing: Rows  # for an upright, those of other lengths that lie against its faces
    near: Pairs  # this and the next speed up the next reading
    made: dict[Hashable, Body]


def assemble(bodies: list[Body], grid: Vector, earlier: Assembled | None) -> Assembled:
    pairs = _Pairs(bodies, grid, earlier.near if earlier else None)
    made: dict[Hashable, Body] = {}
    now: dict[Body, Body] = {}

    def make(parts: Sequence[Body], how: Hashable, maker: Callable[[], Body]) -> None:
        """An unchanged assembly is given as the same object."""
        key = (*parts, how)
        made[key] = (earlier.made.get(key) if earlier else None) or maker()
        now.update(dict.fromkeys(parts, made[key]))

    def change(body: Body, form: Form, duty: Duty) -> None:
        make([body], duty, partial(reformed, body, body.said, body.correction, form, duty))

    faults: dict[Body, Doubt] = {}
    copies: set[Body] = set()
    for lesser, kept, same in _doubles(pairs):
        if lesser not in now and kept not in now:
            what = f"a duplicate of {kept.label}, in the same place" if same else ""
            what = what or f"drawn in the same place as {kept.label}"
            change(lesser, "void", Duty("other", f"It is {what}."))
            copies.update([lesser] if same else ())
            if rival := _rival(lesser, kept):
                faults[kept] = rival

    def left(chosen: Mask) -> list[tuple[Body, Body]]:
        return [pair for pair in pairs.where(chosen) if pair[0] not in now and pair[1] not in now]

    for group in groups_of(left(pairs.boards)):
        across = group[0].axes[1]  # two may be the plates of a double wall
        if len({round(float(board.center @ across)) for board in group}) >= 3:
            for board in (each for each in group if each.correction.role is None):
                change(board, "sheet", DECKING)
    for group in _i_joists([body for body in bodies if body not in copies], grid):
        make(group, "I", partial(_i_joist, group))
    packing = dict(_packing(pairs))  # that on one side of a web is no ply of that on the other
    joinable = ((a, b) for a, b in left(pairs.plies) if packing.get(a) == packing.get(b))
    for group in groups_of([pair for pair in joinable if _may_be_plies(*pair)]):
        plies = sorted(group, key=lambda ply: ply.key)
        found = tuple(faults[ply] for ply in plies if ply in faults)
        make(plies, found, partial(_built_up, plies, found))
    for body in faults.keys() - now.keys():
        make([body], faults[body], partial(replace, body, faults=(*body.faults, faults[body])))

    rows: dict[Body, list[Body]] = {now.get(body, body): [] for body in bodies}
    for first, second in pairs.where(pairs.in_row):
        if first in packing or second in packing:
            continue
        first, second = now.get(first, first), now.get(second, second)
        if first is second or first.duty or second.duty:
            continue
        if not now or second not in rows[first]:
            rows[first].append(second)
            rows[second].append(first)
    for body in list(_envelopes(rows, grid)):
        change(body, "void", _ENVELOPE)
        rows[now[body]] = rows.pop(body)
    backing: dict[Body, list[Body]] = {}
    for pair in left(pairs.abutting):
        for body, other in (pair, pair[::-1]):
            shared = min(body.top, other.top) - max(body.bottom, other.bottom)
            if shared >= T.FIXED_ALONG * body.length and other.d > body.d - T.SAME_SIZE:
                backing.setdefault(body, []).append(other)
    return Assembled(list(rows), rows, backing, pairs.near, made)


class _Pairs:
    """The pairs of bodies that are near each other, and how each pair is set."""

    def __init__(self, bodies: list[Body], grid: Vector, earlier: Pairs | None) -> None:
        self._bodies = bodies
        centers, axes = np.array([b.center for b in bodies]), np.array([b.axes for b in bodies])
        sizes = np.array([body.size for body in bodies])
        upright, lying, flat, drawn = np.array(
            [(b.upright, b.form == "lying", b.flat, b.form != "void") for b in bodies]
        ).T
        spacings = upright * T.STUD_SPACING + lying * T.JOIST_SPACING
        self.near = near = pairs_among(
            bodies, *_reaches(centers, axes, sizes, spacings, grid), earlier
        )
        low, high = np.minimum(near.query, near.item), np.maximum(near.query, near.item)
        once = (low < high) & drawn[low] & drawn[high]
        self._i, self._j = i, j = np.divmod(
            np.unique(low[once] * len(bodies) + high[once]), len(bodies)
        )

        offset = np.abs(dot(axes[i], (centers[j] - centers[i])[:, None]))
        aligned = np.abs(dot(axes[i], axes[j])) > 0.9999
        clear = offset - (sizes[i] + sizes[j]) / 2  # between the two, along each axis
        differ, least = np.abs(sizes[i] - sizes[j]), np.minimum(sizes[i], sizes[j])
        square = aligned.all(axis=1)
        alike = square & (differ[:, 2] < T.SAME_SIZE) & (offset[:, 2] < T.SAME_SIZE)
        lumber = (upright[i] & upright[j]) | (lying[i] & lying[j])
        self.same = alike & (np.maximum(offset, differ).max(axis=1) < T.SLIVER)
        self.doubled = lumber & square & (np.minimum(-clear, least) / least > 0.6).all(axis=1)
        self.boards = lumber & alike & flat[i] & flat[j] & (clear[:, 0] < 0)
        self.boards &= (clear[:, 1] < T.BOARD_GAP) & (clear[:, 1] > -0.3)

        flush = offset[:, 0] + differ[:, 0] / 2 <= np.minimum(T.PLY_STAGGER, 0.1 * sizes[i, 0])
        flush &= lying[i] | (differ[:, 0] < 2 * T.SAME_SIZE)
        # Plies that are drawn 2 in thick, and set out at their real 1 1/2 in, run into each other.
        sunk = np.where(np.abs(sizes[i, 1] - 2) < T.SAME_SIZE, 0.5, 0.0)
        apart = np.where(lying[i], T.SPACER, T.FACE_GAP)
        self.plies = lumber & alike & flush & (differ[:, 1] < T.SAME_SIZE)
        self.plies &= (clear[:, 1] < apart) & (clear[:, 1] > -T.FACE_GAP - sunk)
        self.plies &= sizes[i, 1] < 0.75 * sizes[i, 2]

        self.abutting = upright[i] & upright[j] & square & (np.abs(clear[:, 1]) < T.FACE_GAP)
        self.abutting &= offset[:, 2] < differ[:, 2] / 2 + T.SAME_SIZE

        self.in_row = lumber & aligned[:, 0] & (clear[:, 0] < -0.3 * least[:, 0])
        self.in_row &= (offset[:, 2] - differ[:, 2] / 2 < T.LEVEL) & (offset[:, 1] > T.LEVEL)
        self.in_row &= (flat[i] == flat[j]) & (clear[:, 1] < spacings[i])

    def where(self, chosen: Mask) -> list[tuple[Body, Body]]:
        both = zip(self._i[chosen].tolist(), self._j[chosen].tolist(), strict=True)
        return [(self._bodies[a], self._bodies[b]) for a, b in both]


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


def _doubles(pairs: _Pairs) -> Iterator[tuple[Body, Body, bool]]:
    """Two timbers cannot fill one place. Taken as two, each would get half of the load."""

    def worth(body: Body) -> tuple[bool, bool, float]:
        return body.correction.loaded, not body.solids[0].hidden, round(body.volume, 3)

    for first, second in pairs.where(pairs.same):
        if abs(first.volume - second.volume) <= 1e-3 * first.volume:
            lesser, kept = sorted((second, first), key=worth)
            yield lesser, kept, True
    for pair in pairs.where(pairs.doubled):
        if _packs(*pair) or _packs(*pair[::-1]):
            continue
        lesser, kept = sorted(pair, key=lambda body: worth(body)[1:])
        yield lesser, kept, False


def _packs(filler: Body, beam: Body) -> bool:
    """Whether lumber lies beside the web of an I, between its flanges."""
    x, y, z = filler.center.tolist()
    beside = abs(beam.across((x, y, z))) > filler.b / 2 - T.SLIVER
    return "flanged" in beam.said - filler.said and beside and filler.d < beam.d - T.SLIVER


def _packing(pairs: _Pairs) -> Iterator[tuple[Body, tuple[Body, bool]]]:
    """Each piece that packs out a steel beam, with that beam and the side that it is on."""
    for pair in pairs.where(pairs.doubled):
        for filler, beam in (pair, pair[::-1]):
            if beam.steel and _packs(filler, beam):
                x, y, z = filler.center.tolist()
                yield filler, (beam, beam.across((x, y, z)) > 0)


def _rival(lesser: Body, kept: Body) -> Doubt | None:
    shown = lesser.solids[0].hidden == kept.solids[0].hidden and lesser.size[0] > kept.size[0] / 2
    if not (shown and outweighs(kept, lesser)):
        return None
    reason = (
        f"{lesser.label}, which is smaller, is drawn in the same place as {kept.label}. "
        "Exclude one of the two."
    )
    return Doubt("double", kept.key, kept.key, reason, (lesser.key,))


def _may_be_plies(first: Body, second: Body) -> bool:
    """Twin rafters, and plies of two materials, are members that work together."""
    if first.steel != second.steel or ("flanged" in first.said) != ("flanged" in second.said):
        return False
    if first.called_ledger != second.called_ledger:
        return False  # a ledger, and the band joist that it is fixed to
    if len({first.correction.material, second.correction.material} - {""}) > 1:
        return False
    return first.upright or not (first.sloped or second.sloped or first.roll > T.UNROLLED)


def _built_up(plies: list[Body], faults: tuple[Doubt, ...]) -> Body:
    said = frozenset().union(*(ply.said for ply in plies))
    faults += tuple(fault for ply in plies for fault in ply.faults)
    return body_of(located([joined(plies)])[0], plies[0].form, said, _merged(plies), faults=faults)


def _merged(parts: Sequence[Body]) -> Correction:
    """What was said of any ply holds for the member."""
    blank = Correction()
    said = {
        each.name: value
        for part in reversed(parts)
        for each in fields(Correction)
        if (value := getattr(part.correction, each.name)) != getattr(blank, each.name)
    }
    return replace(blank, **said)


def _i_joists(bodies: list[Body], grid: Vector) -> Iterator[list[Body]]:
    """A thin web with a flange along its top and another along its bottom."""
    webs = [
        body
        for body in bodies
        if body.form == "loose" and body.b < T.FLANGE_WEB and T.FOUR_BY < body.d < T.STOUTEST_WOOD
        if body.length > 4 * body.d
    ]
    flanges = [b for b in bodies if b.form == "lying" and b.d < T.TWO_BY] if webs else []
    if not flanges:
        return
    edges = np.array([w.center + side * w.axes[2] * w.d / 2 for w in webs for side in (-1, 1)])
    centers, edges = np.array([flange.center for flange in flanges]) @ grid.T, edges @ grid.T
    reach = (T.NEAR, T.NEAR, T.TWO_BY)
    found: dict[int, Body] = {}
    for edge, row in zip(
        *overlapping((edges - reach, edges + reach), (centers, centers)), strict=True
    ):
        web, flange = webs[edge // 2], flanges[row]
        x, y, z = flange.center.tolist()
        centered = abs(web.across((x, y, z))) < T.FLANGE_WEB / 2 and flange.b < T.FOUR_BY
        if centered and web.parallel(flange) and abs(web.length - flange.length) < T.NEAR:
            found[int(edge)] = flange
    for index, web in enumerate(webs):
        if 2 * index in found and 2 * index + 1 in found:
            yield [found[2 * index], web, found[2 * index + 1]]


def _i_joist(parts: list[Body]) -> Body:
    said = frozenset({"i-joist", "built-up", "flanged"}).union(*(part.said for part in parts))
    return body_of(located([joined(parts)])[0], "lying", said, _merged(parts))


def _envelopes(rows: Mapping[Body, Sequence[Body]], grid: Vector) -> Iterator[Body]:
    """A wall, floor or roof that is drawn as one solid around its own studs, joists or rafters."""
    solids = [
        body
        for body in rows
        if body.form in ("mass", "sheet") and body.size.min() > T.TWO_BY
        if not (
            body.said & {"masonry", "footing"} or body.correction.role or body.correction.loaded
        )
    ]
    framing = [body for body, row in rows.items() if len(row) > 1] if solids else []
    if not framing:
        return
    # Near the top of what lies: sills that are bedded in the ground stand out of it.
    lines = [
        (b.center + b.axes[2] * b.d * 0.4 * (not b.upright), b.axes[0] * b.size[0]) for b in framing
    ]
    points = np.array([[mid + along * at for at in (-0.3, 0, 0.3)] for mid, along in lines])
    for solid in solids:
        inside = contains(solid, points.reshape(-1, 3), T.SLIVER).reshape(-1, 3)
        if inside.all(axis=1).sum() >= 3:
            yield solid
