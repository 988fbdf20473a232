# SPDX-License-Identifier: GPL-2.0-only
"""Reads the rows of one dump, between a log's prefixes, offsets and columns of characters."""

import re
from dataclasses import dataclass
from itertools import islice
from typing import Iterator, Optional

from .blocks import BLOCK, LARGEST
from .notations import Notation

# Other lines may come between two rows, as in a kernel log.
MOST_STRAY_LINES = 4
LONGEST_PREFIX = 300

LINE = re.compile(r"\S[^\n]*")
WORD = re.compile(r"\w+")
COMMENT = re.compile(r"/\*[^*]{0,200}\*/")
# What may differ between the prefixes of two rows: all but the words. Linux judges each block.
VARIABLE = re.compile(r"good|zero|block|0x|[0-9]h\b|[^g-z]")
# hexdump and od write "*" for rows that are the same as the one before.
REPEAT = re.compile(r"[>| ]*\* *")


@dataclass
class Row:
    prefix: str
    # In hexadecimal. Empty for a "*", and for the offset that ends a dump.
    digits: str = ""

    def offset(self, base: int) -> Optional[int]:
        try:
            return int(WORD.findall(self.prefix)[-1], base)
        except (IndexError, ValueError):
            return None


def read_rows(text: str, start: int, end: int, notation: Notation) -> Iterator[Row]:
    """The dump's first word is at START. Its row shows what the others look like."""
    prefix = text[max(0, start - LONGEST_PREFIX):start].rpartition("\n")[2]
    shapes = ("", VARIABLE.sub("", prefix))
    # An offset may look like a word of the dump.
    has_offset = bool(re.fullmatch("[0x]+", prefix.strip(" >|"))
                      and notation.run.fullmatch(prefix.strip(" >|")))
    width = strays = 0

    for number, match in enumerate(LINE.finditer(text, start, end)):
        line = COMMENT.sub(" ", match[0])
        runs = list(islice(notation.run.finditer(line), LARGEST))
        # A forum may have joined the rows into one line.
        runs = [run for run in runs if len(run[0]) >= 32] or sorted(
            runs, key=lambda run: -len(run[0]))[:1]
        before, after = (line[:runs[0].start()], line[runs[-1].end():]) if runs else (line, "")
        rows = [WORD.findall(run[0]) for run in runs]

        if not number and rows:
            before = prefix
            # The header's characters are dots. Those of later rows may look like words.
            width = len(rows[0]) if re.match(r"[ |>]+\.", line[runs[0].end():]) else 0
        elif has_offset and rows:
            before += rows[0].pop(0)

        in_prose = re.search("[a-z]", after) and not width and len(runs[0][0]) < 16
        if rows and not in_prose and VARIABLE.sub("", before) in shapes:
            strays = 0
            try:
                yield Row(before, "".join(notation.digits(row[:width or None]) for row in rows))
            except OverflowError:
                return
        else:
            if REPEAT.fullmatch(line) or re.fullmatch(r"[> ]*[0-9a-f]{6,8} *", line):
                yield Row(line)
            strays += 1
            if strays > MOST_STRAY_LINES:
                return


def offset_base(rows: list[Row]) -> Optional[int]:
    """od counts in octal, and the others in hexadecimal. The second row's offset tells which."""
    for base in (16, 8, 10) if len(rows) > 1 else ():
        first, second = rows[0].offset(base), rows[1].offset(base)
        if first is not None and second == first + len(rows[0].digits) // 2:
            return base
    return None


def join_rows(rows: list[Row]) -> bytes:
    base = offset_base(rows)
    stars = [not row.digits and "*" in row.prefix for row in rows]
    if sum(stars) > 1 and not base:
        raise ValueError('has rows left out at "*", and no offsets; dump it again with od -v')
    # With no offset after it, a "*" stands for what the last block lacks.
    lacking = -sum(len(row.digits) for row in rows) % (2 * BLOCK)

    digits = ""
    for index, row in enumerate(rows):
        digits += row.digits
        repeated = rows[index - 1]
        if stars[index] and repeated.digits:
            first = repeated.offset(base) if base else None
            last = rows[index + 1].offset(base) if base and index + 1 < len(rows) else None
            count = (lacking if first is None or last is None
                     else 2 * (last - first) - len(repeated.digits))
            digits += repeated.digits * (max(0, min(count, 2 * LARGEST)) // len(repeated.digits))
        if len(digits) >= 2 * LARGEST:
            break
    return bytes.fromhex(digits[:len(digits) // 2 * 2])
