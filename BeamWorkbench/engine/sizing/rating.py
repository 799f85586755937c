"""A candidate's CSI alone: the checks of its full result, stopping at the first that fails."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache

from ..check import check
from ..checks.bearing import bearing_check, reactions
from ..checks.bending import bending_check, slenderness_check
from ..checks.bending_search import Bending
from ..checks.deflection import deflection_check
from ..checks.design import Design
from ..checks.notches import notch_checks
from ..checks.shear import Shear
from ..model import Beam, Post
from ..result import Check
from ..statics.reuse import reused_analysis


@lru_cache(maxsize=4096)
def rating(member: Beam | Post) -> float | None:
    """That of `check`, or None where the member is not OK."""
    if isinstance(member, Beam) and _is_plain(member):
        try:
            return _of_plain(member)
        except Exception:  # the full check says what is to be made of it
            pass
    result = check.__wrapped__(member)
    return result.csi if result.status == "OK" else None


def _is_plain(beam: Beam) -> bool:
    return not (beam.values.joist or beam.values.shape or beam.roll or beam.axial or beam.stringer)


def _of_plain(beam: Beam) -> float | None:
    design, csi = Design(beam, analyze=reused_analysis), 0.0
    for found in filter(None, _before_bending(design)):
        if not found.ok:
            return None
        csi = csi if found.limit else max(csi, found.csi)
    bending = Bending(design, design.combinations, low=csi, high=1.0)
    bent, slender = bending_check(bending), slenderness_check(bending)
    if not bent.ok or (slender and not slender.ok):
        return None
    csi = max(csi, bent.csi)
    shear = Shear(design).check(design.combinations, low=csi)
    return max(csi, shear.csi) if shear.ok else None


def _before_bending(design: Design) -> Iterator[Check | None]:
    """The quickest first."""
    rows = design.combinations
    yield deflection_check(design, rows, live=True)
    yield bearing_check(design, reactions(design), rows)
    yield deflection_check(design, rows, live=False)
    yield from notch_checks(design)
