# SPDX-License-Identifier: GPL-2.0-only
"""The machine that doctor examines: the one that it runs on, or a snapshot of another.

Only this module may look at the machine that doctor runs on.
"""

import contextlib
import errno
import os
import pwd
import stat
from pathlib import Path
from typing import Iterator, Optional, Protocol

from . import kernel_log

FILE, FOLDER, LINK, OTHER = "file", "folder", "link", "other"

# A user's ID, name and full name
Account = tuple[int, str, str]


class Machine(Protocol):
    """The methods that take a path raise OSError, as the system calls do."""

    is_snapshot: bool

    def kind(self, path: Path) -> str:
        """FILE, FOLDER, LINK or OTHER. A link at the path's end is not followed."""

    def resolve(self, path: Path) -> Path:
        """The path without links. It need not exist."""

    def names(self, folder: Path) -> list[str]: ...

    def read(self, path: Path, most: int = -1) -> bytes: ...

    def read_module(self, path: Path) -> bytes:
        """Unpacked. A snapshot has only the strings that doctor looks for."""

    def log(self) -> Optional[list[kernel_log.Message]]:
        """The messages, oldest first, or None if the log cannot be read."""

    def uname(self) -> os.uname_result: ...

    def is_root(self) -> bool: ...

    def users(self) -> list[str]:
        """The names that the environment gives for the user."""

    def accounts(self) -> list[Account]: ...


class Live:
    is_snapshot = False

    def kind(self, path: Path) -> str:
        kinds = {stat.S_IFREG: FILE, stat.S_IFDIR: FOLDER, stat.S_IFLNK: LINK}
        return kinds.get(stat.S_IFMT(os.lstat(path).st_mode), OTHER)

    def resolve(self, path: Path) -> Path:
        return Path(os.path.realpath(path))

    def names(self, folder: Path) -> list[str]:
        return os.listdir(folder)

    def read(self, path: Path, most: int = -1) -> bytes:
        with open(path, "rb") as file:
            return file.read(most)

    def read_module(self, path: Path) -> bytes:
        # These imports take long on a small board, and a healthy one does not need them.
        import lzma
        import subprocess
        import zlib

        data = self.read(path)
        try:
            if path.suffix == ".xz":
                return lzma.decompress(data)
            if path.suffix == ".gz":
                return zlib.decompress(data, zlib.MAX_WBITS + 16)
            if path.suffix == ".zst":
                return subprocess.run(["zstdcat"], input=data, capture_output=True).stdout
        except (lzma.LZMAError, zlib.error):
            return b""
        except FileNotFoundError:
            raise OSError(errno.ENOTSUP, "there is no zstdcat") from None
        return data

    def log(self) -> Optional[list[kernel_log.Message]]:
        return kernel_log.read_kmsg()

    def uname(self) -> os.uname_result:
        return os.uname()

    def is_root(self) -> bool:
        return not os.geteuid()

    def users(self) -> list[str]:
        return [os.environ.get(name, "") for name in ("SUDO_USER", "USER", "LOGNAME")]

    def accounts(self) -> list[Account]:
        return [(each.pw_uid, each.pw_name, each.pw_gecos) for each in pwd.getpwall()]


LIVE = Live()
examined: Machine = LIVE


@contextlib.contextmanager
def examining(machine: Machine) -> Iterator[None]:
    global examined
    earlier, examined = examined, machine
    try:
        yield
    finally:
        examined = earlier


def choose(snapshot: Optional[Path]) -> Machine:
    """Raises ValueError, with the snapshot's path and the cause."""
    if not snapshot:
        return LIVE
    # Its imports would slow down every run on a small board.
    from .snapshot import load
    return load(snapshot)
