# SPDX-License-Identifier: GPL-2.0-only
"""Warns of a tree that is written for an fbdev driver, which never calls a DRM panel."""

from typing import Iterator

from ..devicetree.tree import Node, first_disabled, is_compatible
from . import controller_facts
from .panels import Finding, Panel


def check_fbdev(panel: Panel, senders: list[Node]) -> Iterator[Finding]:
    """SENDERS are the panel's known controllers. Another may rightly drive a second screen."""
    for node in panel.node.root.walk():
        for facts in controller_facts.TABLES["fbdev"]:
            if (facts["property"] in node.props and is_compatible(node, facts["compatible"])
                    and not first_disabled(node)
                    and (not senders or node in senders or facts.get("whole-soc"))):
                yield Finding("warning", node, facts["property"],
                              f"is for the fbdev driver {facts['option']}, which never uses a panel"
                              f" driver; build the kernel with {facts['instead']} in its place, and"
                              " describe the output as mainline's trees do")
                return
