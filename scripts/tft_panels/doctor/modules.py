# SPDX-License-Identifier: GPL-2.0-only
"""Reads which modules are loaded, and asks kmod which it would load. Nothing is loaded."""

import os
import re
import shutil
import subprocess
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

from . import sysfs


@dataclass
class Installed:
    """What modprobe would do for one name. All is empty if it knows no such module."""

    # The module's own file comes last, after those that it needs.
    files: list[Path] = field(default_factory=list)
    built_in: bool = False
    # The command that an "install" line in modprobe.d runs instead
    command: str = ""


def folder(name: str) -> Path:
    return Path("/sys/module", name.replace("-", "_"))


def is_loaded(name: str) -> bool:
    return sysfs.read(folder(name) / "initstate") == "live"


def loaded_version(name: str) -> str:
    return sysfs.read(folder(name) / "version") or ""


def kmod(tool: str, *arguments: str) -> Optional[str]:
    """The tool's output, or None if kmod is not installed. BusyBox's tools lack its options."""
    # Debian keeps these tools out of a user's path.
    path = shutil.which(tool, path=f"{os.environ.get('PATH', os.defpath)}:/usr/sbin:/sbin")
    if not path or Path(path).resolve().name == "busybox":
        return None
    try:
        return subprocess.run([path, *arguments], stdin=subprocess.DEVNULL, capture_output=True,
                              text=True, errors="replace").stdout
    except OSError:
        return None


def installed(name: str) -> Optional[Installed]:
    """For the running kernel. It is None if there is no kmod to ask."""
    steps = kmod("modprobe", "--show-depends", name)
    if steps is None:
        return None
    kind, _, rest = (steps.splitlines() or [""])[-1].partition(" ")
    return Installed([Path(path) for path in re.findall(r"^insmod (\S+)", steps, re.MULTILINE)],
                     kind == "builtin", rest.strip() if kind == "install" else "")


def info(file: Path) -> dict[str, str]:
    """The fields that modinfo prints, such as version, vermagic, depends and signer."""
    lines = kmod("modinfo", str(file)) or ""
    return dict(re.findall(r"^(\w+): *(.*)", lines, re.MULTILINE))


def matching(alias: str) -> list[str]:
    """The installed modules that take a device with this modalias."""
    names = kmod("modprobe", "--resolve-alias", alias) or ""
    return [name for name in names.split() if (found := installed(name)) and found.files]
