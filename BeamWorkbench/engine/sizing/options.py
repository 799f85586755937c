"""The stock sizes that would pass in a member's place."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, islice

from ..base.errors import OutOfScopeError
from ..check import check, self_weight
from ..materials.catalog import Catalog, Material
from ..materials.material import TWINS, DesignValues
from ..materials.replacing import carried_over, with_product_values
from ..materials.steel import is_designation
from ..model import Beam, Post, Section
from .fixes import cures
from .rating import rating

__all__ = ["Option", "cures", "options", "resized"]

PER_FAMILY = 3  # depths listed for each material, thickness and number of plies
# Yards stock few of Table 5A's layups: an unbalanced and a balanced one of each species.
STOCK_GLULAM = ("24F-V4 DF/DF", "24F-V8 DF/DF", "24F-V3 SP/SP", "24F-V5 SP/SP")
_SAME_NOMINAL = 0.6  # in


@dataclass(frozen=True)
class Option:
    size: str
    plies: int
    material: str
    csi: float  # the greatest in the group
    section: Section
    weight: float  # lb/in


def options(
    members: Sequence[Beam | Post],
    catalog: Catalog,
    *,
    grades: bool = False,
    engineered: bool = False,
    max_depth: float | None = None,
    progress: Callable[[int, int], object] | None = None,
    least: Section | None = None,
) -> list[Option]:
    """What passes for every one of the members, lightest first. `progress` may raise to cancel.

    With `least`, none is thinner or shallower than that section, or has fewer plies.
    """
    # The worst first: it turns most candidates away alone.
    group = sorted(set(members), key=lambda member: -(check(member).csi or 0.0))
    found: list[Option] = []
    materials = _materials(group, catalog, grades, engineered)
    for done, material in enumerate(materials):
        for family in _families(material, group):
            if progress:
                progress(done, len(materials))
            larger = (each for each in family if least is None or _covers(each, least))
            tried = (_try(group, material, section, max_depth) for section in larger)
            found += islice(filter(None, tried), PER_FAMILY)
    return sorted(found, key=lambda o: (round(o.weight, 9), o.plies, o.csi, o.material))


def _covers(section: Section, least: Section) -> bool:
    if is_designation(section.name):  # a heavier shape of one nominal depth may be shallower
        return section.d >= least.d - _SAME_NOMINAL and section.plies >= least.plies
    return section.b >= least.b and section.d >= least.d and section.plies >= least.plies


def _materials(
    group: Sequence[Beam | Post], catalog: Catalog, grades: bool, engineered: bool
) -> list[Material]:
    own = [catalog.find(name) for name in sorted({member.values.material for member in group})]
    found = list(own)
    if grades:
        found += (grade for m in own for grade in catalog.grades(m.type, m.species))
    if engineered and any(material.kind == "ijoist" for material in own):
        found += (m for m in catalog.materials() if m.kind == "ijoist")
    if engineered and group:
        found += (
            m
            for m in catalog.materials()
            if m.kind == "scl" or m.name in STOCK_GLULAM or (m.custom and m.kind == "glulam")
        )
    return list(dict.fromkeys(found))


def _families(material: Material, group: Sequence[Beam | Post]) -> Iterator[list[Section]]:
    """Sections of one thickness and number of plies, shallowest first."""
    if material.kind == "steel":
        return _shapes(material, group)
    if material.kind == "ijoist":
        return _joists(material, group)
    flat = all(member.section.flat for member in group)
    families: dict[tuple[float, int], list[Section]] = defaultdict(list)
    for size in material.stock_sizes():
        thickness = material.section(size).thickness
        built_up = material.kind != "glulam" and not flat
        most = 1 if not built_up or thickness > 3.5 else 4 if thickness <= 1.75 else 2
        for plies in range(1, most + 1):
            families[thickness, plies].append(material.section(size, plies, flat))
    return (sorted(family, key=lambda section: section.width) for family in families.values())


def _shapes(material: Material, group: Sequence[Beam | Post]) -> Iterator[list[Section]]:
    """Those of each nominal depth, lightest first. Steel is never built up."""
    plies = min(member.section.plies for member in group)
    for _, sizes in groupby(material.stock_sizes(), key=lambda size: size.partition("x")[0]):
        yield [material.section(size, plies) for size in sizes]


def _joists(material: Material, group: Sequence[Beam | Post]) -> Iterator[list[Section]]:
    """Single and doubled. A flange that was drawn or given is that of the whole series."""
    own = (m.section for m in group if m.values.material == material.name)
    width = next((section.thickness for section in own if "x" in section.name), None)
    for plies in (1, 2):
        family = [material.section(size, plies) for size in material.stock_sizes()]
        if width:
            family = [_as_wide(material, each, width) for each in family]
        yield family


def _as_wide(material: Material, section: Section, width: float) -> Section:
    try:
        return material.section((width, section.width), section.plies)
    except OutOfScopeError:  # this depth has a width of its own
        return section


def _try(
    group: Sequence[Beam | Post], material: Material, section: Section, max_depth: float | None
) -> Option | None:
    csi = weight = 0.0
    for member in group:
        laid = replace(section, flat=member.section.flat)  # each stays on edge, or flat
        if max_depth is not None and laid.d > max_depth + 1e-6:
            return None
        try:
            candidate = resized(member, material, laid)
        except OutOfScopeError:
            return None
        if (ratio := rating(candidate)) is None:
            return None
        csi = max(csi, ratio)
        weight = max(weight, self_weight(candidate.values, section, member.service))
    return Option(section.name, section.plies, material.name, csi, section, weight)


def resized(member: Beam | Post, material: Material, section: Section) -> Beam | Post:
    """The member in another size. A contact that took its whole width is taken to grow with it."""
    values = material.values(section, member.edition)
    if not (values.joist or values.shape):
        values = _with_replacements(values, member.values)
    elif given := carried_over(values, member.values):
        section, values = with_product_values(values, section, given)
    if isinstance(member, Beam):
        return replace(member, values=values, section=section)
    old = member.section
    area, before = (s.plies * s.b * s.d for s in (section, old))
    seats = member.seats
    if area != before:
        seats = tuple(
            replace(
                seat, area=area if seat.area >= 0.99 * before else min(seat.area, area), length=0
            )
            for seat in seats
        )

    def moved(arm: float, growth: float) -> float:
        """A load on a face moves out with it."""
        return arm + max(0.0, growth / 2) * ((arm > 0) - (arm < 0))

    wider = section.plies * section.b - old.plies * old.b
    loads = tuple(
        replace(
            load,
            eccentricity=moved(load.eccentricity, section.d - old.d),
            eccentricity_weak=moved(load.eccentricity_weak, wider),
        )
        if load.source
        else load
        for load in member.loads
    )
    return replace(member, values=values, section=section, seats=seats, loads=loads)


def _with_replacements(values: DesignValues, old: DesignValues) -> DesignValues:
    """Values that the user replaced stay with their material."""
    if values.material != old.material or not old.replaced:
        return values
    names = {*old.replaced, *(twin for name in old.replaced for twin in TWINS.get(name, ()))}
    kept = {name: getattr(old, name) for name in names}
    if "E" in names:
        kept.setdefault("Emin", min(values.Emin, old.Emin))
        kept.setdefault("Emin_strong", min(values.Emin_strong, old.Emin_strong))
    return replace(values, replaced=old.replaced, **kept)
