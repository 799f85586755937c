"""The framing plans."""

import math
import re
import sys
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from support import generated
from support.frames import FLOOR, ROOF, checked, gable, on_posts
from support.members import line
from support.reports import HOSTILE, PROJECT, faults, texts
from support.solids import box, turned

from BeamWorkbench.engine.base.errors import InputError
from BeamWorkbench.report.drawing import Text
from BeamWorkbench.report.export import export, export_plans
from BeamWorkbench.report.plans.plan_set import PlanSet
from BeamWorkbench.report.sheet import Sheet
from BeamWorkbench.report.typesetting.layout import strips

JOISTS = "J1: 2x10 DF-L No.2 at 16 in o.c."


def frame_of(solids, **settings):
    frame = checked(solids, **{"floor": FLOOR, **settings}).result
    return [each.named for each in frame.members], frame


def plans_of(solids, project=PROJECT, **settings):
    members, frame = frame_of(solids, **settings)
    return list(PlanSet(members, Sheet(project), frame).sheets())


def said(sheet, layer="callouts"):
    return texts(sheet.plan.layers[layer])


def is_clean(sheet):
    (page,) = Sheet(PROJECT).paginate(strips(sheet.blocks(), Sheet(PROJECT).width))
    return faults(page) == [] and sheet.plan.unmarked == []


@pytest.mark.parametrize("degrees", [0, 30, 90, 217])
def test_each_level_has_a_plan_with_one_callout_for_each_row(degrees):
    roof = turned(gable(), 0, shift=(-60, 0, 100))
    plans = plans_of(turned([*on_posts(), *roof], degrees), roof=ROOF)
    titles = [each.title.removeprefix("Framing plan: ") for each in plans]
    assert titles == ["Floor 1", "Floor 2", "Roofs 1 and 2"]
    rows = [[re.sub(r"\d+:", ":", t, count=1) for t in said(p) if "o.c." in t] for p in plans]
    joists = JOISTS.replace("J1", "J")
    assert rows == [[joists], [joists], ["R: 2x8 DF-L No.2 at 16 in o.c."] * 2]
    marks = {text.split(" on ")[0] for text in said(plans[0])}
    assert marks >= {"B1: 4x10", "B2: 4x10", *(f"P{n}: 4x4" for n in range(1, 5))}
    # 120 in by 65.5 in overall, with the posts' centers 1.75 in inside that.
    assert {"10'-0\"", "5'-5 1/2\""} <= set(said(plans[0], "dimensions"))
    assert "20'-0\"" in said(plans[2], "dimensions")  # from plumb cut to plumb cut
    assert all(map(is_clean, plans))


@pytest.mark.parametrize(
    ("units", "scale", "ratio"), [("US", '1/2" = 1\'-0"', 24), ("SI", "1:25", 25)]
)
def test_a_plan_is_drawn_to_the_scale_that_it_states(units, scale, ratio):
    (sheet,) = plans_of(on_posts(), replace(PROJECT, units=units))
    assert f"Scale {scale}" in texts(sheet.legend)
    lengths = [math.dist(*shape.points) for shape in sheet.plan.layers["joists"].items]
    assert lengths == pytest.approx([120 / ratio * 72] * 5)
    for arrow in sheet.plan.layers["spans"].items[1:4:2]:  # its heads are on the beams' centers
        along = (arrow.points[0][0] - sheet.plan.origin[0]) * ratio / 72
        assert abs(along - 60) == pytest.approx(58.25)


def test_a_plan_is_seen_from_above():
    members, frame = frame_of(on_posts())
    (sheet,) = PlanSet(members, Sheet(PROJECT), frame).sheets()
    found = (item for item in sheet.plan.layers["callouts"].items if isinstance(item, Text))
    at = {item.text.split(":")[0]: (item.x, item.y) for item in found}
    place = {named.label: at.get(named.name) for named in members}
    assert place["beam a"][0] < place["beam b"][0]
    assert place["post a2"][1] < place["post a1"][1]  # the model's y runs up the page


def test_the_dimensions_between_supports_add_up():
    (sheet,) = plans_of(on_posts(length=240, beams=(18, 110, 212.5)))
    level = [i.text for i in sheet.plan.layers["dimensions"].items if isinstance(i, Text)][:5]
    assert level == ["1'-7 3/4\"", "7'-8\"", "8'-6 1/2\"", "2'-1 3/4\"", "20'-0\""]


