# SPDX-License-Identifier: GPL-2.0-only
"""Reads a blob from the boot partition. Raspberry Pi OS comes without Python's libfdt."""

import struct

from ..devicetree.tree import Node

MAGIC = 0xd00dfeed
BEGIN_NODE, END_NODE, PROPERTY, NOTHING, END = 1, 2, 3, 4, 9
LONGEST_NAME = 255
DAMAGED = "the device-tree blob is damaged"


def parse(blob: bytes) -> Node:
    """Raises ValueError."""
    def cells(at: int, count: int) -> tuple[int, ...]:
        if at + 4 * count > len(blob):
            raise ValueError(DAMAGED)
        return struct.unpack_from(f">{count}I", blob, at)

    def name_at(at: int) -> str:
        return blob[at:blob.index(0, at, at + LONGEST_NAME + 1)].decode("ascii")

    magic, total_size, at, strings = cells(0, 4)
    if magic != MAGIC or total_size > len(blob):
        raise ValueError(DAMAGED)

    # The root has no name, so its BEGIN_NODE leaves the node as it is.
    root = node = Node()
    while (token := cells(at, 1)[0]) != END:
        size = 0
        if token == BEGIN_NODE:
            name = name_at(at + 4)
            node, size = node.at(name), len(name) + 1
        elif token == END_NODE:
            node = node.parent or root
        elif token == PROPERTY:
            length, offset = cells(at + 4, 2)
            node.props[name_at(strings + offset)] = blob[at + 12:at + 12 + length]
            size = 8 + length
        elif token != NOTHING:
            raise ValueError(DAMAGED)
        at += 4 + size + -size % 4
    return root
