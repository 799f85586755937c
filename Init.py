# FreeCAD runs this at every start, with or without its window. The imports are light.
import FreeCAD

from BeamWorkbench import _python_trouble

if _python_trouble():
    FreeCAD.Console.PrintError(_python_trouble() + "\n")
else:
    from BeamWorkbench.document import proxies, watch  # noqa: F401

    watch.install()
