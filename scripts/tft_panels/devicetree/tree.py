# SPDX-License-Identifier: GPL-2.0-only
"""A device tree in memory."""

import re
import struct
from dataclasses import dataclass, field
from typing import Iterator, Optional, Union

from . import bounds

# What a file of nodes alone is taken to be part of
UNKNOWN_PARENT = "parent"


@dataclass(eq=False)
class Node:
    name: str = ""
    parent: Optional["Node"] = field(default=None, repr=False)
    props: dict[str, bytes] = field(default_factory=dict)
    children: dict[str, "Node"] = field(default_factory=dict)
    # The phandles of the nodes that were merged into this one
    other_phandles: list[int] = field(default_factory=list)
    # The "file:line" of each property, and under "" of the node. A blob has none.
    places: dict[str, str] = field(default_factory=dict, repr=False)
    # Of the root: the file shows only a part of the tree. A phandle or label that it does not
    # define is then unknown, and not wrong.
    partial: bool = False
    # Of the root: it is from doctor's report, whose sender may have deleted nodes.
    is_reported: bool = False
    # The macro that an excerpt uses in a property but does not define. Its value is made up.
    undefined: dict[str, str] = field(default_factory=dict)
    # Of the root: where each phandle was last seen
    index: dict[int, "Node"] = field(default_factory=dict, repr=False)

    @property
    def external(self) -> bool:
        """It stands for a label in the tree that an overlay will be applied to."""
        return self.name.startswith("&")

    @property
    def alone(self) -> bool:
        """It is, or is in, a node that a file gives without its parent."""
        return any(node.name == f"&{UNKNOWN_PARENT}" for node in self.lineage())

    @property
    def extensible(self) -> bool:
        """A base tree that we do not have may hold more of its properties and children."""
        return self.root.partial and not self.alone

    @property
    def path(self) -> str:
        if self.external or not self.parent:
            return self.name or "/"
        return f"{self.parent.path.rstrip('/')}/{self.name}"

    @property
    def root(self) -> "Node":
        return self.parent.root if self.parent else self

    @property
    def attached(self) -> bool:
        """Neither it nor an ancestor has been removed from its parent."""
        parent = self.parent
        return not parent or parent.children.get(self.name) is self and parent.attached

    @property
    def enabled(self) -> bool:
        return self.string("status", "okay") in ("okay", "ok")

    def place(self, name: str = "") -> str:
        """Where the source has that property or child, or else this node. It may be ""."""
        return self.places.get(name, "") or self.children.get(name, self).places.get("", "")

    def lineage(self) -> list["Node"]:
        return [self, *self.parent.lineage()] if self.parent else [self]

    def walk(self) -> Iterator["Node"]:
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting += reversed(node.children.values())

    def find(self, path: str) -> Optional["Node"]:
        """As in libfdt, a name may lack its unit address."""
        node: Optional[Node] = self
        for name in filter(None, path.split("/")):
            children = node.children if node else {}
            node = children.get(name) or next(
                (child for child in children.values() if child.name.partition("@")[0] == name), None
            )
        return node

    def at(self, path: str) -> "Node":
        """Creates any node that is missing on the way."""
        node = self
        for name in filter(None, path.split("/")):
            if name not in node.children:
                if len(node.lineage()) > bounds.MOST_DEPTH:
                    raise ValueError(bounds.TOO_DEEP)
                node.children[name] = Node(name, node)
            node = node.children[name]
        return node

    def cells(self, name: str) -> list[int]:
        data = self.props.get(name, b"")
        return [] if len(data) % 4 else [cell for (cell,) in struct.iter_unpack(">I", data)]

    def cell(self, name: str, default: int = 0) -> int:
        data = self.props.get(name)
        return int.from_bytes(data[:4], "big") if data and not len(data) % 4 else default

    def strings(self, name: str) -> list[str]:
        return self.props.get(name, b"").decode(errors="replace").split("\0")[:-1]

    def string(self, name: str, default: str = "") -> str:
        return (self.strings(name) or [default])[0]

    def put(self, name: str, *values: Union[int, str, "Node"]) -> None:
        self.props[name] = b"".join(
            value.encode() + b"\0" if isinstance(value, str)
            else struct.pack(">I", value if isinstance(value, int) else value.phandle())
            for value in values
        )

    def phandles(self) -> list[int]:
        return [self.cell("phandle") or self.cell("linux,phandle"), *self.other_phandles]

    def last_phandle(self) -> int:
        """The highest in the tree, but for those that leave no room above them."""
        return max(phandle for node in self.root.walk() for phandle in (0, *node.phandles())
                   if phandle < 0xf0000000)

    def phandle(self) -> int:
        if not self.phandles()[0]:
            self.put("phandle", self.last_phandle() + 1)
        return self.phandles()[0]

    def phandle_index(self) -> dict[int, "Node"]:
        return {phandle: node for node in reversed(list(self.root.walk()))
                for phandle in node.phandles() if phandle}

    def by_phandle(self, wanted: int) -> Optional["Node"]:
        if not wanted:
            return None
        root = self.root
        # The tree may have changed since the index was made.
        node = root.index.get(wanted)
        if not (node and wanted in node.phandles() and node.attached):
            root.index = root.phandle_index()
        return root.index.get(wanted)

    def follow(self, name: str) -> Optional["Node"]:
        """The node that the property's first cell refers to."""
        return self.by_phandle(self.cell(name))

    def merge(self, other: "Node") -> None:
        self.other_phandles = list({*self.phandles(), *other.phandles()} - {0})
        self.props.update(other.props)
        for name in other.props:
            self.places.pop(name, None)
            self.undefined.pop(name, None)
        self.places.update(other.places)
        self.undefined.update(other.undefined)
        for name, child in list(other.children.items()):
            self.at(name).merge(child)


def first_disabled(node: Node) -> Optional[Node]:
    return next((part for part in node.lineage() if not part.enabled), None)


def is_compatible(node: Node, pattern: str) -> bool:
    return any(re.fullmatch(pattern, name) for name in node.strings("compatible"))
