# SPDX-License-Identifier: GPL-2.0-only
"""Finds the nodes that an overlay or an excerpt expects of its base tree."""

import difflib
from typing import Collection

from . import bounds
from .tree import Node

SYMBOLS = "__symbols__"

# Far above any phandle that a decompiled node may have
FIRST_STAND_IN = 0x70000000


def resolve(names: Collection[str], tree: Node, is_base: bool) -> dict[str, Node]:
    """Without a base, TREE gets an empty node for each label that it lacks."""
    if len(names) > bounds.MOST_NODES:
        raise ValueError(bounds.TOO_MANY)
    if is_base:
        return {name: in_base(tree, name) for name in names}
    own = tree.children.get(SYMBOLS, Node())
    nodes = {name: tree.at(own.string(name) or (name if name.startswith("/") else f"&{name}"))
             for name in names}
    new = [node for node in nodes.values() if not any(node.phandles())]
    for phandle, node in enumerate(new, max(FIRST_STAND_IN, tree.last_phandle() + 1)):
        node.put("phandle", phandle)
    return nodes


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
