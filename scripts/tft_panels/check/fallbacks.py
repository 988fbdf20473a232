# SPDX-License-Identifier: GPL-2.0-only
"""Warns of a list of compatibles that matches our driver, but may still not get it."""

from typing import Iterator

from .limits import ALL_COMPATIBLES, GENERIC_FALLBACKS, KNOWN, LVDS_FALLBACK
from .panels import Finding, Panel, Part, quoted

# What mainline's driver needs in order to bind. Neither is an SPI driver.
GENERIC_NEEDS = {
    LVDS_FALLBACK: ["panel-timing", "width-mm", "height-mm", "data-mapping"],
    "panel-dpi": ["panel-timing"],
}


def check_fallbacks(part: Part) -> Iterator[Finding]:
    node, given = part.node, part.node.strings("compatible")
    if given not in ALL_COMPATIBLES and set(given) & set(KNOWN):
        generic = [name for name in given if name in GENERIC_FALLBACKS and isinstance(part, Panel)]
        right = part.compatible + generic[:1]
        # An SPI device's module is found by the first compatible alone.
        effect = ("the driver is not loaded automatically" if part.chip.on_spi
                  and given[0] not in KNOWN else "the binding does not allow that list")
        yield Finding("warning", node, "compatible",
                      f"is {quoted(given)}; {effect}, so write {quoted(right)}")

    for name, needs in GENERIC_NEEDS.items():
        if (name in given and part.chip.bus == "platform"
                and set(needs) <= {*node.props, *node.children}):
            cure = ("remove width-mm and height-mm, which the driver knows, or remove"
                    if name == LVDS_FALLBACK else "remove")
            yield Finding("warning", node, "compatible",
                          f'has "{name}", and the node has {", ".join(needs)}, so mainline\'s'
                          f' generic driver may bind instead of ours; {cure} "{name}"')
