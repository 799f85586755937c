# FreeCAD runs this with exec at every start of its window. The import is light.
from BeamWorkbench.gui import startup

startup.install()
