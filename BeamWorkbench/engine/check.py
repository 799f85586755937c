"""The engine's entry: any member to its result."""

from __future__ import annotations

import logging
import math
from functools import lru_cache

from .base.errors import InputError
from .checks import bearing
from .checks.beam import check_beam, spans_of
from .checks.post import check_post
from .checks.weight import self_weight
from .materials.material import DesignValues
from .model import Beam, Post, Section, Service
from .result import Result

__all__ = ["bearing_value", "check", "self_weight"]


def bearing_value(values: DesignValues, section: Section, service: Service) -> float:
    """The stress that a member takes across its top or bottom face."""
    if values.joist or values.shape:
        return values.Fc_perp
    return bearing.bearing_value(values, section, service)


@lru_cache(maxsize=2048)
def check(member: Beam | Post) -> Result:
    """Never raises: whatever cannot be checked is UNCHECKED, with the reason."""
    try:
        if member.values.joist or member.values.shape:
            from .checks.products.member import check_product  # lumber does not pay for the import

            result = check_product(member)
        else:
            result = check_beam(member) if isinstance(member, Beam) else check_post(member)
        if not all(math.isfinite(c.csi) and c.capacity > 0 <= c.demand for c in result.checks):
            raise ArithmeticError("a stress ratio could not be computed")
    except InputError as error:
        reason = str(error)
    except Exception as error:  # a fault of ours must leave the member gray, not stop the frame
        logging.getLogger(__name__).debug("check failed", exc_info=True)
        reason = f"The calculation failed ({type(error).__name__}: {error}). Check the input."
    else:
        return result
    return Result(member, reason, spans=spans_of(member) if isinstance(member, Beam) else ())
