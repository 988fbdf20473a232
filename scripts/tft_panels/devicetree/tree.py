# SPDX-License-Identifier: GPL-2.0-only
"""A device tree in memory."""

import struct
from dataclasses import dataclass, field
from typing import Iterator, Optional, Union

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
    def enabled(self) -> bool:
        return self.string("status", "okay") in ("okay", "ok")

    def place(self, name: str = "") -> str:
        """Where the source has that property or child, or else this node. It may be ""."""
        child = self.children.get(name)
        return self.places.get(name) or (child or self).places.get("", "")

    def lineage(self) -> list["Node"]:
        return [self, *self.parent.lineage()] if self.parent else [self]

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in list(self.children.values()):
            yield from child.walk()

    def at(self, path: str) -> "Node":
        """Creates any node that is missing on the way."""
        node = self
        for name in filter(None, path.split("/")):
            node = node.children.setdefault(name, Node(name, node))
        return node

    def cells(self, name: str) -> list[int]:
        data = self.props.get(name, b"")
        return [] if len(data) % 4 else [cell for (cell,) in struct.iter_unpack(">I", data)]

    def cell(self, name: str, default: int = 0) -> int:
        return (self.cells(name) or [default])[0]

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

    def phandle(self) -> int:
        if "phandle" not in self.props:
            self.put("phandle", 1 + max(
                max([node.cell("phandle"), *node.other_phandles]) for node in self.root.walk()
            ))
        return self.cell("phandle")

    def follow(self, name: str) -> Optional["Node"]:
        """The node that the property's first cell refers to."""
        wanted = self.cell(name)
        for node in self.root.walk() if wanted else ():
            if wanted in (node.cell("phandle"), *node.other_phandles):
                return node
        return None

    def merge(self, other: "Node") -> None:
        self.other_phandles += self.cells("phandle") + other.other_phandles
        self.props.update(other.props)
        for name in other.props:
            self.places.pop(name, None)
        self.places.update(other.places)
        for name, child in other.children.items():
            self.at(name).merge(child)
