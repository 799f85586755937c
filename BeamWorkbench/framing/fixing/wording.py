"""A fix in words."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence

from ...engine.base.display import Units
from ...engine.base.messages import listed
from ...engine.sizing.options import Option
from ..loads.structure import name_of
from .edit import Edit
from .trial import Fix, Trial, has_sides, material_of

_MOST_NAMES = 6


def some(names: Sequence[str]) -> str:
    rest = len(names) - _MOST_NAMES
    return listed([*names[:_MOST_NAMES], f"{rest} more"] if rest > 1 else names, "and")


def size_of(option: Option) -> str:
    return f"{option.plies}-ply {option.size}" if option.plies > 1 else option.size


def summary(before: Trial, fix: Fix, units: Units) -> str:
    """A few words, as "Add a ply, to make a 2-ply 2x10"."""
    group, option, parts = before.group(fix.keys), fix.option, []
    if option:
        regraded = any(material_of(member) != option.material for member in group)
        named = regraded or before.settings.catalog.find(option.material).kind == "ijoist"
        size = size_of(option) + f" {option.material}" * named
        more = option.plies - min(member.piece.plies for member in group)
        if not fix.drawn:
            parts.append(f"check as {size}, still to be drawn")
        elif more > 0 and all(has_sides(member, option) for member in group):
            parts.append(f"add {'a ply' if more == 1 else f'{more} plies'}, to make a {size}")
        else:
            parts.append(f"change to {size}")
    if fix.stiffeners:
        parts.append("add web stiffeners at the supports")
    if fix.jacks:
        parts.append("add a jack stud under each end")
    if fix.spacing:
        parts.append(f"space the row at {units.dimension(fix.spacing)} on center")
    text = ", and ".join(parts)
    return text[0].upper() + text[1:]


def consequences(fix: Fix, edit: Edit, units: Units) -> list[str]:
    """What else changes in the model."""
    lines, alike = [], defaultdict(list)
    for piece, how in edit.followers.items():
        alike[how].append(name_of(piece))
    for how, names in alike.items():
        names.sort(key=lambda name: (name.rstrip("0123456789"), len(name), name))
        lines.append(f"{some(names)} {'is' if len(names) == 1 else 'are'} {how} to fit.")
    if fix.jacks:
        lines.append("The opening becomes narrower by the new studs.")
    if fix.spacing and edit.added:
        spacing = units.dimension(fix.spacing)
        lines.append(f"The row keeps its ends. At {spacing} it takes {len(edit.added)} more.")
    return lines
