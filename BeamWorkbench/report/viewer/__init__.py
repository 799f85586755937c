"""The frame as one web page, for those who have no FreeCAD."""
