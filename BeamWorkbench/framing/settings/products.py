"""Which I-joist or steel shape a solid is, by its section and its label."""

from __future__ import annotations

from ...engine.base.errors import InputError, OutOfScopeError
from ...engine.materials import sizes, steel
from ...engine.materials.catalog import Catalog, Material
from ...engine.model import Section
from ..model import Piece
from ..thresholds import NOMINAL_STEEL

PRODUCTS = ("ijoist", "steel")
NO_SERIES = "an I-joist, whose series is not known"
NO_SHAPE = "steel, whose shape is not known"

_SOLID = 0.97  # of its stock: what fills less is a tube, a channel or an angle
_THINNEST = 0.85  # of a shape's area: an I that is drawn with less is a lighter product


def found(name: object, catalog: Catalog) -> Material | None:
    try:
        return catalog.find(name) if name else None
    except InputError:  # the member's own check reports it
        return None


def implied_material(piece: Piece, usual: Material | None, catalog: Catalog) -> str:
    """What its section or its label settles, in place of the material of its role. Else empty."""
    if piece.form == "steel":
        return steel.NAME
    solid = piece.solids[0]
    named = found(next(filter(None, map(catalog.hint, (solid.label, *solid.hints))), ""), catalog)
    if not named or named is usual or not is_of(piece, named):
        return ""
    return "" if _may_be_counted(piece, named.name, catalog) else named.name


def _may_be_counted(piece: Piece, series: str, catalog: Catalog) -> bool:
    """FreeCAD counts up a number that ends a label, so a late copy of "TJI 230" is "TJI 360"."""
    family, _, number = series.partition(" ")
    lower = (n for n in catalog.joists_fitting(*piece.drawn) if n.startswith(family) and n < series)
    return bool(number) and piece.label.endswith(number) and any(lower)


def is_of(piece: Piece, series: Material) -> bool:
    """Whether a series of I-joists comes in the size that is drawn."""
    try:
        return series.kind == "ijoist" and bool(series.section(piece.drawn, 1, False))
    except InputError:
        return False


def series_fitting(piece: Piece, catalog: Catalog) -> tuple[str, ...]:
    """A box that is no joist or rafter is more likely solid."""
    spans = piece.form == "ijoist" or piece.role in ("joist", "rafter")
    return catalog.joists_fitting(*piece.drawn) if spans and not piece.flat else ()


def _area(piece: Piece) -> float:
    """Of the section of one ply, as it is drawn."""
    return piece.volume / piece.plies / float(piece.box.size[0])


def shapes_fitting(piece: Piece) -> tuple[str, ...]:
    """The lightest first."""
    (b, d), area = piece.drawn, _area(piece)
    if "flanged" in piece.said:
        names = steel.shapes_fitting(b, d, area) or steel.shapes_fitting(b, d)
    else:
        names = steel.shapes_fitting(b, d) if area > _SOLID * b * d else ()
    return tuple(sorted(names, key=lambda name: steel.shapes()[name].weight))


def steel_section(piece: Piece, material: Material) -> tuple[Section, tuple[str, ...]]:
    """A drawn I shows its shape. A box could be a tube, so it takes a label or the user's word."""
    (b, d), solid, fitting = piece.drawn, piece.solids[0], shapes_fitting(piece)
    named = next(filter(None, map(steel.shape_in, (solid.label, *solid.hints))), None)
    drawn_as_i = "flanged" in piece.said
    boxed = _area(piece) > _SOLID * b * d
    if named:
        shape = steel.shapes().get(named)
        near = shape and max(abs(shape.bf - b), abs(shape.d - d)) <= NOMINAL_STEEL
        if named in fitting or (near and (boxed or (drawn_as_i and not fitting))):
            said = f"It is taken as a {named} of {steel.NAME} steel, by its label."
            return material.section(named, piece.plies, False), (said,)
    elif fitting and (drawn_as_i or piece.form != "steel"):
        lightest = ", the lightest shape that fits it" if len(fitting) > 1 else ", by its section"
        if not drawn_as_i or _area(piece) > _THINNEST * steel.shapes()[fitting[0]].A:
            said = f"It is taken as a {fitting[0]} of {steel.NAME} steel{lightest}."
            return material.section(fitting[0], piece.plies, False), (said,)
    label = f", and is labeled {named}" if named else ""
    raise OutOfScopeError(f"It is {NO_SHAPE}. It is drawn {sizes.actual_name(b, d)} in{label}.")


def joist_section(piece: Piece, material: Material) -> tuple[Section, tuple[str, ...]]:
    if not is_of(piece, material):
        drawn = sizes.actual_name(*piece.drawn)
        other = f" {material.name} does not come in that size." * (material.kind == "ijoist")
        raise OutOfScopeError(f"It is taken as {NO_SERIES}. It is drawn {drawn} in.{other}")
    return material.section(piece.drawn, piece.plies, piece.flat), ()
