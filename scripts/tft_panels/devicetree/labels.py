# SPDX-License-Identifier: GPL-2.0-only
"""Finds the nodes that an overlay or an excerpt expects of its base tree."""

import difflib

from .tree import Node

SYMBOLS = "__symbols__"

# Far above any phandle that a decompiled node may have
FIRST_STAND_IN = 0x70000000


def stand_in(tree: Node, label: str) -> Node:
    """An empty node, for when there is no base."""
    node = tree.at(label if label.startswith("/") else f"&{label}")
    if "phandle" not in node.props:
        node.put("phandle", max(tree.last_phandle() + 1, FIRST_STAND_IN))
    return node


def at_path(base: Node, path: str) -> Node:
    """The path may start with an alias."""
    alias, _, rest = path.partition("/")
    start = base.children.get("aliases", Node()).string(alias, alias) if alias else ""
    node = base.find(f"{start}/{rest}")
    if not node:
        raise ValueError(f"the base tree has no node {path}")
    return node


def in_base(base: Node, label: str) -> Node:
    if label.startswith("/"):
        return at_path(base, label)
    symbols = base.children.get(SYMBOLS)
    if not symbols:
        raise ValueError(f"it refers to &{label}, but the base tree has no labels; give the base's"
                         " source, or compile that with dtc -@")
    if label not in symbols.props:
        near = difflib.get_close_matches(label, symbols.props, 1)
        raise ValueError(f"it refers to &{label}, but the base tree has no such label"
                         + (f"; the nearest there is &{near[0]}" if near else ""))
    return at_path(base, symbols.string(label))
