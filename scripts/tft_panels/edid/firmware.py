# SPDX-License-Identifier: GPL-2.0-only
"""Says how to use an EDID's file with drm.edid_firmware=."""

import os
import re
import shlex
from pathlib import Path

from ..text_files import printable

FOLDERS = (Path("/lib/firmware"), Path("/usr/lib/firmware"))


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
