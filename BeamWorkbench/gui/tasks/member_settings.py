"""Settings in which some pieces have other keys of their own."""

from __future__ import annotations

from collections.abc import Iterable

from ...framing.model import Piece
from ...framing.settings.model_settings import Keys, Settings
from ...framing.settings.names import saved_keys

_OF_EACH_PLY = ("exclude", "role")  # these decide whether plies are one member at all


def with_own_keys(saved: Settings, changes: Iterable[tuple[Piece, Keys]]) -> Settings:
    changes = list(changes)
    replaced = {solid.key for piece, _ in changes for solid in piece.solids}
    members = {name: keys for name, keys in saved.members.items() if name not in replaced}
    others = dict(members)
    for piece, keys in changes:
        # An entry for a whole array stays for its other elements, so a null must cancel it here.
        shared = saved_keys(piece.solids, others)
        own = dict.fromkeys(shared) | dict(keys)
        own = {name: value for name, value in own.items() if value != shared.get(name)}
        of_ply = {name: own[name] for name in _OF_EACH_PLY if name in own}
        for solid in piece.solids:
            if entry := own if solid.key == piece.key else of_ply:
                members[solid.key] = entry
    return Settings({**saved.to_dict(), "members": members})
