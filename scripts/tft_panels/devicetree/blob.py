# SPDX-License-Identifier: GPL-2.0-only
"""Converts between trees in memory and flattened blobs, with libfdt."""

import libfdt

from . import bounds
from .tree import Node

MAGIC = bytes.fromhex("d00dfeed")
HEADER_SIZE = 40


def text(name: str) -> str:
    """The binding passes some bytes that are not UTF-8 on as surrogates. Encoding finds them."""
    return name.encode().decode()


class Reader:
    def __init__(self, blob: bytes) -> None:
        self.fdt = libfdt.Fdt(blob)
        self.nodes = self.properties = 0

    def count(self, nodes: int, properties: int, name: str) -> str:
        self.nodes += nodes
        self.properties += properties
        if self.nodes > bounds.MOST_NODES or self.properties > bounds.MOST_PROPERTIES:
            raise ValueError(bounds.TOO_MANY)
        # Any number of properties can share one long name.
        if len(name) > bounds.MOST_NAME:
            raise ValueError(bounds.NAME_TOO_LONG)
        if not name or nodes and "/" in name:
            raise ValueError("the device-tree blob is damaged: a name is empty or has a slash")
        return text(name)

    def read_node(self, offset: int, node: Node) -> Node:
        fdt = self.fdt
        at = fdt.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            prop = fdt.get_property_by_offset(at)
            node.props[self.count(0, 1, prop.name)] = bytes(prop)
            at = fdt.next_property_offset(at, libfdt.QUIET_NOTFOUND)

        at = fdt.first_subnode(offset, libfdt.QUIET_NOTFOUND)
        while at >= 0:
            self.read_node(at, node.at(self.count(1, 0, fdt.get_name(at))))
            at = fdt.next_subnode(at, libfdt.QUIET_NOTFOUND)
        return node


def parse(blob: bytes) -> Node:
    # libfdt trusts the size in the header, and would read past the end of a truncated blob.
    size = max(int.from_bytes(blob[4:8], "big"), HEADER_SIZE)
    if size > len(blob):
        raise ValueError(f"the device-tree blob is damaged: it has {len(blob)} of its {size} bytes")
    try:
        libfdt.check_err(libfdt.fdt_check_full(bytearray(blob), len(blob)))
        return Reader(blob).read_node(0, Node())
    except libfdt.FdtException as error:
        raise ValueError("the device-tree blob is damaged: "
                         + libfdt.fdt_strerror(error.err)) from None
    except (SystemError, UnicodeError):
        # libfdt's binding raises these for a name that it cannot decode.
        raise ValueError("the device-tree blob is damaged: a name is not text") from None


def write_node(writer: libfdt.FdtSw, node: Node) -> None:
    with writer.add_node(node.name):
        for name, value in node.props.items():
            writer.property(name, value)
        for child in node.children.values():
            write_node(writer, child)


def flatten(root: Node) -> bytes:
    # The writer grows as it goes, but not for the last word, so it gets room for everything.
    writer = libfdt.FdtSw(2 * HEADER_SIZE + sum(
        len(name.encode()) + len(value) + 16
        for node in root.walk() for name, value in [(node.name, b""), *node.props.items()]
    ))
    writer.finish_reservemap()
    write_node(writer, root)
    fdt = writer.as_fdt()
    fdt.pack()
    return bytes(fdt.as_bytearray())
