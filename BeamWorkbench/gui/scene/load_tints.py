"""Which floors and roofs have which load: each is tinted as its load is in the Loads tab."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...framing.result import FrameResult
from ..qt import translate
from ..widgets.results.load_groups import LoadGroup, PlaneLoads
from .nodes import BLACK, tint
from .tags import Tag


def load_tints(
    groups: Sequence[LoadGroup], planes: Sequence[PlaneLoads], result: FrameResult
) -> Iterator[Any]:
    """Nodes and tags."""
    areas = {member.piece.key: member.tributary for member in result.members}
    for group in groups:
        yield tint([each for key in group.members for each in areas.get(key, ())], group.color, 0.5)
    for plane in planes:
        middle = np.mean([result.frame.pieces[key].box.center for key in plane.members], axis=0)
        if plane.groups:
            yield Tag(middle, plane.name, plane.groups[0].color)
        else:
            text = translate("BeamWorkbench", "{plane}: no load")
            yield Tag(middle, text.format(plane=plane.name), BLACK)
