"""The proxies of our objects. Saved files name this module and these classes: never rename them.

FreeCAD imports this at every start, so it imports nothing. All data is in plain properties.
"""

from __future__ import annotations


class Stateless:
    """FreeCAD 0.20 saves a proxy through one pair of these methods, and later ones the other."""

    def dumps(self) -> None:
        return None

    def loads(self, state: object) -> None:
        return None

    __getstate__ = dumps
    __setstate__ = loads


class Project(Stateless):
    """The group that holds the settings, and our other objects."""


class AreaLoad(Stateless):
    """A load per area on chosen members or decking."""


class Report(Stateless):
    """One member's result, mark and own keys."""


class Correction(Stateless):
    """The own keys of a solid that has no report."""
