"""glTF and GLB, through trimesh. By the format, lengths are meters and Y is up."""

from __future__ import annotations

import io
import json
from pathlib import Path
from typing import Any
from urllib.parse import unquote

from ..engine.base.errors import InputError
from ..engine.base.files import read_bytes
from ..engine.base.messages import shown
from . import limits
from .libraries import library
from .scene import Node, Scene, add_tree, mesh_of, read_as

_WITH_FACES = (4, 5)  # the modes of triangles and of strips; the lower ones are points and lines
_FAN = 6
# trimesh passes over these in silence, and members would vanish or lose their shape.
_UNREAD = {
    "KHR_draco_mesh_compression": "compression",
    "EXT_meshopt_compression": "compression",
    "KHR_meshopt_compression": "compression",
    "KHR_mesh_quantization": "quantization",
    "EXT_mesh_gpu_instancing": "GPU instances",
}


def read_gltf(data: bytes, folder: Path) -> Scene:
    load = library("trimesh.exchange.gltf").load_gltf
    scene = Scene(unit=1 / 0.0254, up="y", single=True)
    with read_as("a glTF"):
        header, stored = _unpacked(data)
        _refuse_unread(header)
        buffers = _buffers(header, stored, folder, limits.FILE_BYTES - len(data))
        nodes, meshes = header.get("nodes", []), header.get("meshes", [])
        # trimesh alters names to make them unique, and so gets numbers for names.
        parts = [
            (number, part)
            for number, mesh in enumerate(meshes)
            for part in mesh["primitives"]
            if part.get("mode", 4) in _WITH_FACES
        ]
        bare = {
            **header,
            "meshes": [{"name": f"m{i}", "primitives": [p]} for i, (_, p) in enumerate(parts)],
            "nodes": [
                {k: node[k] for k in ("matrix", "translation", "rotation", "scale") if k in node}
                for node in nodes
            ],
            "scene": 0,
            "scenes": [{"nodes": list(range(len(nodes)))}],
        }
        found = load(io.BytesIO(json.dumps(bare).encode()), buffers, skip_materials=True)
        painted: list[list[tuple[Any, Any, str | None]]] = [[] for _ in meshes]
        for i, (number, part) in enumerate(parts):
            material = header["materials"][part["material"]] if "material" in part else {}
            geometry = found["geometry"][f"m{i}"]
            painted[number].append((geometry["vertices"], geometry["faces"], material.get("name")))
        shapes = list(map(mesh_of, painted))
        matrices = {edge["frame_to"]: edge["matrix"] for edge in found["graph"]}
        tree = [Node(node.get("name", ""), matrices[str(i)]) for i, node in enumerate(nodes)]
        for node, own in zip(nodes, tree, strict=True):
            own.children = [tree[child] for child in node.get("children", ())]
            if "mesh" in node:
                own.mesh, own.mesh_name = shapes[node["mesh"]], meshes[node["mesh"]].get("name", "")
        roots = (header.get("scenes") or [{}])[header.get("scene", 0)].get("nodes", ())
        add_tree(scene, [tree[root] for root in roots])
    return scene


def _unpacked(data: bytes) -> tuple[dict[str, Any], bytes]:
    """The JSON, which has the names that trimesh drops, and the buffer that a GLB holds."""
    if not data.startswith(b"glTF"):
        return json.loads(data), b""
    if int.from_bytes(data[8:12], "little") > len(data):
        raise InputError("The file is cut short.")
    end = 20 + int.from_bytes(data[12:16], "little")
    return json.loads(data[20:end]), data[end + 8 :]


def _refuse_unread(header: dict[str, Any]) -> None:
    accessors, nodes = header.get("accessors", ()), header.get("nodes", ())
    limits.at_most(len(nodes), 10 * limits.SOLIDS, "groups and instances")
    limits.at_most(sum(abs(each["count"]) for each in accessors), 5 * limits.VERTICES, "values")
    parts = [part for mesh in header.get("meshes", ()) for part in mesh["primitives"]]
    corners = (accessors[p.get("indices", p["attributes"]["POSITION"])]["count"] for p in parts)
    limits.at_most(sum(corners) // 3, limits.TRIANGLES, "triangles")
    used = [_UNREAD[name] for name in header.get("extensionsUsed", ()) if name in _UNREAD]
    used += ("triangle fans" for part in parts if part.get("mode") == _FAN)
    used += ("sparse data" for p in parts if "sparse" in accessors[p["attributes"]["POSITION"]])
    used += ("skinning" for node in nodes if "skin" in node)
    weights = (each.get("weights", ()) for each in (*nodes, *header.get("meshes", ())))
    used += ("shape keys" for each in weights if any(each))
    if used:
        raise InputError(f"The file uses {used[0]}, which is not read. Export it without that.")


def _buffers(header: dict[str, Any], stored: bytes, folder: Path, room: int) -> dict[str, bytes]:
    """The data that the file refers to: only files in its own folder, and never its textures."""
    found, buffers = {}, header.get("buffers", ())
    limits.at_most(len(buffers), limits.LINKED_FILES, "data files")
    for number, buffer in enumerate(buffers):
        uri = buffer.get("uri")
        if uri and uri.startswith("data:"):
            continue
        buffer["uri"] = name = f"buffer{number}"
        if uri is None:
            found[name] = stored
            continue
        file = (folder / unquote(uri)).resolve()
        if ":" in uri or not file.is_relative_to(folder.resolve()):
            raise InputError(
                f"The file refers to {shown(uri)}, which is outside its folder and is not read. "
                "Export it as one .glb file."
            )
        if not file.is_file():
            raise InputError(f"The file needs {shown(unquote(uri))} beside it, which is missing.")
        room -= file.stat().st_size
        if room < 0:
            limit = limits.FILE_BYTES / 1e6
            raise InputError(f"With its data files it is larger than the limit of {limit:g} MB.")
        found[name] = read_bytes(file, limits.FILE_BYTES)
    return found
