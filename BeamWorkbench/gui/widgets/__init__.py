"""The forms and views of the workbench: plain Qt widgets that know nothing of FreeCAD."""
