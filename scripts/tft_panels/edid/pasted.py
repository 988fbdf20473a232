# SPDX-License-Identifier: GPL-2.0-only
"""Undoes what terminals, loggers, forums and editors do to text. Every line keeps its number."""

import re

INVISIBLE = re.compile(r"\x1b\[[0-9;]{0,40}[A-Za-z]|[\u00ad\u200b-\u200f\u2060\ufeff]")
# Markup, syslog's spelling of a tab, and anything but printable ASCII
SPACE = re.compile(r"&(?:nbsp|gt|lt|quot|#160);|</?(?:br|p|pre|code) ?/?>|#011"
                   r"|\[/?(?:code|quote|CODE|QUOTE)\]|[^ -~\n]+")
# The old edid-decode gave each field of the block a line and a name.
FIELD = re.compile(r"(?:header|serial number|version|basic params|chroma info|established"
                   r"|standard|descriptor [1-4]|extensions|checksum):(?= +[0-9a-f]{2}\b)")
# Not the "/*" of a path such as /sys/class/drm/*/edid. An open comment runs to the end.
COMMENT = re.compile(r"/\*(?!/)(?<![g-z]/\*).*?(?:\*/|\Z)|(?://|#(?!\S))[^\n]*", re.DOTALL)
CHARACTER = re.compile(r"'(\\[n0]|[ -\[\]-~])'(?= ?[,}])")


def plain(text: str) -> str:
    text = INVISIBLE.sub("", text.replace("\r\n", "\n"))
    text = text.replace("\r", "" if "\n" in text else "\n")
    return FIELD.sub(" ", SPACE.sub(" ", text)).replace("\\x", " 0x")


def as_numbers(text: str) -> str:
    """Source code with no comments, and numbers for its characters. All else keeps its place."""
    def number(character: re.Match[str]) -> str:
        value = {"\\n": "\n", "\\0": "\0"}.get(character[1], character[1])
        return str(ord(value)).rjust(len(character[0]))

    def blank(comment: re.Match[str]) -> str:
        return "\n".join(" " * len(line) for line in comment[0].split("\n"))

    return COMMENT.sub(blank, CHARACTER.sub(number, text).lower())
