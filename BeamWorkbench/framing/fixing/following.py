"""What a builder changes along with a member's depth: what it rests on, or what rests on it."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from ..loads.axis import is_upright
from ..model import Piece, Vector
from .edit import CannotDraw, Edit
from .shapes import CLOSE, offset

_LEVEL = 0.1  # degrees
_SHORTEST_POST = 6.0  # in

Moves = Iterator[tuple[Piece, str, dict[str, Vector]]]


def follow(edit: Edit) -> None:
    """Each of the two is done whole or not at all, as far as the host can draw it."""
    up, drops, rises = edit.frame.up, {}, {}
    for piece in edit.resized:
        if not is_upright(piece) and abs(piece.slope) < _LEVEL:
            old = np.vstack([solid.vertices for solid in piece.solids]) @ up
            new = np.vstack([edit.vertices(solid) for solid in piece.solids]) @ up
            if abs(drop := old.min() - new.min()) > CLOSE and not piece.notches:
                drops[piece.key] = float(drop)
            if abs(rise := new.max() - old.max()) > CLOSE:
                rises[piece.key] = float(rise)
    for moves in (_below(edit, drops), _above(edit, rises)):
        try:
            found = list(moves)
        except CannotDraw:
            continue
        if edit.attempt({key: to for _, _, targets in found for key, to in targets.items()}):
            edit.followers.update((piece, how) for piece, how, _ in found)


def _lifted(edit: Edit, piece: Piece, by: float) -> tuple[Piece, str, dict[str, Vector]]:
    targets = {solid.key: edit.vertices(solid) + by * edit.frame.up for solid in piece.solids}
    return piece, "raised" if by > 0 else "lowered", targets


def _common(amounts: list[float | None]) -> float | None:
    known = [each for each in amounts if each is not None]
    return known[0] if known and len(known) == len(amounts) and np.ptp(known) < CLOSE else None


def _below(edit: Edit, drops: dict[str, float]) -> Moves:
    """Posts are cut to fit, and a beam on posts goes down with all that bears on it."""
    pieces, borne = edit.frame.pieces, defaultdict(set)
    for piece in pieces.values():
        for contact in piece.contacts:
            if contact.by and contact.kind == "bearing":
                borne[contact.by].add(piece.key)
    todo, done = list(drops), set(drops)
    while todo:
        for key in [each.by for each in pieces[todo.pop()].contacts if each.by in borne]:
            carrier, drop = pieces[key], _common([drops.get(each) for each in borne[key]])
            if drop is None or key in done or not carrier.mark:
                continue
            done.add(key)
            if is_upright(carrier) and carrier.length - drop > _SHORTEST_POST:
                move = [(edit.frame.up, -drop)]
                cut = {s.key: offset(s, edit.vertices(s), move) for s in carrier.solids}
                yield carrier, "shortened" if drop > 0 else "lengthened", cut
            elif carrier.contacts and all(
                each.by and each.kind == "bearing" and is_upright(pieces[each.by])
                for each in carrier.contacts
            ):
                drops[key] = drop
                todo.append(key)
                yield _lifted(edit, carrier, -drop)


def _above(edit: Edit, rises: dict[str, float]) -> Moves:
    """A piece goes up if all that carries it does."""
    pieces, whole = edit.frame.pieces, set[str]()
    waiting = [piece for piece in pieces.values() if piece.contacts and piece not in edit.resized]
    count = 0
    while count != len(rises):
        count = len(rises)
        for piece in (piece for piece in waiting if piece.key not in rises):
            contacts = piece.contacts
            if piece.role == "decking":  # it does not stay down for a rim or for blocking
                edging = ("rim", "blocking", "ledger")
                contacts = tuple(c for c in contacts if not c.by or pieces[c.by].role not in edging)
            rise = _common(
                [
                    rises.get(c.by) if c.kind == "bearing" or c.by in whole else None
                    for c in contacts
                ]
            )
            if rise is not None:
                rises[piece.key] = rise
                whole.add(piece.key)
                yield _lifted(edit, piece, rise)
