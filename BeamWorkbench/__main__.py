import sys

from . import _python_trouble

if _python_trouble(in_freecad=False):
    print("beam-workbench:", _python_trouble(in_freecad=False), file=sys.stderr)
    sys.exit(2)  # Python's own status for a failed import is 1, which would read as NG

from .cli.main import main  # noqa: E402

sys.exit(main())
