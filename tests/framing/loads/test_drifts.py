"""Snow that drifts against a higher wall or roof, by ASCE 7's equations and statics."""

from dataclasses import replace

from pytest import approx
from support.frames import PSF, answered, on_posts
from support.framing import stud_wall
from support.sites import (
    GAMMA,
    ROOF,
    SITE,
    beside_a_house,
    drift_height,
    house,
    most,
    ridged,
    roofed,
)
from support.solids import box, prism, turned


def under_a_drift(even, peak, width, gap=1):
    """The reactions of one such joist, which starts a gap from the wall."""
    cells = [(x + 0.5) / 10 for x in range(1200)]
    loads = [(even + peak * max(0.0, 1 - (x + gap) / width)) * PSF * 1.6 for x in cells]
    far = sum(w * (x - 1.75) for w, x in zip(loads, cells, strict=True)) / 116.5
    return [sum(loads) - far, far]


def test_a_porch_roof_takes_the_drift_from_the_house():
    frame, hd = beside_a_house(house()), drift_height(30)
    assert most(frame, "j3") == approx(under_a_drift(28, hd * GAMMA, 48 * hd), rel=2e-3)
    assert any("slides" in line for line in frame.result.not_checked)


def test_the_tail_of_a_drift_crosses_a_gap():
    frame, hd = beside_a_house(turned(house(), 0, shift=(-35, 0, 0))), drift_height(30)
    assert most(frame, "j3") == approx(under_a_drift(28, hd * GAMMA, 48 * hd, 36), rel=2e-3)


def test_a_higher_roof_on_posts_drifts_onto_a_lower_one():
    upper = turned(on_posts(range(0, 113, 16), z=120.0), 0, shift=(-121, 0, 0))
    upper = [replace(s, key=f"up {s.key}", object=f"up {s.key}", label="") for s in upper]
    frame = beside_a_house(upper, roof=ROOF, uses={"j0": "roof", "up j0": "roof"})
    hd = min(drift_height(10), (40 * 10 / 4 / GAMMA) ** 0.5)
    assert most(frame, "j3") == approx(under_a_drift(28, hd * GAMMA, 48 * hd, 2), rel=2e-3)
    assert sum(most(frame, "up j3")) == approx(28 * PSF * 16 * 120)


def test_a_low_step_cuts_the_drift_off_and_widens_it():
    frame, hd = beside_a_house(house(66.5 + 36)), drift_height(30)
    clear = 3 - 28 / GAMMA
    expected = under_a_drift(28, clear * GAMMA, 12 * min(4 * hd**2 / clear, 8 * clear))
    assert most(frame, "j3") == approx(expected, rel=2e-3)


def test_joists_along_the_wall_each_take_their_part_of_the_drift():
    frame, hd = beside_a_house(house(), along=True), drift_height(30)
    for index in (2, 4, 6):
        x = 113.75 - 16 * index
        even = 28 + hd * GAMMA * (1 - x / (48 * hd))
        assert sum(most(frame, f"j{index}")) == approx(even * PSF * 16 * 120, rel=2e-3)


def test_a_framed_gable_behind_a_stud_wall_gives_its_length_to_the_drift():
    behind = [s for s in ridged(run=180.0, count=8) if s.key != "east wall"]
    behind += stud_wall("east", 362, places=range(0, 113, 16))
    frame = beside_a_house(turned(behind, 0, shift=(-365.5, 0, 0)))
    drift = next(load for load in frame.result.site.loads if load.title.startswith("Leeward"))
    found = {step.result.symbol: step.result.value for step in drift.steps}
    assert found["h_d"] == approx(drift_height(365.5 / 12), rel=1e-3)
    assert most(frame, "j3")[0] > 1.3 * 28 * PSF * 16 * 60


def test_an_open_deck_takes_unheated_snow_and_a_drift():
    frame, hd = beside_a_house(house(), deck="deck"), drift_height(30)
    assert most(frame, "j3") == approx(under_a_drift(33.6, hd * GAMMA, 48 * hd), rel=2e-3)
    covered = {f"j{i}": {"covered": True} for i in range(8)}
    assert "S" not in beside_a_house(house(), deck="deck", members=covered).balance


def test_a_house_whose_roof_is_not_drawn_is_a_question_where_it_decides():
    wall = [box("wall", (-6, 0), (-100, 200), (0, 200))]
    settings = {
        "roof": {"D": "30 psf"},
        "uses": {"j0": "roof"},
        "site": {**SITE, "ground_snow": "50 psf"},
    }
    frame = beside_a_house(wall, **settings)
    (question,) = (each for each in frame.result.questions if "higher roof" in each.text)
    assert frame["beam a"].status == "UNCHECKED"
    after = [answered(settings, each.settings) for each in question.answers[3:5]]
    assert [beside_a_house(wall, **each)["beam a"].status for each in after] == ["NG", "OK"]


def test_a_gable_wall_under_its_own_roof_makes_no_drift():
    outline = [(0, 0), (245.5, 0), (245.5, 96), (122.75, 155), (0, 96)]
    frame = roofed([*ridged(), prism("gable wall", outline, (-12, -6))])
    assert not any("drift" in load.title for load in frame.result.site.loads)
