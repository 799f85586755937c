import math

import pytest
from support.jobs import BEAM, POST

from BeamWorkbench.engine.base.errors import InputError, OutOfScopeError
from BeamWorkbench.engine.materials.catalog import Catalog
from BeamWorkbench.engine.model import BRACED, Bracing, LineLoad, Notch, PointLoad, Support
from BeamWorkbench.engine.spec.members import check_keys, read_beam, read_post
from BeamWorkbench.engine.spec.project import Project

CATALOG = Catalog()
GLULAM = {"material": "24F-V4 DF/DF", "size": "5.125x12"}


def beam(**keys):
    return read_beam({**BEAM, **keys}, CATALOG)


def test_the_defaults_of_a_job():
    found = beam(bracing=None, load_duration=None)
    assert found.supports == (Support(1.5, 3), Support(142.5, 3))
    assert found.loads[1] == LineLoad("L", 0, 144, 25, 25)
    assert found.top.spacing == found.bottom.spacing == math.inf
    assert (found.deflection_limits, found.dead_deflection_factor) == ((360, 240), 1.0)
    assert (found.edition, found.shear_at, found.self_weight) == ("2015", "d_from_center", True)


def test_bracing():
    assert beam().top == beam().bottom == BRACED
    assert beam(bracing='16" o.c.').bottom == Bracing(16)
    found = beam(bracing={"top": ["8 ft", "4 ft"]})
    assert (found.top, found.bottom) == (Bracing(points=(48, 96)), Bracing())


def test_loads():
    area = {"case": "snow", "area": "36 psf", "width": "2 ft", "from": "1 ft", "label": "Drift"}
    point = {"case": "W", "point": "-1 kip", "at": "3657.6 mm", "applied": "side"}
    assert beam(loads=[area, point]).loads == (
        LineLoad("S", 12, 144, 6, 6, False, "Drift", (0.25, 24)),
        PointLoad("W", 144, -1000, True),
    )


def test_supports_are_sorted_and_a_hanger_needs_no_bearing():
    supports = [
        {"at": "12 ft", "kind": "hanger"},
        {"at": "2 in", "bearing": "4 in", "notch": "1 in"},
    ]
    found = beam(bearing=None, supports=supports)
    assert found.supports == (Support(2, 4), Support(144, 0, "hanger"))
    assert found.notches == (Notch(0, 4, 1),)


def test_a_bearing_counts_only_under_the_member():
    found = beam(supports=[{"at": "0 in"}, {"at": "143 in"}])
    assert found.supports == (Support(0, 1.5), Support(143, 2.5))


def test_measured_fields_replace_keys_and_measured_loads_add():
    supports, traced = (Support(0, 0, "hanger"), Support(99, 2)), PointLoad("L", 50, 100)
    found = read_beam(BEAM, CATALOG, length=100.0, supports=supports, loads=(traced,))
    assert (found.length, found.supports) == (100, supports)
    assert (found.loads[0].end, found.loads[2]) == (100, traced)


@pytest.mark.parametrize(
    "keys,given,expected",
    [
        ({}, {"Fb": "1200 psi"}, {"Fb": 1200, "Fb_neg": 1200}),
        ({}, {"E": "800000 psi"}, {"Emin": 290_000}),
        (GLULAM, {"Fb": "3000 psi"}, {"Fb": 3000, "Fb_neg": 1850, "Fb_weak": 1450}),
        (GLULAM, {"Fb": "1000 psi"}, {"Fb_neg": 1000, "Fb_weak": 1000}),
        (GLULAM, {"Fb_neg": "2400 psi", "Fb": "2400 psi"}, {"Fb_neg": 2400}),
    ],
)
def test_design_values(keys, given, expected):
    values = beam(**keys, design_values=given).values
    assert {name: getattr(values, name) for name in expected} == expected
    assert values.replaced == tuple(given)


