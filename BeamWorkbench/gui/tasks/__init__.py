"""The commands that ask before they act, each in FreeCAD's task panel."""
