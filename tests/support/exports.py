"""Writes solids as the files that SketchUp and Blender export, in inches unless told otherwise.

These writers share no code with the libraries that read the files back.
"""

import json
import struct
from typing import NamedTuple
from xml.sax.saxutils import quoteattr

import numpy as np

Y_UP = np.array([(1.0, 0, 0), (0, 0, 1), (0, -1, 0)])
METER = 0.0254


class Thing(NamedTuple):
    name: str
    vertices: np.ndarray
    triangles: np.ndarray
    material: str = ""


def things(solids, scale=1.0, up="z"):
    turn = Y_UP if up == "y" else np.eye(3)
    return [Thing(s.label, s.vertices @ turn.T * scale, s.triangles) for s in solids]


def soup(thing):
    """Each triangle has vertices of its own."""
    corners = thing.vertices[thing.triangles].reshape(-1, 3)
    return thing._replace(vertices=corners, triangles=np.arange(len(corners)).reshape(-1, 3))


def two_sided(thing):
    return thing._replace(triangles=np.vstack([thing.triangles, thing.triangles[:, ::-1]]))


def scrambled(thing, seed=1, reverse=0.3):
    """In no order, with some faces reversed."""
    chance = np.random.default_rng(seed)
    triangles = chance.permutation(thing.triangles)
    flip = chance.random(len(triangles)) < reverse
    return thing._replace(triangles=np.where(flip[:, None], triangles[:, ::-1], triangles))


def joined(parts, name="Frame"):
    starts = np.cumsum([0, *(len(each.vertices) for each in parts)])
    triangles = [each.triangles + start for each, start in zip(parts, starts, strict=False)]
    return Thing(name, np.vstack([each.vertices for each in parts]), np.vstack(triangles))


def welded(thing):
    """As Blender's Merge by Distance leaves it: a face that two bodies have is there once."""
    _, first, same = np.unique(
        thing.vertices.round(6) + 0.0, axis=0, return_index=True, return_inverse=True
    )
    triangles = same.ravel()[thing.triangles]
    kept = np.sort(np.unique(np.sort(triangles), axis=0, return_index=True)[1])
    return thing._replace(vertices=thing.vertices[first], triangles=triangles[kept])


def obj(parts, sketchup=False):
    lines, start = ["mtllib missing.mtl"], 1
    for number, (name, vertices, faces, material) in enumerate(parts, 1):
        lines += [
            f"g Mesh{number} {name.replace(' ', '_')} Frame Model" if sketchup else f"o {name}"
        ]
        lines += [f"v {x:.6f} {y:.6f} {z:.6f}" for x, y, z in vertices]
        lines += ["vt 0 0", "vn 0 0 1", f"usemtl {material or 'Material'}", "s off"]
        lines += ["f " + " ".join(f"{start + i}/{number}/{number}" for i in f) for f in faces]
        start += len(vertices)
    return "\n".join(lines).encode()


def stl(parts):
    whole = joined(parts)
    rows = np.zeros(len(whole.triangles), [("n", "<f4", 3), ("v", "<f4", (3, 3)), ("a", "<u2")])
    rows["v"] = whole.vertices[whole.triangles]
    return b"solid, though binary".ljust(80) + struct.pack("<I", len(rows)) + rows.tobytes()


def text_stl(parts):
    lines = []
    for name, vertices, triangles, _ in parts:
        lines.append(f"solid {name}")
        for corners in vertices[triangles]:
            lines += ["facet normal 0 0 0", "outer loop"]
            lines += [f"vertex {x:e} {y:e} {z:e}" for x, y, z in corners]
            lines += ["endloop", "endfacet"]
        lines.append(f"endsolid {name}")
    return "\n".join(lines).encode()


def _instances(parts):
    """Each thing as a mirrored instance of a component whose origin is its first vertex."""
    for thing in parts:
        matrix = np.diag([-1.0, 1, 1, 1])
        matrix[:3, 3] = thing.vertices[0]
        local = (thing.vertices - thing.vertices[0]) * (-1, 1, 1)
        yield thing._replace(vertices=local, triangles=thing.triangles[:, ::-1]), matrix


def gltf(parts):
    """The JSON and its buffer."""
    header = {"asset": {"version": "2.0"}, "scene": 0, "scenes": [{"nodes": [len(parts)]}]}
    header |= {key: [] for key in ("nodes", "meshes", "accessors", "bufferViews", "materials")}
    data = b""
    for i, (thing, matrix) in enumerate(_instances(parts)):
        for array, kind, shape in (
            (thing.vertices.astype("<f4"), 5126, "VEC3"),
            (thing.triangles.astype("<u4").ravel(), 5125, "SCALAR"),
        ):
            view = {"bufferView": len(header["bufferViews"]), "count": len(array)}
            header["accessors"].append({**view, "componentType": kind, "type": shape})
            place = {"byteOffset": len(data), "byteLength": array.nbytes}
            header["bufferViews"].append({"buffer": 0, **place})
            data += array.tobytes()
        part = {"attributes": {"POSITION": 2 * i}, "indices": 2 * i + 1, "material": i}
        header["materials"].append({"name": thing.material or "Material"})
        header["meshes"].append({"name": f"Cube.{i:03}", "primitives": [part]})
        header["nodes"].append({"name": thing.name, "mesh": i, "matrix": matrix.T.ravel().tolist()})
    header["nodes"].append({"name": "Frame", "children": list(range(len(parts)))})
    return {**header, "buffers": [{"byteLength": len(data)}]}, data


def packed(header, data):
    text = json.dumps(header).encode()
    text += b" " * (-len(text) % 4)
    chunks = struct.pack("<I4s", len(text), b"JSON") + text
    chunks += struct.pack("<I4s", len(data), b"BIN\0") + data
    return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks)) + chunks


