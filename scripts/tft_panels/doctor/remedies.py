# SPDX-License-Identifier: GPL-2.0-only
"""Fits remedies to the board. One that runs a cross-built image has no sudo and no compiler."""

import re
from pathlib import Path

from . import machine, sysfs

PROGRAM_FOLDERS = ["/usr/local/sbin", "/usr/local/bin", "/usr/sbin", "/usr/bin", "/sbin", "/bin"]
INTO_IMAGE = "build the drivers for this kernel into the board's image, and boot that"


def has_program(name: str) -> bool:
    return any(sysfs.exists(Path(folder, name)) for folder in PROGRAM_FOLDERS)


def with_boards_tools(remedy: str) -> str:
    return remedy if has_program("sudo") else re.sub(r"\bsudo ", "", remedy)


def can_build() -> bool:
    return has_program("dkms") or has_program("make")


def install(on_the_board: str) -> str:
    return on_the_board if can_build() else INTO_IMAGE


def look() -> str:
    return "take the snapshot" if machine.examined.is_snapshot else "run doctor"


def look_as_root() -> str:
    return f"{look()} {'with sudo' if has_program('sudo') else 'as root'}"


def debugfs_obstacle() -> str:
    """What to do to make debugfs readable, or "" if it is."""
    if sysfs.entries(sysfs.DEBUGFS):
        return ""
    if not machine.examined.is_root():
        return look_as_root()
    return with_boards_tools(f"sudo mount -t debugfs none {sysfs.DEBUGFS}")
