# SPDX-License-Identifier: GPL-2.0-only
"""Reads text as people save it, and writes files whole or not at all."""

import codecs
import os
from pathlib import Path


def decode_text(data: bytes) -> str:
    """What matters in our users' files is ASCII, so any other code page may be lost."""
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    if b"\0" in data[:2]:
        return data.decode("utf-16-be" if data[0] == 0 else "utf-16-le", errors="replace")
    return data.decode("utf-8-sig", errors="replace")


def printable(name: object) -> str:
    """A file's name may hold terminal escapes, or bytes that are no text."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(name))


def refuse_to_replace(snapshot: Path, output: Path) -> None:
    if snapshot.exists() and output.exists() and output.samefile(snapshot):
        raise ValueError(f"{printable(output)} is the snapshot itself; give another name")


def write_whole(path: Path, data: bytes) -> None:
    """PATH gets all of the data, or stays as it was."""
    # The import takes long on a small board, and most runs write nothing.
    import tempfile

    target = Path(os.path.realpath(path))
    try:
        if path.exists() and not path.is_file():
            raise ValueError(f"cannot write {printable(path)}: it is not a regular file")
        with tempfile.TemporaryDirectory(prefix=".tft-panels-", dir=target.parent) as folder:
            draft = Path(folder, "draft")
            with draft.open("wb") as file:
                file.write(data)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
    except OSError as error:
        raise ValueError(f"cannot write {printable(path)}: {error.strerror}") from None
