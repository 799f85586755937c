"""Links and bookmarks in a PDF. Qt writes neither, so they are appended as an update."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from .drawing import Drawing, Text
from .typesetting.metrics import one_line

_REFERENCE = rb"(\d+)\s+0\s+R"


class Place(NamedTuple):
    page: int  # from 1
    top: float = 0.0  # points below the paper's top edge


@dataclass
class Navigation:
    height: float  # of the paper
    places: dict[str, Place] = field(default_factory=dict)  # by the name that links give
    bookmarks: list[tuple[str, Place]] = field(default_factory=list)
    _links: list[list[tuple[str, str]]] = field(default_factory=list)  # by page: area, name

    def note_links(self, page: Drawing) -> None:
        """To be called for each page in turn."""
        found = []
        for x, y, item in page.walk():
            if isinstance(item, Text) and item.link:
                left, top, right, bottom = item.bounds
                edges = x + left, self.height - y - bottom, x + right, self.height - y - top
                found.append((" ".join(f"{edge:.1f}" for edge in edges), item.link))
        self._links.append(found)

    def added_to(self, data: bytes) -> bytes:
        """A PDF that is not laid out as Qt 5 and 6 do it stays as it is, without links."""
        try:
            update = _Update(data)
            catalog = update.body(update.root)
            kids = _found(rb"/Kids\s*\[([^]]*)", update.body(_referred("Pages", catalog)))
            pages = [int(number) for number in re.findall(_REFERENCE, kids)]
            for page, links in zip(pages, self._links, strict=True):
                if listed := " ".join(self._annotations(links, pages, update)):
                    body = re.sub(rb"/Annots\s+" + _REFERENCE, b"", update.body(page))
                    update.objects[page] = _with(body, f"/Annots [{listed}]")
            if self.bookmarks:
                outline = self._outline(pages, update)
                update.objects[update.root] = _with(catalog, f"/Outlines {outline} 0 R")
        except (LookupError, ValueError):
            return data
        return update.written()

    def _destination(self, place: Place, pages: list[int]) -> str:
        return f"/Dest [{pages[place.page - 1]} 0 R /XYZ null {self.height - place.top:.0f} null]"

    def _annotations(
        self, links: list[tuple[str, str]], pages: list[int], update: _Update
    ) -> Iterator[str]:
        for area, name in links:
            if name in self.places:
                to = self._destination(self.places[name], pages)
                link = f"/Type /Annot /Subtype /Link /Rect [{area}] /Border [0 0 0] {to}"
                yield f"{update.add(link)} 0 R"

    def _outline(self, pages: list[int], update: _Update) -> int:
        count, root = len(self.bookmarks), update.size
        update.add(f"/Type /Outlines /First {root + 1} 0 R /Last {root + count} 0 R /Count {count}")
        for number, (title, place) in enumerate(self.bookmarks, root + 1):
            entries = f"/Title <feff{one_line(title).encode('utf-16-be').hex()}> /Parent {root} 0 R"
            entries += f" /Prev {number - 1} 0 R" * (number > root + 1)
            entries += f" /Next {number + 1} 0 R" * (number < root + count)
            update.add(f"{entries} {self._destination(place, pages)}")
        return root


def _found(pattern: bytes, data: bytes) -> bytes:
    if match := re.search(pattern, data, re.DOTALL):
        return match[1]
    raise LookupError(pattern)


def _referred(key: str, body: bytes) -> int:
    return int(_found(rb"/%b\s+%b" % (key.encode(), _REFERENCE), body))


def _with(dictionary: bytes, entry: str) -> bytes:
    return dictionary.replace(b"<<", f"<< {entry} ".encode(), 1)


class _Update:
    """New and changed objects, with a cross-reference section of their own (ISO 32000, 7.5.6)."""

    def __init__(self, data: bytes) -> None:
        self._data = data
        self._start = int(_found(rb"startxref\s+(\d+)\s+%%EOF\s*$", data[-64:]))
        table, _, rest = data[self._start :].partition(b"trailer")
        self._offsets = [int(each) for each in re.findall(rb"(\d{10}) \d{5} [nf]", table)]
        self._trailer = _found(rb"(<<.*>>)", rest)
        self.size, self.root = len(self._offsets), _referred("Root", self._trailer)
        self.objects: dict[int, bytes] = {}

    def body(self, number: int) -> bytes:
        start = self._offsets[number]
        whole = self._data[start : self._data.index(b"endobj", start)]
        return _found(rb"^\s*%d 0 obj\s*(<<.*>>)" % number, whole)

    def add(self, entries: str) -> int:
        self.objects[self.size] = f"<< {entries} >>".encode()
        self.size += 1
        return self.size - 1

    def written(self) -> bytes:
        data, table = bytearray(self._data + b"\n"), [b"xref\n0 1\n0000000000 65535 f \n"]
        for number, body in sorted(self.objects.items()):
            table.append(b"%d 1\n%010d 00000 n \n" % (number, len(data)))
            data += b"%d 0 obj\n%b\nendobj\n" % (number, body)
        trailer = re.sub(rb"/Size\s+\d+", b"/Size %d" % self.size, self._trailer)
        trailer = _with(trailer, f"/Prev {self._start}")
        end = b"trailer\n%b\nstartxref\n%d\n%%%%EOF\n" % (trailer, len(data))
        return bytes(data) + b"".join(table) + end
