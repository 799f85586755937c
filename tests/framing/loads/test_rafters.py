"""Rafter pairs and their ties. Expected values are statics and NDS 3.9, worked in the tests."""

from pytest import approx
from support.frames import PSF, ROOF, checked, gable
from support.solids import box

from BeamWorkbench.engine.model import PointLoad

WEIGHTLESS = {"self_weight": False}
COS, SIN = 2 / 5**0.5, 1 / 5**0.5  # of 6 in 12
ON_A_RAFTER = 25 * PSF * 16 + 15 * PSF * 16 / COS  # D + S, per inch in plan


def tied(solids, **settings):
    uses = {"tie0": "ceiling"} if "ceiling" in settings else {}
    return checked(solids, WEIGHTLESS, roof=ROOF, uses=uses, **settings)


def thrust(frame, key):
    (said,) = (line for line in frame[key].connections if line.startswith("Thrust"))
    return float(said.split("S ")[1].split(" lb")[0].replace(",", ""))


def test_tied_rafters_pass_their_whole_load_to_the_walls_and_list_their_thrust():
    frame = tied(gable(), ceiling={"D": "5 psf", "L": "10 psf"})
    w, span = 25 * PSF * 16, 120 - 1.75
    assert frame.statuses() == {"OK"}
    assert frame.reactions("west1", "S")[0] == approx(w * 120)
    assert thrust(frame, "west1") == approx(w * span / 2 / 0.5, abs=1)
    dead = 15 * PSF * 16 * 1.25**0.5
    assert frame["west1"].moment_max == approx((w + dead) * span**2 / 8)
    assert any("ties rafters" in line for line in frame["tie1"].connections)
    assert frame["tie1"].check("tension").demand == approx((w + dead) * span / (1.5 * 9.25))
    assert frame.balance["S"].grounded == approx(25 * PSF * 240 * 49.5)
    # The tie takes back half of the wall's reaction across the rafter, so the notch has the rest.
    left = 7.25 - 3.5 * 0.2**0.5
    shear = (w + dead) * (span / 2 + 1.75) / 1.25**0.5
    stress = 1.5 * shear / (1.5 * left) * (7.25 / left) ** 2
    assert frame["west1"].check("shear").demand == approx(stress, rel=1e-3)


def test_an_unequal_pair_stands_as_a_simple_span_does():
    frame = tied(gable(peak=90, pitch=8), ceiling={"D": "5 psf"})
    w = 25 * PSF * 16
    assert frame.reactions("west1", "S")[0] == approx(w * 120, rel=5e-3)
    rise = 86.5 * 8 / 12 + 1
    assert thrust(frame, "east1") == approx(w * 88.25 * 148.25 / 2 / rise, rel=0.02)


def test_a_raised_tie_bends_its_rafters_and_is_checked_in_tension():
    frame = tied(gable(tie_at=116))
    (pull,) = (x for x in frame["west1"].member.loads if "tie" in x.source and x.case == "S")
    assert isinstance(pull, PointLoad) and 30 < pull.at < 46
    w, span = 25 * PSF * 16, 118.25
    tension = w * span**2 / 2 / ((120 - pull.at) * 0.5)  # moments about the apex
    assert thrust(frame, "west1") == approx(tension, abs=1)
    assert frame.reactions("west1", "S")[0] == approx(w * 120)
    a, dead = pull.at - 1.75, 15 * PSF * 16 * 1.25**0.5
    assert frame["west1"].moment_max == approx((w + dead) * (span * a - a**2 / 2), rel=5e-3)
    demand = frame["tie1"].check("tension").demand
    assert demand == approx(tension * (1 + dead / w) / 5.25, rel=5e-3)


def test_rafters_with_no_tie_and_no_ridge_are_unchecked():
    frame = tied(gable(tie_at=None))
    assert frame.statuses() == {"UNCHECKED"} and "no tie" in frame["west1"].reason
    assert frame.balance["S"].unresolved == approx(frame.balance["S"].applied)


def test_a_rafter_is_not_ok_while_its_partner_has_no_load():
    loads = [{"preset": "roof", "on": [f"west{i}" for i in range(4)]}]
    assert checked(gable(), area_loads=loads)["west1"].status == "UNCHECKED"


