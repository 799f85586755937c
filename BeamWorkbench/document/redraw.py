"""Move and reshape a document's solids, through the properties of the objects that draw them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import FreeCAD
import numpy as np

from ..engine.base.errors import InputError
from ..framing.fixing.edit import CannotDraw, Targets, pieces_by_solid
from ..framing.model import Frame, Piece, Vector
from . import solids_tree as tree
from .reshape import Corners, Setting, corners_of, own_shape, settings_for
from .solids import Located, SolidCache, locate
from .solids_mesh import MM

_CLOSE = 1e-3  # inches
_AS_PLANNED = 0.01  # inches


@dataclass(frozen=True)
class Redrawing:
    doc: Any
    settings: tuple[Setting, ...]
    targets: Targets  # with the copies that are to stay where they are

    def apply(self) -> None:
        """Only what depends on it is recomputed.

        Call it within a transaction, and abort that if it raises.
        """
        for setting in self.settings:
            setting.apply()
        _recompute(self.doc, [setting.obj for setting in self.settings])
        cache = SolidCache()
        # Originals are moved first, and then the copies that did not follow them.
        for pick in (_drawn_object, _placed_object):
            moves: dict[str, tuple[Any, Any]] = {}
            for each, miss in _misses(self, cache):
                obj = pick(each)
                # A link or a clone has its own placement, and its original may be a member too.
                if obj.FullName not in moves and (pick is _placed_object or _follows(each)):
                    moves[obj.FullName] = obj, _step(each, obj, miss)
            for obj, step in moves.values():
                _move(obj, step)
            _recompute(self.doc, [obj for obj, _ in moves.values()])
        for solid in (each.solid for each in locate(self.doc, cache)):
            wanted = self.targets.get(solid.key)
            if wanted is not None and _nearest(solid.vertices, wanted)[1] > _AS_PLANNED:
                raise InputError(
                    f"{solid.label} did not take its new size and place, so nothing was changed. "
                    "Resize it by hand."
                )


class DocumentHost:
    """What can be redrawn in a document, as it stands when this is made."""

    def __init__(
        self,
        doc: Any,
        frame: Frame,
        cache: SolidCache | None = None,
        touched: set[str] | None = None,
    ) -> None:
        """`cache` and `touched` are as `read_solids` takes them."""
        self._doc, self._pieces = doc, pieces_by_solid(frame)
        self._found = {each.solid.key: each for each in locate(doc, cache, touched) if each.mesh}
        self._originals = {key: _original(each) for key, each in self._found.items()}
        self._copies: dict[str, list[str]] = defaultdict(list)
        self._known: dict[tuple[Any, ...], list[Setting]] = {}  # each fix asks about all before it
        for key, original in self._originals.items():
            self._copies[original.FullName].append(key)

    def copies(self, key: str) -> Sequence[str]:
        return self._copies[self._originals[key].FullName] if key in self._found else [key]

    def refusal(self, targets: Targets) -> str:
        try:
            self.plan(targets)
        except CannotDraw as reason:
            return str(reason)
        return ""

    def plan(self, targets: Targets) -> Redrawing:
        """Raises CannotDraw. The document is left as it is."""
        if not targets.keys() <= self._found.keys():
            raise CannotDraw("The solid is no longer in the document")
        settings, wanted = [], dict(targets)
        for original in {(obj := self._originals[key]).FullName: obj for key in targets}.values():
            if original.Document is not self._doc:
                raise CannotDraw(f"The solid is drawn in another file, {original.Document.Label}")
            keys = self._copies[original.FullName]
            copies = [self._found[k] for k in keys if k in self._pieces and self._pieces[k].volume]
            for each in copies:
                wanted.setdefault(each.solid.key, each.solid.vertices)
            asked = original.FullName, *(wanted[each.solid.key].tobytes() for each in copies)
            if asked not in self._known:
                self._known[asked] = _reshaping(original, copies, wanted)
            settings += self._known[asked]
        centers = {key: vertices.mean(axis=0) for key, vertices in wanted.items()}
        _check_movable([self._found[key] for key in wanted], centers)
        return Redrawing(self._doc, tuple(settings), wanted)

    def shaped_by(self, plan: Redrawing) -> list[Piece]:
        """The other pieces that follow an edited object through a cut or an expression."""
        edited = [setting.obj for setting in plan.settings]
        return _shaped_by(edited, self._found.values(), self._pieces, plan.targets)


def _reshaping(original: Any, copies: list[Located], wanted: Targets) -> list[Setting]:
    steps = [wanted[each.solid.key] - each.solid.vertices for each in copies]
    if all(np.ptp(step, axis=0).max() < _CLOSE for step in steps):
        return []
    shape = own_shape(original)
    if len(shape.Solids) != 1:
        raise CannotDraw(f"{original.Label} is a single object that holds several solids")
    spreads = [_spread(wanted[each.solid.key]) for each in copies]
    if any(len(s) != len(spreads[0]) or np.abs(s - spreads[0]).max() > _CLOSE for s in spreads):
        raise CannotDraw(f"The other copies of {original.Label} would change too")
    each = min(copies, key=lambda each: each.node.source is not original)
    own, vertices = corners_of(shape), each.solid.vertices
    if len(own) != len(vertices):
        raise CannotDraw(f"{original.Label} has round holes or cuts that depend on its size")
    for turn in _turns(each, original, own):
        order, miss = _nearest((own - own.mean(0)) @ turn.T / MM + vertices.mean(0), vertices)
        if miss < _AS_PLANNED and np.allclose(turn @ turn.T, np.eye(3), 0, 1e-4):
            step = (wanted[each.solid.key] - vertices)[order] @ turn * MM
            return settings_for(original, Corners(own, own + step))
    raise CannotDraw(f"{each.solid.label} is scaled, or its shape is out of date")


def _turns(each: Located, original: Any, own: Vector) -> Iterable[Vector]:
    """From the original's own axes to the world's, the surest first."""
    assert each.mesh is not None
    matrix = np.array(each.node.matrix.A).reshape(4, 4)[:3, :3]
    # A copy has its corners in its original's order, which tells even how a square is turned.
    for solid in own_shape(each.node.source).Solids if each.node.source is not original else ():
        points = corners_of(solid)
        middle = points.mean(axis=0)
        if points.shape == own.shape and np.allclose(
            middle / MM, each.mesh.vertices.mean(0), 0, 0.01
        ):
            yield matrix @ np.linalg.lstsq(own - own.mean(0), points - middle, rcond=None)[0].T
            break
    yield matrix


def _spread(vertices: Vector) -> Vector:
    """The same for two solids of one shape, however they lie."""
    return np.sort(np.linalg.norm(vertices - vertices.mean(axis=0), axis=1))


def _nearest(points: Vector, others: Vector) -> tuple[Any, float]:
    """The index of the nearest of `others` to each point, and the greatest such distance."""
    if len(points) * len(others) > 1e6:  # a large solid is only ever moved
        return None, float(np.abs(points.mean(axis=0) - others.mean(axis=0)).max())
    apart = np.abs(points[:, None] - others[None]).max(axis=2)
    return apart.argmin(axis=1), float(apart.min(axis=1).max())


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


def _check_movable(changed: list[Located], centers: dict[str, Vector]) -> None:
    """Solids that only one placement moves must all need the same move."""
    moves: dict[tuple[str, str], Vector] = {}
    for each in changed:
        for obj in (_drawn_object(each), _placed_object(each)):
            if any("Placement" in path for path, _ in obj.ExpressionEngine) or (
                getattr(obj, "MapMode", "Deactivated") != "Deactivated"
            ):
                raise CannotDraw(f"{obj.Label} is held in place by an expression or attachment")
        move = centers[each.solid.key] - each.solid.vertices.mean(axis=0)
        first = moves.setdefault((_drawn_object(each).Name, _placed_object(each).Name), move)
        if np.abs(first - move).max() > _CLOSE:
            raise CannotDraw("Members of an array cannot be moved one by one")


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


def _misses(plan: Redrawing, cache: SolidCache) -> list[tuple[Located, Vector]]:
    """The solids that are not where they should be, each with the move that it needs."""
    found = [each for each in locate(plan.doc, cache) if each.solid.key in plan.targets]
    if len(found) < len(plan.targets) or any(each.solid.problems for each in found):
        raise InputError("FreeCAD could not redraw the solid at that size. Resize it by hand.")
    moves = [
        (e, plan.targets[e.solid.key].mean(axis=0) - e.solid.vertices.mean(axis=0)) for e in found
    ]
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
