"""The command as a process: how its text is encoded, and how it ends when it is stopped."""

from __future__ import annotations

import io
import os
import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cache

_ABORTED = (
    "The run was aborted by a library, most likely Qt, which writes the PDFs. There is no result. "
    "Install another version of PySide6, or remove it to use FreeCAD's."
)


def set_up_streams() -> None:
    """A file or a pipe gets UTF-8, and not Windows' code page. No letter turns into a "?"."""
    chosen = os.environ.get("PYTHONIOENCODING")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if chosen or stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def _stop(number: int, _: object) -> None:
    signal.signal(number, signal.SIG_IGN)  # a second one would cut the clearing up short
    raise SystemExit(128 + number)


@contextmanager
def stopping_cleanly() -> Iterator[None]:
    """A signal to end unwinds the stack, which stops FreeCAD and removes the drafts."""
    names = ("SIGTERM", "SIGHUP", "SIGBREAK")
    numbers = [getattr(signal, name) for name in names if hasattr(signal, name)]
    taken = []
    with suppress(ValueError):  # not the main thread
        for number in numbers:
            if signal.getsignal(number) == signal.SIG_DFL:  # nohup ignores SIGHUP
                signal.signal(number, _stop)
                taken.append(number)
    try:
        yield
    finally:
        for number in taken:
            signal.signal(number, signal.SIG_DFL)


@cache  # which keeps the handler alive
def explain_aborts(program: str, status: int) -> object:
    """On Windows abort() exits with 3, which would read as "no NG".

    The handler is set in C, because Python runs its own later, and abort() does not wait.
    """
    import ctypes

    from ..engine.base import drafts

    def end(*_: object) -> None:
        try:
            drafts.sweep_own()
            print(f"{program}: {_ABORTED}", file=sys.stderr, flush=True)
        finally:
            os._exit(status)

    handler = ctypes.CFUNCTYPE(None, ctypes.c_int)(end)
    with suppress(OSError, AttributeError):
        ctypes.CDLL("ucrtbase" if sys.platform == "win32" else None).signal(signal.SIGABRT, handler)
    return handler
