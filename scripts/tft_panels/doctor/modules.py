# SPDX-License-Identifier: GPL-2.0-only
"""Reads which modules are loaded, and which modprobe would load.

It reads modprobe's own files, because BusyBox's modprobe cannot be asked.
"""

import re
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from pathlib import Path
from typing import Iterator, Optional

from . import machine, parts, remedies, sysfs

# A file in an earlier folder hides one of the same name in a later folder.
MODPROBE_FOLDERS = ["/etc/modprobe.d", "/run/modprobe.d", "/usr/local/lib/modprobe.d",
                    "/usr/lib/modprobe.d", "/lib/modprobe.d"]


@dataclass
class Installed:
    """What modprobe would do for one name. All is empty if it knows no such module."""

    # The module's own file comes last, after those that it needs.
    files: list[Path] = field(default_factory=list)
    built_in: bool = False


@dataclass
class Info:
    """All is empty for a file that is missing or damaged."""

    version: str = ""
    # The kernel's release
    built_for: str = ""
    is_signed: bool = False


def spelling(name: str) -> str:
    """A pattern for the name. In a module's name, - and _ are the same."""
    return "[-_]".join(map(re.escape, re.split("[-_]", name)))


def name_of(file: Path) -> str:
    return file.name.partition(".")[0]


def folder(name: str) -> Path:
    return Path("/sys/module", name.replace("-", "_"))


def is_loaded(name: str) -> bool:
    return sysfs.read(folder(name) / "initstate") == "live"


def loaded_version(name: str) -> str:
    return sysfs.read(folder(name) / "version") or ""


def kernels_folder() -> Path:
    return Path("/lib/modules", machine.examined.uname().release)


def files_in(place: Path) -> Iterator[Path]:
    """It follows no link, as one of them leads to the kernel's source."""
    for path in sysfs.entries(place):
        if sysfs.kind(path) == machine.FOLDER:
            yield from files_in(path)
        elif ".ko" in path.suffixes:
            yield path


def files_named(name: str) -> list[Path]:
    """Whether or not the index has them"""
    return [file for file in files_in(kernels_folder()) if name_of(file) == name]


def index_line(index: str, name: str) -> list[str]:
    """The module's file, and then those that it needs."""
    found = re.search(rf"^((?:[^:\n]*/)?{spelling(name)}\.ko[.\w]*)(?::(.*))?$", index, re.M)
    return [found[1], *(found[2] or "").split()] if found else []


def installed(name: str) -> Installed:
    """For the running kernel"""
    place = kernels_folder()
    index = sysfs.read(place / "modules.dep")
    files = [place / file for file in reversed(index_line(index or "", name))]
    # OpenWrt's modprobe needs no index.
    if index is None and not remedies.has_program("depmod") and (own := files_named(name)):
        files = [file for helper in parts.HELPER_MODULES for file in files_named(helper)] + own
    built_in = not files and bool(index_line(sysfs.read(place / "modules.builtin") or "", name))
    return Installed(files, built_in)


def configured(command: str, name: str) -> Optional[tuple[Path, str]]:
    """The first file in modprobe.d with that command for the module, and the line's rest."""
    files = {file.name: file for place in reversed(MODPROBE_FOLDERS)
             for file in sysfs.entries(Path(place)) if file.suffix == ".conf"}
    line = re.compile(rf"^[ \t]*{command}[ \t]+{spelling(name)}(?!\S)(.*)", re.MULTILINE)
    for _, file in sorted(files.items()):
        if found := line.search((sysfs.read(file) or "").replace("\\\n", "")):
            return file, found[1].strip()
    return None


def info(file: Path) -> Optional[Info]:
    """It is None if the file is there, but cannot be read."""
    try:
        data = machine.examined.read_module(file)
    except FileNotFoundError:
        return Info()
    except OSError:
        return None
    # The names of the sections come last, so a file that is cut short lacks them.
    if b".shstrtab" not in data:
        return Info()
    fields = dict(re.findall(rb"\b(version|vermagic)=([!-~]*)", data))
    return Info(fields.get(b"version", b"").decode(), fields.get(b"vermagic", b"").decode(),
                b"~Module signature appended~" in data)


def matching(alias: str) -> list[str]:
    """The installed modules that take a device with this modalias."""
    lines = re.findall(r"^alias (\S+) (\S+)$", sysfs.read(kernels_folder() / "modules.alias") or "",
                       re.MULTILINE)
    # A distribution has tens of thousands of patterns, which are slow to compile.
    names = [name for pattern, name in lines
             if all(part in alias for part in re.split(r"[*?]", pattern.partition("[")[0]))
             and fnmatchcase(alias, pattern)]
    return [name for name in dict.fromkeys(names) if installed(name).files]
