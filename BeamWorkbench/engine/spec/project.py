"""What a project's reports have in common: the title block, units, paper and code edition."""

from __future__ import annotations

import base64
import binascii
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..base import fields, limits
from ..base.display import Units
from ..base.errors import InputError
from ..base.files import read_bytes
from ..model import EDITIONS

TITLE_FIELDS = (
    "subject", "customer", "location", "job_number", "engineer", "company", "company_address",
    "date", "revision",
)  # fmt: skip
UNIT_SYSTEMS = ("US", "SI")
PAPERS = ("Letter", "A4")

_TITLE_LENGTH = 500
_IMAGES = {b"\x89PNG\r\n\x1a\n": "image/png", b"\xff\xd8\xff": "image/jpeg"}


@dataclass(frozen=True)
class Project:
    subject: str = ""
    customer: str = ""
    location: str = ""
    job_number: str = ""
    engineer: str = ""
    company: str = ""
    company_address: str = ""
    date: str = ""  # empty is the day that the report is made
    revision: str = ""
    logo: bytes = field(default=b"", repr=False)  # PNG or JPEG
    units: str = "US"
    paper: str = "Letter"
    edition: str = "2015"
    code: str = ""  # the building code of a model's site, with its standards, as reports name it

    @property
    def display(self) -> Units:
        return Units(self.units)

    @property
    def logo_uri(self) -> str:
        """The logo as a data URI, or empty."""
        if not self.logo:
            return ""
        return f"data:{image_type(self.logo)};base64,{base64.b64encode(self.logo).decode()}"

    @classmethod
    def from_dict(cls, data: object, folder: Path | None = None) -> Project:
        """`logo` is a data URI, or, where the file's `folder` is given, a file name."""
        known = (*TITLE_FIELDS, "logo", "units", "paper", "edition")
        found: dict[str, Any] = {}
        for key, value in fields.mapping(data, known, "project").items():
            name = f"project.{key}"
            if key == "logo":
                found[key] = _logo(value, folder, name)
            elif key == "edition":
                found[key] = read_edition(value, name)
            elif key in TITLE_FIELDS:
                found[key] = fields.text(value, name, _TITLE_LENGTH)
            else:
                found[key] = fields.choice(value, PAPERS if key == "paper" else UNIT_SYSTEMS, name)
        return cls(**found)

    def to_dict(self) -> dict[str, Any]:
        """Only what differs from the defaults."""
        default = vars(Project())
        changed = {key: value for key, value in vars(self).items() if value != default[key]}
        changed.pop("code", None)  # it follows from the site
        return changed | ({"logo": self.logo_uri} if self.logo else {})


def read_edition(value: object, name: str = "edition") -> str:
    year = fields.text(value, name).upper().replace("NDS", "").strip(" -")
    if year not in EDITIONS:
        raise InputError(f"The editions of the NDS covered are {' and '.join(EDITIONS)}.", name)
    return year


def image_type(image: bytes, name: str = "logo") -> str:
    limits.at_most(len(image), limits.LOGO_BYTES, "bytes", name)
    for start, media_type in _IMAGES.items():
        if image.startswith(start):
            return media_type
    raise InputError("The logo is not a PNG or JPEG image.", name)


def _logo(value: object, folder: Path | None, name: str) -> bytes:
    text = fields.text(value, name, 2 * limits.LOGO_BYTES)
    if not text:
        return b""
    try:
        if text.startswith("data:") or folder is None:
            image = base64.b64decode(text.rpartition(",")[2], validate=True)
        else:
            image = read_bytes(folder / text, limits.LOGO_BYTES)
    except InputError as error:
        raise InputError(error.message, name) from None
    except (binascii.Error, ValueError):
        raise InputError('Give the logo as "data:image/png;base64,...".', name) from None
    image_type(image, name)
    return image
