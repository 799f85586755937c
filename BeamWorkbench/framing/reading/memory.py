"""What one reading keeps for the next, so that an edit is measured only where it was made."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from ..geometry.index import Pairs, bounds_of, overlapping
from ..geometry.mesh import box_corners
from ..geometry.profiles import Profile
from ..geometry.stock import Stock
from ..geometry.touches import SHEATHING
from ..model import Piece, Solid, Vector
from .body import Body, Link

Fields = tuple[Any, ...]


@dataclass
class Memory:
    """Solids are known by identity: a host gives the same object for one that has not changed."""

    setting: tuple[str, float]  # up and gap, on which all else depends
    stocks: dict[bytes, Stock] = field(default_factory=dict)
    profiles: dict[Fields, Profile | None] = field(default_factory=dict)
    given: Fields = ()  # the solids, corrections and marks that were read
    measured: dict[Solid, Body] = field(default_factory=dict)
    near: Pairs | None = None
    places: dict[Fields, int] = field(default_factory=dict)  # a body's row in `corners`
    corners: Vector = field(default_factory=lambda: np.empty((0, 8, 3)))
    links: dict[Solid, tuple[list[Fields], list[Fields]]] = field(default_factory=dict)
    pieces: dict[Solid, tuple[Fields, Piece]] = field(default_factory=dict)

    def successor(self) -> Memory:
        """An earlier memory stays as it is, for its frame may be read on from again."""
        return Memory(self.setting, self.stocks, self.profiles)

    def disturbed(
        self, bodies: Sequence[Body], earlier: Memory, grid: Vector
    ) -> tuple[list[Body], list[Body]]:
        """The bodies near where a changed one is or was, and all that those could touch.

        The rest get their earlier links.
        """
        centers, axes = np.array([b.center for b in bodies]), np.array([b.axes for b in bodies])
        sizes = np.array([body.size for body in bodies])
        # A sloped end is probed as far as its section leans.
        slopes = np.array([abs(body.slope) * (body.form == "lying") for body in bodies])
        sizes[:, 0] += 2 * sizes[:, 2] * np.tan(np.radians(np.minimum(slopes, 76)))
        self.corners = box_corners(centers, axes, sizes)
        self.places = {_identity(body): row for row, body in enumerate(bodies)}
        new = [row for each, row in self.places.items() if each not in earlier.places]
        if len(new) > len(bodies) / 4:
            return list(bodies), list(bodies)
        gone = [row for each, row in earlier.places.items() if each not in self.places]
        low, high = bounds_of(np.concatenate([self.corners[new], earlier.corners[gone]]), grid)
        reach = self.setting[1] + SHEATHING
        bounds = bounds_of(self.corners, grid)
        rows = np.unique(overlapping((low - reach, high + reach), bounds)[1])
        around = np.unique(
            overlapping((bounds[0][rows] - reach, bounds[1][rows] + reach), bounds)[1]
        )
        near = set(rows.tolist())

        owners = {body.solids[0]: body for body in bodies}
        for row, body in enumerate(bodies):
            if row not in near:
                links, laps = self.links[body.solids[0]] = earlier.links[body.solids[0]]
                body.links = [Link(owners[each[0]], *each[1:]) for each in links]
                body.laps = [Link(owners[each[0]], *each[1:]) for each in laps]
        return [bodies[row] for row in rows.tolist()], [bodies[row] for row in around.tolist()]

    def keep_links(self, bodies: Sequence[Body]) -> None:
        for body in bodies:
            self.links[body.solids[0]] = (
                list(map(_fields, body.links)),
                list(map(_fields, body.laps)),
            )


def outcome(body: Body, mark: str) -> Fields:
    """All that a body's piece is made from. While it is equal, the same piece is given again."""
    pairing = body.pairing
    lean = pairing and (
        pairing.opposite.key, pairing.ridge and pairing.ridge.key, pairing.point, pairing.tie_point,
        [tie.key for tie in pairing.ties],
    )  # fmt: skip
    return (
        body.solids, body.correction, mark, body.form, body.role, body.skipped, body.grounded, lean,
        body.out_of_scope, body.unsupported,
        [(_fields(each), each.by and each.by.role) for each in body.supports],
        [each.by and each.by.label for each in body.passed_over],
        [other.solids[0] for other in body.hovers_over], list(body.problems),
    )  # fmt: skip


def _identity(body: Body) -> Fields:
    """All of a body that its own links and those of others depend on."""
    return *body.solids, body.form, body.ignored, body.studlike, body.correction.role


def _fields(link: Link) -> Fields:
    return (
        link.by and link.by.solids[0], link.kind, link.low, link.high, link.area, link.point,
        link.trust, link.gap, link.through, link.askew,
    )  # fmt: skip
