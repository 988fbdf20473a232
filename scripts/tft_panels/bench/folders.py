# SPDX-License-Identifier: GPL-2.0-only
"""Scratch folders for builds and runs."""

import os
import shutil
from pathlib import Path


def memory_folder(folder: Path) -> str:
    """UML keeps its RAM in a file that it must be able to execute. Containers forbid that in
    /dev/shm, where it looks first."""
    for name in filter(None, (os.environ.get("TMPDIR"), "/dev/shm", "/tmp")):
        if os.access(name, os.W_OK):
            disk = os.statvfs(name)
            if not disk.f_flag & os.ST_NOEXEC and disk.f_bavail * disk.f_frsize >= 2**30:
                return name
    return str(folder)


def empty_folder(folder: Path) -> Path:
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder
