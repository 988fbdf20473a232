# SPDX-License-Identifier: GPL-2.0-only
"""Reads what a bound panel's driver shows in debugfs."""

from typing import Optional

from . import sysfs

FOLDER = sysfs.DEBUGFS / "tft-panels"


def texts() -> dict[str, str]:
    """Each bound panel's file, by the device's name. It is empty without root."""
    return {path.name: sysfs.read(path) or "" for path in sysfs.entries(FOLDER)}


def read(device_name: str) -> Optional[dict[str, str]]:
    """Each line's value by its name. Modules of version 0.1.0 have no such file."""
    text = sysfs.read(FOLDER / device_name)
    if text is None:
        return None
    return {name: value for name, _, value in (line.partition(": ") for line in text.splitlines())}
