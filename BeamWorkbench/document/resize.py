"""Give a drawn member another size, where its solid is parametric."""

from __future__ import annotations

from collections.abc import Container, Iterable
from dataclasses import dataclass, field
from typing import Any

import FreeCAD
import numpy as np

from ..engine.base.errors import InputError
from ..engine.materials.sizes import actual_name
from ..engine.model import Section
from ..framing.geometry.mesh import exact_boxes
from ..framing.model import Frame, Piece, Vector
from . import solids_tree as tree
from .solids import Located, SolidCache, locate
from .solids_mesh import MM

# Where the face that is kept lies, as a share of the depth above the center.
_KEPT = {"top": 0.5, "center": 0.0, "bottom": -0.5}
_CLOSE = 1e-3  # inches
_SIDES = ("Length", "Width", "Height")


class _NotParametric(Exception):
    """Its message says why the change must be drawn by hand."""


@dataclass(frozen=True)
class ResizePlan:
    possible: bool
    message: str  # what will change, or else what to draw
    others: tuple[str, ...] = ()  # keys of the other pieces that change with it
    doc: Any = None
    sizes: tuple[tuple[Any, str, float], ...] = ()  # (object, property, millimeters)
    centers: dict[str, Vector] = field(default_factory=dict)  # where each solid is to end up


def plan_resize(
    doc: Any,
    frame: Frame,
    piece_key: str,
    section: Section,
    keep_face: str = "top",
    cache: SolidCache | None = None,
    touched: set[str] | None = None,
) -> ResizePlan:
    """What giving a piece this section would change. The document is left as it is.

    `cache` and `touched` are as `read_solids` takes them.
    """
    if keep_face not in _KEPT:
        raise InputError(f"must be top, center or bottom, not {keep_face!r}", "keep_face")
    piece = frame.pieces[piece_key]
    size = f"{section.plies}-ply {section.name}" if section.plies > 1 else section.name
    found = {each.solid.key: each for each in locate(doc, cache, touched) if each.mesh}
    try:
        if section.plies != piece.plies:
            raise _NotParametric("The number of plies cannot be changed for you")
        if any(solid.key not in found for solid in piece.solids):
            raise _NotParametric("It is no longer in the document")
        sources = {_source(found[solid.key]).FullName for solid in piece.solids}
        changed = [each for each in found.values() if _original(each).FullName in sources]
        pieces = {solid.key: each for each in frame.pieces.values() for solid in each.solids}
        own = [found[solid.key] for solid in piece.solids]
        sizes = {(o.FullName, p): (o, p, mm) for e in own for o, p, mm in _sizes(e, piece, section)}
        centers = _centers(changed, pieces, piece, section, _KEPT[keep_face])
        _check_movable(changed, centers)
    except _NotParametric as reason:
        each = " each" if section.plies > 1 else ""
        drawn = f"{actual_name(section.b, section.d)} in{each}"
        return ResizePlan(False, f"{reason}. Draw {piece.mark} as a {size}, {drawn}.")
    others = dict.fromkeys(pieces[key] for key in centers if pieces[key] is not piece)
    kept = "" if piece.role in ("post", "stud") else f", with its {keep_face} kept in place"
    message = f"{piece.mark} becomes a {size}{kept}."
    shaped = _shaped_by([obj for obj, _, _ in sizes.values()], found.values(), pieces, centers)
    if shaped:
        names = [other.mark or other.label for other in shaped]
        message += f" These are cut or sized from it, and may change too: {', '.join(names)}."
    keys = tuple(other.key for other in (*others, *shaped) if other.volume)
    return ResizePlan(True, message, keys, doc, tuple(sizes.values()), centers)


def apply_resize(plan: ResizePlan) -> None:
    """Make a planned change. Only what depends on it is recomputed.

    Call it within a transaction, and abort that if it raises.
    """
    if not plan.possible:
        raise InputError(plan.message)
    for obj, name, value in plan.sizes:
        setattr(obj, name, value)
    _recompute(plan.doc, [obj for obj, _, _ in plan.sizes])
    cache = SolidCache()
    # Originals are moved first, and then the copies that did not follow them.
    for pick in (_drawn_object, _placed_object):
        moves: dict[str, tuple[Any, Any]] = {}
        for each, miss in _misses(plan, cache):
            obj = pick(each)
            # A link or a clone has its own placement, and its original may be a member too.
            if obj.FullName not in moves and (pick is _placed_object or _follows(each)):
                moves[obj.FullName] = obj, _step(each, obj, miss)
        for obj, step in moves.values():
            _move(obj, step)
        _recompute(plan.doc, [obj for obj, _ in moves.values()])
    if missed := _misses(plan, cache):
        raise InputError(f"{missed[0][0].solid.label} cannot be kept in place. Resize it by hand.")


