"""STL, through trimesh. The format has no unit and no up axis, and names only in its text form."""

from __future__ import annotations

import io
import re
import warnings

from ..engine.base.errors import InputError
from . import limits
from .libraries import library
from .scene import Item, Scene, given, mesh_of, read_as

_HEADER, _TRIANGLE = 84, 50  # bytes


def read_stl(data: bytes) -> Scene:
    stl = library("trimesh.exchange.stl")
    count = int.from_bytes(data[_HEADER - 4 : _HEADER], "little")
    binary = len(data) == _HEADER + count * _TRIANGLE
    # trimesh would leave out a last solid that is cut short.
    if not (binary or data.rstrip(b" \t\r\n\0").rpartition(b"\n")[2].lower().count(b"endsolid")):
        raise InputError("The file is cut short, or it is not an STL file.")
    limits.at_most(count if binary else data.count(b"endfacet"), limits.TRIANGLES, "triangles")
    data = data if binary else re.sub(rb"(?i)facet +normal.*", b"facet", data)  # often no numbers
    scene = Scene(single=True)
    with read_as("an STL"), warnings.catch_warnings():
        warnings.simplefilter("error")  # an older numpy only warns of a number that it cannot read
        found = (stl.load_stl_binary if binary else stl.load_stl_ascii)(io.BytesIO(data))
        for each in found["geometry"].values() if "geometry" in found else [found]:
            name = "" if binary else given(each.get("metadata", {}).get("name"))
            scene.add(Item(mesh_of([(each["vertices"], each["faces"], "")]), name))
    return scene
