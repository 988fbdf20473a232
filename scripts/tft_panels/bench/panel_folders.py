# SPDX-License-Identifier: GPL-2.0-only
"""Finds the folders in kunit/panels. Each holds all that tests one chip."""

import runpy
from pathlib import Path
from typing import Any, Optional

from ..project import KUNIT

FOLDERS = sorted(path.parent for path in KUNIT.glob("panels/*/model"))


def folder_for(name: str) -> Optional[Path]:
    """The folder whose name is part of a compatible or of a driver's file name."""
    matches = [folder for folder in FOLDERS if folder.name in name]
    return max(matches, key=lambda folder: len(folder.name)) if matches else None


def load(path: Path) -> dict[str, Any]:
    """The names that a folder's Python file defines, or none if there is no such file."""
    return runpy.run_path(str(path)) if path.exists() else {}
