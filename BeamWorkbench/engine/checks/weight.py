"""Self weight."""

from __future__ import annotations

from ..base.working import Step, Working, given
from ..materials.material import DesignValues
from ..model import Section, Service
from . import clauses
from .symbols import breadth, inches

HEAVY_DENSITY = 45.0  # pcf: the greatest that a maker in our table gives
_DRY_MOISTURE = {"dimension": 19.0, "timber": 19.0, "glulam": 16.0, "scl": 16.0}
_WET_MOISTURE = 30.0  # about fiber saturation, where the Supplement's equation ends


def _moisture(values: DesignValues, service: Service) -> float:
    return _WET_MOISTURE if service.wet else _DRY_MOISTURE[values.kind]


def density(values: DesignValues, service: Service) -> float:
    """pcf."""
    if values.density is None and values.G is not None:
        return clauses.density(values.G, _moisture(values, service))
    return HEAVY_DENSITY if values.density is None else values.density


def self_weight(values: DesignValues, section: Section, service: Service) -> float:
    """lb/in along the member. An I-joist whose weight is not known gives none."""
    if values.joist:
        return section.plies * (values.joist.weight or 0.0)
    if values.shape:
        return section.plies * values.shape.weight / 12
    return density(values, service) * section.plies * section.b * section.d / 1728


def weight_steps(
    values: DesignValues, section: Section, service: Service, length: float, span: float | None
) -> tuple[Step, ...]:
    working = Working()
    if values.density is None and values.G is not None:
        moisture = working.state("Moisture content, %", given("mc", _moisture(values, service)))
        formula = clauses.density(given("G", values.G), moisture)
        rho = working.derive("Density", "ρ", formula, "pcf", 2, "NDS Supplement 3.1.3", True)
    else:
        title = "Density, assumed heavy" if values.density is None else "Density, as given"
        rho = working.state(title, given("ρ", density(values, service), "pcf"))
    formula = rho * breadth(section) * inches("d", section.d) / 144
    w = working.derive("Self weight", "w_s", formula, "plf", customary=True)
    if span is not None:
        over_span = w * given("L", span / 12, "ft", 3)
        working.derive("Weight over the span", "W_s", over_span, "lb", 1)
    working.derive("Total weight", "W", w * given("L_t", length / 12, "ft", 3), "lb", 1)
    return tuple(working.steps)
