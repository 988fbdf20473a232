# SPDX-License-Identifier: GPL-2.0-only
"""Reads the file that tft-panels-snapshot writes. It is untrusted, and stays in memory.

Between a heading and an ending, the file has gzip's output as the words of "od -x". That holds
records, then the line "archive", and then a tar archive of the device tree and of sysfs's links.
A record is a line with its kind and a path, and its contents, with a space before each line:

  name  The path exists, and was not read.
  text  The file's lines follow.
  data  The file follows, encoded like the snapshot itself.

What is no file on the board, such as the kernel's log, has a path in /snapshot.
"""

import contextlib
import io
import os
import re
import tarfile
import zlib
from array import array
from pathlib import Path
from typing import Optional

from ..text_files import decode_text
from . import kernel_log
from .machine import Account
from .memory_files import Link, MemoryFiles

FORMAT = "1"
HEADING = re.compile(r"==== tft-panels snapshot, format (\w{1,9}) ====")
ENDING = "==== End of the snapshot ===="
# A terminal's log may have the kernel's messages between these lines.
WORDS = re.compile(r"^[> \t]*((?:[0-9a-f]{4}){1,8})[ \t]*$", re.MULTILINE)
RECORD = re.compile(rb"(name|text|data) (/[^\n]*)\n((?: [^\n]*\n)*)")
ARCHIVE = b"archive\n"

# Of the file, and of all that is unpacked from it
MOST_MIB = 64
TOO_LARGE = f"it is larger than the limit of {MOST_MIB} MiB"
AGAIN = "take it or copy it again"
DAMAGED = f"the snapshot is damaged; {AGAIN}"


class Snapshot(MemoryFiles):
    is_snapshot = True

    def __init__(self, text: str) -> None:
        super().__init__()
        self.room = MOST_MIB << 20
        data = self.decode(text)
        records, at = [], 0
        while record := RECORD.match(data, at):
            records.append(record)
            at = record.end()
        # tar ends with two empty blocks, unless it has failed.
        if not data.startswith(ARCHIVE, at) or not data.endswith(bytes(2 * tarfile.BLOCKSIZE)):
            raise ValueError(DAMAGED)

        # The records' paths lead through the archive's links.
        self.add_archive(data[at + len(ARCHIVE):])
        for record in records:
            self.add_record(*record.groups())
        self.facts = self.lines("facts")
        if len(self.facts) < 8:
            raise ValueError(DAMAGED)

    def decode(self, text: str) -> bytes:
        words = array("H", bytes.fromhex("".join(WORDS.findall(text))))
        # od writes words in the board's byte order, which gzip's first two bytes show.
        if words.tobytes().startswith(b"\x8b\x1f"):
            words.byteswap()
        unpacker = zlib.decompressobj(zlib.MAX_WBITS + 16)
        try:
            data = unpacker.decompress(words.tobytes(), self.room + 1)
        except zlib.error:
            raise ValueError(DAMAGED) from None
        self.room -= len(data)
        if self.room < 0:
            raise ValueError(f"unpacked, {TOO_LARGE}")
        if not unpacker.eof:
            raise ValueError(DAMAGED)
        return data

    def add_archive(self, data: bytes) -> None:
        try:
            for member in tarfile.open(fileobj=io.BytesIO(data), mode="r:"):
                # A negative size would send some versions of tarfile round in a circle.
                if member.size < 0:
                    raise ValueError(DAMAGED)
                if member.isdir():
                    self.add(member.name, {})
                elif member.issym():
                    self.add(member.name, Link(member.linkname))
                elif member.isreg():
                    self.add(member.name, data[member.offset_data:member.offset_data + member.size])
        except (tarfile.TarError, RecursionError, OverflowError, IndexError):
            raise ValueError(DAMAGED) from None

    def add_record(self, kind: bytes, path: bytes, lines: bytes) -> None:
        contents = None
        if kind == b"text":
            contents = lines[1:].replace(b"\n ", b"\n")
        elif kind == b"data":
            contents = self.decode(lines.decode(errors="replace"))
        self.add(os.fsdecode(path), contents)

    def lines(self, name: str) -> list[str]:
        with contextlib.suppress(OSError):
            return self.read(Path("/snapshot", name)).decode(errors="replace").split("\n")[:-1]
        return []

    def read_module(self, path: Path) -> bytes:
        return self.read(path)

    def log(self) -> Optional[list[kernel_log.Message]]:
        with contextlib.suppress(OSError):
            return kernel_log.parse_dmesg(self.read(Path("/snapshot/log")))
        return None

    def uname(self) -> os.uname_result:
        release, version, processor, host = self.facts[:4]
        return os.uname_result(("Linux", host, release, version, processor))

    def is_root(self) -> bool:
        return self.facts[4] == "0"

    def users(self) -> list[str]:
        return self.facts[5:8]

    def accounts(self) -> list[Account]:
        matches = (re.fullmatch(r"(.*?):(\d{1,10}):(.*)", line) for line in self.lines("accounts"))
        return [(int(match[2]), match[1], match[3]) for match in matches if match]


def parse(data: bytes) -> Snapshot:
    """A terminal's log may hold several snapshots. The last one counts."""
    text = decode_text(data).replace("\r", "\n").replace("\u00a0", " ")
    headings = list(HEADING.finditer(text))
    if not headings:
        raise ValueError("it is not a snapshot; tft-panels-snapshot takes one on the board")
    if headings[-1][1] != FORMAT:
        raise ValueError(f"the snapshot has format {headings[-1][1]}, and this version of"
                         f" tft-panels reads format {FORMAT}")
    body, ending, _ = text[headings[-1].end():].partition(ENDING)
    if not ending:
        raise ValueError(f"the snapshot is cut short; {AGAIN}")
    try:
        return Snapshot(body)
    except OSError:
        raise ValueError(DAMAGED) from None


def load(path: Path) -> Snapshot:
    """Raises ValueError, with the path and the cause. The path - is standard input."""
    is_piped = str(path) == "-"
    name = "standard input" if is_piped else path
    try:
        with open(0, "rb", closefd=False) if is_piped else open(path, "rb") as file:
            data = file.read((MOST_MIB << 20) + 1)
        if len(data) > MOST_MIB << 20:
            raise ValueError(TOO_LARGE)
        return parse(data)
    except OSError as error:
        raise ValueError(f"{name}: {error.strerror}") from None
    except ValueError as error:
        raise ValueError(f"{name}: {error}") from None
