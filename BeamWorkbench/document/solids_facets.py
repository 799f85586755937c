"""The solids of a Mesh object: the closed bodies among its facets."""

from __future__ import annotations

from typing import Any

import FreeCAD
import numpy as np

from ..formats.bodies import bodies_of
from ..formats.shapes import as_drawn, place_name
from .solids_mesh import MM, NO_TRIANGLES, Mesh

MOST_FACETS = 500_000  # more are a scan or a terrain
Read = tuple[Any, list[Mesh]]  # what was read from, and what came of it


def facets_of(obj: Any, known: Read | None) -> Read:
    """What is `known` is given again if the facets are still the same."""
    if not 0 < obj.Mesh.CountFacets <= MOST_FACETS:
        return None, []
    mesh = obj.Mesh.copy()
    mesh.Placement = FreeCAD.Placement()
    points, facets = mesh.Topology
    vertices, triangles = np.array(points, float) / MM, np.array(facets, np.intp)
    state = hash((vertices.tobytes(), triangles.tobytes()))
    if known and isinstance(known[0], int) and known[0] == state:
        return known
    bodies = bodies_of(vertices, triangles)
    several = sum(body.closed for body in bodies) > 1
    found = []
    for body in bodies:
        if body.closed:
            name = place_name(body.vertices) if several else ""
            found.append(Mesh(name, obj, *as_drawn(body.vertices, body.triangles)))
        else:
            name = f"surface{place_name(body.vertices)}" if len(bodies) > 1 else ""
            found.append(Mesh(name, obj, body.vertices, NO_TRIANGLES, is_surface=True))
    return state, found
