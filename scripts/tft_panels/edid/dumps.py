# SPDX-License-Identifier: GPL-2.0-only
"""Reads a folder of EDID dumps, binary or in hexadecimal text, for the B156XW02's suite."""

import re
import struct
from pathlib import Path
from typing import Optional

from ..text_files import decode_text

HEADER = bytes.fromhex("00ffffffffffff00")
BLOCK = 128

# struct dump in kunit/panels/b156xw02/suites/edid.c
RECORD = struct.Struct("<64s256s")

# "00000010: " from xxd and i2cdump, and the like from hexdump -C
OFFSET = re.compile(r"^\s*(?:[0-9a-f]+:|[0-9a-f]{7,8}(?=\s\s))", re.IGNORECASE)
COLOUR = re.compile(r"\x1b\[[0-9;]*[A-Za-z]")
HEX_WORD = re.compile(r"(?:0x)?((?:[0-9a-f]{2})+)", re.IGNORECASE)


def line_bytes(line: str) -> bytes:
    """What a line holds before any column of characters, or other words."""
    rest = OFFSET.sub("", line)
    found = b""
    for word in re.split(r"[\s,;]+", rest.strip(" \t\"\u00a0")):
        match = HEX_WORD.fullmatch(word)
        if not match or (rest != line and len(found) == 16):
            break
        found += bytes.fromhex(match[1])
    return found


def from_text(text: str) -> bytes:
    """The bytes from the first EDID header up to the next line of prose."""
    found = b""
    for line in filter(str.strip, COLOUR.sub("", text).splitlines()):
        more = line_bytes(line)
        if not more and HEADER in found:
            break
        found += more
    return found[found.index(HEADER):] if HEADER in found else b""


def read_dump(path: Path) -> Optional[bytes]:
    """None if the file is no EDID at all, such as a README."""
    data = path.read_bytes()
    if not data.startswith(HEADER):
        data = from_text(decode_text(data))
    if not data:
        return None

    if len(data) < BLOCK:
        raise ValueError(f"{path} has {len(data)} bytes of EDID; a block has {BLOCK}")
    if sum(data[:BLOCK]) % 256:
        raise ValueError(f"{path} has a wrong checksum; dump the EDID again")
    if data[126] > 1:
        raise ValueError(f"{path} has {data[126]} extension blocks; the driver reads one at most")
    size = BLOCK * (1 + data[126])
    if len(data) < size:
        raise ValueError(f"{path} claims an extension block, but ends after {len(data)} bytes")
    return data[:size]


def pack_folder(folder: Path) -> bytes:
    if not folder.is_dir():
        raise ValueError(f"the EDID folder '{folder}' is not a folder")

    records = b""
    for path in sorted(filter(Path.is_file, folder.iterdir())):
        dump = read_dump(path)
        if dump:
            # The name goes into KTAP, where "#" would start a directive.
            name = re.sub(r"[^A-Za-z0-9_.+-]", "_", path.name)[:63]
            records += RECORD.pack(name.encode(), dump)
        else:
            print(f"Leaving out {path}, which holds no EDID")
    if not records:
        raise ValueError(f"the EDID folder '{folder}' holds no EDID dump")
    return records
