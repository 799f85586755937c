"""Data that the page carries, and that its script unpacks."""

from __future__ import annotations

import base64
import zlib


def packed(kind: str, data: bytes) -> str:
    """In base 64, no text of a user's can end the element."""
    code = base64.b64encode(zlib.compress(data)).decode()
    return f'<script type="application/octet-stream" class="{kind}">{code}</script>'
