"""Design values for load on a member's side, which bends it about its weak axis."""

from __future__ import annotations

from dataclasses import replace

from ..base.errors import OutOfScopeError
from ..materials.material import DesignValues


def weak_values(values: DesignValues, remedy: str) -> DesignValues:
    """Sawn lumber has one set for both axes. `remedy` is said where none is tabulated."""
    if values.kind in ("dimension", "timber"):
        return values
    if values.Fb_weak is None:
        raise OutOfScopeError(
            f"{values.material} has no design value on file for bending about its weak axis. "
            f"{remedy}"
        )
    # The lesser of each pair, so that a value which the user lowered holds for both axes.
    crushing = min(values.Fc_perp_weak or values.Fc_perp, values.Fc_perp)
    return replace(
        values,
        Fb=values.Fb_weak,
        Fb_neg=values.Fb_weak,
        Fv=min(values.Fv_weak or values.Fv, values.Fv),
        E=min(values.E_weak or values.E, values.E),
        Fc_perp=crushing,
        Fc_perp_top=crushing,
    )
