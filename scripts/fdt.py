# SPDX-License-Identifier: GPL-2.0-only
"""Device trees in memory, and their flattened form (Devicetree Specification, chapter 5)."""

import struct
from dataclasses import dataclass, field
from typing import Iterator, Optional, Union

MAGIC = bytes.fromhex("d00dfeed")
HEADER = struct.Struct(">4s9I")
BEGIN_NODE, END_NODE, PROPERTY, NOP, END = 1, 2, 3, 4, 9


@dataclass(eq=False)
class Node:
    name: str = ""
    parent: Optional["Node"] = field(default=None, repr=False)
    props: dict[str, bytes] = field(default_factory=dict)
    children: dict[str, "Node"] = field(default_factory=dict)
    # Those of the nodes that were merged into this one
    other_phandles: list[int] = field(default_factory=list)

    @property
    def external(self) -> bool:
        """It stands for a label in the tree that an overlay will be applied to."""
        return self.name.startswith("&")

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
        for name, child in other.children.items():
            self.at(name).merge(child)


def padded(data: bytes) -> bytes:
    return data + bytes(-len(data) % 4)


def parse(blob: bytes) -> Node:
    def text_at(offset: int) -> bytes:
        return blob[offset:blob.index(b"\0", offset)]

    try:
        _, size, at, names, *_ = HEADER.unpack_from(blob)
        if size > len(blob):
            raise ValueError(f"it has {len(blob)} of its {size} bytes")

        open_nodes: list[Node] = []
        while True:
            (token,) = struct.unpack_from(">I", blob, at)
            at += 4
            if token == BEGIN_NODE:
                name = text_at(at)
                at += len(padded(name + b"\0"))
                open_nodes.append(open_nodes[-1].at(name.decode()) if open_nodes else Node())
            elif token == PROPERTY:
                length, offset = struct.unpack_from(">II", blob, at)
                value = blob[at + 8:at + 8 + length]
                open_nodes[-1].props[text_at(names + offset).decode()] = value
                at += 8 + len(padded(value))
            elif token == END_NODE:
                node = open_nodes.pop()
                if not open_nodes:
                    return node
            elif token != NOP:
                raise ValueError(f"there is no token at byte {at - 4}")
    except (IndexError, ValueError, struct.error) as error:
        raise ValueError(f"the device-tree blob is damaged: {error}") from None


def flatten(root: Node) -> bytes:
    names = bytearray()

    def encode(node: Node) -> bytes:
        data = struct.pack(">I", BEGIN_NODE) + padded(node.name.encode() + b"\0")
        for name, value in node.props.items():
            data += struct.pack(">III", PROPERTY, len(value), len(names)) + padded(value)
            names.extend(name.encode() + b"\0")
        return data + b"".join(map(encode, node.children.values())) + struct.pack(">I", END_NODE)

    structure = encode(root) + struct.pack(">I", END)
    no_reservations = bytes(16)
    structure_at = HEADER.size + len(no_reservations)
    names_at = structure_at + len(structure)
    version, oldest_version, boot_cpu = 17, 16, 0
    header = HEADER.pack(MAGIC, names_at + len(names), structure_at, names_at, HEADER.size,
                         version, oldest_version, boot_cpu, len(names), len(structure))
    return header + no_reservations + structure + names
