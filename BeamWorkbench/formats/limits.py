"""The most that a mesh, an IFC file or a frame file may hold. Each is far above a house's needs."""

from __future__ import annotations

from ..engine.base.limits import at_most

__all__ = ["at_most"]

FILE_BYTES = 200_000_000  # with the files that it refers to
LINKED_FILES = 100
SOLIDS = 50_000  # and as many objects, counting each instance
TRIANGLES = 2_000_000  # counting each instance
VERTICES = 3 * TRIANGLES
CORNERS = 1_000  # of one face
NESTING = 50  # of groups and instances
HINTS = 20  # of one solid
SECONDS = 900  # that IfcOpenShell may take
COORDINATE = 1e12  # in the file's own unit
