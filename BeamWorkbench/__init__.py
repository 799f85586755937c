"""Timber beams and posts checked to the NDS, inside FreeCAD or from the command line."""

__version__ = "0.1.0"
