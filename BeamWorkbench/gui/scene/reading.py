"""The selection's outline and, for one member, how it was read and where its load comes from."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

import numpy as np

from ...engine.base.display import Units
from ...engine.model import Beam, Support
from ...framing.loads.axis import Axis, is_upright
from ...framing.model import Frame, Piece
from ...framing.result import CheckedMember
from ...report import colors
from ..qt import translate
from ..widgets.common import captions
from .nodes import box_edges, cased, lines, tint
from .tags import Tag

_WHITE = 1.0, 1.0, 1.0
_FEW = 20  # pieces, whose outlines can be bold and still hide little
_MOST_LABELED = 8  # supports; a plate on a row of studs would be all labels


def outline(pieces: Sequence[Piece]) -> list[Any]:
    """The colors cover FreeCAD's own highlight."""
    edges = [edge for piece in pieces for edge in box_edges(piece.box)]
    return [lines(edges, _WHITE, 1)] if edges else []


def highlight(pieces: Sequence[Piece]) -> list[Any]:
    """What a question is about, seen through all that is in front of it."""
    edges = [edge for piece in pieces for edge in box_edges(piece.box)]
    return cased(edges, colors.AMBER, 2 if len(pieces) <= _FEW else 1)


def reading(member: CheckedMember, frame: Frame, units: Units) -> list[Any]:
    """Nodes and tags."""
    found = [*_tributary(member), *_loaders(member, frame), *outline([member.piece])]
    if is_upright(member.piece):
        return [*found, *_height(member.piece, units)]
    return [*found, *_supports(member, frame, units)]


def _tributary(member: CheckedMember) -> Iterator[Any]:
    if member.tributary:
        yield tint(member.tributary, colors.SKY_BLUE, 0.72)
        yield lines([np.vstack([each, each[:1]]) for each in member.tributary], colors.BLUE, 1.5)


def _loaders(member: CheckedMember, frame: Frame) -> Iterator[Any]:
    pieces = (frame.pieces[key] for key in member.loaded_by if key in frame.pieces)
    if edges := [edge for piece in pieces for edge in box_edges(piece.box)]:
        yield lines(edges, colors.SKY_BLUE, 1)


def _height(piece: Piece, units: Units) -> Iterator[Any]:
    beside = piece.box.center + piece.box.axes[1] * (piece.box.size[1] / 2 + 6)
    half, tick = piece.box.axes[0] * piece.box.size[0] / 2, piece.box.axes[1] * 4
    path = [beside - half - tick, beside - half, beside + half, beside + half - tick]
    yield from cased([np.array(path)], colors.YELLOW, 1.5)
    yield Tag(beside, units.length(piece.length))


def _supports(member: CheckedMember, frame: Frame, units: Units) -> Iterator[Any]:
    """Those that the check used, which a correction may have changed from those drawn."""
    piece, beam = member.piece, member.named.result.member
    read = tuple(Support(each.at, each.length, each.kind) for each in piece.supports)
    supports = beam.supports if isinstance(beam, Beam) else read
    axis = Axis(piece, tuple(frame.up.tolist()))
    size = max(4.0, axis.length / 30)

    def at(x: float, below: float = 0.0, aside: float = 0.0) -> Any:
        drop = axis.depth / 2 + below
        return np.array(axis.at(x)) - frame.up * drop + np.array(axis.u) * aside

    over = -axis.depth - 2 * size
    marks, bearings, spans, tags = [], [], [], []
    for number, each in enumerate(supports, 1):  # as its report numbers them
        tip, half = at(each.at), 0.6 * size
        marks.append(np.array([tip, at(each.at, size, -half), at(each.at, size, half), tip]))
        if each.bearing:
            bearings.append(np.array([at(each.at + side * each.bearing) for side in (-0.5, 0.5)]))
        tags.append(Tag(at(each.at, 2.4 * size), f"{number}: {_support_text(each, units)}"))
    for left, right in pairwise(each.at for each in supports):
        ends = [(left, -axis.depth), (left, over), (right, over), (right, -axis.depth)]
        spans.append(np.array([at(*end) for end in ends]))
        text = translate("BeamWorkbench", "span {length}").format(length=units.length(right - left))
        tags.append(Tag(at((left + right) / 2, over), text))
    yield from cased([*marks, *spans], colors.YELLOW, 1.5)
    yield from cased(bearings, colors.YELLOW, 5)
    yield Tag(np.array(axis.at(0.0)), translate("BeamWorkbench", "left end"), colors.YELLOW, True)
    yield from tags if len(supports) <= _MOST_LABELED else (tags[0], tags[len(supports) - 1])


def _support_text(support: Support, units: Units) -> str:
    if support.kind != "bearing":
        return captions.support_kinds()[support.kind].lower()
    text = translate("BeamWorkbench", "bearing {length}")
    return text.format(length=units.dimension(support.bearing))
