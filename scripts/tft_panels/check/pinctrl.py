# SPDX-License-Identifier: GPL-2.0-only
"""Checks that the devices on which a panel or touchscreen depends can get their pins."""

import re
from typing import Iterator, Optional

from ..devicetree import pin_groups
from ..devicetree.tree import Node
from . import graph
from .controller import chain
from .panels import Finding, Panel, Part
from .wiring import first_disabled

# A pin group leads to its controller, which has pins of its own to claim.
PROVIDER = re.compile(r".*-supply|backlight|pwms|ddc-i2c-bus|((reset|enable)-)?gpios?|pinctrl-0")


def needed(part: Part) -> list[Node]:
    """The node, any source of its video, and the enabled buses and providers that they wait for."""
    waiting: list[Optional[Node]] = [part.node]
    if isinstance(part, Panel):
        source = graph.source_of(part.node)
        waiting += [source.device if source else None, *(link.device for link, _ in chain(part))]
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


def check_pinctrl(part: Part) -> list[Finding]:
    if first_disabled(part.node):
        return []
    return [finding for node in needed(part) for finding in check_groups(node)]
