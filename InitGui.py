# FreeCAD runs this with exec at every start of its window. The imports are light.
from BeamWorkbench import _python_trouble

if _python_trouble():
    from BeamWorkbench.gui import too_old

    too_old.install(_python_trouble())
else:
    from BeamWorkbench.gui import startup

    startup.install()
