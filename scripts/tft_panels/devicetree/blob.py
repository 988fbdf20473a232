# SPDX-License-Identifier: GPL-2.0-only
"""Converts between trees in memory and flattened blobs, with libfdt."""

import libfdt

from .tree import Node

MAGIC = bytes.fromhex("d00dfeed")
HEADER_SIZE = 40


def text(name: str) -> str:
    """The binding passes some bytes that are not UTF-8 on as surrogates. Encoding finds them."""
    return name.encode().decode()


def read_node(fdt: libfdt.Fdt, offset: int, node: Node) -> Node:
    at = fdt.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
    while at >= 0:
        prop = fdt.get_property_by_offset(at)
        node.props[text(prop.name)] = bytes(prop)
        at = fdt.next_property_offset(at, libfdt.QUIET_NOTFOUND)

    at = fdt.first_subnode(offset, libfdt.QUIET_NOTFOUND)
    while at >= 0:
        read_node(fdt, at, node.at(text(fdt.get_name(at))))
        at = fdt.next_subnode(at, libfdt.QUIET_NOTFOUND)
    return node


def parse(blob: bytes) -> Node:
    # libfdt trusts the size in the header, and would read past the end of a truncated blob.
    size = max(int.from_bytes(blob[4:8], "big"), HEADER_SIZE)
    if size > len(blob):
        raise ValueError(f"the device-tree blob is damaged: it has {len(blob)} of its {size} bytes")
    try:
        libfdt.check_err(libfdt.fdt_check_full(bytearray(blob), len(blob)))
        return read_node(libfdt.Fdt(blob), 0, Node())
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
    writer = libfdt.FdtSw()
    writer.finish_reservemap()
    write_node(writer, root)
    fdt = writer.as_fdt()
    fdt.pack()
    return bytes(fdt.as_bytearray())
