"""Frames from other programs: mesh files, IFC and the frame file, read with no FreeCAD."""
