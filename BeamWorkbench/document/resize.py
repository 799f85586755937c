"""Make a fix in a document: give a member another size, and draw what is added."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from ..engine.base.errors import InputError
from ..engine.materials.sizes import actual_name
from ..engine.model import Section
from ..framing.fixing.additions import add_plies
from ..framing.fixing.edit import CannotDraw, Edit
from ..framing.fixing.sections import resize
from ..framing.fixing.trial import Trial
from ..framing.loads.axis import is_upright
from ..framing.loads.structure import name_of
from ..framing.model import Frame, Piece, Solid
from ..framing.settings.model_settings import Settings
from ..framing.settings.names import ID, renamed
from .drawing import draw
from .redraw import DocumentHost, Redrawing
from .solids import SolidCache


@dataclass(frozen=True)
class ResizePlan:
    possible: bool
    message: str  # what will change, or else what to draw
    others: tuple[str, ...] = ()  # keys of the other pieces that change with it
    redrawing: Redrawing | None = None
    added: tuple[Solid, ...] = ()


def plan_resize(
    doc: Any,
    frame: Frame,
    piece_key: str,
    section: Section,
    keep_face: str = "top",
    cache: SolidCache | None = None,
    touched: set[str] | None = None,
) -> ResizePlan:
    """What giving one piece this section would change. The document is left as it is.

    The panels go through `apply_trial` instead, which is proved on the whole frame first.
    `cache` and `touched` are as `read_solids` takes them.
    """
    piece, host = frame.pieces[piece_key], DocumentHost(doc, frame, cache, touched)
    edit = Edit(frame, host)
    try:
        if section.plies < piece.plies:
            raise CannotDraw(f"A ply of {piece.mark} would have to be deleted")
        if piece.drawn != (section.b, section.d) or section.plies == piece.plies:
            resize(edit, [piece], section, keep_face)
        if section.plies > piece.plies:
            add_plies(edit, piece, section.plies - piece.plies)
    except CannotDraw as reason:
        return ResizePlan(False, f"{reason}. {to_draw(piece.mark, section)}")
    redrawing = host.plan(edit.moved)
    kept = "" if is_upright(piece) else f", with its {keep_face} kept in place"
    shaped = host.shaped_by(redrawing)
    message = f"{piece.mark} becomes a {_size(section)}{kept}. {may_change(shaped)}".strip()
    others = tuple(other.key for other in (*edit.resized, *shaped) if other is not piece)
    return ResizePlan(True, message, others, redrawing, tuple(edit.added))


def apply_resize(plan: ResizePlan) -> None:
    """Call it within a transaction, and abort that if it raises."""
    if plan.redrawing is None:
        raise InputError(plan.message)
    plan.redrawing.apply()
    for solid in plan.added:
        draw(plan.redrawing.doc, solid, solid.object)


def apply_trial(doc: Any, host: DocumentHost, trial: Trial) -> Settings:
    """Draws a trial's fixes, and gives the settings to save. It needs a transaction too."""
    host.plan(trial.moved).apply()
    names = {s.key: draw(doc, s, s.object).Name for s in trial.solids if s.key in trial.added}

    def saved(given: list[str]) -> list[str]:
        return [names.get(name := each.removeprefix(ID), name) for each in given]

    return Settings(renamed(trial.settings.to_dict(), saved))


def _size(section: Section) -> str:
    return f"{section.plies}-ply {section.name}" if section.plies > 1 else section.name


def to_draw(marks: str, section: Section) -> str:
    each = " each" if section.plies > 1 else ""
    return f"Draw {marks} as a {_size(section)}, {actual_name(section.b, section.d)} in{each}."


def may_change(shaped: Iterable[Piece]) -> str:
    names = ", ".join(map(name_of, shaped))
    return f"These are cut or sized from it, and may change too: {names}." if names else ""
