"""The command line: arguments in, then text and an exit status out."""

from __future__ import annotations

import argparse
import atexit
import gc
import json
import os
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from .. import __version__
from ..api.request import Outcome, Request
from ..api.run import (
    FRAME,
    MODEL_SUFFIXES,
    embed_files,
    is_frame_file,
    model_request,
    run,
    sizing_keywords,
)
from ..engine.base import limits
from ..engine.base.errors import InputError
from ..engine.base.files import parse_json, read_bytes
from ..engine.base.messages import printable
from . import process

PROGRAM = "beam-workbench"
BAD_INPUT = 2
DEBUG = "BEAM_WORKBENCH_DEBUG"

_OTHER_FILES = {
    (".skp", ".kmz"): "Export the model from SketchUp as COLLADA (.dae), and check that file.",
    (".blend", ".fbx", ".3ds", ".3dm", ".ply"): "Export the model as glTF (.glb), and check that.",
    (".ifczip", ".zae", ".zip"): "Unpack the archive, and check the model that is in it.",
    (".dxf", ".dwg", ".iges", ".igs"): (
        "Import the file into FreeCAD, and save it as .FCStd or export it as .step."
    ),
}
_STATUSES = (
    "CSI (combined stress index) is demand over capacity; above 1 a member is NG (not good). "
    "Exit status: 0 all OK; 1 any NG; 2 bad input or usage; 3 no NG, but something unchecked."
)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        PROGRAM, description="Checks timber beams and posts to the NDS (ASD).", epilog=_STATUSES
    )
    parser.add_argument("--version", action="version", version=f"{PROGRAM} {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    check, size = (
        commands.add_parser(name, help=text, description=text, epilog=_STATUSES, allow_abbrev=False)
        for name, text in (
            ("check", "Check each member of a job or a model."),
            ("size", "List the sizes that pass for each member, lightest first."),
        )
    )
    for command in (check, size):
        add = command.add_argument
        add(
            "file",
            metavar="FILE",
            help="a job or a frame file (.json, or - for standard input), or a model (.FCStd, "
            ".step, .ifc, .dae, .glb, .gltf, .obj, .stl)",
        )
        add("--json", action="store_true", help="print the result as JSON, and nothing else")
        add("--settings", metavar="FILE", help="materials and loads for a model")
        add("--materials", metavar="CSV", action="append", default=[], help="your own materials")
        add(
            "--only",
            metavar="LABEL",
            action="append",
            default=[],
            help="just this member, by its label, mark or name; may be repeated",
        )
    check.add_argument("--out", metavar="DIR", help="write the reports into this folder")
    length = check.add_mutually_exclusive_group()
    length.add_argument(
        "--one-page",
        action="store_true",
        help="give each member one page in package.pdf, not just the worst of each group",
    )
    length.add_argument(
        "--full", action="store_true", help="give every member its full working in package.pdf"
    )
    check.add_argument(
        "--work",
        metavar="LABEL",
        action="append",
        default=[],
        help="give this member its full working in package.pdf; may be repeated",
    )
    check.add_argument(
        "--plans",
        choices=("svg", "dxf"),
        type=str.lower,
        action="append",
        default=[],
        help="also write a model's framing plans in this format; may be repeated",
    )
    check.add_argument(
        "--save", metavar="OUT.FCStd", help="save a copy of the model with its reports"
    )
    size.add_argument("--grades", action="store_true", help="try the species' other grades too")
    size.add_argument("--engineered", action="store_true", help="try glulam, LVL, LSL and PSL too")
    size.add_argument("--max-depth", metavar="LENGTH", help='no deeper than this, such as "12 in"')
    return parser


@contextmanager
def _about(file: str) -> Iterator[None]:
    """Names the file in an error that does not."""
    try:
        yield
    except InputError as error:
        if file in str(error) or error.field.startswith(("--", "BEAM_")):
            raise
        raise InputError(str(error), file) from None


def _load(file: str, materials: Sequence[str]) -> dict[str, Any]:
    data = sys.stdin.buffer.read(limits.FILE_BYTES + 1) if file == "-" else read_bytes(file)
    return embed_files(parse_json(data), Path(file).parent, materials)


def _reports(args: argparse.Namespace) -> dict[str, Any]:
    for option in ("one-page", "full", "work", "plans"):
        if getattr(args, option.replace("-", "_")) and args.out is None:
            raise InputError("This option is for the reports, so it needs --out.", f"--{option}")
    return {"one_page": args.one_page, "full": args.full, "worked": args.work, "plans": args.plans}


def _request(args: argparse.Namespace) -> Request:
    wanted: dict[str, Any] = {"table": not args.json}
    if args.command == "size":
        wanted["sizing"] = sizing_keywords(args.grades, args.engineered, args.max_depth)
    else:
        wanted |= _reports(args)
    for name in ("out", "save"):
        if getattr(args, name, None) is not None:
            wanted[name] = os.path.abspath(getattr(args, name))
    if Path(args.file).suffix.lower() in MODEL_SUFFIXES:
        return model_request(os.path.abspath(args.file), _settings(args), args.only, **wanted)
    for suffixes, advice in _OTHER_FILES.items():
        if Path(args.file).suffix.lower() in suffixes:
            raise InputError(advice)
    data = _load(args.file, args.materials)
    if is_frame_file(data):
        name = FRAME if args.file == "-" else os.path.abspath(args.file)
        return model_request(name, _settings(args), args.only, frame=data, **wanted)
    for option, instead in (
        ("settings", "holds its own"),
        ("save", "has no document to save"),
        ("plans", "has no framing plan"),
    ):
        if getattr(args, option, None) not in (None, []):
            raise InputError(
                f"This option is for a model or a frame file. A job {instead}.", f"--{option}"
            )
    return Request(job=data, only=args.only, **wanted)


def _settings(args: argparse.Namespace) -> dict[str, Any] | None:
    try:
        if args.settings is not None:
            return _load(args.settings, args.materials)
    except InputError as error:
        raise InputError(str(error), f"--settings {args.settings}") from None
    return embed_files({}, Path(), args.materials) or None


def _tell(message: str) -> None:
    print(f"{PROGRAM}: {printable(message)}", file=sys.stderr)


def _print(outcome: Outcome, as_json: bool) -> None:
    indent = 2 if sys.stdout.isatty() else None
    text = json.dumps(outcome.result, indent=indent, allow_nan=False) if as_json else outcome.table
    try:
        print(text, flush=True)
    except BrokenPipeError:  # the reader has seen enough; keep Python from flushing again
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def main(argv: Sequence[str] | None = None) -> int:
    if argv is None:  # the process is ours, and nearly all that it makes lives to its end
        gc.set_threshold(1_000_000)
        atexit.register(gc.freeze)
    process.set_up_streams()
    args = _parser().parse_args(argv)
    if sys.platform == "win32" or getattr(args, "out", None):
        process.explain_aborts(PROGRAM, BAD_INPUT)
    name = "standard input" if args.file == "-" else Path(args.file).name
    try:
        with process.stopping_cleanly(), _about(name):
            outcome = run(_request(args))
        _print(outcome, args.json)
    except InputError as error:
        _tell(str(error))
        return BAD_INPUT
    except KeyboardInterrupt:
        return 130
    except Exception as error:  # Python's own status for this is 1, which would read as NG
        if os.environ.get(DEBUG):
            raise
        _tell(f"The check failed with {type(error).__name__}: {error}. Set {DEBUG}=1 to see where.")
        return BAD_INPUT
    for message in (*outcome.notes, *outcome.errors):
        _tell(message)
    return outcome.exit_status
