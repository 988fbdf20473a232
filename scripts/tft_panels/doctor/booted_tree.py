# SPDX-License-Identifier: GPL-2.0-only
"""Reads the running kernel's device tree. Unlike /sys/firmware/fdt, this needs no root."""

import contextlib
from pathlib import Path
from typing import Optional

from ..devicetree.tree import Node
from . import machine

BASE = Path("/sys/firmware/devicetree/base")


def read_node(folder: Path, node: Node) -> Node:
    for name in sorted(machine.examined.names(folder)):
        path = folder / name
        # The kernel hides security-* properties from users, and an overlay may go meanwhile.
        with contextlib.suppress(OSError):
            if machine.examined.kind(path) == machine.FOLDER:
                node.children[name] = read_node(path, Node(name, node))
            # The kernel adds a "name" to every node.
            elif name != "name":
                node.props[name] = machine.examined.read(path)
    return node


def read() -> Optional[Node]:
    """The root node, or None on a machine with no device tree."""
    try:
        root = read_node(BASE, Node())
    except OSError:
        return None
    # Since Linux 6.9, a kernel with CONFIG_OF makes up an empty root if the firmware gives none.
    return root if root.children else None
