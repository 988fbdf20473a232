# SPDX-License-Identifier: GPL-2.0-only
"""Reads a dump in base64, in its plain or its URL-safe alphabet."""

import base64
import re

from .blocks import BLOCK

HEADER = re.compile(r"(?<![\w+/])AP[/_]{7}w[A-D]")
# Between two lines there may be white space, and the marks of a quoted mail.
WORD = re.compile(r"[\s>|]*([\w+/-]+)(=*)")
# A shorter word may be prose that follows the dump.
SHORTEST_LINE = 16


def read(text: str, start: int, end: int) -> bytes:
    words, length = [], 0
    while word := WORD.match(text, start, end):
        length += len(word[1])
        if len(word[1]) < SHORTEST_LINE and not word[2] and length * 3 // 4 % BLOCK:
            break
        words.append(word[1])
        if word[2]:
            break
        start = word.end()
    digits = "".join(words)
    # One digit alone holds less than a byte.
    return base64.urlsafe_b64decode(digits[:len(digits) - (len(digits) % 4 == 1)] + "==")
