"""What a connection needs to know of a member."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

from ..base.errors import InputError
from ..checks.factors import adjustments, product
from ..checks.shear import GLULAM_SHEAR_REDUCTION
from ..materials.material import DesignValues
from ..model import Section, Service

WET = 0.7  # C_M of fasteners and hardware in wet service (NDS 11.3.3)
_SOLID = ("dimension", "timber", "glulam", "scl")
_NAMES = {"ijoist": "an I-joist", "steel": "steel"}
_LVL_G = 0.5  # which its makers' side-load tables fit
_WEAKEST_RATED_G = 0.42


class Wood(NamedTuple):
    kind: str
    t: float  # breadth of one ply
    plies: int
    d: float
    G: float = 0.0  # 0 where it takes no dowel by the NDS, or is not known
    Fv: float = 0.0  # adjusted but for C_D, at a connection
    Ft: float = 0.0
    E: float = 0.0
    size: str = ""
    species: str = ""
    grade: str = ""
    wet: bool = False
    temperature: float = 100.0

    @property
    def b(self) -> float:
        return self.t * self.plies

    @property
    def sawn(self) -> bool:
        return self.kind in ("dimension", "timber")

    @property
    def unrated(self) -> str:
        """Why no fastener's value holds in it."""
        if self.kind not in _SOLID:
            return f"it joins {_NAMES.get(self.kind, self.kind)}"
        return "" if self.G else "the wood's specific gravity is not known"


@lru_cache(maxsize=1024)
def wood_of(values: DesignValues, section: Section, service: Service) -> Wood:
    found = Wood(
        values.kind, section.b, section.plies, section.d, size=section.name,
        species=values.species, grade=values.grade, wet=service.wet,
        temperature=service.temperature,
    )  # fmt: skip
    if values.kind not in _SOLID:
        return found
    try:
        factors = adjustments(values, section, service)
    except InputError:
        return found
    G = values.G_side or values.G or 0.0
    if not G and values.kind == "scl":
        G = _LVL_G if "LVL" in f"{values.source} {values.material}" else _WEAKEST_RATED_G
    Cvr = GLULAM_SHEAR_REDUCTION if values.kind == "glulam" else 1.0
    return found._replace(
        G=G,
        Fv=values.Fv * product(factors["Fv"]) * Cvr,
        Ft=(values.Ft or 0.0) * product(factors["Ft"]),
        E=values.E,
    )


def group_of(*woods: Wood) -> str:
    """The column of a hardware catalog, which the lower specific gravity picks."""
    G = min(each.G for each in woods)
    return "DF/SP" if G >= 0.5 else "SPF/HF" if G >= _WEAKEST_RATED_G else ""


def service_factors(*woods: Wood) -> dict[str, float]:
    """C_M and C_t of a connection (NDS 11.3.3 and 11.3.4), where they are not 1."""
    wet, heat = any(each.wet for each in woods), max(each.temperature for each in woods)
    found = {"C_M": WET} if wet else {}
    if heat > 100:
        found["C_t"] = ((0.8, 0.7), (0.7, 0.5))[wet][heat > 125]
    return found