@pytest.mark.parametrize(
    "keys,field,advice",
    [
        ({"lenght": "12 ft"}, "lenght", '"length"'),
        ({"length": "-12 ft"}, "length", "12'-0"),
        ({"length": 12}, "length", '"12 ft"'),
        ({"length": "5 in"}, "bearing", "no span"),
        ({"bearing": None}, "bearing", "supports"),
        ({"loads": None}, "loads", "required"),
        ({"load_duration": 11.5}, "load_duration", "1.15"),
        ({"load_duration": {"S": math.nan}}, "load_duration.S", "finite"),
        ({"plies": 1.5}, "plies", "nearest is 2"),
        ({"plies": True}, "plies", "number"),
        ({"wet": "false"}, "wet", "true or false"),
        ({"slope": 6}, "slope", "6:12"),
        ({"edition": "2024"}, "edition", "2015 and 2018"),
        ({"bracing": "brased"}, "bracing", '"braced"'),
        ({"bracing": {"strong": "braced"}}, "bracing.strong", "top or bottom"),
        ({"shear_at": "d_from_centre"}, "shear_at", '"d_from_center"'),
        ({"deflection_limits": [360, 0]}, "deflection_limits[1]", "outside"),
        ({"design_values": {"Fb": "2400 MPa"}}, "design_values.Fb", "unit"),
        ({"loads": [{"case": "L", "line": "40 psf"}]}, "loads[0].line", "plf"),
        ({"loads": [{"case": "E", "line": "4 plf"}]}, "loads[0].case", "Use D (dead), L (live)"),
        ({"loads": [{"case": "L", "point": "1 k", "at": "13 ft"}]}, "loads[0].at", "12'-0"),
        ({"loads": [{"case": "L", "line": "1 plf", "at": "1 ft"}]}, "loads[0].at", "from or to"),
        ({"loads": [{"case": "L", "line": "1 plf", "point": "1 k"}]}, "loads[0]", "just one"),
        ({"loads": [{"case": "L", "line": "1 plf", "to": "0 ft"}]}, "loads[0].to", "right of"),
        ({"loads": [{"case": "L", "area": "40 psf"}]}, "loads[0].width", "required"),
        ({"loads": [{"case": "L", "line": "1 plf"}] * 1001}, "loads", "limit of 1,000"),
        ({"supports": [{"at": "2 in"}, {"at": "4 in"}]}, "supports[1].at", "overlaps"),
        ({"supports": [{"at": "2 in"}] * 52}, "supports", "51 spans"),
        ({"notches": [{"from": "0 in", "to": "3 in", "depth": "1 ft"}]}, "notches", "11.25"),
        ({"size": "2x6", "material": "DF Utility", "plies": 0}, "plies", "nearest is 1"),
    ],
)
def test_a_wrong_value_names_its_field_and_a_valid_choice(keys, field, advice):
    with pytest.raises(InputError) as caught:
        beam(**keys)
    assert not isinstance(caught.value, OutOfScopeError)
    assert caught.value.field == field
    assert advice in caught.value.message


def test_posts():
    post = read_post({**POST, "bracing": {"weak": "braced"}, "fastening": "bolted"}, CATALOG)
    assert (post.length, post.loads[0].force, post.bolted) == (120, 3000, True)
    assert (post.strong, post.weak) == (Bracing(), BRACED)
    with pytest.raises(InputError, match="bearing"):
        read_post({**POST, "bearing": "3 in"}, CATALOG)


def test_partial_keys():
    check_keys({"loads": POST["loads"], "bracing": {"weak": "4 ft"}, "role": 1}, extra=["role"])
    with pytest.raises(InputError, match=r"^defaults\.material: "):
        check_keys({"material": "Oak"}, CATALOG, field="defaults")


def test_a_project_survives_as_json_with_its_logo(tmp_path):
    logo = b"\x89PNG\r\n\x1a\n" + bytes(range(256))
    (tmp_path / "logo.png").write_bytes(logo)
    data = {"job_number": 26001, "logo": "logo.png", "units": "si", "paper": "a4", "edition": 2018}
    project = Project.from_dict(data, tmp_path)
    assert project == Project(job_number="26001", logo=logo, units="SI", paper="A4", edition="2018")
    assert Project.from_dict(project.to_dict()) == project


def test_a_saved_project_reads_no_file(tmp_path):
    (tmp_path / "logo.png").write_bytes(b"\x89PNG\r\n\x1a\n")
    with pytest.raises(InputError, match="project.logo"):
        Project.from_dict({"logo": str(tmp_path / "logo.png")})