def _shaped_by(
    edited: list[Any], found: Iterable[Located], pieces: dict[str, Piece], copies: Container[str]
) -> list[Piece]:
    """The pieces, other than its copies, that follow an object through a cut or an expression."""
    users = {user.FullName for obj in edited for user in obj.InListRecursive}
    keys = (e.solid.key for e in found if _drawn_object(e).FullName in users)
    shaped = (pieces[key] for key in keys if key in pieces and key not in copies)
    return [piece for piece in dict.fromkeys(shaped) if piece.volume]


def _original(each: Located) -> Any:
    """The object whose properties give a solid its size, through clones and BIM wrappers."""
    assert each.mesh is not None
    obj = each.mesh.origin
    while (inner := tree.copy_of(obj) or _solid_base(obj)) is not None:
        obj = inner.getLinkedObject(True)
    return obj


def _solid_base(obj: Any) -> Any:
    base = getattr(obj, "Base", None) if hasattr(obj, "CloneOf") else None
    return base if base is not None and base.Shape.Solids else None


def _source(each: Located) -> Any:
    obj = _original(each)
    vertices = each.solid.vertices
    if obj.Document is not each.node.top.Document:
        raise _NotParametric(f"It is drawn in another file, {obj.Document.Label}")
    if obj.TypeId != "Part::Box" and not _is_structure(obj):
        raise _NotParametric("It is not a Part box or an Arch structure")
    if len(vertices) != 8 or not exact_boxes(vertices[None])[0][0]:
        raise _NotParametric("It has cuts that depend on its size")
    return obj


def _is_structure(obj: Any) -> bool:
    return (
        hasattr(obj, "CloneOf") and hasattr(obj, "Nodes") and all(hasattr(obj, s) for s in _SIDES)
    )


def _sizes(each: Located, piece: Piece, section: Section) -> list[tuple[Any, str, float]]:
    """The properties that hold a solid's breadth and depth, with their new values."""
    obj = _original(each)
    holder = getattr(obj, "Base", None) or obj  # a structure may take its section from a profile
    names = [name for name in _SIDES if hasattr(holder, name)]
    if holder is not obj and not (len(names) == 2 and hasattr(holder, "Height")):
        raise _NotParametric(f"Its section is the outline {holder.Label}")
    if holder is not obj and [user for user in holder.InList if hasattr(user, "CloneOf")] != [obj]:
        raise _NotParametric(f"Its profile, {holder.Label}, is shared with other objects")
    if abs(piece.drawn[0] - piece.drawn[1]) < _CLOSE and abs(section.b - section.d) > _CLOSE:
        names = _square_order(each, piece, holder, names)
    sides = [(holder, name) for name in names]
    if holder is not obj:  # the outline may be its plan or its side, which it is drawn out from
        sides.append((obj, "Length" if obj.Length > obj.Height else "Height"))
    found = []
    for old, new in zip(piece.drawn, (section.b, section.d), strict=True):
        side = next((s for s in sides if abs(getattr(*s).Value / MM - old) < _CLOSE), None)
        if side is None:
            raise _NotParametric("It is scaled, or its shape is out of date")
        sides.remove(side)
        owner, name = side
        if abs(new - old) < _CLOSE:
            continue
        if any(path.lstrip(".") == name for path, _ in owner.ExpressionEngine):
            raise _NotParametric(f"The {name} of {owner.Label} is set by an expression")
        found.append((owner, name, new * MM))
    if _is_structure(obj):
        after = {name: getattr(obj, name).Value for name in _SIDES}
        after |= {name: value for owner, name, value in found if owner is obj}
        if (after["Length"] > after["Height"]) != (obj.Length > obj.Height):
            raise _NotParametric("At that size the structure would turn on its end")
    return found


def _square_order(each: Located, piece: Piece, holder: Any, names: list[str]) -> list[str]:
    """Equal sides do not tell which property is the breadth: its direction does."""
    if holder is not _original(each):
        raise _NotParametric("Its square profile does not show which side is its depth")
    turn = np.array(each.node.matrix.A).reshape(4, 4)[:3, :3]
    if each.node.source is not holder and tree.copy_of(each.node.source) is None:
        turn = turn @ np.array(holder.Placement.toMatrix().A).reshape(4, 4)[:3, :3]
    across = np.abs(piece.box.axes[1] @ turn)
    return sorted(names, key=lambda name: -across[_SIDES.index(name)])