def test_a_rafter_with_a_raised_tie_is_checked_in_compression_with_its_bending():
    """A 2x8 of Douglas Fir-Larch No.2: Fb 900, Fc 1,350 and Emin 580,000 psi; CF 1.2 and 1.05."""
    rafter = tied(gable(tie_at=116))["west1"]
    (at,) = {x.at for x in rafter.member.loads if "tie" in x.source}
    w, span, a = ON_A_RAFTER, 118.25, at - 1.75
    pull = w * span**2 / 2 / ((120 - at) * 0.5)
    fc = rafter.check("compression").demand
    above_the_tie = pull * COS + w * (120 - at) * SIN
    assert above_the_tie <= fc * 1.5 * 7.25 <= pull * COS + w * 120 * SIN + 1
    FcE, Fc = 0.822 * 580_000 / (span / COS / 7.25) ** 2, 1350 * 1.15 * 1.05
    half = (1 + FcE / Fc) / 1.6
    Fc *= half - (half**2 - FcE / Fc / 0.8) ** 0.5
    fb = w * (span * a - a**2 / 2) / (1.5 * 7.25**2 / 6)
    expected = (fc / Fc) ** 2 + fb / (900 * 1.15 * 1.2 * 1.15 * (1 - fc / FcE))
    assert rafter.check("compression").capacity == approx(Fc, rel=1e-3)
    assert rafter.check("combined").csi == approx(expected, rel=5e-3)


def test_a_tie_that_is_no_repetitive_joist_is_checked_in_tension_with_its_bending():
    """A 2x10: Ft 575 and Fb 900 psi, CF 1.1."""
    frame = tied(gable(), ceiling={"D": "10 psf"}, members={"tie1": {"repetitive": False}})
    ft = ON_A_RAFTER * 118.25 / (1.5 * 9.25)
    fb = 10 * PSF * 16 * 236.5**2 / 8 / (1.5 * 9.25**2 / 6)
    expected = (ft / 575 + fb / 900) / (1.1 * 1.15)
    dead = (15 * PSF * 16 / COS * 118.25 / (1.5 * 9.25) / 575 + fb / 900) / (1.1 * 0.9)
    assert frame["tie1"].check("combined_tension").csi == approx(max(expected, dead), rel=1e-3)


def test_the_interaction_counts_unless_the_span_tables_are_chosen():
    """It passes in bending with little to spare. A load of its own takes it off the tables."""

    def rafter(tables, **keys):
        keys |= {"material": "Spruce-Pine-Fir No.3", "deflection_limits": [None, None]}
        solids = gable(peak=136, width=272, pitch=4)
        return tied(solids, members={"west1": keys}, span_tables=tables)["west1"]

    tabled = rafter(True)
    assert tabled.status == "OK" and "NDS 3.9.2" in " ".join(tabled.warnings)
    for each in (rafter(False), rafter(True, loads=[{"case": "D", "line": "0.01 plf"}])):
        assert (each.status, each.governing.name) == ("NG", "combined")


def test_a_rafter_under_a_post_is_off_the_tables_even_if_it_is_called_repetitive():
    on_top = 96 + (60 - 3.5) / 2 + 7.25 / COS + 0.9
    prop = {"prop": {"role": "post", "loads": [{"case": "D", "axial": "300 lb"}]}}
    solids = [*gable(), box("prop", (60, 63.5), (16, 17.5), (on_top, 170))]
    frame = checked(solids, {"repetitive": True}, roof=ROOF, members=prop, span_tables=True)
    assert frame["west1"].check("combined") and not frame["west2"].check("combined")


def test_what_one_rafter_hands_to_the_other_at_the_ridge_is_a_connection():
    """Snow on one side: the apex takes half of it, and the two rafters share that."""
    loads = [{"use": "roof", "on": [f"west{i}" for i in range(4)], "S": "25 psf"}]
    frame = checked(gable(), WEIGHTLESS, roof={"D": "15 psf"}, area_loads=loads)
    assert abs(frame.reactions("east1", "S")[0]) == approx(25 * PSF * 16 * 118.25 / 4, rel=0.01)
    for key in ("west1", "east1"):
        assert "at the ridge for 100 lb (0.44 kN) of vertical" in " ".join(frame[key].connections)
    assert not any("vertical" in line for line in tied(gable())["west1"].connections)
