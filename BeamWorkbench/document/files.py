"""Open a model without FreeCAD's window, and save a copy that still looks as the user left it."""

from __future__ import annotations

import html
import os
import re
import zipfile
from pathlib import Path
from typing import Any
from xml.parsers import expat

import FreeCAD

from ..engine.base.drafts import draft_path
from ..engine.base.errors import InputError
from . import watch

_VIEW_DATA = "GuiDocument.xml"
_FILE = re.compile(rb'\bfile="([^"]+)"')
_SHAPE_FILE = re.compile(rb'<Part\b[^>]*\bfile="([^"]+)"')
_SHAPE_END = re.compile(rb"(?:[-+ie]1 \d+|TShapes 0\s*\*?)\s*$")  # its root, or no shape at all


def open_model(path: str | os.PathLike[str]) -> Any:
    """An .FCStd or a .step file as a document. Nothing is recomputed."""
    file = Path(path).resolve()
    if not file.is_file():
        raise InputError(f"There is no file {file}.")
    if file.suffix.lower() in (".step", ".stp"):
        return _import_step(file)
    if not _is_whole(file):
        raise InputError(f"{file.name} is damaged, or it is not a FreeCAD document.")
    try:
        with watch.paused():
            return FreeCAD.openDocument(str(file))
    except Exception as error:  # FreeCAD's own errors have no narrower base
        raise InputError(f"FreeCAD cannot open {file.name}: {error}") from None


def _is_whole(file: Path) -> bool:
    """FreeCAD would read on past the damage, and give a part of the model."""
    try:
        with zipfile.ZipFile(file) as archive:
            objects = archive.read("Document.xml")
            expat.ParserCreate().Parse(objects, True)
            for name in _SHAPE_FILE.findall(objects):
                shape = archive.read(name.decode())  # which checks its sum too
                if shape and name.endswith(b".brp") and not _SHAPE_END.search(shape[-80:]):
                    return False
            return True
    except Exception:  # zipfile passes on the errors of each decompressor
        return False


def close_model(doc: Any) -> None:
    FreeCAD.closeDocument(doc.Name)


def _import_step(file: Path) -> Any:
    import Import

    doc = FreeCAD.newDocument("Model")
    try:
        Import.insert(str(file), doc.Name)
        if not doc.Objects:
            raise ValueError("it holds no shapes")
    except Exception as error:
        close_model(doc)
        raise InputError(f"FreeCAD cannot read {file.name}: {error}") from None
    doc.Label = file.stem
    for obj in doc.Objects:
        obj.purgeTouched()
    return doc


def write_copy(doc: Any, path: str | os.PathLike[str]) -> None:
    """A failure leaves any earlier file of that name whole."""
    target, source = Path(path).resolve(), doc.FileName
    if source and target.exists() and os.path.exists(source) and target.samefile(source):
        raise InputError("The input file is never changed. Give another name for the copy.")
    draft = draft_path(target.parent, ".FCStd")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        _save(doc, draft)
        if not FreeCAD.GuiUp:
            _add_view_data(draft, source, doc)
        draft.replace(target)
    except (OSError, FreeCAD.Base.FreeCADError) as error:
        raise InputError(f"Cannot write {target}: {error}") from None
    finally:
        if os.path.exists(draft):
            draft.unlink()


def _save(doc: Any, draft: Path) -> None:
    if len(doc.getDependentDocuments()) == 1:
        doc.saveCopy(str(draft))
        return
    # Links to other files are saved relative to the document's own name, which saveCopy keeps.
    name, label = doc.FileName, doc.Label
    try:
        doc.saveAs(str(draft))
    finally:
        doc.FileName, doc.Label = name, label


def _add_view_data(draft: Path, source: str, doc: Any) -> None:
    """Without its window FreeCAD saves no colors, so they come from the file that was opened."""
    entries = _view_entries(source) or {_VIEW_DATA: _visibility_only(doc)}
    with zipfile.ZipFile(draft, "a", zipfile.ZIP_DEFLATED) as archive:
        taken = set(archive.namelist())

        def free(name: str) -> str:
            return f"View{name}" if name in taken else name

        entries[_VIEW_DATA] = _FILE.sub(
            lambda found: b'file="%s"' % free(found[1].decode()).encode(), entries[_VIEW_DATA]
        )
        for name, content in entries.items():
            archive.writestr(free(name), content)


def _view_entries(source: str) -> dict[str, bytes]:
    """In the file's own order, which is the only one that FreeCAD reads."""
    if not zipfile.is_zipfile(source):
        return {}
    with zipfile.ZipFile(source) as archive:
        names = archive.namelist()
        if _VIEW_DATA not in names:
            return {}
        wanted = {name.decode() for name in _FILE.findall(archive.read(_VIEW_DATA))}
        wanted |= {_VIEW_DATA, "thumbnails/Thumbnail.png"}
        return {name: archive.read(name) for name in names if name in wanted}


def _visibility_only(doc: Any) -> bytes:
    """With no view data at all, FreeCAD would open the model with everything hidden."""
    providers = "".join(
        f'<ViewProvider name="{html.escape(obj.Name)}" expanded="0"><Properties Count="1">'
        '<Property name="Visibility" type="App::PropertyBool">'
        f'<Bool value="{str(obj.Visibility).lower()}"/></Property></Properties></ViewProvider>\n'
        for obj in doc.Objects
    )
    return (
        '<?xml version="1.0" encoding="utf-8"?>\n<Document SchemaVersion="1">\n'
        f'<ViewProviderData Count="{len(doc.Objects)}">\n{providers}</ViewProviderData>\n'
        '<Camera settings=""/>\n</Document>\n'
    ).encode()
