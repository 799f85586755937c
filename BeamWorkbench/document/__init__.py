"""FreeCAD without its GUI: reading solids, and the objects saved in a document."""