def _centers(
    changed: list[Located], pieces: dict[str, Piece], chosen: Piece, section: Section, kept: float
) -> dict[str, Vector]:
    """Plies stay together about their member's middle, and the kept face stays where it is."""
    centers = {}
    keys = {each.solid.key for each in changed}
    for each in changed:
        piece = pieces.get(each.solid.key)
        if piece is None:
            raise _NotParametric("The model has changed since it was checked")
        if not piece.volume:  # a hidden original, or an excluded copy
            continue
        if not keys.issuperset(solid.key for solid in piece.solids):
            raise _NotParametric(f"Only some plies of {piece.mark} would change with it")
        if not np.allclose(piece.drawn, chosen.drawn, 0, _CLOSE):
            raise _NotParametric(f"{piece.label} is made from the same original, but set otherwise")
        _, across, up = piece.box.axes
        center = each.solid.vertices.mean(axis=0)
        spread = (center - piece.box.center) @ across * (section.b / piece.drawn[0] - 1)
        rise = 0.0 if piece.role in ("post", "stud") else kept * (piece.drawn[1] - section.d)
        centers[each.solid.key] = center + spread * across + rise * up
    return centers


def _check_movable(changed: list[Located], centers: dict[str, Vector]) -> None:
    """Solids that only one placement moves must all need the same move."""
    moves: dict[tuple[str, str], Vector] = {}
    for each in changed:
        if each.solid.key not in centers:
            continue
        for obj in (_drawn_object(each), _placed_object(each)):
            if any("Placement" in path for path, _ in obj.ExpressionEngine) or (
                getattr(obj, "MapMode", "Deactivated") != "Deactivated"
            ):
                raise _NotParametric(f"{obj.Label} is held in place by an expression or attachment")
        move = centers[each.solid.key] - each.solid.vertices.mean(axis=0)
        first = moves.setdefault((_drawn_object(each).Name, _placed_object(each).Name), move)
        if np.abs(first - move).max() > _CLOSE:
            raise _NotParametric("The elements of its array would each need a move of their own")


def _drawn_object(each: Located) -> Any:
    assert each.mesh is not None
    return each.mesh.origin


def _follows(each: Located) -> bool:
    """Whether a solid moves with the object that drew it, other than as a plain link's does."""
    if not each.node.linked or each.node.source is not _drawn_object(each):
        return True
    return tree.is_consumed(each.node.source) or each.node.subname.endswith(
        f"{each.node.source.Name}."
    )


def _placed_object(each: Located) -> Any:
    return each.node.top.Document.getObject(each.node.object)


def _misses(plan: ResizePlan, cache: SolidCache) -> list[tuple[Located, Vector]]:
    """The solids that are not where they should be, each with the move that it needs."""
    found = [each for each in locate(plan.doc, cache) if each.solid.key in plan.centers]
    if len(found) < len(plan.centers) or any(each.solid.problems for each in found):
        raise InputError("FreeCAD could not redraw it at that size. Resize it by hand.")
    moves = [(e, plan.centers[e.solid.key] - e.solid.vertices.mean(axis=0)) for e in found]
    return [(each, move) for each, move in moves if np.abs(move).max() > _CLOSE]


def _step(each: Located, obj: Any, miss: Vector) -> Vector:
    """The change of an object's position that moves one of its solids by `miss`."""
    matrix = each.node.matrix  # the axes in which an array or a compound has its parts
    if obj is each.node.source or obj is _placed_object(each):
        top, way = tree.way_to(obj)
        own = matrix if obj is not _placed_object(each) else top.getSubObject(way, 4)
        matrix = own.multiply(obj.Placement.inverse().toMatrix())
    return np.linalg.solve(np.array(matrix.A).reshape(4, 4)[:3, :3], miss)


def _move(obj: Any, step: Vector) -> None:
    obj.Placement = (
        FreeCAD.Placement(FreeCAD.Vector(*step * MM), FreeCAD.Rotation()) * obj.Placement
    )


def _recompute(doc: Any, edited: list[Any]) -> None:
    users = [user for obj in edited for user in obj.InListRecursive if user.Document is doc]
    if edited:
        doc.recompute([*edited, *(user for user in users if hasattr(user, "Placement"))])
