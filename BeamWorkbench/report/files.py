"""File names from users' text, and writing that never leaves half a file."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from ..engine.base.drafts import Drafts
from ..engine.base.messages import printable

_LONGEST = 80  # bytes: Windows allows a whole path 260 characters
_UNSAFE = re.compile(r'[<>:"/\\|?*]')
_DEVICE = re.compile(r"(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)", re.IGNORECASE)


def file_stem(name: str) -> str:
    """A name that every system takes for a plain, visible file in the folder at hand."""
    stem = _UNSAFE.sub("_", " ".join(printable(unicodedata.normalize("NFC", name)).split()))
    stem = stem.lstrip(". -~").encode()[:_LONGEST].decode(errors="ignore").rstrip(". ")
    return f"_{stem}" if _DEVICE.match(stem) else stem or "member"


def file_stems(names: Iterable[str], reserved: Iterable[str] = ()) -> list[str]:
    """Different even where letter case is ignored. A name that needs no change keeps its file."""
    wanted = [(name, file_stem(name)) for name in names]
    taken, stems = {_folded(stem) for stem in reserved}, [""] * len(wanted)
    for index in sorted(range(len(wanted)), key=lambda i: wanted[i][0] != wanted[i][1]):
        stem, number = wanted[index][1], 1
        while _folded(stem) in taken:
            number += 1
            stem = f"{wanted[index][1]} ({number})"
        taken.add(_folded(stem))
        stems[index] = stem
    return stems


def _folded(stem: str) -> str:
    return unicodedata.normalize("NFD", stem.upper().casefold())


@contextmanager
def writing() -> Iterator[Callable[[Path, bytes], None]]:
    """Gives a function that writes a draft. The drafts become the files once all are written."""
    drafts = Drafts()
    try:
        yield drafts.write
        drafts.commit()
    finally:
        drafts.close()
