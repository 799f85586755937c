"""What one reading keeps for the next, so that an edit is measured only where it was made."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..geometry.index import bounds_of, overlapping
from ..geometry.mesh import box_corners
from ..geometry.stock import Fit
from ..model import Piece, Solid, Vector
from ..thresholds import CLADDING
from .body import Body
from .links import Met, find_links
from .neighbors import Assembled
from .pieces import Findings, Profiles


@dataclass
class Memory:
    """Solids are known by identity: a host gives the same object for one that has not changed."""

    setting: tuple[str | None, float]  # up and gap, on which all else depends
    fits: dict[bytes, Fit] = field(default_factory=dict)
    profiles: Profiles = field(default_factory=dict)
    given: tuple[Any, ...] = ()  # the solids, corrections and marks that were read
    bodies: dict[Solid, Body] = field(default_factory=dict)
    assembled: Assembled | None = None
    met: dict[Body, Met] = field(default_factory=dict)
    corners: Vector = field(default_factory=lambda: np.empty((0, 8, 3)))  # in the order of `met`
    pieces: dict[Body, tuple[Findings, Piece]] = field(default_factory=dict)

    def successor(self) -> Memory:
        """An earlier memory stays as it is, for its frame may be read on from again."""
        return Memory(self.setting, self.fits, self.profiles)

    def meet(self, bodies: Sequence[Body], earlier: Memory, grid: Vector) -> None:
        """Find the links of the bodies near where a changed one is or was. The rest keep theirs."""
        centers, axes = np.array([b.center for b in bodies]), np.array([b.axes for b in bodies])
        sizes = np.array([body.size for body in bodies])
        # A sloped end is probed as far as its section leans.
        slopes = np.array([abs(body.slope) * (body.form == "lying") for body in bodies])
        sizes[:, 0] += 2 * sizes[:, 2] * np.tan(np.radians(np.minimum(slopes, 76)))
        self.corners = box_corners(centers, axes, sizes)
        gap = self.setting[1]
        new = [row for row, body in enumerate(bodies) if body not in earlier.met]
        if len(new) > len(bodies) / 4:
            self.met = find_links(bodies, bodies, grid, gap)
            return
        present = set(bodies)
        gone = [row for row, body in enumerate(earlier.met) if body not in present]
        low, high = bounds_of(np.concatenate([self.corners[new], earlier.corners[gone]]), grid)
        reach, bounds = gap + CLADDING, bounds_of(self.corners, grid)
        rows = np.unique(overlapping((low - reach, high + reach), bounds)[1])
        around = overlapping((bounds[0][rows] - reach, bounds[1][rows] + reach), bounds)[1]
        chosen, near = ([bodies[i] for i in each.tolist()] for each in (rows, np.unique(around)))
        fresh = find_links(chosen, near, grid, gap)
        self.met = {body: fresh[body] if body in fresh else earlier.met[body] for body in bodies}
