# SPDX-License-Identifier: GPL-2.0-only
"""Sets a parameter of a Raspberry Pi's tree or overlay, as its __overrides__ node describes.

Each parameter is a list of targets. A target is a phandle and a string such as "gpios:4", which
gives the property, its type and an offset. A fixed value or a table of values may follow.
"""

import re
from typing import Iterator, NamedTuple, Optional

from ..devicetree.overlay import DORMANT, LIVE
from ..devicetree.tree import Node
from .config_txt import number

# Each integer type's size in bytes
SIZES = {".": 1, ";": 2, ":": 4, "#": 8}
FLAG, INVERTED_FLAG, BYTES, STRING = "?", "!", "[", ""

# With a phandle of 0, the string switches fragments on and off.
SWITCHES = re.compile(rb"\0{4}([^\0]*)\0")
TARGET = re.compile(rb"(?s)(.{4})([^.;:#?!\[={\0]+)([.;:#?!\[]?)(\d{0,4})([={\0])")
# A fixed value is in the target's string, or else follows it as a cell or another string.
FIXED_NUMBER = re.compile(rb"(?s)\0(?P<cell>.{4})|(?P<text>[^\0]+)\0")
FIXED = {STRING: re.compile(rb"\0?(?P<text>[^\0]*)\0"), BYTES: re.compile(rb"(?P<text>[^\0]*)\0")}
ENTRY = re.compile(rb"(?s)(?=[^}\0])(?P<key>[^=,}\0]*)"
                   rb"(?:=\0(?P<cell>.{4})|(?:='(?P<quoted>[^']*)'|=(?P<text>[^,}\0]*))?,?)")


class Target(NamedTuple):
    phandle: int
    name: str
    kind: str
    offset: int
    value: str


def value_in(match: "re.Match[bytes]") -> Optional[str]:
    parts = match.groupdict()
    if parts.get("cell"):
        return str(int.from_bytes(parts["cell"], "big"))
    text = parts.get("quoted") or parts["text"]
    return None if text is None else text.decode()


def look_up(data: bytes, at: int, key: str) -> tuple[str, int]:
    """Returns the value, and the table's end. An entry without a key is the default."""
    table: dict[str, str] = {}
    while entry := ENTRY.match(data, at):
        value, at = value_in(entry), entry.end()
        table.setdefault(entry["key"].decode(), key if value is None else value)
    if key not in table and "" not in table:
        raise ValueError(f"the parameter cannot be {key}")
    return table.get(key, table.get("", "")), at + len(b"}\0")


def targets(data: bytes, given: str) -> Iterator[Target]:
    at = 0
    while at < len(data):
        if match := SWITCHES.match(data, at):
            at = match.end()
            yield Target(0, match[1].decode(), STRING, 0, given)
            continue
        if not (match := TARGET.match(data, at)):
            raise ValueError("the parameter is damaged")

        kind, value, at = match[3].decode(), given, match.end()
        if match[5] == b"{":
            value, at = look_up(data, at, given)
        elif match[5] == b"=":
            fixed = FIXED.get(kind, FIXED_NUMBER).match(data, at)
            value, at = (value_in(fixed) or "", fixed.end()) if fixed else ("", at + 1)
        yield Target(int.from_bytes(match[1], "big"), match[2].decode(), kind, int(match[4] or 0),
                     value)


def rename(node: Node, name: str) -> None:
    if node.parent and name not in node.parent.children:
        node.parent.children[name] = node.parent.children.pop(node.name)
        node.name = name


def switch_fragments(overlay: Node, text: str, value: str) -> None:
    is_on = value != "" and number(value) != 0
    for sign, index in re.findall(r"([-+=!])(\d+)", text):
        fragment = overlay.find(f"fragment@{index}") or overlay.find(f"fragment-{index}") or Node()
        if part := fragment.children.get(LIVE) or fragment.children.get(DORMANT):
            rename(part, LIVE if sign in ("+=" if is_on else "+!") else DORMANT)


def set_property(node: Node, target: Target) -> None:
    _, name, kind, offset, text = target
    value = number(text)
    if kind == BYTES:
        node.props[name] = bytes.fromhex(text.replace(":", ""))
    elif kind == STRING and name == "name":
        rename(node, text)
    elif kind == STRING:
        is_switch = name == "status" and value in (0, 1)
        node.put(name, ("okay" if value else "disabled") if is_switch else text)
    elif value is None:
        raise ValueError(f"the parameter cannot be {text}")
    elif kind in SIZES:
        old, size = node.props.get(name, b""), SIZES[kind]
        # A reg also sets the unit address, even in a node that has no such property.
        if name == "reg" and not offset and "@" in node.name:
            rename(node, f"{node.name.partition('@')[0]}@{value:x}")
        if name != "reg" or len(old) >= offset + size:
            node.props[name] = (old[:offset].ljust(offset, b"\0")
                                + (value % 256**size).to_bytes(size, "big") + old[offset + size:])
    elif bool(value) == (kind == FLAG):
        node.put(name)
    else:
        node.props.pop(name, None)


def definition(tree: Node, name: str) -> Optional[bytes]:
    return tree.children.get("__overrides__", Node()).props.get(name)


def assign(tree: Node, name: str, value: str) -> list[tuple[Node, str]]:
    """Returns each property that it has set. Like the firmware, it stops at a wrong value."""
    changed = []
    try:
        for target in targets(definition(tree, name) or b"", value):
            if not target.phandle:
                switch_fragments(tree, target.name, target.value)
            elif node := tree.by_phandle(target.phandle):
                set_property(node, target)
                changed.append((node, target.name))
    except ValueError:
        pass
    return changed
