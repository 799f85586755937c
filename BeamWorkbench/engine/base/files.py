"""Text and JSON files, however they were saved."""

from __future__ import annotations

import codecs
import json
import re
from pathlib import Path
from typing import Any

from . import limits
from .errors import InputError
from .messages import printable, shown

_MARKS = (  # UTF-32's first: one of them starts as UTF-16's does
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Accents, signs and quotes in UTF-8. Read as Windows-1252 they would be garbled in silence.
_UTF8_LETTER = re.compile(rb"[\xc2\xc3][\x80-\xbf]|\xe2\x80[\x80-\xbf]")


def read_bytes(path: str | Path, limit: int = limits.FILE_BYTES) -> bytes:
    try:
        with open(path, "rb") as file:
            data = file.read(limit + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"Cannot read {printable(str(path))}: {cause}.") from None
    if len(data) > limit:
        raise InputError(f"{printable(str(path))} is larger than the limit of {limit / 1e6:g} MB.")
    return data


def decode(data: bytes) -> str:
    """UTF-8, UTF-16 or UTF-32 as marked or evident, and otherwise Windows-1252."""
    if len(data) > limits.FILE_BYTES:
        raise InputError(f"The input is larger than the limit of {limits.FILE_BYTES / 1e6:g} MB.")
    encodings = [name for mark, name in _MARKS if data.startswith(mark)][:1]
    if not encodings and b"\0" in data[:2]:
        encodings = ["utf-16-be" if data[0] == 0 else "utf-16-le"]
    for encoding in encodings or ("utf-8", "cp1252"):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            if encoding == "utf-8" and _UTF8_LETTER.search(data):
                line = data.count(b"\n", 0, error.start) + 1
                raise InputError(
                    f"It is UTF-8, except for a character on line {line}. Retype that character."
                ) from None
            continue
        if "\0" not in text:
            return text.lstrip("\ufeff").rstrip("\x1a")
    raise InputError("The file is not text in UTF-8, UTF-16 or Windows-1252. Save it as UTF-8.")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found = dict(pairs)
    if len(found) < len(pairs):
        seen: set[str] = set()
        for key, _ in pairs:
            if key in seen:
                where = f" in {shown(found['name'])}" if "name" in found else ""
                raise InputError(f"The key {shown(key)} is given twice{where}. Keep one.")
            seen.add(key)
    return found


def _refuse_deep_nesting(text: str) -> None:
    """Before parsing, since the parser recurses."""
    between_strings = re.sub(r"\\.", "", text).split('"')[::2]
    depth = 0
    for bracket in re.sub(r"[^][{}]+", "", "".join(between_strings)):
        depth += 1 if bracket in "[{" else -1
        if depth > limits.NESTING:
            raise InputError(f"The nesting is deeper than the limit of {limits.NESTING} levels.")


def parse_json(data: bytes | str) -> Any:
    text = decode(data) if isinstance(data, bytes) else data
    if not text.strip():
        raise InputError("It is empty.")
    _refuse_deep_nesting(text)
    try:
        return json.loads(text, object_pairs_hook=_object, parse_int=_integer)
    except json.JSONDecodeError as error:
        place = f"line {error.lineno}, column {error.colno}"
        raise InputError(f"Not valid JSON at {place}: {_cause(text, error)}") from None
    except RecursionError:
        raise InputError(f"The nesting is deeper than {limits.NESTING} levels.") from None


def _integer(digits: str) -> int | float:
    return int(digits) if len(digits) < 30 else float(digits)


def _cause(text: str, error: json.JSONDecodeError) -> str:
    before, after = text[: error.pos].rstrip()[-2:], text[error.pos :][:40]
    if re.match(r",\s*[]}]", after) or (before.endswith(",") and after.startswith(("]", "}"))):
        return "remove the comma before the closing bracket."
    if after.startswith(("/", "#")):
        return "JSON has no comments. Put remarks in a member's notes."
    if after.startswith(("“", "”", "‘", "'")):
        return 'use straight double quotes (") around keys and text.'
    if re.fullmatch(r'\d"', before) and after.startswith('"'):
        return 'write an inch mark inside text as \\", or use "in".'
    return (
        f"{error.msg.removesuffix(' at')}, near {shown(after)}." if after else "it ends too soon."
    )
