# SPDX-License-Identifier: GPL-2.0-only
"""Reads the examined machine's files. Any of them may be absent, forbidden, or vanish meanwhile.

tft-panels-snapshot must copy each file that doctor reads.
"""

import re
from pathlib import Path
from typing import Optional

from . import machine

DEBUGFS = Path("/sys/kernel/debug")


def read(path: Path) -> Optional[str]:
    """The text without the white space around it, or None if it cannot be read."""
    try:
        return machine.examined.read(path).decode(errors="replace").strip()
    except OSError:
        return None


def number(path: Path) -> Optional[int]:
    text = read(path) or ""
    return int(text) if re.fullmatch(r"-?[0-9]{1,20}", text) else None


def entries(folder: Path) -> list[Path]:
    try:
        return [folder / name for name in sorted(machine.examined.names(folder))]
    except OSError:
        return []


def kind(path: Path) -> str:
    """As Machine.kind(), or "" if there is nothing."""
    try:
        return machine.examined.kind(path)
    except OSError:
        return ""


def target(link: Path) -> Optional[Path]:
    """Where a link leads, or None if there is no such link."""
    try:
        return machine.examined.resolve(link) if kind(link) == machine.LINK else None
    except OSError:
        return None


def exists(path: Path) -> bool:
    return kind(target(path) or path) not in ("", machine.LINK)
