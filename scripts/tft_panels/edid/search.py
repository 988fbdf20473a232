# SPDX-License-Identifier: GPL-2.0-only
"""Finds every EDID in a file, be it binary or text."""

import re
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Iterable, Iterator, Optional, TypeVar

from ..text_files import decode_text
from . import blocks, encoded, pasted
from .blocks import BLOCK, HEADER, LARGEST
from .notations import BYTES, NOTATIONS, UNBROKEN, Notation
from .outputs import output_of
from .rows import join_rows, read_rows

# A long Xorg.log has a few megabytes, and repeats the same few dumps some hundreds of times.
MOST_MIB = 16
MOST_DUMPS = 5000
MOST_ROWS = 100_000

# How far a heading may be above its dump, and how long a dump may be, in characters
REACH = 20_000
LONGEST = 32 * LARGEST

# These mark a base block whatever its header: the registry once, and the kernel on every row.
REGISTRY_MARK = re.compile(r'"edid"=hex:(?=[0-9a-f]{2}\b)')
KERNEL_MARK = re.compile(r"\[00\] (?:bad|zero) +(?=[0-9a-f]{2}\b)")
ANY_ROW = re.compile(r"\b(?:((?:[0-9a-f]{2} {1,2}){15}[0-9a-f]{2}\b)|[0-9a-f]{32})")

STDIN = Path("/dev/stdin")

T = TypeVar("T")


@dataclass(frozen=True)
class Dump:
    data: bytes
    # Such as "line 12"
    place: str
    output: str = ""


def at_most(items: Iterable[T], limit: int, excess: str) -> list[T]:
    found = list(islice(items, limit + 1))
    if len(found) > limit:
        raise ValueError(f"has more than {excess}, which is the limit; cut out the panel's dump")
    return found


def at_most_dumps(items: Iterable[T]) -> list[T]:
    return at_most(items, MOST_DUMPS, f"{MOST_DUMPS} EDID dumps")


def cut_at(data: bytes, starts: list[int]) -> Iterator[tuple[int, bytes]]:
    for start, end in zip(starts, [*starts[1:], len(data)]):
        yield start, blocks.trimmed(data[start:min(end, start + LARGEST)])


def looks_damaged(data: bytes) -> bool:
    """Whether it is a block, though its header is wrong"""
    return len(data) >= BLOCK and (blocks.is_blank(data[:BLOCK]) and data[0] in (0, 0xff)
                                   or sum(a == b for a, b in zip(data, HEADER)) >= 5)


def in_binary(data: bytes) -> Iterator[Dump]:
    starts: list[int] = []
    for match in at_most_dumps(re.finditer(re.escape(HEADER), data)):
        # A block's own bytes may look like a header.
        if not starts or match.start() >= starts[-1] + BLOCK:
            starts.append(match.start())
    if not starts and looks_damaged(data):
        starts = [0]
    return (Dump(edid, f"byte {start}") for start, edid in cut_at(data, starts))


def marked_starts(text: str) -> Iterator[int]:
    yield from (match.end() for match in REGISTRY_MARK.finditer(text))
    row = 0
    for match in KERNEL_MARK.finditer(text):
        if row % (BLOCK // 16) == 0 or BYTES.header.match(text, match.end()):
            row = 0
            yield match.end()
        row += 1


def in_text(text: str) -> Iterator[Dump]:
    text = pasted.plain(text)
    lower = text.lower()
    code = pasted.as_numbers(text) if "0xff" in lower or "255" in lower else lower
    rows_left = MOST_ROWS

    def read(start: int, end: int, notation: Optional[Notation]) -> bytes:
        nonlocal rows_left
        if not notation:
            return encoded.read(text, start, min(end, start + LONGEST))
        rows = at_most(read_rows(code if notation.in_code else lower, start,
                                 min(end, start + LONGEST), notation),
                       rows_left, f"{MOST_ROWS} lines of dumps")
        rows_left -= len(rows)
        return join_rows(rows)

    # base64 has no notation, as its words are not numbers.
    starts: dict[int, Optional[Notation]] = dict.fromkeys(
        at_most_dumps(match.start() for match in encoded.HEADER.finditer(text)))
    starts.update(dict.fromkeys(at_most_dumps(marked_starts(lower)), BYTES))
    starts.update(at_most_dumps(
        (match.start(), notation) for notation in NOTATIONS
        for match in notation.header.finditer(code if notation.in_code else lower)
    ))
    for match in () if starts else islice(ANY_ROW.finditer(lower), 20):
        notation = BYTES if match[1] else UNBROKEN
        if looks_damaged(read(match.start(), match.start() + 100 * BLOCK, notation)):
            starts = {match.start(): notation}
            break

    places = sorted(starts)
    line = 1
    for previous, start, end in zip([0, *places], places, [*places[1:], len(text)]):
        line += text.count("\n", previous, start)
        output = output_of(text[max(previous, start - REACH):start])
        # One dump may hold several EDIDs, as from: cat /sys/class/drm/*/edid | xxd -p
        data = read(start, end, starts[start])
        heads = [at for at in range(0, len(data), BLOCK) if not at or data.startswith(HEADER, at)]
        for at, edid in cut_at(data, heads):
            yield Dump(edid, f"line {line}", "" if at else output)


def read_file(path: Path) -> bytes:
    """A device or a pipe has no size to check first, and may never end."""
    # Standard input may be a socket, which cannot be opened by its name.
    with open(0, "rb", closefd=False) if path == STDIN else path.open("rb") as file:
        data = file.read((MOST_MIB << 20) + 1)
    if len(data) > MOST_MIB << 20:
        raise ValueError(f"is larger than {MOST_MIB} MiB, which is the limit for EDID dumps")
    return data


def find_dumps(data: bytes) -> list[Dump]:
    """A ValueError's message is worded to follow the file's name."""
    dumps = list(in_binary(data)) or at_most_dumps(in_text(decode_text(data)))
    # Prose may quote the header.
    return [dump for dump in dumps if len(dump.data) > len(HEADER)] or dumps
