# SPDX-License-Identifier: GPL-2.0-only
"""Packs a folder of EDID dumps for the B156XW02's suite."""

import re
import struct
from pathlib import Path
from typing import Optional

from ..text_files import printable
from . import blocks, driver
from .blocks import BLOCK, EXTENSIONS, HEADER
from .choice import NoDump, choose, title

# struct dump in kunit/panels/b156xw02/suites/edid.c
RECORD = struct.Struct("<64s256s")

# The files that lie beside dumps. Any other is meant to be one.
COMPANION = re.compile(r"(readme|licen[cs]e|copying|notice)(\.\w+)?|.*\.(md|rst)|\..*|.*~"
                       r"|(md5|sha\d+)sums|thumbs\.db|desktop\.ini", re.IGNORECASE)


def check(edid: bytes, name: str) -> None:
    """The suite expects the driver to expose the whole EDID."""
    fault = blocks.base_damage(edid)
    if not fault and edid[EXTENSIONS] > 1:
        raise ValueError(f"{name} has {edid[EXTENSIONS]} extension blocks; "
                         "the driver reads one at most")
    fault = fault or blocks.extension_damage(edid)
    if fault:
        raise ValueError(f"{name} {fault}; dump the EDID again")
    if edid[EXTENSIONS] and not blocks.extensions(edid):
        raise ValueError(f"{name} claims an extension block, but ends after {BLOCK} bytes")


def read_dump(path: Path) -> Optional[bytes]:
    """The panel's EDID, or None for a folder, a README and the like."""
    name, companion = printable(path), COMPANION.fullmatch(path.name)
    if path.is_dir():
        print(f"Leaving out {name}, which is a folder")
        return None
    try:
        if not path.is_file():
            raise NoDump(f"{name} holds no EDID dump: it is not a regular file")
        choice = choose(path, name)
    except NoDump:
        if not companion:
            raise
        choice = None
    if not choice or (companion and len(choice.chosen.data) <= len(HEADER)):
        print(f"Leaving out {name}, which holds no EDID")
        return None

    edid = choice.chosen.data
    if len(choice.dumps) > 1:
        print(f"Of the {len(choice.dumps)} EDIDs in {name}, trying {title(choice.chosen)}, "
              f"as {choice.reason}")
    check(edid, name)
    message = driver.from_rom(edid).message
    if message.startswith(driver.FALLBACK):
        print(f"warning: {name} will fail its test: the driver will be {message}")
    return edid


def pack_folder(folder: Path) -> bytes:
    if not folder.is_dir():
        raise ValueError(f"the EDID folder '{printable(folder)}' is not a folder")

    records, errors = [], []
    for path in sorted(folder.iterdir()):
        try:
            dump = read_dump(path)
        except ValueError as error:
            errors.append(str(error))
            continue
        if dump:
            # The name goes into KTAP, where "#" would start a directive.
            name = re.sub(r"[^A-Za-z0-9_.+-]", "_", path.name)[:63]
            records.append(RECORD.pack(name.encode(), dump))
    if errors:
        raise ValueError("\nerror: ".join(errors))
    if not records:
        raise ValueError(f"the EDID folder '{printable(folder)}' holds no EDID dump")
    return b"".join(records)
