# FreeCAD runs this at every start, with or without its window. Both imports are light.
from BeamWorkbench.document import proxies, watch  # noqa: F401

watch.install()
