import json
import sys

import pytest
from support.jobs import FORMAT_1, POST, command, job, members
from support.published import REFERENCE_REPORTS, disagreements
from support.reports import pdf_pages

from BeamWorkbench import __version__

BARE = (sys.executable, "-S")  # no numpy and no Qt
WEAK = {"name": "Weak", "size": "2x6"}
UNLOADED = {"name": "Unloaded", "loads": []}
UNGRADED = {"name": "Ungraded", "material": "DF Utility"}
WRONG = {"name": "Wrong", "load_duration": 11.5}


def test_version():
    assert command("--version").stdout == f"beam-workbench {__version__}\n"


@pytest.mark.parametrize(
    "beams,status",
    [
        ([{}], 0),
        ([{}, WEAK, UNLOADED], 1),
        ([WEAK, WRONG], 2),
        ([{}, UNLOADED], 3),
        ([UNGRADED], 3),
    ],
)
def test_exit_status(beams, status):
    done = command("check", "-", "--json", stdin=job(*beams), python=BARE)
    assert (done.returncode, len(members(done))) == (status, len(beams))
    assert bool(done.stderr) == (status == 2)


def test_a_bad_member_is_named_and_does_not_stop_the_others():
    done = command("check", "-", "--json", stdin=job(WRONG, {}, {}, posts=[7]))
    found = members(done)
    assert {name: m["status"] for name, m in found.items()} == {
        "Wrong": "UNCHECKED", "B1": "OK", "B1 (beam 3)": "UNCHECKED", "P1": "UNCHECKED",
    }  # fmt: skip
    assert (found["Wrong"]["error"]["field"], found["Wrong"]["csi"]) == ("load_duration", None)
    assert "Wrong: load_duration: 11.5 is outside 0.9 to 2. Did you mean 1.15?" in done.stderr


def test_the_table_for_people():
    done = command("check", "-", stdin=job({"name": "B\x1b1"}, UNLOADED, posts=[POST]))
    lines = [line.split() for line in done.stdout.splitlines()]
    assert lines[1][:7] == ["B", "1", "OK", "0.82", "bending", "4x12", "11'-9\""]
    assert "Unloaded: The member carries no load" in done.stdout
    assert done.stdout.splitlines()[-1].startswith("2 OK, 0 NG, 1 unchecked")


def test_the_table_in_si_on_a_console_without_accents():
    given = job({"name": "Café"}, project={"units": "SI"})
    done = command("check", "-", stdin=given, env={"PYTHONIOENCODING": "ascii"})
    assert done.returncode == 0
    assert "3581 mm" in done.stdout


@pytest.mark.parametrize(
    "args,stdin,cause",
    [
        (["check", "missing.json"], "", "Cannot read missing.json"),
        (["check", "tests"], "", "Cannot read tests"),
        (["check", "-"], "{", "standard input: Not valid JSON"),
        (["check", "-"], "[]", "Expected an object"),
        (["check", "-"], {"format": 1}, "no members"),
        (["check", "-"], {"format": 2, "slabs": []}, "newer"),
        (["check", "-"], {"beam": []}, '"beams"'),
        (["check", "-"], {"beams": [0] * 50_001}, "limit of 50,000"),
        (["check", "-"], job(project={"paper": "A3"}), "project.paper"),
        (["check", "-", "--only", "B11"], job(), '"B1"'),
        (["check", "-", "--save", "a.FCStd"], job(), "--save"),
        (["check", "-", "--out", "LICENSE/reports"], job(), "--out"),
        (["size", "-", "--max-depth", "12"], job(), "no unit"),
        (["check"], "", "usage"),
    ],
)
def test_bad_input_prints_only_its_cause(args, stdin, cause):
    done = command(*args, "--json", stdin=stdin)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr
    assert "Traceback" not in done.stderr


def test_only_gives_the_same_result():
    given = job({}, WEAK, WRONG)
    done = command("check", "-", "--json", "--only", "B1", stdin=given)
    assert done.returncode == 0
    assert members(done) == {"B1": members(command("check", "-", "--json", stdin=given))["B1"]}


