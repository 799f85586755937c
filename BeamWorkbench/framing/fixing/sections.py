"""Give drawn members another section."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ...engine.base.errors import InputError
from ...engine.model import Section
from ..loads.axis import is_upright
from ..loads.structure import name_of
from ..model import Piece, Vector
from .edit import CannotDraw, Edit, pieces_by_solid
from .shapes import CLOSE, offset

# Where the face that is kept lies, as a share of the depth above the center.
KEPT = {"top": 0.5, "center": 0.0, "bottom": -0.5}


def resize(edit: Edit, pieces: Sequence[Piece], section: Section, face: str) -> None:
    """Each ply takes the section's sides, as do the copies of its solid. Raises CannotDraw."""
    if face not in KEPT:
        raise InputError(f"must be top, center or bottom, not {face!r}", "keep_face")
    owners, changed = pieces_by_solid(edit.frame), dict.fromkeys(pieces)
    for piece in pieces:
        keys = {key for solid in piece.solids for key in edit.host.copies(solid.key)}
        if not keys <= owners.keys():
            raise CannotDraw("The model has changed since it was checked")
        # One with no volume is a hidden original, or an excluded copy.
        for copy in (owners[key] for key in sorted(keys) if owners[key].volume):
            if copy not in changed and not keys.issuperset(solid.key for solid in copy.solids):
                raise CannotDraw(f"Only some plies of {name_of(copy)} would change with it")
            if not np.allclose(copy.drawn, piece.drawn, 0, CLOSE):
                raise CannotDraw(
                    f"{copy.label} is a copy of the same solid, but is turned or scaled differently"
                )
            changed[copy] = None
    targets: dict[str, Vector] = {}
    for piece in changed:
        targets |= _resized(piece, section, 0.0 if is_upright(piece) else KEPT[face])
    edit.require(targets)
    edit.resized += changed


def _resized(piece: Piece, section: Section, kept: float) -> dict[str, Vector]:
    """Plies stay together about their member's middle, and the kept face stays where it is."""
    _, across, up = piece.box.axes
    wider, deeper = section.b - piece.drawn[0], section.d - piece.drawn[1]
    moves = [(across, wider / 2), (-across, wider / 2)]
    moves += [(up, deeper * (0.5 - kept)), (-up, deeper * (0.5 + kept))]
    found = {}
    for solid in piece.solids:
        reach = (solid.vertices - piece.box.center) @ across
        spread = (reach.max() + reach.min()) / 2 * wider / piece.drawn[0]
        found[solid.key] = offset(solid, solid.vertices, moves) + spread * across
    return found
