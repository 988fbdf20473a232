# SPDX-License-Identifier: GPL-2.0-only
"""Writes a tree as source that compiles to the same bytes. It needs neither dtc nor libfdt."""

import re
from typing import Iterator

from .tree import Node

# Mail may fold a line or change its spaces, so a string with two in a row is written as bytes.
STRINGS = re.compile(rb"(?:[!-~]+(?: [!-~]+)*\0\0*)+")
NAME = re.compile(r"[A-Za-z0-9,._+*#?@-]+")
# Mail folds longer lines.
WIDTH = 72
INDENT = "  "


def is_text(value: bytes) -> bool:
    """A cell such as 0x40000000, which is "@" and three zeros, is not."""
    return bool(STRINGS.fullmatch(value)) and (len(value) % 4 > 0 or b"\0\0" not in value)


def words(node: Node, name: str) -> list[str]:
    value = node.props[name]
    if is_text(value):
        opening, closing = "", ""
        items = ['"{}",'.format(re.sub(r'["\\]', r"\\\g<0>", text)) for text in node.strings(name)]
        items[-1] = items[-1][:-1]
    elif len(value) % 4:
        opening, closing = "[", "]"
        items = value.hex(" ").split()
    else:
        opening, closing = "<", ">"
        # Most small numbers and round numbers are counts, and most others are addresses.
        items = [str(cell) if cell < 0x1000 or not cell % 1000 else hex(cell)
                 for cell in node.cells(name)]
    items[0] = opening + items[0]
    items[-1] += f"{closing};"
    return items


def property_lines(node: Node, name: str, indent: str) -> list[str]:
    if not node.props[name]:
        return [f"{indent}{name};"]
    lines = [f"{indent}{name} ="]
    for index, word in enumerate(words(node, name)):
        if index and len(lines[-1]) + len(word) >= WIDTH:
            lines.append(indent + INDENT + " ")
        lines[-1] += f" {word}"
    return lines


def node_lines(node: Node, remarks: dict[tuple[Node, str], str], indent: str) -> Iterator[str]:
    yield f"{indent}{node.name or '/'} {{"
    for name in filter(NAME.fullmatch, node.props):
        *lines, last = property_lines(node, name, indent + INDENT)
        yield from lines
        yield f"{last} /* {remarks[node, name]} */" if (node, name) in remarks else last
    for name in filter(NAME.fullmatch, node.children):
        yield from node_lines(node.children[name], remarks, indent + INDENT)
    yield f"{indent}}};"


def as_source(root: Node, remarks: dict[tuple[Node, str], str]) -> str:
    """REMARKS are comments on properties. A name that source cannot spell is skipped."""
    return "\n".join(["/dts-v1/;", *node_lines(root, remarks, "")])
