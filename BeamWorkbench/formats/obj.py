"""Wavefront OBJ, through trimesh. The format has no unit and no up axis."""

from __future__ import annotations

import io
import re
import warnings
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice, pairwise

from ..engine.base.errors import InputError
from . import limits
from .libraries import library
from .polygons import triangulated
from .scene import Item, Scene, cleaned, given, mesh_of, read_as

_NAMING = re.compile(r"^(o|g|usemtl)(?:[ \t]+(.*))?$", re.MULTILINE)
_INCHES = {
    b"inches": 1.0, b"feet": 12.0, b"millimeters": 1 / 25.4, b"centimeters": 1 / 2.54,
    b"meters": 1 / 0.0254,
}  # fmt: skip
_UNIT = re.compile(rb"# File units = (%s)" % b"|".join(_INCHES))  # as SketchUp notes it
_SKETCHUP = re.compile(r"Mesh\d+ (.*?) ?Model")  # its groups, from the innermost out


def read_obj(data: bytes) -> Scene:
    load = library("trimesh.exchange.obj").load_obj
    text, runs = _numbered(_plain(data))
    stated = _UNIT.search(data[:1000])
    scene, parts, texts = Scene(), defaultdict(list), text.split("\no ")
    with read_as("an OBJ"), warnings.catch_warnings():
        warnings.simplefilter("error")  # an older numpy only warns of a number that it cannot read
        found = load(
            io.StringIO(text), skip_materials=True, split_objects=True, group_material=False
        )
        for number in (number for number, run in enumerate(texts) if "\nf " in run):
            # An older trimesh gives a lone mesh bare.
            mesh = found["geometry"][str(number)] if "geometry" in found else found
            vertices, (*names, material) = mesh["vertices"], runs[number]
            triangles = triangulated(vertices, _polygons(mesh["faces"].tolist(), texts[number]))
            parts[tuple(names)].append((vertices, triangles, material))
    scene.unit = _INCHES[stated[1]] if stated else None
    for (name, group), own in parts.items():
        label, within, hints = _names(name, group)
        scene.add(Item(mesh_of(own), label, group=within, hints=hints))
    return scene


def _plain(data: bytes) -> str:
    try:
        text = data.decode("utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig")
    except UnicodeDecodeError:
        text = data.decode("cp1252", "replace")
    text = re.sub(r"\r\n?", "\n", text).replace("\\\n", " ").replace("\t", " ")
    text = "\n" + re.sub(r"(?m)^ +", "", text) + "\n"
    limits.at_most(text.count("\nf "), limits.TRIANGLES, "faces")
    limits.at_most(text.count("\nv "), limits.VERTICES, "vertices")
    if "\nsurf " in text:
        raise InputError("The file has free-form surfaces. Export it again as polygons.")
    back = re.search(r"\nf [^\n#]*-", text)
    if back and text.rfind("\nv ") > back.start():  # trimesh would count from the file's end
        raise InputError(
            "The file's faces count their vertices backward. Export it again without relative "
            "indexes, or as glTF."
        )
    return text


def _numbered(text: str) -> tuple[str, list[tuple[str, str, str]]]:
    """trimesh joins a run's object, group and material into one name, so each gets a number."""
    runs = [("", "", "")]

    def number(line: re.Match[str]) -> str:
        name, group, material = runs[-1]
        said = line[2] or ""
        # Blender writes nothing for an object with no material.
        after = {"o": (said, "", ""), "g": (name, said, material)}
        runs.append(after.get(line[1], (name, group, said)))
        return f"o {len(runs) - 1}"

    text = _NAMING.sub(number, text)
    limits.at_most(len(runs), 10 * limits.SOLIDS, "groups")
    # Normals and textures would only pull the vertices apart.
    return "o 0" + re.sub(r"/\S*|#.*|\nv[nt] .*", "", text), runs


def _polygons(faces: list[list[int]], run: str) -> Iterator[list[int]]:
    """Where a run's faces differ in their count of corners, trimesh has cut them into fans."""
    counts = [len(line.split()) for line in re.findall(r"\nf (.*)", run)]
    if min(counts) < 3:
        raise ValueError("a face has fewer than three corners")
    if len(set(counts)) == 1 and len(faces) == len(counts):
        yield from faces
        return
    fans = iter(faces)
    for count in counts:
        first, *rest = islice(fans, count - 2)
        yield first + [
            next((v for v in t[::-1] if v not in last), t[2])
            for last, t in pairwise([first, *rest])
        ]


def _names(name: str, group: str) -> tuple[str, str, tuple[str, ...]]:
    """A label, a group and hints."""
    if not name and (nested := _SKETCHUP.fullmatch(group.strip())):
        own, *outer = nested[1].split() or [""]
        return cleaned(own or group.split()[0]), next(filter(None, map(given, outer)), ""), ()
    if given(name) and given(group) and not group.startswith(name):
        return given(group), given(name), ()
    return given(name) or given(group) or cleaned(name or group), "", ()
