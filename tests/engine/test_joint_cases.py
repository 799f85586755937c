"""The published results of shared/joints/cases.json.

Withdrawal, pull-through and TR12's gap equations are left out: no joint here relies on them.
"""

import json
import math

import pytest
from pytest import approx

from BeamWorkbench.engine.base.display import US
from BeamWorkbench.engine.joints import clauses, dowels
from BeamWorkbench.engine.joints.choices import NO_CHOICE, Choice
from BeamWorkbench.engine.joints.demand import demand_of
from BeamWorkbench.engine.joints.footings import bearing_area
from BeamWorkbench.engine.joints.laps import LapCase
from BeamWorkbench.engine.joints.ledgers import LedgerCase
from BeamWorkbench.engine.joints.plies import PliesCase
from BeamWorkbench.engine.joints.wood import Wood

COUNTS = {
    "ledger_spacing": 28, "footing_area": 18, "heel_nails": 24, "lateral": 177, "dowel_bearing": 8,
    "group_action": 14, "tear_out": 1, "side_load": 17,
}  # fmt: skip


def load(**by_case):
    return demand_of(by_case, by_case)


def ledger_spacing(g):
    live, snow = (g["load_psf"], 0) if g["load_type"] == "live" else (40, g["load_psf"])
    wood, span = Wood("dimension", 1.5, 1, 9.25), 12 * g["joist_span_ft"]

    def spacing(fastener, sheathing):
        case = LedgerCase(load(D=1000), 120, wood, span, g["dead_psf"], live, snow, sheathing)
        return case.design(Choice(fastener=fastener), US).spacing

    return {
        "lag_in": spacing("", 0.5),
        "bolt_in": spacing("1/2 bolt", 0.5),
        "bolt_1in_sheathing_in": spacing("1/2 bolt", 1.0),
    }


def footing_area(g):
    area = bearing_area((g["load_psf"] + g["dead_psf"]) * g["tributary_ft2"], g["soil_psf"] / 144)
    return {"side_in": area**0.5, "diameter_in": (4 * area / math.pi) ** 0.5}


def heel_nails(g):
    """The thrust of the table's roof is by statics, with 0.77 of the ground snow on it."""
    wood, slope = Wood("dimension", 1.5, 1, 11.25, G=0.42), g["rise_per_12"] / 12
    psf = {"Lr": 20} if g["load_type"] == "roof live" else {"S": 0.77 * g["load_psf"]}
    counts = []
    for span in g["roof_spans_ft"]:
        area = g["spacing_in"] / 12 * span / (4 * slope)
        thrust = load(**{case: x * area for case, x in {"D": g["dead_psf"], **psf}.items()})
        angle = math.degrees(math.atan(slope))
        counts.append(LapCase(thrust, wood, wood, angle).design(NO_CHOICE, US).count)
    return {"nails_16d_common": counts}


def lateral(g):
    Fes, Fem = (
        g.get(f"Fe{x}") or dowels.bearing_strength(g[f"G{x}"], g["D"], g[f"theta_{x}"])
        for x in "sm"
    )
    fastener = dowels.Fastener(g["fastener"], "", g["D"], g["D_yield"], g["Fyb"])
    angle, double = max(g["theta_s"], g["theta_m"]), g["shear"] == "double"
    found = dowels.yield_limit(fastener, (g["ls"], Fes), (g["lm"], Fem), angle, double)
    return {"Z": found.Z, **found.modes}


def dowel_bearing(g):
    return {"Fe": dowels.bearing_strength(g["G"], g["D"], g["theta"])}


def group_action(g):
    stiffness = g["Em"] * g["Am"], g["Es"] * g["As"]
    return {"Cg": clauses.group_action(g["n"], g["D"], g["s"], *stiffness, g["side"] == "steel")}


def tear_out(g):
    return {
        "net_section": clauses.net_section(g["Ft"], g["t"], g["width"], g["rows"] * g["hole"]),
        "row_tear_out": clauses.row_tear_out(g["n"], g["Fv"], g["t"], g["end"], g["spacing"]),
    }


def side_load(g):
    wood = Wood("scl", g["ply_thickness"], g["plies"], 11.875, G=g["G"])
    case = PliesCase(wood, load(L=100))
    if g["D"] == 0.131:  # a nail gun's, which is not among those to choose
        nail = dowels.Fastener("nail", "", g["D"], g["D"], g["Fyb"], g["length"], 2 * g["D"])
        Z = dowels.lateral(nail, wood, wood, (wood.t, wood.t)).Z
        return {"side_load_plf": clauses.side_load(g["rows"], Z, g["spacing"], case.share)}
    fastener = "16d" if g["fastener"] == "nail" else "1/2 bolt"
    choice = Choice(fastener=fastener, rows=g["rows"], spacing=float(g["spacing"]))
    return {"side_load_plf": case.design(choice, US).capacity}


@pytest.mark.parametrize("kind", COUNTS)
def test_every_published_result_agrees(shared, kind):
    cases = json.loads((shared / "joints" / "cases.json").read_text())
    cases = [case for case in cases if case["kind"] == kind and case["reproduced"]]
    assert len(cases) == COUNTS[kind]
    missed = []
    for case in cases:
        found = globals()[kind](case["given"])
        for key, value in case["expected"].items():
            if found[key] != approx(value, abs=case["tolerance"], rel=0):
                missed.append((case["id"], key, found[key], value))
    assert missed == []
