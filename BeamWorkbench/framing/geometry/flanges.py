"""Whether a solid has the section of an I, and how that is proportioned."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from .block import Block
from .mesh import area_vectors

_FLUSH = 0.02  # in, between faces that lie in one plane
_CENTERED = 0.1  # of the flange's width: a channel's web is at one edge


class Flanged(NamedTuple):
    web: float  # its thickness
    flange: float  # and that of each flange, at the tips
    across: int  # the block's axis that is normal to the web


def flanged(block: Block) -> Flanged | None:
    """Two equal flanges, and one web between their middles."""
    shape = block.shapes[0]
    if len(block.shapes) > 1 or not shape.likeness:
        return None
    corners = ((shape.vertices - block.center) @ block.axes.T)[shape.triangles]
    areas = np.abs(area_vectors(shape.vertices, shape.triangles) @ block.axes.T)
    for across, along_web in ((1, 2), (2, 1)):
        length, width, depth = block.size[[0, across, along_web]].tolist()
        y, z, area = corners[..., across], corners[..., along_web], areas[:, across]
        # A tube, a box or a round has a face at the side that is as deep as the section.
        webbed = (np.ptp(y, axis=1) < _FLUSH) & (np.abs(z).min(axis=1) < depth / 2)
        webbed &= (z.min(axis=1) < _FLUSH) & (z.max(axis=1) > -_FLUSH) & (area > 0)
        if area[webbed].sum() < length * depth / 2:
            continue
        near, far = float(y[webbed].min()), float(y[webbed].max())
        if far - near > width / 2 or abs(near + far) > 2 * _CENTERED * width:
            continue
        tips = np.abs(y).min(axis=1) > width / 2 - _FLUSH
        upper = z.mean(axis=1) > 0
        top, bottom = (float(area[tips & side].sum()) / 2 / length for side in (upper, ~upper))
        if min(top, bottom) > 0.8 * max(top, bottom) > 0:
            return Flanged(far - near, (top + bottom) / 2, across)
    return None
