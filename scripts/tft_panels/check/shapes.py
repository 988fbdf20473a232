# SPDX-License-Identifier: GPL-2.0-only
"""Checks the length and type of each value, as dt-schema crashes on some wrong ones."""

import re
from typing import Iterator

from . import base_schemas
from .limits import MOST, Chip
from .mode import is_lvds, uses_bus_format
from .panels import Finding, Part

FORMS = {
    "uint32": "one cell, as in <1>",
    "uint32-array": "a list of cells, as in <1 2>",
    "uint8-array": "a list of bytes, as in /bits/ 8 <1 2>",
    "string": "a string in quotes",
}
SHARED = {**base_schemas.PANEL_COMMON["properties"], **base_schemas.SPI_PERIPHERAL["properties"],
          **base_schemas.TOUCHSCREEN["properties"]}

# The driver does without these if it cannot read them.
SIZES = ["width-mm", "height-mm"]
DISPENSABLE = ["label", *SIZES]


def has_default(name: str) -> bool:
    """A value that is absent or unreadable does not stop the driver."""
    return name in SIZES or name.startswith("touchscreen-")


def kind_of(chip: Chip, name: str) -> str:
    """One of FORMS, or else flag, gpio, phandle or node."""
    own = chip.properties[name]
    schema = {**SHARED.get(name, {}), **(own if isinstance(own, dict) else {})}
    if name in base_schemas.CHILDREN:
        return "node"
    if re.search(r"gpios?$", name):
        return "gpio"
    if name.endswith("-supply"):
        return "phandle"
    if schema.get("type") == "boolean":
        return "flag"
    if name == "reg":
        return "uint32-array"
    if name in ("compatible", "label") or isinstance(schema.get("default"), str):
        return "string"
    return str(schema.get("$ref", "uint32")).rpartition("/")[2]


def fits(kind: str, value: bytes) -> bool:
    if kind == "string":
        return bool(re.match(rb"[ -~]+\0", value))
    if kind == "uint32":
        return len(value) == 4
    return kind not in FORMS or bool(value) and (kind == "uint8-array" or not len(value) % 4)


def check_shapes(part: Part) -> Iterator[Finding]:
    node = part.node
    for name, value in node.props.items():
        if name not in part.chip.properties:
            continue
        kind = kind_of(part.chip, name)
        if kind == "flag" and value:
            yield Finding("warning", node, name, "is a flag, so any value turns it on, even 0;"
                          f' write "{name};" for on, or remove it for off')
        elif name in SIZES:
            if len(value) != 4 or node.cell(name) > MOST:
                yield Finding("warning", node, name,
                              f"is not used by the driver; give one cell, up to {MOST}")
        elif name == "label":
            if not value.endswith(b"\0"):
                yield Finding("warning", node, name,
                              f"is not used by the driver; give {FORMS[kind]}")
        elif name == "bus-format" and is_lvds(part) and not uses_bus_format(part):
            # check_unused() warns of it.
            continue
        elif name != "compatible" and not fits(kind, value):
            found = "is a string" if fits("string", value) else f"has {len(value)} bytes"
            yield Finding("warning" if has_default(name) else "error", node, name,
                          f"{found}, must be {FORMS[kind]}")
