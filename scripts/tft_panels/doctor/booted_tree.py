# SPDX-License-Identifier: GPL-2.0-only
"""Reads the running kernel's device tree. Unlike /sys/firmware/fdt, this needs no root."""

import contextlib
import os
from pathlib import Path
from typing import Optional

from ..devicetree.tree import Node

BASE = Path("/sys/firmware/devicetree/base")


def read_node(folder: str, node: Node) -> Node:
    for entry in sorted(os.scandir(folder), key=lambda entry: entry.name):
        # The kernel hides security-* properties from users, and an overlay may go meanwhile.
        with contextlib.suppress(OSError):
            if entry.is_dir():
                node.children[entry.name] = read_node(entry.path, Node(entry.name, node))
            # The kernel adds a "name" to every node.
            elif entry.name != "name":
                with open(entry.path, "rb", buffering=0) as file:
                    node.props[entry.name] = file.read()
    return node


def read() -> Optional[Node]:
    """The root node, or None on a machine with no device tree."""
    try:
        root = read_node(str(BASE), Node())
    except OSError:
        return None
    # Since Linux 6.9, a kernel with CONFIG_OF makes up an empty root if the firmware gives none.
    return root if root.children else None
