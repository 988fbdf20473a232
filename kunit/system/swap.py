# SPDX-License-Identifier: GPL-2.0-only
"""Puts our nearest compatible on each LVDS or parallel panel in a mainline board's tree."""

import re

import mainline
from tft_panels.check.limits import GENERIC_FALLBACKS
from tft_panels.check.wiring import gpio_property
from tft_panels.devicetree import graph

LVDS_SENDER = re.compile(r"lvds|ldb|thc63lvdm|sn65dsi8[34]|tc3587[67]5|tc358764")
PACKET_SENDER = re.compile(r"\be?dp\b|sor\b|ps86|ptn3460|anx|sn65dsi86|tc358767|\bdsi|mipi|aux-bus")


def interface(node, part):
    """The transmitter tells best, as the kernel's tables omit the type of some panels."""
    link = graph.source_of(node)
    sender = link.device if link else node.parent
    named = " ".join([sender.name, *sender.strings("compatible")])
    if LVDS_SENDER.search(named) and "decoder" not in named:
        return "LVDS"
    if PACKET_SENDER.search(named) and not link:
        return ""
    return part.interface or ("" if PACKET_SENDER.search(named) else "DPI")


def nearest(node, part):
    if interface(node, part) != "DPI":
        return "auo,b156xw02-v3" if interface(node, part) else ""
    widths = [timing.cells("hactive")[-1] for timing in node.walk() if timing.cells("hactive")]
    if (widths or [part.width or 800])[0] < 560:
        return "ilitek,ili9322"
    # Both have 800x480 pixels, but only one has a reset line.
    return "auo,a035vl01" if gpio_property(node, "reset") else "auo,a070vw04-v4"


def swap(tree):
    """Changes nothing but compatibles, and keeps a generic fallback. Returns the nodes."""
    swapped = []
    for node in tree.walk():
        given = node.strings("compatible")
        part = next((mainline.parts()[name] for name in given if name in mainline.parts()), None)
        if part and nearest(node, part):
            node.put("compatible", nearest(node, part),
                     *(name for name in given[1:] if name in GENERIC_FALLBACKS))
            swapped.append(node)
    return swapped
