"""Plain geometry to members, supports and the load path. Knows neither FreeCAD nor Qt."""
