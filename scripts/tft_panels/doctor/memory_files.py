# SPDX-License-Identifier: GPL-2.0-only
"""A file system in memory. No path or link can lead out of it."""

import errno
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Union

from .machine import FILE, FOLDER, LINK

# As in Linux
MOST_LINKS, LONGEST_PATH = 40, 4096
# A device tree has at most 64 levels.
MOST_DEPTH = 80
MOST_ENTRIES = 300_000


@dataclass(frozen=True)
class Link:
    target: str


# None stands for what is known to exist, but was not read.
Entry = Union[bytes, Link, dict[str, "Entry"], None]


def failure(number: int) -> OSError:
    return OSError(number, os.strerror(number))


class MemoryFiles:
    def __init__(self) -> None:
        self.root: dict[str, Entry] = {}
        self.count = 0

    def walk(self, path: str, follows_last: bool) -> list[str]:
        """The names from the root down, once links and ".." are followed."""
        waiting, links = path.split("/")[::-1], 0
        trail: list[tuple[str, Entry]] = [("", self.root)]
        while waiting:
            name, folder = waiting.pop(), trail[-1][1]
            entry = folder.get(name) if isinstance(folder, dict) else None
            if name == "..":
                del trail[max(len(trail) - 1, 1):]
            elif isinstance(entry, Link) and (waiting or follows_last):
                links += 1
                if links > MOST_LINKS or len(entry.target) > LONGEST_PATH:
                    raise failure(errno.ELOOP)
                if entry.target.startswith("/"):
                    del trail[1:]
                waiting += entry.target.split("/")[::-1]
            elif name not in ("", "."):
                trail.append((name, entry))
        return [name for name, _ in trail[1:]]

    def add(self, path: str, entry: Entry) -> None:
        """Makes the folders on the way. An entry replaces only one that was not read."""
        names = self.walk(path, False)
        if not 0 < len(names) <= MOST_DEPTH or len(path) > LONGEST_PATH:
            raise failure(errno.ENAMETOOLONG)
        folder = self.root
        for depth, name in enumerate(names, 1):
            if folder.get(name) is None:
                folder[name] = entry if depth == len(names) else {}
                self.count += 1
            inner = folder[name]
            if isinstance(inner, dict):
                folder = inner
            elif depth < len(names):
                raise failure(errno.ENOTDIR)
        if self.count > MOST_ENTRIES:
            raise ValueError(f"it has more than the limit of {MOST_ENTRIES} files")

    def find(self, path: Path, follows_last: bool = True) -> Entry:
        entry: Entry = self.root
        for name in self.walk(str(path), follows_last):
            if not isinstance(entry, dict) or name not in entry:
                raise failure(errno.ENOENT)
            entry = entry[name]
        return entry

    def kind(self, path: Path) -> str:
        entry = self.find(path, False)
        return FOLDER if isinstance(entry, dict) else LINK if isinstance(entry, Link) else FILE

    def resolve(self, path: Path) -> Path:
        return Path("/", *self.walk(str(path), True))

    def names(self, folder: Path) -> list[str]:
        entry = self.find(folder)
        if not isinstance(entry, dict):
            raise failure(errno.ENOTDIR)
        return list(entry)

    def read(self, path: Path, most: int = -1) -> bytes:
        entry = self.find(path)
        if not isinstance(entry, bytes):
            raise failure(errno.EACCES if entry is None else errno.EISDIR)
        return entry if most < 0 else entry[:most]
