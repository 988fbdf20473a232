# SPDX-License-Identifier: GPL-2.0-only
"""Writes an EDID as a file for drm.edid_firmware=."""

import os
import re
import shlex
import tempfile
from pathlib import Path

from .choice import printable

FOLDERS = (Path("/lib/firmware"), Path("/usr/lib/firmware"))


def write(path: Path, edid: bytes) -> None:
    """PATH gets the whole EDID, or stays as it was."""
    target = Path(os.path.realpath(path))
    try:
        if path.exists() and not path.is_file():
            raise ValueError(f"cannot write {printable(path)}: it is not a regular file")
        with tempfile.TemporaryDirectory(prefix=".edid-", dir=target.parent) as folder:
            draft = Path(folder, "draft")
            with draft.open("wb") as file:
                file.write(edid)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(target)
    except OSError as error:
        raise ValueError(f"cannot write {printable(path)}: {error.strerror}") from None


def advice(path: Path) -> str:
    """How to make the kernel load it"""
    whole = Path(os.path.abspath(path))
    name = next((str(whole.relative_to(folder)) for folder in FOLDERS
                 if whole.is_relative_to(folder)), "")
    text = ""
    # The kernel splits its parameter at spaces, commas and colons.
    if not re.fullmatch(r"[\w./+-]+", name, re.ASCII):
        name = "edid/" + re.sub(r"[^A-Za-z0-9_.+-]", "_", path.name)
        source = shlex.quote(printable(whole if str(path).startswith("-") else path))
        text = f"Install it:\n  sudo install -Dm644 {source} {FOLDERS[0]}/{name}\n"
    return text + (
        "Add this kernel parameter, with your connector's name from /sys/class/drm:\n"
        f"  drm.edid_firmware=LVDS-1:{name}\n"
        "The kernel needs CONFIG_DRM_LOAD_EDID_FIRMWARE. If the display starts from the\n"
        "initramfs, the file must be in that too."
    )