def glb(parts):
    return packed(*gltf(parts))


def _numbers(array):
    return " ".join(f"{x:.9g}" for x in np.ravel(array))


def dae_geometry(number, vertices, faces):
    counts = " ".join(str(len(face)) for face in faces)
    tag, counted = ("triangles", "") if set(counts) <= {"3", " "} else ("polylist", counts)
    return f"""<geometry id="G{number}"><mesh><source id="S{number}">
      <float_array id="A{number}" count="{np.size(vertices)}">{_numbers(vertices)}</float_array>
      <technique_common><accessor count="{len(vertices)}" source="#A{number}" stride="3">
        <param name="X" type="float"/><param name="Y" type="float"/><param name="Z" type="float"/>
      </accessor></technique_common></source>
      <vertices id="V{number}"><input semantic="POSITION" source="#S{number}"/></vertices>
      <{tag} count="{len(faces)}" material="Material2">
        <input offset="0" semantic="VERTEX" source="#V{number}"/>
        {counted and f"<vcount>{counted}</vcount>"}<p>{_numbers([i for f in faces for i in f])}</p>
      </{tag}></mesh></geometry>"""


def dae_file(geometries, components, nodes, asset='<unit meter="0.0254"/><up_axis>Z_UP</up_axis>'):
    return f"""<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
    <COLLADA xmlns="http://www.collada.org/2005/11/COLLADASchema" version="1.4.1">
      <asset>{asset}</asset>
      <library_visual_scenes><visual_scene id="ID1"><node name="SketchUp">{nodes}</node>
      </visual_scene></library_visual_scenes>
      <library_nodes>{components}</library_nodes>
      <library_geometries>{geometries}</library_geometries>
      <library_materials><material id="M" name="Wood_Cherry"><instance_effect url="#E"/></material>
      </library_materials>
      <library_effects><effect id="E"><profile_COMMON><technique sid="COMMON"><lambert><diffuse>
        <color>1 1 1 1</color></diffuse></lambert></technique></profile_COMMON></effect>
      </library_effects>
      <scene><instance_visual_scene url="#ID1"/></scene>
    </COLLADA>""".encode()


def dae_instance(name, component, matrix):
    inner = f'<matrix>{_numbers(matrix)}</matrix><instance_node url="#{component}"/>'
    return f"<node name={quoteattr(name)}>{inner}</node>"


def dae(parts, **keys):
    """In SketchUp's layout: each component is a node in a library."""
    geometries = components = nodes = ""
    for i, (thing, matrix) in enumerate(_instances(parts)):
        geometries += dae_geometry(i, thing.vertices, thing.triangles)
        paint = '<instance_material symbol="Material2" target="#M"/>' * bool(thing.material)
        components += (
            f'<node id="C{i}" name={quoteattr(thing.name)}><instance_geometry url="#G{i}">'
            f"<bind_material><technique_common>{paint}</technique_common></bind_material>"
            "</instance_geometry></node>"
        )
        nodes += dae_instance(f"instance_{i}", f"C{i}", matrix)
    return dae_file(geometries, components, nodes, **keys)


def ifc(parts, kinds=None, unit="#3", more=""):
    """IFC4, in millimeters. Element i is entity 100 + 10i."""
    lines = [
        "#1=IFCCARTESIANPOINT((0.,0.,0.));#2=IFCAXIS2PLACEMENT3D(#1,$,$);",
        "#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);#8=IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.);",
        f"#4=IFCUNITASSIGNMENT(({unit and unit + ','}#8));#7=IFCLOCALPLACEMENT($,#2);",
        "#5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,#2,$);",
        f"#6=IFCPROJECT('{'P':0>22}',$,'Project',$,$,$,$,(#5),#4);",
    ]
    for i, (name, vertices, triangles, material) in enumerate(parts):
        n, kind = 100 + 10 * i, (kinds or {}).get(name, "BUILDINGELEMENTPROXY")
        points = ",".join(f"({x:.6f},{y:.6f},{z:.6f})" for x, y, z in vertices)
        faces = ",".join(f"({a},{b},{c})" for a, b, c in triangles + 1)
        name = name.replace("'", "''")
        lines += [
            f"#{n}=IFC{kind}('{i:022}',$,'{name}',$,$,#7,#{n + 1},$,$);",
            f"#{n + 1}=IFCPRODUCTDEFINITIONSHAPE($,$,(#{n + 2}));",
            f"#{n + 2}=IFCSHAPEREPRESENTATION(#5,'Body','Tessellation',(#{n + 3}));",
            f"#{n + 3}=IFCTRIANGULATEDFACESET(#{n + 4},$,.T.,({faces}),$);",
            f"#{n + 4}=IFCCARTESIANPOINTLIST3D(({points}));",
        ]
        if material:
            lines.append(f"#{n + 5}=IFCMATERIAL('{material}',$,$);")
            lines.append(f"#{n + 6}=IFCRELASSOCIATESMATERIAL('1{i:021}',$,$,$,(#{n}),#{n + 5});")
    head = "FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('IFC4'));"
    body = "\n".join([*lines, more])
    return (
        f"ISO-10303-21;\nHEADER;{head}ENDSEC;\nDATA;\n{body}\nENDSEC;\nEND-ISO-10303-21;".encode()
    )


def frame_file(parts, settings):
    solids = [
        {"id": str(101 + i), "label": name, "vertices": v.tolist(), "triangles": t.tolist()}
        for i, (name, v, t, _) in enumerate(parts)
    ]
    return {"format": 1, "settings": settings, "solids": solids}