def test_materials_from_a_table_beside_the_job_or_on_the_command_line(tmp_path):
    (tmp_path / "ours.csv").write_bytes((FORMAT_1 / "materials.csv").read_bytes())
    own = {"material": "Test glulam", "size": "3.5x12"}
    (tmp_path / "job.json").write_text(json.dumps(job(own, materials="ours.csv")))
    beside = members(command("check", tmp_path / "job.json", "--json"))
    assert beside["B1"]["checks"]["bending"]["capacity"] == pytest.approx(2400 * 1.15)
    args = ("check", "-", "--json", "--materials", tmp_path / "ours.csv")
    assert members(command(*args, stdin=job(own))) == beside


def test_size_lists_options_that_pass():
    done = command("size", "-", "--json", "--max-depth", "10 in", stdin=job(WEAK, UNLOADED))
    found = members(done)
    assert (done.returncode, found["Unloaded"]["options"]) == (1, [])
    options = found["Weak"]["options"]
    tried = [{k: o[k] for k in ("size", "plies", "material")} | {"name": None} for o in options]
    again = members(command("check", "-", "--json", stdin=job(*tried))).values()
    assert options
    assert [(m["status"], m["csi"]) for m in again] == [("OK", o["csi"]) for o in options]
    assert all(m["d_in"] <= 10 for m in again)
    assert "Weak passes in these sizes" in command("size", "-", stdin=job(WEAK)).stdout


def test_reports_take_freecads_qt_where_this_python_has_none(tmp_path):
    done = command("check", "-", "--json", "--out", tmp_path / "é", stdin=job(), python=BARE)
    assert members(done)["B1"]["status"] == "OK"
    names = {path.name for path in (tmp_path / "é").iterdir()}
    assert names == {"B1.html", "B1.pdf", "package.pdf", "schedule.csv"}


def test_reports_without_any_qt(tmp_path):
    env = {"BEAM_WORKBENCH_FREECAD": str(tmp_path / "none")}
    done = command("check", "-", "--out", tmp_path, stdin=job(), python=BARE, env=env)
    assert {path.name for path in tmp_path.iterdir()} == {"B1.html", "schedule.csv"}
    assert done.returncode == 0
    assert "PDF" in done.stderr


def test_a_format_1_job_still_opens():
    done = command("check", FORMAT_1 / "job.json", "--json")
    found = members(done)
    assert (done.returncode, list(found)) == (0, ["Simple", "Every key", "Own", "Post"])
    assert not disagreements(found["Simple"], REFERENCE_REPORTS[1])
    for member in found.values():
        assert member["csi"] == max(check["csi"] for check in member["checks"].values())


def test_a_bare_slope_is_degrees_and_says_so():
    slopes = job({"name": "Bare", "slope": 45}, {"name": "Pitch", "slope": "12:12"})
    found = members(command("check", "-", "--json", stdin=slopes))
    assert found["Bare"]["csi"] == pytest.approx(found["Pitch"]["csi"])
    assert (found["Pitch"]["warnings"], len(found["Bare"]["warnings"])) == ([], 1)


def test_a_package_of_one_page_sheets(tmp_path):
    def text(name, *args):
        assert command("check", "-", "--out", tmp_path / name, *args, stdin=job()).returncode == 0
        return "".join(pdf_pages(tmp_path / name / "package.pdf"))

    full, short = text("full"), text("short", "--one-page")
    assert "Adjusted bending value" in full and "Adjusted bending value" not in short
    assert "Summary of checks" in short
    assert command("check", "-", "--one-page", stdin=job()).returncode == 2


def test_a_part_of_a_job_says_so_on_its_cover(tmp_path):
    done = command("check", "-", "--only", "B", "--out", tmp_path, stdin=job({}, {"name": "B"}))
    assert "1 of 2 members" in pdf_pages(tmp_path / "package.pdf")[0]
    assert "only 1 of 2 members" in done.stderr
