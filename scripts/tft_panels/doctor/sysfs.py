# SPDX-License-Identifier: GPL-2.0-only
"""Reads the kernel's files. Any of them may be absent, forbidden, or vanish meanwhile."""

import os
from pathlib import Path
from typing import Optional

DEBUGFS = Path("/sys/kernel/debug")


def read(path: Path) -> Optional[str]:
    """The text without the white space around it, or None if it cannot be read."""
    try:
        return path.read_bytes().decode(errors="replace").strip()
    except OSError:
        return None


def number(path: Path) -> Optional[int]:
    try:
        return int(read(path) or "")
    except ValueError:
        return None


def entries(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except OSError:
        return []


def target(link: Path) -> Optional[Path]:
    """Where a link leads, or None if there is no such link."""
    return Path(os.path.realpath(link)) if os.path.islink(link) else None


def debugfs_obstacle() -> str:
    """What to do to make debugfs readable, or "" if it is."""
    if entries(DEBUGFS):
        return ""
    if os.geteuid():
        return "run doctor with sudo"
    return f"sudo mount -t debugfs none {DEBUGFS}"
