# SPDX-License-Identifier: GPL-2.0-only
"""Reads text as people save it."""

import codecs


def decode_text(data: bytes) -> str:
    """What matters in our users' files is ASCII, so any other code page may be lost."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    if b"\0" in data[:2]:
        return data.decode("utf-16-be" if data[0] == 0 else "utf-16-le", errors="replace")
    return data.decode("utf-8-sig", errors="replace")
