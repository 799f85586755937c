"""Keys that are joined into sets."""

from __future__ import annotations


class Groups:
    def __init__(self) -> None:
        self._parent: dict[str, str] = {}

    def root(self, key: str) -> str:
        found = key
        while found in self._parent:
            found = self._parent[found]
        while key != found:
            self._parent[key], key = found, self._parent[key]
        return found

    def join(self, first: str, second: str) -> None:
        first, second = self.root(first), self.root(second)
        if first != second:
            self._parent[second] = first