@pytest.mark.parametrize(
    ("places", "spacing", "detail"),
    [
        ((0, 16, 32, 48, 58), "at 16 in o.c.", "span 9'-8 1/2\""),
        ((0, 16, 32, 48, 72), "at 16 in o.c.", "widest gap 24 in"),
        ((0, 10, 23, 42, 57), "at 19 in o.c. max.", "span 9'-8 1/2\""),
        ((0, 19.2, 38.4, 57.6), "at 19.2 in o.c.", "span 9'-8 1/2\""),
    ],
)
def test_a_callout_hides_no_wide_gap(places, spacing, detail):
    (sheet,) = plans_of(on_posts(places=places))
    assert f"J1: 2x10 DF-L No.2 {spacing}" in said(sheet)
    assert any(text.endswith(detail) for text in said(sheet))


def test_a_member_that_fails_is_named_and_another_size_leaves_the_row():
    own = {"j0": {"loads": [line("L", 150)]}, "j2": {"size": "2x8"}}
    (sheet,) = plans_of(on_posts(), members=own)
    assert {JOISTS, "NG: J1", "J3: 2x8"} <= set(said(sheet))
    assert [shape.stroke for shape in sheet.plan.layers["joists"].items].count("ng") == 1


def test_a_post_from_above_is_a_point_load_and_a_pad_is_drawn():
    upper = turned(on_posts(), 0, shift=(0, 0, 66.5))
    upper = [replace(s, key=f"upper {s.key}", object=f"upper {s.key}") for s in upper]
    pad = box("Concrete footing", (-8, 12), (-8, 12), (-10, 0))
    pads = [pad, *(
        replace(turned([pad], 0, shift=(x, y, 0))[0], key=f"pad {x} {y}", object=f"pad {x} {y}")
        for x, y in ((116, 0), (0, 62), (116, 62))
    )]  # fmt: skip
    lower, _ = plans_of([*on_posts(), *upper, *pads])
    loads = [int(t.split()[1]) for t in said(lower) if re.fullmatch(r"P\d: \d+ lb", t)]
    # A quarter of 50 psf on 10 ft by 65.5 in, and up to 120 lb of timber.
    assert len(loads) == 4 and all(682 < load < 800 for load in loads)
    assert len(lower.plan.layers["footings"].items) >= 4 and is_clean(lower)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("draw", [generated.house, generated.deck])
def test_no_label_lies_on_another(draw, seed):
    building = draw(seed)
    plans = plans_of(turned(building.solids, 41 * seed), **building.settings)
    assert plans and all(map(is_clean, plans))


def test_a_large_floor_is_split_so_that_every_mark_has_room():
    bay = on_posts(places=range(0, 200, 24))
    solids = [
        replace(solid, key=f"{solid.key} {i} {j}", object=f"{solid.key} {i} {j}")
        for i in range(2)
        for j in range(8)
        for solid in turned(bay, 0, shift=(130 * i, 210 * j, 0))
    ]
    plans = plans_of(solids)
    assert any("part 2 of" in each.title for each in plans) and all(map(is_clean, plans))
    marks = [text.split(":")[0] for each in plans for text in said(each) if text[0] in "BP"]
    assert sorted(marks) == sorted(
        f"{k}{n + 1}" for k, c in (("B", 32), ("P", 64)) for n in range(c)
    )


def test_an_svg_is_to_scale_and_keeps_the_users_text(tmp_path):
    members, frame = frame_of(on_posts())
    frame = replace(frame, planes=(replace(frame.planes[0], name=HOSTILE[:24]),))
    (path,) = export_plans(members, PROJECT, tmp_path, frame)
    assert path.parent == tmp_path and path.suffix == ".svg"
    root = ElementTree.parse(path).getroot()
    assert root.get("width") == root.get("viewBox").split()[2] + "pt"
    found = [each.text for each in root.iter("{http://www.w3.org/2000/svg}text")]
    assert JOISTS in found and f"Framing plan: {HOSTILE[:24]}" in found
    assert path in export(members[:1], PROJECT, tmp_path, package=False).earlier


def test_without_ezdxf_nothing_is_written(tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "ezdxf", None)
    members, frame = frame_of(on_posts())
    with pytest.raises(InputError, match="pip install ezdxf"):
        export(members, PROJECT, tmp_path, frame, plans=["svg", "dxf"])
    assert list(tmp_path.iterdir()) == []
