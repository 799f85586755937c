import pytest
from support.jobs import FORMAT_1

from BeamWorkbench.engine.base import limits
from BeamWorkbench.engine.base.errors import InputError, OutOfScopeError
from BeamWorkbench.engine.base.files import parse_json, read_bytes
from BeamWorkbench.engine.materials.catalog import Catalog
from BeamWorkbench.engine.materials.material_csv import read_materials

TABLE = (FORMAT_1 / "materials.csv").read_text("utf-8")
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_usual_encoding(encoding):
    assert parse_json('{"café": "12’-0”"}\r\n'.encode(encoding)) == {"café": "12’-0”"}
    assert read_materials(TABLE.encode(encoding))[1]["name"] == "Test Épinette"


@pytest.mark.parametrize(
    "data,cause",
    [
        (b" ", "empty"),
        (b'{"name": "B1", "size": 1, "size": 2}', '"size" is given twice in "B1"'),
        (b'{"a": 1,\n}', "remove the comma"),
        (b'{\n// note\n"a": 1}', "line 2.*no comments"),
        ("{“a”: 1}".encode(), "straight double quotes"),
        (b'{"bearing": "3""}', "inch mark"),
        (b'{"a": [1', "ends too soon"),
        (b"[" * 100_000, "nesting"),
        ('["café",\n"'.encode() + b'\xe9"]', "character on line 2"),
        (b"PK\x03\x04\x00\x00", "not text"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_json_names_its_cause(data, cause):
    with pytest.raises(InputError, match=cause):
        parse_json(data)


def test_brackets_in_text_are_no_nesting():
    assert parse_json('["\\"' + "[" * 99 + '"]') == ['"' + "[" * 99]


def test_a_file_past_the_limit_is_refused(tmp_path):
    with (tmp_path / "big").open("wb") as file:
        file.truncate(limits.FILE_BYTES + 1)
    with pytest.raises(InputError, match="limit of 32 MB"):
        read_bytes(tmp_path / "big")


def test_a_users_material_gives_its_values():
    lvl = Catalog(read_materials(TABLE)).find("test lvl")
    values = lvl.values(lvl.section("1.75x14"))
    assert (values.kind, values.Fb, values.E, values.density) == ("scl", 2600, 1.9e6, 42.5)
    assert (values.volume_exponent, values.volume_cap, values.shear_free_E) == (0.136, 1.18, True)


def test_a_users_lumber_is_for_its_size_class():
    lumber = Catalog(read_materials(TABLE)).find("Test Épinette")
    assert lumber.values(lumber.section("2x6")).size_grade == "No.2"
    with pytest.raises(OutOfScopeError, match="2 to 4 in thick"):
        lumber.values(lumber.section("6x6"))


EUROPEAN = TABLE.replace(",", ";").replace(".", ",")


@pytest.mark.parametrize(
    "text",
    [
        EUROPEAN,
        EUROPEAN.replace("2600", "2.600").replace("1900000", "1.900.000"),
        TABLE.replace("2600", '"2,600"').replace("1900000", "1.9E+06"),
        TABLE.replace(",", "\t").replace("\n", "\r"),
        "sep=;\nOur materials;;\n\n" + EUROPEAN.replace("\n", "\r\n;;;\r\n"),
        TABLE.replace("name,type,Fb,", " Name , TYPE ,Fb (psi),").replace("Fc_perp", "Fc⊥"),
        TABLE.replace(",Fv,", ",Fv [psi],").replace("\n", ",,\n"),
        TABLE.replace("\n", ",checked\n").replace("source,checked", "source,Remarks"),
    ],
    ids=range(8),
)
def test_a_table_as_spreadsheets_save_it(text):
    assert read_materials(text) == read_materials(TABLE)


@pytest.mark.parametrize(
    "old,new,cause",
    [
        ("2600", "17.9", "line 2, Fb: .*unit"),
        ("2600", "2,600", "line 2"),
        ("966000", "1900000", "line 2, Emin"),
        ("0.136", "", "line 2, depth_exponent: .*required"),
        ("2400,1850", "2400,", "line 4, Fb_neg: .*required"),
        ("Emin", "Emim", '"Emin"'),
        ("Ft", "Fb", "Fb is given twice"),
        ("Test glulam", "test lvl", "already names"),
        ("Test glulam", "DF #2", "already names"),
    ],
)
def test_a_bad_table_names_its_cause(old, new, cause):
    with pytest.raises(InputError, match=cause):
        read_materials(TABLE.replace(old, new))
