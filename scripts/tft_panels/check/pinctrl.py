# SPDX-License-Identifier: GPL-2.0-only
"""Checks that the devices on which a panel depends can get their pins."""

import re
from typing import Iterator, Optional

from ..devicetree import pin_groups
from ..devicetree.tree import Node
from . import graph
from .controller import chain
from .panels import Finding, Panel
from .wiring import first_disabled

# A pin group leads to its controller, which has pins of its own to claim.
PROVIDER = re.compile(r".*-supply|backlight|pwms|ddc-i2c-bus|((reset|enable)-)?gpios?|pinctrl-0")


def needed(panel: Panel) -> list[Node]:
    """The panel, its source of video, and the enabled buses and providers that those wait for."""
    source = graph.source_of(panel.node)
    waiting: list[Optional[Node]] = [panel.node, source.device if source else None]
    waiting += [link.device for link, _ in chain(panel)]
    found: dict[Node, None] = {}
    for node in waiting:
        if node and node not in found and not first_disabled(node):
            found[node] = None
            waiting += [node.parent, *map(node.follow, filter(PROVIDER.fullmatch, node.props))]
    return list(found)


def check_groups(node: Node) -> Iterator[Finding]:
    if group := pin_groups.misplaced_group(node):
        state = next(name for name in pin_groups.states(node)
                     if group in map(node.by_phandle, node.cells(name)))
        yield Finding("error", node, state,
                      f"{pin_groups.cause(group)}; {pin_groups.remedy(group)}")


def check_pinctrl(panel: Panel) -> list[Finding]:
    if first_disabled(panel.node):
        return []
    return [finding for node in needed(panel) for finding in check_groups(node)]
