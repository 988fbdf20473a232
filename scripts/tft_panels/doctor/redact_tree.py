# SPDX-License-Identifier: GPL-2.0-only
"""Chooses the values of the booted tree that a report shows.

Firmware writes serial numbers, addresses and keys under names of its own choice. So a value is
shown only if its property is a standard one, or its node belongs to a display.
"""

import re
from typing import Optional

from ..devicetree import printer
from ..devicetree.tree import Node
from .redact import Redactor, command_line
from .redact_edid import redact_edid

# Words that the kernel matches. A user's name, such as "pi", must not be cut out of them.
KEYWORDS = re.compile(r"""
    compatible|status|device_type|(?!gpio-line-)[\w,-]+-names|(\w+,)?(pins|function|groups?)
    |(\w+,)?data-mapping|interface-pix-fmt|rockchip,output|(auo|ilitek),[\w-]+|stdout-path
    |st,bank-name
""", re.VERBOSE)
STANDARD = re.compile(r"""
    model|label|product|vendor|reg|size|(dma-)?ranges|(linux,)?phandle|\#[\w-]+|interrupt[\w-]*
    |states|(assigned-)?clock[\w-]*|resets|dmas|phys|pwms|iommus|power-domains|memory-region
    |mboxes|leds|pinctrl-\d+|pinmux|[\w,-]*pins|brcm,pull|bias-[\w-]+|drive-[\w-]+
    |([\w,-]+-)?gpios?|gpio-[\w-]+|[\w,-]+-supply|regulator-[\w-]+|[\w,-]+-(us|ms|ns|hz|microvolt)
    |spi-[\w-]+|[\w-]*brightness[\w-]*|touchscreen-[\w-]+|remote-endpoint|[\w,-]*panel|backlight
""", re.VERBOSE)
# Not even in a display's node
PRIVATE = re.compile(r"""
    (^|[-_,])(serial([-_]?(number|num|no))?|sn|uu?id|guid|ssid|seed|keys?|secret|token|password)$
    |(mac|bd)[-_]?addr
""", re.VERBOSE | re.IGNORECASE)
CHOSEN = re.compile(r"""
    bootargs|stdout-path|\#[\w-]+|ranges|(linux,)?phandle|user-warnings|(os|overlay)_prefix
    |u-boot,version
""", re.VERBOSE)
DISPLAY = re.compile("panel|display|lcd|lvds|dpi|framebuffer|backlight|touch|hyperpixel|pimoroni"
                     "|auo|a035|a070|b156|ilitek|9322", re.IGNORECASE)
# Nodes whose values are the paths of other nodes
INDEXES = ("aliases", "__symbols__")
MAC_LENGTH = 6
# A number below this cannot tell one board from all others.
SMALL = 1 << 16


def is_display(node: Node) -> bool:
    """A bridge or a controller has ports. The root does not count, whatever its name."""
    return bool(node.parent and (
        DISPLAY.search(" ".join([node.name, *node.strings("compatible")]))
        or any(re.fullmatch(r"ports?(@.*)?", name) for name in node.children)
    ))


def is_shown(node: Node, name: str, in_display: bool) -> bool:
    value = node.props[name]
    if node.name in INDEXES:
        return value.startswith(b"/") or name == "phandle"
    if PRIVATE.search(name) or len(value) == MAC_LENGTH and not printer.is_text(value):
        return False
    if in_display:
        return True
    if node.path.split("/")[1].partition("@")[0] == "chosen":
        return bool(CHOSEN.fullmatch(name))
    return bool(KEYWORDS.fullmatch(name) or STANDARD.fullmatch(name)
                or len(value) == 4 and node.cell(name) < SMALL)


def shown_value(node: Node, name: str, in_display: bool, redact: Redactor) -> Optional[bytes]:
    value = node.props[name]
    if not value:
        return value
    if not is_shown(node, name, in_display):
        return None
    if "edid" in name and len(value) > 4:
        return redact_edid(value) or None
    if name == "bootargs":
        return redact(command_line(node.string(name))).encode() + b"\0"
    if name == "user-warnings":
        return b"".join(redact(line).encode() + b"\0"
                        for line in re.findall(r"[ -~]+", value.decode(errors="replace")))
    if KEYWORDS.fullmatch(name) or node.name in INDEXES or not is_wording(value):
        return value
    return b"".join(redact(text).encode() + b"\0" for text in node.strings(name))


def is_wording(value: bytes) -> bool:
    """Strings in any language, which the printer would write as bytes that are easy to decode."""
    text = value.decode(errors="replace")
    return text.endswith("\0") and not re.search("[\1-\b\ufffd]|^\0{3}", text)


def redacted_source(tree: Node, redact: Redactor) -> str:
    """A property whose value is left out stays, with no value."""
    remarks: dict[tuple[Node, str], str] = {}

    def copy(node: Node, to: Node, in_display: bool) -> Node:
        in_display = in_display or is_display(node)
        for name in node.props:
            value = shown_value(node, name, in_display, redact)
            to.props[name] = value or b""
            if value is None:
                remarks[to, name] = "left out"
        for name, child in node.children.items():
            # A Raspberry Pi's firmware has applied these already. They only add length.
            if name != "__overrides__":
                to.children[name] = copy(child, Node(name, to), in_display)
        return to

    return printer.as_source(copy(tree, Node(), False), remarks)
